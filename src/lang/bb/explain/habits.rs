//! Syntax errors that come from a misspelt word, or from the words and instructions of another
//! language.

use super::tokens::{is_name, touch};
use super::{BODY_FORM, Place, Rule, Scene, foreign};
use crate::diagnostic::{Report, codes};
use crate::lang::bb::words::{self, DIALECT, MODIFIERS, STARTERS, TYPES};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::tokens::Kind;
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    pub(super) fn habit(&self) -> Option<Report> {
        let habits = [
            Self::foreign_transfer,
            Self::foreign_loop,
            Self::first_word,
            Self::word_before_body,
            Self::function_habit,
            Self::declaration_habit,
            Self::typed_argument,
            Self::keyword_as_name,
            Self::word_beside_text,
            Self::operator_habit,
            Self::punctuation_habit,
            Self::call_without_parentheses,
            Self::name_with_space,
            Self::lone_value,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `whlie x {`, `let x = 1 : int;`, `switch x {`
    fn first_word(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let is_used_as_name = second.kind == Kind::Symbol
            && !matches!(second.text, "(" | "{" | "}" | ";" | "!" | "-" | "#");
        if !is_name(first)
            || is_used_as_name
            || matches!(self.place, Place::Fields | Place::Members)
        {
            return None;
        } else if let Some(report) = words::lacking(first.text, first.span) {
            return Some(report);
        } else if second.text == "(" && !self.has_block() {
            // A call that goes wrong is no keyword, unless a block follows it.
            return None;
        }
        let keywords = [STARTERS, &["else if", "type"]].concat();
        let keyword = DIALECT.meant_keyword(first.text, &keywords)?;
        let report = DIALECT.wrong_keyword(first.text, first.span, keyword);
        match keyword {
            "print" | "grab" => None,
            "fn" | "if" | "else" | "else if" | "while" | "for" if !self.has_block() => Some(
                Report {
                    fix: None,
                    ..report
                }
                .help(BODY_FORM),
            ),
            "var" if second.text == "mut" => Some(report.fix(
                text!("write `{code}`", code = "var"),
                self.stretch(0, 2),
                "var",
            )),
            _ => Some(report),
        }
    }

    /// `if x then {`
    fn word_before_body(&self) -> Option<Report> {
        let found = self.found();
        (self.expected == Rule::missing_body && words::opens_foreign_body(found.text)).then(|| {
            let message = text!(
                "BB has no `{word}`: a body starts with `{` and ends with `}`",
                word = found.text
            );
            let report = foreign(found.span, message);
            match self.next().text {
                "{" => report.fix(text!("remove it"), self.gap().to(found.span), ""),
                _ => report,
            }
        })
    }

    /// `twice(int n);`, `twice(n: int);`
    fn typed_argument(&self) -> Option<Report> {
        let opener = self.opener().filter(|&at| self.token(at).text == "(")?;
        if self.first().text == "fn" || !is_name(self.token(opener.checked_sub(1)?)) {
            return None;
        }
        let (closer, mut is_blamed) = (self.closer(opener)?, false);
        let spells_type = |start: usize, end: usize| {
            let end = end - usize::from(self.token(end.wrapping_sub(1)).text == "&");
            TYPES.contains(&self.token(start).text) && self.operand_end(start) == Some(end)
        };
        let mut names = Vec::new();
        for part in self.split(opener + 1..closer, ",") {
            let (first, last) = (part.start, part.end - 1);
            let kept = if spells_type(first, last) && is_name(self.token(last)) {
                last..part.end
            } else if self.token(first + 1).text == ":" && spells_type(first + 2, part.end) {
                first..first + 1
            } else {
                part.clone()
            };
            is_blamed |= kept != part && part.contains(&self.position);
            names.push(self.between(kept.start, kept.end));
        }
        is_blamed.then(|| {
            let message =
                text!("an argument is only a value: its type stands in the function's head");
            foreign(self.found().span, message).fix(
                text!("write"),
                self.stretch(opener + 1, closer),
                names.join(", "),
            )
        })
    }

    /// `greet;`, `n = twice n;`
    fn call_without_parentheses(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let follows = match self.expected {
            Rule::missing_assignment if self.position == 1 && found.text == ";" => true,
            _ => {
                found.kind != Kind::Symbol && !self.starts_line(found) && self.place == Place::Body
            }
        };
        (follows && is_name(previous) && self.head_of(previous.text).is_some()).then(|| {
            let message =
                text!("a function is called with parentheses, even if it takes no arguments");
            Report::new(codes::MISSING_SYMBOL, previous.span, message)
                .help(text!("write it as in `greet();` or `n = twice(3);`"))
        })
    }

    /// `n + 1 = m;`, and Rust's result with no `return`.
    fn lone_value(&self) -> Option<Report> {
        let (first, end) = (self.first(), self.instruction_end());
        let starts_value = match self.expected {
            Rule::missing_assignment => self.found().kind == Kind::Symbol,
            Rule::missing_instruction => {
                matches!(first.kind, Kind::Number | Kind::Quoted)
                    || matches!(first.text, "(" | "-" | "true" | "false")
            }
            _ => false,
        };
        match &self.split(0..end, "=")[..] {
            _ if !starts_value => None,
            [left, _] if self.token(left.end - 1).kind != Kind::Symbol => {
                let message =
                    text!("only a variable, an element or a field can stand on the left of `=`");
                let report = Report::new(codes::UNEXPECTED, self.stretch(0, left.end), message);
                Some(report.help(text!(
                    "`=` stores the value on its right in the place on its left"
                )))
            }
            [_] if self.token(end).text == "}" => {
                let report = foreign(
                    self.stretch(0, end),
                    text!("a value alone is not an instruction"),
                );
                Some(report.help(text!("a function gives its result as in `return n + 1;`")))
            }
            _ => None,
        }
    }

    /// `var loop : int;`
    fn keyword_as_name(&self) -> Option<Report> {
        let ends_name = |text| matches!(text, "=" | ":" | "," | ";" | "(" | ")" | "{" | "}");
        let word = if self.position <= 1 && self.token(1).text == "=" {
            self.first()
        } else if self.expected == Rule::missing_name && ends_name(self.next().text) {
            self.found()
        } else {
            return None;
        };
        // `fn f(int)` lacks a name, and so does `var int;`.
        let is_lone_type =
            words::built_in_type(word.text).is_some() && matches!(self.next().text, ")" | ";");
        (words::is_reserved(word.text) && !is_lone_type)
            .then(|| reserved_name(word.text, word.span))
    }

    /// `var top score : int;`. Two words are one name if they are declared and used together.
    fn name_with_space(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        if !is_name(previous) || !is_name(found) || self.starts_line(found) {
            return None;
        }
        let (span, in_word) = (previous.span.to(found.span), |c: char| {
            c.is_alphanumeric() || c == '_'
        });
        let pair = &self.text[span.range()];
        let around = |(at, _)| (&self.text[..at], &self.text[at + pair.len()..]);
        let mut uses = self
            .text
            .match_indices(pair)
            .map(around)
            .filter(|(before, after)| !before.ends_with(in_word) && !after.starts_with(in_word));
        let declares = |(before, after): (&str, &str)| {
            let word = before
                .trim_end()
                .rsplit(|c| !in_word(c))
                .next()
                .unwrap_or_default();
            word == "fn"
                || MODIFIERS.contains(&word)
                || TYPES.contains(&word)
                || after.trim_start().starts_with(':')
        };
        let is_function = self.expected == Rule::missing_open;
        (is_function || uses.clone().nth(1).is_some() && uses.any(declares)).then(|| {
            let joined = [previous, found]
                .map(|word| self.source.slice(word.span))
                .join("_");
            Report::new(
                codes::UNEXPECTED,
                span,
                text!("a name cannot have a space in it"),
            )
            .fix(
                text!("join its words, here and wherever it is used"),
                span,
                joined,
            )
        })
    }

    /// `f"{n}"`, `"a "quoted" word"`
    fn word_beside_text(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        if previous.text == "f" && found.kind == Kind::Quoted && touch(previous, found) {
            let report = foreign(previous.span, text!("BB has no `f` before a string"));
            return Some(report.help(text!(
                r#"write `{}` for each value, as in `print! "n is {}", n;`"#
            )));
        }
        let is_quoted_word =
            [previous.kind, found.kind, next.kind] == [Kind::Quoted, Kind::Word, Kind::Quoted];
        (is_quoted_word && touch(previous, found) && touch(found, next)).then(|| {
            let message = text!("the string ends at this quote, and a word follows it");
            Report::new(
                codes::UNEXPECTED,
                Span::new(found.span.start as usize - 1, found.span.start as usize),
                message,
            )
            .help(text!(
                r#"write `\"` for a quote inside a string, or commas around an item of `print!`"#
            ))
        })
    }
}
