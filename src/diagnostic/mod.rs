//! What the compiler has to say about a program: errors and warnings, and the list of them.

pub mod codes;
mod excerpt;
pub mod file_codes;
mod human;
mod json;
mod located;
pub mod printable;

pub use human::marked;
pub use located::{Diagnostic, MessageFormat, Severity};

use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// A run stops after this many errors.
pub const MAX_ERRORS: usize = 100;
/// No more warnings than this are shown.
const MAX_WARNINGS: usize = 100;

/// The kind of a mistake. The printed code puts the language's digit before its three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Error(u16),
    Warning(u16),
}

/// One mistake, with the places involved and the way to mend it.
#[derive(Clone, Debug)]
pub struct Report {
    pub code: Code,
    /// One line that stands on its own, since the short format shows nothing else.
    pub message: Text,
    pub span: Span,
    /// Written under `span`.
    pub label: Option<Text>,
    /// The other places involved, such as the first declaration.
    pub related: Vec<(Span, Text)>,
    pub help: Option<Text>,
    pub fix: Option<Fix>,
}

/// A change to the source that mends a mistake.
#[derive(Clone, Debug)]
pub struct Fix {
    pub message: Text,
    pub span: Span,
    pub replacement: String,
    /// It rests on no more than the likeness of two names.
    pub is_guess: bool,
}

impl Report {
    pub fn new(code: Code, span: Span, message: Text) -> Self {
        Self {
            code,
            message,
            span,
            label: None,
            related: Vec::new(),
            help: None,
            fix: None,
        }
    }

    pub fn label(mut self, text: Text) -> Self {
        self.label = Some(text);
        self
    }

    pub fn related(mut self, span: Span, text: Text) -> Self {
        self.related.push((span, text));
        self
    }

    pub fn help(mut self, text: Text) -> Self {
        self.help = Some(text);
        self
    }

    pub fn fix(mut self, message: Text, span: Span, replacement: impl Into<String>) -> Self {
        self.fix = Some(Fix {
            message,
            span,
            replacement: replacement.into(),
            is_guess: false,
        });
        self
    }

    pub fn is_error(&self) -> bool {
        matches!(self.code, Code::Error(_))
    }
}

/// The reports of one run, in the order in which they were found.
#[derive(Debug, Default)]
pub struct Reports {
    found: Vec<Report>,
    errors: usize,
}

impl Reports {
    pub fn add(&mut self, report: Report) {
        self.errors += usize::from(report.is_error());
        self.found.push(report);
    }

    /// For a checker, which goes on after the last error that will be shown.
    pub fn add_unless_full(&mut self, report: Report) {
        if !self.is_full() {
            self.add(report);
        }
    }

    pub fn append(&mut self, other: Reports) {
        self.errors += other.errors;
        self.found.extend(other.found);
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Report> {
        self.found.iter()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Report> {
        self.found.iter_mut()
    }

    pub fn into_iter(self) -> impl Iterator<Item = Report> {
        self.found.into_iter()
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether there are more errors than will be shown, so that looking on is wasted work.
    pub fn is_full(&self) -> bool {
        self.errors > MAX_ERRORS
    }

    /// The reports to show, each once and in source order, and a line about any that are left out.
    pub fn into_shown(self) -> (Vec<Report>, Option<Text>) {
        let stopped = self.is_full();
        let mut shown = self.found;
        shown.sort_by_key(|report| report.span.start);
        shown.dedup_by(|a, b| (a.code, a.span, &a.message) == (b.code, b.span, &b.message));
        let (mut errors, mut warnings) = (0, 0);
        shown.retain(|report| {
            let (count, limit) = match report.code {
                Code::Error(_) => (&mut errors, MAX_ERRORS),
                Code::Warning(_) => (&mut warnings, MAX_WARNINGS),
            };
            *count += 1;
            *count <= limit
        });
        let omitted = if stopped {
            Some(text!(
                "stopped after {limit} errors; mend these and try again",
                limit = MAX_ERRORS
            ))
        } else if warnings > MAX_WARNINGS {
            Some(text!(
                "only the first {limit} of {warnings} warnings are shown",
                limit = MAX_WARNINGS,
                warnings
            ))
        } else {
            None
        };
        (shown, omitted)
    }
}
