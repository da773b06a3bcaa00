//! Literals, and the constant expressions that C wants for enums, array sizes and globals.

use super::needs::Excuse;
use super::{Lowerer, Usage, arithmetic};
use crate::emit::c::code::Code;
use crate::emit::c::text;
use crate::ir::{
    BinaryOp, Constant, Expr, ExprKind, FloatType, IntType, Type, UnaryOp, VariableId,
};

/// C99 promises string literals of this many bytes.
const LONGEST_TEXT: usize = 4095;
/// A larger constant expression is written as its value.
const MOST_OPERATIONS: u32 = 32;

impl<'p> Lowerer<'p> {
    pub(super) fn literal(&mut self, value: &Constant, ty: &Type) -> Code {
        Code::atom(match (value, ty) {
            (Constant::Bool(value), _) => {
                self.needs.bool = true;
                value.to_string()
            }
            (Constant::Int(code), Type::Char) => text::character(*code as u8),
            (Constant::Int(bits @ 0..=9), Type::Word) => bits.to_string(),
            (Constant::Int(bits @ 10..=0x7FFF_FFFF), Type::Word) => format!("{bits:#X}"),
            (Constant::Int(bits), Type::Word) => {
                self.needs.integers = true;
                format!("UINT64_C({bits:#X})")
            }
            (Constant::Int(value), Type::Enumeration(id)) => {
                self.need_type(ty);
                self.names
                    .member(*id, *value)
                    .map_or_else(|| value.to_string(), str::to_owned)
            }
            (Constant::Int(value), _) => {
                let is_plain = *value > i32::MIN.into() && *value <= i32::MAX.into();
                self.needs.integers |= !is_plain;
                match *value {
                    _ if is_plain => value.to_string(),
                    i64::MIN => "INT64_MIN".to_owned(),
                    _ if *value == i64::from(i32::MIN) => "INT32_MIN".to_owned(),
                    _ => format!("INT64_C({value})"),
                }
            }
            (Constant::Float(value), _) if !value.is_finite() => {
                let dividend = if value.is_nan() { 0.0 } else { value.signum() };
                let [a, b] = [dividend, 0.0].map(|part| self.literal(&Constant::Float(part), ty));
                return Code::binary(a, "/", b);
            }
            (Constant::Float(value), Type::Float(FloatType::F32)) => {
                format!("{:?}f", *value as f32)
            }
            (Constant::Float(value), _) => format!("{value:?}"),
            (Constant::Text(value), _) => {
                if value.len() > LONGEST_TEXT {
                    self.needs.excuse(Excuse::LongText);
                }
                text::string(value)
            }
        })
    }

    /// The initial value of a variable that is given none.
    pub(super) fn zero(&mut self, ty: &Type) -> String {
        let value = match ty {
            Type::Record(_) | Type::Array(_) | Type::Owned(_) => return "{0}".to_owned(),
            Type::Bool => Constant::Bool(false),
            Type::Float(_) => Constant::Float(0.0),
            Type::Text => Constant::Text("".into()),
            Type::Char => Constant::Int(0),
            Type::Void | Type::Int(_) | Type::Word | Type::Enumeration(_) => return "0".to_owned(),
        };
        self.literal(&value, ty).text
    }

    /// Whether a constant is written as an enum, the only named constant that can size an array.
    pub(super) fn becomes_enum(&self, id: VariableId) -> bool {
        self.program[id].constant.is_some() && self.program[id].ty == Type::INT32
    }

    /// A constant expression as it was written, if C takes it for one with the same value.
    /// Otherwise, its value.
    pub(super) fn constant_expression(&mut self, expr: &Expr) -> Code {
        if self.is_constant_in_c(expr, &mut 0) {
            return self.as_written(expr);
        }
        let value = self.program.evaluate(expr);
        self.literal(
            &value.expect("front ends check that it is constant"),
            &expr.ty,
        )
    }

    /// Whether writing it as its value hides a name or an operation from the reader.
    pub(super) fn loses_names(&self, expr: &Expr) -> bool {
        let is_converted_literal = matches!(&expr.kind, ExprKind::Convert(inner) if matches!(inner.kind, ExprKind::Constant(_)));
        !is_converted_literal && !self.is_constant_in_c(expr, &mut 0)
    }

    fn is_constant_in_c(&self, expr: &Expr, operations: &mut u32) -> bool {
        *operations += 1;
        let mut parts_are = *operations <= MOST_OPERATIONS;
        expr.for_each_operand(|part| {
            parts_are = parts_are && self.is_constant_in_c(part, operations)
        });
        let number = |part: &Expr| self.program.evaluate_integer(part).unwrap_or_default();
        let fits = |value: i64| IntType::I32.wrap(value) == value;
        match (&expr.kind, &expr.ty) {
            _ if !parts_are => false,
            (ExprKind::Constant(_), _) => true,
            (ExprKind::Variable(id), _) => {
                self.becomes_enum(*id) && self.locals.is_unambiguous(self.name_of(*id))
            }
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

    fn as_written(&mut self, expr: &Expr) -> Code {
        match &expr.kind {
            ExprKind::Constant(value) => self.literal(value, &expr.ty),
            ExprKind::Variable(id) => Code::atom(self.mention(*id, Usage::Read)),
            ExprKind::Unary(_, operand) => Code::prefix("-", self.as_written(operand)),
            ExprKind::Binary(op, left, right) => {
                self.needs.note_arithmetic(*op, &expr.ty);
                let operator = arithmetic::spelling(*op).0;
                Code::binary(self.as_written(left), operator, self.as_written(right))
            }
            _ => unreachable!("is_constant_in_c allows nothing else"),
        }
    }
}
