//! Puts phrases together into blocks, by their indentation, and into bodies, by their keywords.

use super::Parser;
use super::phrase::Phrase;
use crate::diagnostic::{Report, codes};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::Kind;
use crate::lang::common::wording::quoted;
use crate::lang::educativo::syntax::{Body, Conditional, Definition, Instruction, InstructionKind};
use crate::lang::educativo::words::{
    BLOCK_END, DIALECT, LEXICON, OTHERWISE, THEN, names_a_block, starts_phrase,
};
use crate::source::Span;
use crate::text;

/// The first word of a phrase, and the indentation of its line.
#[derive(Clone, Copy)]
pub struct Head {
    pub span: Span,
    pub margin: u32,
}

/// What ends a run of instructions, besides the keywords that end them all.
#[derive(Clone, Copy)]
enum Extent {
    Program,
    Definition(Head),
    /// A line that is no deeper than this head.
    Below(Head),
}

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Result<Body, Stop> {
        let first = self.peek();
        let has_start = self.memory.upcoming == "INICIO";
        if has_start {
            self.pass_keyword("INICIO")?;
        } else if let Some(start) = self.later_start() {
            let message = text!("nothing but comments can come before `INICIO`");
            let report = Report::new(codes::ENTRY_POINT, first.span, message)
                .related(start, text!("the program starts here"));
            self.report(report.help(text!(
                "definitions and variables go between `INICIO` and `FIN.`"
            )))?;
            self.unread.distrust_blocks();
            self.start_line(start.end as usize);
        } else if !self.has_guess(0, self.text.len() as u32) {
            let message = text!("a program starts with `INICIO`, and ends with `FIN.`");
            let report = Report::new(codes::ENTRY_POINT, first.span, message);
            self.report(report.fix(text!("add it"), Span::at(first.span.start), "INICIO\n"))?;
        }
        let instructions = self.instructions(Extent::Program, Depth::default())?;
        if self.memory.upcoming == "FIN" {
            self.end_of_program()?;
        } else if has_start && !self.memory.lost_an_end {
            self.missing_end("FIN.", first.span, true)?;
        }
        let span = self.read_since(first.span.start);
        Ok(Body { instructions, span })
    }

    fn later_start(&self) -> Option<Span> {
        let mut tokens = LEXICON.tokens(&self.scanned.text, 0);
        Some(tokens.find(|token| token.text == "INICIO")?.span)
    }

    fn end_of_program(&mut self) -> Result<(), Stop> {
        let word = self.peek();
        let next = self.token_at(word.span.end);
        let is_part = next.text == "." || next.kind == Kind::Word;
        let span = word.span.to(if is_part { next } else { word }.span);
        if word.text != "FIN" || next.kind == Kind::Word {
            self.report(wrong_end(self.source.slice(span), span, "FIN."))?;
        }
        self.move_to(span.end);
        self.advance();
        if !self.memory.upcoming.is_empty() {
            self.unread.distrust_blocks();
            let message = text!("nothing but comments can follow `FIN.`");
            let report = Report::new(codes::MISPLACED, self.peek().span, message);
            let help =
                text!("definitions go before it too, and a block ends with its indentation alone");
            self.report(
                report
                    .related(span, text!("the program ends here"))
                    .help(help),
            )?;
        }
        Ok(())
    }

    /// Passes a keyword that stands alone, or the line that was meant to be it.
    fn pass_keyword(&mut self, keyword: &str) -> Result<(), Stop> {
        let word = self.peek();
        if word.text == keyword {
            self.move_to(word.span.end);
            self.advance();
            return Ok(());
        }
        let report = if keyword == "INICIO" {
            // PSeInt gives the program a name.
            let report = DIALECT.wrong_keyword(word.text, word.span, keyword);
            match self.token_at(word.span.end).text {
                next if starts_phrase(next) => report,
                _ => report.fix(
                    text!("write `{code}`", code = keyword),
                    self.rest_of_line(),
                    keyword,
                ),
            }
        } else {
            let span = self.rest_of_line();
            wrong_end(self.source.slice(span), span, keyword)
        };
        self.skip_line();
        self.report(report)
    }

    /// `is_sure` says that nothing below can belong to the body.
    fn missing_end(&mut self, keyword: &str, opener: Span, is_sure: bool) -> Result<(), Stop> {
        let gap = Span::at(self.memory.read_end);
        let report = |message| {
            Report::new(codes::UNBALANCED_BRACES, gap, message)
                .related(opener, text!("this needs it"))
        };
        self.report(match is_sure {
            true => report(text!("`{keyword}` is missing after this line", keyword)).fix(
                text!("add it"),
                gap,
                format!("\n{keyword}"),
            ),
            false => report(text!("`{keyword}` is missing, here or further up", keyword))
                .help(text!("write it after the last line of the definition")),
        })
    }

    pub(super) fn head(&self) -> Head {
        Head {
            span: self.peek().span,
            margin: self.memory.margin,
        }
    }

    /// `first` is the line that the others must line up with.
    fn has_ended(&self, extent: Extent, first: Option<Head>) -> bool {
        let memory = &self.memory;
        let is_outside = |head: Head| memory.starts_line && memory.margin <= head.margin;
        match (extent, memory.upcoming) {
            (_, "" | "FIN") => true,
            (Extent::Program, _) => false,
            (_, "finFuncion" | "finProcedimiento") => true,
            (Extent::Below(_), OTHERWISE) if !memory.starts_line => true,
            (Extent::Below(head), _) => is_outside(head),
            // Some definition lacks its end, and this one looks as if it were over.
            (Extent::Definition(head), next) => {
                let was_indented = first.is_some_and(|first| first.margin > head.margin);
                (memory.unclosed_definitions > 0 || memory.lost_an_end)
                    && is_outside(head)
                    && (next != BLOCK_END || !names_a_block(self.rest().trim_end()))
                    && (was_indented || matches!(next, "funcion" | "procedimiento"))
            }
        }
    }

    fn instructions(&mut self, extent: Extent, depth: Depth) -> Result<Vec<Instruction>, Stop> {
        let mut instructions = Vec::new();
        let (mut first, mut last_margin): (Option<Head>, _) = (None, None);
        let mut follows_sound = false;
        // How many instructions have passed since one that has a block.
        let mut since_block = u32::MAX;
        while !self.has_ended(extent, first) {
            let (line, meant) = (self.head(), self.memory.upcoming);
            // These are mistakes wherever they stand here.
            let is_stray = matches!(meant, THEN | OTHERWISE | BLOCK_END | "INICIO")
                || matches!(meant, "finFuncion" | "finProcedimiento");
            if self.memory.starts_line && !is_stray {
                let first = *first.get_or_insert(line);
                // Lines that are out of line together are one mistake.
                if line.margin != first.margin && last_margin != Some(line.margin) {
                    let (below, _) = self.line_below();
                    // Otherwise it may belong to another block, or the line above may be at fault.
                    let is_plain = match line.margin > first.margin {
                        true => since_block > 1,
                        false => below == first.margin || !matches!(extent, Extent::Below(_)),
                    };
                    let is_plain = is_plain && (is_head(meant) || below <= first.margin);
                    self.misaligned(line, first, is_plain)?;
                }
                last_margin = Some(line.margin);
            }
            let kind = self.instruction(depth)?;
            since_block = if is_head(meant) {
                0
            } else {
                since_block.saturating_add(1)
            };
            // After two sound instructions beside it, a wrong line explains no stray branch.
            let is_sound = !matches!(
                kind,
                None | Some(InstructionKind::Unread(_) | InstructionKind::UnreadDefinition(_))
            );
            let is_sound = is_sound && first.is_none_or(|first| first.margin == line.margin);
            if std::mem::replace(&mut follows_sound, is_sound) && is_sound {
                self.memory.lost_head.take_if(|lost| *lost >= line.margin);
            }
            if let Some(kind) = kind {
                let span = self.read_since(line.span.start);
                instructions.push(Instruction { kind, span });
            }
        }
        Ok(instructions)
    }

    /// What follows a head on its line, and the lines that are indented below it.
    pub(super) fn block(&mut self, head: Head, outer: Depth) -> Result<Body, Stop> {
        let depth = self.within_limit(outer.inside(head.span))?;
        let start = self.memory.read_end;
        let instructions = self.instructions(Extent::Below(head), depth)?;
        let span = self.read_since(start);
        Ok(Body { instructions, span })
    }

    /// Gives nothing for an instruction that is wrong.
    fn instruction(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Stop> {
        if let Some(form) = self.foreign_form() {
            return self.foreign_block(form, depth).map(Some);
        }
        let (head, meant) = (self.head(), self.memory.upcoming);
        match meant {
            "evaluar" => return self.conditional(depth),
            "funcion" | "procedimiento" => return self.definition(depth),
            THEN | OTHERWISE => return self.stray_branch(depth).map(Some),
            "INICIO" | "finFuncion" | "finProcedimiento" | BLOCK_END => {
                return self.stray_keyword(self.peek(), meant).map(|()| None);
            }
            _ => {}
        }
        let is_assignment = matches!(self.token_at(head.span.end).text, "=" | "[");
        let is_header = !is_assignment && self.is_header();
        if is_header {
            self.unread.end_definition(head.span.start);
        }
        Ok(match self.next_phrase()? {
            Some(Phrase::Whole(kind)) => Some(kind),
            Some(Phrase::Condition(condition)) => {
                Some(InstructionKind::While(condition, self.block(head, depth)?))
            }
            _ if meant != "mientras" && starts_phrase(meant) => None,
            // It may have been meant as a head, so what is indented below it is no mistake.
            _ => {
                if !is_assignment {
                    self.memory.lost_head = Some(head.margin);
                    self.memory.lost_a_definition |= meant != "mientras";
                }
                self.memory.lost_an_end |= is_header;
                let body = self.block(head, depth)?;
                Some(match is_header {
                    true => InstructionKind::UnreadDefinition(body),
                    false => InstructionKind::Unread(vec![body]),
                })
            }
        })
    }

    fn conditional(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Stop> {
        let (head, starts_line) = (self.head(), self.memory.starts_line);
        let margin = self.margin_text();
        let condition = self.next_phrase()?;
        let branch = self.head();
        // Here a `si` starts no new conditional, whatever is written for its `pasa`.
        if self.peek().text == "si" && self.memory.upcoming != OTHERWISE {
            self.memory.upcoming = THEN;
        }
        let then = if self.memory.upcoming == THEN {
            if branch.margin < head.margin {
                self.misaligned(branch, head, true)?;
            }
            self.next_phrase()?;
            self.block(branch, depth)?
        } else {
            if condition.is_some() {
                let gap = Span::at(self.memory.read_end);
                let message = text!("`si pasa:` is missing after this `evaluar`");
                let help =
                    text!("write it on the next line, and indent below it what is to be done");
                let mut report = Report::new(codes::MISSING_SYMBOL, gap, message).help(help);
                let has_block = branch.margin > head.margin && self.memory.upcoming != OTHERWISE;
                if let Some(margin) = margin.filter(|_| has_block) {
                    report = report.fix(text!("add it"), gap, format!("\n{margin}{THEN}"));
                }
                self.report(report)?;
            }
            self.memory.lost_head = Some(head.margin);
            return Ok(Some(InstructionKind::Unread(vec![
                self.block(head, depth)?,
            ])));
        };
        let other = self.head();
        // Left of `si pasa:`, it may belong to an outer `evaluar`.
        let is_ours = other.margin == branch.margin
            || !self.memory.starts_line
            || starts_line && other.margin >= head.margin;
        let mut otherwise = None;
        if self.memory.upcoming == OTHERWISE && is_ours {
            if other.margin != branch.margin && self.memory.starts_line {
                self.misaligned(other, branch, true)?;
            }
            self.next_phrase()?;
            otherwise = Some(self.block(other, depth)?);
        }
        let Some(Phrase::Condition(condition)) = condition else {
            let blocks = std::iter::once(then).chain(otherwise).collect();
            return Ok(Some(InstructionKind::Unread(blocks)));
        };
        Ok(Some(InstructionKind::If(Box::new(Conditional {
            condition,
            then,
            otherwise,
        }))))
    }

    fn definition(&mut self, outer: Depth) -> Result<Option<InstructionKind>, Stop> {
        let (head, keyword) = (self.head(), self.memory.upcoming);
        let is_misspelt = self.peek().text != keyword;
        let depth = self.within_limit(outer.inside(head.span))?;
        self.unread.end_definition(head.span.start);
        let header = self.next_phrase()?;
        let start = self.memory.read_end;
        let is_indented = self.memory.margin > head.margin;
        // Its author may expect a dedent or a brace to end it.
        self.memory.lost_an_end |= is_misspelt || self.has_guess(head.span.start, start + 2);
        self.memory.open_definitions += 1;
        let instructions = self.instructions(Extent::Definition(head), depth)?;
        self.memory.open_definitions -= 1;
        let closer = match keyword {
            "funcion" => "finFuncion",
            _ => "finProcedimiento",
        };
        match self.memory.upcoming {
            found @ ("finFuncion" | "finProcedimiento") if header.is_none() => {
                self.pass_keyword(found)?;
            }
            "finFuncion" | "finProcedimiento" => self.pass_keyword(closer)?,
            BLOCK_END if header.is_none() => self.skip_line(),
            BLOCK_END => {
                self.memory.unclosed_definitions -= 1;
                self.pass_keyword(closer)?;
            }
            _ if self.memory.lost_an_end => {}
            _ => {
                self.memory.unclosed_definitions -= 1;
                self.missing_end(closer, head.span, is_indented)?;
            }
        }
        let span = self.read_since(start);
        self.unread.end_definition(span.end);
        let body = Body { instructions, span };
        let Some(Phrase::Header(header)) = header else {
            return Ok(Some(InstructionKind::UnreadDefinition(body)));
        };
        let definition = Definition { header, body };
        Ok(Some(InstructionKind::Define(Box::new(definition))))
    }
}

/// Whether the lines indented below a phrase that starts like this belong to it.
pub fn is_head(meant: &str) -> bool {
    matches!(meant, "mientras" | "evaluar" | THEN | OTHERWISE)
}

/// For what is `written` where `keyword` should end a body.
fn wrong_end(written: &str, span: Span, keyword: &str) -> Report {
    let code = match starts_phrase(written) {
        true => codes::UNBALANCED_BRACES,
        false => codes::MISSPELT_KEYWORD,
    };
    let (what, name) = (quoted(keyword), quoted(written));
    let message = text!("expected {what}, but found {name}", what, name);
    Report::new(code, span, message).fix(text!("write `{code}`", code = keyword), span, keyword)
}
