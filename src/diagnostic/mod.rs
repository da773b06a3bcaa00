//! What the compiler has to say about a program: errors and warnings, and the list of them.

pub mod codes;

use crate::source::Span;

/// A run stops after this many errors.
pub const MAX_ERRORS: usize = 100;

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
    pub message: String,
    pub span: Span,
    /// Written under `span`.
    pub label: Option<String>,
    /// The other places involved, such as the first declaration.
    pub related: Vec<(Span, String)>,
    pub help: Option<String>,
    pub fix: Option<Fix>,
}

/// A change to the source that mends a mistake.
#[derive(Clone, Debug)]
pub struct Fix {
    pub message: String,
    pub span: Span,
    pub replacement: String,
}

impl Report {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            span,
            label: None,
            related: Vec::new(),
            help: None,
            fix: None,
        }
    }

    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.label = Some(text.into());
        self
    }

    pub fn related(mut self, span: Span, text: impl Into<String>) -> Self {
        self.related.push((span, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn fix(
        mut self,
        message: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> Self {
        self.fix = Some(Fix {
            message: message.into(),
            span,
            replacement: replacement.into(),
        });
        self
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
        self.errors += usize::from(matches!(report.code, Code::Error(_)));
        self.found.push(report);
    }

    pub fn append(&mut self, other: Reports) {
        self.errors += other.errors;
        self.found.extend(other.found);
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
}
