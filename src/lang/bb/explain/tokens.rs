//! Finds the parts of a wrong phrase among its tokens.

use std::ops::Range;

use super::{Rule, Scene};
use crate::lang::bb::words::{self, LEXICON};
use crate::lang::common::parse::bracket_change;
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;

pub fn is_name(token: Token) -> bool {
    token.kind == Kind::Word && !words::is_reserved(token.text)
}

pub fn touch(left: Token, right: Token) -> bool {
    left.span.end == right.span.start
}

impl<'a> Scene<'a> {
    /// The position of the first token with this text before the mistake.
    pub(super) fn find(&self, text: &str) -> Option<usize> {
        let mut before = self.tokens.iter().take(self.position);
        before.position(|token| token.text == text)
    }

    /// From the token at `first` to the one before `end`.
    pub(super) fn stretch(&self, first: usize, end: usize) -> Span {
        self.token(first).span.to(self.token(end - 1).span)
    }

    /// Whether an operator could stand where the mistake is.
    pub(super) fn follows_value(&self) -> bool {
        use Rule::{
            missing_body, missing_bracket, missing_close, missing_colon, missing_semicolon,
        };
        matches!(
            self.expected,
            missing_body | missing_bracket | missing_close | missing_colon | missing_semicolon
        )
    }

    pub(super) fn has_block(&self) -> bool {
        self.token(self.tokens.len() - 1).text == "{"
    }

    /// The position of the token after the instruction, whose `;` may be missing.
    pub(super) fn instruction_end(&self) -> usize {
        let last = self.tokens.len() - 1;
        let starts_another = |&at: &usize| {
            let (before, token) = (self.token(at - 1), self.token(at));
            token.kind == Kind::Word
                && self.starts_line(token)
                && (before.kind != Kind::Symbol || matches!(before.text, ")" | "]" | "++" | "--"))
        };
        (1..last).find(starts_another).unwrap_or(last).max(1)
    }

    /// The stretches between the separators that are in no brackets, without the empty ones.
    pub(super) fn split(&self, whole: Range<usize>, separator: &str) -> Vec<Range<usize>> {
        let (mut parts, mut start, mut depth) = (Vec::new(), whole.start, 0);
        for at in whole.clone() {
            depth += bracket_change(&self.token(at));
            if depth == 0 && self.token(at).text == separator {
                parts.push(start..at);
                start = at + 1;
            }
        }
        parts.push(start..whole.end);
        parts.retain(|part| !part.is_empty());
        parts
    }

    /// The position after the operand at `start`, with its arguments, indexes and fields.
    pub(super) fn operand_end(&self, start: usize) -> Option<usize> {
        let first = self.token(start);
        if first.kind == Kind::End || first.kind == Kind::Symbol && first.text != "(" {
            return None;
        }
        let mut end = self.closer(start)? + 1;
        loop {
            end = match self.token(end).text {
                "(" | "[" => self.closer(end)? + 1,
                "." => end + 2,
                _ => return (end <= self.tokens.len()).then_some(end),
            };
        }
    }

    /// What follows the name in the head of the file's first function that has it.
    pub(super) fn head_of(&self, function: &str) -> Option<&'a str> {
        self.text.match_indices("fn ").find_map(|(at, keyword)| {
            let name = LEXICON.token(self.text, at + keyword.len());
            let rest = &self.text[name.span.end as usize..];
            (name.text == function).then(|| rest.split('{').next().unwrap_or(rest))
        })
    }
}
