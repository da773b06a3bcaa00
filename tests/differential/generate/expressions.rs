//! Random expressions of a given scalar type, thick with calls that have effects.

use super::Generator;
use crate::make::*;
use crate::tree::*;

impl Generator {
    pub fn expr(&mut self, ty: &Type, depth: u32) -> Expr {
        if let Some(pair) = self.frame.conflict.clone()
            && pair[0].ty == *ty
            && self.chance(if depth == 0 { 85 } else { 25 })
        {
            return self.pick(&pair);
        }
        if depth == 0 || self.chance(12) {
            let place = self
                .place(&|found| found == ty, depth)
                .filter(|_| self.chance(75));
            return place.unwrap_or_else(|| self.any_literal(ty));
        }
        let below = depth - 1;
        if self.chance(22)
            && let Some((name, arguments)) = self.any_call(Some(ty), below)
        {
            return call(&name, ty, arguments);
        }
        if self.chance(12)
            && let Some(place) = self.place(&|found| found == ty, depth)
        {
            return place;
        }
        if self.chance(10)
            && let Some(part) = self.part_of_result(&|found| found == ty, below)
        {
            return part;
        }
        if self.is_bear() && self.chance(8) {
            return select(
                self.expr(&Type::Bool, below),
                self.expr(ty, below),
                self.expr(ty, below),
            );
        }
        match ty {
            Type::Bool => self.condition(below),
            Type::Text if self.chance(50) => self.made(ty),
            Type::Text => self.expr(ty, below),
            Type::Char => convert(self.within(32, 126, depth), ty),
            Type::Float(_) => self.real(ty, below),
            _ => self.whole(ty, below),
        }
    }

    /// A value to store in `ty`; BB converts integers by itself.
    pub fn value_for(&mut self, ty: &Type, depth: u32) -> Expr {
        if !ty.is_scalar() {
            return self.record_value(ty, depth);
        }
        let is_number = ty.is_int() || ty.is_float();
        let source = if !self.is_bear() && is_number && self.chance(30) {
            self.int_type()
        } else {
            ty.clone()
        };
        self.expr(&source, depth)
    }

    /// Sets a place against a call that changes it, for whatever `write` makes.
    pub fn with_conflict<T>(&mut self, percent: u8, write: impl FnOnce(&mut Self) -> T) -> T {
        let ty = self.scalar_type();
        if self.budget > 0
            && self.chance(percent)
            && let Some(place) = self.target(&|found| *found == ty, 0)
        {
            self.budget -= 1;
            let (name, arguments) = self.spoiler(&place, None, Some(&ty));
            self.frame.conflict = Some([place, call(&name, &ty, arguments)]);
        }
        let written = write(self);
        self.frame.conflict = None;
        written
    }

    /// The type of the conflict, if there is one, so that it gets used.
    pub fn likely_type(&mut self) -> Type {
        let conflict = self.frame.conflict.as_ref().map(|pair| pair[0].ty.clone());
        conflict.unwrap_or_else(|| self.scalar_type())
    }

    /// The comparisons that it ends in have operands of this `depth`.
    pub fn condition(&mut self, depth: u32) -> Expr {
        let ty = &Type::Bool;
        match self.rng.u8(..12) {
            0..=3 if depth > 0 => {
                let op = self.pick(&[Op::And, Op::Or, Op::And, Op::Or, Op::Xor]);
                let op = if op == Op::Xor && self.is_bear() {
                    Op::Equal
                } else {
                    op
                };
                binary(&self.expr(ty, depth), op, &self.expr(ty, depth))
            }
            4 => unary(Kind::Not, self.expr(ty, depth)),
            5 if self.is_bear() => convert(self.expr(&INT, depth), ty),
            _ => {
                let left = self.likely_type();
                let right = if left.is_int() {
                    self.int_type()
                } else {
                    left.clone()
                };
                let ops = if left == *ty && self.is_bear() || left.is_text() {
                    &COMPARISONS[4..]
                } else {
                    &COMPARISONS
                };
                let op = self.pick(ops);
                binary(&self.expr(&left, depth), op, &self.expr(&right, depth))
            }
        }
    }

