//! Evaluates expressions, places and calls, strictly from left to right.

use super::memory::{Bytes, Place, size};
use super::statement::Flow;
use super::value::{self, Value};
use super::{Binding, DEEPEST_CALL, Machine, Stop};
use crate::tree::*;

/// What an assignment holds between working out a value and storing it.
pub enum Held {
    Scalar(Value),
    Copy(Bytes),
}

impl Held {
    pub fn store(&self, place: &Place) {
        match self {
            Held::Copy(bytes) if bytes.len() == size(&place.ty) => place.paste(bytes),
            Held::Scalar(value) if place.ty.is_scalar() => place.store(*value),
            // BB fills an array with one value.
            _ => {
                place
                    .indexes()
                    .flat_map(|n| place.element(n))
                    .for_each(|part| self.store(&part));
            }
        }
    }
}

impl Machine<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value, Stop> {
        let operands = &expr.operands;
        Ok(match &expr.kind {
            Kind::Whole(n) => Value::Whole(*n),
            Kind::Real(x) => Value::Real(*x),
            Kind::Text(text) => self.intern(text),
            Kind::Variable(_) | Kind::Index | Kind::Field(_) | Kind::Call(_) | Kind::Construct => {
                self.place(expr)?.load()?
            }
            Kind::Negate | Kind::Not | Kind::Complement | Kind::Sqrt => {
                let operand = self.evaluate(&operands[0])?;
                self.watch_negation(expr, operand);
                value::unary(&expr.kind, operand, &expr.ty)
            }
            Kind::Convert => {
                value::convert(self.evaluate(&operands[0])?, &operands[0].ty, &expr.ty)?
            }
            Kind::Length if operands[0].ty.is_text() => {
                let position = self.evaluate(&operands[0])?.whole();
                Value::Whole(self.texts[position as usize].chars().count() as i64)
            }
            Kind::Length => {
                let indexes = self.place(&operands[0])?.indexes();
                Value::Whole(indexes.end - indexes.start)
            }
            Kind::Position(name) => {
                Value::Whole(self.look_up(name)?.position.ok_or(Stop::Unspecified)?)
            }
            Kind::Binary(Op::And) => {
                Value::Whole((self.holds(&operands[0])? && self.holds(&operands[1])?).into())
            }
            Kind::Binary(Op::Or) => {
                Value::Whole((self.holds(&operands[0])? || self.holds(&operands[1])?).into())
            }
            Kind::Binary(op) => {
                let left = (self.evaluate(&operands[0])?, &operands[0].ty);
                let right = (self.evaluate(&operands[1])?, &operands[1].ty);
                self.operate(expr, left, *op, right)?
            }
            Kind::Select => {
                let arm = self.chosen(operands)?;
                self.evaluate(arm)?
            }
        })
    }

    pub fn holds(&mut self, condition: &Expr) -> Result<bool, Stop> {
        Ok(self.evaluate(condition)?.whole() != 0)
    }

    fn chosen<'e>(&mut self, operands: &'e [Expr]) -> Result<&'e Expr, Stop> {
        Ok(&operands[if self.holds(&operands[0])? { 1 } else { 2 }])
    }

    pub fn place(&mut self, expr: &Expr) -> Result<Place, Stop> {
        match &expr.kind {
            Kind::Variable(name) => {
                let place = self.look_up(name)?.place.clone();
                if let Some(local) = self.locals.iter_mut().rfind(|one| one.name == *name) {
                    local.may_be_unused = false;
                }
                // The reducer may have uncovered another variable of this name.
                let fits = match (&expr.ty, &place.ty) {
                    (Type::Array(a), Type::Array(b)) if a.open => a.element == b.element,
                    (expected, found) => expected == found,
                };
                fits.then_some(place).ok_or(Stop::Unspecified)
            }
            Kind::Index => {
                let array = self.place(&expr.operands[0])?;
                array.element(self.evaluate(&expr.operands[1])?.whole())
            }
            Kind::Field(name) => Ok(self.place(&expr.operands[0])?.field(name)),
            Kind::Select => {
                let arm = self.chosen(&expr.operands)?;
                self.place(arm)
            }
            Kind::Call(name) => self.call(name, &expr.operands)?.ok_or(Stop::Unspecified),
            Kind::Construct => {
                let Type::Record(record) = &expr.ty else {
                    unreachable!("only records have constructors")
                };
                let place = Place::new(&expr.ty);
                for ((name, _), value) in record.fields.iter().zip(&expr.operands) {
                    self.initialise(&place.field(name), value)?;
                }
                Ok(place)
            }
            _ => Err(Stop::Unspecified),
        }
    }

    /// Works out a value that is to be stored in a place of type `target`.
    pub fn hold(&mut self, value: &Expr, target: &Type) -> Result<Held, Stop> {
        match target {
            _ if !value.ty.is_scalar() => Ok(Held::Copy(self.place(value)?.copy())),
            Type::Array(array) => self.hold(value, &array.element),
            _ => {
                let found = self.evaluate(value)?;
                Ok(Held::Scalar(self.fit(value, found, &value.ty, target)?))
            }
        }
    }

    pub fn initialise(&mut self, place: &Place, value: &Expr) -> Result<(), Stop> {
        self.hold(value, &place.ty)?.store(place);
        Ok(())
    }

    /// Gives the result, if there is one, in a place of its own.
    pub fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Option<Place>, Stop> {
        let function = self
            .program
            .functions
            .iter()
            .find(|function| function.name == *name);
        let function = function
            .filter(|_| self.callers.len() < DEEPEST_CALL)
            .ok_or(Stop::Unspecified)?;
        self.spend(1)?;
        let mut frame = vec![];
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            let place = if parameter.by_reference || !parameter.ty.is_scalar() {
                self.place(argument)?
            } else {
                let copy = Place::new(&parameter.ty);
                self.initialise(&copy, argument)?;
                copy
            };
            frame.push(Binding::new(&parameter.name, place));
        }
        self.called.push(name.clone());
        self.callers
            .push(std::mem::replace(&mut self.locals, frame));
        let outer_result = std::mem::replace(&mut self.result, function.result.clone());
        let result = match (self.statements(&function.body)?, &function.result) {
            (_, None) => Ok(None),
            (Flow::Return(Some(found)), Some(_)) => Ok(Some(found)),
            // Reaching the end of a function that has a result is a run-time error.
            _ => Err(Stop::Fault),
        }?;
        self.result = outer_result;
        let caller = self.callers.pop().expect("this call has a caller");
        self.returned = std::mem::replace(&mut self.locals, caller);
        Ok(result)
    }
}
