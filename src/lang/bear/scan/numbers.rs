//! Finds where a number ends, and says what is wrong with one that is malformed.

use crate::diagnostic::Report;
use crate::lang::bear::words;
use crate::lang::common::scan::Scanner;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

pub fn number(scanner: &mut Scanner, start: usize) -> usize {
    let bytes = scanner.text.as_bytes();
    let mut end = scanner.digits_end(start);
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = scanner.digits_end(end + 1);
    }
    if let [b'e', b'0'..=b'9', ..] | [b'e', b'+' | b'-', b'0'..=b'9', ..] = bytes[end..] {
        end = scanner.digits_end(end + 2);
    }
    let whole_end = match bytes[end..] {
        // Another language's range is for the parser to explain.
        [b'.', b'.', ..] => {
            return end + bytes[end..].iter().take_while(|&&b| b == b'.').count();
        }
        [b'.', ..] => scanner.word_end(end + 1),
        [b'E', b'+' | b'-', b'0'..=b'9', ..] => scanner.digits_end(end + 2),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => scanner.word_end(end),
        _ => end,
    };
    let tail = &scanner.text[end..whole_end];
    if bytes[start] != b'.' && (tail.is_empty() || words::is_reserved(tail) || tail == "hacer") {
        return end;
    }
    let span = Span::new(start, whole_end);
    let report = malformed_number(scanner, &scanner.text[start..end], tail, span);
    scanner.refuse_number(report, tail.contains(char::is_alphabetic))
}

/// `number` is the part that looks like one, and `tail` is what sticks to it.
fn malformed_number(scanner: &Scanner, number: &str, tail: &str, span: Span) -> Report {
    let written = format!("{number}{tail}");
    let report = |why: Text| scanner.not_a_number(span, why);
    let is_digits = |text: &str| {
        text.bytes()
            .all(|b| b.is_ascii_digit() || b"_+-".contains(&b))
    };
    let both_sides = text!("a kodiak has digits on both sides of its point");
    match tail.as_bytes() {
        [] => report(both_sides).fix(text!("add a zero"), span, format!("0{number}")),
        b"." if !number.contains(['.', 'e']) => {
            report(both_sides).fix(text!("add a zero"), span, format!("{number}.0"))
        }
        [b'.', ..] => report(text!("a kodiak has one point, with digits on both sides")),
        [b'x' | b'X' | b'b' | b'o', _, ..] if number == "0" => {
            report(text!("Bear's numbers are decimal"))
        }
        b"f" | b"F" | b"l" | b"L" | b"u" | b"U" => {
            report(text!("Bear's numbers have no suffix")).fix(text!("remove it"), span, number)
        }
        [b'E', _, ..] if is_digits(&tail[1..]) => report(text!(
            "an exponent starts with a small `e`"
        ))
        .fix(text!("write"), span, written.to_lowercase()),
        b"e" => report(text!("its exponent has no digits")),
        [b'_', ..] if is_digits(tail) => report(text!("digits are not grouped")).fix(
            text!("digits" | "join them"),
            span,
            written.replace('_', ""),
        ),
        _ => scanner.name_after_number(span),
    }
}
