//! BB's front end.
//!
//! `scan` takes out the comments, `parse` builds the tree of `syntax` with `grammar.pest`,
//! `explain` words what the grammar refuses, and `check` turns the tree into the typed IR.

mod check;
mod explain;
mod parse;
mod scan;
mod syntax;
mod words;

use super::FrontEnd;
use crate::diagnostic::Reports;
use crate::ir::{Program, Vocabulary};
use crate::source::Source;
use crate::text;

pub static FRONT_END: FrontEnd = FrontEnd {
    name: "bb",
    endings: &["bb"],
    digit: 3,
    vocabulary: &VOCABULARY,
    defines_initial_values: true,
    compile,
};

static VOCABULARY: Vocabulary = Vocabulary {
    language: "BB",
    prefix: "bb",
    bool_type: "bool",
    char_type: "char",
    text_type: "string",
    int_types: ["int8", "int16", "int", "long"],
    float_types: ["float", "double"],
    array: "array",
    array_noun: text!("array"),
    the_array: text!("the array"),
    this_array: text!("this array"),
    record: "struct",
    union: "union",
    true_word: "true",
    false_word: "false",
    and_operator: "&&",
    or_operator: "||",
    read: "grab!",
    write: "print!",
    return_word: "return",
    if_word: "if",
    count_loop: "for",
    counting_down: text!("to count down, give the second value too, as in `for int i: 10, 9..0`"),
    stepping: text!(
        "a range gives its first value, its second and then its end, as in `for int i: 0, 2..10`"
    ),
    block: "{ … }",
    reference: "&",
    field_selector: ".",
};

/// What could be read is checked even after a syntax error, so that one run shows every mistake.
fn compile(source: &Source, reports: &mut Reports) -> Option<Program> {
    let (file, comments, unread) = parse::parse(source, reports)?;
    let mut checked = Reports::default();
    let program = check::check(source, &file, &mut checked);
    unread.merge(source, &words::LEXICON, checked, reports);
    let program = program.filter(|_| !reports.has_errors())?;
    Some(Program {
        comments,
        ..program
    })
}
