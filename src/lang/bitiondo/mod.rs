//! The front end of Bitiondo, a language for operations on sets of bits.
//!
//! `scan` takes out the comments, `parse` builds the tree of `syntax` with `grammar.pest`,
//! `explain` words what the grammar refuses, and `check` turns the tree into the typed IR.

mod check;
mod explain;
mod parse;
mod scan;
mod syntax;
mod translate;
mod words;

use super::FrontEnd;
use crate::diagnostic::Reports;
use crate::ir::{Program, Vocabulary};
use crate::source::Source;
use crate::text;

pub static FRONT_END: FrontEnd = FrontEnd {
    name: "bitiondo",
    endings: &["bto"],
    digit: 1,
    vocabulary: &VOCABULARY,
    defines_initial_values: true,
    compile,
};

static VOCABULARY: Vocabulary = Vocabulary {
    language: "Bitiondo",
    prefix: "bto",
    bool_type: "bool",
    char_type: "",
    text_type: "text",
    int_types: ["int"; 4],
    float_types: [""; 2],
    array: "bits",
    array_noun: crate::Text::code("bits"),
    the_array: text!("the bits"),
    this_array: text!("this bits"),
    record: "",
    union: "",
    true_word: "true",
    false_word: "false",
    and_operator: "&&",
    or_operator: "||",
    read: "input",
    write: "output",
    return_word: "",
    if_word: "if",
    count_loop: "forbits",
    counting_down: text!(
        "to count down, test the lower end and give a negative step, as in `for (i = 10; i >= 1; -1)`"
    ),
    stepping: text!("the step comes last, as in `for (i = 0; i < 10; 2)`"),
    block: "begin … end",
    reference: "",
    field_selector: "",
};

fn compile(source: &Source, reports: &mut Reports) -> Option<Program> {
    let (file, unread) = parse::parse(source, reports)?;
    let mut checked = Reports::default();
    let program = check::check(source, file, &mut checked);
    unread.merge(source, &words::LEXICON, checked, reports);
    program.filter(|_| !reports.has_errors())
}
