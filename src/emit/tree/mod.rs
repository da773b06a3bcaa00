//! The tree of C that the passes hand on. A variable is an id, declared in one block, and every
//! expression has its type in C. Nothing here is text, or has its final name.

mod expression;
mod types;
mod walk;

pub use expression::{Expr, Op, Performs};
pub use types::CType;
pub use walk::Event;

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::ir::{self, EnumerationId, FunctionId, LoopId, RecordId, Type, VariableId};
use crate::locale::Text;
use crate::source::Span;

/// An expression of the program, not of C.
pub type Ir<'p> = &'p ir::Expr;

/// One C file, without its run-time support.
#[derive(Default)]
pub struct Unit<'p> {
    /// Those of the part of the file that the passes are working on.
    pub definitions: Vec<Stmt<'p>>,
    /// The program's own, under their ids in the IR, and then those that the emitter adds.
    pub variables: Vec<Variable<'p>>,
    /// The parameters and the result of each function in C.
    pub parameters: Vec<Vec<VariableId>>,
    pub results: Vec<Type>,
    pub inline: FxHashSet<FunctionId>,
    /// The accesses that are checked ahead of their loop.
    pub swept: FxHashSet<*const ir::Expr>,
    /// Those for which the check of another stands.
    pub implied: FxHashSet<*const ir::Expr>,
    /// Those that calls carry out, if the verifier or the instruments will ask.
    pub performed: Vec<Ir<'p>>,
    pub needs: BTreeSet<Need>,
    /// How many the release pass has written.
    pub releases: usize,
    /// How many of the first variables it has found to own nothing.
    pub non_owners: usize,
    /// How often the C so far reads each variable, as the pass on unused ones counts.
    pub reads: Vec<i32>,
}

/// Something in the code that the top of the file must provide for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    EndlessRecursion,
    /// Compilers may warn that a comparison which the emitter adds always gives the same answer.
    FixedComparison,
    /// Text that is not ASCII may reach the console.
    Unicode,
    Float,
    FloatSum,
    FloatProduct,
    /// A `while` that may go on for ever in silence.
    EndlessWhile,
    /// The same, of a `for`.
    EndlessFor,
}

#[derive(Clone)]
pub struct Variable<'p> {
    /// What it would like to be called.
    pub name: Cow<'p, str>,
    /// The program has no such variable, so its name gives way to every other.
    pub is_made_up: bool,
    pub storage: Storage,
    pub ty: CType,
    /// One for each fixed dimension of `ty`.
    pub lengths: Vec<Expr>,
    pub is_const: bool,
    pub points_to_const: bool,
    /// The value that it has to itself, which is on the heap if `ty` is a pointer. A reference
    /// has none.
    pub holds: Option<Type>,
    /// A function may change it through a reference.
    pub is_lent: bool,
    /// It counts as a user of the texts in it. The release pass decides.
    pub counts_texts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Automatic,
    Parameter,
    /// Automatic, but not used past the end of its instruction.
    Temporary,
    Static,
    /// An `enum` of one member, the only named constant that can size an array.
    Constant,
}

/// What a variable must give back when it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resource {
    Heap,
    OwnedValue,
    Texts,
}

