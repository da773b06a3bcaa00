//! Educativo beyond the programs of tests/programs/educativo: its errors, its limits, the memory of
//! its lists, and random programs against an interpreter.

#[path = "../support/differential/mod.rs"]
mod harness;
#[path = "../support/mod.rs"]
mod support;

mod differential;
mod errors;
mod fixes;
mod limits;
mod recovery;
mod running;

use std::fs;

#[test]
fn the_program_in_the_reference_runs() {
    let page = fs::read_to_string("docs/educativo.md").unwrap();
    let (_, rest) = page.split_once("```educativo\n").unwrap();
    let (program, _) = rest.split_once("```").unwrap();
    assert_eq!(support::messages("reference.edu", program), "");
    let outcome = support::run_source("reference.edu", program, "");
    assert_eq!(outcome.stdout, "De [4, 9] queda 9\n");
}
