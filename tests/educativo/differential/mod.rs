//! Random programs must print the same and end the same way when compiled as when interpreted.

mod generate;
mod interpret;
mod tree;

use crate::harness::{Case, GROUP, Language};
use tree::{Stmt, written};

/// Educativo has no input, so a shared file's C gets `getchar()` in the place of this number. It
/// passes through a list, where bear2c cannot follow it.
const CHOICE: &str = "918273645";

const EDUCATIVO: Language = Language {
    ending: "edu",
    main: "programa",
    case,
    join: |parts| {
        format!(
            "INICIO\nanotar lista<numero> parte = vacia\nagregar {CHOICE} a parte\n{parts}FIN.\n"
        )
    },
    wire: |c| format!("int getchar(void);\n{}", c.replace(CHOICE, "getchar()")),
};

#[test]
fn programs_behave_as_interpreted() {
    EDUCATIVO.compare();
}

#[test]
fn programs_both_finish_and_fail() {
    EDUCATIVO.assert_varied();
}

fn case(seed: u64) -> Case {
    let program = generate::program(seed);
    let run = interpret::run(&program);
    let choice = b'A' + (seed % GROUP) as u8;
    Case {
        alone: format!("INICIO\n{}FIN.\n", written(&program, 0)),
        shared: when_chosen(program, choice),
        choice: char::from(choice).into(),
        run,
    }
}

/// Leaves the functions and the variables at the top level, and puts all that runs in a block.
fn when_chosen(program: Vec<Stmt>, choice: u8) -> String {
    let (mut top, mut block) = (vec![], vec![]);
    for statement in program {
        match statement {
            Stmt::Define(_) => top.push(statement),
            Stmt::Declare(ty, name, value) => {
                top.push(Stmt::Declare(ty, name.clone(), ty.initial()));
                block.push(Stmt::Assign(name, value));
            }
            _ => block.push(statement),
        }
    }
    let (top, block) = (written(&top, 0), written(&block, 1));
    format!("{top}evaluar parte[1] == {choice}\nsi pasa:\n{block}")
}
