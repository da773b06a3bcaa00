//! Scalars: operators, conversions and printing.

use super::Stop;
use crate::tree::{COMPARISONS, Dialect, Kind, Op, Type};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Value {
    Whole(i64),
    /// A 32-bit float is held widened, which loses nothing.
    Real(f64),
}

use Value::{Real, Whole};

impl Value {
    pub fn whole(self) -> i64 {
        match self {
            Whole(value) => value,
            Real(_) => unreachable!("the program is well typed"),
        }
    }
}

pub fn wrap(value: i64, bits: u32) -> i64 {
    value << (64 - bits) >> (64 - bits)
}

/// Rounding twice is harmless here: 64 bits are more than twice as precise as 32.
fn round(value: f64, bits: u32) -> f64 {
    if bits == 32 {
        f64::from(value as f32)
    } else {
        value
    }
}

pub fn convert(value: Value, from: &Type, to: &Type) -> Result<Value, Stop> {
    Ok(match (value, to) {
        _ if from == to => value,
        (Whole(n), Type::Bool) => Whole(i64::from(n != 0)),
        (Whole(0..=127), Type::Char) => value,
        (Whole(_), Type::Char) => return Err(Stop::Fault),
        (Whole(n), Type::Float(32)) => Real(f64::from(n as f32)),
        (Whole(n), Type::Float(_)) => Real(n as f64),
        (Whole(n), _) => Whole(wrap(n, to.bits())),
        (Real(x), Type::Float(bits)) => Real(round(x, *bits)),
        (Real(x), _) => {
            let least = to.limits().0 as f64;
            if !(least..-least).contains(&x.trunc()) {
                return Err(Stop::Fault);
            }
            Whole(x as i64)
        }
    })
}

pub fn unary(kind: &Kind, value: Value, ty: &Type) -> Value {
    match (kind, value) {
        (Kind::Negate, Whole(n)) => Whole(wrap(n.wrapping_neg(), ty.bits())),
        (Kind::Negate, Real(x)) => Real(-x),
        (Kind::Not, Whole(n)) => Whole(1 - n),
        (Kind::Complement, Whole(n)) => Whole(!n),
        (Kind::Sqrt, Real(x)) => Real(round(x.sqrt(), ty.bits())),
        _ => unreachable!("the program is well typed"),
    }
}

/// Every operator but the two that short-circuit, after promoting its operands.
pub fn binary(left: (Value, &Type), op: Op, right: (Value, &Type)) -> Result<Value, Stop> {
    let ty = left.1.promoted(right.1);
    match (
        convert(left.0, left.1, &ty)?,
        convert(right.0, right.1, &ty)?,
    ) {
        (a, b) if COMPARISONS.contains(&op) => Ok(Whole(i64::from(compare(a, op, b)))),
        (Real(a), Real(b)) => Ok(Real(round(real_operation(a, op, b)?, ty.bits()))),
        (a, b) => Ok(Whole(wrap(
            whole_operation(a.whole(), op, b.whole(), ty.bits())?,
            ty.bits(),
        ))),
    }
}

fn compare(a: Value, op: Op, b: Value) -> bool {
    match op {
        Op::Less => a < b,
        Op::AtMost => a <= b,
        Op::Greater => a > b,
        Op::AtLeast => a >= b,
        Op::Equal => a == b,
        _ => a != b,
    }
}

fn whole_operation(a: i64, op: Op, b: i64, bits: u32) -> Result<i64, Stop> {
    Ok(match op {
        Op::Divide | Op::Remainder if b == 0 => return Err(Stop::Fault),
        Op::Power if b < 0 => return Err(Stop::Fault),
        Op::ShiftLeft | Op::ShiftRight if !(0..bits.into()).contains(&b) => {
            return Err(Stop::Fault);
        }
        Op::Add => a.wrapping_add(b),
        Op::Subtract => a.wrapping_sub(b),
        Op::Multiply => a.wrapping_mul(b),
        Op::Divide => a.wrapping_div(b),
        Op::Remainder => a.wrapping_rem(b),
        Op::Power => (0..bits).rev().fold(1, |result: i64, bit| {
            result
                .wrapping_mul(result)
                .wrapping_mul(if b >> bit & 1 == 1 { a } else { 1 })
        }),
        Op::ShiftLeft => a << b,
        Op::ShiftRight => a >> b,
        Op::BitAnd => a & b,
        Op::BitOr => a | b,
        Op::Xor => a ^ b,
        _ => unreachable!("not an arithmetic operator"),
    })
}

fn real_operation(a: f64, op: Op, b: f64) -> Result<f64, Stop> {
    Ok(match op {
        Op::Add => a + b,
        Op::Subtract => a - b,
        Op::Multiply => a * b,
        Op::Divide => a / b,
        Op::Remainder => a % b,
        Op::Power if b == 2.0 => a * a,
        Op::Power => {
            // Only 32-bit powers are generated. A C compiler that folds one rounds it correctly,
            // which `powf` does not always do.
            let power = f64::from((a as f32).powf(b as f32));
            if !power.is_nan() && power != round(a.powf(b), 32) {
                return Err(Stop::Unspecified);
            }
            power
        }
        _ => unreachable!("not an operator on floats"),
    })
}

pub fn show(value: Value, ty: &Type, dialect: Dialect) -> Vec<u8> {
    match (value, ty, dialect) {
        (Whole(n), Type::Char, _) => vec![n as u8],
        (Whole(n), Type::Bool, Dialect::Bear) => ["blanco", "negro"][n as usize].into(),
        (Whole(n), Type::Bool, Dialect::Bb) => ["false", "true"][n as usize].into(),
        (Whole(n), ..) => n.to_string().into(),
        (Real(x), ..) => show_real(x, ty.bits()).into(),
    }
}

/// The fewest digits that read back as the same value, with at least one decimal.
pub fn show_real(x: f64, bits: u32) -> String {
    if !x.is_finite() {
        return x.to_string().to_lowercase();
    }
    let (plain, scientific) = match bits {
        32 => (format!("{}", x as f32), format!("{:e}", x as f32)),
        _ => (format!("{x}"), format!("{x:e}")),
    };
    // Of two that are equally near, the even one is shown. Rust finds it only when given a length.
    let decimals = |text: &str| {
        text.split_once('.').map_or(0, |(_, rest)| {
            rest.bytes().take_while(u8::is_ascii_digit).count()
        })
    };
    let or_even = |shortest: String, even: String| {
        let reads_back = match bits {
            32 => even.parse() == Ok(x as f32),
            _ => even.parse() == Ok(x),
        };
        if reads_back && decimals(&shortest) > 0 {
            even
        } else {
            shortest
        }
    };
    let even = (
        format!("{x:.0$}", decimals(&plain)),
        format!("{x:.0$e}", decimals(&scientific)),
    );
    let (plain, scientific) = (or_even(plain, even.0), or_even(scientific, even.1));
    let with_point = |text: &str| {
        if text.contains('.') {
            text.into()
        } else {
            format!("{text}.0")
        }
    };
    let (digits, exponent) = scientific.split_once('e').expect("an exponent");
    match exponent.parse() {
        Ok(-4..=15) => with_point(&plain),
        _ => format!("{}e{exponent}", with_point(digits)),
    }
}
