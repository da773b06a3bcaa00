//! Operations that fail or wrap unless an integer keeps within bounds, and the many ways to
//! spell a condition that keeps it there.

use super::Generator;
use crate::make::*;
use crate::tree::*;

pub struct Hazard {
    pub operation: Expr,
    /// The least and greatest safe values; a limit of the type means no bound on that side.
    pub safe: (i64, i64),
    /// When the upper bound is better said as `subject + gap <= end`: that gap and end.
    pub end: Option<(i64, Expr)>,
    /// The one value that is unsafe, for a hazard with no bounds.
    pub excluded: Option<i64>,
}

impl Generator {
    pub fn hazard(&mut self, block: &mut Block, subject: &Expr) -> Hazard {
        let ty = &subject.ty;
        let (least, greatest) = ty.limits();
        let shift = self.pick(&[0, 0, 0, 1, -1, 2]);
        let shifted = plus(subject, shift);
        let amount = self.pick(&[1, 1, 2, 3, 100]);
        let bounded = |operation, safe| Hazard {
            operation,
            safe,
            end: None,
            excluded: None,
        };
        match self.rng.u8(..24) {
            0 | 1 => bounded(plus(subject, amount), (least, greatest - amount)),
            2 => bounded(plus(subject, -amount), (least + amount, greatest)),
            3 => {
                let product = binary(subject, Op::Multiply, &literal(ty, amount + 1));
                bounded(product, (least / (amount + 1), greatest / (amount + 1)))
            }
            4 => match self.chance(50) {
                true => bounded(unary(Kind::Negate, subject.clone()), (least + 1, greatest)),
                false => bounded(
                    binary(subject, Op::Multiply, subject),
                    (-greatest.isqrt(), greatest.isqrt()),
                ),
            },
            5..=8 => {
                let dividend = if self.chance(40) {
                    literal(ty, least)
                } else {
                    self.expr(ty, 0)
                };
                let division = binary(&dividend, self.pick(&[Op::Divide, Op::Remainder]), &shifted);
                match self.rng.u8(..4) {
                    0 => Hazard {
                        excluded: Some(-shift),
                        ..bounded(division, (least, greatest))
                    },
                    1 => bounded(division, (least, self.pick(&[-1, -2]) - shift)),
                    _ => bounded(division, (1 - shift, greatest)),
                }
            }
            9 => bounded(convert(subject.clone(), &Type::Char), (0, 127)),
            10 => bounded(
                binary(&literal(ty, 3), Op::Power, &shifted),
                (-shift, greatest),
            ),
            11..=13 if !self.is_bear() => {
                let op = self.pick(&[Op::ShiftLeft, Op::ShiftRight]);
                let operation = binary(&self.expr(ty, 0), op, &shifted);
                bounded(operation, (-shift, i64::from(ty.bits()) - 1 - shift))
            }
            _ => {
                let array = self.table(block);
                let Array { low, length, .. } = *array.shape();
                let end = Some((shift + 1, self.end_of(block, &array)));
                let element = self.scalar_in(index(&array, shifted));
                Hazard {
                    end,
                    ..bounded(element, (low - shift, low + length - 1 - shift))
                }
            }
        }
    }

    /// The conditions that make a hazard safe, with each side let out by the amount given.
    pub fn conditions(
        &mut self,
        subject: &Expr,
        hazard: &Hazard,
        (below, above): (i64, i64),
    ) -> Vec<Expr> {
        let number = |value: i64| literal(&subject.ty.promoted(&INT), value);
        let (least, greatest) = subject.ty.limits();
        let mut conditions = vec![];
        if let Some(excluded) = hazard.excluded {
            conditions.push(binary(
                subject,
                Op::Unequal,
                &number(excluded + above - below),
            ));
        }
        if hazard.safe.0 > least {
            conditions.push(self.ordered(&number(hazard.safe.0), -below, subject));
        }
        match &hazard.end {
            Some((gap, end)) => conditions.push(self.ordered(subject, gap - above, end)),
            None if hazard.safe.1 < greatest => {
                conditions.push(self.ordered(subject, -above, &number(hazard.safe.1)));
            }
            None => {}
        }
        self.rng.shuffle(&mut conditions);
        conditions
    }

    /// Says that `small + gap <= large`, in one of many ways. Some of them can wrap.
    pub fn ordered(&mut self, small: &Expr, gap: i64, large: &Expr) -> Expr {
        let is_strict = self.chance(match gap {
            0 => 25,
            1 => 75,
            _ => 50,
        });
        let gap = gap - i64::from(is_strict);
        let is_literal = |expr: &Expr| matches!(expr.kind, Kind::Whole(_));
        let (left, right) = match self.rng.u8(..10) {
            0 => (int(gap), binary(large, Op::Subtract, small)),
            _ if is_literal(small) => (plus(small, gap), large.clone()),
            1 | 2 => (plus(small, gap), large.clone()),
            _ => (small.clone(), plus(large, -gap)),
        };
        let comparison = match (self.chance(50), is_strict) {
            (true, true) => binary(&left, Op::Less, &right),
            (true, false) => binary(&left, Op::AtMost, &right),
            (false, true) => binary(&right, Op::Greater, &left),
            (false, false) => binary(&right, Op::AtLeast, &left),
        };
        if self.chance(12) {
            unary(Kind::Not, self.opposite(&comparison))
        } else {
            comparison
        }
    }

    /// The negation of a condition on integers.
    pub fn opposite(&mut self, condition: &Expr) -> Expr {
        let op = match condition.kind {
            Kind::Not => return condition.operands[0].clone(),
            Kind::Binary(op) if self.chance(85) => op,
            _ => return unary(Kind::Not, condition.clone()),
        };
        let (left, right) = (&condition.operands[0], &condition.operands[1]);
        match op {
            Op::And => binary(&self.opposite(left), Op::Or, &self.opposite(right)),
            Op::Or => binary(&self.opposite(left), Op::And, &self.opposite(right)),
            Op::Less => binary(left, Op::AtLeast, right),
            Op::AtMost => binary(left, Op::Greater, right),
            Op::Greater => binary(left, Op::AtMost, right),
            Op::AtLeast => binary(left, Op::Less, right),
            Op::Equal => binary(left, Op::Unequal, right),
            _ => binary(left, Op::Equal, right),
        }
    }
}
