//! Heads of functions that are laid out as in another language.

use super::forms::{foreign, our_type};
use super::{Place, Rule, SEARCHED, Scene, is_definition};
use crate::diagnostic::Report;
use crate::lang::bear::words::{self, DIALECT, ENTRY, TYPES};
use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

#[rustfmt::skip]
pub fn is_function_word(word: &str) -> bool {
    matches!(
        &*word.to_lowercase(),
        "def" | "fn" | "func" | "function" | "funcion" | "función" | "procedure" | "procedimiento"
            | "subproceso"
    )
}

pub(super) const FUNCTION_FORM: Text = text!("a function is `name(parameters) => type { … }`");

impl Scene<'_> {
    /// `polar doble(polar n) {`, `def doble(n):`
    pub(super) fn type_before_function(&self) -> Option<Report> {
        let (first, name) = (self.first(), self.token(1));
        let is_head =
            first.kind == Kind::Word && name.kind == Kind::Word && self.token(2).text == "(";
        if !is_head || self.position > 2 || self.place != Place::File {
            return None;
        }
        let closer = self.closer(2)?;
        let is_keyword = is_function_word(first.text);
        let report = foreign(
            first.span,
            match is_keyword {
                true => text!(
                    "a function starts with its name: Bear has no `{word}`",
                    word = first.text
                ),
                false => {
                    text!("a function's result type goes after its parameters, behind `=>`")
                }
            },
        );
        if self.token(closer + 1).text == "=>" {
            return Some(report.fix(
                text!("remove it"),
                first.span.to(Span::at(name.span.start)),
                "",
            ));
        }
        if is_keyword && (self.gives_value() || self.token(closer + 1).text == "->") {
            return Some(report.help(FUNCTION_FORM));
        }
        let head = if matches!(name.text, "main" | ENTRY) {
            "oso() => extinto".to_owned()
        } else {
            let result = if is_keyword {
                "extinto"
            } else {
                our_type(first.text)
            };
            format!(
                "{} => {result}",
                self.with_our_types(1, closer + 1)
                    .replace("(extinto)", "()")
            )
        };
        Some(report.fix(text!("write"), first.span.to(self.token(closer).span), head))
    }

    /// Like `between`, with Bear's name for the type of each parameter.
    fn with_our_types(&self, first: usize, end: usize) -> String {
        let pairs = self.tokens[first..end].windows(2);
        let types =
            pairs.filter(|pair| matches!(pair[0].text, "(" | ",") && pair[1].kind == Kind::Word);
        let edits = types.map(|pair| (pair[1].span, our_type(self.source.slice(pair[1].span))));
        let whole = self.token(first).span.to(self.token(end - 1).span);
        self.source.edited(whole, edits)
    }

    /// Whether the function that starts here seems to return a value.
    fn gives_value(&self) -> bool {
        let after = |token: Token| words::LEXICON.tokens(self.text, token.span.end as usize);
        let mut depth = 0;
        let mut body = after(self.first()).take(SEARCHED).take_while(|token| {
            let from_here = words::LEXICON.tokens(self.text, token.span.start as usize);
            depth += i32::from(token.text == "{") - i32::from(token.text == "}");
            depth > 0
                || token.text != "}" && !is_function_word(token.text) && !is_definition(from_here)
        });
        body.any(|token| {
            DIALECT.translation(token.text).unwrap_or(token.text) == "vomita"
                && after(token).next().is_some_and(|next| next.text != ";")
        })
    }

    /// `f() -> polar {`, `main() {`
    pub(super) fn result_without_arrow(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        if self.expected != Rule::missing_arrow {
            return None;
        }
        let report = |span| {
            foreign(
                span,
                text!("a function's parameters are followed by `=>` and its result type"),
            )
        };
        Some(if (found.text, self.next().text) == ("=", ">") {
            let arrow = found.span.to(self.next().span);
            report(arrow).fix(text!("write `{code}`", code = "=>"), arrow, "=>")
        } else if matches!(found.text, "->" | ":" | "=" | ">=") && self.next().kind == Kind::Word {
            let gap = if found.span.start == self.gap().start {
                " "
            } else {
                ""
            };
            report(found.span).fix(
                text!("write `{code}`", code = "=>"),
                found.span,
                format!("{gap}=>"),
            )
        } else if first.text == "main" {
            let head = first.span.to(self.gap());
            report(self.gap()).fix(text!("a program starts at `oso`"), head, "oso() => extinto")
        } else if !self.starts_line(found)
            && (TYPES.contains(&found.text) || found.kind == Kind::Word && self.next().text == "{")
        {
            report(self.gap()).fix(text!("add it"), self.gap(), " =>")
        } else if self.gives_value() {
            report(self.gap()).help(FUNCTION_FORM)
        } else {
            report(self.gap()).fix(text!("with no result, write"), self.gap(), " => extinto")
        })
    }

    /// `polar &n`, `polar *n`, `var polar n` and `polar n Por Referencia` as parameters
    pub(super) fn foreign_reference(&self) -> Option<Report> {
        let [first, second, third, fourth] = [0, 1, 2, 3].map(|position| self.token(position));
        let report = |span| {
            foreign(
                span,
                text!("a parameter by reference has `^` before its type"),
            )
        };
        let (mark, ty, name, last) = match second.text {
            _ if self.place != Place::Parameters => return None,
            "*" => {
                let help =
                    text!("write `^polar n` for one value, or `cueva [] de polar v` for an array");
                return Some(report(second.span).help(help));
            }
            "&" | "^" => (second, first, third, third),
            _ if is_any_of(first.text, &["var", "ref"]) => match third.text {
                ":" => (first, fourth, second, fourth),
                _ => (first, second, third, third),
            },
            _ if is_any_of(fourth.text, &["referencia"]) => (fourth, first, second, fourth),
            _ => return None,
        };
        let parameter = format!("^{} {}", our_type(ty.text), name.text);
        (ty.kind == Kind::Word && name.kind == Kind::Word)
            .then(|| report(mark.span).fix(text!("write"), first.span.to(last.span), parameter))
    }

    /// `n: polar` and `const polar n` as parameters
    pub(super) fn foreign_parameter(&self) -> Option<Report> {
        let (first, second, third) = (self.first(), self.token(1), self.token(2));
        if self.place != Place::Parameters {
            None
        } else if first.text == "const" && second.kind == Kind::Word {
            let before_type = first.span.to(Span::at(second.span.start));
            Some(
                foreign(first.span, text!("a parameter cannot be `const`")).fix(
                    text!("remove it"),
                    before_type,
                    "",
                ),
            )
        } else if second.text == ":" && third.kind == Kind::Word {
            let parameter = format!("{} {}", our_type(third.text), first.text);
            Some(
                foreign(
                    second.span,
                    text!("a parameter's type goes before its name"),
                )
                .fix(text!("write"), first.span.to(third.span), parameter),
            )
        } else {
            None
        }
    }
}
