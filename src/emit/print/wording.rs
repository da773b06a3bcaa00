//! The text of each note, in the source language's own words.

use super::Printer;
use crate::analysis::{Finding, Range};
use crate::emit::tree::Note;
use crate::ir::{BinaryOp, Expr, ExprKind, Type};
use crate::locale::{Text, Value};
use crate::{Checks, text};

const LONGEST_EXCERPT: usize = 40;

/// What became of the check of an index.
#[derive(PartialEq)]
enum Verdict {
    Swept,
    KeptForStudy,
    SafeAtAnyLength,
    Safe,
    Checked,
}

impl Printer<'_, '_> {
    pub fn wording(&self, note: &Note) -> Option<String> {
        let text = match *note {
            Note::Rule(rule, id) => {
                let name = id.map_or("", |id| &self.names.variables[id.index()]);
                let entry = &self.names.functions[self.program.entry.index()];
                let names = [("name", name.to_text()), ("entry", entry.to_text())];
                return Some(self.filled(rule, &self.words.values(&names)));
            }
            Note::Index(access) => self.index_wording(access)?,
            Note::Checked(expr) => self.check_wording(expr)?,
            Note::Plain(expr) => self.plain_wording(expr)?,
            Note::Wraps(expr) => {
                let why = match self.facts.ranges.is_safe(expr) {
                    true => text!("The helper stays because of --checks all."),
                    false => text!(
                        "{operation} might overflow, so a helper computes it.",
                        operation = self.operation(expr)
                    ),
                };
                let ty = self.words.scalar(&expr.ty);
                let rule = text!(
                    "{ty} arithmetic wraps around, where C's overflow is undefined.",
                    ty
                );
                Text::joined([rule, why], " ")
            }
        };
        Some(text.spoken(self.options.locale))
    }

    /// A constant sentence of the tree's, with the values that only the printer has.
    pub fn filled(&self, sentence: &Text, values: &[(&str, Text)]) -> String {
        let locale = self.options.locale;
        Text::fill(locale, &sentence.spoken(locale), values)
    }

    pub fn renaming(&self, from: &str, to: &str) -> Text {
        if crate::emit::name::spelling(from) != from {
            text!(
                "`{from}` is `{to}` here: C does not allow that spelling.",
                from,
                to
            )
        } else if self.names.is_reserved(from) {
            text!(
                "`{from}` is `{to}` here: C or its library keeps that name.",
                from,
                to
            )
        } else {
            text!(
                "`{from}` is `{to}` here: in C it would hide, or clash with, something else of \
                 that name.",
                from,
                to
            )
        }
    }

    fn verdict(&self, access: &Expr, array: &Expr) -> Option<Verdict> {
        let Finding {
            is_safe,
            range,
            length,
            ..
        } = self.facts.ranges.finding(access)?;
        let is_open = array.ty.as_array()?.extent.is_none();
        Some(match (self.options.checks, is_safe) {
            (Checks::None, _) => return None,
            _ if self.unit.swept.contains(&std::ptr::from_ref(access)) => Verdict::Swept,
            (Checks::All, true) => Verdict::KeptForStudy,
            (_, true) if is_open && (range.low < 0 || range.high >= length.low) => {
                Verdict::SafeAtAnyLength
            }
            (_, true) => Verdict::Safe,
            (_, false) => Verdict::Checked,
        })
    }

    /// Whether an access needs no check for the plain reason that its index is a small number.
    pub fn is_safe_literal(&self, access: &Expr) -> bool {
        matches!(&access.kind, ExprKind::Index(array, index)
            if matches!(index.kind, ExprKind::Constant(_))
                && self.verdict(access, array) == Some(Verdict::Safe))
    }

    fn index_wording(&self, access: &Expr) -> Option<Text> {
        let ExprKind::Index(array, index) = &access.kind else {
            return None;
        };
        let Finding {
            is_safe,
            range,
            length,
            ..
        } = self.facts.ranges.finding(access)?;
        let (whole, name) = (self.excerpt(access), self.excerpt(index));
        // A front end made it up, as for a loop over the elements.
        if name.is_empty() || index.span == array.span {
            return None;
        }
        let indexes = match &array.ty.as_array()?.extent {
            Some(extent) if extent.first == 0 => {
                text!("the length is {length}", length = extent.length)
            }
            Some(extent) => {
                let last = i64::from(extent.first) + i64::from(extent.length) - 1;
                text!(
                    "the indexes are {first} to {last}",
                    first = extent.first,
                    last
                )
            }
            None if length.low == length.high => {
                text!("the length is {length} in every call", length = length.low)
            }
            None if is_safe => text!("the length is at least {length}", length = length.low),
            None => text!(
                "and the length comes with `{array}`",
                array = self.excerpt(array)
            ),
        };
        let known = match index.kind {
            ExprKind::Constant(_) => text!("the index is {name}", name),
            _ => extent_of(self.subject(index), range, &index.ty),
        };
        Some(match self.verdict(access, array)? {
            Verdict::Swept => text!(
                "`{whole}` was checked before the loop: {known}, {indexes}.",
                whole,
                known,
                indexes
            ),
            Verdict::KeptForStudy => kept_for_study(&whole),
            Verdict::SafeAtAnyLength => text!(
                "`{whole}` needs no check: {name} stays within the indexes of `{array}`, whatever \
                 its length.",
                whole,
                name = self.subject(index),
                array = self.excerpt(array)
            ),
            Verdict::Safe => text!(
                "`{whole}` needs no check: {known}, {indexes}.",
                whole,
                known,
                indexes
            ),
            Verdict::Checked => text!(
                "`{whole}` is checked: {known}, {indexes}.",
                whole,
                known,
                indexes
            ),
        })
    }

