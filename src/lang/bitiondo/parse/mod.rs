//! Builds the syntax tree. The grammar reads one phrase at a time, and this file puts the phrases
//! together. `blocks` pairs each `begin` with its `end`, and `recover` goes on after a mistake.

mod blocks;
mod expression;
mod foreign;
mod heads;
mod phrase;
mod recover;

pub use expression::{Level, binding};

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
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/bitiondo/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = ();
    type Memory<'a> = Memory;

    const DIALECT: &'static Dialect = &DIALECT;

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
    reported_braces: bool,
    /// Words that stood side by side, perhaps as one name, which is one mistake wherever it is used.
    spaced_names: FxHashSet<String>,
    /// The token after the last phrase that was skipped, which may be what is left of it.
    resumed_at: Option<Span>,
    /// How many errors are declarations that come too late.
    late_declarations: usize,
}

/// Gives the tree of a program whose only syntax errors, if any, are late declarations. No other
/// error can follow from one of those.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<File> {
    let scanned = scan(source, reports)?;
    let mut parser = Parser::new(source, &scanned, reports);
    parser.memory.open_blocks = scanned.open_blocks;
    let (program, span) = parser.program().ok()?;
    let is_sound = parser.memory.late_declarations == reports.error_count();
    let comments = scanned.comments;
    is_sound.then_some(File {
        program,
        span,
        comments,
    })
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
            "if" | "else if" => Some(self.conditional(depth)?),
            "repeat" | "while" | "do" if !is_assigned => self.repeat(depth)?,
            "for" | "forbits" => {
                let mut rewrite = Rewrite::new(first.span.start);
                let read = self.head_and_body(depth, &mut rewrite)?;
                self.finish(rewrite)?;
                match read {
                    (Some(Phrase::For(head)), body) => Some(InstructionKind::For(head, body)),
                    (Some(Phrase::ForBits(head)), body) => {
                        Some(InstructionKind::ForBits(head, body))
                    }
                    _ => None,
                }
            }
            "else" => self.stray_else(depth).map(|()| None)?,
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
            let limit = foreign.limit;
            self.pass_foreign_head(foreign, rewrite);
            let body = self.foreign_body(depth, rewrite)?;
            if let Some(limit) = limit {
                self.doubt_limit(limit, body.span, rewrite);
            }
            return Ok((head, body));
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

    fn conditional(&mut self, mut depth: Depth) -> Result<InstructionKind, Stop> {
        let mut arms = Vec::new();
        let mut start = self.peek().span.start;
        let mut rewrite = Rewrite::new(start);
        let otherwise = loop {
            if let (Some(Phrase::Condition(condition)), body) =
                self.head_and_body(depth, &mut rewrite)?
            {
                arms.push(Arm {
                    start,
                    condition,
                    body,
                });
            }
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
    fn repeat(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Stop> {
        let mut rewrite = Rewrite::new(self.peek().span.start);
        let repeat = self.parts_of_repeat(depth, &mut rewrite)?;
        self.finish(rewrite)?;
        Ok(repeat.map(|repeat| InstructionKind::Repeat(Box::new(repeat))))
    }

    fn parts_of_repeat(
        &mut self,
        depth: Depth,
        rewrite: &mut Rewrite,
    ) -> Result<Option<Repeat>, Stop> {
        let keyword = self.peek();
        let mut before = None;
        if self.upcoming() != "while" {
            before = Some(self.repeated_body(depth, rewrite)?);
            if self.pass_until(rewrite) {
                return Ok(None);
            } else if self.upcoming() != "while" {
                return self.repeat_without_while(keyword).map(|()| None);
            }
        }
        let start = self.peek().span.start;
        let (head, foreign) = self.head(before.is_none())?;
        let is_foreign = foreign.is_some();
        if let Some(foreign) = foreign {
            self.pass_foreign_head(foreign, rewrite);
        }
        let test = Span::at(start).to(self.gap());
        let after = if is_foreign && before.is_none() {
            Some(self.foreign_body(depth, rewrite)?)
        } else {
            let has_do = match head {
                None if !is_foreign && self.lost_the_body() => return Ok(None),
                _ if self.eat("do") => true,
                _ if before.is_some() && self.eat(";") => false,
                _ => self.missing_do(test, head.is_some(), before.is_some())?,
            };
            has_do.then(|| self.body(depth)).transpose()?
        };
        let Some(Phrase::Condition(condition)) = head else {
            return Ok(None);
        };
        Ok(Some(Repeat {
            before,
            condition,
            test,
            after,
        }))
    }

    /// `repeat` and its instruction, or all those that are indented below it.
    fn repeated_body(&mut self, depth: Depth, rewrite: &mut Rewrite) -> Result<Body, Stop> {
        let keyword = self.peek();
        self.move_to(keyword.span.end);
        if keyword.text == "do" {
            let message = "a loop that tests after its body starts with `repeat`, not `do`";
            let report = Report::new(codes::FOREIGN_FORM, keyword.span, message);
            rewrite.note(report, keyword.span, "repeat");
        } else if keyword.text != "repeat" {
            let report = DIALECT.wrong_keyword(keyword.text, keyword.span, "repeat");
            rewrite.note(report, keyword.span, "repeat");
        }
        let mut body = self.body(depth)?;
        let (gap, inner) = (self.gap(), self.within_limit(depth.inside(keyword.span))?);
        if self.upcoming() != "while"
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
