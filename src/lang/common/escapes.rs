//! Quoted literals: where they end, and what their escapes stand for.

use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::source::{Source, Span};
use crate::text;

/// The letters that may follow a backslash, each with the character that the pair stands for.
pub type Escapes = &'static [(char, char)];

#[rustfmt::skip]
pub const CHARACTER_ESCAPES: Escapes = &[
    ('n', '\n'), ('t', '\t'), ('r', '\r'), ('\\', '\\'), ('"', '"'), ('\'', '\''), ('0', '\0'),
];
/// All but `\0`.
pub const TEXT_ESCAPES: Escapes = CHARACTER_ESCAPES.split_last().unwrap().1;

/// The offset just past the quote that closes the one at `start`, if that is on the same line.
pub fn closing_quote(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(start + 1) {
        if byte == b'\n' {
            break;
        }
        if byte == bytes[start] && !escaped {
            return Some(at + 1);
        }
        escaped = byte == b'\\' && !escaped;
    }
    None
}

/// What a closed literal holds. `literal` includes its quotes.
pub fn unescape(source: &Source, literal: Span, escapes: Escapes) -> Result<String, Box<Report>> {
    let start = literal.start as usize + 1;
    let inside = &source.text()[start..literal.end as usize - 1];
    let mut value = String::with_capacity(inside.len());
    let mut characters = inside.char_indices();
    while let Some((offset, character)) = characters.next() {
        let at = start + offset;
        value.push(match character {
            '\\' => {
                let letter = characters.next().map_or(' ', |(_, letter)| letter);
                let known = escapes.iter().find(|&&(known, _)| known == letter);
                let span = Span::new(at, at + 1 + letter.len_utf8());
                known
                    .ok_or_else(|| unknown_escape(source, span, escapes))?
                    .1
            }
            '\0' => {
                let message = text!("a literal cannot hold the invisible character U+0000");
                let span = Span::new(at, at + 1);
                return Err(Report::new(codes::STRAY_CHARACTER, span, message).into());
            }
            plain => plain,
        });
    }
    Ok(value)
}

fn unknown_escape(source: &Source, span: Span, escapes: Escapes) -> Report {
    let written = source.slice(span);
    let known = escapes.iter().map(|(letter, _)| format!("`\\{letter}`"));
    let known = known.collect::<Vec<_>>().join(" ");
    let message = text!("{written} is not an escape here", written = quoted(written));
    let help = text!(
        "the escapes in this kind of literal are {known}; a backslash is `\\\\`",
        known
    );
    Report::new(codes::UNKNOWN_ESCAPE, span, message).help(help)
}
