//! Reads a conditional or a loop that has another language's form, such as `Si … Sino … FinSi`.
//! All its lines are one mistake, with one fix where Educativo has an equal.

use super::blocks::Head;
use super::{Parser, Reader, Rule};
use crate::diagnostic::{Report, codes};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{LOOKAHEAD, Stop};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::lang::educativo::syntax::InstructionKind;
use crate::lang::educativo::words::{
    BLOCK_END, DIALECT, LEXICON, OTHERWISE, THEN, is_any_of, starts_phrase,
};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// No longer construct is rewritten, since each of those around it would hold a copy.
const MAX_REWRITTEN: u32 = 20_000;
/// What other languages put between a condition and its block.
const OPENERS: &[&str] = &["entonces", "then", "hacer", "do", ":", "{"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Conditional,
    While,
    Counting,
    TestLast,
    Choice,
}

#[rustfmt::skip]
const FORMS: &[(Form, &[&str])] = &[
    (Form::Conditional, &["si", "if"]),
    (Form::While, &["mientras", "while"]),
    (Form::Counting, &["para", "for", "foreach", "desde"]),
    (Form::TestLast, &["repetir", "repeat", "hacer", "do"]),
    (Form::Choice, &["segun", "según", "switch", "match", "case"]),
];

/// Changes to the source, in order. There are none if its meaning is in doubt.
type Edits = Option<Vec<(Span, String)>>;

impl<'a> Parser<'a> {
    /// The form whose head comes next, if any.
    pub(super) fn foreign_form(&mut self) -> Option<Form> {
        let first = self.peek();
        if starts_phrase(first.text) || matches!(self.memory.upcoming, THEN | OTHERWISE) {
            return None;
        }
        let (form, _) = FORMS.iter().find(|row| is_any_of(first.text, row.1))?;
        let second = self.token_at(first.span.end);
        let is_head = match second.text {
            "(" => *form != Form::TestLast && !self.is_call(),
            ":" => self.token_at(second.span.end).text != "=",
            "{" | "!" | "-" => true,
            _ => second.kind != Kind::Symbol,
        };
        is_head.then_some(*form)
    }

    /// These words are not reserved, so `si (p)` is a call unless a block follows it.
    fn is_call(&mut self) -> bool {
        let start = self.cursor;
        let is_whole = self.phrase(Rule::call, Reader::phrase).is_ok();
        let (margin, meant) = self.line_below();
        let has_block = self.rest().is_empty()
            && self.memory.starts_line
            && margin > self.memory.margin
            && !matches!(meant, OTHERWISE | "finFuncion" | "finProcedimiento" | "FIN");
        self.cursor = start;
        is_whole && !has_block
    }

    pub(super) fn foreign_block(
        &mut self,
        form: Form,
        depth: Depth,
    ) -> Result<InstructionKind, Stop> {
        let (head, word) = (self.head(), self.peek());
        let mut edits = None;
        if matches!(form, Form::Conditional | Form::While) {
            edits = self.foreign_head(form);
        } else {
            self.leave_line_unread();
        }
        self.memory.lost_head = (form == Form::Conditional).then_some(head.margin);
        let has_block = match form {
            Form::Choice => self.skip_block(head),
            _ => self.memory.upcoming == THEN || self.has_block(head),
        };
        let mut blocks = vec![self.block(head, depth)?];
        while form == Form::Conditional
            && self.is_level_with(head)
            && matches!(self.memory.upcoming, THEN | OTHERWISE)
        {
            let edit = self.foreign_branch().filter(|_| self.has_block(head));
            edits = edits.zip(edit).map(|(mut edits, edit)| {
                edits.push(edit);
                edits
            });
            blocks.push(self.block(head, depth)?);
        }
        if self.is_level_with(head) && self.is_at_closer(form) {
            let line = self.whole_line();
            edits.iter_mut().for_each(|e| e.push((line, String::new())));
            self.leave_line_unread();
        } else if !has_block {
            self.memory.lost_closers += 1;
        }
        let report = self.account_of(form, word);
        self.report(self.with_edits(report, edits.filter(|_| has_block)))?;
        Ok(InstructionKind::Unread(blocks))
    }

