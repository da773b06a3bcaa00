//! Instructions and expressions that are laid out as in another language.

use super::functions::{FUNCTION_FORM, is_function_word};
use super::{Place, Rule, Scene, is_definition};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{CONVERSIONS, DIALECT, PROCEDURES, TYPES};
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

pub(super) fn foreign(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

/// Bear's name for a type, which may be written in another language.
pub(super) fn our_type(word: &str) -> &str {
    DIALECT
        .translation(word)
        .filter(|ours| TYPES.contains(ours))
        .unwrap_or(word)
}

impl Scene<'_> {
    pub(super) fn foreign_form(&self) -> Option<Report> {
        let forms = [
            Self::type_before_function,
            Self::result_without_arrow,
            Self::size_after_name,
            Self::list_of_values,
            Self::value_after_each_name,
            Self::kind_before_type,
            Self::call_without_parentheses,
            Self::cast,
            Self::colon_before_body,
            Self::foreign_loop,
            Self::type_in_list,
            Self::foreign_parameter,
            Self::round_index,
        ];
        forms.iter().find_map(|form| form(self))
    }

    /// `escribir x;`
    fn call_without_parentheses(&self) -> Option<Report> {
        let (first, second, last) = (self.first(), self.token(1), self.end());
        if !PROCEDURES.contains(&first.text)
            || matches!(second.text, "(" | "=")
            || self.place != Place::Body
        {
            return None;
        }
        let report = foreign(
            first.span,
            text!(
                "`{name}` takes its argument in parentheses",
                name = first.text
            ),
        );
        if last < 2 || self.token(last).text == "{" {
            return Some(report);
        }
        let whole = Span::at(first.span.end).to(self.token(last - 1).span);
        Some(report.fix(
            text!("parentheses" | "add them"),
            whole,
            format!("({})", self.between(1, last)),
        ))
    }

    /// `polar(x)`, `(polar) x`
    fn cast(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        let is_wrapped = |position: usize| {
            self.token(position.wrapping_sub(1)).text == "(" && self.token(position + 1).text == ")"
        };
        let ty: Token = if self.expected == Rule::missing_value
            && (next.text == "(" || is_wrapped(self.position))
        {
            found
        } else if found.kind != Kind::Symbol && is_wrapped(self.position.checked_sub(2)?) {
            self.token(self.position - 2)
        } else {
            return None;
        };
        let conversion = CONVERSIONS
            .iter()
            .find(|name| &name[2..] == our_type(ty.text))?;
        let report = foreign(
            ty.span,
            text!(
                "Bear has no casts: convert with `{conversion}(…)`",
                conversion
            ),
        );
        Some(match next.text {
            "(" if ty.span == found.span => report.fix(text!("write"), ty.span, *conversion),
            _ => report,
        })
    }

    /// `si x > 0:`
    fn colon_before_body(&self) -> Option<Report> {
        let found = self.found();
        let is_before_body = matches!(
            self.expected,
            Rule::missing_body | Rule::missing_instruction
        );
        let has_question = self.tokens[..self.position]
            .iter()
            .any(|token| token.text.contains('?'));
        if found.text != ":" || !is_before_body || has_question {
            return None;
        }
        let report = foreign(found.span, text!("a body follows without a `:`")).help(text!(
            "indentation means nothing in Bear: put several instructions in `{ }`"
        ));
        let line = self.source.line_span(self.source.line(found.span.start));
        let rest = self.text[found.span.end as usize..line.end as usize].trim_ascii();
        let is_one_instruction = rest.find(';').is_some_and(|at| at + 1 == rest.len());
        Some(match self.layout().braced(found.span.start) {
            Some(braced) => braced.fix(report),
            None if is_one_instruction || self.next().text == "{" => {
                report.fix(text!("remove it"), found.span, "")
            }
            None => report,
        })
    }

    /// `polar a, kodiak b;`, `f(polar a)` as a call
    fn type_in_list(&self) -> Option<Report> {
        let (previous, ty, name) = (self.previous(), self.found(), self.next());
        if !TYPES.contains(&ty.text) || name.kind != Kind::Word || self.starts_line(ty) {
            return None;
        }
        match (previous.text, self.expected) {
            (",", Rule::missing_name) if self.place != Place::Parameters => Some(
                foreign(
                    ty.span,
                    text!("a declaration has one type for all its names"),
                )
                .fix(text!("a declaration" | "start another"), previous.span, ";"),
            ),
            ("(" | ",", Rule::missing_value) if self.opener().is_some() => Some(
                foreign(ty.span, text!("an argument is written with no type")).fix(
                    text!("remove it"),
                    ty.span.to(Span::at(name.span.start)),
                    "",
                ),
            ),
            _ => None,
        }
    }

    /// `v(1) = 2;`
    fn round_index(&self) -> Option<Report> {
        let is_call = self.first().kind == Kind::Word && self.token(1).text == "(";
        let is_target = is_call && self.found().text == "=" && self.closer(1)? + 1 == self.position;
        (is_target && self.place == Place::Body).then(|| {
            let span = self.token(1).span.to(self.previous().span);
            let index = format!("[{}]", self.between(2, self.position - 1));
            foreign(
                span,
                text!("a call cannot be assigned to; an index goes in `[ ]`"),
            )
            .fix(text!("write"), span, index)
        })
    }

    /// `switch (x) {`, `import math`
    pub(super) fn instruction_that_bear_lacks(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let help = match &*first.text.to_lowercase() {
            _ if matches!(second.text, "=" | "++" | "--" | "," | "->" | "." | ";") => return None,
            _ if self.place == Place::Parameters || is_definition(self.tokens.iter().copied()) => {
                return None;
            }
            "switch" | "case" | "segun" | "según" => text!("write a chain of `si` and `sino si`"),
            "repetir" | "repeat" => text!("repeat with `para i en (1; n)` or with `mientras`"),
            "import" | "using" | "uses" => text!("a program is one file, and needs no library"),
            "begin" | "inicio" if self.place == Place::File && self.starts_line(second) => {
                text!(
                    "a body goes in `{ }` after its function's head, as in `oso() => extinto { … }`"
                )
            }
            "algoritmo" | "proceso" | "program" | "programa"
                if self.place == Place::File && self.end() <= 2 =>
            {
                text!("a program starts at `oso() => extinto { … }`")
            }
            word if is_function_word(word)
                && self.token(2).text != "("
                && second.kind == Kind::Word
                && self.place == Place::File =>
            {
                FUNCTION_FORM
            }
            "dimension" | "dimensión" | "dimensionar" => {
                text!("declare a `cueva [10] de polar v;`, whose indexes start at 0")
            }
            "typedef" => text!("`pardo name { … }` makes a type, which is then used by its name"),
            "enum" => text!("declare a constant for each value, as in `const polar A, B = 0, 1;`"),
            "cout" => text!("write each value with `escribir(x);`"),
            "cin" => text!("read each value with `leer(x);`"),
            _ => return None,
        };
        Some(foreign(first.span, text!("Bear has no `{word}`", word = first.text)).help(help))
    }
}
