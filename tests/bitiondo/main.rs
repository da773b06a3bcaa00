//! Bitiondo beyond the programs of tests/programs/bitiondo: its errors, its limits, its run-time
//! support, and its operations on bits against a model of them.

#[path = "../support/mod.rs"]
mod support;

mod errors;
mod limits;
mod model;
mod running;

use std::fs;

#[test]
fn the_c_of_each_example() {
    let examples = support::sources_under("examples").into_iter();
    for path in examples.filter(|path| path.extension().unwrap() == "bto") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let c = support::to_c(name, fs::read(&path).unwrap());
        let program = c.split_once("\nint main(").unwrap().0;
        insta::assert_snapshot!(name.replace('.', "_"), program);
    }
}

#[test]
fn the_program_in_the_reference_compiles() {
    let page = fs::read_to_string("docs/bitiondo.md").unwrap();
    let (_, rest) = page.split_once("```bitiondo\n").unwrap();
    let (program, _) = rest.split_once("```").unwrap();
    assert_eq!(support::messages("reference.bto", program), "");
    let outcome = support::run_source("reference.bto", program, "0b00101100\n");
    assert_eq!(outcome.stdout, "0b00110100 has 3 ones\n");
}
