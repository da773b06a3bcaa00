//! BB's calls that give a string, a struct or a union, which the C must keep in a temporary.

use super::Generator;
use super::calls::Takes;
use super::places::{Wanted, contains};
use super::scopes::Access;
use crate::interpret::size;
use crate::make::*;
use crate::tree::*;

const LARGEST_RESULT: usize = 64 << 10;

pub fn is_returnable(ty: &Type) -> bool {
    matches!(ty, Type::Record(_)) && size(ty) <= LARGEST_RESULT
}

impl Generator {
    fn returnable_types(&self) -> Vec<Type> {
        let types = self.records.iter().cloned().map(Type::Record);
        types
            .filter(|ty| !self.is_bear() && is_returnable(ty))
            .collect()
    }

    pub fn result_type(&mut self) -> Type {
        match self.rng.choice(self.returnable_types()) {
            Some(record) if self.chance(40) => record,
            _ => self.scalar_type(),
        }
    }

    /// A call that makes a new value. It mentions no global and costs no budget.
    pub fn made(&mut self, ty: &Type) -> Expr {
        if let Some((_, name)) = self.makers.iter().find(|maker| maker.0 == *ty) {
            return call(name, ty, vec![]);
        }
        let name = self.define(vec![], Some(ty.clone()), |this, _| {
            let mut body = vec![];
            let value = this.local(&mut body, ty, None, Access::Free);
            this.fill(&mut body, &value);
            body.extend(
                this.chance(40)
                    .then(|| Stmt::Write(this.any_literal(&Type::Char))),
            );
            body.push(Stmt::Return(Some(value)));
            body
        });
        self.makers.push((ty.clone(), name.clone()));
        call(&name, ty, vec![])
    }

    fn call_for(&mut self, ty: &Type, depth: u32) -> Expr {
        match self.chance(60).then(|| self.any_call(Some(ty), depth)) {
            Some(Some((name, arguments))) => call(&name, ty, arguments),
            _ => self.made(ty),
        }
    }

    /// A value of a record that can be returned.
    pub fn record_value(&mut self, ty: &Type, depth: u32) -> Expr {
        let found = self
            .chance(60)
            .then(|| self.aggregate(&|found| found == ty, depth));
        match found.flatten() {
            Some(found) => found,
            None if depth == 0 => self.made(ty),
            None => self.call_for(ty, depth - 1),
        }
    }

    /// A call's result, or a field or an element of one.
    pub fn part_of_result(&mut self, wanted: Wanted, depth: u32) -> Option<Expr> {
        let mut types = self.returnable_types();
        types.retain(|ty| contains(ty, wanted));
        let ty = self.rng.choice(types)?;
        let result = self.call_for(&ty, depth);
        self.part(result, wanted, depth)
    }

    /// A call that gives back its argument.
    pub fn passed_through(&mut self, value: &Expr) -> Expr {
        let ty = &value.ty;
        let name = self.define(
            vec![Takes::Value(ty.clone())],
            Some(ty.clone()),
            |_, given| vec![Stmt::Return(Some(given[0].clone()))],
        );
        call(&name, ty, vec![value.clone()])
    }

    /// A struct with padding leaves a union and comes back as a result, so no byte may change.
    pub fn padded_result(&mut self, block: &mut Block) {
        let mut types = vec![
            Type::Int(self.pick(&[8, 16])),
            Type::Int(self.pick(&[32, 64])),
        ];
        self.rng.shuffle(&mut types);
        let mut padded = Type::Record(self.record(false, types));
        if self.chance(30) {
            padded = Type::Record(self.record(false, vec![Type::Char, padded]));
        }
        let words = array_of(&INT, 0, size(&padded) as i64 / 4);
        let union = self.record(true, vec![words, padded]);
        let holder = self.local(block, &Type::Record(union.clone()), None, Access::Free);
        let [words, padded] = [0, 1].map(|n| field(&holder, &union.fields[n]));
        let pattern = self.given(block, &[-1, 0x1234_5678]);
        let moved = self.pick(&[&padded, &padded, &holder]);
        block.extend([
            assign(&words, pattern),
            assign(moved, self.passed_through(moved)),
            self.show(&words),
        ]);
    }
}