    fn whole(&mut self, ty: &Type, depth: u32) -> Expr {
        let value = match self.rng.u8(..20) {
            0 => unary(Kind::Negate, self.expr(ty, depth)),
            1 => self.expr(&Type::Char, depth),
            2 if self.chance(50) => {
                let real = self.float_type();
                let value = self.expr(&real, depth);
                if self.chance(85) {
                    binary(&value, Op::Remainder, &literal(&real, 100))
                } else {
                    value
                }
            }
            3 | 5 => self.any_length(depth),
            6 | 7 if self.text_share > 0 => length(&self.expr(&Type::Text, depth)),
            4 if !self.is_bear() => unary(Kind::Complement, self.expr(ty, depth)),
            _ => {
                let left = self.expr(ty, depth);
                let (op, right) = self.whole_operation(ty, depth);
                binary(&left, op, &right)
            }
        };
        convert(value, ty)
    }

    /// The length of an array, by preference one that takes work to find.
    fn any_length(&mut self, depth: u32) -> Expr {
        let is_array = &|ty: &Type| ty.as_array().is_some();
        let has_rows = &|ty: &Type| ty.as_array().is_some_and(|array| is_array(&array.element));
        let array = match self.place(has_rows, depth) {
            Some(rows) if self.chance(70) => Some(index(&rows, self.index_into(&rows, depth + 1))),
            _ => self.aggregate(is_array, depth),
        };
        array.map_or_else(|| self.any_literal(&INT), |array| length(&array))
    }

    /// An operator and its right operand, for a left one of type `ty`. It seldom fails.
    pub fn whole_operation(&mut self, ty: &Type, depth: u32) -> (Op, Expr) {
        use Op::*;
        let mut ops = vec![
            Add, Add, Add, Subtract, Subtract, Multiply, Multiply, Divide, Remainder, Power,
        ];
        if !self.is_bear() {
            ops.extend([ShiftLeft, ShiftRight, BitAnd, BitOr, Xor]);
        }
        let op = self.pick(&ops);
        let other = self.int_type();
        let right = match op {
            Divide | Remainder if self.chance(30) => {
                int(self.pick(&[-1, -1, -2, -7, 256, i32::MIN.into()]))
            }
            Divide | Remainder if self.chance(94) => self.within(1, 9, depth + 1),
            Power => self.within(0, 5, depth + 1),
            // The count has the type of the value, so the width of the shift is beyond doubt.
            ShiftLeft | ShiftRight => {
                convert(self.within(0, i64::from(ty.bits()) - 1, depth + 1), ty)
            }
            _ => self.expr(&other, depth),
        };
        (op, right)
    }

    fn real(&mut self, ty: &Type, depth: u32) -> Expr {
        match self.rng.u8(..10) {
            0 => unary(Kind::Negate, self.expr(ty, depth)),
            1 if self.is_bear() || ty.bits() == 64 => unary(Kind::Sqrt, self.expr(ty, depth)),
            2 | 3 => {
                let source = if self.chance(70) {
                    self.int_type()
                } else {
                    self.float_type()
                };
                convert(self.expr(&source, depth), ty)
            }
            4 if ty.bits() == 32 => {
                let base = self.expr(ty, depth);
                let base = if self.chance(25) {
                    unary(Kind::Negate, base)
                } else {
                    base
                };
                let exponent = if self.chance(40) {
                    literal(ty, 2)
                } else {
                    self.expr(ty, depth)
                };
                binary(&base, Op::Power, &exponent)
            }
            _ => {
                let op = self.pick(&[
                    Op::Add,
                    Op::Subtract,
                    Op::Multiply,
                    Op::Divide,
                    Op::Remainder,
                ]);
                binary(&self.expr(ty, depth), op, &self.value_for(ty, depth))
            }
        }
    }
}
