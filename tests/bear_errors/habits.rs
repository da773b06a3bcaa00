//! Habits from other languages, Bear's own traps, and misspellings.

use super::CASES;
use crate::support::tables::{mended, shown};

#[test]
fn foreign_operators() {
    CASES.refuses(
        r#"
        E0110 si a <= b {} ⟹ si a =< b {}
        E0110 si a<=3 {} ⟹ si a=<3 {}
        E0110 si a != b {} ⟹ si a =/= b {}
        E0110 si a!=b {} ⟹ si a =/= b {}
        E0110 si (a!=b) {} sino {} ⟹ si (a =/= b) {} sino {}
        E0110 p = a!=b; ⟹ p = a =/= b;
        E0110 si v[0]!=b {} ⟹ si v[0]=/=b {}
        E0110 si a <> b {} ⟹ si a =/= b {}
        E0110 si a /= b {} ⟹ si a =/= b {}
        E0110 si a =! b {} ⟹ si a =/= b {}
        E0110 si a === b {} ⟹ si a == b {}
        E0110 si a => b {} ⟹ si a >= b {}
        E0110 si doble(a) => b {} ⟹ si doble(a) >= b {}
        E0110 si a > = b {} ⟹ si a >= b {}
        E0110 si a ≤ b {} ⟹ si a =< b {}
        E0110 si p && a > 1 {} ⟹ si p & a > 1 {}
        E0110 si p || a > 1 {} ⟹ si p | a > 1 {}
        E0110 si !p {} ⟹ si no p {}
        E0110 mientras (!(a > b)) {} ⟹ mientras (no (a > b)) {}
        E0110 a += 1; ⟹ a = a + 1;
        E0110 a-=b; ⟹ a= a -b;
        E0110 v[a] *= b + 1; ⟹ v[a] = v[a] * (b + 1);
        E0110 q->x /= doble(a + 1); ⟹ q->x = q->x / doble(a + 1);
        E0110 a := 1; ⟹ a = 1;
        E0110 a == 1; ⟹ a = 1;
        E0110 polar n == 1; ⟹ polar n = 1;
        E0110 polar n := 1; ⟹ polar n = 1;
        E0110 a = b ^ 2; ⟹ a = b ** 2;
        E0110 a = b // 2; ⟹ a = b / 2;
        E0110 a = b – 2; ⟹ a = b - 2;
        E0110 ++a; ⟹ a++;
        E0110 sube(^a); ⟹ sube(a);
        E0110 leer(&a); ⟹ leer(a);
        E0110 a = b++;
        E0110 v[a--] = 1;
        E0110 a = 1 << b;
        E0124 si a = b {} ⟹ si a == b {}
        E0124 mientras (a = 0) a++; ⟹ mientras (a == 0) a++;
        E0124 si a % 2 = 0 entonces b++; sino b--; ⟹ si a % 2 == 0 entonces b++; sino b--;
        E0124 a = b = 0;
        E0123 p = 1 < a < 3; ⟹ p = 1 < a & a < 3;
        E0123 si 0 =< a + 1 =< 9 {} sino {} ⟹ si 0 =< a + 1 & a + 1 =< 9 {} sino {}
        "#,
    );
}

#[test]
fn foreign_comments() {
    CASES.refuses(
        r#"
        E0108 // it's "a" note ⟹ <3 it's "a" note
        E0108 a = 1; //nota ⟹ a = 1; <3 nota
        E0108 # nota { ⟹ <3 nota {
        E0108 /* una⏎nota */ a = 1; ⟹ --<3 una⏎nota <3-> a = 1;
        E0125 top: #include <stdio.h>
        E0125 top: #define N 3
        "#,
    );
}

