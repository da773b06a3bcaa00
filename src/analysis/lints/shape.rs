//! Tells whether two small expressions must have the same value, if nothing is stored between them.

use std::mem::{Discriminant, discriminant};

use smallvec::SmallVec;

use crate::ir::{Constant, Expr, ExprKind, Type};

/// A larger expression has no shape, so that asking for one takes constant time.
const MAX_NODES: usize = 40;

/// The nodes of an expression in prefix order, each as its kind and what else sets it apart.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Shape(SmallVec<[(Discriminant<ExprKind>, u64); 4]>);

impl Shape {
    /// Nothing for an expression that is large, or may give another value each time.
    pub fn of(expr: &Expr) -> Option<Self> {
        let mut shape = Self::default();
        shape.add(expr).then_some(shape)
    }

    fn add(&mut self, expr: &Expr) -> bool {
        let detail = match &expr.kind {
            _ if self.0.len() == MAX_NODES || has_effect(expr) => return false,
            ExprKind::Constant(Constant::Bool(value)) => u64::from(*value),
            ExprKind::Constant(Constant::Int(value)) => *value as u64,
            ExprKind::Constant(Constant::Float(value)) => value.to_bits(),
            ExprKind::Constant(Constant::Text(text)) => text.as_ptr() as u64,
            ExprKind::Variable(id) | ExprKind::Let(id, ..) => id.0.into(),
            ExprKind::Field(_, position) => *position as u64,
            ExprKind::Unary(op, _) => *op as u64,
            ExprKind::Binary(op, ..) => *op as u64,
            ExprKind::Compare(op, ..) => *op as u64,
            ExprKind::Logic(op, ..) => *op as u64,
            ExprKind::Bound(bound, _) => *bound as u64,
            ExprKind::Intrinsic(intrinsic, _) => intrinsic.helper.as_ptr() as u64,
            ExprKind::Convert(_) => match expr.ty {
                Type::Int(int) => int.bits().into(),
                Type::Float(float) => 1 + float as u64,
                _ => 0,
            },
            _ => 0,
        };
        self.0.push((discriminant(&expr.kind), detail));
        let mut is_whole = true;
        expr.for_each_operand(|operand| is_whole = is_whole && self.add(operand));
        is_whole
    }
}

/// Whether this operation, apart from its operands, may change something or read the input.
pub fn has_effect(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::Call(..) => true,
        ExprKind::Intrinsic(intrinsic, _) => intrinsic.changes_first || intrinsic.reads_or_writes,
        _ => false,
    }
}

/// Whether it holds no name, so that no other setting of a named constant would change it.
pub fn is_spelt_out(expr: &Expr) -> bool {
    let mut has_name = false;
    expr.walk(&mut |part| has_name |= matches!(part.kind, ExprKind::Variable(_)));
    !has_name
}

/// The integer itself, where it is only made wider.
pub fn unwidened(expr: &Expr) -> &Expr {
    match (&expr.kind, &expr.ty) {
        (ExprKind::Convert(inner), Type::Int(to)) if matches!(inner.ty, Type::Int(from) if from <= *to) => {
            unwidened(inner)
        }
        _ => expr,
    }
}
