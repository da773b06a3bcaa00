//! A program's text, with fast lookups from byte offsets to lines and columns.

mod decode;
mod span;

pub use decode::{Cause, MAX_SOURCE_BYTES, Unreadable, decode};
pub use span::Span;

use unicode_normalization::char::is_combining_mark;

/// Decoded text in which every line ends with `\n`, and the name of its file.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    /// The bytes that start no column: the rest of a character, and combining accents.
    /// Listing them keeps a lookup cheap however long its line is.
    columnless_bytes: Vec<u32>,
}

/// A line and a column, both counted from 1. A tab or an accented letter is one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

impl Source {
    pub fn new(name: &str, text: String) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at as u32 + 1));
        let mut columnless_bytes = Vec::new();
        for (at, character) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
            let first = at + usize::from(!is_combining_mark(character));
            columnless_bytes.extend(first as u32..(at + character.len_utf8()) as u32);
        }
        Self {
            name: name.to_owned(),
            text,
            line_starts,
            columnless_bytes,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The text of `span`, with some parts of it replaced. They are in order and do not overlap.
    pub fn edited<T: AsRef<str>>(
        &self,
        span: Span,
        edits: impl IntoIterator<Item = (Span, T)>,
    ) -> String {
        let (mut text, mut rest) = (String::new(), span);
        for (part, replacement) in edits {
            text += self.slice(rest.to(Span::at(part.start)));
            text += replacement.as_ref();
            rest.start = part.end;
        }
        text + self.slice(rest)
    }

    /// The number of the line that holds `offset`.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The text of a line, without its line end.
    pub fn line_span(&self, line: u32) -> Span {
        let next = self.line_starts.get(line as usize);
        Span {
            start: self.line_starts[line as usize - 1],
            end: next.map_or(self.text.len() as u32, |start| start - 1),
        }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let start = self.line_starts[line as usize - 1];
        let columnless = |end: u32| self.columnless_bytes.partition_point(|&at| at < end) as u32;
        Position {
            line,
            column: offset - start - (columnless(offset) - columnless(start)) + 1,
        }
    }
}
