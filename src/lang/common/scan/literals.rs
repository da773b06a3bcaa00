//! Scans quoted literals, and refuses numbers. A malformed literal becomes a plain number.

use super::Scanner;
use crate::diagnostic::{Report, codes};
use crate::lang::common::escapes::{CHARACTER_ESCAPES, closing_quote, unescape};
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// How many lines below an unclosed text are searched for its closing quote.
const LINES_SEARCHED: usize = 8;

impl Scanner<'_> {
    pub fn digits_end(&self, start: usize) -> usize {
        let rest = self.text[start..].bytes();
        start + rest.take_while(u8::is_ascii_digit).count()
    }

    /// `why` is a sentence of its own.
    pub fn not_a_number(&self, span: Span, why: Text) -> Report {
        let message = text!(
            "{written} is not a number: {why}",
            written = quoted(self.source.slice(span)),
            why
        );
        Report::new(codes::MALFORMED_NUMBER, span, message)
    }

    /// For letters after digits that are no habit of another language's.
    pub fn name_after_number(&self, span: Span) -> Report {
        self.not_a_number(span, text!("nor is it a name, which starts with a letter"))
            .help(text!(
                "to multiply, write `*` between the number and the name"
            ))
    }

    /// Gives the end of a malformed number. One that `may_be_name` is reported only once.
    pub fn refuse_number(&mut self, report: Report, may_be_name: bool) -> usize {
        let span = report.span;
        self.copy.fill(span, b'0');
        self.guesses.push(span.start);
        if self.reported_names.insert(self.source.slice(span)) || !may_be_name {
            self.reports.add(report);
        }
        span.end as usize
    }

    pub(super) fn quoted(&mut self, start: usize) -> usize {
        let char_type = self.dialect.vocabulary.char_type;
        let is_single = self.text[start..].starts_with('\'');
        if is_single && !self.dialect.has_characters {
            return self.single_quoted_text(start);
        } else if self.text[start..].starts_with("'''") {
            let span = Span::new(start, start + 3);
            let message = text!("a quote inside a {char_type} needs a backslash", char_type);
            let report = Report::new(codes::MALFORMED_CHARACTER, span, message);
            self.reports
                .add(report.fix(text!("escape it"), span, r"'\''"));
            self.copy.fill(span, b'0');
            return start + 3;
        }
        let Some(end) = closing_quote(self.text, start) else {
            return self.unclosed(start);
        };
        let span = Span::new(start, end);
        if is_single {
            self.check_character(span);
        } else if let Err(report) = unescape(self.source, span, self.dialect.text_escapes) {
            self.reports.add(*report);
        }
        self.copy.fill(Span::new(start + 1, end - 1), b'_');
        end
    }

    fn single_quoted_text(&mut self, start: usize) -> usize {
        let Some(end) = closing_quote(self.text, start) else {
            return self.stray_characters(start);
        };
        let span = Span::new(start, end);
        let message = text!(
            "{language} puts text in double quotes",
            language = self.dialect.name()
        );
        let report = Report::new(codes::MALFORMED_CHARACTER, span, message);
        let text = in_double_quotes(self.source.slice(span));
        self.reports
            .add(report.fix(text!("quotes" | "write them"), span, text));
        self.copy.fill(span, b'0');
        end
    }

    fn check_character(&mut self, span: Span) {
        let value = match unescape(self.source, span, CHARACTER_ESCAPES) {
            Ok(value) if value.len() == 1 => return,
            Ok(value) => value,
            Err(report) => return self.reports.add(*report),
        };
        let written = self.source.slice(span);
        let (char_type, literal) = (self.dialect.vocabulary.char_type, quoted(written));
        let message = match value.chars().count() {
            0 => text!(
                "a {char_type} is one ASCII character, but {literal} is empty",
                char_type,
                literal
            ),
            1 => text!(
                "a {char_type} is one ASCII character, but {literal} is not ASCII",
                char_type,
                literal
            ),
            _ => text!(
                "a {char_type} is one ASCII character, but {literal} holds several",
                char_type,
                literal
            ),
        };
        let report = Report::new(codes::MALFORMED_CHARACTER, span, message);
        let text = in_double_quotes(written);
        self.report_guess(report.fix(text!("any text fits in double quotes"), span, text));
    }

    /// Guesses that the literal ends before the punctuation that ends its line.
    fn unclosed(&mut self, start: usize) -> usize {
        let line_end = self.copy.line_end(start);
        let (quote, rest) = self.text[start..line_end].split_at(1);
        let code = self.without_comment(rest);
        let inside = code.trim_end_matches([')', ';', '{', '}', ' ']);
        let mut end = start + 1 + inside.len();
        let kind = match quote {
            "'" => self.dialect.vocabulary.char_type,
            _ => self.dialect.vocabulary.text_type,
        };
        let message = match kind {
            // In this language a text has no type, and so no name of its own.
            "text" => text!("this text is not closed on its line"),
            _ => text!("this {kind} is not closed on its line", kind),
        };
        let mut report = Report::new(codes::UNCLOSED_LITERAL, Span::new(start, end), message);
        if inside.ends_with(['”', '“', '’']) {
            return self.stray(start);
        } else if quote == "\""
            && !code.ends_with([';', '{', '}'])
            && let Some(closer) = self.closing_quote_below(line_end)
        {
            end = closer + 1;
            report = report
                .related(Span::new(closer, end), text!("it seems to end here"))
                .help(text!(
                    "keep it on one line, and write `\\n` for each line break"
                ));
        } else {
            report = report.fix(text!("a literal" | "close it"), Span::at(end as u32), quote);
        }
        self.copy.fill(Span::new(start, end), b'0');
        // An earlier literal on the line has probably taken this one's partner.
        let line = self.source.line(start as u32);
        let last_guess = self.guesses.last();
        if last_guess.is_none_or(|&at| self.source.line(at) != line) {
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

fn in_double_quotes(literal: &str) -> String {
    let inside = &literal[1..literal.len() - 1];
    format!("\"{}\"", inside.replace('"', "\\\""))
}
