//! `leer` and `escribir`, which take one item each, and the ways in which learners give them more.

use super::Checker;
use super::types::is_scalar;
use crate::diagnostic::{Report, codes};
use crate::ir::{BinaryOp, StmtKind, Type};
use crate::lang::bear::explain::texts_not_joined;
use crate::lang::bear::syntax::{Call, Expr, ExprKind};
use crate::lang::common::mistakes::Change;
use crate::lang::common::parse::Operator;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn write(&mut self, call: &Call, span: Span) -> Option<StmtKind> {
        let argument = self.only_item(call, span)?;
        if let Some(report) = self.joined_texts(call, argument, span) {
            return self.fail(report);
        }
        let value = self.expression(argument)?;
        if value.ty.is_aggregate() {
            let report = self.wrong_argument(call, &value, text!("a scalar or a hormiguero"));
            return self.fail(report.help(text!("write its parts one by one")));
        }
        Some(StmtKind::Write(vec![value]))
    }

    pub(super) fn read(&mut self, call: &Call, span: Span) -> Option<StmtKind> {
        let argument = self.only_item(call, span)?;
        let place = self.assignable(argument, Change::Read)?;
        if !is_scalar(&place.ty) {
            let report = self.wrong_argument(
                call,
                &place,
                text!("a polar, a kodiak, a malayo or a panda"),
            );
            return self.fail(report.help(text!("read its parts one by one")));
        }
        Some(StmtKind::Read(place))
    }

    /// The argument of the instruction at `span`.
    fn only_item<'c>(&mut self, call: &'c Call, span: Span) -> Option<&'c Expr> {
        if call.arguments.len() < 2 || self.decimal_comma(&call.arguments, 1).is_some() {
            return self.only_argument(call);
        }
        self.check_only(&call.arguments);
        let report = self.argument_count(call, 1);
        let first = &call.arguments[0];
        self.fail(if is_format(self.text(first.span)) {
            report.help(text!(
                "there are no formats: give each part a call of its own"
            ))
        } else if self.text(call.name) == "leer" && matches!(first.kind, ExprKind::Text) {
            report.help(text!(
                "`leer` shows nothing: write the question first, with `escribir`"
            ))
        } else {
            self.once_for_each(report, call, call.arguments.iter(), span)
        })
    }

    /// Finds `"total: " + n`, and checks its parts.
    fn joined_texts(&mut self, call: &Call, sum: &Expr, span: Span) -> Option<Report> {
        let (mut parts, mut rest, mut first_sign) = (Vec::new(), sum, None);
        while let ExprKind::Binary {
            operator: Operator::Arithmetic(BinaryOp::Add),
            symbol,
            left,
            right,
        } = &rest.kind
        {
            parts.push(&**right);
            (rest, first_sign) = (left, Some(*symbol));
        }
        let report = texts_not_joined(codes::WRONG_OPERAND, first_sign?);
        parts.push(rest);
        parts.reverse();
        let are_letters = parts.iter().all(|part| self.has_type(part, &Type::Char));
        let is_text = parts
            .iter()
            .map(|part| are_letters || self.has_type(part, &Type::Text));
        let is_text: Vec<_> = is_text.collect();
        if !is_text.contains(&true) {
            return None;
        }
        self.check_only(parts.iter().copied());
        // Two numbers side by side may have been meant as a sum.
        Some(match is_text.windows(2).all(|pair| pair[0] || pair[1]) {
            true => self.once_for_each(report, call, parts.into_iter(), span),
            false => report,
        })
    }

    /// Knows only literals and variables.
    fn has_type(&self, expr: &Expr, ty: &Type) -> bool {
        let variable = || self.variables.find(&self.name(expr.span))?.0.variable;
        match expr.kind {
            ExprKind::Text => *ty == Type::Text,
            ExprKind::Character => *ty == Type::Char,
            ExprKind::Variable => variable().is_some_and(|id| self.program[id].ty == *ty),
            _ => false,
        }
    }

    /// Adds the fix that makes a call for each of `parts` out of the instruction at `span`.
    fn once_for_each<'e>(
        &self,
        report: Report,
        call: &Call,
        parts: impl Iterator<Item = &'e Expr>,
        span: Span,
    ) -> Report {
        let name = self.text(call.name);
        let calls = parts.map(|part| format!("{name}({});", self.text(part.span)));
        let mut calls = calls.collect::<Vec<_>>().join(" ");
        if span == self.sole_instruction {
            calls = format!("{{ {calls} }}");
        }
        report.fix(text!("call it once for each"), span, calls)
    }
}

/// Whether a text has a place for a value, as C's `%d` and Python's `{}` are.
fn is_format(text: &str) -> bool {
    let mut after_signs = text.split('%').skip(1);
    text.starts_with('"')
        && (text.contains('{') || after_signs.any(|rest| !rest.starts_with([' ', '"', '\\', ')'])))
}
