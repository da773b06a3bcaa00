//! Runs a program as docs/bitiondo.md says, one bit at a time and with no code of bear2c's.

use super::tree::{Expr, Stmt, Type, Value, ZERO};
use crate::harness::expression::{COMPARISONS, INTEGERS, compare};
use crate::harness::growth::{Run, Stop, require};
use crate::harness::scopes::Scopes;
use crate::harness::watching::{Known, Named};
use crate::support::record;
use fastrand::Rng;

struct Machine {
    variables: Scopes<Value>,
    /// Makes up the input as it is read.
    rng: Rng,
    run: Run,
}

pub fn run(program: &[Stmt], seed: u64) -> Run {
    let mut machine = Machine {
        variables: Scopes::default(),
        rng: Rng::with_seed(seed),
        run: Run::default(),
    };
    machine.run.stop = program.iter().try_for_each(|s| machine.execute(s)).err();
    let variables = machine
        .variables
        .all()
        .map(|(name, value)| Named::new(name, known(value)));
    machine.run.ending.calls.push(variables.collect());
    machine.run
}

fn known(value: &Value) -> Known {
    Known::Whole(match value {
        Value::Int(number) => record::Value::Int((*number).into()),
        Value::Bool(truth) => record::Value::Bool(*truth),
        Value::Bits(bits) => record::Value::Bits(bits.clone()),
    })
}

impl Machine {
    fn variable(&mut self, name: &str) -> &mut Value {
        self.variables.find(name).unwrap()
    }

    fn execute(&mut self, statement: &Stmt) -> Result<(), Stop> {
        self.run.step()?;
        match statement {
            Stmt::Declare(ty, name, value) => {
                let mut variable = match ty {
                    Type::Int => Value::Int(0),
                    Type::Bool => Value::Bool(false),
                    Type::Bits(size) => {
                        let size = self.int(size)?;
                        require((1..=1 << 24).contains(&size))?;
                        if size > 5000 {
                            return Err(Stop::TooLong);
                        }
                        Value::Bits(vec![false; size as usize])
                    }
                };
                if let Some(value) = value {
                    store(&mut variable, self.value(value)?)?;
                }
                self.variables.declare(name, variable);
            }
            Stmt::Assign(name, value) => {
                let value = self.value(value)?;
                store(self.variable(name), value)?;
            }
            Stmt::Set(name, position, bit) => {
                let mut bits = self.bits(&Expr::Variable(name.clone()))?;
                let (at, bit) = (self.position(&bits, position)?, self.int(bit)?);
                require(matches!(bit, 0 | 1))?;
                bits[at] = bit == 1;
                *self.variable(name) = Value::Bits(bits);
            }
            Stmt::Input(name) => self.input(name),
            Stmt::Output(items) => {
                for item in items {
                    let text = self.value(item)?.to_string();
                    self.run.output += &text;
                }
                self.run.output.push('\n');
            }
            Stmt::Block(block) => {
                self.variables.open();
                block.iter().try_for_each(|s| self.execute(s))?;
                self.variables.close();
            }
            Stmt::If(condition, then, otherwise) => match self.holds(condition)? {
                true => self.execute(then)?,
                false => self.execute_any(otherwise)?,
            },
            Stmt::For(name, [first, condition, step], body) => {
                let mut counter = self.int(first)?;
                self.variables.open();
                self.variables.declare(name, Value::Int(counter));
                while self.holds(condition)? {
                    self.execute(body)?;
                    let (old, step) = (counter, self.int(step)?);
                    counter = old.wrapping_add(step);
                    if old.checked_add(step).is_none() {
                        let operation = format!("{old} + {step}");
                        self.run
                            .warnings
                            .wrap(name, &operation, counter.into(), false);
                    }
                    *self.variable(name) = Value::Int(counter);
                }
                self.variables.close();
            }
            Stmt::ForBits(name, [bits, first], is_rising, body) => {
                let mut bits = self.bits(bits)?;
                let first = self.position(&bits, first)?;
                let walk = match is_rising {
                    true => bits.split_off(first),
                    false => bits.drain(..=first).rev().collect(),
                };
                for bit in walk {
                    self.variables.open();
                    self.variables.declare(name, Value::Int(bit.into()));
                    self.execute(body)?;
                    self.variables.close();
                }
            }
            Stmt::Loop(before, condition, after) => loop {
                self.execute_any(before)?;
                if !self.holds(condition)? {
                    break;
                }
                self.execute_any(after)?;
            },
        }
        Ok(())
    }

