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
    helpers(&function[..function.find("\n}\n").unwrap()])
}

/// The same for a whole program, given its definitions and the body of `oso`. That starts with two
/// unknown numbers, and two arrays whose elements are unknown too.
fn helpers_of(definitions: &str, body: &str) -> Vec<String> {
    let source = format!(
        "cueva [10] de polar t; {definitions}
         oso() => extinto {{
           cueva [3] de polar v; cueva [7] de polar w; polar n, m;
           leer(n); leer(m); leer(v[0]); leer(w[0]); {body}
         }}"
    );
    let c = to_c("proof.bear", source);
    let lines = c[..c.find("int main(").unwrap()].lines();
    let code: String = lines
        .filter(|line| line.starts_with(' ') && !line.contains("check_frame"))
        .collect();
    let mut names = helpers(&code);
    names.retain(|name| !name.starts_with("read"));
    names
}

fn helpers(code: &str) -> Vec<String> {
    let names = code
        .split("bear_")
        .skip(1)
        .map(|call| call.split('(').next().unwrap());
    let checks = names.filter(|name| {
        !name.starts_with("write")
            && !name.ends_with("stack")
            && !["pow", "check_depth"].contains(name)
    });
    // Whether a check is a line of its own is not a matter of proof.
    checks
        .map(|name| if name == "check_index" { "index" } else { name }.to_owned())
        .collect()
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
        "si r >= 0 & r < lon(v) escribir(v[r]);",
        "si r >= 0 & r < 10 { v[0] = 99; t[r] = 1; t[r] = 2; }",
        "si v[0] >= 0 & v[0] < 10 escribir(t[v[0]]);",
        "para x en v si x >= 0 & x < 10 escribir(t[x]);",
        "si n / 3 >= 0 & n / 3 < 10 t[n / 3] = 1;",
        "panda cabe = n >= 0 & n < lon(v); si cabe v[n] = 1;",
        "r = v[(n % lon(v) + lon(v)) % lon(v)];",
        "polar k = 0; para i en (0; lon(v) - 1) si v[i] > 0 { v[k] = v[i]; k++; }",
        "si m =/= 0 & m =/= 5 & n > 0 r = n / m;",
        "polar i = 0; mientras 2 * i + 1 < lon(v) { v[i] = v[2 * i + 1]; i = 2 * i + 1; }",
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
        ("v[n] = v[n];", &["index"]),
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
            &["sub", "check_indexes"],
        ),
        (
            "para i en (0; n) v[i] = 0; para i en (0; n) v[i] = 1;",
            &["check_indexes"],
        ),
        (
            "mientras n >= 1 { v[n] = v[n - 1]; n--; }",
            &["check_indexes_down"],
        ),
        (
            "mientras n >= 1 { v[n] = v[n - m]; n--; }",
            &["has_indexes", "has_indexes", "index", "index", "sub"],
        ),
        ("para i en (0; n) { v[i] = 0; escribir(i); }", &["index"]),
        (
            "para i en (0; n) { v[i] = 0; t[i] = 0; }",
            &["has_indexes", "has_indexes", "index", "index"],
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
            &["index", "check_indexes"],
        ),
        (
            "para i en (0; n) { si m > 0 fondoBlanco; t[i] = 0; } para i en (0; n) t[i] = 1;",
            &["index", "check_indexes"],
        ),
        (
            "si v[0] >= 0 & v[0] < 10 { leer(v[lon(v) - 1]); r = t[v[0]]; }",
            &["read_polar", "index"],
        ),
        (
            "si n * m >= 0 & n * m < 10 t[n * m] = 1;",
            &["mul", "mul", "mul"],
        ),
        (
            "si n / 3 >= 0 & n / 3 < 10 { n = m; t[n / 3] = 1; }",
            &["index"],
        ),
        ("si n / 3 >= 0 & n / 3 < 10 t[n / 2] = 1;", &["index"]),
        (
            "panda cabe = n >= 0 & n < 10; n = m; si cabe t[n] = 1;",
            &["index"],
        ),
        (
            "panda cabe = n >= 0 & n < 10; si m > 0 cabe = negro; si cabe t[n] = 1;",
            &["index"],
        ),
        ("r = v[(n % lon(v) + lon(v) - 2) % lon(v)];", &["index"]),
        (
            "polar k = 0; para i en (0; lon(v) - 1) si v[i] > 0 { k++; v[k] = 1; }",
            &["index"],
        ),
        // The check of one round keeps the counter small in the next.
        (
            "para i en (0; n) { escribir(i + 1); t[i] = 1; }",
            &["index"],
        ),
        (
            "para i en (0; n) { escribir(i + 1); si m > 0 t[i] = 1; }",
            &["add", "index"],
        ),
        // What the last round knew of `k` is not true of `k` after it.
        (
            "polar k = 9; si n < 1 | m < 0 vomita 0;
             para i en (0; n) { si k < m vomita 0; t[i] = 1; k--; } r = t[k - m];",
            &["index", "index"],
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

/// Each program is plain as written, and keeps an index check after any one of its changes.
#[test]
fn these_are_plain_until_changed() {
    for (program, changes) in [
        (
            "f(cueva [] de polar a, polar k) => extinto { para i en (0; k - 1) escribir(a[i]); }
             @ f(v, 3); f(w, lon(w));",
            &[("v, 3", "v, 4"), ("f(w,", "f(v,"), ("{ para", "{ k++; para")][..],
        ),
        (
            "f(cueva [] de polar a, polar k) => extinto { si k > 0 { escribir(a[k - 1]); f(a, k - 1); } }
             @ f(v, 3); f(w, 7);",
            &[("f(a, k - 1)", "f(a, k + 1)"), ("f(a, k - 1)", "f(a, 7)")],
        ),
        (
            "pardo p { polar k; polar otro; }
             f(p a, p b) => extinto { si a->k >= 0 & a->k < 10 { b->otro = 99; t[a->k] = 1; } }
             @ p x; x->k = n; f(x, x);",
            &[("b->otro", "b->k"), ("b->otro = 99", "b = a"), ("b->otro = 99", "leer(b->k)")],
        ),
        (
            "grizzli u { polar k; cueva [1] de polar e; }
             @ u x, y; x.k = n; si x.k >= 0 & x.k < 10 { y.e[0] = m; t[x.k] = 1; }",
            &[("y.e[0]", "x.e[0]"), ("y.e[0] = m", "x = y")],
        ),
        (
            "polar g; f(polar k) => extinto { t[g] = k; } otra() => polar { leer(g); vomita 1; }
             @ g = n; si g >= 0 & g < 10 f(1);",
            &[("f(1)", "f(otra())"), ("f(1);", "f(1); f(2);")],
        ),
        (
            "f(^polar k, polar x) => extinto { t[k] = x; } otra(^polar k) => polar { k = 10; vomita 1; }
             @ si n >= 0 & n < 10 f(n, otra(m));",
            &[("otra(m)", "otra(n)")],
        ),
        (
            "polar c = 9; gira() => extinto { c = (c + 1) % 10; t[c] = 1; } pon(^polar k) => extinto { k = 10; }
             @ mientras n > 0 { gira(); n--; } pon(m); t[c] = 2;",
            &[("% 10", "% 11"), ("c + 1", "c - 1"), ("= 9", "= -5"), ("pon(m)", "pon(c)"), ("pon(m)", "leer(c)")],
        ),
        (
            "polar antes = lee(); polar cero; polar k = cero + 1; lee() => polar { vomita t[k]; }
             @ escribir(antes);",
            &[("t[k]", "t[k - 1]")],
        ),
        (
            "pardo pila { polar tope; }
             llena?(pila p) => panda { vomita p->tope == 10; }
             mete(pila p) => extinto { t[p->tope] = 1; p->tope++; }
             saca(pila p) => extinto { si p->tope > 0 { p->tope--; escribir(t[p->tope]); } }
             @ pila p; para i en (1; n) { leer(m); si m > 0 saca(p); sino si no llena?(p) mete(p); }",
            &[("== 10", "== 11"), ("tope > 0", "tope >= 0"), ("pila p; para", "pila p; mete(p); mete(p); p->tope = 11; para")],
        ),
        (
            "@ cueva [2] de polar d; d[0], d[1] = -1, 1; para i en (0; 1) t[d[i] + 1] = 1;",
            &[("-1, 1", "-2, 1"), ("para i", "para x en d x = 9; para i")],
        ),
        (
            "cabe?(polar k) => panda { vomita k >= 0 & k < 10; } @ si cabe?(n) t[n] = 1;",
            &[("< 10", "< 11"), ("{ vomita", "{ k = k / 2; vomita"), ("{ vomita", "{ si k == 77 vomita negro; vomita"), ("si cabe", "si no cabe")],
        ),
        (
            "busca(cueva [] de polar a) => polar { para i en (0; lon(a) - 1) si a[i] > 0 vomita i; vomita 0; }
             @ escribir(v[busca(v)]); escribir(w[busca(w)]);",
            &[("vomita 0", "vomita -1"), ("vomita 0", "vomita lon(a)"), ("v[busca(v)]", "v[busca(w)]")],
        ),
        (
            "pide(^polar k) => polar { mientras k < 0 | k > 9 leer(k); vomita 1; }
             @ m = pide(n); t[n] = m;",
            &[("mientras", "si"), ("m = pide(n); t[n] = m;", "t[n] = pide(n);")],
        ),
    ] {
        let found = |program: &str| {
            let (definitions, body) = program.split_once('@').unwrap();
            helpers_of(definitions, body)
        };
        assert_eq!(found(program), [""; 0], "{program}");
        for (old, new) in changes {
            let changed = program.replacen(old, new, 1);
            assert!(found(&changed).contains(&"index".to_owned()), "{changed}");
        }
    }
}

/// C may index before it makes the call that would have stopped the program.
#[test]
fn what_a_call_has_checked_counts_from_the_next_statement() {
    let checks = "mira(polar k) => polar { vomita t[k]; }";
    assert_eq!(helpers_of(checks, "m = mira(n); t[n] = m;"), ["index"]);
    assert_eq!(
        helpers_of(checks, "escribir(mira(n) == t[n]);"),
        ["index"; 2]
    );
}

#[test]
fn a_recursion_that_closes_in_from_both_ends_keeps_no_frame() {
    let keeps_frame = |second: &str| {
        let source = format!(
            "parte(polar a, polar b) => extinto {{
               si a < b {{ polar c = (a + b) / 2; parte(a, c); parte({second}); }}
             }}
             oso() => extinto {{ parte(0, 99); }}"
        );
        to_c("parte.bear", source).contains("check_stack")
    };
    assert!(!keeps_frame("c + 1, b"));
    assert!(keeps_frame("c, b") && keeps_frame("c + 1, 99"));
}

