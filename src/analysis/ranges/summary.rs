//! What holds of a few terms as a function starts or returns. Unlike a state it has no symbols,
//! so it means the same to every caller.

use super::state::Fact;
use super::term::Term;
use super::value::{Range, Value};

/// A summary describes this many terms, and compares the first few with each other.
const MAX_TERMS: usize = 32;
const MAX_COMPARED: usize = 8;

/// A wider gap is of no use.
const MAX_GAP: i128 = 64;

#[derive(Clone, Copy, PartialEq)]
struct Slot {
    term: Term,
    range: Range,
    excluded: Option<i32>,
}

impl Slot {
    fn value(&self) -> Value {
        Value {
            excluded: self.excluded,
            ..self.range.into()
        }
    }

    fn excess_over(&self, other: &Slot) -> i128 {
        i128::from(self.range.high) - i128::from(other.range.low)
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Summary {
    slots: Vec<Slot>,
    /// The first term exceeds the second by no more than this, which their ranges do not show.
    gaps: Vec<(Term, Term, i32)>,
}

impl Summary {
    pub fn of(values: &[(Term, Value)]) -> Self {
        let slots = values.iter().take(MAX_TERMS).map(|(term, value)| Slot {
            term: *term,
            range: value.range,
            excluded: value.excluded,
        });
        Self::new(slots.collect(), |a, b| {
            values[a].1.excess_over(&values[b].1)
        })
    }

    /// `gap` is given two positions among the slots.
    fn new(slots: Vec<Slot>, gap: impl Fn(usize, usize) -> i128) -> Self {
        let (mut gaps, compared) = (Vec::new(), slots.len().min(MAX_COMPARED));
        for a in 0..compared {
            for b in (0..compared).filter(|&b| b != a) {
                let gap = gap(a, b).max(-MAX_GAP);
                if gap <= MAX_GAP && gap < slots[a].excess_over(&slots[b]) {
                    gaps.push((slots[a].term, slots[b].term, gap as i32));
                }
            }
        }
        Self { slots, gaps }
    }

    fn slot(&self, term: Term) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.term == term)
    }

    fn gap(&self, a: &Slot, b: &Slot) -> i128 {
        let listed = self.gaps.iter().find(|g| (g.0, g.1) == (a.term, b.term));
        listed.map_or(a.excess_over(b), |gap| gap.2.into())
    }

    /// What holds in both. If it `widens`, whatever `other` goes beyond moves to the next of a few
    /// round figures, so that it cannot creep.
    pub fn join(&self, other: &Summary, widens: bool) -> Summary {
        let pairs = self.slots.iter();
        let pairs = pairs.filter_map(|ours| Some((ours, other.slot(ours.term)?)));
        let pairs: Vec<(&Slot, &Slot)> = pairs.collect();
        let slots = pairs.iter().map(|(ours, theirs)| {
            let both = ours.value().join(&theirs.value(), 0);
            let mut range = both.range;
            if widens && range.low < ours.range.low {
                range.low = if range.low >= 0 { 0 } else { i64::MIN };
            }
            if widens && range.high > ours.range.high {
                range.high = i64::MAX;
            }
            Slot {
                term: ours.term,
                range,
                excluded: both
                    .excluded
                    .filter(|_| !widens || both.excluded == ours.excluded),
            }
        });
        Self::new(slots.collect(), |a, b| {
            let ours = self.gap(pairs[a].0, pairs[b].0);
            match other.gap(pairs[a].1, pairs[b].1) {
                theirs if theirs <= ours || !widens => ours.max(theirs),
                theirs @ ..=0 => theirs.max(-1),
                _ => i128::MAX,
            }
        })
    }

    /// Adds one more way of getting there.
    pub fn include(all: &mut Option<Summary>, one: &Summary) {
        *all = Some(match all {
            Some(all) => all.join(one, false),
            None => one.clone(),
        });
    }

    /// Whether it says anything that `other` does not.
    pub fn adds_to(&self, other: &Summary) -> bool {
        self.slots.iter().any(|slot| !other.slots.contains(slot))
            || self.gaps.iter().any(|gap| !other.gaps.contains(gap))
    }

    /// Drops each term that is compared with no other, and whose range is `expected` anyway.
    pub fn trim(&mut self, expected: impl Fn(Term) -> Range) {
        self.slots.retain(|slot| {
            let mut gaps = self.gaps.iter();
            slot.term == Term::RESULT
                || slot.excluded.is_some()
                || !expected(slot.term).is_within(slot.range)
                || gaps.any(|gap| gap.0 == slot.term || gap.1 == slot.term)
        });
    }

    /// Each term, with what is known of it alone.
    pub fn values(&self) -> impl Iterator<Item = (Term, Value)> + '_ {
        self.slots.iter().map(|slot| (slot.term, slot.value()))
    }

    /// Adds to `facts` what it says of the terms that have these values, and gives the result.
    pub fn apply(&self, values: &[(Term, Value)], facts: &mut Vec<Fact>) -> Option<Value> {
        let value = |term: Term| values.iter().find(|v| v.0 == term).map(|v| &v.1);
        for slot in &self.slots {
            if let Some(value) = value(slot.term) {
                if !value.range.is_within(slot.range) {
                    facts.push(Fact::Within(*value, slot.range));
                }
                facts.extend(slot.excluded.map(|number| Fact::Differs(*value, number)));
            }
        }
        let mut result = self.slot(Term::RESULT).map(Slot::value);
        for &(a, b, gap) in &self.gaps {
            match (value(a), value(b), &mut result) {
                (Some(small), Some(large), _) => facts.push(Fact::AtMost(*small, *large, gap)),
                (_, Some(large), Some(result)) if a == Term::RESULT => {
                    let high = large.range.high.saturating_add(gap.into());
                    result.narrow(Range::new(i64::MIN, high));
                    result.uppers.add_loosened(&large.uppers, gap.into());
                }
                (Some(small), _, Some(result)) if b == Term::RESULT => {
                    let low = small.range.low.saturating_sub(gap.into());
                    result.narrow(Range::new(low, i64::MAX));
                    result.lowers.add_loosened(&small.lowers, gap.into());
                }
                _ => {}
            }
        }
        result
    }
}