    fn execute_any(&mut self, statement: &Option<Box<Stmt>>) -> Result<(), Stop> {
        statement.iter().try_for_each(|s| self.execute(s))
    }

    fn input(&mut self, name: &str) {
        let variable = self.variables.find(name).unwrap();
        match variable {
            Value::Int(_) if name == ZERO => {}
            Value::Int(number) => *number = self.rng.choice(INTEGERS).unwrap(),
            Value::Bool(truth) => *truth = self.rng.bool(),
            Value::Bits(bits) => bits.fill_with(|| self.rng.bool()),
        }
        // A line that is refused gets another try.
        if self.rng.u8(..8) == 0 {
            self.run.input += &format!("{variable}?\n");
        }
        self.run.input += &format!("{variable}\n");
    }

    fn int(&mut self, expr: &Expr) -> Result<i32, Stop> {
        match self.value(expr)? {
            Value::Int(number) => Ok(number),
            _ => unreachable!(),
        }
    }

    fn bits(&mut self, expr: &Expr) -> Result<Vec<bool>, Stop> {
        match self.value(expr)? {
            Value::Bits(bits) => Ok(bits),
            _ => unreachable!(),
        }
    }

    fn holds(&mut self, expr: &Expr) -> Result<bool, Stop> {
        Ok(self.value(expr)? == Value::Bool(true))
    }

    fn position(&mut self, bits: &[bool], expr: &Expr) -> Result<usize, Stop> {
        let position = self.int(expr)?;
        require((0..bits.len() as i32).contains(&position))?;
        Ok(position as usize)
    }

    fn value(&mut self, expr: &Expr) -> Result<Value, Stop> {
        Ok(match expr {
            Expr::Literal(value) => value.clone(),
            Expr::Variable(name) => self.variable(name).clone(),
            Expr::Unary("-", value) => {
                let number = self.int(value)?;
                Value::Int(self.run.negate(expr, number))
            }
            Expr::Unary(operator, value) => unary(operator, self.value(value)?)?,
            Expr::Binary(operator, sides) => self.binary(expr, operator, sides)?,
            Expr::Index(parts) => {
                let bits = self.bits(&parts[0])?;
                Value::Int(bits[self.position(&bits, &parts[1])?].into())
            }
            Expr::Between(_) | Expr::Call(..) => unreachable!(),
        })
    }

    fn binary(
        &mut self,
        site: &Expr,
        operator: &str,
        [left, right]: &[Expr; 2],
    ) -> Result<Value, Stop> {
        Ok(match operator {
            "&&" => Value::Bool(self.holds(left)? && self.holds(right)?),
            "||" => Value::Bool(self.holds(left)? || self.holds(right)?),
            "<<" | ">>" => {
                let bits = self.bits(left)?;
                let count = self.position(&bits, right)?;
                let zeros = vec![false; count];
                Value::Bits(match operator {
                    "<<" => [&zeros, &bits[..bits.len() - count]].concat(),
                    _ => [&bits[count..], &zeros].concat(),
                })
            }
            "&" | "|" | "^" => {
                let (left, right) = (self.bits(left)?, self.bits(right)?);
                require(left.len() == right.len())?;
                let bits = left.iter().zip(right).map(|(a, b)| match operator {
                    "&" => a & b,
                    "|" => a | b,
                    _ => a ^ b,
                });
                Value::Bits(bits.collect())
            }
            _ if COMPARISONS.contains(&operator) => {
                Value::Bool(compare(&self.value(left)?, operator, &self.value(right)?))
            }
            _ => {
                let (left, right) = (self.int(left)?, self.int(right)?);
                Value::Int(self.run.calculate(site, left, operator, right)?)
            }
        })
    }
}

fn unary(operator: &str, value: Value) -> Result<Value, Stop> {
    Ok(match (operator, value) {
        (_, Value::Int(number)) => {
            require(number >= 0)?;
            Value::Bits((0..32).map(|at| number >> at & 1 == 1).collect())
        }
        (_, Value::Bool(truth)) => Value::Bool(!truth),
        ("~", Value::Bits(bits)) => Value::Bits(bits.iter().map(|bit| !bit).collect()),
        (_, Value::Bits(bits)) => {
            require(bits.len() == 32 && !bits[31])?;
            Value::Int(bits.iter().rfold(0, |sum, &bit| 2 * sum + i32::from(bit)))
        }
    })
}

fn store(variable: &mut Value, value: Value) -> Result<(), Stop> {
    if let (Value::Bits(old), Value::Bits(new)) = (&*variable, &value) {
        require(old.len() == new.len())?;
    }
    *variable = value;
    Ok(())
}
