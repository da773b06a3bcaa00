//! Syntax errors that come from a symbol used as another language would use it.

use super::{Place, Rule, Scene, question_mark_in_name, wrong_word};
use crate::diagnostic::{Code, Report, codes};
use crate::lang::bear::words::{DIALECT, TYPES};
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::meanings;
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

fn foreign(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_OPERATOR, span, message)
}

impl Scene<'_> {
    pub(super) fn foreign_symbol(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let wants_value = self.expected == Rule::missing_value;
        let follows_value = matches!(
            self.expected,
            Rule::missing_body
                | Rule::missing_semicolon
                | Rule::missing_close
                | Rule::missing_bracket
                | Rule::missing_colon
        );
        if let Some(name) = self.name_with_question_mark() {
            return Some(question_mark_in_name(self.source, name.span));
        }
        Some(match (previous.text, found.text, next.text) {
            (_, "+" | "-" | "*" | "/" | "%" | "**", "=") if self.expected == Rule::missing_assignment => {
                self.compound_assignment(0)
            }
            (name, "=" | "==", _) if name.ends_with('!') && previous.span.end == found.span.start => {
                let span = Span { start: found.span.start - 1, ..found.span };
                let message = text!(
                    "{language} has no `{written}`: it writes \"{meaning}\" as `{symbol}`",
                    language = DIALECT.name(), written = "!=", meaning = meanings::NOT_EQUAL, symbol = "=/="
                );
                foreign(span, message).fix(text!("write `{code}`", code = "=/="), span, " =/= ")
            }
            (":", "=", _) if self.wants_equals() => DIALECT.respelt(previous.span.to(found.span), meanings::ASSIGN, "="),
            (_, ":", "=") if self.wants_equals() => DIALECT.respelt(found.span.to(next.span), meanings::ASSIGN, "="),
            (_, "<", "-") if self.wants_equals() => DIALECT.respelt(found.span.to(next.span), meanings::ASSIGN, "="),
            (_, "==", _) if self.wants_equals() => DIALECT.respelt(found.span, meanings::ASSIGN, "="),
            (">", "=", _) => DIALECT.respelt(previous.span.to(found.span), meanings::AT_LEAST, ">="),
            ("<", "=", _) => DIALECT.respelt(previous.span.to(found.span), meanings::AT_MOST, "=<"),
            ("/", "=", _) if wants_value => DIALECT.respelt(previous.span.to(found.span), meanings::NOT_EQUAL, "=/="),
            (_, "=>", ty) if follows_value && !TYPES.contains(&ty) => DIALECT.respelt(found.span, meanings::AT_LEAST, ">="),
            (_, "^", _) if follows_value => DIALECT.respelt(found.span, text!("an operator" | "to the power of"), "**"),
            (_, "&", _) if self.first().text == "scanf" => wrong_word("scanf", self.first().span, "leer"),
            ("(" | ",", "^" | "&", _) if wants_value => {
                foreign(found.span, text!("an argument needs no mark: `^` goes on the parameter")).fix(text!("remove it"), found.span, "")
            }
            (_, "--", _) if self.position == 0 && self.is_dashed_comment() => {
                let message = text!(
                    "a comment starts with `{ours}` in {language}, not with `{opener}`",
                    ours = "<3", language = DIALECT.name(), opener = "--"
                );
                Report::new(codes::FOREIGN_COMMENT, found.span, message).fix(text!("write a heart"), found.span, "<3")
            }
            (_, "(", "*") | (_, "<", "3") if self.position == 0 => {
                let message = text!("a comment starts with `<3`, with no space in it");
                Report::new(codes::FOREIGN_COMMENT, found.span.to(next.span), message)
            }
            (_, "++" | "--", _) if self.position == 0 && next.kind == Kind::Word => {
                let last = self.end();
                let swapped = format!("{}{}", self.between(1, last), found.text);
                foreign(found.span, text!("`{symbol}` goes after the variable", symbol = found.text))
                    .fix(text!("write"), found.span.to(self.token(last - 1).span), swapped)
            }
            (_, "++" | "." | "..", _) if self.joins_text() => {
                let report = texts_not_joined(codes::FOREIGN_OPERATOR, found.span);
                match self.first().kind == Kind::Word && self.opener() == Some(1) && DIALECT.meant_keyword(self.first().text, &["escribir"]).unwrap_or(self.first().text) == "escribir" {
                    true => report.fix(text!("write"), found.span, ","),
                    false => report,
                }
            }
            (_, "++", _) if wants_value => step_as_value(found),
            ("--", _, _) if wants_value => step_as_value(previous),
            ("<", "<", _) | (">", ">", _) => foreign(previous.span.to(found.span), text!("Bear has no `<<` or `>>`"))
                .help(text!("multiply or divide by a power of 2; write with `escribir(x)` and read with `leer(x)`")),
            (_, "=", _) if follows_value && self.place != Place::Fields => return self.assignment_as_value(),
            (_, ",", _) if follows_value => return self.comma_in_index().or_else(|| decimal_comma(self.source, "kodiak", found.span.start)),
            _ => return None,
        })
    }

    /// Whether the symbol here has a value on each side, as one that joins texts would.
    fn joins_text(&self) -> bool {
        let (previous, next) = (self.previous(), self.next());
        let has_text = previous.kind == Kind::Quoted || next.kind == Kind::Quoted;
        has_text
            || self.found().text == "++"
                && next.kind == Kind::Word
                && !self.starts_line(next)
                && self.position > 1
    }

    /// Whether the `--` here starts a line of prose, and not `--x;`.
    fn is_dashed_comment(&self) -> bool {
        let start = self.found().span.end;
        let line = self.source.line_span(self.source.line(start));
        let rest = &self.text[start as usize..line.end as usize];
        rest.starts_with(' ') && !rest.contains(';')
    }

    fn wants_equals(&self) -> bool {
        match self.expected {
            Rule::missing_assignment | Rule::missing_loop => true,
            Rule::missing_semicolon => self.tokens[..self.position]
                .iter()
                .all(|token| !matches!(token.text, "=" | "(")),
            _ => false,
        }
    }

    /// The name in `a?b:c` or `a? b : c`, when a `:` has no `?` of its own.
    fn name_with_question_mark(&self) -> Option<Token<'_>> {
        let count = |symbol| {
            self.tokens
                .iter()
                .filter(|token| token.text == symbol)
                .count()
        };
        let has_mark = |token: &Token| token.kind == Kind::Word && token.text.contains('?');
        if count(":") <= count("?") || self.expected == Rule::missing_loop {
            return None;
        }
        let mut names = self.tokens[..self.position]
            .iter()
            .copied()
            .filter(has_mark);
        let is_at_colon = self.found().text == ":";
        names.rfind(|name| is_at_colon || name.span == self.previous().span)
    }

    /// `si x = 1`, `a = b = 0;`
    fn assignment_as_value(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        let is_at_top = self.expected == Rule::missing_semicolon;
        let lacks_bracket = self
            .opener()
            .is_some_and(|opener| self.closer(opener).is_none());
        if lacks_bracket || is_at_top && self.position > 1 && self.starts_line(self.previous()) {
            return None;
        }
        let report = |message| Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, message);
        Some(match self.next().text {
            "<" => DIALECT.respelt(found.span.to(self.next().span), meanings::AT_MOST, "=<"),
            "=" => DIALECT.respelt(found.span.to(self.next().span), meanings::EQUAL, "=="),
            _ if is_at_top && !matches!(first.text, "vomita" | "panda") => report(text!(
                "an assignment gives no value, so it cannot be chained"
            ))
            .help(text!(
                "assign several at once with `a, b = 0, 0;`, or compare with `==`"
            )),
            _ => self.assignment_for_comparison(),
        })
    }

    /// `m[i, j]`
    fn comma_in_index(&self) -> Option<Report> {
        let comma = Span {
            end: self.next().span.start.max(self.found().span.end),
            ..self.found().span
        };
        let is_size = self.token(self.opener()?.checked_sub(1)?).text == "cueva";
        (self.expected == Rule::missing_bracket).then(|| {
            Report::new(
                codes::FOREIGN_FORM,
                self.found().span,
                text!("each dimension has its own brackets"),
            )
            .fix(
                text!("write"),
                comma,
                if is_size { "] de cueva [" } else { "][" },
            )
        })
    }
}

fn step_as_value(symbol: Token) -> Report {
    foreign(
        symbol.span,
        text!(
            "`{name}` is an instruction, and gives no value",
            name = symbol.text
        ),
    )
    .help(text!("write it on its own, before or after this one"))
}

pub fn texts_not_joined(code: Code, span: Span) -> Report {
    let message = text!("texts cannot be joined: write each part with an `escribir` of its own");
    Report::new(code, span, message)
}
