//! What a diagnosed program says of its run-time errors and of its arithmetic.

mod support;

use bear2c::{Options, Watch};
use support::{Compiler, Outcome, compilers, to_c_with};

fn diagnosed_c(name: &str, source: &str) -> String {
    let mut options = Options::default();
    options.watch = Watch::Failures;
    to_c_with(name, source, &options)
}

/// Every compiler must give the same.
fn diagnosed(name: &str, source: &str, input: &str) -> Outcome {
    let c = diagnosed_c(name, source);
    let run = |compiler: &Compiler| match compiler.compile(&c) {
        Ok(executable) => executable.run(input),
        Err(complaint) => panic!("{compiler}: {complaint}"),
    };
    let first = run(&Compiler::STRICT);
    for compiler in compilers() {
        assert_eq!(run(compiler), first, "{compiler}");
    }
    first
}

fn calls(outcome: &Outcome) -> Vec<&str> {
    let lines = outcome.stderr.lines().map(str::trim_start);
    lines
        .filter(|line| line.starts_with("in ") || line.starts_with('…'))
        .collect()
}

/// Each warning's line and message.
fn warnings(outcome: &Outcome) -> Vec<String> {
    let warning = |line: &str| {
        let (place, message) = line.split_once(": runtime warning: ")?;
        Some(format!("{} {message}", place.split(':').nth(1)?))
    };
    outcome.stderr.lines().filter_map(warning).collect()
}

#[test]
fn an_error_shows_its_line_its_array_and_its_calls() {
    let source = r#"pon(cueva [] de polar notas, polar k, ^kodiak x, panda p, malayo c, hormiguero h) => extinto {
  k = k + 1;
  notas[k + 1] = 42;
}
oso() => extinto {
  cueva [3] de polar v;
  kodiak x = 2.0;
  escribir("antes");
  pon(v, 5, x, negro, 'a', "año\n");
}"#;
    let outcome = diagnosed("p.bear", source, "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(70), "antes"));
    let expected = r#"p.bear:3:9: runtime error: index 7 is outside the cueva, whose length is 3
  |
3 |   notas[k + 1] = 42;
  |         ^^^^^ an index of `notas`
  in pon(notas, k = 5, x = 2.0, p = negro, c = 'a', h = "año\n"), called from line 9
  in oso()
"#;
    assert_eq!(outcome.stderr, expected);
}

#[test]
fn the_chain_holds_only_the_calls_that_are_open() {
    let source = "id(polar n) => polar { vomita 10 / n; }
        suma(polar a, polar b) => polar { vomita a / b; }
        oso() => extinto {
          polar n; leer(n);
          escribir(suma(id(n),
                        id(n + 20)));
        }";
    let in_suma = ["in suma(a = 10, b = 0), called from line 5", "in oso()"];
    assert_eq!(calls(&diagnosed("p.bear", source, "1")), in_suma);
    let in_id = ["in id(n = 0), called from line 6", "in oso()"];
    assert_eq!(calls(&diagnosed("p.bear", source, "-20")), in_id);
    assert_eq!(calls(&diagnosed("p.bear", source, "x")), ["in oso()"]);
}

#[test]
fn a_deep_recursion_is_folded() {
    let source = "baja(polar n) => polar { vomita n == 0 ? 1 / n : baja(n - 1) + 1; }
        oso() => extinto { polar n; leer(n); escribir(baja(n)); }";
    let outcome = diagnosed("p.bear", source, "49998");
    let chain = calls(&outcome);
    assert_eq!(chain.len(), 11);
    assert_eq!(chain[0], "in baja(n = 0), called from line 1");
    assert_eq!(chain[5], "… 49,990 more calls of baja");
    assert_eq!(chain[9], "in baja(n = 49998), called from line 2");
    assert_eq!(calls(&diagnosed("p.bear", source, "10")).len(), 12);
}

