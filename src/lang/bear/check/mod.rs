//! Checks a syntax tree against Bear's rules, and builds the typed IR.
//!
//! Whatever is wrong is reported once and becomes `None`, and nothing is said of what uses it.

mod calls;
mod conversions;
mod declarations;
mod definitions;
mod expressions;
mod functions;
mod instructions;
mod io;
mod names;
mod operators;
mod places;
mod types;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::syntax::{Body, File};
use crate::diagnostic::{Report, Reports};
use crate::ir::{FunctionId, Program, RecordId, Type, VariableId};
use crate::lang::common::loops::Loops;
use crate::lang::common::names::{Name, Scopes, name_at};
use crate::lang::common::unknown::UnknownNames;
use crate::lang::common::wording::quoted;
use crate::source::{Source, Span};

/// Each function's body is given to `complete` just before it is checked.
pub fn check(
    source: &Source,
    file: File,
    complete: &mut dyn FnMut(&mut Body),
    reports: &mut Reports,
) -> Option<Program> {
    let mut checker = Checker {
        source,
        reports,
        program: Program {
            comments: file.comments,
            ..Program::default()
        },
        variables: Scopes::default(),
        records: Scopes::default(),
        functions: Scopes::default(),
        fields: Vec::new(),
        signatures: FxHashMap::default(),
        loops: Loops::default(),
        function: None,
        array_types: Vec::new(),
        unknown: UnknownNames::new(source),
        sole_instruction: Span::default(),
        empty_loop: None,
        is_quiet: false,
    };
    checker.file(file.definitions, complete);
    (!checker.reports.has_errors()).then_some(checker.program)
}

struct Checker<'a> {
    source: &'a Source,
    reports: &'a mut Reports,
    program: Program,
    variables: Scopes<'a, Binding>,
    /// These two hold `None` for a name that is announced and never defined.
    records: Scopes<'a, Option<RecordId>>,
    functions: Scopes<'a, Option<FunctionId>>,
    /// For each record, the position of each field whose type is sound.
    fields: Vec<Scopes<'a, Option<usize>>>,
    /// Lacks a function whose declarations disagree.
    signatures: FxHashMap<FunctionId, Rc<Signature>>,
    loops: Loops<'a>,
    /// The one whose body is being checked.
    function: Option<CurrentFunction>,
    /// Their sizes are checked last, when every record has its own.
    array_types: Vec<(Type, Span)>,
    unknown: UnknownNames<'a>,
    /// The last instruction that was a body by itself, with no braces.
    sole_instruction: Span,
    /// The variable of the last `para` whose body was a lone `;`, and that `;`.
    empty_loop: Option<(Span, Span)>,
    /// While it holds, nothing is reported.
    is_quiet: bool,
}

#[derive(Clone, Copy, Debug)]
struct Binding {
    /// `None` when its declaration is wrong.
    variable: Option<VariableId>,
    /// The end of its declaration. Globals are all bound before any function is checked.
    visible_from: u32,
    /// A `para` gives it its values.
    is_counter: bool,
}

#[derive(Debug)]
struct Signature {
    name: Span,
    parameters: Vec<Parameter>,
    result: Option<Type>,
    result_span: Span,
}

#[derive(Debug)]
struct Parameter {
    name: Span,
    span: Span,
    ty: Option<Type>,
    by_reference: bool,
}

#[derive(Debug)]
struct CurrentFunction {
    signature: Rc<Signature>,
    has_return: bool,
}

impl<'a> Checker<'a> {
    fn name(&self, span: Span) -> Name<'a> {
        name_at(self.source, span)
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }

    /// Reports an error, and gives the `None` that stands for what is wrong.
    fn fail<T>(&mut self, report: Report) -> Option<T> {
        self.report(report);
        None
    }

    fn report(&mut self, report: Report) {
        if !self.is_quiet {
            self.reports.add_unless_full(report);
        }
    }

    /// Whether one more error would not be shown.
    fn has_enough_errors(&self) -> bool {
        self.is_quiet || self.reports.is_full() || self.unknown.is_full()
    }
}
