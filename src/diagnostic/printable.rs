//! Makes users' text fit to show: not too long, and with nothing that a terminal would obey.

use std::borrow::Cow;

/// A message that quotes an enormous name keeps this many characters at each end.
const KEPT_AT_EACH_END: usize = 300;

/// Whether a terminal would act on a character, or reorder the text around it.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The character itself, or a picture of it such as `␛`.
fn visible(character: char) -> char {
    let picture = match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + character as u32),
        '\x7f' => Some('␡'),
        _ => Some(character).filter(|&other| !is_control(other)),
    };
    picture.unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// For a listing, where a tab lays out the line.
pub fn visible_or_tab(character: char) -> char {
    if character == '\t' {
        character
    } else {
        visible(character)
    }
}

pub fn one_line(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// For text that may have several lines of its own.
pub fn paragraph(text: &str) -> String {
    let lines: Vec<_> = shortened(text).split('\n').map(one_line).collect();
    lines.join("\n")
}

pub fn shortened(text: &str) -> Cow<'_, str> {
    let mut offsets = text.char_indices().map(|(offset, _)| offset);
    match (
        offsets.nth(KEPT_AT_EACH_END),
        offsets.nth_back(KEPT_AT_EACH_END),
    ) {
        (Some(head), Some(tail)) => format!("{}...{}", &text[..head], &text[tail..]).into(),
        _ => text.into(),
    }
}