#[test]
fn foreign_words() {
    CASES.refuses(
        r#"
        E0111 if (a > b) {} ⟹ si (a > b) {}
        E0111 if a > b {} sino {} ⟹ si a > b {} sino {}
        E0111 if (p) a++; ⟹ si (p) a++;
        E0111 if (p)⏎  a++;⏎sino⏎  b++; ⟹ si (p)⏎  a++;⏎sino⏎  b++;
        E0111 si p {} else {} ⟹ si p {} sino {}
        E0111 si p a++; else b++; ⟹ si p a++; sino b++;
        E0111 si p a++; else b = 1; ⟹ si p a++; sino b = 1;
        E0111 si p {} else if (a > b) {} sino {} ⟹ si p {} sino si (a > b) {} sino {}
        E0111 si p {} sino if (a > b) {} ⟹ si p {} sino si (a > b) {}
        E0111 si p {} elif a > b {} ⟹ si p {} sino si a > b {}
        E0111 si p then {} ⟹ si p entonces {}
        E0111 while (p) {} ⟹ mientras (p) {}
        E0111 while a < 10 { a++; } ⟹ mientras a < 10 { a++; }
        E0111 fuera: while p {} ⟹ fuera: mientras p {}
        E0111 for (int i = 0; i < 10; i++) {} ⟹ para i en (0; 9) {}
        E0111 for (i = 1; i < a; i++) {} ⟹ para i en (1; a - 1) {}
        E0111 for i in range(3) {} ⟹ para i en (0; 2) {}
        E0111 for i en (1; 3) {} ⟹ para i en (1; 3) {}
        E0111 para e in v {} ⟹ para e en v {}
        E0111 mientras p { break; } ⟹ mientras p { roloePea; }
        E0111 mientras p { continue; } ⟹ mientras p { fondoBlanco; }
        E0111 return; ⟹ vomita;
        E0111 top: f() => polar { return 1; } ⟹ f() => polar { vomita 1; }
        E0111 top: f() => polar { return a; } ⟹ f() => polar { vomita a; }
        E0111 top: f() => polar { return a + 1; } ⟹ f() => polar { vomita a + 1; }
        E0111 top: f() => polar { return (a); } ⟹ f() => polar { vomita (a); }
        E0111 top: f() => polar { return -a; } ⟹ f() => polar { vomita -a; }
        E0111 top: f() => polar { return doble(a); } ⟹ f() => polar { vomita doble(a); }
        E0111 int n = 1; escribir(n); ⟹ polar n = 1; escribir(n);
        E0111 float r; ⟹ kodiak r;
        E0111 String s = "s"; ⟹ hormiguero s = "s";
        E0111 top: f(bool n) => extinto {} ⟹ f(panda n) => extinto {}
        E0111 top: f() => void {} ⟹ f() => extinto {}
        E0111 top: struct par { polar n; }; ⟹ pardo par { polar n; };
        E0111 p = true; ⟹ p = negro;
        E0111 p = False; ⟹ p = blanco;
        E0111 si p and a > b {} ⟹ si p & a > b {}
        E0111 si a > b or (p) {} ⟹ si a > b | (p) {}
        E0111 si (p and a > b) {} ⟹ si (p & a > b) {}
        E0111 p = p and p; ⟹ p = p & p;
        E0111 si a > 1 y a < 5 {} ⟹ si a > 1 & a < 5 {}
        E0111 si not p {} ⟹ si no p {}
        E0111 p = not p; ⟹ p = no p;
        E0111 a = b mod 2; ⟹ a = b % 2;
        E0111 print("hola"); ⟹ escribir("hola");
        E0111 a = len(v); ⟹ a = lon(v);
        E0111 a = int(k); ⟹ a = a_polar(k);
        "#,
    );
}

