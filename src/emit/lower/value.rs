//! Keeps left-to-right order, which C does not promise for operands and arguments.
//!
//! A value whose effects conflict with those of a later one is *pinned*: computed first, into a
//! temporary. So each value carries the steps that must come before it. They become statements
//! where it is sure to be evaluated, and a comma expression where it is not.

use std::mem::take;

use super::Lowerer;
use crate::Watch;
use crate::analysis::{Effects, FAILS};
use crate::emit::tree::{Expr, Ir, Op, Stmt};
use crate::ir::{ExprKind, VariableId};
use crate::locale::Text;
use crate::text;

/// Past these, part of an expression goes into a temporary, for readers' sake and compilers'.
const MOST_NESTED_CALLS: u16 = 8;
const GREATEST_HEIGHT: u16 = 100;

pub const ORDER: &Text = &text!(
    "{language} evaluates left to right, and C in any order. Here the order \
                         shows, so `{name}` is computed first."
);

/// Its code can be had only together with its steps.
#[must_use]
pub struct Value<'p> {
    code: Expr,
    pub about: About<'p>,
    pub trace: Trace,
}

/// What a value stands for in the program.
#[derive(Clone, Copy)]
pub enum About<'p> {
    Value(Ir<'p>),
    PositionIn(Ir<'p>),
    AddressOf(Ir<'p>),
}

/// What evaluating some code involves.
#[derive(Default)]
pub struct Trace {
    /// Of the code itself, without the steps before it.
    pub effects: Effects,
    pub nested_calls: u16,
    height: u16,
    steps: Vec<Step>,
    step_effects: Effects,
}

pub enum Step {
    /// Gives its value to a temporary that is not declared yet.
    Set(VariableId, Expr),
    Do(Expr),
}

impl Drop for Trace {
    fn drop(&mut self) {
        debug_assert!(
            self.steps.is_empty() || std::thread::panicking(),
            "steps were dropped"
        );
    }
}

impl Trace {
    pub fn all_effects(&self) -> Effects {
        self.effects | self.step_effects
    }

    pub fn has_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Takes in a part that comes after those already here, and returns its code.
    pub fn absorb(&mut self, mut part: Value) -> Expr {
        self.effects |= part.trace.effects;
        self.step_effects |= part.trace.step_effects;
        if self.steps.is_empty() {
            self.steps = take(&mut part.trace.steps);
        } else {
            self.steps.append(&mut part.trace.steps);
        }
        self.nested_calls = self.nested_calls.max(part.trace.nested_calls);
        self.height = self.height.max(part.trace.height);
        part.code
    }

    /// Adds a step, which has the effects that the code had.
    pub fn precede_with(&mut self, step: Step) {
        self.steps.push(step);
        self.step_effects |= take(&mut self.effects);
        (self.nested_calls, self.height) = (0, 0);
    }

    /// Adds a step that may fail, and that reads no more than the code still does.
    pub fn precede_with_check(&mut self, check: Expr) {
        self.steps.push(Step::Do(check));
        self.step_effects |= self.effects;
        self.step_effects.stops |= FAILS;
    }

    pub fn giving<'p>(self, code: Expr, expr: Ir<'p>) -> Value<'p> {
        Value {
            code,
            about: About::Value(expr),
            trace: self,
        }
    }
}

impl<'p> Value<'p> {
    pub fn plain(code: Expr, expr: Ir<'p>) -> Self {
        Trace::default().giving(code, expr)
    }

    pub fn code(&self) -> &Expr {
        &self.code
    }

    /// Moves its code into a step, and stands for `result` from then on.
    pub fn set_aside(&mut self, result: Expr, step: impl FnOnce(Expr) -> Step) {
        let code = std::mem::replace(&mut self.code, result);
        self.trace.precede_with(step(code));
    }
}

