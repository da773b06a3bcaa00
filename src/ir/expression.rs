//! Expressions. Operands are evaluated left to right, and nothing converts implicitly.

use super::{Constant, FunctionId, OwnedType, Type, VariableId};
use crate::locale::Text;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

/// A program may have millions, so no kind holds more than two words.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Constant(Constant),
    Variable(VariableId),
    /// A record and the position of one of its fields.
    Field(Box<Expr>, usize),
    /// An array or a list, and an integer that is checked against its extent.
    Index(Box<Expr>, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    /// Both operands have the result's type, but for a shift's count, which is any integer.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Both operands have one scalar type. Text is compared for equality alone.
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    /// The right operand is evaluated only when it decides the result.
    Logic(LogicOp, Box<Expr>, Box<Expr>),
    /// A condition and two arms, of which one is evaluated. A chosen aggregate is not copied.
    /// The arms of an open array may be arrays of any extent.
    Select(Box<Expr>, Box<[Expr; 2]>),
    /// To this expression's type, from another. Integers wrap. These are checked: a float to an
    /// integer (it drops the fraction), an integer to `Char` (0 to 127) or to an enumeration.
    /// An integer becomes a `Bool` by not being 0. `Word` converts to and from integers.
    Convert(Box<Expr>),
    /// A 32-bit integer. Of text there is only the `Length`, in characters.
    Bound(Bound, Box<Expr>),
    /// An integer that is checked against limits.
    Within(Box<Expr>, Box<Limits>),
    /// An argument for a parameter by reference is a place, or else a value that is given one.
    Call(FunctionId, Box<[Expr]>),
    /// A call of run-time support.
    Intrinsic(&'static Intrinsic, Box<Application>),
    /// Gives a read-only local a scalar value, then evaluates the expression that uses it.
    Let(VariableId, Box<Expr>, Box<Expr>),
    /// In the value of an [`Update`](super::StmtKind::Update): what the place holds.
    Current,
}

/// The values `low` to `high`. The run-time error for any other starts with `what`.
#[derive(Clone, Debug)]
pub struct Limits {
    pub low: i64,
    pub high: i64,
    pub what: Text,
}

#[derive(Clone, Debug)]
pub struct Application {
    /// What `T` stands for in a generic helper.
    pub ty: Option<Type>,
    pub arguments: Vec<Expr>,
}

impl ExprKind {
    pub fn within(value: Expr, low: i64, high: i64, what: Text) -> Self {
        Self::Within(Box::new(value), Box::new(Limits { low, high, what }))
    }

    pub fn intrinsic(helper: &'static Intrinsic, ty: Option<Type>, arguments: Vec<Expr>) -> Self {
        Self::Intrinsic(helper, Box::new(Application { ty, arguments }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// Wraps on integers.
    Negate,
    Not,
    Complement,
    SquareRoot,
}

/// Integer arithmetic wraps. A zero divisor, a negative exponent and a count outside the width
/// are run-time errors, reported at the right operand. The bit operators also take `Bool`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    /// Keeps the sign of an integer.
    ShiftRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareOp {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicOp {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    /// The lowest index.
    First,
    /// One past the highest index.
    End,
    Length,
}

/// What the analyses and the emitter need to know of a helper in `runtime/`.
#[derive(Debug)]
pub struct Intrinsic {
    /// Its name there, without `rt_`.
    pub helper: &'static str,
    /// The first argument is passed by address. A fresh owned value is given a place that
    /// lasts to the end of the block, through its type's `rt_NAME_keep`.
    pub borrows_first: bool,
    /// It changes what the first argument names.
    pub changes_first: bool,
    /// That is a list, which it makes one longer.
    pub lengthens_first: bool,
    /// It may stop the program, and takes a line and a column after its arguments.
    pub may_fail: bool,
    pub reads_or_writes: bool,
    /// Bounds on an integer result.
    pub result: Option<(i64, i64)>,
    /// What `--annotate` says the first time that it is used.
    pub note: &'static Text,
}

impl Intrinsic {
    /// A helper that only computes a result from its arguments.
    pub const fn pure(helper: &'static str, note: &'static Text) -> Self {
        Self {
            helper,
            borrows_first: false,
            changes_first: false,
            lengthens_first: false,
            may_fail: false,
            reads_or_writes: false,
            result: None,
            note,
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span }
    }

    pub fn integer(value: i64, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Constant(Constant::Int(value)), ty, span)
    }

    /// Whether it is a conversion that some values fail.
    pub fn is_checked_conversion(&self) -> bool {
        let ExprKind::Convert(operand) = &self.kind else {
            return false;
        };
        matches!(
            (&operand.ty, &self.ty),
            (Type::Float(_), Type::Int(_)) | (_, Type::Char | Type::Enumeration(_))
        )
    }

    /// The type of the list of which this is an element, if it is one.
    pub fn list(&self) -> Option<&OwnedType> {
        match &self.kind {
            ExprKind::Index(whole, _) => match &whole.ty {
                Type::Owned(list) => Some(list),
                _ => None,
            },
            _ => None,
        }
    }

    /// The variable that this place is, or is a part of.
    pub fn root(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Variable(id) => Some(*id),
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) => whole.root(),
            _ => None,
        }
    }
}

impl BinaryOp {
    /// Whether some right operand is a run-time error, on integers.
    pub fn may_fail(self) -> bool {
        use BinaryOp::{Divide, Power, Remainder, ShiftLeft, ShiftRight};
        matches!(self, Divide | Remainder | Power | ShiftLeft | ShiftRight)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }
}

impl CompareOp {
    pub fn is_ordering(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }

    /// The comparison that gives the same answer with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            same => same,
        }
    }

    /// The comparison of integers that gives the opposite answer.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
        }
    }

    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
            Self::Equal => left == right,
            Self::NotEqual => left != right,
        }
    }
}
