//! The top level of a file, in three passes: the names of types and functions, which are visible
//! everywhere; then every type and constant, in order; then the initial values and the bodies.

use std::rc::Rc;

use super::types::Use;
use super::{Checker, Signature};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, FunctionId, Item, ItemKind, RecordId, Type, VariableId};
use crate::lang::bear::syntax::{Body, Definition, DefinitionKind, Function, Record};
use crate::lang::common::names::Declared;
use crate::lang::common::names::{Scopes, declared_twice};
use crate::lang::common::records::Layouts;
use crate::source::Span;
use crate::text;

/// What the second pass leaves for the third.
enum Outline {
    Globals(Option<Type>, Vec<Option<VariableId>>),
    Function(Rc<Signature>),
    Nothing,
}

impl<'a> Checker<'a> {
    pub(super) fn file(
        &mut self,
        definitions: Vec<Definition>,
        complete: &mut dyn FnMut(&mut Body),
    ) {
        let record_names = self.name_definitions(&definitions);
        self.entry_point(&definitions);
        let mut outlines = Vec::with_capacity(definitions.len());
        let (mut first_signatures, mut first_records) = (Scopes::default(), Scopes::default());
        for definition in &definitions {
            if self.has_enough_errors() {
                break;
            }
            outlines.push(match &definition.kind {
                DefinitionKind::Variables(declaration) => {
                    let (ty, variables) = self.declare_globals(declaration);
                    Outline::Globals(ty, variables)
                }
                DefinitionKind::Function(function) => {
                    Outline::Function(self.declare_function(function, &mut first_signatures))
                }
                DefinitionKind::Record(record) => {
                    self.check_record_kind(record, &mut first_records);
                    self.record(record);
                    Outline::Nothing
                }
                DefinitionKind::Unread(_) => Outline::Nothing,
            });
        }
        self.report_unknown_variables(0);
        let layouts = Layouts::compute(&mut self.program, &record_names, self.reports);
        for (mut definition, outline) in definitions.into_iter().zip(outlines) {
            if self.has_enough_errors() {
                break;
            }
            if let DefinitionKind::Function(Function {
                body: Some(body), ..
            }) = &mut definition.kind
            {
                complete(body);
            }
            self.finish(definition, outline);
        }
        for (ty, span) in &self.array_types {
            if !self.reports.is_full() {
                layouts.check(&self.program, ty, *span, self.reports);
            }
        }
    }

    /// Gives every record and function its place in the program. Returns the records' names.
    fn name_definitions(&mut self, definitions: &[Definition]) -> Vec<Span> {
        let mut record_names = Vec::new();
        for definition in definitions {
            match &definition.kind {
                DefinitionKind::Record(record) if record.fields.is_some() => {
                    record_names.extend(self.name_record(record).then_some(record.name));
                }
                DefinitionKind::Function(function) if function.body.is_some() => {
                    self.name_function(function.name);
                }
                _ => {}
            }
        }
        // What is only announced takes a name that is still free.
        for definition in definitions {
            match &definition.kind {
                DefinitionKind::Record(Record { name, .. }) => {
                    self.records.declare_if_new(self.name(*name), *name, None);
                }
                DefinitionKind::Function(Function { name, .. }) => {
                    self.functions.declare_if_new(self.name(*name), *name, None);
                }
                DefinitionKind::Variables(_) | DefinitionKind::Unread(_) => {}
            }
        }
        record_names
    }

    fn name_record(&mut self, record: &Record) -> bool {
        let id = RecordId(self.program.records.len() as u32);
        let name = self.name(record.name);
        if let Err(first) = self.records.declare(name.clone(), record.name, Some(id)) {
            self.report(declared_twice(
                self.source,
                Declared::Type,
                first,
                record.name,
            ));
            return false;
        }
        self.fields.push(Scopes::default());
        self.program.records.push(ir::Record {
            name: name.into_owned(),
            is_union: record.is_union,
            fields: Vec::new(),
            layout: ir::Layout::default(),
        });
        true
    }

