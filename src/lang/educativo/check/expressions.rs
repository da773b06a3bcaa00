//! Checks expressions: literals, operators and `entre`.

use super::types::{Type, is_empty_list};
use super::{Checker, Value};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, CompareOp, Constant, ExprKind, LogicOp, Storage, UnaryOp, Variable};
use crate::lang::common::escapes::unescape;
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::lang::common::wording::quoted;
use crate::lang::educativo::syntax::{Expr, ExprKind as Written};
use crate::lang::educativo::words::DIALECT;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn value(&mut self, Expr { kind, span, .. }: Expr) -> Option<Value> {
        let constant = |value, ty| Some(Value::new(ExprKind::Constant(value), ty, span));
        match kind {
            Written::Number => constant(self.number(span, 1)?, Type::Number),
            Written::Negate(digits) if matches!(digits.kind, Written::Number) => {
                constant(self.number(digits.span, -1)?, Type::Number)
            }
            Written::Text => {
                // `scan` has reported an escape that is wrong.
                let text = unescape(self.source, span, DIALECT.text_escapes).unwrap_or_default();
                constant(Constant::text(text), Type::Text)
            }
            Written::Bool(value) => constant(Constant::Bool(value), Type::Bool),
            Written::Empty => {
                let message = text!("`vacia` can only be stored, passed or returned as a lista");
                self.fail(Report::new(codes::WRONG_TYPE, span, message))
            }
            Written::Variable => self.variable(span),
            Written::Group(inner) => {
                let mut value = self.value(*inner)?;
                value.expr.span = span;
                Some(value)
            }
            Written::Negate(operand) => {
                let operand = self.operand(*operand, "-", Type::Number)?;
                let kind = ExprKind::Unary(UnaryOp::Negate, operand);
                Some(Value::new(kind, Type::Number, span))
            }
            Written::Not(operand) => {
                let kind = ExprKind::Unary(UnaryOp::Not, self.operand(*operand, "no", Type::Bool)?);
                Some(Value::new(kind, Type::Bool, span))
            }
            Written::Binary(operator, symbol, sides) => self.binary(operator, symbol, sides, span),
            Written::Between(parts) => self.between(*parts, span),
            Written::Index(list, index) => self.element(*list, *index, span),
            Written::Call(name, arguments) => match self.call(name, arguments, span)? {
                (expr, Some(ty)) => Some(Value { expr, ty }),
                (_, None) => {
                    let report = mistakes::no_result(self.source, name, span);
                    self.fail(report.help(text!("a procedure is called on a line of its own")))
                }
            },
        }
    }

    fn number(&mut self, digits: Span, sign: i64) -> Option<Constant> {
        let value = self.text(digits).parse::<i64>().ok().map(|n| n * sign);
        if let Some(value) = value.filter(|&value| i32::try_from(value).is_ok()) {
            return Some(Constant::Int(value));
        }
        let written = quoted(self.text(digits));
        let message = text!("{written} does not fit in a numero", written);
        let help = text!(
            "a numero is {low} to {high}",
            low = i32::MIN,
            high = i32::MAX
        );
        self.fail(Report::new(codes::NUMBER_TOO_LARGE, digits, message).help(help))
    }

    /// An operand that must be a bool, or else a number of either type.
    fn operand(&mut self, expr: Expr, symbol: &str, wanted: Type) -> Option<Box<ir::Expr>> {
        let value = self.value(expr);
        self.as_operand(value?, symbol, wanted)
    }

    fn as_operand(&mut self, value: Value, symbol: &str, wanted: Type) -> Option<Box<ir::Expr>> {
        if value.ty == wanted || value.ty.is_numeric() && wanted.is_numeric() {
            return Some(Box::new(value.expr));
        }
        let taken = if wanted == Type::Bool {
            text!("a bool")
        } else {
            text!("a numero or a nota")
        };
        let report = mistakes::wrong_operand(value.expr.span, symbol, taken, value.ty.describe());
        self.fail(match (symbol, value.ty) {
            ("+", Type::Text) => report.help(text!(
                "`+` joins text only in `mostrar`, and there only outside parentheses"
            )),
            ("y" | "o", Type::Number | Type::Mark) => report.help(text!(
                "each side is a whole condition, as in `n == 1 o n == 2`"
            )),
            ("<" | "<=" | ">" | ">=", Type::Text | Type::Bool) => report.help(text!(
                "an alumno or a bool is compared with `==` and `!=` alone"
            )),
            _ => report,
        })
    }

    fn binary(
        &mut self,
        operator: Operator,
        symbol: Span,
        [left, right]: [Box<Expr>; 2],
        span: Span,
    ) -> Option<Value> {
        let wanted = match operator {
            Operator::Compare(op @ (CompareOp::Equal | CompareOp::NotEqual)) => {
                return self.equality(op, symbol, [*left, *right], span);
            }
            Operator::Logic(_) => Type::Bool,
            _ => Type::Number,
        };
        // Two wrong operands are one mistake: the operator.
        let (left, right, symbol) = (self.value(*left), self.value(*right), self.text(symbol));
        let left = self.as_operand(left?, symbol, wanted)?;
        let right = self.as_operand(right?, symbol, wanted)?;
        let (kind, ty) = match operator {
            Operator::Arithmetic(op) => (ExprKind::Binary(op, left, right), Type::Number),
            Operator::Compare(op) => (ExprKind::Compare(op, left, right), Type::Bool),
            Operator::Logic(op) => (ExprKind::Logic(op, left, right), Type::Bool),
        };
        Some(Value::new(kind, ty, span))
    }

    fn equality(
        &mut self,
        op: CompareOp,
        symbol: Span,
        sides: [Expr; 2],
        span: Span,
    ) -> Option<Value> {
        let lists = |checker: &mut Self| {
            let name = quoted(checker.text(symbol));
            let message = text!("{name} cannot compare a lista", name);
            let help = text!("compare its elements one by one, or count them in a numero");
            checker.fail(Report::new(codes::WRONG_OPERAND, symbol, message).help(help))
        };
        if sides.iter().any(is_empty_list) {
            return lists(self);
        }
        let [left, right] = sides.map(|side| self.value(side));
        let (left, right) = (left?, right?);
        if left.ty.element().or(right.ty.element()).is_some() {
            return lists(self);
        }
        if left.expr.ty != right.expr.ty {
            let subject = text!("the two sides of `{symbol}`", symbol = self.text(symbol));
            let (first, second) = (left.ty.describe(), right.ty.describe());
            let sides = [(left.expr.span, first), (right.expr.span, second)];
            return self.fail(mistakes::different_types(subject, symbol, sides));
        }
        let kind = ExprKind::Compare(op, Box::new(left.expr), Box::new(right.expr));
        Some(Value::new(kind, Type::Bool, span))
    }

    fn between(&mut self, parts: [Expr; 3], span: Span) -> Option<Value> {
        let calls = self.calls;
        let [subject, low, high] = parts.map(|part| self.value(part));
        let mut number = |part: Option<Value>| self.as_operand(part?, "entre", Type::Number);
        let (subject, low, high) = (number(subject)?, number(low)?, number(high)?);
        let condition = |kind| Value::new(kind, Type::Bool, span);
        let test = |subject: Box<ir::Expr>| {
            let at_most =
                |a, b| Box::new(condition(ExprKind::Compare(CompareOp::LessOrEqual, a, b)).expr);
            let (above, below) = (at_most(low, subject.clone()), at_most(subject, high));
            condition(ExprKind::Logic(LogicOp::And, above, below))
        };
        // Only a call in one of the ends could change a variable between its two readings.
        match subject.kind {
            ExprKind::Constant(_) => Some(test(subject)),
            ExprKind::Variable(_) if self.calls == calls => Some(test(subject)),
            _ => {
                let id = self.program.add_variable(Variable {
                    read_only: true,
                    ..Variable::new(
                        "valor",
                        Span::at(span.start),
                        ir::Type::INT32,
                        Storage::Local,
                    )
                });
                let kept = Value::new(ExprKind::Variable(id), Type::Number, subject.span);
                let test = Box::new(test(Box::new(kept.expr)).expr);
                Some(condition(ExprKind::Let(id, subject, test)))
            }
        }
    }
}
