//! Neutral values. The IR starts a variable with every byte zero, which is right for all but an
//! enum whose first member is not 0.

use super::Checker;
use super::made_up::{assign, block, call};
use crate::ir::{Constant, Expr, ExprKind, FunctionId, RecordId, Stmt, StmtKind, Type};
use crate::source::Span;

impl Checker<'_> {
    /// Nothing for a record or an array.
    pub(super) fn neutral_scalar(&self, ty: &Type, span: Span) -> Option<Expr> {
        let value = match ty {
            Type::Enumeration(id) => return self.member(*id, 0, span),
            Type::Bool => Constant::Bool(false),
            Type::Char | Type::Int(_) => Constant::Int(0),
            Type::Float(_) => Constant::Float(0.0),
            Type::Text => Constant::text(""),
            _ => return None,
        };
        Some(Expr::new(ExprKind::Constant(value), ty.clone(), span))
    }

    /// Gives its neutral value to a place whose bytes are all zero.
    pub(super) fn make_neutral(&mut self, place: Expr, span: Span, out: &mut Vec<Stmt>) {
        // After an error, a record may hold itself, or nest past any limit.
        if !self.holds(&place.ty).nonzero || self.reports.has_errors() {
            return;
        }
        if let Type::Record(id) = *place.ty.innermost() {
            let resetter = self.resetter(id);
            self.each_element(place, span, out, |_, record, out| {
                out.push(Stmt::new(
                    StmtKind::Evaluate(call(resetter, record, Type::Void)),
                    span,
                ));
            });
        } else if let Some(first) = self.neutral_scalar(place.ty.innermost(), place.span) {
            out.push(match place.ty {
                Type::Array(_) => Stmt::new(StmtKind::Fill(place, first), span),
                _ => assign(place, first, span),
            });
        }
    }

    /// A function for each record keeps the C as short as the source, however records nest.
    fn resetter(&mut self, id: RecordId) -> FunctionId {
        if let Some(known) = self.records[id.index()].resetter {
            return known;
        }
        let span = Span::at(self.file.records[id.index()].span.end);
        let record = &self.program[id];
        let fields = if record.is_union {
            1
        } else {
            record.fields.len()
        };
        let (name, parameter) = (format!("init_{}", record.name), ("value", Type::Record(id)));
        let (function, record) = self.make_function(name, parameter, Type::Void, span);
        let mut statements = Vec::new();
        for position in 0..fields {
            self.make_neutral(
                self.field_of(record.clone(), id, position),
                span,
                &mut statements,
            );
        }
        self.program[function].body = block(statements, span);
        self.records[id.index()].resetter = Some(function);
        function
    }
}
