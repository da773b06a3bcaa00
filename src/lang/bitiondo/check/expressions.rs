//! The types that each operator takes. Nothing converts implicitly.

use super::{Checker, Type, Value, bits};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, CompareOp, Constant, UnaryOp};
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Option<Value> {
        let span = expr.span;
        let constant = |value, ty| Some(Value::new(ir::ExprKind::Constant(value), ty, span));
        match &expr.kind {
            ExprKind::Number => constant(Constant::Int(self.number(span).into()), Type::Int),
            ExprKind::Bool(value) => constant(Constant::Bool(*value), Type::Bool),
            ExprKind::Bits => Some(bits::literal(&self.text(span)[2..], span)),
            ExprKind::Text => {
                let message = "a text can only be a whole item of `output` or `outputln`";
                let report = Report::new(codes::WRONG_TYPE, span, message);
                self.fail(report.help("list the items with commas: `output \"n = \", n;`"))
            }
            ExprKind::Group(inner) if matches!(inner.kind, ExprKind::Text) => {
                let report = Report::new(codes::WRONG_TYPE, span, "a text takes no parentheses");
                self.fail(report.fix("remove them", span, self.text(inner.span)))
            }
            ExprKind::Variable => Some(self.find(span)?.value(span)),
            ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Bit(whole, position) => {
                let bits = self.expression(whole);
                let position = self.expect(position, Type::Int, "the position of a bit");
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
            .map(|digit| i32::from(digit - b'0'));
        digits.fold(0, |value, digit| value.wrapping_mul(10).wrapping_add(digit))
    }

    /// Checks an expression that must have the type `wanted`, which is what `role` takes.
    pub(super) fn expect(&mut self, expr: &Expr, wanted: Type, role: &str) -> Option<Value> {
        let value = self.expression(expr)?;
        if value.ty.is(wanted) {
            return Some(value);
        }
        let report = mistakes::wrong_type(expr.span, role, wanted.describe(), value.ty.describe());
        self.fail(self.suggest_conversion(report, expr, value.ty, wanted))
    }

    /// Checks what is followed by a position in `[ ]`.
    pub(super) fn with_bits(&mut self, value: Value, span: Span) -> Option<Value> {
        if value.ty.is(Type::BITS) {
            return Some(value);
        }
        let found = value.ty.describe();
        let message = format!("only a bits takes a position in `[ ]`, but this is {found}");
        let report = Report::new(codes::HAS_NO_PARTS, span, message);
        self.fail(match value.ty {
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
            return self.fail(self.wrong_operand(symbol, operand, value.ty, wanted));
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
                return self.fail(self.wrong_operand(symbol, side, value.ty, wanted));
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
                return self.fail(self.suggest_conversion(report, sides[1], right.ty, left.ty));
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
        let is_comparison = matches!(
            operand.kind,
            ExprKind::Binary {
                operator: Operator::Compare(_),
                ..
            }
        );
        let meant = match (written, found) {
            ("&" | "|" | "^", _) if is_comparison => {
                return report.help(format!(
                    "comparisons bind tighter than `{written}`: write `(a {written} b) == c` for \
                     bits, or join conditions with `&&` or `||`"
                ));
            }
            ("&", Type::Bool) => "&&",
            ("|", Type::Bool) => "||",
            ("^", Type::Bool) => "!=",
            ("~", Type::Bool) => "!",
            ("&&", Type::Bits(_)) => "&",
            ("||", Type::Bits(_)) => "|",
            ("!", Type::Bits(_)) => "~",
            ("$", Type::Int) => "@",
            ("@", Type::Bits(_)) => "$",
            _ => return self.suggest_conversion(report, operand, found, wanted),
        };
        let advice = format!("for {}, write `{meant}`", found.describe());
        report.fix(advice, symbol, meant)
    }

    /// Adds the way to turn `expr` into the type `to`, where there is one.
    fn suggest_conversion(&self, report: Report, expr: &Expr, from: Type, to: Type) -> Report {
        let text = self.text(expr.span);
        let operand = || match expr.kind {
            ExprKind::Binary { .. } => format!("({text})"),
            _ => text.to_owned(),
        };
        let (advice, converted) = match (from, to, text) {
            (Type::Int, Type::Bool, "0") => ("write `false`", "false".to_owned()),
            (Type::Int, Type::Bool, "1") => ("write `true`", "true".to_owned()),
            (Type::Int, Type::Bool, _)
                if report.code == codes::WRONG_TYPE && report.span == expr.span =>
            {
                ("compare it with 0", format!("{text} != 0"))
            }
            (Type::Int, Type::Bool, _) => ("compare it with 0", format!("({text} != 0)")),
            (Type::Int, Type::Bits(Some(size)), _)
                if text.len() == size as usize && text.bytes().all(|b| b"01".contains(&b)) =>
            {
                ("bits start with `0b`", format!("0b{text}"))
            }
            (Type::Int, Type::Bits(None | Some(32)), _) => {
                ("`@` gives its 32 bits", format!("@{}", operand()))
            }
            (Type::Bits(None | Some(32)), Type::Int, _) => {
                ("`$` gives the int of 32 bits", format!("${}", operand()))
            }
            (Type::Bits(_), Type::Int, _) => {
                return report.help("`b[i]` gives one bit as an int, and `$b` the int of 32 bits");
            }
            _ => return report,
        };
        report.fix(advice, expr.span, converted)
    }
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
