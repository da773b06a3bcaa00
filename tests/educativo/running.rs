//! What programs do at run time that no folder of tests/programs can say.

use crate::support::{Compiler, Outcome, run, run_source, to_c};
use std::process::Command;

/// Runs a program in 30 MB of address space.
#[cfg(target_os = "linux")]
fn in_little_memory(source: &str) -> Outcome {
    let executable = Compiler::PLAIN.compile(&to_c("p.edu", source)).unwrap();
    let mut shell = Command::new("sh");
    let script = "ulimit -v 30000; exec \"$0\"";
    run(shell.args(["-c", script]).arg(executable.path()), "")
}

#[test]
#[cfg(target_os = "linux")]
fn a_million_elements_and_their_copies_run_in_constant_memory() {
    let outcome = in_little_memory(
        "INICIO
        funcion lista<numero> copia(lista<numero> xs)
            anotar lista<numero> otra = xs
            retornar xs
        finFuncion
        anotar lista<numero> xs = vacia
        anotar numero i = 1
        mientras i <= 1000000 hacer
            agregar i a xs
            anotar i = i + 1
        mientras copia(xs)[1] < 20 hacer
            anotar xs = copia(xs)
            anotar xs[1] = xs[1] + 1
        mostrar xs[1] + \" \" + xs[1000000]
        FIN.",
    );
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (Some(0), "20 1000000\n")
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_a_run_time_error() {
    let outcome = in_little_memory(
        "INICIO\nanotar lista<nota> xs = vacia\nmientras aprobado hacer\n agregar 1 a xs\nFIN.",
    );
    assert_eq!(outcome.status, Some(70));
    let message = "p.edu:4:2: runtime error: out of memory";
    assert!(outcome.stderr.starts_with(message), "{}", outcome.stderr);
}

#[test]
fn every_way_into_a_nota_or_a_lista_is_checked() {
    let nota = "a nota must be 1 to 10, but it is 0";
    let index = "index 0 is outside the lista, whose indexes are 1 to 1";
    for (instruction, place, message) in [
        ("anotar nota m = n", "8:17", nota),
        ("anotar xs[1] = n", "8:16", nota),
        ("agregar n a xs", "8:9", nota),
        ("mostrar menos(n)", "8:15", nota),
        ("mostrar menos(1)", "3:11", nota),
        ("quitar en xs[n]", "8:11", index),
    ] {
        let source = format!(
            "INICIO\nfuncion nota menos(nota m)\n retornar m - 1\nfinFuncion\n\
             anotar lista<nota> xs = vacia\nagregar 5 a xs\nanotar numero n = xs[1] - 5\n\
             {instruction}\nFIN."
        );
        let outcome = run_source("p.edu", source, "");
        let expected = format!("p.edu:{place}: runtime error: {message}\n");
        assert_eq!((outcome.status, outcome.stderr), (Some(70), expected));
    }
}

#[test]
fn a_nota_that_must_be_in_range_is_not_checked() {
    let source = "INICIO
        anotar lista<nota> xs = vacia
        anotar numero i = 1
        mientras i <= 10 hacer
            agregar i a xs
            anotar i = i + 1
        anotar nota media = (xs[1] + xs[2]) / 2
        anotar i = xs[3] * 7
        evaluar i entre 1 y 10
            si pasa: anotar media = i
        mostrar media
        FIN.";
    assert!(!to_c("p.edu", source).contains("edu_within"));
    assert!(to_c("p.edu", source.replace("/ 2", "/ 1")).contains("edu_within"));
}
