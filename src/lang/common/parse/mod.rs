//! Drives pest one phrase at a time, so that memory stays small and parsing can resume after a
//! mistake. A phrase never fails: where something is lacking, an empty `missing_…` rule stands in.
//!
//! [`Parser`], [`Reader`] and [`Scene`] take a language's [`Grammar`] as a parameter, and the
//! language adds its own methods to each in `impl` blocks of its own.

mod brackets;
mod expected;
mod precedence;
mod reader;
mod recover;
mod scene;
mod skipped;

pub use expected::missing;
pub use precedence::{Expr, Expressions, Grouping, Operator};
pub use reader::{Pair, Parts, Reader, Stuck, optional, parts};
pub use scene::{LOOKAHEAD, Scene, bracket_change};

use rustc_hash::FxHashSet;

use super::dialect::Dialect;
use super::limits::Depth;
use super::scan::Scanned;
use super::tokens::Token;
use super::unread::Unread;
use crate::diagnostic::{Report, Reports};
use crate::source::{Source, Span};

/// A language's pest parser, with what goes with it.
pub trait Grammar: pest::Parser<<Self as Grammar>::Rule> + Sized {
    type Rule: pest::RuleType;
    /// What a phrase can be a part of, as far as its explanations care.
    type Place: Copy;
    /// What its parser keeps from one phrase to the next.
    type Memory<'a>: Default;

    const DIALECT: &'static Dialect;
    /// The reserved words after which a name is declared. A value follows any other.
    const BEFORE_NAMES: &'static [&'static str];
    /// The reserved words whose arguments go in parentheses.
    const CALLED: &'static [&'static str] = &[];

    /// Takes note of a phrase that is wrong, whether or not it was reported.
    fn remember(_: &mut Self::Memory<'_>, _: &Scene<Self>) {}
}

pub struct Parser<'a, G: Grammar> {
    pub source: &'a Source,
    pub scanned: &'a Scanned,
    /// The working copy.
    pub text: &'a str,
    pub cursor: Cursor,
    pub reports: &'a mut Reports,
    /// Mistakes that did not stop the reading of their phrase, each with the start of its part.
    pub set_aside: Vec<(u32, Stuck<G>)>,
    pub memory: G::Memory<'a>,
    /// Reserved words that were declared as names.
    misused_words: FxHashSet<&'a str>,
    /// The token at which a phrase was last stuck.
    last_mistake: Option<Span>,
    /// How many phrases were wrong because of an earlier mistake.
    unreported: u32,
    pub unread: Unread,
}

/// The gap between what has been read and the next token.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub read: usize,
    pub next: usize,
}

impl Cursor {
    fn at(text: &str, read: usize) -> Self {
        let next = text.len() - text[read..].trim_ascii_start().len();
        Self { read, next }
    }
}

/// Parsing ends early: a limit was passed, or there are errors enough.
pub struct Stop;

impl<'a, G: Grammar> Parser<'a, G> {
    pub fn new(source: &'a Source, scanned: &'a Scanned, reports: &'a mut Reports) -> Self {
        Self {
            source,
            scanned,
            text: &scanned.text,
            cursor: Cursor::at(&scanned.text, 0),
            reports,
            set_aside: Vec::new(),
            memory: Default::default(),
            misused_words: FxHashSet::default(),
            last_mistake: None,
            unreported: 0,
            unread: Unread::default(),
        }
    }

    /// Reads one phrase with the grammar, and passes it unless it is wrong.
    pub fn phrase<T>(
        &mut self,
        rule: G::Rule,
        read: impl FnOnce(&mut Reader<'a, G>, Pair<'a, G>) -> Result<T, Stuck<G>>,
    ) -> Result<T, Stuck<G>> {
        let mut reader = Reader::new(self.source, self.cursor.next as u32);
        // Every phrase matches, so pest can only fail by running short of stack.
        let pair = G::parse(rule, self.rest())
            .ok()
            .and_then(|mut pairs| pairs.next());
        let pair = pair.ok_or_else(|| Stuck::too_deep(self.peek().span))?;
        let end = reader.span(&pair).end;
        let phrase = read(&mut reader, pair);
        if phrase.is_ok() {
            self.move_to(end);
        }
        self.set_aside.append(&mut reader.set_aside);
        phrase
    }

    /// What is left, from the next token on.
    pub fn rest(&self) -> &'a str {
        &self.text[self.cursor.next..]
    }

    pub fn move_to(&mut self, offset: u32) {
        self.cursor = Cursor::at(self.text, offset as usize);
    }

    pub fn has_just_read(&self, symbol: char) -> bool {
        self.text[..self.cursor.read].ends_with(symbol)
    }

    pub fn peek(&self) -> Token<'a> {
        self.token_at(self.cursor.next as u32)
    }

    /// The first token at or after `offset`.
    pub fn token_at(&self, offset: u32) -> Token<'a> {
        G::DIALECT.lexicon.token(self.text, offset as usize)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text) && self.peek().text == text;
        if is_next {
            self.move_to((self.cursor.next + text.len()) as u32);
        }
        is_next
    }

    pub fn skip_semicolons(&mut self) {
        while self.eat(";") {}
    }

    /// From `start` to the end of what has been read.
    pub fn span_from(&self, start: u32) -> Span {
        let end = start.max(self.cursor.read as u32);
        Span { start, end }
    }

    pub fn report(&mut self, report: Report) -> Result<(), Stop> {
        self.reports.add(report);
        if self.reports.is_full() {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    pub fn within_limit(&mut self, depth: Result<Depth, Box<Report>>) -> Result<Depth, Stop> {
        depth.map_err(|report| {
            self.reports.add(*report);
            Stop
        })
    }
}
