//! What is known of the integer variables at one point of a function.

use std::rc::Rc;

use super::value::{Range, Symbol, Value};
use crate::ir::{CompareOp, VariableId};

/// A state forgets its stalest entry past this many, so that copying and joining states takes
/// constant time and the analysis stays linear.
const CAPACITY: usize = 48;

/// Every value here is named by a symbol. The entry of an open array is its length.
#[derive(Clone, Debug, Default)]
pub struct State {
    entries: Vec<(VariableId, Rc<Value>)>,
    /// No run gets here: it follows a jump.
    pub is_dead: bool,
}

impl State {
    pub fn dead() -> Self {
        Self {
            entries: Vec::new(),
            is_dead: true,
        }
    }

    pub fn get(&self, id: VariableId) -> Option<&Value> {
        let entry = self.entries.iter().rev().find(|entry| entry.0 == id);
        entry.map(|entry| &*entry.1)
    }

    pub fn set(&mut self, id: VariableId, value: Value) {
        self.forget(id);
        if self.entries.len() == CAPACITY {
            self.entries.remove(0);
        }
        self.entries.push((id, Rc::new(value)));
    }

    pub fn forget(&mut self, id: VariableId) {
        self.retain(|held, _| held != id);
    }

    pub fn retain(&mut self, mut keep: impl FnMut(VariableId, &Value) -> bool) {
        self.entries.retain(|(id, value)| keep(*id, value));
    }

    pub fn variables(&self) -> impl Iterator<Item = VariableId> + '_ {
        self.entries.iter().map(|entry| entry.0)
    }

    /// Keeps what holds on both of two paths that meet. `merge` gives a variable's value.
    pub fn join(&mut self, other: State, mut merge: impl FnMut(&Value, &Value) -> Value) {
        if self.is_dead {
            *self = other;
        } else if !other.is_dead {
            self.entries.retain_mut(|(id, value)| {
                let Some((_, theirs)) = other.entries.iter().find(|entry| entry.0 == *id) else {
                    return false;
                };
                if !Rc::ptr_eq(value, theirs) {
                    *value = Rc::new(merge(value, theirs));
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
                    if let Some((symbol, 0)) = one.exactly
                        && other.range == Range::only(0)
                    {
                        self.refine(symbol, |value| value.nonzero = true);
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
        self.unwrap(small, Range::new(small.range.low, saturated(high)));
        self.unwrap(large, Range::new(saturated(low), large.range.high));
        // Whatever lies under `small` is held down too, and whatever lies over `large` held up.
        for lower in small.lowers.iter() {
            let slack = i128::from(lower.slack);
            self.refine(lower.symbol, |value| {
                let allowed = Range::new(i64::MIN, saturated(high + slack));
                value.range = value.range.clamped(allowed);
                value.uppers.add_loosened(&large.uppers, gap + slack);
            });
        }
        for upper in large.uppers.iter() {
            let slack = i128::from(upper.slack);
            self.refine(upper.symbol, |value| {
                let allowed = Range::new(saturated(low - slack), i64::MAX);
                value.range = value.range.clamped(allowed);
                value.lowers.add_loosened(&small.lowers, gap + slack);
            });
        }
    }

    /// Learns of `n` from where `n - 1` is `seen` to be, if either shows that it did not wrap.
    fn unwrap(&mut self, value: &Value, seen: Range) {
        let Some((symbol, offset)) = value.wrapped else {
            return;
        };
        let moved = |range: Range, by: i32| {
            let [low, high] = [range.low, range.high].map(|end| end.checked_add(by.into()));
            Some(Range::new(low?, high?))
        };
        let fits = |range: Option<Range>| range.is_some_and(|range| range.is_within(value.range));
        self.refine(symbol, |origin| {
            if let Some(allowed) = moved(seen, -offset)
                && (fits(Some(allowed)) || fits(moved(origin.range, offset)))
            {
                origin.range = origin.range.clamped(allowed);
            }
        });
    }

    /// Changes what is known of the variable that still holds `symbol`, if one does.
    fn refine(&mut self, symbol: Symbol, change: impl FnOnce(&mut Value)) {
        let mut values = self.entries.iter_mut().map(|entry| &mut entry.1);
        if let Some(value) = values.find(|value| value.symbol() == Some(symbol)) {
            let value = Rc::make_mut(value);
            change(value);
            *value = value.named(symbol);
        }
    }
}
