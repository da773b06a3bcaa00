//! Random statements: declarations, assignments, selections, loops and jumps, with idioms among them.

use super::Generator;
use super::places::{is_fillable, is_short_array};
use super::results::is_returnable;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

const DEEPEST: usize = 5;

impl Generator {
    pub fn statement(&mut self, block: &mut Block) {
        let may_nest = self.budget > 0 && self.frame.nesting < DEEPEST;
        let kinds = if self.is_bear() { 196 } else { 213 };
        self.budget -= 1;
        let statement = match self.rng.u8(..if may_nest { kinds } else { 42 }) {
            0..=13 => return self.declaration(block),
            14..=41 => self.with_conflict(50, |this| this.simple(2)),
            42..=49 => self.selection(),
            50..=57 => return self.any_loop(block),
            58 => Stmt::Scope(self.scoped(Self::statements)),
            59 => return self.large_local(block),
            60..=63 => match self.exit() {
                Some(exit) => when(self.expr(&Type::Bool, 2), vec![exit]),
                None => self.simple(2),
            },
            64..=83 => return self.idiom(block, Self::guarded_use),
            84..=97 => return self.idiom(block, Self::limited_index),
            98..=102 => return self.idiom(block, Self::counting_loop),
            103..=110 => return self.idiom(block, Self::counter_loop),
            111..=114 => return self.idiom(block, Self::follower),
            115 | 116 => return self.idiom(block, Self::detour),
            117..=122 => return self.idiom(block, Self::computed_index),
            123..=126 => return self.idiom(block, Self::trusting_callee),
            127..=132 => return self.idiom(block, Self::failure_in_turn),
            133..=137 => return self.change_in_turn(block),
            138..=141 => return self.idiom(block, Self::recursion),
            142..=147 => return self.idiom(block, Self::row_length),
            148..=155 => return self.ways_out(block),
            156..=160 => return self.idiom(block, Self::count_beside_array),
            161..=165 => return self.idiom(block, Self::predicate_guard),
            166..=168 => return self.idiom(block, Self::trusted_result),
            169..=172 => return self.idiom(block, Self::checked_by_callee),
            173..=179 => return self.idiom(block, Self::cursor),
            180..=182 => return self.idiom(block, Self::table_of_indexes),
            183..=185 => return self.idiom(block, Self::repeated_formula),
            186..=188 => return self.idiom(block, Self::bound_by_formula),
            189..=193 => return self.idiom(block, Self::checked_rounds),
            194 | 195 => return self.idiom(block, Self::trailing_cursor),
            196..=199 => return self.idiom(block, Self::narrow_index),
            200 => return self.padded_result(block),
            _ => return self.string_in_use(block),
        };
        block.push(statement);
    }

    pub fn statements(&mut self, block: &mut Block) {
        for _ in 0..self.rng.usize(1..4) {
            self.statement(block);
        }
        if let Some(last) = self.frame.locals[self.frame.scope_start..]
            .last()
            .map(Variable::expr)
            && self.chance(70)
        {
            block.push(Stmt::Write(self.scalar_in(last)));
        }
    }

    /// A statement that declares nothing and does not jump.
    pub fn simple(&mut self, depth: u32) -> Stmt {
        let statement = match self.rng.u8(..20) {
            0..=7 => self.assignment(depth),
            8 | 9 => self
                .target(&Type::is_int, depth)
                .map(|place| self.update(place, depth)),
            10 => self
                .target(&Type::is_scalar, depth)
                .map(|place| Stmt::Read(place, vec![])),
            // BB lets a call drop its result.
            11 if !self.is_bear() => {
                let ty = self.result_type();
                self.any_call(Some(&ty), depth)
                    .map(|(name, arguments)| Stmt::Call(name, arguments))
            }
            11..=14 => self
                .any_call(None, depth)
                .map(|(name, arguments)| Stmt::Call(name, arguments)),
            _ => None,
        };
        statement.unwrap_or_else(|| {
            let ty = self.likely_type();
            Stmt::Write(self.expr(&ty, depth))
        })
    }

    fn update(&mut self, place: Expr, depth: u32) -> Stmt {
        let (op, operand) = match self.dialect {
            Dialect::Bear => (self.pick(&[Op::Add, Op::Subtract]), int(1)),
            Dialect::Bb => self.whole_operation(&place.ty, depth.saturating_sub(1)),
        };
        Stmt::Update(place, op, operand)
    }