#[test]
fn an_endless_mutual_recursion_names_its_functions() {
    let source = "fn ping(n: int) { pong(n); print! n; } fn pong(n: int) { ping(n); print! n; }
        fn main() { ping(1); }";
    let program = Compiler::STRICT.compile(&diagnosed_c("p.bb", source));
    let outcome = program.unwrap().run("");
    assert_eq!(outcome.status, Some(70));
    assert!(outcome.stderr.contains("out of stack"), "{outcome:?}");
    let folded = calls(&outcome)[5].split_once(" more calls of ").unwrap().1;
    assert!(matches!(folded, "ping, pong" | "pong, ping"), "{folded}");
}

#[test]
fn every_kind_of_argument_is_shown_as_it_was_passed() {
    let source = "enum color { red, green }
        fn f(a: int8, b: long, c: color, d: double, e: float, s: string, t: char) {
            s = \"\"; var other : string;
            for int i: 0..300 { grab! other; }
            print! 1 / (a + 5);
        }
        fn g() : string { var s : string; grab! s; return s; }
        fn main() { f(-5, -9000000000, green, 0.1, 1e20, g(), '\\0'); }";
    let input = format!("\x1b{} {}", "ñ".repeat(30), "x ".repeat(300));
    let expected = format!(
        "in f(a = -5, b = -9000000000, c = green, d = 0.1, e = 1e+20, s = \"\\x1B{}…\", \
         t = '\\x00'), called from line 8",
        "ñ".repeat(17)
    );
    assert_eq!(
        calls(&diagnosed("p.bb", source, &input)),
        [&expected, "in main()"]
    );
}

#[test]
fn the_siblings_explain_their_errors() {
    let educativo = "INICIO\nanotar lista<numero> xs = vacia\nprocedimiento ver(numero n)\n    \
                     mostrar xs[n]\nfinProcedimiento\nver(2)\nFIN.";
    let outcome = diagnosed("p.edu", educativo, "");
    assert!(outcome.stderr.contains("^ an index of `xs`"), "{outcome:?}");
    assert_eq!(calls(&outcome), ["in ver(n = 2), called from line 6"]);

    let bitiondo = "begin bits b[4]; int i; input i;\noutputln b[i]; end";
    let outcome = diagnosed("p.bto", bitiondo, "9\n");
    assert!(
        outcome.stderr.contains("2 | outputln b[i]; end\n"),
        "{outcome:?}"
    );
    assert!(outcome.stderr.contains("^ an index of `b`"), "{outcome:?}");
    assert_eq!((outcome.status, calls(&outcome).len()), (Some(70), 0));
}

#[test]
fn the_source_stays_text() {
    let source = "oso() => extinto { polar n; leer(n); escribir(\"%s%n??/\\\\\"); escribir(1 / n); } <3 */ \x1b[2J";
    let outcome = diagnosed("%s {sites}.bear", source, "0");
    assert!(outcome.stderr.starts_with("%s {sites}.bear:1:"));
    assert!(
        outcome.stderr.contains(&source.replace('\x1b', "␛")),
        "{outcome:?}"
    );
}

#[test]
fn a_wrap_is_told_once_for_each_place() {
    let source = "fact(polar n) => polar { vomita n < 2 ? 1 : n * fact(n - 1); }
        oso() => extinto {
          polar n, menor; leer(n); leer(menor);
          escribir(fact(n)); escribir(' '); escribir(fact(n));
          n = menor + 5 - 5;
          n = menor - 1;
          n = -menor;
          n = menor / (n - menor - 1);
          n = (menor - menor - 2) ** 31;
          n = (menor - menor + 2) ** 31;
        }";
    let outcome = diagnosed("p.bear", source, "17 -2147483648");
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (Some(0), "-288522240 -288522240")
    );
    let expected = [
        ("1 13 * 479001600", 1932053504),
        ("6 -2147483648 - 1", i32::MAX),
        ("7 -(-2147483648)", i32::MIN),
        ("8 -2147483648 / -1", i32::MIN),
        ("10 2 ** 31", i32::MIN),
    ];
    let expected = expected.map(|(operation, result)| {
        format!("{operation} does not fit in polar, so it wraps around to {result}")
    });
    assert_eq!(warnings(&outcome), expected);
}

