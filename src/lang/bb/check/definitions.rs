//! The first passes over a file: its global names, and then its aliases, enums and constants, each
//! after those that it uses.

use super::types::Use;
use super::{Checker, DEPENDS_ON_ITSELF, NamedType, NamedValue, Role, order};
use crate::diagnostic::Report;
use crate::ir::{self, EnumerationId, RecordId, Storage, Type, VariableId};
use crate::lang::bb::syntax::{Expr, ExprKind, Initialiser, TypeName, Variable};
use crate::lang::bb::words::built_in_type;
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::limits::{MAX_LINKS, too_long};
use crate::lang::common::names::Declared;
use crate::lang::common::names::declared_twice;
use crate::source::Span;
use crate::text;

/// How many other parts of a cycle its report points at.
const PARTS_SHOWN: usize = 4;

pub struct Global<'a> {
    /// Its position in the file's globals.
    pub declaration: usize,
    pub written: &'a Variable,
    /// `None` while it waits its turn, and when its declaration is wrong.
    pub variable: Option<VariableId>,
    /// The initial value of a constant that was checked with its declaration.
    pub early_value: Option<ir::Expr>,
}

/// What the second pass resolves at one go, with its position among those of its kind.
#[derive(Clone, Copy)]
enum Step {
    Alias(usize),
    Enumeration(usize),
    /// The type that the globals of one declaration share.
    Declaration(usize),
    Global(usize),
}

/// Whether it has the form of a constant expression. Such a one needs no function or field, so it
/// can be checked before those are known.
pub fn has_constant_form(expr: &Expr) -> bool {
    use ExprKind::{Call, Field, Index, Slice};
    let mut holds = !matches!(expr.kind, Call(..) | Field(..) | Index(..) | Slice(..));
    expr.kind
        .for_each_operand(|operand| holds = holds && has_constant_form(operand));
    holds
}

impl<'a> Checker<'a> {
    pub(super) fn name_definitions(&mut self) {
        let file = self.file;
        let (mut types, mut values) = (Vec::new(), Vec::new());
        for (at, record) in file.records.iter().enumerate() {
            types.push((record.name, NamedType::Record(RecordId(at as u32))));
            self.add_record(record);
        }
        for (at, enumeration) in file.enumerations.iter().enumerate() {
            let id = EnumerationId(at as u32);
            types.push((enumeration.name, NamedType::Enumeration(id)));
            let members = enumeration.members.iter().enumerate();
            values.extend(members.map(|(at, (name, _))| (*name, NamedValue::Member(id, at))));
            self.add_enumeration(enumeration);
        }
        let aliases = file.aliases.iter().enumerate();
        types.extend(aliases.map(|(at, alias)| (alias.name, NamedType::Alias(at))));
        self.aliases = vec![None; file.aliases.len()];
        for (at, declaration) in file.globals.iter().enumerate() {
            for written in &declaration.variables {
                values.push((written.name, NamedValue::Global(self.globals.len())));
                self.globals.push(Global {
                    declaration: at,
                    written,
                    variable: None,
                    early_value: None,
                });
            }
        }
        types.sort_by_key(|(name, _)| *name);
        values.sort_by_key(|(name, _)| *name);
        for (name, named) in types {
            if let Err(first) = self.types.declare(self.name(name), name, named) {
                self.report(declared_twice(self.source, Declared::Type, first, name));
            }
        }
        for (name, named) in values {
            if let Err(first) = self.values.declare(self.name(name), name, named) {
                let report = match (named, self.member_called(name)) {
                    (NamedValue::Global(_), None) => {
                        declared_twice(self.source, Declared::Variable, first, name)
                    }
                    _ => self.shares_members_name(first, name),
                };
                self.report(report);
            }
        }
        let type_names = file
            .records
            .iter()
            .map(|record| record.name)
            .chain(file.enumerations.iter().map(|enumeration| enumeration.name))
            .chain(file.aliases.iter().map(|alias| alias.name));
        for name in type_names.chain(file.functions.iter().map(|function| function.name)) {
            self.keep_apart_from_members(name);
        }
    }

    pub(super) fn resolve_definitions(&mut self) {
        let file = self.file;
        let steps: Vec<Step> = (0..file.aliases.len())
            .map(Step::Alias)
            .chain((0..file.enumerations.len()).map(Step::Enumeration))
            .chain((0..file.globals.len()).map(Step::Declaration))
            .chain((0..self.globals.len()).map(Step::Global))
            .collect();
        let needs: Vec<_> = steps.iter().map(|&step| self.needs(step)).collect();
        let mut declared_types = vec![None; file.globals.len()];
        // The back end follows these chains by recursion.
        let mut links = vec![0; steps.len()];
        for group in order::groups(&needs) {
            let (at, step) = (group.members[0], steps[group.members[0]]);
            if self.has_enough_errors() {
                break;
            } else if group.is_cycle {
                let names = group
                    .members
                    .iter()
                    .filter_map(|&at| self.name_of(steps[at]));
                let mut names: Vec<_> = names.collect();
                names.sort();
                self.report(self.cycle(names));
                continue;
            }
            links[at] = needs[at].iter().map(|&need| links[need]).max().unwrap_or(0);
            if let Some(name) = self.name_of(step) {
                links[at] += 1;
                if links[at] == MAX_LINKS + 1 {
                    let (what, parts) = (
                        text!("this chain of definitions"),
                        text!("definitions" | "that each need the next"),
                    );
                    self.report(too_long(name, what, MAX_LINKS, parts));
                }
            }
            match step {
                Step::Alias(at) => self.alias(at),
                Step::Enumeration(at) => self.enumeration(EnumerationId(at as u32)),
                Step::Declaration(at) => {
                    declared_types[at] = self.resolve(&file.globals[at].ty, Use::Variable)
                }
                Step::Global(at) => {
                    let ty = declared_types[self.globals[at].declaration].clone();
                    self.globals[at].variable = ty.and_then(|ty| self.global(at, ty));
                }
            }
        }
        self.report_unknown_variables(self.program.variables.len());
    }

