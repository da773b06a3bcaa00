//! Keeps users' text as text inside C's literals and comments.

use std::fmt::Write;

/// Characters that are invisible or that reorder the line, which compilers warn about.
fn is_treacherous(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(
            character,
            '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        )
}

fn push_escaped(literal: &mut String, character: char, quote: char) {
    match character {
        '\n' => literal.push_str("\\n"),
        '\t' => literal.push_str("\\t"),
        '\r' => literal.push_str("\\r"),
        // A second `?` could start a trigraph.
        '?' if literal.ends_with('?') => literal.push_str("\\?"),
        _ if character == quote || character == '\\' => literal.extend(['\\', character]),
        // Always three digits, so that a digit that follows is not taken for a fourth.
        _ if is_treacherous(character) => {
            for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                _ = write!(literal, "\\{byte:03o}");
            }
        }
        _ => literal.push(character),
    }
}

/// The inside of a string literal.
pub fn escape_string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len());
    text.chars()
        .for_each(|c| push_escaped(&mut literal, c, '"'));
    literal
}

pub fn string(text: &str) -> String {
    format!("\"{}\"", escape_string(text))
}

pub fn character(code: u8) -> String {
    let mut literal = String::from("'");
    match code {
        0 => literal.push_str("\\0"),
        _ => push_escaped(&mut literal, code.into(), '\''),
    }
    literal + "'"
}

/// Replaces line ends and other control characters.
pub fn on_one_line(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\n' => ' ',
        _ if is_treacherous(character) => '\u{fffd}',
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// One line of a comment, with a space inside whatever would end it, nest one or be a trigraph.
pub fn comment_line(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in on_one_line(text).chars() {
        let needs_space = match character {
            '/' => safe.ends_with('*') || safe.ends_with("??"),
            '*' => safe.ends_with('/'),
            _ => false,
        };
        if needs_space {
            safe.push(' ');
        }
        safe.push(character);
    }
    safe
}

/// A file's name as one word of a shell command.
pub fn shell_word(name: &str) -> String {
    let start = if name.starts_with('-') { "./" } else { "" };
    if name
        .chars()
        .all(|c| c.is_alphanumeric() || "._-+".contains(c))
    {
        return format!("{start}{name}");
    }
    format!("'{start}{}'", name.replace('\'', r"'\''"))
}
