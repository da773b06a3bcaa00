//! Builds the syntax tree. The grammar reads one phrase at a time; this file puts the phrases
//! together into bodies, and `recover` goes on after one that is wrong.

mod cursor;
mod expression;
mod phrase;
mod recover;

use pest::Parser as _;
use rustc_hash::FxHashSet;

use self::cursor::Cursor;
use self::phrase::{Pair, Phrase, Reader, Stuck};
use super::explain::{self, Place};
use super::scan::{Scanned, scan};
use super::syntax::{
    Arm, Body, Declaration, Definition, DefinitionKind, File, Instruction, InstructionKind, Loop,
    LoopHead,
};
use super::words::{LEXICON, is_reserved};
use crate::diagnostic::{MAX_ERRORS, Report, Reports};
use crate::lang::common::braces;
use crate::lang::common::limits::Depth;
use crate::lang::common::tokens::{Kind, Token};
use crate::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/bear/grammar.pest"]
struct Grammar;

/// Gives the tree of a program that has no syntax error.
pub fn parse(source: &Source, reports: &mut Reports) -> Option<File> {
    let mut found = Reports::default();
    let (file, hearts) = attempt(source, &[], &mut found);
    if found.has_errors() && !hearts.is_empty() {
        // If the program is better with `x <3` as a comparison, the hearts are what is wrong.
        let mut without_hearts = Reports::default();
        attempt(source, &hearts, &mut without_hearts);
        if without_hearts.error_count() < found.error_count() {
            found = without_hearts;
            let blamed = hearts.iter().take(MAX_ERRORS + 1);
            blamed.for_each(|&heart| found.add(explain::heart_hides_code(source, heart)));
        }
    }
    let file = file.filter(|_| !found.has_errors());
    reports.append(found);
    file
}

/// Scans and parses, with `<3` as a comparison at the given offsets. Also gives the offsets at
/// which it might have been meant as one.
fn attempt(
    source: &Source,
    comparisons: &[u32],
    reports: &mut Reports,
) -> (Option<File>, Vec<u32>) {
    let Some(mut scanned) = scan(source, comparisons, reports) else {
        return (None, Vec::new());
    };
    if !scanned.braces_balance {
        scanned.text = braces::mend(source, &scanned.text, starts_definition, reports);
    }
    let mut parser = Parser {
        source,
        scanned: &scanned,
        text: &scanned.text,
        cursor: Cursor::at(&scanned.text, 0),
        reports,
        broken_parameters: Vec::new(),
        record_names: FxHashSet::default(),
        misused_words: FxHashSet::default(),
        last_mistake: None,
        lost_an_if: false,
        unreported: 0,
    };
    let definitions = parser.file().ok();
    let comments = scanned.comments;
    let file = definitions.map(|definitions| File {
        definitions,
        comments,
    });
    (file, scanned.doubtful_hearts)
}

fn starts_definition(text: &str) -> bool {
    explain::is_definition(LEXICON.tokens(text, 0))
}

struct Parser<'a> {
    source: &'a Source,
    scanned: &'a Scanned,
    text: &'a str,
    cursor: Cursor,
    reports: &'a mut Reports,
    broken_parameters: Vec<(u32, Stuck)>,
    /// The rest serves to say nothing that is wrong, or that follows from an earlier mistake.
    record_names: FxHashSet<&'a str>,
    /// Reserved words that were declared as names.
    misused_words: FxHashSet<&'a str>,
    /// The token at which a phrase was last stuck.
    last_mistake: Option<Span>,
    /// A `si` of this function was skipped, so a `sino` may seem to have none.
    lost_an_if: bool,
    /// How many phrases were wrong because of an earlier mistake.
    unreported: u32,
}

/// Parsing ends early: a limit was passed, or there are errors enough.
struct Stop;

impl<'a> Parser<'a> {
    fn file(&mut self) -> Result<Vec<Definition>, Stop> {
        let mut definitions = Vec::new();
        let mut follows_stray_instruction = false;
        loop {
            self.skip_semicolons();
            let first = self.peek();
            if first.kind == Kind::End {
                return Ok(definitions);
            }
            self.lost_an_if = false;
            let head = self.phrase(Rule::definition, Reader::definition);
            let broken_parameters = std::mem::take(&mut self.broken_parameters);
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
                self.record_names.insert(&self.text[record.name.range()]);
                if !self.eat(";") {
                    record.fields = Some(self.fields()?);
                }
            }
            DefinitionKind::Function(_) if self.eat(";") => {}
            DefinitionKind::Function(_) if starts_definition(self.rest()) => {
                self.report(explain::missing(";", Span::at(self.cursor.read as u32)))?;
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
        let mut instructions = Vec::new();
        if self.eat("{") {
            while !self.eat_block_end() {
                instructions.extend(self.instruction(depth)?);
            }
            instructions.shrink_to_fit();
        } else if !self.eat(";") {
            instructions = self.instruction(depth)?.into_iter().collect();
        }
        let span = self.span_from(first.span.start);
        Ok(Body { instructions, span })
    }

    /// Passes empty instructions, and then a `}` if there is one.
    fn eat_block_end(&mut self) -> bool {
        self.skip_semicolons();
        // A `}` that was reported as missing may not have been written in.
        let is_cut_short = !self.scanned.braces_balance && starts_definition(self.rest());
        is_cut_short || self.rest().is_empty() || self.eat("}")
    }

    /// Gives nothing for an instruction that is wrong.
    fn instruction(&mut self, depth: Depth) -> Result<Option<Instruction>, Stop> {
        let first = self.peek();
        let kind = match first.text {
            "{" => Some(InstructionKind::Block(self.body(depth)?)),
            "sino" => self.stray_else(first, depth).map(|()| None)?,
            _ => match self.instruction_phrase(first, depth)? {
                Some(Phrase::Whole(kind)) => Some(kind),
                Some(Phrase::If(condition)) => {
                    let start = first.span.start;
                    let body = self.body(depth)?;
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
        match self.phrase(self.instruction_rule(first), Reader::instruction) {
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

    /// Reads one phrase with the grammar, and passes it unless it is wrong.
    fn phrase<T>(
        &mut self,
        rule: Rule,
        read: impl FnOnce(&mut Reader<'a>, Pair<'a>) -> Result<T, Stuck>,
    ) -> Result<T, Stuck> {
        let mut reader = Reader::new(self.source, self.cursor.next as u32);
        // Every phrase matches, so pest can only fail by running short of stack.
        let pair = Grammar::parse(rule, self.rest())
            .ok()
            .and_then(|mut pairs| pairs.next());
        let pair = pair.ok_or_else(|| Stuck::too_deep(self.peek().span))?;
        let end = reader.span(&pair).end;
        let phrase = read(&mut reader, pair);
        if phrase.is_ok() {
            self.move_to(end);
        }
        self.broken_parameters.append(&mut reader.broken_parameters);
        phrase
    }

    fn report(&mut self, report: Report) -> Result<(), Stop> {
        self.reports.add(report);
        if self.reports.is_full() {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    fn within_limit(&mut self, depth: Result<Depth, Box<Report>>) -> Result<Depth, Stop> {
        depth.map_err(|report| {
            self.reports.add(*report);
            Stop
        })
    }
}
