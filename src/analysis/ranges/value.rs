//! What is known of one integer: a range, and how it compares with a few other quantities.

use crate::ir::{Bound, IntType, Type, VariableId};

/// The whole numbers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const ANY: Range = Range::new(i64::MIN, i64::MAX);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub fn only(value: i64) -> Self {
        Self::new(value, value)
    }

    pub fn of_type(ty: &Type) -> Self {
        ty.limits().map_or(Self::ANY, |(a, b)| Self::new(a, b))
    }

    pub fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn is_within(self, outer: Self) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    /// The part inside `other`. There is none only in code that never runs, where any answer
    /// is sound.
    pub fn clamped(self, other: Self) -> Self {
        let both = Self::new(self.low.max(other.low), self.high.min(other.high));
        if both.low <= both.high { both } else { self }
    }
}

/// A quantity that never changes: one value that a term had, or a bound of an open array.
/// Assigning to a variable gives it a new symbol, so what was known of the old one stays true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    const KIND_SHIFT: u32 = 30;
    const NEGATED: u32 = 1 << 29;

    pub fn version(number: u32) -> Self {
        Self(number)
    }

    pub fn bound(bound: Bound, array: VariableId) -> Self {
        Self((bound as u32 + 1) << Self::KIND_SHIFT | array.0)
    }

    /// Stands for minus this quantity.
    pub fn negated(self) -> Self {
        Self(self.0 ^ Self::NEGATED)
    }

    pub fn is_length(self) -> bool {
        self.0 >> Self::KIND_SHIFT == Bound::Length as u32 + 1 && self.0 & Self::NEGATED == 0
    }
}

/// As an upper bound, `value <= symbol + slack`; as a lower bound, `value >= symbol - slack`.
/// Either way, less slack says more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Relation {
    pub symbol: Symbol,
    pub slack: i32,
}

/// A few bounds on one side. Keeping few is what keeps every operation cheap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Relations {
    items: [Relation; 4],
    count: u8,
}

impl Relations {
    pub fn iter(&self) -> impl Iterator<Item = Relation> + '_ {
        self.items[..self.count.into()].iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn slack(&self, symbol: Symbol) -> Option<i32> {
        self.iter().find(|r| r.symbol == symbol).map(|r| r.slack)
    }

    /// Those by an array's length, which outlast any version.
    pub fn lengths(&self) -> Self {
        let mut lengths = Self::default();
        let kept = self.iter().filter(|r| r.symbol.is_length());
        kept.for_each(|r| lengths.add(r));
        lengths
    }

    pub fn add(&mut self, new: Relation) {
        self.insert(new, false);
    }

    /// When full, drops the least symbol: the oldest version, and an array's bound last.
    fn insert(&mut self, new: Relation, must_stay: bool) {
        let count = usize::from(self.count);
        let held = &mut self.items[..count];
        if let Some(same) = held.iter_mut().find(|r| r.symbol == new.symbol) {
            same.slack = same.slack.min(new.slack);
        } else if count < self.items.len() {
            self.items[count] = new;
            self.count += 1;
        } else if let Some(least) = self.items.iter_mut().min_by_key(|r| r.symbol)
            && (must_stay || least.symbol < new.symbol)
        {
            *least = new;
        }
    }

