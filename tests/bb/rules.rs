//! The rules on names and types.

use crate::{CASES, support};

#[test]
fn each_rule_is_enforced() {
    CASES.refuses(
        r#"
        E3201 var total : int; totla = 1; ⟹ var total : int; total = 1;
        E3201 x = 1; var x : int;
        E3201 top: fn f(a: int, b: int = a) { f(1); }
        E3202 n = twise(1); ⟹ n = twice(1);
        E3203 var x : piont; x.y = 1; ⟹ var x : point; x.y = 1;
        E3204 q.z = 1;
        E3206 var x, x : int;
        E3206 var red : int;
        E3206 top: fn red() { }
        E3206 top: enum other { red }
        E3206 top: type point = int;
        E3206 top: fn twice(b: int32) { }
        E3113 top: type int = int64;
        E3209 all: fn f() { }
        E3209 all: fn main(n: int) { }
        E3209 all: fn main() : bool { return true; }
        E3209 top: fn main(args: string[]) { }
        E3220 top: const A = B : int; const B = A : int; var w : int[A];
        E3220 top: type a = b[2]; type b = a;
        E3220 top: var a = f() : int; fn f() : int { return a; }
        E3220 top: var r(1, r.x) : point;
        E3220 top: enum e { a = b as int, b }
        E3220 top: fn f(a: int = f()) : int { return a; }
        E3301 p = 1; ⟹ p = true;
        E3301 if n { } ⟹ if n != 0 { }
        E3301 n = c; ⟹ n = c as int;
        E3301 n = red; ⟹ n = red as int;
        E3301 c = "a"; ⟹ c = 'a';
        E3301 p = c == 1;
        E3301 n = v[d];
        E3301 var w = "abc" : char[2];
        E3301 var w = "ñ" : char[2];
        E3301 var w = s : char[2];
        E3301 var w = "a" : char[2][2];
        E3301 v = "a";
        E3302 n &&= p;
        E3302 c = +c;
        E3302 c = @d;
        E3308 const w = "a" : char[2]; w = "b";
        E3308 top: const W = "a" : char[2]; fn f() { g(W); } fn g(a: char[]) { a = "b"; }
        E3301 var w : int[1..4]; w = v;
        E3301 var l : long; bump(l);
        E3301 for char x: v { } ⟹ for int x: v { }
        E3301 for int i: n { } ⟹ for int i: 0..n { }
        E3301 for double x: 0.5..2 { }
        E3302 n = p as int;
        E3302 p = n as bool;
        E3302 n = c + 1;
        E3302 p = p & p; ⟹ p = p && p;
        E3302 d <<= 1;
        E3302 p = s < s;
        E3302 p = q == q;
        E3302 print! v;
        E3302 grab! q;
        E3302 for int i: 0..3 { n = #i; }
        E3302 n = #{v};
        E3303 n = 9223372036854775808;
        E3303 top: enum e { a = 2147483647, b }
        E3305 c = s[0];
        E3305 int x(1);
        E3306 n = twice();
        E3307 point r(1);
        E3307 print! "{} {}", 1;
        E3308 K += 1;
        E3308 bump(K);
        E3308 const w = 1 : int[2]; w[0] = 2;
        E3308 const r = q : point; r = q;
        E3308 struct t { const a : int; } t r(1); r.a = 2;
        E3308 struct t { const a : int; } t r, u; r = u;
        E3308 for int x: v { x = 1; }
        E3308 for int i: 0..3 { grab! i; }
        E3308 top: const W : int[2]; fn f() { g(W); } fn g(a: int[]) { h(a); } fn h(a: int[]) { bump(a[0]); }
        E3308 top: fn f(a: point[]) { for point r: a { g(r); } } fn g(a: point) { a.x = 1; }
        E3309 bump(1);
        E3309 bump(n as int);
        E3309 red = blue;
        E3310 n = bump(n);
        E3311 sqrt(2);
        E3312 top: fn f(a: int[]) { v = a; }
        E3320 top: fn twice(a: char) { twice("a"); }
        E3321 top: fn f(a: long) { } fn f(a: double) { f(1); }
        E3321 top: fn f(a: int8) { } fn f(a: int16) { f(1); }
        E3401 top: union u { a : struct t { b : string[2]; }; }
        E3401 top: fn f() : int[2] { }
        E3402 top: fn f(a: int = 1, b: int) { }
        E3403 var w : int[n];
        E3403 var w : int[];
        E3403 var w : int[3..3];
        E3403 var w : int[0, 2..6];
        E3404 var w : int[100000][100000];
        E3404 top: struct big { a : int[20000]; } fn f(b: big) : big { return b; }
        E3405 top: enum grade { low = 3 } struct chain { g : grade; next : chain; } var head : chain;
        E3405 top: struct t { a : t[2]; }
        E3406 top: enum e { }
        E3501 continue;
        E3502 for int i: K, 2..9 { }
        E3503 top: fn f() : int { }
        E3504 return 1;
        E3504 top: fn f() : int { return; }
        "#,
    );
}

/// Each line of a program holds one mistake.
#[test]
fn a_mistake_hides_no_other() {
    for program in [
        "struct a { b : a; }\nunion u { s : string; } fn main() { }",
        "struct a { b : int[1000000000]; } struct t { const k : int; }\nfn main() { t x, y; x = y; }",
        "fn main() { for int i: 0..2.5 {\ni = 1;\nbool b = i; } }",
        "fn main() { for int x: missing { print! #x, #{x};\nx = 1; } }",
    ] {
        let errors = CASES.errors(program);
        assert_eq!(errors.len(), program.lines().count(), "{program}");
    }
}

#[test]
fn a_step_of_0_that_is_not_constant_warns_and_then_fails() {
    let program = CASES.program("print! 1; for int i: n, n..9 { print! i; }");
    assert!(support::messages("case.bb", &program).contains("W3904"));
    let outcome = support::run_source("case.bb", &program, "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(70), "1"));
}

#[test]
fn what_is_near_a_rule_is_accepted() {
    CASES.accepts(
        r#"
        var type, print, grab : int; type = print + grab;
        const r = q : point; r.x = 1; bump(r.y);
        var x : static const int; static const int y = 1;
        var w : int[365][24][60][60]; w[1][2][3][4] = 1;
        var z = 6.022e23 : double; for int i: 0..1e3 { }
        var color : color; for color k: color { color = k; }
        top: type list = int[]; fn f(a: list, b: point&) { }
        top: fn sqrt(a: point) : double { return sqrt(a.x); }
        top: fn f(a: long) { } fn f(a: int8) { f(1); }
        top: enum e { a = K, b = a as int * 2, }; struct t { int a; }
        top: var a = f(3) : int; fn f(x: int) : int { if x > 0 { return f(x - 1); } return n; }
        "#,
    );
}

#[test]
fn a_message_is_worded_for_its_case() {
    let cases = [
        (
            "few(1, 2);",
            "`few` takes 0 to 1 argument, but it is given 2 arguments",
        ),
        (
            "some();",
            "`some` takes 1 to 2 arguments, but it is given no arguments",
        ),
        (
            "grab! r;",
            "`r` holds a constant field, so it cannot be read into as a whole",
        ),
        (
            "d = 1e999;",
            "`1e999` is too large: a double reaches about 1.8e308",
        ),
        (
            "for int i: point { }",
            "a `for` runs over a range, an array or an enum, but this is another type",
        ),
    ];
    for (case, message) in cases {
        let source = CASES.program(case)
            + "fn few(a = 1 : int) { } fn some(a: int, b = 1 : int) { }
            struct fixed { const x : int; } var r : fixed;";
        assert_eq!(CASES.errors(&source)[0].message(), message);
    }
}
