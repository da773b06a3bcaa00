//! The C says what a careful person would: a check on a line of its own, then the plain statement.

mod support;

use bear2c::{Checks, Options};
use support::{Compiler, compilers, sources_under, to_c, to_c_with};

const GLOBALS: &str =
    "const polar MAX = 10; cueva [MAX] de polar v; cueva [20] de polar w; polar g;
    cambia() => polar { g = g % 3; vomita g; } habla() => polar { escribir(0); vomita 1; }";

/// The lines of one function's body, without their indentation or the positions of their checks.
fn lines_of(c: &str, head: &str) -> Vec<String> {
    let body = c.split_once(head).unwrap().1.split_once("\n{\n").unwrap().1;
    let without_position = |line: &str| {
        let is_check = line.contains("_check") && line.ends_with(");");
        match line.rsplitn(3, ", ").nth(2) {
            Some(start) if is_check => format!("{start});"),
            _ => line.to_owned(),
        }
    };
    let lines = body.split_once("\n}\n").unwrap().0.lines().map(str::trim);
    lines
        .filter(|line| !line.starts_with("(void)"))
        .map(without_position)
        .collect()
}

#[track_caller]
fn assert_becomes(body: &str, expected: &str) {
    let source = format!(
        "{GLOBALS} f(polar i, polar j) => extinto {{\n{body}\n}}
         oso() => extinto {{ polar i; leer(i); leer(g); leer(v[0]); leer(w[0]); f(i, g); }}"
    );
    let c = to_c("plain.bear", source);
    assert_eq!(lines_of(&c, "static void f(").join(" "), expected);
    Compiler::STRICT.compile(&c).unwrap();
}

#[test]
fn each_different_check_comes_first_and_once() {
    assert_becomes(
        "v[i] = w[i] * 0 + v[j] / 2;",
        "bear_check_index(i, MAX); bear_check_index(j, MAX); v[i] = w[i] * 0 + v[j] / 2;",
    );
    assert_becomes(
        "leer(v[w[i]]);",
        "bear_check_index(i, 20); bear_check_index(w[i], MAX); v[w[i]] = bear_read_polar(3, 1);",
    );
    assert_becomes(
        "v[i + 1] = habla();",
        "bear_check_index(bear_add(i, 1), MAX); v[i + 1] = habla();",
    );
}

#[test]
fn an_index_that_a_call_may_change_is_checked_again() {
    assert_becomes(
        "si v[g] < w[cambia()] - v[g] * 0 { g = 0; }",
        "bear_check_index(g, MAX); const int32_t old_v_g = v[g]; \
         const int32_t w_index = cambia(); bear_check_index(w_index, 20); \
         bear_check_index(g, MAX); if (old_v_g < w[w_index] - v[g] * 0) { g = 0; }",
    );
}

#[test]
fn a_check_that_may_not_be_reached_stays_in_its_subscript() {
    assert_becomes(
        "si v[i] > 0 & v[j] > 0 { g = 0; }",
        "bear_check_index(i, MAX); if (v[i] > 0 && v[bear_index(j, MAX, 3, 17)] > 0) { g = 0; }",
    );
}

#[test]
fn a_loop_stops_below_its_limit_only_if_that_is_the_same() {
    assert_becomes(
        "para k en (0; lon(v) - 1) { v[k] = 0; }",
        "for (int32_t k = 0; k < MAX; k++) { v[k] = 0; }",
    );
    assert_becomes(
        "si i > 0 { para k en (0; i - 1) { g = k; } }",
        "if (i > 0) { for (int32_t k = 0; k < i; k++) { g = k; } }",
    );
    assert_becomes(
        "mientras j =< i - 1 { leer(j); }",
        "while (j <= bear_sub(i, 1)) { j = bear_read_polar(3, 23); }",
    );
}

#[test]
fn long_steps_below_a_proved_end_check_only_the_first_index() {
    let checks = |guard: &str| {
        let source = format!(
            "cueva [200] de polar v;
             oso() => extinto {{ polar a, b; leer(a); leer(b); si {guard} {{ para i en (a; 3; b) {{ v[i] = 1; }} }} }}"
        );
        let mut lines = lines_of(&to_c("p.bear", source), "void oso(");
        lines.retain(|line| line.contains("check"));
        lines
    };
    assert_eq!(checks("b < 200"), ["bear_check_index(a, 200);"]);
    assert_eq!(checks("b < 201"), ["bear_check_index(i, 200);"]);
}

#[test]
fn a_variable_is_declared_with_its_first_value() {
    assert_becomes(
        "polar a, b; escribir('?'); leer(a); b = a;",
        "bear_write_malayo('?'); int32_t a = bear_read_polar(3, 28); int32_t b = a;",
    );
    assert_becomes(
        "polar a; <3 la edad\nleer(a);",
        "/* la edad */ int32_t a = bear_read_polar(4, 1);",
    );
    assert_becomes(
        "polar a; <3 la edad\n\na = 1;",
        "int32_t a = 0; /* la edad */  a = 1;",
    );
    assert_becomes("kodiak x; x = x + 1.0;", "float x = 0.0f; x += 1.0f;");
    assert_becomes(
        "polar a; si i > 0 { g = a; } a = 1;",
        "int32_t a = 0; if (i > 0) { g = a; } a = 1;",
    );
}

