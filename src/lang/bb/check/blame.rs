//! A slip in a function's head shows at every use of it. Such errors are gathered into one.

use super::Checker;
use crate::diagnostic::{MAX_ERRORS, Report};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// How many places an error points at, besides its own.
const PLACES_SHOWN: usize = 5;

/// What a use has against a declaration.
#[derive(PartialEq)]
enum Complaint {
    /// It says this.
    Message(Text),
    /// It takes a parameter for an array.
    NoArray,
}

#[derive(Default)]
pub struct Blame(Vec<(Span, Complaint, Report)>);

impl Blame {
    pub fn is_full(&self) -> bool {
        self.0.len() > MAX_ERRORS
    }

    fn add(&mut self, declared: Span, complaint: Complaint, report: Report) {
        let mut held = self.0.iter_mut();
        match held.find(|held| (held.0, &held.1) == (declared, &complaint)) {
            Some((.., first))
                if first.related.len() < PLACES_SHOWN && first.span != report.span =>
            {
                first
                    .related
                    .push((report.span, text!("this goes wrong in the same way")));
            }
            Some(_) => {}
            None => self.0.push((declared, complaint, report)),
        }
    }
}

impl Checker<'_> {
    /// Like [`fail`](Self::fail), where the slip may be in what is `declared`. An error with a fix
    /// stays apart, since each place needs its own.
    pub(super) fn blame<T>(&mut self, declared: Span, report: Report) -> Option<T> {
        if report.fix.is_some() {
            return self.fail(report);
        }
        let complaint = Complaint::Message(report.message.clone());
        self.blame.add(declared, complaint, report);
        None
    }

    /// For a parameter that is indexed, or is given an array, but has no `[]`.
    pub(super) fn blame_brackets<T>(&mut self, parameter: Span, report: Report) -> Option<T> {
        let help =
            text!("a parameter that takes an array has `[]` after its type, as in `v: int[]`");
        let report = report.related(parameter, text!("the parameter")).help(help);
        self.blame.add(parameter, Complaint::NoArray, report);
        None
    }

    pub(super) fn report_blame(&mut self) {
        for (.., report) in std::mem::take(&mut self.blame.0) {
            self.report(report);
        }
    }
}
