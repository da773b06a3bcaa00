//! Runs loops: enters each with guesses at what it changes, and verifies them after one round.

use std::mem::{replace, take};

use super::Analyser;
use super::guess::{Guesses, MAX_PASSES, Setting};
use super::state::State;
use super::term::Term;
use super::value::{Range, Value};
use crate::analysis::cells::CellSet;
use crate::ir::{Loop, LoopId, LoopKind};

/// The states at the jumps that name one loop.
pub struct Jumps {
    target: LoopId,
    breaks: State,
    continues: State,
}

/// A term that a loop may change, with its value on the way in and at the top.
pub type Carried = (Term, Value, Value);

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
        let (entry, notes) = (self.state.clone(), self.notes.len());
        self.guesses = Guesses::default();
        for pass in 1..=MAX_PASSES {
            self.guesses.given_up = pass == MAX_PASSES;
            self.repeat(repeat);
            let may_improve = take(&mut self.guesses.improved) && pass + 2 < MAX_PASSES;
            if !take(&mut self.guesses.broken) && !may_improve {
                break;
            }
            if pass == 1 && !self.guesses.ceilings.is_empty() {
                // What broke because `i + 1` seemed to wrap deserves another chance.
                self.guesses.by_loop.clear();
            }
            self.state = entry.clone();
            self.notes.truncate(notes);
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
                let first = self.tested(&count.first);
                let step = count.step.as_ref().map(|step| self.value(step).range);
                let (step, end) = (step.unwrap_or(Range::only(1)), self.tested(&count.end));
                self.settle(0);
                let [first, end] = [first, end].map(|bound| self.state.sharpened(&bound));
                let ceiling = self.ceiling(repeat.id, &first);
                let distance = end.excess_over(&first) - i128::from(!count.includes_end);
                let distance = distance.min(i128::from(ceiling) - i128::from(first.range.low));
                rounds = (step.low > 0).then(|| distance.max(0) / i128::from(step.low) + 1);
                carried = self.enter(repeat, rounds);
                finished = self.state.clone();
                let counter = self.start_counter(count, &first, step, &end, ceiling);
                self.bound_followers(repeat.id, &carried, &counter, &first, step);
                let settled = self.settled;
                breaks = self.round(repeat);
                // A check in the body may have narrowed the counter by the time that it steps.
                let last = *self.state.get(Term::of(count.variable)).unwrap_or(&counter);
                self.record_counting(repeat.id, count, last.range, step);
                self.verify_ceiling(repeat.id, counter.range, last.range, step);
                let has_learnt = self.settled != settled || last.range != counter.range;
                if has_learnt && step.low > 0 && end.exactly.is_some() {
                    let ended = self.ended(count, finished.clone(), [&first, &last, &end], step);
                    // There, a carried term's symbol was its value before the last round.
                    finished.learn_from(&ended, Value::lasting);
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
                self.declare(*variable, first);
                carried = self.enter(repeat, None);
                finished = self.branch(condition);
                breaks = self.round(repeat);
                let next = self.value(next);
                self.settle(0);
                self.declare(*variable, next);
            }
        }
        self.record_ending(repeat.id, &carried);
        self.verify(repeat.id, &carried, rounds, &mut finished);
        self.join(&mut finished, breaks);
        self.state = finished;
        if let Some(variable) = repeat.kind.variable() {
            self.state.forget(Term::of(variable));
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
        let (cells, own) = (
            self.loop_cells
                .get(&repeat.id)
                .map_or(CellSet::MAX, |&cells| cells),
            repeat.kind.variable().map(Term::of),
        );
        let changes =
            |&term: &Term| self.terms[term].is_reached(written, cells) || Some(term) == own;
        let changing: Vec<Term> = self.state.terms().filter(changes).collect();
        let mut carried = Vec::new();
        for term in changing {
            match self.state.get(term).copied() {
                Some(entry) if !self.guesses.given_up && !term.is_computed() => {
                    let setting = self.setting(term, rounds.map(|rounds| (rounds - 1).max(0)));
                    let guess = self.guesses.by_loop.entry((repeat.id, term)).or_default();
                    let top = guess.apply(&entry, setting);
                    carried.push((term, entry, self.assign(term, top)));
                }
                _ => self.state.forget(term),
            }
        }
        carried
    }

    fn setting(&self, term: Term, rounds: Option<i128>) -> Setting {
        Setting {
            any: self.expected(term),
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
}
