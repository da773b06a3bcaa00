//! Checks a syntax tree against Bitiondo's rules, and builds the typed IR.
//!
//! Whatever is wrong is reported once and becomes `None`, and nothing is said of what uses it.

mod bits;
mod expressions;
mod helpers;
mod instructions;
mod loops;
mod mend;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::syntax::File;
use super::words::{DIALECT, LEXICON, TRUTH_VALUES};
use crate::diagnostic::{Report, Reports};
use crate::ir::{
    self, ExprKind, Function, FunctionId, Item, ItemKind, OwnedType, Program, Storage, Variable,
    VariableId,
};
use crate::lang::common::mistakes;
use crate::lang::common::mistakes::Change;
use crate::lang::common::names::Declared;
use crate::lang::common::names::{Scopes, declared_twice};
use crate::lang::common::spelling::{closest, suggest};
use crate::lang::common::unknown::UnknownNames;
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

/// The most bits that a bits may have.
const MAX_SIZE: i64 = 1 << 24;
const WORD_SIZE: u32 = 64;
/// How many lines below an assignment are searched for a use of its variable.
const LINES_SEARCHED: usize = 500;

pub fn check(source: &Source, file: File, reports: &mut Reports) -> Option<Program> {
    let mut checker = Checker {
        source,
        reports,
        program: Program {
            comments: file.comments,
            ..Program::default()
        },
        variables: Scopes::default(),
        unknown: UnknownNames::new(source),
        last_changes: FxHashMap::default(),
        loops: 0,
        warnings: Vec::new(),
        mismatches: Vec::new(),
    };
    let span = file.span;
    let body = checker.scope(file.program);
    let mut program = checker.program;
    for mut report in checker.unknown.take_variables(&program.variables) {
        if !report.related.is_empty() {
            report.help = None;
        }
        checker.reports.add(report);
    }
    if checker.reports.has_errors() {
        return None;
    }
    for warning in checker.warnings {
        checker.reports.add(warning);
    }
    program.functions.push(Function {
        name: "program".to_owned(),
        name_span: Span::at(span.start),
        parameters: Vec::new(),
        result: ir::Type::Void,
        body,
        is_made_up: false,
    });
    program.entry = FunctionId(0);
    let kind = ItemKind::Function(program.entry);
    program.items.push(Item { kind, span });
    Some(program)
}

struct Checker<'a> {
    source: &'a Source,
    reports: &'a mut Reports,
    program: Program,
    variables: Scopes<'a, Binding>,
    unknown: UnknownNames<'a>,
    /// The offset of the latest instruction so far that changes each variable.
    last_changes: FxHashMap<VariableId, u32>,
    loops: u32,
    /// They are given only to a program with no errors.
    warnings: Vec<Report>,
    /// The types that do not fit in the current expression, which one fix may mend together.
    mismatches: Vec<Report>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Int,
    Bool,
    /// With its size, where that is constant.
    Bits(Option<u32>),
}

/// A checked expression.
#[derive(Clone, Debug)]
struct Value {
    expr: ir::Expr,
    ty: Type,
    /// All of it. The span of a call of a helper is only the operand that its errors point to.
    span: Span,
}

#[derive(Clone, Copy, Debug)]
struct Binding {
    id: VariableId,
    ty: Type,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Plain,
    /// A `for` or a `forbits` gives it its values.
    OfLoop,
    /// Its type was reported as wrong, so nothing is said of its uses.
    Wrong,
}

impl Type {
    /// Stands for a bits of any size where one is wanted.
    const BITS: Type = Type::Bits(None);

    fn size(self) -> Option<u32> {
        match self {
            Type::Bits(size) => size,
            _ => None,
        }
    }

    /// The size of a bits that is kept in one machine word. Every other bits is on the heap.
    fn word_size(self) -> Option<u32> {
        self.size().filter(|&size| size <= WORD_SIZE)
    }

