//! Expressions: the choice among their kinds, literals, and the selector `? :`.

use super::Checker;
use super::types::fits;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Constant, Type, UnaryOp};
use crate::lang::bear::syntax::{Expr, ExprKind};
use crate::lang::common::escapes::{CHARACTER_ESCAPES, unescape};
use crate::source::Span;
use crate::text;

/// An expression that still lacks its span.
pub type Typed = (ir::ExprKind, Type);

impl Checker<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Option<ir::Expr> {
        let constant = |value, ty| Some((ir::ExprKind::Constant(value), ty));
        let (kind, ty) = match &expr.kind {
            ExprKind::Group(inner) => return self.expression(inner),
            ExprKind::Number => self.number(expr.span, false),
            ExprKind::Bool(value) => constant(Constant::Bool(*value), Type::Bool),
            ExprKind::Character => {
                let code = self.unquoted(expr.span).bytes().next().unwrap_or(0);
                constant(Constant::Int(code.into()), Type::Char)
            }
            ExprKind::Text => constant(Constant::text(self.unquoted(expr.span)), Type::Text),
            ExprKind::Variable => {
                let id = self.find_variable(expr.span)?;
                Some((ir::ExprKind::Variable(id), self.program[id].ty.clone()))
            }
            ExprKind::Member {
                whole,
                operator,
                field,
            } => self.field(whole, *operator, *field),
            ExprKind::Index(whole, index) => self.element(whole, index),
            ExprKind::Call(call) => return self.call_for_value(call, expr.span),
            ExprKind::Negate(operand) => self.negation(operand, expr.span),
            ExprKind::Not(operand) => {
                let operand = self.expect(operand, &Type::Bool, text!("the operand of `no`"))?;
                Some((
                    ir::ExprKind::Unary(UnaryOp::Not, Box::new(operand)),
                    Type::Bool,
                ))
            }
            ExprKind::Binary {
                operator,
                symbol,
                left,
                right,
            } => self.binary(*operator, *symbol, left, right),
            ExprKind::Select(parts) => self.select(parts),
        }?;
        Some(ir::Expr::new(kind, ty, expr.span))
    }

    /// Looks for mistakes in expressions that have no use, because of a mistake around them.
    pub(super) fn check_only<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        for expr in exprs {
            self.expression(expr);
        }
    }

    /// Reports what is wrong with a whole list, and then what is wrong within its values.
    pub(super) fn refuse_list<T>(&mut self, problem: Report, values: &[Expr]) -> Option<T> {
        // The halves of `3,14` are not the polars that they seem.
        if problem.code != codes::DECIMAL_COMMA {
            self.check_only(values);
        }
        self.fail(problem)
    }

    fn unquoted(&self, literal: Span) -> String {
        // `scan` has reported an escape that is wrong.
        unescape(self.source, literal, CHARACTER_ESCAPES).unwrap_or_default()
    }

    pub(super) fn number(&mut self, span: Span, is_negated: bool) -> Option<Typed> {
        let digits = self.text(span);
        let sign = if is_negated { -1 } else { 1 };
        let (ty, help) = if digits.contains(['.', 'e']) {
            if let Some(value) = digits.parse::<f32>().ok().filter(|value| value.is_finite()) {
                let value = Constant::Float(f64::from(value) * f64::from(sign));
                return Some((ir::ExprKind::Constant(value), Type::FLOAT32));
            }
            (Type::FLOAT32, text!("a kodiak reaches about 3.4e38"))
        } else {
            let value = digits
                .parse::<i64>()
                .ok()
                .map(|value| value * i64::from(sign));
            if let Some(value) = value.filter(|&value| i32::try_from(value).is_ok()) {
                return Some((ir::ExprKind::Constant(Constant::Int(value)), Type::INT32));
            }
            (
                Type::INT32,
                text!("a polar goes from -2147483648 to 2147483647"),
            )
        };
        let message = text!(
            "{number} is too large for {ty}",
            number = self.quote(span),
            ty = self.describe(&ty)
        );
        self.fail(Report::new(codes::NUMBER_TOO_LARGE, span, message).help(help))
    }

    fn select(&mut self, [condition, first, second]: &[Expr; 3]) -> Option<Typed> {
        let condition = self.condition(condition);
        let (then, otherwise) = (self.expression(first), self.expression(second));
        let (then, otherwise) = then.zip(otherwise)?;
        let ty = if fits(&otherwise.ty, &then.ty) {
            then.ty.clone()
        } else if fits(&then.ty, &otherwise.ty) {
            otherwise.ty.clone()
        } else {
            let (arms, span) = ([(first, &then.ty), (second, &otherwise.ty)], second.span);
            return self.fail(self.different_types(text!("the two values of `? :`"), span, arms));
        };
        let kind = ir::ExprKind::Select(Box::new(condition?), Box::new([then, otherwise]));
        Some((kind, ty))
    }
}
