//! One pass over the characters, before the grammar sees them. It takes out comments, since what
//! `<3` means depends on its neighbours, and reports and mends what is wrong within one token.

mod literals;
mod strays;

use pest::unicode::{ALPHABETIC, MARK};
use rustc_hash::FxHashSet;

use super::words::{self, continues_word};
use crate::diagnostic::{Report, Reports};
use crate::ir::Comment;
use crate::lang::common::limits::{self, MAX_INSTRUCTION_TOKENS, MAX_NESTING};
use crate::lang::common::working_copy::WorkingCopy;
use crate::source::{Source, Span};

/// The source as the grammar reads it.
#[derive(Debug)]
pub struct Scanned {
    pub text: String,
    pub comments: Vec<Comment>,
    /// Where a mistake was mended by guesswork, in order. A syntax error there is not reported.
    pub guesses: Vec<u32>,
    /// Each `<3` that follows an operand and whose comment looks like the rest of the code.
    pub doubtful_hearts: Vec<u32>,
    pub braces_balance: bool,
}

struct Scanner<'a> {
    source: &'a Source,
    text: &'a str,
    copy: WorkingCopy<'a>,
    reports: &'a mut Reports,
    /// The offsets at which `<3` is to be read as a comparison.
    comparisons: &'a [u32],
    guesses: Vec<u32>,
    doubtful_hearts: Vec<u32>,
    /// Malformed names, each of which is reported once.
    reported_names: FxHashSet<&'a str>,
    braces: i32,
    braces_went_negative: bool,
    /// These two count from the last `;` or brace.
    brackets: u32,
    tokens: u32,
}

/// A mistake after which the rest of the file cannot be read.
type Fatal = Box<Report>;

/// Gives nothing when there is no use in parsing.
pub fn scan(source: &Source, comparisons: &[u32], reports: &mut Reports) -> Option<Scanned> {
    let mut scanner = Scanner {
        source,
        text: source.text(),
        copy: WorkingCopy::new(source),
        reports,
        comparisons,
        guesses: Vec::new(),
        doubtful_hearts: Vec::new(),
        reported_names: FxHashSet::default(),
        braces: 0,
        braces_went_negative: false,
        brackets: 0,
        tokens: 0,
    };
    let mut at = 0;
    while let Some(&byte) = scanner.copy.bytes().get(at) {
        if matches!(byte, b' ' | b'\n') {
            at += 1;
            continue;
        }
        match scanner.token(at, byte) {
            Ok(_) if scanner.reports.is_full() => return None,
            Ok(end) => at = end,
            Err(report) => {
                scanner.reports.add(*report);
                return None;
            }
        }
    }
    let (text, comments) = scanner.copy.finish();
    Some(Scanned {
        text,
        comments,
        guesses: scanner.guesses,
        doubtful_hearts: scanner.doubtful_hearts,
        braces_balance: scanner.braces == 0 && !scanner.braces_went_negative,
    })
}