impl<'p> Lowerer<'p> {
    /// The value of `expr`, which `call` computes from the parts in `trace`.
    pub fn called(&mut self, mut trace: Trace, call: Expr, expr: Ir<'p>) -> Value<'p> {
        trace.nested_calls += 1;
        let effects = self.facts.footprints.of_call(expr);
        if effects.writes != 0 {
            self.frame.checked.clear();
        }
        trace.effects |= effects;
        // A trace shows each call, and arithmetic may warn, so their order shows too.
        trace.effects.talks |= match expr.kind {
            ExprKind::Call(..) => self.options.watch == Watch::Steps,
            ExprKind::Binary(..) | ExprKind::Unary(..) | ExprKind::Convert(_) => self.options.warns,
            _ => false,
        };
        trace.effects.stops |= if self.facts.may_fail(expr) { FAILS } else { 0 };
        trace.giving(self.performing(call, expr), expr)
    }

    /// The value of a part of a larger expression.
    pub fn operand(&mut self, expr: Ir<'p>) -> Value<'p> {
        let mut operand = self.value(expr);
        operand.trace.height += 1;
        if operand.trace.nested_calls >= MOST_NESTED_CALLS || operand.trace.height > GREATEST_HEIGHT
        {
            self.pin_as(&mut operand, format!("partial_{}", self.describe(expr)));
        }
        operand
    }

    /// Both operands of an operator, in order.
    pub fn pair(&mut self, left: Ir<'p>, right: Ir<'p>) -> (Trace, [Expr; 2]) {
        let mut pair = [self.operand(left), self.operand(right)];
        self.keep_order(&mut pair, Effects::default());
        let mut trace = Trace::default();
        let codes = pair.map(|operand| trace.absorb(operand));
        (trace, codes)
    }

    /// Pins those that must be, given that the ones after them, and then `later`, come later.
    pub fn keep_order<'v>(
        &mut self,
        operands: impl IntoIterator<Item = &'v mut Value<'p>, IntoIter: DoubleEndedIterator>,
        mut later: Effects,
    ) where
        'p: 'v,
    {
        let mut threatened = Vec::new();
        for operand in operands.into_iter().rev() {
            let effects = operand.trace.all_effects();
            if operand.trace.effects.conflicts_with(later) {
                threatened.push(operand);
            }
            later |= effects;
        }
        for operand in threatened.into_iter().rev() {
            self.pin_for(operand, ORDER);
        }
    }

    /// For values that each get a statement of their own. Those keep their order by themselves,
    /// but the steps of a later one run ahead of them all.
    pub fn keep_sequence(&mut self, values: &mut [Value<'p>]) {
        let mut ahead = Effects::default();
        let mut overtaken = Vec::new();
        for value in values.iter_mut().rev() {
            if value.trace.effects.conflicts_with(ahead) {
                ahead |= value.trace.all_effects();
                overtaken.push(value);
            } else {
                ahead |= value.trace.step_effects;
            }
        }
        for value in overtaken.into_iter().rev() {
            self.pin_for(value, ORDER);
        }
    }

    /// Writes the steps as statements, and returns the code that follows them.
    pub fn settle(&mut self, mut value: Value<'p>) -> Expr {
        self.out
            .extend(value.trace.steps.drain(..).map(|step| match step {
                Step::Set(id, value) => Stmt::Declare(id, Some(value)),
                Step::Do(effect) => Stmt::Do(effect),
            }));
        value.code
    }

    /// Lowers something that may not be evaluated, or may be again.
    pub fn conditionally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame.is_conditional, true);
        let lowered = lower(self);
        self.frame.is_conditional = outer;
        lowered
    }

    /// For a value that may not be evaluated: keeps its steps inside it, and declares their
    /// temporaries ahead of the statement.
    pub fn confine(&mut self, mut value: Value<'p>) -> Value<'p> {
        if !value.trace.has_steps() {
            return value;
        }
        let mut parts = Vec::new();
        for step in take(&mut value.trace.steps) {
            parts.push(match step {
                Step::Set(id, value) => {
                    self.unit[id].is_const = false;
                    self.out
                        .push(Stmt::Declare(id, Some(super::constant::zero(&value.ty))));
                    self.unit.variable(id).assign(None, value)
                }
                Step::Do(effect) => effect,
            });
        }
        self.explain(
            const { &text!("This part may not be evaluated, so its temporaries are set inside it, in the order \
             that C's comma gives.") },
        );
        let ty = value.code.ty.decayed();
        parts.push(value.code);
        value.code = Expr::new(Op::Comma, parts, ty);
        value.trace.effects |= take(&mut value.trace.step_effects);
        value
    }

    /// A whole expression that is evaluated once.
    pub fn settled(&mut self, expr: Ir<'p>) -> Expr {
        let value = self.value(expr);
        self.settle(value)
    }

    /// A whole condition or clause that is not sure to be evaluated once.
    pub fn confined(&mut self, expr: Ir<'p>) -> Expr {
        let value = self.conditionally(|this| this.value(expr));
        self.confine(value).code
    }
}
