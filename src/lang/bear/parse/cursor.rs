//! The parser's place in the text, and the single tokens that it reads between phrases.

use super::Parser;
use crate::lang::bear::words::LEXICON;
use crate::lang::common::tokens::Token;
use crate::source::Span;

/// The gap between what has been read and the next token.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub read: usize,
    pub next: usize,
}

impl Cursor {
    pub fn at(text: &str, read: usize) -> Self {
        let next = text.len() - text[read..].trim_ascii_start().len();
        Self { read, next }
    }
}

impl<'a> Parser<'a> {
    /// What is left, from the next token on.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.cursor.next..]
    }

    pub(super) fn move_to(&mut self, offset: u32) {
        self.cursor = Cursor::at(self.text, offset as usize);
    }

    pub(super) fn has_just_read(&self, symbol: char) -> bool {
        self.text[..self.cursor.read].ends_with(symbol)
    }

    pub(super) fn peek(&self) -> Token<'a> {
        LEXICON.token(self.text, self.cursor.next)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text) && self.peek().text == text;
        if is_next {
            self.move_to((self.cursor.next + text.len()) as u32);
        }
        is_next
    }

    pub(super) fn skip_semicolons(&mut self) {
        while self.eat(";") {}
    }

    pub(super) fn span_from(&self, start: u32) -> Span {
        let end = start.max(self.cursor.read as u32);
        Span { start, end }
    }

    /// Passes the given tokens if they come next, perhaps after the `;` that may follow a `}`.
    pub(super) fn eat_after_body(&mut self, tokens: &[&str]) -> Option<Span> {
        let before = self.cursor;
        if self.has_just_read('}') {
            self.eat(";");
        }
        let start = self.cursor.next;
        if tokens.iter().all(|token| self.eat(token)) {
            return Some(Span::new(start, self.cursor.read));
        }
        self.cursor = before;
        None
    }
}
