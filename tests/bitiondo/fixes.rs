//! A fix gives the program that its writer meant, or there is none.

use crate::errors::CASES;
use crate::support::planting::fixes_restore_the_examples;

#[test]
fn planted_mistakes_are_mended_to_the_same_output() {
    fixes_restore_the_examples(
        "bto",
        "#",
        r#"
        ^(␣+\w+) = ⟹ $1 <-
        ^(␣+\w+) = (.*);$ ⟹ $1 := $2
        (\w+) = \w+ \+ 1; ⟹ $1++;
        int (\w+); ⟹ Definir $1 Como Entero
        int (\w+);⏎␣+int (\w+); ⟹ int $1, $2;
        input a;⏎␣+input b; ⟹ Leer a, b
        bits (\w+)(\[\w+\]) ⟹ bits$2 $1
        outputln (.*); ⟹ Escribir $1
        outputln (.*); ⟹ print($1)
        outputln (.*), (".*"), (.*); ⟹ outputln $1, $2 + $3;
        if \((.*) == (\d)\) ⟹ if $1 = $2
        if \((.*) == (\d)\) ⟹ if (not $1 != $2) then
        if \((.*)\) begin⏎(.*)⏎(.*)⏎␣+end ⟹ if $1:⏎$2⏎$3
        if \((.*) == 0\) begin⏎(.*)⏎(.*)⏎(␣+)end ⟹ Si $1 = 0 Entonces⏎$2⏎$3⏎${4}FinSi
        else begin⏎(.*)⏎(.*)⏎␣+end ⟹ else:⏎$1⏎$2
        while \((carry.*)\) do begin((?:⏎␣{12}.*)+⏎␣+)end ⟹ Mientras $1 Hacer${2}FinMientras
        for \((\w+) = (\d); \w+ < (\d+); 1\) ⟹ for (int $1 = $2; $1 < $3; $1++)
        (going \w+)$ ⟹ $1:
        = @(\w) ⟹ = $1
        \$(\w+) ⟹ @$1
        \(@n\)\[i\] ⟹ @n[i]
        != 0b0+ ⟹ != 0
        \] = 1; ⟹ ] = true;
        ones % 2 == 0 ⟹ ones & 1 == 0
        width / 2 ⟹ width >> 1
        sum & carry ⟹ sum && carry
        ? ^␣+end⏎ ⟹ ⏎
        ? \bbegin$ ⟹ ␣
        ? (\w+) = \w+ \+ 1; ⟹ $1 =+ 1;
        "#,
    );
}

#[test]
fn a_fix_mends_the_whole_expression() {
    CASES.refuses(
        r#"
        E1302 a = a ^ total; ⟹ a = $(@a ^ @total);
        E1302 output a & total | 1; ⟹ output $((@a & @total) | @1);
        E1302 p = @a & @total == 0; ⟹ p = (@a & @total) == @0;
        E1302 p = b & 3 != 0; ⟹ p = (b & 0b0011) != 0b0000;
        E1302 if (a & 1) a = 0; ⟹ if ($(@a & @1) != 0) a = 0;
        E1302 p = a > 1 & a < 9 | p; ⟹ p = a > 1 && a < 9 || p;
        E1106 b = 1010b; ⟹ b = 0b1010;
        E1301 p = a == w; ⟹ p = @a == w;
        E1301 b = 5; ⟹ b = 0b0101;
        E1301 a = 0b101; ⟹ a = 5;
        E1301 p = b[0] == true; ⟹ p = b[0] == 1;
        E1301 outputln("a" + a + "b"); ⟹ outputln "a", a, "b";
        E1111 p = not a > 2 and p; ⟹ p = !(a > 2) && p;
        "#,
    );
}

