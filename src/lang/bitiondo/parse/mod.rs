//! Builds the syntax tree. The grammar reads one phrase at a time, and this file puts the phrases
//! together. `blocks` pairs each `begin` with its `end`, and `recover` goes on after a mistake.

mod blocks;
mod expression;
mod foreign;
mod heads;
mod phrase;
mod recover;

pub use expression::binding;

use rustc_hash::FxHashSet;

use self::foreign::Rewrite;
use self::phrase::Phrase;
use super::scan::scan;
use super::syntax::{Arm, Body, File, Instruction, InstructionKind, Repeat};
use super::words::{self, DIALECT};
use crate::diagnostic::{Report, Reports, codes};
use crate::lang::common::dialect::Dialect;
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{self, Stop, missing};
use crate::lang::common::unread::{Reach, Unread};
use crate::source::{Source, Span};
use crate::text;

#[derive(pest_derive::Parser)]
#[grammar = "lang/bitiondo/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = ();
    type Memory<'a> = Memory;

    const DIALECT: &'static Dialect = &DIALECT;
    const BEFORE_NAMES: &'static [&'static str] = &["int", "bool", "bits", "for", "as"];

    fn remember(memory: &mut Memory, scene: &parse::Scene<Self>) {
        memory.spaced_names.extend(scene.two_words());
    }
}

type Parser<'a> = parse::Parser<'a, Grammar>;
type Reader<'s> = parse::Reader<'s, Grammar>;
type Pair<'t> = parse::Pair<'t, Grammar>;
type Parts<'t> = parse::Parts<'t, Grammar>;
type Stuck = parse::Stuck<Grammar>;

/// It serves to say nothing that follows from an earlier mistake.
#[derive(Default)]
pub struct Memory {
    /// How many more blocks open than close, apart from those already reported.
    open_blocks: i32,
    /// Where a mistake has just cut an `if` or a loop short, so that its rest may seem stray.
    lost_head: Option<u32>,
    /// A `repeat` was left without its `while`, which may come any number of instructions later.
    lost_a_repeat: bool,
    /// How many foreign heads had no indented body, so that their `FinSi` may come at any time.
    lost_closers: u32,
    /// How many foreign bodies are being read. In them, the indentation says whose an `else` is.
    foreign_bodies: u32,
    reported_braces: bool,
    /// Pairs of words that may be one name, which is one mistake wherever it is used.
    spaced_names: FxHashSet<String>,
    /// The token after the last phrase that was skipped, which may be what is left of it.
    resumed_at: Option<Span>,
}

/// Gives the tree of all that could be read, and what it lacks.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<(File, Unread)> {
    let scanned = scan(source, reports)?;
    let mut parser = Parser::new(source, &scanned, reports);
    parser.memory.open_blocks = scanned.open_blocks;
    let (program, span) = parser.program().ok()?;
    let unread = parser.into_unread();
    let file = File {
        program,
        span,
        comments: scanned.comments,
    };
    Some((file, unread))
}

