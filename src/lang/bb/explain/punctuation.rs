//! Syntax errors that come from the colons, commas and brackets of another language.

use super::tokens::{is_name, touch};
use super::{Rule, Scene, foreign, range_as_value};
use crate::diagnostic::{Report, codes};
use crate::lang::bb::words::TYPES;
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::tokens::Kind;
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    pub(super) fn punctuation_habit(&self) -> Option<Report> {
        let habits = [Self::colon, Self::comma, Self::comment, Self::foreign_value];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `outer: loop {`, `if done:`
    fn colon(&self) -> Option<Report> {
        let (first, found, next) = (self.first(), self.found(), self.next());
        if found.text != ":" {
            return None;
        } else if self.expected == Rule::missing_assignment
            && matches!(next.text, "loop" | "while" | "for")
        {
            let report = foreign(first.span, text!("BB has no labels"));
            return Some(report.help(text!("to leave several loops, use a bool or `return`")));
        }
        let ends_head =
            self.expected == Rule::missing_body && (first.text != "fn" || self.starts_line(next));
        (ends_head || self.text[..self.gap().start as usize].ends_with("else")).then(|| {
            foreign(found.span, text!("a body follows without a `:`")).help(text!(
                "indentation means nothing in BB: a body stands in `{ }`"
            ))
        })
    }

    /// `int a, int b;`, `3,14`, `v[i, j]`
    fn comma(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let wants_name = self.expected == Rule::missing_name;
        match (previous.text, found.text) {
            (",", ty) if wants_name && TYPES.contains(&ty) && self.first().text != "fn" => {
                let report = foreign(found.span, text!("a declaration has only one type"));
                Some(report.help(text!(
                    "write `int a, b;`, or end the first declaration with `;`"
                )))
            }
            (",", _) if wants_name => decimal_comma(self.source, "double", previous.span.start),
            (_, ",") if self.follows_value() => {
                decimal_comma(self.source, "double", found.span.start)
            }
            (_, "]") if self.expected == Rule::missing_dots => {
                let comma =
                    (self.opener()?..self.position).rfind(|&at| self.token(at).text == ",")?;
                let span = self.token(comma).span;
                let gap = span.to(Span::at(self.token(comma + 1).span.start));
                Some(
                    foreign(span, text!("each dimension has its own brackets")).fix(
                        text!("write"),
                        gap,
                        "][",
                    ),
                )
            }
            _ => None,
        }
    }

    /// `(* a note *)`, `#n = 1;`
    fn comment(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        match found.text {
            _ if self.position > 0 => None,
            "#" => {
                let help = text!(
                    "a comment starts with `//`, and a length or an index cannot be assigned"
                );
                Some(foreign(found.span, text!("an instruction cannot start with `#`")).help(help))
            }
            "(" if next.text == "*" && touch(found, next) => {
                let message = text!("a comment is `/* … */` in BB, not `(* … *)`");
                Some(Report::new(
                    codes::FOREIGN_COMMENT,
                    found.span.to(next.span),
                    message,
                ))
            }
            _ => None,
        }
    }

    /// `{1, 2}`, `point { x: 1 }`, `new point()`, `v.len()`, `grab!()`, `0..3`
    fn foreign_value(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let before = self.token(self.position.wrapping_sub(2)).text;
        let wants_value = self.expected == Rule::missing_value;
        let (span, message, help) = match (previous.text, found.text) {
            ("=", "{" | "[") if wants_value => (
                found.span,
                text!("BB has no lists of values in brackets"),
                text!(
                    "one value fills an array, as in `var v = 7 : int[3];`, and a struct is built as in `point p(1, 2);`"
                ),
            ),
            (_, "{")
                if self.expected == Rule::missing_colon && is_name(previous) && before == "=" =>
            {
                (
                    found.span,
                    text!("a struct takes its values in parentheses, where it is declared"),
                    text!("write it as in `point p(1, 2);`"),
                )
            }
            ("new", _) if found.kind == Kind::Word => (
                previous.span,
                text!("BB has no `new`"),
                text!("a declaration makes its value, as in `point p(1, 2);` or `int[3] v;`"),
            ),
            (_, "(") if before == "." => (
                previous.span,
                text!("BB has no methods"),
                text!("call a function, as in `area(shape)`; the length of `v` is `#v`"),
            ),
            ("grab", "!") => (
                previous.span,
                text!("`grab!` is an instruction, and gives no value"),
                text!("name the variable after it, as in `grab! n;`"),
            ),
            (_, dots) if dots.contains("..") && !wants_value && self.first().text != "for" => {
                return Some(range_as_value(found.span));
            }
            _ => return None,
        };
        Some(foreign(span, message).help(help))
    }
}
