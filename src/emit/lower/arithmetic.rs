//! Operators and conversions: plain C where that is defined and right, and a helper elsewhere.

use super::Lowerer;
use super::notes::Note;
use super::order::{Operand, Trace, is_64_bits};
use crate::emit::c::code::Code;
use crate::ir::{BinaryOp, Expr, ExprKind, Type, UnaryOp};

/// The C operator, and the helper that stands in for it on integers.
pub fn spelling(op: BinaryOp) -> (&'static str, &'static str) {
    match op {
        BinaryOp::Add => ("+", "add_N"),
        BinaryOp::Subtract => ("-", "sub_N"),
        BinaryOp::Multiply => ("*", "mul_N"),
        BinaryOp::Divide => ("/", "div_N"),
        BinaryOp::Remainder => ("%", "mod_N"),
        BinaryOp::Power => ("", "pow_N"),
        BinaryOp::BitAnd => ("&", ""),
        BinaryOp::BitOr => ("|", ""),
        BinaryOp::BitXor => ("^", ""),
        BinaryOp::ShiftLeft => ("<<", "shift_left_N"),
        BinaryOp::ShiftRight => (">>", "shift_right_N"),
    }
}

impl<'p> Lowerer<'p> {
    /// Whether the operation is written with C's own operator.
    pub(super) fn uses_operator(&self, expr: &Expr, op: BinaryOp) -> bool {
        match (op, &expr.ty) {
            (BinaryOp::Power, _) | (BinaryOp::Remainder, Type::Float(_)) => false,
            (BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor, _) => true,
            (_, Type::Int(_)) => self.is_plain(expr),
            _ => true,
        }
    }

