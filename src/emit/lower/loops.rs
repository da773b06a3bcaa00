//! Loops. Each stays a loop of C's own.

use super::notes::Note;
use super::order::{Operand, Trace};
use super::sweep::Course;
use super::{Lowerer, Usage, assignment, comparison};
use crate::Checks;
use crate::analysis::Effects;
use crate::emit::c::code::Code;
use crate::emit::c::tree::{self, DoWhile, For, If, Node, Origin, While};
use crate::ir::{
    BinaryOp, Bound, CompareOp, Count, Expr, ExprKind, IntType, Loop, LoopKind, Type, VariableId,
};

/// The three clauses of a `for`.
type Clauses = [String; 3];

impl<'p> Lowerer<'p> {
    pub(super) fn repeat(&mut self, repeat: &'p Loop) {
        if let Some(id) = repeat.kind.variable() {
            self.note_name(
                &self.program[id].name,
                &self.names.variables[id.index()].clone(),
            );
        }
        let widened = self.widened.len();
        let [start, condition, step] = match &repeat.kind {
            LoopKind::While(condition) => return self.while_loop(repeat, condition),
            LoopKind::DoWhile(condition) => {
                let condition = self.confined(condition);
                let (body, after) = self.loop_body(repeat, |_| {});
                self.out.push(Node::DoWhile(DoWhile { body, condition }));
                return self.out.extend(after);
            }
            LoopKind::Count(count) => self.counting(repeat, count),
            LoopKind::Each(element, array) => self.each(repeat, *element, array),
            LoopKind::Stepped {
                variable,
                first,
                condition,
                next,
            } => self.stepped(*variable, first, condition, next),
        };
        let (body, after) = self.loop_body(repeat, |_| {});
        self.widened.truncate(widened);
        self.out.push(Node::For(For {
            start,
            condition,
            step,
            body,
        }));
        self.out.extend(after);
    }

    fn while_loop(&mut self, repeat: &'p Loop, condition: &'p Expr) {
        self.sweep_while(repeat);
        let test = self.value(condition);
        let (condition, (body, after)) = if test.trace.before.is_empty() {
            (test.code.text, self.loop_body(repeat, |_| {}))
        } else {
            // The condition's temporaries must be computed in every round.
            self.needs.bool = true;
            let body = self.loop_body(repeat, |this| {
                let arm = tree::Arm {
                    origin: Origin(None),
                    condition: Code::prefix("!", this.settle(test)).text,
                    body: vec![Node::Statement("break".to_owned())].into(),
                };
                this.out.push(Node::If(If {
                    arms: vec![arm],
                    otherwise: None,
                }));
            });
            ("true".to_owned(), body)
        };
        self.out.push(Node::While(While { condition, body }));
        self.out.extend(after);
    }

    fn counting(&mut self, repeat: &'p Loop, count: &'p Count) -> Clauses {
        let name = self.name_of(count.variable).to_owned();
        let counting = self.facts.ranges.counting(repeat.id);
        let sweeps = self.sweeps(repeat).filter(|_| !counting.step.contains(0));
        let (first, step, end) = self.bounds(repeat, count, &name, sweeps.is_some());
        if let Some((sweeps, _)) = sweeps {
            let course = Course {
                first: first.clone(),
                step: step.clone().unwrap_or(Code::atom("1")),
                end: end.clone(),
                end_adjustment: if count.includes_end {
                    0
                } else {
                    -counting.step.low.signum()
                },
            };
            self.check_sweeps(&sweeps, course);
        }
        let counter = || Code::atom(&name);
        let upward = if count.includes_end {
            CompareOp::LessOrEqual
        } else {
            CompareOp::Less
        };
        let test = |op: CompareOp| Code::binary(counter(), comparison::spelling(op), end.clone());
        let condition = match &step {
            Some(_) if counting.step.high < 0 => test(upward.mirrored()),
            Some(step) if counting.step.low < 0 => {
                let rises = Code::binary(step.clone(), ">", Code::atom("0"));
                Code::conditional(rises, test(upward), test(upward.mirrored()))
            }
            _ => test(upward),
        };
        let mut advance = match step.as_ref().map(|step| &*step.text) {
            None | Some("1") => format!("{name}++"),
            Some("-1") => format!("{name}--"),
            Some(step) if step.parse::<i32>().is_ok_and(|by| by < 0) => {
                format!("{name} -= {}", &step[1..])
            }
            Some(step) => format!("{name} += {step}"),
        };
        let mut ty = &self.program[count.variable].ty;
        if counting.stays_in_type || self.options.checks == Checks::None {
            self.excuse_type_limit(upward, &count.first, &count.end);
        } else if *ty == Type::Int(IntType::I64) {
            let by = step.as_ref().map_or("1", |step| &step.text);
            let next = self.helper("step", &Type::Void, &[&name, by, &end.text]);
            advance = format!("{name} = {}", next.text);
        } else {
            ty = &Type::Int(IntType::I64);
            self.widened.push(count.variable);
            self.note(|| Note::WideCounter(name.clone()));
        }
        if count.includes_end && counting.step.low > 0 {
            self.note(|| Note::IncludesEnd);
        }
        let start = format!("{} = {}", self.declarator(ty, &name, false), first.text);
        [start, condition.text, advance]
    }