    fn account_of(&self, form: Form, word: Token) -> Report {
        let lacking = |message: Text| Report::new(codes::FOREIGN_FORM, word.span, message);
        let name = word.text;
        let no_loop = || {
            lacking(text!(
                "Educativo has no `{name}` loop: its only loop is `mientras`",
                name
            ))
        };
        match form {
            Form::Conditional => lacking(text!("a conditional starts with `evaluar`")).help(text!(
                "write `evaluar` and the condition; then `si pasa:`, and perhaps `si no pasa:`, \
                 each with its block indented below it"
            )),
            Form::While => Report {
                fix: None,
                ..DIALECT.wrong_keyword(name, word.span, "mientras")
            }
            .help(text!(
                "write it as in `mientras i <= 10 hacer`, with its block indented below it"
            )),
            Form::Counting => no_loop().help(text!(
                "write `anotar numero i = 1`, then `mientras i <= 10 hacer`, and end its block \
                 with `anotar i = i + 1`"
            )),
            Form::TestLast => no_loop().help(text!(
                "to test after each round, write `anotar bool sigue = aprobado`, then `mientras \
                 sigue hacer`, and end its block by giving `sigue` the condition to go on"
            )),
            Form::Choice => lacking(text!("Educativo has no {written}", written = quoted(name)))
                .help(text!(
                    "write an `evaluar` for each case, in the `si no pasa:` of the one before"
                )),
        }
    }

    fn with_edits(&self, report: Report, edits: Edits) -> Report {
        let Some(edits) = edits else { return report };
        let whole = edits[0].0.to(edits[edits.len() - 1].0);
        if whole.end - whole.start > MAX_REWRITTEN {
            return report;
        }
        report.fix(text!("write"), whole, self.source.edited(whole, edits))
    }

    /// Passes a keyword, its condition and any opener.
    fn foreign_head(&mut self, form: Form) -> Edits {
        let tokens = LEXICON.tokens(self.text, self.cursor.next);
        let tokens: Vec<_> = tokens.take(LOOKAHEAD).collect();
        let is_opener = |token: &Token| is_any_of(token.text, OPENERS);
        let ends = |t: &Token| is_opener(t) || starts_phrase(t.text) || t.kind == Kind::End;
        let Some(end) = tokens.iter().position(ends) else {
            self.leave_line_unread();
            return None;
        };
        let last = tokens[end - usize::from(!is_opener(&tokens[end]))];
        let (span, margin) = (tokens[0].span.to(last.span), self.margin_text());
        let start = 1 + usize::from(end > 2 && is_any_of(tokens[1].text, &["que"]));
        // `crate::mending` puts its operators into Educativo's.
        let condition = tokens[start..end]
            .iter()
            .map(|token| token.span)
            .reduce(Span::to);
        self.move_to(span.end);
        self.advance();
        let condition = self.source.slice(condition?);
        let ours = match form {
            _ if last.text == "{" => return None,
            Form::While => format!("mientras {condition} hacer"),
            _ if self.memory.upcoming == THEN => format!("evaluar {condition}"),
            _ => format!("evaluar {condition}\n{}{THEN}", margin?),
        };
        Some(vec![(span, ours)])
    }

    /// Passes a `sino` or the like. One that has a condition has no equal.
    fn foreign_branch(&mut self) -> Option<(Span, String)> {
        let (first, meant) = (self.peek(), self.memory.upcoming);
        let mut span = first.span;
        let mut next = self.token_at(span.end);
        while is_any_of(next.text, &["no", "pasa", ":"]) {
            span = span.to(next.span);
            next = self.token_at(span.end);
        }
        let is_plain = next.kind == Kind::End || self.text[span.range()].ends_with(':');
        if !is_plain && !starts_phrase(next.text) {
            self.leave_line_unread();
            return None;
        }
        self.move_to(span.end);
        self.advance();
        Some((span, meant.to_owned()))
    }

    fn is_level_with(&self, head: Head) -> bool {
        self.memory.starts_line && self.memory.margin == head.margin
    }

    fn has_block(&self, head: Head) -> bool {
        !self.memory.starts_line || self.memory.margin > head.margin
    }

    /// Passes the lines below a head unread, and says whether there were any.
    fn skip_block(&mut self, head: Head) -> bool {
        let has_block = self.has_block(head);
        while self.has_block(head) && !self.memory.upcoming.is_empty() {
            self.leave_line_unread();
        }
        has_block
    }

    fn is_at_closer(&self, form: Form) -> bool {
        let is_test = is_any_of(self.peek().text, &["hasta", "until", "mientras", "while"])
            && !self.rest().trim_end().ends_with("hacer");
        self.memory.upcoming == BLOCK_END || form == Form::TestLast && is_test
    }
}
