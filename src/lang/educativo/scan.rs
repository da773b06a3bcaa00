//! What the shared scanner leaves to Educativo: its comments, numbers and operators, and where
//! its lines end. An instruction that goes on below becomes one line of the working copy.

use super::words::{DIALECT, LEXICON, OTHERWISE, THEN, meant_start, starts_phrase};
use crate::diagnostic::{Report, Reports, codes};
use crate::lang::common::scan::{self, Fatal, Found, Scanned, Scanner};
use crate::lang::common::tokens::{Kind, margin_width};
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

pub const NO_SEMICOLON: Text = text!("Educativo has no `;`: an instruction ends with its line");

pub fn scan(source: &Source, reports: &mut Reports) -> Option<Scanned> {
    let mut line = Line::default();
    scan::scan(source, &DIALECT, reports, |scanner, at| {
        line.token(scanner, at)
    })
}

/// What is known of the instruction that is being scanned.
#[derive(Default)]
struct Line {
    /// That of its first line, once it has a token.
    margin: Option<u32>,
    /// It starts with a word that is no keyword, so its `;` or `{` may be part of a larger mistake.
    is_foreign: bool,
    open_brackets: i32,
    /// It ends in an operator or a comma.
    is_unfinished: bool,
    /// It ends in an operand, so a `y` or an `o` that follows is no name.
    ends_in_operand: bool,
    /// How many more functions and procedures it opens than closes.
    definitions: i32,
    /// In the whole file so far. Each was reported, so its `}` need not be.
    open_braces: u32,
}

impl Line {
    fn token(&mut self, scanner: &mut Scanner, at: usize) -> Result<Found, Fatal> {
        let rest = &scanner.text.as_bytes()[at..];
        Ok(Found::Passed(match rest {
            [b'\n', ..] => self.end(scanner, at),
            [b'/', b'/', ..] => scanner.copy.line_comment(at, "//"),
            [b'/', b'*', ..] => {
                let end = scanner.copy.block_comment(at, "/*", "*/")?;
                if scanner.text[at..end].contains('\n') {
                    self.restart(scanner);
                }
                end
            }
            [b'#', ..] => {
                scanner.foreign_line_comment(at, "#", text!("write `{code}`", code = "//"))
            }
            [symbol @ (b';' | b'{' | b'}'), ..] if self.is_foreign => {
                self.open_braces += u32::from(*symbol == b'{');
                self.open_braces = self.open_braces.saturating_sub((*symbol == b'}').into());
                return Ok(Found::Token(at + 1));
            }
            [b';' | b'{' | b'}', ..] => self.foreign_punctuation(scanner, at),
            _ if scanner.character_at(at).is_whitespace() => return Ok(Found::Common),
            _ => return Ok(self.code(scanner, at)),
        }))
    }

    fn code(&mut self, scanner: &mut Scanner, at: usize) -> Found {
        let (source, rest) = (scanner.source, &scanner.text.as_bytes()[at..]);
        let line = || source.slice(source.line_span(source.line(at as u32)));
        if self.margin.is_none() {
            self.margin = Some(margin_width(line()));
            let first = LEXICON.token(scanner.text, at);
            let is_branch = || matches!(meant_start(line(), 0), THEN | OTHERWISE);
            self.is_foreign = first.kind == Kind::Word
                && !starts_phrase(first.text)
                && !(first.text == "si" && is_branch());
        }
        self.open_brackets += i32::from(b"([".contains(&rest[0]));
        self.open_brackets -= i32::from(b")]".contains(&rest[0]));
        self.is_unfinished = b"+-*/<>=,".contains(&rest[0]);
        let follows_operand = self.ends_in_operand;
        self.ends_in_operand = !rest[0].is_ascii_punctuation() || b")]\"".contains(&rest[0]);
        Found::Token(match rest {
            [b'a'..=b'z', ..] => {
                let end = scanner.word_end(at);
                let word = &scanner.text[at..end];
                self.ends_in_operand = !follows_operand && !starts_phrase(word);
                match word {
                    "funcion" | "procedimiento" => self.definitions += 1,
                    "finFuncion" | "finProcedimiento" => self.definitions -= 1,
                    "y" | "o" => self.is_unfinished = follows_operand,
                    "no" | "entre" => (self.is_unfinished, self.ends_in_operand) = (true, false),
                    _ => {}
                }
                end
            }
            [b'0'..=b'9', ..] => number(scanner, at),
            [b'=' | b'!', b'=', b'=', ..]
            | [b'=', b'/', b'=', ..]
            | [b'=', b'<' | b'>', ..]
            | [b'<', b'>', ..] => scanner.stray(at),
            // The last five are no part of Educativo, but the parser can say more about them.
            [symbol, ..] if b"+-*/<>=,:.%^&|!".contains(symbol) => at + 1,
            _ => return Found::Common,
        })
    }

