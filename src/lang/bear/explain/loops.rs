//! Heads of a `para` that are laid out as in another language.

use super::forms::foreign;
use super::{Rule, Scene};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, TYPES};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;

const FORMS: &str =
    "a `para` is `para i en (first; last)`, with both ends included, or `para x en c`";

impl<'a> Scene<'a> {
    pub(super) fn foreign_loop(&self) -> Option<Report> {
        let forms = [
            Self::c_loop,
            Self::typed_counter,
            Self::long_range,
            Self::foreign_range,
        ];
        let is_loop = self.first().text == "para";
        is_loop.then(|| forms.iter().find_map(|form| form(self)))?
    }

    /// The tokens before the loop's body. A `;` does not end them, as it does the scene's.
    fn loop_head(&self) -> Vec<Token<'a>> {
        let start = self.first().span.start;
        let line_end = self.source.line_span(self.source.line(start)).end;
        let tokens = words::LEXICON.tokens(self.text, start as usize).take(40);
        let is_head = |token: &Token| {
            token.span.start < line_end && !matches!(token.text, "{" | ":" | "hacer" | "")
        };
        tokens.take_while(is_head).collect()
    }

    /// `para (polar i = 0; i < n; i++)`, `para (x en v)`
    fn c_loop(&self) -> Option<Report> {
        let opener = Some(self.token(1)).filter(|token| token.text == "(")?;
        let message = "a `para` names its variable first, then `en` and a range";
        let report = self.with_counting_loop(foreign(opener.span, message));
        Some(match self.closer(1) {
            Some(closer) if self.token(3).text == "en" => {
                let whole = opener.span.to(self.token(closer).span);
                report.fix("remove the parentheses", whole, self.between(2, closer))
            }
            _ => report,
        })
    }

    /// `para polar i en (1; 3)`
    fn typed_counter(&self) -> Option<Report> {
        let (ty, name) = (self.token(1), self.token(2));
        let is_type = TYPES.contains(&ty.text) || !words::is_reserved(ty.text);
        let is_typed = ty.kind == Kind::Word && is_type && self.token(3).text == "en";
        (is_typed && name.kind == Kind::Word).then(|| {
            let before_name = ty.span.to(Span::at(name.span.start));
            foreign(ty.span, "the variable of a `para` is written with no type").fix(
                "remove it",
                before_name,
                "",
            )
        })
    }

    /// `para i en (0; 1; 2; 3)`
    fn long_range(&self) -> Option<Report> {
        let found = self.found();
        let head = self.loop_head();
        let count = |symbol| head.iter().filter(|token| token.text == symbol).count();
        let goes_on = self.expected == Rule::missing_close && matches!(found.text, ";" | ",");
        (goes_on && self.opener() == Some(3) && count("(") == count(")")).then(|| {
            let message = "a range has two or three parts, not more";
            Report::new(codes::UNEXPECTED, found.span, message)
                .help("write `(first; last)` or `(first; step; last)`")
        })
    }

    /// `para i en 1; n`, `para i en 1..5`, `para i en [1, n]`, `para i en (1 hasta n)`
    fn foreign_range(&self) -> Option<Report> {
        let head = self.loop_head();
        let [_, _, en, first, .., last] = head[..] else {
            let [_, _, _, only] = head[..] else {
                return None;
            };
            return self.written_range(only.span, &[only]);
        };
        let inside = match (first.text, last.text) {
            ("(", ")") | ("[", "]") => &head[4..head.len() - 1],
            _ => &head[3..],
        };
        let is_well_formed =
            first.text == "(" && inside.iter().any(|t| matches!(t.text, ";" | ","));
        if en.text != "en" || is_well_formed {
            return None;
        }
        self.written_range(first.span.to(last.span), inside)
    }

    /// The report for the range at `whole`, if `inside` is its two ends and something between them.
    fn written_range(&self, whole: Span, inside: &[Token]) -> Option<Report> {
        let text = self
            .source
            .slice(inside.first()?.span.to(inside.last()?.span));
        let separators = [";", ",", "..", " hasta ", " to "];
        let separator = separators.into_iter().find(|mark| text.contains(mark))?;
        let parts: Vec<_> = text.split(separator).map(str::trim).collect();
        let report = foreign(whole, "a range is written `(first; last)`").help(FORMS);
        let is_whole = |part: &&str| {
            part.matches(['(', '[']).count() == part.matches([')', ']']).count()
                && part.starts_with(|c: char| c.is_alphanumeric() || matches!(c, '-' | '('))
        };
        Some(match parts.len() <= 3 && parts.iter().all(is_whole) {
            true => report.fix("write", whole, format!("({})", parts.join("; "))),
            false => report,
        })
    }

    /// Adds Bear's form of the loop that starts here, if it is one of C's or Python's usual ones.
    pub(super) fn with_counting_loop(&self, report: Report) -> Report {
        let start = self.first().span;
        let head = self.loop_head();
        let texts: Vec<_> = head.iter().map(|token| token.text).collect();
        let rewritten = match texts[1..] {
            [
                "(",
                ..,
                name,
                "=",
                first,
                ";",
                _,
                test @ ("<" | "=<"),
                end,
                ";",
                _,
                "++",
                ")",
            ] => Some((name, first, end, test == "<")),
            [name, "in" | "en", "range", "(", end, ")"] => Some((name, "0", end, true)),
            [name, "in" | "en", "range", "(", first, ",", end, ")"] => {
                Some((name, first, end, true))
            }
            _ => None,
        };
        let report = report.help(FORMS);
        let Some((name, first, end, leaves_out_end)) = rewritten else {
            return report;
        };
        let last = match end.parse::<i32>() {
            _ if !leaves_out_end => end.to_owned(),
            Ok(end) => (end - 1).to_string(),
            Err(_) => format!("{end} - 1"),
        };
        let whole = start.to(head[head.len() - 1].span);
        report.fix("write", whole, format!("para {name} en ({first}; {last})"))
    }
}
