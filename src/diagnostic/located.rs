//! A report joined to its source: the diagnostic that users of the library get.

use super::printable::{one_line, shortened};
use super::{Code, Report, human, json};
use crate::locale::Locale;
use crate::source::{Position, Source};
use std::fmt;
use std::sync::Arc;

/// An error or a warning about a program.
#[derive(Clone)]
pub struct Diagnostic {
    code: String,
    message: String,
    pub(super) locale: Locale,
    pub(super) report: Report,
    pub(super) source: Arc<Source>,
}

/// Whether a diagnostic refuses the program. It displays as `error` or `warning`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The program is refused.
    Error,
    /// The program is translated, but probably does not do what its author means.
    Warning,
}

/// A way to write a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageFormat {
    /// With the lines of source involved, and the way to mend them.
    Human,
    /// The same, with a terminal's colours.
    Colored,
    /// `FILE:LINE:COL: error[CODE]: message`
    Short,
    /// A JSON object on one line.
    Json,
}

impl Diagnostic {
    pub(crate) fn list(
        reports: Vec<Report>,
        source: Source,
        language_digit: u16,
        locale: Locale,
    ) -> Vec<Self> {
        let source = Arc::new(source);
        let locate = |report: Report| Self {
            message: shortened(&report.message.spoken(locale)).into_owned(),
            locale,
            code: match report.code {
                Code::Error(number) => format!("E{language_digit}{number:03}"),
                Code::Warning(number) => format!("W{language_digit}{number:03}"),
            },
            report,
            source: Arc::clone(&source),
        };
        reports.into_iter().map(locate).collect()
    }

    /// Its stable code, such as `E0201`, which [`explain`](crate::explain) has a lesson for.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        match self.report.code {
            Code::Error(_) => Severity::Error,
            Code::Warning(_) => Severity::Warning,
        }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the text that it is about starts.
    pub fn start(&self) -> Position {
        self.source.position(self.report.span.start)
    }

    /// The position just after that text.
    pub fn end(&self) -> Position {
        self.source.position(self.report.span.end)
    }

    /// Its text, with no final line end and none of the source's control characters.
    pub fn render(&self, format: MessageFormat) -> String {
        match format {
            MessageFormat::Human => human::render(self, false),
            MessageFormat::Colored => human::render(self, true),
            MessageFormat::Short => self.short(),
            MessageFormat::Json => json::render(self),
        }
    }

    fn short(&self) -> String {
        let (file, message) = (one_line(self.source.name()), one_line(self.message()));
        let Position { line, column } = self.start();
        let (severity, code) = (self.severity(), self.code());
        format!("{file}:{line}:{column}: {severity}[{code}]: {message}")
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.short())
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}
