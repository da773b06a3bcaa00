//! Runs a program as docs/educativo.md says, with no code of bear2c's.

use super::tree::{Expr, Function, Scalar, Stmt, Type};
use crate::harness::expression::{COMPARISONS, compare, listed};
use crate::harness::growth::{Run, Stop, require};
use crate::harness::scopes::Scopes;
use crate::harness::watching::{Known, Named};
use crate::support::record;
use std::{cell::RefCell, mem, rc::Rc};

type List = Rc<RefCell<Vec<Scalar>>>;

#[derive(Clone)]
enum Value {
    Scalar(Scalar),
    List(List),
}

/// What ends a block early.
enum Exit {
    Return(Option<Value>),
    Stop(Stop),
}

impl From<Stop> for Exit {
    fn from(stop: Stop) -> Exit {
        Exit::Stop(stop)
    }
}

#[derive(Default)]
struct Machine {
    functions: Vec<Rc<Function>>,
    globals: Scopes<(Type, Value)>,
    locals: Scopes<(Type, Value)>,
    /// What `locals` was before each call under way.
    callers: Vec<Scopes<(Type, Value)>>,
    run: Run,
}

pub fn run(program: &[Stmt]) -> Run {
    let mut machine = Machine::default();
    for statement in program {
        match statement {
            Stmt::Define(function) => machine.functions.push(function.clone()),
            Stmt::Declare(ty, name, _) => {
                let value = machine.value(&ty.initial()).unwrap();
                machine.globals.declare(name, (*ty, value));
            }
            _ => {}
        }
    }
    let mut declared = 0;
    let ending = program.iter().try_for_each(|statement| match statement {
        Stmt::Declare(_, name, value) => Ok(machine.assign(name, value).map(|()| declared += 1)?),
        _ => machine.execute(statement),
    });
    if let Err(Exit::Stop(stop)) = ending {
        machine.run.stop = Some(stop);
    }
    machine.run.ending.globals = named(&machine.globals);
    for global in &mut machine.run.ending.globals[declared..] {
        global.is_optional = true;
    }
    let calls = machine.callers.iter().chain([&machine.locals]);
    machine.run.ending.calls = calls.map(named).collect();
    machine.run
}

fn named(variables: &Scopes<(Type, Value)>) -> Vec<Named> {
    variables
        .all()
        .map(|(name, (_, value))| Named::new(name, value.known()))
        .collect()
}

impl Value {
    fn scalar(self) -> Scalar {
        match self {
            Value::Scalar(scalar) => scalar,
            Value::List(_) => unreachable!(),
        }
    }

    fn list(self) -> List {
        match self {
            Value::List(list) => list,
            Value::Scalar(_) => unreachable!(),
        }
    }

    fn copy(self) -> Value {
        match self {
            Value::List(list) => Value::List(Rc::new((*list).clone())),
            scalar => scalar,
        }
    }

    fn kept_as(self, ty: Type) -> Result<Value, Stop> {
        require(ty != Type::Mark || matches!(self, Value::Scalar(Scalar::Number(1..=10))))?;
        Ok(self)
    }

    fn known(&self) -> Known {
        Known::Whole(match self {
            Value::Scalar(Scalar::Number(number)) => record::Value::Int((*number).into()),
            Value::Scalar(Scalar::Text(text)) => record::Value::Text((*text).to_owned()),
            Value::Scalar(Scalar::Bool(truth)) => record::Value::Bool(*truth),
            Value::Scalar(Scalar::Empty) => unreachable!(),
            Value::List(list) => {
                let elements =
                    Vec::from_iter(list.borrow().iter().map(|&e| Value::Scalar(e).known()));
                return Known::Elements(1, elements);
            }
        })
    }

    fn shown(self) -> String {
        match self {
            Value::Scalar(Scalar::Text(text)) => text.to_owned(),
            Value::Scalar(scalar) => scalar.to_string(),
            Value::List(list) => {
                let elements = listed(list.borrow().iter().map(|&e| Value::Scalar(e).shown()));
                format!("[{elements}]")
            }
        }
    }
}

fn position(list: &List, index: i32) -> Result<usize, Stop> {
    require((1..=list.borrow().len() as i32).contains(&index))?;
    Ok(index as usize - 1)
}

impl Machine {
    fn variable(&mut self, name: &str) -> &mut (Type, Value) {
        self.locals.find(name).or(self.globals.find(name)).unwrap()
    }

    fn list(&mut self, name: &str) -> List {
        self.variable(name).1.clone().list()
    }

    fn assign(&mut self, name: &str, value: &Expr) -> Result<(), Stop> {
        let value = self.value(value)?.copy();
        match self.variable(name) {
            // In place, for whoever holds the list by reference.
            (_, Value::List(list)) => list.swap(&value.list()),
            (ty, place) => *place = value.kept_as(*ty)?,
        }
        Ok(())
    }

    fn element_for(&mut self, list: &str, value: &Expr) -> Result<Scalar, Stop> {
        let ty = self.variable(list).0.element().unwrap();
        Ok(self.value(value)?.kept_as(ty)?.scalar())
    }

