//! Reports a phrase that is wrong, and finds where the next one starts.

use super::{Parser, Reader, Rule, Stuck};
use crate::lang::bear::explain::{self, Place};
use crate::lang::bear::words::{DIALECT, LEXICON, STARTERS};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Kind, Token};

impl<'a> Parser<'a> {
    /// Passes the phrase that starts with `first`, and its block if it has one.
    pub(super) fn recover(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        place: Place,
        depth: Depth,
    ) -> Result<(), Stop> {
        let stuck_at = self.explain_in_place(first, stuck, place)?;
        let keyword = DIALECT
            .meant_keyword(first.text, STARTERS)
            .unwrap_or(first.text);
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "para");
        if self.rest().starts_with('{') && !self.has_just_read(';') {
            self.body(depth)?;
        }
        Ok(())
    }

    pub(super) fn explain_parameters(&mut self, broken: Vec<(u32, Stuck)>) -> Result<(), Stop> {
        for (start, stuck) in broken {
            self.explain_in_place(
                LEXICON.token(self.text, start as usize),
                stuck,
                Place::Parameters,
            )?;
        }
        Ok(())
    }

    /// Reports a mistake unless it follows from another. Gives where it is.
    fn explain_in_place(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        place: Place,
    ) -> Result<u32, Stop> {
        self.memory.lost_an_if |= first.text == "si";
        self.explain(first, stuck, place, |memory, scene| {
            let is_orphan = first.text == "fin" && memory.lost_an_if;
            (!is_orphan).then(|| scene.explain(memory.record_names.contains(first.text)))
        })
    }

    /// Whether what starts with `first` and is no definition would do inside a function.
    pub(super) fn is_instruction(&mut self, first: Token, has_broken_parameters: bool) -> bool {
        let before = self.cursor;
        let phrase = self.phrase(Rule::instruction, Reader::instruction);
        self.cursor = before;
        match phrase {
            Ok(_) => true,
            // A call that lacks its `;`.
            Err(Stuck::Missing(Rule::missing_semicolon, at)) if has_broken_parameters => {
                LEXICON.token(self.text, at as usize).kind != Kind::Symbol
            }
            Err(_) => first.text == "{",
        }
    }

    pub(super) fn stray_else(&mut self, keyword: Token, depth: Depth) -> Result<(), Stop> {
        if !self.memory.lost_an_if && self.scanned.blocks_balance {
            self.report(explain::else_without_if(keyword.span))?;
        }
        self.memory.lost_an_if = true;
        self.move_to(keyword.span.end);
        self.body(depth).map(drop)
    }
}
