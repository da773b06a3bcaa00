//! Operators and conversions: plain C where that is defined and right, and a helper elsewhere.

use super::Lowerer;
use super::constant::literal;
use super::value::{Trace, Value};
use crate::emit::tree::{CType, Expr, Ir, Need, Note, Op, Storage};
use crate::ir::{
    self, BinaryOp, CompareOp, Constant, ExprKind, IntType, Type, UnaryOp, VariableId,
};
use crate::text;

impl<'p> Lowerer<'p> {
    /// The helper that stands in for C's own operator, if one must.
    pub fn helper_for(&self, expr: &ir::Expr, op: BinaryOp) -> Option<&'static str> {
        Some(match (op, &expr.ty) {
            (BinaryOp::Power, Type::Float(_)) => "fpow_N",
            (BinaryOp::Remainder, Type::Float(_)) => "fmod_N",
            (BinaryOp::Divide, Type::Float(_)) if self.options.warns => "fdiv_N",
            (BinaryOp::Power, _) if self.is_plain(expr) => "pow_N",
            (BinaryOp::Power, _) => "checked_pow_N",
            (BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor, _) => return None,
            (_, ty) if !matches!(ty, Type::Int(_)) || self.is_plain(expr) => return None,
            (BinaryOp::Add, _) => "add_N",
            (BinaryOp::Subtract, _) => "sub_N",
            (BinaryOp::Multiply, _) => "mul_N",
            (BinaryOp::Divide, _) => "div_N",
            (BinaryOp::Remainder, _) => "mod_N",
            (BinaryOp::ShiftLeft, _) => "shift_left_N",
            (BinaryOp::ShiftRight, _) => "shift_right_N",
        })
    }

    /// A compiler may fuse a multiplication with an addition, wherever it finds the two.
    pub fn watch_fusing(&mut self, op: BinaryOp, ty: &Type) {
        self.unit.needs.extend(match ty {
            _ if is_float_sum(op, ty) => Some(Need::FloatSum),
            Type::Float(_) => Some(Need::FloatProduct),
            _ => None,
        });
    }

    pub fn binary(&mut self, expr: Ir<'p>, op: BinaryOp, left: Ir<'p>, right: Ir<'p>) -> Value<'p> {
        // Proofs may rest on its value, and the C's library could round it another way.
        if op == BinaryOp::Power
            && let Some(value @ Constant::Float(_)) = self.program.evaluate(expr)
        {
            return Trace::default().giving(literal(&value, &expr.ty), expr);
        }
        let (trace, [a, mut b]) = self.pair(left, right);
        if let (ExprKind::Bound(..), BinaryOp::Subtract) = (&left.kind, op)
            && let (Op::Int(length), Op::Int(less)) = (&a.op, &b.op)
            && (0..=*length).contains(less)
        {
            // The source says `lon(v) - 1`, and nobody would write `10 - 1`.
            return trace.giving(Expr::int(length - less), expr);
        }
        self.watch_fusing(op, &expr.ty);
        let Some(helper) = self.helper_for(expr, op) else {
            if self.may_lose_sign_of_zero(expr, op, [(left, &a), (right, &b)])
                // Microsoft's compiler refuses a division by a constant zero.
                || op == BinaryOp::Divide
                    && self.program.folds_to_float_zero(right)
            {
                b = b.opaque();
            }
            return trace.giving(self.with_operator(expr, op, [a, b]), expr);
        };
        let position = Expr::position(right.span.start);
        match (op, &expr.ty) {
            (_, Type::Float(_)) => {}
            (BinaryOp::Power, _) if self.is_plain(expr) => {}

            _ if op.may_fail() => {
                self.note(Note::Checked(expr));
                return self.through_helper(trace, helper, [a, b, position], expr);
            }
            _ => self.note(Note::Wraps(expr)),
        }
        self.through_helper(trace, helper, [a, b], expr)
    }

    /// gcc turns `0.0f - (float)n` into a negation, which gives -0.0. It takes for a zero whatever
    /// it can fold to one, but does not see through a compound literal.
    fn may_lose_sign_of_zero(&self, expr: Ir, op: BinaryOp, sides: [(Ir, &Expr); 2]) -> bool {
        let [(_, a), (_, b)] = sides;
        if !is_float_sum(op, &expr.ty) || !self.is_foldable(a) || !self.is_foldable(b) {
            return false;
        }
        let [(a_varies, a_may_be_zero), (b_varies, b_may_be_zero)] = sides.map(|(side, code)| {
            // A long chain has a temporary, and to evaluate each link would take quadratic time.
            let is_temporary = |&id: &VariableId| self.unit[id].storage == Storage::Temporary;
            let is_short = !code.variables().iter().any(is_temporary);
            match is_short.then(|| self.program.evaluate(side)).flatten() {
                Some(value) => (false, value == Constant::Float(0.0)),
                None => (true, !self.converts_unknown(code)),
            }
        });
        a_may_be_zero && b_varies && !(op == BinaryOp::Add && is_from_integer(b))
            || b_may_be_zero && a_varies && !is_from_integer(a)
    }

    /// Whether it converts what a place holds, which no compiler folds.
    fn converts_unknown(&self, code: &Expr) -> bool {
        let is_unknown = |inner: &Expr| inner.root().is_some() && !self.is_foldable(inner);
        is_from_integer(code) && is_unknown(&code.operands[0])
    }

    /// Whether no float that is known only at run time hides it from a compiler's folding.
    fn is_foldable(&self, code: &Expr) -> bool {
        let mut parts = code.operands.iter().map(|part| self.is_foldable(part));
        match code.op {
            Op::Variable(id) => self.unit[id].is_const,
            Op::Float(_) | Op::Unary(_) | Op::Binary(_) | Op::Cast => {
                is_from_integer(code) || parts.all(|is| is)
            }
            Op::Conditional | Op::Comma => parts.skip(1).any(|is| is),
            _ => false,
        }
    }

    fn with_operator(&mut self, expr: Ir<'p>, op: BinaryOp, sides: [Expr; 2]) -> Expr {
        let ([mut left, right], ty) = (sides, CType::from(expr.ty.clone()));
        if ty.is_64_bits() {
            // A small literal is an `int` to C, which would compute in 32 bits.
            if !left.ty.is_64_bits() && (op.is_shift() || !right.ty.is_64_bits()) {
                left = left.cast(ty);
            }
        }
        match expr.ty {
            Type::Bool if op == BinaryOp::BitXor => {
                return left.compare(CompareOp::NotEqual, right);
            }
            // Compilers suspect that `&&` or `||` was meant.
            Type::Bool => left = left.cast(Type::INT32),
            Type::Int(_) => self.note(Note::Plain(expr)),
            Type::Float(_) => self.explain(
                const { &text!("Each floating-point operation rounds, and none can fail.") },
            ),
            _ => {}
        }
        if let (BinaryOp::BitXor, Op::Int(base @ (2 | 10))) = (op, &left.op) {
            // And here, that a power was.
            left.op = Op::Bits(*base as u64);
        }
        narrow_result(left.binary(op, right), &expr.ty)
    }

    /// The `n` of an `n - 1` that is plain C, so that `<= n - 1` can be written `< n`.
    pub fn one_more(&self, expr: Ir<'p>) -> Option<Ir<'p>> {
        match &expr.kind {
            ExprKind::Binary(BinaryOp::Subtract, whole, one)
                if matches!(one.kind, ExprKind::Constant(Constant::Int(1)))
                    && self.is_plain(expr) =>
            {
                Some(whole)
            }
            _ => None,
        }
    }

    /// For a use that takes any width: leaves the counters that have 64 bits as they are.
    pub fn without_narrowing(&self, mut code: Expr) -> Expr {
        let is_widened = |id: VariableId| {
            let declared = self.program.variables.get(id.index());
            self.unit[id].ty.is_64_bits() && declared.is_some_and(|own| own.ty == code.ty.value)
        };
        match code.op {
            Op::Cast if code.operands[0].as_variable().is_some_and(is_widened) => {
                code.into_operand(0)
            }
            Op::Binary(BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply) => {
                let sides = code
                    .operands
                    .into_iter()
                    .map(|side| self.without_narrowing(side));
                code.operands = sides.collect();
                let wide = code.operands.iter().find(|side| side.ty.is_64_bits());
                code.ty = wide.map_or(code.ty, |side| side.ty.clone());
                code
            }
            _ => code,
        }
    }

    pub fn unary(&mut self, expr: Ir<'p>, op: UnaryOp, operand: Ir<'p>) -> Value<'p> {
        let mut trace = Trace::default();
        let mut code = trace.absorb(self.operand(operand));
        let ty = CType::from(expr.ty.clone());
        match (op, &expr.ty) {
            (UnaryOp::SquareRoot, _) => return self.through_helper(trace, "sqrt_N", [code], expr),
            (UnaryOp::Negate, Type::Int(_)) if !self.is_plain(expr) => {
                self.note(Note::Wraps(expr));
                return self.through_helper(trace, "neg_N", [code], expr);
            }
            _ if ty.is_64_bits() && !code.ty.is_64_bits() => code = code.cast(ty),
            _ => {}
        }
        trace.giving(narrow_result(Expr::unary(op, code), &expr.ty), expr)
    }

    pub fn convert(&mut self, expr: Ir<'p>, operand: Ir<'p>) -> Value<'p> {
        let mut trace = Trace::default();
        let code = trace.absorb(self.operand(operand));
        let code = match (&operand.ty, &expr.ty) {
            // C does these by itself.
            (Type::Int(_), Type::Int(IntType::I64)) => self.without_narrowing(code),
            (Type::Int(from), Type::Int(to)) if from < to => code,
            (Type::Char, Type::Int(to)) if to.bits() > 8 => code,
            // One that the source asks for has words of its own, and is meant to wrap.
            (Type::Int(_), Type::Int(_)) if self.options.warns && expr.span == operand.span => {
                return self.through_helper(trace, "narrow_N", [code], expr);
            }
            (_, &Type::INT32) if matches!(code.op, Op::Member(..)) => code.giving(Type::INT32),
            (_, to) if expr.is_checked_conversion() && !self.is_plain(expr) => {
                self.note(Note::Checked(expr));
                let arguments = [code, Expr::position(operand.span.start)];
                if !matches!(to, Type::Enumeration(_)) {
                    return self.through_helper(trace, "to_T", arguments, expr);
                }
                let member = self.through_helper(trace, "member_of_U", arguments, expr);
                trace = Trace::default();
                trace.absorb(member).cast(to.clone())
            }
            (_, Type::Bool) => code.compare(CompareOp::NotEqual, Expr::int(0)),
            (_, to) => self.without_narrowing(code).cast(to.clone()),
        };
        trace.giving(code, expr)
    }
}

