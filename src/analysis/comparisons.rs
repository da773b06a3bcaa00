//! Finds the legal comparisons that C compilers take for mistakes, since their form alone fixes
//! their answer.

use std::hash::BuildHasher;
use std::mem::discriminant;

use rustc_hash::FxBuildHasher;

use crate::ir::{
    BinaryOp, CompareOp, Expr, ExprKind, LogicOp, LoopKind, Program, StmtKind, Type, UnaryOp,
};

/// Compilers look no further than this into an operand.
const DEEPEST: u32 = 16;
/// gcc does these in the type of their operands, if that is narrower than an int.
const SHORTENED: [BinaryOp; 6] = {
    use BinaryOp::*;
    [BitAnd, BitOr, BitXor, Divide, Remainder, ShiftRight]
};

pub fn any_is_fixed(program: &Program) -> bool {
    let mut found = false;
    program.walk(&mut |statement| {
        if let StmtKind::Loop(repeat) = &statement.kind
            && let LoopKind::Count(count) = &repeat.kind
        {
            let counter = Expr::new(
                ExprKind::Variable(count.variable),
                count.end.ty.clone(),
                count.end.span,
            );
            found |= is_decided_by_type(program, count.upward_test(), &counter, &count.end);
        }
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| found = found || is_fixed(program, expr))
        });
    });
    found
}

fn is_fixed(program: &Program, expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Compare(op, left, right) => {
            let is_exact = !matches!(left.ty, Type::Float(_) | Type::Text);
            is_exact && look_alike(program, left, right)
                || left.ty == Type::Bool && op.is_ordering()
                || is_decided_by_type(program, *op, left, right)
                || is_decided_by_type(program, op.mirrored(), right, left)
        }
        ExprKind::Convert(number) if expr.ty == Type::Bool => {
            is_decided_by_mask(program, number, 0)
        }
        ExprKind::Logic(op, left, right) => {
            negates(left, right)
                || negates(right, left)
                || overlap(program, *op, left, right) == Some(true)
        }
        _ => false,
    }
}

/// `c >= '\0'`: the type of `value` alone decides the comparison with the constant `limit`.
fn is_decided_by_type(program: &Program, op: CompareOp, value: &Expr, limit: &Expr) -> bool {
    let is_integer = limit.ty.limits().is_some() || limit.ty == Type::Word;
    let Some(limit) = is_integer.then(|| program.fold(limit)).flatten() else {
        return false;
    };
    is_decided_by_mask(program, value, limit)
        || limits(program, value, DEEPEST).is_some_and(|(low, high)| {
            let at_limit = op.holds(limit.clamp(low, high), limit);
            op.holds(low, limit) == at_limit && op.holds(high, limit) == at_limit
        })
}

/// The limits of the narrowest type in which a compiler may compute the value.
fn limits(program: &Program, value: &Expr, depth: u32) -> Option<(i64, i64)> {
    let of = |part: &Expr| limits(program, part, depth.checked_sub(1)?);
    let of_operand = |part: &Expr| {
        program
            .evaluate_integer(part)
            .map(|n| (n, n))
            .or_else(|| of(part))
    };
    let inner = match &value.kind {
        ExprKind::Convert(inner) => of(inner),
        ExprKind::Unary(UnaryOp::Complement, inner) => of(inner).map(|(low, high)| (!high, !low)),
        ExprKind::Binary(op, left, right) if SHORTENED.contains(op) => of_operand(left)
            .zip(of_operand(right))
            .map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))),
        _ => None,
    };
    let both = inner.into_iter().chain(value.ty.limits());
    both.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)))
        .filter(|(low, high)| low <= high)
}

/// `(x & 4) == 3`: a constant operand of a bit operator decides the comparison with `limit`.
fn is_decided_by_mask(program: &Program, value: &Expr, limit: i64) -> bool {
    let mask = |a, b| program.fold(b).or_else(|| program.fold(a));
    match &value.kind {
        ExprKind::Binary(BinaryOp::BitAnd, a, b) => {
            mask(a, b).is_some_and(|mask| mask == 0 || mask & limit != limit)
        }
        ExprKind::Binary(BinaryOp::BitOr, a, b) => {
            mask(a, b).is_some_and(|mask| mask | limit != limit)
        }
        ExprKind::Convert(inner) => is_decided_by_mask(program, inner, limit),
        _ => false,
    }
}

/// `x && !x`.
fn negates(plain: &Expr, negated: &Expr) -> bool {
    matches!((&plain.kind, &negated.kind), (ExprKind::Variable(id), ExprKind::Unary(_, inner)) if inner.root() == Some(*id))
}

/// `x < 1 && x > 5`: whether two comparisons of one thing together have a fixed answer.
fn overlap(program: &Program, logic: LogicOp, left: &Expr, right: &Expr) -> Option<bool> {
    let (op_b, subject_b, b) = against_constant(program, right)?;
    let (op_a, subject_a, a) = against_constant(program, left)?;
    let answers = [a - 1, a, a + 1, b - 1, b, b + 1].map(|x| match logic {
        LogicOp::And => op_a.holds(x, a) && op_b.holds(x, b),
        LogicOp::Or => op_a.holds(x, a) || op_b.holds(x, b),
    });
    Some(subject_a == subject_b && answers.iter().all(|&answer| answer == answers[0]))
}

/// A test as an operator, the fingerprint of its subject, and a constant.
fn against_constant(program: &Program, test: &Expr) -> Option<(CompareOp, u64, i128)> {
    let constant = |side: &Expr| program.fold(side).map(i128::from);
    let (op, subject, limit) = match &test.kind {
        ExprKind::Convert(number) => (CompareOp::NotEqual, number, 0),
        ExprKind::Compare(op, left, right) => match constant(right) {
            Some(limit) => (*op, left, limit),
            None => (op.mirrored(), right, constant(left)?),
        },
        _ => return None,
    };
    Some((op, fingerprint(program, subject, DEEPEST), limit))
}

/// Whether compilers may take two integers for one expression.
pub fn look_alike(program: &Program, one: &Expr, other: &Expr) -> bool {
    fingerprint(program, one, DEEPEST) == fingerprint(program, other, DEEPEST)
}

/// Compilers see through casts, constant parts and the order of operands.
fn fingerprint(program: &Program, expr: &Expr, depth: u32) -> u64 {
    if (depth < DEEPEST || matches!(expr.kind, ExprKind::Constant(_)))
        && let Some(value) = program.fold(expr)
    {
        return FxBuildHasher.hash_one(value);
    }
    let detail = match &expr.kind {
        ExprKind::Convert(inner) | ExprKind::Within(inner, _) => {
            return fingerprint(program, inner, depth);
        }
        ExprKind::Variable(id) => id.0.into(),
        // Two calls are never the same to a compiler.
        ExprKind::Call(..) | ExprKind::Intrinsic(..) => std::ptr::from_ref(expr) as u64,

        ExprKind::Field(_, at) => *at as u64,
        ExprKind::Binary(op, ..) => *op as u64,
        ExprKind::Bound(bound, _) => *bound as u64,
        _ => 0,
    };
    let mut operands = 0u64;
    if depth > 0 {
        expr.for_each_operand(|part| {
            operands = operands.wrapping_add(fingerprint(program, part, depth - 1))
        });
    }
    // Squared, so that different operands seldom add up to the same.
    let hash = FxBuildHasher.hash_one((discriminant(&expr.kind), detail, operands));
    hash.wrapping_mul(hash | 1)
}
