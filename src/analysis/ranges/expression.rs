//! The value of each kind of expression, and what a condition tells each of its branches.

use std::mem::{replace, take};

use super::rounds::{Exit, Note};
use super::state::{Fact, State};
use super::term::{Operand, Shape, Term};
use super::value::{Range, Symbol, Value};
use super::{Analyser, Finding, arithmetic};
use crate::analysis::cells::Cell;
use crate::ir::{
    BinaryOp, Bound, Constant, Expr, ExprKind, IntType, LogicOp, MAX_TYPE_SIZE, Type, UnaryOp,
    VariableId,
};

impl Analyser<'_> {
    /// Also records a finding for every operation inside. The value of an array is its length.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        self.patience = self.patience.saturating_sub(1);
        match (&expr.kind, &expr.ty) {
            (ExprKind::Constant(Constant::Int(value)), _) => return Range::only(*value).into(),
            (ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..), _) => {
                let term = self.locate(expr);
                return self.load(expr, term);
            }
            (ExprKind::Current, _) => return self.current,
            (ExprKind::Binary(op, left, right), Type::Int(int)) => {
                return self.arithmetic(expr, *op, left, right, *int);
            }
            (ExprKind::Binary(_, left, count), Type::Word) => {
                self.value(left);
                let range = self.value(count).range;
                self.record(expr, range.is_within(Range::new(0, 63)), range);
            }
            (ExprKind::Unary(UnaryOp::Negate, operand), Type::Int(int)) => {
                let (zero, operand) = (Range::only(0).into(), self.value(operand));
                return self.operate(expr, BinaryOp::Subtract, &zero, &operand, *int);
            }
            (ExprKind::Convert(operand), _) => return self.convert(expr, operand),
            (ExprKind::Bound(bound, whole), _) => {
                let length = self.value(whole);
                return self.bound(*bound, whole, length);
            }
            (ExprKind::Within(value, limits), _) => {
                let value = self.value(value);
                return self.require(expr, value, Range::new(limits.low, limits.high));
            }
            (ExprKind::Logic(..) | ExprKind::Select(..), _) => return self.choice(expr),
            (ExprKind::Let(id, value, body), _) => {
                let value = self.value(value);
                self.declare(*id, value);
                return self.value(body);
            }
            (ExprKind::Call(callee, arguments), _) => {
                let arguments = self.call(expr, *callee, arguments);
                if let Some(result) = self.returned(*callee, &arguments, Exit::Any) {
                    return result;
                }
            }
            (ExprKind::Intrinsic(intrinsic, call), _) => {
                self.call_helper(expr, intrinsic, &call.arguments);
                if let Some((low, high)) = intrinsic.result {
                    return Range::new(low, high).into();
                }
            }
            _ => expr.for_each_operand(|operand| _ = self.value(operand)),
        }
        self.any(&expr.ty).into()
    }

    /// Evaluates something of which more is about to be learnt, so that its parts need terms.
    pub(super) fn tested(&mut self, expr: &Expr) -> Value {
        let outer = replace(&mut self.is_tested, true);
        let value = self.value(expr);
        self.is_tested = outer;
        value
    }

    /// Evaluates a condition. Goes on where it holds, and returns the state where it does not.
    pub(super) fn branch(&mut self, condition: &Expr) -> State {
        let mark = self.passed_checks.len();
        match &condition.kind {
            ExprKind::Constant(Constant::Bool(true)) => State::dead(),
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let fails = self.branch(operand);
                replace(&mut self.state, fails)
            }
            ExprKind::Logic(LogicOp::And, left, right) => {
                let mut fails = self.branch(left);
                let fails_later = self.branch(right);
                self.join(&mut fails, fails_later);
                fails
            }
            ExprKind::Logic(LogicOp::Or, left, right) => {
                let fails = self.branch(left);
                let holds = replace(&mut self.state, fails);
                let fails = self.branch(right);
                self.merge(holds);
                fails
            }
            ExprKind::Compare(op, left, right) if left.ty.limits().is_some() => {
                let cell = self.cells.of_place(left);
                let (left, right) = (self.tested(left), self.tested(right));
                self.settle(mark);
                if let Some(number) = right.range.single()
                    && cell != Cell::LOOSE
                    && !op.is_ordering()
                {
                    self.notes.push(Note::Compared(cell, number));
                }
                let mut fails = self.state.clone();
                fails.assume(op.negated(), &left, &right);
                self.state.assume(*op, &left, &right);
                fails
            }
            ExprKind::Call(callee, arguments) => {
                let outer = replace(&mut self.is_tested, true);
                let arguments = self.call(condition, *callee, arguments);
                self.is_tested = outer;
                self.settle(mark);
                let undecided = self.state.clone();
                self.returned(*callee, &arguments, Exit::No);
                self.settle(mark);
                let fails = replace(&mut self.state, undecided);
                self.returned(*callee, &arguments, Exit::Yes);
                self.settle(mark);
                fails
            }
            ExprKind::Variable(id) if self.flags.contains_key(id) => {
                let ([held, failed], mut fails) = (&self.flags[id], self.state.clone());
                fails.learn_from(failed, Value::clone);
                self.state.learn_from(held, Value::clone);
                fails
            }
            _ => {
                self.value(condition);
                self.settle(mark);
                self.state.clone()
            }
        }
    }

    /// Every value of a type, or every length of an array.
    pub(super) fn any(&self, ty: &Type) -> Range {
        let Type::Array(array) = ty else {
            return Range::of_type(ty);
        };
        match &array.extent {
            Some(extent) => Range::only(extent.length.into()),
            None => {
                let longest = MAX_TYPE_SIZE / self.program.layout(&array.element).size.max(1);
                Range::new(self.shortest, longest as i64)
            }
        }
    }

    pub(super) fn bound(&self, bound: Bound, whole: &Expr, length: Value) -> Value {
        let any = Value::from(Range::of_type(&Type::INT32));
        let Some(array) = whole.ty.as_array() else {
            return Range::new(0, i32::MAX.into()).into();
        };
        let first = match (&array.extent, &whole.kind) {
            _ if bound == Bound::Length => return length,
            (Some(extent), _) => extent.first.into(),
            (None, ExprKind::Variable(id)) if self.references.is_offset(*id) => {
                return any.named(Symbol::bound(bound, *id));
            }
            (None, _) if self.references.may_start_past_zero(whole) => return any,
            (None, _) => 0,
        };
        match bound {
            Bound::First => Range::only(first).into(),
            _ if first == 0 => length,
            _ => Range::only(first + length.range.low).into(),
        }
    }

    fn require(&mut self, expr: &Expr, mut value: Value, allowed: Range) -> Value {
        let is_safe = value.range.is_within(allowed);
        self.record(expr, is_safe, value.range);
        if !is_safe {
            self.passed_checks.push(Fact::Within(value, allowed));
            value = allowed.clamped(value.range).into();
        }
        value
    }

    fn arithmetic(
        &mut self,
        expr: &Expr,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        int: IntType,
    ) -> Value {
        let (a, b) = (self.value(left), self.value(right));
        let mut result = self.operate(expr, op, &a, &b, int);
        if let Some((inner, low, high)) = midpoint(expr)
            && self.found.is_safe(expr)
            && self.found.is_safe(inner)
        {
            let [low, high] = [low, high].map(|id| self.read(Term::of(id)));
            let between = low.join(&high, self.shortest);
            result.meet(&Value {
                excluded: None,
                ..between
            });
            // It rounds down, so it falls short of the higher one.
            if low.range.low >= 0 && low.excess_over(&high) < 0 {
                result.uppers.add_loosened(&high.uppers, -1);
            }
        }
        match Operand::of(&a).zip(Operand::of(&b)) {
            Some((a, b))
                if result.range.single().is_none()
                    && (self.is_thorough || result.wrapped.is_some()) =>
            {
                self.numbered(Shape::Operation(op as u8, int as u8, a, b), result)
            }
            _ => result,
        }
    }

    /// The same operation on the same values gives the same result, so they share what is known.
    fn numbered(&mut self, shape: Shape, mut result: Value) -> Value {
        if let Some(known) = self.terms.find(shape).and_then(|term| self.state.get(term)) {
            result.meet(known);
            if let (None, Some(symbol)) = (result.exactly, known.symbol()) {
                result = result.named(symbol);
            }
        } else if self.is_tested && result.exactly.is_none() {
            let term = self
                .terms
                .add(shape, Cell::LOOSE, Range::ANY, self.footprints);
            result = self.assign(term, result);
        }
        result
    }

    fn operate(&mut self, expr: &Expr, op: BinaryOp, a: &Value, b: &Value, int: IntType) -> Value {
        let mut exact = arithmetic::exact(op, a, b, int);
        if exact.is_none() && (a.is_related() || b.is_related()) {
            exact = arithmetic::exact(op, &self.state.sharpened(a), &self.state.sharpened(b), int);
        }
        let result = exact.unwrap_or_else(|| arithmetic::checked(op, a, b, int));
        let deciding = if op.may_fail() { b } else { &result };
        let mut finding = Finding::new(exact.is_some(), deciding.range);
        if exact.is_none() {
            finding.least_wrapped = arithmetic::least_wrapped(op, a.range, b.range, int);
        }
        self.record_finding(expr, finding);
        if exact.is_none() && matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
            self.passed_checks.push(Fact::Differs(*b, 0));
        }
        result
    }

    fn convert(&mut self, expr: &Expr, operand: &Expr) -> Value {
        let value = self.value(operand);
        let any = Range::of_type(&expr.ty);
        match (&operand.ty, &expr.ty) {
            (Type::Int(_), Type::Char) => return self.require(expr, value, Range::new(0, 127)),
            (Type::Float(_), Type::Int(_)) | (_, Type::Enumeration(_)) => {
                let constant = self.program.evaluate_integer(expr).map(Range::only);
                self.record(expr, constant.is_some(), constant.unwrap_or(any));
                return constant.unwrap_or(any).into();
            }
            (Type::Word, Type::Int(_)) => {
                if let ExprKind::Binary(BinaryOp::BitAnd, _, mask) = &operand.kind
                    && let Some(mask @ 0..) = self.program.evaluate_integer(mask)
                    && any.contains(mask)
                {
                    return Range::new(0, mask).into();
                }
            }
            (from, Type::Int(_)) if from.limits().is_some() => {
                let fits = value.range.is_within(any);
                self.record(expr, fits, value.range);
                if fits {
                    return value;
                }
            }
            _ => {}
        }
        any.into()
    }

    /// `&`, `|` or `? :` inside a larger expression, whose other operands C may evaluate first:
    /// what its branches learn stays inside it, and only what they change gets out.
    fn choice(&mut self, expr: &Expr) -> Value {
        let mut before = self.state.clone();
        let mark = self.passed_checks.len();
        let mut result = self.any(&expr.ty).into();
        let other_path = if let ExprKind::Select(condition, arms) = &expr.kind {
            let [then, otherwise] = &**arms;
            let fails = self.branch(condition);
            let first = self.value(then);
            let after_first = replace(&mut self.state, fails);
            let second = self.value(otherwise);
            result = match self.program.fold(condition) {
                Some(0) => second,
                Some(_) => first,
                None => first.join(&second, self.shortest),
            };
            after_first
        } else {
            self.branch(expr)
        };
        self.passed_checks.truncate(mark);
        self.merge(other_path);
        let after = take(&mut self.state);
        before.retain(|term, value| {
            after
                .get(term)
                .is_some_and(|now| now.exactly == value.exactly)
        });
        self.state = before;
        result
    }
}

