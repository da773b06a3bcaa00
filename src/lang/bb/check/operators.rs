//! Prefix and binary operators: the types that each takes, and the promotion of mixed numbers.

use super::conversions::{converted, is_number, wider};
use super::{CHAINED_POWER, Checker, Role};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, Bound, CompareOp, ExprKind, Type, UnaryOp};
use crate::lang::bb::syntax::{self, Expr, Prefix};
use crate::lang::bb::words::is_logic;
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// As it is written, and as it was checked.
pub type Operand<'e> = (&'e Expr, ir::Expr);

/// Whether an operator takes a type, and the words for all that it takes.
fn takes(operator: Operator, ty: &Type) -> (bool, Text) {
    use BinaryOp::{BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight};
    let is_integer = matches!(ty, Type::Int(_));
    match operator {
        Operator::Logic(_) => (*ty == Type::Bool, text!("bools")),
        Operator::Arithmetic(BitXor) => {
            (is_integer || *ty == Type::Bool, text!("integers or bools"))
        }
        Operator::Arithmetic(BitAnd | BitOr | ShiftLeft | ShiftRight) => {
            (is_integer, text!("integers"))
        }
        Operator::Arithmetic(_) => (is_number(ty), text!("numbers")),
        Operator::Compare(CompareOp::Equal | CompareOp::NotEqual) => (
            !ty.is_aggregate(),
            text!("numbers, chars, bools, enums or strings"),
        ),
        Operator::Compare(_) => (
            !ty.is_aggregate() && *ty != Type::Text,
            text!("numbers, chars, bools or enums"),
        ),
    }
}

