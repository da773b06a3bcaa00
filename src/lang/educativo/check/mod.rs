//! Checks a syntax tree against Educativo's rules, and builds the typed IR.
//!
//! Whatever is wrong is reported once and becomes `None`, and nothing is said of what uses it.

mod expressions;
mod functions;
mod instructions;
mod lists;
mod types;
mod unknown;

use rustc_hash::{FxHashMap, FxHashSet};

use self::functions::{Current, Signature};
use self::types::Type;
use super::syntax::{File, InstructionKind};
use crate::diagnostic::{Report, Reports};
use crate::ir::{
    self, ExprKind, Function, FunctionId, Item, ItemKind, Program, StmtKind, Storage, Variable,
    VariableId,
};
use crate::lang::common::names::Declared;
use crate::lang::common::names::{Name, Scopes, declared_twice, name_at};
use crate::lang::common::unknown::UnknownNames;
use crate::source::{Source, Span};
use crate::text;

pub fn check(source: &Source, file: File, reports: &mut Reports) -> Option<Program> {
    let mut checker = Checker {
        source,
        reports,
        program: Program {
            comments: file.comments,
            ..Program::default()
        },
        variables: Scopes::default(),
        top_level: FxHashMap::default(),
        functions: Scopes::default(),
        signatures: Vec::new(),
        current: None,
        unknown: UnknownNames::new(source),
        undeclared: FxHashSet::default(),
        lacks_name: false,
        has_loose_definition: file.has_loose_definition,
        depth: 0,
        calls: 0,
        loops: 0,
        warnings: Vec::new(),
        ahead: Vec::new(),
    };
    checker.declare_functions(&file.program);
    for instruction in &file.program.instructions {
        if let InstructionKind::Declare(variable, _) = &instruction.kind {
            let name = name_at(source, variable.name);
            checker.top_level.entry(name).or_insert(variable.name);
        }
    }
    let body = checker.statements(file.program);
    checker.report_unknown_variables(0);
    if checker.reports.has_errors() {
        return None;
    }
    for warning in std::mem::take(&mut checker.warnings) {
        checker.reports.add(warning);
    }
    checker.add_entry(body);
    Some(checker.program)
}

struct Checker<'a> {
    source: &'a Source,
    reports: &'a mut Reports,
    program: Program,
    variables: Scopes<'a, Binding>,
    /// Where each variable of the top level is declared, be that above or below.
    top_level: FxHashMap<Name<'a>, Span>,
    functions: Scopes<'a, FunctionId>,
    /// By `FunctionId`, which is the order of the source.
    signatures: Vec<Signature>,
    /// The function or procedure that is being checked.
    current: Option<Current>,
    unknown: UnknownNames<'a>,
    /// Variables whose declaration was reported as lacking its type or its name.
    undeclared: FxHashSet<Name<'a>>,
    /// A declaration lacks its name, which is taken to be the next that is unknown.
    lacks_name: bool,
    /// A syntax error leaves in doubt which definition each instruction is in.
    has_loose_definition: bool,
    /// How many blocks and definitions are open.
    depth: u32,
    /// How many calls have been checked. An expression holds one if it raises this.
    calls: u32,
    loops: u32,
    /// They are given only to a program with no errors.
    warnings: Vec<Report>,
    /// What the current instruction does before its own statement.
    ahead: Vec<StmtKind>,
}

/// A checked expression.
#[derive(Clone, Debug)]
struct Value {
    expr: ir::Expr,
    ty: Type,
}

#[derive(Clone, Copy, Debug)]
struct Binding {
    id: VariableId,
    ty: Type,
    is_top_level: bool,
}

impl Value {
    fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        let expr = ir::Expr::new(kind, ty.in_ir(), span);
        Self { expr, ty }
    }
}

impl<'a> Checker<'a> {
    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// Reports an error, and gives the `None` that stands for what is wrong.
    fn fail<T>(&mut self, report: Report) -> Option<T> {
        self.reports.add_unless_full(report);
        None
    }

    fn has_enough_errors(&self) -> bool {
        self.reports.is_full() || self.unknown.is_full()
    }

    /// Puts a name in the innermost scope, unless that has it already.
    fn declare(&mut self, span: Span, ty: Type, storage: Storage) -> VariableId {
        self.unknown.forget_variable(span);
        let name = name_at(self.source, span);
        let id = self.program.add_variable(Variable {
            by_reference: storage == Storage::Parameter && ty.element().is_some(),
            type_name: Some(ty.name().into()),
            ..Variable::new(&*name, span, ty.in_ir(), storage)
        });
        let binding = Binding {
            id,
            ty,
            is_top_level: self.depth == 0,
        };
        if let Err(first) = self.variables.declare(name, span, binding) {
            let help = match storage {
                Storage::Parameter => text!("give each parameter a name of its own"),
                _ => text!("to change the variable, leave the type out: `anotar` and its name"),
            };
            self.fail::<()>(
                declared_twice(self.source, Declared::Variable, first, span).help(help),
            );
        }
        id
    }

    /// A variable's value. One of the top level becomes a global when a function mentions it.
    fn variable(&mut self, span: Span) -> Option<Value> {
        let name = name_at(self.source, span);
        let Some((
            &Binding {
                id,
                ty,
                is_top_level,
            },
            _,
        )) = self.variables.find(&name)
        else {
            if self.is_newly_unknown(span) {
                let report = self.unknown_variable(&name, span);
                self.unknown.hold_variable(report);
            }
            return None;
        };
        if is_top_level && self.current.is_some() {
            self.program[id].storage = Storage::Global;
        }
        (ty != Type::Unknown).then(|| Value::new(ExprKind::Variable(id), ty, span))
    }

    /// Ends a body whose own variables start at `first`.
    fn report_unknown_variables(&mut self, first: usize) {
        for mut report in self
            .unknown
            .take_variables(&self.program.variables[first..])
        {
            if !report.related.is_empty() {
                report.help = None;
            }
            self.fail::<()>(report);
        }
    }

    /// Makes a function of the top level. There, the `anotar` of a global is an assignment.
    fn add_entry(&mut self, mut body: ir::Block) {
        let mut globals = Vec::new();
        for statement in &mut body.statements {
            if let StmtKind::Declare(id, value) = &mut statement.kind
                && self.program[*id].storage == Storage::Global
            {
                let Variable { name, span, .. } = &self.program[*id];
                let (binding, _) = self.variables.find(name).expect("its scope is still open");
                let (ty, nowhere) = (binding.ty, Span::at(0));
                globals.push(Item {
                    kind: ItemKind::Global(*id, ty.initial_value(nowhere)),
                    span: nowhere,
                });
                let place = Value::new(ExprKind::Variable(*id), ty, *span);
                statement.kind = instructions::store(place, value.take());
            }
        }
        let (program, span) = (&mut self.program, body.span);
        // The keyword is the function's head, so that a comment above it stays above.
        body.span.start += "INICIO".len() as u32;
        program.items.splice(..0, globals);
        program.entry = FunctionId(program.functions.len() as u32);
        program.functions.push(Function {
            name: "programa".to_owned(),
            name_span: Span::at(span.start),
            parameters: Vec::new(),
            result: ir::Type::Void,
            body,
            is_made_up: false,
        });
        let kind = ItemKind::Function(program.entry);
        program.items.push(Item { kind, span });
    }
}
