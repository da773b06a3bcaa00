//! Functions and calls. A function is written when a call first needs it, so all of them are used.

use super::Generator;
use super::places::Wanted;
use super::scopes::{Access, Frame, Space, Variable};
use crate::make::*;
use crate::tree::*;

/// How a parameter takes its argument.
#[derive(Clone)]
pub enum Takes {
    Value(Type),
    /// An integer that callers keep within these bounds, and the function leaves alone.
    Bounded(i64, i64),
    Reference(Type),
}

#[derive(Clone)]
pub struct Signature {
    name: Name,
    parameters: Vec<Takes>,
    result: Option<Type>,
}

/// A function's name and the arguments to call it with.
pub type Call = (Name, Vec<Expr>);

fn accepts(parameter: &Type, argument: &Type) -> bool {
    match (parameter, argument) {
        (Type::Array(wanted), Type::Array(given)) if wanted.open => {
            let lengths = wanted.length..=wanted.length + 12;
            wanted.element == given.element
                && wanted.low == given.low
                && lengths.contains(&given.length)
        }
        _ => parameter == argument,
    }
}

impl Generator {
    /// Adds a function. `write_body` is given its parameters.
    pub fn define(
        &mut self,
        takes: Vec<Takes>,
        result: Option<Type>,
        write_body: impl FnOnce(&mut Self, &[Expr]) -> Block,
    ) -> Name {
        let name = self.global_name(Space::Function);
        self.define_as(&name, takes, result, write_body);
        name
    }

    pub fn define_as(
        &mut self,
        name: &Name,
        takes: Vec<Takes>,
        result: Option<Type>,
        write_body: impl FnOnce(&mut Self, &[Expr]) -> Block,
    ) {
        let frame = Frame {
            result: result.clone(),
            nesting: self.frame.nesting + 1,
            ..Frame::default()
        };
        let caller = std::mem::replace(&mut self.frame, frame);
        let mut parameters = vec![];
        for take in takes {
            let name = self.fresh_name();
            let variable = match &take {
                Takes::Value(ty) | Takes::Reference(ty) => Variable::new(&name, ty, Access::Free),
                Takes::Bounded(least, greatest) => Variable {
                    range: Some((*least, *greatest)),
                    ..Variable::new(&name, &INT, Access::Fixed)
                },
            };
            let by_reference = matches!(take, Takes::Reference(_)) && variable.ty.is_scalar();
            parameters.push(Parameter {
                name,
                ty: variable.ty.clone(),
                by_reference,
            });
            self.frame.locals.push(variable);
        }
        let variables: Vec<_> = self.frame.locals.iter().map(Variable::expr).collect();
        let body = write_body(self, &variables);
        self.frame = caller;
        self.functions.push(Function {
            name: name.clone(),
            parameters,
            result,
            body,
        });
    }

    pub fn function_body(&mut self) -> Block {
        let mut body = vec![];
        if self.chance(50) {
            body.push(Stmt::Write(self.any_literal(&Type::Char)));
        }
        self.statements(&mut body);
        if let Some(ty) = self.frame.result.clone() {
            let end = Stmt::Return(Some(self.with_conflict(20, |this| this.value_for(&ty, 2))));
            body.push(if self.chance(4) {
                when(self.condition(0), vec![end])
            } else {
                end
            });
        }
        body
    }

    /// How to pass this place by reference; an array mostly goes as one of any length.
    pub fn reference_to(&mut self, place: &Expr) -> Takes {
        let may_open = |array: &Array| self.is_bear() || array.element.as_array().is_none();
        Takes::Reference(match place.ty.as_array().filter(|array| may_open(array)) {
            Some(array) if self.chance(80) => opened(array),
            _ => place.ty.clone(),
        })
    }

