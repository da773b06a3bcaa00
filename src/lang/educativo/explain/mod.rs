//! Puts a syntax error into a learner's words. It looks at the tokens around the place where the
//! grammar was stuck, first for a known habit and then for what is plainly missing.

mod habits;
mod output;
mod variables;

pub use output::as_mostrar;

use super::parse::{Grammar, Rule};
use super::words::{DIALECT, initial_value, is_any_of, starts_phrase};
use crate::diagnostic::{Report, codes};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::parse::{self, missing};
use crate::lang::common::spelling::closest;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

type Scene<'a> = parse::Scene<'a, Grammar>;

/// An instruction of each kind, for a mistake of which there is nothing better to say.
const FORMS: &[(&str, Text)] = &[
    ("anotar", text!("`anotar numero n = 1` or `anotar n = 2`")),
    ("lista", Text::code("`anotar lista<nota> notas = vacia`")),
    ("mostrar", Text::code("`mostrar \"Nota: \" + n`")),
    ("agregar", Text::code("`agregar 7 a notas`")),
    ("quitar", Text::code("`quitar en notas[1]`")),
    ("limpiar", Text::code("`limpiar notas`")),
    ("mientras", Text::code("`mientras i <= 10 hacer`")),
    ("evaluar", text!("`evaluar n >= 6`, with `si pasa:` below")),
    ("funcion", Text::code("`funcion numero doble(numero n)`")),
    (
        "procedimiento",
        Text::code("`procedimiento saluda(alumno nombre)`"),
    ),
];

