//! Declarations and functions that are laid out as in C or Rust.

use super::{DECLARATION_FORM, FUNCTION_FORM, Place, Rule, Scene, foreign};
use crate::diagnostic::Report;
use crate::lang::bb::words::{self, MODIFIERS, TYPE_KEYWORDS};
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::Kind;
use crate::source::Span;

impl Scene<'_> {
    pub(super) fn declaration_habit(&self) -> Option<Report> {
        let habits = [
            Self::c_function,
            Self::function_head,
            Self::parameter_form,
            Self::value_after_type,
            Self::size_after_name,
            Self::keyword_before_type,
            Self::variable_form,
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
            let (start, message) = (Span::at(first.span.start), "a function starts with `fn`");
            return Some(foreign(first.span, message).fix("add it", start, "fn "));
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
        }
        let report = foreign(
            first.span,
            "a function starts with `fn`, and its result type comes last",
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
        Some(report.fix("write", self.stretch(0, closer + 1), head))
    }

    /// `fn f() -> int {`, `fn f() int {`, `fn f();`
    fn function_head(&self) -> Option<Report> {
        let found = self.found();
        if self.first().text != "fn" || self.expected != Rule::missing_body {
            return None;
        }
        let follows_parameters = self.previous().text == ")" && !self.starts_line(found);
        Some(match found.text {
            "->" | "=>" => foreign(found.span, "a function's result type follows a `:`").fix(
                "write `:`",
                found.span,
                ":",
            ),
            "&" => foreign(found.span, "only a parameter can be a reference").fix(
                "remove it",
                found.span,
                "",
            ),
            ";" if !self.text[found.span.end as usize..]
                .trim_ascii_start()
                .starts_with('{') =>
            {
                foreign(
                    found.span,
                    "a function needs its body: BB has no prototypes",
                )
                .help(
                    "a function can be called from anywhere in the file, also above its definition",
                )
            }
            _ if follows_parameters && found.kind == Kind::Word && self.next().text == "{" => {
                missing(":", self.gap())
            }
            _ => return None,
        })
    }

    /// `fn f(int n)`, `fn f(n: &int)`, `fn f(void)`
    fn parameter_form(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        if self.first().text != "fn" || self.opener() != Some(2) {
            return None;
        }
        let by_reference = || {
            foreign(
                found.span,
                "a parameter by reference has `&` after its type",
            )
        };
        let ty = match self.expected {
            Rule::missing_name if found.text == "void" && next.text == ")" => {
                let message = "a function with no parameters has nothing between its parentheses";
                return Some(foreign(found.span, message).fix("remove it", found.span, ""));
            }
            Rule::missing_type if matches!(found.text, "&" | "*") => {
                let ty = self.position + 1 + usize::from(next.text == "mut");
                let written = format!("{}&", self.between(ty, ty + 1));
                let is_word = self.token(ty).kind == Kind::Word;
                return is_word.then(|| {
                    by_reference().fix("write", self.stretch(self.position, ty + 1), written)
                });
            }
            Rule::missing_close if found.text == "*" => {
                return Some(by_reference().fix("write `&`", found.span, "&"));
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
            "a parameter has its name first, then `:` and its type",
        );
        let swapped = format!(
            "{}: {}",
            self.between(end - 1, end),
            self.between(ty, end - 1)
        );
        Some(match self.token(end - 1).kind {
            Kind::Word => report.fix("write", self.stretch(ty, end), swapped),
            _ => report,
        })
    }

    /// `var n : int = 1;`
    fn value_after_type(&self) -> Option<Report> {
        let (found, last) = (self.found(), self.tokens.len() - 1);
        let is_at_equals = self.expected == Rule::missing_semicolon && found.text == "=";
        let colon = self
            .find(":")
            .filter(|_| is_at_equals && !self.starts_line(self.previous()))?;
        let report = foreign(
            found.span,
            "the initial value goes before the `:` and the type",
        );
        if self.token(last).text != ";" || last == self.position + 1 {
            return Some(report);
        }
        let swapped = format!(
            " {} : {}",
            self.between(self.position, last),
            self.between(colon + 1, self.position)
        );
        let after_name = Span::at(self.token(colon.checked_sub(1)?).span.end);
        Some(report.fix("write", after_name.to(self.token(last - 1).span), swapped))
    }

    /// `int v[3];`, `var v[3] : int;`, `var v : [int; 3];`
    fn size_after_name(&self) -> Option<Report> {
        let found = self.found();
        let report = foreign(
            found.span,
            "the size of an array follows the type of its elements, as in `int[3]`",
        );
        match self.expected {
            _ if found.text != "[" => return None,
            Rule::missing_type => return Some(report),
            Rule::missing_colon | Rule::missing_semicolon if self.previous().kind == Kind::Word => {
            }
            _ => return None,
        }
        let mut end = self.position;
        while self.token(end).text == "[" {
            end = self.closer(end)? + 1;
        }
        let (name, sizes) = (self.position - 1, self.between(self.position, end));
        Some(
            if self.token(end).text == ":" && self.token(end + 1).kind == Kind::Word {
                let moved = format!(" : {}{sizes}", self.between(end + 1, end + 2));
                report.fix("write", self.stretch(self.position, end + 2), moved)
            } else if name == 1 && self.expected == Rule::missing_semicolon {
                let moved = format!("{}{sizes} {}", self.between(0, 1), self.between(1, 2));
                report.fix("write", self.stretch(0, end), moved)
            } else {
                report
            },
        )
    }

    /// `struct point p;`
    fn keyword_before_type(&self) -> Option<Report> {
        let keyword = self.token(self.position.checked_sub(2)?);
        if self.expected != Rule::missing_body || !TYPE_KEYWORDS.contains(&keyword.text) {
            return None;
        } else if self.position == 2 && self.found().text == ";" {
            let report = foreign(
                self.found().span,
                "a type needs its body: BB has no forward declarations",
            );
            return Some(
                report.help("a type can be used anywhere in the file, also above its definition"),
            );
        } else if self.position == 2
            && (self.starts_line(self.found())
                || matches!(self.next().text, ":" | ",")
                || !matches!(self.token(self.tokens.len() - 1).text, ";" | "{"))
        {
            return None;
        }
        let message = format!(
            "a type is used by its name alone, without `{}`",
            keyword.text
        );
        let until_name = keyword.span.to(Span::at(self.previous().span.start));
        Some(foreign(keyword.span, message).fix("remove it", until_name, ""))
    }

    /// `n : int;`, `var int n;`, `var n : int&;`, `int *p;`
    fn variable_form(&self) -> Option<Report> {
        let (first, found, next) = (self.first(), self.found(), self.next());
        let follows_modifier = MODIFIERS.contains(&self.previous().text);
        let is_unmarked = matches!(
            self.expected,
            Rule::missing_assignment | Rule::missing_definition
        );
        Some(match self.expected {
            _ if is_unmarked
                && first.kind == Kind::Word
                && self.token(1).text == ":"
                && self.token(2).kind == Kind::Word
                && !words::starts_phrase(self.token(2).text) =>
            {
                foreign(
                    first.span,
                    "a declaration with its type last starts with `var`",
                )
                .fix("add it", Span::at(first.span.start), "var ")
            }
            Rule::missing_name
                if follows_modifier
                    && words::built_in_type(found.text).is_some()
                    && next.kind == Kind::Word =>
            {
                let until_type = self.previous().span.to(Span::at(found.span.start));
                foreign(
                    self.previous().span,
                    "a declaration with its type first has no `var`",
                )
                .fix("remove it", until_type, "")
            }
            Rule::missing_type if found.text == "=" && self.previous().text == ":" => foreign(
                self.previous().span.to(found.span),
                "BB has no `:=`, and does not infer types",
            )
            .help(DECLARATION_FORM),
            Rule::missing_semicolon | Rule::missing_name
                if matches!(found.text, "&" | "*") && self.previous().kind == Kind::Word =>
            {
                foreign(
                    found.span,
                    "BB has no pointers, and only a parameter can be a reference",
                )
                .fix("remove it", found.span, "")
            }
            _ => return None,
        })
    }
}
