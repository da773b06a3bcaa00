//! The syntax tree. A name or a literal is its span.

use crate::lang::common::parse::{self, Operator};
use crate::source::Span;

/// The definitions of each kind. A type is here wherever it was defined, since all are global.
#[derive(Debug, Default)]
pub struct File {
    pub functions: Vec<Function>,
    pub globals: Vec<Declaration>,
    pub aliases: Vec<Alias>,
    pub records: Vec<Record>,
    pub enumerations: Vec<Enumeration>,
    /// The bodies of the functions whose heads could not be read.
    pub headless: Vec<Body>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Span,
    pub parameters: Vec<Parameter>,
    pub result: Option<TypeName>,
    /// From its name to its result.
    pub head: Span,
    pub body: Body,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Span,
    pub ty: TypeName,
    pub has_ampersand: bool,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub struct Alias {
    pub name: Span,
    pub ty: TypeName,
}

#[derive(Debug)]
pub struct Record {
    pub name: Span,
    pub is_union: bool,
    pub fields: Vec<Declaration>,
    /// Some field could not be read.
    pub lacks_fields: bool,
    pub span: Span,
}

#[derive(Debug)]
pub struct Enumeration {
    pub name: Span,
    /// Each one's name, and its value if it is written.
    pub members: Vec<(Span, Option<Expr>)>,
    pub span: Span,
}

/// Of variables or of fields.
#[derive(Debug)]
pub struct Declaration {
    pub is_const: bool,
    pub is_static: bool,
    pub variables: Vec<Variable>,
    pub ty: TypeName,
    pub span: Span,
}

#[derive(Debug)]
pub struct Variable {
    pub name: Span,
    pub initialiser: Option<Initialiser>,
}

#[derive(Debug)]
pub enum Initialiser {
    Value(Expr),
    /// A constructor's values, and the span of their parentheses.
    Fields(Box<[Expr]>, Span),
}

#[derive(Debug)]
pub struct TypeName {
    pub base: Span,
    /// Outermost first. `[]` has no extent.
    pub dimensions: Vec<(Option<Extent>, Span)>,
    pub span: Span,
}

/// What stands in brackets, or after the `:` of a `for`.
#[derive(Debug)]
pub enum Extent {
    Value(Expr),
    Range(Box<Range>),
}

#[derive(Debug)]
pub struct Range {
    pub first: Expr,
    pub second: Option<Expr>,
    pub end: Expr,
}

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
    /// With the operation and the symbol of one such as `+=`.
    Assign(Expr, Option<(Operator, Span)>, Expr),
    Call(Expr),
    Print(Vec<Expr>),
    Grab(Vec<Expr>),
    If(Vec<Arm>, Option<Body>),
    /// `loop` has no condition.
    While(Option<Expr>, Body),
    For(Box<For>),
    Break,
    Continue,
    Return(Option<Expr>),
    Block(Body),
}

#[derive(Debug)]
pub struct Arm {
    pub start: u32,
    pub condition: Expr,
    pub body: Body,
}

#[derive(Debug)]
pub struct For {
    pub ty: TypeName,
    pub name: Span,
    pub contents: Extent,
    pub body: Body,
}

pub type Expr = parse::Expr<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Number,
    Text,
    Character,
    Bool(bool),
    Name,
    /// `#{x}`
    Position(Span),
    Group(Box<Expr>),
    Prefixed(Prefix, Box<Expr>),
    /// With the operator's symbol.
    Binary(Operator, Span, [Box<Expr>; 2]),
    /// With the name of the type.
    Cast(Box<Expr>, Span),
    Call(Span, Box<[Expr]>),
    Index(Box<Expr>, Box<Expr>),
    Slice(Box<Expr>, Box<Range>),
    Field(Box<Expr>, Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Minus,
    Plus,
    Not,
    Complement,
    /// `#`
    Hash,
    /// `%`
    Percent,
    /// `@`, which is `#` on the variable of a `for` over an array, and else `%`.
    At,
}

impl Range {
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        [Some(&self.first), self.second.as_ref(), Some(&self.end)]
            .into_iter()
            .flatten()
    }

    pub fn span(&self) -> Span {
        self.first.span.to(self.end.span)
    }
}

impl Extent {
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Self::Value(value) => vec![value],
            Self::Range(range) => range.parts().collect(),
        }
    }
}

impl ExprKind {
    pub fn for_each_operand<'e>(&'e self, mut visit: impl FnMut(&'e Expr)) {
        match self {
            Self::Number
            | Self::Text
            | Self::Character
            | Self::Bool(_)
            | Self::Name
            | Self::Position(_) => {}
            Self::Group(only)
            | Self::Prefixed(_, only)
            | Self::Cast(only, _)
            | Self::Field(only, _) => visit(only),
            Self::Binary(_, _, [left, right]) | Self::Index(left, right) => {
                visit(left);
                visit(right);
            }
            Self::Call(_, arguments) => arguments.iter().for_each(visit),
            Self::Slice(array, range) => {
                visit(array);
                range.parts().for_each(visit);
            }
        }
    }
}

impl Expr {
    /// What is inside any parentheses around it.
    pub fn without_parentheses(&self) -> &Self {
        match &self.kind {
            ExprKind::Group(inner) => inner.without_parentheses(),
            _ => self,
        }
    }
}
