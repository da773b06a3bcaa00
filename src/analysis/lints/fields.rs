//! Finds a field that is read, and that nothing assigns in any record of its type.
//! A copy of a whole record assigns nothing new, since the field is untouched in the original too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::DeadCode;
use super::{Context, UNASSIGNED_FIELD, is_written};
use crate::diagnostic::Report;
use crate::ir::{Expr, ExprKind, LoopKind, RecordId, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;
use crate::text;

/// A record's type, and the position of one of its fields.
pub type FieldId = (RecordId, usize);

pub fn field_id(expr: &Expr) -> Option<FieldId> {
    match &expr.kind {
        ExprKind::Field(whole, position) => match whole.ty {
            Type::Record(id) => Some((id, *position)),
            _ => None,
        },
        _ => None,
    }
}

/// With `may_read_unassigned`, a type that has no field assigned is taken to be read on purpose.
pub fn check(mut uses: Uses, may_read_unassigned: bool) -> Vec<Report> {
    let context = uses.context;
    let program = context.program;
    if uses
        .first_reads
        .keys()
        .all(|field| uses.assigned.contains(field))
    {
        return Vec::new();
    }

    let references = context.references();
    for (reference, place) in std::mem::take(&mut uses.loans) {
        if references.is_changed(reference) {
            uses.assign(place);
        }
    }
    let filled: FxHashSet<RecordId> = uses.assigned.iter().map(|field| field.0).collect();
    let is_excused = |record: RecordId| {
        program[record].is_union
            || references.is_in_union(record)
            || may_read_unassigned && !filled.contains(&record)
    };
    let mut reads: Vec<(Span, FieldId)> = (uses.first_reads.into_iter())
        .filter(|(field, _)| !uses.assigned.contains(field) && !is_excused(field.0))
        .map(|(field, read)| (read, field))
        .collect();
    // Of `a->b->c`, the field `b` stands for both.
    reads.sort_unstable();
    reads.dedup_by_key(|(read, _)| read.start);
    let reports = reads
        .into_iter()
        .map(|(read, field)| report(context, field, read));
    reports.collect()
}

pub struct Uses<'p> {
    context: &'p Context<'p>,
    assigned: FxHashSet<FieldId>,
    first_reads: FxHashMap<FieldId, Span>,
    /// Each reference, with a place that it names.
    loans: Vec<(VariableId, &'p Expr)>,
}

impl<'p> Uses<'p> {
    pub fn new(context: &'p Context<'p>) -> Self {
        Self {
            context,
            assigned: FxHashSet::default(),
            first_reads: FxHashMap::default(),
            loans: Vec::new(),
        }
    }

    pub fn add(&mut self, body: &'p [Stmt], dead_code: &DeadCode) {
        if self.context.program.records.is_empty() {
            return;
        }
        let mut visit = |statement: &'p Stmt| {
            statement.for_each_target(|place| self.assign(place));
            if let StmtKind::Loop(repeat) = &statement.kind
                && let LoopKind::Each(element, array) = &repeat.kind
            {
                self.loans.push((*element, array));
            }
            // A target counts as read too, which does no harm, since it is assigned.
            let is_live = !dead_code.holds(statement);
            statement.for_each_expression(|expr| self.expression(expr, is_live));
        };
        body.iter().for_each(|statement| statement.walk(&mut visit));
    }

    /// A store into a part counts for every field on the way to it.
    fn assign(&mut self, place: &Expr) {
        self.assigned.extend(field_id(place));
        match &place.kind {
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) => self.assign(whole),
            ExprKind::Select(_, arms) => arms.iter().for_each(|arm| self.assign(arm)),
            _ => {}
        }
    }

    fn expression(&mut self, expr: &'p Expr, is_read: bool) {
        let program = self.context.program;
        match &expr.kind {
            ExprKind::Bound(_, array) if array.ty != Type::Text => {
                return self.expression(array, false);
            }
            ExprKind::Call(callee, arguments) => {
                let pairs = program[*callee].parameters.iter().copied().zip(arguments);
                self.loans
                    .extend(pairs.filter(|(id, _)| program[*id].by_reference));
            }
            ExprKind::Intrinsic(intrinsic, call) if intrinsic.changes_first => {
                self.assign(&call.arguments[0]);
            }
            _ => {}
        }
        if let Some(field) = field_id(expr).filter(|_| is_read && is_written(expr.span)) {
            let first = self.first_reads.entry(field).or_insert(expr.span);
            *first = expr.span.min(*first);
        }
        expr.for_each_operand(|operand| self.expression(operand, is_read));
    }
}

fn report(context: &Context, (record, position): FieldId, read: Span) -> Report {
    let record = &context.program[record];
    let field = &record.fields[position];
    let (name, owner) = (&field.name, &record.name);
    let message = text!(
        "the field `{name}` is read, but nothing assigns it in any `{owner}`",
        name,
        owner
    );
    Report::new(UNASSIGNED_FIELD, read, message)
        .label(text!("this still has the value that it started with"))
        .related(field.span, text!("`{name}` is declared here", name))
        .help(text!(
            "assign it, or check whether another field is assigned in its place"
        ))
}
