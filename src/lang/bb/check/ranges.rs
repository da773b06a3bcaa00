//! The bounds of a range, its step, and the type that can count through it.

use super::Checker;
use super::conversions::{converted, wider};
use super::loops::Head;
use super::made_up::{compare, difference, has_call};
use crate::diagnostic::{Report, codes};
use crate::ir::{
    BinaryOp, Bound, CompareOp, Constant, Count, Expr, ExprKind, IntType, MAX_TYPE_SIZE, Type,
};
use crate::lang::bb::syntax::Range;
use crate::lang::bb::words::LONG;
use crate::text;

impl Checker<'_> {
    /// Two or three values: all integers, all chars, or all of one enum.
    pub(super) fn bounds(&mut self, range: &Range) -> Option<Vec<Expr>> {
        let bounds: Vec<_> = range
            .parts()
            .map(|bound| self.initial(bound, &LONG))
            .collect();
        let bounds: Vec<_> = bounds.into_iter().collect::<Option<_>>()?;
        let first = &bounds[0].ty;
        for (written, bound) in range.parts().zip(&bounds) {
            let role = &text!("a bound of this range");
            let report = match (first, &bound.ty) {
                (Type::Int(_), Type::Int(_)) => continue,
                (Type::Char | Type::Enumeration(_), same) if same == first => continue,
                (Type::Int(_), found) => self.not_an_integer(written, found, role),
                (Type::Char | Type::Enumeration(_), found) => {
                    self.mismatch(written, found, first, role)
                }
                (_, found) => self.wrong_type(
                    written.span,
                    role,
                    text!("an integer, a char or a member of an enum"),
                    found,
                ),
            };
            return self.fail(report);
        }
        Some(bounds)
    }

    /// Counts through two or three integers, in the type `narrowest` if that holds them all.
    pub(super) fn count(
        &mut self,
        mut bounds: Vec<Expr>,
        narrowest: &Type,
        name: String,
        head: &mut Head,
    ) -> Option<Count> {
        let mut ty = bounds
            .iter()
            .fold(narrowest.clone(), |ty, bound| self.holding(ty, bound));
        let (end, second) = (bounds.pop()?, (bounds.len() == 2).then(|| bounds.remove(1)));
        let mut first = bounds.pop()?;
        let step = match second {
            Some(second) => {
                let step = self.step(&mut first, second, head)?;
                ty = self.holding(ty, &step);
                Some(converted(step, &ty))
            }
            None => None,
        };
        let (first, end) = (converted(first, &ty), converted(end, &ty));
        let variable = self.make_local(name, ty, head.span);
        Some(Count {
            variable,
            first,
            step,
            end,
            includes_end: false,
        })
    }

    /// `ty`, or a wider type if `value` may need one.
    fn holding(&self, ty: Type, value: &Expr) -> Type {
        match (ty.limits(), self.program.evaluate_integer(value)) {
            (Some((low, high)), Some(value)) if (low..=high).contains(&value) => ty,
            _ => wider(&ty, &value.ty),
        }
    }

    /// `second - first`, which is never 0. It may have to pin `first`, which is evaluated once.
    fn step(&mut self, first: &mut Expr, second: Expr, head: &mut Head) -> Option<Expr> {
        let span = second.span;
        match self.known_step(first, &second) {
            Some(0) => {
                let report = |code| {
                    Report::new(
                        code,
                        first.span.to(span),
                        text!("the step of a range cannot be 0"),
                    )
                    .help(text!(
                        "the step of `a, c..b` is `c - a`, as in `0, 2..10` or `9, 8..0`"
                    ))
                };
                if self.program.evaluate_integer(first).is_some() {
                    return self.fail(report(codes::WRONG_STEP));
                }
                // Only constants make it an error: this one fails when it runs.
                self.report(report(codes::CERTAIN_FAILURE));
            }
            Some(step) => {
                let ty = if i32::try_from(step).is_ok() {
                    Type::INT32
                } else {
                    LONG
                };
                return Some(Expr::integer(step, ty, span));
            }
            None => {}
        }
        let [(from, start), (to, next)] = [&*first, &second].map(|bound| self.split(bound));
        // They differ in their low byte, however they wrap.
        let differ = next.wrapping_sub(start) % 256 != 0;
        let is_never_zero = differ && self.are_same(from, to);
        let starts_at_zero = matches!(first.kind, ExprKind::Constant(Constant::Int(0)));
        let step = if starts_at_zero {
            second
        } else {
            let name = format!("{}_first", head.name);
            *first = self.pin(first.clone(), name, head.span, head.before);
            // The difference of two integers needs the next width.
            let is_narrow = matches!(
                wider(&first.ty, &second.ty),
                Type::Int(IntType::I8 | IntType::I16)
            );
            let ty = if is_narrow { Type::INT32 } else { LONG };
            difference(converted(second, &ty), converted(first.clone(), &ty))
        };
        let step = match step.kind {
            ExprKind::Variable(_) => step,
            _ => self.pin(
                step,
                format!("{}_stride", head.name),
                head.span,
                head.before,
            ),
        };
        Some(if is_never_zero {
            step
        } else {
            other_than_zero(step)
        })
    }

    /// The step of `0, 2..`, or of `#v - 1, #v - 2..`. That of `n - 1, n - 2..` is not known, since
    /// one of the two may wrap without the other.
    fn known_step(&self, first: &Expr, second: &Expr) -> Option<i64> {
        let value = |bound| self.program.evaluate_integer(bound);
        if let (Some(first), Some(second)) = (value(first), value(second)) {
            return Some(second.wrapping_sub(first));
        } else if self.are_same(first, second) {
            return Some(0);
        }
        let [(from, start), (to, next)] = [first, second].map(|bound| self.base_and_offset(bound));
        self.are_same(from, to).then_some(next.wrapping_sub(start))
    }

    /// Splits `base + 1` or `base - 1`. Any other bound is its own base.
    fn split<'e>(&self, bound: &'e Expr) -> (&'e Expr, i64) {
        let ExprKind::Binary(op, base, by) = &bound.kind else {
            return (bound, 0);
        };
        match (op, self.program.evaluate_integer(by)) {
            (BinaryOp::Add, Some(by)) => (base, by),
            (BinaryOp::Subtract, Some(by)) => (base, by.wrapping_neg()),
            _ => (bound, 0),
        }
    }

    /// The same, but only where the sum cannot wrap.
    fn base_and_offset<'e>(&self, bound: &'e Expr) -> (&'e Expr, i64) {
        let (base, offset) = self.split(bound);
        let fits = |((low, high), (least, most)): ((i64, i64), (i64, i64))| {
            low.saturating_add(offset) >= least && high.saturating_add(offset) <= most
        };
        // The difference of two longs wraps just as they do.
        if bound.ty == LONG || limits_of(base).zip(bound.ty.limits()).is_some_and(fits) {
            (base, offset)
        } else {
            (bound, 0)
        }
    }

    /// Whether two values are written alike, and must be equal.
    fn are_same(&self, left: &Expr, right: &Expr) -> bool {
        self.text(left.span) == self.text(right.span) && !has_call(left)
    }
}

/// The least and the greatest value of an integer, as far as its form shows them.
fn limits_of(value: &Expr) -> Option<(i64, i64)> {
    match &value.kind {
        ExprKind::Bound(Bound::Length, whole) if whole.ty.as_array().is_some() => {
            Some((0, MAX_TYPE_SIZE as i64))
        }
        ExprKind::Convert(operand) if matches!(operand.ty, Type::Int(_)) => operand.ty.limits(),
        _ => value.ty.limits(),
    }
}

/// The value of a variable, with the run-time error for a step of 0.
fn other_than_zero(step: Expr) -> Expr {
    let (ty, span) = (step.ty.clone(), step.span);
    let is_negative = compare(
        CompareOp::Less,
        step.clone(),
        Expr::integer(0, ty.clone(), span),
    );
    let (value, high) = (
        Box::new(step.clone()),
        ty.limits().map_or(i64::MAX, |(_, high)| high),
    );
    let checked = ExprKind::within(*value, 1, high, text!("the size of a range's step"));
    let checked = Expr::new(checked, ty.clone(), span);
    Expr::new(
        ExprKind::Select(Box::new(is_negative), Box::new([step, checked])),
        ty,
        span,
    )
}
