//! Puts phrases together into blocks, by their indentation, and into bodies, by their keywords.

use super::Parser;
use super::phrase::Phrase;
use crate::diagnostic::{Report, codes};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Token, end_of_previous};
use crate::lang::common::wording::{counted, quoted};
use crate::lang::educativo::MISALIGNED;
use crate::lang::educativo::syntax::{Body, Conditional, Definition, Instruction, InstructionKind};
use crate::lang::educativo::words::{
    BLOCK_END, DIALECT, OTHERWISE, THEN, names_a_block, starts_phrase,
};
use crate::source::Span;

/// The first word of a phrase, and the indentation of its line.
#[derive(Clone, Copy)]
struct Head {
    span: Span,
    margin: u32,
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
        } else if !self.has_guess(0, self.text.len() as u32) {
            let message = "a program starts with `INICIO`, and ends with `FIN.`";
            let report = Report::new(codes::ENTRY_POINT, first.span, message);
            self.report(report.fix("add it", Span::at(first.span.start), "INICIO\n"))?;
        }
        let instructions = self.instructions(Extent::Program, Depth::default())?;
        if self.memory.upcoming == "FIN" {
            self.end_of_program()?;
        } else if has_start && !self.memory.lost_an_end {
            self.missing_end("FIN.", first.span)?;
        }
        let span = self.read_since(first.span.start);
        Ok(Body { instructions, span })
    }

    fn end_of_program(&mut self) -> Result<(), Stop> {
        let word = self.peek();
        let dot = self.token_at(word.span.end);
        let span = word.span.to(if dot.text == "." { dot } else { word }.span);
        if word.text != "FIN" {
            self.report(wrong_end(self.source.slice(span), span, "FIN."))?;
        }
        self.move_to(span.end);
        self.advance();
        if !self.memory.upcoming.is_empty() {
            let message = "nothing but comments can follow `FIN.`";
            let report = Report::new(codes::MISPLACED, self.peek().span, message);
            self.report(report.related(span, "the program ends here"))?;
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
            DIALECT.wrong_keyword(word.text, word.span, keyword)
        } else {
            let span = self.rest_of_line();
            wrong_end(self.source.slice(span), span, keyword)
        };
        self.skip_line();
        self.report(report)
    }

    fn rest_of_line(&self) -> Span {
        let end = end_of_previous(self.text, self.text.len() as u32);
        Span::new(self.cursor.next, end as usize)
    }

    fn missing_end(&mut self, keyword: &str, opener: Span) -> Result<(), Stop> {
        let gap = Span::at(self.memory.read_end);
        let message = format!("`{keyword}` is missing after this line");
        let report = Report::new(codes::UNBALANCED_BRACES, gap, message)
            .related(opener, "this needs it")
            .fix("add it", gap, format!("\n{keyword}"));
        self.report(report)
    }

    fn head(&self) -> Head {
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
                    && next != BLOCK_END
                    && (was_indented || matches!(next, "funcion" | "procedimiento"))
            }
        }
    }

    fn instructions(&mut self, extent: Extent, depth: Depth) -> Result<Vec<Instruction>, Stop> {
        let mut instructions = Vec::new();
        let (mut first, mut last_margin): (Option<Head>, _) = (None, None);
        let mut follows_sound = false;
        while !self.has_ended(extent, first) {
            let (line, meant) = (self.head(), self.memory.upcoming);
            // These are mistakes wherever they stand here.
            let is_stray = matches!(meant, THEN | OTHERWISE | BLOCK_END | "INICIO")
                || matches!(meant, "finFuncion" | "finProcedimiento");
            if self.memory.starts_line && !is_stray {
                let first = *first.get_or_insert(line);
                // Lines that are out of line together are one mistake.
                if line.margin != first.margin && last_margin != Some(line.margin) {
                    let rule = "the lines of one block line up";
                    self.misaligned(line, first, "its block", rule)?;
                }
                last_margin = Some(line.margin);
            }
            let kind = self.instruction(depth)?;
            // After two sound instructions beside it, a wrong line explains no stray branch.
            if std::mem::replace(&mut follows_sound, kind.is_some()) && kind.is_some() {
                self.memory.lost_head.take_if(|lost| *lost >= line.margin);
            }
            if let Some(kind) = kind {
                let span = self.read_since(line.span.start);
                instructions.push(Instruction { kind, span });
            }
        }
        Ok(instructions)
    }

    fn misaligned(&mut self, line: Head, model: Head, what: &str, rule: &str) -> Result<(), Stop> {
        let (found, wanted) = (line.margin as usize, model.margin as usize);
        let margin = self.source.line_span(self.source.line(line.span.start));
        if self.has_guess(margin.start, line.span.start) {
            return self.leave_unreported();
        }
        let (columns, way) = (counted(found.abs_diff(wanted), "column"), found > wanted);
        let way = if way { "more" } else { "less" };
        let message = format!("this line is indented {columns} {way} than {what}");
        let mut report = Report::new(MISALIGNED, line.span, message)
            .related(model.span, "it should line up with this")
            .help(format!("{rule}; a tab reaches the next multiple of 4"));
        let margin = margin.start as usize..line.span.start as usize;
        if self.source.text()[margin.clone()].trim().is_empty() && wanted <= 200 {
            let margin = Span::new(margin.start, margin.end);
            report = report.fix("line it up", margin, " ".repeat(wanted));
        }
        self.report(report)
    }

    /// What follows a head on its line, and the lines that are indented below it.
    fn block(&mut self, head: Head, outer: Depth) -> Result<Body, Stop> {
        let depth = self.within_limit(outer.inside(head.span))?;
        let start = self.memory.read_end;
        let instructions = self.instructions(Extent::Below(head), depth)?;
        let span = self.read_since(start);
        Ok(Body { instructions, span })
    }

    /// Gives nothing for an instruction that is wrong.
    fn instruction(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Stop> {
        let (head, meant) = (self.head(), self.memory.upcoming);
        match meant {
            "evaluar" => return self.conditional(depth),
            "funcion" | "procedimiento" => return self.definition(depth),
            THEN | OTHERWISE => return self.stray_branch(depth).map(|()| None),
            "INICIO" | "finFuncion" | "finProcedimiento" | BLOCK_END => {
                return self.stray_keyword(self.peek(), meant).map(|()| None);
            }
            _ => {}
        }
        let is_assignment = matches!(self.token_at(head.span.end).text, "=" | "[");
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
                self.block(head, depth)?;
                None
            }
        })
    }

    fn conditional(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Stop> {
        let (head, starts_line) = (self.head(), self.memory.starts_line);
        let condition = self.next_phrase()?;
        let branch = self.head();
        // Here a `si` starts no new conditional, whatever is written for its `pasa`.
        if self.peek().text == "si" && self.memory.upcoming != OTHERWISE {
            self.memory.upcoming = THEN;
        }
        let then = if self.memory.upcoming == THEN {
            if branch.margin < head.margin {
                let rule = "`si pasa:` stands level with its `evaluar`, or deeper";
                self.misaligned(branch, head, "its `evaluar`", rule)?;
            }
            self.next_phrase()?;
            self.block(branch, depth)?
        } else {
            if condition.is_some() {
                let gap = Span::at(self.memory.read_end);
                let message = "`si pasa:` is missing after this `evaluar`";
                let help = "write it on the next line, and indent below it what is to be done";
                self.report(Report::new(codes::MISSING_SYMBOL, gap, message).help(help))?;
            }
            self.memory.lost_head = Some(head.margin);
            self.block(head, depth)?;
            return Ok(None);
        };
        let other = self.head();
        // Left of `si pasa:`, it may belong to an outer `evaluar`.
        let is_ours = other.margin == branch.margin
            || !self.memory.starts_line
            || starts_line && other.margin >= head.margin;
        let mut otherwise = None;
        if self.memory.upcoming == OTHERWISE && is_ours {
            if other.margin != branch.margin && self.memory.starts_line {
                let rule = "`si no pasa:` stands level with its `si pasa:`";
                self.misaligned(other, branch, "its `si pasa:`", rule)?;
            }
            self.next_phrase()?;
            otherwise = Some(self.block(other, depth)?);
        }
        let Some(Phrase::Condition(condition)) = condition else {
            return Ok(None);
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
        let header = self.next_phrase()?;
        let start = self.memory.read_end;
        // Its author may expect a dedent or a brace to end it.
        self.memory.lost_an_end |= is_misspelt || self.has_guess(head.span.start, start + 2);
        let instructions = self.instructions(Extent::Definition(head), depth)?;
        let closer = match keyword {
            "funcion" => "finFuncion",
            _ => "finProcedimiento",
        };
        match self.memory.upcoming {
            found @ ("finFuncion" | "finProcedimiento") if header.is_none() => {
                self.pass_keyword(found)?;
            }
            "finFuncion" | "finProcedimiento" => self.pass_keyword(closer)?,
            _ if self.memory.lost_an_end => {}
            _ => {
                self.memory.unclosed_definitions -= 1;
                self.missing_end(closer, head.span)?;
            }
        }
        let Some(Phrase::Header(header)) = header else {
            return Ok(None);
        };
        let span = self.read_since(start);
        let body = Body { instructions, span };
        let definition = Definition { header, body };
        Ok(Some(InstructionKind::Define(Box::new(definition))))
    }

    /// A `si pasa:` or a `si no pasa:` that no `evaluar` has taken.
    fn stray_branch(&mut self, depth: Depth) -> Result<(), Stop> {
        let (head, meant) = (self.head(), self.memory.upcoming);
        let is_expected = self.memory.lost_head.is_some_and(|at| at <= head.margin);
        if is_expected {
            self.leave_unreported()?;
        } else {
            let (message, help) = match meant {
                THEN => (
                    "this `si pasa:` does not follow an `evaluar`",
                    "write `evaluar` and a condition on the line above",
                ),
                _ => (
                    "this `si no pasa:` is not level with a `si pasa:` that lacks one",
                    "it comes right after the block of its `si pasa:`, and is indented as that is",
                ),
            };
            self.report(Report::new(codes::MISPLACED, head.span, message).help(help))?;
        }
        self.memory.lost_head = (meant == THEN).then_some(head.margin);
        self.skip_line();
        self.block(head, depth).map(drop)
    }

    fn stray_keyword(&mut self, word: Token, meant: &str) -> Result<(), Stop> {
        let line = self.rest_of_line();
        self.skip_line();
        let written = quoted(self.source.slice(line));
        let report = match meant {
            BLOCK_END => {
                self.memory.lost_an_end |= !names_a_block(self.source.slice(line));
                let message =
                    format!("Educativo has no {written}: a block ends with its indentation");
                Report::new(codes::FOREIGN_FORM, line, message).fix("remove it", line, "")
            }
            "INICIO" => {
                let message = "`INICIO` stands once, at the start of the program";
                Report::new(codes::MISPLACED, word.span, message)
            }
            _ if std::mem::take(&mut self.memory.lost_a_definition) => {
                return self.leave_unreported();
            }
            _ => {
                let message = format!("this {written} has no definition to end");
                Report::new(codes::UNBALANCED_BRACES, line, message).fix("remove it", line, "")
            }
        };
        self.report(report)
    }
}

/// For what is `written` where `keyword` should end a body.
fn wrong_end(written: &str, span: Span, keyword: &str) -> Report {
    let code = match starts_phrase(written) {
        true => codes::UNBALANCED_BRACES,
        false => codes::MISSPELT_KEYWORD,
    };
    let message = format!("expected `{keyword}`, but found {}", quoted(written));
    Report::new(code, span, message).fix(format!("write `{keyword}`"), span, keyword)
}
