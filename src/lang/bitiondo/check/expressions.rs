//! The types that each operator takes. Nothing converts implicitly.

use super::{Checker, Type, Value, bits};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, CompareOp, Constant, UnaryOp};
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::source::Span;

impl Checker<'_> {
    fn expression(&mut self, expr: &Expr) -> Option<Value> {
        let span = expr.span;
        let constant = |value, ty| Some(Value::new(ir::ExprKind::Constant(value), ty, span));
        match &expr.kind {
            ExprKind::Number => constant(Constant::Int(self.number(span).into()), Type::Int),
            ExprKind::Bool(value) => constant(Constant::Bool(*value), Type::Bool),
            ExprKind::Bits => Some(bits::literal(&self.text(span)[2..], span)),
            ExprKind::Text => {
                let message = "a text can only be a whole item of `output` or `outputln`";
                let report = Report::new(codes::WRONG_TYPE, span, message);
                self.mismatch(
                    report.help("no variable holds text, and bits are written as in `0b101`"),
                )
            }
            ExprKind::Variable => Some(self.find(span)?.value(span)),
            ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Bit(whole, position) => {
                let bits = self.expression(whole);
                let position = self.part(position, Type::Int, "the position of a bit");
                let bits = self.with_bits(bits?, whole.span)?;
                Some(self.bit(bits, position?.expr, span))
            }
            ExprKind::Prefix(symbol, operand) => self.prefix(*symbol, operand, span),
            ExprKind::Binary {
                operator,
                symbol,
                left,
                right,
            } => self.binary(*operator, *symbol, [left, right], span),
        }
    }

    /// A literal that is too large wraps, like any other int.
    fn number(&self, digits: Span) -> i32 {
        let digits = self
            .text(digits)
            .bytes()
            .map(|digit| i32::from(digit.wrapping_sub(b'0')));
        digits.fold(0, |value, digit| value.wrapping_mul(10).wrapping_add(digit))
    }

    /// Checks a whole expression that must have the type `wanted`, which is what `role` takes.
    pub(super) fn expect(&mut self, expr: &Expr, wanted: Type, role: &str) -> Option<Value> {
        let value = self.part(expr, wanted, role);
        self.report_mismatches(expr, Some(wanted));
        value
    }

    /// Checks a whole expression of any type.
    pub(super) fn whole(&mut self, expr: &Expr) -> Option<Value> {
        let value = self.expression(expr);
        self.report_mismatches(expr, None);
        value
    }

    pub(super) fn part(&mut self, expr: &Expr, wanted: Type, role: &str) -> Option<Value> {
        let value = self.expression(expr)?;
        if value.ty.is(wanted) {
            return Some(value);
        }
        let report = mistakes::wrong_type(expr.span, role, wanted.describe(), value.ty.describe());
        self.mismatch(with_conversion(report, value.ty, wanted))
    }

    fn mismatch<T>(&mut self, report: Report) -> Option<T> {
        self.mismatches.push(report);
        None
    }

    /// Reports them as they are, with no fix.
    pub(super) fn flush_mismatches(&mut self) {
        for report in std::mem::take(&mut self.mismatches) {
            self.fail::<()>(report);
        }
    }

    /// Those that one fix mends are one mistake.
    fn report_mismatches(&mut self, expr: &Expr, wanted: Option<Type>) {
        if self.mismatches.is_empty() {
            return;
        }
        let mending = self.mend(expr, wanted);
        if let Some([comparison, symbol]) = mending.misgrouped {
            let (first, second) = (self.text(comparison), self.text(symbol));
            let message =
                format!("`{first}` binds before `{second}`, so here `{second}` is given a bool");
            let help = format!("write `(a {second} b) {first} c`, where both sides have one type");
            self.mismatches = vec![Report::new(codes::WRONG_OPERAND, symbol, message).help(help)];
        }
        if let Some(text) = mending.text {
            self.mismatches = vec![self.mismatches.swap_remove(0).fix("write", expr.span, text)];
        }
        self.flush_mismatches();
    }

    /// Checks what is followed by a position in `[ ]`.
    pub(super) fn with_bits(&mut self, value: Value, span: Span) -> Option<Value> {
        if value.ty.is(Type::BITS) {
            return Some(value);
        }
        let found = value.ty.describe();
        let message = format!("only a bits takes a position in `[ ]`, but this is {found}");
        let report = Report::new(codes::HAS_NO_PARTS, span, message);
        self.mismatch(match value.ty {
            Type::Int => report.help("for a bit of an int, write `(@n)[i]`"),
            _ => report,
        })
    }

    fn prefix(&mut self, symbol: char, operand: &Expr, span: Span) -> Option<Value> {
        if let ('-', ExprKind::Number) = (symbol, &operand.kind) {
            let value = Constant::Int(self.number(operand.span).wrapping_neg().into());
            return Some(Value::new(ir::ExprKind::Constant(value), Type::Int, span));
        }
        let value = self.expression(operand)?;
        let wanted = match symbol {
            '-' | '@' => Type::Int,
            '!' => Type::Bool,
            _ => Type::BITS,
        };
        if !value.ty.is(wanted) {
            let symbol = Span::new(span.start as usize, span.start as usize + 1);
            return self.mismatch(self.wrong_operand(symbol, operand, value.ty, wanted));
        }
        let op = match symbol {
            '-' => UnaryOp::Negate,
            '!' => UnaryOp::Not,
            '~' => return Some(bits::complement(value, span)),
            '@' => return Some(bits::of_int(value.expr, span)),
            _ => return Some(self.int_of_bits(value, span)),
        };
        let kind = ir::ExprKind::Unary(op, Box::new(value.expr));
        Some(Value::new(kind, wanted, span))
    }

    fn binary(
        &mut self,
        operator: Operator,
        symbol: Span,
        sides: [&Expr; 2],
        span: Span,
    ) -> Option<Value> {
        let values = sides.map(|side| self.expression(side));
        let wanted = operand_types(operator).into_iter().flatten();
        for ((side, value), wanted) in sides.iter().zip(&values).zip(wanted) {
            if let Some(value) = value.as_ref().filter(|value| !value.ty.is(wanted)) {
                return self.mismatch(self.wrong_operand(symbol, side, value.ty, wanted));
            }
        }
        let [left, right] = values;
        let (left, right) = left.zip(right)?;
        let (kind, ty) = match (operator, left.ty) {
            (Operator::Compare(_), _) if !left.ty.is(right.ty) => {
                let subject = format!("the two sides of `{}`", self.text(symbol));
                let [first, second] = [left.ty, right.ty].map(Type::describe);
                let both = [(sides[0].span, first), (sides[1].span, second)];
                let report = mistakes::different_types(&subject, symbol, both);
                return self.mismatch(with_conversion(report, right.ty, left.ty));
            }
            (Operator::Compare(op), Type::Bits(_)) => {
                return Some(bits::comparison(op, left, right, span));
            }
            (Operator::Arithmetic(op), Type::Bits(_)) if right.ty == Type::Int => {
                return Some(self.shift(op, left, right.expr, span));
            }
            (Operator::Arithmetic(op), Type::Bits(_)) => {
                return Some(self.combination(op, self.text(symbol), left, right, span));
            }
            (Operator::Arithmetic(op), _) => (
                ir::ExprKind::Binary(op, left.expr.into(), right.expr.into()),
                Type::Int,
            ),
            (Operator::Compare(op), _) => (
                ir::ExprKind::Compare(op, left.expr.into(), right.expr.into()),
                Type::Bool,
            ),
            (Operator::Logic(op), _) => (
                ir::ExprKind::Logic(op, left.expr.into(), right.expr.into()),
                Type::Bool,
            ),
        };
        Some(Value::new(kind, ty, span))
    }

    fn wrong_operand(&self, symbol: Span, operand: &Expr, found: Type, wanted: Type) -> Report {
        let (written, taken) = (self.text(symbol), wanted.describe());
        let report = mistakes::wrong_operand(operand.span, written, taken, found.describe());
        let help = match (written, found) {
            ("&" | "|" | "^" | "~", Type::Bool) => "for bools, write `&&`, `||`, `!=` and `!`",
            ("&&" | "||" | "!", Type::Bits(_)) => "for bits, write `&`, `|` and `~`",
            ("&&" | "||", Type::Int) => "each side is a whole condition, as in `n == 1 || n == 2`",
            ("^", Type::Int) => {
                "`^` is the exclusive or, as in `$(@m ^ @n)`; for a power, multiply"
            }
            ("!" | "~", Type::Int) if matches!(operand.kind, ExprKind::Bit(..)) => {
                "a bit is the int 0 or 1: `1 - b[i]` is its opposite, and `b[i] == 0` tests it"
            }
            ("$" | "@", _) => "`@n` gives the 32 bits of an int, and `$b` the int of 32 bits",
            _ => return with_conversion(report, found, wanted),
        };
        report.help(help)
    }
}

