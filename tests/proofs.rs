//! Which checks the range analysis removes, and which it must leave.
//! That it never removes one wrongly is the business of the differential tests.

mod support;

use support::to_c;

/// The helpers that check or wrap, as called in a function with unknown arguments.
fn helpers_in(body: &str) -> Vec<String> {
    let source = format!(
        "polar g; cueva [10] de polar t;
         toca() => extinto {{ g = 99; }}
         cambia(^polar r) => extinto {{ r = 99; }}
         f(cueva [] de polar v, polar n, polar m, ^polar r) => polar {{ {body} vomita 0; }}
         oso() => extinto {{
           cueva [1] de polar corta; cueva [50000000] de polar larga; polar a, b; leer(a); leer(b);
           escribir(f(corta, a, b, g)); escribir(f(larga, b, a, g));
         }}"
    );
    let c = to_c("proof.bear", source);
    let function = &c[c.find("static int32_t f(").unwrap()..];
    let function = &function[..function.find("\n}\n").unwrap()];
    let names = function
        .split("bear_")
        .skip(1)
        .map(|call| call.split('(').next().unwrap());
    let checks =
        names.filter(|name| !name.starts_with("write") && !["pow", "keep_frame"].contains(name));
    checks.map(str::to_owned).collect()
}

#[test]
fn these_are_plain() {
    for body in [
        "para i en (0; lon(v) - 1) { v[i] = i; }",
        "para i en (1; lon(v) - 1) { v[i - 1] = v[i]; }",
        "para i en (0; lon(v) - 1) { v[lon(v) - 1 - i] = v[i / 2]; }",
        "polar k = lon(v); para i en (0; k - 2) para j en (0; k - i - 2) v[j] = v[j + 1];",
        "polar i = 0; mientras i < lon(v) { v[i] = 1; i++; }",
        "polar i = lon(v) - 1; mientras i >= 0 { v[i] = 1; i--; }",
        "polar i, j = 0, lon(v) - 1; mientras i < j { v[i], v[j] = v[j], v[i]; i++; j--; }",
        "polar mejor = 0; para i en (1; lon(v) - 1) si v[i] > v[mejor] mejor = i; r = v[mejor];",
        "polar a, b = 0, lon(v) - 1;
         mientras a =< b { polar c = (a + b) / 2; si v[c] < n a = c + 1; sino b = c - 1; }",
        "si n >= 0 & n < lon(v) v[n] = 1;",
        "si n < 0 | n >= lon(v) vomita 1; v[n] = 1;",
        "si no (n < 0 | n > 9) t[n] = 1;",
        "r = n >= 0 & n < 10 ? t[n] : 0;",
        "si n > lon(v) n = lon(v); si n < 0 n = 0; para i en (0; n - 1) v[i] = 0;",
        "si n >= 0 v[n % lon(v)] = t[n % 10];",
        "r = t[(n % 10 + 10) % 10];",
        "r = n / 2 + m / 4;",
        "si m > 0 r = n / m;",
        "si m =/= 0 & n > 0 r = n % m;",
        "si n < m n++;",
        "si n < 2 vomita n; r = n - 2;",
        "si n > 0 r = -n;",
        "si n >= 0 r = 2 ** n;",
        "para i en (0; 25) escribir(a_malayo(a_polar('a') + i));",
        "polar cuantos = 0; para i en (1; n) si i % 3 == 0 cuantos++; r = cuantos;",
        "si n > 0 para i en (1; n; 10) r = i;",
        "g = 3; t[g] = 1;",
        "polar azar = 1; para i en (1; n) { azar = (azar * 1277 + 13849) % 1048573; t[azar % 10] = 1; }",
    ] {
        assert_eq!(helpers_in(body), [""; 0], "{body}");
    }
}

