//! The types that each operator takes. Nothing converts implicitly.

use std::mem::discriminant;

use super::Checker;
use super::conversions::{DIGITS, is_digit};
use super::expressions::Typed;
use super::types::is_scalar;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, CompareOp, LogicOp, Type, UnaryOp};
use crate::lang::bear::explain::{WHOLE_CONDITIONS, texts_not_joined};
use crate::lang::bear::syntax::{Expr, ExprKind};
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const POWER: Operator = Operator::Arithmetic(BinaryOp::Power);

impl Checker<'_> {
    pub(super) fn negation(&mut self, operand: &Expr, span: Span) -> Option<Typed> {
        if let ExprKind::Number = operand.kind {
            return self.number(operand.span, true);
        }
        let value = self.expression(operand)?;
        if !is_number(&value.ty) {
            let found = self.describe(&value.ty);
            let taken = text!("a polar or a kodiak");
            return self.fail(mistakes::wrong_operand(operand.span, "-", taken, found));
        }
        let ty = value.ty.clone();
        let negated = |operand| ir::ExprKind::Unary(UnaryOp::Negate, operand);
        match value.kind {
            // On kodiaks the sign binds tighter than `**`, which the parser could not know.
            ir::ExprKind::Binary(BinaryOp::Power, base, exponent)
                if ty == Type::FLOAT32 && is_bare_power(operand) =>
            {
                let signed = span.to(base.span);
                if let ExprKind::Binary { left, .. } = &operand.kind {
                    self.report(self.negated_power(span.to(left.span)));
                }
                let base = ir::Expr::new(negated(base), Type::FLOAT32, signed);
                Some((
                    ir::ExprKind::Binary(BinaryOp::Power, Box::new(base), exponent),
                    ty,
                ))
            }
            _ => Some((negated(Box::new(value)), ty)),
        }
    }

    fn negated_power(&self, base: Span) -> Report {
        let message = text!("on kodiaks, `-a ** b` means `(-a) ** b`");
        Report::new(codes::NEGATED_POWER, base, message)
            .label(text!("the sign is applied first"))
            .help(text!(
                "on polars it means `-(a ** b)`: write that if it is what you want"
            ))
            .fix(
                text!("or make the order plain"),
                base,
                format!("({})", self.text(base)),
            )
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        symbol: Span,
        left: &Expr,
        right: &Expr,
    ) -> Option<Typed> {
        let (first, second) = (self.expression(left), self.expression(right));
        let operands = [(left, first.as_ref()), (right, second.as_ref())];
        // A chain such as `"a" + x + "b"` or `c - 'a' + 'A'` is one mistake.
        if first.is_none()
            && matches!(left.kind, ExprKind::Binary { operator: inner, .. } if discriminant(&inner) == discriminant(&operator))
        {
            return None;
        }
        for (expr, value) in operands {
            if let Some(value) = value.filter(|value| !takes(operator, &value.ty)) {
                return self.fail(self.wrong_operand(operator, symbol, expr, &value.ty));
            }
        }
        let (first, second) = (Box::new(first?), Box::new(second?));
        if first.ty != second.ty {
            let subject = text!("the two sides of {symbol}", symbol = self.quote(symbol));
            let sides = [(left, &first.ty), (right, &second.ty)];
            return self.fail(self.different_types(subject, symbol, sides));
        }
        Some(match operator {
            Operator::Arithmetic(op) => {
                let ty = first.ty.clone();
                (ir::ExprKind::Binary(op, first, second), ty)
            }
            Operator::Compare(op) => (ir::ExprKind::Compare(op, first, second), Type::Bool),
            Operator::Logic(op) => (ir::ExprKind::Logic(op, first, second), Type::Bool),
        })
    }

    fn wrong_operand(&self, operator: Operator, symbol: Span, expr: &Expr, ty: &Type) -> Report {
        let taken = match operator {
            Operator::Arithmetic(_) => text!("polars or kodiaks"),
            Operator::Logic(_) => text!("pandas"),
            Operator::Compare(CompareOp::Equal | CompareOp::NotEqual) => {
                text!("polars, kodiaks, malayos or pandas")
            }
            Operator::Compare(_) => text!("polars, kodiaks or malayos"),
        };
        let report =
            mistakes::wrong_operand(expr.span, self.text(symbol), taken, self.describe(ty));
        match (operator, ty) {
            (Operator::Arithmetic(BinaryOp::Add), Type::Text)
            | (Operator::Logic(LogicOp::And), Type::Text) => {
                texts_not_joined(codes::WRONG_OPERAND, expr.span)
            }
            (Operator::Arithmetic(_), Type::Char) => report.fix(
                text!("convert it with `{function}`", function = "a_polar"),
                expr.span,
                self.converted("a_polar", expr),
            ),
            (Operator::Logic(_), Type::Int(_) | Type::Float(_) | Type::Char) => {
                report.help(WHOLE_CONDITIONS)
            }
            (Operator::Compare(_), Type::Text) => {
                self.suggest_conversion(report, expr, ty, &Type::Char)
            }
            (Operator::Compare(_), Type::Record(_) | Type::Array(_)) => {
                report.help(text!("compare its parts one by one"))
            }
            _ => report,
        }
    }

    /// For two values that must have one type. The fix converts the one that loses nothing.
    pub(super) fn different_types(
        &self,
        subject: Text,
        span: Span,
        sides: [(&Expr, &Type); 2],
    ) -> Report {
        let [(left, left_ty), (right, right_ty)] = sides;
        let (first, second) = (self.describe(left_ty), self.describe(right_ty));
        let sides = [(left.span, first.clone()), (right.span, second.clone())];
        let mut report = mistakes::different_types(subject.clone(), span, sides);
        if is_number(left_ty) && is_number(right_ty) {
            report.message = text!(
                "{subject} must have one type, but they are {first} and {second}: convert the polar with `a_kodiak`",
                subject,
                first,
                second
            );
        }
        let has_digit = is_digit(self.text(left.span)) || is_digit(self.text(right.span));
        match (left_ty, right_ty) {
            (Type::Int(_), Type::Char) | (Type::Char, Type::Int(_)) if has_digit => {
                report.help(DIGITS)
            }
            (Type::Bool, _)
                if matches!(
                    left.kind,
                    ExprKind::Binary {
                        operator: Operator::Compare(_),
                        ..
                    }
                ) =>
            {
                report.help(WHOLE_CONDITIONS)
            }
            (Type::Int(_), Type::Float(_)) | (Type::Char, Type::Int(_)) => {
                self.suggest_conversion(report, left, left_ty, right_ty)
            }
            _ => self.suggest_conversion(report, right, right_ty, left_ty),
        }
    }
}

fn is_number(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Float(_))
}

fn takes(operator: Operator, ty: &Type) -> bool {
    match operator {
        Operator::Arithmetic(_) => is_number(ty),
        Operator::Logic(_) => *ty == Type::Bool,
        Operator::Compare(CompareOp::Equal | CompareOp::NotEqual) => is_scalar(ty),
        Operator::Compare(_) => is_number(ty) || *ty == Type::Char,
    }
}

/// Whether it is a power with no parentheses around it, perhaps after more signs.
fn is_bare_power(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Negate(operand) => is_bare_power(operand),
        ExprKind::Binary { operator, .. } => *operator == POWER,
        _ => false,
    }
}
