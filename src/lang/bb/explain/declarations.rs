//! Declarations that are laid out as in C, Rust or Pascal.

use super::{DECLARATION_FORM, Rule, Scene, foreign};
use crate::diagnostic::Report;
use crate::lang::bb::words::{self, MODIFIERS, TYPE_KEYWORDS};
use crate::lang::common::tokens::Kind;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const SIZE_FORM: Text =
    text!("the size of an array follows the type of its elements, as in `int[3]`");

impl Scene<'_> {
    pub(super) fn declaration_habit(&self) -> Option<Report> {
        let habits = [
            Self::foreign_type,
            Self::value_after_type,
            Self::size_after_name,
            Self::keyword_before_type,
            Self::variable_form,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `long long n;`, `var v : array[1..3] of int;`
    fn foreign_type(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let is_integer = |word| matches!(word, "int" | "long" | "short");
        if is_integer(previous.text)
            && (is_integer(found.text) || found.text == "double")
            && !self.starts_line(found)
        {
            let report = foreign(
                previous.span.to(found.span),
                text!("the name of a type is one word"),
            );
            return Some(report.help(text!(
                "the numbers are `int8`, `int16`, `int`, `long`, `float` and `double`"
            )));
        }
        (found.text == "of" && previous.text == "]").then(|| {
            foreign(found.span, SIZE_FORM).help(text!(
                "bounds leave out their end: `int[1..4]` has the indexes 1, 2 and 3"
            ))
        })
    }

    /// `var n : int = 1;`
    fn value_after_type(&self) -> Option<Report> {
        let (found, last) = (self.found(), self.instruction_end());
        let is_at_equals = self.expected == Rule::missing_semicolon && found.text == "=";
        let colon = self
            .find(":")
            .filter(|_| is_at_equals && !self.starts_line(self.previous()))?;
        let report = foreign(
            found.span,
            text!("the initial value goes before the `:` and the type"),
        );
        if self.split(0..colon, ",").len() > 1 {
            return Some(report.help(text!(
                "each variable has its own, as in `var a = 1, b = 1 : int;`"
            )));
        } else if self.token(last).text == "{" || last <= self.position + 1 {
            return Some(report);
        }
        let swapped = format!(
            " {} : {}",
            self.between(self.position, last),
            self.between(colon + 1, self.position)
        );
        let after_name = Span::at(self.token(colon.checked_sub(1)?).span.end);
        Some(report.fix(
            text!("write"),
            after_name.to(self.token(last - 1).span),
            swapped,
        ))
    }

    /// `int v[3];`, `var v[3] : int;`, `var v : [int; 3];`
    fn size_after_name(&self) -> Option<Report> {
        let found = self.found();
        let report = foreign(found.span, SIZE_FORM);
        match self.expected {
            _ if found.text != "[" => return None,
            Rule::missing_type => {
                return Some(report.help(text!("declare it as in `var v : int[3];`")));
            }
            Rule::missing_colon | Rule::missing_semicolon if self.previous().kind == Kind::Word => {
            }
            _ => return None,
        }
        let mut end = self.position;
        while self.token(end).text == "[" {
            end = self.closer(end)? + 1;
        }
        let (name, sizes) = (self.position - 1, self.between(self.position, end));
        // Moved to the type, the size would hold for the other variables too.
        let is_shared = self.split(0..self.instruction_end(), ",").len() > 1;
        if is_shared && self.first().text != "fn" {
            return Some(report.help(text!(
                "declare the array apart from variables of other sizes"
            )));
        }
        Some(
            if self.token(end).text == ":" && self.token(end + 1).kind == Kind::Word {
                let moved = format!(" : {}{sizes}", self.between(end + 1, end + 2));
                report.fix(text!("write"), self.stretch(self.position, end + 2), moved)
            } else if name == 1 && self.expected == Rule::missing_semicolon {
                let moved = format!("{}{sizes} {}", self.between(0, 1), self.between(1, 2));
                report.fix(text!("write"), self.stretch(0, end), moved)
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
                text!("a type needs its body: BB has no forward declarations"),
            );
            return Some(report.help(text!(
                "a type can be used anywhere in the file, also above its definition"
            )));
        } else if self.position == 2
            && (self.starts_line(self.found())
                || matches!(self.next().text, ":" | ",")
                || !matches!(self.token(self.tokens.len() - 1).text, ";" | "{"))
        {
            return None;
        }
        let message = text!(
            "a type is used by its name alone, without `{keyword}`",
            keyword = keyword.text
        );
        let until_name = keyword.span.to(Span::at(self.previous().span.start));
        Some(foreign(keyword.span, message).fix(text!("remove it"), until_name, ""))
    }

    /// `n : int;`, `n = 1 : int;`, `var int n;`, `var n : int&;`, `int *p;`
    fn variable_form(&self) -> Option<Report> {
        let (first, found, next) = (self.first(), self.found(), self.next());
        let follows_modifier = MODIFIERS.contains(&self.previous().text);
        let colon = match self.expected {
            Rule::missing_assignment | Rule::missing_definition => Some(1),
            Rule::missing_semicolon if self.token(1).text == "=" && !self.starts_line(next) => {
                Some(self.position)
            }
            _ => None,
        };
        let has_type = |colon: usize| {
            let ty = self.token(colon + 1);
            self.token(colon).text == ":" && ty.kind == Kind::Word && !words::starts_phrase(ty.text)
        };
        Some(match self.expected {
            _ if first.kind == Kind::Word && colon.is_some_and(has_type) => foreign(
                first.span,
                text!("a declaration with its type last starts with `var`"),
            )
            .fix(text!("add it"), Span::at(first.span.start), "var "),
            Rule::missing_name
                if follows_modifier
                    && words::built_in_type(found.text).is_some()
                    && next.kind == Kind::Word =>
            {
                let until_type = self.previous().span.to(Span::at(found.span.start));
                foreign(
                    self.previous().span,
                    text!("a declaration with its type first has no `var`"),
                )
                .fix(text!("remove it"), until_type, "")
            }
            Rule::missing_type if found.text == "=" && self.previous().text == ":" => foreign(
                self.previous().span.to(found.span),
                text!("BB has no `:=`, and does not infer types"),
            )
            .help(DECLARATION_FORM),
            Rule::missing_semicolon | Rule::missing_name
                if matches!(found.text, "&" | "*") && self.previous().kind == Kind::Word =>
            {
                foreign(
                    found.span,
                    text!("BB has no pointers, and only a parameter can be a reference"),
                )
                .help(text!(
                    "a variable holds its own copy of a value, and a text is a `string`"
                ))
            }
            _ => return None,
        })
    }
}
