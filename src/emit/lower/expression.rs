//! The C for the value of an expression.

use super::Lowerer;
use super::constant::literal;
use super::value::{About, Step, Trace, Value};
use crate::analysis::INPUT_TEXTS;
use crate::emit::tree::{Expr, Ir, Note, Op, Storage};
use crate::ir::{Bound, CompareOp, ExprKind, Limits, LogicOp, Type, UnaryOp, VariableId};
use crate::text;

impl<'p> Lowerer<'p> {
    pub fn value(&mut self, expr: Ir<'p>) -> Value<'p> {
        let mut value = match &expr.kind {
            ExprKind::Constant(value) => return Value::plain(literal(value, &expr.ty), expr),
            ExprKind::Variable(id) if self.frame.bindings.contains_key(id) => {
                Value::plain(self.frame.bindings[id].clone(), expr)
            }
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..) => self.read(expr),
            ExprKind::Select(..) if expr.ty.is_aggregate() => self.read(expr),
            ExprKind::Select(condition, arms) => {
                let condition = self.operand(condition);
                let [then, otherwise] = arms
                    .each_ref()
                    .map(|arm| self.conditionally(|this| this.operand(arm)));
                self.select(expr, [condition, then, otherwise])
            }
            ExprKind::Unary(op, operand) => self.unary(expr, *op, operand),
            ExprKind::Binary(op, left, right) => self.binary(expr, *op, left, right),
            ExprKind::Compare(op, left, right) => self.compare(expr, *op, left, right),
            ExprKind::Logic(op, left, right) => self.logic(expr, *op, left, right),
            ExprKind::Convert(operand) => self.convert(expr, operand),
            ExprKind::Bound(bound, whole) => self.bound(expr, *bound, whole),
            ExprKind::Within(value, _) if self.is_plain(expr) => self.operand(value),
            ExprKind::Within(value, limits) => {
                let Limits { low, high, what } = &**limits;
                let mut trace = Trace::default();
                let mut arguments = vec![trace.absorb(self.operand(value)), Expr::int(*low)];
                let has_limit = expr.ty.limits().is_none_or(|limits| limits.1 != *high);
                arguments.extend(has_limit.then(|| Expr::int(*high)));
                arguments.extend([
                    Expr::text(&what.spoken(self.options.locale)),
                    Expr::position(expr.span.start),
                ]);
                self.note(Note::Checked(expr));
                let helper = if has_limit { "within_N" } else { "at_least_N" };
                self.through_helper(trace, helper, arguments, expr)
            }
            ExprKind::Call(..) => self.call(expr),
            ExprKind::Intrinsic(..) => self.intrinsic(expr),
            ExprKind::Let(id, value, body) => self.bind(expr, *id, value, body),
            ExprKind::Current => {
                let current = self.frame.current.clone();
                let (code, effects) = current.expect("Current stands in an Update");
                let mut value = Value::plain(code, expr);
                value.trace.effects = effects;
                value
            }
        };
        value.about = About::Value(expr);
        // Only a variable keeps a text alive while another is read.
        if self.facts.contents.holds_input_text(&expr.ty) {
            value.trace.effects.reads |= INPUT_TEXTS;
        }
        value
    }

    pub fn select(&mut self, expr: Ir<'p>, parts: [Value<'p>; 3]) -> Value<'p> {
        let ([condition, then, otherwise], mut trace) = (parts, Trace::default());
        let condition = trace.absorb(condition);
        let [then, otherwise] = [then, otherwise].map(|arm| trace.absorb(self.confine(arm)));
        trace.giving(condition.conditional(then, otherwise), expr)
    }

    fn logic(&mut self, expr: Ir<'p>, op: LogicOp, left: Ir<'p>, right: Ir<'p>) -> Value<'p> {
        let mut trace = Trace::default();
        let left = trace.absorb(self.operand(left));
        let right = self.conditionally(|this| this.operand(right));
        let right = trace.absorb(self.confine(right));
        self.explain(
            const { &text!("The right side is evaluated only if the left does not decide.") },
        );
        trace.giving(Expr::new(Op::Logic(op), [left, right], Type::Bool), expr)
    }

    fn compare(&mut self, expr: Ir<'p>, op: CompareOp, left: Ir<'p>, right: Ir<'p>) -> Value<'p> {
        let is_other =
            |limit: &Ir| matches!(left.kind, ExprKind::Variable(id) if !limit.mentions(id));
        let limit = (op == CompareOp::LessOrEqual)
            .then(|| self.one_more(right))
            .flatten();
        let (op, right) = limit
            .filter(is_other)
            .map_or((op, right), |limit| (CompareOp::Less, limit));
        let (trace, sides) = self.pair(left, right);
        let [mut a, mut b] = sides.map(|side| self.without_narrowing(side));
        if left.ty == Type::Text {
            let mut same = Expr::helper("same_text", [a, b]).giving(Type::Bool);
            if op == CompareOp::NotEqual {
                same = Expr::unary(UnaryOp::Not, same);
            }
            return self.called(trace, same, expr);
        }

        let is_enumerator = |side: &Expr| match side.op {
            Op::Variable(id) => self.unit[id].storage == Storage::Constant,
            _ => matches!(side.op, Op::Member(..)) && left.ty == Type::INT32,
        };
        if matches!(left.ty, Type::Enumeration(_)) && op.is_ordering() {
            // An enumeration with no negative member is unsigned to most compilers.
            (a, b) = (a.cast(Type::INT32), b.cast(Type::INT32));
        } else if is_enumerator(&a) && is_enumerator(&b) {
            // Two constants may be in different enums, and gcc warns when those are compared.
            a = a.cast(Type::INT32);
        }
        trace.giving(a.compare(op, b), expr)
    }

    fn bound(&mut self, expr: Ir<'p>, bound: Bound, whole: Ir<'p>) -> Value<'p> {
        let mut trace = Trace::default();
        if whole.ty == Type::Text {
            let length = Expr::helper("length", [trace.absorb(self.operand(whole))]);
            return self.called(trace, length.giving(Type::INT32), expr);
        }
        let is_chosen = whole.ty.is_open_array() && !matches!(whole.kind, ExprKind::Variable(_));
        let mut chosen = None;
        if is_chosen || self.facts.calls_or_may_fail(whole) {
            // The array is found all the same, since finding it may fail or call a function.
            let place = self.place(whole);
            chosen = place.chosen;
            let found = trace.absorb(place.locate());
            if !trace.effects.is_pure() {
                trace.precede_with(Step::Do(found.cast(Type::Void)));
            }
        }
        trace.giving(self.array_bound(bound, whole, chosen), expr)
    }

    /// The value of `expr`, computed by the helper for its type.
    pub fn through_helper(
        &mut self,
        trace: Trace,
        name: &'static str,
        arguments: impl Into<Box<[Expr]>>,
        expr: Ir<'p>,
    ) -> Value<'p> {
        let call = Expr::generic(name, &expr.ty, arguments);
        self.called(trace, call.giving(expr.ty.clone()), expr)
    }

    fn bind(&mut self, expr: Ir<'p>, id: VariableId, value: Ir<'p>, body: Ir<'p>) -> Value<'p> {
        let mut bound = self.operand(value);
        self.pin_as(&mut bound, self.program[id].name.clone());
        let mut trace = Trace::default();
        self.frame.bindings.insert(id, trace.absorb(bound));
        let body = trace.absorb(self.operand(body));
        trace.giving(body, expr)
    }
}