    pub fn any_call(&mut self, result: Option<&Type>, depth: u32) -> Option<Call> {
        let fitting: Vec<_> = self
            .callable
            .iter()
            .filter(|known| known.result.as_ref() == result)
            .collect();
        let signature = match self.rng.choice(fitting).cloned() {
            Some(known) if self.budget <= 0 || self.chance(70) => known,
            _ if self.budget <= 0 || self.frame.nesting > 3 => return None,
            _ => self.any_function(result.cloned()),
        };
        let mut arguments: Vec<Expr> = vec![];
        let mut references: Vec<Expr> = vec![];
        for takes in &signature.parameters {
            arguments.push(match takes {
                Takes::Value(ty) => self.value_for(ty, depth),
                Takes::Bounded(least, greatest) => self.within(*least, *greatest, depth.max(1)),
                Takes::Reference(ty) => {
                    let place = self.reference_argument(ty, &references, depth)?;
                    references.extend(place.is_place().then(|| place.clone()));
                    place
                }
            });
        }
        Some((signature.name, arguments))
    }

    /// Often one of the `earlier` references again, or a part of one.
    fn reference_argument(&mut self, ty: &Type, earlier: &[Expr], depth: u32) -> Option<Expr> {
        let wanted = &|found: &Type| accepts(ty, found);
        let other = self.rng.choice(earlier).filter(|_| self.chance(60));
        match other.and_then(|other| self.part(other.clone(), wanted, depth)) {
            Some(alias) => Some(alias),
            None if ty.is_scalar() => self.target(wanted, depth),
            None => self.aggregate(wanted, depth),
        }
    }

    /// An array or a record: a place, in Bear a choice between two, or in BB a call's result.
    pub fn aggregate(&mut self, wanted: Wanted, depth: u32) -> Option<Expr> {
        if depth > 0
            && self.chance(35)
            && let Some(part) = self.part_of_result(wanted, depth - 1)
        {
            return Some(part);
        }
        let first = self.target(wanted, depth)?;
        if !self.is_bear() || self.chance(75) {
            return Some(first);
        }
        let second = self.target(&|ty| *ty == first.ty, depth)?;
        Some(select(self.expr(&Type::Bool, depth), first, second))
    }

    fn any_function(&mut self, result: Option<Type>) -> Signature {
        self.budget -= 1;
        let mut parameters = vec![];
        for _ in 0..self.rng.usize(..4) {
            let place = self.target(&|_| true, 0);
            parameters.push(match (self.rng.u8(..10), place) {
                (0..=4, Some(place)) => self.reference_to(&place),
                (5 | 6, _) => Takes::Bounded(0, self.rng.i64(0..4)),
                _ => Takes::Value(self.likely_type()),
            });
        }
        let name = self.define(parameters.clone(), result.clone(), |this, _| {
            this.function_body()
        });
        self.callable.push(Signature {
            name,
            parameters,
            result,
        });
        self.callable[self.callable.len() - 1].clone()
    }

    /// A call that stores `value` in `place`, or just changes it, from one or two calls down. It
    /// reaches the place as a global, as a reference, or as part of a reference.
    pub fn spoiler(&mut self, place: &Expr, value: Option<i64>, result: Option<&Type>) -> Call {
        let passed = match self.is_global(place) && self.chance(70) {
            true => None,
            false => Some(if self.chance(50) { place.root() } else { place }),
        };
        let takes = passed
            .iter()
            .map(|passed| self.reference_to(passed))
            .collect();
        let name = self.define(takes, result.cloned(), |this, parameters| {
            let place = match parameters.first() {
                Some(scalar) if scalar.ty.is_scalar() => scalar.clone(),
                Some(whole) => place.with_root(whole),
                None => place.clone(),
            };
            let change = if this.chance(20) {
                let (name, arguments) = this.spoiler(&place, value, None);
                Stmt::Call(name, arguments)
            } else if place.ty.is_text() {
                this.replace_text(&place)
            } else {
                let value = value.map(|value| literal(&place.ty, value));
                assign(&place, value.unwrap_or_else(|| this.changed(&place)))
            };
            let end = result.map(|ty| {
                Stmt::Return(Some(if *ty == place.ty {
                    place
                } else {
                    literal(ty, 1)
                }))
            });
            [change].into_iter().chain(end).collect()
        });
        (name, passed.into_iter().cloned().collect())
    }

    /// A call that does nothing but write.
    pub fn noisy(&mut self, ty: &Type) -> Expr {
        let body = vec![
            Stmt::Write(self.any_literal(&Type::Char)),
            Stmt::Return(Some(self.any_literal(ty))),
        ];
        call(
            &self.define(vec![], Some(ty.clone()), |_, _| body),
            ty,
            vec![],
        )
    }