impl<'a> Parser<'a> {
    /// The keyword that comes next or was meant to, or else the text of the next token.
    fn upcoming(&self) -> &'a str {
        let first = self.peek();
        words::meant_start(first, self.token_at(first.span.end))
    }

    /// A block, or else one instruction.
    fn body(&mut self, outer: Depth) -> Result<Body, Stop> {
        let first = self.peek();
        let depth = self.within_limit(outer.inside(first.span))?;
        if DIALECT.openers.contains(&self.upcoming()) {
            self.pass_block_word("begin")?;
            return self.block(first.span, depth);
        } else if self.lacks_begin() {
            self.memory.open_blocks += 1;
            self.report(missing("begin", self.gap()))?;
            return self.block(self.gap(), depth);
        }
        let instruction = self.instruction(depth)?;
        self.refuse_declaration_as_body(instruction.as_ref())?;
        Ok(Body {
            instructions: instruction.into_iter().collect(),
            span: self.span_from(first.span.start),
        })
    }

    /// Gives nothing for an instruction that is wrong.
    fn instruction(&mut self, depth: Depth) -> Result<Option<Instruction>, Stop> {
        let first = self.peek();
        let is_assigned = self.token_at(first.span.end).text == "=";
        let kind = match self.upcoming() {
            "begin" | "{" => Some(InstructionKind::Block(self.body(depth)?)),
            // A `(` is taken for a head that lacks its keyword.
            "if" | "else if" | "(" => Some(self.conditional(depth)?),
            "repeat" | "while" | "do" if !is_assigned => Some(self.repeat(depth)?),
            "for" | "forbits" => Some(self.counting_loop(depth)?),
            "else" => Some(InstructionKind::Block(self.stray_else(depth)?)),
            ";" => self.stray_semicolon().map(|()| None)?,
            _ => match self.next_phrase()? {
                Some(Phrase::Whole(kind)) => Some(kind),
                _ => None,
            },
        };
        let span = self.span_from(first.span.start);
        Ok(kind.map(|kind| Instruction { kind, span }))
    }

    fn head_and_body(
        &mut self,
        depth: Depth,
        rewrite: &mut Rewrite,
    ) -> Result<(Option<Phrase>, Body), Stop> {
        let (head, foreign) = self.head(true)?;
        if let Some(foreign) = foreign {
            self.pass_foreign_head(foreign, rewrite);
            return Ok((head, self.foreign_body(depth, rewrite)?));
        } else if head.is_none() && self.lost_the_body() {
            return Ok((None, Body::default()));
        }
        if head.is_none()
            && let Some(opener) = self.opener_at(self.cursor.next as u32)
        {
            self.move_to(opener.span.end);
        }
        Ok((head, self.body(depth)?))
    }

    fn counting_loop(&mut self, depth: Depth) -> Result<InstructionKind, Stop> {
        let mut rewrite = Rewrite::new(self.peek().span.start);
        let errors = self.reports.error_count();
        let (head, body) = self.head_and_body(depth, &mut rewrite)?;
        self.finish(rewrite)?;
        let (variable, kind) = match head {
            Some(Phrase::For(head)) => (head.variable, InstructionKind::For(head, body)),
            Some(Phrase::ForBits(head)) => (head.variable, InstructionKind::ForBits(head, body)),
            _ => return Ok(InstructionKind::Block(body)),
        };
        // A mistake may have ended the body too soon.
        if self.reports.error_count() > errors || !self.scanned.blocks_balance {
            self.unread
                .add_new_name(self.source, variable, Reach::Definition);
        }
        Ok(kind)
    }

    fn conditional(&mut self, mut depth: Depth) -> Result<InstructionKind, Stop> {
        let mut arms = Vec::new();
        let mut start = self.peek().span.start;
        let mut rewrite = Rewrite::new(start);
        let otherwise = loop {
            let (head, body) = self.head_and_body(depth, &mut rewrite)?;
            arms.push(Arm {
                start,
                condition: head.and_then(Phrase::into_condition),
                body,
            });
            let keyword = self.peek().span;
            let is_foreign = match self.upcoming() {
                _ if !self.may_go_on(&rewrite) => break None,
                "else" => self.pass_else(&mut rewrite) || rewrite.is_open(),
                // It is one misspelt word, which the head will report.
                "else if" => false,
                _ => break None,
            };
            if is_foreign && self.starts_line() || !matches!(self.upcoming(), "if" | "else if") {
                break Some(match is_foreign {
                    true => self.foreign_body(depth, &mut rewrite)?,
                    false => self.body(depth)?,
                });
            }
            depth = self.within_limit(depth.linked(keyword))?;
            start = keyword.start;
        };
        self.finish(rewrite)?;
        Ok(InstructionKind::If(arms, otherwise))
    }

    /// Any of the three forms of `repeat … while … do`.
    fn repeat(&mut self, depth: Depth) -> Result<InstructionKind, Stop> {
        let mut rewrite = Rewrite::new(self.peek().span.start);
        let repeat = self.parts_of_repeat(depth, &mut rewrite)?;
        self.finish(rewrite)?;
        Ok(InstructionKind::Repeat(Box::new(repeat)))
    }

    fn parts_of_repeat(&mut self, depth: Depth, rewrite: &mut Rewrite) -> Result<Repeat, Stop> {
        let keyword = self.peek();
        let mut repeat = Repeat::default();
        if self.upcoming() != "while" {
            repeat.before = Some(self.repeated_body(depth, rewrite)?);
            if self.pass_until(rewrite) {
                return Ok(repeat);
            } else if !matches!(self.upcoming(), "while" | "(") {
                return self.repeat_without_while(keyword).map(|()| repeat);
            }
        }
        let start = self.peek().span.start;
        let has_repeat = repeat.before.is_some();
        let (head, foreign) = self.head(!has_repeat)?;
        let is_foreign = foreign.is_some();
        if let Some(foreign) = foreign {
            self.pass_foreign_head(foreign, rewrite);
        }
        repeat.test = Span::at(start).to(self.gap());
        repeat.after = if is_foreign && !has_repeat {
            Some(self.foreign_body(depth, rewrite)?)
        } else {
            let has_do = match head {
                None if !is_foreign && self.lost_the_body() => return Ok(repeat),
                _ if self.eat("do") => true,
                _ if has_repeat && self.eat(";") => false,
                _ => self.missing_do(repeat.test, head.is_some(), has_repeat)?,
            };
            has_do.then(|| self.body(depth)).transpose()?
        };
        repeat.condition = head.and_then(Phrase::into_condition);
        Ok(repeat)
    }

    /// `repeat` and its instruction, or all those that are indented below it.
    fn repeated_body(&mut self, depth: Depth, rewrite: &mut Rewrite) -> Result<Body, Stop> {
        let keyword = self.peek();
        self.move_to(keyword.span.end);
        if keyword.text == "do" {
            let message = text!("a loop that tests after its body starts with `repeat`, not `do`");
            let report = Report::new(codes::FOREIGN_FORM, keyword.span, message);
            rewrite.note(report, keyword.span, "repeat");
        } else if keyword.text != "repeat" {
            let report = DIALECT.wrong_keyword(keyword.text, keyword.span, "repeat");
            rewrite.note(report, keyword.span, "repeat");
        }
        let mut body = self.body(depth)?;
        let (gap, inner) = (self.gap(), self.within_limit(depth.inside(keyword.span))?);
        if !matches!(self.upcoming(), "while" | "(")
            && self.more_instructions(&mut body, inner, rewrite, false)? > 0
            && (self.is_at_until() || self.upcoming() == "while")
        {
            let after = Span::at(keyword.span.end);
            rewrite.note(recover::lacks_while(keyword.span, gap), after, "");
            self.enclose(after, rewrite);
        }
        Ok(body)
    }
}
