//! Evaluates constant expressions, with the same results that the generated C would give.

use std::sync::Arc;

use super::{BinaryOp, Expr, ExprKind, FloatType, IntType, LogicOp, Program, Type, UnaryOp};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Constant {
    Bool(bool),
    /// Also a character's code, a word's bits and the value of an enumeration's member.
    Int(i64),
    /// Already rounded to its type.
    Float(f64),
    Text(Arc<String>),
}

impl Constant {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(Arc::new(text.into()))
    }

    /// An infinity or a NaN, with which not every C compiler can initialise a static variable.
    pub fn is_non_finite(&self) -> bool {
        matches!(self, Self::Float(number) if !number.is_finite())
    }
}

impl Program {
    /// The value of literals, named constants, and operations on them that do not fail.
    pub fn evaluate(&self, expr: &Expr) -> Option<Constant> {
        self.value_of(expr, false)
    }

    /// The value of an integer or a truth that is a constant in the C, where the bounds of a fixed
    /// array are numbers too. Finding such an array may still fail, or call a function.
    pub fn fold(&self, expr: &Expr) -> Option<i64> {
        match self.value_of(expr, true)? {
            Constant::Int(value) => Some(value),
            Constant::Bool(value) => Some(value.into()),
            _ => None,
        }
    }

    /// Whether it is a float that is a constant zero in the C.
    pub fn folds_to_float_zero(&self, expr: &Expr) -> bool {
        matches!(expr.ty, Type::Float(_)) && self.value_of(expr, true) == Some(Constant::Float(0.0))
    }

    fn value_of(&self, expr: &Expr, as_in_c: bool) -> Option<Constant> {
        let of = |part: &Expr| self.value_of(part, as_in_c);
        match &expr.kind {
            ExprKind::Constant(value) => Some(value.clone()),
            ExprKind::Variable(id) => self[*id].constant.clone(),
            ExprKind::Unary(op, operand) => unary(*op, of(operand)?, &expr.ty),
            // Unless the C holds its value, a power is left to a library that may round otherwise.
            ExprKind::Binary(BinaryOp::Power, ..)
                if as_in_c && matches!(expr.ty, Type::Float(_)) =>
            {
                self.evaluate(expr)
            }
            ExprKind::Binary(op, left, right) => {
                // The right operand is the shallow one in a chain, so it gives up sooner.
                let right = of(right)?;
                binary(*op, of(left)?, right, &expr.ty)
            }
            ExprKind::Compare(op, left, right) => {
                let right = of(right)?;
                Some(Constant::Bool(op.holds(of(left)?, right)))
            }
            ExprKind::Logic(op, left, right) => {
                let (right, left) = (of(right)?, of(left)?);
                let decided = left == Constant::Bool(*op == LogicOp::Or);
                Some(if decided { left } else { right })
            }
            ExprKind::Select(condition, arms) => {
                let holds = of(condition)? == Constant::Bool(true);
                // C compilers do not mind what the other arm is, but a constant expression does.
                (as_in_c || of(&arms[usize::from(holds)]).is_some()).then_some(())?;
                of(&arms[usize::from(!holds)])
            }
            ExprKind::Convert(operand) => self.convert(of(operand)?, &expr.ty),
            ExprKind::Within(value, limits) => {
                let is_within = |value: &Constant| matches!(value, Constant::Int(n) if (limits.low..=limits.high).contains(n));
                of(value).filter(is_within)
            }
            ExprKind::Bound(bound, array) if as_in_c => {
                let extent = array.ty.as_array()?.extent.as_ref()?;
                Some(Constant::Int(extent.bound(*bound)))
            }
            _ => None,
        }
    }

    pub fn evaluate_integer(&self, expr: &Expr) -> Option<i64> {
        match self.evaluate(expr)? {
            Constant::Int(value) => Some(value),
            _ => None,
        }
    }

