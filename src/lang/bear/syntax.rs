//! The syntax tree of a Bear program. A name or a literal is only the span that spells it.

use crate::ir::{BinaryOp, Comment};
use crate::lang::common::parse::{self, Operator};
use crate::source::Span;

#[derive(Debug)]
pub struct File {
    pub definitions: Vec<Definition>,
    pub comments: Vec<Comment>,
}

#[derive(Debug)]
pub struct Definition {
    pub kind: DefinitionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum DefinitionKind {
    Variables(Declaration),
    Record(Record),
    Function(Function),
    /// The body of a definition whose head has a syntax error.
    Unread(Body),
}

/// A pardo or a grizzli.
#[derive(Debug)]
pub struct Record {
    pub name: Span,
    pub is_union: bool,
    /// `None` where it is only announced.
    pub fields: Option<Vec<Declaration>>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Span,
    pub parameters: Vec<Parameter>,
    pub result: TypeName,
    /// `None` in a prototype.
    pub body: Option<Body>,
}

#[derive(Debug)]
pub struct Parameter {
    /// Its `^`, if it has one.
    pub caret: Option<Span>,
    pub ty: TypeName,
    pub name: Span,
}

/// Of variables, constants or fields.
#[derive(Debug)]
pub struct Declaration {
    pub is_const: bool,
    pub ty: TypeName,
    pub names: Vec<Span>,
    pub values: Vec<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct TypeName {
    /// Each `cueva [size] de`, outermost first.
    pub dimensions: Vec<Dimension>,
    pub base: Span,
}

#[derive(Debug)]
pub struct Dimension {
    pub size: Option<Expr>,
    pub span: Span,
}

/// Instructions in braces, or a single one.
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
    /// The places, and their values.
    Assign(Vec<Expr>, Vec<Expr>),
    /// `++` adds and `--` subtracts.
    Step(Expr, BinaryOp),
    Call(Call),
    Return(Option<Expr>),
    Jump {
        keyword: Span,
        leaves_loop: bool,
        label: Option<Span>,
    },
    /// A `si` with each `sino si` after it, and the last `sino`.
    If(Vec<Arm>, Option<Body>),
    Loop(Box<Loop>),
    Block(Body),
}

#[derive(Debug)]
pub struct Arm {
    pub start: u32,
    pub condition: Expr,
    pub body: Body,
}

#[derive(Debug)]
pub struct Loop {
    pub label: Option<Span>,
    pub head: LoopHead,
    pub body: Body,
}

#[derive(Debug)]
pub enum LoopHead {
    While(Expr),
    Count {
        variable: Span,
        first: Expr,
        step: Option<Expr>,
        last: Expr,
    },
    Each {
        variable: Span,
        array: Expr,
    },
}

/// Of a function of the program, or of one that the language provides.
#[derive(Debug)]
pub struct Call {
    pub name: Span,
    pub arguments: Box<[Expr]>,
}

pub type Expr = parse::Expr<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Number,
    Character,
    Text,
    Bool(bool),
    Variable,
    Member {
        whole: Box<Expr>,
        /// Its `->` or `.`
        operator: Span,
        field: Span,
    },
    Index(Box<Expr>, Box<Expr>),
    Call(Call),
    /// In parentheses.
    Group(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary {
        operator: Operator,
        symbol: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// A condition and its two arms.
    Select(Box<[Expr; 3]>),
}

impl TypeName {
    pub fn span(&self) -> Span {
        let first = self.dimensions.first();
        first.map_or(self.base, |dimension| dimension.span.to(self.base))
    }
}

impl Expr {
    /// What is inside any parentheses around it.
    pub fn ungrouped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}

impl ExprKind {
    pub fn for_each_operand(&self, mut visit: impl FnMut(&Expr)) {
        match self {
            Self::Number | Self::Character | Self::Text | Self::Bool(_) | Self::Variable => {}
            Self::Member { whole: only, .. }
            | Self::Group(only)
            | Self::Negate(only)
            | Self::Not(only) => visit(only),
            Self::Index(left, right) | Self::Binary { left, right, .. } => {
                visit(left);
                visit(right);
            }
            Self::Call(call) => call.arguments.iter().for_each(visit),
            Self::Select(parts) => parts.iter().for_each(visit),
        }
    }
}