    fn name_function(&mut self, name_span: Span) {
        let id = FunctionId(self.program.functions.len() as u32);
        let name = self.name(name_span);
        match self.functions.declare(name.clone(), name_span, Some(id)) {
            Err(first) => self.report(declared_twice(
                self.source,
                Declared::Function,
                first,
                name_span,
            )),
            Ok(()) => self.program.functions.push(ir::Function {
                name: name.into_owned(),
                name_span,
                parameters: Vec::new(),
                result: Type::Void,
                body: ir::Block::default(),
                is_made_up: false,
            }),
        }
    }

    /// The record that `name` defines, unless an earlier definition stands.
    fn defined_record(&self, name: Span) -> Option<RecordId> {
        let (&id, first) = self.records.find(&self.name(name))?;
        id.filter(|_| first == name)
    }

    fn record(&mut self, record: &Record) {
        let Some(declarations) = &record.fields else {
            return;
        };
        if declarations.is_empty() {
            let message = text!(
                "{name} needs at least one field",
                name = self.quote(record.name)
            );
            self.report(Report::new(codes::NO_FIELDS, record.name, message));
        }
        let (mut fields, mut positions) = (Vec::new(), Scopes::default());
        for declaration in declarations {
            let ty = self.resolve(&declaration.ty, Use::Field);
            for &span in &declaration.names {
                let name = self.name(span);
                let position = ty.is_some().then_some(fields.len());
                if let Err(first) = positions.declare(name.clone(), span, position) {
                    self.report(declared_twice(self.source, Declared::Field, first, span));
                } else if let Some(ty) = ty.clone() {
                    let (name, span) = (name.into_owned(), declaration.span);
                    fields.push(ir::Field { name, ty, span });
                }
            }
        }
        if let Some(id) = self.defined_record(record.name) {
            self.program[id].fields = fields;
            self.fields[id.index()] = positions;
        }
    }

    /// `pardo p;` and `grizzli p` cannot both hold. `first_seen` has the earlier declarations.
    fn check_record_kind<'d>(
        &mut self,
        record: &'d Record,
        first_seen: &mut Scopes<'a, &'d Record>,
    ) {
        let name = self.name(record.name);
        let Some((first, _)) = first_seen.find(&name) else {
            return first_seen.declare_if_new(name, record.name, record);
        };
        let is_repeated_definition =
            record.fields.is_some() && self.defined_record(record.name).is_none();
        if first.is_union != record.is_union && !is_repeated_definition {
            let message = text!(
                "{name} cannot be both a pardo and a grizzli",
                name = self.quote(record.name)
            );
            let report = Report::new(codes::DECLARATIONS_DISAGREE, record.name, message);
            self.report(report.related(first.name, text!("first declared here")));
        }
    }

    fn finish(&mut self, definition: Definition, outline: Outline) {
        let first_local = self.program.variables.len();
        self.empty_loop = None;
        let kind = match (definition.kind, outline) {
            (DefinitionKind::Variables(declaration), Outline::Globals(ty, variables)) => {
                self.initialise_globals(&declaration, ty.as_ref(), &variables);
                None
            }
            (DefinitionKind::Function(function), Outline::Function(signature)) => {
                let found = self.functions.find(&self.name(function.name));
                let id = found.and_then(|(&id, _)| id);
                match function.body {
                    Some(body) => self.function(id, signature, body),
                    None => id.map(ItemKind::Prototype),
                }
            }
            (DefinitionKind::Record(record), _) => {
                self.defined_record(record.name).map(ItemKind::Record)
            }
            (DefinitionKind::Unread(body), _) => {
                self.scope(body);
                None
            }
            _ => unreachable!("a definition has an outline of its own kind"),
        };
        let span = definition.span;
        self.program
            .items
            .extend(kind.map(|kind| Item { kind, span }));
        self.report_unknown_variables(first_local);
    }
}
