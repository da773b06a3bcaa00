//! Keeps what can be known of a phrase that was skipped: the names that it may declare, or all of
//! it if only its `;` is missing.

use super::{Grammar, Pair, Parser, Reader, Stuck, bracket_change};
use crate::diagnostic::codes;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::unread::{Reach, Unread};
use crate::source::Span;

impl<'a, G: Grammar> Parser<'a, G> {
    /// Reads what was skipped from `start` on, if the last report only asks for a `;` after it.
    /// `semicolon` is the rule that stands in for one.
    pub fn reread<T>(
        &mut self,
        start: u32,
        [rule, semicolon]: [G::Rule; 2],
        read: impl FnOnce(&mut Reader<'a, G>, Pair<'a, G>) -> Result<T, Stuck<G>>,
    ) -> Option<T> {
        let skipped = self.skipped_from(start);
        let last = self.reports.iter().next_back()?;
        if (last.code, last.span) != (codes::MISSING_SYMBOL, Span::at(skipped.end)) {
            return None;
        }
        let mut reader = Reader::new(self.source, start);
        reader.forgiven = Some(semicolon);
        let pair = G::parse(rule, &self.text[skipped.range()]).ok()?.next()?;
        let is_whole = reader.span(&pair).end == skipped.end;
        let phrase = read(&mut reader, pair).ok().filter(|_| is_whole)?;
        self.move_to(skipped.end);
        Some(phrase)
    }

    /// Takes note that the tree lacks what was passed from `start` on.
    pub fn leave_unread(&mut self, start: u32, reach: Reach) {
        let skipped = self.skipped_from(start);
        self.unread.add_gap(skipped, reach);
        for (name, is_enclosed) in self.possible_names(skipped, reach) {
            // In parentheses it is a parameter.
            let reach = if is_enclosed {
                Reach::Definition
            } else {
                reach
            };
            self.unread.add_name(self.source, name, reach);
        }
    }

    /// Ends the reach of the names that are local to the function or the type just read.
    pub fn end_definition(&mut self) {
        self.unread.end_definition(self.cursor.read as u32);
    }

    /// All that the tree lacks, or has only by a guess.
    pub fn into_unread(mut self) -> Unread {
        for &at in &self.scanned.guesses {
            let guess = Span::new(at as usize, at as usize + 1);
            self.unread.add_gap(guess, Reach::Definition);
        }
        for &name in &self.scanned.macros {
            self.unread.add_name(self.source, name, Reach::File);
        }
        if !self.scanned.blocks_balance || self.unread.distrusts_blocks() {
            self.unread.distrust_blocks();
            let whole = Span::new(0, self.text.len());
            for (name, _) in self.possible_names(whole, Reach::Definition) {
                self.unread.add_name(self.source, name, Reach::File);
            }
        }
        self.unread
    }

    fn skipped_from(&self, start: u32) -> Span {
        let skipped = self.text[self.span_from(start).range()].trim_ascii_end();
        Span::new(start as usize, start as usize + skipped.len())
    }

    /// The words of `span` that stand where a name could be declared, which is outside any value.
    /// Each comes with whether it is in brackets.
    fn possible_names(&self, span: Span, reach: Reach) -> Vec<(Span, bool)> {
        let dialect = G::DIALECT;
        let text = &self.text[..span.end as usize];
        let mut tokens = dialect.lexicon.tokens(text, span.start as usize).peekable();
        let (mut names, mut depth) = (Vec::new(), 0);
        let (mut in_value, mut was_in_value) = (false, false);
        let mut is_first = !self.lacks_declaring_word(span.start);
        // The head of a function or of a counting loop declares names in its parentheses.
        let mut declaring_depth = i32::from(reach == Reach::File);
        while let (Some(token), Some(next)) = (tokens.next(), tokens.peek()) {
            let word = self.meant(token, next);
            depth += bracket_change(&token);
            match word {
                _ if dialect.ends_phrase(&token) => (in_value, depth) = (false, 0),
                // The size in `int[3] v` is over before the name.
                "[" => was_in_value = in_value,
                "]" => in_value = was_in_value,
                _ if G::BEFORE_NAMES.contains(&word) => in_value = false,
                "," if depth <= declaring_depth => in_value = false,
                "(" => in_value |= depth > declaring_depth,
                ")" | "," | ":" | "=>" | "^" | "*" | "&" => {}
                _ if (dialect.is_reserved)(word) => in_value = true,
                _ if token.kind != Kind::Word => in_value |= !is_first,
                _ if in_value || depth > declaring_depth => {}
                _ if is_first && reach == Reach::Definition => {
                    if matches!(next.text, ":" | ",") || G::BEFORE_NAMES.contains(&next.text) {
                        names.push((token.span, false));
                    }
                }
                _ => names.push((token.span, depth > 0)),
            }
            if word == dialect.vocabulary.count_loop {
                declaring_depth = 1;
            }
            is_first = dialect.ends_phrase(&token);
            if is_first {
                declaring_depth = i32::from(reach == Reach::File);
            }
        }
        names
    }

    /// Whether the last report asks for a word such as `var` at `start`.
    fn lacks_declaring_word(&self, start: u32) -> bool {
        let last = self.reports.iter().next_back();
        last.and_then(|last| last.fix.as_ref()).is_some_and(|fix| {
            fix.span == Span::at(start) && G::BEFORE_NAMES.contains(&fix.replacement.trim_end())
        })
    }

    /// The keyword that a token seems to stand for, or else its own text.
    fn meant(&self, token: Token<'a>, next: &Token) -> &str {
        let last = self.reports.iter().next_back();
        let is_keyword = |code| [codes::FOREIGN_WORD, codes::MISSPELT_KEYWORD].contains(&code);
        let last = last.filter(|report| report.span == token.span && is_keyword(report.code));
        let fix = last.and_then(|report| report.fix.as_ref());
        let may_be_foreign =
            token.kind == Kind::Word && (last.is_some() || next.kind == Kind::Word);
        let translation = may_be_foreign.then(|| G::DIALECT.translation(token.text));
        let misspelt = fix.map(|fix| fix.replacement.as_str());
        translation.flatten().or(misspelt).unwrap_or(token.text)
    }
}
