//! The IR for each operation on bits whose operands have the right types.
//!
//! A bits of constant size up to 64 is one word, whose unused bits stay 0, and C's own operators
//! work on it. Any other is on the heap, and goes through the helpers of `runtime/bits.c`.

use super::{Checker, MAX_SIZE, Type, Value, WORD_SIZE, helpers};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, CompareOp, Constant, Expr, ExprKind, Intrinsic, UnaryOp};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// The size of what `@` gives and `$` takes.
const INT_SIZE: u32 = 32;
pub const POSITION: Text = text!("the position of a bit");

/// An int that the program does not spell.
pub fn int(value: impl Into<i64>) -> Expr {
    Expr::integer(value.into(), ir::Type::INT32, Span::default())
}

pub fn text(value: &str) -> Expr {
    let kind = ExprKind::Constant(Constant::text(value));
    Expr::new(kind, ir::Type::Text, Span::default())
}

/// A helper that fails is reported at the start of `span`.
pub fn call(helper: &'static Intrinsic, arguments: Vec<Expr>, ty: Type, span: Span) -> Value {
    Value::new(ExprKind::intrinsic(helper, None, arguments), ty, span)
}

pub fn procedure(helper: &'static Intrinsic, arguments: Vec<Expr>, span: Span) -> ir::StmtKind {
    let kind = ExprKind::intrinsic(helper, None, arguments);
    ir::StmtKind::Evaluate(Expr::new(kind, ir::Type::Void, span))
}

fn within(value: Expr, low: i64, high: i64, what: Text) -> Expr {
    let span = value.span;
    let kind = ExprKind::within(value, low, high, what);
    Expr::new(kind, ir::Type::INT32, span)
}

pub fn outside(what: Text, low: i64, high: i64, value: i64) -> Text {
    text!(
        "{what} must be {low} to {high}, but this is {value}",
        what,
        low,
        high,
        value
    )
}

fn word(bits: u64, span: Span) -> Expr {
    Expr::integer(bits as i64, ir::Type::Word, span)
}

fn on_words(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    let kind = ExprKind::Binary(op, left.into(), right.into());
    Expr::new(kind, ir::Type::Word, span)
}

/// The word whose lowest `size` bits are 1.
fn mask(size: u32) -> Expr {
    word(u64::MAX >> (WORD_SIZE - size), Span::default())
}

pub fn literal(digits: &str, span: Span) -> Value {
    let ty = Type::Bits(Some(digits.len() as u32));
    match u64::from_str_radix(digits, 2) {
        Ok(bits) if ty.word_size().is_some() => Value::new(word(bits, span).kind, ty, span),
        _ => call(&helpers::LITERAL, vec![text(digits)], ty, span),
    }
}

/// `@n`
pub fn of_int(number: Expr, span: Span) -> Value {
    let kind = match number.kind {
        ExprKind::Constant(Constant::Int(0..)) => number.kind,
        _ => {
            ExprKind::Convert(within(number, 0, i32::MAX.into(), text!("the operand of @")).into())
        }
    };
    Value::new(kind, Type::Bits(Some(INT_SIZE)), span)
}

/// `~b`
pub fn complement(Value { expr, ty, .. }: Value, span: Span) -> Value {
    let kind = match ty.word_size() {
        Some(WORD_SIZE) => ExprKind::Unary(UnaryOp::Complement, expr.into()),
        Some(size) => ExprKind::Binary(BinaryOp::BitXor, expr.into(), mask(size).into()),
        None => return call(&helpers::NOT, vec![expr], ty, span),
    };
    Value::new(kind, ty, span)
}

/// `a == b` or `a != b`
pub fn comparison(op: CompareOp, left: Value, right: Value, span: Span) -> Value {
    let equal = match (left.ty.word_size(), right.ty.word_size()) {
        (Some(first), Some(second)) if first == second => {
            let kind = ExprKind::Compare(op, left.expr.into(), right.expr.into());
            return Value::new(kind, Type::Bool, span);
        }
        (Some(first), Some(second)) => {
            let arguments = vec![left.expr, int(first), right.expr, int(second)];
            call(&helpers::SAME_WORDS, arguments, Type::Bool, span)
        }
        _ => {
            let arguments = vec![on_heap(left), on_heap(right)];
            call(&helpers::EQUAL, arguments, Type::Bool, span)
        }
    };
    match op {
        CompareOp::Equal => equal,
        _ => Value::new(
            ExprKind::Unary(UnaryOp::Not, equal.expr.into()),
            Type::Bool,
            span,
        ),
    }
}

pub fn on_heap(Value { expr, ty, span }: Value) -> Expr {
    match ty.word_size() {
        Some(size) => call(&helpers::FROM_WORD, vec![expr, int(size)], Type::BITS, span).expr,
        None => expr,
    }
}

/// The bit at a position that is known to be inside.
pub fn bit_inside(bits: Value, position: Expr, span: Span) -> Value {
    if bits.ty.word_size().is_none() {
        return call(&helpers::GET, vec![bits.expr, position], Type::Int, span);
    }
    let lowest = match position.kind {
        ExprKind::Constant(Constant::Int(0)) => bits.expr,
        _ => on_words(BinaryOp::ShiftRight, bits.expr, position, span),
    };
    let bit = on_words(BinaryOp::BitAnd, lowest, mask(1), span);
    Value::new(ExprKind::Convert(bit.into()), Type::Int, span)
}

