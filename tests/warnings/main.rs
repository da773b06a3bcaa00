//! What the shared warnings say, and that ordinary programs get none.
//! Which lines they fire on is tested by the programs in `tests/programs/*/warn`, and by the tables
//! beside this file.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod layout;
mod loops;
mod values;

use std::fs;

use support::{messages, sources_under};

/// Snapshots a program beside its warnings, which must all have this code.
fn assert_warns(name: &str, code: &str, source: &str) {
    assert!(
        codes(source).iter().all(|found| found == code) && !codes(source).is_empty(),
        "{:?}",
        codes(source)
    );
    let shown = format!("{source}\n{}", messages("test.bear", source));
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(name, shown) });
}

fn codes(source: &str) -> Vec<String> {
    let translation = support::translate("test.bear", source.as_bytes(), &Default::default());
    let diagnostics = translation.diagnostics().iter();
    diagnostics
        .map(|diagnostic| diagnostic.code().to_owned())
        .collect()
}

#[test]
fn a_read_before_any_assignment_shows_the_declaration() {
    assert_warns(
        "unassigned",
        "W0901",
        "\
oso() => extinto {
  polar total;
  panda listo;
  si listo { total = total + 1; }
}
",
    );
}

#[test]
fn a_function_that_may_reach_its_end_is_named() {
    assert_warns(
        "may_reach_end",
        "W0902",
        "\
signo(polar n) => polar {
  si n > 0 { vomita 1; }
}
oso() => extinto { escribir(signo(1)); }
",
    );
}

#[test]
fn a_constant_index_is_shown_with_the_valid_ones() {
    assert_warns(
        "index",
        "W0903",
        "\
ultimo(cueva [] de polar v) => polar { vomita v[lon(v)]; }
oso() => extinto {
  cueva [3] de polar notas;
  notas[3] = ultimo(notas);
}
",
    );
}

#[test]
fn an_operation_that_must_fail_says_why() {
    assert_warns(
        "certain_failure",
        "W0904",
        "\
const polar GRUPOS = 0;
oso() => extinto {
  escribir(12 / GRUPOS);
  escribir(12 % 0);
  escribir(2 ** -1);
  escribir(a_malayo(241));
  escribir(a_polar(3e9));
}
",
    );
}

#[test]
fn an_overrun_says_that_the_end_is_included() {
    assert_warns(
        "overrun",
        "W0905",
        "\
borrar(cueva [] de polar v) => extinto {
  para i en (0; lon(v)) {
    v[i] = 0;
  }
}
oso() => extinto {
  cueva [10] de polar v;
  para i en (0; 10) { v[i] = i; }
  para i en (0; 9) { v[i] = v[i - 1]; }
  para i en (0; 9) { v[i] = v[i + 1]; }
}
",
    );
}

#[test]
fn an_index_that_falls_can_overrun_too() {
    assert_warns(
        "falling",
        "W0905",
        "\
mostrar(cueva [] de polar v) => extinto {
  para i en (0; lon(v)) { escribir(v[lon(v) - i - 1]); }
  para i en (1; lon(v)) { escribir(v[lon(v) - i]); }
}
oso() => extinto {
  cueva [10] de polar v;
  para i en (0; 9) { v[10 - i] = i; }
  para i en (0; 9) { v[9 - i] = i; }
  para i en (0; 10) { v[9 - i] = i; }
}
",
    );
}

#[test]
fn an_unused_local_is_named() {
    assert_warns(
        "unused",
        "W0906",
        "\
oso() => extinto {
  polar ancho, alto = 2, 3;
  escribir(ancho * ancho);
}
",
    );
}

#[test]
fn unreachable_code_is_shown_with_its_cause() {
    assert_warns(
        "unreachable",
        "W0907",
        "\
oso() => extinto {
  para i en (1; 3) {
    roloePea;
    escribir(i);
  }
  mientras negro {
    escribir('.');
  }
  escribir(\"adiós\");
}
",
    );
}

#[test]
fn ordinary_programs_get_no_warning() {
    let paths = [sources_under("examples"), sources_under("benches")].concat();
    assert!(!paths.is_empty());
    for path in paths {
        assert_eq!(
            messages(&path.to_string_lossy(), fs::read(&path).unwrap()),
            ""
        );
    }
}

#[test]
fn a_constant_condition_guards_the_far_end_of_a_long_chain() {
    let program = |first: &str| {
        let middle = " & negro".repeat(2_000);
        format!("oso() => extinto {{ escribir({first}{middle} & 1 / 0 == 1); }}")
    };
    assert_eq!(codes(&program("negro")), ["W0904"]);
    assert_eq!(codes(&program("blanco")), [""; 0]);
}
