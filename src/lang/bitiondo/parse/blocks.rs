//! Reads blocks. When `begin`s and `end`s do not balance, the indentation tells which is to blame.

use super::Parser;
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::syntax::{Body, Instruction, InstructionKind};
use crate::lang::bitiondo::words::{DIALECT, TYPES};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Kind, Token, end_of_previous, indentation};
use crate::lang::common::unread::Reach;
use crate::source::Span;
use crate::text;

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Result<(Body, Span), Stop> {
        let first = self.peek();
        if !DIALECT.openers.contains(&self.upcoming()) {
            let message = text!("a program starts with `begin`, and ends with `end`");
            let report = Report::new(codes::ENTRY_POINT, first.span, message);
            self.report(report.help(text!(
                "its declarations and its instructions all go between them"
            )))?;
            return Err(Stop);
        }
        let program = self.body(Depth::default())?;
        let span = first.span.to(program.span);
        let next = self.peek();
        if DIALECT.closers.contains(&next.text) {
            self.unmatched_end(next.span)?;
        } else if next.text == "." {
            let report = Report::new(
                codes::FOREIGN_FORM,
                next.span,
                text!("a program ends at `end`, with no `.`"),
            );
            self.report(report.fix(text!("remove it"), next.span, ""))?;
        } else if next.kind != Kind::End {
            let message = text!("this comes after the end of the program");
            let report = Report::new(codes::MISPLACED, next.span, message)
                .related(Span::at(program.span.end), text!("the program ends here"))
                .help(text!(
                    "a file holds one `begin … end`, with everything else inside it"
                ));
            self.report(report)?;
        }
        Ok((program, span))
    }

    /// What follows the `begin` at `opener`.
    pub(super) fn block(&mut self, opener: Span, depth: Depth) -> Result<Body, Stop> {
        let first = self.peek().span;
        let mut instructions = Vec::new();
        let (lost_outside, mut previous) = (self.memory.lost_head, first.start);
        while !self.pass_block_end(opener, first)? {
            let start = self.peek().span.start;
            if self.lacks_begin() && self.is_deeper_than(first) {
                self.body(depth)?;
            } else {
                instructions.extend(self.instruction(depth)?);
            }
            // A head has one instruction, so it explains nothing after a second.
            self.memory.lost_head.take_if(|lost| *lost < previous);
            previous = start;
        }
        self.memory.lost_head = self.memory.lost_head.or(lost_outside);
        self.hoist_late_declarations(&mut instructions)?;
        instructions.shrink_to_fit();
        // With `begin` outside the span, the C keeps the comments and the blank line before it.
        let span = self.span_from(opener.end);
        self.eat(";");
        Ok(Body { instructions, span })
    }

    /// Whether a declaration comes next, as in a block, and there is an `end` to spare for that.
    pub(super) fn lacks_begin(&self) -> bool {
        self.memory.open_blocks < 0 && TYPES.contains(&self.peek().text)
    }

    fn is_deeper_than(&self, other: Span) -> bool {
        let indented = |span: Span| indentation(self.source, span.start);
        self.starts_line() && indented(self.peek().span) > indented(other)
    }

    /// Passes `begin` or `end`, or what was written for it.
    pub(super) fn pass_block_word(&mut self, keyword: &str) -> Result<(), Stop> {
        let token = self.peek();
        if token.kind == Kind::Word {
            // The scanner has counted every one but those that are misspelt.
            if token.text != keyword {
                self.memory.open_blocks += if keyword == "begin" { 1 } else { -1 };
            }
            return self.pass_keyword(keyword);
        }
        self.move_to(token.span.end);
        if std::mem::replace(&mut self.memory.reported_braces, true) {
            return Ok(());
        }
        let message = text!("Bitiondo has no braces: a block is `begin … end`");
        let report = Report::new(codes::FOREIGN_FORM, token.span, message);
        self.report(report.help(text!("write `begin` for each `{`, and `end` for each `}`")))
    }

    /// Whether the block that starts with `opener` and `first` ends here.
    fn pass_block_end(&mut self, opener: Span, first: Span) -> Result<bool, Stop> {
        loop {
            let next = self.peek();
            let is_end = DIALECT.closers.contains(&self.upcoming());
            let surplus = self.memory.open_blocks;
            let indented = |span: Span| indentation(self.source, span.start);
            let is_past = || match is_end {
                true => indented(next.span) < indented(opener),
                false => {
                    indented(next.span) <= indented(opener) && indented(first) > indented(opener)
                }
            };
            let has_ended = surplus > 0 && (next.text == "else" || self.starts_line() && is_past());
            if has_ended || next.kind == Kind::End {
                let is_laid_out = indented(first) > indented(opener) && (has_ended || surplus == 1);
                self.missing_end(opener, next, next.text == "else" || is_laid_out)?;
                return Ok(true);
            } else if is_end
                && surplus <= 0
                && next.text != "end"
                && let Some(closer) = self.closer()
            {
                self.stray_closer(closer)?;
            } else if !is_end {
                return Ok(false);
            } else if surplus < 0 && self.is_deeper_than(opener) {
                self.unmatched_end(next.span)?;
                self.memory.open_blocks += 1;
                self.move_to(next.span.end);
                self.eat(";");
            } else {
                self.pass_block_word("end")?;
                return Ok(true);
            }
        }
    }

    /// The empty span just after the last token that was passed.
    pub(super) fn gap(&self) -> Span {
        Span::at(end_of_previous(self.text, self.cursor.read as u32))
    }

    /// Whether the next token is the first of its line.
    pub(super) fn starts_line(&self) -> bool {
        self.text[self.gap().start as usize..self.cursor.next].contains('\n')
    }

    /// `is_sure` says that the layout shows where the block ends.
    fn missing_end(&mut self, opener: Span, next: Token, is_sure: bool) -> Result<(), Stop> {
        let gap = self.gap();
        // An unclosed text may have taken the `end` with it.
        let line = self.source.line_span(self.source.line(gap.start));
        let is_explained = self.memory.open_blocks <= 0 || self.has_guess(line.start, line.end);
        // At the end of the file, one report stands for every block that is still open.
        self.memory.open_blocks = match next.kind {
            Kind::End => 0,
            _ => self.memory.open_blocks - 1,
        };
        if is_explained && self.reports.has_errors() {
            return Ok(());
        }
        let message = text!("a block is never closed: an `end` is missing");
        let report = Report::new(codes::UNBALANCED_BRACES, gap, message)
            .label(text!("it seems to end here"))
            .related(opener, text!("this `begin` has no `end`"));
        self.report(if is_sure {
            report.fix(text!("a block" | "close it"), gap, " end")
        } else {
            report
        })
    }

    fn unmatched_end(&mut self, end: Span) -> Result<(), Stop> {
        self.lose_head(end);
        let message = text!("this `end` has no `begin` to close");
        let report = Report::new(codes::UNBALANCED_BRACES, end, message).help(text!(
            "an `if` or a loop takes one instruction, and no `end` unless that is a block"
        ));
        self.report(report)
    }

    /// Reports the declarations that follow an instruction, and moves them to where they belong.
    fn hoist_late_declarations(&mut self, instructions: &mut [Instruction]) -> Result<(), Stop> {
        let Some(first) = instructions.iter().position(|one| !is_declaration(one)) else {
            return Ok(());
        };
        let start = self.token_at(instructions[first].span.start).span;
        let mut is_late = false;
        for late in instructions[first..]
            .iter()
            .filter(|one| is_declaration(one))
        {
            let message = text!("a declaration must come before the instructions of its block");
            let report = Report::new(codes::MISPLACED, late.span, message)
                .related(start, text!("the instructions start here"))
                .help(text!(
                    "move it up, or start a new block for it with `begin`"
                ));
            is_late = true;
            self.report(report)?;
        }
        if is_late {
            instructions.sort_by_key(|one| !is_declaration(one));
        }
        Ok(())
    }

    pub(super) fn refuse_declaration_as_body(
        &mut self,
        body: Option<&Instruction>,
    ) -> Result<(), Stop> {
        let Some(declaration) = body.filter(|body| is_declaration(body)) else {
            return Ok(());
        };
        self.leave_unread(declaration.span.start, Reach::Definition);
        let message = text!("a declaration cannot be the body of an `if` or a loop");
        let report = Report::new(codes::MISPLACED, declaration.span, message);
        self.report(report.help(text!(
            "declarations come first in a block: `begin int x; … end`"
        )))
    }
}

fn is_declaration(instruction: &Instruction) -> bool {
    matches!(instruction.kind, InstructionKind::Declare(_))
}
