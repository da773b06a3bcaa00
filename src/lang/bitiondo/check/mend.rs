//! The fix for one operand of the wrong type, unless its writer could have meant something else.
//! `crate::mending` goes on until the whole expression fits.

use super::{Checker, Type, WORD_SIZE};
use crate::diagnostic::Report;
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::source::Span;
use crate::text;

const INT_BITS: Type = Type::Bits(Some(32));

/// A part of the source, and what to write in its place.
pub type Edit = (Span, String);

pub fn with_edit(report: Report, edit: Option<Edit>) -> Report {
    match edit {
        Some((span, text)) => report.fix(text!("write"), span, text),
        None => report,
    }
}

impl Checker<'_> {
    /// Turns an operand into the same value of another type.
    pub(super) fn converted(&self, expr: &Expr, from: Type, to: Type) -> Option<Edit> {
        let text = self.text(expr.span);
        let ours = match (&expr.kind, to) {
            (ExprKind::Number, Type::Bool) if text == "0" || text == "1" => {
                (text == "1").to_string()
            }
            (ExprKind::Number, Type::Bits(Some(size))) => bits_literal(text, size)?,
            (&ExprKind::Bool(value), Type::Int) => u8::from(value).to_string(),
            (ExprKind::Bits, Type::Int) => i32::from_str_radix(&text[2..], 2).ok()?.to_string(),
            _ if (from, to) == (Type::Int, INT_BITS) => self.prefixed('@', expr)?,
            _ if (from, to) == (INT_BITS, Type::Int) => self.prefixed('$', expr)?,
            _ => return None,
        };
        Some((expr.span, ours))
    }

    /// Puts `@` or `$` before an operand, or takes away the other.
    fn prefixed(&self, symbol: char, expr: &Expr) -> Option<String> {
        Some(match &expr.kind {
            // `@` of a negative is a run-time error.
            ExprKind::Prefix('-', _) => return None,
            ExprKind::Prefix('@' | '$', inner) => self.text(inner.span).to_owned(),
            ExprKind::Binary { .. } => format!("{symbol}({})", self.text(expr.span)),
            _ => format!("{symbol}{}", self.text(expr.span)),
        })
    }

    pub(super) fn mend_prefix(&self, symbol: Span, operand: &Expr, found: Type) -> Option<Edit> {
        let other = match (self.text(symbol), found) {
            ("!", Type::Int) => {
                return Some((operand.span, format!("({} != 0)", self.text(operand.span))));
            }
            ("!", Type::Bits(_)) => "~",
            ("~", Type::Bool) => "!",
            ("$", Type::Int) => "@",
            ("@", INT_BITS) => "$",
            _ => return None,
        };
        Some((symbol, other.to_owned()))
    }

    pub(super) fn mend_binary(
        &self,
        symbol: Span,
        [left, right]: [&Expr; 2],
        [first, second]: [Type; 2],
    ) -> Option<Edit> {
        let operator = self.text(symbol);
        let on_left = || self.converted(left, first, second);
        let on_right = || self.converted(right, second, first);
        let on_bits = |second: &str| {
            let ours = format!("$({} {operator} {second})", self.prefixed('@', left)?);
            Some((left.span.to(right.span), ours))
        };
        match (operator, first, second) {
            ("&" | "|", Type::Bool, Type::Bool) => Some((symbol, operator.repeat(2))),
            ("&&" | "||", Type::Bits(_), Type::Bits(_)) => Some((symbol, operator[1..].to_owned())),
            // In `n == 1 || m`, the `m` may stand for `n == m`. One bit can only be a test.
            ("&&" | "||", ..) => {
                let wrong = if first == Type::Bool { right } else { left };
                let is_bit = matches!(wrong.kind, ExprKind::Bit(..));
                is_bit.then(|| (Span::at(wrong.span.end), " != 0".to_owned()))
            }
            // `n ^ 2` and `2 ^ n` are likely to be powers.
            ("^", Type::Int, Type::Int) if is_literal(left) || is_literal(right) => None,
            ("&" | "|" | "^", Type::Int, Type::Int) => on_bits(&self.prefixed('@', right)?),
            ("<<" | ">>", Type::Int, _) => on_bits(self.text(right.span)),
            ("&" | "|" | "^", Type::Int, Type::Bits(_)) => on_left(),
            ("&" | "|" | "^", Type::Bits(_), Type::Int) => on_right(),
            // Between two bits, `+` may be meant to join them.
            ("&" | "|" | "^", ..) | ("+", Type::Bits(_), Type::Bits(_)) => None,
            ("==" | "!=", ..) if is_literal(left) || first == Type::Int && !is_literal(right) => {
                on_left()
            }
            ("==" | "!=", ..) => on_right(),
            ("<<" | ">>", ..) | (_, Type::Int, _) => self.converted(right, second, Type::Int),
            _ => self.converted(left, first, Type::Int),
        }
    }
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Group(inner) => is_literal(inner),
        kind => matches!(kind, ExprKind::Number | ExprKind::Bits | ExprKind::Bool(_)),
    }
}

/// The bits of a size that some digits stand for, unless they could be binary or decimal alike.
fn bits_literal(digits: &str, size: u32) -> Option<String> {
    let width = size as usize;
    if digits.len() > 1 && digits.bytes().all(|digit| b"01".contains(&digit)) {
        return (digits.len() == width).then(|| format!("0b{digits}"));
    }
    let value: i32 = digits.parse().ok().filter(|_| size <= WORD_SIZE)?;
    match size {
        32 => Some(format!("@{value}")),
        _ => Some(format!("0b{value:0width$b}")).filter(|written| written.len() == width + 2),
    }
}
