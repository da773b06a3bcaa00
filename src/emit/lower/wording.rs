//! The text of each note, in the source language's own words.

use super::Lowerer;
use super::notes::Note;
use crate::Checks;
use crate::analysis::{Finding, Range};
use crate::ir::{BinaryOp, Expr, ExprKind, Type, Variable, Vocabulary};

const LONGEST_EXCERPT: usize = 40;

impl Lowerer<'_> {
    pub(super) fn wording(&self, note: &Note) -> Option<String> {
        let Vocabulary {
            language,
            array,
            union,
            count_loop,
            ..
        } = self.words;
        Some(match note {
            Note::Index(index) => self.index_wording(index)?,
            Note::Checked(expr) => self.check_wording(expr)?,
            Note::Plain(expr) => self.plain_wording(expr)?,
            Note::Wraps(expr) => format!(
                "{} arithmetic wraps around, where C's overflow is undefined. {}",
                self.words.scalar(&expr.ty),
                match self.facts.ranges.is_safe(expr) {
                    true => "The helper stays because of --checks all.".to_owned(),
                    false => format!(
                        "{} might overflow, so a helper computes it.",
                        self.operation(expr)
                    ),
                }
            ),
            Note::Intrinsic(intrinsic) if intrinsic.note.is_empty() => return None,
            Note::Intrinsic(intrinsic) => intrinsic.note.to_owned(),
            Note::Order(name) => format!(
                "{language} evaluates left to right, and C in any order. Here the order shows, \
                 so `{name}` is computed first."
            ),
            Note::Simultaneous(name) => format!(
                "Every value is computed before the first is stored, so `{name}` keeps one that \
                 a store would disturb."
            ),
            Note::FoundFirst(name) => format!(
                "Every place is found before the first store, so `{name}` keeps an index that a store would disturb."
            ),
            Note::FoundOnce(name) => format!("The place is found once, so `{name}` remembers it."),
            Note::BoundOnce(name) => format!(
                "A {count_loop} evaluates its bounds once, and C's `for` in every round, so \
                 `{name}` holds one."
            ),
            Note::WideCounter(name) => format!(
                "The step after the last round might overflow, and a {count_loop} never wraps, \
                 so `{name}` has 64 bits."
            ),
            Note::Element(name) => {
                format!("`{name}` is each element itself, not a copy, so in C it is a pointer.")
            }
            Note::Length(name) => format!(
                "Every {array} knows its length and a C array parameter does not, so `{name}` \
                 travels with it."
            ),
            Note::Renamed(from, to) => {
                format!("`{from}` is `{to}` here: {}.", self.why_renamed(from))
            }
            Note::Reference(id) => self.reference_wording(&self.program[*id]),
            Note::Record(false) => {
                format!(
                    "A {} is a C struct: each field has bytes of its own.",
                    self.words.record
                )
            }
            Note::Record(true) => {
                format!("A {union} is a C union: its fields share the same bytes.")
            }
            Note::Bytes => format!(
                "Another field of a {union} may have written these bytes, so they are handled \
                 as bytes, which C always allows."
            ),
            Note::Comma => "This part may not be evaluated, so its temporaries are set inside it, \
                            in the order that C's comma gives."
                .to_owned(),
            Note::Constant => {
                "An enum is C's way to name a whole number that can size an array.".to_owned()
            }
            Note::Copies => "The whole value is copied, with everything inside it.".to_owned(),
            Note::Goto => "C's break and continue reach only the innermost loop, so a jump to an \
                           outer one is a goto."
                .to_owned(),
            Note::Heap => "This is too large for the stack, so it lives on the heap until its \
                           block ends."
                .to_owned(),
            Note::HoldsText => "Text from the input is freed once no variable points to it, so \
                                each variable that might is listed while it lives."
                .to_owned(),
            Note::IncludesEnd => format!("A {count_loop} includes its end, so the test is `<=`."),
            Note::KeepsFrame => "This recursion might not end. It keeps a frame for each call, so \
                                 that it would run out of stack instead of looping for ever."
                .to_owned(),
            Note::LateGlobal => {
                "C initialises a global only with a constant, so this one gets its \
                                 value here, before the program starts."
                    .to_owned()
            }
            Note::Main => format!(
                "A C program starts at main, which calls `{}`.",
                self.names.functions[self.program.entry.index()]
            ),
            Note::Owns => {
                "This value owns memory, which is freed on every way out of its block.".to_owned()
            }
            Note::Prototype => "C must see a function declared before a call to it.".to_owned(),
            Note::Reads => format!(
                "{} stops the program on bad input. The two numbers are its line and column, for \
                 the message.",
                self.words.read
            ),
            Note::Rounds => {
                "Each floating-point operation is rounded on its own, and none can fail.".to_owned()
            }
            Note::ShortCircuit => {
                "The right side is evaluated only if the left does not decide.".to_owned()
            }
            Note::StartsAsZero => {
                "A variable starts as zero, or empty, unless it is given a value. C must be told."
                    .to_owned()
            }
            Note::Sweep => {
                "This loop shows nothing while it runs, so a bad index can as well stop \
                            the program before it starts. One check covers every round."
                    .to_owned()
            }
            Note::Writes => format!("{} has a helper for each type of value.", self.words.write),
        })
    }

    fn reference_wording(&self, parameter: &Variable) -> String {
        let (name, words) = (&parameter.name, self.words);
        let kind = match parameter.ty {
            Type::Record(id) if self.program[id].is_union => words.union,
            Type::Record(_) => words.record,
            Type::Owned(_) => words.array,
            _ => {
                let mark = words.reference;
                return format!(
                    "`{mark}` makes `{name}` the caller's own variable, not a copy, so it is a pointer."
                );
            }
        };
        format!("Every {kind} is passed by reference, so `{name}` is a pointer.")
    }

    fn why_renamed(&self, name: &str) -> &'static str {
        if crate::emit::names::spelling(name) != name {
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
            _ if self.is_swept(access) => {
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
            (ExprKind::Within { value, low, high, what }, ty) => {
                let allowed = extent_of(Range::new(*low, *high), ty);
                (format!("It is an error unless {what} {allowed}"), value)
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

    pub(super) fn excerpt(&self, expr: &Expr) -> String {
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
