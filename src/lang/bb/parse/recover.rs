//! Reports a phrase that is wrong, keeps what can be checked of it, and finds where the next starts.

use super::{Failure, Parser, Rule, Stuck};
use crate::diagnostic::codes;
use crate::lang::bb::explain::{self, Place, is_name};
use crate::lang::bb::syntax::InstructionKind;
use crate::lang::bb::words::{DIALECT, LEXICON, STARTERS, TYPE_KEYWORDS};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Token, end_of_previous};
use crate::lang::common::unread::Reach;
use crate::source::Span;

fn keyword_of(first: Token<'_>) -> &str {
    DIALECT
        .meant_keyword(first.text, STARTERS)
        .unwrap_or(first.text)
}

/// What stands in braces after a wrong phrase.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Absent,
    Instructions,
    /// Or the members of an enum.
    Fields,
    Foreign,
}

impl<'a> Parser<'a> {
    /// Reads a definition, a field, a member or an instruction. Of one that is wrong, it gives the
    /// parts that can be checked all the same.
    pub(super) fn attempt<T>(
        &mut self,
        place: Place,
        depth: Depth,
        read: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<Result<T, Vec<InstructionKind>>, Stop> {
        let start = self.cursor.next as u32;
        self.memory.start = start;
        match read(self) {
            Ok(whole) => Ok(Ok(whole)),
            Err(Failure::Stop) => Err(Stop),
            Err(Failure::Stuck(stuck)) => self.recover(start, stuck, place, depth).map(Err),
        }
    }

    fn recover(
        &mut self,
        mut start: u32,
        stuck: Stuck,
        place: Place,
        depth: Depth,
    ) -> Result<Vec<InstructionKind>, Stop> {
        let (first, mut parts) = (self.token_at(self.memory.start), Vec::new());
        let block = self.pass_mistake(first, stuck, place)?;
        match self.memory.read_part.take() {
            Some(InstructionKind::Declare(declaration))
                if self.lacks_only_semicolon(declaration.span) =>
            {
                return Ok(vec![InstructionKind::Declare(declaration)]);
            }
            Some(arms @ InstructionKind::If(..)) => {
                start = first.span.start;
                parts.push(arms);
            }
            None if place == Place::Body && block == Block::Absent && start == first.span.start => {
                if let Some(whole) = self.without_semicolon(first) {
                    return Ok(vec![whole]);
                }
            }
            _ => {}
        }
        if matches!(block, Block::Fields | Block::Foreign) {
            self.skip_block(first);
        }
        let is_local = place == Place::Body && block != Block::Fields && keyword_of(first) != "fn";
        self.leave_unread(
            start,
            if is_local {
                Reach::Definition
            } else {
                Reach::File
            },
        );
        if block == Block::Instructions {
            let body = self.body(depth).map_err(|_| Stop)?;
            parts.push(InstructionKind::Block(body));
        }
        Ok(parts)
    }

    fn lacks_only_semicolon(&self, declaration: Span) -> bool {
        let (last, end) = (self.reports.iter().next_back(), Span::at(declaration.end));
        end_of_previous(self.text, self.cursor.next as u32) == end.start
            && last.is_some_and(|last| (last.code, last.span) == (codes::MISSING_SYMBOL, end))
    }

    /// Reports the phrase that goes on with `first`, and passes it up to any block that it has.
    fn pass_mistake(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        place: Place,
    ) -> Result<Block, Stop> {
        let stuck = match stuck {
            Stuck::Mistake(report) if report.code == codes::CHAINED_COMPARISON => {
                explain::chained_comparison(self.text, first.span.start, *report).into()
            }
            stuck => stuck,
        };
        let (surplus, mut blames_brace) = (self.scanned.open_blocks, false);
        let stuck_at = self.explain(first, stuck, place, |_, scene| {
            blames_brace = match scene.found().text {
                "{" => surplus > 0,
                "}" => surplus < 0,
                _ => surplus < 0 && scene.expected == Rule::missing_body,
            };
            Some(scene.explain())
        })?;
        self.memory.blamed_braces += usize::from(blames_brace);
        if place == Place::Members {
            self.move_to(stuck_at);
            // After a missing `,` the next member is as good as any.
            if stuck_at == first.span.start || !is_name(self.peek()) {
                self.skip_to_closer();
            }
            return Ok(Block::Absent);
        }
        let keyword = keyword_of(first);
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "for");
        let next = self.peek();
        if self.has_just_read(';') && self.token_at(next.span.end).text == "]" {
            // That `;` was the one in Rust's `[int; 3]`.
            self.skip_phrase(next, next.span.end, false);
        }
        let has_block = self.rest().starts_with('{') && !self.has_just_read(';');
        self.memory.lost_an_if |= has_block || matches!(keyword, "if" | "else");
        // A broken head with no braces leaves its body behind.
        self.memory.is_astray =
            place == Place::File && !has_block && (blames_brace || !self.has_just_read(';'));
        if !has_block {
            return Ok(Block::Absent);
        }
        let head = &self.text[first.span.start as usize..self.cursor.next];
        let defines_type = LEXICON
            .tokens(head, 0)
            .any(|token| TYPE_KEYWORDS.contains(&token.text));
        Ok(match keyword {
            "fn" | "if" | "else" | "while" | "loop" | "for" => Block::Instructions,
            "switch" | "match" | "do" | "return" | "print" => Block::Foreign,
            "struct" | "union" | "enum" | "impl" => Block::Fields,
            _ if defines_type || place == Place::Fields => Block::Fields,
            _ if head.trim_end().ends_with(')') || !head.contains('=') => Block::Instructions,
            _ => Block::Foreign,
        })
    }

    /// Passes the block of the phrase that starts with `first`.
    fn skip_block(&mut self, first: Token) {
        self.advance();
        self.skip_to_closer();
        self.eat("}");
        // What follows on the line of the `}` belongs to the same mistake.
        let next = self.peek();
        if !self.text[self.cursor.read..self.cursor.next].contains('\n')
            && !DIALECT.ends_phrase(&next)
            && !STARTERS.contains(&next.text)
            || first.text == "do" && next.text == "while"
        {
            self.skip_phrase(next, next.span.end, false);
        }
    }

    /// Stops before the `}` of the block that is open.
    fn skip_to_closer(&mut self) {
        let mut open = 1;
        let closer = self.rest().bytes().position(|byte| {
            open += i32::from(byte == b'{') - i32::from(byte == b'}');
            open == 0
        });
        self.move_to(closer.map_or(self.text.len(), |at| self.cursor.next + at) as u32);
    }
}