    pub fn add_loosened(&mut self, others: &Relations, by: i128) {
        // A slack that needs more than 16 bits is too large to be of use.
        let Ok(by) = i16::try_from(by) else {
            return;
        };
        for Relation { symbol, slack } in others.iter() {
            if let Ok(slack) = i16::try_from(slack + i32::from(by)).map(i32::from) {
                self.add(Relation { symbol, slack });
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub range: Range,
    /// A number inside the range that it is known not to be.
    pub excluded: Option<i32>,
    /// It is this symbol plus this number, so what is learnt of it is learnt of the symbol.
    pub exactly: Option<(Symbol, i32)>,
    /// The same, but for wrapping around in this type.
    pub wrapped: Option<(Symbol, i16, IntType)>,
    pub uppers: Relations,
    pub lowers: Relations,
}

impl From<Range> for Value {
    fn from(range: Range) -> Self {
        Self {
            range,
            excluded: None,
            exactly: None,
            wrapped: None,
            uppers: Relations::default(),
            lowers: Relations::default(),
        }
    }
}

impl Value {
    /// The same value, known from now on as `symbol`.
    pub fn named(mut self, symbol: Symbol) -> Self {
        self.name(symbol);
        self
    }

    pub fn name(&mut self, symbol: Symbol) {
        self.exactly = Some((symbol, 0));
        self.uppers.insert(Relation { symbol, slack: 0 }, true);
        self.lowers.insert(Relation { symbol, slack: 0 }, true);
    }

    pub fn symbol(&self) -> Option<Symbol> {
        self.exactly.map(|(symbol, _)| symbol)
    }

    /// Whether some symbol other than its own bounds it.
    pub fn is_related(&self) -> bool {
        let own = matches!(self.exactly, Some((_, 0)));
        self.uppers.count.max(self.lowers.count) > u8::from(own)
    }

    pub fn may_be(&self, number: i64) -> bool {
        self.range.contains(number) && self.excluded.map(i64::from) != Some(number)
    }

    /// Without what refers to a version.
    pub fn lasting(&self) -> Value {
        Value {
            excluded: self.excluded,
            uppers: self.uppers.lengths(),
            ..self.range.into()
        }
    }

    /// Keeps the part inside `allowed`.
    pub fn narrow(&mut self, allowed: Range) {
        self.range = self.range.clamped(allowed);
        if let Some(number) = self.excluded.take() {
            self.exclude(number);
        }
    }

    /// Learns that it is not `number`. Only one such is remembered, and 0 matters most.
    pub fn exclude(&mut self, number: i32) {
        let Range { low, high } = self.range;
        match i64::from(number) {
            wide if low == high || !self.range.contains(wide) => {}
            wide if wide == low => self.range.low += 1,
            wide if wide == high => self.range.high -= 1,
            _ if self.excluded == Some(0) => {}
            _ => self.excluded = Some(number),
        }
    }

    /// Adds what else is known of the same number.
    pub fn meet(&mut self, other: &Value) {
        self.narrow(other.range);
        other.excluded.into_iter().for_each(|n| self.exclude(n));
        self.uppers.add_loosened(&other.uppers, 0);
        self.lowers.add_loosened(&other.lowers, 0);
    }

    /// The most by which this value can exceed `other`.
    pub fn excess_over(&self, other: &Value) -> i128 {
        let by_range = i128::from(self.range.high) - i128::from(other.range.low);
        let by_symbol = |upper: Relation| Some(upper.slack + other.lowers.slack(upper.symbol)?);
        let excesses = self.uppers.iter().filter_map(by_symbol);
        excesses.map(i128::from).fold(by_range, i128::min)
    }

    /// Whether `self <= symbol + slack`, given that no array is shorter than `shortest`.
    pub fn satisfies_upper(&self, upper: Relation, shortest: i64) -> bool {
        let slack = self.upper_slack(upper.symbol, shortest);
        slack.is_some_and(|slack| slack <= upper.slack)
    }

    fn upper_slack(&self, symbol: Symbol, shortest: i64) -> Option<i32> {
        self.uppers.slack(symbol).or_else(|| {
            let by_range = i128::from(self.range.high) - i128::from(shortest);
            let slack = i16::try_from(by_range).ok()?;
            symbol.is_length().then_some(slack.into())
        })
    }

    /// What holds of a value that is one of the two.
    pub fn join(&self, other: &Value, shortest: i64) -> Value {
        let mut both = Value::from(self.range.hull(other.range));
        let number = self.excluded.or(other.excluded).unwrap_or(0);
        if !self.may_be(number.into()) && !other.may_be(number.into()) {
            both.exclude(number);
        }
        both.wrapped = self.wrapped.filter(|_| self.wrapped == other.wrapped);
        both.exactly = self.exactly.filter(|_| self.exactly == other.exactly);
        for (one, another) in [(self, other), (other, self)] {
            for Relation { symbol, slack } in one.uppers.iter() {
                if let Some(slack) = another.upper_slack(symbol, shortest).map(|s| s.max(slack)) {
                    both.uppers.add(Relation { symbol, slack });
                }
            }
        }
        for Relation { symbol, slack } in self.lowers.iter() {
            if let Some(slack) = other.lowers.slack(symbol).map(|s| s.max(slack)) {
                both.lowers.add(Relation { symbol, slack });
            }
        }
        both
    }
}