/// Adds the way to turn one type into another, where there is one.
fn with_conversion(report: Report, from: Type, to: Type) -> Report {
    let help = match (from, to) {
        (Type::Int, Type::Bool) => "a bool is `true`, `false` or a comparison, such as `n != 0`",
        (Type::Bits(_), Type::Bool) => "compare it with bits of its size, as in `b != 0b0000`",
        (Type::Int, Type::Bits(_)) => {
            "`@n` gives the 32 bits of an int; `0b0101` has a digit for each bit"
        }
        (Type::Bits(_), Type::Int) => "`b[i]` gives one bit as an int, and `$b` the int of 32 bits",
        _ => return report,
    };
    report.help(help)
}

/// Nothing for `==` and `!=`, which take any one type.
fn operand_types(operator: Operator) -> Option<[Type; 2]> {
    use BinaryOp::{BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight};
    Some(match operator {
        Operator::Compare(CompareOp::Equal | CompareOp::NotEqual) => return None,
        Operator::Arithmetic(BitAnd | BitOr | BitXor) => [Type::BITS; 2],
        Operator::Arithmetic(ShiftLeft | ShiftRight) => [Type::BITS, Type::Int],
        Operator::Arithmetic(_) | Operator::Compare(_) => [Type::Int; 2],
        Operator::Logic(_) => [Type::Bool; 2],
    })
}
