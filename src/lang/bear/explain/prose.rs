//! Words in a row where Bear takes one: a name with a space, or a comment without its `<3`.

use super::{Place, Rule, SEARCHED, Scene, split};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, DIALECT, LEXICON, STARTERS, TYPES};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    /// `polar n = 0; starts at zero`
    pub(super) fn comment_without_heart(&self) -> Option<Report> {
        let first = self.first();
        let line = self.source.line_span(self.source.line(first.span.start));
        let tokens = LEXICON.tokens(&self.text[..line.end as usize], first.span.start as usize);
        let tokens: Vec<_> = tokens.take(60).collect();
        let is_code =
            |token: &Token| matches!(token.text, ";" | "{" | "}" | "=" | "=>" | "<" | ">");
        let words = tokens
            .iter()
            .take_while(|t| matches!(t.kind, Kind::Word | Kind::Number));
        let is_trailing = !self.starts_line(first) && self.before().ends_with([';', '{', '}']);
        let is_keyword = first.text == "fin"
            || words::is_reserved(first.text)
            || DIALECT
                .meant_keyword(first.text, &[STARTERS, TYPES, words::PROCEDURES].concat())
                .is_some();
        let needed = match (is_trailing, is_keyword) {
            (true, false) => 2,
            (true, true) | (false, false) => 3,
            (false, true) => return None,
        };
        let is_alone = is_trailing && !is_keyword && tokens.len() == 2;
        let is_prose = first.kind == Kind::Word
            && self.place != Place::Parameters
            && !self.is_function(first)
            && (words.count() >= needed || is_alone)
            && !tokens.iter().any(is_code)
            && LEXICON.token(self.text, line.end as usize).text != "{";
        let mut report =
            is_prose.then(|| missing_heart(first.span.to(tokens[tokens.len() - 2].span)))?;
        // It may be an instruction in plain words, which a heart would take out of the program.
        if !is_trailing || is_keyword {
            report.fix = None;
            report = report.help(text!(
                "if it is an instruction, write it in Bear's words and symbols"
            ));
        }
        Some(report)
    }

    /// `polar my-name;`
    pub(super) fn name_with_dash(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let is_declared =
            matches!(self.expected, Rule::missing_semicolon | Rule::leftovers) && self.position > 1;
        let touches = previous.span.end == found.span.start && found.span.end == next.span.start;
        let is_name = previous.kind == Kind::Word && next.kind == Kind::Word;
        (is_declared && touches && is_name && matches!(found.text, "-" | ".")).then(|| {
            let message = text!(
                "a name cannot hold `{symbol}`: join its words with `_`",
                symbol = found.text
            );
            Report::new(codes::UNEXPECTED, previous.span.to(next.span), message)
        })
    }

    /// `kodiak final mark = 7.5;`, `best mark(polar n) => polar`
    pub(super) fn name_with_space(&self) -> Option<Report> {
        let (first, last) = self.spaced_name()?;
        let span = self.token(first).span.to(self.token(last).span);
        let parts = self.tokens[first..=last].iter().map(|token| token.text);
        let joined = parts.collect::<Vec<_>>().join("_");
        let written = quoted(self.source.slice(span));
        let message = text!("a name has no spaces, so {written} cannot be one", written);
        let report = Report::new(codes::UNEXPECTED, span, message);
        let mut below = LEXICON.tokens(self.text, span.end as usize).take(SEARCHED);
        let is_used = below.any(|token| token.text == self.token(first).text);
        Some(match is_used {
            false => report.fix(text!("join its words"), span, joined),
            true => report.help(text!(
                "write {name}, here and wherever it is used",
                name = quoted(&joined)
            )),
        })
    }

    /// The positions of the first word and the last of a name with spaces that is being declared.
    pub(in crate::lang::bear) fn spaced_name(&self) -> Option<(usize, usize)> {
        let is_part = |position: usize| {
            let token = self.token(position);
            token.kind == Kind::Word
                && !self.starts_line(token)
                && !words::starts_phrase(token.text)
        };
        let is_function = self.place == Place::File
            && self.tokens.iter().any(|token| token.text == "=>")
            && !TYPES.contains(&self.first().text)
            && !super::is_function_word(self.first().text)
            && DIALECT
                .translation(self.first().text)
                .is_none_or(|word| !TYPES.contains(&word));
        let first = if is_function {
            0
        } else {
            self.position.checked_sub(1)?
        };
        let last = (first + 1..)
            .take_while(|&position| is_part(position))
            .last()?;
        let after = self.token(last + 1).text;
        if is_function {
            return (after == "(").then_some((first, last));
        }
        let before = &self.tokens[..self.position];
        let is_declaration = matches!(
            self.expected,
            Rule::missing_semicolon | Rule::missing_fields
        ) && first > 0
            && (self.token(1).kind == Kind::Word || self.first().text == "cueva")
            && (!words::is_reserved(self.first().text)
                || words::DECLARING.contains(&self.first().text))
            && before.iter().all(|token| token.text != "=");
        let is_parameter = self.expected == Rule::leftovers;
        let (together, apart) = self.uses(last);
        let is_short = self.tokens[first..=last].iter().all(|t| t.text.len() == 1);
        let is_name = match after {
            _ if together > 0 => true,
            "=" => {
                split(&self.tokens[..last], ",").len()
                    == split(&self.tokens[last..self.end()], ",").len()
            }
            ";" | "," | ")" | "{" => apart == 0 && !is_short,
            _ => false,
        };
        ((is_declaration || is_parameter) && is_name).then_some((first, last))
    }

    /// How often the word at `last` stands below: after the same word as here, and otherwise.
    fn uses(&self, last: usize) -> (usize, usize) {
        let (before, word) = (self.token(last - 1), self.token(last));
        let (mut together, mut apart, mut previous) = (0, 0, word);
        for token in LEXICON
            .tokens(self.text, word.span.end as usize)
            .take(SEARCHED)
        {
            if token.text == word.text {
                *if previous.text == before.text {
                    &mut together
                } else {
                    &mut apart
                } += 1;
            }
            previous = token;
        }
        (together, apart)
    }
}

pub fn missing_heart(comment: Span) -> Report {
    let message = text!("this reads like a comment, and a comment starts with `<3`");
    Report::new(codes::FOREIGN_COMMENT, comment, message).fix(
        text!("add it"),
        Span::at(comment.start),
        "<3 ",
    )
}
