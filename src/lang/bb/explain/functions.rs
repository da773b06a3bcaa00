//! The heads of functions that are laid out as in C, Rust or Pascal.

use super::{FUNCTION_FORM, Place, Rule, Scene, foreign};
use crate::diagnostic::Report;
use crate::lang::bb::words;
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::Kind;
use crate::source::Span;
use crate::text;

fn by_reference(mark: Span) -> Report {
    foreign(
        mark,
        text!("a parameter by reference has `&` after its type"),
    )
}

fn prototype(semicolon: Span) -> Report {
    foreign(
        semicolon,
        text!("a function needs its body: BB has no prototypes"),
    )
    .help(text!(
        "a function can be called from anywhere in the file, also above its definition"
    ))
}

impl Scene<'_> {
    pub(super) fn function_habit(&self) -> Option<Report> {
        let habits = [
            Self::c_function,
            Self::function_head,
            Self::marked_parameter,
            Self::parameter_form,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `int twice(int n) {`, `twice(n: int) {`
    fn c_function(&self) -> Option<Report> {
        let (first, name) = (self.first(), self.token(1));
        if self.place != Place::File || first.kind != Kind::Word || words::starts_phrase(first.text)
        {
            return None;
        } else if name.text == "(" && matches!(self.token(self.closer(1)? + 1).text, "{" | ":") {
            let (start, message) = (
                Span::at(first.span.start),
                text!("a function starts with `fn`"),
            );
            return Some(foreign(first.span, message).fix(text!("add it"), start, "fn "));
        }
        let closer = self
            .closer(2)
            .filter(|_| name.kind == Kind::Word && self.token(2).text == "(")?;
        let inside = &self.tokens[3..closer];
        let has_type = inside
            .first()
            .is_some_and(|token| words::built_in_type(token.text).is_some());
        if self.token(closer + 1).text != "{" && !has_type {
            return None;
        } else if self.token(closer + 1).text == ";" {
            return Some(prototype(self.token(closer + 1).span));
        }
        let report = foreign(
            first.span,
            text!("a function starts with `fn`, and its result type comes last"),
        );
        let mut parameters = Vec::new();
        for parameter in inside.split(|token| token.text == ",") {
            let words: Vec<_> = parameter
                .iter()
                .map(|token| self.source.slice(token.span))
                .collect();
            match words[..] {
                [] | ["void"] => {}
                [ty, name] | [name, ":", ty] => parameters.push(format!("{name}: {ty}")),
                _ => return Some(report.help(FUNCTION_FORM)),
            }
        }
        let mut head = format!("fn {}({})", self.between(1, 2), parameters.join(", "));
        if first.text != "void" {
            head += &format!(" : {}", self.between(0, 1));
        }
        Some(report.fix(text!("write"), self.stretch(0, closer + 1), head))
    }

    /// `fn f() -> int {`, `fn f() int {`, `fn f();`
    fn function_head(&self) -> Option<Report> {
        let found = self.found();
        if self.first().text == "fn" && self.position == 1 && self.next().kind == Kind::Word {
            return Some(foreign(
                found.span,
                text!("a function's result type comes after its parameters"),
            ));
        } else if self.first().text != "fn" || self.expected != Rule::missing_body {
            return None;
        }
        let follows_parameters = self.previous().text == ")" && !self.starts_line(found);
        Some(match found.text {
            "->" | "=>" => foreign(found.span, text!("a function's result type follows a `:`"))
                .fix(text!("write `{code}`", code = ":"), found.span, ":"),
            "&" => foreign(found.span, text!("only a parameter can be a reference")).fix(
                text!("remove it"),
                found.span,
                "",
            ),
            ";" if !self.text[found.span.end as usize..]
                .trim_ascii_start()
                .starts_with('{') =>
            {
                prototype(found.span)
            }
            _ if follows_parameters && found.kind == Kind::Word && self.next().text == "{" => {
                missing(":", self.gap())
            }
            _ => return None,
        })
    }

    /// `fn f(var n: int)`, `fn f(&n: int)`, `fn f(mut n: int)`
    fn marked_parameter(&self) -> Option<Report> {
        let at = self.position - usize::from(self.previous().text == "mut");
        let mark = self.token(at);
        if self.first().text != "fn" || self.opener() != Some(2) || self.token(at + 2).text != ":" {
            return None;
        }
        let end = (at + 3..self.tokens.len())
            .find(|&end| matches!(self.token(end).text, "," | ")" | ";"))?;
        let (whole, plain) = (self.stretch(at, end), self.between(at + 1, end));
        match mark.text {
            "mut" => Some(
                foreign(
                    mark.span,
                    text!("BB has no `mut`: a function may change its parameters"),
                )
                .fix(text!("remove it"), whole, plain),
            ),
            "var" | "&" => {
                Some(by_reference(mark.span).fix(text!("write"), whole, format!("{plain}&")))
            }
            _ => None,
        }
    }

    /// `fn f(int n)`, `fn f(n: &int)`, `fn f(void)`
    fn parameter_form(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        if self.first().text != "fn" || self.opener() != Some(2) {
            return None;
        }
        let ty = match self.expected {
            Rule::missing_name if found.text == "void" && next.text == ")" => {
                let message =
                    text!("a function with no parameters has nothing between its parentheses");
                return Some(foreign(found.span, message).fix(text!("remove it"), found.span, ""));
            }
            Rule::missing_type if matches!(found.text, "&" | "*") => {
                let ty = self.position + 1 + usize::from(next.text == "mut");
                let written = format!("{}&", self.between(ty, ty + 1));
                let is_word = self.token(ty).kind == Kind::Word;
                return is_word.then(|| {
                    by_reference(found.span).fix(
                        text!("write"),
                        self.stretch(self.position, ty + 1),
                        written,
                    )
                });
            }
            Rule::missing_close if found.text == "*" => {
                return Some(by_reference(found.span).fix(
                    text!("write `{code}`", code = "&"),
                    found.span,
                    "&",
                ));
            }
            Rule::missing_name if words::built_in_type(found.text).is_some() => self.position,
            Rule::missing_colon if !words::is_reserved(found.text) => self.position - 1,
            _ => return None,
        };
        let end = (ty..self.tokens.len())
            .find(|&at| matches!(self.token(at).text, "," | ")" | "=" | ":"))?;
        if end < ty + 2 || self.token(end).text == ":" {
            return None;
        }
        let report = foreign(
            self.stretch(ty, end),
            text!("a parameter has its name first, then `:` and its type"),
        );
        let swapped = format!(
            "{}: {}",
            self.between(end - 1, end),
            self.between(ty, end - 1)
        );
        Some(match self.token(end - 1).kind {
            Kind::Word => report.fix(text!("write"), self.stretch(ty, end), swapped),
            _ => report,
        })
    }
}