    fn changed(&mut self, place: &Expr) -> Expr {
        match place.ty {
            Type::Bool => unary(Kind::Not, place.clone()),
            Type::Char => self.any_literal(&Type::Char),
            _ => binary(place, Op::Add, &literal(&place.ty, self.rng.i64(1..8))),
        }
    }

    /// A function that indexes without a guard, relying on its callers, one of which may fail it:
    /// with an index past either end, or with a shorter array.
    pub fn trusting_callee(&mut self, block: &mut Block, flawed: bool) {
        let [below, above, shorter, moved] = self.slips(flawed);
        let array = self.table(block);
        let Array {
            element,
            low,
            length: count,
            ..
        } = array.shape().clone();
        let is_flat = self.is_bear() || element.as_array().is_none();
        let passed = if is_flat {
            opened(array.shape())
        } else {
            array.ty.clone()
        };
        let takes = vec![Takes::Reference(passed), Takes::Value(INT)];
        let mut name = self.define(takes.clone(), None, |this, parameters| {
            let mut body = vec![];
            body.extend((moved == 1).then(|| this.advance(&parameters[1], 1)));
            body.push(this.touch(&parameters[0], parameters[1].clone()));
            body
        });
        if self.chance(35) {
            name = self.define(takes, None, |_, parameters| {
                vec![Stmt::Call(name, parameters.to_vec())]
            });
        }
        let mut last_array = array.clone();
        if shorter == 1 && is_flat {
            // In BB the other array may instead start later.
            let start = low + i64::from(!self.is_bear() && self.chance(50));
            last_array = self.local(
                block,
                &array_of(&element, start, count - 1),
                None,
                Access::Free,
            );
        }
        let visit =
            |array: &Expr, position: Expr| Stmt::Call(name.clone(), vec![array.clone(), position]);
        let last = if self.chance(50) {
            int(low + count - 1)
        } else {
            plus(&length(&array), low - 1)
        };
        let mut calls = vec![visit(&array, self.within(low, low + count - 1, 1))];
        if self.chance(50) {
            calls.push(self.counted(
                int(low - below),
                1,
                plus(&last, above),
                |_, body, position| {
                    body.push(visit(&last_array, position.clone()));
                },
            ));
        } else {
            calls.extend([
                visit(&last_array, int(low - below)),
                visit(&last_array, plus(&last, above)),
            ]);
        }
        self.rng.shuffle(&mut calls);
        block.extend(calls);
    }

    /// A function that walks an array, up or down, by calling itself, perhaps through another.
    pub fn recursion(&mut self, block: &mut Block, flawed: bool) {
        let [late, early] = self.slips(flawed);
        let array = self.table(block);
        let Array {
            low, length: count, ..
        } = *array.shape();
        let step = self.pick(&[1, -1]);
        let name = self.global_name(Space::Function);
        let takes = vec![
            self.reference_to(&array),
            Takes::Bounded(low, low + count - 1),
        ];
        let mut next = name.clone();
        if self.chance(35) {
            next = self.define(takes.clone(), Some(INT), |_, parameters| {
                vec![Stmt::Return(Some(call(&name, &INT, parameters.to_vec())))]
            });
        }
        self.define_as(&name, takes, Some(INT), |this, parameters| {
            let (array, position) = (&parameters[0], &parameters[1]);
            let mut body = vec![];
            let is_past = match step {
                1 => this.ordered(&plus(&length(array), low), late, position),
                _ => this.ordered(position, 1 + late, &int(low)),
            };
            body.push(when(is_past, vec![Stmt::Return(Some(int(1)))]));
            if this.chance(15) {
                this.large_local(&mut body);
            }
            body.push(this.touch(array, position.clone()));
            let rest = call(&next, &INT, vec![array.clone(), plus(position, step)]);
            let mut operands = [rest, this.expr(&INT, 1)];
            this.rng.shuffle(&mut operands);
            body.push(Stmt::Return(Some(binary(
                &operands[0],
                Op::Subtract,
                &operands[1],
            ))));
            body
        });
        let start = if step == 1 {
            int(low - early)
        } else {
            plus(&length(&array), low - 1 + early)
        };
        block.push(Stmt::Write(call(&name, &INT, vec![array, start])));
    }
}