impl Scanner<'_> {
    /// Reads whatever starts with `byte`, and gives its end.
    fn token(&mut self, at: usize, byte: u8) -> Result<usize, Fatal> {
        let rest = &self.text.as_bytes()[at..];
        let end = match rest {
            [b'a'..=b'z' | b'A'..=b'Z', ..] => self.word_end(at),
            [b';' | b'{' | b'}', ..] => {
                self.braces += i32::from(byte == b'{') - i32::from(byte == b'}');
                self.braces_went_negative |= self.braces < 0;
                (self.brackets, self.tokens) = (0, 0);
                return Ok(at + 1);
            }
            [b'(' | b'[', ..] if self.brackets == MAX_NESTING => {
                return Err(limits::too_deep(Span::new(at, at + 1), "brackets").into());
            }
            [b'(' | b'[', ..] => {
                self.brackets += 1;
                at + 1
            }
            [b')' | b']', ..] => {
                self.brackets = self.brackets.saturating_sub(1);
                at + 1
            }
            [b'0'..=b'9', ..] => self.number(at),
            [b'.', b'0'..=b'9', ..] if self.operand_end(at).is_none() => self.number(at),
            [b'"' | b'\'', ..] => self.quoted(at),
            [b'-', b'-', b'<', b'3', ..] => return self.copy.block_comment(at, "--<3", "<3->"),
            [b'<', b'3', ..] if !self.compares(at) => return Ok(self.heart_comment(at)),
            [b'=', b'/', b'=', ..] => at + 3,
            [b'=', b'=', b'=', ..] | [b'=', b'!', b' ', ..] | [b'<', b'=' | b'>', ..] => {
                self.stray(at)
            }
            [b'&', b'&', ..] | [b'|', b'|', ..] | [b'/', b'/' | b'*', ..] => self.stray(at),
            [b'=', b'<' | b'=' | b'>', ..] | [b'>', b'=', ..] => at + 2,
            [
                b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'=' | b'&' | b'|',
                ..,
            ]
            | [b',' | b'.' | b':' | b'?' | b'^', ..] => at + 1,
            _ => match self.character_at(at) {
                space if space.is_whitespace() || space == '\u{feff}' => {
                    let end = at + space.len_utf8();
                    self.copy.replace(Span::new(at, end), "");
                    return Ok(end);
                }
                letter if ALPHABETIC(letter) => self.word_end(at),
                _ => self.stray(at),
            },
        };
        self.tokens += 1;
        if self.tokens > MAX_INSTRUCTION_TOKENS {
            let (what, parts) = ("this instruction", "words and symbols");
            let report = limits::too_long(Span::new(at, end), what, MAX_INSTRUCTION_TOKENS, parts);
            return Err(report.into());
        }
        Ok(end)
    }

    fn character_at(&self, at: usize) -> char {
        self.text[at..].chars().next().unwrap_or('\n')
    }

    fn word_end(&self, start: usize) -> usize {
        let bytes = &self.text.as_bytes()[start..];
        let ascii = bytes
            .iter()
            .take_while(|byte| byte.is_ascii() && continues_word(**byte));
        let end = start + ascii.count();
        let in_word = |c: char| match c.is_ascii() {
            true => continues_word(c as u8),
            false => ALPHABETIC(c) || MARK(c),
        };
        self.text.len() - self.text[end..].trim_start_matches(in_word).len()
    }

    /// The end of the operand that comes just before `at` on its line, if one does.
    fn operand_end(&self, at: usize) -> Option<usize> {
        let before = &self.copy.bytes()[..at];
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
    fn compares(&self, at: usize) -> bool {
        let number_goes_on = matches!(
            self.text.as_bytes()[at + 2..],
            [b'0'..=b'9', ..]
                | [b'.' | b'e', b'0'..=b'9', ..]
                | [b'e', b'+' | b'-', b'0'..=b'9', ..]
        );
        self.operand_end(at).is_some_and(|end| {
            end == at || number_goes_on || self.comparisons.binary_search(&(at as u32)).is_ok()
        })
    }

    fn heart_comment(&mut self, at: usize) -> usize {
        let follows_operand = self.operand_end(at).is_some();
        let end = self.copy.line_comment(at, "<3");
        if follows_operand && looks_like_code(&self.text[at + 2..end]) {
            self.doubtful_hearts.push(at as u32);
        }
        end
    }

    /// Reports a mistake whose mending may not be what was meant.
    fn report_guess(&mut self, report: Report) {
        self.guesses.push(report.span.start);
        self.reports.add(report);
    }
}

/// Whether a comment could be what is left of an instruction after `x < 3`.
fn looks_like_code(comment: &str) -> bool {
    let code = comment.split(" <3 ").next().unwrap_or_default().trim();
    code.starts_with([')', ']', '{', ';', ',', '&', '|', '?'])
        || code.ends_with([';', '{', '}'])
        || code.starts_with("entonces")
        || code == "hacer"
}
