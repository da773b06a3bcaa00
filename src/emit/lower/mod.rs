//! The first pass: decides order, temporaries, checks and storage, and builds the tree of C.
//! It makes no text and frees nothing.
//!
//! Each module gives [`Lowerer`] the methods for one kind of thing. `value` explains how operands
//! keep their left-to-right order.

mod arithmetic;
mod assignment;
mod call;
mod comments;
mod constant;
mod declaration;
mod entry;
mod expression;
mod function;
mod index;
mod item;
mod loops;
mod place;
mod stack;
mod statement;
mod sweep;
mod temporary;
mod value;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Expr, Ir, Note, Performs, Stmt, Unit};
use super::{Context, Options};
use crate::Checks;
use crate::analysis::{Effects, Facts, FrameSize};
use crate::ir::{self, LoopId, Program, VariableId};
use crate::locale::Text;
use crate::source::Source;
use comments::Comments;
use function::Companions;
use index::Checked;
use item::Arrangement;
use stack::Frames;

pub struct Lowerer<'p> {
    source: &'p Source,
    options: Options<'p>,
    program: &'p Program,
    facts: &'p Facts<'p>,
    pub unit: Unit<'p>,
    file: Arrangement<'p>,
    frames: Frames,
    comments: Comments,
    companions: FxHashMap<VariableId, Companions>,
    /// The statements of the block being built.
    out: Vec<Stmt<'p>>,
    frame: Frame<'p>,
}

/// What is known only inside one function.
#[derive(Default)]
struct Frame<'p> {
    size: FrameSize,
    /// Points to the place that takes a result which is not returned by value.
    result: Option<VariableId>,
    innermost_loop: Option<LoopId>,
    /// The temporary that stands for the variable of each `Let`.
    bindings: FxHashMap<VariableId, Expr>,
    /// What the place being updated holds.
    current: Option<(Expr, Effects)>,
    is_ahead_of_loop: bool,
    /// What is being lowered may not be evaluated, so no check of it can go first.
    is_conditional: bool,
    checked: Vec<Checked<'p>>,
    /// The variables whose declarations wait for their first store.
    undeclared: FxHashSet<VariableId>,
}

impl<'p> Lowerer<'p> {
    pub fn new(context: Context<'p>) -> Self {
        let mut lowerer = Self {
            source: context.source,
            options: context.options,
            program: context.program,
            facts: context.facts,
            unit: Unit::default(),
            file: Arrangement::new(&context.program.items),
            frames: Frames::new(context.program),
            comments: Comments::share_out(context.program, context.source),
            companions: FxHashMap::default(),
            out: Vec::new(),
            frame: Frame::default(),
        };
        lowerer.list_variables();
        lowerer.list_parameters();
        lowerer
    }

    fn run(&mut self, effect: Expr) {
        self.out.push(Stmt::Do(effect));
    }

    /// Marks a call as the one that carries out an operation of the program.
    fn performing(&mut self, call: Expr, source: Ir<'p>) -> Expr {
        // Ahead of a loop that makes no round, the C does sums that the program does not.
        let is_guess = self.frame.is_ahead_of_loop && !self.facts.may_fail(source);
        if is_guess || !cfg!(debug_assertions) && !self.options.is_instrumented() {
            return call;
        }
        self.unit.performed.push(source);
        call.performing(Performs(self.unit.performed.len() as u32 - 1))
    }

    fn note(&mut self, note: Note<'p>) {
        if self.options.prints_origins() {
            self.out.push(Stmt::Note(note));
        }
    }

    fn explain(&mut self, rule: &'static Text) {
        self.note(Note::Rule(rule, None));
    }

    fn explain_of(&mut self, id: VariableId, rule: &'static Text) {
        self.note(Note::Rule(rule, Some(id)));
    }

    /// Whether an operation that might wrap or fail can be written as plain C.
    fn is_plain(&self, operation: &ir::Expr) -> bool {
        let is_safe = self.facts.ranges.is_safe(operation);
        match self.options.checks {
            // What was proved inside a loop may not hold ahead of it, as when it makes no round.
            // The only element that is read there is one that the loop's condition reads.
            Checks::Needed if self.frame.is_ahead_of_loop => {
                let is_element = matches!(operation.kind, ir::ExprKind::Index(..));
                is_safe && (is_element || self.program.evaluate(operation).is_some())
            }
            Checks::Needed => is_safe || self.unit.swept.contains(&std::ptr::from_ref(operation)),
            Checks::All => false,
            Checks::None => true,
        }
    }
}