    fn convert(&self, value: Constant, to: &Type) -> Option<Constant> {
        use Constant::{Bool, Float, Int};
        match (value, to) {
            (Int(value), Type::Int(int)) => Some(Int(int.wrap(value))),
            (Int(value), Type::Word) => Some(Int(value)),
            (Int(value), Type::Bool) => Some(Bool(value != 0)),
            (Int(value), Type::Char) => (0..=127).contains(&value).then_some(Int(value)),
            (Int(value), Type::Enumeration(id)) => {
                let mut members = self[*id].members.iter();
                let is_member = members.any(|member| i64::from(member.value) == value);
                is_member.then_some(Int(value))
            }
            (Int(value), Type::Float(FloatType::F32)) => Some(Float((value as f32).into())),
            (Int(value), Type::Float(FloatType::F64)) => Some(Float(value as f64)),
            (Float(value), Type::Float(float)) => Some(Float(float.round(value))),
            (Float(value), Type::Int(int)) => {
                let lowest = int.lowest() as f64;
                let fits = (lowest..-lowest).contains(&value.trunc());
                fits.then_some(Int(value as i64))
            }
            _ => None,
        }
    }
}

impl FloatType {
    pub fn round(self, value: f64) -> f64 {
        match self {
            FloatType::F32 => (value as f32).into(),
            FloatType::F64 => value,
        }
    }
}

fn unary(op: UnaryOp, operand: Constant, ty: &Type) -> Option<Constant> {
    use Constant::{Bool, Float, Int};
    match (op, operand, ty) {
        (UnaryOp::Negate, Int(value), Type::Int(int)) => Some(Int(int.wrap(value.wrapping_neg()))),
        (UnaryOp::Negate, Float(value), _) => Some(Float(-value)),
        (UnaryOp::Not, Bool(value), _) => Some(Bool(!value)),
        (UnaryOp::Complement, Int(value), _) => Some(Int(!value)),
        _ => None,
    }
}

fn binary(op: BinaryOp, left: Constant, right: Constant, ty: &Type) -> Option<Constant> {
    use Constant::{Bool, Float, Int};
    match (left, right, ty) {
        (Int(left), Int(right), Type::Word) if op == BinaryOp::ShiftRight => {
            let shifted = (left as u64).checked_shr(right.try_into().ok()?)?;
            Some(Int(shifted as i64))
        }
        (Int(left), Int(right), Type::Word) => op.on_integers(left, right, IntType::I64).map(Int),
        (Int(left), Int(right), Type::Int(int)) => op.on_integers(left, right, *int).map(Int),
        (Bool(left), Bool(right), _) => op
            .on_integers(left.into(), right.into(), IntType::I8)
            .map(|bit| Bool(bit != 0)),
        (Float(left), Float(right), Type::Float(width)) => {
            float(op, left, right, *width).map(Float)
        }
        _ => None,
    }
}

impl BinaryOp {
    /// The wrapped result, unless the operation fails.
    pub fn on_integers(self, left: i64, right: i64, int: IntType) -> Option<i64> {
        let is_count = (0..int.bits().into()).contains(&right);
        Some(int.wrap(match self {
            BinaryOp::Add => left.wrapping_add(right),
            BinaryOp::Subtract => left.wrapping_sub(right),
            BinaryOp::Multiply => left.wrapping_mul(right),
            BinaryOp::Divide if right != 0 => left.wrapping_div(right),
            BinaryOp::Remainder if right != 0 => left.wrapping_rem(right),
            BinaryOp::Power if right >= 0 => (0..63).rev().fold(1, |power: i64, bit| {
                let factor = if right >> bit & 1 == 1 { left } else { 1 };
                power.wrapping_mul(power).wrapping_mul(factor)
            }),
            BinaryOp::BitAnd => left & right,
            BinaryOp::BitOr => left | right,
            BinaryOp::BitXor => left ^ right,
            BinaryOp::ShiftLeft if is_count => left << right,
            BinaryOp::ShiftRight if is_count => left >> right,
            _ => return None,
        }))
    }
}

/// A double holds more than twice a float's digits, so rounding twice gives a float's result.
fn float(op: BinaryOp, left: f64, right: f64, width: FloatType) -> Option<f64> {
    Some(width.round(match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        BinaryOp::Remainder => left % right,
        BinaryOp::Power if right == 2.0 => left * left,
        BinaryOp::Power if width == FloatType::F32 => (left as f32).powf(right as f32).into(),
        BinaryOp::Power => left.powf(right),
        _ => return None,
    }))
}
