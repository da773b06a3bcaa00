//! The types that each operator takes. Nothing converts implicitly.

use super::mend::with_edit;
use super::{Checker, Type, Value, bits};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, CompareOp, Constant, UnaryOp};
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::lang::common::mistakes;
use crate::lang::common::parse::Operator;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    fn expression(&mut self, expr: &Expr) -> Option<Value> {
        let span = expr.span;
        let constant = |value, ty| Some(Value::new(ir::ExprKind::Constant(value), ty, span));
        match &expr.kind {
            ExprKind::Number => constant(Constant::Int(self.number(span).into()), Type::Int),
            ExprKind::Bool(value) => constant(Constant::Bool(*value), Type::Bool),
            ExprKind::Bits => Some(bits::literal(&self.text(span)[2..], span)),
            ExprKind::Text => {
                let message = text!("a text can only be a whole item of `output` or `outputln`");
                let report = Report::new(codes::WRONG_TYPE, span, message);
                self.mismatch(report.help(text!(
                    "no variable holds text, and bits are written as in `0b101`"
                )))
            }
            ExprKind::Variable => Some(self.find(span)?.value(span)),
            ExprKind::Group(inner) => {
                let value = self.expression(inner);
                // The fix of a whole operation has parentheses of its own.
                let fix = self
                    .mismatches
                    .last_mut()
                    .and_then(|last| last.fix.as_mut());
                if let Some(fix) = fix.filter(|fix| fix.span == inner.span) {
                    fix.span = span;
                }
                value
            }
            ExprKind::Bit(whole, position) => {
                let bits = self.expression(whole);
                let position = self.part(position, Type::Int, || bits::POSITION);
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
    /// The role is put into words only for a mistake.
    pub(super) fn expect(
        &mut self,
        expr: &Expr,
        wanted: Type,
        role: impl FnOnce() -> Text,
    ) -> Option<Value> {
        let value = self.part(expr, wanted, role);
        self.flush_mismatches();
        value
    }

    /// Checks a whole expression of any type.
    pub(super) fn whole(&mut self, expr: &Expr) -> Option<Value> {
        let value = self.expression(expr);
        self.flush_mismatches();
        value
    }

    fn part(&mut self, expr: &Expr, wanted: Type, role: impl FnOnce() -> Text) -> Option<Value> {
        let value = self.expression(expr)?;
        if value.ty.is(wanted) {
            return Some(value);
        }
        let report =
            mistakes::wrong_type(expr.span, role(), wanted.describe(), value.ty.describe());
        let edit = self.converted(expr, value.ty, wanted).or_else(|| {
            let is_test = (value.ty, wanted) == (Type::Int, Type::Bool);
            is_test.then(|| (Span::at(expr.span.end), " != 0".to_owned()))
        });
        self.mismatch(with_edit(with_conversion(report, value.ty, wanted), edit))
    }

    fn mismatch<T>(&mut self, report: Report) -> Option<T> {
        self.mismatches.push(report);
        None
    }

    /// If the first has a fix, that will grow to mend the others, so they are one mistake.
    pub(super) fn flush_mismatches(&mut self) {
        let mut all = std::mem::take(&mut self.mismatches);
        if all.first().is_some_and(|first| first.fix.is_some()) {
            all.truncate(1);
        }
        for report in all {
            self.fail::<()>(report);
        }
    }

    /// Checks what is followed by a position in `[ ]`.
    pub(super) fn with_bits(&mut self, value: Value, span: Span) -> Option<Value> {
        if value.ty.is(Type::BITS) {
            return Some(value);
        }
        let found = value.ty.describe();
        let message = text!(
            "only a bits takes a position in `[ ]`, but this is {found}",
            found
        );
        let report = Report::new(codes::HAS_NO_PARTS, span, message);
        self.mismatch(match value.ty {
            // `@n[0]` is meant as `(@n)[0]`.
            Type::Int if self.source.text()[..span.start as usize].ends_with('@') => {
                let both = Span::at(span.start - 1).to(span);
                report.fix(text!("write"), both, format!("({})", self.text(both)))
            }
            Type::Int => report.help(text!("for a bit of an int, write `(@n)[i]`")),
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
            let report = self.wrong_operand(symbol, operand, value.ty, wanted);
            return self.mismatch(with_edit(
                report,
                self.mend_prefix(symbol, operand, value.ty),
            ));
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
        let earlier = self.mismatches.len();
        let values = sides.map(|side| self.expression(side));
        let types = values.each_ref().map(|value| Some(value.as_ref()?.ty));
        if let Some(report) = self.misgrouped(symbol, sides, types) {
            self.mismatches.truncate(earlier);
            return self.mismatch(report);
        }
        let edit = || self.mend_binary(symbol, sides, [types[0]?, types[1]?]);
        let wanted = operand_types(operator).into_iter().flatten();
        for ((side, value), wanted) in sides.iter().zip(&values).zip(wanted) {
            if let Some(value) = value.as_ref().filter(|value| !value.ty.is(wanted)) {
                let report = self.wrong_operand(symbol, side, value.ty, wanted);
                return self.mismatch(with_edit(report, edit()));
            }
        }
        let [left, right] = values;
        let (left, right) = left.zip(right)?;
        let (kind, ty) = match (operator, left.ty) {
            (Operator::Compare(_), _) if !left.ty.is(right.ty) => {
                let subject = text!("the two sides of `{symbol}`", symbol = self.text(symbol));
                let [first, second] = [left.ty, right.ty].map(Type::describe);
                let both = [(sides[0].span, first), (sides[1].span, second)];
                let report = mistakes::different_types(subject, symbol, both);
                return self.mismatch(with_edit(
                    with_conversion(report, right.ty, left.ty),
                    edit(),
                ));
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

    /// The report for `a & b == c`, where the comparison has taken an operand from `&`, `|` or `^`.
    fn misgrouped(
        &self,
        symbol: Span,
        sides: [&Expr; 2],
        types: [Option<Type>; 2],
    ) -> Option<Report> {
        let operator = Some(self.text(symbol)).filter(|text| matches!(*text, "&" | "|" | "^"))?;
        let other = types
            .iter()
            .position(|ty| ty.is_some_and(|ty| ty != Type::Bool))?;
        let ExprKind::Binary {
            operator: Operator::Compare(_),
            symbol: comparison,
            left: taken,
            ..
        } = &sides[1 - other].kind
        else {
            return None;
        };
        let comparison = self.text(*comparison);
        let message = text!(
            "`{comparison}` binds before `{operator}`, so here `{operator}` is given a bool",
            comparison,
            operator
        );
        let report = Report::new(codes::WRONG_OPERAND, symbol, message);
        // `n == 1 | 2` may be meant as two comparisons.
        if other == 1 {
            return Some(report.help(text!(
                "write `a {comparison} (b {operator} c)`, or join two whole comparisons with `&&` \
                 or `||`",
                comparison,
                operator
            )));
        }
        let help = text!(
            "write `(a {operator} b) {comparison} c`, where both sides have one type",
            operator,
            comparison
        );
        let meant = sides[0].span.to(taken.span);
        Some(
            report
                .help(help)
                .fix(text!("write"), meant, format!("({})", self.text(meant))),
        )
    }

    fn wrong_operand(&self, symbol: Span, operand: &Expr, found: Type, wanted: Type) -> Report {
        let (written, taken) = (self.text(symbol), wanted.describe());
        let report = mistakes::wrong_operand(operand.span, written, taken, found.describe());
        let help = match (written, found) {
            ("&" | "|" | "^" | "~", Type::Bool) => {
                text!("for bools, write `&&`, `||`, `!=` and `!`")
            }
            ("&&" | "||" | "!", Type::Bits(_)) => text!("for bits, write `&`, `|` and `~`"),
            ("&&" | "||", Type::Int) => {
                text!("each side is a whole condition, as in `n == 1 || n == 2`")
            }
            ("^", Type::Int) => {
                text!("`^` is the exclusive or, as in `$(@m ^ @n)`; for a power, multiply")
            }
            ("!" | "~", Type::Int) if matches!(operand.kind, ExprKind::Bit(..)) => {
                text!(
                    "a bit is the int 0 or 1: `1 - b[i]` is its opposite, and `b[i] == 0` tests it"
                )
            }
            ("$" | "@", _) => {
                text!("`@n` gives the 32 bits of an int, and `$b` the int of 32 bits")
            }
            _ => return with_conversion(report, found, wanted),
        };
        report.help(help)
    }
}

/// Adds the way to turn one type into another, where there is one.
fn with_conversion(report: Report, from: Type, to: Type) -> Report {
    let help = match (from, to) {
        (Type::Int, Type::Bool) => {
            text!("a bool is `true`, `false` or a comparison, such as `n != 0`")
        }
        (Type::Bits(_), Type::Bool) => {
            text!("compare it with bits of its size, as in `b != 0b0000`")
        }
        (Type::Int, Type::Bits(_)) => {
            text!("`@n` gives the 32 bits of an int; `0b0101` has a digit for each bit")
        }
        (Type::Bits(_), Type::Int) => {
            text!("`b[i]` gives one bit as an int, and `$b` the int of 32 bits")
        }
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
