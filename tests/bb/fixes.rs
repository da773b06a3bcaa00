//! A fix gives the program that its writer meant, and where that is in doubt there is none.

use crate::CASES;
use crate::support::planting::fixes_restore_the_examples;

#[test]
fn planted_mistakes_are_mended() {
    fixes_restore_the_examples(
        "bb",
        "//",
        r#"
        ^(.*[=(!].*);$ ⟹ $1
        ^fn\b ⟹ def
        \breturn\b ⟹ retrun
        \) : (\w+) \{ ⟹ ) -> $1 {
        \) : \w+ \{ ⟹ ) {
        ^fn (\w+)\((\w+): (\w+)\) : (\w+) ⟹ $4 $1($3 $2)
        \((\w+): (\w+), ⟹ ($2 $1,
        : int& ⟹ : &int
        (var|const) (\w+) = (.*) : (\w+); ⟹ $1 $2 : $4 = $3;
        var (\w+) = (.*) : int; ⟹ let mut $1: i32 = $2;
        var (\w+) : (\w+)\[(.*)\]; ⟹ $2 $1[$3];
        \bdouble\b ⟹ real
        ␣\+= 1; ⟹ ++;
        \] = ⟹ ] <-
        \] = ⟹ ] :=
        ␣==␣ ⟹ ␣=␣
        ^( *if .*) \{ ⟹ $1 then {
        (\w+) as int ⟹ (int) $1
        (\w+) as int ⟹ int($1)
        take\(owed, ⟹ take(&owed,
        draw\(ways\) ⟹ draw(int[] ways)
        receive\(name, count\) ⟹ receive(string name, int count)
        for int (\w+): 1\.\.7 ⟹ for (int $1 = 1; $1 <= 6; ++$1)
        ? for int (\w+): 0\.\.(\w+) ⟹ for (int $1 = 0; $1 < $2; $1++)
        for int (\w+): (\d)\.\.(\w+) ⟹ for $1 in range($2, $3)
        for int (\w+): (\d)\.\.(\w+) ⟹ for $1 in $2..$3
        for int (\w+): (\d)\.\.(\w+) ⟹ Para $1 <- $2 Hasta $3 - 1 Hacer
        ? for \w+ (\w+): ([a-z]) ⟹ for $1 in $2
        print! (.*); ⟹ print($1);
        print! ("\S*\{\}.*)\\n"(.*); ⟹ println!($1"$2);
        print! '\\n'; ⟹ System.out.println();
        print! '\\n'; ⟹ cout << endl;
        print! (#\w+), (' '); ⟹ std::cout << $1 << $2;
        grab! (.*); ⟹ Leer $1;
        grab! (\w+), (\w+); ⟹ cin >> $1 >> $2;
        ? grab! (\w+); ⟹ scanf("%d", &$1);
        "#,
    );
}

#[test]
fn a_fix_keeps_the_meaning() {
    CASES.refuses(
        r#"
        E3106 d = 1L << 40; ⟹ d = 1 as long << 40;
        E3106 d = 2 ** 40L; ⟹ d = 2 ** (40 as long);
        E3125 d = (double) v[0] / n; ⟹ d = v[0] as double / n;
        E3125 n = 2 ** int(d); ⟹ n = 2 ** (d as int);
        E3125 for (long i = n - 1; i >= 0; i--) { } ⟹ for long i: n - 1, n - 2..-1 { }
        E3125 for (int i = 1; i <= 1 << K; i += 2) { } ⟹ for int i: 1, 3..(1 << K) + 1 { }
        E3125 for i in range(n, 0, -2) { } ⟹ for int i: n, n - 2..0 { }
        E3125 for i := 9 downto 1 do { } ⟹ for int i: 9, 8..0 { }
        E3111 println!("{} {}", n, d); ⟹ print! "{} {}\n", n, d;
        E3111 Escribir n, d; ⟹ print! n, d, "\n";
        E3111 puts("a"); ⟹ print! "a\n";
        E3125 for (;;) { } ⟹ loop { }
        E3125 top: fn f(var a: int, b: int) { } ⟹ fn f(a: int&, b: int) { }
        E3125 top: fn f(mut a: int) { } ⟹ fn f(a: int) { }
        E3108 -- a note ⟹ // a note
        E3110 top: fn f(a: int, b: int&) { f(twice(n), &n); } ⟹ fn f(a: int, b: int&) { f(twice(n), n); }
        E3125 top: fn f(a: int[3]) { f(int[3] v); } ⟹ fn f(a: int[3]) { f(v); }
        E3110 int m == 5; ⟹ int m = 5;
        E3110 n + = 1; ⟹ n += 1;
        E3110 if no p { } ⟹ if not p { }
        E3110 if n is 3 { } ⟹ if n == 3 { }
        E3121 top: fn add one() { } ⟹ fn add_one() { }
        E3301 while (1) { } ⟹ while true { }
        E3301 p = p == 1; ⟹ p = p == true;
        E3110 p = n > 0 & n < 9; ⟹ p = n > 0 && n < 9;
        E3110 if n =! 1 { } ⟹ if n != 1 { }
        E3110 if n > 0 y p { } ⟹ if n > 0 && p { }
        E3120 print! "a"⏎"b"; ⟹ print! "a",⏎"b";
        E3302 for char k: 'a'..'c' { n = k - 'a'; } ⟹ for char k: 'a'..'c' { n = k as int - 'a' as int; }
        E3302 d = d ^ 2 + 1; ⟹ d = d ** 2 + 1;
        E3302 p |= p; ⟹ p ||= p;
        E3301 p = c < 128; ⟹ p = c as int < 128;
        E3301 p = "\n" == c; ⟹ p = '\n' == c;
        E3504 top: fn f(m: long) { if m < 2 { return 1; } return m * f(m - 1); } ⟹ fn f(m: long) : long { if m < 2 { return 1; } return m * f(m - 1); }
        E3504 top: fn f() : void { return d; } ⟹ fn f() : double { return d; }
        "#,
    );
}

/// Each row is a mistake, and something that its one error must say.
#[test]
fn a_doubtful_fix_is_advice() {
    let table = r#"
        for (int i = 0; i < n; i++) { n -= 1; } ⟹ `for int i: 0..n { … }`
        for (int i = 0; i < n; i++) { bump(n); } ⟹ evaluates its bounds once
        for (n = 0; n < 3; n++) { } ⟹ has its own variable
        for (int i = 0; n < 3; i++) { } ⟹ write it as in
        for x in v { } ⟹ write it as in
        printf("%d\n", n); ⟹ write `{}` for each value
        println!("{n}"); ⟹ write `{}` for each value
        print! f"{n}"; ⟹ no `f` before a string
        print! "a "b" c"; ⟹ a quote inside a string
        s = input("name"); ⟹ shows no question
        n = n // 2; ⟹ starts a comment
        n = 1,000; ⟹ thousands
        top: fn f(a: int&) { for (int i = 0; i < n; i++) { a -= 1; } } ⟹ evaluates its bounds once
        for x in v[0..2] { } ⟹ write it as in
        Para i <- 9 Hasta 1 Hacer { } ⟹ `for int i: 9, 8..0 { … }`
        Para i <- n Hasta 0 Hacer { } ⟹ `for int i: n, n - 1..-1 { … }`
        printf(s, n); ⟹ write `{}` for each value
        cout << "{}" << n; ⟹ write `{}` for each value
        input(s); ⟹ shows no question
        q.print(n); ⟹ no methods
        twice(int n + n); ⟹ reserved word `int`
        twice(int -n); ⟹ reserved word `int`
        twice(n: int = 3); ⟹ found `:`
        top: fn f(a: int, b: int&) { f(&n, n); } ⟹ it goes on the parameter
        n = twice(1,5); ⟹ takes 1 argument
        n = twice(&n); ⟹ it goes on the parameter
        point r = point(1, 2); ⟹ built where it is declared
        point r = new point(1, 2); ⟹ no `new`
        n = 2(n + 1); ⟹ needs its `*`
        n = twice n; ⟹ called with parentheses
        n + 1 = n; ⟹ on the left of `=`
        n = grab!(); ⟹ gives no value
        grab! "name", s; ⟹ write a question with `print!`
        if n in v { } ⟹ no `in`
        print(n, d) ⟹ to end the line
        writeln(d); ⟹ to end the line
        mientras p hacer n = 1; ⟹ always stands in `{ }`
        var w : [int; 3]; ⟹ `var v : int[3];`
        FinSi ⟹ ends with `}`
        top: fn f(a: int) : int { a + 1 } ⟹ `return n + 1;`
        n++ + 1; ⟹ an instruction of its own
        n, d = d, n; ⟹ only one variable
        int &r = n; ⟹ its own copy
        int w[3], m; ⟹ declare the array apart
        var a, b : int = 1; ⟹ each variable has its own
        var b : u8; ⟹ every integer has a sign
        long long b; ⟹ one word
        #v = 3; ⟹ cannot be assigned
        p = 0 < twice(n) < 9; ⟹ compare twice
        p = n == 1 || 2; ⟹ a whole condition
        p = n > 0 && < 9; ⟹ both its sides
        p = c == 5; ⟹ the digit is `'5'`
        n = '5'; ⟹ a number has no quotes
        for int i: 2..sqrt(n) { } ⟹ drops the fraction
        d = sqr(d); ⟹ `a ** b`
        n = min(n, 1); ⟹ the only function
        top: fn f() { if p { return 1; } return p; } ⟹ write its type after the parameters
        top: fn f(a, b: int) { } ⟹ a type of its own
        all: fn main() { point p; } ⟹ no type called `point`
    "#;
    CASES.offers_no_fix(table);
}

#[test]
fn a_slip_in_a_head_is_one_error() {
    CASES.refuses(
        r#"
        E3504 top: fn f() { if p { return 0; } return n; } fn g() { n = f() + f(); print! f(); }
        E3310 top: fn f() { } fn g() { n = f(); print! f(); }
        E3504 top: fn f() : int { if p { return; } return; }
        E3301 top: fn f() : int { if p { return true; } return p; }
        E3306 top: fn f() { } fn g() { f(1); f(2); }
        E3301 top: fn f(a: int) { } fn g() { f("a"); f(s); }
        E3305 top: fn f(a: int) { a[0] = a[1]; } fn g() { f(v); f(v); }
        "#,
    );
}
