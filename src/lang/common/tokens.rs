//! Cuts a working copy into rough tokens. They serve to explain a syntax error and to find where
//! parsing can go on; it is the grammar that says what is valid.

use super::escapes::closing_quote;
use super::wording::quoted;
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

/// What tokens look like in one language.
#[derive(Debug)]
pub struct Lexicon {
    /// Those of several characters, the longest first.
    pub symbols: &'static [&'static str],
    /// Whether a byte may follow the first letter of a word.
    pub continues_word: fn(u8) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Quoted,
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
}

impl Lexicon {
    /// The first token at or after `offset`.
    pub fn token<'t>(&self, text: &'t str, offset: usize) -> Token<'t> {
        let bytes = text.as_bytes();
        let run = |from: usize, holds: &dyn Fn(u8) -> bool| {
            from + bytes[from..].iter().take_while(|&&b| holds(b)).count()
        };
        let start = run(offset, &|byte| byte.is_ascii_whitespace());
        let (kind, end) = match bytes.get(start) {
            None => (Kind::End, start),
            Some(b'0'..=b'9') => {
                let in_number = |byte: u8| byte.is_ascii_digit() || byte == b'.';
                (Kind::Number, run(start, &in_number))
            }
            Some(b'a'..=b'z' | b'A'..=b'Z' | 0x80..) => {
                let in_word = |byte: u8| !byte.is_ascii() || (self.continues_word)(byte);
                (Kind::Word, run(start + 1, &in_word))
            }
            Some(b'"' | b'\'') => (
                Kind::Quoted,
                closing_quote(text, start).unwrap_or(start + 1),
            ),
            Some(b';' | b'{' | b'}') => (Kind::Symbol, start + 1),
            Some(_) => {
                let mut symbols = self.symbols.iter();
                let symbol = symbols.find(|&symbol| text[start..].starts_with(symbol));
                (
                    Kind::Symbol,
                    start + symbol.map_or(1, |symbol| symbol.len()),
                )
            }
        };
        Token {
            kind,
            text: &text[start..end],
            span: Span::new(start, end),
        }
    }

    /// The tokens from `offset` on. The last is of the kind [`Kind::End`].
    pub fn tokens<'t>(&self, text: &'t str, offset: usize) -> impl Iterator<Item = Token<'t>> {
        std::iter::successors(Some(self.token(text, offset)), move |last| {
            (last.kind != Kind::End).then(|| self.token(text, last.span.end as usize))
        })
    }
}

impl Token<'_> {
    /// How a message names it.
    pub fn describe(&self, source: &Source) -> Text {
        match self.kind {
            Kind::End => text!("the end of the file"),
            _ => Text::verbatim(quoted(source.slice(self.span))),
        }
    }
}

/// The offset just past the last thing before `offset` that is not white space.
pub fn end_of_previous(text: &str, offset: u32) -> u32 {
    text.as_bytes()[..offset as usize].trim_ascii_end().len() as u32
}

/// How far the line that holds `offset` is indented, with a tab stop every four columns.
pub fn indentation(source: &Source, offset: u32) -> u32 {
    let line = source.slice(source.line_span(source.line(offset)));
    // It is asked about many offsets of a line, so it must not read all of a huge margin.
    leading_columns(line.chars().take(1_000))
}

/// The columns of white space that start a line, with a tab stop every four.
pub fn margin_width(line: &str) -> u32 {
    leading_columns(line.chars())
}

fn leading_columns(line: impl Iterator<Item = char>) -> u32 {
    let margin = line.take_while(|c| c.is_whitespace());
    margin.fold(0, |column, c| match c {
        '\t' => column / 4 * 4 + 4,
        _ => column + 1,
    })
}