#[test]
fn foreign_forms() {
    CASES.refuses(
        r#"
        E0125 polar w[3]; ⟹ cueva [3] de polar w;
        E0125 int w[2][1 + 2]; ⟹ cueva [2] de cueva [1 + 2] de polar w;
        E0125 polar[3] w; ⟹ cueva [3] de polar w;
        E0125 punto w[3]; ⟹ cueva [3] de punto w;
        E0125 top: pardo t { polar w[3]; } ⟹ pardo t { cueva [3] de polar w; }
        E0125 top: f(polar w[], polar n) => extinto {} ⟹ f(cueva [] de polar w, polar n) => extinto {}
        E0125 top: polar f(polar n) { vomita n; } ⟹ f(polar n) => polar { vomita n; }
        E0125 top: extinto f()⏎{} ⟹ f() => extinto⏎{}
        E0125 top: void f(void) {} ⟹ f() => extinto {}
        E0125 top: polar f(polar n); ⟹ f(polar n) => polar;
        E0125 top: def f() => extinto {} ⟹ f() => extinto {}
        E0125 top: f() {} ⟹ f() => extinto {}
        E0125 top: f() -> extinto {} ⟹ f() => extinto {}
        E0125 top: f(): extinto {} ⟹ f() => extinto {}
        E0125 top: f() extinto {} ⟹ f() => extinto {}
        E0125 top: f(void) => extinto {} ⟹ f() => extinto {}
        E0125 top: f(polar &n) => extinto {} ⟹ f(^polar n) => extinto {}
        E0307 polar i = 1, j;⏎j = i;
        E0125 top: f(polar ^n) => extinto {} ⟹ f(^polar n) => extinto {}
        E0125 polar i = 1, j = doble(2), l = 3; ⟹ polar i, j, l = 1, doble(2), 3;
        E0125 pardo punto r; ⟹ punto r;
        E0125 escribir "hola"; ⟹ escribir("hola");
        E0125 leer a; ⟹ leer(a);
        E0125 k = kodiak(a); ⟹ k = a_kodiak(a);
        E0125 k = (kodiak) a;
        E0125 k = (float) a;
        E0125 a = m[0, 1]; ⟹ a = m[0][1];
        E0125 cueva [2, 3] de polar w; ⟹ cueva [2] de cueva [3] de polar w;
        E0125 cueva [3] de polar w = {1, 2, 3};
        E0125 si a > 0:⏎  a--; ⟹ si a > 0 {⏎  a--;⏎}
        E0125 si p a++; sino: b++; ⟹ si p a++; sino b++;
        E0125 para (polar i = 0; i < 3; i++) {} ⟹ para i en (0; 2) {}
        E0202 para i en range(3) {}
        E0305 a = v.length; ⟹ a = lon(v);
        E0306 escribir("a = ", a); ⟹ escribir("a = "); escribir(a);
        "#,
    );
}

#[test]
fn main_becomes_oso() {
    for head in [
        "int main()",
        "main()",
        "main() => extinto",
        "extinto oso()",
        "oso()",
        "Oso() => extinto",
    ] {
        let source = format!("{head} {{\n  escribir(1);\n}}\n");
        let found = super::CASES.errors(&source);
        assert_eq!(found.len(), 1, "{}", shown(&found));
        let mended = mended(&source, &found[0]).unwrap();
        assert_eq!(mended, "oso() => extinto {\n  escribir(1);\n}\n");
    }
}

#[test]
fn bears_own_traps() {
    CASES.refuses(
        r#"
        E0109 si a <3 {⏎  a++;⏎} ⟹ si a < 3 {⏎  a++;⏎}
        E0109 mientras (a <3) {⏎  a++;⏎} ⟹ mientras (a < 3) {⏎  a++;⏎}
        E0109 si a <3 { a++; } ⟹ si a < 3 { a++; }
        E0109 escribir(a <3);⏎a++; ⟹ escribir(a < 3);⏎a++;
        E0109 p = v[0] <3;⏎a++; ⟹ p = v[0] < 3;⏎a++;
        E0109 si a <3 { a++; }⏎sino { a--; } ⟹ si a < 3 { a++; }⏎sino { a--; }
        E0301 si a <3⏎{ a++; } ⟹ si a < 3⏎{ a++; }
        E0109 si a <3 entonces⏎  a++; ⟹ si a < 3 entonces⏎  a++;
        E0201 a = p?b:total; ⟹ a = p ? b:total;
        E0201 escribir(p?1:2); ⟹ escribir(p ? 1:2);
        E0201 a = p? 1 : 2; ⟹ a = p ? 1 : 2;
        E0201 a = a>b?a:b; ⟹ a = a>b ? a:b;
        E0201 a = p?-1:1; ⟹ a = p ?-1:1;
        E0304 q.x = 1; ⟹ q->x = 1;
        E0304 a = d->entero; ⟹ a = d.entero;
        E0114 k = 3,14; ⟹ k = 3.14;
        E0114 kodiak pi = 3,14; ⟹ kodiak pi = 3.14;
        E0114 k = 2.0 * 3,14 * k; ⟹ k = 2.0 * 3.14 * k;
        E0114 escribir(3,14); ⟹ escribir(3.14);
        E0114 k = sqrt(6,25); ⟹ k = sqrt(6.25);
        E0114 si k > 3,14 {} ⟹ si k > 3.14 {}
        E0114 k = (0,5 + k); ⟹ k = (0.5 + k);
        E0114 top: const kodiak PI = 3,14; ⟹ const kodiak PI = 3.14;
        E0107 escribir(“hola; }”); ⟹ escribir("hola; }");
        E0107 escribir("hola”); ⟹ escribir("hola");
        E0107 c = ‘a’; ⟹ c = 'a';
        E0301 k = 1; ⟹ k = 1.0;
        E0301 k = -1; ⟹ k = -1.0;
        E0301 k = a; ⟹ k = a_kodiak(a);
        E0301 k = k * (a + 1); ⟹ k = k * a_kodiak(a + 1);
        E0301 k = 2 * k; ⟹ k = 2.0 * k;
        E0301 si a {} ⟹ si a_panda(a) {}
        E0301 si(a) {} ⟹ si(a_panda(a)) {}
        E0301 c = "a"; ⟹ c = 'a';
        E0302 si c == "a" {} ⟹ si c == 'a' {}
        E0302 k++; ⟹ k = k + 1.0;
        E0113 polar si = 1; ⟹ polar si_ = 1;
        E0113 polar de; de = 1; escribir(de + 1);
        E0113 polar no, n; no = 1;
        E0113 para en en (1; 2) {}
        E0113 top: f(polar para) => polar { vomita para; }
        E0113 top: leer() => extinto {}
        E0113 top: pardo t { polar lon; }
        E0113 top: pardo oso { polar n; }
        "#,
    );
}

