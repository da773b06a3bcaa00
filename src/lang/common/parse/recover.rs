//! Reports a phrase that is wrong, and finds where the next one starts.

use super::{Grammar, Parser, Scene, Stop, Stuck};
use crate::diagnostic::{Report, codes};
use crate::lang::common::tokens::{Kind, Token, end_of_previous, indentation};

/// Past this many phrases that only echo a mistake, parsing on is wasted work.
const MAX_UNREPORTED: u32 = 1_000;

impl<'a, G: Grammar> Parser<'a, G> {
    /// Reports the mistake in the phrase that starts with `first`, unless it follows from another.
    /// Gives where it is. Where something is missing, `word` says what, or that it needs no report.
    pub fn explain(
        &mut self,
        first: Token<'a>,
        stuck: Stuck<G>,
        place: G::Place,
        word: impl FnOnce(&G::Memory<'a>, &Scene<'a, G>) -> Option<Report>,
    ) -> Result<u32, Stop> {
        let (expected, at) = match stuck {
            Stuck::Missing(expected, at) => (expected, at),
            Stuck::Mistake(report) => {
                let end = report.span.end;
                let is_limit = [codes::TOO_DEEP, codes::TOO_LONG].contains(&report.code);
                self.report(*report)?;
                return if is_limit { Err(Stop) } else { Ok(end) };
            }
        };
        let scene = Scene::new(self.source, self.text, first, expected, at, place);
        if !self.follows_from_earlier(&scene)
            && let Some(mut report) = word(&self.memory, &scene)
        {
            if report.code == codes::RESERVED_WORD {
                let misused = &self.text[report.span.range()];
                self.misused_words.insert(misused);
                // Renamed here alone, a use of `true` would go on meaning the value.
                let mut below = G::DIALECT
                    .lexicon
                    .tokens(&self.scanned.text, report.span.end as usize);
                report
                    .fix
                    .take_if(|_| below.any(|token| token.text == misused));
                // The other names of the same declaration.
                let others = (scene.position..)
                    .step_by(2)
                    .take_while(|&at| scene.token(at + 1).text == ",");
                let others =
                    others.filter(|&at| matches!(scene.token(at + 3).text, "," | ";" | "="));
                let others = others.map(|at| scene.token(at + 2).text);
                self.misused_words
                    .extend(others.filter(|word| (G::DIALECT.is_reserved)(word)));
            }
            self.report(report)?;
        } else {
            self.leave_unreported()?;
        }
        self.last_mistake = Some(scene.found().span);
        G::remember(&mut self.memory, &scene);
        Ok(at)
    }

    /// Makes the next mistake about this reserved word a new one.
    pub fn forget_misuse(&mut self, word: &str) {
        self.misused_words.remove(word);
    }

    /// Counts a mistake that follows from an earlier one.
    pub fn leave_unreported(&mut self) -> Result<(), Stop> {
        self.unreported += 1;
        if self.unreported > MAX_UNREPORTED {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    fn follows_from_earlier(&self, scene: &Scene<G>) -> bool {
        let (first, found) = (scene.first(), scene.found());
        let was_written_in = self.source.text().get(found.span.range()) != Some(found.text);
        let is_misused = |token: Token| self.misused_words.contains(token.text);
        // What was blanked just before the phrase may have cut it off from its head.
        let line = self.source.line_span(self.source.line(first.span.start));
        let start = end_of_previous(self.text, first.span.start).max(line.start);
        self.has_guess(start, scene.reach())
            || self.last_mistake == Some(found.span)
            || is_misused(found)
            || is_misused(scene.previous())
            || is_misused(first) && found.text == "="
            || was_written_in && matches!(found.text, "{" | "}")
    }

    /// Whether the scanner guessed at something from `first` to `last`.
    pub fn has_guess(&self, first: u32, last: u32) -> bool {
        let guesses = &self.scanned.guesses;
        let next = guesses.get(guesses.partition_point(|&at| at < first));
        next.is_some_and(|&at| at <= last)
    }

    /// Stops after a `;`, at the edge of a block, or at a line that looks like the start of
    /// something new. In a phrase with a header, a `;` inside parentheses does not count.
    pub fn skip_phrase(&mut self, first: Token<'a>, stuck_at: u32, has_header: bool) {
        let dialect = G::DIALECT;
        let margin = indentation(self.source, first.span.start);
        let (mut parentheses, mut list_braces) = (0, 0);
        let mut previous = first;
        let head_end = self.end_of_counting_head(first);
        for token in dialect.lexicon.tokens(self.text, first.span.start as usize) {
            let in_header = has_header && (parentheses > 0 || token.span.start < head_end);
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
                ";" if may_stop && !in_header && list_braces == 0 => {
                    return self.move_to(token.span.end);
                }
                ";" => {}
                _ if dialect.ends_phrase(&token) => return,
                word if may_stop && token.kind == Kind::Word && self.is_below(token, previous) => {
                    let is_keyword = (dialect.starts_phrase)(word) && !in_header;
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

    /// The `{` on the line of a counting loop that starts with `first`, or else 0.
    fn end_of_counting_head(&self, first: Token) -> u32 {
        if first.text != G::DIALECT.vocabulary.count_loop {
            return 0;
        }
        let line = self.source.line_span(self.source.line(first.span.start));
        let brace = self.text[first.span.to(line).range()].find('{');
        brace.map_or(0, |brace| first.span.start + brace as u32)
    }

    fn is_below(&self, token: Token, previous: Token) -> bool {
        let gap = previous.span.end as usize..token.span.start as usize;
        self.text.get(gap).is_some_and(|gap| gap.contains('\n'))
    }
}
