//! Programs at the limits are translated, and those past them get one error.

use crate::errors::CASES;
use crate::support::{check_c, to_c};

fn codes(case: &str) -> Vec<String> {
    let errors = CASES.errors(&CASES.program(case));
    errors.iter().map(|error| error.code().to_owned()).collect()
}

#[test]
fn nesting_stops_at_220_levels() {
    let shapes: [fn(usize) -> String; 8] = [
        |n| format!("mostrar {}n{}", "(".repeat(n), ")".repeat(n)),
        |n| format!("mostrar {}n{}", "(\n ".repeat(n), ")".repeat(n)),
        |n| format!("mostrar {}n{}", "xs[".repeat(n), "]".repeat(n)),
        |n| format!("mostrar {}n{}", "mejor(".repeat(n), ")".repeat(n)),
        |n| format!("mostrar {}p", "no ".repeat(n)),
        |n| format!("mostrar {}n", "-".repeat(n)),
        |n| format!("{}mostrar 1", "evaluar p si pasa: ".repeat(n)),
        |n| {
            (0..n)
                .map(|at| "\t\t".repeat(at) + "mientras p hacer\n")
                .collect()
        },
    ];
    for shape in shapes {
        let c = to_c("deep.edu", CASES.program(&shape(220)));
        assert_eq!(check_c(&c), Ok(()), "{}", shape(2));
        for depth in [221, 1_000] {
            assert_eq!(codes(&shape(depth)), ["E2801"], "{}", shape(2));
        }
    }
}

#[test]
fn long_instructions_are_refused() {
    let sum = |terms: usize| format!("agregar n{} a xs", " + n".repeat(terms));
    assert!(to_c("long.edu", CASES.program(&sum(9_999))).contains("edu_lista_agregar_numero"));
    assert_eq!(codes(&sum(10_000)), ["E2802"]);
    assert_eq!(
        codes(&format!("mostrar p{}", " y p".repeat(10_000))),
        ["E2802"]
    );
    assert_eq!(
        codes(&format!("mostrar n{}", "\n + n".repeat(130_000))),
        ["E2802"]
    );
}

#[test]
fn a_flood_of_mistakes_gives_few_errors() {
    for line in [
        "si no pasa:",
        "si pasa:",
        "finFuncion",
        "x = 1",
        "mostrar ;",
        "}",
        "anotar t = 1",
    ] {
        let count = codes(&format!("{line}\n").repeat(20_000)).len();
        assert!((1..=100).contains(&count), "{line}: {count}");
    }
}
