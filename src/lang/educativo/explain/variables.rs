//! Declarations, assignments and parameters that have a foreign form, or lack a part.

use super::{Scene, foreign_form, nameless};
use crate::diagnostic::{Report, codes};
use crate::lang::common::mistakes;
use crate::lang::common::tokens::Kind;
use crate::lang::educativo::parse::Rule;
use crate::lang::educativo::words::{DIALECT, TYPES, initial_value, is_any_of, meant_type};
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    pub(super) fn variable_habit(&self) -> Option<Report> {
        let habits = [
            Self::type_after_name,
            Self::foreign_assignment,
            Self::lacks_name,
            Self::broken_name,
            Self::typed_argument,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// The position after any `anotar`, or what was meant as one.
    fn start(&self) -> usize {
        let first = self.first().text;
        let is_keyword = first == "anotar"
            || self.token(1).kind == Kind::Word
                && DIALECT.meant_keyword(first, &["anotar"]).is_some();
        is_keyword.into()
    }

    /// `Definir a, b Como Entero`, `var n: integer`, `anotar n: numero = 1`
    fn type_after_name(&self) -> Option<Report> {
        let start = self.start();
        let mut at = start + 1;
        while self.token(at).text == "," {
            at += 2;
        }
        let ty = self.token(at + 1);
        let is_typed = is_any_of(self.token(at).text, &["como", ":"]) && ty.kind == Kind::Word;
        let ours = meant_type(ty.text);
        if !is_typed || start == 0 && ours.is_none() || self.token(start).kind != Kind::Word {
            return None;
        }
        let span = self.first().span.to(ty.span);
        let report = foreign_form(
            span,
            text!("a declaration is `anotar`, a type, a name and a value"),
        )
        .help(text!(
            "write it as in `anotar numero n = 0`, with numero, nota, alumno, bool or lista"
        ));
        let (Some(ours), Some(value)) = (ours, ours.and_then(initial_value)) else {
            return Some(report);
        };
        let names = (start..at).step_by(2).map(|at| self.token(at).text);
        let lines: Vec<_> = match self.token(at + 2).text {
            "=" if at == start + 1 => names.map(|name| format!("anotar {ours} {name}")).collect(),
            "" | ";" => names
                .map(|name| format!("anotar {ours} {name} = {value}"))
                .collect(),
            _ => return Some(report),
        };
        let line = self.source.line_span(self.source.line(span.start));
        let margin = &self.source.text()[line.start as usize..span.start as usize];
        Some(match margin.trim().is_empty() {
            true => report.fix(text!("write"), span, lines.join(&format!("\n{margin}"))),
            false => report,
        })
    }

    /// `n <- 1`, `anotar numero n := 1`
    fn foreign_assignment(&self) -> Option<Report> {
        let is_sign = |&at: &usize| {
            let (left, right) = (self.token(at), self.token(at + 1));
            matches!((left.text, right.text), ("<", "-") | (":", "="))
                && left.span.end == right.span.start
        };
        let is_place = |&at: &usize| self.token(at).text != "=";
        let at = (1..self.tokens.len()).take_while(is_place).find(is_sign)?;
        let (first, start) = (self.first(), self.start());
        let is_bare =
            matches!(self.token(1).text, "<" | ":" | "[") || meant_type(first.text).is_some();
        if start == 0 && (!is_bare || (DIALECT.is_reserved)(first.text)) {
            return None;
        }
        let sign = self.token(at).span.to(self.token(at + 1).span);
        let written = self.source.slice(sign);
        let message = text!(
            "Educativo has no `{written}`: it assigns with `anotar` and `=`",
            written
        );
        let space = if self.token(at + 2).span.start == sign.end {
            " "
        } else {
            ""
        };
        let ours = format!("anotar {} ={space}", self.between(start, at));
        let report = Report::new(codes::FOREIGN_OPERATOR, sign, message);
        Some(report.fix(text!("write"), first.span.to(sign), ours))
    }

    /// `x = 1`, `numero x = 1`, `int x = 1`
    pub(super) fn lacks_anotar(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let is_declaration = second.kind == Kind::Word || second.text == "<";
        let assigns = self.tokens.iter().any(|token| token.text == "=");
        let ours = match meant_type(first.text) {
            Some(ty) if is_declaration => ty,
            _ if assigns && matches!(second.text, "=" | "[") => first.text,
            _ if second.kind == Kind::Word && self.token(2).text == "=" => {
                let help =
                    text!("a declaration is as in `anotar numero n = 0`, and a name has no spaces");
                return Some(mistakes::unknown_type(self.source, first.span).help(help));
            }
            _ => return None,
        };
        let (message, keyword) = match is_declaration {
            true if !assigns && self.token(2).text == "(" => (
                text!("a function's definition starts with `funcion`"),
                "funcion",
            ),
            true => (text!("a declaration starts with `anotar`"), "anotar"),
            false => (text!("an assignment starts with `anotar`"), "anotar"),
        };
        let report = Report::new(codes::MISSING_SYMBOL, first.span, message);
        Some(report.fix(text!("write"), first.span, format!("{keyword} {ours}")))
    }

    /// `anotar lista<nota> = vacia`, `funcion numero (nota)`
    fn lacks_name(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        match self.expected {
            Rule::missing_name if previous.text == ">" && found.kind != Kind::Word => {
                let start = (0..self.position).rfind(|&at| self.token(at).text == "<")?;
                Some(nameless(
                    self.source,
                    self.token(start - 1).span.to(previous.span),
                ))
            }
            Rule::missing_type | Rule::missing_result if TYPES.contains(&found.text) => {
                Some(nameless(self.source, found.span))
            }
            _ => None,
        }
    }

    /// `anotar numero nota final = 7`, `procedimiento dar-nota()`
    fn broken_name(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let follower = match self.expected {
            Rule::missing_equals => "=",
            Rule::missing_open if self.position > 1 && meant_type(previous.text).is_none() => "(",
            _ => return None,
        };
        let is_part =
            |at: &usize| self.token(*at).kind == Kind::Word || self.token(*at).text == "-";
        let last = (self.position..).take_while(is_part).last()?;
        let is_name = previous.kind == Kind::Word && self.token(last).kind == Kind::Word;
        if !is_name
            || self.token(last + 1).text != follower
            || self.token(1).text == "lista" && previous.text == "de"
        {
            return None;
        }
        let message = match found.text {
            "-" => text!("a name has no hyphens"),
            _ => text!("a name has no spaces"),
        };
        let report = Report::new(
            codes::UNEXPECTED,
            previous.span.to(self.token(last).span),
            message,
        );
        Some(report.help(text!(
            "join its words with `_`, here and wherever it is used"
        )))
    }

    /// `doble(numero n)`, where it is called.
    fn typed_argument(&self) -> Option<Report> {
        let (ty, at) = (self.previous(), self.position.checked_sub(2)?);
        let is_typed = self.is_after_value()
            && matches!(self.token(at).text, "(" | ",")
            && TYPES.contains(&ty.text)
            && self.found().kind != Kind::Symbol
            && matches!(self.next().text, "," | ")" | "[");
        let message = text!("a call gives values alone: types belong in the definition");
        let span = ty.span.to(Span::at(self.found().span.start));
        is_typed.then(|| foreign_form(ty.span, message).fix(text!("remove it"), span, ""))
    }
}
