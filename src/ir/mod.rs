//! The typed program that every front end builds: names resolved, every operation explicit.
//! It says what a program means, in no language's words; [`Vocabulary`] carries those.

mod constant;
mod expression;
mod statement;
mod types;
mod vocabulary;
mod walk;

pub use constant::Constant;
pub use expression::{
    Application, BinaryOp, Bound, CompareOp, Expr, ExprKind, Intrinsic, Limits, LogicOp, UnaryOp,
};
pub use statement::{Arm, Block, Count, Loop, LoopId, LoopKind, Stmt, StmtKind};
pub use types::{
    Enumeration, Extent, Field, FloatType, IntType, Layout, MAX_TYPE_SIZE, Member, OwnedType,
    Record, Type,
};
pub use vocabulary::Vocabulary;

use crate::source::Span;

/// A whole program, free of errors.
#[derive(Debug, Default)]
pub struct Program {
    pub records: Vec<Record>,
    pub enumerations: Vec<Enumeration>,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The top-level definitions in source order. One may use another that comes later.
    pub items: Vec<Item>,
    /// Gives the globals that have no constant initialiser their values, before `entry` runs.
    pub startup: Vec<Stmt>,
    /// Takes nothing, or the command's arguments as an open array of text. An integer result
    /// is the exit status.
    pub entry: FunctionId,
    /// In source order.
    pub comments: Vec<Comment>,
}

#[derive(Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ItemKind {
    Record(RecordId),
    Enumeration(EnumerationId),
    /// The initialiser is a constant expression. Without one, all bytes are zero.
    Global(VariableId, Option<Expr>),
    Prototype(FunctionId),
    Function(FunctionId),
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// With its delimiters.
    pub span: Span,
    /// Without them.
    pub text: Span,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub name_span: Span,
    pub parameters: Vec<VariableId>,
    /// Reaching the end of a function whose result is not `Void` is a run-time error.
    pub result: Type,
    pub body: Block,
    /// The front end wrote it, and the source does not have it.
    pub is_made_up: bool,
}

#[derive(Debug)]
pub struct Variable {
    pub name: String,
    /// Its name in the declaration. Empty for a variable that a front end made up.
    pub span: Span,
    pub ty: Type,
    pub storage: Storage,
    /// It names another place. Holds for every parameter that is a record or an array, and
    /// for the variable of [`LoopKind::Each`].
    pub by_reference: bool,
    /// Nothing changes it once it has its value.
    pub read_only: bool,
    /// The value of a read-only scalar whose initialiser is a constant expression.
    pub constant: Option<Constant>,
    /// How many bits of a [`Type::Word`] the program uses.
    pub bits: u8,
    /// What its language calls its type, where the [`Vocabulary`] cannot tell.
    pub type_name: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Global,
    /// Declared in a block, with a constant initialiser or none, and kept between calls.
    Static,
    Local,
    Parameter,
}

impl Variable {
    pub fn new(name: impl Into<String>, span: Span, ty: Type, storage: Storage) -> Self {
        Self {
            name: name.into(),
            span,
            ty,
            storage,
            by_reference: false,
            read_only: false,
            constant: None,
            bits: 0,
            type_name: None,
        }
    }

    /// Whether one copy serves the whole run, so that a call may change it.
    pub fn outlives_calls(&self) -> bool {
        matches!(self.storage, Storage::Global | Storage::Static)
    }
}

/// A name without the marks that can only end one, such as the `?` of `par?`.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(['?', '!'])
}

/// Defines an index into one of the program's tables, so that `program[id]` finds the entry.
macro_rules! table_index {
    ($id:ident, $table:ident, $entry:ty) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Program {
            type Output = $entry;

            fn index(&self, id: $id) -> &$entry {
                &self.$table[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$table[id.index()]
            }
        }
    };
}

table_index!(RecordId, records, Record);
table_index!(EnumerationId, enumerations, Enumeration);
table_index!(VariableId, variables, Variable);
table_index!(FunctionId, functions, Function);

impl Program {
    /// In source order.
    pub fn globals(&self) -> impl Iterator<Item = VariableId> {
        self.items.iter().filter_map(|item| match item.kind {
            ItemKind::Global(id, _) => Some(id),
            _ => None,
        })
    }

    pub fn add_variable(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }
}
