//! The result of each integer operation, given what is known of its operands.
//! `None` means that plain C might be undefined: the operation may wrap or fail.

use super::value::{Range, Relation, Relations, Value};
use crate::ir::{BinaryOp, IntType, Type};

pub fn exact(op: BinaryOp, left: &Value, right: &Value, int: IntType) -> Option<Value> {
    let (a, b) = (left.range, right.range);
    let is_count = b.is_within(Range::new(0, i64::from(int.bits()) - 1));
    match op {
        BinaryOp::Add => add(left, right, int),
        BinaryOp::Subtract => subtract(left, right, int),
        BinaryOp::Multiply => multiply(left, right, int),
        BinaryOp::Divide | BinaryOp::Remainder if !divides(left, right, int) => None,
        BinaryOp::Divide => quotient(left, b, int),
        BinaryOp::Remainder => Some(remainder(left, right)),
        BinaryOp::Power if b.low >= 0 => Some(power(a, b, int)),
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => Some(bits(op, a, b, int).into()),
        // C leaves the shifts of a negative number undefined, or to the compiler.
        BinaryOp::ShiftLeft if is_count && a.low >= 0 => corners(a, b, int, |a, b| a << b),
        BinaryOp::ShiftRight if is_count && a.low >= 0 => corners(a, b, int, |a, b| a >> b),
        BinaryOp::Power | BinaryOp::ShiftLeft | BinaryOp::ShiftRight => None,
    }
}

/// What is known of the result when the operation goes through its helper and does not fail.
pub fn checked(op: BinaryOp, left: &Value, right: &Value, int: IntType) -> Value {
    let mut any = Value::from(Range::of_type(&Type::Int(int)));
    match (op, left.exactly, i16::try_from(right.range.low)) {
        (BinaryOp::Remainder, ..) => remainder(left, right),
        (BinaryOp::Divide, ..) => quotient(left, right.range, int).unwrap_or(any),
        (BinaryOp::Add | BinaryOp::Subtract, Some((symbol, 0)), Ok(by))
            if right.range.single().is_some() && by > i16::MIN =>
        {
            any.wrapped = Some((symbol, if op == BinaryOp::Add { by } else { -by }, int));
            any
        }
        _ => any,
    }
}

/// A bound under the results, apart from negative ones, that an operation gives when it wraps. A
/// sum that goes over the top is negative, and one that goes a little under the bottom is huge.
pub fn least_wrapped(op: BinaryOp, a: Range, b: Range, int: IntType) -> i64 {
    let least = match op {
        BinaryOp::Add => i128::from(a.low) + i128::from(b.low),
        BinaryOp::Subtract => i128::from(a.low) - i128::from(b.high),
        _ => return 0,
    };
    match least < int.lowest().into() {
        true => (least + (1 << int.bits())) as i64,
        false => i64::MAX,
    }
}

fn fitting(low: i128, high: i128, int: IntType) -> Option<Value> {
    let fits = low >= int.lowest().into() && high <= int.highest().into();
    // Facts contradict each other only in code that never runs.
    (fits && low <= high).then(|| Range::new(low as i64, high as i64).into())
}

fn corners(a: Range, b: Range, int: IntType, op: fn(i128, i128) -> i128) -> Option<Value> {
    let results = [
        (a.low, b.low),
        (a.low, b.high),
        (a.high, b.low),
        (a.high, b.high),
    ]
    .map(|(a, b)| op(a.into(), b.into()));
    fitting(*results.iter().min()?, *results.iter().max()?, int)
}

/// Gives `result` the relations of `base`, moved by a number from `low` to `high`.
fn inherit(result: &mut Value, base: &Value, low: i128, high: i128) {
    result.uppers.add_loosened(&base.uppers, high);
    result.lowers.add_loosened(&base.lowers, -low);
    if let Some((symbol, offset)) = base.exactly
        && low == high
        && let Ok(offset) = i16::try_from(i128::from(offset) + low)
    {
        result.exactly = Some((symbol, offset.into()));
    }
}

