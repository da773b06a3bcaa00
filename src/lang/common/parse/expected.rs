//! The accounts of a syntax error that read the same in every language.

use super::{Grammar, Scene, bracket_change};
use crate::diagnostic::{Report, codes};
use crate::lang::common::tokens::Kind;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// The report for a symbol or a keyword that belongs at `gap`.
pub fn missing(symbol: &str, gap: Span) -> Report {
    let is_word = symbol.starts_with(char::is_alphabetic);
    let inserted = [if is_word { " " } else { "" }, symbol].concat();
    let message = text!("`{symbol}` is missing here", symbol);
    Report::new(codes::MISSING_SYMBOL, gap, message).fix(text!("add it"), gap, inserted)
}

impl<G: Grammar> Scene<'_, G> {
    /// Says what was expected. If the line ended first, that is where it points.
    pub fn wanted(&self, what: Text) -> Report {
        let found = self.found();
        let is_cut_short = self.position > 0 && self.starts_line(found)
            || found.kind == Kind::End
            || G::DIALECT.closers.contains(&found.text);
        if is_cut_short && self.gap().start > 0 {
            let message = text!("expected {what} here", what);
            return Report::new(codes::UNEXPECTED, self.gap(), message);
        }
        let name = found.describe(self.source);
        let message = match (G::DIALECT.is_reserved)(found.text) {
            true => text!(
                "expected {what}, but found the reserved word {name}",
                what,
                name
            ),
            false => text!("expected {what}, but found {name}", what, name),
        };
        Report::new(codes::UNEXPECTED, found.span, message)
    }

    /// `x += 1;`, stuck at its operator. The place starts at the token `first`.
    pub fn compound_assignment(&self, first: usize) -> Report {
        let (language, operator) = (G::DIALECT.name(), self.found().text);
        let span = self.found().span.to(self.next().span);
        let message = text!(
            "{language} has no `{operator}=`: write the whole assignment",
            language,
            operator
        );
        let report = Report::new(codes::FOREIGN_OPERATOR, span, message);
        let (place, start) = (self.between(first, self.position), self.position + 2);
        // The place would be evaluated twice.
        if place.contains('(') {
            return report;
        }
        let last = self.end();
        let mut depth = 0;
        let has_operator = self.tokens[start..last.max(start)].iter().any(|token| {
            let is_outside = depth == 0;
            depth += bracket_change(token);
            is_outside
                && token.kind == Kind::Symbol
                && !matches!(token.text, "(" | "[" | "->" | ".")
        });
        if has_operator {
            let line = format!("= {place} {operator} ({})", self.between(start, last));
            return report.fix(text!("write"), span.to(self.token(last - 1).span), line);
        }
        report.fix(text!("write"), span, format!("= {place} {operator}"))
    }

    /// For an `=` that stands where a comparison should.
    pub fn assignment_for_comparison(&self) -> Report {
        let (span, message) = (
            self.found().span,
            text!("`=` assigns; to compare, write `==`"),
        );
        Report::new(codes::ASSIGNMENT_AS_VALUE, span, message).fix(text!("compare"), span, "==")
    }
}
