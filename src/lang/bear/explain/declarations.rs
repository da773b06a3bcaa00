//! Declarations that are laid out as in another language.

use super::forms::{foreign, our_type};
use super::{Place, Scene, split};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, DIALECT, TYPES};
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    /// `polar v[3]`, `polar[3] v`
    pub(super) fn size_after_name(&self) -> Option<Report> {
        let first = self.first();
        let start = (1..=2).find(|&position| self.token(position).text == "[")?;
        let is_type = TYPES.contains(&first.text)
            || first.kind == Kind::Word && !words::is_reserved(first.text);
        let (mut end, mut ty) = (start, String::new());
        while self.token(end).text == "[" {
            let closer = self.closer(end)?;
            ty += &format!(
                "cueva [{}] de ",
                self.between(end + 1, closer).replace(',', "] de cueva [")
            );
            end = closer + 1;
        }
        let name = self.token(if start == 1 { end } else { 1 });
        if !is_type
            || name.kind != Kind::Word
            || words::is_reserved(name.text)
            || self.starts_line(name)
        {
            return None;
        }
        let sizes = self.token(start).span.to(self.token(end - 1).span);
        let whole = Span {
            end: sizes.end.max(name.span.end),
            ..first.span
        };
        let declaration = format!("{ty}{} {}", our_type(first.text), name.text).replace("[ ", "[");
        let report = foreign(
            sizes,
            text!("an array is a `cueva`, and its size comes first"),
        );
        // In `polar v[3], n;` the fix would make a cueva of `n` too.
        Some(
            match start == 2 && self.token(end).text == "," && self.place != Place::Parameters {
                true => report.help(text!("declare it apart, as `{declaration};`", declaration)),
                false => report.fix(text!("write"), whole, declaration),
            },
        )
    }

    /// `= {1, 2, 3}`, `= (1, 2)`, `punto p(1, 2);`
    pub(super) fn list_of_values(&self) -> Option<Report> {
        let opener = match self.found().text {
            "," if decimal_comma(self.source, "kodiak", self.found().span.start).is_none() => {
                self.opener()?
            }
            "{" | "[" | "(" => self.position,
            _ => return None,
        };
        let is_declared = opener == 2
            && self.token(1).kind == Kind::Word
            && self.place == Place::Body
            && !words::is_reserved(self.first().text)
            && !self.starts_line(self.token(1))
            && self.found().text == "(";
        (self.token(opener.checked_sub(1)?).text == "=" && self.first().text != "pardo"
            || is_declared)
            .then(|| {
                foreign(
                    self.token(opener).span,
                    text!("Bear has no lists of values in brackets"),
                )
                .help(text!(
                    "declare the variable, then assign each of its elements or fields"
                ))
            })
    }

    /// `polar a = 1, b = 2;`
    pub(super) fn value_after_each_name(&self) -> Option<Report> {
        let before_name = self.token(self.position.checked_sub(2)?);
        if self.found().text != "=" || before_name.text != "," || self.opener().is_some() {
            return None;
        }
        let message =
            text!("there is one `=`: all the names go before it, and all the values after");
        let report = foreign(self.found().span, message);
        let (mut names, mut values) = (Vec::new(), Vec::new());
        let mut assigned: Vec<&str> = Vec::new();
        for part in split(&self.tokens[..self.end()], ",") {
            let [name @ [.., last], value @ [_, ..]] = split(part, "=")[..] else {
                return Some(report);
            };
            // All the values are computed before any is stored.
            if value.iter().any(|token| assigned.contains(&token.text)) {
                return Some(report.help(text!(
                    "a value that uses an earlier name needs an instruction of its own"
                )));
            }
            assigned.push(last.text);
            names.extend(self.spelt(name));
            values.extend(self.spelt(value));
        }
        let whole = self.first().span.to(self.token(self.end() - 1).span);
        let line = format!("{} = {}", names.join(", "), values.join(", "));
        Some(report.fix(text!("write"), whole, line))
    }

    /// `Definir a, b Como Entero;`, `var a: integer;`
    pub(super) fn type_after_name(&self) -> Option<Report> {
        let phrase = &self.tokens[..self.end()];
        let is_keyword = |token: &Token| is_any_of(token.text, &["definir", "var", "let"]);
        let rest = &phrase[usize::from(is_keyword(phrase.first()?))..];
        let at = rest
            .iter()
            .position(|t| t.text == ":" || t.text.eq_ignore_ascii_case("como"))?;
        let (names, [mark, ty, after @ ..]) = rest.split_at(at) else {
            return None;
        };
        let is_list = split(names, ",").iter().all(|name| matches!(name, [word] if word.kind == Kind::Word && !words::is_reserved(word.text)));
        let is_type = TYPES.contains(&our_type(ty.text)) || rest.len() < phrase.len();
        let is_whole = after.first().is_none_or(|token| token.text == "=");
        if !is_list
            || !is_type
            || !is_whole
            || self.starts_line(*ty)
            || self.place == Place::Parameters
        {
            return None;
        }
        let declaration = format!("{} {}", our_type(ty.text), self.spelt(names)?);
        let report = foreign(
            mark.span,
            text!("a declaration is the type first, and then the names"),
        );
        Some(report.fix(text!("write"), self.first().span.to(ty.span), declaration))
    }

    /// `pardo punto p;`
    pub(super) fn kind_before_type(&self) -> Option<Report> {
        let (first, name) = (self.first(), self.token(1));
        let is_declaration = name.kind == Kind::Word
            && self.token(2).kind == Kind::Word
            && !self.starts_line(self.token(2));
        (matches!(first.text, "pardo" | "grizzli") && is_declaration).then(|| {
            foreign(
                first.span,
                text!(
                    "a type is used by its name alone, without `{word}`",
                    word = first.text
                ),
            )
            .fix(
                text!("remove it"),
                first.span.to(Span::at(name.span.start)),
                "",
            )
        })
    }

    /// `unsigned int n`, `long long n`
    pub(super) fn type_of_several_words(&self) -> Option<Report> {
        let is_part = |token: &&Token| {
            matches!(
                token.text,
                "unsigned" | "signed" | "long" | "short" | "int" | "double" | "char"
            )
        };
        let count = self.tokens.iter().take_while(is_part).count();
        (count > 1 && self.token(count).kind == Kind::Word).then(|| {
            let last = self.token(count - 1);
            let (span, ours) = (self.first().span.to(last.span), our_type(last.text));
            let message = text!(
                "{language} has no {written}: it says `{keyword}`",
                language = DIALECT.name(),
                written = format!("`{}`", self.between(0, count)),
                keyword = ours
            );
            Report::new(codes::FOREIGN_WORD, span, message).fix(
                text!("write `{code}`", code = ours),
                span,
                ours,
            )
        })
    }
}