    pub(super) fn binary(
        &mut self,
        expr: &'p Expr,
        op: BinaryOp,
        left: &'p Expr,
        right: &'p Expr,
    ) -> Operand<'p> {
        let operands = self.pair(left, right);
        if let (ExprKind::Bound(..), BinaryOp::Subtract) = (&left.kind, op)
            && let [Ok(length), Ok(less)] = operands.each_ref().map(|o| o.code.text.parse::<u32>())
            && less <= length
            && operands[0].trace.before.is_empty()
        {
            // The source says `lon(v) - 1`, and nobody would write `10 - 1`.
            return Operand::new(
                expr,
                Code::atom((length - less).to_string()),
                Trace::default(),
            );
        }
        self.needs.note_arithmetic(op, &expr.ty);
        if self.uses_operator(expr, op) {
            return self.with_operator(expr, op, operands);
        }
        let mut trace = Trace::default();
        let [a, mut b] = operands.map(|operand| operand.merge_into(&mut trace).text);
        let code = match (op, &expr.ty) {
            (BinaryOp::Power, Type::Float(_)) => self.helper("fpow_N", &expr.ty, &[&a, &b]),
            (_, Type::Float(_)) => self.helper("fmod_N", &expr.ty, &[&a, &b]),
            (BinaryOp::Power, _) => {
                if !self.is_plain(expr) {
                    let position = self.position(right.span.start);
                    b = self.helper("exponent_N", &expr.ty, &[&b, &position]).text;
                    self.note(|| Note::Checked(expr));
                }
                self.helper("pow_N", &expr.ty, &[&a, &b])
            }
            _ if op.may_fail() => {
                self.note(|| Note::Checked(expr));
                let position = self.position(right.span.start);
                self.helper(spelling(op).1, &expr.ty, &[&a, &b, &position])
            }
            _ => {
                self.note(|| Note::Wraps(expr));
                self.helper(spelling(op).1, &expr.ty, &[&a, &b])
            }
        };
        self.through_helper(expr, code, trace)
    }

    fn with_operator(
        &mut self,
        expr: &'p Expr,
        op: BinaryOp,
        operands: [Operand<'p>; 2],
    ) -> Operand<'p> {
        let [mut left, mut right] = operands;
        let is_shift = matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight);
        if is_64_bits(&expr.ty) {
            // A small literal is an `int` to C, which would compute in 32 bits.
            if !left.trace.is_wide && (is_shift || !right.trace.is_wide) {
                left.code = Code::cast(&self.type_name(&expr.ty), left.code);
                left.trace.is_wide = true;
            }
        } else if matches!(op, BinaryOp::Divide | BinaryOp::Remainder) {
            // A widened loop counter would make this a 64-bit division, which is much slower.
            for operand in [&mut left, &mut right]
                .into_iter()
                .filter(|o| o.trace.is_wide)
            {
                operand.code = Code::cast("int32_t", operand.code.clone());
                operand.trace.is_wide = false;
            }
        }
        let mut operator = spelling(op).0;
        match expr.ty {
            Type::Bool if op == BinaryOp::BitXor => operator = "!=",
            // Compilers suspect that `&&` or `||` was meant.
            Type::Bool => left.code = Code::cast("int", left.code),
            Type::Int(_) => self.note(|| Note::Plain(expr)),
            Type::Float(_) => self.note(|| Note::Rounds),
            _ => {}
        }
        if op == BinaryOp::BitXor && matches!(&*left.code.text, "2" | "10") {
            // And here, that a power was.
            left.code.text = if left.code.text == "2" { "0x2" } else { "0xA" }.to_owned();
        }
        let mut trace = Trace {
            is_wide: left.trace.is_wide || right.trace.is_wide && !is_shift,
            ..Trace::default()
        };
        let code = Code::binary(
            left.merge_into(&mut trace),
            operator,
            right.merge_into(&mut trace),
        );
        Operand::new(expr, code, trace)
    }

    pub(super) fn unary(&mut self, expr: &'p Expr, op: UnaryOp, operand: &'p Expr) -> Operand<'p> {
        let Operand {
            mut code,
            mut trace,
            ..
        } = self.operand(operand);
        let helper = match (op, &expr.ty) {
            (UnaryOp::SquareRoot, _) => "sqrt_N",
            (UnaryOp::Negate, Type::Int(_)) if !self.is_plain(expr) => {
                self.note(|| Note::Wraps(expr));
                "neg_N"
            }
            _ => {
                if is_64_bits(&expr.ty) && !std::mem::replace(&mut trace.is_wide, true) {
                    code = Code::cast(&self.type_name(&expr.ty), code);
                }
                let operator = match op {
                    UnaryOp::Not => "!",
                    UnaryOp::Complement => "~",
                    _ => "-",
                };
                return Operand::new(expr, Code::prefix(operator, code), trace);
            }
        };
        let code = self.helper(helper, &expr.ty, &[&code.text]);
        self.through_helper(expr, code, trace)
    }

    pub(super) fn convert(&mut self, expr: &'p Expr, operand: &'p Expr) -> Operand<'p> {
        let mut trace = Trace::default();
        let converted = self.operand(operand);
        let widens = operand
            .ty
            .limits()
            .zip(expr.ty.limits())
            .is_some_and(|(from, to)| from.1 < to.1);
        let is_member = matches!(
            (&operand.kind, &operand.ty),
            (ExprKind::Constant(_), Type::Enumeration(_))
        );
        if is_member && expr.ty == Type::INT32
            || widens
                && matches!(
                    (&operand.ty, &expr.ty),
                    (Type::Char | Type::Int(_), Type::Int(_))
                )
        {
            // C does this by itself.
            return converted;
        }
        trace.is_wide = is_64_bits(&expr.ty);
        let code = converted.merge_into(&mut trace);
        if expr.is_checked_conversion() && !self.is_plain(expr) {
            self.note(|| Note::Checked(expr));
            let position = self.position(operand.span.start);
            let code = match expr.ty {
                Type::Enumeration(id) => Code::call(self.member_check(id), [code.text, position]),
                _ => self.helper("to_T", &expr.ty, &[&code.text, &position]),
            };
            return self.through_helper(expr, code, trace);
        }
        let code = if expr.ty == Type::Bool {
            self.excuse_fixed_bits(operand, 0);
            Code::binary(code, "!=", Code::atom("0"))
        } else {
            Code::cast(&self.type_name(&expr.ty), code)
        };
        Operand::new(expr, code, trace)
    }
}
