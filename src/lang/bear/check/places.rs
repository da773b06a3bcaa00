//! Elements and fields, and which places may be changed.

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, ExprKind, RecordId, Type, VariableId};
use crate::lang::bear::syntax::Expr;
use crate::lang::common::fields::unknown_field;
use crate::lang::common::mistakes::{self, Change};
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn element(&mut self, whole: &Expr, index: &Expr) -> Option<(ExprKind, Type)> {
        let array = self.expression(whole);
        let index = self.expect(index, &Type::INT32, text!("an index"));
        let array = array?;
        let Some(element) = array.ty.as_array().map(|array| array.element.clone()) else {
            let (name, found) = (self.quote(whole.span), self.describe(&array.ty));
            let message = text!(
                "only a cueva takes an index, and {name} is {found}",
                name,
                found
            );
            return self.fail(Report::new(codes::HAS_NO_PARTS, whole.span, message));
        };
        Some((ExprKind::Index(Box::new(array), Box::new(index?)), element))
    }

    pub(super) fn field(
        &mut self,
        whole: &Expr,
        operator: Span,
        field: Span,
    ) -> Option<(ExprKind, Type)> {
        let record = self.expression(whole)?;
        let Type::Record(id) = record.ty else {
            return self.fail(self.no_fields(whole.span, &record.ty, field));
        };
        let Some((&position, _)) = self.fields[id.index()].find(&self.name(field)) else {
            // A record with no fields is reported at its definition.
            self.fields[id.index()].iter().next()?;
            if self.has_enough_errors() {
                return None;
            }
            return self.fail(self.unknown_field(id, field));
        };
        let right = if self.program[id].is_union { "." } else { "->" };
        if self.text(operator) != right {
            let (name, found) = (self.quote(whole.span), self.describe(&record.ty));
            let message = text!(
                "{name} is {found}, so its fields are reached with `{right}`",
                name,
                found,
                right
            );
            let report = Report::new(codes::WRONG_FIELD_OPERATOR, operator, message)
                .help(text!("`->` is for a pardo, and `.` for a grizzli"))
                .fix(text!("write `{code}`", code = right), operator, right);
            self.report(report);
        }
        let ty = self.program[id].fields[position?].ty.clone();
        Some((ExprKind::Field(Box::new(record), position?), ty))
    }

    fn no_fields(&self, whole: Span, ty: &Type, field: Span) -> Report {
        let message = text!(
            "{name} is {found}, which has no fields",
            name = self.quote(whole),
            found = self.describe(ty)
        );
        let report = Report::new(codes::HAS_NO_PARTS, field, message);
        let has_length = matches!(ty, Type::Array(_) | Type::Text);
        if has_length && matches!(self.text(field), "length" | "size" | "len" | "lon") {
            let call = format!("lon({})", self.text(whole));
            report.fix(text!("`lon` gives its length"), whole.to(field), call)
        } else if ty.as_array().is_some() {
            report.help(text!("choose one of its elements first, with `[ ]`"))
        } else {
            report
        }
    }

    fn unknown_field(&self, id: RecordId, field: Span) -> Report {
        let record = &self.program[id];
        let defined = self.records.find(&record.name).map(|(_, name)| name);
        unknown_field(self.source, record, defined, field)
    }

    /// Checks a place that gets a new value as a whole.
    pub(super) fn assignable(&mut self, expr: &Expr, change: Change) -> Option<ir::Expr> {
        let place = self.expression(expr)?;
        if let Some(problem) = self.change_problem(&place, change) {
            return self.fail(problem);
        }
        if place.ty.as_array().is_some() && change == Change::Assign {
            let message = text!(
                "{name} is a cueva, which cannot be assigned whole",
                name = self.quote(expr.span)
            );
            let report = Report::new(codes::WHOLE_ARRAY, expr.span, message);
            return self.fail(report.help(text!("assign its elements one by one, in a `para`")));
        }
        Some(place)
    }

    /// Why `place` cannot be changed in this way.
    pub(super) fn change_problem(&self, place: &ir::Expr, change: Change) -> Option<Report> {
        if let ExprKind::Select(_, arms) = &place.kind
            && place.ty.is_aggregate()
        {
            let [then, otherwise] = &**arms;
            return self
                .change_problem(then, change)
                .or_else(|| self.change_problem(otherwise, change));
        }
        let Some(root) = place.root() else {
            let message = match change {
                Change::PassByReference => {
                    text!("a parameter with `^` takes a variable, an element or a field")
                }
                _ => text!("a value can be stored only in a variable, an element or a field"),
            };
            let report = Report::new(codes::NOT_A_PLACE, place.span, message);
            return Some(report.label(text!("this is only a value")));
        };
        self.program[root]
            .read_only
            .then(|| self.read_only(root, place.span, change))
    }

    fn read_only(&self, id: VariableId, span: Span, change: Change) -> Report {
        let variable = &self.program[id];
        let binding = self.variables.find(&variable.name);
        let (what, help) = if binding.is_some_and(|(binding, _)| binding.is_counter) {
            (
                text!("the counter of a `para`"),
                text!("copy it to a variable, or use `mientras`"),
            )
        } else if variable.ty == Type::Text {
            (
                text!("a hormiguero"),
                text!("text that changes goes in a `cueva [N] de malayo`"),
            )
        } else if variable.by_reference {
            (
                text!("a part of a constant"),
                text!("copy the constant to a variable first"),
            )
        } else {
            (
                text!("a constant"),
                text!("remove its `const`, or copy it to a variable"),
            )
        };
        mistakes::read_only(span, &variable.name, variable.span, what, change).help(help)
    }
}
