//! One pass over the characters, before a grammar sees them. It takes out comments, bounds what
//! pest will be given, and reports and mends what is wrong within one token.
//!
//! A language takes its own comments, numbers and operators, and leaves the rest to this module.

mod literals;
mod strays;

use crate::text;
use pest::unicode::{ALPHABETIC, MARK};
use rustc_hash::FxHashSet;

use super::dialect::Dialect;
use super::limits::{self, MAX_INSTRUCTION_TOKENS, MAX_NESTING};
use super::working_copy::WorkingCopy;
use crate::diagnostic::{Report, Reports};
use crate::ir::Comment;
use crate::source::{Source, Span};

/// The source as a grammar reads it.
#[derive(Debug)]
pub struct Scanned {
    /// Comments and all white space but line ends are spaces, and a literal's inside is filler.
    pub text: String,
    pub comments: Vec<Comment>,
    /// Where a mistake was mended by guesswork, in order. A syntax error there is not reported.
    pub guesses: Vec<u32>,
    /// The name of each `#define` that was taken out.
    pub macros: Vec<Span>,
    /// How many more blocks open than close.
    pub open_blocks: i32,
    pub blocks_balance: bool,
}

/// What starts at an offset. Each kind that was taken holds its end.
pub enum Found {
    Token(usize),
    /// White space, a comment, or the end of a phrase: nothing that counts towards a limit.
    Passed(usize),
    /// Nothing of the language's own: a word, a bracket, `;`, a quoted literal or a stray.
    Common,
}

/// A mistake after which the rest of the file cannot be read.
pub type Fatal = Box<Report>;

pub struct Scanner<'a> {
    pub source: &'a Source,
    /// The source's own text.
    pub text: &'a str,
    pub copy: WorkingCopy<'a>,
    pub reports: &'a mut Reports,
    dialect: &'static Dialect,
    guesses: Vec<u32>,
    macros: Vec<Span>,
    /// Malformed names, each of which is reported once.
    reported_names: FxHashSet<&'a str>,
    open_blocks: i32,
    closed_too_many: bool,
    /// These two count from the start of the phrase.
    brackets: u32,
    tokens: u32,
}

/// `own` is asked first about every offset that holds no space. Gives nothing when there is no
/// use in parsing.
pub fn scan<'a>(
    source: &'a Source,
    dialect: &'static Dialect,
    reports: &'a mut Reports,
    mut own: impl FnMut(&mut Scanner<'a>, usize) -> Result<Found, Fatal>,
) -> Option<Scanned> {
    let mut scanner = Scanner {
        source,
        text: source.text(),
        copy: WorkingCopy::new(source),
        reports,
        dialect,
        guesses: Vec::new(),
        macros: Vec::new(),
        reported_names: FxHashSet::default(),
        open_blocks: 0,
        closed_too_many: false,
        brackets: 0,
        tokens: 0,
    };
    let mut at = 0;
    while let Some(&byte) = scanner.copy.bytes().get(at) {
        if byte == b' ' {
            at += 1;
            continue;
        }
        match own(&mut scanner, at).and_then(|found| scanner.take(at, found)) {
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
        macros: scanner.macros,
        open_blocks: scanner.open_blocks,
        blocks_balance: scanner.open_blocks == 0 && !scanner.closed_too_many,
    })
}

impl<'a> Scanner<'a> {
    /// Gives the end of what starts at `at`.
    fn take(&mut self, at: usize, found: Found) -> Result<usize, Fatal> {
        match found {
            Found::Common => self.common(at),
            Found::Passed(end) => Ok(end),
            Found::Token(end) => self.counted(at, end),
        }
    }

    fn common(&mut self, at: usize) -> Result<usize, Fatal> {
        let end = match self.text.as_bytes()[at] {
            b'\n' => return Ok(at + 1),
            b'a'..=b'z' | b'A'..=b'Z' => self.word_end(at),
            byte @ (b';' | b'{' | b'}') => {
                self.end_phrase(i32::from(byte == b'{') - i32::from(byte == b'}'));
                return Ok(at + 1);
            }
            b'(' | b'[' if self.brackets == MAX_NESTING => {
                return Err(limits::too_deep(Span::new(at, at + 1), text!("brackets")).into());
            }
            b'(' | b'[' => {
                self.brackets += 1;
                at + 1
            }
            b')' | b']' => {
                self.brackets = self.brackets.saturating_sub(1);
                at + 1
            }
            b'"' | b'\'' => self.quoted(at),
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
        self.counted(at, end)
    }

    fn counted(&mut self, at: usize, end: usize) -> Result<usize, Fatal> {
        self.tokens += 1;
        if self.tokens > MAX_INSTRUCTION_TOKENS {
            let (what, parts) = (text!("this instruction"), text!("words and symbols"));
            let report = limits::too_long(Span::new(at, end), what, MAX_INSTRUCTION_TOKENS, parts);
            return Err(report.into());
        }
        Ok(end)
    }

    /// Starts the counts of a phrase again. `blocks` is 1 where one opens and -1 where one closes.
    pub fn end_phrase(&mut self, blocks: i32) {
        self.open_blocks += blocks;
        self.closed_too_many |= self.open_blocks < 0;
        (self.brackets, self.tokens) = (0, 0);
    }

    pub fn character_at(&self, at: usize) -> char {
        self.text[at..].chars().next().unwrap_or('\n')
    }

    /// A word goes on with any Unicode letter.
    pub fn word_end(&self, start: usize) -> usize {
        let continues_word = self.dialect.lexicon.continues_word;
        let in_word = |c: char| match c.is_ascii() {
            true => continues_word(c as u8),
            false => ALPHABETIC(c) || MARK(c),
        };
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric();
        let end = start + self.text[start..].bytes().take_while(is_plain).count();
        self.text.len() - self.text[end..].trim_start_matches(in_word).len()
    }

    /// What a stretch of a line holds before any comment that stands apart.
    pub fn without_comment(&self, line: &'a str) -> &'a str {
        let opener = format!(" {} ", self.dialect.line_comment);
        line.split(&opener).next().unwrap_or_default().trim_end()
    }

    /// Reports a mistake whose mending may not be what was meant.
    pub fn report_guess(&mut self, report: Report) {
        self.guesses.push(report.span.start);
        self.reports.add(report);
    }

    /// Turns a word that cannot be a name into one, and reports it the first time.
    pub fn refuse_name(&mut self, report: Report) -> usize {
        let span = report.span;
        if self.reported_names.insert(self.source.slice(span)) {
            self.reports.add(report);
        }
        self.copy.fill(span, b'x');
        span.end as usize
    }
}
