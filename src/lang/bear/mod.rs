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
use crate::text;
use syntax::Body;

pub static FRONT_END: FrontEnd = FrontEnd {
    name: "bear",
    endings: &["bear", "oso"],
    digit: 0,
    vocabulary: &VOCABULARY,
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
    array_noun: crate::Text::code("cueva"),
    the_array: text!("the cueva"),
    this_array: text!("this cueva"),
    record: "pardo",
    union: "grizzli",
    true_word: "negro",
    false_word: "blanco",
    and_operator: "&",
    or_operator: "|",
    read: "leer",
    write: "escribir",
    return_word: "vomita",
    if_word: "si",
    count_loop: "para",
    counting_down: text!(
        "a `para` only counts up; to count down, write `polar i = 10; mientras i >= 1 { … i--; }`"
    ),
    stepping: text!("the order is `(start; step; end)`, as in `para i en (0; 2; 10)`"),
    block: "{ … }",
    reference: "^",
    field_selector: "->",
};

fn compile(source: &Source, reports: &mut Reports) -> Option<Program> {
    let mut attempt = Attempt::new(source, &[]);
    if attempt.reports.has_errors() && !attempt.hearts.is_empty() {
        // If the program is better with `x <3` as a comparison, the hearts are what is wrong.
        let second = Attempt::new(source, &attempt.hearts);
        if second.errors() < attempt.errors() {
            attempt.reports = second.reports;
            explain::blame_hearts(source, &attempt.hearts, &mut attempt.reports);
        }
    }
    reports.append(attempt.reports);
    attempt.program
}

#[derive(Default)]
struct Attempt {
    program: Option<Program>,
    reports: Reports,
    syntax_errors: usize,
    /// The offsets at which `<3` might have been meant as a comparison.
    hearts: Vec<u32>,
}

impl Attempt {
    /// Reads and checks a program, with `<3` as a comparison at the given offsets.
    fn new(source: &Source, comparisons: &[u32]) -> Self {
        let mut attempt = Self::default();
        let reports = &mut attempt.reports;
        let scanned = scan::scan(source, comparisons, reports).map(|(scanned, hearts)| {
            attempt.hearts = hearts;
            scanned
        });
        let check = |file, complete: &mut dyn FnMut(&mut Body)| {
            let mut checked = Reports::default();
            (check::check(source, file, complete, &mut checked), checked)
        };
        if let Some(scanned) = scanned.as_ref().filter(|_| !reports.has_errors())
            && let Some((program, checked)) = parse::parse_ahead(source, scanned, check)
        {
            reports.append(checked);
            return Self { program, ..attempt };
        }
        let parsed = scanned.and_then(|scanned| parse::parse(source, scanned, reports));
        attempt.syntax_errors = reports.error_count();
        if let Some((file, unread)) = parsed {
            let (program, checked) = check(file, &mut |_| {});
            unread.merge(source, &words::LEXICON, checked, reports);
            attempt.program = program.filter(|_| !reports.has_errors());
        }
        attempt
    }

    fn errors(&self) -> (usize, usize) {
        (self.syntax_errors, self.reports.error_count())
    }
}
