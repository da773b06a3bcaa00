//! What the front end says of wrong programs: each mistake once, in its place, with a fix that
//! mends it.

use crate::support::tables::{Cases, check_table, shown};

/// A case is the instructions of a block, or after `top: ` a whole program.
pub const CASES: Cases = Cases {
    file: "case.bto",
    program: |case| match case.strip_prefix("top: ") {
        Some(program) => program.to_owned(),
        None => format!(
            "begin\n  int a; int total; bool p; bits b[4]; bits w[32];\n  begin\n    {}\n  end\nend\n",
            case.replace('\n', "\n    ")
        ),
    },
};

#[test]
fn words_and_literals() {
    CASES.refuses(
        r#"
        E1101 int año; año = 1; output año;
        E1101 int ñ;
        E1101 int _x; _x = 1;
        E1101 a = 1 \ 2;
        E1101 a = 1; ¿
        E1103 output "hola; ⟹ output "hola";
        E1103 output "uno⏎dos";
        E1104 output "\d";
        E1105 output 'si'; ⟹ output "si";
        E1106 b = 0b1021;
        E1106 b = 0b;
        E1106 b = 0B1010; ⟹ b = 0b1010;
        E1106 b = 0b10_10; ⟹ b = 0b1010;
        E1106 a = 0xFF;
        E1106 a = 1.5;
        E1106 int 2x; output 2x;
        E1107 output “hola”; ⟹ output "hola";
        E1108 a = 1; // uno ⟹ a = 1; # uno
        E1108 (* uno *)
        E1108 /* uno */ ⟹ # uno
        E1108 /* uno⏎dos */ a = 1;
        E1113 int from = 1; output from; from = 2;
        E1113 int end; end = 1; output end + 1; if (a < end) a = 1;
        E1113 forbits b as lower from 0 going higher output lower;
        E1113 true = 1;
        E1113 int do; do = 1;
        "#,
    );
}

#[test]
fn habits_of_other_languages() {
    CASES.refuses(
        r#"
        E1110 p = a =< 1; ⟹ p = a <= 1;
        E1110 p = a => 1; ⟹ p = a >= 1;
        E1110 p = a <> 1; ⟹ p = a != 1;
        E1110 p = a ≠ 1; ⟹ p = a != 1;
        E1110 p = a === 1; ⟹ p = a == 1;
        E1110 a := 1; ⟹ a = 1;
        E1110 a == 1; ⟹ a = 1;
        E1110 int c == 1; ⟹ int c = 1;
        E1110 a = a // 2; ⟹ a = a / 2;
        E1110 a++; ⟹ a = a + 1;
        E1110 a *= a + 1; ⟹ a = a * (a + 1);
        E1110 b <<= 1; ⟹ b = b << 1;
        E1110 a = 2 ** 3;
        E1110 a = p ? 1 : 2;
        E1111 print(a); ⟹ outputln a;
        E1111 println a; ⟹ outputln a;
        E1111 leer a; ⟹ input a;
        E1111 boolean q; ⟹ bool q;
        E1111 p = verdadero; ⟹ p = true;
        E1111 if (p and p) a = 1; else a = 2; ⟹ if (p && p) a = 1; else a = 2;
        E1111 p = not p; ⟹ p = !p;
        E1111 b = b xor b; ⟹ b = b ^ b;
        E1111 if (p) a = 1; elif (p) a = 2; else a = 3; ⟹ if (p) a = 1; else if (p) a = 2; else a = 3;
        E1111 if (p) begin a = 1; fin ⟹ if (p) begin a = 1; end
        E1111 while (p) hacer a = 1; ⟹ while (p) do a = 1;
        E1111 forbits b as x from 0 going up a = x; ⟹ forbits b as x from 0 going higher a = x;
        E1112 fobits b as x from 0 going higher⏎  a = x; ⟹ forbits b as x from 0 going higher⏎  a = x;
        E1112 whlie (p) do a = 1; ⟹ while (p) do a = 1;
        E1112 if (p) a = 1; esle a = 2; ⟹ if (p) a = 1; else a = 2;
        E1112 repat a = 1; while (p); ⟹ repeat a = 1; while (p);
        E1112 outptu a; ⟹ output a;
        E1112 Begin a = 1; end ⟹ begin a = 1; end
        E1112 begin a = 1; END ⟹ begin a = 1; end
        E1112 forbits b as x form 0 going lower a = x; ⟹ forbits b as x from 0 going lower a = x;
        E1124 if (a = 1) a = 2; else a = 3; ⟹ if (a == 1) a = 2; else a = 3;
        E1125 if (p) { a = 1; } else { a = 2; }
        E1125 if (p) then a = 1; ⟹ if (p) a = 1;
        E1125 for (i = 0; i < 2; 1) do a = i; ⟹ for (i = 0; i < 2; 1) a = i;
        E1125 do a = 1; while (p); ⟹ repeat a = 1; while (p);
        E1125 repeat a = 1; until (p);
        E1125 for (int i = 0; i < 2; 1) a = i; ⟹ for (i = 0; i < 2; 1) a = i;
        E1125 for (i = 0; i < 2; i++) a = i; ⟹ for (i = 0; i < 2; 1) a = i;
        E1125 for (i = 2; i > 0; i--) a = i; ⟹ for (i = 2; i > 0; -1) a = i;
        E1125 for (i = 0; i < 9; i = i + 2) a = i; ⟹ for (i = 0; i < 9; 2) a = i;
        E1125 for (i = 0; i < 9; i += a) a = i; ⟹ for (i = 0; i < 9; a) a = i;
        E1125 int c, d; ⟹ int c; int d;
        E1125 bits[4] c; ⟹ bits c[4];
        E1125 input a, p; ⟹ input a; input p;
        E1125 input(a); ⟹ input a;
        E1125 output("a", a); ⟹ output "a", a;
        E1125 input b[0];
        E1125 a = input;
        E1125 a = len(b);
        E1125 foo(1);
        E1125 while (p) do break;
        E1125 const int c = 1;
        "#,
    );
}

