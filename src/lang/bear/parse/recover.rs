//! Reports a phrase that is wrong, and finds where the next one starts.

use super::phrase::Phrase;
use super::{Parser, Reader, Rule, Stuck};
use crate::lang::bear::explain::{self, Place};
use crate::lang::bear::syntax::LoopHead;
use crate::lang::bear::words::{DIALECT, LEXICON, STARTERS, TYPES};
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
        let second = self.token_at(first.span.end);
        let head = match second.text {
            ":" => self.token_at(second.span.end),
            _ => first,
        };
        let keyword = DIALECT
            .meant_keyword(head.text, STARTERS)
            .unwrap_or(head.text);
        if first.text == "--" && self.text[first.span.end as usize..].starts_with(' ') {
            // It was meant as a comment.
            let line = self.source.line_span(self.source.line(first.span.start));
            if !self.text[first.span.to(line).range()].contains([';', '{', '}']) {
                self.move_to(line.end);
                return Ok(());
            }
        }
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "para");
        if self.rest().starts_with('{') && !self.has_just_read(';') {
            if matches!(first.text, "switch" | "typedef") {
                self.skip_block();
            } else {
                self.body(depth)?;
            }
            // The name that a `typedef` makes.
            let name = self.peek();
            if first.text == "typedef" && self.token_at(name.span.end).text == ";" {
                self.move_to(name.span.end);
            }
        }
        Ok(())
    }

    /// Passes a block whose inside is another language's too.
    fn skip_block(&mut self) {
        let mut open = 0;
        let length = self.rest().bytes().position(|byte| {
            open += i32::from(byte == b'{') - i32::from(byte == b'}');
            open == 0
        });
        let end = length.map_or(self.text.len(), |length| self.cursor.next + length + 1);
        self.move_to(end as u32);
    }

    /// `para i en 1; n {` and `para i en 1 hasta n {` read as loops over `1`, and then as nonsense.
    pub(super) fn refuse_bare_range(
        &mut self,
        phrase: Phrase,
        first: Token,
    ) -> Result<Phrase, Stuck> {
        if !matches!(phrase, Phrase::Loop(LoopHead::Each { .. })) {
            return Ok(phrase);
        }
        let (before, separator) = (self.cursor, self.peek());
        if !matches!(separator.text, ";" | "hasta" | "to") {
            return Ok(phrase);
        }
        self.eat(";");
        let next = self.peek();
        let goes_on = self.source.line(next.span.start) == self.source.line(separator.span.start)
            && !DIALECT.ends_phrase(&next)
            && !(DIALECT.starts_phrase)(next.text)
            && next.text != "fin"
            && self.phrase(Rule::instruction, Reader::instruction).is_err();
        self.cursor = before;
        if goes_on {
            self.move_to(first.span.start);
            return Err(Stuck::Missing(Rule::missing_body, separator.span.start));
        }
        Ok(phrase)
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
        if self.text.len() < self.scanned.text.len() {
            // This is the first half of a long file, which will be read again in one go.
            return Err(Stop);
        }
        self.memory.lost_an_if |= first.text == "si";
        // Each declaration of a reserved word is a mistake of its own, unlike each use.
        if let Stuck::Missing(Rule::missing_name, at) = stuck
            && TYPES.contains(&first.text)
        {
            self.forget_misuse(self.token_at(at).text);
        }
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
            let early_end = self
                .memory
                .early_end
                .filter(|(_, end)| *end as usize == self.cursor.read);
            let semicolon = early_end.map(|(semicolon, _)| semicolon);
            self.report(explain::else_without_if(keyword.span, semicolon))?;
        }
        self.memory.lost_an_if = true;
        self.move_to(keyword.span.end);
        self.body(depth).map(drop)
    }
}