    fn end(&mut self, scanner: &mut Scanner, at: usize) -> usize {
        if self.goes_on(&scanner.text[at + 1..scanner.copy.line_end(at + 1)]) {
            scanner.copy.fill(Span::new(at, at + 1), b' ');
        } else {
            self.restart(scanner);
        }
        at + 1
    }

    /// Whether the line `below` can only be the rest of this instruction.
    fn goes_on(&self, below: &str) -> bool {
        let Some(margin) = self.margin else {
            return false;
        };
        let code = below.trim_start();
        let first = LEXICON.token(code, 0).text;
        let (is_open, is_deeper) = (self.open_brackets > 0, margin_width(below) > margin);
        match first {
            ")" | "]" => is_open,
            "+" => is_deeper,
            "" | "si" | "/" => false,
            _ => is_deeper && (is_open || self.is_unfinished) && !starts_phrase(first),
        }
    }

    fn restart(&mut self, scanner: &mut Scanner) {
        scanner.end_phrase(self.definitions);
        *self = Self {
            open_braces: self.open_braces,
            ..Self::default()
        };
    }

    fn foreign_punctuation(&mut self, scanner: &mut Scanner, at: usize) -> usize {
        let span = Span::new(at, at + 1);
        let report = |message| Report::new(codes::FOREIGN_FORM, span, message);
        match scanner.character_at(at) {
            ';' => {
                let end = scanner.text.len() - scanner.text[at..].trim_start_matches(';').len();
                let span = Span::new(at, end);
                let report = report(NO_SEMICOLON);
                let after = scanner.text[end..].trim_start_matches([' ', '\t']);
                if after.is_empty() || after.starts_with(['\n', '/']) {
                    scanner
                        .reports
                        .add(report.fix(text!("remove it"), span, ""));
                } else {
                    scanner.report_guess(
                        report.help(text!("give each instruction a line of its own")),
                    );
                }
                scanner.copy.replace(span, "");
                return end;
            }
            '}' if self.open_braces > 0 => self.open_braces -= 1,
            brace => {
                self.open_braces += u32::from(brace == '{');
                let help = text!(
                    "a block is the lines indented below its head, and a lista starts `vacia`"
                );
                scanner.report_guess(report(text!("Educativo has no braces")).help(help));
            }
        }
        scanner.copy.replace(span, "");
        at + 1
    }
}

fn number(scanner: &mut Scanner, start: usize) -> usize {
    let end = scanner.digits_end(start);
    let whole_end = match scanner.text.as_bytes()[end..] {
        [b'.', b'0'..=b'9', ..] => scanner.word_end(end + 1),
        _ => scanner.word_end(end),
    };
    let (span, tail) = (Span::new(start, whole_end), &scanner.text[end..whole_end]);
    let (report, may_be_name) = match tail {
        "" | "a" | "y" | "o" | "entre" | "hacer" => return end,
        _ if tail.starts_with('.') => {
            let why = text!("Educativo has only whole numbers");
            (scanner.not_a_number(span, why), false)
        }
        _ => (scanner.name_after_number(span), true),
    };
    scanner.refuse_number(report, may_be_name)
}