pub enum Stmt<'p> {
    Do(Expr),
    Declare(VariableId, Option<Expr>),
    Return(Option<Expr>),
    Jump(Jump),
    /// A jump whose loop is not the innermost.
    Goto(Jump),
    If(Vec<Arm<'p>>, Option<Box<Block<'p>>>),
    /// With the program's loop, unless the emitter adds it.
    Loop(Option<&'p ir::Loop>, Box<Head>, Box<Block<'p>>),
    Block(Block<'p>),
    /// The temporaries declared so far in this block have had their last use.
    EndOfInstruction,
    /// The call that gives back one resource of a variable.
    Release(VariableId, Resource, Expr),
    /// Keeps the next function from being inlined.
    NoInline,
    /// Without a body, a prototype.
    Function(FunctionId, Option<Block<'p>>),
    /// C's `main`, with its parameters.
    Main(Vec<VariableId>, Box<Block<'p>>),
    Record(RecordId, Block<'p>),
    /// A field by its position, with the lengths of its dimensions.
    Field(RecordId, usize, Vec<Expr>),
    Enumeration(EnumerationId, Block<'p>),
    Member(EnumerationId, usize),
    /// Where the lines that follow come from, if not from the emitter, and whether to quote it.
    Origin(Option<Span>, bool),
    /// A decision behind the lines of the last origin.
    Note(Note<'p>),
    /// Neighbouring comments of the program, and whether they end the line before.
    Comment(&'p [ir::Comment], bool),
    /// A comment of the emitter's that ends the line before. It quotes the expression at `{code}`.
    Remark(&'static Text, Option<Ir<'p>>),
    Blank,
}

#[derive(Clone, Copy)]
pub enum Note<'p> {
    /// In its sentence, `{name}` is the variable, and other words in braces are the language's.
    Rule(&'static Text, Option<VariableId>),
    /// These tell what the range analysis found.
    Index(Ir<'p>),
    Checked(Ir<'p>),
    Wraps(Ir<'p>),
    Plain(Ir<'p>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Jump {
    Break(LoopId),
    Continue(LoopId),
}

#[derive(Default)]
pub struct Block<'p> {
    pub statements: Vec<Stmt<'p>>,
    /// Where the source closes it.
    pub end: Option<Span>,
}

pub struct Arm<'p> {
    /// The origin and the notes of an `else if`.
    pub lead: Vec<Stmt<'p>>,
    pub test: Expr,
    pub body: Block<'p>,
}

pub enum Head {
    While(Expr),
    DoWhile(Expr),
    /// Its variable, with the first value, the condition and the step.
    For(VariableId, [Expr; 3]),
}

impl<'p> Unit<'p> {
    pub fn add_variable(&mut self, variable: Variable<'p>) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }

    pub fn call(&self, id: FunctionId, arguments: Vec<Expr>) -> Expr {
        let result = self.results[id.index()].clone();
        Expr::new(Op::Call(id, Performs::NOTHING), arguments, result)
    }

    pub fn source_of(&self, performs: Performs) -> Option<Ir<'p>> {
        self.performed.get(performs.0 as usize).copied()
    }

    pub fn variable(&self, id: VariableId) -> Expr {
        Expr::new(Op::Variable(id), [], self[id].ty.clone())
    }
}

impl<'p> std::ops::Index<VariableId> for Unit<'p> {
    type Output = Variable<'p>;

    fn index(&self, id: VariableId) -> &Variable<'p> {
        &self.variables[id.index()]
    }
}

impl std::ops::IndexMut<VariableId> for Unit<'_> {
    fn index_mut(&mut self, id: VariableId) -> &mut Self::Output {
        &mut self.variables[id.index()]
    }
}

impl<'p> Variable<'p> {
    /// A pointer starts out as a reference, and any other holds its own value.
    pub fn new(name: impl Into<Cow<'p, str>>, storage: Storage, ty: CType) -> Self {
        Self {
            name: name.into(),
            storage,
            holds: (!ty.is_pointer).then(|| ty.value.clone()),
            ty,
            lengths: Vec::new(),
            is_made_up: true,
            is_const: false,
            points_to_const: false,
            is_lent: false,
            counts_texts: false,
        }
    }

    /// In the order in which it takes them.
    pub fn resources(&self) -> impl Iterator<Item = Resource> + use<> {
        let holds = self.holds.as_ref();
        let is_owned = matches!(holds, Some(Type::Owned(_))) && self.storage != Storage::Parameter;
        let all = [
            (Resource::Heap, holds.is_some() && self.ty.is_pointer),
            (Resource::OwnedValue, is_owned),
            (
                Resource::Texts,
                self.counts_texts && self.storage != Storage::Static,
            ),
        ];
        all.into_iter().filter(|one| one.1).map(|one| one.0)
    }
}

impl<'p> From<Vec<Stmt<'p>>> for Block<'p> {
    fn from(statements: Vec<Stmt<'p>>) -> Self {
        let end = None;
        Self { statements, end }
    }
}

impl Head {
    pub fn variable(&self) -> Option<VariableId> {
        match self {
            Self::For(id, _) => Some(*id),
            _ => None,
        }
    }

    pub fn clauses(&self) -> &[Expr] {
        match self {
            Self::While(only) | Self::DoWhile(only) => std::slice::from_ref(only),
            Self::For(_, all) => all,
        }
    }
}

impl<'p> Stmt<'p> {
    pub fn when(test: Expr, statements: Vec<Self>) -> Self {
        let (lead, body) = (Vec::new(), statements.into());
        Self::If(vec![Arm { lead, test, body }], None)
    }

    /// Whether it belongs with the line before it, so that nothing may come between them.
    pub fn trails(&self) -> bool {
        matches!(
            self,
            Self::Comment(_, true) | Self::Remark(..) | Self::Note(_)
        )
    }
}