    /// The first value, the step and the end. C evaluates the last two in every round, so each
    /// is pinned unless it would give the same value again, cheaply.
    fn bounds(
        &mut self,
        repeat: &'p Loop,
        count: &'p Count,
        name: &str,
        uses_first_twice: bool,
    ) -> (Code, Option<Code>, Code) {
        let mut first = self.value(&count.first);
        let mut step = count.step.as_ref().map(|step| self.value(step));
        let mut end = self.value(&count.end);
        if uses_first_twice && (!first.trace.effects.is_pure() || is_costly(&count.first)) {
            self.pin_as(&mut first, &format!("{name}_first"));
        }
        let body = Effects::writing(self.facts.footprints.written_in(repeat.id));
        let end_word = if count.includes_end { "last" } else { "end" };
        let steps = step
            .as_mut()
            .zip(count.step.as_ref())
            .map(|both| (both, "step"));
        for ((operand, expr), word) in steps
            .into_iter()
            .chain([((&mut end, &count.end), end_word)])
        {
            let effects = operand.trace.effects;
            if !effects.is_pure() || effects.conflicts_with(body) || is_costly(expr) {
                self.pin_as(operand, &format!("{name}_{word}"));
                self.note(|| Note::BoundOnce(operand.code.text.clone()));
            }
        }
        // A step left in place is still read before the end is evaluated.
        let mut operands: Vec<_> = [Some(&mut first), step.as_mut(), Some(&mut end)]
            .into_iter()
            .flatten()
            .collect();
        self.keep_order(&mut operands, Effects::default());
        let mut trace = Trace::default();
        let mut merge = |operand: Operand<'p>| operand.merge_into(&mut trace);
        let codes = (merge(first), step.map(&mut merge), merge(end));
        self.write_steps(trace.before);
        codes
    }

    fn each(&mut self, repeat: &'p Loop, element: VariableId, array: &'p Expr) -> Clauses {
        let name = self.name_of(element).to_owned();
        let mut place = self.place(array, Usage::Read);
        let length = self.array_bound(Bound::Length, array, place.chosen.take().as_ref());
        let items = self.fix(
            place,
            Effects::writing(self.facts.footprints.written_in(repeat.id)),
        );
        let end = Code::binary(items.clone(), "+", length);
        self.note(|| Note::Element(name.clone()));
        [
            format!(
                "{} = {}",
                self.pointer_declarator(&array.ty, &name),
                items.text
            ),
            Code::binary(Code::atom(&name), "<", end).text,
            format!("{name}++"),
        ]
    }

    fn stepped(
        &mut self,
        id: VariableId,
        first: &'p Expr,
        condition: &'p Expr,
        next: &'p Expr,
    ) -> Clauses {
        let name = self.name_of(id).to_owned();
        let first = self.value(first);
        let first = self.settle(first).text;
        let condition = self.confined(condition);
        let step = match &next.kind {
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), left, by)
                if left.root() == Some(id) && self.uses_operator(next, *op) =>
            {
                let amount = self.value(by);
                assignment::compound(Code::atom(&name), *op, by, self.confine(amount).code)
            }
            _ => {
                let next = self.value(next);
                format!("{name} = {}", self.confine(next).code.text)
            }
        };
        let declarator = self.declarator(&self.program[id].ty, &name, false);
        [format!("{declarator} = {first}"), condition, step]
    }
}

/// Whether computing it in every round would cost more than a few instructions.
fn is_costly(bound: &Expr) -> bool {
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
