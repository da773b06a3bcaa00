//! Expressions that are written as one would say them, or as in a maths class.

use super::{Place, Rule, Scene, texts_not_joined};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, VALUE_FUNCTIONS};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

pub const WHOLE_CONDITIONS: Text = text!("each side is a whole condition, as in `x > 1 & x < 9`");

impl Scene<'_> {
    pub(super) fn informal_expression(&self) -> Option<Report> {
        let forms = [
            Self::spoken_condition,
            Self::value_as_target,
            Self::text_side_by_side,
            Self::product_without_sign,
            Self::argument_without_parentheses,
        ];
        forms.iter().find_map(|form| form(self))
    }

    /// `mientras que x < 9`, `si x es 3`, `x > 1 & < 9`
    fn spoken_condition(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        let before = self.before();
        if matches!(self.previous().text, "&" | "|") && is_comparison(found) {
            let message = text!(
                "this `{symbol}` has nothing on its left to compare",
                symbol = found.text
            );
            return Some(
                Report::new(codes::UNEXPECTED, found.span, message).help(WHOLE_CONDITIONS),
            );
        }
        // The word after `mientras` was taken for the condition, and this for the body.
        if let Some(rest) = before.strip_suffix(" que").or(before.strip_suffix(" Que"))
            && rest.ends_with("mientras")
        {
            let span = Span::new(rest.len(), before.len());
            let report = Report::new(
                codes::FOREIGN_WORD,
                span,
                text!("`mientras` takes no `que`"),
            );
            return Some(report.fix(text!("remove it"), span, ""));
        }
        let is_body = self.place == Place::Body && !before.ends_with([';', '{', '}']);
        let is_verb = matches!(first.text, "es" | "is" | "no" | "en" | "in");
        (is_body && is_verb && !self.starts_line(first) && !before.ends_with("sino")).then(|| {
            let message = text!("a condition compares with `==`, `=/=`, `<`, `=<`, `>` or `>=`");
            let report = Report::new(codes::FOREIGN_WORD, first.span, message);
            match first.text {
                "es" | "is" => report.fix(text!("write `{code}`", code = "=="), first.span, "=="),
                _ => report,
            }
        })
    }

    /// `5 = x;`, `a + b = c;`
    fn value_as_target(&self) -> Option<Report> {
        let phrase = &self.tokens[..self.end()];
        let equals = phrase.iter().position(|token| token.text == "=")?;
        let is_value = match self.expected {
            Rule::missing_instruction => matches!(self.first().kind, Kind::Number | Kind::Quoted),
            Rule::missing_assignment => is_arithmetic(self.found()) && equals > self.position + 1,
            _ => false,
        };
        is_value.then(|| {
            let span = self.first().span.to(phrase[equals - 1].span);
            let message =
                text!("the left of `=` is the variable that gets the value, but this is a value");
            Report::new(codes::NOT_A_PLACE, span, message).help(text!("write `variable = value;`"))
        })
    }

    /// `escribir("n: " n)`, `escribir(two words)`
    fn text_side_by_side(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let is_written = self.first().text == "escribir" && self.opener() == Some(1);
        let closer = self
            .closer(1)
            .filter(|_| is_written && found.kind != Kind::Symbol)?;
        let inside = &self.tokens[2..closer];
        let quotes = inside
            .iter()
            .filter(|token| token.kind == Kind::Quoted)
            .count();
        if previous.kind == Kind::Quoted && self.next().kind == Kind::Quoted && quotes == 2 {
            let message =
                text!("a `\"` inside a text is written `\\\"`, and texts cannot be joined");
            return Some(Report::new(codes::UNEXPECTED, found.span, message));
        } else if previous.kind == Kind::Quoted || found.kind == Kind::Quoted {
            return Some(texts_not_joined(codes::UNEXPECTED, found.span).fix(
                text!("write"),
                self.gap(),
                ",",
            ));
        }
        let is_prose = inside.iter().all(|token| token.kind == Kind::Word);
        is_prose.then(|| {
            let span = inside[0].span.to(inside[inside.len() - 1].span);
            Report::new(
                codes::UNEXPECTED,
                span,
                text!("a text goes between double quotes"),
            )
            .help(text!("between two values there must be an operator"))
        })
    }

    /// `2(a + b)`, `a x b`
    fn product_without_sign(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let is_factor = previous.kind == Kind::Number || previous.text == ")";
        let message = text!("a product is written with `*`");
        if !self.is_in_value() || self.starts_line(found) {
            None
        } else if found.text == "(" && is_factor {
            let gap = self.gap().to(Span::at(found.span.start));
            Some(Report::new(codes::MISSING_SYMBOL, gap, message).fix(text!("add it"), gap, " * "))
        } else {
            let has_factor = matches!(next.kind, Kind::Word | Kind::Number) || next.text == "(";
            let report = Report::new(codes::FOREIGN_OPERATOR, found.span, message);
            (found.text == "x" && has_factor)
                .then(|| report.fix(text!("write `{code}`", code = "*"), found.span, "*"))
        }
    }

    /// `n = lon v;`, `n = twice 3;`
    fn argument_without_parentheses(&self) -> Option<Report> {
        let (name, argument) = match self.expected {
            Rule::missing_value => (self.found(), self.next()),
            _ => (self.previous(), self.found()),
        };
        let is_function = VALUE_FUNCTIONS.contains(&name.text) || self.is_function(name);
        let is_argument = !matches!(argument.kind, Kind::Symbol | Kind::End)
            && !words::starts_phrase(argument.text)
            && !self.starts_line(argument);
        (is_function && is_argument).then(|| {
            let message = text!(
                "{name} takes its arguments in parentheses",
                name = quoted(name.text)
            );
            Report::new(codes::FOREIGN_FORM, name.span.to(argument.span), message)
        })
    }

    fn is_in_value(&self) -> bool {
        let mut before = self.tokens[..self.position].iter();
        self.opener().is_some() || before.any(|token| matches!(token.text, "=" | "vomita"))
    }

    pub(super) fn is_function(&self, name: Token) -> bool {
        name.kind == Kind::Word
            && (name.text == "sqrt" || self.text.contains(&format!("\n{}(", name.text)))
    }
}

fn is_comparison(token: Token) -> bool {
    matches!(token.text, "<" | "=<" | ">" | ">=" | "==" | "=/=")
}

fn is_arithmetic(token: Token) -> bool {
    matches!(token.text, "+" | "-" | "*" | "/" | "%" | "**")
}