#[test]
fn a_fix_keeps_each_body_whole() {
    CASES.refuses(
        r#"
        E1120 if a = 1 output a; ⟹ if (a == 1) output a;
        E1120 if (p) and (a < 2) then a = 1; ⟹ if ((p) && (a < 2)) a = 1;
        E1120 repeat a = 1; while a = 1; ⟹ repeat a = 1; while (a == 1);
        E1120 while p: a = 1; a = 2; ⟹ while (p) do begin a = 1; a = 2;⏎end
        E1120 if p:⏎  a = 1; # uno⏎elif a > 0:⏎  a = 2;⏎  a = 3;⏎a = 4; ⟹ if (p) begin⏎  a = 1; # uno⏎end⏎else if (a > 0) begin⏎  a = 2;⏎  a = 3;⏎end⏎a = 4;
        E1120 if p then⏎  a = 1;⏎  a = 2;⏎end ⟹ if (p) begin⏎  a = 1;⏎  a = 2;⏎end
        E1120 if p:⏎  if (a > 1)⏎    a = 1;⏎else:⏎  a = 2; ⟹ if (p) begin⏎  if (a > 1)⏎    a = 1;⏎end⏎else begin⏎  a = 2;⏎end
        E1111 Si p Entonces a = 1; a = 2; FinSi ⟹ if (p) begin a = 1; a = 2; end
        E1125 if (p) input a, total; ⟹ if (p) begin input a; input total; end
        E1125 if (p) a = 1; else (a > 0) a = 2; ⟹ if (p) a = 1; else if (a > 0) a = 2;
        E1125 Repetir⏎  a = 1;⏎  a = 2;⏎Hasta Que a = 2 ⟹ repeat begin⏎  a = 1;⏎  a = 2;⏎end⏎while (!(a == 2));
        E1121 repeat⏎  a = 1;⏎  a = 2;⏎while (p); ⟹ repeat begin⏎  a = 1;⏎  a = 2;⏎end⏎while (p);
        E1125 top: begin end. ⟹ begin end
        "#,
    );
}

/// Each row is a case, and words of the one error that it gets.
#[test]
fn what_is_in_doubt_gets_words_and_no_fix() {
    let table = r#"
        a = a ^ 2; ⟹ for a power
        a = a ^ (2); ⟹ for a power
        a = a & -a; ⟹ takes a bits
        p = a == 1 | 2; ⟹ two whole comparisons
        p = b[0] == 1 & b[1]; ⟹ two whole comparisons
        bits c[32] = 10; ⟹ a digit for each bit
        if (p)⏎  if a > 1:⏎    a = 1;⏎else⏎  a = 2; ⟹ in parentheses
        repeat a = 1; while (p); until p; ⟹ no `until`
        b[0] = !b[0]; ⟹ `1 - b[i]`
        bits c(4); ⟹ `bits b[8];`
        def f(x):⏎  output x; ⟹ no functions
        Escribir "a" Sin Saltar ⟹ does not end the line
        output (a + total / 2; ⟹ `)` is missing
        b = 10; ⟹ a digit for each bit
        bits c[a]; p = c == 0; ⟹ must have one type
        bits c[a]; p = c & c == 0; ⟹ `==` binds before `&`
        p = a == 1 || 2; ⟹ whole condition
        p = p = true; ⟹ one variable
        a =+ 1; ⟹ no `=+`
        for (i = 1; a; 1) output i; ⟹ must be a bool
        for (i = 1; i < 9; i = i * 2) output i; ⟹ its step
        for i in range(a):⏎  output i; ⟹ `for (i = 0; i < 10; 1)`
        para i en rango(a): output i; ⟹ `for (i = 0; i < 10; 1)`
        for i := a downto 1 do output i; ⟹ count up
        Para i <- 9 Hasta a Con Paso -2 Hacer⏎  output i;⏎Fin Para ⟹ count up
        for x in b:⏎  output x; ⟹ forbits
        Si p Entonces⏎a = 1;⏎a = 2;⏎FinSi ⟹ between `begin` and `end`
        if (p)⏎  a = 1;⏎FinSi ⟹ no `FinSi`
        switch (a) {⏎  case 1: a = 2;⏎} ⟹ no `switch`
        print("a", a) ⟹ write each space
        printf("%d", a); ⟹ no formats
        output "sum " + a + total; ⟹ cannot be joined
        int odd bits_seen;⏎odd bits_seen = 1; ⟹ a name has no spaces
        int v[3]; v[0] = 1; output v[0]; ⟹ no arrays
        totals = 1;⏎output totals; ⟹ start of a block
        bool true = false; output true; ⟹ reserved word
    "#;
    CASES.offers_no_fix(table);
}
