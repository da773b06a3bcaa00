//! BB beyond the programs of tests/programs/bb: its errors, its limits, and how a program meets
//! its arguments and its memory.

#[path = "../support/mod.rs"]
mod support;

mod fixes;
mod limits;
mod recovery;
mod rules;
mod running;
mod syntax;

use std::fs;
use support::tables::Cases;

const DEFINITIONS: &str = "struct point { x, y : int; } enum color { red, blue }
    var n : int; var d : double; var p : bool; var c : char; var s : string;
    var v : int[3]; var q : point; const K = 2 : int;
    fn twice(m: int) : int { return 2 * m; } fn bump(m: int&) { m += 1; }";

/// A case is the body of `main`, or after `top: ` stands before it, or after `all: ` is the file.
const CASES: Cases = Cases {
    file: "case.bb",
    program: |case| match (case.strip_prefix("top: "), case.strip_prefix("all: ")) {
        (Some(top), _) => format!("{DEFINITIONS}\n{top}\nfn main() {{ }}\n"),
        (_, Some(all)) => all.to_owned(),
        _ => format!("{DEFINITIONS}\nfn main() {{\n{case}\n}}\n"),
    },
};

#[test]
fn the_program_in_the_reference_runs() {
    let page = fs::read_to_string("docs/bb.md").unwrap();
    let (_, rest) = page.split_once("```bb\n").unwrap();
    let (program, _) = rest.split_once("```").unwrap();
    assert_eq!(support::messages("reference.bb", program), "");
    let outcome = support::run_source("reference.bb", program, "4 18 25");
    assert_eq!(outcome.stdout, "day 1: cold\nday 2: mild\nday 3: mild\n");
}