fn add(left: &Value, right: &Value, int: IntType) -> Option<Value> {
    let (a, b) = (left.range, right.range);
    let low = i128::from(a.low) + i128::from(b.low);
    let mut sum = fitting(low, i128::from(a.high) + i128::from(b.high), int)?;
    for (base, by) in [(right, left.range), (left, right.range)] {
        inherit(&mut sum, base, by.low.into(), by.high.into());
    }
    // In `k % m + m`, one operand is above `-m` and the other is `m`.
    for lower in left.lowers.iter() {
        if let Some(slack) = right.lowers.slack(lower.symbol.negated()) {
            sum.narrow(Range::new((-lower.slack - slack).into(), i64::MAX));
        }
    }
    Some(sum)
}

fn multiply(left: &Value, right: &Value, int: IntType) -> Option<Value> {
    let mut product = corners(left.range, right.range, int, |a, b| a * b)?;
    for (base, factor) in [(left, right), (right, left)] {
        if base.range.low >= 0 && factor.range.low >= 1 {
            product.lowers.add_loosened(&base.lowers, 0);
        }
    }
    Some(product)
}

fn subtract(left: &Value, right: &Value, int: IntType) -> Option<Value> {
    let mut difference = fitting(-right.excess_over(left), left.excess_over(right), int)?;
    let Range { low, high } = right.range;
    inherit(&mut difference, left, -i128::from(high), -i128::from(low));
    Some(difference)
}

fn divides(left: &Value, right: &Value, int: IntType) -> bool {
    let may_overflow = left.range.low == int.lowest() && right.may_be(-1);
    !right.may_be(0) && !may_overflow
}

fn quotient(left: &Value, divisor: Range, int: IntType) -> Option<Value> {
    let positive = Range::new(divisor.low.max(1), divisor.high.max(1));
    let negative = Range::new(divisor.low.min(-1), divisor.high.min(-1));
    let by = |side: Range| corners(left.range, side, int, |a, b| a / b);
    let mut result = match (divisor.low < 0, divisor.high > 0) {
        (true, true) => by(positive)?.range.hull(by(negative)?.range).into(),
        (true, false) => by(negative)?,
        (false, _) => by(positive)?,
    };
    if left.range.low >= 0 {
        // Halving a positive number makes it smaller.
        let shrinks = left.range.low > 0 && divisor.low >= 2;
        result
            .uppers
            .add_loosened(&left.uppers, -i128::from(shrinks));
    }
    Some(result)
}

fn remainder(left: &Value, right: &Value) -> Value {
    let (a, b) = (left.range, right.range);
    let largest = (b.low.unsigned_abs().max(b.high.unsigned_abs()).max(1) - 1) as i64;
    // A small dividend would give a narrower range, but one that a loop takes many passes to widen.
    let low = if a.low < 0 { -largest } else { 0 };
    let mut result = Value::from(Range::new(low, if a.high > 0 { largest } else { 0 }));
    let mut uppers = Relations::default();
    if a.low >= 0 {
        uppers = left.uppers;
    }
    if b.low >= 0 {
        uppers.add_loosened(&right.uppers, -1);
        if let Some((symbol, offset)) = right.exactly.filter(|_| a.low < 0) {
            let (symbol, slack) = (symbol.negated(), offset - 1);
            result.lowers.add(Relation { symbol, slack });
        }
    }
    result.uppers = uppers;
    result
}

fn power(base: Range, exponent: Range, int: IntType) -> Value {
    let raised = |base: i64, exponent: i64| base.checked_pow(exponent.try_into().ok()?);
    match raised(base.high.max(1), exponent.high) {
        Some(high) if base.low >= 0 && high <= int.highest() => {
            Range::new(base.low.min(1), high).into()
        }
        _ => Range::of_type(&Type::Int(int)).into(),
    }
}

fn bits(op: BinaryOp, a: Range, b: Range, int: IntType) -> Range {
    match (op, a.low >= 0, b.low >= 0) {
        (BinaryOp::BitAnd, true, true) => Range::new(0, a.high.min(b.high)),
        (BinaryOp::BitAnd, true, false) => Range::new(0, a.high),
        (BinaryOp::BitAnd, false, true) => Range::new(0, b.high),
        (_, true, true) => Range::new(0, i64::MAX >> ((a.high | b.high).leading_zeros() - 1)),
        _ => Range::of_type(&Type::Int(int)),
    }
}
