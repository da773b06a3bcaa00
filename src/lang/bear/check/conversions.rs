//! What to say of a value of the wrong type. A conversion is offered as a fix only where it keeps
//! the value that was meant.

use super::Checker;
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Type};
use crate::lang::bear::syntax::{Expr, ExprKind};
use crate::lang::common::parse::Operator;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    /// Adds the way to turn `expr` into the type `to`, where there is one.
    pub(super) fn suggest_conversion(
        &self,
        report: Report,
        expr: &Expr,
        from: &Type,
        to: &Type,
    ) -> Report {
        let (span, text) = (expr.span, self.text(expr.span));
        let call = |function: &str| {
            (
                text!("convert it with `{function}`", function),
                self.converted(function, expr),
            )
        };
        let heart = self.heart_after(span);
        let (advice, replacement) = match (from, to, &expr.kind) {
            (Type::Int(_), Type::Bool, _) if heart.is_some() => {
                let advice = text!("`<3` starts a comment here; to compare with 3, add a space");
                return report.fix(advice, heart.unwrap_or(span), "< 3");
            }
            (Type::Int(_), Type::Float(_), _) => return self.suggest_kodiak(report, expr),
            (Type::Float(_), Type::Int(_), _) => {
                return report.help(text!("`a_polar(…)` converts it, but drops its fraction"));
            }
            (Type::Int(_), Type::Char, _) | (Type::Char, Type::Int(_), _) if is_digit(text) => {
                return report.help(DIGITS);
            }
            (Type::Char, Type::Int(_), _) => call("a_polar"),
            (Type::Int(_), Type::Char, _) => call("a_malayo"),
            (Type::Int(_), Type::Bool, _) if matches!(text, "0" | "1") => {
                let word = if text == "0" { "blanco" } else { "negro" };
                (text!("a panda is `negro` or `blanco`"), word.to_owned())
            }
            (Type::Int(_), Type::Bool, ExprKind::Group(_)) => {
                let (advice, converted) = call("a_panda");
                (advice, format!("({converted})"))
            }
            (Type::Int(_), Type::Bool, _) => call("a_panda"),
            (Type::Text, Type::Char, ExprKind::Text) if text.len() == 3 && text != "\"'\"" => (
                text!("a malayo takes single quotes"),
                text.replace('"', "'"),
            ),
            (Type::Char, Type::Text, ExprKind::Character) if !text.contains(['"', '\\']) => (
                text!("a hormiguero takes double quotes"),
                text.replace('\'', "\""),
            ),
            _ => return report,
        };
        report.fix(advice, span, replacement)
    }

    /// Converts a quotient's operands, since the quotient of two polars has lost its fraction.
    fn suggest_kodiak(&self, report: Report, expr: &Expr) -> Report {
        let mut parts = Vec::new();
        let divides = parts_to_convert(expr, &mut parts);
        let is_literal = |part: &Expr| self.text(part.span).parse::<i32>().is_ok();
        let advice = match parts[..] {
            _ if divides => text!("convert before dividing, or the fraction is lost"),
            [only] if is_literal(only) => {
                text!("write it with a point, or convert it with `a_kodiak`")
            }
            _ => text!("convert it with `{function}`", function = "a_kodiak"),
        };
        let edits = parts.into_iter().map(|part| match is_literal(part) {
            true => (Span::at(part.span.end), ".0".to_owned()),
            false => (part.span, self.converted("a_kodiak", part)),
        });
        report.fix(advice, expr.span, self.source.edited(expr.span, edits))
    }

    pub(super) fn converted(&self, function: &str, expr: &Expr) -> String {
        format!("{function}({})", self.text(expr.ungrouped().span))
    }

    /// The `<3` that follows on the same line, if one does.
    fn heart_after(&self, span: Span) -> Option<Span> {
        let text = self.source.text();
        let rest = text[span.end as usize..].trim_start_matches([' ', '\t']);
        let start = text.len() - rest.len();
        rest.starts_with("<3").then(|| Span::new(start, start + 2))
    }
}

pub const DIGITS: Text =
    text!("the malayo `'7'` is not the polar `7`: its code, `a_polar('7')`, is 55");

/// Whether it is one digit, in quotes or not.
pub fn is_digit(text: &str) -> bool {
    matches!(text.trim_matches('\'').as_bytes(), [b'0'..=b'9'])
}

/// Lists the largest parts of `expr` that do not divide. Gives whether it divides.
fn parts_to_convert<'e>(expr: &'e Expr, parts: &mut Vec<&'e Expr>) -> bool {
    let start = parts.len();
    let divides = match &expr.kind {
        ExprKind::Group(inner) | ExprKind::Negate(inner) => parts_to_convert(inner, parts),
        ExprKind::Select(arms) => {
            parts_to_convert(&arms[1], parts) | parts_to_convert(&arms[2], parts)
        }
        ExprKind::Binary {
            operator: Operator::Arithmetic(operator),
            left,
            right,
            ..
        } if *operator != BinaryOp::Remainder => {
            let is_negative = matches!(right.ungrouped().kind, ExprKind::Negate(_));
            parts_to_convert(left, parts)
                | parts_to_convert(right, parts)
                | (*operator == BinaryOp::Divide || *operator == BinaryOp::Power && is_negative)
        }
        _ => false,
    };
    if !divides {
        parts.truncate(start);
        parts.push(expr);
    }
    divides
}
