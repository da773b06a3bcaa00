//! Builds the syntax tree. The grammar reads one phrase at a time; this file puts the phrases
//! together into bodies, and `recover` goes on after one that is wrong.

mod expression;
mod halves;
mod phrase;
mod recover;

use rustc_hash::FxHashSet;

use self::phrase::Phrase;
use super::explain::{self, Place};
use super::scan::scan;
use super::syntax::{
    Arm, Body, Declaration, Definition, DefinitionKind, File, Instruction, InstructionKind, Loop,
    LoopHead,
};
use super::words::{DIALECT, LEXICON, TYPES, is_reserved};
use crate::diagnostic::Reports;
use crate::lang::common::braces;
use crate::lang::common::dialect::Dialect;
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{self, Stop, missing};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/bear/grammar.pest"]
pub struct Grammar;

impl parse::Grammar for Grammar {
    type Rule = Rule;
    type Place = Place;
    type Memory<'a> = Memory<'a>;

    const DIALECT: &'static Dialect = &DIALECT;

    fn remember(memory: &mut Memory, scene: &parse::Scene<Self>) {
        memory.lost_an_if |= scene.has_if();
    }
}

type Parser<'a> = parse::Parser<'a, Grammar>;
type Reader<'s> = parse::Reader<'s, Grammar>;
type Pair<'t> = parse::Pair<'t, Grammar>;
type Parts<'t> = parse::Parts<'t, Grammar>;
type Stuck = parse::Stuck<Grammar>;

/// Gives the tree of a program that has no syntax error, and the offsets at which it has a `<3`
/// that might have been meant as a comparison.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<(File, Vec<u32>)> {
    let mut found = Reports::default();
    let Attempt {
        file,
        hearts,
        mut text,
    } = attempt(source, &[], &mut found);
    if found.has_errors() && !hearts.is_empty() {
        // If the program is better with `x <3` as a comparison, the hearts are what is wrong.
        let mut without_hearts = Reports::default();
        let second = attempt(source, &hearts, &mut without_hearts);
        if without_hearts.error_count() < found.error_count() {
            (found, text) = (without_hearts, second.text);
            explain::blame_hearts(source, &hearts, &mut found);
        }
    }
    if found.has_errors() {
        explain::foreign_names(source, &text, &mut found);
    }
    let file = file.filter(|_| !found.has_errors());
    reports.append(found);
    Some((file?, hearts))
}

/// Gives the tree that a program has with `<3` as a comparison at the given offsets, if it has one.
pub fn parse_comparing(source: &Source, comparisons: &[u32]) -> Option<File> {
    let mut found = Reports::default();
    let file = attempt(source, comparisons, &mut found).file;
    file.filter(|_| !found.has_errors())
}

#[derive(Default)]
struct Attempt {
    file: Option<File>,
    /// The offsets at which `<3` might have been meant as a comparison.
    hearts: Vec<u32>,
    /// The working copy.
    text: String,
}

/// Scans and parses, with `<3` as a comparison at the given offsets.
fn attempt(source: &Source, comparisons: &[u32], reports: &mut Reports) -> Attempt {
    let Some((mut scanned, hearts)) = scan(source, comparisons, reports) else {
        return Attempt::default();
    };
    let mut definitions = None;
    if scanned.blocks_balance {
        let mut found = Reports::default();
        if !reports.has_errors() {
            definitions = halves::parse(source, &scanned);
        }
        definitions =
            definitions.or_else(|| Parser::new(source, &scanned, &mut found).definitions().ok());
        if found.has_errors() && braces::cancel_out(source, &scanned.text, starts_definition) {
            scanned.blocks_balance = false;
        } else {
            reports.append(found);
        }
    }
    if !scanned.blocks_balance {
        scanned.text = braces::mend(source, &scanned.text, starts_definition, reports);
        definitions = Parser::new(source, &scanned, reports).definitions().ok();
    }
    let (comments, text) = (scanned.comments, scanned.text);
    let file = definitions.map(|definitions| File {
        definitions,
        comments,
    });
    Attempt { file, hearts, text }
}