impl Checker<'_> {
    /// `b[i]`
    pub(super) fn bit(&mut self, bits: Value, position: Expr, span: Span) -> Value {
        let (position, is_checked) = self.position(position, bits.ty, POSITION);
        if is_checked {
            return bit_inside(bits, position, span);
        }
        let at = position.span;
        Value {
            span,
            ..call(
                &helpers::CHECKED_GET,
                vec![bits.expr, position],
                Type::Int,
                at,
            )
        }
    }

    /// `b[i] = v;`
    pub(super) fn set_bit(&mut self, bits: Value, position: Expr, bit: Expr) -> ir::StmtKind {
        let (position, is_checked) = self.position(position, bits.ty, POSITION);
        let helper = match bits.ty.word_size() {
            Some(_) => &helpers::SET_BIT,
            None if is_checked => &helpers::SET,
            None => &helpers::CHECKED_SET,
        };
        let (at, bit) = (position.span, within(bit, 0, 1, text!("a bit")));
        procedure(helper, vec![bits.expr, position, bit], at)
    }

    /// Checks a position against a constant size, in a way that can be proved needless. Also
    /// says whether it did: for any other size, that is left to a helper.
    pub(super) fn position(&mut self, position: Expr, bits: Type, what: Text) -> (Expr, bool) {
        let Some(size) = bits.size() else {
            self.warn_if_outside(&position, None, what);
            return (position, false);
        };
        match position.kind {
            ExprKind::Constant(Constant::Int(0)) => (position, true),
            _ => (within(position, 0, i64::from(size) - 1, what), true),
        }
    }

    /// `b << n` or `b >> n`
    pub(super) fn shift(&mut self, op: BinaryOp, bits: Value, count: Expr, span: Span) -> Value {
        let Value { expr, ty, .. } = bits;
        let Some(size) = ty.word_size() else {
            self.warn_if_outside(&count, ty.size(), text!("a shift"));
            let helper = match op {
                BinaryOp::ShiftLeft => &helpers::SHIFT_LEFT,
                _ => &helpers::SHIFT_RIGHT,
            };
            let at = count.span;
            return Value {
                span,
                ..call(helper, vec![expr, count], ty, at)
            };
        };
        let mut expr = on_words(op, expr, self.position(count, ty, text!("a shift")).0, span);
        if op == BinaryOp::ShiftLeft && size < WORD_SIZE {
            expr = on_words(BinaryOp::BitAnd, expr, mask(size), span);
        }
        Value { expr, ty, span }
    }

    /// `a & b`, `a | b` or `a ^ b`. One constant size gives the other, or the program stops.
    pub(super) fn combination(
        &mut self,
        op: BinaryOp,
        symbol: &str,
        left: Value,
        right: Value,
        span: Span,
    ) -> Value {
        let ty = Type::Bits(left.ty.size().or(right.ty.size()));
        if let Some(size) = ty.word_size() {
            let left = self.word_of_size(left, size, symbol);
            let expr = on_words(op, left, self.word_of_size(right, size, symbol), span);
            return Value { expr, ty, span };
        }
        self.warn_of_size(&right, ty.size(), symbol);
        let helper = match op {
            BinaryOp::BitAnd => &helpers::AND,
            BinaryOp::BitOr => &helpers::OR,
            _ => &helpers::XOR,
        };
        let at = right.span;
        Value {
            span,
            ..call(helper, vec![left.expr, on_heap(right)], ty, at)
        }
    }

    /// `$b`
    pub(super) fn int_of_bits(&mut self, bits: Value, span: Span) -> Value {
        let bits = self.word_of_size(bits, INT_SIZE, "$");
        match self.program.evaluate_integer(&bits) {
            Some(value) if value <= i32::MAX.into() => {
                return Value::new(ExprKind::Convert(bits.into()), Type::Int, span);
            }
            Some(_) => {
                let message = text!("`$` never gives a negative int, but the top bit of this is 1");
                self.warn(bits.span, message);
            }
            None => {}
        }
        call(&helpers::TO_INT, vec![bits], Type::Int, span)
    }

    /// The word of a bits that must have this size, which is at most 64, to go with `symbol`.
    pub(super) fn word_of_size(&mut self, bits: Value, size: u32, symbol: &str) -> Expr {
        self.warn_of_size(&bits, Some(size), symbol);
        let (ty, span) = (Type::Bits(Some(size)), bits.span);
        let (helper, mut arguments) = match bits.ty.word_size() {
            Some(own) if own == size => return bits.expr,
            Some(own) => (&helpers::WRONG_SIZE, vec![bits.expr, int(own)]),
            None => (&helpers::TO_WORD, vec![bits.expr]),
        };
        arguments.extend([int(size), text(symbol)]);
        call(helper, arguments, ty, span).expr
    }

    pub(super) fn warn_of_size(&mut self, bits: &Value, wanted: Option<u32>, symbol: &str) {
        if let Some((own, wanted)) = bits.ty.size().zip(wanted)
            && own != wanted
        {
            let message = text!(
                "`{symbol}` needs a bits of size {wanted}, but this one has size {own}",
                symbol,
                wanted,
                own
            );
            self.warn(bits.span, message);
        }
    }

    fn warn_if_outside(&mut self, position: &Expr, size: Option<u32>, what: Text) {
        let end = size.map_or(MAX_SIZE, i64::from);
        if let Some(value) = self.program.evaluate_integer(position)
            && !(0..end).contains(&value)
        {
            let message = match size {
                Some(_) => outside(what, 0, end - 1, value),
                None => text!(
                    "{what} must be 0 to the size minus 1, but this is {value}",
                    what,
                    value
                ),
            };
            self.warn(position.span, message);
        }
    }

    pub(super) fn warn(&mut self, span: Span, message: Text) {
        let report = Report::new(codes::CERTAIN_FAILURE, span, message);
        self.warnings
            .push(report.label(text!("this stops the program with a run-time error")));
    }
}
