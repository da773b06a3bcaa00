//! Builds the syntax tree. The grammar reads one phrase of one line at a time. This file walks the
//! lines, and `blocks` puts them together by their indentation.

mod blocks;
mod expression;
mod foreign;
mod phrase;
mod strays;
mod unread;

use rustc_hash::FxHashSet;

use self::phrase::Phrase;
use super::scan::scan;
use super::syntax::File;
use super::words::{self, BLOCK_END, DIALECT};
use crate::diagnostic::Reports;
use crate::lang::common::dialect::Dialect;
use crate::lang::common::parse::{self, Stop};
use crate::lang::common::tokens::{end_of_previous, margin_width};
use crate::lang::common::unread::Unread;
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/educativo/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = ();
    type Memory<'a> = Memory<'a>;

    const DIALECT: &'static Dialect = &DIALECT;
    const BEFORE_NAMES: &'static [&'static str] = &["anotar", "funcion", "procedimiento"];

    fn remember(memory: &mut Memory, scene: &parse::Scene<Self>) {
        memory.spaced_names.extend(scene.two_words());
    }
}

type Parser<'a> = parse::Parser<'a, Grammar>;
type Reader<'s> = parse::Reader<'s, Grammar>;
type Pair<'t> = parse::Pair<'t, Grammar>;
type Parts<'t> = parse::Parts<'t, Grammar>;
type Stuck = parse::Stuck<Grammar>;

#[derive(Default)]
pub struct Memory<'a> {
    /// The keyword that comes next or was meant to, or else the next token. Empty at the end.
    upcoming: &'a str,
    /// The indentation of the line that holds the next token.
    margin: u32,
    /// Whether that token is the first of its line.
    starts_line: bool,
    /// Just past the last token that was read.
    read_end: u32,
    /// How many definitions are being read.
    open_definitions: u32,
    /// How many more definitions start than end, apart from those already reported.
    unclosed_definitions: i32,
    /// A mistake that was reported may have been meant to end a definition, or the program.
    lost_an_end: bool,
    /// The indentation of a wrong line just above that may have been meant as an `evaluar`.
    lost_head: Option<u32>,
    /// A wrong line may have been meant to start a definition.
    lost_a_definition: bool,
    /// How many foreign heads had no indented block, so that their `FinSi` may come at any time.
    lost_closers: u32,
    /// Pairs of words that may be one name, which is one mistake wherever it is used.
    spaced_names: FxHashSet<String>,
}

/// Gives the tree of all that could be read, and what it lacks.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<(File, Unread)> {
    let scanned = scan(source, reports)?;
    let mut parser = Parser::new(source, &scanned, reports);
    parser.memory.unclosed_definitions = scanned.open_blocks;
    parser.start_line(0);
    let program = parser.program().ok()?;
    let has_loose_definition = !scanned.blocks_balance || parser.memory.lost_an_end;
    let unread = parser.into_unread();
    let file = File {
        program,
        comments: scanned.comments,
        has_loose_definition,
    };
    Some((file, unread))
}

impl<'a> Parser<'a> {
    /// Goes to the first token after `offset`, and hides all that is past its line.
    fn start_line(&mut self, offset: usize) {
        let whole = self.scanned.text.as_str();
        let start = whole.len() - whole[offset..].trim_ascii_start().len();
        let end = whole[start..].find('\n').map_or(whole.len(), |n| start + n);
        self.text = &whole[..end];
        self.move_to(start as u32);
        self.memory.margin = margin_width(self.source.slice(self.margin_line(start as u32)));
        self.memory.starts_line = true;
        self.memory.upcoming = words::meant_start(self.text, start);
        if self.memory.upcoming == BLOCK_END
            && self.rest().trim_end().len() <= "end".len()
            && whole[end..].trim_ascii_start().is_empty()
        {
            self.memory.upcoming = "FIN";
        }
    }

    /// The line that gives the token at `offset` its indentation: its own, unless a comment
    /// runs into that from above.
    fn margin_line(&self, offset: u32) -> Span {
        let line_of = |offset| self.source.line_span(self.source.line(offset));
        let (line, comments) = (line_of(offset), &self.scanned.comments);
        match comments.get(comments.partition_point(|comment| comment.span.end <= line.start)) {
            Some(comment) if comment.span.start < line.start => line_of(comment.span.start),
            _ => line,
        }
    }

    /// The indentation of the next line that has code, and how that starts.
    fn line_below(&self) -> (u32, &'a str) {
        let whole = self.scanned.text.as_str();
        let below = whole[self.text.len()..].trim_ascii_start();
        let line = self.margin_line((whole.len() - below.len()) as u32);
        let meant = words::meant_start(below.lines().next().unwrap_or_default(), 0);
        (margin_width(self.source.slice(line)), meant)
    }

    /// The white space before the next token, if nothing else is before it on its line.
    fn margin_text(&self) -> Option<&'a str> {
        let line = self
            .source
            .line_span(self.source.line(self.cursor.next as u32));
        let margin = &self.source.text()[line.start as usize..self.cursor.next];
        margin.trim().is_empty().then_some(margin)
    }

    fn rest_of_line(&self) -> Span {
        let end = end_of_previous(self.text, self.text.len() as u32);
        Span::new(self.cursor.next, end as usize)
    }

    /// What must go for the rest of the line to leave no blank line behind.
    fn whole_line(&self) -> Span {
        let before = self.margin_text().map_or(0, |margin| margin.len() + 1);
        Span::new(
            self.cursor.next.saturating_sub(before),
            self.rest_of_line().end as usize,
        )
    }

    /// Moves on to the next phrase, which is on this line if anything is left of it.
    fn advance(&mut self) {
        self.memory.read_end = end_of_previous(self.text, self.cursor.next as u32);
        if self.rest().is_empty() {
            self.start_line(self.text.len());
        } else {
            self.memory.starts_line = false;
            self.memory.upcoming = words::meant_start(self.text, self.cursor.next);
        }
    }

    fn skip_line(&mut self) {
        self.move_to(self.text.len() as u32);
        self.advance();
    }

    /// From `start` to the end of the last token that was read.
    fn read_since(&self, start: u32) -> Span {
        let end = self.memory.read_end.max(start);
        Span { start, end }
    }

    /// Reads a phrase. One that is wrong is reported, and takes the rest of its line with it.
    fn next_phrase(&mut self) -> Result<Option<Phrase>, Stop> {
        let (first, meant) = (self.peek(), self.memory.upcoming);
        match self.phrase(phrase::rule_for(first, meant), Reader::phrase) {
            Ok(phrase) => {
                self.advance();
                Ok(Some(phrase))
            }
            Err(stuck) => {
                self.note_any_nameless(&stuck);
                self.explain(first, stuck, (), |memory, scene| {
                    let is_known = scene
                        .two_words()
                        .is_some_and(|name| memory.spaced_names.contains(&name));
                    (!is_known).then(|| scene.explain(meant))
                })?;
                self.leave_line_unread();
                Ok(None)
            }
        }
    }
}
