//! Loops. Each stays a loop of C's own.

use super::Lowerer;
use super::sweep::Course;
use super::value::Value;
use crate::analysis::{Effects, look_alike};
use crate::emit::tree::{Expr, Head, Ir, Jump, Need, Op, Stmt};
use crate::ir::{
    self, BinaryOp, Bound, CompareOp, Count, ExprKind, IntType, LoopId, LoopKind, Type, UnaryOp,
    VariableId, stem,
};
use crate::text;

impl<'p> Lowerer<'p> {
    pub fn repeat(&mut self, repeat: &'p ir::Loop) {
        // A condition whose temporaries must be computed in every round is tested in the body.
        let mut inner_test = None;
        let head = match &repeat.kind {
            LoopKind::While(condition) => {
                self.sweep_while(repeat);
                let test = self.conditionally(|this| this.value(condition));
                Head::While(if test.trace.has_steps() {
                    inner_test = Some(test);
                    Expr::new(Op::Bool(true), [], Type::Bool)
                } else {
                    self.settle(test)
                })
            }
            LoopKind::DoWhile(condition) => Head::DoWhile(self.confined(condition)),
            LoopKind::Count(count) => self.counting(repeat, count),
            LoopKind::Each(element, array) => self.each(repeat, *element, array),
            LoopKind::Stepped {
                variable,
                first,
                condition,
                next,
            } => {
                let (first, condition) = (self.settled(first), self.confined(condition));
                let step = self
                    .unit
                    .variable(*variable)
                    .updated_to(self.confined(next));
                Head::For(*variable, [first, condition, step])
            }
        };
        if self.facts.may_spin_silently(repeat) {
            self.unit.needs.insert(
                head.variable()
                    .map_or(Need::EndlessWhile, |_| Need::EndlessFor),
            );
        }
        let outer = self.frame.innermost_loop.replace(repeat.id);
        let body = self.scope(repeat.body.span, |this| {
            if let Some(test) = inner_test {
                let fails = Expr::unary(UnaryOp::Not, this.settle(test));
                let leave = Stmt::when(fails, vec![Stmt::Jump(Jump::Break(repeat.id))]);
                this.out.extend([leave, Stmt::EndOfInstruction]);
            }
            this.statements(&repeat.body.statements);
        });
        self.frame.innermost_loop = outer;
        self.out
            .push(Stmt::Loop(Some(repeat), head.into(), body.into()));
    }

    fn counting(&mut self, repeat: &'p ir::Loop, count: &'p Count) -> Head {
        let (id, counting) = (count.variable, self.facts.ranges.counting(repeat.id));
        let limit = (count.includes_end && counting.step.low > 0)
            .then(|| self.one_more(&count.end))
            .flatten();
        let includes_end = count.includes_end && limit.is_none();
        let upward = if includes_end {
            CompareOp::LessOrEqual
        } else {
            CompareOp::Less
        };
        let sweeps = self.sweeps(repeat);
        let end = (
            limit.unwrap_or(&count.end),
            if includes_end { "last" } else { "end" },
        );
        let [first, step, end] = self.bounds(repeat.id, count, end, sweeps.is_some());
        let is_long = self.program[id].ty == Type::Int(IntType::I64);
        let stays_in_type = counting.stays_in_type;
        if !stays_in_type && !is_long {
            self.unit[id].ty = Type::Int(IntType::I64).into();
            let rule = const {
                &text!(
                    "The step after the last round might overflow, and a {count_loop} never \
                        wraps, so `{name}` has 64 bits."
                )
            };
            self.explain_of(id, rule);
        }
        if includes_end && counting.step.low > 0 {
            self.explain(const { &text!("A {count_loop} includes its end, so the test is `<=`.") });
        }
        if limit.is_some() {
            self.explain(
                const {
                    &text!(
                        "A {count_loop} includes its end, and `< n` is the same as `<= n - 1` here."
                    )
                },
            );
        }
        if let Some((sweeps, _)) = sweeps {
            let course = Course {
                counter: id,
                first: first.clone(),
                test: if counting.step.low > 0 {
                    upward
                } else {
                    upward.mirrored()
                },
                end: end.clone(),
                is_last_exact: limit.is_some(),
                ends_look_alike: look_alike(
                    self.program,
                    &count.first,
                    limit.unwrap_or(&count.end),
                ),
            };
            self.check_sweeps(&sweeps, &course);
        }
        let end = self.without_narrowing(end);
        let counter = || self.unit.variable(id);
        let test = |op: CompareOp| counter().compare(op, end.clone());
        let condition = if counting.step.high < 0 {
            test(upward.mirrored())
        } else if counting.step.low < 0 {
            let rises = step.clone().compare(CompareOp::Greater, Expr::int(0));
            rises.conditional(test(upward), test(upward.mirrored()))
        } else {
            test(upward)
        };
        let advance = match step.op {
            _ if is_long && !stays_in_type => {
                let next = Expr::helper("step", [counter(), step, end]);
                counter().assign(None, next.giving(counter().ty))
            }
            Op::Int(by @ -0x7FFF_FFFF..0) => {
                counter().assign(Some(BinaryOp::Subtract), Expr::int(-by))
            }
            _ => counter().assign(Some(BinaryOp::Add), step),
        };
        Head::For(id, [first, condition, advance])
    }

