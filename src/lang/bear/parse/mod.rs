//! Builds the syntax tree. The grammar reads one phrase at a time; this file puts the phrases
//! together into bodies, and `recover` goes on after one that is wrong.

mod ahead;
mod expression;
mod habits;
mod phrase;
mod recover;

pub use ahead::parse_ahead;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use self::phrase::Phrase;
use super::explain::{self, Place};

use super::syntax::{
    Arm, Body, Declaration, Definition, DefinitionKind, File, Instruction, InstructionKind, Loop,
    LoopHead,
};
use super::words::{DECLARING, DIALECT, LEXICON, PROCEDURES, TYPES, is_reserved};
use crate::diagnostic::Reports;
use crate::lang::common::braces;
use crate::lang::common::dialect::Dialect;
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{self, Stop, missing};
use crate::lang::common::scan::Scanned;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::unread::{Reach, Unread};
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/bear/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = Place;
    type Memory<'a> = Memory<'a>;

    const DIALECT: &'static Dialect = &DIALECT;
    const BEFORE_NAMES: &'static [&'static str] = DECLARING;
    const CALLED: &'static [&'static str] = PROCEDURES;

    fn remember(memory: &mut Memory, scene: &parse::Scene<Self>) {
        memory.lost_an_if |= scene.has_if();
        if let Some((first, _)) = scene.spaced_name() {
            let words = [first, first + 1].map(|position| scene.token(position).text.to_owned());
            memory.spaced_names.push(words);
        }
    }
}

type Parser<'a> = parse::Parser<'a, Grammar>;
type Reader<'s> = parse::Reader<'s, Grammar>;
type Pair<'t> = parse::Pair<'t, Grammar>;
type Parts<'t> = parse::Parts<'t, Grammar>;
type Stuck = parse::Stuck<Grammar>;

/// Gives the tree of all that can be read, unless reading had to stop.
pub fn parse(
    source: &Source,
    mut scanned: Scanned,
    reports: &mut Reports,
) -> Option<(File, Unread)> {
    let in_one_go = |scanned: &Scanned, reports: &mut Reports| {
        let mut parser = Parser::new(source, scanned, reports);
        Some((parser.definitions().ok()?, parser.into_unread()))
    };
    let mut parsed = None;
    if scanned.blocks_balance {
        let mut found = Reports::default();
        parsed = in_one_go(&scanned, &mut found);
        if found.has_errors() && braces::cancel_out(source, &scanned.text, starts_definition) {
            scanned.blocks_balance = false;
        } else {
            reports.append(found);
        }
    }
    if !scanned.blocks_balance {
        scanned.text = braces::mend(source, &scanned.text, starts_definition, reports);
        parsed = in_one_go(&scanned, reports);
    }
    let (definitions, unread) = parsed?;
    let file = File {
        definitions,
        comments: scanned.comments,
    };
    Some((file, unread))
}

fn starts_definition(text: &str) -> bool {
    explain::is_definition(LEXICON.tokens(text, 0))
}

/// It serves to say nothing that is wrong, or that follows from an earlier mistake.
#[derive(Default)]
pub struct Memory<'a> {
    /// Found when they are first needed, since a type may be used above its definition. The
    /// pieces of a long file share them.
    record_names: Arc<OnceLock<FxHashSet<String>>>,
    /// A `si` of this function was skipped, so a `sino` may seem to have none.
    lost_an_if: bool,
    /// The `;` of the last `si c;`, and the end of the block that follows it.
    early_end: Option<(Span, u32)>,
    /// The first two words of each name that was declared with a space.
    spaced_names: Vec<[String; 2]>,
    /// In the first reading of a long file, it takes the pieces of the functions' bodies.
    postpone: Option<&'a dyn Fn(Span)>,
}