/// Recognises `(a + b) / 2` and `a + (b - a) / 2`, which lie between `a` and `b` unless the
/// inner operation, returned with them, wraps.
fn midpoint(expr: &Expr) -> Option<(&Expr, VariableId, VariableId)> {
    fn operands(expr: &Expr, wanted: BinaryOp) -> Option<(&Expr, &Expr)> {
        match &expr.kind {
            ExprKind::Binary(op, left, right) if *op == wanted => Some((left, right)),
            _ => None,
        }
    }
    fn halved(expr: &Expr) -> Option<&Expr> {
        let (whole, divisor) = operands(expr, BinaryOp::Divide)?;
        matches!(divisor.kind, ExprKind::Constant(Constant::Int(2))).then_some(whole)
    }
    let variable = |expr: &Expr| match expr.kind {
        ExprKind::Variable(id) => Some(id),
        _ => None,
    };
    if let Some(sum) = halved(expr) {
        let (a, b) = operands(sum, BinaryOp::Add)?;
        return Some((sum, variable(a)?, variable(b)?));
    }
    let (start, half) = operands(expr, BinaryOp::Add)?;
    let distance = halved(half)?;
    let (b, a) = operands(distance, BinaryOp::Subtract)?;
    (variable(start)? == variable(a)?).then_some((distance, variable(a)?, variable(b)?))
}
