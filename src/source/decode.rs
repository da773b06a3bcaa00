//! Turns a file's bytes into text, however an editor saved them.
//!
//! A byte-order mark decides between UTF-8 and UTF-16. Without one, the file is UTF-8, or
//! Windows-1252, or UTF-8 with some Windows-1252 pasted in.

use super::Source;
use encoding_rs::{Encoding, WINDOWS_1252};
use std::borrow::Cow;

/// The size of the largest source that is translated.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// A file that holds no program text.
#[derive(Debug)]
pub struct Unreadable {
    pub cause: Cause,
    /// What could be read before the trouble. Empty when the whole file is at fault.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    TooLarge,
    Empty,
    Binary,
    Utf32,
    UnmarkedUtf16,
    /// The bytes are not in the encoding that their mark names.
    Malformed(&'static str),
}

pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Unreadable> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(Cause::TooLarge.after(""));
    }
    let text = characters(bytes)?;
    if let Some((before, _)) = text.split_once('\0') {
        return Err(cause_of_nul(bytes, before));
    }
    // Joining files can double the mark, and DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    if text.trim().is_empty() {
        return Err(Cause::Empty.after(""));
    }
    let mut text = with_plain_line_ends(text);
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    Ok(Source::new(name, text))
}

impl Cause {
    fn after(self, text: &str) -> Unreadable {
        Unreadable {
            cause: self,
            text: with_plain_line_ends(text),
        }
    }
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, Unreadable> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Cause::Utf32.after(""));
    }
    let Some((encoding, mark_length)) = Encoding::for_bom(bytes) else {
        return Ok(match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) if shows_utf8(bytes) => Cow::Owned(mixed(bytes)),
            Err(_) => windows_1252(bytes),
        });
    };
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    match text.split_once(char::REPLACEMENT_CHARACTER) {
        Some((before, _)) if malformed => Err(Cause::Malformed(encoding.name()).after(before)),
        _ => Ok(text),
    }
}

fn windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

/// UTF-8 in which the stray bytes, and the words that were pasted in, are Windows-1252.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| matches!(byte, b'\n' | b'\r')) {
        let has_stray_byte = str::from_utf8(line).is_err();
        for word in line.split_inclusive(u8::is_ascii_whitespace) {
            if has_stray_byte && !shows_utf8(word) {
                text += &windows_1252(word);
                continue;
            }
            for chunk in word.utf8_chunks() {
                text += chunk.valid();
                text += &windows_1252(chunk.invalid());
            }
        }
    }
    text
}

/// Whether some character is UTF-8 by more than chance. In Windows-1252, an accented letter and a
/// sign can be valid UTF-8 too, as `Í»` is in `«ASÍ»`. Nobody writes `Ã©`.
fn shows_utf8(bytes: &[u8]) -> bool {
    // In Windows-1252: É Í Ñ Ó Ú Ü × ß á é í ñ ó, and „ … ‘ ’ “ ” – — › « » and a no-break space.
    const COMMON: &[u8] = b"\xc9\xcd\xd1\xd3\xda\xdc\xd7\xdf\xe1\xe9\xed\xf1\xf3";
    const SIGNS: &[u8] = b"\x84\x85\x91\x92\x93\x94\x96\x97\x9b\xab\xbb\xa0";
    let is_chance = |character: char| match character.encode_utf8(&mut [0; 4]).as_bytes() {
        // `Â` and `â` end no word, and `Ã` few: these three are `Ã…`, `Ã”` and `Ã»`.
        [0xc2 | 0xc3 | 0xe2, ..] => matches!(character, 'Å' | 'Ô' | 'û'),
        [first, rest @ ..] => COMMON.contains(first) || rest.iter().all(|one| SIGNS.contains(one)),
        [] => true,
    };
    let mut characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    characters.any(|character| !character.is_ascii() && !is_chance(character))
}

/// Programs are mostly ASCII, which in UTF-16 is a zero byte beside a printable one.
fn cause_of_nul(bytes: &[u8], before: &str) -> Unreadable {
    let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    let opening = &bytes[..bytes.len().min(1024)];
    let mostly = |count: usize| count * 2 > opening.len() * 3 / 4;
    let pairs_with_zero_at = |zero: usize| {
        let pairs = opening.chunks_exact(2);
        pairs
            .filter(|pair| pair[zero] == 0 && is_text(&pair[1 - zero]))
            .count()
    };
    let is_marked = Encoding::for_bom(bytes).is_some();
    if !is_marked && (mostly(pairs_with_zero_at(0)) || mostly(pairs_with_zero_at(1))) {
        Cause::UnmarkedUtf16.after("")
    } else if before.bytes().all(|byte| is_text(&byte)) {
        Cause::Binary.after(before)
    } else {
        Cause::Binary.after("")
    }
}

fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}