    fn block(&mut self, block: &[Stmt]) -> Result<(), Exit> {
        self.run.step()?;
        self.locals.open();
        let ending = block.iter().try_for_each(|s| self.execute(s));
        // A run-time error leaves the variables as they are.
        if !matches!(ending, Err(Exit::Stop(_))) {
            self.locals.close();
        }
        ending
    }

    fn execute(&mut self, statement: &Stmt) -> Result<(), Exit> {
        self.run.step()?;
        match statement {
            Stmt::Declare(ty, name, value) => {
                let value = self.value(value)?.copy().kept_as(*ty)?;
                self.locals.declare(name, (*ty, value));
            }
            Stmt::Assign(name, value) => self.assign(name, value)?,
            Stmt::Set(name, index, value) => {
                let (list, index) = (self.list(name), self.number(index)?);
                let value = self.element_for(name, value)?;
                let at = position(&list, index)?;
                list.borrow_mut()[at] = value;
            }
            Stmt::Add(name, value) => {
                let value = self.element_for(name, value)?;
                self.list(name).borrow_mut().push(value);
            }
            Stmt::Remove(name, index) => {
                let list = self.list(name);
                let at = position(&list, self.number(index)?)?;
                list.borrow_mut().remove(at);
            }
            Stmt::Clear(name) => self.list(name).borrow_mut().clear(),
            Stmt::Show(parts) => {
                let parts = parts.iter().map(|part| self.value(part).map(Value::shown));
                let line = parts.collect::<Result<String, _>>()?;
                self.run.output += &(line + "\n");
            }
            Stmt::Call(call) => drop(self.value(call)?),
            Stmt::Return(value) => {
                let value = value.as_ref().map(|value| self.value(value)).transpose()?;
                return Err(Exit::Return(value.map(Value::copy)));
            }
            Stmt::If(condition, then, otherwise) => {
                let holds = self.holds(condition)?;
                self.block(if holds { then } else { otherwise })?;
            }
            Stmt::While(condition, body) => {
                while self.holds(condition)? {
                    self.block(body)?;
                }
            }
            Stmt::Define(_) => {}
        }
        Ok(())
    }

    fn call(&mut self, name: &str, arguments: &[Expr]) -> Result<Value, Stop> {
        let function = self.functions.iter().find(|f| f.name == name);
        let function = function.unwrap().clone();
        let mut frame = Scopes::default();
        for ((name, ty), argument) in function.parameters.iter().zip(arguments) {
            frame.declare(name, (*ty, self.value(argument)?.kept_as(*ty)?));
        }
        self.run.ending.called.push(name.to_owned());
        self.callers.push(mem::replace(&mut self.locals, frame));
        let result = match (self.block(&function.body), function.result) {
            (Err(Exit::Stop(stop)), _) => Err(stop),
            (Err(Exit::Return(Some(value))), Some(ty)) => value.kept_as(ty),
            (_, Some(_)) => Err(Stop::Fault),
            (_, None) => Ok(Value::Scalar(Scalar::Empty)),
        }?;
        self.locals = self.callers.pop().unwrap();
        Ok(result)
    }

    fn number(&mut self, expr: &Expr) -> Result<i32, Stop> {
        match self.value(expr)?.scalar() {
            Scalar::Number(number) => Ok(number),
            _ => unreachable!(),
        }
    }

    fn holds(&mut self, expr: &Expr) -> Result<bool, Stop> {
        Ok(self.value(expr)?.scalar() == Scalar::Bool(true))
    }

    fn value(&mut self, expr: &Expr) -> Result<Value, Stop> {
        Ok(Value::Scalar(match expr {
            Expr::Literal(Scalar::Empty) => return Ok(Value::List(List::default())),
            Expr::Variable(name) => return Ok(self.variable(name).1.clone()),
            Expr::Call(name, arguments) => return self.call(name, arguments),
            Expr::Literal(scalar) => *scalar,
            Expr::Unary("-", value) => {
                let number = self.number(value)?;
                Scalar::Number(self.run.negate(expr, number))
            }
            Expr::Unary(_, value) => Scalar::Bool(!self.holds(value)?),
            Expr::Binary(operator, sides) => self.binary(expr, operator, sides)?,
            Expr::Index(parts) => {
                let list = self.value(&parts[0])?.list();
                let at = position(&list, self.number(&parts[1])?)?;
                list.borrow()[at]
            }
            Expr::Between(parts) => {
                let value = self.number(&parts[0])?;
                Scalar::Bool(self.number(&parts[1])? <= value && value <= self.number(&parts[2])?)
            }
        }))
    }

    fn binary(
        &mut self,
        site: &Expr,
        operator: &str,
        [left, right]: &[Expr; 2],
    ) -> Result<Scalar, Stop> {
        Ok(match operator {
            "y" => Scalar::Bool(self.holds(left)? && self.holds(right)?),
            "o" => Scalar::Bool(self.holds(left)? || self.holds(right)?),
            _ if COMPARISONS.contains(&operator) => {
                let (left, right) = (self.value(left)?.scalar(), self.value(right)?.scalar());
                Scalar::Bool(compare(&left, operator, &right))
            }
            _ => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                Scalar::Number(self.run.calculate(site, left, operator, right)?)
            }
        })
    }
}
