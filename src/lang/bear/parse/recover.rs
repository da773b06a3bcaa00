//! Reports a phrase that is wrong, and finds where the next one starts.

use super::phrase::Phrase;
use super::{Parser, Reader, Rule, Stuck};
use crate::diagnostic::codes;
use crate::lang::bear::explain::{self, Place};
use crate::lang::bear::syntax::{Body, InstructionKind, LoopHead};
use crate::lang::bear::words::{DIALECT, ENTRY, LEXICON, STARTERS, TYPES, is_reserved};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::lang::common::unread::Reach;

impl<'a> Parser<'a> {
    /// Passes a wrong instruction, and gives what can still be checked of it.
    pub(super) fn recover(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        depth: Depth,
    ) -> Result<Option<Phrase>, Stop> {
        self.pass_mistake(first, stuck, Place::Body)?;
        let rules = [Rule::instruction, Rule::missing_semicolon];
        if let Some(whole @ Phrase::Whole(_)) =
            self.reread(first.span.start, rules, Reader::instruction)
        {
            return Ok(Some(whole));
        }
        let body = self.unread_body(first, Place::Body, depth)?;
        Ok(body.map(|body| Phrase::Whole(InstructionKind::Block(body))))
    }

    /// Reports the phrase that starts with `first`, and passes it up to any block that it has.
    pub(super) fn pass_mistake(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        place: Place,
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
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "para");
        let line = self.source.line_span(self.source.line(first.span.start));
        let below = self.token_at(line.end).span.start;
        let rest = self.text[first.span.to(line).range()].trim_ascii_end();
        let last_word = rest.rsplit(' ').next().unwrap_or_default().to_lowercase();
        let is_indented = indentation(self.source, below) > indentation(self.source, line.start);
        let has_body_below = rest.ends_with(':')
            || matches!(
                &*last_word,
                "entonces" | "hacer" | "then" | "do" | "sino" | "else"
            )
            || place == Place::File
                && is_indented
                && rest.ends_with(|c: char| c.is_alphanumeric() || c == ')');
        if self.is_comment(first.span.start)
            || has_body_below && self.cursor.next > line.end as usize
        {
            self.move_to(line.end);
        }
        Ok(())
    }

    /// Whether the last report says that a comment was meant at `start`.
    fn is_comment(&self, start: u32) -> bool {
        let last = self.reports.iter().next_back();
        last.is_some_and(|last| (last.code, last.span.start) == (codes::FOREIGN_COMMENT, start))
    }

    /// Leaves unread the phrase just passed, which starts with `first`. Gives the body that follows
    /// it, if that can be checked where it is.
    pub(super) fn unread_body(
        &mut self,
        first: Token<'a>,
        place: Place,
        depth: Depth,
    ) -> Result<Option<Body>, Stop> {
        if self.is_comment(first.span.start) {
            return Ok(None);
        }
        let is_nested = place != Place::File
            && explain::is_definition(LEXICON.tokens(self.text, first.span.start as usize));
        let reach = match place {
            Place::Body if !is_nested => Reach::Definition,
            _ => Reach::File,
        };
        let has_block = self.rest().starts_with('{') && !self.has_just_read(';');
        if explain::has_foreign_block(first.text) {
            match has_block {
                true => self.skip_block(),
                false => self.skip_indented(first),
            }
            // The name that a `typedef` makes.
            let name = self.peek();
            if first.text == "typedef" && self.token_at(name.span.end).text == ";" {
                self.move_to(name.span.end);
            }
            self.leave_unread(first.span.start, reach);
            return Ok(None);
        }
        self.leave_unread(first.span.start, reach);
        // In PSeInt's `Funcion r <- f(n)`, the names stand where a value would.
        if place == Place::File && explain::is_function_word(first.text) {
            let head = LEXICON.tokens(&self.text[..self.cursor.read], first.span.end as usize);
            for word in head.filter(|token| token.kind == Kind::Word) {
                let is_function = self.token_at(word.span.end).text == "(";
                let reach = if is_function {
                    reach
                } else {
                    Reach::Definition
                };
                self.unread.add_new_name(self.source, word.span, reach);
            }
        }
        let body = match has_block {
            true => Some(self.body(depth)?),
            false if place == Place::File => self.indented_body(first)?,
            false => None,
        };
        Ok(body.filter(|_| !is_nested))
    }

    /// The instructions that are indented under the wrong head of a function.
    fn indented_body(&mut self, head: Token) -> Result<Option<Body>, Stop> {
        let margin = indentation(self.source, head.span.start);
        let start = self.cursor.next as u32;
        let mut instructions = Vec::new();
        while !matches!(self.peek().text, "" | "}")
            && indentation(self.source, self.cursor.next as u32) > margin
        {
            instructions.extend(self.instruction(Depth::default())?);
            self.skip_semicolons();
        }
        let span = self.span_from(start);
        Ok((span.start < span.end).then_some(Body { instructions, span }))
    }

    /// Whether another function's head, even a wrong one, follows the one that starts with `head`.
    pub(super) fn is_at_next_head(&mut self, head: Token) -> bool {
        let next = self.peek();
        let margin = |token: Token| indentation(self.source, token.span.start);
        let is_level = self.source.line(next.span.start) > self.source.line(head.span.start)
            && margin(next) <= margin(head);
        let is_name = next.kind == Kind::Word && (next.text == ENTRY || !is_reserved(next.text));
        let may_be_head = is_level && is_name && self.token_at(next.span.end).text == "(";
        super::starts_definition(self.rest()) || may_be_head && !self.is_instruction(next, false)
    }

    /// Whether the program has a pardo or a grizzli of this name.
    pub(super) fn is_record(&self, name: &str) -> bool {
        let names = self.memory.record_names.get_or_init(|| {
            let text = self.scanned.text.as_str();
            let keywords = text
                .match_indices("pardo")
                .chain(text.match_indices("grizzli"));
            let ends = keywords.map(|(at, keyword)| at + keyword.len());
            let ends = ends.filter(|&end| text[end..].starts_with(char::is_whitespace));
            let names = ends.map(|end| LEXICON.token(text, end).text);
            names.map(str::to_owned).collect()
        });
        names.contains(name)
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

    /// Passes the lines that are indented under `head`, and any word that ends them.
    fn skip_indented(&mut self, head: Token) {
        let margin = indentation(self.source, head.span.start);
        let mut open = 0;
        for token in LEXICON.tokens(self.text, self.cursor.next) {
            open += i32::from(token.text == "{") - i32::from(token.text == "}");
            if open < 0
                || token.kind == Kind::End
                || indentation(self.source, token.span.start) <= margin
            {
                break;
            }
            self.move_to(token.span.end);
        }
        if let Some(ending) = self.ending(self.peek()) {
            self.move_to(ending.end);
        }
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
            // This is a piece of a long file, which will be read again in one go.
            return Err(Stop);
        }
        self.memory.lost_an_if |= first.text == "si";
        // Each declaration of a reserved word is a mistake of its own, unlike each use.
        if let Stuck::Missing(Rule::missing_name, at) = stuck
            && TYPES.contains(&first.text)
        {
            self.forget_misuse(self.token_at(at).text);
        }
        let starts_with_type = self.is_record(first.text);
        self.explain(first, stuck, place, |memory, scene| {
            let is_orphan = first.text == "fin" && memory.lost_an_if;
            let is_spaced_name = |pair: &[Token]| {
                let mut names = memory.spaced_names.iter();
                names.any(|name| *name == [pair[0].text, pair[1].text])
            };
            (!is_orphan && !scene.tokens.windows(2).any(is_spaced_name))
                .then(|| scene.explain(starts_with_type))
        })
    }

    /// Whether what starts with `first` and is no definition would do inside a function.
    pub(super) fn is_instruction(&mut self, first: Token, has_broken_parameters: bool) -> bool {
        let before = self.cursor;
        let phrase = self.phrase(Rule::instruction, Reader::instruction);
        self.cursor = before;
        let word = DIALECT
            .translation(first.text)
            .unwrap_or(first.text)
            .to_lowercase();
        let is_control = matches!(&*word, "si" | "sino" | "mientras" | "para");
        let is_keyword = is_control || matches!(&*word, "escribir" | "leer");
        match phrase {
            Ok(_) => true,
            // `mostrar(polar n)` may be the head of a function, unlike `mostrar x`.
            _ if is_keyword && (is_control || self.token_at(first.span.end).text != "(") => true,
            _ if first.kind == Kind::Word
                && !is_reserved(first.text)
                && matches!(self.token_at(first.span.end).text, "=" | "<") =>
            {
                true
            }
            // A call that lacks its `;`.
            Err(Stuck::Missing(Rule::missing_semicolon, at)) if has_broken_parameters => {
                LEXICON.token(self.text, at as usize).kind != Kind::Symbol
            }
            Err(_) => first.text == "{",
        }
    }

    pub(super) fn stray_else(&mut self, keyword: Token, depth: Depth) -> Result<Body, Stop> {
        if !self.memory.lost_an_if && self.scanned.blocks_balance {
            let early_end = self
                .memory
                .early_end
                .filter(|(_, end)| *end as usize == self.cursor.read);
            let semicolon = early_end.map(|(semicolon, _)| semicolon);
            let braced = self.layout().braced(keyword.span.start);
            // With a `FinSi`, the mistake is reported there.
            if !braced.as_ref().is_some_and(|braced| braced.was_ended) {
                self.report(explain::else_without_if(keyword.span, semicolon, braced))?;
            }
        }
        self.memory.lost_an_if = true;
        self.move_to(keyword.span.end);
        self.body(depth)
    }
}
