//! Runs statements and loops, and makes up the words that a program reads.

use super::expression::Held;
use super::memory::{Place, size};
use super::value::Value;
use super::{Binding, Machine, Stop};
use crate::tree::*;

/// Where control goes after a statement.
pub enum Flow {
    Next,
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<Place>),
}

/// A loop's label and body.
type Body<'a> = (&'a Option<Name>, &'a [Stmt]);

impl Machine<'_> {
    pub fn block(&mut self, block: &[Stmt]) -> Result<Flow, Stop> {
        let outer = self.locals.len();
        let flow = self.statements(block)?;
        self.locals.truncate(outer);
        Ok(flow)
    }

    /// Leaves their variables in view.
    pub fn statements(&mut self, statements: &[Stmt]) -> Result<Flow, Stop> {
        for statement in statements {
            let flow = self.statement(statement)?;
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Stmt) -> Result<Flow, Stop> {
        self.spend(1)?;
        match statement {
            Stmt::Declare(declaration) => self.declare(declaration)?,
            Stmt::Static(declaration) => self.declare_static(declaration)?,
            Stmt::Assign(targets, values) => self.assign(targets, values)?,
            Stmt::Update(target, op, operand) => {
                let place = self.place(target)?;
                let old = (place.load()?, &place.ty);
                let right = (self.evaluate(operand)?, &operand.ty);
                let new = self.operate(target, old, *op, right)?;
                place.store(self.fit(target, new, &place.ty.promoted(&operand.ty), &place.ty)?);
            }
            Stmt::Read(target, likely) => self.read(target, likely)?,
            Stmt::Write(expr) => {
                let value = self.evaluate(expr)?;
                self.output.extend(self.show(value, &expr.ty));
            }
            Stmt::Call(name, arguments) => _ = self.call(name, arguments)?,
            Stmt::If(condition, then, otherwise) => {
                let branch = if self.holds(condition)? {
                    then
                } else {
                    otherwise
                };
                return self.block(branch);
            }
            Stmt::Loop(label, head, body) => return self.repeat(head, (label, body)),
            Stmt::Break(label) => return Ok(Flow::Break(label.clone())),
            Stmt::Continue(label) => return Ok(Flow::Continue(label.clone())),
            Stmt::Return(None) => return Ok(Flow::Return(None)),
            Stmt::Return(Some(expr)) => {
                let ty = self.result.clone().ok_or(Stop::Unspecified)?;
                let result = match self.hold(expr, &ty)? {
                    Held::Copy(bytes) => Place::holding(bytes, &ty),
                    scalar => {
                        let place = Place::new(&ty);
                        scalar.store(&place);
                        place
                    }
                };
                return Ok(Flow::Return(Some(result)));
            }
            Stmt::Scope(block) => return self.block(block),
        }
        Ok(Flow::Next)
    }

    /// The new names come into view only after all the values.
    fn declare(&mut self, declaration: &Declaration) -> Result<(), Stop> {
        self.spend(size(&declaration.ty) >> 14)?;
        let places: Vec<_> = declaration
            .names
            .iter()
            .map(|_| Place::new(&declaration.ty))
            .collect();
        for (place, value) in places.iter().zip(&declaration.values) {
            self.initialise(place, value)?;
        }
        declaration
            .names
            .iter()
            .zip(places)
            .for_each(|(name, place)| self.bind(declaration, name, place));
        Ok(())
    }

    fn declare_static(&mut self, declaration: &Declaration) -> Result<(), Stop> {
        let key = std::ptr::from_ref(declaration);
        let name = &declaration.names[0];
        match self.statics.iter().find(|known| known.0 == key) {
            Some((_, place)) => self.bind(declaration, name, place.clone()),
            None => {
                self.declare(declaration)?;
                self.statics.push((key, self.look_up(name)?.place.clone()));
            }
        }
        Ok(())
    }

    /// First the places, then the values, then the stores.
    fn assign(&mut self, targets: &[Expr], values: &[Expr]) -> Result<(), Stop> {
        let places = targets.iter().map(|target| self.place(target));
        let places = places.collect::<Result<Vec<_>, _>>()?;
        let held = values
            .iter()
            .zip(&places)
            .map(|(value, place)| self.hold(value, &place.ty));
        let held = held.collect::<Result<Vec<_>, _>>()?;
        held.iter()
            .zip(&places)
            .for_each(|(value, place)| value.store(place));
        Ok(())
    }

    fn read(&mut self, target: &Expr, likely: &[i64]) -> Result<(), Stop> {
        let place = self.place(target)?;
        let (least, greatest) = place.ty.limits();
        let value = match place.ty {
            _ if target.kind == Kind::Variable(self.program.switch.clone()) => {
                Value::Whole(self.trap)
            }
            Type::Int(_) if self.rng.u8(..200) == 0 => {
                self.input += "9223372036854775808\n";
                return Err(Stop::Fault);
            }
            Type::Int(_) => Value::Whole(match self.rng.choice(likely) {
                Some(value) => *value.clamp(&least, &greatest),
                None if self.rng.u8(..4) > 0 => self.rng.i64(-2..10),
                None => [least, least + 1, greatest - 1, greatest][self.rng.usize(..4)],
            }),
            Type::Float(_) => Value::Real(f64::from(self.rng.i32(-40..40)) / 8.0),
            Type::Text => {
                // Few words, so that some are equal; and some that outgrow a first buffer.
                let word = ["a", "b", "año", "1"][self.rng.usize(..4)];
                let text = match likely {
                    [length] => "z".repeat(*length as usize),
                    _ => word.repeat([1, 1, 1, 2, 16, 70][self.rng.usize(..6)]),
                };
                self.spend(text.len() >> 8)?;
                self.intern(&text)
            }
            Type::Char => Value::Whole(self.rng.i64(33..127)),
            _ => Value::Whole(self.rng.i64(0..2)),
        };
        self.input += &String::from_utf8_lossy(&self.show(value, &place.ty));
        self.input.push('\n');
        place.store(value);
        Ok(())
    }

    fn repeat(&mut self, head: &Head, body: Body) -> Result<Flow, Stop> {
        match head {
            Head::While(condition) => {
                while self.holds(condition)? {
                    if let Some(flow) = self.round(None, body)? {
                        return Ok(flow);
                    }
                }
                Ok(Flow::Next)
            }
            Head::Count(name, bounds) => {
                let (first, step, last) = self.bounds(bounds)?;
                if step.is_some_and(|step| step < 1) {
                    return Err(Stop::Fault);
                }
                self.count(name, &INT, (first, step.unwrap_or(1), last + 1), body)
            }
            Head::Range(name, bounds) => {
                let (first, second, end) = self.bounds(bounds)?;
                let step = second.map_or(1, |second| second - first);
                let (least, greatest) = bounds[0].ty.limits();
                match step {
                    0 => Err(Stop::Fault),
                    _ if step < least.into() || step > greatest.into() => Err(Stop::Unspecified),
                    _ => self.count(name, &bounds[0].ty, (first, step, end), body),
                }
            }
            Head::Elements(name, array) => {
                let array = self.place(array)?;
                let rounds = array
                    .indexes()
                    .map(|n| Ok(Binding::new(name, array.element(n)?)));
                self.rounds(rounds, body)
            }
            Head::Copies(name, array, slice) => self.copies(name, array, slice, body),
        }
    }

    /// Two or three integers, wide enough that stepping past the end cannot overflow.
    fn bounds(&mut self, bounds: &[Expr]) -> Result<(i128, Option<i128>, i128), Stop> {
        let values = bounds
            .iter()
            .map(|bound| Ok(self.evaluate(bound)?.whole().into()));
        Ok(match values.collect::<Result<Vec<i128>, _>>()?[..] {
            [first, last] => (first, None, last),
            [first, middle, last] => (first, Some(middle), last),
            _ => unreachable!("a loop has two or three bounds"),
        })
    }

    fn count(
        &mut self,
        name: &Name,
        ty: &Type,
        (first, step, end): (i128, i128, i128),
        body: Body,
    ) -> Result<Flow, Stop> {
        let may_be_unused = self.program.dialect == Dialect::Bb;
        let values = (0..)
            .map(|n| first + n * step)
            .take_while(|n| (end - n) * step.signum() > 0);
        let rounds = values.map(|n| {
            let place = Place::new(ty);
            place.store(Value::Whole(n as i64));
            Ok(Binding {
                may_be_unused,
                ..Binding::new(name, place)
            })
        });
        self.rounds(rounds, body)
    }

    fn copies(
        &mut self,
        name: &Name,
        array: &Expr,
        slice: &[Expr],
        body: Body,
    ) -> Result<Flow, Stop> {
        let array = self.place(array)?;
        let all = array.indexes();
        let visited = match slice {
            [first, end] => self.evaluate(first)?.whole()..self.evaluate(end)?.whole(),
            _ => all.clone(),
        };
        let rounds = visited.clone().map(|n| {
            let element = array.element(n)?;
            let place = Place::new(&element.ty);
            place.paste(&element.copy());
            Ok(Binding {
                position: Some(n),
                may_be_unused: true,
                ..Binding::new(name, place)
            })
        });
        let written = self.output.len();
        let end = self.rounds(rounds, body);
        // A bad slice may be refused before the loop or when it is reached: both must look alike.
        let is_good =
            all.start <= visited.start && visited.start <= visited.end && visited.end <= all.end;
        let fails_unseen = matches!(end, Err(Stop::Fault)) && self.output.len() == written;
        if is_good || fails_unseen {
            end
        } else {
            Err(Stop::Unspecified)
        }
    }

    fn rounds(
        &mut self,
        variables: impl Iterator<Item = Result<Binding, Stop>>,
        body: Body,
    ) -> Result<Flow, Stop> {
        for variable in variables {
            if let Some(flow) = self.round(Some(variable?), body)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Runs the body once. If that ends the loop, gives the flow after it.
    fn round(
        &mut self,
        variable: Option<Binding>,
        (label, body): Body,
    ) -> Result<Option<Flow>, Stop> {
        self.spend(1)?;
        let outer = self.locals.len();
        self.locals.extend(variable);
        let flow = self.block(body)?;
        self.locals.truncate(outer);
        let is_ours = |target: &Option<Name>| target.is_none() || target == label;
        Ok(match flow {
            Flow::Next => None,
            Flow::Continue(target) if is_ours(&target) => None,
            Flow::Break(target) if is_ours(&target) => Some(Flow::Next),
            flow => Some(flow),
        })
    }
}
