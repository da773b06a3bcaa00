//! Checks a loop's indexes once, ahead of it, so that its body is plain C.

use super::Lowerer;
use super::notes::Note;
use crate::Checks;
use crate::analysis::{Counter, Sweep};
use crate::emit::c::code::Code;
use crate::ir::{BinaryOp, Bound, Expr, Loop, Type};

/// The values that a counter takes, as C.
pub struct Course {
    pub first: Code,
    pub step: Code,
    pub end: Code,
    /// What to add to `end` to get the last value allowed.
    pub end_adjustment: i64,
}

impl<'p> Lowerer<'p> {
    pub(super) fn sweeps(&self, repeat: &'p Loop) -> Option<(Vec<Sweep<'p>>, Option<Counter<'p>>)> {
        let is_wanted = self.options.checks == Checks::Needed;
        is_wanted.then(|| self.facts.sweeps(self.program, repeat))?
    }

    pub(super) fn sweep_while(&mut self, repeat: &'p Loop) {
        if let Some((sweeps, Some(counter))) = self.sweeps(repeat) {
            let course = Course {
                first: self.ahead_of_loop(counter.value),
                step: Code::atom(counter.step.to_string()),
                end: self.ahead_of_loop(counter.end),
                end_adjustment: if counter.includes_end {
                    0
                } else {
                    -counter.step.signum()
                },
            };
            self.check_sweeps(&sweeps, course);
        }
    }

    pub(super) fn check_sweeps(&mut self, sweeps: &[Sweep<'p>], course: Course) {
        let wide = |code: Code| Code::cast("int64_t", code);
        let last = match course.end_adjustment {
            0 => course.end,
            ..0 => Code::binary(wide(course.end), "-", Code::atom("1")),
            _ => Code::binary(wide(course.end), "+", Code::atom("1")),
        };
        let mut checked = rustc_hash::FxHashSet::default();
        for sweep in sweeps {
            self.swept.insert(std::ptr::from_ref(sweep.access));
            let offset = match sweep.offset {
                None => Code::atom("0"),
                Some((BinaryOp::Add, by)) => self.ahead_of_loop(by),
                Some((_, by)) => match self.program.evaluate_integer(by) {
                    Some(0..) => Code::prefix("-", self.ahead_of_loop(by)),
                    _ => Code::prefix("-", wide(self.ahead_of_loop(by))),
                },
            };
            let length = self.array_bound(Bound::Length, sweep.array, None).text;
            if !checked.insert((offset.text.clone(), length.clone())) {
                continue;
            }
            let position = self.position(sweep.index.span.start);
            let arguments = [
                &course.first.text,
                &last.text,
                &course.step.text,
                &offset.text,
                &length,
                &position,
            ];
            let check = self.helper("check_rounds", &Type::Void, &arguments.map(String::as_str));
            self.statement_line(check.text);
            self.remark(format!("{}, in every round", self.excerpt(sweep.access)));
            self.note(|| Note::Sweep);
        }
    }

    /// A part of the loop that is evaluated ahead of it too. What was proved of it inside the
    /// loop may not hold here, as when the loop makes no round.
    fn ahead_of_loop(&mut self, expr: &'p Expr) -> Code {
        self.is_ahead_of_loop = true;
        let value = self.value(expr);
        self.is_ahead_of_loop = false;
        self.settle(value)
    }
}
