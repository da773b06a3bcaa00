//! Characters and symbols that Bear does not have: those of other languages, and those that a
//! word processor leaves. Each is reported, and mended to what was probably meant.

use super::Scanner;
use crate::diagnostic::{Report, codes};
use crate::lang::common::wording::quoted;
use crate::source::Span;

/// What was written, how Bear spells it, and what it means.
const FOREIGN_OPERATORS: &[(&str, &str, &str)] = &[
    ("<=", "=<", "less than or equal"),
    ("!==", "=/=", "not equal"),
    ("!=", "=/=", "not equal"),
    ("<>", "=/=", "not equal"),
    ("=!", "=/=", "not equal"),
    ("===", "==", "equal"),
    ("&&", "&", "and"),
    ("||", "|", "or"),
    ("!", "no ", "not"),
    ("¬", "no ", "not"),
    ("≤", "=<", "less than or equal"),
    ("≥", ">=", "greater than or equal"),
    ("≠", "=/=", "not equal"),
    ("×", "*", "times"),
    ("÷", "/", "divided by"),
    ("−", "-", "minus"),
    ("–", "-", "minus"),
    ("—", "-", "minus"),
    ("→", "->", "the field of a pardo"),
    ("⇒", "=>", "the result of a function"),
];

const DOUBLE_QUOTES: [char; 6] = ['“', '”', '„', '«', '»', '"'];
const SINGLE_QUOTES: [char; 5] = ['‘', '’', '´', '`', '\''];

impl Scanner<'_> {
    /// Reports what starts at `at`, and gives its end.
    pub(super) fn stray(&mut self, at: usize) -> usize {
        let rest = &self.text[at..];
        if rest.starts_with("/*") {
            self.foreign_block_comment(at)
        } else if rest.starts_with("//") || rest.starts_with('#') {
            self.foreign_line_comment(at)
        } else if rest.starts_with(DOUBLE_QUOTES) {
            self.curly_quotes(at, &DOUBLE_QUOTES, '"')
        } else if rest.starts_with(SINGLE_QUOTES) {
            self.curly_quotes(at, &SINGLE_QUOTES, '\'')
        } else if rest.starts_with('_') {
            self.underscored_name(at)
        } else if let Some(&row) = FOREIGN_OPERATORS.iter().find(|row| rest.starts_with(row.0)) {
            self.foreign_operator(at, row)
        } else {
            self.stray_characters(at)
        }
    }

    fn foreign_operator(
        &mut self,
        at: usize,
        (written, ours, meaning): (&str, &str, &str),
    ) -> usize {
        let span = Span::new(at, at + written.len());
        let symbol = ours.trim_end();
        let message = format!("Bear has no `{written}`: it writes \"{meaning}\" as `{symbol}`");
        let report = Report::new(codes::FOREIGN_OPERATOR, span, message);
        let report = report.fix(format!("write `{symbol}`"), span, ours);
        // A stand-in has to fit, and only needs to parse alike. One for a wide character would
        // end inside it, where no span may.
        let stand_in = match symbol {
            _ if !written.is_ascii() => "",
            "no" => "-",
            "=/=" => "==",
            _ => symbol,
        };
        self.copy.replace(span, stand_in);
        match stand_in {
            "" | "-" => self.report_guess(report),
            _ => self.reports.add(report),
        }
        span.end as usize
    }

    fn foreign_line_comment(&mut self, at: usize) -> usize {
        let end = self.copy.line_end(at);
        let (line, text) = (Span::new(at, end), &self.text[at..end]);
        let code = text.split(" <3 ").next().unwrap_or_default().trim_end();
        let opener = if text.starts_with('#') { "#" } else { "//" };
        if opener == "//" && self.operand_end(at).is_some() && code.ends_with([';', '{']) {
            return self.foreign_operator(at, ("//", "/", "divided by"));
        }
        let report = if text.starts_with("#include") {
            let message = "Bear has no `#include`: a program is one file";
            Report::new(codes::FOREIGN_FORM, line, message).fix("remove it", line, "")
        } else if text.starts_with("#define") {
            Report::new(codes::FOREIGN_FORM, line, "Bear has no `#define`")
                .help("declare a constant, such as `const polar TAM = 10;`")
        } else {
            let span = Span::new(at, at + opener.len());
            let message = format!("a comment starts with `<3` in Bear, not with `{opener}`");
            let heart = if text[opener.len()..].starts_with(' ') {
                "<3"
            } else {
                "<3 "
            };
            Report::new(codes::FOREIGN_COMMENT, span, message).fix("write a heart", span, heart)
        };
        self.reports.add(report);
        self.copy.replace(line, "");
        end
    }

    fn foreign_block_comment(&mut self, at: usize) -> usize {
        let message = "a block comment is `--<3 … <3->` in Bear, not `/* … */`";
        let mut report = Report::new(codes::FOREIGN_COMMENT, Span::new(at, at + 2), message);
        let mut end = self.copy.line_end(at);
        if let Some((inside, _)) = self.text[at + 2..].split_once("*/") {
            end = at + inside.len() + 4;
            report = report.fix(
                "write hearts",
                Span::new(at, end),
                format!("--<3{inside}<3->"),
            );
        }
        self.reports.add(report);
        self.copy.replace(Span::new(at, end), "");
        end
    }

    fn curly_quotes(&mut self, at: usize, quotes: &[char], straight: char) -> usize {
        let opener = self.character_at(at);
        let start = at + opener.len_utf8();
        let rest = &self.text[start..self.copy.line_end(at)];
        let Some(length) = rest.find(quotes) else {
            return self.stray_characters(at);
        };
        let end = start + length + self.character_at(start + length).len_utf8();
        let span = Span::new(at, end);
        let message =
            format!("Bear's quotes are straight, as in {straight}a{straight}, not {opener}");
        let literal = format!("{straight}{}{straight}", &rest[..length]);
        let report = Report::new(codes::CURLY_QUOTES, span, message)
            .help("word processors change quotes as you type: use a plain text editor")
            .fix("write straight quotes", span, literal);
        self.reports.add(report);
        self.copy.fill(span, b'0');
        end
    }

    fn underscored_name(&mut self, at: usize) -> usize {
        let span = Span::new(at, self.word_end(at));
        let name = self.source.slice(span);
        if self.reported_names.insert(name) {
            let message = format!(
                "{} is not a name: a name starts with a letter",
                quoted(name)
            );
            self.reports
                .add(Report::new(codes::STRAY_CHARACTER, span, message));
        }
        self.copy.fill(span, b'x');
        span.end as usize
    }

    /// Takes a run of one character as one mistake.
    fn stray_characters(&mut self, at: usize) -> usize {
        let stray = self.character_at(at);
        let end = self.text.len() - self.text[at..].trim_start_matches(stray).len();
        let span = Span::new(at, end);
        let code_point = format!("U+{:04X}", u32::from(stray));
        let name = if stray.is_ascii_graphic() {
            format!("`{stray}`")
        } else if stray.escape_debug().len() > 1 {
            format!("the invisible character {code_point}")
        } else {
            format!("`{stray}` ({code_point})")
        };
        let message = format!("{name} cannot stand outside a text or a comment");
        let report = Report::new(codes::STRAY_CHARACTER, span, message);
        self.report_guess(report.fix("remove it", span, ""));
        self.copy.replace(span, "");
        end
    }
}