/// The right side of a `**` that is in no parentheses, also under prefix operators.
fn exponent_of(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        syntax::ExprKind::Prefixed(_, operand) => exponent_of(operand),
        syntax::ExprKind::Binary(Operator::Arithmetic(BinaryOp::Power), _, [_, right]) => {
            Some(right)
        }
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn prefixed(
        &mut self,
        prefix: Prefix,
        operand: &Expr,
        span: Span,
    ) -> Option<ir::Expr> {
        if matches!(prefix, Prefix::Hash | Prefix::At)
            && matches!(operand.kind, syntax::ExprKind::Name)
            && let Some(index) = self.index_of(operand.span, span)
        {
            return Some(index);
        }
        let value = self.expression(operand)?;
        let op = match (prefix, &value.ty) {
            (Prefix::Minus, Type::Int(_) | Type::Float(_)) => UnaryOp::Negate,
            (Prefix::Plus, Type::Int(_) | Type::Float(_)) => return Some(value),
            (Prefix::Not, Type::Bool) => UnaryOp::Not,
            (Prefix::Complement, Type::Int(_)) => UnaryOp::Complement,
            (Prefix::Percent | Prefix::At, Type::Int(_)) => {
                return Some(ir::Expr {
                    span,
                    ..converted(value, &Type::Char)
                });
            }
            (Prefix::Hash, Type::Char) => {
                return Some(ir::Expr {
                    span,
                    ..converted(value, &Type::INT32)
                });
            }
            (Prefix::Hash, Type::Array(_) | Type::Text) => return Some(self.length(value, span)),
            _ => return self.fail(self.wrong_prefix(prefix, operand, &value.ty, span)),
        };
        let ty = value.ty.clone();
        Some(ir::Expr::new(
            ExprKind::Unary(op, Box::new(value)),
            ty,
            span,
        ))
    }

    fn wrong_prefix(&self, prefix: Prefix, operand: &Expr, found: &Type, span: Span) -> Report {
        let symbol = if self.text(span).starts_with("not") {
            "not"
        } else {
            &self.text(span)[..1]
        };
        let taken = match prefix {
            Prefix::Minus | Prefix::Plus => text!("a number"),
            Prefix::At => text!("an integer or the variable of a `for` over an array"),
            Prefix::Not => text!("a bool"),
            Prefix::Complement | Prefix::Percent => text!("an integer"),
            Prefix::Hash => {
                text!("an array, a string, a char or the variable of a `for` over an array")
            }
        };
        let report = mistakes::wrong_operand(operand.span, symbol, taken, self.describe(found));
        match (prefix, found) {
            (Prefix::Not, Type::Int(_)) => report.help(text!("write `n == 0`, or `~n` to flip its bits; to negate a comparison, put it in parentheses")),
            (Prefix::Complement, Type::Bool) => report.help(text!("the opposite of a bool is `!p`")),
            (Prefix::Percent | Prefix::At, Type::Char) => report.help(text!("the code of a char is `c as int`")),
            (Prefix::Hash, Type::Enumeration(_)) => report.help(text!("the value of a member is `member as int`")),
            _ => report,
        }
    }

    fn length(&self, whole: ir::Expr, span: Span) -> ir::Expr {
        let extent = whole.ty.as_array().and_then(|array| array.extent.as_ref());
        match extent.filter(|_| self.wants_constant && matches!(whole.kind, ExprKind::Variable(_)))
        {
            Some(extent) => ir::Expr::integer(extent.length.into(), Type::INT32, span),
            None => ir::Expr::new(
                ExprKind::Bound(Bound::Length, Box::new(whole)),
                Type::INT32,
                span,
            ),
        }
    }

    /// The current index, if `name` is the variable of a `for` over an array.
    fn index_of(&self, name: Span, span: Span) -> Option<ir::Expr> {
        let (&variable, _) = self.locals.find(&self.name(name))?;
        match self.roles.get(&variable?)? {
            Role::Element(counter) => Some(converted(self.mention(*counter, span), &Type::INT32)),
            _ => None,
        }
    }

    /// `#{name}`
    pub(super) fn position(&mut self, name: Span, span: Span) -> Option<ir::Expr> {
        self.index_of(name, span).or_else(|| {
            self.find_value(name)?;
            let message = text!(
                "{name} is not the variable of a `for` over an array, so it has no index",
                name = self.quote(name)
            );
            self.fail(
                Report::new(codes::WRONG_OPERAND, span, message)
                    .help(text!("the length of an array is `#v`")),
            )
        })
    }

    /// Warns of the last two `**` of a chain, so that a longer one has one warning too.
    pub(super) fn watch_power(&mut self, power: &Expr) {
        let last = exponent_of(power).and_then(exponent_of);
        if last.is_some_and(|last| exponent_of(last).is_none()) {
            let message =
                text!("`a ** b ** c` means `a ** (b ** c)` here, but not in every BB compiler");
            let report = Report::new(CHAINED_POWER, power.span, message).help(text!(
                "say which you mean: write `a ** (b ** c)` or `(a ** b) ** c`"
            ));
            self.report(report);
        }
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        symbol: Span,
        sides: [Operand; 2],
    ) -> Option<ir::Expr> {
        let is_wrong = |(_, value): &Operand| !takes(operator, &value.ty).0;
        if let Some(wrong) = sides.iter().position(is_wrong) {
            return self.fail(self.wrong_operand(operator, symbol, &sides, wrong));
        }
        let span = sides[0].0.span.to(sides[1].0.span);
        let (first, second) = (&sides[0].1.ty, &sides[1].1.ty);
        let ty = match is_number(first) && is_number(second) {
            true => wider(first, second),
            false if first == second => first.clone(),
            false => return self.fail(self.different_types(symbol, &sides)),
        };
        let [(_, left), (_, right)] = sides;
        let is_shift = matches!(
            operator,
            Operator::Arithmetic(BinaryOp::ShiftLeft | BinaryOp::ShiftRight)
        );
        let left = Box::new(converted(left, &ty));
        let right = Box::new(if is_shift {
            right
        } else {
            converted(right, &ty)
        });
        Some(match operator {
            Operator::Arithmetic(op) => ir::Expr::new(ExprKind::Binary(op, left, right), ty, span),
            Operator::Compare(op) => {
                ir::Expr::new(ExprKind::Compare(op, left, right), Type::Bool, span)
            }
            Operator::Logic(op) => {
                ir::Expr::new(ExprKind::Logic(op, left, right), Type::Bool, span)
            }
        })
    }

    /// `wrong` is the position of the side that the operator does not take.
    fn wrong_operand(
        &self,
        operator: Operator,
        symbol: Span,
        sides: &[Operand; 2],
        wrong: usize,
    ) -> Report {
        let ((written, value), (_, other)) = (&sides[wrong], &sides[1 - wrong]);
        let (taken, found) = (takes(operator, &value.ty).1, self.describe(&value.ty));
        let report = mistakes::wrong_operand(written.span, self.text(symbol), taken, found);
        match (self.text(symbol), &value.ty) {
            (single @ ("&" | "|" | "&=" | "|="), Type::Bool) if other.ty == Type::Bool => report
                .fix(
                    text!("for bools, write"),
                    symbol,
                    [&single[..1], single].concat(),
                ),
            // `n == 1 || 2` does not mean `n == 1 || 2 != 0`.
            (symbol, _) if is_logic(symbol) => report.help(text!(
                "each side is a whole condition, as in `n == 1 || n == 2` or `n != 0 && n < 9`"
            )),
            ("^", Type::Float(_)) => {
                report.fix(text!("to raise to a power, write `**`"), symbol, "**")
            }
            ("-", Type::Char) if other.ty == Type::Char => {
                let [left, right] = [0, 1].map(|side| sides[side].0.span);
                let codes = format!("{} as int - {} as int", self.text(left), self.text(right));
                report.fix(text!("subtract their codes"), left.to(right), codes)
            }
            ("+" | "+=" | "<<" | "&", Type::Text) => report.help(text!(
                "strings cannot be joined; `print!` takes several items"
            )),
            ("==" | "!=", _) => report.help(text!("compare its parts one by one")),
            (_, Type::Char) => report.help(text!(
                "compute with its code, and convert back, as in `(c as int + 1) as char`"
            )),
            (_, Type::Enumeration(_)) => {
                report.help(text!("the value of a member is `member as int`"))
            }
            _ => report,
        }
    }

    fn different_types(&self, symbol: Span, [left, right]: &[Operand; 2]) -> Report {
        let (first, second) = (self.describe(&left.1.ty), self.describe(&right.1.ty));
        let subject = text!("the two sides of {operator}", operator = self.quote(symbol));
        let report = mistakes::different_types(
            subject,
            symbol,
            [(left.0.span, first), (right.0.span, second)],
        );
        // The side to change. Any char or member converts to a number, but not the other way round.
        let doubt = |(written, value): &Operand| match written.kind {
            syntax::ExprKind::Number if self.text(written.span).len() == 1 => 2,
            _ if is_number(&value.ty) => 0,
            syntax::ExprKind::Text | syntax::ExprKind::Character => 3,
            _ if matches!(value.ty, Type::Enumeration(_)) => 3,
            _ => 1,
        };
        let ((written, value), (_, model)) = match doubt(left) > doubt(right) {
            true => (left, right),
            false => (right, left),
        };
        match (&value.ty, &model.ty) {
            (_, Type::Bool) if !matches!(self.text(written.span), "0" | "1") => report,
            (from, to) => self.suggest_conversion(report, written, from, to),
        }
    }
}
