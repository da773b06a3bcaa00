//! The syntax tree of a Bitiondo program. A name or a literal is only the span that spells it.

use crate::ir::Comment;
use crate::lang::common::parse::{self, Operator};
use crate::source::Span;

#[derive(Debug)]
pub struct File {
    pub program: Body,
    /// From its `begin` to its `end`.
    pub span: Span,
    pub comments: Vec<Comment>,
}

/// What `begin` and `end` hold, or a single instruction.
#[derive(Debug, Default)]
pub struct Body {
    pub instructions: Vec<Instruction>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Instruction {
    pub kind: InstructionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum InstructionKind {
    Declare(Box<Declaration>),
    Assign {
        name: Span,
        /// Of the one bit that changes.
        position: Option<Box<Expr>>,
        value: Expr,
    },
    Input(Span),
    Output {
        items: Vec<Expr>,
        ends_line: bool,
    },
    /// An `if` with each `else if` after it, and the last `else`.
    If(Vec<Arm>, Option<Body>),
    For(Box<For>, Body),
    ForBits(Box<ForBits>, Body),
    Repeat(Box<Repeat>),
    Block(Body),
}

#[derive(Debug)]
pub struct Declaration {
    pub ty: Span,
    pub name: Span,
    pub size: Option<Box<Expr>>,
    pub value: Option<Expr>,
}

#[derive(Debug)]
pub struct Arm {
    pub start: u32,
    /// Nothing after a syntax error.
    pub condition: Option<Expr>,
    pub body: Body,
}

#[derive(Debug)]
pub struct For {
    pub variable: Span,
    pub first: Expr,
    pub condition: Expr,
    pub step: Expr,
}

#[derive(Debug)]
pub struct ForBits {
    pub bits: Expr,
    pub variable: Span,
    pub first: Expr,
    pub goes_higher: bool,
}

/// `repeat before while (condition) do after`, which has at least one of its bodies.
#[derive(Debug, Default)]
pub struct Repeat {
    pub before: Option<Body>,
    /// Nothing after a syntax error.
    pub condition: Option<Expr>,
    /// From `while` to the end of the condition.
    pub test: Span,
    pub after: Option<Body>,
}

pub type Expr = parse::Expr<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Number,
    Bits,
    Text,
    Bool(bool),
    Variable,
    /// A bits and a position.
    Bit(Box<Expr>, Box<Expr>),
    /// In parentheses.
    Group(Box<Expr>),
    /// One of `-`, `!`, `~`, `$` and `@`.
    Prefix(char, Box<Expr>),
    Binary {
        operator: Operator,
        symbol: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
}