    /// Adds `amount` to a place, in one of the ways that the dialect has.
    pub fn advance(&mut self, place: &Expr, amount: i64) -> Stmt {
        if (amount.abs() == 1 || !self.is_bear()) && self.chance(60) {
            let op = if amount > 0 { Op::Add } else { Op::Subtract };
            return Stmt::Update(place.clone(), op, int(amount.abs()));
        }
        assign(place, plus(place, amount))
    }

    fn assignment(&mut self, depth: u32) -> Option<Stmt> {
        let is_bear = self.is_bear();
        let is_assignable = |ty: &Type| ty.as_array().is_none() || !is_bear && is_fillable(ty);
        let count = if is_bear {
            self.pick(&[1, 1, 2, 2, 3])
        } else {
            1
        };
        let mut places: Vec<Expr> = vec![];
        for _ in 0..count {
            let place = match (places.first(), &self.frame.conflict.clone()) {
                (Some(first), _) if self.chance(50) => self.target(&|ty| *ty == first.ty, depth)?,
                (_, Some([place, _])) if self.chance(30) => place.clone(),
                _ => self.target(&is_assignable, depth)?,
            };
            places.push(place);
        }
        let mut values = vec![];
        for (n, place) in places.iter().enumerate() {
            // A neighbour's place as the value makes swaps and rotations.
            let neighbour = &places[(n + 1) % count];
            values.push(match &place.ty {
                ty if count > 1 && neighbour.ty == *ty && self.chance(60) => neighbour.clone(),
                Type::Array(array) if array.element.as_array().is_none() && self.chance(60) => {
                    self.any_value(&array.element, 1)?
                }
                ty => self.any_value(ty, depth)?,
            });
        }
        Some(Stmt::Assign(places, values))
    }

    pub fn any_value(&mut self, ty: &Type, depth: u32) -> Option<Expr> {
        if ty.is_scalar() || !self.is_bear() && is_returnable(ty) {
            Some(self.value_for(ty, depth))
        } else {
            self.aggregate(&|found| found == ty, depth)
        }
    }

    fn any_condition(&mut self, conflict_percent: u8) -> Expr {
        if self.chance(15) {
            return self.condition_with_temporaries();
        }
        self.with_conflict(conflict_percent, |this| this.condition(1))
    }

    fn selection(&mut self) -> Stmt {
        let condition = self.any_condition(35);
        let then = self.scoped(|this, block| {
            this.statements(block);
            if this.chance(15) {
                block.extend(this.exit());
            }
        });
        let otherwise = match self.rng.u8(..3) {
            0 if self.budget > 0 => vec![self.selection()],
            1 => self.scoped(Self::statements),
            _ => vec![],
        };
        Stmt::If(condition, then, otherwise)
    }

    /// A jump out of a loop or the function, if there is one to make.
    pub fn exit(&mut self) -> Option<Stmt> {
        if !self.frame.loops.is_empty() && (self.frame.is_entry || self.chance(75)) {
            let label = self.pick(&self.frame.loops.clone());
            return Some(if self.chance(50) {
                Stmt::Break(label)
            } else {
                Stmt::Continue(label)
            });
        }
        // Leaving the entry early wastes the rest of the program.
        (!self.frame.is_entry || self.chance(10)).then(|| self.any_return())
    }

    fn loop_body(&mut self, block: &mut Block) {
        if self.frame.loops.len() == 1 && self.chance(35) {
            self.budget -= 1;
            self.any_loop(block);
        }
        if self.chance(60) {
            let jump = self.exit().into_iter().collect();
            block.push(when(self.expr(&Type::Bool, 1), jump));
        }
        self.statements(block);
    }

