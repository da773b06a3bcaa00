//! The idiom that tests interval arithmetic: a random formula over two narrow ranges, whose true
//! least and greatest values are found by trying them all, indexes an array that just fits.

use super::Generator;
use super::calls::Takes;
use super::scopes::Access;
use crate::interpret::value::{self, Value};
use crate::make::*;
use crate::tree::*;

const LONGEST_ARRAY: i64 = 300;

/// A variable of the formula, with the least and greatest values that it takes.
type Ranged = (Expr, i64, i64);

fn evaluate(formula: &Expr, variables: &[(&Expr, i64)]) -> Option<i64> {
    let operand = |n: usize| {
        let expr = &formula.operands[n];
        Some((Value::Whole(evaluate(expr, variables)?), &expr.ty))
    };
    let value = match &formula.kind {
        Kind::Whole(n) => return Some(*n),
        Kind::Variable(name) => {
            return variables
                .iter()
                .find(|found| found.0.mentions(name))
                .map(|found| found.1);
        }
        Kind::Binary(op) => value::binary(operand(0)?, *op, operand(1)?).ok()?,
        Kind::Convert => value::convert(operand(0)?.0, operand(0)?.1, &formula.ty).ok()?,
        Kind::Select => operand(if operand(0)?.0.whole() == 1 { 1 } else { 2 })?.0,
        unary => value::unary(unary, operand(0)?.0, &formula.ty),
    };
    Some(value.whole())
}

/// The formula's least and greatest values, unless it can fail.
fn extremes(formula: &Expr, [a, b]: &[Ranged; 2]) -> Option<(i64, i64)> {
    let pairs = (a.1..=a.2).flat_map(|x| (b.1..=b.2).map(move |y| (x, y)));
    let values = pairs.map(|(x, y)| evaluate(formula, &[(&a.0, x), (&b.0, y)]));
    let values = values.collect::<Option<Vec<_>>>()?;
    Some((*values.iter().min()?, *values.iter().max()?))
}

impl Generator {
    pub fn computed_index(&mut self, block: &mut Block, flawed: bool) {
        let ranges = [self.narrow_range(), self.narrow_range()];
        let index_by = |this: &mut Self, body: &mut Block, variables: &[Expr]| {
            let ranged = [0, 1].map(|n| (variables[n].clone(), ranges[n].1, ranges[n].2));
            this.index_by_formula(body, &ranged, flawed);
        };
        let outer = self.over(&ranges[0], |this, body, a| {
            let inner = this.over(&ranges[1], |this, body, b| {
                let variables = vec![a.clone(), b.clone()];
                if this.chance(70) {
                    return index_by(this, body, &variables);
                }
                let takes = vec![Takes::Value(a.ty.clone()), Takes::Value(b.ty.clone())];
                let name = this.define(takes, None, |this, parameters| {
                    this.scoped(|this, body| index_by(this, body, parameters))
                });
                body.push(Stmt::Call(name, variables));
            });
            body.push(inner);
        });
        block.push(outer);
    }

    fn over(
        &mut self,
        (ty, first, last): &(Type, i64, i64),
        fill: impl FnOnce(&mut Self, &mut Block, &Expr),
    ) -> Stmt {
        self.counted(literal(ty, *first), 1, literal(ty, *last), fill)
    }

    fn index_by_formula(&mut self, block: &mut Block, variables: &[Ranged; 2], flawed: bool) {
        let [below, above] = self.slips(flawed);
        let (mut position, least, greatest) = self.narrow_formula(variables);
        if least != 0 {
            position = binary(
                &position,
                Op::Subtract,
                &literal(&position.ty.promoted(&INT), least),
            );
        }
        let ty = array_of(&Type::Bool, 0, greatest - least + 1 - below - above);
        let array = self.local(block, &ty, None, Access::Free);
        if self.chance(40) {
            position = self.counter(block, position);
        }
        block.push(Stmt::Write(index(&array, plus(&position, -below))));
    }

    fn narrow_range(&mut self) -> (Type, i64, i64) {
        let ty = self.int_type();
        let (least, greatest) = ty.limits();
        let width = self.rng.i64(1..5);
        let first = match self.rng.u8(..12) {
            0 => least,
            // BB's ranges cannot reach the greatest value.
            1 => greatest - width - i64::from(!self.is_bear()),
            2 => self.pick(&[greatest / 2, greatest.isqrt()]) - 1,
            _ => self.rng.i64(-6..6),
        };
        (ty, first, first + width)
    }

    /// A formula that cannot fail and whose values lie close together, with its extremes.
    fn narrow_formula(&mut self, variables: &[Ranged; 2]) -> (Expr, i64, i64) {
        loop {
            let depth = self.rng.u32(1..3);
            let formula = self.formula(variables, depth);
            if let Some((least, greatest)) = extremes(&formula, variables)
                && (1..LONGEST_ARRAY).contains(&greatest.saturating_sub(least))
            {
                return (formula, least, greatest);
            }
        }
    }

    fn formula(&mut self, variables: &[Ranged; 2], depth: u32) -> Expr {
        use Op::*;
        if depth == 0 {
            return if self.chance(70) {
                self.pick(variables).0
            } else {
                self.any_literal(&INT)
            };
        }
        let right_depth = self.rng.u32(..depth);
        let (left, right) = (
            self.formula(variables, depth - 1),
            self.formula(variables, right_depth),
        );
        match self.rng.u8(..if self.is_bear() { 10 } else { 18 }) {
            0 => unary(Kind::Negate, left),
            1 if self.is_bear() => {
                let condition = binary(&left, self.pick(&COMPARISONS), &right);
                let other = if self.chance(50) {
                    right
                } else {
                    unary(Kind::Negate, left.clone())
                };
                if self.chance(50) {
                    select(condition, left, other)
                } else {
                    select(condition, other, left)
                }
            }
            10 => unary(Kind::Complement, left),
            11 | 12 => convert(left, &self.int_type()),
            13 | 14 => binary(
                &left,
                self.pick(&[ShiftLeft, ShiftRight]),
                &convert(right, &left.ty),
            ),
            15.. => binary(&left, self.pick(&[BitAnd, BitOr, Xor]), &right),
            _ => {
                let op = self.pick(&[
                    Add, Subtract, Multiply, Divide, Divide, Remainder, Remainder, Power,
                ]);
                binary(&left, op, &right)
            }
        }
    }
}
