//! Checks a syntax tree against BB's rules, and builds the typed IR.
//!
//! Whatever is wrong is reported once and becomes `None`, and nothing is said of what uses it.
//! A definition may use any other, so [`Checker::file`] goes through them in several passes.

mod blame;
mod calls;
mod changes;
mod char_arrays;
mod conversions;
mod declarations;
mod definitions;
mod enumerations;
mod expressions;
mod functions;
mod instructions;
mod literals;
mod loops;
mod made_up;
mod misspelt;
mod names;
mod neutral;
mod operators;
mod order;
mod overloads;
mod ranges;
mod records;
mod results;
mod startup;
mod types;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::File;
use crate::diagnostic::{Code, Report, Reports};
use crate::ir::{
    self, EnumerationId, FunctionId, Item, ItemKind, Program, RecordId, Type, VariableId,
};
use crate::lang::common::loops::Loops;
use crate::lang::common::names::{Name, Scopes, name_at};
use crate::lang::common::unknown::UnknownNames;
use crate::lang::common::wording::quoted;
use crate::source::{Source, Span};

const DEPENDS_ON_ITSELF: Code = Code::Error(220);
const NO_OVERLOAD: Code = Code::Error(320);
const AMBIGUOUS_CALL: Code = Code::Error(321);
const CHAINED_POWER: Code = Code::Warning(930);

pub fn check(source: &Source, file: &File, reports: &mut Reports) -> Option<Program> {
    let mut checker = Checker {
        source,
        file,
        reports,
        program: Program::default(),
        types: Scopes::default(),
        values: Scopes::default(),
        locals: Scopes::default(),
        functions: FxHashMap::default(),
        aliases: Vec::new(),
        globals: Vec::new(),
        records: Vec::new(),
        enumerations: Vec::new(),
        signatures: Vec::new(),
        roles: FxHashMap::default(),
        used_in_loops: FxHashSet::default(),
        array_types: Vec::new(),
        loans: changes::Loans::default(),
        defaults: calls::Defaults::default(),
        depth: expressions::Depth::default(),
        wants_constant: false,
        loops: Loops::default(),
        function: None,
        returned: Vec::new(),
        blame: blame::Blame::default(),
        unknown: UnknownNames::new(source),
    };
    checker.file();
    (!checker.reports.has_errors()).then_some(checker.program)
}

/// A record, an enumeration or a function has the same position in the program as in the file.
struct Checker<'a> {
    source: &'a Source,
    file: &'a File,
    reports: &'a mut Reports,
    program: Program,
    types: Scopes<'a, NamedType>,
    values: Scopes<'a, NamedValue>,
    locals: Scopes<'a, Option<VariableId>>,
    functions: FxHashMap<Name<'a>, Vec<FunctionId>>,
    aliases: Vec<Option<Type>>,
    globals: Vec<definitions::Global<'a>>,
    records: Vec<records::RecordFacts<'a>>,
    enumerations: Vec<enumerations::EnumerationFacts>,
    signatures: Vec<Rc<functions::Signature<'a>>>,
    /// The variables that cannot be changed.
    roles: FxHashMap<VariableId, Role>,
    /// The variables of loops whose values are mentioned.
    used_in_loops: FxHashSet<VariableId>,
    /// Their sizes are checked last, when every record has its own.
    array_types: Vec<(Type, Span)>,
    loans: changes::Loans,
    defaults: calls::Defaults,
    depth: expressions::Depth,
    /// While it holds, the length of an array is given as its value.
    wants_constant: bool,
    loops: Loops<'a>,
    /// The one whose body is being checked.
    function: Option<FunctionId>,
    /// The type of each of its `return`s so far, or `None` for one that is wrong.
    returned: Vec<Option<Type>>,
    blame: blame::Blame,
    unknown: UnknownNames<'a>,
}

#[derive(Clone, Copy)]
enum NamedType {
    Record(RecordId),
    Enumeration(EnumerationId),
    /// Its position in the file's aliases.
    Alias(usize),
}

#[derive(Clone, Copy)]
enum NamedValue {
    /// Its position in the checker's globals.
    Global(usize),
    Member(EnumerationId, usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Constant,
    /// The variable of a `for` over a range.
    Counter,
    /// The variable of a `for` over an array, with the one that counts its indexes.
    Element(VariableId),
}

impl<'a> Checker<'a> {
    fn file(&mut self) {
        self.name_definitions();
        self.resolve_definitions();
        let layouts = self.define_records();
        self.declare_functions();
        let initial_values = self.initialise_globals();
        self.define_functions();
        self.report_blame();
        self.settle_loans();
        self.order_startup(initial_values);
        for (ty, span) in &self.array_types {
            if !self.reports.is_full() {
                layouts.check(&self.program, ty, *span, self.reports);
            }
        }
        // A type that is defined in place ends before what holds it.
        let items = &mut self.program.items;
        items.sort_by_key(|item| (item.span.end, item.span.start));
    }

    fn name(&self, span: Span) -> Name<'a> {
        name_at(self.source, span)
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }

    fn add_item(&mut self, kind: ItemKind, span: Span) {
        self.program.items.push(Item { kind, span });
    }

    fn mention(&self, id: VariableId, span: Span) -> ir::Expr {
        ir::Expr::new(
            ir::ExprKind::Variable(id),
            self.program[id].ty.clone(),
            span,
        )
    }

    /// Reports an error, and gives the `None` that stands for what is wrong.
    fn fail<T>(&mut self, report: Report) -> Option<T> {
        self.report(report);
        None
    }

    fn report(&mut self, report: Report) {
        self.reports.add_unless_full(report);
    }

    /// Whether one more error would not be shown.
    fn has_enough_errors(&self) -> bool {
        self.reports.is_full() || self.unknown.is_full() || self.blame.is_full()
    }
}
