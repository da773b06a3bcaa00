//! Reads a conditional or a loop that has another language's form, such as `Si … Sino … FinSi`.
//! All its parts are one mistake. Its fix keeps each body whole, as the indentation shows it.

use super::Parser;
use super::heads::{ForeignHead, needless_opener};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::syntax::Body;
use crate::lang::bitiondo::words::{DIALECT, LEXICON, has_no, is_any_of, is_foreign_closer};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{LOOKAHEAD, Stop};
use crate::lang::common::tokens::{Token, indentation};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// No longer construct is rewritten, since each of those around it would hold a copy.
const MAX_REWRITTEN: u32 = 20_000;

const FORMS: Text = text!(
    "the forms are `if (c) … else …`, `while (c) do …` and `repeat … while (c);`, \
     and a body of several instructions goes between `begin` and `end`"
);

/// What is foreign in the construct that is being read.
pub struct Rewrite {
    /// Where the construct starts.
    start: u32,
    /// About the first foreign part.
    report: Option<Report>,
    edits: Vec<(Span, String)>,
    is_doubtful: bool,
}

impl Rewrite {
    pub fn new(start: u32) -> Self {
        Self {
            start,
            report: None,
            edits: Vec::new(),
            is_doubtful: false,
        }
    }

    pub fn is_open(&self) -> bool {
        self.report.is_some()
    }

    pub fn note(&mut self, report: Report, span: Span, ours: impl Into<String>) {
        self.report.get_or_insert(report);
        self.edits.push((span, ours.into()));
    }
}

impl<'a> Parser<'a> {
    pub(super) fn pass_foreign_head(&mut self, head: ForeignHead, rewrite: &mut Rewrite) {
        let first = self.peek();
        self.move_to(head.span.end);
        self.leave_phrase_unread(first);
        rewrite.is_doubtful |=
            head.ours.is_none() || self.has_guess(head.span.start, head.span.end);
        rewrite.note(head.report, head.span, head.ours.unwrap_or_default());
    }

    /// Passes `else` or what was meant as it, with any opener. Says whether it was foreign.
    pub(super) fn pass_else(&mut self, rewrite: &mut Rewrite) -> bool {
        let word = self.peek();
        let opener = self
            .opener_at(word.span.end)
            .filter(|opener| opener.text != "do");
        let span = word.span.to(opener.unwrap_or(word).span);
        self.move_to(span.end);
        let report = match opener {
            _ if word.text != "else" => DIALECT.wrong_keyword(word.text, word.span, "else"),
            Some(opener) => needless_opener(opener),
            None if self.peek().text == "(" => {
                let report = Report::new(
                    codes::FOREIGN_FORM,
                    self.peek().span,
                    text!("`else` takes no condition"),
                );
                if let Some(condition) = self.translated(span.end) {
                    self.move_to(condition.span.end);
                }
                rewrite.note(
                    report.help(text!("for one more test, write `else if`")),
                    span,
                    "else if",
                );
                return true;
            }
            None => return false,
        };
        rewrite.note(report, span, "else");
        true
    }

    /// Whether an `else` that comes next can be that of the construct.
    pub(super) fn may_go_on(&self, rewrite: &Rewrite) -> bool {
        !rewrite.is_open() && self.memory.foreign_bodies == 0
            || !self.starts_line()
            || self.margin() >= indentation(self.source, rewrite.start)
    }

    fn margin(&self) -> u32 {
        indentation(self.source, self.cursor.next as u32)
    }

    /// The body after a foreign head.
    pub(super) fn foreign_body(
        &mut self,
        depth: Depth,
        rewrite: &mut Rewrite,
    ) -> Result<Body, Stop> {
        let (head_end, is_below) = (self.gap(), self.starts_line());
        let line = self.source.line_span(self.source.line(head_end.start));
        let rest = LEXICON.tokens(&self.text[..line.end as usize], head_end.start as usize);
        let takes_line = self.has_just_read(':')
            || rest
                .take(LOOKAHEAD)
                .any(|token| is_foreign_closer(token.text));
        if DIALECT.openers.contains(&self.upcoming()) {
            return self.body(depth);
        } else if is_below && self.margin() <= indentation(self.source, rewrite.start) {
            self.memory.lost_closers += u32::from(!rewrite.is_doubtful);
            rewrite.is_doubtful = true;
            return if self.lost_the_body() {
                Ok(Body::default())
            } else {
                self.body(depth)
            };
        }
        let mut body = Body {
            instructions: Vec::new(),
            span: head_end,
        };
        let first = self.peek().span;
        let inner = self.within_limit(depth.inside(first))?;
        let mut count = 0;
        if !is_below && !self.lost_the_body() {
            body.instructions.extend(self.instruction(inner)?);
            count += 1;
        }
        self.memory.foreign_bodies += 1;
        count += self.more_instructions(&mut body, inner, rewrite, is_below || takes_line)?;
        self.memory.foreign_bodies -= 1;
        if is_below || count > 1 {
            self.enclose(head_end, rewrite);
        }
        Ok(body)
    }

    /// Adds those that are indented below the construct, and with `takes_line` those on the same
    /// line too. Says how many they are.
    pub(super) fn more_instructions(
        &mut self,
        body: &mut Body,
        depth: Depth,
        rewrite: &Rewrite,
        takes_line: bool,
    ) -> Result<usize, Stop> {
        let mut count = 0;
        loop {
            let is_inside = match self.starts_line() {
                true => self.margin() > indentation(self.source, rewrite.start),
                false => takes_line,
            };
            if !is_inside
                || matches!(self.upcoming(), "" | "end" | "}" | "else" | "else if")
                || self.closer().is_some()
            {
                body.span = self.span_from(body.span.start);
                return Ok(count);
            }
            body.instructions.extend(self.instruction(depth)?);
            count += 1;
        }
    }

