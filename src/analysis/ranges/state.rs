//! What is known of the terms at one point of a function.

use std::rc::Rc;

use super::term::Term;
use super::value::{Range, Symbol, Value};
use crate::ir::{CompareOp, Type};

/// A state forgets its stalest entry past this many, so that copying and joining states takes
/// constant time and the analysis stays linear.
const CAPACITY: usize = 48;

/// So many of the entries may be computed terms, which never push out a variable.
const COMPUTED_CAPACITY: usize = 12;

/// Something that a check or a call has shown.
pub enum Fact {
    Within(Value, Range),
    /// The first exceeds the second by no more than this.
    AtMost(Value, Value, i32),
    Differs(Value, i32),
}

/// Every value here is named by a symbol.
#[derive(Debug, Default)]
pub struct State {
    entries: Vec<(Term, Rc<Value>)>,
    /// No run gets here: it follows a jump.
    pub is_dead: bool,
}

impl Clone for State {
    /// Leaves room, as most copies soon gain an entry.
    fn clone(&self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len() + 4);
        entries.extend_from_slice(&self.entries);
        Self { entries, ..*self }
    }
}

impl State {
    pub fn dead() -> Self {
        Self {
            entries: Vec::new(),
            is_dead: true,
        }
    }

    pub fn get(&self, term: Term) -> Option<&Value> {
        let entry = self.entries.iter().rev().find(|entry| entry.0 == term);
        entry.map(|entry| &*entry.1)
    }

    pub fn set(&mut self, term: Term, value: Value) {
        self.forget(term);
        let computed = || self.terms().filter(|held| held.is_computed()).count();
        if self.entries.len() == CAPACITY || term.is_computed() && computed() == COMPUTED_CAPACITY {
            let stalest = self.terms().position(Term::is_computed);
            if stalest.is_none() && term.is_computed() {
                return;
            }
            self.entries.remove(stalest.unwrap_or(0));
        }
        self.entries.push((term, Rc::new(value)));
    }

    pub fn forget(&mut self, term: Term) {
        if let Some(at) = self.entries.iter().rposition(|entry| entry.0 == term) {
            self.entries.remove(at);
        }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(Term, &Value) -> bool) {
        self.entries.retain(|(term, value)| keep(*term, value));
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> + '_ {
        self.entries.iter().map(|entry| entry.0)
    }

    /// The value, with what has since been learnt of the symbols that bound it.
    pub fn sharpened(&self, value: &Value) -> Value {
        let mut sharp = *value;
        if !value.is_related() {
            return sharp;
        }
        for (_, held) in &self.entries {
            let Some(symbol) = held.symbol() else {
                continue;
            };
            if let Some(slack) = value.uppers.slack(symbol) {
                let high = held.range.high.saturating_add(slack.into());
                sharp.narrow(Range::new(i64::MIN, high));
                let lengths = held.uppers.lengths();
                sharp.uppers.add_loosened(&lengths, slack.into());
            }
            if let Some(slack) = value.lowers.slack(symbol) {
                let low = held.range.low.saturating_sub(slack.into());
                sharp.narrow(Range::new(low, i64::MAX));
            }
        }
        sharp
    }

    /// Adds a `part` of what an earlier state of the run knew of each symbol that is still held.
    pub fn learn_from(&mut self, other: &State, part: fn(&Value) -> Value) {
        for (term, theirs) in &other.entries {
            if let Some(ours) = self
                .get(*term)
                .filter(|&ours| !std::ptr::eq(ours, &**theirs))
                && let Some(symbol) = ours.symbol().filter(|_| ours.exactly == theirs.exactly)
            {
                self.refine(symbol, |value| value.meet(&part(theirs)));
            }
        }
    }

    pub fn learn(&mut self, fact: &Fact) {
        match fact {
            Fact::Within(value, allowed) => {
                self.assume_at_most(value, &(*allowed).into(), 0);
                self.assume_at_most(&(*allowed).into(), value, 0);
            }
            Fact::AtMost(small, large, gap) => self.assume_at_most(small, large, (*gap).into()),
            Fact::Differs(value, number) => {
                let number = Range::only((*number).into()).into();
                self.assume(CompareOp::NotEqual, value, &number);
            }
        }
    }

