//! Finds the likely culprit when braces do not balance, by trusting the indentation. It mends the
//! working copy, so that the parser meets the program that was meant and one brace is one error.

use super::tokens::{end_of_previous, indentation};
use crate::diagnostic::{Report, Reports, codes};
use crate::source::{Source, Span};
use crate::text;

/// A line of the working copy that is not blank, without its margins.
#[derive(Clone, Copy)]
struct Line {
    span: Span,
    indentation: u32,
}

/// An opening brace that waits for its partner.
#[derive(Clone, Copy)]
struct Opener {
    at: u32,
    /// That of the line on which its statement starts.
    indentation: u32,
    /// The deepest indentation that lies outside its block. If the next line is level with it
    /// though it is inside, there is none: indentation says nothing.
    outside: Option<u32>,
}

struct Mender<'a> {
    source: &'a Source,
    text: &'a str,
    mended: Vec<u8>,
    reports: &'a mut Reports,
}

/// Gives `text` with its braces mended. Each definition is balanced on its own, and
/// `starts_definition` tells whether a text starts with one. A `}` is left out where it has no room.
pub fn mend(
    source: &Source,
    text: &str,
    starts_definition: fn(&str) -> bool,
    reports: &mut Reports,
) -> String {
    let mut mender = Mender {
        source,
        text,
        mended: text.as_bytes().to_vec(),
        reports,
    };
    for definition in definitions(&lines(source, text), text, starts_definition) {
        mender.balance(definition);
    }
    String::from_utf8(mender.mended).expect("only ASCII is overwritten")
}

/// Whether braces that balance in the whole of `text` only do so because one definition lacks a
/// `}` and a later one has a `}` too many. A definition that is meant to be inside another is told
/// apart by the indented lines that follow it.
pub fn cancel_out(source: &Source, text: &str, starts_definition: fn(&str) -> bool) -> bool {
    let lines = lines(source, text);
    definitions(&lines, text, starts_definition).any(|lines| {
        let margin = lines[0].indentation;
        let outer_goes_on = lines.windows(2).any(|pair| {
            let closes = text[pair[0].span.range()]
                .trim_end_matches(';')
                .ends_with('}');
            closes && pair[0].indentation <= margin && pair[1].indentation > margin
        });
        let is_indented = lines.iter().any(|line| line.indentation > margin);
        surplus(text, lines) < 0 && is_indented && !outer_goes_on
    })
}

fn lines(source: &Source, text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut start = 0;
    for line in text.split('\n') {
        let first = start + line.len() - line.trim_ascii_start().len();
        let span = Span::new(first, first + line.trim_ascii().len());
        if span.start < span.end {
            let indentation = indentation(source, span.start);
            lines.push(Line { span, indentation });
        }
        start += line.len() + 1;
    }
    lines
}

/// Cuts `lines` before each definition that starts at the margin.
fn definitions<'l>(
    lines: &'l [Line],
    text: &str,
    starts_definition: fn(&str) -> bool,
) -> impl Iterator<Item = &'l [Line]> {
    let margin = lines.first().map_or(0, |line| line.indentation);
    lines.chunk_by(move |_, next| {
        next.indentation > margin || !starts_definition(&text[next.span.start as usize..])
    })
}

/// How many more braces open than close.
fn surplus(text: &str, lines: &[Line]) -> i64 {
    let whole = lines[0].span.to(lines[lines.len() - 1].span);
    let count = |brace| text[whole.range()].matches(brace).count() as i64;
    count('{') - count('}')
}

