//! The table of one language's words and symbols, and the reports that need nothing else.

use super::escapes::Escapes;
use super::spelling::closest;
use super::tokens::{Lexicon, Token};
use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::ir::Vocabulary;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// What the shared scanner, parser and reports know of a language.
#[derive(Debug)]
pub struct Dialect {
    pub vocabulary: &'static Vocabulary,
    pub lexicon: &'static Lexicon,
    pub is_reserved: fn(&str) -> bool,
    /// Whether an instruction or a definition is all that a word can start.
    pub starts_phrase: fn(&str) -> bool,
    /// The tokens that open a block, and those that close one.
    pub openers: &'static [&'static str],
    pub closers: &'static [&'static str],
    pub line_comment: &'static str,
    pub text_escapes: Escapes,
    /// Whether single quotes make a character.
    pub has_characters: bool,
    /// How it writes each meaning of the scanner's `SPELLINGS` that it has. A word brings the
    /// spaces that it needs.
    pub operators: &'static [(Text, &'static str)],
    /// Each of its words, with what other languages call it.
    pub foreign_words: &'static [(&'static str, &'static [&'static str])],
}

impl Dialect {
    pub fn name(&self) -> &'static str {
        self.vocabulary.language
    }

    /// How it writes a meaning such as `and`.
    pub fn operator(&self, meaning: &Text) -> Option<&'static str> {
        let row = self.operators.iter().find(|row| row.0 == *meaning)?;
        Some(row.1)
    }

    pub fn ends_phrase(&self, token: &Token) -> bool {
        matches!(token.text, ";" | "")
            || self.openers.contains(&token.text)
            || self.closers.contains(&token.text)
    }

    /// Its word for one of another language.
    pub fn translation(&self, word: &str) -> Option<&'static str> {
        let is_word = |foreign: &&str| foreign.eq_ignore_ascii_case(word);
        let mut rows = self.foreign_words.iter();
        let row = rows.find(|(_, foreign)| foreign.iter().any(is_word))?;
        Some(row.0)
    }

    /// The one of `keywords` that `word` is a translation or a misspelling of.
    pub fn meant_keyword(&self, word: &str, keywords: &[&'static str]) -> Option<&'static str> {
        if (self.is_reserved)(word) {
            return None;
        }
        match self.translation(word) {
            Some(ours) => keywords.contains(&ours).then_some(ours),
            None => closest(word, keywords.iter().copied()),
        }
    }

    /// The report for a `word` that stands where `keyword` was meant.
    pub fn wrong_keyword(&self, word: &str, span: Span, keyword: &str) -> Report {
        let written = quoted(word);
        if self.translation(word).is_some() {
            let message = text!(
                "{language} has no {written}: it says `{keyword}`",
                language = self.name(),
                written,
                keyword
            );
            let report = Report::new(codes::FOREIGN_WORD, span, message);
            report.fix(text!("write `{code}`", code = keyword), span, keyword)
        } else {
            let message = text!(
                "{written} is not a keyword, but `{keyword}` is",
                written,
                keyword
            );
            let report = Report::new(codes::MISSPELT_KEYWORD, span, message);
            report.fix(
                text!("did you mean `{meant}`?", meant = keyword),
                span,
                keyword,
            )
        }
    }

    /// The report for symbols that mean something else here than the `meaning` they were given.
    pub fn respelt(&self, span: Span, meaning: Text, ours: &str) -> Report {
        let symbol = ours.trim();
        let message = text!(
            "{language} writes \"{meaning}\" as `{symbol}`",
            language = self.name(),
            meaning,
            symbol
        );
        let report = Report::new(codes::FOREIGN_OPERATOR, span, message);
        report.fix(text!("write `{code}`", code = symbol), span, ours)
    }
}

/// The report for a reserved word that is used as a name.
pub fn reserved_name(word: &str, span: Span) -> Report {
    let message = text!("`{word}` is a reserved word, so it cannot be a name", word);
    Report::new(codes::RESERVED_WORD, span, message)
        .help(text!("choose another name, here and wherever it is used"))
        .fix(text!("rename it"), span, format!("{word}_"))
}
