//! Literals, and the constant expressions that C wants for enums, array sizes and globals.

use super::Lowerer;
use crate::emit::tree::{CType, Expr, Op, Storage};
use crate::ir::{self, BinaryOp, Constant, ExprKind, Extent, IntType, Type, UnaryOp};

/// A larger constant expression is written as its value.
const MOST_OPERATIONS: u32 = 32;

pub fn literal(value: &Constant, ty: &Type) -> Expr {
    let op = match (value, ty) {
        (Constant::Bool(value), _) => Op::Bool(*value),
        (Constant::Int(code), Type::Char) => Op::Char(*code as u8),
        (Constant::Int(bits @ 10..=0x7FFF_FFFF), Type::Word) => {
            return Expr::new(Op::Bits(*bits as u64), [], Type::INT32);
        }
        (Constant::Int(bits @ (..0 | 10..)), Type::Word) => Op::Bits(*bits as u64),
        (Constant::Int(value), Type::Enumeration(id)) => Op::Member(*id, *value),
        (Constant::Int(value), _) => return Expr::int(*value),
        (Constant::Float(value), _) if !value.is_finite() => {
            let dividend = if value.is_nan() { 0.0 } else { value.signum() };
            let [a, b] = [dividend, 0.0].map(|part| literal(&Constant::Float(part), ty));
            return a.binary(BinaryOp::Divide, b.opaque());
        }
        (Constant::Float(value), _) => Op::Float(*value),
        (Constant::Text(value), _) => return Expr::text(value),
    };
    Expr::new(op, [], ty.clone())
}

/// The initial value of a variable that is given none.
pub fn zero(ty: &CType) -> Expr {
    let op = match ty.value {
        _ if ty.is_pointer => Op::Int(0),
        Type::Record(_) | Type::Array(_) | Type::Owned(_) => Op::Zeros,
        Type::Bool => Op::Bool(false),
        Type::Float(_) => Op::Float(0.0),
        Type::Text => return Expr::text(""),
        Type::Char => Op::Char(0),
        Type::Void | Type::Int(_) | Type::Word | Type::Enumeration(_) => Op::Int(0),
    };
    Expr::new(op, [], ty.clone())
}

impl<'p> Lowerer<'p> {
    pub fn length(&mut self, extent: &Extent) -> Expr {
        match &extent.written {
            Some(written) if written.ty == Type::INT32 => self.constant_expression(written),
            _ => Expr::int(extent.length),
        }
    }

    /// The length of each dimension that has one.
    pub fn lengths(&mut self, ty: &Type) -> Vec<Expr> {
        let extents = ty.dimensions().filter_map(|array| array.extent.as_ref());
        extents.map(|extent| self.length(extent)).collect()
    }

    pub fn size_of(&mut self, ty: &Type) -> Expr {
        Expr::new(Op::SizeOf(ty.clone().into()), self.lengths(ty), Type::Word)
    }

    /// A constant expression as it was written, if C takes it for one with the same value.
    /// Otherwise, its value.
    pub fn constant_expression(&mut self, expr: &ir::Expr) -> Expr {
        if self.is_constant_in_c(expr, &mut 0) {
            return self.as_written(expr);
        }
        let value = self.program.evaluate(expr);
        literal(
            &value.expect("front ends check that it is constant"),
            &expr.ty,
        )
    }

    /// Whether writing it as its value hides a name or an operation from the reader.
    pub fn loses_names(&self, expr: &ir::Expr) -> bool {
        let is_literal = |inner: &ir::Expr| matches!(inner.kind, ExprKind::Constant(_));
        !matches!(&expr.kind, ExprKind::Convert(inner) if is_literal(inner))
            && !self.is_constant_in_c(expr, &mut 0)
    }

    fn is_constant_in_c(&self, expr: &ir::Expr, operations: &mut u32) -> bool {
        *operations += 1;
        let mut parts_are = *operations <= MOST_OPERATIONS;
        expr.for_each_operand(|part| {
            parts_are = parts_are && self.is_constant_in_c(part, operations)
        });
        let number = |part: &ir::Expr| self.program.evaluate_integer(part).unwrap_or_default();
        let fits = |value: i64| IntType::I32.wrap(value) == value;
        match (&expr.kind, &expr.ty) {
            _ if !parts_are => false,
            (ExprKind::Constant(_), _) => true,
            (ExprKind::Variable(id), _) => self.unit[*id].storage == Storage::Constant,
            (ExprKind::Unary(UnaryOp::Negate, part), &Type::INT32) => fits(-number(part)),
            (ExprKind::Binary(op, left, right), &Type::INT32) => match op {
                BinaryOp::Add => fits(number(left) + number(right)),
                BinaryOp::Subtract => fits(number(left) - number(right)),
                BinaryOp::Multiply => fits(number(left) * number(right)),
                BinaryOp::Divide | BinaryOp::Remainder => number(right) > 0,
                _ => false,
            },
            (ExprKind::Unary(UnaryOp::Negate, _), Type::Float(_)) => true,
            (ExprKind::Binary(op, ..), Type::Float(_)) => {
                let value = self.program.evaluate(expr);
                !matches!(op, BinaryOp::Power | BinaryOp::Remainder)
                    && matches!(value, Some(Constant::Float(value)) if value.is_finite())
            }
            _ => false,
        }
    }

    fn as_written(&mut self, expr: &ir::Expr) -> Expr {
        match &expr.kind {
            ExprKind::Constant(value) => literal(value, &expr.ty),
            ExprKind::Variable(id) => self.unit.variable(*id),
            ExprKind::Unary(op, operand) => Expr::unary(*op, self.as_written(operand)),
            ExprKind::Binary(op, left, right) => {
                self.as_written(left).binary(*op, self.as_written(right))
            }
            _ => unreachable!("is_constant_in_c allows nothing else"),
        }
    }
}
