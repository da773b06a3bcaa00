//! The C for the value of an expression.

use super::notes::Note;
use super::order::{Holds, Operand, Step, Trace, is_64_bits};
use super::{Lowerer, Usage};
use crate::Checks;
use crate::emit::c::code::Code;
use crate::emit::c::text;
use crate::ir::{Bound, Expr, ExprKind, LogicOp, Type, VariableId};

impl<'p> Lowerer<'p> {
    pub(super) fn value(&mut self, expr: &'p Expr) -> Operand<'p> {
        let mut operand = match &expr.kind {
            ExprKind::Constant(value) => {
                let code = self.literal(value, &expr.ty);
                let is_wide = is_64_bits(&expr.ty) && code.text.contains("INT64");
                return Operand::new(
                    expr,
                    code,
                    Trace {
                        is_wide,
                        ..Trace::default()
                    },
                );
            }
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..) => self.read(expr),
            ExprKind::Select(..) if expr.ty.is_aggregate() => self.read(expr),
            ExprKind::Select(condition, then, otherwise) => {
                let arms = [
                    self.operand(condition),
                    self.operand(then),
                    self.operand(otherwise),
                ];
                self.select(expr, arms)
            }
            ExprKind::Unary(op, operand) => self.unary(expr, *op, operand),
            ExprKind::Binary(op, left, right) => return self.binary(expr, *op, left, right),
            ExprKind::Compare(op, left, right) => self.compare(expr, *op, left, right),
            ExprKind::Logic(op, left, right) => self.logic(expr, *op, left, right),
            ExprKind::Convert(operand) => self.convert(expr, operand),
            ExprKind::Bound(bound, whole) => self.bound(expr, *bound, whole),
            ExprKind::Within {
                value,
                low,
                high,
                what,
            } => self.within(expr, value, (*low, *high), what),
            ExprKind::Call(callee, arguments) => self.call(expr, *callee, arguments),
            ExprKind::Intrinsic(intrinsic, ty, arguments) => {
                self.intrinsic(expr, intrinsic, ty.as_ref(), arguments)
            }
            ExprKind::Let(id, value, body) => self.bind(expr, *id, value, body),
            ExprKind::Current => self.current.clone().expect("Current stands in an Update"),
        };
        operand.holds = Holds::Value(expr);
        // Reading the input frees the text that no variable holds, so this must be held first.
        operand.trace.effects.may_stop |= self.facts.contents.holds_input_text(&expr.ty);
        if !matches!(
            expr.kind,
            ExprKind::Select(..) | ExprKind::Unary(..) | ExprKind::Convert(_) | ExprKind::Let(..)
        ) {
            operand.trace.is_wide |= is_64_bits(&expr.ty);
        }
        operand
    }

    /// Makes `code`, which a helper computes from the parts in `trace`, an operand.
    pub(super) fn through_helper(
        &self,
        expr: &'p Expr,
        code: Code,
        mut trace: Trace<'p>,
    ) -> Operand<'p> {
        trace.nested_calls += 1;
        trace.is_wide = is_64_bits(&expr.ty);
        trace.effects.may_stop |= self.facts.may_fail(expr);
        Operand::new(expr, code, trace)
    }

    pub(super) fn select(&mut self, expr: &'p Expr, parts: [Operand<'p>; 3]) -> Operand<'p> {
        let [condition, then, otherwise] = parts;
        let mut trace = Trace {
            is_wide: then.trace.is_wide || otherwise.trace.is_wide,
            ..Trace::default()
        };
        let code = Code::conditional(
            condition.merge_into(&mut trace),
            self.confine(then).merge_into(&mut trace),
            self.confine(otherwise).merge_into(&mut trace),
        );
        Operand::new(expr, code, trace)
    }

    fn logic(
        &mut self,
        expr: &'p Expr,
        op: LogicOp,
        left: &'p Expr,
        right: &'p Expr,
    ) -> Operand<'p> {
        self.excuse_overlap(op, left, right);
        let mut trace = Trace::default();
        let left = self.operand(left).merge_into(&mut trace);
        let right = self.operand(right);
        let right = self.confine(right).merge_into(&mut trace);
        let operator = if op == LogicOp::And { "&&" } else { "||" };
        self.note(|| Note::ShortCircuit);
        Operand::new(expr, Code::binary(left, operator, right), trace)
    }

    fn bound(&mut self, expr: &'p Expr, bound: Bound, whole: &'p Expr) -> Operand<'p> {
        let mut trace = Trace::default();
        if whole.ty == Type::Text {
            let text = self.operand(whole).merge_into(&mut trace);
            let code = self.helper("length", &Type::Void, &[&text.text]);
            return self.through_helper(expr, code, trace);
        }
        let is_known = whole.ty.as_array().is_some_and(|a| a.extent.is_some())
            || matches!(whole.kind, ExprKind::Variable(_));
        if is_known && self.is_inert(whole) {
            return Operand::new(expr, self.array_bound(bound, whole, None), trace);
        }
        // The array is found all the same, since finding it may fail or call a function.
        let mut place = self.place(whole, Usage::Read);
        let chosen = place.chosen.take();
        let found = self.locate(place, &mut trace);
        trace.precede_with(Step::Evaluate(Code::cast("void", found).text));
        Operand::new(expr, self.array_bound(bound, whole, chosen.as_ref()), trace)
    }

    /// Whether leaving the expression out would change nothing.
    fn is_inert(&self, whole: &Expr) -> bool {
        let mut is_inert = true;
        whole.walk(&mut |expr| {
            let calls = matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..));
            is_inert &=
                !calls && (self.options.checks == Checks::None || !self.facts.may_fail(expr));
        });
        is_inert
    }

    fn within(
        &mut self,
        expr: &'p Expr,
        value: &'p Expr,
        (low, high): (i64, i64),
        what: &'static str,
    ) -> Operand<'p> {
        let operand = self.operand(value);
        if self.is_plain(expr) {
            return operand;
        }
        let mut trace = Trace::default();
        let value = operand.merge_into(&mut trace).text;
        let (least, most, what) = (low.to_string(), high.to_string(), text::string(what));
        let position = self.position(expr.span.start);
        let code = if expr.ty.limits().is_some_and(|(_, highest)| highest == high) {
            self.helper("at_least_N", &expr.ty, &[&value, &least, &what, &position])
        } else {
            self.helper(
                "within_N",
                &expr.ty,
                &[&value, &least, &most, &what, &position],
            )
        };
        self.note(|| Note::Checked(expr));
        self.through_helper(expr, code, trace)
    }

    fn bind(
        &mut self,
        expr: &'p Expr,
        id: VariableId,
        value: &'p Expr,
        body: &'p Expr,
    ) -> Operand<'p> {
        let mut bound = self.operand(value);
        self.pin_as(&mut bound, &self.program[id].name);
        let mut trace = Trace::default();
        self.names.variables[id.index()] = bound.merge_into(&mut trace).text;
        let body = self.operand(body);
        trace.is_wide = body.trace.is_wide;
        let code = body.merge_into(&mut trace);
        Operand::new(expr, code, trace)
    }
}
