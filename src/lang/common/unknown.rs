//! Names that nothing declares. A misspelling is reported wherever it stands, and a missing
//! declaration once.

use crate::text;
use rustc_hash::FxHashSet;

use super::names::{Name, name_at};
use crate::diagnostic::{MAX_ERRORS, Report};
use crate::ir::Variable;
use crate::source::{Source, Span};

#[derive(Debug)]
pub struct UnknownNames<'s> {
    source: &'s Source,
    /// Those that need no second report, each with its kind: `variable`, `function`.
    reported: FxHashSet<(&'static str, Name<'s>)>,
    /// They wait for the end of the function, which may declare them too late.
    variables: Vec<Report>,
}

impl<'s> UnknownNames<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self {
            source,
            reported: FxHashSet::default(),
            variables: Vec::new(),
        }
    }

    pub fn is_reported(&self, kind: &'static str, name: Span) -> bool {
        self.reported.contains(&(kind, name_at(self.source, name)))
    }

    /// Takes note of the report about a name. One whose fix is to change the name is a misspelling.
    pub fn remember(&mut self, kind: &'static str, report: &Report) {
        if report
            .fix
            .as_ref()
            .is_none_or(|fix| fix.span != report.span)
        {
            let name = name_at(self.source, report.span);
            self.reported.insert((kind, name));
        }
    }

    /// Takes note that a variable was declared, so a later use with none in sight is a new mistake.
    pub fn forget_variable(&mut self, name: Span) {
        if !self.reported.is_empty() {
            self.reported
                .remove(&("variable", name_at(self.source, name)));
        }
    }

    /// Keeps the report about a variable for [`Self::take_variables`].
    pub fn hold_variable(&mut self, report: Report) {
        self.remember("variable", &report);
        self.variables.push(report);
    }

    /// Whether more variables are held than would be shown.
    pub fn is_full(&self) -> bool {
        self.variables.len() > MAX_ERRORS
    }

    /// Ends a definition, and gives its reports. One of its `locals` may be what a name meant.
    pub fn take_variables(&mut self, locals: &[Variable]) -> Vec<Report> {
        let mut reports = std::mem::take(&mut self.variables);
        for report in &mut reports {
            let name = name_at(self.source, report.span);
            if let Some(local) = locals.iter().find(|local| local.name == name)
                && report.related.is_empty()
            {
                let line = |span: Span| self.source.line(span.start);
                let note = match line(local.span) < line(report.span) {
                    true => text!("this one lasts only to the end of its block"),
                    false => text!("it can be used only after this declaration"),
                };
                (report.fix, report.help) = (None, None);
                report.related.push((local.span, note));
            }
            self.reported.remove(&("variable", name));
        }
        reports
    }
}
