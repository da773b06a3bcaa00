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
use crate::source::{Source, Span};

type Scene<'a> = parse::Scene<'a, Grammar>;

/// An instruction of each kind, for a mistake of which there is nothing better to say.
const FORMS: &[(&str, &str)] = &[
    ("anotar", "`anotar numero n = 1` or `anotar n = 2`"),
    ("lista", "`anotar lista<nota> notas = vacia`"),
    ("mostrar", "`mostrar \"Nota: \" + n`"),
    ("agregar", "`agregar 7 a notas`"),
    ("quitar", "`quitar en notas[1]`"),
    ("limpiar", "`limpiar notas`"),
    ("mientras", "`mientras i <= 10 hacer`"),
    ("evaluar", "`evaluar n >= 6`, with `si pasa:` below"),
    ("funcion", "`funcion numero doble(numero n)`"),
    ("procedimiento", "`procedimiento saluda(alumno nombre)`"),
];

fn foreign_form(span: Span, message: &str) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

/// For a type that no name follows.
pub fn nameless(source: &Source, ty: Span) -> Report {
    let message = format!(
        "a name is missing after the type {}",
        quoted(source.slice(ty))
    );
    Report::new(codes::MISSING_SYMBOL, ty, message)
        .help("write the type and then the name, as in `anotar alumno nombre = \"Ana\"`")
}

/// For a word that stands where a bool's value should, and was `meant` as one.
pub fn not_a_bool(source: &Source, word: Span, meant: Option<&str>) -> Report {
    let name = quoted(source.slice(word));
    let message = format!("{name} is not a value: a bool is `aprobado` or `desaprobado`");
    let report = Report::new(codes::FOREIGN_WORD, word, message);
    match meant {
        Some(value) => report.fix(format!("write `{value}`"), word, value),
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
                report.help(format!("write it as in {form}"))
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
            Rule::missing_angle => self.wanted("`>`"),
            Rule::missing_element => self.wanted("the type of the elements"),
            Rule::missing_index => self.wanted("an index in `[ ]`"),
            Rule::missing_name if (DIALECT.is_reserved)(found.text) => {
                reserved_name(found.text, found.span)
            }
            Rule::missing_name => self.wanted("a name"),
            Rule::missing_type => self.wanted("a parameter's type and its name"),
            Rule::missing_result => self.wanted("the result's type and then a name").help(
                "write it as in `funcion numero doble(numero n)`; with no result, it is a \
                 `procedimiento`",
            ),
            Rule::missing_open if found.kind == Kind::End && self.position == 1 => {
                let message = "a name alone is no instruction, and a call needs its `()`";
                Report::new(codes::MISSING_SYMBOL, self.first().span, message).fix(
                    "add them",
                    self.gap(),
                    "()",
                )
            }
            Rule::missing_open if found.kind == Kind::End => missing("()", self.gap()),
            Rule::missing_open if self.position > 1 => self.wanted("`(`"),
            _ => {
                let (first, name) = (self.first(), self.first().describe(self.source));
                let message = format!("an instruction cannot start with {name} here");
                Report::new(codes::UNEXPECTED, first.span, message).help(
                    "it starts with a keyword such as `anotar` or `mostrar`, or is a call, as in \
                     `f(1)`; a comment starts with `//`",
                )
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
        let wanted = self.wanted(&format!("`{keyword}`"));
        if is_absent {
            missing(keyword, self.gap())
        } else if is_in_its_place {
            let space = if self.gap().end == found.span.start {
                " "
            } else {
                ""
            };
            wanted.fix(
                format!("write `{keyword}`"),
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
            let report = self.wanted("the end of the line");
            return report.help(match first.text {
                "evaluar" => "`si pasa:` comes between the condition and what is to be done",
                _ => "give each instruction a line of its own",
            });
        }
        match first.text {
            _ if found.text == "(" && self.previous().kind == Kind::Number => {
                missing("*", self.gap())
            }
            _ if matches!(found.text, "es" | "igual" | "no") => self
                .wanted("an operator or the end of the line")
                .help("two values are compared with `==`, `!=`, `<`, `<=`, `>` or `>=`"),
            "mostrar" if self.two_words().is_some() => {
                self.wanted("an operator or the end of the line").help(
                    "a text goes in double quotes, a name has no spaces, and `+` joins two parts",
                )
            }
            "mostrar" if found.kind != Kind::Symbol && self.is_beside_text() => self.missing_plus(),
            "anotar" | "mostrar" | "evaluar" | "retornar" => {
                self.wanted("an operator or the end of the line")
            }
            _ => self.wanted("the end of the line"),
        }
    }

    fn missing_plus(&self) -> Report {
        let (gap, message) = (self.gap(), "`+` is missing between two parts of `mostrar`");
        let report = Report::new(codes::MISSING_SYMBOL, gap, message);
        let is_text = |at: usize| self.token(at).kind == Kind::Quoted;
        let may_add = |at| self.token(at).text == "+" && !is_text(at - 1) && !is_text(at + 1);
        if (1..self.tokens.len()).any(may_add) {
            report.help("there `+` joins the parts, so a sum goes in parentheses")
        } else if gap.end == self.found().span.start {
            report
                .help("a quote inside a text is written `\\\"`")
                .fix("add it", gap, " + ")
        } else {
            report.fix("add it", gap, " +")
        }
    }

    fn is_beside_text(&self) -> bool {
        [self.previous(), self.found()]
            .iter()
            .any(|token| token.kind == Kind::Quoted)
    }

    fn missing_closer(&self, closer: &str) -> Report {
        let inside = || match self.first().text {
            "funcion" | "procedimiento" => self.wanted("`,` or `)`"),
            _ => self.wanted(&format!("an operator or `{closer}`")),
        };
        self.unclosed(closer).unwrap_or_else(inside)
    }

    fn missing_value(&self) -> Report {
        let (previous, found) = (self.previous(), self.found());
        let what = match previous.text {
            "evaluar" | "mientras" => "a condition".to_owned(),
            _ => format!("a value after {}", previous.describe(self.source)),
        };
        let report = self.wanted(&what);
        match (previous.text, found.text) {
            (_, "+") => report.fix("Educativo has no sign `+`: remove it", found.span, ""),
            ("y" | "o", "<" | "<=" | ">" | ">=" | "==" | "!=") => {
                report.help("each side is a whole comparison, as in `n > 1 y n < 9`")
            }
            ("mostrar", "") => report.fix("for an empty line, write", self.gap(), " \"\""),
            _ => report,
        }
    }

    fn missing_equals(&self) -> Report {
        let found = self.found();
        let initial = initial_value(self.token(1).text)
            .filter(|_| self.position >= 3 && found.kind == Kind::End);
        match (initial, found.text) {
            (Some(value), _) => {
                let message = "a new variable needs a value";
                let gap = Span::at(self.previous().span.end);
                let report = Report::new(codes::NEEDS_VALUE, self.previous().span, message);
                report.fix("give it one", gap, format!(" = {value}"))
            }
            (_, "==") => self.wanted("`=`").fix("write `=`", found.span, "="),
            (_, "") if self.position == 2 && initial_value(self.previous().text).is_some() => {
                nameless(self.source, self.previous().span)
            }
            _ if matches!(found.kind, Kind::Number | Kind::Quoted) => {
                let message = "`=` is missing here";
                Report::new(codes::MISSING_SYMBOL, self.gap(), message).fix(
                    "add it",
                    self.gap(),
                    " =",
                )
            }
            _ => self.wanted("`=`"),
        }
    }
}
