//! The syntax tree. A name or a literal is only a span of the source.

use crate::ir::Comment;
use crate::lang::common::parse::{self, Operator};
use crate::source::Span;

pub struct File {
    /// From `INICIO` to `FIN.`
    pub program: Body,
    pub comments: Vec<Comment>,
    /// A syntax error leaves in doubt where some definition starts or ends.
    pub has_loose_definition: bool,
}

#[derive(Default)]
pub struct Body {
    pub instructions: Vec<Instruction>,
    pub span: Span,
}

pub struct Instruction {
    pub kind: InstructionKind,
    pub span: Span,
}

pub enum InstructionKind {
    Declare(Typed, Expr),
    Assign(Span, Expr),
    AssignElement(Element, Expr),
    /// The parts that `+` joins.
    Show(Vec<Expr>),
    Add(Expr, Span),
    Remove(Element),
    Clear(Span),
    Call(Span, Vec<Expr>),
    Return(Option<Expr>),
    If(Box<Conditional>),
    While(Expr, Body),
    Define(Box<Definition>),
    /// The blocks of a head that has a syntax error.
    Unread(Vec<Body>),
    /// The body of a definition whose head has one.
    UnreadDefinition(Body),
}

/// `lista[index]`, where it is changed.
pub struct Element {
    pub list: Span,
    pub index: Box<Expr>,
    pub span: Span,
}

pub struct Conditional {
    pub condition: Expr,
    pub then: Body,
    pub otherwise: Option<Body>,
}

/// A function, or with no result a procedure.
pub struct Definition {
    pub header: Header,
    pub body: Body,
}

pub struct Header {
    pub result: Option<TypeName>,
    pub name: Span,
    pub parameters: Vec<Typed>,
}

pub struct Typed {
    pub ty: TypeName,
    pub name: Span,
}

#[derive(Clone, Copy)]
pub struct TypeName {
    pub word: Span,
    /// What stands between `<` and `>`.
    pub element: Option<Span>,
}

pub type Expr = parse::Expr<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Number,
    Text,
    Bool(bool),
    /// `vacia`
    Empty,
    Variable,
    Group(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Span, [Box<Expr>; 2]),
    /// The subject of `entre`, and its two ends.
    Between(Box<[Expr; 3]>),
    Index(Box<Expr>, Box<Expr>),
    Call(Span, Vec<Expr>),
}
