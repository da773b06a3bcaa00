//! A variable's value, and its text in a form that is the same for every language.

use std::fmt::{self, Display};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Char(u8),
    Int(i64),
    /// One of 32 bits is held widened.
    Float(f64),
    /// The name of an enum's member. A value that has none is an `Int`.
    Member(String),
    Text(String),
    /// From position 0 up.
    Bits(Vec<bool>),
    /// Of a struct or a union.
    Fields(Vec<(String, Value)>),
    /// The first index and the elements, of an array or a list.
    Elements(i64, Vec<Value>),
}

/// Such as `{name: "Ana", marks: [1, 2], mask: 0b01}`.
impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Bool(truth) => truth.fmt(out),
            Value::Char(byte) => write!(out, "'{}'", byte.escape_ascii()),
            Value::Int(number) => number.fmt(out),
            Value::Float(number) => write!(out, "{number:?}"),
            Value::Member(name) => name.fmt(out),
            Value::Text(text) => write!(out, "{text:?}"),
            Value::Bits(bits) => {
                let digits = bits.iter().rev().map(|&bit| if bit { '1' } else { '0' });
                write!(out, "0b{}", String::from_iter(digits))
            }
            Value::Fields(fields) => {
                let fields = fields
                    .iter()
                    .map(|(name, value)| format!("{name}: {value}"));
                write!(out, "{{{}}}", Vec::from_iter(fields).join(", "))
            }
            Value::Elements(_, elements) => {
                let elements = elements.iter().map(Value::to_string);
                write!(out, "[{}]", Vec::from_iter(elements).join(", "))
            }
        }
    }
}