/// A counter that was given 64 bits, as the type that the program knows it by.
pub fn narrowed(code: Expr, ty: &Type) -> Expr {
    match code.ty.is_64_bits() && code.ty.value != *ty {
        true => code.cast(ty.clone()),
        false => code,
    }
}

/// An operation that is proved to fit a type narrower than an `int`. Compilers trust only a single
/// one that cannot fail and is no negation, and warn when any other is stored.
fn narrow_result(result: Expr, ty: &Type) -> Expr {
    let is_operation = |part: &Expr| matches!(part.op, Op::Binary(_) | Op::Unary(_));
    let is_trusted = !matches!(result.op, Op::Binary(op) if op.may_fail())
        && result.op != Op::Unary(UnaryOp::Negate)
        && !result.operands.iter().any(is_operation);
    match is_promoted(&result, ty) && !is_trusted {
        true => result.cast(ty.clone()),
        false => result,
    }
}

/// Whether C has made an `int` of a value whose type is narrower.
pub fn is_promoted(code: &Expr, ty: &Type) -> bool {
    is_narrow(ty) && code.ty == Type::INT32.into()
}

pub fn is_narrow(ty: &Type) -> bool {
    matches!(ty, Type::Char | Type::Int(IntType::I8 | IntType::I16))
}

fn is_from_integer(code: &Expr) -> bool {
    code.op == Op::Cast && !matches!(code.operands[0].ty.value, Type::Float(_))
}

fn is_float_sum(op: BinaryOp, ty: &Type) -> bool {
    matches!(op, BinaryOp::Add | BinaryOp::Subtract) && matches!(ty, Type::Float(_))
}
