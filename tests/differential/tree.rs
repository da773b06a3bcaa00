//! The syntax tree of generated programs. It holds names, not resolved variables, so the
//! interpreter applies the scope rules by itself.

use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Dialect {
    Bear,
    Bb,
}

pub type Name = Rc<str>;

#[derive(Clone, PartialEq)]
pub enum Type {
    Bool,
    Char,
    /// With its width in bits, as for `Float`.
    Int(u32),
    Float(u32),
    /// BB's `string`. It counts as a scalar, since it goes by value.
    Text,
    Array(Rc<Array>),
    Record(Rc<Record>),
}

pub const INT: Type = Type::Int(32);

#[derive(Clone, PartialEq)]
pub struct Array {
    pub element: Type,
    pub low: i64,
    pub length: i64,
    /// A parameter that takes any bounds. `low` and `length` are then what the generator expects
    /// of the shortest argument; the interpreter goes by the real one.
    pub open: bool,
}

#[derive(PartialEq)]
pub struct Record {
    pub name: Name,
    pub is_union: bool,
    pub fields: Vec<(Name, Type)>,
}

impl Type {
    pub fn is_scalar(&self) -> bool {
        !matches!(self, Type::Array(_) | Type::Record(_))
    }

    pub fn is_int(&self) -> bool {
        matches!(self, Type::Int(_))
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Type::Float(_))
    }

    pub fn is_text(&self) -> bool {
        *self == Type::Text
    }

    pub fn as_array(&self) -> Option<&Array> {
        match self {
            Type::Array(array) => Some(array),
            _ => None,
        }
    }

    /// The width of a scalar.
    pub fn bits(&self) -> u32 {
        match self {
            Type::Int(bits) | Type::Float(bits) => *bits,
            Type::Text => 64,
            _ => 8,
        }
    }

    /// The least and greatest values of an integer type.
    pub fn limits(&self) -> (i64, i64) {
        let unused = 64 - self.bits();
        (i64::MIN >> unused, i64::MAX >> unused)
    }

    /// The type in which an operator works on operands of these two types.
    pub fn promoted(&self, other: &Type) -> Type {
        let rank = |ty: &Type| (ty.is_float(), ty.bits());
        if rank(other) > rank(self) {
            other
        } else {
            self
        }
        .clone()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    Xor,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

pub const COMPARISONS: [Op; 6] = [
    Op::Less,
    Op::AtMost,
    Op::Greater,
    Op::AtLeast,
    Op::Equal,
    Op::Unequal,
];

#[derive(Clone)]
pub struct Expr {
    pub ty: Type,
    pub kind: Kind,
    /// In source order, which is also the order of evaluation.
    pub operands: Vec<Expr>,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// An integer, a character's code, or 0 or 1 for a boolean.
    Whole(i64),
    Real(f64),
    Text(Name),
    Variable(Name),
    Index,
    Field(Name),
    Call(Name),
    Negate,
    Not,
    Complement,
    Sqrt,
    Convert,
    Length,
    Binary(Op),
    Select,
    /// BB's `#x`: the index that the loop over an array has reached.
    Position(Name),
    /// BB's constructor, with a value for each field. It stands only in a declaration.
    Construct,
}

pub type Block = Vec<Stmt>;

#[derive(Clone)]
pub struct Declaration {
    pub constant: bool,
    pub ty: Type,
    pub names: Vec<Name>,
    /// One for each name, or none.
    pub values: Vec<Expr>,
}

#[derive(Clone)]
pub enum Stmt {
    Declare(Declaration),
    /// BB's `static` local.
    Static(Declaration),
    Assign(Vec<Expr>, Vec<Expr>),
    /// BB's compound assignment; in Bear only `++` and `--`.
    Update(Expr, Op, Expr),
    /// With the integers that are most worth giving it as input, or the length of a string.
    Read(Expr, Vec<i64>),
    Write(Expr),
    Call(Name, Vec<Expr>),
    If(Expr, Block, Block),
    Loop(Option<Name>, Head, Block),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<Expr>),
    Scope(Block),
}

#[derive(Clone)]
pub enum Head {
    While(Expr),
    /// Bear's `para`: the first value, an optional step, and the last value.
    Count(Name, Vec<Expr>),
    /// BB's range: the first value, an optional second one, and the end, which is left out.
    Range(Name, Vec<Expr>),
    /// Bear's `para x en`: the variable is the element itself.
    Elements(Name, Expr),
    /// BB's `for` over an array, with the two ends of a slice or none: the variable is a copy.
    Copies(Name, Expr, Vec<Expr>),
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Name,
    pub ty: Type,
    /// Marked as a reference in the source. Arrays and records are references anyway.
    pub by_reference: bool,
}

#[derive(Clone)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: Block,
}

#[derive(Clone)]
pub struct Program {
    pub dialect: Dialect,
    pub records: Vec<Rc<Record>>,
    pub globals: Vec<Declaration>,
    /// The last one is where the program starts.
    pub functions: Vec<Function>,
    /// The global, read from the input, whose value lets one of the traps run.
    pub switch: Name,
    /// The traps are numbered from 1 to this.
    pub traps: i64,
}

impl Program {
    pub fn entry(&self) -> &Function {
        self.functions.last().expect("a program has an entry")
    }
}
