//! Instructions of other languages that take several phrases, or that the grammar would read as
//! the start of a declaration: `FinSi`, `begin`, and the loops that test their condition at the end.

use super::Parser;
use crate::lang::bear::explain::{self, Layout};
use crate::lang::bear::syntax::{Body, InstructionKind};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::lang::common::unread::Reach;
use crate::source::Span;

impl<'a> Parser<'a> {
    pub(super) fn layout(&self) -> Layout<'a> {
        Layout {
            source: self.source,
            text: self.text,
        }
    }

    /// The `FinSi` or the like that starts with `first`.
    pub(super) fn ending(&self, first: Token) -> Option<Span> {
        let ending = self.layout().ending(first)?;
        (!self.is_record(first.text)).then_some(ending)
    }

    pub(super) fn refuse_ending(&mut self, ending: Span) -> Result<(), Stop> {
        self.report(self.layout().foreign_ending(ending))?;
        self.move_to(ending.end);
        // The loop that it ends may have held the jumps above it.
        self.leave_unread(ending.start, Reach::Definition);
        Ok(())
    }

    /// Whether `first` starts `begin … end` or `inicio … fin`.
    pub(super) fn starts_begin(&self, first: Token) -> bool {
        is_any_of(first.text, &["begin", "inicio"])
            && self.has_word_below(first)
            && !self.is_record(first.text)
    }

    pub(super) fn begin(&mut self, first: Token, depth: Depth) -> Result<InstructionKind, Stop> {
        let is_end = |word: &str| is_any_of(word, &["end", "fin"]);
        self.move_to(first.span.end);
        let body = self.body_before(is_end, first, depth)?;
        let last = self.peek();
        let end = is_end(last.text).then(|| {
            self.move_to(last.span.end);
            let _ = self.eat(";") || self.eat(".");
            self.span_from(last.span.start)
        });
        self.report(self.layout().foreign_begin(first.span, end))?;
        Ok(InstructionKind::Block(body))
    }

    /// Whether `first` starts `hacer { … } mientras c;` or `Repetir … Hasta Que c`.
    pub(super) fn starts_late_test(&self, first: Token) -> bool {
        let may_end_head = is_any_of(first.text, &["hacer", "do"]);
        if !may_end_head && !is_any_of(first.text, &["repetir", "repeat"]) {
            return false;
        }
        let before = &self.text[..self.cursor.read];
        let follows_head = !before.ends_with([';', '{', '}']) && !before.ends_with("sino");
        (self.token_at(first.span.end).text == "{" || self.has_word_below(first))
            && !(may_end_head && follows_head && !self.starts_its_line(first))
            && !self.is_record(first.text)
    }

    pub(super) fn late_test(
        &mut self,
        first: Token,
        depth: Depth,
    ) -> Result<InstructionKind, Stop> {
        self.move_to(first.span.end);
        self.leave_unread(first.span.start, Reach::Definition);
        let has_braces = self.rest().starts_with('{');
        let body = match has_braces {
            true => self.body(depth)?,
            false => self.body_before(
                |word| explain::test_keyword(word) == Some(false),
                first,
                depth,
            )?,
        };
        let test = self.test(first);
        let report = explain::late_test(self.layout(), first, body.span, test);
        self.report(report)?;
        Ok(InstructionKind::Block(body))
    }

    /// The instructions after `first`, up to a word that `ends` them or to the end of their indentation.
    fn body_before(
        &mut self,
        ends: fn(&str) -> bool,
        first: Token,
        outer: Depth,
    ) -> Result<Body, Stop> {
        let depth = self.within_limit(outer.inside(first.span))?;
        let (start, mut instructions) = (self.cursor.next as u32, Vec::new());
        let margin = indentation(self.source, first.span.start);
        let is_indented = indentation(self.source, start) > margin;
        loop {
            let next = self.peek();
            let is_outside = indentation(self.source, next.span.start) <= margin;
            let is_name = matches!(self.token_at(next.span.end).text, "=" | "++" | "--");
            if matches!(next.text, "" | "}")
                || ends(next.text) && !is_name
                || is_indented && is_outside
            {
                let span = self.span_from(start);
                return Ok(Body { instructions, span });
            }
            instructions.extend(self.instruction(depth)?);
            self.skip_semicolons();
        }
    }

    /// Passes the test that ends the loop which starts with `first`, if one follows.
    fn test(&mut self, first: Token) -> Option<explain::Test> {
        let keyword = self.peek();
        let repeats_if_true = explain::test_keyword(keyword.text)?;
        let second = self.token_at(keyword.span.end);
        let last_word = match second.text.eq_ignore_ascii_case("que") {
            true => second,
            false => keyword,
        };
        let before = self.cursor;
        let start = self.token_at(last_word.span.end).span.start;
        self.skip_phrase(keyword, start + 1, false);
        if self.rest().starts_with('{') && !self.has_just_read(';') {
            self.cursor = before;
            return None;
        }
        let whole = self.text[..self.cursor.read].trim_ascii_end();
        let end = whole.trim_end_matches(';').trim_ascii_end().len();
        Some(explain::Test {
            repeats_if_true,
            start: keyword.span.start,
            condition: Span::new(end.min(start as usize), end),
            whole_loop: first.span.to(Span::at(whole.len() as u32)),
        })
    }

    fn has_word_below(&self, last: Token) -> bool {
        let next = self.token_at(last.span.end);
        next.kind == Kind::Word
            && self.source.line(next.span.start) > self.source.line(last.span.start)
    }

    fn starts_its_line(&self, token: Token) -> bool {
        self.text[self.cursor.read..token.span.start as usize].contains('\n')
    }
}
