//! Prints programs as source text, with only the parentheses that precedence demands.

mod bb;
mod bear;

use crate::make::*;
use crate::tree::*;

/// An expression's text, and how tightly it binds: the higher, the tighter.
struct Printed(String, u8);

const ATOM: u8 = u8::MAX;

impl Printed {
    fn at_least(self, level: u8) -> String {
        if self.1 < level {
            format!("({})", self.0)
        } else {
            self.0
        }
    }
}

fn list<T>(items: &[T], print: impl Fn(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(", ")
}

fn braces(lines: impl Iterator<Item = String>) -> String {
    let body: String = lines
        .map(|text| format!("  {}\n", text.replace('\n', "\n  ")))
        .collect();
    format!("{{\n{body}}}")
}

fn character(code: i64) -> String {
    match code {
        0 => r"'\0'".into(),
        _ => format!("'{}'", (code as u8).escape_ascii()),
    }
}

/// One source file. With several programs, it first reads the position of the one to run.
pub fn source(programs: &[&Program]) -> String {
    let dialect = programs[0].dialect;
    let mut text = String::new();
    let mut start = programs[0].entry().clone();
    let is_pack = programs.len() > 1;
    for program in programs {
        let functions = &program.functions[..program.functions.len() - usize::from(!is_pack)];
        text += &match dialect {
            Dialect::Bear => bear::definitions(program, functions),
            Dialect::Bb => bb::definitions(program, functions),
        };
    }
    if is_pack {
        start.body = dispatch(programs);
    }
    start.name = main_name(dialect).into();
    text + &match dialect {
        Dialect::Bear => bear::function(&start),
        Dialect::Bb => bb::function(&start),
    }
}

pub fn main_name(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Bear => "oso",
        Dialect::Bb => "main",
    }
}

fn dispatch(programs: &[&Program]) -> Block {
    let name: Name = "chosen".into();
    let chosen = variable(&name, &INT);
    let calls = programs.iter().zip(0..).map(|(program, position)| {
        let start = Stmt::Call(program.entry().name.clone(), vec![]);
        when(binary(&chosen, Op::Equal, &int(position)), vec![start])
    });
    [
        Stmt::Declare(declare(&name, &INT, None)),
        Stmt::Read(chosen.clone(), vec![]),
    ]
    .into_iter()
    .chain(calls)
    .collect()
}
