//! The text of each note, in the source language's own words.

use super::Printer;
use crate::Checks;
use crate::analysis::{Finding, Range};
use crate::emit::tree::Note;
use crate::ir::{BinaryOp, Expr, ExprKind, Type};

const LONGEST_EXCERPT: usize = 40;

impl Printer<'_, '_> {
    pub fn wording(&self, note: &Note) -> Option<String> {
        match *note {
            Note::Rule("", _) => None,
            Note::Rule(rule, id) => {
                let name = id.map_or("", |id| &self.names.variables[id.index()]);
                let entry = &self.names.functions[self.program.entry.index()];
                let rule = self.words.fill_in(rule).replace("{entry}", entry);
                Some(rule.replace("{name}", name))
            }
            Note::Index(access) => self.index_wording(access),
            Note::Checked(expr) => self.check_wording(expr),
            Note::Plain(expr) => self.plain_wording(expr),
            Note::Wraps(expr) => {
                let why = match self.facts.ranges.is_safe(expr) {
                    true => "The helper stays because of --checks all".to_owned(),
                    false => self.operation(expr) + " might overflow, so a helper computes it",
                };
                let ty = self.words.scalar(&expr.ty);
                Some(format!(
                    "{ty} arithmetic wraps around, where C's overflow is undefined. {why}."
                ))
            }
        }
    }

    pub fn why_renamed(&self, name: &str) -> &'static str {
        if crate::emit::name::spelling(name) != name {
            "C does not allow that spelling"
        } else if self.names.is_reserved(name) {
            "C or its library keeps that name"
        } else {
            "in C it would hide, or clash with, something else of that name"
        }
    }

    fn index_wording(&self, access: &Expr) -> Option<String> {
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
        let extent = array.ty.as_array()?.extent.as_ref();
        let indexes = match extent {
            Some(extent) if extent.first == 0 => format!("the length is {}", extent.length),
            Some(extent) => {
                let last = i64::from(extent.first) + i64::from(extent.length) - 1;
                format!("the indexes are {} to {last}", extent.first)
            }
            None if length.low == length.high => {
                format!("the length is {} in every call", length.low)
            }
            None if is_safe => format!("the length is at least {}", length.low),
            None => format!("and the length comes with `{}`", self.excerpt(array)),
        };
        let known = match index.kind {
            ExprKind::Constant(_) => format!("the index is {name}"),
            _ => format!("{name} {}", extent_of(range, &index.ty)),
        };
        Some(match (self.options.checks, is_safe) {
            (Checks::None, _) => return None,
            _ if self.unit.swept.contains(&std::ptr::from_ref(access)) => {
                format!("`{whole}` was checked before the loop: {known}, {indexes}.")
            }
            (Checks::All, true) => format!("`{whole}` is checked only because of --checks all."),
            (_, true) if extent.is_none() && (range.low < 0 || range.high >= length.low) => {
                format!(
                    "`{whole}` needs no check: {name} stays within the indexes of `{}`, whatever its length.",
                    self.excerpt(array)
                )
            }
            (_, true) => format!("`{whole}` needs no check: {known}, {indexes}."),
            (_, false) => format!("`{whole}` is checked: {known}, {indexes}."),
        })
    }

    fn check_wording(&self, expr: &Expr) -> Option<String> {
        let Finding { is_safe, range, .. } = self.facts.ranges.finding(expr)?;
        if is_safe {
            return Some(format!(
                "`{}` is checked only because of --checks all.",
                self.excerpt(expr)
            ));
        }
        let (rule, subject) = match (&expr.kind, &expr.ty) {
            (ExprKind::Binary(BinaryOp::Power, _, right), _) => ("A negative exponent is an error".to_owned(), right),
            (ExprKind::Binary(BinaryOp::Divide | BinaryOp::Remainder, _, right), _) => (
                "Dividing by 0 is an error, and C leaves the lowest value divided by -1 undefined".to_owned(),
                right,
            ),
            (ExprKind::Binary(_, _, right), _) => (
                "A shift outside the width is an error, and C leaves shifts of negative numbers open".to_owned(),
                right,
            ),
            (ExprKind::Within(value, limits), ty) => {
                let allowed = extent_of(Range::new(limits.low, limits.high), ty);
                (format!("It is an error unless {} {allowed}", limits.what), value)
            }
            (ExprKind::Convert(code), Type::Char) => ("Only 0 to 127 are characters".to_owned(), code),
            _ => return Some("A value that the new type lacks is an error, so a helper converts it.".to_owned()),
        };
        if matches!(subject.kind, ExprKind::Constant(_)) {
            return Some(format!("{rule}, so a helper checks."));
        }
        let known = extent_of(range, &subject.ty);
        Some(format!(
            "{rule}. {} {known}, so a helper checks.",
            self.excerpt(subject)
        ))
    }

    fn plain_wording(&self, expr: &Expr) -> Option<String> {
        let (ExprKind::Binary(op, _, right), Checks::Needed) = (&expr.kind, self.options.checks)
        else {
            return None;
        };
        let known = extent_of(self.facts.ranges.finding(expr)?.range, &expr.ty);
        let whole = self.operation(expr);
        Some(match op {
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => return None,
            _ if op.may_fail() && matches!(right.kind, ExprKind::Constant(_)) => {
                format!("{whole} can neither fail nor overflow, so it is plain C.")
            }
            _ if op.may_fail() => {
                format!(
                    "{whole} cannot fail, so it is plain C: {} {known}.",
                    self.excerpt(right)
                )
            }
            _ => format!("{whole} cannot overflow, so it is plain C: the result {known}."),
        })
    }

    /// An operation as the subject of a sentence. That of `x++` has no text of its own.
    fn operation(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Binary(_, left, _) if matches!(left.kind, ExprKind::Current) => {
                "This".to_owned()
            }
            _ => format!("`{}`", self.excerpt(expr)),
        }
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

/// Says what a range allows, after the name of the value.
fn extent_of(Range { low, high }: Range, ty: &Type) -> String {
    let any = Range::of_type(ty);
    match (low == any.low, high == any.high) {
        _ if low == high => format!("is {low}"),
        (true, true) => "could be anything".to_owned(),
        (true, false) => format!("is at most {high}"),
        (false, true) => format!("is at least {low}"),
        (false, false) => format!("is {low} to {high}"),
    }
}