    /// The report for definitions that need each other, which blames the first.
    pub(super) fn cycle(&self, names: Vec<Span>) -> Report {
        let message = text!("{name} depends on itself", name = self.quote(names[0]));
        let report = Report::new(DEPENDS_ON_ITSELF, names[0], message).help(text!(
            "break the cycle: each definition can use only what is known without it"
        ));
        let others = names[1..].iter().take(PARTS_SHOWN);
        others.fold(report, |report, &name| {
            report.related(name, text!("through this"))
        })
    }

    fn name_of(&self, step: Step) -> Option<Span> {
        match step {
            Step::Alias(at) => Some(self.file.aliases[at].name),
            Step::Enumeration(at) => Some(self.file.enumerations[at].name),
            Step::Declaration(_) => None,
            Step::Global(at) => Some(self.globals[at].written.name),
        }
    }

    /// Its place in the list of all steps.
    fn number_of(&self, step: Step) -> usize {
        let declarations = self.file.aliases.len() + self.file.enumerations.len();
        match step {
            Step::Alias(at) => at,
            Step::Enumeration(at) => self.file.aliases.len() + at,
            Step::Declaration(at) => declarations + at,
            Step::Global(at) => declarations + self.file.globals.len() + at,
        }
    }

    fn needs(&self, step: Step) -> Vec<usize> {
        let mut needs = Vec::new();
        match step {
            Step::Alias(at) => self.needs_of_type(&self.file.aliases[at].ty, &mut needs),
            Step::Declaration(at) => self.needs_of_type(&self.file.globals[at].ty, &mut needs),
            Step::Enumeration(at) => {
                for (name, value) in &self.file.enumerations[at].members {
                    // A member may use those above it.
                    let above = self.file.enumerations[at].span.to(Span::at(name.start));
                    value
                        .iter()
                        .for_each(|value| self.needs_of_value(value, above, &mut needs));
                }
            }
            Step::Global(at) => {
                needs.push(Step::Declaration(self.globals[at].declaration));
                if let Some(value) = self.early_initialiser(at) {
                    self.needs_of_value(value, Span::default(), &mut needs);
                }
            }
        }
        needs.into_iter().map(|step| self.number_of(step)).collect()
    }

    fn needs_of_type(&self, ty: &TypeName, needs: &mut Vec<Step>) {
        needs.extend(self.step_of_type(ty.base));
        let extents = ty
            .dimensions
            .iter()
            .filter_map(|(extent, _)| extent.as_ref());
        for bound in extents.flat_map(|extent| extent.parts()) {
            self.needs_of_value(bound, Span::default(), needs);
        }
    }

    fn step_of_type(&self, name: Span) -> Option<Step> {
        match *self.types.find(&self.name(name))?.0 {
            _ if built_in_type(self.text(name)).is_some() => None,
            NamedType::Alias(at) => Some(Step::Alias(at)),
            NamedType::Enumeration(id) => Some(Step::Enumeration(id.index())),
            NamedType::Record(_) => None,
        }
    }

    /// What is declared within `known` is not needed.
    fn needs_of_value(&self, expr: &Expr, known: Span, needs: &mut Vec<Step>) {
        match expr.kind {
            ExprKind::Cast(_, ty) => needs.extend(self.step_of_type(ty)),
            ExprKind::Name => match self.values.find(&self.name(expr.span)) {
                Some((_, declared)) if (known.start..known.end).contains(&declared.start) => {}
                Some((&NamedValue::Global(at), _)) => needs.push(Step::Global(at)),
                Some((NamedValue::Member(id, _), _)) => needs.push(Step::Enumeration(id.index())),
                None => {}
            },
            _ => {}
        }
        expr.kind
            .for_each_operand(|operand| self.needs_of_value(operand, known, needs));
    }

    /// The value of a constant, if it could size an array.
    fn early_initialiser(&self, at: usize) -> Option<&'a Expr> {
        let global = &self.globals[at];
        let is_const = self.file.globals[global.declaration].is_const;
        match &global.written.initialiser {
            Some(Initialiser::Value(value)) if is_const && has_constant_form(value) => Some(value),
            _ => None,
        }
    }

    fn alias(&mut self, at: usize) {
        let alias = &self.file.aliases[at];
        self.aliases[at] = self.resolve(&alias.ty, Use::Alias);
        let built_in = built_in_type(self.text(alias.name));
        if built_in.is_some() && self.aliases[at].is_some() && built_in != self.aliases[at] {
            self.report(reserved_name(self.text(alias.name), alias.name));
        }
    }

    fn global(&mut self, at: usize, ty: Type) -> Option<VariableId> {
        let written = self.globals[at].written;
        let is_const = self.file.globals[self.globals[at].declaration].is_const;
        let mut variable =
            ir::Variable::new(self.name(written.name), written.name, ty, Storage::Global);
        if is_const && !variable.ty.is_aggregate() {
            let value = match self.early_initialiser(at) {
                Some(value) => Some(self.constant_value(written.name, &variable.ty, value)?),
                None if written.initialiser.is_none() => {
                    self.neutral_scalar(&variable.ty, written.name)
                }
                None => None,
            };
            (variable.read_only, variable.constant) = (true, self.constant_of(value.as_ref()));
            self.globals[at].early_value = value;
        }
        let id = self.program.add_variable(variable);
        self.roles.extend(is_const.then_some((id, Role::Constant)));
        Some(id)
    }
}