#[test]
fn each_width_wraps_at_its_own_limit() {
    let source = "fn main() { var a : int8; var b : long; grab! a, b;
        print! a + a;
        print! b * b;
        print! b * (b - 1), b + b; }";
    let expected = [
        "2 64 + 64 does not fit in int8, so it wraps around to -128",
        "3 3037000500 * 3037000500 does not fit in long, so it wraps around to -9223372036709301616",
    ];
    assert_eq!(
        warnings(&diagnosed("p.bb", source, "64 3037000500")),
        expected
    );
    assert_eq!(diagnosed("p.bb", source, "63 3037000499").stderr, "");
}

#[test]
fn a_vectorised_loop_tells_its_first_wrap() {
    let source = "cueva [40] de polar a, b, c, d;
        oso() => extinto {
          leer(a[20]); leer(a[30]);
          para i en (8; 39) {
            b[i] = a[i] + i;
            c[i] = a[i] * 3;
            d[i] = i - 30 - a[i];
          }
          escribir(b[20]);
        }";
    assert!(diagnosed_c("p.bear", source).contains("bear_watch_review("));
    let outcome = diagnosed("p.bear", source, "2147483647 2147483640");
    let operations = warnings(&outcome);
    let operations = operations
        .iter()
        .map(|one| one.split(" does").next().unwrap());
    let expected = [
        "5 2147483647 + 20",
        "6 2147483647 * 3",
        "7 -10 - 2147483647",
    ];
    assert_eq!(Vec::from_iter(operations), expected);
    assert_eq!(diagnosed("p.bear", source, "700000000 -40000").stderr, "");
}

#[test]
fn a_loop_that_makes_no_round_warns_of_nothing() {
    let source = "oso() => extinto { cueva [500] de polar v; polar n, k; leer(n); leer(k);
        para i en (0; n) { v[i] = v[i + k * 2] + v[k * 3]; } escribir(v[0]); }";
    assert_eq!(diagnosed("p.bear", source, "-1 2000000000").stderr, "");
}

#[test]
fn a_division_is_told_where_it_first_stops_being_finite() {
    let source = "oso() => extinto { kodiak cero, x; leer(cero);
        para i en (1; 3) { x = 1.5 / cero; }
        x = x / 2.0;
        x = cero / cero;
        x = x / 2.0;
        escribir(x); }";
    let outcome = diagnosed("p.bear", source, "0");
    let expected = [
        "2 1.5 / 0.0 gives an infinity",
        "4 0.0 / 0.0 gives nan, which is not a number",
    ];
    assert_eq!(
        (&*outcome.stdout, warnings(&outcome)),
        ("nan", expected.map(String::from).into())
    );
}

#[test]
fn a_narrowing_warns_unless_it_is_asked_for() {
    let source = "fn half(n: int16) : int8 { return n / 2; }
        fn main() { var a : int8; var n : int; grab! n;
            a = n;
            a = n as int8;
            a = 127; a += 1;
            print! half(n), ' ', a; }";
    let outcome = diagnosed("p.bb", source, "300");
    let expected = [(3, 300, 44), (5, 128, -128), (1, 150, -106)].map(|(line, value, result)| {
        format!("{line} {value} does not fit in int8, so it wraps around to {result}")
    });
    assert_eq!(warnings(&outcome), expected);
    assert_eq!(outcome.stdout, "-106 -128");
}

#[test]
fn a_warning_waits_for_the_operand_on_its_left() {
    let source = "f(polar n) => polar { vomita 1 / n; }
        oso() => extinto { polar n; leer(n); escribir(f(n) - (n + 65536) * 65536); }";
    assert_eq!(warnings(&diagnosed("p.bear", source, "0")), [""; 0]);
}

#[test]
fn a_long_function_warns_through_one_helper() {
    let lines = "x = x * 3 + 1;\n".repeat(40);
    let source = format!("oso() => extinto {{ polar x; leer(x);\n{lines} escribir(x); }}");
    assert!(
        diagnosed_c("p.bear", &source)
            .matches("bear_watch_apart(")
            .count()
            > 64
    );
    let first = "20 1743392200 * 3 does not fit in polar, so it wraps around to 935209304";
    assert_eq!(warnings(&diagnosed("p.bear", &source, "4"))[0], first);
}