#[test]
fn misspellings() {
    CASES.refuses(
        r#"
        E0201 totla = 1; ⟹ total = 1;
        E0201 a = Total; ⟹ a = total;
        E0201 p = Negro; ⟹ p = negro;
        E0202 a = dobel(1); ⟹ a = doble(1);
        E0202 escrbir(1); ⟹ escribir(1);
        E0202 k = a_kodiac(1); ⟹ k = a_kodiak(1);
        E0203 pnuto r; r->x = 1; ⟹ punto r; r->x = 1;
        E0203 Polar n; ⟹ polar n;
        E0204 d.entro = 1; ⟹ d.entero = 1;
        E0205 fuera: mientras p { roloePea feura; } ⟹ fuera: mientras p { roloePea fuera; }
        E0112 mientas a < 9 { a++; } ⟹ mientras a < 9 { a++; }
        E0112 Mientras (p) {} ⟹ mientras (p) {}
        E0112 Si p {} sino {} ⟹ si p {} sino {}
        E0112 si p {} sinon {} ⟹ si p {} sino {}
        E0112 si p {} si no {} ⟹ si p {} sino {}
        E0112 si p entonce {} ⟹ si p entonces {}
        E0112 si p entonce a = 1; ⟹ si p entonces a = 1;
        E0112 pra i en (1; 2) {} ⟹ para i en (1; 2) {}
        E0112 mientras p { roloPea; } ⟹ mientras p { roloePea; }
        E0112 cuva [3] de polar w; ⟹ cueva [3] de polar w;
        E0112 cosnt polar N = 1; ⟹ const polar N = 1;
        E0112 top: prado t { polar n; } ⟹ pardo t { polar n; }
        E0112 top: grizzly t { polar n; } ⟹ grizzli t { polar n; }
        E0112 top: f() => polar { vomta 1; } ⟹ f() => polar { vomita 1; }
        E0112 top: f() => polar { vomitar a; } ⟹ f() => polar { vomita a; }
        "#,
    );
}

