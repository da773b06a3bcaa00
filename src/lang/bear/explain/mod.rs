//! Puts a syntax error into a learner's words. It looks at the tokens around the place where the
//! grammar was stuck, first for a known habit and then for what is plainly missing.

mod expected;
mod forms;
mod keywords;
mod symbols;

use super::parse::Rule;
use super::words::{self, ENTRY, LEXICON};
use crate::diagnostic::{Report, codes};
use crate::lang::common::tokens::{Kind, Token, end_of_previous};
use crate::lang::common::wording::quoted;
use crate::source::{Source, Span};

/// How many tokens after the mistake are looked at.
const LOOKAHEAD: usize = 200;

/// What the phrase is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    File,
    Fields,
    Parameters,
    Body,
}

/// A phrase that the grammar refused.
pub struct Scene<'a> {
    source: &'a Source,
    /// The working copy.
    text: &'a str,
    /// From the start of the phrase to the first `;` or brace that is not before the mistake.
    tokens: Vec<Token<'a>>,
    /// The position of the token that stands where `expected` should.
    position: usize,
    expected: Rule,
    place: Place,
}

impl<'a> Scene<'a> {
    pub fn new(
        source: &'a Source,
        text: &'a str,
        first: Token,
        expected: Rule,
        at: u32,
        place: Place,
    ) -> Self {
        let (mut tokens, mut position) = (Vec::new(), 0);
        for token in LEXICON.tokens(text, first.span.start as usize) {
            tokens.push(token);
            if token.span.end <= at && token.kind != Kind::End {
                position += 1;
            } else if ends_phrase(&token) || tokens.len() > position + LOOKAHEAD {
                break;
            }
        }
        Self {
            source,
            text,
            tokens,
            position,
            expected,
            place,
        }
    }

    /// `starts_with_type` says that its first word is one of the program's own types.
    pub fn explain(&self, starts_with_type: bool) -> Report {
        let habits = [
            Self::misplaced,
            Self::wrong_keyword,
            Self::foreign_form,
            Self::reserved_word,
            Self::foreign_symbol,
        ];
        let first_word = if starts_with_type {
            None
        } else {
            self.wrong_first_word()
        };
        let habit = first_word.or_else(|| habits.iter().find_map(|habit| habit(self)));
        habit.unwrap_or_else(|| self.mention_heart(self.plainly()))
    }

    /// Says so if a `<3` took the rest of the line just where something is missing.
    fn mention_heart(&self, report: Report) -> Report {
        let previous = self.previous();
        let gap = self
            .source
            .text()
            .get(previous.span.end as usize..)
            .unwrap_or_default();
        let is_operand = previous.kind != Kind::Symbol || matches!(previous.text, ")" | "]");
        if self.position > 0 && is_operand && gap.trim_start_matches([' ', '\t']).starts_with("<3")
        {
            return report.help("`<3` starts a comment here; to compare with 3, write `< 3`");
        }
        report
    }

    /// The token at a position. Past either end, there is an empty one.
    fn token(&self, position: usize) -> Token<'a> {
        self.tokens.get(position).copied().unwrap_or(Token {
            kind: Kind::End,
            text: "",
            span: Span::at(self.tokens[0].span.start),
        })
    }

    pub fn first(&self) -> Token<'a> {
        self.token(0)
    }

    pub fn previous(&self) -> Token<'a> {
        self.token(self.position.wrapping_sub(1))
    }

    pub fn found(&self) -> Token<'a> {
        self.token(self.position)
    }

    /// The last offset at which something could have caused the mistake: the end of the phrase,
    /// or of the mistake's line.
    pub fn reach(&self) -> u32 {
        let is_cut_short = self.position > 0 && self.starts_line(self.found());
        let anchor = if is_cut_short {
            self.previous()
        } else {
            self.found()
        };
        let line = self.source.line_span(self.source.line(anchor.span.start));
        line.end.min(self.token(self.tokens.len() - 1).span.start)
    }

    /// Whether the phrase was meant to be, or to hold, a `si`.
    pub fn has_if(&self) -> bool {
        let is_if = |word| words::meant_keyword(word, &["si", "sino si"]).is_some();
        self.tokens.iter().take(2).any(|token| is_if(token.text))
            || self.tokens.iter().any(|token| token.text == "si")
    }

    fn next(&self) -> Token<'a> {
        self.token(self.position + 1)
    }

    /// What the source has from the token at `first` to the one before `end`.
    fn between(&self, first: usize, end: usize) -> &'a str {
        match self.tokens.get(first..end) {
            Some([first, .., last]) => self.source.slice(first.span.to(last.span)),
            Some([only]) => self.source.slice(only.span),
            _ => "",
        }
    }

    /// The position of the bracket that closes the one at `opener`.
    fn closer(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..self.tokens.len()).find(|&position| {
            depth += bracket_change(&self.tokens[position]);
            depth == 0
        })
    }

    /// The innermost bracket that is open at the mistake.
    fn opener(&self) -> Option<usize> {
        let mut depth = 0;
        (0..self.position).rfind(|&position| {
            depth += bracket_change(&self.tokens[position]);
            depth > 0
        })
    }

    /// The empty span just after the last token before the mistake, in this phrase or not.
    fn gap(&self) -> Span {
        Span::at(end_of_previous(self.text, self.found().span.start))
    }

    fn starts_line(&self, token: Token) -> bool {
        let previous_end = end_of_previous(self.text, token.span.start);
        self.source.line(previous_end) < self.source.line(token.span.start)
    }

    /// What comes before the phrase.
    fn before(&self) -> &'a str {
        &self.text[..end_of_previous(self.text, self.first().span.start) as usize]
    }
}

