//! Checks an expression by its kind. Elements and fields are here too.

use super::literals::{text, truth};
use super::{Checker, NamedType, made_up};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Type};
use crate::lang::bb::explain::range_as_value;
use crate::lang::bb::syntax::{Expr, ExprKind, Prefix};
use crate::lang::common::fields::unknown_field;
use crate::lang::common::mistakes;
use crate::source::Span;
use crate::text;

/// How deep inside an expression the checker is, which a default value adds to.
#[derive(Clone, Copy, Default)]
pub struct Depth {
    pub height: u32,
    /// The levels that are not a link in a chain of binary operators.
    pub nesting: u32,
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Option<ir::Expr> {
        if self.has_enough_errors() {
            return None;
        }
        let outer = self.depth;
        self.depth.height += 1;
        self.depth.nesting += u32::from(!matches!(expr.kind, ExprKind::Binary(..)));
        let value = self.by_kind(expr);
        self.depth = outer;
        value
    }

    /// Looks for the mistakes in expressions that are of no further use.
    pub(super) fn check_only<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        for expr in expressions {
            self.expression(expr);
        }
    }

    fn by_kind(&mut self, expr: &Expr) -> Option<ir::Expr> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number => self.number(span, span),
            ExprKind::Prefixed(Prefix::Minus, operand)
                if matches!(operand.kind, ExprKind::Number) =>
            {
                self.number(operand.span, span)
            }
            ExprKind::Text => Some(text(&self.unquoted(span), span)),
            ExprKind::Character => Some(ir::Expr::integer(
                self.unquoted(span).bytes().next()?.into(),
                Type::Char,
                span,
            )),
            ExprKind::Bool(value) => Some(truth(*value, span)),
            ExprKind::Name => self.find_value(span),
            ExprKind::Position(name) => self.position(*name, span),
            ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Prefixed(prefix, operand) => self.prefixed(*prefix, operand, span),
            ExprKind::Binary(operator, symbol, [left, right]) => {
                self.watch_power(expr);
                let (first, second) = (self.expression(left), self.expression(right));
                self.binary(*operator, *symbol, [(left, first?), (right, second?)])
            }
            ExprKind::Cast(operand, ty) => self
                .cast(operand, *ty, span)
                .map(|value| ir::Expr { span, ..value }),
            ExprKind::Call(name, arguments) => match self.call(*name, arguments, span)? {
                ir::Expr {
                    kind: ir::ExprKind::Call(id, _),
                    ty: Type::Void,
                    ..
                } => {
                    let report = mistakes::no_result(self.source, *name, span);
                    self.blame(self.program[id].name_span, report)
                }
                value => Some(value),
            },
            ExprKind::Index(array, index) => self.element(array, index, span),
            ExprKind::Slice(_, range) => {
                let help = text!(
                    "`v[a..b]` stands only after the `:` of a `for`, as the last thing there"
                );
                self.fail(range_as_value(range.span()).help(help))
            }
            ExprKind::Field(record, field) => self.field(record, *field, span),
        }
    }

    /// Checks what stands before an index.
    pub(super) fn indexed(&mut self, expr: &Expr) -> Option<ir::Expr> {
        let array = self.expression(expr)?;
        if array.ty.as_array().is_some() {
            return Some(array);
        }
        let (name, found) = (self.quote(expr.span), self.describe(&array.ty));
        let message = text!(
            "only an array takes an index, and {name} is {found}",
            name,
            found
        );
        let report = Report::new(codes::HAS_NO_PARTS, expr.span, message);
        match array.kind {
            _ if array.ty == Type::Text => self.fail(report.help(text!("to work on its characters, keep the text in an array of chars, as in `var word = \"abc\" : char[3];`"))),
            ir::ExprKind::Variable(id) if self.program[id].storage == ir::Storage::Parameter => self.blame_brackets(self.program[id].span, report),
            _ => self.fail(report),
        }
    }

    fn element(&mut self, array: &Expr, written: &Expr, span: Span) -> Option<ir::Expr> {
        let (array, index) = (self.indexed(array), self.expression(written));
        let index = index?;
        if !matches!(index.ty, Type::Int(_)) {
            return self.fail(self.not_an_integer(written, &index.ty, &text!("an index")));
        }
        Some(ir::Expr {
            span,
            ..made_up::element(array?, index)
        })
    }

    fn field(&mut self, whole: &Expr, field: Span, span: Span) -> Option<ir::Expr> {
        if matches!(whole.kind, ExprKind::Name)
            && let Some((NamedType::Enumeration(_), _)) = self.types.find(&self.name(whole.span))
            && !self.is_value(&self.name(whole.span))
        {
            let report = Report::new(
                codes::FOREIGN_FORM,
                span,
                text!("a member of an enum is named alone"),
            );
            return self.fail(report.fix(text!("write"), span, self.text(field)));
        }
        let record = self.expression(whole)?;
        let Type::Record(id) = record.ty else {
            return self.fail(self.has_no_fields(whole.span, &record.ty, field));
        };
        match self.records[id.index()].positions.find(&self.name(field)) {
            Some((&position, _)) => Some(ir::Expr {
                span,
                ..self.field_of(record, id, position?)
            }),
            None if self.program[id].fields.is_empty() => None,
            None => {
                let defined = self.file.records[id.index()].name;
                self.fail(unknown_field(
                    self.source,
                    &self.program[id],
                    Some(defined),
                    field,
                ))
            }
        }
    }

    fn has_no_fields(&self, whole: Span, ty: &Type, field: Span) -> Report {
        let message = text!(
            "{name} has no fields: it is {found}",
            name = self.quote(whole),
            found = self.describe(ty)
        );
        let report = Report::new(codes::HAS_NO_PARTS, field, message);
        match (ty, self.text(field)) {
            (Type::Array(_) | Type::Text, "len" | "length" | "size") => report.fix(
                text!("`#` gives its length"),
                whole.to(field),
                format!("#({})", self.text(whole)),
            ),
            (Type::Array(_), _) => {
                report.help(text!("choose one of its elements first, with `[ ]`"))
            }
            _ => report,
        }
    }
}
