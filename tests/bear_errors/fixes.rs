//! A fix mends the whole instruction and keeps its meaning, or it is not offered.

use super::CASES;
use crate::support::planting::fixes_restore_the_examples;

#[test]
fn planted_mistakes_are_mended_to_the_examples_own_output() {
    fixes_restore_the_examples(
        "bear",
        "<3",
        r#"
        ;$ ⟹ ␣
        ^(\s*\w+) = ⟹ $1 <-
        ^(\s*\w+) = ⟹ $1 :=
        ^(\s*)(\w+) = (\w+) \+ 1; ⟹ $1$2 <- $3 + 1
        ␣=< ⟹ ␣<=
        ␣=/= ⟹ ␣!=
        ␣&␣ ⟹ ␣y␣
        ␣\|␣ ⟹ ␣or␣
        (si [^={]*) == ⟹ $1 =
        \bvomita ⟹ return
        \bmientras␣ ⟹ Mientras Que␣
        \bsino si␣ ⟹ sino␣
        \bpolar␣ ⟹ int␣
        ^  polar (\w+); ⟹ ␣␣Definir $1 Como Entero;
        ^(\s+)cueva \[(\w+)\] de (\w+) (\w+); ⟹ $1$3 $4[$2];
        ^(\w+\(.*\)) => (polar|kodiak|panda) ⟹ $2 $1
        ␣=>␣ ⟹ ␣
        escribir\((.*)\);$ ⟹ Escribir $1;
        escribir\((.*)\);\s+escribir\((.*)\);$ ⟹ Escribir $1, $2
        escribir\((".*")\);\s+escribir\((\w+)\);$ ⟹ escribir($1 + $2);
        escribir\((".*")\);\s+escribir\((\w+)\);$ ⟹ print($1 ++ $2);
        \{\s+escribir\((.*)\);\s+escribir\((.*)\);\s+\}$ ⟹ escribir($1, $2);
        leer\((\w+)\); ⟹ Leer $1
        para (\w+) en \((\w+); ([^;{]+)\) \{ ⟹ Para $1 <- $2 Hasta $3 Hacer {
        para (\w+) en \((\w+); ([^;{]+)\) \{ ⟹ for $1 := $2 to $3 do {
        para (\w+) en \((\w+); ([^;{]+) - 1\) \{ ⟹ for (int $1 = $2; $1 < $3; $1++) {
        para (\w+) en \(0; ([^;{]+) - 1\) \{ ⟹ para $1 en rango($2) {
        ^  (si .*) \{((?:⏎    .*)+)⏎  \}$ ⟹ ␣␣$1$2⏎  FinSi
        ^  (mientras .*) \{((?:⏎    .*)+)⏎  \}$ ⟹ ␣␣$1 Hacer$2⏎  FinMientras
        ^  (para .*) \{((?:⏎    .*)+)⏎  \}$ ⟹ ␣␣$1:$2
        ^  (para .*) \{((?:⏎    .*)+)⏎  \}$ ⟹ ␣␣$1⏎  begin$2⏎  end;
        a_kodiak\((\w+)\) ⟹ $1
        a_polar\(([^()]+)\) - a_polar\(('.')\) ⟹ $1 - $2
        (\d)\.0\b ⟹ $1
        (\w)->(\w) ⟹ $1.$2
        (\w);$ ⟹ $1; y sigue un comentario
        ? \)([;␣]) ⟹ $1
        ? ([␣(])\( ⟹ $1
        ? \] ⟹ ␣
        "#,
    );
}

#[test]
fn one_fix_mends_the_whole_instruction() {
    CASES.refuses(
        r#"
        E0301 k = a / b; ⟹ k = a_kodiak(a) / a_kodiak(b);
        E0301 k = (a + b) / 2 * 3; ⟹ k = a_kodiak(a + b) / 2.0 * 3.0;
        E0301 k = k * (a % 2 / b); ⟹ k = k * (a_kodiak(a % 2) / a_kodiak(b));
        E0301 p = 1; ⟹ p = negro;
        E0302 a = c - '0'; ⟹ a = a_polar(c) - a_polar('0');
        E0301 k = 10 ** -3; ⟹ k = 10.0 ** -3.0;
        E0302 c = c - 'a' + 'A'; ⟹ c = a_malayo(a_polar(c) - a_polar('a') + a_polar('A'));
        E0302 c = c + 1; ⟹ c = a_malayo(a_polar(c) + 1);
        E0125 top: f(polar i, polar j) => extinto { f(polar i, polar j); } ⟹ f(polar i, polar j) => extinto { f(i, j); }
        E0124 si a = 1 & b = 2 {} ⟹ si a == 1 & b == 2 {}
        E0306 si p escribir("a", a); sino a++; ⟹ si p { escribir("a"); escribir(a); } sino a++;
        E0302 mientras p escribir("a" + a + h); ⟹ mientras p { escribir("a"); escribir(a); escribir(h); }
        E0110 escribir("a" ++ h); ⟹ escribir("a"); escribir(h);
        E0121 escribir("a" a); ⟹ escribir("a"); escribir(a);
        E0110 kodiak r <- 4⏎a++; ⟹ kodiak r = 4.0;⏎a++;
        E0201 para i en (0; 2); { v[i] = i; } ⟹ para i en (0; 2) { v[i] = i; }
        E0120 escribir(doble(a) + 1; ⟹ escribir(doble(a) + 1);
        "#,
    );
}

#[test]
fn no_fix_is_offered_where_it_might_be_wrong() {
    let table = r#"
        a = k;
        c = 5;
        si c == 5 {}
        si a == 1 | 2 {}
        a = 2 * (a + b + 1;
        escribir(doble(a + 1);
        a = b + 1) * 2;
        si (p | a > 1 & b > 1 {}
        si no 1 < a < 5 {}
        panda negro; escribir(negro);
        k = 1,500;
        a = b²;
        a =+ 1;
        a = 1, b = a;
        v[doble(0)] += 1;
        p = 0 < doble(a) < 9;
        printf("%d", a);
        writeln(a);
        a = input();
        escribir("suma: " + a + b);
        leer("dime", a);
        sube(k);
        polar nota1; nota2 = 1;
        k = Total;
        polar de; de = 1; escribir(de + 1);
        for (int i = 9; i > 0; i--) {}
        for (int i = 0; a < 9; i++) {}
        para i <- 9 hasta 1 {}
        para i en rango(a, 0, -1) {}
        hacer { si p fondoBlanco; a++; } mientras a < 9;
        for (a = 0; a < 3; a++) {}⏎escribir(a);
        for (int i = 0; i < b; i++) {⏎  b--;⏎}
        para i <- 1 hasta 9 {⏎  i++;⏎}
        para i en [1, 2, 3] {}
        para i en [1, 5] {}
        para i en 9 hasta 1 {}
        si a == b == total {}
        polar w[3], z;
        polar suma final = 0;⏎suma++;
        incrementar a en uno⏎b = 2;
        top: f(polar *w) => extinto {⏎w[0] = 1; }
        top: f(polar n) {⏎si p {⏎}⏎vomita n;⏎}
        si p: a++; b++;
        top: f() => extinto { vomita 1; }
        top: f(polar n) { vomita n; }
        "#;
    CASES.offers_no_fix(table);
}