fn ends_phrase(token: &Token) -> bool {
    matches!(token.text, ";" | "{" | "}" | "")
}

fn bracket_change(token: &Token) -> i32 {
    i32::from(matches!(token.text, "(" | "[")) - i32::from(matches!(token.text, ")" | "]"))
}

/// Whether these tokens start the definition of a function, a pardo or a grizzli.
pub fn is_definition<'t>(mut tokens: impl Iterator<Item = Token<'t>>) -> bool {
    let (Some(first), Some(second)) = (tokens.next(), tokens.next()) else {
        return false;
    };
    if matches!(first.text, "pardo" | "grizzli") {
        return second.kind == Kind::Word && tokens.next().is_some_and(|t| ends_phrase(&t));
    }
    let is_name =
        first.kind == Kind::Word && (first.text == ENTRY || !words::is_reserved(first.text));
    let mut head = tokens.take_while(|token| !ends_phrase(token) && token.text != "(");
    let mut previous = second;
    is_name
        && second.text == "("
        && head
            .any(|token| std::mem::replace(&mut previous, token).text == ")" && token.text == "=>")
}

pub fn missing(symbol: &str, gap: Span) -> Report {
    let spaced = symbol.starts_with(char::is_alphabetic);
    Report::new(
        codes::MISSING_SYMBOL,
        gap,
        format!("`{symbol}` is missing here"),
    )
    .fix(
        "add it",
        gap,
        if spaced {
            format!(" {symbol}")
        } else {
            symbol.to_owned()
        },
    )
}

pub fn heart_hides_code(source: &Source, at: u32) -> Report {
    let line_end = source.line_span(source.line(at)).end;
    let message = "`<3` starts a comment, which takes the rest of this line";
    Report::new(
        codes::COMMENT_HIDES_CODE,
        Span {
            start: at,
            end: line_end,
        },
        message,
    )
    .label("all this is a comment")
    .fix(
        "to compare with 3, add a space",
        Span {
            start: at,
            end: at + 2,
        },
        "< 3",
    )
}

pub fn else_without_if(keyword: Span) -> Report {
    Report::new(codes::MISPLACED, keyword, "this `sino` follows no `si`")
        .help("without braces a `si` holds one instruction; put several in `{ }`")
}

pub fn outside_function(first: Token) -> Report {
    Report::new(
        codes::MISPLACED,
        first.span,
        "an instruction must be inside a function",
    )
    .help("put it in `oso() => extinto { … }`, where the program starts")
}

/// For a name such as `a?b`, which was meant as the start of `a ? b : c`.
pub fn question_mark_in_name(source: &Source, name: Span) -> Report {
    let written = source.slice(name);
    let message = format!(
        "{} is read as one name: put spaces around `?`",
        quoted(written)
    );
    let spaced = match written.rsplit_once('?') {
        Some((condition, "")) => format!("{condition} ?"),
        _ => written.replacen('?', " ? ", 1),
    };
    Report::new(codes::UNKNOWN_VARIABLE, name, message)
        .label("`?` and `!` can be part of a name")
        .fix("add spaces", name, spaced)
}

/// The report for a comma at `at`, if it has a whole number on its left and digits on its right.
pub fn decimal_comma(source: &Source, at: u32) -> Option<Report> {
    let (before, after) = source.text().split_at(at as usize);
    let is_digit = |c: char| c.is_ascii_digit();
    let after = after.strip_prefix(',')?;
    let whole = before.trim_end_matches(is_digit);
    let fraction = after.len() - after.trim_start_matches(is_digit).len();
    let is_number = !whole.ends_with(|c: char| c.is_alphabetic() || c == '.' || c == '_');
    (is_number && whole.len() < before.len() && fraction > 0).then(|| {
        let span = Span::new(whole.len(), before.len() + 1 + fraction);
        let written = source.slice(span);
        let message = format!(
            "a kodiak is written with a point: {} is two numbers",
            quoted(written)
        );
        Report::new(codes::DECIMAL_COMMA, span, message).fix(
            "write a point",
            span,
            written.replace(',', "."),
        )
    })
}
