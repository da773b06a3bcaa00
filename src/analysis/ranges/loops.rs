//! Runs loops: enters each with guesses at what it changes, and verifies them after one round.

use std::mem::{replace, take};

use super::guess::{Guesses, MAX_PASSES, Setting};
use super::state::State;
use super::value::{Range, Value};
use super::{Analyser, Counting};
use crate::ir::{CompareOp, Count, Loop, LoopId, LoopKind, VariableId};

/// The states at the jumps that name one loop.
pub struct Jumps {
    target: LoopId,
    breaks: State,
    continues: State,
}

/// A variable that a loop may change, with its value on the way in and at the top.
type Carried = (VariableId, Value, Value);

impl Analyser<'_> {
    pub(super) fn run_loop(&mut self, repeat: &Loop) {
        if self.jumps.is_empty() {
            self.nest(repeat);
        } else {
            self.repeat(repeat);
        }
    }

    pub(super) fn jump(&mut self, target: LoopId, leaves: bool) {
        let here = replace(&mut self.state, State::dead());
        let mut all = take(&mut self.jumps);
        if let Some(jumps) = all.iter_mut().rfind(|jumps| jumps.target == target) {
            self.join(
                if leaves {
                    &mut jumps.breaks
                } else {
                    &mut jumps.continues
                },
                here,
            );
        }
        self.jumps = all;
    }

    /// Runs an outermost loop until a pass breaks no guess. That pass's findings stand.
    fn nest(&mut self, repeat: &Loop) {
        let entry = self.state.clone();
        self.guesses = Guesses::default();
        for pass in 1..=MAX_PASSES {
            self.guesses.given_up = pass == MAX_PASSES;
            self.repeat(repeat);
            let may_improve = take(&mut self.guesses.improved) && pass + 2 < MAX_PASSES;
            if !take(&mut self.guesses.broken) && !may_improve {
                break;
            }
            self.state = entry.clone();
        }
    }

    fn repeat(&mut self, repeat: &Loop) {
        let carried;
        let mut finished;
        let breaks;
        let mut rounds = None;
        match &repeat.kind {
            LoopKind::While(condition) => {
                carried = self.enter(repeat, None);
                finished = self.branch(condition);
                breaks = self.round(repeat);
            }
            LoopKind::DoWhile(condition) => {
                carried = self.enter(repeat, None);
                breaks = self.round(repeat);
                finished = self.branch(condition);
            }
            LoopKind::Each(_, array) => {
                rounds = Some(self.value(array).range.high.into());
                self.settle(0);
                carried = self.enter(repeat, rounds);
                finished = self.state.clone();
                breaks = self.round(repeat);
            }
            LoopKind::Count(count) => {
                let first = self.value(&count.first);
                let step = count.step.as_ref().map(|step| self.value(step).range);
                let (step, end) = (step.unwrap_or(Range::only(1)), self.value(&count.end));
                self.settle(0);
                let distance = end.excess_over(&first) - i128::from(!count.includes_end);
                rounds = (step.low > 0).then(|| distance.max(0) / i128::from(step.low) + 1);
                carried = self.enter(repeat, rounds);
                finished = self.state.clone();
                let counter = self.start_counter(count, &first, step, &end);
                breaks = self.round(repeat);
                self.record_counting(repeat.id, count, counter, step);
                if let Some(last) = self
                    .state
                    .get(count.variable)
                    .filter(|_| step == Range::only(1))
                {
                    // Either the end was short of the first value, or a round reached it and
                    // passed its checks: so a loop that fills `v` up to `n` bounds `n`.
                    let reached = first.join(last, self.shortest);
                    let mut lasting = Value::from(reached.range);
                    let lengths = reached
                        .uppers
                        .iter()
                        .filter(|upper| upper.symbol.is_length());
                    lengths.for_each(|upper| lasting.uppers.add(upper));
                    finished.assume_at_most(&end, &lasting, i128::from(!count.includes_end));
                }
            }
            LoopKind::Stepped {
                variable,
                first,
                condition,
                next,
            } => {
                let first = self.value(first);
                self.settle(0);
                self.assign(*variable, first);
                carried = self.enter(repeat, None);
                finished = self.branch(condition);
                breaks = self.round(repeat);
                let next = self.value(next);
                self.settle(0);
                self.assign(*variable, next);
            }
        }
        self.record_ending(repeat.id, &carried);
        self.verify(repeat.id, &carried, rounds, &mut finished);
        self.join(&mut finished, breaks);
        self.state = finished;
        if let Some(variable) = repeat.kind.variable() {
            self.state.forget(variable);
        }
    }

    /// Runs the body up to where it comes round again. Returns the state at its breaks.
    fn round(&mut self, repeat: &Loop) -> State {
        self.jumps.push(Jumps {
            target: repeat.id,
            breaks: State::dead(),
            continues: State::dead(),
        });
        self.statements(&repeat.body.statements);
        self.jumps.pop().map_or_else(State::dead, |jumps| {
            self.merge(jumps.continues);
            jumps.breaks
        })
    }

    /// Replaces what is known of each variable that the loop changes with the guess for it.
    fn enter(&mut self, repeat: &Loop, rounds: Option<i128>) -> Vec<Carried> {
        let written = self.footprints.written_in(repeat.id);
        let changes = |&id: &VariableId| {
            let is_written = self.footprints.of_variable(id) & written != 0;
            self.is_tracked(id) && (is_written || Some(id) == repeat.kind.variable())
        };
        let changing: Vec<VariableId> = self.state.variables().filter(changes).collect();
        let mut carried = Vec::new();
        for id in changing {
            match self.state.get(id).copied() {
                Some(entry) if !self.guesses.given_up => {
                    let setting = self.setting(id, rounds.map(|rounds| (rounds - 1).max(0)));
                    let guess = self.guesses.by_loop.entry((repeat.id, id)).or_default();
                    let top = guess.apply(&entry, setting);
                    carried.push((id, entry, self.assign(id, top)));
                }
                _ => self.state.forget(id),
            }
        }
        carried
    }

    fn setting(&self, id: VariableId, rounds: Option<i128>) -> Setting {
        Setting {
            any: self.any(&self.program[id].ty),
            shortest: self.shortest,
            rounds,
        }
    }

    /// Checks the guesses against the end of a round. `finished` is the state after the loop.
    fn verify(
        &mut self,
        repeat: LoopId,
        carried: &[Carried],
        rounds: Option<i128>,
        finished: &mut State,
    ) {
        if self.state.is_dead {
            return;
        }
        for (id, entry, top) in carried {
            let setting = self.setting(*id, rounds);
            let end = self.state.get(*id).copied().unwrap_or(setting.any.into());
            let guess = self.guesses.by_loop.entry((repeat, *id)).or_default();
            let holds = guess.verify(entry, top, &end, setting);
            self.guesses.improved |= holds && guess.tighten(end.range, setting.any);
            self.guesses.broken |= !holds;
            // Passing on a weakened guess at once lets the outer loops learn of it in this pass.
            if !holds || guess.grows() {
                let last = guess.apply(entry, setting);
                finished.set(*id, last.named(self.next_version()));
            }
        }
    }

    /// An integer cannot rise, or fall, in every round for ever.
    fn record_ending(&mut self, repeat: LoopId, carried: &[Carried]) {
        let moves = |(id, _, top): &Carried| {
            let end = self.state.get(*id);
            end.is_some_and(|end| end.excess_over(top) < 0 || top.excess_over(end) < 0)
        };
        let ends = self.state.is_dead || carried.iter().any(moves);
        self.found.endings.insert(repeat, ends);
    }

    fn start_counter(&mut self, count: &Count, first: &Value, step: Range, end: &Value) -> Range {
        let (to_end, to_first) = match (step.low > 0, count.includes_end) {
            (true, true) => (CompareOp::LessOrEqual, CompareOp::GreaterOrEqual),
            (true, false) => (CompareOp::Less, CompareOp::GreaterOrEqual),
            (false, true) => (CompareOp::GreaterOrEqual, CompareOp::LessOrEqual),
            (false, false) => (CompareOp::Greater, CompareOp::LessOrEqual),
        };
        let mut counter = self.assign(count.variable, first.range.hull(end.range).into());
        if step.low > 0 || step.high < 0 {
            for (op, other) in [(to_first, first), (to_end, end)] {
                self.state.assume(op, &counter, other);
                counter = self.state.get(count.variable).copied().unwrap_or(counter);
            }
        }
        counter.range
    }

    fn record_counting(&mut self, id: LoopId, count: &Count, counter: Range, step: Range) {
        // A check in the body may have narrowed the counter by the time that it steps.
        let last = self.state.get(count.variable).map_or(counter, |v| v.range);
        let any = self.any(&count.first.ty);
        let fits = |from: i64, by: i64| from.checked_add(by).is_some_and(|to| any.contains(to));
        let stays_in_type = fits(last.low, step.low.min(0)) && fits(last.high, step.high.max(0));
        let counting = Counting {
            step,
            stays_in_type,
        };
        self.found.countings.insert(id, counting);
    }
}
