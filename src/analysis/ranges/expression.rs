//! The value of each kind of expression, and what a condition tells each of its branches.

use std::mem::{replace, take};

use super::state::State;
use super::value::{Range, Symbol, Value};
use super::{Analyser, arithmetic};
use crate::analysis::effects::Locations;
use crate::ir::{
    BinaryOp, Bound, CompareOp, Constant, Expr, ExprKind, IntType, LogicOp, MAX_TYPE_SIZE, Type,
    UnaryOp, VariableId,
};

impl Analyser<'_> {
    /// Also records a finding for every operation inside. The value of an array is its length.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match (&expr.kind, &expr.ty) {
            (ExprKind::Constant(Constant::Int(value)), _) => return Range::only(*value).into(),
            (ExprKind::Variable(id), _) => return self.variable(*id),
            (ExprKind::Current, _) => return self.current,
            (ExprKind::Index(array, index), _) => self.index(expr, array, index),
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
            (
                ExprKind::Within {
                    value, low, high, ..
                },
                _,
            ) => {
                let value = self.value(value);
                return self.require(expr, value, Range::new(*low, *high));
            }
            (ExprKind::Logic(..) | ExprKind::Select(..), _) => return self.choice(expr),
            (ExprKind::Let(id, value, body), _) => {
                let value = self.value(value);
                self.assign(*id, value);
                return self.value(body);
            }
            (ExprKind::Call(callee, arguments), _) => {
                self.call(*callee, arguments);
                self.forget(self.footprints.of_call(expr).writes);
            }
            (ExprKind::Intrinsic(intrinsic, ..), _) => {
                expr.for_each_operand(|operand| _ = self.value(operand));
                self.forget(self.footprints.of_call(expr).writes);
                if let Some((low, high)) = intrinsic.result {
                    return Range::new(low, high).into();
                }
            }
            _ => expr.for_each_operand(|operand| _ = self.value(operand)),
        }
        self.any(&expr.ty).into()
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
                let (left, right) = (self.value(left), self.value(right));
                self.settle(mark);
                let mut fails = self.state.clone();
                fails.assume(op.negated(), &left, &right);
                self.state.assume(*op, &left, &right);
                fails
            }
            _ => {
                self.value(condition);
                self.settle(mark);
                self.state.clone()
            }
        }
    }

    pub(super) fn forget(&mut self, written: Locations) {
        if written != 0 {
            self.state.retain(|id, _| {
                self.program[id].by_reference || self.footprints.of_variable(id) & written == 0
            });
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

    fn variable(&mut self, id: VariableId) -> Value {
        let variable = &self.program[id];
        if let Some(Constant::Int(value)) = variable.constant {
            return Range::only(value).into();
        }
        if let Some(value) = self.state.get(id) {
            return *value;
        }
        match self.known[id.index()] {
            Some(range) if variable.outlives_calls() => range.into(),
            _ => self.start(id, self.any(&variable.ty)),
        }
    }

    /// Starts to follow a variable, or the length of an open array.
    pub(super) fn start(&mut self, id: VariableId, range: Range) -> Value {
        match &self.program[id].ty {
            Type::Array(array) if array.extent.is_none() => {
                let length = Value::from(range).named(Symbol::bound(Bound::Length, id));
                self.state.set(id, length);
                length
            }
            _ if self.is_tracked(id) => self.assign(id, range.into()),
            _ => range.into(),
        }
    }

    fn bound(&self, bound: Bound, whole: &Expr, length: Value) -> Value {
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

    fn index(&mut self, expr: &Expr, array: &Expr, index: &Expr) {
        let length = self.value(array);
        let index = self.value(index);
        let first = self.bound(Bound::First, array, length);
        let end = self.bound(Bound::End, array, length);
        let is_safe = first.excess_over(&index) <= 0 && index.excess_over(&end) < 0;
        self.record_index(expr, is_safe, index.range, length.range);
        if !is_safe && index.exactly.or(index.wrapped).is_some() {
            self.passed_checks.push((CompareOp::Less, index, end));
            self.passed_checks
                .push((CompareOp::LessOrEqual, first, index));
        }
    }

    fn require(&mut self, expr: &Expr, mut value: Value, allowed: Range) -> Value {
        let is_safe = value.range.is_within(allowed);
        self.record(expr, is_safe, value.range);
        if !is_safe {
            self.passed_checks.extend([
                (CompareOp::GreaterOrEqual, value, allowed.into()),
                (CompareOp::LessOrEqual, value, allowed.into()),
            ]);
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
            let between = self.variable(low).join(&self.variable(high), self.shortest);
            result.range = result.range.clamped(between.range);
            result.uppers.add_loosened(&between.uppers, 0);
            result.lowers.add_loosened(&between.lowers, 0);
        }
        result
    }

    fn operate(&mut self, expr: &Expr, op: BinaryOp, a: &Value, b: &Value, int: IntType) -> Value {
        let exact = arithmetic::exact(op, a, b, int);
        let result = exact.unwrap_or_else(|| arithmetic::checked(op, a, b, int));
        let deciding = if op.may_fail() { b } else { &result };
        self.record(expr, exact.is_some(), deciding.range);
        if exact.is_none() && matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
            let zero = Range::only(0).into();
            self.passed_checks.push((CompareOp::NotEqual, *b, zero));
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
        let other_path = if let ExprKind::Select(condition, then, otherwise) = &expr.kind {
            let fails = self.branch(condition);
            let first = self.value(then);
            let after_first = replace(&mut self.state, fails);
            result = first.join(&self.value(otherwise), self.shortest);
            after_first
        } else {
            self.branch(expr)
        };
        self.passed_checks.truncate(mark);
        self.merge(other_path);
        let after = take(&mut self.state);
        before.retain(|id, value| {
            after
                .get(id)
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