#[test]
fn the_shape_of_instructions() {
    CASES.refuses(
        r#"
        E1120 a = 1⏎a = 2; ⟹ a = 1;⏎a = 2;
        E1120 output a ⟹ output a;
        E1120 output "a" a; ⟹ output "a", a;
        E1120 a = (1 + 2; ⟹ a = (1 + 2);
        E1120 b[0 = 1; ⟹ b[0] = 1;
        E1120 if (p a = 1;
        E1120 if a > 0 a = 1; else a = 2; ⟹ if (a > 0) a = 1; else a = 2;
        E1120 if (p) && (p) a = 1; ⟹ if ((p) && (p)) a = 1;
        E1120 if p) a = 1; else a = 2; ⟹ if (p) a = 1; else a = 2;
        E1120 if (p)⏎  int c;⏎  a = c;⏎end ⟹ if (p) begin⏎  int c;⏎  a = c;⏎end
        E1121 (i = 0; i < 2; 1) a = i;
        E1120 while (p) a = 1; ⟹ while (p) do a = 1;
        E1120 repeat a = 1; while (p)⏎a = 2; ⟹ repeat a = 1; while (p);⏎a = 2;
        E1120 repeat a = 1; while (p)⏎  a = 2; ⟹ repeat a = 1; while (p) do⏎  a = 2;
        E1120 forbits b as x from 0 higher a = x; ⟹ forbits b as x from 0 going higher a = x;
        E1121 a = ;
        E1121 a = 1); ⟹ a = 1;
        E1121 a = +1; ⟹ a = 1;
        E1121 a = 1;; ⟹ a = 1;
        E1121 a + 1;
        E1121 1 = a;
        E1121 int;
        E1121 outputln; ⟹ outputln "";
        E1121 if (p)
        E1121 if (p); a = 1; else a = 2;
        E1121 for (i = 0, i < 2; 1) a = i; ⟹ for (i = 0; i < 2; 1) a = i;
        E1121 for (i = 0; i < 2) a = i;
        E1121 for i in b a = i;
        E1121 forbits b as x a = x;
        E1121 forbits b as x from 0 going a = x;
        E1121 repeat a = 1; a = 2; while (p);
        E1123 p = 0 < a < 9; ⟹ p = 0 < a && a < 9;
        E1126 a = 1; int c; c = 2;
        E1126 c = 1; int c;
        E1126 if (p) int c; c = 1;
        E1126 if (p) a = 1; a = 2; else a = 3;
        "#,
    );
}

#[test]
fn begin_and_end() {
    CASES.refuses(
        r"
        E1122 if (p) begin⏎  a = 1;⏎a = 2; ⟹ if (p) begin⏎  a = 1; end⏎a = 2;
        E1122 if (p) begin a = 1; else a = 2; ⟹ if (p) begin a = 1; end else a = 2;
        E1122 if (p)⏎  a = 1;⏎end⏎a = 2;
        E1122 top: begin begin begin
        E1122 top: begin end end
        E1126 top: begin end begin end
        E1209 top: output 1;
        E1209 top: int a;⏎begin end
        E1209 top: # nothing
        ",
    );
}

#[test]
fn names_and_types() {
    CASES.refuses(
        r#"
        E1201 a = totla; ⟹ a = total;
        E1201 p = True; ⟹ p = true;
        E1201 c = 1; output c; input c;
        E1201 int c = c;
        E1201 bits c[c[0]];
        E1201 begin int c; end c = 1;
        E1201 for (i = i; p; 1) a = 1;
        E1201 for (i = 0; p; 1) a = i; a = i;
        E1201 forbits b as x from x going lower a = 1;
        E1201 repeat begin bool q; end while (q);
        E1203 string s = "a";
        E1206 int c; bool c; c = 1;
        E1301 a = true;
        E1301 p = 1; ⟹ p = true;
        E1301 b = 1010; ⟹ b = 0b1010;
        E1301 w = a + 1; ⟹ w = @(a + 1);
        E1301 a = w; ⟹ a = $w;
        E1301 if (b[0]) a = 1; ⟹ if (b[0] != 0) a = 1;
        E1301 while (b) do a = 1;
        E1301 repeat a = 1; while (a);
        E1301 b[p] = 1;
        E1301 b[0] = true;
        E1301 b[0] = 0b1;
        E1301 a = b[b];
        E1301 bits c[p];
        E1301 p = a == p;
        E1301 p = w != 0; ⟹ p = w != @0;
        E1301 a = "uno";
        E1301 output "a" + a;
        E1301 output ("a"); ⟹ output "a";
        E1301 for (i = p; p; 1) a = i;
        E1301 for (i = 0; i; 1) a = i;
        E1301 for (i = 0; p; p) a = i;
        E1301 forbits a as x from 0 going higher a = x; ⟹ forbits @a as x from 0 going higher a = x;
        E1301 forbits b as x from p going higher a = x;
        E1302 b = b + b;
        E1302 a = -p;
        E1302 p = b < b;
        E1302 p = p & p; ⟹ p = p && p;
        E1302 p = !a; ⟹ p = !(a != 0);
        E1302 b = !b; ⟹ b = ~b;
        E1302 b = b || b; ⟹ b = b | b;
        E1302 w = a << 1; ⟹ w = (@a << 1);
        E1302 b = b >> b;
        E1302 w = $a; ⟹ w = @a;
        E1302 a = @w; ⟹ a = $w;
        E1302 p = b & b == b;
        E1305 a = a[0];
        E1305 a[0] = 1;
        E1305 a = b[0][0];
        E1305 w = @a[0];
        E1308 for (i = 0; p; 1) i = 1;
        E1308 for (i = 0; p; 1) input i;
        E1308 forbits b as x from 0 going higher x = 1;
        E1403 bits c;
        E1403 bits c = 0b101; ⟹ bits c[3] = 0b101;
        E1403 int c[3];
        "#,
    );
}

#[test]
fn what_only_looks_wrong() {
    CASES.accepts(
        r"
        p =!p; a =-1; a = a--1; a = --a; p = a<-1;
        int End; int Begin; int fin; End = 1; Begin = End; fin = 2;
        int print; int y; int not; print = y; output not, y;
        for (i = 0; i < 2; i + 1) begin int i; i = 1; end
        forbits(b)as x from 0going higher output(x);
        repeat while (p) do a = 1; while (p);
        a = 1; # // /* 'ñ' begin
        top: begin end;
        ",
    );
}

/// Each row is the lines that have errors, and a case, which starts on line 4.
#[test]
fn parsing_goes_on_after_a_mistake() {
    let table = "
        4,5,7 if (a = 1)⏎  a = ;⏎else⏎  a = 1 1;
        4,5,6 for (i = 0; i < 2; i++) begin⏎  a = i +;⏎  output i⏎end
        4,5 while (p +) do⏎  a = (1;
        4,5,7 repeat a = ;⏎while (p &&) do⏎  a = 1;⏎output;
        4,5 forbits b as x from 0 goin higher⏎  output x x;
        4 a = × 2;
        4,4 p = 0 ≤ a ≤ 9;
        4,5,6 a = z;⏎p = a;⏎b = b + 1;
    ";
    check_table(table, |row| {
        let (lines, case) = row.split_once(' ').unwrap();
        let errors = CASES.errors(&CASES.program(case));
        let found: Vec<_> = errors.iter().map(|e| e.start().line.to_string()).collect();
        let shown = shown(&errors);
        (found.join(",") == lines).then_some(()).ok_or(shown)
    });
}
