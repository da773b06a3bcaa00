//! Guesses at what holds of a variable each time that a loop comes round.
//!
//! A guess starts as "what held on the way in". A pass that sees it broken weakens it, and the
//! whole nest of loops is run again, a fixed number of times at most. All the loops of a nest
//! share the same passes, so deep nesting does not multiply them.
//!
//! # Why this is sound
//!
//! Only the last pass counts: it visits every operation again, and its findings replace the earlier
//! ones. Either that pass broke no guess, or it made none and forgot all that each loop writes. So
//! it does not matter how a guess was arrived at. The claim is that, in a pass which breaks none,
//! the state at the top of each loop holds every time that a run gets there. By induction on the
//! steps of the run:
//!
//! - **On the way in.** [`Guess::apply`] widens the entry's range, and keeps only relations that the
//!   entry satisfies. A variable with no guess is one that the loop cannot write, or one of which
//!   nothing is assumed.
//! - **On coming round.** The top held when this round began, so the state found for its end, which
//!   includes every `continue`, holds now. [`Guess::verify`] saw that this state implies each part
//!   of the guess. A relation means the same at both ends, because its symbol is a value from before
//!   the loop or an array's length, and neither changes.
//! - **A growing variable** is the exception, as its upper bound depends on the round. `verify` saw
//!   that a round adds at most `growth` without wrapping, so after `k` rounds it is at most
//!   `entry + k * growth`. A loop of at most `n` rounds has `k < n` at the top, and `k <= n` after it.
//! - **A counter** starts at its first value, and the end of a round was seen to step it no higher
//!   than its ceiling.
//!
//! The C must keep its side of this: it makes every check that is not proved needless, since later
//! facts rest on its passing, and it leaves a loop only when the source does.

use rustc_hash::FxHashMap;

use super::term::Term;
use super::value::{Range, Relation, Relations, Value};
use crate::ir::LoopId;

/// After this many passes the analysis stops guessing, which is always sound.
pub const MAX_PASSES: u32 = 8;

/// The stages through which one end of a range goes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum End {
    #[default]
    AsOnEntry,
    /// As far as the variable was seen to go.
    Reaching(i64),
    Open,
    /// As far as it went even when nothing was assumed: the loop's condition held it back.
    HeldAt(i64),
    GivenUp,
}

#[derive(Clone, Debug, Default)]
pub struct Guess {
    low: End,
    high: End,
    /// Bit `n` is set once the entry's `n`th relation on that side has been seen broken.
    broken_uppers: u8,
    broken_lowers: u8,
    /// A bound by an array's length that the loop's own assignments suggest.
    length: Option<Relation>,
    /// The most that one round adds, in a loop whose rounds can be counted.
    growth: Option<i32>,
}

#[derive(Default)]
pub struct Guesses {
    pub by_loop: FxHashMap<(LoopId, Term), Guess>,
    /// For a rising counter whose rounds bound it, as by a check: the most that it steps to.
    pub ceilings: FxHashMap<LoopId, i64>,
    /// Some guess was broken in this pass, so the pass proved nothing.
    pub broken: bool,
    /// Some guess may be made tighter after this pass.
    pub improved: bool,
    pub given_up: bool,
}

impl End {
    fn position(self, on_entry: i64, limit: i64) -> i64 {
        match self {
            End::AsOnEntry => on_entry,
            End::Reaching(seen) | End::HeldAt(seen) => seen,
            End::Open | End::GivenUp => limit,
        }
    }

    /// `creeps`: the variable moves on from its own last value, so it will not stop at `seen`.
    fn weaken(&mut self, seen: i64, creeps: bool) {
        *self = match self {
            End::AsOnEntry if !creeps => End::Reaching(seen),
            End::AsOnEntry | End::Reaching(_) => End::Open,
            End::Open | End::HeldAt(_) | End::GivenUp => End::GivenUp,
        };
    }

    fn tighten(&mut self, seen: i64, limit: i64) -> bool {
        let tightens = *self == End::Open && seen != limit;
        if tightens {
            *self = End::HeldAt(seen);
        }
        tightens
    }
}

