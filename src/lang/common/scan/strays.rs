//! Characters and symbols that a language does not have: those of other languages, and those
//! that a word processor leaves. Each is reported, and mended to what was probably meant.

use super::Scanner;
use crate::diagnostic::{Report, codes};
use crate::lang::common::meanings;
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// How operators are written here and there, and what they mean. The longest come first.
const SPELLINGS: &[(&str, Text)] = &[
    ("!==", meanings::NOT_EQUAL),
    ("=/=", meanings::NOT_EQUAL),
    ("===", meanings::EQUAL),
    ("<=", meanings::AT_MOST),
    ("=<", meanings::AT_MOST),
    ("=>", meanings::AT_LEAST),
    ("!=", meanings::NOT_EQUAL),
    ("<>", meanings::NOT_EQUAL),
    ("=!", meanings::NOT_EQUAL),
    (":=", meanings::ASSIGN),
    ("&&", meanings::AND),
    ("||", meanings::OR),
    ("&", meanings::AND),
    ("|", meanings::OR),
    ("!", meanings::NOT),
    ("¬", meanings::NOT),
    ("≤", meanings::AT_MOST),
    ("≥", meanings::AT_LEAST),
    ("≠", meanings::NOT_EQUAL),
    ("←", meanings::ASSIGN),
    ("×", meanings::TIMES),
    ("÷", meanings::DIVIDED_BY),
    ("−", meanings::MINUS),
    ("–", meanings::MINUS),
    ("—", meanings::MINUS),
];

const DOUBLE_QUOTES: [char; 6] = ['“', '”', '„', '«', '»', '"'];
const SINGLE_QUOTES: [char; 5] = ['‘', '’', '´', '`', '\''];

