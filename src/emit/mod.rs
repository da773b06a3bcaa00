//! From the IR and the facts about it to the text of a C file, in passes over a `tree` of C:
//! `lower`, `parameters`, `release`, `instrument`, `portable`, `unused`, `name` and `print`. In
//! debug builds `verify` checks the result. They take one part of the file at a time, so that a long
//! program's tree stays small.

mod instrument;
mod lower;
mod name;
mod parameters;
mod portable;
mod print;
mod release;
mod tree;
mod unused;
mod verify;

pub use instrument::MOST_BYTES;

use crate::analysis::Facts;
use crate::diagnostic::Report;
use crate::ir::{Program, Vocabulary};
use crate::locale::Locale;
use crate::source::Source;
use crate::{Checks, Watch};
use instrument::Instruments;
use lower::Lowerer;
use name::Names;
use parameters::Trimmer;
use print::Draft;
use verify::Verifier;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    pub checks: Checks,
    pub locale: Locale,
    pub annotate: bool,
    pub line_directives: bool,
    /// The name by which the C includes [`Listing::header`].
    pub support: Option<&'a str>,
    /// Fills [`Listing::lines`].
    pub collect_notes: bool,
    pub watch: Watch,
    /// A diagnosed run warns of arithmetic that wraps or stops being finite.
    pub warns: bool,
}

impl Options<'_> {
    fn prints_origins(self) -> bool {
        self.annotate || self.collect_notes || self.line_directives
    }

    fn is_translated(self) -> bool {
        self.locale != Locale::default()
    }

    fn is_instrumented(self) -> bool {
        self.watch >= Watch::Failures
    }
}

pub struct Listing {
    pub text: String,
    /// The run-time support, if it is not in the text.
    pub header: Option<String>,
    pub needs_maths: bool,
    /// One for each line of the text.
    pub lines: Vec<Line>,
    /// The index of the first line of the run-time support's bodies.
    pub support_start: usize,
    /// What the page of a traced run must know of the program.
    pub description: Option<serde_json::Value>,
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The first and last lines of the instruction that it translates.
    pub source_lines: Option<(u32, u32)>,
    pub notes: Vec<String>,
}

/// What every pass may read.
#[derive(Clone, Copy)]
struct Context<'p> {
    program: &'p Program,
    facts: &'p Facts<'p>,
    source: &'p Source,
    words: &'static Vocabulary,
    options: Options<'p>,
}

pub fn emit<'p>(
    program: &'p Program,
    facts: &'p Facts<'p>,
    source: &'p Source,
    words: &'static Vocabulary,
    options: Options<'p>,
) -> Result<Listing, Box<Report>> {
    let context = Context {
        program,
        facts,
        source,
        words,
        options,
    };
    let mut lowerer = Lowerer::new(context);
    let (mut trimmer, mut names) = (Trimmer::new(context, &lowerer.unit), Names::new(context));
    let (mut verifier, mut draft) = (Verifier::default(), Draft::default());
    let (mut instruments, is_traced) = (Instruments::new(context), options.watch == Watch::Steps);
    while let Some(unit) = lowerer.next_part() {
        // A trace draws every array, and so needs every length.
        if !is_traced {
            trimmer.trim(context, unit);
        }
        release::release(context, unit)?;
        instruments.add(context, unit);
        portable::ask_for_portability(context, unit);
        unused::mention_unused(context, unit);
        names.add(unit);
        debug_assert_eq!(verifier.verify(context, unit, &names), Ok(()));
        draft.add(context, unit, &names);
    }
    Ok(Listing {
        description: is_traced.then(|| instruments.describe(context)),
        ..draft.finish(context, &lowerer.unit, &names, &instruments.sites)
    })
}