/// What a guess is made within.
#[derive(Clone, Copy)]
pub struct Setting {
    /// Every value of the variable's type.
    pub any: Range,
    /// No array is shorter.
    pub shortest: i64,
    /// The most rounds that can have finished, if they can be counted.
    pub rounds: Option<i128>,
}

impl Guess {
    /// Whether the value after the last round may lie beyond the one at the top of the loop.
    pub fn grows(&self) -> bool {
        self.growth.is_some()
    }

    /// Whether it gains no more in a round than a counter with this step.
    pub fn keeps_behind(&self, step: i64) -> bool {
        self.growth.is_some_and(|growth| i64::from(growth) <= step)
    }

    /// The value at the top of the loop. It always covers `entry`.
    pub fn apply(&self, entry: &Value, setting: Setting) -> Value {
        let Setting {
            any,
            shortest,
            rounds,
        } = setting;
        let gain = self
            .growth
            .zip(rounds)
            .map(|(by, rounds)| i128::from(by) * rounds);
        let high = match gain {
            Some(gain) => (i128::from(entry.range.high) + gain).min(any.high.into()) as i64,
            None => self.high.position(entry.range.high, any.high),
        };
        let low = self.low.position(entry.range.low, any.low);
        let mut top = Value::from(entry.range.hull(Range::new(low, high)));
        if let Some(gain) = gain {
            top.uppers.add_loosened(&entry.uppers, gain);
        }
        unbroken(entry, &entry.uppers, self.broken_uppers).for_each(|(_, r)| top.uppers.add(r));
        unbroken(entry, &entry.lowers, self.broken_lowers).for_each(|(_, r)| top.lowers.add(r));
        if let Some(length) = self.length.filter(|&r| entry.satisfies_upper(r, shortest)) {
            top.uppers.add(length);
        }
        top
    }

    /// Whether the value at the end of a round is covered by `top`. If not, weakens the guess.
    pub fn verify(&mut self, entry: &Value, top: &Value, end: &Value, setting: Setting) -> bool {
        let (shortest, mut holds) = (setting.shortest, true);
        for (bit, upper) in unbroken(entry, &entry.uppers, self.broken_uppers) {
            if !end.satisfies_upper(upper, shortest) {
                self.broken_uppers |= bit;
                holds = false;
            }
        }
        for (bit, lower) in unbroken(entry, &entry.lowers, self.broken_lowers) {
            if end
                .lowers
                .slack(lower.symbol)
                .is_none_or(|s| s > lower.slack)
            {
                self.broken_lowers |= bit;
                holds = false;
            }
        }
        if self
            .length
            .is_some_and(|r| !end.satisfies_upper(r, shortest))
        {
            self.length = None;
            holds = false;
        }
        let creep = |side: &Relations| side.slack(top.symbol()?);
        if end.range.low < top.range.low {
            self.low.weaken(end.range.low, creep(&end.lowers).is_some());
            holds = false;
        }
        let rise = creep(&end.uppers);
        if let Some(growth) = self.growth {
            if rise.is_none_or(|rise| rise > growth) {
                (self.growth, holds) = (None, false);
            }
        } else if end.range.high > top.range.high {
            match (self.high, rise) {
                (End::AsOnEntry, None) => {
                    self.length = end.uppers.iter().find(|r| r.symbol.is_length())
                }
                (End::AsOnEntry, Some(1..)) if setting.rounds.is_some() => self.growth = rise,
                _ => {}
            }
            self.high.weaken(end.range.high, rise.is_some());
            holds = false;
        }
        holds
    }

    /// Closes the open ends that a verified round did not reach.
    pub fn tighten(&mut self, end: Range, any: Range) -> bool {
        self.low.tighten(end.low, any.low)
            | (!self.grows() && self.high.tighten(end.high, any.high))
    }
}

/// The relations still believed, each with its bit. A value's relation to itself is left out.
fn unbroken<'v>(
    entry: &'v Value,
    side: &'v Relations,
    broken: u8,
) -> impl Iterator<Item = (u8, Relation)> + 'v {
    let numbered = side.iter().enumerate().map(|(n, r)| (1 << n, r));
    numbered.filter(move |(bit, r)| broken & bit == 0 && Some(r.symbol) != entry.symbol())
}
