//! Bear's front end. Bear is by Gabriela Limonta and José Luis Jiménez.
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

pub static FRONT_END: FrontEnd = FrontEnd {
    name: "bear",
    endings: &["bear", "oso"],
    digit: 0,
    vocabulary: &VOCABULARY,
    lessons: include_str!("../../../docs/errors/bear.md"),
    defines_initial_values: false,
    compile,
};

static VOCABULARY: Vocabulary = Vocabulary {
    language: "Bear",
    prefix: "bear",
    bool_type: "panda",
    char_type: "malayo",
    text_type: "hormiguero",
    int_types: ["polar"; 4],
    float_types: ["kodiak"; 2],
    array: "cueva",
    record: "pardo",
    union: "grizzli",
    true_word: "negro",
    false_word: "blanco",
    read: "leer",
    write: "escribir",
    return_word: "vomita",
    count_loop: "para",
    counting_down: "a `para` only counts up; to count down, write `polar i = 10; mientras i >= 1 { … i--; }`",
    reference: "^",
};

/// Only a program with no syntax error is checked, so that no error follows from one.
fn compile(source: &Source, reports: &mut Reports) -> Option<Program> {
    let (file, hearts) = parse::parse(source, reports)?;
    let mut found = Reports::default();
    let program = check::check(source, file, &mut found);
    // `si x <3 { … }` leaves a `si` that takes the next line for its body, and that may parse.
    if found.has_errors()
        && !hearts.is_empty()
        && let Some(file) = parse::parse_comparing(source, &hearts)
    {
        let mut without_hearts = Reports::default();
        check::check(source, file, &mut without_hearts);
        if without_hearts.error_count() < found.error_count() {
            found = without_hearts;
            explain::blame_hearts(source, &hearts, &mut found);
        }
    }
    reports.append(found);
    program
}