impl<'a> Parser<'a> {
    fn definitions(&mut self) -> Result<Vec<Definition>, Stop> {
        let mut definitions = Vec::new();
        let mut is_in_lost_body = false;
        loop {
            self.skip_semicolons();
            let first = self.peek();
            if first.kind == Kind::End {
                return Ok(definitions);
            }
            if let Some(ending) = self.ending(first) {
                // After a head that is wrong, it is a part of that mistake.
                if !std::mem::take(&mut is_in_lost_body) {
                    self.refuse_ending(ending)?;
                }
                self.move_to(ending.end);
                continue;
            }
            self.memory.lost_an_if = false;
            let head = self.phrase(Rule::definition, Reader::definition);
            let broken_parameters = std::mem::take(&mut self.set_aside);
            if head.is_err() && self.is_instruction(first, !broken_parameters.is_empty()) {
                if std::mem::replace(&mut is_in_lost_body, true) {
                    self.leave_unreported()?;
                } else {
                    let above = definitions.last();
                    let braced =
                        above.and_then(|above: &Definition| self.layout().braced(above.span.start));
                    let braced = braced.filter(|braced| braced.span.end > first.span.start);
                    self.report(explain::outside_function(first, braced))?;
                }
                self.instruction(Depth::default())?;
                self.leave_unread(first.span.start, Reach::File);
                continue;
            }
            let is_sound = broken_parameters.is_empty();
            self.explain_parameters(broken_parameters)?;
            is_in_lost_body = false;
            let kind = match head {
                Ok(head) if is_sound => Some(self.definition(head, first)?),
                Ok(_) => {
                    self.leave_unread(first.span.start, Reach::File);
                    Some(DefinitionKind::Unread(self.body(Depth::default())?))
                }
                Err(stuck) => {
                    self.pass_mistake(first, stuck, Place::File)?;
                    let rules = [Rule::definition, Rule::missing_semicolon];
                    match self.reread(first.span.start, rules, Reader::definition) {
                        Some(variables @ DefinitionKind::Variables(_)) => Some(variables),
                        _ => {
                            let body = self.unread_body(first, Place::File, Depth::default())?;
                            // A broken head with no braces may leave its body behind.
                            is_in_lost_body = !self.has_just_read('}')
                                && (body.is_some() || !self.has_just_read(';'));
                            body.map(DefinitionKind::Unread)
                        }
                    }
                }
            };
            if self.has_just_read('}') {
                self.end_definition();
            }
            let span = self.span_from(first.span.start);
            definitions.extend(kind.map(|kind| Definition { kind, span }));
        }
    }

    /// Adds the fields or the body that follow the head of a definition, which starts with `first`.
    fn definition(
        &mut self,
        mut kind: DefinitionKind,
        first: Token,
    ) -> Result<DefinitionKind, Stop> {
        match &mut kind {
            DefinitionKind::Variables(_) | DefinitionKind::Unread(_) => {}
            DefinitionKind::Record(record) => {
                if !self.eat(";") {
                    record.fields = Some(self.fields()?);
                }
            }
            DefinitionKind::Function(function) => {
                if self.eat(";") {
                    if !self.rest().starts_with('{') {
                        return Ok(kind);
                    }
                    let semicolon = Span::new(self.cursor.read - 1, self.cursor.read);
                    self.report(explain::body_after_announcement(semicolon))?;
                } else if self.is_at_next_head(first) {
                    self.report(missing(";", Span::at(self.cursor.read as u32)))?;
                    return Ok(kind);
                }
                function.body = Some(match self.memory.postpone {
                    Some(postpone) if self.rest().starts_with('{') => {
                        self.postponed_body(postpone)?
                    }
                    _ => self.body(Depth::default())?,
                });
            }
        }
        Ok(kind)
    }

    fn fields(&mut self) -> Result<Vec<Declaration>, Stop> {
        let mut fields = Vec::new();
        self.eat("{");
        while !self.eat_block_end() {
            let first = self.peek();
            match self.phrase(Rule::field, Reader::declaration) {
                Ok(field) => fields.push(field),
                Err(stuck) => {
                    self.pass_mistake(first, stuck, Place::Fields)?;
                    let rules = [Rule::field, Rule::missing_semicolon];
                    match self.reread(first.span.start, rules, Reader::declaration) {
                        Some(field) => fields.push(field),
                        None => drop(self.unread_body(first, Place::Fields, Depth::default())?),
                    }
                }
            }
        }
        Ok(fields)
    }

    /// Instructions in braces, or else one instruction.
    fn body(&mut self, outer: Depth) -> Result<Body, Stop> {
        let first = self.peek();
        let depth = self.within_limit(outer.inside(first.span))?;
        let instructions = if self.eat("{") {
            self.rest_of_block(depth)?
        } else if self.eat(";") {
            Vec::new()
        } else {
            self.instruction(depth)?.into_iter().collect()
        };
        let span = self.span_from(first.span.start);
        Ok(Body { instructions, span })
    }

    fn rest_of_block(&mut self, depth: Depth) -> Result<Vec<Instruction>, Stop> {
        let mut instructions = Vec::new();
        while !self.eat_block_end() {
            instructions.extend(self.instruction(depth)?);
        }
        instructions.shrink_to_fit();
        Ok(instructions)
    }

    /// Passes empty instructions, and then a `}` if there is one.
    fn eat_block_end(&mut self) -> bool {
        self.skip_semicolons();
        // A `}` that was reported as missing may not have been written in.
        let is_cut_short = !self.scanned.blocks_balance && starts_definition(self.rest());
        is_cut_short || self.rest().is_empty() || self.eat("}")
    }