    fn any_loop(&mut self, block: &mut Block) {
        let statement = match self.rng.u8(..10) {
            0..=2 => {
                // The counter moves first, so that a jump to the next round cannot skip it.
                let rounds = self.counter(block, int(0));
                let is_early = binary(&rounds, Op::Less, &int(self.rng.i64(1..5)));
                let other = self.any_condition(50);
                let condition = match self.chance(50) {
                    true => binary(&is_early, Op::And, &other),
                    false => binary(
                        &binary(&other, Op::Or, &binary(&rounds, Op::Less, &int(2))),
                        Op::And,
                        &is_early,
                    ),
                };
                self.looped(Head::While(condition), None, |this, body| {
                    body.push(this.advance(&rounds, 1));
                    this.loop_body(body);
                })
            }
            3..=5 => {
                let (head, variable) = self.array_head().unwrap_or_else(|| self.counting_head());
                self.looped(head, Some(variable), Self::loop_body)
            }
            6 | 7 => {
                let last = int(self.rng.i64(0..4));
                self.counted(int(0), 1, last, |this, body, _| this.loop_body(body))
            }
            _ => {
                let (head, variable) = self.with_conflict(50, Self::counting_head);
                self.looped(head, Some(variable), Self::loop_body)
            }
        };
        block.push(statement);
    }

    fn array_head(&mut self) -> Option<(Head, Variable)> {
        if self.is_bear() {
            let array = self.target(&is_short_array, 2)?;
            let name = self.hiding_name(self.frame.locals.len());
            let variable = Variable::new(&name, &array.shape().element, Access::Free);
            return Some((Head::Elements(name, array), variable));
        }
        let array = self.aggregate(&is_short_array, 2)?;
        let Array { low, length, .. } = *array.shape();
        let middle = low + length / 2;
        let slice = match self.chance(50) {
            true => vec![
                self.within(low, middle, 1),
                self.within(middle, low + length, 1),
            ],
            false => vec![],
        };
        let name = self.hiding_name(self.frame.locals.len());
        let variable = Variable::new(&name, &array.shape().element, Access::Fixed);
        Some((Head::Copies(variable.name.clone(), array, slice), variable))
    }

    /// Bounds with effects, or at the very ends of the type.
    fn counting_head(&mut self) -> (Head, Variable) {
        let ty = self.int_type();
        let (least, greatest) = ty.limits();
        let (first, last) = match self.rng.u8(..6) {
            0 => (
                literal(&ty, greatest - self.rng.i64(0..5)),
                literal(&ty, greatest),
            ),
            1 => (
                literal(&ty, least),
                literal(&ty, least + self.rng.i64(0..5)),
            ),
            2 => (
                literal(&ty, greatest - 3),
                binary(
                    &literal(&ty, greatest),
                    Op::Subtract,
                    &self.small(&ty, 0, 1),
                ),
            ),
            _ => (self.small(&ty, -1, 1), self.small(&ty, 0, 4)),
        };
        let name = self.hiding_name(self.frame.locals.len());
        let head = match (self.dialect, self.rng.u8(..5)) {
            (Dialect::Bear, 0) => {
                Head::Count(name.clone(), vec![first, self.within(1, 3, 1), last])
            }
            (Dialect::Bear, 1) => Head::Count(
                name.clone(),
                vec![first, int(self.pick(&[2, greatest])), last],
            ),
            (Dialect::Bear, _) => Head::Count(name.clone(), vec![first, last]),
            (Dialect::Bb, 0) => {
                let second = self.small(&ty, 2, 4);
                Head::Range(
                    name.clone(),
                    vec![literal(&ty, 5), second, self.small(&ty, -2, 6)],
                )
            }
            (Dialect::Bb, 1) => {
                let (edge, step) =
                    self.pick(&[(greatest, 2), (greatest, 3), (least, -1), (least, -3)]);
                let bounds = [
                    edge - 2 * step - step.signum(),
                    edge - step - step.signum(),
                    edge,
                ];
                Head::Range(name.clone(), bounds.map(|bound| literal(&ty, bound)).into())
            }
            (Dialect::Bb, _) => Head::Range(name.clone(), vec![first, last]),
        };
        (head, Variable::new(&name, &ty, Access::Fixed))
    }

    fn small(&mut self, ty: &Type, least: i64, greatest: i64) -> Expr {
        convert(self.within(least, greatest, 1), ty)
    }

    /// Writes a variable, or a sample of its parts.
    pub fn show(&mut self, place: &Expr) -> Stmt {
        let Some(array) = place.ty.as_array().filter(|_| is_short_array(&place.ty)) else {
            return Stmt::Write(self.scalar_in(place.clone()));
        };
        self.counted(
            int(array.low),
            1,
            int(array.low + array.length - 1),
            |this, body, position| {
                body.push(Stmt::Write(this.scalar_in(index(place, position.clone()))));
            },
        )
    }
}
