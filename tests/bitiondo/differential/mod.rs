//! Random programs must print the same and end the same way when compiled as when interpreted.

mod generate;
mod interpret;
mod tree;

use crate::harness::{Case, GROUP, Language};

const BITIONDO: Language = Language {
    ending: "bto",
    main: "program",
    case,
    join: |parts| format!("begin\nint part;\ninput part;\n{parts}end\n"),
    wire: |c| c,
};

#[test]
fn programs_behave_as_interpreted() {
    BITIONDO.compare();
}

#[test]
fn programs_both_finish_and_fail() {
    BITIONDO.assert_varied();
}

fn case(seed: u64) -> Case {
    let program = generate::program(seed);
    let run = interpret::run(&program, seed);
    let (part, text) = (seed % GROUP, tree::Stmt::Block(program));
    Case {
        alone: format!("{text}\n"),
        shared: format!("if (part == {part}) {text}\n"),
        choice: format!("{part}\n"),
        run,
    }
}
