//! The tokens around the place where a grammar was stuck, from which a mistake is explained.

use super::Grammar;
use crate::lang::common::tokens::{Kind, Token, end_of_previous};
use crate::source::{Source, Span};

/// How many tokens after the mistake are looked at.
pub const LOOKAHEAD: usize = 200;

/// A phrase that the grammar refused.
pub struct Scene<'a, G: Grammar> {
    pub source: &'a Source,
    /// The working copy.
    pub text: &'a str,
    /// From the start of the phrase to the first token that ends one and is not before the mistake.
    pub tokens: Vec<Token<'a>>,
    /// The position of the token that stands where `expected` should.
    pub position: usize,
    pub expected: G::Rule,
    pub place: G::Place,
}

impl<'a, G: Grammar> Scene<'a, G> {
    pub(super) fn new(
        source: &'a Source,
        text: &'a str,
        first: Token,
        expected: G::Rule,
        at: u32,
        place: G::Place,
    ) -> Self {
        let (mut tokens, mut position) = (Vec::new(), 0);
        for token in G::DIALECT.lexicon.tokens(text, first.span.start as usize) {
            tokens.push(token);
            if token.span.end <= at && token.kind != Kind::End {
                position += 1;
            } else if G::DIALECT.ends_phrase(&token) || tokens.len() > position + LOOKAHEAD {
                break;
            }
        }
        Self {
            source,
            text,
            tokens,
            position,
            expected,
            place,
        }
    }

    /// The token at a position. Past either end, there is an empty one.
    pub fn token(&self, position: usize) -> Token<'a> {
        self.tokens.get(position).copied().unwrap_or(Token {
            kind: Kind::End,
            text: "",
            span: Span::at(self.tokens[0].span.start),
        })
    }

    pub fn first(&self) -> Token<'a> {
        self.token(0)
    }

    pub fn previous(&self) -> Token<'a> {
        self.token(self.position.wrapping_sub(1))
    }

    pub fn found(&self) -> Token<'a> {
        self.token(self.position)
    }

    pub fn next(&self) -> Token<'a> {
        self.token(self.position + 1)
    }

    /// The last offset at which something could have caused the mistake: the end of the phrase,
    /// or of the mistake's line.
    pub(super) fn reach(&self) -> u32 {
        let is_cut_short = self.position > 0 && self.starts_line(self.found());
        let anchor = if is_cut_short {
            self.previous()
        } else {
            self.found()
        };
        let line = self.source.line_span(self.source.line(anchor.span.start));
        line.end.min(self.token(self.tokens.len() - 1).span.start)
    }

    /// The position just past the phrase: of its `;`, or of the line below if that is missing.
    pub fn end(&self) -> usize {
        let last = self.tokens.len() - 1;
        let is_new_line = |&position: &usize| {
            let (previous, token) = (self.tokens[position - 1], self.tokens[position]);
            let is_complete = previous.kind != Kind::Symbol || matches!(previous.text, ")" | "]");
            is_complete && token.kind == Kind::Word && self.starts_line(token)
        };
        (self.position.max(1)..last)
            .find(is_new_line)
            .unwrap_or(last)
    }

    /// What the source has from the token at `first` to the one before `end`.
    pub fn between(&self, first: usize, end: usize) -> &'a str {
        match self.tokens.get(first..end) {
            Some([first, .., last]) => self.source.slice(first.span.to(last.span)),
            Some([only]) => self.source.slice(only.span),
            _ => "",
        }
    }

    /// The position of the bracket that closes the one at `opener`.
    pub fn closer(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..self.tokens.len()).find(|&position| {
            depth += bracket_change(&self.tokens[position]);
            depth == 0
        })
    }

    /// The innermost bracket that is open at the mistake.
    pub fn opener(&self) -> Option<usize> {
        let mut depth = 0;
        (0..self.position).rfind(|&position| {
            depth += bracket_change(&self.tokens[position]);
            depth > 0
        })
    }

    /// The empty span just after the last token before the mistake, in this phrase or not.
    pub fn gap(&self) -> Span {
        Span::at(end_of_previous(self.text, self.found().span.start))
    }

    pub fn starts_line(&self, token: Token) -> bool {
        let previous_end = end_of_previous(self.text, token.span.start);
        self.source.line(previous_end) < self.source.line(token.span.start)
    }

    /// What comes before the phrase.
    pub fn before(&self) -> &'a str {
        &self.text[..end_of_previous(self.text, self.first().span.start) as usize]
    }
}

pub fn bracket_change(token: &Token) -> i32 {
    i32::from(matches!(token.text, "(" | "[")) - i32::from(matches!(token.text, ")" | "]"))
}
