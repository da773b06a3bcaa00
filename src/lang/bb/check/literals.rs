//! The values of literals.

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Constant, Type};
use crate::lang::bb::syntax::{Expr, ExprKind, Prefix};
use crate::lang::bb::words::{DOUBLE, LONG};
use crate::lang::common::escapes::{CHARACTER_ESCAPES, unescape};
use crate::source::Span;
use crate::text;

fn integer(value: i64, magnitude: u64, span: Span) -> ir::Expr {
    let ty = if i32::try_from(magnitude).is_ok() {
        Type::INT32
    } else {
        LONG
    };
    ir::Expr::integer(value, ty, span)
}

fn signed(magnitude: u64, is_negated: bool) -> Option<i64> {
    let magnitude = i128::from(magnitude);
    (if is_negated { -magnitude } else { magnitude })
        .try_into()
        .ok()
}

impl Checker<'_> {
    /// In small letters, and without its `_`.
    fn digits(&self, literal: Span) -> String {
        self.text(literal).replace('_', "").to_ascii_lowercase()
    }

    /// `span` starts before `literal` when it has a minus sign.
    pub(super) fn number(&mut self, literal: Span, span: Span) -> Option<ir::Expr> {
        let (written, is_negated) = (self.digits(literal), span != literal);
        let (digits, radix) = match written.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0b", digits)) => (digits, 2),
            _ => (&*written, 10),
        };
        let is_float = radix == 10 && digits.contains(['.', 'e']);
        let value = if is_float {
            let value = digits.parse::<f64>().ok().filter(|value| value.is_finite());
            let value = value.map(|value| Constant::Float(if is_negated { -value } else { value }));
            value.map(|value| ir::Expr::new(ir::ExprKind::Constant(value), DOUBLE, span))
        } else {
            let magnitude = u64::from_str_radix(digits, radix).ok();
            magnitude.and_then(|magnitude| {
                Some(integer(signed(magnitude, is_negated)?, magnitude, span))
            })
        };
        value.or_else(|| {
            let number = self.quote(span);
            let message = match is_float {
                true => text!(
                    "{number} is too large: a double reaches about 1.8e308",
                    number
                ),
                false => text!(
                    "{number} is too large: a long reaches 9223372036854775807",
                    number
                ),
            };
            self.fail(Report::new(codes::NUMBER_TOO_LARGE, span, message))
        })
    }

    /// The integer nearest to a literal with an exponent, if `expr` is one and a long holds it.
    /// It works on the digits, since a double has too few.
    pub(super) fn rounded_literal(&self, expr: &Expr) -> Option<ir::Expr> {
        let (literal, is_negated) = match &expr.without_parentheses().kind {
            ExprKind::Prefixed(Prefix::Minus, operand) => (operand.without_parentheses(), true),
            ExprKind::Prefixed(Prefix::Plus, operand) => return self.rounded_literal(operand),
            _ => (expr.without_parentheses(), false),
        };
        let written =
            matches!(literal.kind, ExprKind::Number).then(|| self.digits(literal.span))?;
        let (mantissa, exponent) = written
            .split_once('e')
            .filter(|_| !written.starts_with("0x"))?;
        let point = mantissa.find('.').unwrap_or(mantissa.len()) as i64
            + exponent.parse::<i16>().ok()? as i64;
        let digits = mantissa.bytes().filter(u8::is_ascii_digit);
        let mut digits = digits.map(|digit| u64::from(digit - b'0'));
        let mut magnitude: u64 = 0;
        for _ in 0..point {
            match digits.next() {
                None if magnitude == 0 => break,
                digit => magnitude = magnitude.checked_mul(10)?.checked_add(digit.unwrap_or(0))?,
            }
        }
        let magnitude = magnitude.checked_add(u64::from(point >= 0 && digits.next() >= Some(5)))?;
        Some(integer(
            signed(magnitude, is_negated)?,
            magnitude,
            expr.span,
        ))
    }

    /// What a quoted literal holds. The scanner has reported any that is wrong.
    pub(super) fn unquoted(&self, literal: Span) -> String {
        unescape(self.source, literal, CHARACTER_ESCAPES).unwrap_or_default()
    }
}

pub fn text(value: &str, span: Span) -> ir::Expr {
    ir::Expr::new(
        ir::ExprKind::Constant(Constant::text(value)),
        Type::Text,
        span,
    )
}

pub fn truth(value: bool, span: Span) -> ir::Expr {
    ir::Expr::new(
        ir::ExprKind::Constant(Constant::Bool(value)),
        Type::Bool,
        span,
    )
}
