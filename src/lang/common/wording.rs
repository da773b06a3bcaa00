//! Quotations, counts and lists for messages.

use crate::locale::Text;
use crate::text;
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

/// The words for none, for one or for several. The last has a place for the `{count}`.
pub fn counted(count: usize, [none, one, several]: [Text; 3]) -> Text {
    match count {
        0 => none,
        1 => one,
        _ => several.with("count", &count),
    }
}

pub fn values(count: usize) -> Text {
    counted(
        count,
        [
            text!("no values"),
            text!("1 value"),
            text!("{count} values"),
        ],
    )
}

pub fn arguments(count: usize) -> Text {
    counted(
        count,
        [
            text!("no arguments"),
            text!("1 argument"),
            text!("{count} arguments"),
        ],
    )
}

/// `a or b or c`
pub fn alternatives(all: impl IntoIterator<Item = Text>) -> Option<Text> {
    all.into_iter()
        .reduce(|first, second| text!("{first} or {second}", first, second))
}
