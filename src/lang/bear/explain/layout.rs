//! Bodies that are marked as in Python or PSeInt, by their indentation or by a word that ends them.

use super::forms::foreign;
use crate::diagnostic::Report;
use crate::lang::bear::words::{DIALECT, LEXICON};
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::lang::common::wording::quoted;
use crate::source::{Source, Span};
use crate::text;

/// How far a body is followed, in lines.
const MAX_LINES: usize = 200;
#[rustfmt::skip]
const ENDED: &[&str] = &[
    "si", "mientras", "para", "funcion", "función", "proceso", "subproceso", "algoritmo",
    "subalgoritmo", "procedimiento", "segun", "según", "if", "while", "for",
];

/// The program, as its lines.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub source: &'a Source,
    /// The working copy.
    pub text: &'a str,
}

/// A line that is not blank.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: u32,
    first: Token<'a>,
    /// From its first token to its last.
    code: Span,
    margin: u32,
}

/// A `si` with each `sino` after it, or a loop, with braces around its bodies.
pub struct Braced {
    pub span: Span,
    pub text: String,
    /// Whether a word such as `FinSi` ended it.
    pub was_ended: bool,
}

impl<'a> Layout<'a> {
    /// The `FinSi`, `fin mientras` or `end;` that starts with `first`, if one does.
    pub fn ending(self, first: Token) -> Option<Span> {
        let start = first.text.get(..3)?;
        if !start.eq_ignore_ascii_case("fin") && !start.eq_ignore_ascii_case("end") {
            return None;
        }
        let is_ended = |word: &str| ENDED.contains(&word.to_lowercase().as_str());
        let after = |token: Token| LEXICON.token(self.text, token.span.end as usize);
        let is_below = |token: Token| self.line_of(token) > self.line_of(first);
        let last = match first.text[3..].trim_start_matches('_') {
            "" if is_ended(after(first).text) && !is_below(after(first)) => after(first),
            "" if first.text != "fin" => first,
            ended if is_ended(ended) => first,
            _ => return None,
        };
        let next = after(last);
        match next.text {
            ";" => Some(first.span.to(next.span)),
            "." if after(next).kind == Kind::End => Some(first.span.to(next.span)),
            "}" | "" => Some(first.span.to(last.span)),
            _ => (next.kind == Kind::Word && is_below(next)).then(|| first.span.to(last.span)),
        }
    }

    pub fn foreign_begin(self, begin: Span, end: Option<Span>) -> Report {
        let report = self.foreign_delimiter(begin);
        let Some(end) = end else { return report };
        let (span, was_ended) = (begin.to(end), true);
        let text = self.source.edited(span, [(begin, "{"), (end, "}")]);
        Braced {
            span,
            text,
            was_ended,
        }
        .fix(report)
    }

    fn foreign_delimiter(self, word: Span) -> Report {
        let written = quoted(self.source.slice(word).trim_end_matches([';', '.']));
        foreign(
            word,
            text!(
                "Bear has no {written}: a body goes between `{` and `}`",
                written
            ),
        )
    }

    pub fn foreign_ending(self, ending: Span) -> Report {
        let report = self.foreign_delimiter(ending);
        let own = self.line(self.source.line(ending.start));
        let own = own.filter(|line| line.code.start == ending.start);
        let opening = own.and_then(|line| self.level_above(line));
        let before = self.text[..ending.start as usize].trim_ascii_end();
        let follows_braces = match (own, opening) {
            (Some(_), Some(opening)) => self.code(opening).ends_with('}'),
            _ => before.ends_with('}'),
        };
        match self.braced(ending.start).filter(|braced| braced.was_ended) {
            Some(braced) => braced.fix(report),
            None if follows_braces => {
                let is_alone = own.is_some_and(|line| line.code == ending)
                    && self.source.text()[before.len()..ending.start as usize].trim() == "";
                let start = if is_alone {
                    before.len() as u32
                } else {
                    ending.start
                };
                report.fix(text!("remove it"), Span { start, ..ending }, "")
            }
            None => report,
        }
    }