    /// Puts `begin` and `end` around what has been read since `start`.
    pub(super) fn enclose(&self, start: Span, rewrite: &mut Rewrite) {
        let line_of = |offset| self.source.line_span(self.source.line(offset));
        rewrite.edits.push((start, " begin".to_owned()));
        rewrite.edits.push(if self.starts_line() {
            let head = self.source.slice(line_of(rewrite.start));
            let margin = &head[..head.len() - head.trim_start().len()];
            (
                Span::at(line_of(self.gap().end).end),
                format!("\n{margin}end"),
            )
        } else {
            (self.gap(), " end".to_owned())
        });
    }

    /// The `FinSi`, `fin si` or `endif` that comes next, with any `;`.
    pub(super) fn closer(&self) -> Option<Span> {
        let first = self.peek();
        let second = self.token_at(first.span.end);
        let is_spare = first.text == "end" && self.memory.open_blocks < 0;
        let line_end = self
            .source
            .line_span(self.source.line(first.span.start))
            .end;
        let ends_line = |token: Token| {
            let next = self.token_at(token.span.end);
            token.span.end <= line_end
                && (matches!(next.text, ";" | "") || next.span.start > line_end)
        };
        let last = if (is_spare || is_any_of(first.text, &["fin"]))
            && is_any_of(
                second.text,
                &["si", "mientras", "para", "if", "while", "for"],
            )
            && ends_line(second)
        {
            second
        } else if is_spare || is_foreign_closer(first.text) && !matches!(second.text, "=" | "[") {
            first
        } else {
            return None;
        };
        let end = self.after(last.span.end, &[";"]).unwrap_or(last.span.end);
        Some(first.span.to(Span::at(end)))
    }

    /// A closer that no foreign head has taken.
    pub(super) fn stray_closer(&mut self, closer: Span) -> Result<(), Stop> {
        self.move_to(closer.end);
        if let Some(fewer) = self.memory.lost_closers.checked_sub(1) {
            self.memory.lost_closers = fewer;
            return self.leave_unreported();
        }
        let written = self.source.slice(closer).trim_end_matches(';');
        let message = text!(
            "Bitiondo has no `{written}`: an `if` or a loop ends with its one instruction",
            written
        );
        let report = Report::new(codes::FOREIGN_FORM, closer, message);
        self.report(report.help(text!(
            "remove it, and put a body of several between `begin` and `end`"
        )))
    }

    /// Passes an `until` and its condition, if they come next.
    pub(super) fn pass_until(&mut self, rewrite: &mut Rewrite) -> bool {
        let word = self.peek();
        if !self.is_at_until() {
            return false;
        }
        let report = Report::new(codes::FOREIGN_FORM, word.span, has_no(word.text))
            .help(text!("write `while`, with the opposite condition"));
        let start = self.after(word.span.end, &["que"]).unwrap_or(word.span.end);
        let condition = self.translated(start);
        let end = condition
            .as_ref()
            .map_or(start, |condition| condition.span.end);
        self.move_to(end);
        let is_whole = self.eat(";") || self.starts_line();
        let ours = match condition.filter(|_| is_whole) {
            Some(condition) if condition.is_enclosed => format!("while (!{});", condition.text),
            Some(condition) => format!("while (!({}));", condition.text),
            None => {
                self.skip_phrase(word, word.span.end, false);
                rewrite.is_doubtful = true;
                String::new()
            }
        };
        // It says more than that `Repetir` is a foreign word.
        rewrite.report = None;
        rewrite.note(report, self.span_from(word.span.start), ours);
        true
    }

    pub(super) fn is_at_until(&self) -> bool {
        let word = self.peek();
        is_any_of(word.text, &["until", "hasta"])
            && !matches!(self.token_at(word.span.end).text, "=" | "[")
    }

    /// Ends the construct with any closer, and reports it if it was foreign.
    pub(super) fn finish(&mut self, mut rewrite: Rewrite) -> Result<(), Stop> {
        let Some(mut report) = rewrite.report.clone() else {
            return Ok(());
        };
        if let Some(closer) = self.closer().filter(|_| self.may_go_on(&rewrite)) {
            let line = self.source.line_span(self.source.line(closer.start));
            let start = if self.starts_line() {
                Span::at(line.start - 1)
            } else {
                self.gap()
            };
            self.memory.open_blocks += i32::from(self.peek().text == "end");
            rewrite.edits.push((start.to(closer), String::new()));
            self.move_to(closer.end);
        }
        // Once mended, it would take the `else` of an outer `if`.
        rewrite.is_doubtful |= self.memory.foreign_bodies == 0
            && self.peek().text == "else"
            && !self.may_go_on(&rewrite);
        let whole = rewrite.edits[0]
            .0
            .to(rewrite.edits[rewrite.edits.len() - 1].0);
        report.fix = None;
        if rewrite.edits.len() > 1 || rewrite.is_doubtful {
            report.help.get_or_insert(FORMS);
        }
        if rewrite.is_doubtful || whole.end - whole.start > MAX_REWRITTEN {
            return self.report(report);
        }
        self.report(report.fix(
            text!("write"),
            whole,
            self.source.edited(whole, rewrite.edits),
        ))
    }
}
