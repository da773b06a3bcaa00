//! The programs that are generated, and their text.

use crate::harness::expression::{self, listed};
use std::fmt::{self, Display};

pub type Expr = expression::Expr<Value>;

/// The variable that reads a 0 from the input, and so hides a size or a position from bear2c.
pub const ZERO: &str = "zero";

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Value {
    Int(i32),
    Bool(bool),
    /// From position 0 up.
    Bits(Vec<bool>),
}

#[derive(Clone)]
pub enum Type {
    Int,
    Bool,
    /// Of this size.
    Bits(Expr),
}

#[derive(Clone)]
pub enum Stmt {
    Declare(Type, String, Option<Expr>),
    Assign(String, Expr),
    Set(String, Expr, Expr),
    Input(String),
    Output(Vec<Expr>),
    Block(Vec<Stmt>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    /// The first value, the condition and the step.
    For(String, [Expr; 3], Box<Stmt>),
    /// The bits and the first position, and whether it goes higher.
    ForBits(String, [Expr; 2], bool, Box<Stmt>),
    /// `repeat I while (c) do J`, with `I`, `J` or both.
    Loop(Option<Box<Stmt>>, Expr, Option<Box<Stmt>>),
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Int(number) => number.fmt(out),
            Value::Bool(truth) => truth.fmt(out),
            Value::Bits(bits) => {
                let digits = bits.iter().rev().map(|&bit| if bit { '1' } else { '0' });
                write!(out, "0b{}", String::from_iter(digits))
            }
        }
    }
}

impl Display for Stmt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Stmt::Declare(ty, name, value) => {
                match ty {
                    Type::Int => write!(out, "int {name}"),
                    Type::Bool => write!(out, "bool {name}"),
                    Type::Bits(size) => write!(out, "bits {name}[{size}]"),
                }?;
                value.iter().try_for_each(|v| write!(out, " = {v}"))?;
                write!(out, ";")
            }
            Stmt::Assign(name, value) => write!(out, "{name} = {value};"),
            Stmt::Set(name, position, bit) => write!(out, "{name}[{position}] = {bit};"),
            Stmt::Input(name) => write!(out, "input {name};"),
            Stmt::Output(items) => write!(out, "outputln {};", listed(items)),
            Stmt::Block(block) => {
                let lines: String = block.iter().map(|s| format!("\n{s}")).collect();
                write!(out, "begin{}\nend", lines.replace('\n', "\n    "))
            }
            Stmt::If(condition, then, otherwise) => {
                write!(out, "if ({condition}) {then}")?;
                otherwise.iter().try_for_each(|s| write!(out, " else {s}"))
            }
            Stmt::For(name, [first, condition, step], body) => {
                write!(out, "for ({name} = {first}; {condition}; {step}) {body}")
            }
            Stmt::ForBits(name, [bits, first], is_rising, body) => {
                let way = if *is_rising { "higher" } else { "lower" };
                write!(
                    out,
                    "forbits {bits} as {name} from {first} going {way} {body}"
                )
            }
            Stmt::Loop(before, condition, after) => {
                before.iter().try_for_each(|s| write!(out, "repeat {s} "))?;
                match after {
                    Some(after) => write!(out, "while ({condition}) do {after}"),
                    None => write!(out, "while ({condition});"),
                }
            }
        }
    }
}
