//! Small pieces of English for messages.

use std::borrow::Cow;

/// How many characters of the program a message quotes.
const MAX_QUOTED: usize = 60;

/// Some of the program's text in backquotes, cut to a part of one line.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

pub fn shortened(text: &str) -> Cow<'_, str> {
    let mut characters = text.char_indices().enumerate();
    match characters.find(|&(count, (_, c))| count == MAX_QUOTED || c == '\n') {
        Some((_, (end, _))) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `no values`, `1 value`, `2 values`
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
