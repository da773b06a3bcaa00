//! Conversions: those between numbers, which happen by themselves, and those of `as`.

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Program, Type};
use crate::lang::bb::syntax::{Expr, ExprKind};
use crate::lang::bb::words::LONG;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

pub fn is_number(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Float(_))
}

/// The type in which two numbers meet.
pub fn wider(left: &Type, right: &Type) -> Type {
    match (left, right) {
        (Type::Int(left), Type::Int(right)) => Type::Int(*left.max(right)),
        (Type::Float(left), Type::Float(right)) => Type::Float(*left.max(right)),
        (Type::Float(_), _) => left.clone(),
        _ => right.clone(),
    }
}

/// A number that is written out becomes one of the new type, so that the C needs no cast.
pub fn converted(value: ir::Expr, to: &Type) -> ir::Expr {
    if value.ty == *to {
        return value;
    }
    let is_literal =
        matches!(value.kind, ir::ExprKind::Constant(_)) && is_number(&value.ty) && is_number(to);
    let span = value.span;
    let mut result = ir::Expr::new(ir::ExprKind::Convert(Box::new(value)), to.clone(), span);
    if is_literal && let Some(constant) = Program::default().evaluate(&result) {
        result.kind = ir::ExprKind::Constant(constant);
    }
    result
}

/// For `as` between different types, the one that the value passes through.
fn way(from: &Type, to: &Type) -> Option<Type> {
    match (from, to) {
        (Type::Char | Type::Enumeration(_), Type::Int(_) | Type::Float(_)) => Some(Type::INT32),
        (Type::Float(_), Type::Char | Type::Enumeration(_)) => Some(LONG),
        (Type::Int(_), Type::Char | Type::Enumeration(_)) => Some(to.clone()),
        _ => (is_number(from) && is_number(to)).then(|| to.clone()),
    }
}

impl Checker<'_> {
    pub(super) fn cast(&mut self, operand: &Expr, name: Span, span: Span) -> Option<ir::Expr> {
        let (value, to) = (self.expression(operand), self.find_type(name));
        let (value, to) = (value?, to?);
        if value.ty == to && !to.is_aggregate() {
            return Some(value);
        } else if let Some(middle) = way(&value.ty, &to) {
            return Some(converted(converted(value, &middle), &to));
        }
        let message = text!(
            "`as` cannot convert {found} to {wanted}",
            found = self.describe(&value.ty),
            wanted = self.quote(name)
        );
        let help = match (&value.ty, &to) {
            (Type::Bool, _) => text!("a bool converts to nothing: choose the values with `if`"),
            (_, Type::Bool) => text!("nothing converts to a bool: compare, as in `n != 0`"),
            _ => text!("it converts between numbers, and between a number and a char or an enum"),
        };
        self.fail(Report::new(codes::WRONG_OPERAND, span, message).help(help))
    }

    /// Gives `value`, which is `expr` checked, the type that it is stored, passed or returned as.
    pub(super) fn coerce(
        &mut self,
        value: ir::Expr,
        expr: &Expr,
        wanted: &Type,
        role: impl FnOnce(&Self) -> Text,
    ) -> Option<ir::Expr> {
        if value.ty == *wanted || is_number(&value.ty) && is_number(wanted) {
            return Some(converted(value, wanted));
        }
        self.fail(self.mismatch(expr, &value.ty, wanted, &role(self)))
    }

    /// Checks a value that initialises something of the type `wanted`, or its elements.
    pub(super) fn initial(&mut self, expr: &Expr, wanted: &Type) -> Option<ir::Expr> {
        let is_integer = matches!(wanted.innermost(), Type::Int(_));
        let rounded = is_integer.then(|| self.rounded_literal(expr)).flatten();
        // One that the type cannot hold fails as any such float does.
        let fits = |value: &ir::Expr| {
            let limits = wanted
                .innermost()
                .limits()
                .zip(self.program.evaluate_integer(value));
            limits.is_some_and(|((low, high), value)| (low..=high).contains(&value))
        };
        rounded.filter(fits).or_else(|| self.expression(expr))
    }

    /// An integer of any width.
    pub(super) fn whole_number(&mut self, expr: &Expr, role: &Text) -> Option<ir::Expr> {
        let value = self.initial(expr, &LONG)?;
        match value.ty {
            Type::Int(_) => Some(value),
            _ => self.fail(self.not_an_integer(expr, &value.ty, role)),
        }
    }

    pub(super) fn not_an_integer(&self, expr: &Expr, found: &Type, role: &Text) -> Report {
        let report = self.wrong_type(expr.span, role, text!("an integer"), found);
        match found {
            Type::Float(_) => report.help(text!("`x as int` drops the fraction, and `(x + 0.5) as int` rounds one that is not negative")),
            _ => self.suggest_conversion(report, expr, found, &Type::INT32),
        }
    }

    pub(super) fn mismatch(&self, expr: &Expr, found: &Type, wanted: &Type, role: &Text) -> Report {
        let report = self.wrong_type(expr.span, role, self.describe(wanted), found);
        self.suggest_conversion(report, expr, found, wanted)
    }

    /// Adds the way to turn `expr` into the type `to`, where there is one.
    pub(super) fn suggest_conversion(
        &self,
        report: Report,
        expr: &Expr,
        from: &Type,
        to: &Type,
    ) -> Report {
        let (span, text) = (expr.span, self.text(expr.span));
        let bare = self.text(expr.without_parentheses().span);
        let operand = match expr.kind {
            ExprKind::Binary(..) => format!("({text})"),
            _ => text.to_owned(),
        };
        let (advice, replacement) = match (from, to, &expr.kind) {
            (Type::Int(_), Type::Bool, _) if matches!(bare, "0" | "1") => {
                (text!("write"), (bare == "1").to_string())
            }
            (Type::Int(_), Type::Bool, _) => (text!("compare it"), format!("{text} != 0")),
            (Type::Text, Type::Char, ExprKind::Text)
                if self.unquoted(span).len() == 1 && text != "\"'\"" =>
            {
                (
                    text!("a char takes single quotes"),
                    format!("'{}'", &text[1..text.len() - 1]),
                )
            }
            (Type::Int(_), Type::Char, ExprKind::Number) if text.len() == 1 => {
                return report.help(text!(
                    "the digit is `'{text}'`, and the char with that code is `{text} as char`",
                    text
                ));
            }
            (Type::Char, _, ExprKind::Character)
                if is_number(to) && text.contains(|c: char| c.is_ascii_digit()) =>
            {
                return report.help(text!(
                    "a number has no quotes, and the code of a char is `c as int`"
                ));
            }
            (Type::Char, Type::Text, ExprKind::Character) if !matches!(text, "'\"'" | r"'\0'") => (
                text!("a string takes double quotes"),
                format!("\"{}\"", &text[1..text.len() - 1]),
            ),
            _ if way(from, to).is_some() => (
                text!("convert it"),
                format!("{operand} as {}", self.spell(to)),
            ),
            _ => return report,
        };
        report.fix(advice, span, replacement)
    }
}
