//! Instructions and the bodies that hold them.

use std::rc::Rc;

use smallvec::SmallVec;

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, Block, Count, LoopKind, Stmt, StmtKind, Storage, Type, Variable};
use crate::lang::bear::explain::counting_range;
use crate::lang::bear::syntax::{Arm, Body, Call, Expr, ExprKind, InstructionKind, Loop, LoopHead};
use crate::lang::bear::words::{DIALECT, ENTRY};
use crate::lang::common::mistakes::{self, Change};
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    /// Checks a body in the scope that is open. The tree is freed as the IR grows.
    pub(super) fn instructions(&mut self, body: Body) -> Block {
        let mut statements = Vec::with_capacity(body.instructions.len());
        for instruction in body.instructions {
            if self.has_enough_errors() {
                break;
            }
            let span = instruction.span;
            if span == body.span {
                self.sole_instruction = span;
            }
            let kind = match instruction.kind {
                InstructionKind::Declare(declaration) => {
                    self.locals(&declaration, &mut statements);
                    continue;
                }
                InstructionKind::Assign(places, values) => self.assign(&places, &values),
                InstructionKind::Step(place, operator) => self.step(&place, operator, span),
                InstructionKind::Call(call) => self.call_instruction(&call, span),
                InstructionKind::Return(value) => self.return_value(value.as_ref(), span),
                InstructionKind::Jump {
                    keyword,
                    leaves_loop,
                    label,
                } => {
                    let target = self.loops.target(self.source, keyword, label, self.reports);
                    target.map(if leaves_loop {
                        StmtKind::Break
                    } else {
                        StmtKind::Continue
                    })
                }
                InstructionKind::If(arms, otherwise) => self.if_chain(arms, otherwise),
                InstructionKind::Loop(repeat) => self.repeat(*repeat),
                InstructionKind::Block(body) => Some(StmtKind::Block(self.scope(body))),
            };
            statements.extend(kind.map(|kind| Stmt::new(kind, span)));
        }
        Block {
            statements,
            span: body.span,
        }
    }

    pub(super) fn scope(&mut self, body: Body) -> Block {
        self.variables.open();
        let block = self.instructions(body);
        self.variables.close();
        block
    }

    fn assign(&mut self, places: &[Expr], values: &[Expr]) -> Option<StmtKind> {
        let targets = places[0].span.to(places[places.len() - 1].span);
        if let Some(problem) = self.value_count_problem(targets, places.len(), values) {
            self.check_only(places);
            return self.refuse_list(problem, values);
        }
        let mut pairs = SmallVec::with_capacity(places.len());
        for (place, value) in places.iter().zip(values) {
            match self.assignable(place, Change::Assign) {
                Some(target) => {
                    let value = self.value_for(place.span, &target.ty, value);
                    pairs.extend(value.map(|value| (target, value)));
                }
                None => self.check_only([value]),
            }
        }
        Some(StmtKind::Assign(pairs))
    }

    fn step(&mut self, place: &Expr, operator: BinaryOp, span: Span) -> Option<StmtKind> {
        let target = self.assignable(place, Change::Assign)?;
        if target.ty != Type::INT32 {
            let sign = if operator == BinaryOp::Add { '+' } else { '-' };
            let (symbol, found) = (format!("{sign}{sign}"), self.describe(&target.ty));
            let mut report = mistakes::wrong_operand(place.span, &symbol, text!("a polar"), found);
            if target.ty == Type::FLOAT32 {
                let place = self.text(place.span);
                report = report.fix(
                    text!("an assignment" | "write it out"),
                    span,
                    format!("{place} = {place} {sign} 1.0;"),
                );
            }
            return self.fail(report);
        }
        let current = ir::Expr::new(ir::ExprKind::Current, Type::INT32, place.span);
        let one = ir::Expr::integer(1, Type::INT32, Span::at(place.span.end));
        let value = ir::ExprKind::Binary(operator, Box::new(current), Box::new(one));
        Some(StmtKind::Update(
            target,
            ir::Expr::new(value, Type::INT32, place.span),
        ))
    }

    fn return_value(&mut self, value: Option<&Expr>, span: Span) -> Option<StmtKind> {
        let Some(function) = &mut self.function else {
            self.check_only(value);
            return None;
        };
        function.has_return = true;
        let signature = Rc::clone(&function.signature);
        let name = |checker: &Self| checker.quote(signature.name);
        let report = match (&signature.result, value) {
            (None, _) => {
                self.check_only(value);
                return None;
            }
            (Some(Type::Void), None) => return Some(StmtKind::Return(None)),
            (Some(Type::Void), Some(value)) => {
                let message = text!(
                    "{name} has no result, so its `vomita` takes no value",
                    name = name(self)
                );
                let report = Report::new(codes::WRONG_RETURN, value.span, message);
                let help =
                    text!("give the function a result type after its `=>`, or leave the value out");
                match self.text(signature.name) {
                    ENTRY => report.fix(text!("a value" | "leave it out"), span, "vomita;"),
                    _ => report.help(help),
                }
            }
            (Some(result), None) => {
                let message = text!(
                    "this `vomita` must give {result}",
                    result = self.describe(result)
                );
                Report::new(codes::WRONG_RETURN, span, message)
            }
            (Some(result), Some(expr)) => {
                let value = self.expression(expr)?;
                if value.ty == *result {
                    return Some(StmtKind::Return(Some(value)));
                }
                self.mismatch(
                    expr,
                    &value.ty,
                    result,
                    text!("the result of {name}", name = name(self)),
                )
            }
        };
        self.fail(report.related(signature.result_span, text!("its result is declared here")))
    }

    fn if_chain(&mut self, arms: Vec<Arm>, otherwise: Option<Body>) -> Option<StmtKind> {
        let mut checked = Vec::with_capacity(arms.len());
        for Arm {
            start,
            condition,
            body,
        } in arms
        {
            let (condition, body) = (self.condition(&condition), self.scope(body));
            checked.extend(condition.map(|condition| ir::Arm {
                start,
                condition,
                body,
            }));
        }
        Some(StmtKind::If(
            checked,
            otherwise.map(|body| self.scope(body)),
        ))
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Option<ir::Expr> {
        self.expect(expr, &Type::Bool, text!("a condition"))
    }

    fn repeat(&mut self, Loop { label, head, body }: Loop) -> Option<StmtKind> {
        let id = self.loops.enter(self.source, label, self.reports);
        // The loop's variable shares the scope of its body, and is bound after the head is checked.
        self.variables.open();
        let kind = match &head {
            LoopHead::While(condition) => self.condition(condition).map(LoopKind::While),
            LoopHead::Count {
                variable,
                first,
                step,
                last,
            } => self.count(*variable, first, step.as_ref(), last),
            LoopHead::Each { variable, array } => self.each(*variable, array),
        };
        let lone_semicolon = Some(body.span).filter(|&span| self.text(span) == ";");
        self.empty_loop = match head {
            LoopHead::While(_) => None,
            LoopHead::Count { variable, .. } | LoopHead::Each { variable, .. } => {
                Some(variable).zip(lone_semicolon)
            }
        }
        .or(self.empty_loop);
        let body = self.instructions(body);
        self.variables.close();
        self.loops.leave();
        let label = label.map(|label| self.name(label).into_owned());
        Some(StmtKind::Loop(Box::new(ir::Loop {
            id,
            label,
            kind: kind?,
            body,
        })))
    }

    fn count(
        &mut self,
        name: Span,
        first: &Expr,
        step: Option<&Expr>,
        last: &Expr,
    ) -> Option<LoopKind> {
        let first = self.expect(first, &Type::INT32, text!("the start of a `para`"));
        let step = step.map(|step| self.positive_step(step));
        let end = self.expect(last, &Type::INT32, text!("the end of a `para`"));
        let counter = Variable {
            read_only: true,
            ..self.variable(name, Type::INT32, Storage::Local)
        };
        Some(LoopKind::Count(Count {
            variable: self.bind(name, Some(counter), 0, true).ok()??,
            first: first?,
            step: step.map_or(Some(None), |step| step.map(Some))?,
            end: end?,
            includes_end: true,
        }))
    }

    fn positive_step(&mut self, expr: &Expr) -> Option<ir::Expr> {
        let step = self.expect(expr, &Type::INT32, text!("the step of a `para`"))?;
        match self.program.evaluate_integer(&step) {
            Some(1..) => Some(step),
            Some(value) => {
                let message = text!(
                    "the step of a `para` must be at least 1, not {value}",
                    value
                );
                let report = Report::new(codes::WRONG_STEP, expr.span, message).help(text!(
                    "the order is `(start; step; end)`; to count down, use `mientras`"
                ));
                self.fail(report)
            }
            None => {
                let (span, high, what) = (step.span, i32::MAX.into(), text!("the step of a para"));
                let kind = ir::ExprKind::within(step, 1, high, what);
                Some(ir::Expr::new(kind, Type::INT32, span))
            }
        }
    }

    fn each(&mut self, name: Span, expr: &Expr) -> Option<LoopKind> {
        let array = match &expr.kind {
            ExprKind::Call(call) if self.is_range(call) => {
                self.refuse_list(self.foreign_range(call, expr.span), &call.arguments)
            }
            _ => self.expression(expr).and_then(|array| self.walkable(array)),
        };
        let element = array.as_ref().and_then(|array| {
            Some(Variable {
                by_reference: true,
                read_only: self.program[array.root()?].read_only,
                ..self.variable(name, array.ty.as_array()?.element.clone(), Storage::Local)
            })
        });
        Some(LoopKind::Each(
            self.bind(name, element, 0, false).ok()??,
            array?,
        ))
    }

    fn is_range(&self, call: &Call) -> bool {
        let name = self.name(call.name);
        matches!(&*name.to_lowercase(), "range" | "rango") && self.functions.find(&name).is_none()
    }

    /// For Python's `range(…)`, which is written at `span`.
    fn foreign_range(&self, call: &Call, span: Span) -> Report {
        let message = text!(
            "Bear has no {name}: a range is `(first; last)`, with both ends included",
            name = self.quote(call.name)
        );
        let report = Report::new(codes::UNKNOWN_FUNCTION, call.name, message);
        let parts: Vec<_> = call
            .arguments
            .iter()
            .map(|part| self.text(part.span))
            .collect();
        let range = match parts[..] {
            [end] => counting_range("0", None, end, false),
            [first, end] => counting_range(first, None, end, false),
            [first, end, step] => counting_range(first, Some(step), end, false),
            _ => return report,
        };
        match range {
            Some(range) => report.fix(text!("write"), span, range),
            None => report.help(DIALECT.vocabulary.counting_down.clone()),
        }
    }

    fn walkable(&mut self, array: ir::Expr) -> Option<ir::Expr> {
        if array.ty.as_array().is_none() {
            let found = self.describe(&array.ty);
            let message = text!(
                "`para` goes through a cueva or a range, but this is {found}",
                found
            );
            let report = Report::new(codes::WRONG_TYPE, array.span, message);
            self.fail(report.help(text!("a range has both its ends: `para i en (1; 10)`")))
        } else if array.root().is_none() {
            let message = text!("`para` goes through a variable, an element or a field");
            self.fail(Report::new(codes::NOT_A_PLACE, array.span, message))
        } else {
            Some(array)
        }
    }
}
