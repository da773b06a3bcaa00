//! What the shared scanner leaves to Bitiondo: its comments, numbers, operators and block words.

use super::words::{self, DIALECT, TYPES, continues_word};
use crate::diagnostic::{Report, Reports, codes};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::meanings;
use crate::lang::common::scan::{self, Found, Scanned, Scanner};
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

pub fn scan(source: &Source, reports: &mut Reports) -> Option<Scanned> {
    scan::scan(source, &DIALECT, reports, |scanner, at| {
        Ok(token(scanner, at))
    })
}

fn token(scanner: &mut Scanner, at: usize) -> Found {
    Found::Token(match &scanner.text.as_bytes()[at..] {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => return word(scanner, at),
        [0x80..=0xFF, ..] if scanner.character_at(at).is_alphabetic() => return word(scanner, at),
        [b'#', ..] => return Found::Passed(scanner.copy.line_comment(at, "#")),
        [b'0'..=b'9', ..] => number(scanner, at),
        [b'/', b'/', ..] => slashes(scanner, at),
        [b'(', b'*', ..] if scanner.text[at..scanner.copy.line_end(at)].ends_with("*)") => {
            scanner.foreign_line_comment(at, "(*", text!("write `{code}`", code = "#"))
        }
        [b'/', b'*', ..] => {
            let message =
                text!("Bitiondo has no `/* … */`: a comment runs from `#` to the line's end");
            let ends_line = scanner.text[at..scanner.copy.line_end(at)].ends_with("*/");
            scanner.foreign_block_comment(
                at,
                message,
                text!("write `{code}`", code = "#"),
                |inside| ends_line.then(|| format!("#{}", inside.trim_end())),
            )
        }
        [b'=' | b'!', b'=', b'=', ..]
        | [b'=', b'/', b'=', ..]
        | [b'=', b'<' | b'>', ..]
        | [b'<', b'>', ..] => scanner.stray(at),
        // The last three are no part of Bitiondo, but the parser can say more about them.
        [symbol, ..] if b"+-*/%<>=!&|^~$@,?:.".contains(symbol) => at + 1,
        _ => return Found::Common,
    })
}

fn word(scanner: &mut Scanner, at: usize) -> Found {
    let end = scanner
        .word_end(at)
        .max(at + scanner.character_at(at).len_utf8());
    let (word, span) = (&scanner.text[at..end], Span::new(at, end));
    if !word.is_ascii() {
        let name = quoted(word);
        let message = text!(
            "{name} is not a name: its letters must be A to Z, with no accents",
            name
        );
        scanner.refuse_name(Report::new(codes::STRAY_CHARACTER, span, message));
    } else if matches!(word, "begin" | "end") {
        if !is_used_as_name(scanner, span) {
            scanner.end_phrase(if word == "begin" { 1 } else { -1 });
            return Found::Passed(end);
        }
        scanner.refuse_name(reserved_name(word, span));
    }
    Found::Token(end)
}

/// Whether `begin` or `end` stands where only a variable could, as in `int end;` or `end = 1;`.
fn is_used_as_name(scanner: &Scanner, word: Span) -> bool {
    let before = &scanner.copy.bytes()[..word.start as usize];
    let before = &before[..before
        .iter()
        .rposition(|&b| b != b' ')
        .map_or(0, |at| at + 1)];
    let previous = before.rsplit(|&byte| !continues_word(byte)).next();
    let previous = str::from_utf8(previous.unwrap_or_default()).unwrap_or_default();
    let after = scanner.text[word.end as usize..].trim_start_matches([' ', '\t']);
    let follows_symbol = before
        .last()
        .is_some_and(|b| b"+-*/%<>=!&|^~$@,([".contains(b));
    let follows_keyword =
        TYPES.contains(&previous) || matches!(previous, "input" | "output" | "outputln" | "as");
    let is_last = after.is_empty() || after.starts_with(['\n', '#']);
    after.starts_with(['=', '[', '<', '>']) || (follows_symbol || follows_keyword) && !is_last
}

fn slashes(scanner: &mut Scanner, at: usize) -> usize {
    let last = scanner.copy.bytes()[..at].iter().rfind(|&&b| b != b' ');
    let follows_operand = last.is_some_and(|&b| continues_word(b) || b")]".contains(&b));
    let line = &scanner.text[at..scanner.copy.line_end(at)];
    if follows_operand && scanner.without_comment(line).ends_with(';') {
        scanner.foreign_operator(at, "//", "/", meanings::DIVIDED_BY)
    } else {
        scanner.foreign_line_comment(at, "//", text!("write `{code}`", code = "#"))
    }
}

fn number(scanner: &mut Scanner, start: usize) -> usize {
    let text = scanner.text;
    let end = match text.as_bytes()[start..] {
        [b'0', b'b', b'0' | b'1', ..] => {
            text.len() - text[start + 2..].trim_start_matches(['0', '1']).len()
        }
        _ => scanner.digits_end(start),
    };
    let whole_end = match text.as_bytes()[end..] {
        [b'.', b'0'..=b'9', ..] => scanner.word_end(end + 1),
        _ => scanner.word_end(end),
    };
    let (digits, tail) = (&text[start..end], &text[end..whole_end]);
    if tail.is_empty() || words::is_reserved(tail) {
        return end;
    }
    let span = Span::new(start, whole_end);
    let report = malformed_number(scanner, span, digits, tail);
    let may_be_name = !digits.starts_with('0') && !tail.starts_with(['.', '_']);
    scanner.refuse_number(report, may_be_name)
}

/// `digits` is the part that looks like a number, and `tail` is what sticks to it.
fn malformed_number(scanner: &Scanner, span: Span, digits: &str, tail: &str) -> Report {
    let written = scanner.source.slice(span);
    let report = |why: Text| scanner.not_a_number(span, why);
    let is_made_of = |text: &str, allowed: &str| text.chars().all(|c| allowed.contains(c));
    match (digits, tail.as_bytes()) {
        (_, [b'.', ..]) => report(text!("Bitiondo has only whole numbers")),
        (_, [b'_', ..]) if is_made_of(tail, "_0123456789") => {
            report(text!("digits are not grouped")).fix(
                text!("digits" | "join them"),
                span,
                written.replace('_', ""),
            )
        }
        ("0", [b'B', _, ..]) if is_made_of(&tail[1..], "01") => report(text!(
            "bits start with a small `b`"
        ))
        .fix(text!("write"), span, written.to_lowercase()),
        _ if written.starts_with("0b") => {
            report(text!("`0b` is followed by the digits 0 and 1 alone"))
        }
        (_, b"b" | b"B") if is_made_of(digits, "01") => {
            report(text!("bits start with `0b`")).fix(text!("write"), span, format!("0b{digits}"))
        }
        ("0", [b'x' | b'X' | b'o', _, ..]) => report(text!(
            "an int is decimal, and a bits is binary, as in `0b101`"
        )),
        _ => scanner.name_after_number(span),
    }
}
