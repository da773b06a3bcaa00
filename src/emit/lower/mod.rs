//! Decides what C to write for each part of the IR, and builds the tree of it.
//!
//! One [`Lowerer`] goes through the program once. Each module here gives it the methods for one
//! kind of thing; `order` explains how operands keep their left-to-right order.

mod access;
mod arithmetic;
mod assignment;
mod call;
mod comments;
mod comparison;
mod constant;
mod declaration;
mod entry;
mod enumeration;
mod expression;
mod function;
mod item;
mod loops;
mod needs;
mod notes;
mod order;
mod place;
mod scope;
mod statement;
mod sweep;
mod types;
mod wording;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Options;
use super::c::code::Code;
use super::c::layout::Provenance;
use super::c::tree::Node;
use super::names::{Locals, Names};
use super::runtime::Runtime;
use crate::Checks;
use crate::analysis::Facts;
use crate::diagnostic::{Report, codes};
use crate::ir::{Expr, Program, Type, VariableId, Vocabulary};
use crate::source::Source;
use comments::Comments;
use item::Items;
use needs::Needs;
use notes::Notes;
use order::Operand;
use scope::Scopes;

/// Each way out of a block frees all that its variables own, so many of both could make the C
/// grow with the square of the source.
const MOST_RELEASES: usize = 1_000_000;

pub struct Lowered {
    pub definitions: Vec<Node>,
    pub origins: Vec<Provenance>,
    pub runtime: Runtime,
    pub needs: Needs,
}

/// How much the C does with a variable, which decides whether a compiler calls it unused.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Usage {
    Unused,
    Assigned,
    Read,
}

/// The extra parameters that travel with an open array.
#[derive(Clone, Default)]
struct Companions {
    length: String,
    first: Option<String>,
    length_is_used: bool,
    first_is_used: bool,
}

struct Lowerer<'p> {
    program: &'p Program,
    facts: &'p Facts<'p>,
    source: &'p Source,
    words: &'static Vocabulary,
    options: Options,
    names: Names,
    runtime: Runtime,
    needs: Needs,
    notes: Notes,
    comments: Comments,
    items: Items,
    usage: Vec<Usage>,
    /// How many statements have been written that free a variable.
    releases: usize,
    /// The nodes of the block being built.
    out: Vec<Node>,
    // The rest belongs to the current function.
    locals: Locals,
    scopes: Scopes,
    companions: FxHashMap<VariableId, Companions>,
    /// Loop counters that are wider in C than in the source.
    widened: Vec<VariableId>,
    /// The largest temporary that may go on the stack.
    frame_budget: u64,
    /// The accesses that were checked ahead of their loop.
    swept: FxHashSet<*const Expr>,
    is_ahead_of_loop: bool,
    /// What the place being updated holds.
    current: Option<Operand<'p>>,
}

pub fn lower<'p>(
    program: &'p Program,
    facts: &'p Facts<'p>,
    source: &'p Source,
    words: &'static Vocabulary,
    options: Options,
) -> Result<Lowered, Box<Report>> {
    let mut lowerer = Lowerer {
        program,
        facts,
        source,
        words,
        options,
        names: Names::assign(program, words),
        runtime: Runtime::new(words, source.name()),
        needs: Needs::default(),
        notes: Notes::new(options),
        comments: Comments::share_out(program, source),
        items: Items::new(program),
        usage: vec![Usage::Unused; program.variables.len()],
        releases: 0,
        out: Vec::new(),
        locals: Locals::default(),
        scopes: Scopes::default(),
        companions: FxHashMap::default(),
        widened: Vec::new(),
        frame_budget: 0,
        swept: FxHashSet::default(),
        is_ahead_of_loop: false,
        current: None,
    };
    let definitions = lowerer.definitions();
    if lowerer.releases > MOST_RELEASES {
        let message = format!(
            "the program is too long: its variables would be freed in more than {MOST_RELEASES} places"
        );
        let report = Report::new(codes::TOO_LONG, program[program.entry].name_span, message);
        return Err(report
            .help("split the functions that have many large variables and many ways out")
            .into());
    }
    Ok(Lowered {
        definitions,
        origins: lowerer.notes.origins,
        runtime: lowerer.runtime,
        needs: lowerer.needs,
    })
}

impl Lowerer<'_> {
    fn statement_line(&mut self, text: impl Into<String>) {
        self.out.push(Node::Statement(text.into()));
    }

    /// Whether an operation that might wrap or fail can be written as plain C.
    fn is_plain(&self, operation: &Expr) -> bool {
        match self.options.checks {
            Checks::Needed if self.is_ahead_of_loop => {
                self.program.evaluate(operation).is_some() && self.facts.ranges.is_safe(operation)
            }
            Checks::Needed => self.facts.ranges.is_safe(operation) || self.is_swept(operation),
            Checks::All => false,
            Checks::None => true,
        }
    }

    fn is_swept(&self, access: &Expr) -> bool {
        self.swept.contains(&std::ptr::from_ref(access))
    }

    /// A call of a helper. `ty` is what its `T` stands for.
    fn helper(&mut self, name: &str, ty: &Type, arguments: &[&str]) -> Code {
        Code::call(self.runtime.helper(name, ty), arguments)
    }

    /// The line and the column that a helper reports when it fails, as two arguments.
    fn position(&self, offset: u32) -> String {
        let position = self.source.position(offset);
        format!("{}, {}", position.line, position.column)
    }

    fn name_of(&self, id: VariableId) -> &str {
        &self.names.variables[id.index()]
    }
}
