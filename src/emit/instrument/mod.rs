//! Adds what a diagnosed or a traced run needs, as ordinary nodes of the tree. It changes nothing
//! that the program does. `runtime/diagnose.c` and `runtime/trace.c` have the helpers.

mod calls;
mod description;
mod interrupts;
mod operations;
mod reviews;
mod steps;
mod stores;

use std::mem::take;

use rustc_hash::FxHashMap;

use super::Context;
use super::tree::{Block, Expr, Stmt, Storage, Unit, Variable};
use crate::Watch;
use crate::diagnostic;
use crate::ir::{FunctionId, VariableId};
use crate::source::Span;
use description::Description;

/// A trace ends after this many steps, or bytes of record and output, so that its page is quick.
pub const MOST_STEPS: usize = 250_000;
pub const MOST_BYTES: usize = 6_000_000;

/// A place in the source that the run may speak of. The first is no place.
#[derive(Default)]
pub struct Site {
    pub span: Option<Span>,
    /// Its line with the place marked, or for a call, the way to show that.
    pub text: String,
    function: Option<FunctionId>,
}

/// What lasts from one part of the file to the next.
pub struct Instruments {
    pub sites: Vec<Site>,
    /// An operation that the C repeats, as in a check and in a subscript, has one site.
    marked: FxHashMap<(u32, u32, String), usize>,
    description: Description,
    statics: Vec<(VariableId, FunctionId)>,
}

/// At work on one function, or on C's `main`.
struct Instrumenter<'u, 'p> {
    context: Context<'p>,
    unit: &'u mut Unit<'p>,
    kept: &'u mut Instruments,
    function: Option<FunctionId>,
    /// The address of the current call's frame.
    call: Expr,
}

impl Instruments {
    pub fn new(context: Context) -> Self {
        let is_traced = context.options.watch == Watch::Steps;
        Self {
            statics: if is_traced {
                steps::statics(context.program)
            } else {
                Vec::new()
            },
            sites: vec![Site::default()],
            marked: FxHashMap::default(),
            description: Description::default(),
        }
    }

    pub fn add<'p>(&mut self, context: Context<'p>, unit: &mut Unit<'p>) {
        if !context.options.is_instrumented() {
            return;
        }
        let mut definitions = take(&mut unit.definitions);
        for definition in &mut definitions {
            let (function, body) = match definition {
                Stmt::Function(id, Some(body)) => (Some(*id), body),
                Stmt::Main(_, body) => (None, &mut **body),
                _ => continue,
            };
            let mut instrumenter = Instrumenter {
                context,
                unit,
                kept: self,
                function,
                call: Expr::int(0),
            };
            if context.options.watch == Watch::Steps {
                instrumenter.record_steps(body);
            }
            instrumenter.heed_interrupts(body);
            instrumenter.join_chain(body);
        }
        unit.definitions = definitions;
    }
}

impl<'p> Instrumenter<'_, 'p> {
    fn site(&mut self, span: Option<Span>, text: String) -> Expr {
        let function = self.function;
        self.kept.sites.push(Site {
            span,
            text,
            function,
        });
        number(self.kept.sites.len() - 1)
    }

    /// The site that shows `span` in its line, with a label under it.
    fn mark(&mut self, span: Span, label: &str) -> Expr {
        let key = (span.start, span.end, label.to_owned());
        if let Some(&known) = self.kept.marked.get(&key) {
            return number(known);
        }
        self.kept.marked.insert(key, self.kept.sites.len());
        let text = diagnostic::marked(self.context.source, span, label);
        self.site(Some(span), text)
    }

    /// Declares a variable that keeps a value and owns nothing, and gives it.
    fn keep(&mut self, name: &'static str, value: Expr, out: &mut Vec<Stmt<'p>>) -> Expr {
        let variable = Variable::new(name, Storage::Automatic, value.ty.decayed());
        let id = self.unit.add_variable(Variable {
            holds: None,
            ..variable
        });
        out.push(Stmt::Declare(id, Some(value)));
        self.unit.variable(id)
    }
}

fn number(value: usize) -> Expr {
    Expr::int(value as i64)
}

/// Where `main` has its stack and the globals their memory, and the program has not started.
fn start_of_program(main: &Block) -> usize {
    let is_origin = |one: &Stmt| matches!(one, Stmt::Origin(..));
    main.statements.iter().position(is_origin).unwrap_or(0)
}

/// Adds a call just before the `return` that ends `main`.
fn at_end_of_program(main: &mut Block, helper: &'static str, arguments: Vec<Expr>) {
    let call = Stmt::Do(Expr::helper(helper, arguments));
    main.statements.insert(main.statements.len() - 1, call);
}
