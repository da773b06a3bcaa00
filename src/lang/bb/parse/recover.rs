//! Reports a phrase that is wrong, and finds where the next one starts.

use super::{Failure, Parser, Rule, Stuck};
use crate::diagnostic::codes;
use crate::lang::bb::explain::{self, Place};
use crate::lang::bb::words::{DIALECT, LEXICON, STARTERS, TYPE_KEYWORDS};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;

impl Parser<'_> {
    /// Reads a definition, a field, a member or an instruction. Gives nothing for one that is wrong.
    pub(super) fn attempt<T>(
        &mut self,
        place: Place,
        depth: Depth,
        read: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<Option<T>, Stop> {
        self.memory.start = self.cursor.next as u32;
        match read(self) {
            Ok(whole) => Ok(Some(whole)),
            Err(Failure::Stop) => Err(Stop),
            Err(Failure::Stuck(stuck)) => self.recover(stuck, place, depth).map(|()| None),
        }
    }

    fn recover(&mut self, stuck: Stuck, place: Place, depth: Depth) -> Result<(), Stop> {
        let first = self.token_at(self.memory.start);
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
            self.move_to(first.span.start);
            self.skip_to_closer();
            return Ok(());
        }
        let keyword = DIALECT
            .meant_keyword(first.text, STARTERS)
            .unwrap_or(first.text);
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "for");
        let has_block = self.rest().starts_with('{') && !self.has_just_read(';');
        self.memory.lost_an_if |= has_block || matches!(keyword, "if" | "else");
        // A broken head with no braces leaves its body behind.
        self.memory.is_astray =
            place == Place::File && !has_block && (blames_brace || !self.has_just_read(';'));
        if !has_block {
            return Ok(());
        }
        let head = &self.text[first.span.start as usize..self.cursor.next];
        let defines_type = LEXICON
            .tokens(head, 0)
            .any(|token| TYPE_KEYWORDS.contains(&token.text));
        let holds_instructions = match keyword {
            "fn" | "if" | "else" | "while" | "loop" | "for" => true,
            "switch" | "match" | "do" | "impl" | "return" | "print" | "struct" | "union"
            | "enum" => false,
            _ => {
                !defines_type
                    && place != Place::Fields
                    && (head.trim_end().ends_with(')') || !head.contains('='))
            }
        };
        if holds_instructions {
            return self.body(depth).map(drop).map_err(|_| Stop);
        }
        self.advance();
        self.skip_to_closer();
        self.eat("}");
        // What follows on the line of the `}` belongs to the same mistake.
        let next = self.peek();
        if !self.text[self.cursor.read..self.cursor.next].contains('\n')
            && !DIALECT.ends_phrase(&next)
            && !STARTERS.contains(&next.text)
            || keyword == "do" && next.text == "while"
        {
            self.skip_phrase(next, next.span.end, false);
        }
        Ok(())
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