    fn check_wording(&self, expr: &Expr) -> Option<Text> {
        let Finding { is_safe, range, .. } = self.facts.ranges.finding(expr)?;
        if is_safe {
            return Some(kept_for_study(&self.excerpt(expr)));
        }
        let (rule, subject) = match (&expr.kind, &expr.ty) {
            (ExprKind::Binary(BinaryOp::Power, _, right), _) => {
                (text!("A negative exponent is an error"), right)
            }
            (ExprKind::Binary(BinaryOp::Divide | BinaryOp::Remainder, _, right), _) => (
                text!(
                    "Dividing by 0 is an error, and C leaves the lowest value divided by -1 \
                     undefined"
                ),
                right,
            ),
            (ExprKind::Binary(_, _, right), _) => (
                text!(
                    "A shift outside the width is an error, and C leaves shifts of negative \
                     numbers open"
                ),
                right,
            ),
            (ExprKind::Within(value, limits), ty) => {
                let allowed =
                    extent_of(limits.what.clone(), Range::new(limits.low, limits.high), ty);
                (text!("It is an error unless {allowed}", allowed), value)
            }
            (ExprKind::Convert(code), Type::Char) => (text!("Only 0 to 127 are characters"), code),
            _ => {
                return Some(text!(
                    "A value that the new type lacks is an error, so a helper converts it."
                ));
            }
        };
        if matches!(subject.kind, ExprKind::Constant(_)) {
            return Some(text!("{rule}, so a helper checks.", rule));
        }
        let known = extent_of(self.subject(subject), range, &subject.ty);
        Some(text!("{rule}. {known}, so a helper checks.", rule, known))
    }

    fn plain_wording(&self, expr: &Expr) -> Option<Text> {
        let (ExprKind::Binary(op, _, right), Checks::Needed) = (&expr.kind, self.options.checks)
        else {
            return None;
        };
        let (range, operation) = (self.facts.ranges.finding(expr)?.range, self.operation(expr));
        Some(match op {
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => return None,
            _ if op.may_fail() && matches!(right.kind, ExprKind::Constant(_)) => {
                text!(
                    "{operation} can neither fail nor overflow, so it is plain C.",
                    operation
                )
            }
            _ if op.may_fail() => {
                let value = self.subject(right);
                let divides = matches!(op, BinaryOp::Divide | BinaryOp::Remainder);
                let known = match divides && (range.low..=range.high).contains(&0) {
                    true => text!("{value} is not 0", value),
                    false => extent_of(value, range, &expr.ty),
                };
                text!(
                    "{operation} cannot fail, so it is plain C: {known}.",
                    operation,
                    known
                )
            }
            _ => {
                let known = extent_of(text!("the result"), range, &expr.ty);
                text!(
                    "{operation} cannot overflow, so it is plain C: {known}.",
                    operation,
                    known
                )
            }
        })
    }

    /// An operation as the subject of a sentence. That of `x++` has no text of its own.
    fn operation(&self, expr: &Expr) -> Text {
        match &expr.kind {
            ExprKind::Binary(_, left, _) if matches!(left.kind, ExprKind::Current) => {
                text!("an operation" | "This")
            }
            _ => Text::verbatim(format!("`{}`", self.excerpt(expr))),
        }
    }

    /// Spanish quotes it, or a name such as `mayor` would read as a word of the sentence.
    fn subject(&self, expr: &Expr) -> Text {
        text!("code in a sentence" | "{code}", code = self.excerpt(expr))
    }

    pub fn excerpt(&self, expr: &Expr) -> String {
        let written = self.source.slice(expr.span);
        let end = written
            .char_indices()
            .nth(LONGEST_EXCERPT)
            .map(|(at, _)| at);
        let words: Vec<&str> = written[..end.unwrap_or(written.len())]
            .split_whitespace()
            .collect();
        let text = words.join(" ");
        format!(
            "{}{}",
            text.trim_end_matches(';'),
            if end.is_some() { "…" } else { "" }
        )
    }
}

fn kept_for_study(whole: &str) -> Text {
    text!("`{whole}` is checked only because of --checks all.", whole)
}

/// A statement of what a range allows a value to be.
fn extent_of(value: Text, Range { low, high }: Range, ty: &Type) -> Text {
    let any = Range::of_type(ty);
    match (low == any.low, high == any.high) {
        _ if low == high => text!("{value} is {only}", value, only = low),
        (true, true) => text!("{value} could be anything", value),
        (true, false) => text!("{value} is at most {high}", value, high),
        (false, true) => text!("{value} is at least {low}", value, low),
        (false, false) => text!("{value} is {low} to {high}", value, low, high),
    }
}
