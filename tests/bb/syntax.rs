//! Syntax errors: each is reported once, and its fix gives a valid program.

use crate::CASES;

#[test]
fn habits_of_other_languages() {
    CASES.refuses(
        r#"
        E3125 var x : int = 1 + 2; ⟹ var x = 1 + 2 : int;
        E3111 let x = 1 : int; ⟹ var x = 1 : int;
        E3111 let x = 1; n = x;
        E3125 x : int; ⟹ var x : int;
        E3125 x = 1 : int; ⟹ var x = 1 : int;
        E3125 var int x; ⟹ int x;
        E3125 int w[3]; ⟹ int[3] w;
        E3125 var w[3][2] : int; ⟹ var w : int[3][2];
        E3125 var w = {1, 2} : int[2];
        E3125 var w : int[2, 3]; ⟹ var w : int[2][3];
        E3125 struct point r; ⟹ point r;
        E3125 int *x;
        E3125 for (int i = 0; i < n; i++) { } ⟹ for int i: 0..n { }
        E3125 for i in 0..3 { } ⟹ for int i: 0..3 { }
        E3125 for int i in v { } ⟹ for int i: v { }
        E3125 for (int i: v) { } ⟹ for int i: v { }
        E3110 for int i: 0..=3 { }
        E3110 n++; ⟹ n += 1;
        E3110 --v[0]; ⟹ v[0] -= 1;
        E3110 n = q->x; ⟹ n = q.x;
        E3110 print! color::red; ⟹ print! red;
        E3125 print! color.red; ⟹ print! red;
        E3110 bump(&n); ⟹ bump(n);
        E3110 n = p ? 1 : 2;
        E3110 n == 1; ⟹ n = 1;
        E3110 p = n <> 1; ⟹ p = n != 1;
        E3125 n = int(d + 1); ⟹ n = (d + 1) as int;
        E3125 n = (int) d; ⟹ n = d as int;
        E3125 n = v.len();
        E3125 print!("{}", n); ⟹ print! "{}", n;
        E3111 println! n; ⟹ print! n, "\n";
        E3111 printf("a"); ⟹ print! "a";
        E3120 print "a"; ⟹ print! "a";
        E3120 print n; ⟹ print! n;
        E3111 if p { } elif p { } else { } ⟹ if p { } else if p { } else { }
        E3111 n = n mod 2; ⟹ n = n % 2;
        E3111 var x : i64; ⟹ var x : long;
        E3125 switch (n) { case 1: break; }
        E3125 do { n += 1; } while (p);
        E3125 outer: loop { }
        E3108 # a note ⟹ // a note
        E3114 var x = 3,14 : double; ⟹ var x = 3.14 : double;
        E3106 d = 1.5f; ⟹ d = 1.5 as float;
        E3106 n = 0b102;
        E3125 top: #include <stdio.h>
        E3125 top: int f(int a) { return a; } ⟹ fn f(a: int) : int { return a; }
        E3111 top: def f() { } ⟹ fn f() { }
        E3125 top: fn f() -> int { return 1; } ⟹ fn f() : int { return 1; }
        E3125 top: fn f(int a) { } ⟹ fn f(a: int) { }
        E3125 top: fn f(a: &mut int) { } ⟹ fn f(a: int&) { }
        E3125 top: fn f();
        E3401 top: fn f() : void { } ⟹ fn f() { }
        "#,
    );
}

#[test]
fn slips() {
    CASES.refuses(
        r#"
        E3120 n = 1⏎n = 2; ⟹ n = 1;⏎n = 2;
        E3120 var x : int⏎x = 2; ⟹ var x : int;⏎x = 2;
        E3120 n = (1 + 2; ⟹ n = (1 + 2);
        E3120 print! n "a"; ⟹ print! n, "a";
        E3120 var x = 1;
        E3120 var x int; ⟹ var x: int;
        E3120 if p n = 1; else n = 2;
        E3120 if p { } else n > 1 { } ⟹ if p { } else if n > 1 { }
        E3126 if p { }; else { } ⟹ if p { } else { }
        E3124 if n = 1 { } else { } ⟹ if n == 1 { } else { }
        E3123 p = 1 < n < 3; ⟹ p = 1 < n && n < 3;
        E3123 p = n < 1 == p;
        E3112 whlie p { } ⟹ while p { }
        E3112 top: fn f() : int { retrun n; } ⟹ fn f() : int { return n; }
        E3113 var loop : int; loop = 1;
        E3121 n = ;
        E3121 var x : struct { a : int; };
        E3126 n = 0..3;
        E3126 n = v[0..2];
        E3126 fn inner() { }
        E3126 type t = int;
        E3126 top: n = 1; print! n;
        E3120 top: struct t { a : int b : int } ⟹ struct t { a : int; b : int }
        E3121 var x : int, y : int;
        E3110 n = ++n;
        E3120 top: enum t { a b } ⟹ enum t { a, b }
        E3120 top: fn f { } ⟹ fn f() { }
        E3120 for int x: v print! x; }
        E3120 top: fn f() : int n = 1; return n; }
        E3122 top: enum t { a, b
        E3122 top: fn f() {⏎    if p {⏎        n = 1;⏎}
        "#,
    );
}
