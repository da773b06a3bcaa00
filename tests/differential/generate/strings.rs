//! BB idioms in which a string is still in use when the only variable that holds it is overwritten.

use super::Generator;
use super::calls::Takes;
use super::places::is_fillable;
use super::results::is_returnable;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

/// More input than a runtime can be expected to keep before it frees any.
const FLOOD: i64 = 70_000;

impl Generator {
    pub fn string_in_use(&mut self, block: &mut Block) {
        self.budget -= 1;
        let place = match self.target(&Type::is_text, 0) {
            Some(place) if self.chance(60) => place,
            _ => {
                let (name, ty) = (self.fresh_name(), self.owner_type(&Type::Text));
                let owner = self.filled_local(block, &name, &ty);
                self.part(owner, &Type::is_text, 0).expect("a string")
            }
        };
        block.push(Stmt::Read(place.clone(), vec![]));
        match self.rng.u8(..10) {
            0..=3 => self.beside_overwrite(block, &place),
            4..=6 => self.overwritten_by_callee(block, &place),
            7 => self.overwritten_in_loop(block, &place),
            _ => self.assigned_to_itself(block, &place),
        }
        block.push(Stmt::Write(place));
    }

    /// Overwrites a string, or the whole record or array around it.
    pub fn replace_text(&mut self, place: &Expr) -> Stmt {
        let overwrite = match (self.rng.u8(..6), place.operands.first()) {
            (0 | 1, Some(record)) if is_returnable(&record.ty) => {
                assign(record, self.made(&record.ty))
            }
            (0 | 1, Some(array)) if is_fillable(&array.ty) => assign(array, self.made(&Type::Text)),
            (2, _) => assign(place, self.any_literal(&Type::Text)),
            (3, _) => assign(place, self.made(&Type::Text)),
            _ => Stmt::Read(place.clone(), vec![]),
        };
        match self.chance(35) {
            true => Stmt::Scope(self.scoped(|this, body| {
                body.push(overwrite);
                this.flood(body);
            })),
            false => overwrite,
        }
    }

    /// Drops a long word and reads again, so that even a runtime that frees late must do it now.
    fn flood(&mut self, block: &mut Block) {
        let word = self.local(block, &Type::Text, None, Access::Free);
        block.extend([
            Stmt::Read(word.clone(), vec![FLOOD]),
            assign(&word, self.any_literal(&Type::Text)),
            Stmt::Read(word, vec![]),
        ]);
    }

    /// The string is one operand, and a call that overwrites it is the other.
    fn beside_overwrite(&mut self, block: &mut Block, place: &Expr) {
        let (name, arguments) = self.spoiler(place, None, Some(&Type::Text));
        let first = match self.chance(25) {
            true => self.passed_through(place),
            false => place.clone(),
        };
        let mut pair = [first, call(&name, &Type::Text, arguments)];
        if self.chance(25) {
            pair.reverse();
        }
        match self.rng.u8(..7) {
            0 | 1 => {
                let op = self.pick(&COMPARISONS[4..]);
                block.push(Stmt::Write(binary(&pair[0], op, &pair[1])));
            }
            2 => {
                let [left, right] = pair.map(|text| length(&text));
                block.push(Stmt::Write(binary(&left, Op::Subtract, &right)));
            }
            3 => {
                let record = self.record(false, vec![Type::Text; 2]);
                let ty = Type::Record(record.clone());
                let value = node(&ty, Kind::Construct, pair.into());
                let both = self.local(block, &ty, Some(value), Access::Free);
                block.extend(
                    record
                        .fields
                        .iter()
                        .map(|part| Stmt::Write(field(&both, part))),
                );
            }
            _ => {
                let takes = vec![Takes::Value(Type::Text); 2];
                let name = self.define(takes, Some(Type::Text), |this, given| {
                    vec![
                        Stmt::Write(this.pick(given)),
                        Stmt::Return(Some(this.pick(given))),
                    ]
                });
                let result = call(&name, &Type::Text, pair.into());
                block.push(self.consume(result));
            }
        }
    }

    /// The string goes by value to a function that overwrites its source, or its own copy.
    fn overwritten_by_callee(&mut self, block: &mut Block, place: &Expr) {
        let mut arguments = vec![place.clone()];
        let mut takes = vec![Takes::Value(Type::Text)];
        if !self.is_global(place) || self.chance(30) {
            let passed = self.pick(&[place, place.root()]);
            takes.push(self.reference_to(passed));
            arguments.push(passed.clone());
        }
        let name = self.define(takes, Some(Type::Text), |this, given| {
            let source = match given.get(1) {
                Some(text) if text.ty.is_text() => text.clone(),
                Some(whole) => place.with_root(whole),
                None => place.clone(),
            };
            let mut body = vec![this.replace_text(&source), Stmt::Write(given[0].clone())];
            match this.rng.u8(..4) {
                0 => body.push(assign(&source, given[0].clone())),
                1 => body.push(this.replace_text(&given[0])),
                _ => {}
            }
            body.push(Stmt::Return(Some(this.pick(&[&given[0], &source]).clone())));
            body
        });
        block.push(self.consume(call(&name, &Type::Text, arguments)));
    }

    /// The variable of a `for` is a copy, which outlives the element.
    fn overwritten_in_loop(&mut self, block: &mut Block, place: &Expr) {
        let element = match place.operands.first() {
            Some(record) if is_returnable(&record.ty) => record,
            _ => place,
        };
        let ty = self.array_type(&element.ty, 2);
        let array = self.local(block, &ty, None, Access::Free);
        block.extend([assign(&array, element.clone()), self.replace_text(place)]);
        let copy = Variable::new(&self.fresh_name(), &element.ty, Access::Fixed);
        let head = Head::Copies(copy.name.clone(), array.clone(), vec![]);
        block.push(self.looped(head, Some(copy.clone()), |this, body| {
            body.push(assign(&array, this.made(&element.ty)));
            body.extend(this.part(copy.expr(), &Type::is_text, 0).map(Stmt::Write));
        }));
    }

    /// The value that is stored comes from the place that it replaces.
    fn assigned_to_itself(&mut self, block: &mut Block, place: &Expr) {
        let (target, value) = match place.operands.first() {
            Some(array) if is_fillable(&array.ty) && self.chance(70) => {
                (array, self.pick(&[array, place]))
            }
            Some(record) if is_returnable(&record.ty) && self.chance(70) => (record, record),
            _ => (place, place),
        };
        block.push(match value.ty.as_array().is_none() && self.chance(50) {
            true => assign(target, self.passed_through(value)),
            false => assign(target, value.clone()),
        });
    }
}