fn foreign_form(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

/// For a type that no name follows.
pub fn nameless(source: &Source, ty: Span) -> Report {
    let name = quoted(source.slice(ty));
    let message = text!("a name is missing after the type {name}", name);
    Report::new(codes::MISSING_SYMBOL, ty, message).help(text!(
        "write the type and then the name, as in `anotar alumno nombre = \"Ana\"`"
    ))
}

/// For a word that stands where a bool's value should, and was `meant` as one.
pub fn not_a_bool(source: &Source, word: Span, meant: Option<&str>) -> Report {
    let name = quoted(source.slice(word));
    let message = text!(
        "{name} is not a value: a bool is `aprobado` or `desaprobado`",
        name
    );
    let report = Report::new(codes::FOREIGN_WORD, word, message);
    match meant {
        Some(value) => report.fix(text!("write `{code}`", code = value), word, value),
        None => report,
    }
}

impl Scene<'_> {
    /// The words on both sides of the mistake, if they could be one name with a space in it.
    pub(super) fn two_words(&self) -> Option<String> {
        let words = [self.previous(), self.found()];
        let is_name = |word: &Token| word.kind == Kind::Word && !(DIALECT.is_reserved)(word.text);
        (words.iter().all(is_name) && self.position > 1)
            .then(|| format!("{} {}", words[0].text, words[1].text))
    }

    /// `meant` is the keyword that the phrase starts with, or seems meant to.
    pub(super) fn explain(&self, meant: &str) -> Report {
        let report = self.habit(meant).or_else(|| self.nothing_to_close());
        let report = report.unwrap_or_else(|| self.plainly());
        // These fixes are often withdrawn, since more is wrong than what they mend.
        let is_weak = report.code == codes::UNEXPECTED
            || matches!(meant, "funcion" | "procedimiento") && self.first().text != meant;
        let topic = if self.token(1).text == "lista" && meant == "anotar" {
            "lista"
        } else {
            meant
        };
        match FORMS.iter().find(|form| form.0 == topic) {
            Some((_, form)) if report.help.is_none() && (report.fix.is_none() || is_weak) => {
                report.help(text!("write it as in {form}", form))
            }
            _ => report,
        }
    }

    fn plainly(&self) -> Report {
        let found = self.found();
        match self.expected {
            Rule::missing_end => self.missing_end(),
            Rule::missing_close => self.missing_closer(")"),
            Rule::missing_bracket => self.missing_closer("]"),
            Rule::missing_value => self.missing_value(),
            Rule::missing_equals => self.missing_equals(),
            Rule::missing_a => self.missing_keyword(
                "a",
                found.kind == Kind::Word && self.next().kind == Kind::End,
            ),
            Rule::missing_en => self.missing_keyword("en", self.next().text == "["),
            Rule::missing_y => self.missing_keyword("y", found.kind == Kind::Number),
            Rule::missing_hacer => {
                let is_absent = found.kind == Kind::End || starts_phrase(found.text);
                self.missing_keyword("hacer", is_absent)
            }
            Rule::missing_pasa => self.missing_keyword("pasa", found.text == ":"),
            Rule::missing_colon => missing(":", self.gap()),
            Rule::missing_angle if found.kind == Kind::Word => missing(">", self.gap()),
            Rule::missing_angle => self.wanted(Text::code("`>`")),
            Rule::missing_element => self.wanted(text!("the type of the elements")),
            Rule::missing_index => self.wanted(text!("an index in `[ ]`")),
            Rule::missing_name if (DIALECT.is_reserved)(found.text) => {
                reserved_name(found.text, found.span)
            }
            Rule::missing_name => self.wanted(text!("a name")),
            Rule::missing_type => self.wanted(text!("a parameter's type and its name")),
            Rule::missing_result => self
                .wanted(text!("the result's type and then a name"))
                .help(text!(
                    "write it as in `funcion numero doble(numero n)`; with no result, it is a \
                 `procedimiento`"
                )),
            Rule::missing_open if found.kind == Kind::End && self.position == 1 => {
                let message = text!("a name alone is no instruction, and a call needs its `()`");
                Report::new(codes::MISSING_SYMBOL, self.first().span, message).fix(
                    text!("parentheses" | "add them"),
                    self.gap(),
                    "()",
                )
            }
            Rule::missing_open if found.kind == Kind::End => missing("()", self.gap()),
            Rule::missing_open if self.position > 1 => self.wanted(Text::code("`(`")),
            _ => {
                let (first, name) = (self.first(), self.first().describe(self.source));
                let message = text!("an instruction cannot start with {name} here", name);
                Report::new(codes::UNEXPECTED, first.span, message).help(text!(
                    "it starts with a keyword such as `anotar` or `mostrar`, or is a call, as in \
                     `f(1)`; a comment starts with `//`"
                ))
            }
        }
    }

    /// For a keyword that `is_absent`, or else has something in its place.
    fn missing_keyword(&self, keyword: &'static str, is_absent: bool) -> Report {
        let found = self.found();
        let is_in_its_place = is_any_of(
            found.text,
            &[",", ":", "a", "en", "de", "o", "to", "entonces"],
        ) || closest(found.text, [keyword]).is_some()
            || DIALECT.translation(found.text) == Some(keyword);
        let is_absent = is_absent && (found.kind != Kind::End || keyword == "hacer");
        let wanted = self.wanted(Text::verbatim(quoted(keyword)));
        if is_absent {
            missing(keyword, self.gap())
        } else if is_in_its_place {
            let space = if self.gap().end == found.span.start {
                " "
            } else {
                ""
            };
            wanted.fix(
                text!("write `{code}`", code = keyword),
                found.span,
                [space, keyword].concat(),
            )
        } else {
            wanted
        }
    }

    fn missing_end(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        if starts_phrase(found.text) {
            let report = self.wanted(text!("the end of the line"));
            return report.help(match first.text {
                "evaluar" => text!("`si pasa:` comes between the condition and what is to be done"),
                _ => text!("give each instruction a line of its own"),
            });
        }
        match first.text {
            _ if found.text == "(" && self.previous().kind == Kind::Number => {
                missing("*", self.gap())
            }
            _ if matches!(found.text, "es" | "igual" | "no") => self
                .wanted(text!("an operator or the end of the line"))
                .help(text!(
                    "two values are compared with `==`, `!=`, `<`, `<=`, `>` or `>=`"
                )),
            "mostrar" if self.two_words().is_some() => self
                .wanted(text!("an operator or the end of the line"))
                .help(text!(
                    "a text goes in double quotes, a name has no spaces, and `+` joins two parts"
                )),
            "mostrar" if found.kind != Kind::Symbol && self.is_beside_text() => self.missing_plus(),
            "anotar" | "mostrar" | "evaluar" | "retornar" => {
                self.wanted(text!("an operator or the end of the line"))
            }
            _ => self.wanted(text!("the end of the line")),
        }
    }

    fn missing_plus(&self) -> Report {
        let (gap, message) = (
            self.gap(),
            text!("`+` is missing between two parts of `mostrar`"),
        );
        let report = Report::new(codes::MISSING_SYMBOL, gap, message);
        let is_text = |at: usize| self.token(at).kind == Kind::Quoted;
        let may_add = |at| self.token(at).text == "+" && !is_text(at - 1) && !is_text(at + 1);
        if (1..self.tokens.len()).any(may_add) {
            report.help(text!(
                "there `+` joins the parts, so a sum goes in parentheses"
            ))
        } else if gap.end == self.found().span.start {
            report
                .help(text!("a quote inside a text is written `\\\"`"))
                .fix(text!("add it"), gap, " + ")
        } else {
            report.fix(text!("add it"), gap, " +")
        }
    }

    fn is_beside_text(&self) -> bool {
        [self.previous(), self.found()]
            .iter()
            .any(|token| token.kind == Kind::Quoted)
    }

    fn missing_closer(&self, closer: &str) -> Report {
        let inside = || match self.first().text {
            "funcion" | "procedimiento" => self.wanted(text!("`,` or `)`")),
            _ => self.wanted(text!("an operator or `{closer}`", closer)),
        };
        self.unclosed(closer).unwrap_or_else(inside)
    }

    fn missing_value(&self) -> Report {
        let (previous, found) = (self.previous(), self.found());
        let what = match previous.text {
            "evaluar" | "mientras" => text!("a condition"),
            _ => text!(
                "a value after {name}",
                name = previous.describe(self.source)
            ),
        };
        let report = self.wanted(what);
        match (previous.text, found.text) {
            (_, "+") => report.fix(
                text!("Educativo has no sign `+`: remove it"),
                found.span,
                "",
            ),
            ("y" | "o", "<" | "<=" | ">" | ">=" | "==" | "!=") => report.help(text!(
                "each side is a whole comparison, as in `n > 1 y n < 9`"
            )),
            ("mostrar", "") => report.fix(text!("for an empty line, write"), self.gap(), " \"\""),
            _ => report,
        }
    }

    fn missing_equals(&self) -> Report {
        let found = self.found();
        let initial = initial_value(self.token(1).text)
            .filter(|_| self.position >= 3 && found.kind == Kind::End);
        match (initial, found.text) {
            (Some(value), _) => {
                let message = text!("a new variable needs a value");
                let gap = Span::at(self.previous().span.end);
                let report = Report::new(codes::NEEDS_VALUE, self.previous().span, message);
                report.fix(text!("give it one"), gap, format!(" = {value}"))
            }
            (_, "==") => self.wanted(Text::code("`=`")).fix(
                text!("write `{code}`", code = "="),
                found.span,
                "=",
            ),
            (_, "") if self.position == 2 && initial_value(self.previous().text).is_some() => {
                nameless(self.source, self.previous().span)
            }
            _ if matches!(found.kind, Kind::Number | Kind::Quoted) => {
                let message = text!("`{symbol}` is missing here", symbol = "=");
                Report::new(codes::MISSING_SYMBOL, self.gap(), message).fix(
                    text!("add it"),
                    self.gap(),
                    " =",
                )
            }
            _ => self.wanted(Text::code("`=`")),
        }
    }
}
