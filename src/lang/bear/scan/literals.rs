//! Scans numbers and quoted literals. A malformed one is reported, and becomes a plain number.

use super::Scanner;
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, CHARACTER_ESCAPES, TEXT_ESCAPES};
use crate::lang::common::escapes::{closing_quote, unescape};
use crate::lang::common::wording::quoted;
use crate::source::Span;

/// How many lines below an unclosed text are searched for its closing quote.
const LINES_SEARCHED: usize = 8;

impl Scanner<'_> {
    pub(super) fn number(&mut self, start: usize) -> usize {
        let bytes = self.text.as_bytes();
        let digits_end = |at: usize| {
            at + bytes[at..]
                .iter()
                .take_while(|b| b.is_ascii_digit())
                .count()
        };
        let mut end = digits_end(start);
        if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
            end = digits_end(end + 1);
        }
        if let [b'e', b'0'..=b'9', ..] | [b'e', b'+' | b'-', b'0'..=b'9', ..] = bytes[end..] {
            end = digits_end(end + 2);
        }
        let whole_end = match bytes[end..] {
            // Another language's range is for the parser to explain.
            [b'.', b'.', ..] => {
                return end + bytes[end..].iter().take_while(|&&b| b == b'.').count();
            }
            [b'.', ..] => self.word_end(end + 1),
            [b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(end + 2),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => self.word_end(end),
            _ => end,
        };
        let tail = &self.text[end..whole_end];
        if bytes[start] != b'.' && (tail.is_empty() || words::is_reserved(tail) || tail == "hacer")
        {
            return end;
        }
        let span = Span::new(start, whole_end);
        self.copy.fill(span, b'0');
        self.guesses.push(span.start);
        if self.reported_names.insert(self.source.slice(span))
            || !tail.contains(char::is_alphabetic)
        {
            self.reports
                .add(malformed_number(&self.text[start..end], tail, span));
        }
        whole_end
    }

    pub(super) fn quoted(&mut self, start: usize) -> usize {
        if self.text[start..].starts_with("'''") {
            let span = Span::new(start, start + 3);
            let message = "a quote inside a malayo needs a backslash";
            let report = Report::new(codes::MALFORMED_CHARACTER, span, message);
            self.reports.add(report.fix("escape it", span, r"'\''"));
            self.copy.fill(span, b'0');
            return start + 3;
        }
        let Some(end) = closing_quote(self.text, start) else {
            return self.unclosed(start);
        };
        let span = Span::new(start, end);
        if self.text[start..].starts_with('\'') {
            self.check_character(span);
        } else if let Err(report) = unescape(self.source, span, TEXT_ESCAPES) {
            self.reports.add(*report);
        }
        self.copy.fill(Span::new(start + 1, end - 1), b'_');
        end
    }

    fn check_character(&mut self, span: Span) {
        let value = match unescape(self.source, span, CHARACTER_ESCAPES) {
            Ok(value) if value.len() == 1 => return,
            Ok(value) => value,
            Err(report) => return self.reports.add(*report),
        };
        let written = self.source.slice(span);
        let problem = match value.chars().count() {
            0 => "is empty",
            1 => "is not ASCII",
            _ => "holds several",
        };
        let literal = quoted(written);
        let message = format!("a malayo is one ASCII character, but {literal} {problem}");
        let text = format!("\"{}\"", written[1..written.len() - 1].replace('"', "\\\""));
        let report = Report::new(codes::MALFORMED_CHARACTER, span, message);
        self.report_guess(report.fix("any text fits in double quotes", span, text));
    }

    /// Guesses that the literal ends before the punctuation that ends its line.
    fn unclosed(&mut self, start: usize) -> usize {
        let line_end = self.copy.line_end(start);
        let (quote, rest) = self.text[start..line_end].split_at(1);
        let code = rest.split(" <3 ").next().unwrap_or_default().trim_end();
        let inside = code.trim_end_matches([')', ';', '{', '}', ' ']);
        let mut end = start + 1 + inside.len();
        let kind = if quote == "'" { "malayo" } else { "hormiguero" };
        let message = format!("this {kind} is not closed on its line");
        let mut report = Report::new(codes::UNCLOSED_LITERAL, Span::new(start, end), message);
        if inside.ends_with(['”', '“', '’']) {
            return self.stray(start);
        } else if quote == "\""
            && !code.ends_with([';', '{', '}'])
            && let Some(closer) = self.closing_quote_below(line_end)
        {
            end = closer + 1;
            report = report
                .related(Span::new(closer, end), "it seems to end here")
                .help("keep it on one line, and write `\\n` for each line break");
        } else {
            report = report.fix("close it", Span::at(end as u32), quote);
        }
        self.copy.fill(Span::new(start, end), b'0');
        // An earlier literal on the line has probably taken this one's partner.
        let line = self.source.line(start as u32);
        if self
            .guesses
            .last()
            .is_none_or(|&at| self.source.line(at) != line)
        {
            self.report_guess(report);
        }
        end
    }

    /// The next double quote, if it is near and has no partner on its own line.
    fn closing_quote_below(&self, line_end: usize) -> Option<usize> {
        let mut start = line_end;
        for line in self.text[line_end..].split('\n').take(1 + LINES_SEARCHED) {
            if let Some(at) = line.find('"') {
                return (line.matches('"').count() % 2 == 1).then_some(start + at);
            }
            start += line.len() + 1;
        }
        None
    }
}

/// `number` is the part that looks like one, and `tail` is what sticks to it.
fn malformed_number(number: &str, tail: &str, span: Span) -> Report {
    let written = format!("{number}{tail}");
    let report = |why: &str| {
        let message = format!("{} is not a number: {why}", quoted(&written));
        Report::new(codes::MALFORMED_NUMBER, span, message)
    };
    let is_digits = |text: &str| {
        text.bytes()
            .all(|b| b.is_ascii_digit() || b"_+-".contains(&b))
    };
    let both_sides = "a kodiak has digits on both sides of its point";
    match tail.as_bytes() {
        [] => report(both_sides).fix("add a zero", span, format!("0{number}")),
        b"." if !number.contains(['.', 'e']) => {
            report(both_sides).fix("add a zero", span, format!("{number}.0"))
        }
        [b'.', ..] => report("a kodiak has one point, with digits on both sides"),
        [b'x' | b'X' | b'b' | b'o', _, ..] if number == "0" => report("Bear's numbers are decimal"),
        b"f" | b"F" | b"l" | b"L" | b"u" | b"U" => {
            report("Bear's numbers have no suffix").fix("remove it", span, number)
        }
        [b'E', _, ..] if is_digits(&tail[1..]) => {
            report("an exponent starts with a small `e`").fix("write", span, written.to_lowercase())
        }
        b"e" => report("its exponent has no digits"),
        [b'_', ..] if is_digits(tail) => {
            report("digits are not grouped").fix("join them", span, written.replace('_', ""))
        }
        _ => report("nor is it a name, which starts with a letter")
            .help("to multiply, write `*` between the number and the name"),
    }
}
