//! Tries each error's fix on the program. A fix takes in those that its own lines then need, and
//! is withdrawn if it leaves a mistake there.

use crate::diagnostic::{Code, Fix, Report, Reports, codes};
use crate::lang::FrontEnd;
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

/// How many fixes may become one.
const MAX_STEPS: usize = 24;
/// How many bytes are compiled again in all. Past that, fixes are offered untried.
const BUDGET: usize = 4 << 20;

pub fn try_fixes(front_end: &FrontEnd, source: &Source, reports: &mut Reports) {
    if reports.is_full() {
        return;
    }
    let errors: Vec<_> = reports.iter().filter(|r| r.is_error()).cloned().collect();
    let mut budget = BUDGET;
    for (index, report) in reports.iter_mut().filter(|r| r.is_error()).enumerate() {
        let Some(fix) = &report.fix else { continue };
        let others = errors.iter().enumerate().filter(|other| other.0 != index);
        let mut trial = Trial::new(source, others.map(|other| other.1));
        match trial.run(front_end, fix, &mut budget) {
            Verdict::Mends(whole) => report.fix = Some(whole),
            Verdict::Untried => return,
            Verdict::Fails => {
                let guess = report.fix.take().filter(|fix| fix.is_guess);
                report.help = report.help.take().or(guess.map(|fix| fix.message));
            }
        }
    }
}

enum Verdict {
    Mends(Fix),
    Fails,
    Untried,
}

/// A program while fixes are applied to it.
struct Trial<'a> {
    source: &'a Source,
    text: String,
    /// How many bytes at its start, and at its end, are as they were.
    head: usize,
    tail: usize,
    /// The other errors, each with its offset unless a fix has rewritten that part.
    others: Vec<(&'a Report, Option<u32>)>,
}

impl<'a> Trial<'a> {
    fn new(source: &'a Source, others: impl Iterator<Item = &'a Report>) -> Self {
        Self {
            source,
            text: source.text().to_owned(),
            head: usize::MAX,
            tail: usize::MAX,
            others: others.map(|r| (r, Some(r.span.start))).collect(),
        }
    }

    fn run(&mut self, front_end: &FrontEnd, first: &Fix, budget: &mut usize) -> Verdict {
        let (mut step, mut message) = (first.clone(), first.message.clone());
        for _ in 0..MAX_STEPS {
            self.apply(&step);
            let Some(left) = budget.checked_sub(self.text.len()) else {
                return Verdict::Untried;
            };
            *budget = left;
            let mended = Source::new(self.source.name(), self.text.clone());
            let mut found = Reports::default();
            (front_end.compile)(&mended, &mut found);
            let Some((error, is_near)) = self.new_error(&mended, found) else {
                return Verdict::Mends(self.as_one_fix(message, first.is_guess));
            };
            // A name of the wrong type was not the one meant.
            let is_mismatch = [codes::WRONG_TYPE, codes::WRONG_OPERAND].contains(&error.code);
            let may_go_on = is_near && !(first.is_guess && is_mismatch);
            let Some(next) = error.fix.filter(|next| may_go_on && !next.is_guess) else {
                break;
            };
            // A fix of many lines is described and not shown.
            if next.replacement.contains('\n') {
                message.clone_from(&next.message);
            } else if next.message != message && !step.replacement.contains('\n') {
                message = text!("write");
            }
            step = next;
        }
        Verdict::Fails
    }

    fn apply(&mut self, fix: &Fix) {
        let Span { start, end } = fix.span;
        self.head = self.head.min(start as usize);
        self.tail = self.tail.min(self.text.len() - end as usize);
        self.text.replace_range(fix.span.range(), &fix.replacement);
        for (_, offset) in &mut self.others {
            *offset = offset.and_then(|at| match at {
                _ if at < start => Some(at),
                _ if at > end => Some(at - end + start + fix.replacement.len() as u32),
                _ => None,
            });
        }
    }

    /// The first error that the fixes must answer for, and whether it is on their lines. Further
    /// off, a fix may only have brought to light what its mistake hid, so nothing counts but a
    /// first syntax error.
    fn new_error(&self, mended: &Source, found: Reports) -> Option<(Report, bool)> {
        let line = |offset: usize| mended.line(offset as u32);
        let lines = line(self.head)..=line(self.text.len() - self.tail);
        let is_last_of_syntax = !self.others.iter().any(|other| is_syntax(other.0.code));
        let mut others = self.others.clone();
        let mut is_old = |error: &Report| {
            let same = others.iter().position(|&(other, offset)| {
                let is_there = |at| at == error.span.start;
                other.code == error.code && offset.map_or(other.message == error.message, is_there)
            });
            same.map(|index| others.swap_remove(index)).is_some()
        };
        let (errors, _) = found.into_shown();
        errors.into_iter().find_map(|error| {
            let is_near = lines.contains(&mended.line(error.span.start));
            let counts = is_near || is_last_of_syntax && is_syntax(error.code);
            (error.is_error() && !is_old(&error) && counts).then_some((error, is_near))
        })
    }

    fn as_one_fix(&self, message: Text, is_guess: bool) -> Fix {
        Fix {
            message,
            span: Span::new(self.head, self.source.text().len() - self.tail),
            replacement: self.text[self.head..self.text.len() - self.tail].to_owned(),
            is_guess,
        }
    }
}

/// A foreign word is left out, since the checker finds most of those.
fn is_syntax(code: Code) -> bool {
    matches!(code, Code::Error(..200)) && code != codes::FOREIGN_WORD
}
