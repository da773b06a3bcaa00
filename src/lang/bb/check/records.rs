//! Structs and unions: their fields, and what each holds however deep inside.

use super::Checker;
use super::types::Use;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, FunctionId, ItemKind, RecordId, Type};
use crate::lang::bb::syntax::{Declaration, Record};
use crate::lang::common::limits::MAX_NESTING;
use crate::lang::common::names::Declared;
use crate::lang::common::names::{Scopes, declared_twice};
use crate::lang::common::records::Layouts;
use crate::source::Span;
use crate::text;

#[derive(Default)]
pub struct RecordFacts<'a> {
    /// The position of each field whose type is sound.
    pub positions: Scopes<'a, Option<usize>>,
    /// For each of those fields, its name if it is `const`.
    pub constants: Vec<Option<Span>>,
    /// Some field is wrong, and left out.
    pub is_faulty: bool,
    pub holds: Holds,
    /// The function made up to give one its neutral value, once it is needed.
    pub resetter: Option<FunctionId>,
}

#[derive(Clone, Copy, Default)]
pub struct Holds {
    pub text: bool,
    /// The name of a `const` field.
    pub constant: Option<Span>,
    /// A neutral value whose bytes are not all zero.
    pub nonzero: bool,
}

impl Checker<'_> {
    pub(super) fn add_record(&mut self, written: &Record) {
        let id = RecordId(self.records.len() as u32);
        self.program.records.push(ir::Record {
            name: self.name(written.name).into_owned(),
            is_union: written.is_union,
            fields: Vec::new(),
            layout: ir::Layout::default(),
        });
        self.records.push(RecordFacts {
            is_faulty: written.lacks_fields,
            ..RecordFacts::default()
        });
        self.add_item(ItemKind::Record(id), written.span);
    }

    pub(super) fn define_records(&mut self) -> Layouts {
        let written = &self.file.records;
        for (at, record) in written.iter().enumerate() {
            if record.fields.is_empty() {
                let message = text!(
                    "{name} needs at least one field",
                    name = self.quote(record.name)
                );
                self.report(Report::new(codes::NO_FIELDS, record.name, message));
                self.records[at].is_faulty = true;
            }
            for declaration in &record.fields {
                self.add_fields(RecordId(at as u32), declaration);
            }
        }
        self.report_unknown_variables(self.program.variables.len());
        let names: Vec<_> = written.iter().map(|record| record.name).collect();
        let layouts = Layouts::compute(&mut self.program, &names, self.reports);
        let mut is_surveyed = vec![false; written.len()];
        (0..written.len()).for_each(|at| self.survey(RecordId(at as u32), 0, &mut is_surveyed));
        layouts
    }

    fn add_fields(&mut self, id: RecordId, declaration: &Declaration) {
        let (ty, span) = (self.resolve(&declaration.ty, Use::Field), declaration.span);
        if declaration.is_static {
            let report = Report::new(
                codes::TYPE_NOT_ALLOWED,
                span,
                text!("a field cannot be `static`"),
            );
            self.report(report.help(text!("for a value that all share, declare a global")));
        }
        for field in &declaration.variables {
            if field.initialiser.is_some() {
                let report = Report::new(
                    codes::TYPE_NOT_ALLOWED,
                    field.name,
                    text!("a field takes no initial value"),
                );
                self.report(report.help(text!(
                    "give the values where a variable is declared, as in `point p(1, 2);`"
                )));
            }
            let (name, facts) = (self.name(field.name), &mut self.records[id.index()]);
            let position = ty.is_some().then_some(facts.constants.len());
            let declared = facts.positions.declare(name.clone(), field.name, position);
            facts.is_faulty |= declared.is_err() || ty.is_none();
            if let Err(first) = declared {
                self.report(declared_twice(
                    self.source,
                    Declared::Field,
                    first,
                    field.name,
                ));
            } else if let Some(ty) = ty.clone() {
                facts
                    .constants
                    .push(declaration.is_const.then_some(field.name));
                self.program[id].fields.push(ir::Field {
                    name: name.into_owned(),
                    ty,
                    span,
                });
            }
        }
    }

    fn survey(&mut self, id: RecordId, depth: u32, is_surveyed: &mut [bool]) {
        // Records that nest too deeply, or hold themselves, have been reported.
        if depth > MAX_NESTING || std::mem::replace(&mut is_surveyed[id.index()], true) {
            return;
        }
        let (is_union, mut whole) = (self.program[id].is_union, Holds::default());
        for at in 0..self.program[id].fields.len() {
            if let Type::Record(inner) = *self.program[id].fields[at].ty.innermost() {
                self.survey(inner, depth + 1, is_surveyed);
            }
            let field = &self.program[id].fields[at];
            let part = self.holds(&field.ty);
            whole.text |= part.text && !is_union;
            whole.nonzero |= part.nonzero && (at == 0 || !is_union);
            whole.constant = whole
                .constant
                .or(self.records[id.index()].constants[at])
                .or(part.constant);
            if is_union && part.text {
                let report = Report::new(
                    codes::TYPE_NOT_ALLOWED,
                    field.span,
                    text!("a string cannot be inside a union"),
                );
                self.report(report.help(text!(
                    "another field could overwrite it: keep it in a struct, beside the union"
                )));
            }
        }
        self.records[id.index()].holds = whole;
    }

    pub(super) fn holds(&self, ty: &Type) -> Holds {
        match *ty.innermost() {
            Type::Record(id) => self.records[id.index()].holds,
            Type::Text => Holds {
                text: true,
                ..Holds::default()
            },
            Type::Enumeration(id) => {
                let nonzero = self.program[id]
                    .members
                    .first()
                    .is_some_and(|first| first.value != 0);
                Holds {
                    nonzero,
                    ..Holds::default()
                }
            }
            _ => Holds::default(),
        }
    }

    pub(super) fn field_of(&self, record: ir::Expr, id: RecordId, position: usize) -> ir::Expr {
        let (ty, span) = (self.program[id].fields[position].ty.clone(), record.span);
        ir::Expr::new(ir::ExprKind::Field(Box::new(record), position), ty, span)
    }
}
