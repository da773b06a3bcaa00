//! Educativo beyond the programs of tests/programs/educativo: its errors, its limits, its C and
//! the memory of its lists.

#[path = "../support/mod.rs"]
mod support;

mod errors;
mod limits;
mod running;

use std::fs;

#[test]
fn the_c_of_each_example() {
    let examples = support::sources_under("examples").into_iter();
    for path in examples.filter(|path| path.extension().unwrap() == "edu") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let c = support::to_c(name, fs::read(&path).unwrap());
        let program = c.split_once("\nint main(").unwrap().0;
        insta::assert_snapshot!(name.replace('.', "_"), program);
    }
}

#[test]
fn the_program_in_the_reference_runs() {
    let page = fs::read_to_string("docs/educativo.md").unwrap();
    let (_, rest) = page.split_once("```educativo\n").unwrap();
    let (program, _) = rest.split_once("```").unwrap();
    assert_eq!(support::messages("reference.edu", program), "");
    let outcome = support::run_source("reference.edu", program, "");
    assert_eq!(outcome.stdout, "De [4, 9] queda 9\n");
}
