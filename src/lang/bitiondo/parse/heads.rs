//! Recognises the head of an `if` or a loop that is written as in Python, Pascal or PSeInt, and
//! says how Bitiondo writes it.

use super::Parser;
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::translate::{self, Translated};
use crate::lang::bitiondo::words::{DIALECT, LEXICON, is_any_of};
use crate::lang::common::parse::{LOOKAHEAD, missing};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;
use crate::text;

pub struct ForeignHead {
    pub span: Span,
    pub report: Report,
    /// Nothing if its meaning is in doubt.
    pub ours: Option<String>,
}

impl<'a> Parser<'a> {
    /// Looks at the head that comes next. `read_to` is its end, if the grammar took it.
    pub(super) fn foreign_head(&self, has_body: bool, read_to: Option<u32>) -> Option<ForeignHead> {
        let (first, keyword) = (self.peek(), self.upcoming());
        let (ours, end, report) = match (keyword, read_to) {
            ("if" | "else if" | "while", _) => self.foreign_test(first, keyword)?,
            (_, Some(end)) => (
                self.source.slice(first.span.to(Span::at(end))).to_owned(),
                end,
                None,
            ),
            ("for", None) => return self.foreign_count(first),
            _ => return None,
        };
        let opener = self.opener_at(end).filter(|_| has_body);
        let needs_do = keyword == "while" && has_body;
        let report = report.or_else(|| {
            let opener = opener?;
            match opener.text {
                "do" if needs_do => None,
                word if needs_do && DIALECT.meant_keyword(word, &["do"]).is_some() => {
                    Some(DIALECT.wrong_keyword(word, opener.span, "do"))
                }
                _ if needs_do => Some(missing("do", Span::at(end))),
                _ => Some(needless_opener(opener)),
            }
        })?;
        Some(ForeignHead {
            span: first
                .span
                .to(opener.map_or(Span::at(end), |opener| opener.span)),
            report,
            ours: Some(if needs_do { ours + " do" } else { ours }),
        })
    }

    /// The word that some language puts before a body, if one is the first token after `offset`.
    pub(super) fn opener_at(&self, offset: u32) -> Option<Token<'a>> {
        let token = self.token_at(offset);
        let is_variable = || matches!(self.token_at(token.span.end).text, "=" | "[");
        let is_opener = is_any_of(token.text, &["then", "entonces", "do", "hacer", ":"]);
        (is_opener && !is_variable()).then_some(token)
    }

    pub(super) fn translated(&self, offset: u32) -> Option<Translated> {
        translate::expression(self.source, self.text, offset)
    }

    /// The offset after the next token, if that is one of `words`.
    pub(super) fn after(&self, offset: u32, words: &[&str]) -> Option<u32> {
        let token = self.token_at(offset);
        is_any_of(token.text, words).then_some(token.span.end)
    }

    /// A keyword and its condition: Bitiondo's text, their end, and what is wrong with them.
    fn foreign_test(&self, first: Token, keyword: &str) -> Option<(String, u32, Option<Report>)> {
        let after_que = self
            .after(first.span.end, &["que"])
            .filter(|_| first.text != keyword);
        let condition = self.translated(after_que.unwrap_or(first.span.end))?;
        let (span, next) = (condition.span, self.token_at(condition.span.end));
        let is_over = self.source.line(next.span.start) > self.source.line(span.end)
            || DIALECT.ends_phrase(&next)
            || self.opener_at(span.end).is_some()
            || next.kind == Kind::Word
                && ((DIALECT.is_reserved)(next.text)
                    || DIALECT.translation(next.text).is_some()
                    || self.token_at(next.span.end).kind == Kind::Symbol);
        let report = if first.text != keyword {
            Some(DIALECT.wrong_keyword(first.text, first.span, keyword))
        } else if condition.is_enclosed {
            None
        } else if condition.has_equals {
            let message =
                text!("a whole condition goes in parentheses, and compares with `==`, not `=`");
            Some(Report::new(codes::MISSING_SYMBOL, span, message))
        } else {
            let message = text!("a whole condition goes in parentheses");
            Some(Report::new(codes::MISSING_SYMBOL, span, message))
        };
        let ours = match condition.is_enclosed {
            true => format!("{keyword} {}", condition.text),
            false => format!("{keyword} ({})", condition.text),
        };
        is_over.then_some((ours, span.end, report))
    }

    /// `for i in range(n):`, `Para i <- 1 Hasta n Hacer`. They get no fix: those evaluate their
    /// limit once, and PSeInt's may count either way.
    fn foreign_count(&self, first: Token) -> Option<ForeignHead> {
        let name = Some(self.token_at(first.span.end)).filter(|name| name.kind == Kind::Word)?;
        let end = self.end_of_count(name)?;
        let message = text!("a `for` has a start, a condition and a step, all in parentheses");
        let help = match self.after(name.span.end, &["in", "en"]) {
            Some(_) => text!(
                "count from 0 to 9 with `for (i = 0; i < 10; 1)`, or walk a bits with `forbits b as \
                 bit from 0 going higher`"
            ),
            None => text!(
                "count up with `for (i = 1; i <= 10; 1)`, and down with `for (i = 10; i >= 1; -1)`"
            ),
        };
        let span = first.span.to(self
            .opener_at(end)
            .map_or(Span::at(end), |opener| opener.span));
        Some(ForeignHead {
            span,
            report: Report::new(codes::FOREIGN_FORM, span, message).help(help),
            ours: None,
        })
    }

    /// The end of its head. One with a `;` only lacks its parentheses.
    fn end_of_count(&self, name: Token) -> Option<u32> {
        let line = self.source.line_span(self.source.line(name.span.start));
        let tokens = LEXICON.tokens(&self.text[..line.end as usize], name.span.start as usize);
        let is_last = |token: &Token| {
            let next = self.token_at(token.span.end);
            DIALECT.ends_phrase(&next)
                || next.span.start > line.end
                || self.opener_at(token.span.end).is_some()
        };
        let last = tokens.take(LOOKAHEAD).find(is_last)?;
        self.after(last.span.end, &[";"])
            .is_none()
            .then_some(last.span.end)
    }
}

pub fn needless_opener(opener: Token) -> Report {
    let message = text!("this body follows without `{word}`", word = opener.text);
    Report::new(codes::FOREIGN_FORM, opener.span, message)
}