#[test]
fn a_very_large_program_follows_variables_alone() {
    let padding = "escribir(1);".repeat(20_000);
    let body = "si n >= 0 & n < 10 t[n] = 1; si v[0] >= 0 & v[0] < 10 t[v[0]] = 1;";
    assert_eq!(helpers_of("", &(padding + body)), ["index"]);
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
    assert!(!c.contains("check_stack"), "{c}");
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
    assert!(c.contains("bear_mul(") && !c.contains("check_stack"), "{c}");
}

#[test]
fn a_recursion_of_few_calls_checks_no_stack() {
    let checks_stack = |next: &str, first: &str| {
        let source = format!(
            "f(polar n) => extinto {{ si n > 0 {{ f({next}); escribir(n); f({next}); }} }}
             oso() => extinto {{ polar n; leer(n); f({first}); }}"
        );
        to_c("few.bear", source).contains("bear_measure_stack")
    };
    assert!(!checks_stack("n - 1", "20"));
    assert!(
        checks_stack("n - 1", "40000") && checks_stack("n - 1", "n") && checks_stack("n", "20")
    );
}

/// Two analysers share the functions that call no other.
#[test]
fn each_leaf_of_a_long_program_has_its_own_findings() {
    let leaf = |k| format!("f{k}(polar n) => extinto {{ para i en (0; n) {{ t[i] = i + 1; }} }}\n");
    let call = |k| format!("f{k}({});", if k % 3 == 0 { 10 } else { 9 });
    let (leaves, calls) = (
        String::from_iter((0..9).map(leaf)),
        String::from_iter((0..9).map(call)),
    );
    let padding = "escribir(1);".repeat(20_000);
    let source =
        format!("cueva [10] de polar t; {leaves} oso() => extinto {{ {calls} {padding} }}");
    let c = to_c("proof.bear", source);
    for k in 0..9 {
        let function = &c[c.find(&format!("static void f{k}(")).unwrap()..];
        let left = helpers(&function[..function.find("\n}\n").unwrap()]);
        assert_eq!(left.len(), usize::from(k % 3 == 0), "f{k}: {left:?}");
    }
}