#[test]
fn these_keep_what_they_need() {
    for (body, kept) in [
        (
            "para i en (0; lon(v)) { si n > 0 v[i] = i; }",
            &["index"][..],
        ),
        ("si n < lon(v) v[n] = 1;", &["index"]),
        ("si n >= 0 & n =< lon(v) v[n] = 1;", &["index"]),
        ("v[n] = 1; v[n] = 2; r = n + 1;", &["index"]),
        // C may evaluate the right side first.
        ("v[n] = v[n];", &["index", "index"]),
        ("si n >= 0 & n < 10 { n = m; t[n] = 1; }", &["index"]),
        ("si n >= 0 & n < 10 { cambia(n); t[n] = 1; }", &["index"]),
        ("g = 3; toca(); t[g] = 1;", &["index"]),
        ("g = 3; r = 99; t[g] = 1;", &["index"]),
        ("si r >= 0 & r < 10 { g = 99; t[r] = 1; }", &["index"]),
        ("polar i = 0; mientras n > 0 { t[i] = 1; i++; }", &["index"]),
        ("si n + 1 < 10 & n >= 0 t[n] = 1;", &["add", "index"]),
        ("t[n - 1] = 1; r = n * 2;", &["index", "sub"]),
        (
            "para i en (0; n - 1) t[i] = 0; para i en (0; n - 1) t[i] = 1;",
            &["check_rounds", "sub", "sub"],
        ),
        (
            "para i en (0; n) v[i] = 0; para i en (0; n) v[i] = 1;",
            &["check_rounds"],
        ),
        (
            "mientras n >= 1 { v[n] = v[n - 1]; n--; }",
            &["last_round", "check_rounds", "check_rounds"],
        ),
        ("para i en (0; n) { v[i] = 0; escribir(i); }", &["index"]),
        (
            "para i en (0; n) { v[i] = 0; t[i] = 0; }",
            &["index", "index"],
        ),
        (
            "para i en (0; n) { si m > 0 & v[i] > 0 r = 1; }",
            &["index"],
        ),
        ("para i en (0; n) { v[i] = 1 / m; }", &["index", "div"]),
        (
            "para i en (0; n) { v[i + m] = 0; m = 1; }",
            &["index", "add"],
        ),
        (
            "mientras n >= 0 { si m > 0 n = 99; v[n] = 1; n--; }",
            &["index"],
        ),
        (
            "para i en (0; n) { si m > 0 roloePea; t[i] = 0; } para i en (0; n) t[i] = 1;",
            &["index", "check_rounds"],
        ),
        (
            "para i en (0; n) { si m > 0 fondoBlanco; t[i] = 0; } para i en (0; n) t[i] = 1;",
            &["index", "check_rounds"],
        ),
        ("r = t[n % 10];", &["index"]),
        ("si m =/= 0 r = n / m;", &["div"]),
        ("r = -n;", &["neg"]),
        ("si n =< m n++;", &["add"]),
        (
            "polar cuantos = 0; para i en (0; n) cuantos++; r = cuantos;",
            &["add"],
        ),
        ("para i en (1; n; 10) r = i;", &["at_least"]),
    ] {
        assert_eq!(helpers_in(body), kept, "{body}");
    }
}

#[test]
fn a_guarded_recursion_is_plain_and_keeps_no_frame() {
    let c = to_c(
        "fib.bear",
        "fib(polar n) => polar { si n < 2 { vomita n; } vomita fib(n - 1) + fib(n - 2); }
         oso() => extinto { polar n; leer(n); escribir(fib(n)); }",
    );
    assert!(
        c.contains("return bear_add(fib(n - 1), fib(n - 2));"),
        "{c}"
    );
    assert!(!c.contains("keep_frame"), "{c}");
}

#[test]
fn proofs_reach_the_bottom_of_a_deep_nest() {
    let loops: String = (0..40)
        .map(|n| format!("polar i{n} = 0; mientras i{n} < 10 {{ "))
        .collect();
    let ends: String = (0..40)
        .rev()
        .map(|n| format!("t[i{n}] = 1; i{n}++; }} "))
        .collect();
    assert_eq!(helpers_in(&(loops + &ends)), [""; 0]);
}

#[test]
fn a_tail_recursion_keeps_no_frame_for_wrapping_in_its_arguments() {
    let c = to_c(
        "hash.bear",
        "mezcla(polar n, polar s) => polar {
           si n =< 0 { vomita s; }
           vomita mezcla(n - 1, s * 31 + mezcla(n - 1000000000, n));
         }
         oso() => extinto { polar s; leer(s); escribir(mezcla(1000, s)); }",
    );
    assert!(c.contains("bear_mul(") && !c.contains("keep_frame"), "{c}");
}