#[test]
fn a_function_takes_only_what_it_uses_and_changes_only_what_it_says() {
    let c = to_c(
        "heads.bear",
        "pardo mapa { cueva [2] de cueva [2] de polar m; }
         primero(cueva [] de polar v) => polar { vomita v[0]; }
         pasa(cueva [] de polar v) => polar { vomita primero(v); }
         largo(cueva [] de polar v) => polar { v[0] = 1; vomita lon(v); }
         mide(cueva [] de polar v) => polar { vomita largo(v); }
         esquina(cueva [2] de cueva [2] de polar m) => polar { vomita m[0][0]; }
         mira(mapa p) => polar { vomita p->m[1][1]; }
         presta(mapa p) => polar { vomita esquina(p->m); }
         oso() => extinto {
           cueva [3] de polar v; mapa p; escribir(pasa(v) + mide(v) + mira(p) + presta(p));
         }",
    );
    for head in [
        "primero(const int32_t v[])",
        "pasa(const int32_t v[])",
        "mide(int32_t v[], int32_t v_len)",
        "esquina(int32_t m[2][2])",
        "mira(const struct mapa *p)",
        "presta(struct mapa *p)",
    ] {
        assert!(c.contains(head), "{head} is not in {c}");
    }
    for compiler in compilers() {
        assert_eq!(compiler.compile(&c).unwrap().run("").stdout, "3");
    }
}

#[test]
fn neighbouring_constants_share_an_enum() {
    let source = "const polar A = 1; <3 uno\nconst polar B = A + 1;\n\nconst polar C = 3;
                  oso() => extinto { escribir(B + C); }";
    let shared = "enum {\n    A = 1, /* uno */\n    B = A + 1,\n};\n\nenum { C = 3 };\n";
    assert!(to_c("enums.bear", source).contains(shared));
}

#[test]
fn no_line_breaks_inside_a_subscript() {
    let sum = ["v[(primera + segunda) % 5 + 5]"; 9].join(" + ");
    let source = format!(
        "oso() => extinto {{ cueva [9] de polar v; polar primera, segunda; leer(primera);
           leer(segunda); escribir(primera > 0 ? {sum} : 0); }}"
    );
    let c = to_c("long.bear", source);
    for line in c.lines() {
        assert_eq!(line.matches('[').count(), line.matches(']').count(), "{c}");
    }
}

#[test]
fn the_examples_hide_no_name_and_neither_does_their_support() {
    let clash = "polar a, value, line; oso() => extinto { leer(a); escribir(a + value + line); }";
    let examples = sources_under("examples").into_iter();
    let examples = examples.map(|path| to_c(path.to_str().unwrap(), std::fs::read(&path).unwrap()));
    let nested = std::fs::read("tests/programs/educativo/fault/index-after-the-value.edu").unwrap();
    for c in examples.chain([to_c("clash.bear", clash), to_c("nested.edu", nested)]) {
        let flags = "-std=c99 -Wshadow -Wconversion -Werror";
        Compiler {
            flags,
            ..Compiler::STRICT
        }
        .compile(&c)
        .unwrap();
    }
}

#[test]
fn an_element_of_a_lista_obeys_the_checks() {
    let source = "INICIO
procedimiento copia(lista<numero> xs, numero i)
    anotar xs[i] = xs[i] / 2
    mostrar xs[i]
finProcedimiento
anotar lista<numero> xs = vacia
agregar 8 a xs
copia(xs, xs[1] / 8)
FIN.";
    let (check, store) = ("edu_lista_check(i, xs->length);", "xs->items[i - 1] /= 2;");
    for (checks, expected) in [(Checks::Needed, 1), (Checks::All, 2), (Checks::None, 0)] {
        let mut options = Options::default();
        options.checks = checks;
        let c = to_c_with("lista.edu", source, &options);
        let lines = lines_of(&c, "static void copia(");
        assert_eq!(
            lines.iter().filter(|line| *line == check).count(),
            expected,
            "{c}"
        );
        assert!(
            checks == Checks::All || lines.iter().any(|line| line == store),
            "{c}"
        );
        assert_eq!(Compiler::STRICT.compile(&c).unwrap().run("").stdout, "4\n");
    }
}

#[test]
fn a_note_gives_the_real_reason_and_names_what_it_is_about() {
    let mut options = bear2c::Options::default();
    options.annotate = true;
    let divides = "oso() => extinto { polar k; leer(k); si k =/= 0 escribir(7 / k); }";
    let c = support::to_c_with("p.bear", divides, &options);
    assert!(c.contains("so it is plain C: k is not 0."), "{c}");
    let source = std::fs::read("tests/programs/bb/run/mixtures.bb").unwrap();
    let c = support::to_c_with("p.bb", source, &options);
    assert!(c.contains("needs no check: ") && !c.contains("needs no check:  is"));
    let each = "fn main() { var v = 7 : int[2]; for int x: v { print! x; } }";
    assert!(!support::to_c_with("p.bb", each, &options).contains("v is 0 to 1"));
}
