//! After a syntax error parsing goes on, and reports nothing that follows from it.

use super::CASES;
use crate::support;
use crate::support::tables::{mended, shown};
use std::fs;

/// The program must give one error for each `ERROR` on a line, and no other.
fn errors_are_as_marked(source: &str) {
    let lines = (1..).zip(source.lines());
    let marked = lines.flat_map(|(number, line)| line.matches("ERROR").map(move |_| number));
    let found = CASES.errors(source);
    let lines: Vec<_> = found.iter().map(|error| error.start().line).collect();
    assert_eq!(lines, marked.collect::<Vec<_>>(), "\n{}", shown(&found));
}

#[test]
fn missing_and_unexpected_symbols() {
    CASES.refuses(
        r#"
        E0120 a = 1⏎b = 2; ⟹ a = 1;⏎b = 2;
        E0120 a = 1 b = 2; ⟹ a = 1; b = 2;
        E0120 a++ ⟹ a++;
        E0120 polar n⏎n = 1; ⟹ polar n;⏎n = 1;
        E0120 escribir(a)⏎escribir(b); ⟹ escribir(a);⏎escribir(b);
        E0120 si p { a++ } sino { b++; } ⟹ si p { a++; } sino { b++; }
        E0120 si p a++ sino b++; ⟹ si p a++; sino b++;
        E0120 si p vomita⏎escribir(a); ⟹ si p vomita;⏎escribir(a);
        E0120 mientras p {⏎  si p roloePea⏎  a = 1;⏎} ⟹ mientras p {⏎  si p roloePea;⏎  a = 1;⏎}
        E0120 escribir((a + 1); ⟹ escribir((a + 1));
        E0120 si (a > b {} sino {} ⟹ si (a > b) {} sino {}
        E0120 si (a > b⏎{} ⟹ si (a > b)⏎{}
        E0120 si (a > b entonces a++; ⟹ si (a > b) entonces a++;
        E0120 para i en (1; 3 {} ⟹ para i en (1; 3) {}
        E0120 para i (1; 3) {} ⟹ para i en (1; 3) {}
        E0120 a = v[1; ⟹ a = v[1];
        E0120 v[1 = 2; ⟹ v[1] = 2;
        E0120 escribir(v[1); ⟹ escribir(v[1]);
        E0120 polar i j; ⟹ polar i, j;
        E0120 cueva [3] polar w; ⟹ cueva [3] de polar w;
        E0120 cueva [3][2] de polar w; ⟹ cueva [3] de cueva [2] de polar w;
        E0120 si p {} sino (a > b) {} ⟹ si p {} sino si (a > b) {}
        E0120 top: pardo t { polar n } ⟹ pardo t { polar n; }
        E0120 top: polar n ⟹ polar n;
        E0120 top: pardo t ⟹ pardo t;
        E0120 top: f() => polar ⟹ f() => polar;
        E0120 top: f => extinto {} ⟹ f() => extinto {}
        E0120 top: f(polar i polar j) => extinto {} ⟹ f(polar i, polar j) => extinto {}
        E0120 top: f(polar i => extinto {} ⟹ f(polar i) => extinto {}
        E0121 top: f(polar i; polar j) => extinto {} ⟹ f(polar i, polar j) => extinto {}
        E0121 top: f(polar i, j) => extinto {}
        E0121 top: f(polar i,) => extinto {}
        E0121 top: f() => {}
        E0121 escribir(a)); ⟹ escribir(a);
        E0121 si a > b) {} ⟹ si a > b {}
        E0121 a = v[1); ⟹ a = v[1];
        E0121 a = +1; ⟹ a = 1;
        E0121 a++,⏎b++; ⟹ a++;⏎b++;
        E0121 a = 1,⏎escribir(a); ⟹ a = 1;⏎escribir(a);
        E0121 escribir(a):⏎b++; ⟹ escribir(a);⏎b++;
        E0121 top: pardo t {⏎polar i,⏎kodiak j;⏎} ⟹ pardo t {⏎polar i;⏎kodiak j;⏎}
        E0120 si p entonces a++; fin ⟹ si p entonces a++; fin;
        E0121 const N = 3;
        E0125 para i = 0; i < 3; i++ {} ⟹ para i en (0; 2) {}
        E0125 switch (a) {}
        E0125 do { a++; } mientras (p);
        E0121 a = ;
        E0121 a = 1 +⏎escribir(a);
        E0121 a =⏎b = 1;
        E0121 a = 1 2;
        E0121 a + 1;
        E0121 polar;
        E0121 si {}
        E0121 si p
        E0121 para i en (1; ; 3) {}
        E0121 fuera: a = 1;
        E0121 a = (p ? v : v)[0];
        E0126 sino {}
        E0126 si p a++; b++; sino a--;
        E0126 a++; fin;
        E0126 mientras p entonces {}
        E0126 f() => polar { vomita 1; }
        E0126 f(polar n) => polar { vomita n; }
        E0126 pardo t { polar n; }
        E0126 oso();
        E0125 top: def f(n):⏎  escribir(n);⏎  a = 1;
        E0126 top: a = 1; escribir(a); si p { a++; }
        E0126 top: pardo t { polar n; } r, s;
        E0126 top: pardo t { polar n = 1; }
        E0126 top: pardo t { pardo u { polar n; } polar n; }
        "#,
    );
}

#[test]
fn every_boundary_resumes() {
    errors_are_as_marked(
        "\
pardo p {
  polar x <3 ERROR
  kodiak; <3 ERROR
  polar y;
  polar z[2]; <3 ERROR
}
polar g = ; <3 ERROR
f(polar, 3 b,  <3 ERROR ERROR
  polar c,
  polar d e) => polar { <3 ERROR
  vomita (1; <3 ERROR
}
polar h(polar n) { <3 ERROR
  n += 1; <3 ERROR
}
oso() => extinto {
  polar a, b, c, d, x, y;
  si a <= b && c != d { <3 ERROR ERROR ERROR
    x = = 1; <3 ERROR
  } sino si x = 1 { <3 ERROR
    escribir(1 + <3 ERROR
  } sino {
    escribir(1,
      2 3, <3 ERROR
      4);
  }
  para i en (0; *; 3) { <3 ERROR
    i = i * ; <3 ERROR
  }
  x = 1 <3 ERROR
  y = 2 <3 ERROR
  escribir(\"abierto); <3 ERROR
  escribir(x) <3 ERROR
}
",
    );
}

#[test]
fn wrong_names_and_types_cause_nothing_more() {
    errors_are_as_marked(
        "\
const polar N = nadie; <3 ERROR
const polar M = 1.5; <3 ERROR
cueva [N] de cueva [M] de polar tabla;
pardo a { b dentro; }
pardo b { a dentro; } <3 ERROR
pardo c { a dentro; fantasma f; } <3 ERROR
pardo enorme { cueva [2000000000] de polar v; } <3 ERROR
pardo mayor { cueva [2] de enorme e; }
f(fantasma x) => fantasma { vomita x->y; }
g(polar n) => polar;
g(kodiak n) => polar { vomita 1; } <3 ERROR
oso() => extinto {
  c v;
  cueva [3] de mayor muchos;
  escribir(v->f->g + tabla[0][0] + f(1) + g(1) + g(1.0));
  falta = 1; <3 ERROR
  escribir(falta + 1 > 2.0);
  polar n = 1.0; <3 ERROR
  kodiak n; <3 ERROR
  n++;
  escribir(3000000000 + uno); <3 ERROR ERROR
}
",
    );
}

/// Takes out each brace of each example in turn, and then doubles each closing one.
#[test]
fn one_wrong_brace_is_one_error_in_its_place() {
    let mut checked = 0;
    for path in support::sources_under("examples") {
        if path.extension().is_none_or(|ending| ending != "bear") {
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        for (at, brace) in source.match_indices(['{', '}']) {
            let (before, after) = (&source[..at], &source[at + 1..]);
            let line = before.rsplit('\n').next().unwrap();
            if line.contains("<3") || line.matches('"').count() % 2 == 1 {
                continue;
            }
            let doubled = (brace == "}").then(|| format!("{before}}}}}{after}"));
            for broken in doubled.into_iter().chain([format!("{before}{after}")]) {
                let found = CASES.errors(&broken);
                let number = before.matches('\n').count() as u32 + 1;
                let is_near =
                    matches!(&found[..], [only] if only.start().line.abs_diff(number) <= 1);
                assert!(is_near, "{}:{number}\n{}", path.display(), shown(&found));
                checked += 1;
            }
        }
    }
    assert!(checked > 100);
}

/// Takes out each `;` that ends a line of an example.
#[test]
fn one_missing_semicolon_is_one_error_on_its_line() {
    for path in support::sources_under("examples") {
        if path.extension().is_none_or(|ending| ending != "bear") {
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        for (at, _) in source.match_indices(";\n") {
            let (before, after) = (&source[..at], &source[at + 1..]);
            if before.rsplit('\n').next().unwrap().contains("<3") {
                continue;
            }
            let broken = format!("{before}{after}");
            let found = CASES.errors(&broken);
            assert_eq!(found.len(), 1, "{}", shown(&found));
            let mended = mended(&broken, &found[0]);
            assert!(mended.as_ref() == Some(&source), "{}", shown(&found));
        }
    }
}

#[test]
fn braces_without_indentation_are_still_one_error() {
    let flat = "f() => extinto {\nsi negro {\nescribir(1);\n}\noso() => extinto {\nf();\n}\n";
    for source in [
        flat,
        "oso() => extinto { si negro { escribir(1); }",
        "oso() => extinto { } }",
    ] {
        let found = CASES.errors(source);
        assert!(
            matches!(&found[..], [only] if only.code() == "E0122"),
            "{}",
            shown(&found)
        );
    }
}

#[test]
fn a_run_stops_after_100_errors() {
    for mistake in [
        "a = ;",
        "a = @;",
        "escribir(1 + 1.0);",
        "nadie#();",
        "nadie# = 1;",
        "}",
    ] {
        let lines = (0..300).map(|n| mistake.replace('#', &n.to_string()) + "\n");
        let source = format!("oso() => extinto {{\n{}}}", lines.collect::<String>());
        let translation =
            crate::support::translate("many.bear", source.as_bytes(), &Default::default());
        assert_eq!(translation.diagnostics().len(), 100, "{mistake}");
        assert!(
            translation.diagnostics()[99].start().line <= 102,
            "{mistake}"
        );
        assert!(translation.omitted().is_some(), "{mistake}");
    }
}

/// What stands in for a wide character, or is written next to one, must not cut it in two.
#[test]
fn mending_keeps_characters_whole() {
    for wide in [
        "÷",
        "×",
        "–",
        "≤",
        "→",
        "⇒",
        "¬",
        "“ñ”",
        "\u{a0}",
        "--<3ñ<3->",
    ] {
        for shape in [
            "oso() => ext@@@into {}",
            "oso() => extinto { a @; @ b; a = 1 < b @ c < 2; a += @; escribir @; }",
            "oso() => extinto {\n  si a {\n    si b {\n      a = @\n}",
            "oso() => extinto {\n  si a {\n    si b {\n      a++;@\n}",
            "oso() => extinto {\n  si a +@\n    a++;\n  }\n}",
        ] {
            let source = shape.replace('@', wide);
            assert!(shown(&CASES.errors(&source)).contains("error["), "{source}");
        }
    }
}

#[test]
fn braces_that_cancel_out_are_both_found() {
    errors_are_as_marked(
        "\
f() => extinto {
  si negro {
    escribir(1); <3 ERROR
  escribir(2);
}
g() => extinto {
  escribir(3);
}
oso() => extinto {
  escribir(4);
}
} <3 ERROR
",
    );
    errors_are_as_marked(
        "\
oso() => extinto {
  escribir(1);
f() => extinto { <3 ERROR
  escribir(2);
}
  escribir(3);
}
",
    );
}

#[test]
fn a_syntax_error_hides_no_foreign_name() {
    errors_are_as_marked(
        "\
len(polar bool) => polar { vomita bool; }
printf(polar n) extinto {} <3 ERROR
f(int n) => polar { <3 ERROR
  printf(n);
  return n; <3 ERROR
}
oso() => extinto {
  panda false, p = true, blanco; <3 ERROR
  si 1 <= len(2) { p = false; } <3 ERROR
  print(p); <3 ERROR
}
",
    );
}

#[test]
fn each_declaration_starts_afresh() {
    errors_are_as_marked(
        "\
f() => extinto {
  polar de; <3 ERROR
  de = 1;
}
oso() => extinto {
  kodiak de; <3 ERROR
}
",
    );
    errors_are_as_marked(
        "\
oso() => extinto {
  para i en (0; 1) {}
  escribir(i); <3 ERROR
  escribir(i);
  para i en (0; 1) {}
  escribir(i); <3 ERROR
}
",
    );
}

#[test]
fn all_that_was_read_is_checked() {
    errors_are_as_marked(
        "\
pardo caja { polar ancho alto fondo; kodiak peso; } <3 ERROR
polar g, tope = ; <3 ERROR
polar sombra;
mitad(polar n) => polar <3 ERROR

rota(polar n) polar { <3 ERROR
  escribir(n + nadie); <3 ERROR
  vomita n;
}
mitad(polar n) => polar { vomita n / ; } <3 ERROR
oso() => extinto {
  polar n = 1 <3 ERROR
  n = negro; <3 ERROR
  n = n + ; <3 ERROR
  n = 2.5; <3 ERROR
  kodiak sombra = ; <3 ERROR
  sombra = 0.5;
  caja c;
  c->alto = rota(g) + tope;
  c->peso = blanco; <3 ERROR
  mientras n = 1 { <3 ERROR
    n = 'a' == 1.0; <3 ERROR
    roloePea;
  }
  si n > 1 {} sino si n >> 1 { escribir(otro); } <3 ERROR ERROR
}
",
    );
}

/// Puts a stray `*` before the end of each line of each example in turn. A wrong type in the first
/// instruction of `oso` must be found as well, and nothing else.
#[test]
fn a_broken_phrase_hides_no_mistake_and_causes_none() {
    let mut checked = 0;
    for path in support::sources_under("examples") {
        if path.extension().is_none_or(|ending| ending != "bear") {
            continue;
        }
        let head = "oso() => extinto {\n";
        let source = fs::read_to_string(&path).unwrap();
        let source = source.replace(head, &format!("{head}  panda equivocado = 0.5\t;\t\n"));
        let line_at = |at: usize| source[..at].matches('\n').count() as u32 + 1;
        let planted = line_at(source.find("equivocado").unwrap());
        for (at, _) in source
            .match_indices(";\n")
            .chain(source.match_indices("{\n"))
        {
            let (before, after) = source.split_at(at);
            if before.rsplit('\n').next().unwrap().contains("<3") {
                continue;
            }
            let found = CASES.errors(&format!("{before} * {after}"));
            let lines: Vec<_> = found.iter().map(|error| error.start().line).collect();
            let mut expected = [planted, line_at(at)];
            expected.sort_unstable();
            assert_eq!(lines, expected, "{}\n{}", path.display(), shown(&found));
            checked += 1;
        }
    }
    assert!(checked > 300);
}
