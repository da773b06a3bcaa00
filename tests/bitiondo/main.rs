//! Bitiondo beyond the programs of tests/programs/bitiondo: its errors, its limits, its run-time
//! support, and random programs against an interpreter.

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
fn the_program_in_the_reference_compiles() {
    let page = fs::read_to_string("docs/bitiondo.md").unwrap();
    let (_, rest) = page.split_once("```bitiondo\n").unwrap();
    let (program, _) = rest.split_once("```").unwrap();
    assert_eq!(support::messages("reference.bto", program), "");
    let outcome = support::run_source("reference.bto", program, "0b00101100\n");
    assert_eq!(outcome.stdout, "0b00110100 has 3 ones\n");
}
