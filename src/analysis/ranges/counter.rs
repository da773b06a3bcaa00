//! What the counter of a counting loop may be, and what its rounds show about its end.

use super::loops::Carried;
use super::state::State;
use super::term::Term;
use super::value::{Range, Value};
use super::{Analyser, Counting};
use crate::ir::{CompareOp, Count, LoopId};

impl Analyser<'_> {
    /// The guess at the most that the counter can be in a round.
    pub(super) fn ceiling(&self, repeat: LoopId, first: &Value) -> i64 {
        let guess = self.guesses.ceilings.get(&repeat);
        let guess = guess.filter(|_| !self.guesses.given_up);
        guess.map_or(i64::MAX, |&guess| guess.max(first.range.high))
    }

    /// A round that ends with a check on the counter passed leaves it at most one step further.
    pub(super) fn verify_ceiling(&mut self, repeat: LoopId, top: Range, last: Range, step: Range) {
        let next = last.high.saturating_add(step.high.max(0));
        let guesses = &mut self.guesses;
        match guesses.ceilings.get_mut(&repeat) {
            _ if self.state.is_dead => {}
            Some(ceiling) if next > *ceiling => (*ceiling, guesses.broken) = (i64::MAX, true),
            None if next < top.high && step.low > 0 => {
                guesses.ceilings.insert(repeat, next);
                guesses.improved = true;
            }
            _ => {}
        }
    }

    /// A variable that gains no more than the counter in each round keeps its distance behind it.
    pub(super) fn bound_followers(
        &mut self,
        repeat: LoopId,
        carried: &[Carried],
        counter: &Value,
        first: &Value,
        step: Range,
    ) {
        for (term, entry, top) in carried {
            if self.guesses.by_loop[&(repeat, *term)].keeps_behind(step.low) {
                self.state
                    .assume_at_most(top, counter, entry.excess_over(first));
            }
        }
    }

    /// What holds when a rising loop ends. Either it made no round, or one came within a step of
    /// the end and passed its checks: so a loop that fills `v` up to `n` bounds `n`.
    pub(super) fn ended(
        &mut self,
        count: &Count,
        mut before: State,
        [first, last, end]: [&Value; 3],
        step: Range,
    ) -> State {
        let included = i128::from(count.includes_end);
        let mut after = self.state.clone();
        after.assume_at_most(end, &last.lasting(), i128::from(step.high) - included);
        if first.excess_over(end) - included >= 0 {
            before.assume_at_most(end, first, -included);
            self.join(&mut after, before);
        }
        after
    }

    pub(super) fn start_counter(
        &mut self,
        count: &Count,
        first: &Value,
        step: Range,
        end: &Value,
        ceiling: i64,
    ) -> Value {
        let (to_end, to_first) = match (step.low > 0, count.includes_end) {
            (true, true) => (CompareOp::LessOrEqual, CompareOp::GreaterOrEqual),
            (true, false) => (CompareOp::Less, CompareOp::GreaterOrEqual),
            (false, true) => (CompareOp::GreaterOrEqual, CompareOp::LessOrEqual),
            (false, false) => (CompareOp::Greater, CompareOp::LessOrEqual),
        };
        let (term, range) = (Term::of(count.variable), first.range.hull(end.range));
        let mut counter = self.assign(term, range.clamped(Range::new(i64::MIN, ceiling)).into());
        if step.low > 0 || step.high < 0 {
            for (op, other) in [(to_first, first), (to_end, end)] {
                self.state.assume(op, &counter, other);
                counter = self.state.get(term).copied().unwrap_or(counter);
            }
        }
        counter
    }

    pub(super) fn record_counting(&mut self, id: LoopId, count: &Count, last: Range, step: Range) {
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
