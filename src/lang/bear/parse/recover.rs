//! Reports a phrase that is wrong, and finds where the next one starts.

use super::phrase::{Reader, Stuck};
use super::{Parser, Rule, Stop};
use crate::diagnostic::codes;
use crate::lang::bear::explain::{self, Place, Scene};
use crate::lang::bear::words::{self, LEXICON, STARTERS};
use crate::lang::common::limits::Depth;
use crate::lang::common::tokens::{Kind, Token, end_of_previous, indentation};

/// Past this many phrases that only echo a mistake, parsing on is wasted work.
const MAX_UNREPORTED: u32 = 1_000;

impl<'a> Parser<'a> {
    /// Passes the phrase that starts with `first`, and its block if it has one.
    pub(super) fn recover(
        &mut self,
        first: Token<'a>,
        stuck: Stuck,
        place: Place,
        depth: Depth,
    ) -> Result<(), Stop> {
        let stuck_at = self.explain(first, stuck, place)?;
        let keyword = words::meant_keyword(first.text, STARTERS).unwrap_or(first.text);
        self.skip_phrase(first, stuck_at, place == Place::File || keyword == "para");
        if self.rest().starts_with('{') && !self.has_just_read(';') {
            self.body(depth)?;
        }
        Ok(())
    }

    pub(super) fn explain_parameters(&mut self, broken: Vec<(u32, Stuck)>) -> Result<(), Stop> {
        for (start, stuck) in broken {
            self.explain(
                LEXICON.token(self.text, start as usize),
                stuck,
                Place::Parameters,
            )?;
        }
        Ok(())
    }

    /// Reports a mistake unless it follows from another. Gives where it is.
    fn explain(&mut self, first: Token<'a>, stuck: Stuck, place: Place) -> Result<u32, Stop> {
        let (expected, at) = match stuck {
            Stuck::Missing(expected, at) => (expected, at),
            Stuck::Mistake(report) => {
                let end = report.span.end;
                self.lost_an_if |= first.text == "si";
                let is_limit = [codes::TOO_DEEP, codes::TOO_LONG].contains(&report.code);
                self.report(*report)?;
                return if is_limit { Err(Stop) } else { Ok(end) };
            }
        };
        let scene = Scene::new(self.source, self.text, first, expected, at, place);
        if self.follows_from_earlier(&scene) {
            self.leave_unreported()?;
        } else {
            let report = scene.explain(self.record_names.contains(first.text));
            if report.code == codes::RESERVED_WORD {
                self.misused_words.insert(&self.text[report.span.range()]);
            }
            self.report(report)?;
        }
        self.last_mistake = Some(scene.found().span);
        self.lost_an_if |= scene.has_if();
        Ok(at)
    }

    pub(super) fn leave_unreported(&mut self) -> Result<(), Stop> {
        self.unreported += 1;
        if self.unreported > MAX_UNREPORTED {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    fn follows_from_earlier(&self, scene: &Scene) -> bool {
        let (first, found) = (scene.first(), scene.found());
        let guesses = &self.scanned.guesses;
        // What was blanked just before the phrase may have cut it off from its head.
        let line = self.source.line_span(self.source.line(first.span.start));
        let start = end_of_previous(self.text, first.span.start).max(line.start);
        let next_guess = guesses.get(guesses.partition_point(|&at| at < start));
        let was_written_in = self.source.text().get(found.span.range()) != Some(found.text);
        next_guess.is_some_and(|&at| at <= scene.reach())
            || self.last_mistake == Some(found.span)
            || [found, scene.previous()]
                .iter()
                .any(|t| self.misused_words.contains(t.text))
            || was_written_in && matches!(found.text, "{" | "}")
            || first.text == "fin" && self.lost_an_if
    }

    /// Stops after a `;`, at a brace, or at a line that looks like the start of something new.
    /// In a phrase with a `header`, a `;` inside parentheses does not count.
    fn skip_phrase(&mut self, first: Token<'a>, stuck_at: u32, has_header: bool) {
        let margin = indentation(self.source, first.span.start);
        let (mut parentheses, mut list_braces) = (0, 0);
        let mut previous = first;
        let line_end = self
            .source
            .line_span(self.source.line(first.span.start))
            .end;
        let line = &self.text[first.span.start as usize..line_end as usize];
        let head_end = line
            .find('{')
            .map_or(0, |brace| first.span.start + brace as u32);
        for token in LEXICON.tokens(self.text, first.span.start as usize) {
            let in_header = has_header
                && (parentheses > 0 || first.text == "para" && token.span.start < head_end);
            let may_stop = token.span.start >= stuck_at;
            self.move_to(token.span.start);
            match token.text {
                "" => return,
                "(" => parentheses += 1,
                ")" => parentheses -= 1,
                // C's `= {1, 2}` is no block.
                "{" if list_braces > 0 || previous.text == "=" => list_braces += 1,
                "}" if list_braces > 0 => list_braces -= 1,
                "}" if token.span == first.span && has_header => {}
                "{" | "}" => return,
                ";" if may_stop && !in_header && list_braces == 0 => {
                    return self.move_to(token.span.end);
                }
                word if may_stop && token.kind == Kind::Word && self.is_below(token, previous) => {
                    let is_keyword = words::starts_phrase(word) && !in_header;
                    let is_level = indentation(self.source, token.span.start) <= margin;
                    let continues = previous.kind == Kind::Symbol
                        && !matches!(previous.text, ")" | "]" | "++" | "--" | ":");
                    if list_braces == 0 && (is_keyword || is_level && !continues) {
                        return;
                    }
                }
                _ => {}
            }
            previous = token;
        }
    }

    fn is_below(&self, token: Token, previous: Token) -> bool {
        let gap = previous.span.end as usize..token.span.start as usize;
        self.text.get(gap).is_some_and(|gap| gap.contains('\n'))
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
        if !self.lost_an_if && self.scanned.braces_balance {
            self.report(explain::else_without_if(keyword.span))?;
        }
        self.lost_an_if = true;
        self.move_to(keyword.span.end);
        self.body(depth).map(drop)
    }
}