impl Mender<'_> {
    fn balance(&mut self, lines: &[Line]) {
        let whole = lines[0].span.to(lines[lines.len() - 1].span);
        let mut surplus = surplus(self.text, lines);
        let mut open: Vec<Opener> = Vec::new();
        let mut statement_indentation = 0;
        for (index, line) in lines.iter().enumerate() {
            if self.reports.is_full() {
                return;
            }
            let above = index.checked_sub(1).map(|above| &lines[above]);
            if !above.is_some_and(|above| self.goes_on(above, line)) {
                statement_indentation = line.indentation;
            }
            if above.is_some_and(|above| self.ends_statement(above)) {
                while let Some(opener) = open.pop_if(|top| surplus > 0 && self.is_past(line, top)) {
                    self.missing_closer(opener, line.span.start);
                    surplus -= 1;
                }
            }
            let next = lines.get(index + 1);
            for (at, byte) in (line.span.start..).zip(self.text[line.span.range()].bytes()) {
                let is_last = at + 1 == line.span.end;
                if byte == b'{' {
                    let indentation = statement_indentation.min(line.indentation);
                    let outside = match next.filter(|_| is_last) {
                        // A `}` that is lost from the start of a line may leave its space behind.
                        Some(next) if next.indentation > indentation + 1 => Some(indentation + 1),
                        Some(next) if next.indentation <= indentation => None,
                        _ => Some(indentation),
                    };
                    open.push(Opener {
                        at,
                        indentation,
                        outside,
                    });
                } else if byte == b'}' {
                    let is_unmatched = open.last().is_none_or(|top| {
                        let is_deeper = |line: &Line| line.indentation > top.indentation;
                        let is_early = (is_last || is_deeper(line)) && next.is_some_and(is_deeper);
                        surplus < 0 && (is_early || at == line.span.start && is_deeper(line))
                    });
                    if is_unmatched && !self.reports.is_full() {
                        self.unmatched_closer(at, &lines[..=index]);
                        surplus += 1;
                    } else {
                        open.pop();
                    }
                }
            }
        }
        if let Some(&innermost) = open.last() {
            self.missing_closer(innermost, whole.end);
        }
    }

    fn ends_statement(&self, line: &Line) -> bool {
        self.text[line.span.range()].ends_with([';', '{', '}'])
    }

    /// Whether `next` continues `line`: a long statement is broken next to a symbol.
    fn goes_on(&self, line: &Line, next: &Line) -> bool {
        self.text[line.span.range()].ends_with([',', '(', '&', '|', '+', '-', '*', '=', '<', '>'])
            || self.text[next.span.range()].starts_with([')', '&', '|', '+', '-', '*', '='])
    }

    /// Whether a line is indented as if the block of `opener` had ended.
    fn is_past(&self, line: &Line, opener: &Opener) -> bool {
        if self.text[line.span.range()].starts_with('}') {
            line.indentation < opener.indentation
        } else {
            Some(line.indentation) <= opener.outside
        }
    }

    /// Puts a brace in the first free byte of a gap, which must be a whole character of the source.
    fn write_in(&mut self, brace: u8, start: u32, end: u32) {
        let original = self.source.text().as_bytes();
        let is_free =
            |&at: &usize| self.mended[at].is_ascii_whitespace() && original[at].is_ascii();
        if let Some(at) = (start as usize..end as usize).find(is_free) {
            self.mended[at] = brace;
        }
    }

    /// Reports the `}` that belongs before `next`, and writes it in the white space there.
    fn missing_closer(&mut self, opener: Opener, next: u32) {
        let end = end_of_previous(self.text, next);
        self.write_in(b'}', end, next);
        let message = text!("a block is never closed: a `}` is missing");
        let brace = Span::new(opener.at as usize, opener.at as usize + 1);
        let report = Report::new(codes::UNBALANCED_BRACES, Span::at(end), message)
            .label(text!("it seems to end here"))
            .related(brace, text!("this `{` is unclosed"))
            .fix(text!("a block" | "close it"), Span::at(end), " }");
        self.reports.add(report);
    }

    /// The line that should end with the partner of the `}` at `at`, on the last of `lines`.
    fn head_without_opener(&self, at: u32, lines: &[Line]) -> Option<Line> {
        let (closer, above) = lines.split_last()?;
        let start = above
            .iter()
            .rposition(|line| line.indentation <= closer.indentation)?;
        if at != closer.span.start || above[start].indentation != closer.indentation {
            return None;
        }
        let head = *above[start..]
            .chunk_by(|line, next| self.goes_on(line, next))
            .next()?
            .last()?;
        let after = self.mended[head.span.end as usize..].trim_ascii_start();
        (!self.ends_statement(&head) && !after.starts_with(b"{")).then_some(head)
    }

    /// Reports a `}` on the last of `lines`: either it is one too many, or its `{` is missing.
    fn unmatched_closer(&mut self, at: u32, lines: &[Line]) {
        let brace = Span::new(at as usize, at as usize + 1);
        let report = if let Some(head) = self.head_without_opener(at, lines) {
            self.write_in(b'{', head.span.end, at);
            let end = Span::at(head.span.end);
            Report::new(
                codes::UNBALANCED_BRACES,
                end,
                text!("a `{` is missing here"),
            )
            .related(brace, text!("this `}` has nothing to close"))
            .fix(text!("open the block"), end, " {")
        } else {
            self.mended[at as usize] = b' ';
            let message = text!("this `}` has no `{` to close");
            Report::new(codes::UNBALANCED_BRACES, brace, message).fix(text!("remove it"), brace, "")
        };
        self.reports.add(report);
    }
}