#[test]
fn malformed_literals() {
    CASES.refuses(
        r#"
        E0106 k = 1.; ⟹ k = 1.0;
        E0106 k = .5; ⟹ k = 0.5;
        E0106 k = 1.5f; ⟹ k = 1.5;
        E0106 k = 1E+5; ⟹ k = 1e+5;
        E0106 a = 1_000; ⟹ a = 1000;
        E0106 a = 0x1F;
        E0106 k = 1.2.3;
        E0106 polar 2n = 1; a = 2n;
        E0101 polar _n = 1; a = _n;
        E0101 a = b @ 2;
        E0101 si a @ b {} sino {}
        E0101 a = ¿1; ⟹ a = 1;
        E0105 c = 'ñ';
        E0105 c = '';
        E0105 c = '''; ⟹ c = '\'';
        E0105 escribir('hola'); ⟹ escribir("hola");
        E0104 escribir("a\q");
        E0104 escribir("a\0");
        E0103 escribir("hola); ⟹ escribir("hola");
        E0103 escribir(hola");
        E0103 si c == 'a {⏎} ⟹ si c == 'a' {⏎}
        E0103 escribir("una⏎y otra⏎y otra más");
        E0102 --<3 sin cerrar
        "#,
    );
}

#[test]
fn heads_of_a_para() {
    CASES.refuses(
        r#"
        E0125 para polar i en (0; 3) {} ⟹ para i en (0; 3) {}
        E0125 para int x en v {} ⟹ para x en v {}
        E0125 para (x en v) {} ⟹ para x en v {}
        E0125 para i en 0; 3 {} ⟹ para i en (0; 3) {}
        E0125 para i en a; b - 1 { a++; } ⟹ para i en (a; b - 1) { a++; }
        E0125 para i en 0; 2; 9 {} ⟹ para i en (0; 2; 9) {}
        E0125 para i en 0, b hacer {} ⟹ para i en (0; b) hacer {}
        E0125 para i en 0..3 {} ⟹ para i en (0; 3) {}
        E0125 para i en (0..3) {} ⟹ para i en (0; 3) {}
        E0125 para i en [0; 3] {} ⟹ para i en (0; 3) {}
        E0125 para i en 1 hasta b {} ⟹ para i en (1; b) {}
        E0125 para i en 0; b - 1) {}
        E0121 para i en (0; 1; 2; 3) {}
        E0111 fuera: for i en (1; b / 3) {} ⟹ fuera: para i en (1; b / 3) {}
        "#,
    );
    CASES.accepts("para x en v; a++;\nsi p para x en v; sino a++;\nsi p para x en v; fin;");
}

#[test]
fn forms_of_other_languages_are_one_error_each() {
    CASES.refuses(
        r#"
        E0125 switch (a) {⏎case 1: a = 2; break;⏎default: a = 3;⏎}
        E0125 top: typedef struct {⏎  polar x;⏎} par;
        E0125 top: import math
        E0125 cout << a << endl;
        E0111 scanf("%d", &a);
        E0111 unsigned int n = 3; ⟹ polar n = 3;
        E0111 long double x; ⟹ kodiak x;
        E0111 struct punto r; ⟹ punto r;
        E0111 si p entonces a++; else b++; fin; ⟹ si p entonces a++; sino b++; fin;
        E0108 -- suma uno, si puede⏎a++; ⟹ <3 suma uno, si puede⏎a++;
        E0125 polar i, kodiak x; ⟹ polar i; kodiak x;
        E0125 sube(polar a); ⟹ sube(a);
        E0125 v(a + 1) = 2; ⟹ v[a + 1] = 2;
        E0125 top: f(n: polar) => extinto {} ⟹ f(polar n) => extinto {}
        E0125 top: f(const polar n) => extinto {} ⟹ f(polar n) => extinto {}
        E0125 top: int f(int n, float x) { vomita n; } ⟹ f(polar n, kodiak x) => polar { vomita n; }
        E0121 top: f() => polar;⏎{ vomita 1; } ⟹ f() => polar⏎{ vomita 1; }
        E0120 si p {} sino a > b {} ⟹ si p {} sino si a > b {}
        E0120 si p {} sino a > b entonces a++; ⟹ si p {} sino si a > b entonces a++;
        E0120 si p a++; fin⏎escribir(a); ⟹ si p a++; fin;⏎escribir(a);
        E0112 si p {} sin {} ⟹ si p {} sino {}
        E0126 si p;⏎{ a++; }⏎sino { b++; } ⟹ si p⏎{ a++; }⏎sino { b++; }
        E0113 a = v.lon;
        E0113 cueva [3] de polar cueva;⏎cueva[1] = 2;
        E0113 polar negro, blanco;⏎negro = 1;⏎blanco++;
        E0109 si a <3 { a++; }⏎polar n = 1;⏎n++; ⟹ si a < 3 { a++; }⏎polar n = 1;⏎n++;
        E0109 top: f() => polar {⏎  si a <3 { vomita 1; }⏎  a++;⏎}
        E0121 sube;
        "#,
    );
}

#[test]
fn a_comma_is_decimal_only_where_a_kodiak_could_stand() {
    CASES.refuses(
        r#"
        E0125 m[0,1] = 2; ⟹ m[0][1] = 2;
        E0125 cueva [2,3] de polar w; ⟹ cueva [2] de cueva [3] de polar w;
        E0306 a = doble(1,2);
        E0307 a, b = 1,2,3;
        "#,
    );
}
