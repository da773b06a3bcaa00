//! Statements. Their spans place the comments in the C and tie its lines to the source's.

use smallvec::SmallVec;

use super::{CompareOp, Expr, VariableId};
use crate::source::Span;

/// A scope. Its span runs from its opening brace to its closing one, where it has them.
#[derive(Debug, Default)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub span: Span,
}

/// Statements that come from one instruction of the source all have its span.
#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    /// Without a value, all bytes are zero (and text is empty) each time that it runs.
    Declare(VariableId, Option<Expr>),
    /// Pairs of a place and a value: the places are found, then the values are evaluated, then
    /// they are stored, each from left to right. Aggregates are copied.
    Assign(SmallVec<[(Expr, Expr); 1]>),
    /// Finds a scalar place once, and stores a value that uses [`Current`](super::ExprKind).
    Update(Expr, Expr),
    /// Stores a scalar in every element of an array, through all its dimensions.
    Fill(Expr, Expr),
    /// Evaluates for the sake of calls and checks, and drops the value.
    Evaluate(Expr),
    /// Reads the next word of the input (or character, for a `Char`) into a place.
    Read(Expr),
    /// Evaluates every value, then writes them. An owned one goes to its `rt_NAME_write`.
    Write(Vec<Expr>),
    /// The first arm whose condition holds, or else the last block.
    If(Vec<Arm>, Option<Block>),
    Loop(Box<Loop>),
    Break(LoopId),
    Continue(LoopId),
    /// An owned value must be a fresh one, or a local variable, which is then handed over.
    Return(Option<Expr>),
    Block(Block),
}

#[derive(Debug)]
pub struct Arm {
    /// Where its keywords start.
    pub start: u32,
    pub condition: Expr,
    pub body: Block,
}

/// Tells a loop from every other in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoopId(pub u32);

#[derive(Debug)]
pub struct Loop {
    pub id: LoopId,
    pub label: Option<String>,
    pub kind: LoopKind,
    pub body: Block,
}

/// A loop declares its own variable.
#[derive(Debug)]
pub enum LoopKind {
    While(Expr),
    /// Tests its condition after each round.
    DoWhile(Expr),
    Count(Count),
    /// The variable names each element of the array in turn. The array is found once.
    Each(VariableId, Expr),
    /// C's own `for`: the variable starts as `first`, and takes `next` after each round.
    Stepped {
        variable: VariableId,
        first: Expr,
        condition: Expr,
        next: Expr,
    },
}

/// Counts a read-only integer towards `end`, and never wraps. The three expressions have the
/// variable's type and are evaluated once, in this order.
#[derive(Debug)]
pub struct Count {
    pub variable: VariableId,
    pub first: Expr,
    /// 1 when left out. Never 0; a negative step counts down.
    pub step: Option<Expr>,
    pub end: Expr,
    pub includes_end: bool,
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Self {
        Self { kind, span }
    }
}

impl StmtKind {
    pub fn assign(place: Expr, value: Expr) -> Self {
        Self::Assign([(place, value)].into())
    }
}

impl Count {
    /// How a counter that rises compares with the end in every round.
    pub fn upward_test(&self) -> CompareOp {
        if self.includes_end {
            CompareOp::LessOrEqual
        } else {
            CompareOp::Less
        }
    }
}

impl LoopKind {
    pub fn variable(&self) -> Option<VariableId> {
        match self {
            Self::While(_) | Self::DoWhile(_) => None,
            Self::Count(Count { variable, .. })
            | Self::Each(variable, _)
            | Self::Stepped { variable, .. } => Some(*variable),
        }
    }
}
