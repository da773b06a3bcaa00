//! The emitter's interface. It writes no program yet, and the C that it gives says so.

use crate::ir::{Program, Vocabulary};
use crate::source::Source;

pub enum Checks {
    Needed,
    All,
    None,
}

pub struct Options {
    pub checks: Checks,
    pub annotate: bool,
    pub line_directives: bool,
    pub collect_notes: bool,
}

pub struct Line {
    pub source_lines: Option<(u32, u32)>,
    pub notes: Vec<String>,
}

pub struct Listing {
    pub text: String,
    pub needs_maths: bool,
    pub lines: Vec<Line>,
    pub support_start: usize,
}

pub fn emit(_: &Program, _: &Source, _: &Vocabulary, _: Options) -> Listing {
    Listing {
        text: "#error \"this version of bear2c has no emitter\"\n".to_owned(),
        needs_maths: false,
        lines: Vec::new(),
        support_start: 1,
    }
}
