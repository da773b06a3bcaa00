//! What the shared scanner leaves to BB: its comments, its operators, its numbers and `#{x}`.

use super::words::{DIALECT, cast_after};
use crate::diagnostic::{Report, Reports, codes};
use crate::lang::common::scan::{self, Fatal, Found, Scanned, Scanner};
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

pub fn scan(source: &Source, reports: &mut Reports) -> Option<Scanned> {
    scan::scan(source, &DIALECT, reports, token)
}

fn token(scanner: &mut Scanner, at: usize) -> Result<Found, Fatal> {
    Ok(Found::Token(match &scanner.text.as_bytes()[at..] {
        [b'/', b'/', ..] => return Ok(Found::Passed(scanner.copy.line_comment(at, "//"))),
        [b'/', b'*', ..] => {
            return scanner
                .copy
                .block_comment(at, "/*", "*/")
                .map(Found::Passed);
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(scanner, at),
        [b'.', b'.', b'=' | b'.', ..] => inclusive_range(scanner, at),
        [b'-', b'-', b' ', ..] if starts_phrase(scanner, at) && !looks_like_code(scanner, at) => {
            scanner.foreign_line_comment(at, "--", text!("write `{code}`", code = "//"))
        }
        [b'#', ..] => hash(scanner, at),
        [b'_', ..] => {
            // The shared tokens start a word only at a letter.
            scanner.copy.fill(Span::new(at, at + 1), b'x');
            scanner.word_end(at)
        }
        [b'=' | b'!', b'=', b'=', ..]
        | [b'=', b'/', b'=', ..]
        | [b'<', b'>', ..]
        | [b'=', b'<', ..] => scanner.stray(at),
        [b'.', b'.', ..] | [b'=' | b'!' | b'<' | b'>', b'=', ..] | [b'<', b'<', ..] => at + 2,
        [symbol, ..] if b"+-*/%<>=&|^~!,.:?@".contains(symbol) => at + 1,
        _ => return Ok(Found::Common),
    }))
}

fn starts_phrase(scanner: &Scanner, at: usize) -> bool {
    let before = scanner.copy.bytes()[..at].trim_ascii_end();
    matches!(before.last(), None | Some(b';' | b'{' | b'}'))
}

/// Whether the rest of the line has a `;` or a `{`, as few comments do.
fn looks_like_code(scanner: &Scanner, at: usize) -> bool {
    let mut rest = scanner.text[at..].bytes();
    let end = rest.find(|byte| matches!(byte, b';' | b'{' | b'\n'));
    end.is_some_and(|end| end != b'\n')
}

fn inclusive_range(scanner: &mut Scanner, at: usize) -> usize {
    let span = Span::new(at, at + 3);
    let message = text!(
        "BB has no `{symbol}`: a range is `a..b`",
        symbol = scanner.source.slice(span)
    );
    let help = text!("a range leaves out its end; to include it, write `a..b + 1`");
    scanner
        .reports
        .add(Report::new(codes::FOREIGN_OPERATOR, span, message).help(help));
    scanner.copy.replace(span, "..");
    at + 3
}

/// The operator `#`, or what it starts in C or Python.
fn hash(scanner: &mut Scanner, at: usize) -> usize {
    if starts_phrase(scanner, at) {
        return foreign_line(scanner, at);
    }
    let text = scanner.text;
    let after_spaces = |from: usize| text.len() - text[from..].trim_start_matches(' ').len();
    let opener = after_spaces(at + 1);
    if !text[opener..].starts_with('{') {
        return at + 1;
    }
    let name = after_spaces(opener + 1);
    let closer = after_spaces(scanner.word_end(name));
    if !text[closer..].starts_with('}') {
        return at + 1;
    }
    // These braces are no block, so the grammar is given `#$x$`.
    scanner.copy.fill(Span::new(opener, opener + 1), b'$');
    scanner.copy.fill(Span::new(closer, closer + 1), b'$');
    if text[name..].starts_with('_') {
        scanner.copy.fill(Span::new(name, name + 1), b'x');
    }
    closer + 1
}

fn foreign_line(scanner: &mut Scanner, at: usize) -> usize {
    let span = Span::new(at, scanner.word_end(at + 1));
    let help = match scanner.source.slice(span) {
        "#include" => text!("a program is one file, and needs nothing to use `print!` and `grab!`"),
        "#define" => text!("declare a constant, such as `const SIZE = 10 : int;`"),
        _ if span.range().len() > 1 && looks_like_code(scanner, at) => return at + 1,
        _ => return scanner.foreign_line_comment(at, "#", text!("write `{code}`", code = "//")),
    };
    let message = text!("BB has no `{word}`", word = scanner.source.slice(span));
    scanner.refuse_line(Report::new(codes::FOREIGN_FORM, span, message).help(help))
}

/// Gives the end of a number, and leaves only zeros of it for the grammar.
fn number(scanner: &mut Scanner, start: usize) -> usize {
    let bytes = scanner.text.as_bytes();
    let digits = |from: usize, radix: u32| {
        let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix) || **byte == b'_';
        from + bytes[from..].iter().take_while(is_digit).count()
    };
    let mut end = match bytes[start..] {
        [b'0', b'x' | b'X', first, ..] if first.is_ascii_hexdigit() => digits(start + 2, 16),
        [b'0', b'b' | b'B', b'0' | b'1', ..] => digits(start + 2, 2),
        _ => {
            let mut end = digits(start, 10);
            if bytes[end..].starts_with(b".") && !bytes[end..].starts_with(b"..") {
                end = digits(end + 1, 10);
            }
            match bytes[end..] {
                [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                    digits(end + 2, 10)
                }
                _ => end,
            }
        }
    };
    let number = Span::new(start, end);
    end = scanner.word_end(end);
    while let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = scanner.word_end(end + 1);
    }
    if end == number.end as usize {
        scanner.copy.fill(number, b'0');
        return end;
    }
    let report = malformed_number(scanner, number, Span::new(start, end));
    scanner.refuse_number(report, true)
}

/// `number` is the part of `whole` that looks like one.
fn malformed_number(scanner: &Scanner, number: Span, whole: Span) -> Report {
    let written = scanner.source.slice(whole).to_ascii_lowercase();
    let report = |why: Text| scanner.not_a_number(whole, why);
    match &written[number.range().len()..] {
        _ if written.starts_with("0x") => report(text!("`0x` takes the digits 0 to 9 and A to F")),
        _ if written.starts_with("0b") => report(text!("`0b` takes the digits 0 and 1")),
        _ if written.starts_with("0o") => report(text!("BB has no octal numbers")),
        "e" => report(text!("its exponent has no digits")),
        suffix @ ("f" | "l" | "ll" | "u" | "ul" | "i8" | "i16" | "i32" | "i64" | "f32" | "f64") => {
            let (report, digits) = (
                report(text!("BB's numbers have no suffix")),
                scanner.source.slice(number),
            );
            let ty = match suffix {
                "f" => Some("float"),
                "l" | "ll" => (!written.contains(['.', 'e'])).then_some("long"),
                _ => DIALECT.translation(suffix),
            };
            let before = &scanner.text[..whole.start as usize];
            match ty.map(|ty| cast_after(before, format!("{digits} as {ty}"))) {
                Some(cast) => report.fix(text!("choose its type with `as`"), whole, cast),
                None => report.help(text!("choose a type with `as`, as in `1 as long`")),
            }
        }
        tail if tail.starts_with('.') => report(text!("it has a point too many")),
        _ => scanner.name_after_number(whole),
    }
}