fn starts_definition(text: &str) -> bool {
    explain::is_definition(LEXICON.tokens(text, 0))
}

/// It serves to say nothing that is wrong, or that follows from an earlier mistake.
#[derive(Default)]
pub struct Memory<'a> {
    record_names: FxHashSet<&'a str>,
    /// A `si` of this function was skipped, so a `sino` may seem to have none.
    lost_an_if: bool,
    /// The `;` of the last `si c;`, and the end of the block that follows it.
    early_end: Option<(Span, u32)>,
}

impl<'a> Parser<'a> {
    fn definitions(&mut self) -> Result<Vec<Definition>, Stop> {
        let mut definitions = Vec::new();
        let mut follows_stray_instruction = false;
        loop {
            self.skip_semicolons();
            let first = self.peek();
            if first.kind == Kind::End {
                return Ok(definitions);
            }
            self.memory.lost_an_if = false;
            let head = self.phrase(Rule::definition, Reader::definition);
            let broken_parameters = std::mem::take(&mut self.set_aside);
            if head.is_err() && self.is_instruction(first, !broken_parameters.is_empty()) {
                if std::mem::replace(&mut follows_stray_instruction, true) {
                    self.leave_unreported()?;
                } else {
                    self.report(explain::outside_function(first))?;
                }
                self.instruction(Depth::default())?;
                continue;
            }
            self.explain_parameters(broken_parameters)?;
            match head {
                Ok(head) => {
                    follows_stray_instruction = false;
                    let kind = self.definition(head)?;
                    let span = self.span_from(first.span.start);
                    definitions.push(Definition { kind, span });
                }
                Err(stuck) => {
                    self.recover(first, stuck, Place::File, Depth::default())?;
                    // A broken head with no braces leaves its body behind.
                    follows_stray_instruction =
                        !self.has_just_read(';') && !self.has_just_read('}');
                }
            }
        }
    }

    /// Adds the fields or the body that follow the head of a definition.
    fn definition(&mut self, mut kind: DefinitionKind) -> Result<DefinitionKind, Stop> {
        match &mut kind {
            DefinitionKind::Variables(_) => {}
            DefinitionKind::Record(record) => {
                self.memory
                    .record_names
                    .insert(&self.text[record.name.range()]);
                if !self.eat(";") {
                    record.fields = Some(self.fields()?);
                }
            }
            DefinitionKind::Function(_) if self.eat(";") => {
                if self.rest().starts_with('{') {
                    let semicolon = Span::new(self.cursor.read - 1, self.cursor.read);
                    self.report(explain::body_after_announcement(semicolon))?;
                    self.body(Depth::default())?;
                }
            }
            DefinitionKind::Function(_) if starts_definition(self.rest()) => {
                self.report(missing(";", Span::at(self.cursor.read as u32)))?;
            }
            DefinitionKind::Function(function) => {
                function.body = Some(self.body(Depth::default())?)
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
                Err(stuck) => self.recover(first, stuck, Place::Fields, Depth::default())?,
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
            "sino" => self.stray_else(first, depth).map(|()| None)?,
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
        let phrase = self.phrase(self.instruction_rule(first), Reader::instruction);
        match phrase.and_then(|phrase| self.refuse_bare_range(phrase, first)) {
            Ok(phrase) => Ok(Some(phrase)),
            Err(stuck) => self
                .recover(first, stuck, Place::Body, depth)
                .map(|()| None),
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
        while let Some(keyword) = self.eat_after_body(&["sino"]) {
            if self.peek().text != "si" {
                otherwise = Some(self.body(depth)?);
                break;
            }
            depth = self.within_limit(depth.linked(keyword))?;
            if let Some(Phrase::If(condition)) = self.instruction_phrase(self.peek(), depth)? {
                let (start, body) = (keyword.start, self.body(depth)?);
                arms.push(Arm {
                    start,
                    condition,
                    body,
                });
            }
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
