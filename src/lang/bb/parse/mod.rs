//! Builds the syntax tree. The grammar reads one phrase at a time; `definition` and `instruction`
//! put the phrases together, and `recover` goes on after one that is wrong.

mod definition;
mod expression;
mod instruction;
mod recover;

use super::explain::{Place, is_name};
use super::scan::scan;
use super::syntax::{Expr, File, InstructionKind};
use super::words::{BEFORE_NAMES, DIALECT, LEXICON, TYPE_KEYWORDS};
use crate::diagnostic::Reports;
use crate::ir::Comment;
use crate::lang::common::braces;
use crate::lang::common::dialect::Dialect;
use crate::lang::common::parse::{self, Expressions, Stop, parts};
use crate::lang::common::unread::Unread;
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/bb/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = Place;
    type Memory<'a> = Memory;

    const DIALECT: &'static Dialect = &DIALECT;
    const BEFORE_NAMES: &'static [&'static str] = BEFORE_NAMES;
}

type Parser<'a> = parse::Parser<'a, Grammar>;
type Reader<'s> = parse::Reader<'s, Grammar>;
type Pair<'t> = parse::Pair<'t, Grammar>;
type Parts<'t> = parse::Parts<'t, Grammar>;
type Stuck = parse::Stuck<Grammar>;

#[derive(Default)]
pub struct Memory {
    file: File,
    /// Where the present phrase starts, or where it goes on after a type defined inside it.
    start: u32,
    /// What the phrase that has just failed had read: a declaration that lacks only its end, or the
    /// arms of an `if` above the wrong one.
    read_part: Option<InstructionKind>,
    /// How many definitions of types are open.
    open_types: u32,
    /// A mistake may have taken an `if` with it, so an `else` may seem to have none.
    lost_an_if: bool,
    /// An instruction outside every function has just been reported.
    is_astray: bool,
    /// How many reported mistakes account for a brace with no partner.
    blamed_braces: usize,
}

/// Why something could not be read.
enum Failure {
    Stuck(Stuck),
    Stop,
}

impl From<Stuck> for Failure {
    fn from(stuck: Stuck) -> Self {
        Self::Stuck(stuck)
    }
}

impl From<Stop> for Failure {
    fn from(_: Stop) -> Self {
        Self::Stop
    }
}

/// Gives the tree of what could be read, unless parsing had to stop early.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<(File, Vec<Comment>, Unread)> {
    let mut scanned = scan(source, reports)?;
    let mut guesses = Reports::default();
    if !scanned.blocks_balance {
        scanned.text = braces::mend(source, &scanned.text, starts_definition, &mut guesses);
    }
    let mut parser = Parser::new(source, &scanned, reports);
    let outcome = parser.definitions();
    let Memory {
        file,
        blamed_braces,
        ..
    } = std::mem::take(&mut parser.memory);
    let unread = parser.into_unread();
    // A guess from the indentation says less than the phrases in which the braces went wrong.
    if guesses.error_count() > blamed_braces {
        reports.append(guesses);
    }
    outcome.is_ok().then_some((file, scanned.comments, unread))
}

fn starts_definition(text: &str) -> bool {
    let first = LEXICON.token(text, 0).text;
    first == "fn" || TYPE_KEYWORDS.contains(&first)
}

impl Parser<'_> {
    /// The failure for something that should come next.
    fn lacks(&self, missing: Rule) -> Failure {
        Stuck::Missing(missing, self.cursor.next as u32).into()
    }

    fn require(&mut self, symbol: &str, missing: Rule) -> Result<(), Failure> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.lacks(missing))
        }
    }

    /// Passes the next token.
    fn advance(&mut self) -> Span {
        let span = self.peek().span;
        self.move_to(span.end);
        span
    }

    fn new_name(&mut self) -> Result<Span, Failure> {
        match self.peek() {
            word if is_name(word) => Ok(self.advance()),
            _ => Err(self.lacks(Rule::missing_name)),
        }
    }

    /// The value after an `=`, if one comes next.
    fn given_value(&mut self) -> Result<Option<Expr>, Failure> {
        if !self.eat("=") {
            return Ok(None);
        }
        let value = self.phrase(Rule::expression, |reader, pair| {
            Grammar::whole(reader, &mut parts(pair))
        })?;
        self.move_to(value.span.end);
        Ok(Some(value))
    }

    /// Passes any `;`, and says whether the block ends here.
    fn is_block_over(&mut self) -> bool {
        self.skip_semicolons();
        // A `}` that was reported as missing may not have been written in.
        self.eat("}")
            || self.rest().is_empty()
            || !self.scanned.blocks_balance && self.peek().text == "fn"
    }
}
