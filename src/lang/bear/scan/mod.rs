//! What the shared scanner leaves to Bear: its operators, its numbers, and its comments, since
//! what `<3` means depends on its neighbours.

mod numbers;

use super::words::{self, DIALECT, continues_word};
use crate::diagnostic::{Report, Reports, codes};
use crate::lang::common::meanings;
use crate::lang::common::scan::{self, Fatal, Found, Scanned, Scanner};
use crate::source::{Source, Span};
use crate::text;

/// Reads `<3` as a comparison at the offsets in `comparisons`. Also gives each `<3` that follows
/// an operand and whose comment looks like the rest of the code.
pub fn scan(
    source: &Source,
    comparisons: &[u32],
    reports: &mut Reports,
) -> Option<(Scanned, Vec<u32>)> {
    let mut doubtful_hearts = Vec::new();
    let scanned = scan::scan(source, &DIALECT, reports, |scanner, at| {
        if !scanner.text.as_bytes()[at..].starts_with(b"<3") || compares(scanner, at, comparisons) {
            return token(scanner, at);
        }
        let follows_operand = operand_end(scanner, at).is_some();
        let end = scanner.copy.line_comment(at, "<3");
        if follows_operand && looks_like_code(scanner.without_comment(&scanner.text[at + 2..end])) {
            doubtful_hearts.push(at as u32);
        }
        Ok(Found::Passed(end))
    })?;
    Some((scanned, doubtful_hearts))
}

fn token(scanner: &mut Scanner, at: usize) -> Result<Found, Fatal> {
    let rest = &scanner.text[at..];
    Ok(Found::Token(match rest.as_bytes() {
        [b'0'..=b'9', ..] => numbers::number(scanner, at),
        [b'.', b'0'..=b'9', ..] if operand_end(scanner, at).is_none() => {
            numbers::number(scanner, at)
        }
        [b'-', b'-', b'<', b'3', ..] => {
            return scanner
                .copy
                .block_comment(at, "--<3", "<3->")
                .map(Found::Passed);
        }
        [b'=', b'/', b'=', ..] => at + 3,
        [b'=', b'=', b'=', ..] | [b'=', b'!', b' ', ..] | [b'<', b'=' | b'>', ..] => {
            scanner.stray(at)
        }
        [b'&', b'&', ..] | [b'|', b'|', ..] => scanner.stray(at),
        [b'/', b'/', ..] | [b'#', ..] => foreign_line(scanner, at),
        [b'/', b'*', ..] => {
            let message = text!("a block comment is `--<3 … <3->` in Bear, not `/* … */`");
            let rewrite = |inside: &str| Some(format!("--<3{inside}<3->"));
            scanner.foreign_block_comment(at, message, text!("write hearts"), rewrite)
        }
        [b'=', b'<' | b'=' | b'>', ..] | [b'>', b'=', ..] => at + 2,
        [
            b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'=' | b'&' | b'|',
            ..,
        ]
        | [b',' | b'.' | b':' | b'?' | b'^', ..] => at + 1,
        [0..=0x7F, ..] => return Ok(Found::Common),
        _ if rest.starts_with('→') => {
            scanner.foreign_operator(at, "→", "->", text!("the field of a pardo"))
        }
        _ if rest.starts_with('⇒') => {
            scanner.foreign_operator(at, "⇒", "=>", text!("the result of a function"))
        }
        _ => return Ok(Found::Common),
    }))
}

/// What `//` or `#` starts.
fn foreign_line(scanner: &mut Scanner, at: usize) -> usize {
    let line = Span::new(at, scanner.copy.line_end(at));
    let text = scanner.source.slice(line);
    if text.starts_with("#include") {
        let message = text!("Bear has no `#include`: a program is one file");
        scanner.refuse_line(Report::new(codes::FOREIGN_FORM, line, message).fix(
            text!("remove it"),
            line,
            "",
        ))
    } else if text.starts_with("#define") {
        let report = Report::new(codes::FOREIGN_FORM, line, text!("Bear has no `#define`"));
        scanner
            .refuse_line(report.help(text!("declare a constant, such as `const polar TAM = 10;`")))
    } else if text.starts_with('#') {
        scanner.foreign_line_comment(at, "#", text!("write a heart"))
    } else if operand_end(scanner, at).is_some()
        && scanner.without_comment(text).ends_with([';', '{'])
    {
        scanner.foreign_operator(at, "//", "/", meanings::DIVIDED_BY)
    } else {
        scanner.foreign_line_comment(at, "//", text!("write a heart"))
    }
}

/// The end of the operand that comes just before `at` on its line, if one does.
fn operand_end(scanner: &Scanner, at: usize) -> Option<usize> {
    let before = &scanner.copy.bytes()[..at];
    let end = before.iter().rposition(|&byte| byte != b' ')? + 1;
    let word = before[..end].rsplit(|&byte| !continues_word(byte)).next()?;
    let is_operand = match word {
        [] => matches!(before[end - 1], b')' | b']' | b'"' | b'\''),
        [b'0'..=b'9', .., b'?'] | [b'?'] => false,
        b"negro" | b"blanco" => true,
        _ => !str::from_utf8(word).is_ok_and(words::is_reserved),
    };
    is_operand.then_some(end)
}

/// Whether the `<3` at `at` is `<` and a number: it touches an operand, or it follows one and
/// the number goes on.
fn compares(scanner: &Scanner, at: usize, comparisons: &[u32]) -> bool {
    let number_goes_on = matches!(
        scanner.text.as_bytes()[at + 2..],
        [b'0'..=b'9', ..] | [b'.' | b'e', b'0'..=b'9', ..] | [b'e', b'+' | b'-', b'0'..=b'9', ..]
    );
    operand_end(scanner, at).is_some_and(|end| {
        end == at || number_goes_on || comparisons.binary_search(&(at as u32)).is_ok()
    })
}

/// Whether a comment could be what is left of an instruction after `x < 3`.
fn looks_like_code(comment: &str) -> bool {
    let code = comment.trim_start();
    code.starts_with([')', ']', '{', ';', ',', '&', '|', '?'])
        || code.ends_with([';', '{', '}'])
        || code.starts_with("entonces")
        || code == "hacer"
}
