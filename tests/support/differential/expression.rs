//! Expressions over a language's values `V`: how they are written, and what integers do in them.

use super::growth::{Run, Stop};
use std::fmt::{self, Display};

pub const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
/// Mostly small, and otherwise where arithmetic wraps.
pub const INTEGERS: [i32; 12] = [0, 1, 1, 2, 3, 5, 10, 11, -1, 65536, i32::MAX, i32::MIN];

/// An operator is kept as the language spells it.
#[derive(Clone)]
pub enum Expr<V> {
    Literal(V),
    Variable(String),
    Unary(&'static str, Box<Self>),
    Binary(&'static str, Box<[Self; 2]>),
    Index(Box<[Self; 2]>),
    Between(Box<[Self; 3]>),
    Call(String, Vec<Self>),
}

impl<V> Expr<V> {
    fn is_constant(&self) -> bool {
        match self {
            Self::Literal(_) => true,
            Self::Variable(_) | Self::Call(..) => false,
            Self::Unary(_, value) => value.is_constant(),
            Self::Binary(_, parts) | Self::Index(parts) => parts.iter().all(Self::is_constant),
            Self::Between(parts) => parts.iter().all(Self::is_constant),
        }
    }
}

impl<V: Display> Expr<V> {
    pub fn binary(self, operator: &'static str, right: Self) -> Self {
        Self::Binary(operator, Box::new([self, right]))
    }

    pub fn index(self, position: Self) -> Self {
        Self::Index(Box::new([self, position]))
    }

    /// The text that can stand beside any operator.
    pub fn operand(&self) -> String {
        match self {
            Self::Unary(..) | Self::Binary(..) | Self::Between(_) => format!("({self})"),
            _ => self.to_string(),
        }
    }
}

impl<V: Display> Display for Expr<V> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Literal(value) => value.fmt(out),
            Self::Variable(name) => name.fmt(out),
            Self::Unary(operator, value) => write!(out, "{operator} {}", value.operand()),
            Self::Binary(operator, sides) => {
                let [left, right] = sides.each_ref().map(Self::operand);
                write!(out, "{left} {operator} {right}")
            }
            Self::Index(parts) => write!(out, "{}[{}]", parts[0].operand(), parts[1]),
            Self::Between(parts) => {
                let [value, low, high] = parts.each_ref().map(Self::operand);
                write!(out, "{value} entre {low} y {high}")
            }
            Self::Call(name, arguments) => write!(out, "{name}({})", listed(arguments)),
        }
    }
}

pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let texts: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(", ")
}

impl Run {
    /// Applies the operator of `site`.
    pub fn calculate<V>(
        &mut self,
        site: &Expr<V>,
        a: i32,
        operator: &str,
        b: i32,
    ) -> Result<i32, Stop> {
        let (result, wraps) = match operator {
            "+" => a.overflowing_add(b),
            "-" => a.overflowing_sub(b),
            "*" => a.overflowing_mul(b),
            _ if b == 0 => return Err(Stop::Fault),
            "/" => a.overflowing_div(b),
            _ => (a.wrapping_rem(b), false),
        };
        if wraps {
            let operation = format!("{a} {operator} {b}");
            self.warnings
                .wrap(site, &operation, result.into(), site.is_constant());
        }
        Ok(result)
    }

    pub fn negate<V>(&mut self, site: &Expr<V>, number: i32) -> i32 {
        if number == i32::MIN {
            let operation = format!("-({number})");
            self.warnings
                .wrap(site, &operation, number.into(), site.is_constant());
        }
        number.wrapping_neg()
    }
}

pub fn compare<V: PartialOrd>(a: &V, operator: &str, b: &V) -> bool {
    match operator {
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        ">=" => a >= b,
        "==" => a == b,
        _ => a != b,
    }
}