    /// The first value, the step and the end. C evaluates the last two in every round, so each
    /// is pinned unless it would give the same value again, cheaply.
    fn bounds(
        &mut self,
        repeat: LoopId,
        count: &'p Count,
        (limit, end_word): (Ir<'p>, &str),
        is_swept: bool,
    ) -> [Expr; 3] {
        let name = stem(&self.program[count.variable].name);
        let mut first = self.value(&count.first);
        let mut step = match &count.step {
            Some(step) => self.value(step),
            None => Value::plain(Expr::int(1), &count.first),
        };
        let mut end = self.value(limit);
        // The checks ahead of a loop repeat its bounds.
        let would_repeat_call = |bound: &Value| is_swept && bound.trace.nested_calls > 0;
        if would_repeat_call(&first) {
            self.pin_as(&mut first, format!("{name}_first"));
        }
        let body = Effects::writing(self.facts.footprints.written_in(repeat));

        for (value, expr, word) in [
            (&mut step, count.step.as_ref(), "step"),
            (&mut end, Some(limit), end_word),
        ] {
            let effects = value.trace.effects;
            if !effects.is_pure()
                || effects.conflicts_with(body)
                || expr.is_some_and(is_costly)
                || would_repeat_call(value)
            {
                let id = self.pin_as(value, format!("{name}_{word}"));
                let rule = const {
                    &text!(
                        "A {count_loop} evaluates its bounds once, and C's `for` in every \
                            round, so `{name}` holds one."
                    )
                };
                self.explain_of(id, rule);
            }
        }
        // A step left in place is still read before the end is evaluated.
        let mut bounds = [first, step, end];
        self.keep_order(&mut bounds, Effects::default());
        bounds.map(|bound| self.settle(bound))
    }

    fn each(&mut self, repeat: &ir::Loop, element: VariableId, array: Ir<'p>) -> Head {
        let place = self.place(array);
        let length = self.array_bound(Bound::Length, array, place.chosen);
        let written = self.facts.footprints.written_in(repeat.id);
        let items = self.fix(place, Effects::writing(written));
        let rule = const {
            &text!("`{name}` is each element itself, not a copy, so in C it is a pointer.")
        };
        self.explain_of(element, rule);
        self.prepare_declaration(element);
        let pointer = || self.unit.variable(element);
        let end = items.clone().binary(BinaryOp::Add, length);
        let test = pointer().compare(CompareOp::Less, end);
        Head::For(element, [items, test, pointer().increment()])
    }
}

/// Whether computing it in every round would cost more than a few instructions.
pub fn is_costly(bound: &ir::Expr) -> bool {
    let mut is_costly = false;
    bound.walk(&mut |part| {
        is_costly |= match &part.kind {
            ExprKind::Bound(_, whole) => whole.ty == Type::Text,
            ExprKind::Call(..) | ExprKind::Intrinsic(..) => true,
            ExprKind::Binary(op, ..) => *op == BinaryOp::Power || matches!(part.ty, Type::Float(_)),
            _ => false,
        };
    });
    is_costly
}