    /// Gives nothing for an instruction that is wrong.
    fn instruction(&mut self, depth: Depth) -> Result<Option<Instruction>, Stop> {
        let first = self.peek();
        let kind = match first.text {
            "{" => {
                let early_end = self
                    .memory
                    .early_end
                    .filter(|(_, end)| *end as usize == self.cursor.read);
                let block = self.body(depth)?;
                self.memory.early_end = early_end.map(|(semicolon, _)| (semicolon, block.span.end));
                Some(InstructionKind::Block(block))
            }
            "sino" => Some(InstructionKind::Block(self.stray_else(first, depth)?)),
            _ if self.starts_begin(first) => Some(self.begin(first, depth)?),
            _ if self.starts_late_test(first) => Some(self.late_test(first, depth)?),
            _ => match self.instruction_phrase(first, depth)? {
                Some(Phrase::Whole(kind)) => Some(kind),
                Some(Phrase::If(condition)) => {
                    let start = first.span.start;
                    let body = self.body(depth)?;
                    if &self.text[body.span.range()] == ";" {
                        self.memory.early_end = Some((body.span, body.span.end));
                    }
                    Some(self.rest_of_if(
                        Arm {
                            start,
                            condition,
                            body,
                        },
                        depth,
                    )?)
                }
                Some(Phrase::Loop(head)) => Some(self.rest_of_loop(None, head, depth)?),
                Some(Phrase::Label(label)) => match self.instruction_phrase(self.peek(), depth)? {
                    Some(Phrase::Loop(head)) => {
                        Some(self.rest_of_loop(Some(label), head, depth)?)
                    }
                    Some(Phrase::Whole(body)) => Some(body),
                    _ => None,
                },
                None => None,
            },
        };
        let span = self.span_from(first.span.start);
        Ok(kind.map(|kind| Instruction { kind, span }))
    }

    fn instruction_phrase(
        &mut self,
        first: Token<'a>,
        depth: Depth,
    ) -> Result<Option<Phrase>, Stop> {
        if let Some(ending) = self.ending(first) {
            return self.refuse_ending(ending).map(|()| None);
        }
        let phrase = self.phrase(self.instruction_rule(first), Reader::instruction);
        match phrase.and_then(|phrase| self.refuse_bare_range(phrase, first)) {
            Ok(phrase) => Ok(Some(phrase)),
            Err(stuck) => self.recover(first, stuck, depth),
        }
    }

    /// The alternative of `instruction` that `first` settles. pest is slow to try them in turn.
    fn instruction_rule(&self, first: Token) -> Rule {
        let after = self.text[first.span.end as usize..].trim_ascii_start();
        match first.text {
            "si" => Rule::if_head,
            "mientras" => Rule::while_head,
            "para" => Rule::for_head,
            "vomita" => Rule::return_value,
            "escribir" | "leer" if after.starts_with('(') => Rule::action,
            word if TYPES.contains(&word)
                && after.starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                Rule::declaration
            }
            word if first.kind != Kind::Word || is_reserved(word) => Rule::instruction,
            _ if after.starts_with(['=', '[', '(', '-', '+', ',', '.']) => Rule::action,
            _ => Rule::instruction,
        }
    }

    fn rest_of_loop(
        &mut self,
        label: Option<Span>,
        head: LoopHead,
        depth: Depth,
    ) -> Result<InstructionKind, Stop> {
        let body = self.body(depth)?;
        Ok(InstructionKind::Loop(Box::new(Loop { label, head, body })))
    }

    fn rest_of_if(&mut self, first: Arm, mut depth: Depth) -> Result<InstructionKind, Stop> {
        let mut arms = vec![first];
        let mut otherwise = None;
        // The bodies of the arms whose heads are wrong.
        let mut unread = Vec::new();
        while let Some(keyword) = self.eat_after_body(&["sino"]) {
            if self.peek().text != "si" {
                otherwise = Some(self.body(depth)?);
                break;
            }
            depth = self.within_limit(depth.linked(keyword))?;
            match self.instruction_phrase(self.peek(), depth)? {
                Some(Phrase::If(condition)) => arms.push(Arm {
                    start: keyword.start,
                    condition,
                    body: self.body(depth)?,
                }),
                Some(Phrase::Whole(kind)) => unread.push(Instruction {
                    kind,
                    span: keyword,
                }),
                _ => {}
            }
        }
        if !unread.is_empty() {
            let last: &mut Body = otherwise.get_or_insert_default();
            last.instructions.splice(..0, unread);
        }
        // Each `si` of a chain may have a `fin;` of its own.
        for _ in &arms {
            if self.eat_after_body(&["fin", ";"]).is_none() {
                break;
            }
        }
        Ok(InstructionKind::If(arms, otherwise))
    }

    /// Passes the given tokens if they come next, perhaps after the `;` that may follow a `}`.
    fn eat_after_body(&mut self, tokens: &[&str]) -> Option<Span> {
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