impl Scanner<'_> {
    /// Reports what starts at `at`, and gives its end.
    pub fn stray(&mut self, at: usize) -> usize {
        let rest = &self.text[at..];
        let spelling = SPELLINGS.iter().find(|row| rest.starts_with(row.0));
        if rest.starts_with(DOUBLE_QUOTES) {
            self.curly_quotes(at, &DOUBLE_QUOTES, '"')
        } else if rest.starts_with(SINGLE_QUOTES) {
            let has_characters = self.dialect.has_characters;
            self.curly_quotes(at, &SINGLE_QUOTES, if has_characters { '\'' } else { '"' })
        } else if rest.starts_with('_') {
            self.underscored_name(at)
        } else if let Some((written, meaning)) = spelling
            && let Some(ours) = self.dialect.operator(meaning)
        {
            self.foreign_operator(at, written, ours, meaning.clone())
        } else {
            self.stray_characters(at)
        }
    }

    /// Reports the operator that is `written` at `at`, and gives its end.
    pub fn foreign_operator(
        &mut self,
        at: usize,
        written: &str,
        ours: &str,
        meaning: Text,
    ) -> usize {
        let span = Span::new(at, at + written.len());
        let (language, symbol) = (self.dialect.name(), ours.trim());
        let message = text!(
            "{language} has no `{written}`: it writes \"{meaning}\" as `{symbol}`",
            language,
            written,
            meaning,
            symbol
        );
        let report = Report::new(codes::FOREIGN_OPERATOR, span, message);
        self.reports
            .add(report.fix(text!("write `{code}`", code = symbol), span, ours));
        // A stand-in has to fit, and only needs to parse alike: `-` is both prefix and infix. One
        // for a wide character would end inside it, where no span may.
        let fits = symbol.len() <= written.len() && !symbol.starts_with(char::is_alphabetic);
        let stand_in = match written.is_ascii() {
            false => "",
            _ if meaning == meanings::NOT_EQUAL => "==",
            _ if fits => symbol,
            _ => "-",
        };
        self.copy.replace(span, stand_in);
        if matches!(stand_in, "" | "-") {
            self.guesses.push(span.start);
        }
        span.end as usize
    }

    /// Takes out the line comment that another language's `opener` starts, and gives its end.
    pub fn foreign_line_comment(&mut self, at: usize, opener: &str, advice: Text) -> usize {
        let (language, ours) = (self.dialect.name(), self.dialect.line_comment);
        let span = Span::new(at, at + opener.len());
        let message = text!(
            "a comment starts with `{ours}` in {language}, not with `{opener}`",
            ours,
            language,
            opener
        );
        let is_spaced = self.text[at + opener.len()..].starts_with(' ');
        let replacement = [ours, if is_spaced { "" } else { " " }].concat();
        let report = Report::new(codes::FOREIGN_COMMENT, span, message);
        self.refuse_line(report.fix(advice, span, replacement))
    }

    /// Takes out the rest of the line from where `report` points, and gives its end.
    pub fn refuse_line(&mut self, report: Report) -> usize {
        let start = report.span.start as usize;
        let end = self.copy.line_end(start);
        if let Some(rest) = self.text[start..end].strip_prefix("#define") {
            let name = end - rest.trim_start().len();
            self.macros.push(Span::new(name, self.word_end(name)));
        }
        self.reports.add(report);
        self.copy.replace(Span::new(start, end), "");
        end
    }

    /// Takes out a `/* … */`, and gives its end. `rewrite` makes a comment of its inside, if it can.
    pub fn foreign_block_comment(
        &mut self,
        at: usize,
        message: Text,
        advice: Text,
        rewrite: impl FnOnce(&str) -> Option<String>,
    ) -> usize {
        let mut report = Report::new(codes::FOREIGN_COMMENT, Span::new(at, at + 2), message);
        let Some((inside, _)) = self.text[at + 2..].split_once("*/") else {
            return self.refuse_line(report);
        };
        let whole = Span::new(at, at + inside.len() + 4);
        if let Some(ours) = rewrite(inside) {
            report = report.fix(advice, whole, ours);
        }
        self.reports.add(report);
        self.copy.replace(whole, "");
        whole.end as usize
    }

    fn curly_quotes(&mut self, at: usize, quotes: &[char], straight: char) -> usize {
        let opener = self.character_at(at);
        let start = at + opener.len_utf8();
        let rest = &self.text[start..self.copy.line_end(at)];
        let Some(length) = rest.find(quotes) else {
            return self.stray_characters(at);
        };
        let end = start + length + self.character_at(start + length).len_utf8();
        let (language, span) = (self.dialect.name(), Span::new(at, end));
        let message = text!(
            "{language}'s quotes are straight, as in {straight}a{straight}, not {opener}",
            language,
            straight,
            opener
        );
        let literal = format!("{straight}{}{straight}", &rest[..length]);
        let report = Report::new(codes::CURLY_QUOTES, span, message)
            .help(text!(
                "word processors change quotes as you type: use a plain text editor"
            ))
            .fix(text!("write straight quotes"), span, literal);
        self.reports.add(report);
        self.copy.fill(span, b'0');
        end
    }

    fn underscored_name(&mut self, at: usize) -> usize {
        let span = Span::new(at, self.word_end(at));
        let name = quoted(self.source.slice(span));
        let message = text!("{name} is not a name: a name starts with a letter", name);
        self.refuse_name(Report::new(codes::STRAY_CHARACTER, span, message))
    }

    /// Takes a run of one character as one mistake.
    pub(super) fn stray_characters(&mut self, at: usize) -> usize {
        let stray = self.character_at(at);
        let end = self.text.len() - self.text[at..].trim_start_matches(stray).len();
        let span = Span::new(at, end);
        let code_point = format!("U+{:04X}", u32::from(stray));
        let name = if stray.is_ascii_graphic() {
            Text::verbatim(format!("`{stray}`"))
        } else if stray.escape_debug().len() > 1 {
            text!("the invisible character {code_point}", code_point)
        } else {
            Text::verbatim(format!("`{stray}` ({code_point})"))
        };
        let message = text!("{name} cannot stand outside a text or a comment", name);
        let report = Report::new(codes::STRAY_CHARACTER, span, message);
        // Most symbols, such as `²` and `√`, were written to mean something.
        let is_idle = stray.escape_debug().len() > 1 || "¿¡$¨".contains(stray);
        self.report_guess(match is_idle {
            true => report.fix(text!("remove it"), span, ""),
            false => report,
        });
        self.copy.replace(span, "");
        end
    }
}