    /// Sizes are no part of a type: they are compared when the program runs.
    fn is(self, other: Type) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    fn in_ir(self) -> ir::Type {
        match self {
            Type::Int => ir::Type::INT32,
            Type::Bool => ir::Type::Bool,
            _ if self.word_size().is_some() => ir::Type::Word,
            _ => ir::Type::Owned(Arc::new(OwnedType {
                name: "bits",
                element: None,
                element_limits: None,
            })),
        }
    }

    fn describe(self) -> Text {
        match self {
            Type::Int => text!("an int"),
            Type::Bool => text!("a bool"),
            Type::Bits(_) => text!("a bits"),
        }
    }
}

impl Value {
    fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        let expr = ir::Expr::new(kind, ty.in_ir(), span);
        Self { expr, ty, span }
    }
}

impl Binding {
    fn value(self, span: Span) -> Value {
        Value::new(ExprKind::Variable(self.id), self.ty, span)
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

    fn add_variable(&mut self, name: &str, span: Span, ty: Type) -> VariableId {
        let variable = Variable::new(name, span, ty.in_ir(), Storage::Local);
        let bits = ty.word_size().unwrap_or(0) as u8;
        self.program.add_variable(Variable { bits, ..variable })
    }

    /// Puts a name in the innermost scope, unless that has it already.
    fn declare(&mut self, name: Span, ty: Type, role: Role) -> Binding {
        self.unknown.forget_variable(name);
        let binding = Binding {
            id: self.add_variable(self.text(name), name, ty),
            ty,
            role,
        };
        if let Err(first) = self
            .variables
            .declare(self.text(name).into(), name, binding)
        {
            let report = declared_twice(self.source, Declared::Variable, first, name);
            self.fail::<()>(report.help(text!(
                "choose another name, or hide the first in an inner block"
            )));
        }
        binding
    }

    fn find(&mut self, span: Span) -> Option<Binding> {
        let name = self.text(span);
        if let Some((&binding, _)) = self.variables.find(name) {
            return (binding.role != Role::Wrong).then_some(binding);
        }
        if !self.has_enough_errors() && !self.unknown.is_reported("variable", span) {
            let foreign = match name {
                "si" | "yes" => Some("true"),
                "no" => Some("false"),
                _ => DIALECT.translation(name),
            };
            let report = match foreign.filter(|word| TRUTH_VALUES.contains(word)) {
                Some(keyword) => DIALECT.wrong_keyword(name, span, keyword),
                None => {
                    let visible = self.variables.iter().map(|(name, _)| name);
                    let meant = closest(name, TRUTH_VALUES.iter().copied().chain(visible));
                    let report = mistakes::unknown_variable(self.source, span);
                    match meant.filter(|meant| {
                        meant.eq_ignore_ascii_case(name) || !self.is_a_new_variable(span)
                    }) {
                        None => report.help(text!(
                            "a variable is declared at the start of a block, as in `int n;`, and a \
                             text goes in double quotes"
                        )),
                        meant => suggest(report, meant),
                    }
                }
            };
            self.unknown.hold_variable(report);
        }
        None
    }

    /// Whether a name is assigned here and read further down, and so is no slip for a similar one.
    fn is_a_new_variable(&self, name: Span) -> bool {
        let text = self.source.text();
        let is_assigned = LEXICON.token(text, name.end as usize).text == "=";
        let below = text[name.end as usize..]
            .lines()
            .skip(1)
            .take(LINES_SEARCHED);
        let mut words =
            below.flat_map(|line| LEXICON.tokens(line.split('#').next().unwrap_or_default(), 0));
        is_assigned && words.any(|word| word.text == self.text(name))
    }

    /// Finds a variable that is about to be `changed` or `read into`.
    fn find_changeable(&mut self, span: Span, action: Change) -> Option<Value> {
        let binding = self.find(span)?;
        if binding.role == Role::OfLoop {
            let (name, declared) = (self.text(span), self.program[binding.id].span);
            let what = text!("the variable of a loop");
            let help = text!("copy it to a variable of your own, or use `while`");
            return self.fail(mistakes::read_only(span, name, declared, what, action).help(help));
        }
        self.last_changes.insert(binding.id, span.start);
        Some(binding.value(span))
    }
}
