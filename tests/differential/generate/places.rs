//! Finds places among the variables in view, and writes integers that stay within given bounds.

use super::Generator;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

pub type Wanted<'a> = &'a dyn Fn(&Type) -> bool;

pub fn contains(ty: &Type, wanted: Wanted) -> bool {
    wanted(ty)
        || match ty {
            Type::Array(array) => contains(&array.element, wanted),
            Type::Record(record) => record.fields.iter().any(|(_, ty)| contains(ty, wanted)),
            _ => false,
        }
}

/// An array short enough to loop over.
pub fn is_short_array(ty: &Type) -> bool {
    ty.as_array().is_some_and(|array| array.length <= 12)
}

/// BB can assign to the whole of it, and the interpreter can afford to.
pub fn is_fillable(ty: &Type) -> bool {
    is_short_array(ty) && ty.as_array().is_some_and(|array| !array.open)
}

impl Generator {
    /// A place to read. At depth 0 its indexes are literals, so it always names the same bytes.
    pub fn place(&mut self, wanted: Wanted, depth: u32) -> Option<Expr> {
        let visible = self.visible();
        self.place_among(visible, wanted, depth)
    }

    pub fn target(&mut self, wanted: Wanted, depth: u32) -> Option<Expr> {
        let mut visible = self.visible();
        visible.retain(|variable| variable.access == Access::Free);
        self.place_among(visible, wanted, depth)
    }

    pub fn place_among(
        &mut self,
        mut variables: Vec<Variable>,
        wanted: Wanted,
        depth: u32,
    ) -> Option<Expr> {
        variables.retain(|variable| contains(&variable.ty, wanted));
        let variable = self.rng.choice(variables)?;
        self.part(variable.expr(), wanted, depth)
    }

    /// The place itself or a part of it.
    pub fn part(&mut self, place: Expr, wanted: Wanted, depth: u32) -> Option<Expr> {
        let inner = match &place.ty {
            ty if wanted(ty) && (ty.is_scalar() || self.chance(70)) => None,
            Type::Array(array) if contains(&array.element, wanted) => {
                Some(index(&place, self.index_into(&place, depth)))
            }
            Type::Record(record) => {
                let fields: Vec<_> = record
                    .fields
                    .iter()
                    .filter(|(_, ty)| contains(ty, wanted))
                    .collect();
                self.rng.choice(fields).map(|chosen| field(&place, chosen))
            }
            _ => None,
        };
        match inner {
            Some(inner) => self.part(inner, wanted, depth),
            None => wanted(&place.ty).then_some(place),
        }
    }

    /// Some scalar within a place, always the same one.
    pub fn scalar_in(&mut self, place: Expr) -> Expr {
        self.part(place, &Type::is_scalar, 0)
            .expect("every type holds a scalar")
    }

    pub fn index_into(&mut self, array: &Expr, depth: u32) -> Expr {
        let Array {
            low, length: count, ..
        } = *array.shape();
        if depth > 0 && self.chance(15) {
            let value = self.expr(&INT, depth - 1);
            return plus(&self.modulo(&value, &length(array)), low);
        }
        let last = low + count - 1;
        let position = match count {
            // Keeping to the ends of a long array makes reads meet writes.
            100.. if self.chance(45) => self.within(low, low + 1, depth),
            100.. if self.chance(80) => self.within(last - 1, last, depth),
            _ => self.within(low, last, depth),
        };
        let ty = self.int_type();
        if ty.limits().0 <= low && last <= ty.limits().1 && self.chance(30) {
            return convert(position, &ty);
        }
        position
    }

    /// An integer from `least` to `greatest`.
    pub fn within(&mut self, least: i64, greatest: i64, depth: u32) -> Expr {
        if depth > 0 && self.chance(70) {
            let fitting = self.visible().into_iter().filter_map(|variable| {
                let (first, last) = variable.range?;
                let is_near = first.unsigned_abs() < 100 && last.unsigned_abs() < 100;
                let fits = is_near && variable.ty == INT && last - first <= greatest - least;
                fits.then(|| plus(&variable.expr(), 0.clamp(least - first, greatest - last)))
            });
            if let Some(found) = self.rng.choice(fitting.collect::<Vec<_>>()) {
                return found;
            }
        }
        if depth > 0
            && self.chance(if self.frame.conflict.is_some() {
                70
            } else {
                30
            })
        {
            let value = self.expr(&INT, depth - 1);
            return plus(&self.modulo(&value, &int(greatest - least + 1)), least);
        }
        int(self.rng.i64(least..=greatest))
    }

    /// From 0 to below `count`; once in a while it forgets that `value` may be negative.
    fn modulo(&mut self, value: &Expr, count: &Expr) -> Expr {
        let remainder = binary(value, Op::Remainder, count);
        if self.chance(4) {
            return remainder;
        }
        binary(&binary(&remainder, Op::Add, count), Op::Remainder, count)
    }

    /// An array for an idiom to index: one in view, or a new one.
    pub fn table(&mut self, block: &mut Block) -> Expr {
        let is_table =
            |ty: &Type| is_short_array(ty) && ty.as_array().is_some_and(|array| array.length > 1);
        match self.target(&is_table, 0) {
            Some(array) if self.chance(75) => array,
            _ => {
                let length = self.rng.i64(2..9);
                let ty = self.array_type(&INT, length);
                self.local(block, &ty, None, Access::Free)
            }
        }
    }

    /// One past the last index of `array`: a literal, its length, or a variable that holds either.
    pub fn end_of(&mut self, block: &mut Block, array: &Expr) -> Expr {
        let Array {
            low,
            length: count,
            open,
            ..
        } = *array.shape();
        let end = if open || self.chance(50) {
            plus(&length(array), low)
        } else {
            int(low + count)
        };
        if self.chance(30) {
            self.counter(block, end)
        } else {
            end
        }
    }

    /// Reads or writes the element at `position`.
    pub fn touch(&mut self, array: &Expr, position: Expr) -> Stmt {
        let place = self.scalar_in(index(array, position));
        if self.chance(60) {
            Stmt::Write(place)
        } else {
            assign(&place, self.expr(&place.ty, 0))
        }
    }
}