    /// Trusts the indentation of the `si` or the loop that has a head, a `sino` or its ending on
    /// the line of `offset`.
    pub fn braced(self, offset: u32) -> Option<Braced> {
        let mut head = self.line(self.source.line(offset))?;
        for _ in 0..MAX_LINES {
            if !self.is_else(head) && self.ending(head.first).is_none() {
                break;
            }
            head = self.level_above(head)?;
        }
        let is_if = self.keyword(head) == "si";
        if !is_if && !matches!(&*self.keyword(head), "mientras" | "para" | "oso") {
            let has_arrow = self.code(head).contains("=>");
            if !has_arrow && LEXICON.token(self.text, head.first.span.end as usize).text != ":" {
                return None;
            }
        }
        let (mut edits, mut was_ended) = (Vec::new(), false);
        while edits.len() < MAX_LINES {
            let (last, next) = self.body(head)?;
            let end = head.code.start + self.code(head).trim_end_matches([':', ' ']).len() as u32;
            edits.push((
                Span {
                    start: end,
                    ..head.code
                },
                " {".to_owned(),
            ));
            let next = next.filter(|next| next.margin == head.margin);
            if let Some(otherwise) = next.filter(|&next| is_if && self.is_else(next)) {
                edits.push((Span::at(otherwise.code.start), "} ".to_owned()));
                head = otherwise;
                if !self.code(head).ends_with([';', '{', '}']) {
                    continue;
                }
            } else if let Some(ending) = next.and_then(|next| self.ending(next.first)) {
                edits.push((ending, "}".to_owned()));
                was_ended = true;
            } else {
                let margin = self
                    .source
                    .line_span(head.number)
                    .to(Span::at(head.code.start));
                let margin = self.source.slice(margin);
                let margin = &margin[..margin.len() - margin.trim_start().len()];
                let end = self.source.line_span(last.number).end;
                edits.push((Span::at(end), format!("\n{margin}}}")));
            }
            let span = edits[0].0.to(edits[edits.len() - 1].0);
            let text = self.source.edited(span, edits);
            return Some(Braced {
                span,
                text,
                was_ended,
            });
        }
        None
    }

    /// The last line of the body that is indented under `head`, and the line after it.
    fn body(self, head: Line) -> Option<(Line<'a>, Option<Line<'a>>)> {
        if self.code(head).ends_with([';', '{', '}']) {
            return None;
        }
        let numbers = head.number + 1..=self.source.line(self.text.len() as u32);
        let mut lines = numbers.clone().take(MAX_LINES).filter_map(|n| self.line(n));
        let is_inside = |line: &Line| line.margin > head.margin;
        let mut last = lines
            .next()
            .filter(|line| is_inside(line) && line.first.kind == Kind::Word)?;
        for line in lines {
            if !is_inside(&line) {
                return Some((last, Some(line)));
            }
            last = line;
        }
        (numbers.count() <= MAX_LINES).then_some((last, None))
    }

    /// The nearest line above that is not indented further, if it is level with `line`.
    fn level_above(self, line: Line) -> Option<Line<'a>> {
        let numbers = (1..line.number).rev().take(MAX_LINES);
        let mut above = numbers.filter_map(|number| self.line(number));
        let found = above.find(|above| above.margin <= line.margin)?;
        (found.margin == line.margin).then_some(found)
    }

    fn line(self, number: u32) -> Option<Line<'a>> {
        let whole = self.source.line_span(number);
        let text = self.text.get(..whole.end as usize)?;
        let first = LEXICON.token(text, whole.start as usize);
        (first.kind != Kind::End).then(|| Line {
            number,
            first,
            code: Span::new(first.span.start as usize, text.trim_ascii_end().len()),
            margin: indentation(self.source, whole.start),
        })
    }

    fn line_of(self, token: Token) -> u32 {
        self.source.line(token.span.start)
    }

    fn code(self, line: Line) -> &'a str {
        &self.text[line.code.range()]
    }

    /// The first word of a line, as Bear would write it.
    fn keyword(self, line: Line) -> String {
        let word = line.first.text;
        DIALECT.translation(word).unwrap_or(word).to_lowercase()
    }

    fn is_else(self, line: Line) -> bool {
        self.keyword(line).starts_with("sino") && line.first.text.len() <= "sinosi".len()
    }
}

impl Braced {
    pub fn fix(self, report: Report) -> Report {
        report.fix(text!("put each body in `{ }`"), self.span, self.text)
    }
}