    /// Keeps what holds on both of two paths that meet. `merge` gives a term's value.
    pub fn join(&mut self, other: State, mut merge: impl FnMut(&Value, &Value) -> Value) {
        if self.is_dead {
            *self = other;
        } else if !other.is_dead {
            self.entries.retain_mut(|(id, value)| {
                let Some((_, theirs)) = other.entries.iter().find(|entry| entry.0 == *id) else {
                    return false;
                };
                if !Rc::ptr_eq(value, theirs) {
                    *Rc::make_mut(value) = merge(value, theirs);
                }
                true
            });
        }
    }

    /// Learns that the comparison holds.
    pub fn assume(&mut self, op: CompareOp, left: &Value, right: &Value) {
        match op {
            CompareOp::Less => self.assume_at_most(left, right, -1),
            CompareOp::LessOrEqual => self.assume_at_most(left, right, 0),
            CompareOp::Greater | CompareOp::GreaterOrEqual => {
                self.assume(op.mirrored(), right, left);
            }
            CompareOp::Equal => {
                self.assume_at_most(left, right, 0);
                self.assume_at_most(right, left, 0);
            }
            CompareOp::NotEqual => {
                for (one, other) in [(left, right), (right, left)] {
                    if one.excess_over(other) == 0 {
                        self.assume_at_most(one, other, -1);
                    }
                    if let Some((symbol, offset)) = one.exactly
                        && let Some(number) = other.range.single()
                        && let Ok(number) = (i128::from(number) - i128::from(offset)).try_into()
                    {
                        self.refine(symbol, |value| value.exclude(number));
                    }
                }
            }
        }
    }

    /// Learns that `small <= large + gap`.
    pub fn assume_at_most(&mut self, small: &Value, large: &Value, gap: i128) {
        if large.excess_over(small) + gap < 0 {
            // It cannot hold, so the code that follows never runs.
            return;
        }
        let high = i128::from(large.range.high) + gap;
        let low = i128::from(small.range.low) - gap;
        let saturated = |bound: i128| bound.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        // Whatever lies under `small` is held down too, and whatever lies over `large` held up.
        let lowers_small = !large.uppers.is_empty() || saturated(high) < small.range.high;
        for lower in small.lowers.iter().filter(|_| lowers_small) {
            let slack = i128::from(lower.slack);
            self.refine(lower.symbol, |value| {
                value.narrow(Range::new(i64::MIN, saturated(high + slack)));
                value.uppers.add_loosened(&large.uppers, gap + slack);
            });
        }
        let raises_large = !small.lowers.is_empty() || saturated(low) > large.range.low;
        for upper in large.uppers.iter().filter(|_| raises_large) {
            let slack = i128::from(upper.slack);
            self.refine(upper.symbol, |value| {
                value.narrow(Range::new(saturated(low - slack), i64::MAX));
                value.lowers.add_loosened(&small.lowers, gap + slack);
            });
        }
    }

    /// Learns of `n` from what is known of `n - 1`, if either shows that it did not wrap.
    fn unwrap(&mut self, value: &Value) {
        let Some((symbol, offset, int)) = value.wrapped else {
            return;
        };
        let (any, offset) = (Range::of_type(&Type::Int(int)), i64::from(offset));
        let moved = |Range { low, high }: Range, by: i64| {
            Some(Range::new(low.checked_add(by)?, high.checked_add(by)?))
        };
        let fits = |range: Option<Range>| range.is_some_and(|range| range.is_within(any));
        self.refine(symbol, |origin| {
            if let Some(allowed) = moved(value.range, -offset)
                && (fits(Some(allowed)) || fits(moved(origin.range, offset)))
            {
                origin.narrow(allowed);
                let lengths = value.uppers.lengths();
                origin.uppers.add_loosened(&lengths, (-offset).into());
            }
        });
    }

    /// Changes what is known of the term that still holds `symbol`, if one does.
    fn refine(&mut self, symbol: Symbol, change: impl FnOnce(&mut Value)) {
        let mut values = self.entries.iter_mut().map(|entry| &mut entry.1);
        if let Some(value) = values.find(|value| value.symbol() == Some(symbol)) {
            let value = Rc::make_mut(value);
            change(value);
            value.name(symbol);
            if value.wrapped.is_some() {
                let value = *value;
                self.unwrap(&value);
            }
        }
    }
}
