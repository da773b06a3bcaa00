//! The habits that learners bring from other languages, each with Educativo's way to say it.

use super::{Scene, as_mostrar, foreign_form, not_a_bool};
use crate::diagnostic::{Report, codes};
use crate::lang::common::meanings;
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::lang::educativo::parse::Rule;
use crate::lang::educativo::scan::NO_SEMICOLON;
use crate::lang::educativo::words::{
    DIALECT, OTHERWISE, STARTERS, THEN, TYPES, is_any_of, starts_phrase,
};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const LIST_OPERATIONS: Text = text!(
    "a lista has `agregar 7 a xs`, `quitar en xs[1]` and `limpiar xs`; keep its length in a numero"
);
const NEW_EVALUAR: Text = text!("put a whole new `evaluar` in the block of `si no pasa:`");

/// Words for what Educativo lacks, and what to do instead.
#[rustfmt::skip]
const LACKING: &[(&[&str], Text)] = &[
    (&["break", "continue", "salir", "romper", "exit"],
     text!("end a loop through its condition, or leave with `retornar`")),
    (&["leer", "input", "read", "readln", "scanf", "cin", "ingresar"],
     text!("a program reads no input: give the value with `anotar`")),
    (&["cout", "console", "System"], text!("show a line as in `mostrar \"Nota: \" + n`")),
    (&["dimension", "dimensionar"],
     text!("write `anotar lista<nota> notas = vacia`, and fill it with `agregar`")),
    (&["const", "constante", "final"], text!("declare a variable, as in `anotar numero n = 1`")),
    (&["llamar", "call"], text!("a call is only the name and the values, as in `saluda(\"Ana\")`")),
    (&["pass"], text!("a block may be empty")),
];

impl Scene<'_> {
    pub(super) fn habit(&self, meant: &str) -> Option<Report> {
        let first = self.first();
        let is_branch = first.text == "si" && matches!(meant, THEN | OTHERWISE);
        let is_foreign = first.kind == Kind::Word && !starts_phrase(first.text) && !is_branch;
        self.variable_habit()
            .or_else(|| is_foreign.then(|| self.foreign_start(meant))?)
            .or_else(|| self.no_as_value())
            .or_else(|| self.foreign_operator())
            .or_else(|| self.foreign_punctuation())
    }

    /// For a line whose first word is no keyword.
    fn foreign_start(&self, meant: &str) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        if matches!(meant, THEN | OTHERWISE) {
            return Some(self.foreign_branch(meant));
        }
        let lacking = LACKING.iter().find(|row| is_any_of(first.text, row.0));
        if let Some((_, help)) = lacking.filter(|_| !matches!(second.text, "=" | "[")) {
            let message = text!("Educativo has no {written}", written = quoted(first.text));
            return Some(foreign_form(first.span, message).help(help.clone()));
        }
        let keyword = match second.text {
            "(" => DIALECT
                .translation(first.text)
                .filter(|word| starts_phrase(word))
                .or_else(|| {
                    STARTERS
                        .iter()
                        .copied()
                        .find(|word| word.eq_ignore_ascii_case(first.text))
                }),
            _ => starts_phrase(meant).then_some(meant),
        };
        let Some(keyword) = keyword else {
            return self.lacks_anotar();
        };
        let report = DIALECT.wrong_keyword(first.text, first.span, keyword);
        Some(match keyword {
            "mostrar" => self.whole_mostrar(Report {
                fix: None,
                ..report
            }),
            _ => report,
        })
    }

    fn whole_mostrar(&self, report: Report) -> Report {
        match self.tokens[..] {
            [.., last, end] if matches!(end.text, "" | ";") => {
                as_mostrar(report, self.source, self.first().span, last.span.end)
            }
            _ => report,
        }
    }

    /// `anotar p = no`, `agregar no a xs`
    fn no_as_value(&self) -> Option<Report> {
        let at = match self.expected {
            Rule::missing_value if self.found().text != "!" => self.position - 1,
            Rule::missing_a if self.previous().text == "a" => self.position - 2,
            _ => return None,
        };
        let is_whole = matches!(
            self.token(at.checked_sub(1)?).text,
            "=" | "==" | "!=" | "(" | "," | "agregar" | "retornar"
        );
        let word = Some(self.token(at)).filter(|word| word.text == "no")?;
        let report = not_a_bool(self.source, word.span, is_whole.then_some("desaprobado"));
        Some(report.help(text!(
            "`no` turns a condition into its opposite, as in `no presente`"
        )))
    }

    fn foreign_branch(&self, meant: &str) -> Report {
        let first = self.first();
        let belongs = |token: &&Token| is_any_of(token.text, &["no", "pasa", ":"]);
        let last = self.tokens[1..].iter().take_while(belongs).last();
        let span = first.span.to(last.unwrap_or(&first).span);
        let written = quoted(self.source.slice(span));
        let message = text!(
            "{language} has no {written}: it says `{keyword}`",
            language = DIALECT.name(),
            written,
            keyword = meant
        );
        let report = Report::new(codes::FOREIGN_WORD, span, message);
        if first.text == "elif" || self.has_condition(span.end) {
            return report.help(NEW_EVALUAR);
        }
        report.fix(text!("write `{code}`", code = meant), span, meant)
    }

    /// Whether a condition follows the words of a branch, which end at `end`.
    fn has_condition(&self, end: u32) -> bool {
        let mut rest = self.tokens.iter().filter(|token| token.span.start >= end);
        let is_test = |token: &Token| {
            matches!(
                token.text,
                "si" | "if" | ":" | "<" | ">" | "<=" | ">=" | "==" | "!="
            )
        };
        !self.text[..end as usize].ends_with(':')
            && rest
                .clone()
                .next()
                .is_some_and(|next| !starts_phrase(next.text))
            && rest.any(is_test)
    }

    fn foreign_operator(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let lacking = |help: Text| {
            let message = text!("Educativo has no {written}", written = quoted(found.text));
            Report::new(codes::FOREIGN_OPERATOR, found.span, message).help(help)
        };
        let has_anotar = self.first().text == "anotar";
        let follows_place = self.expected == Rule::missing_equals || self.position == 1;
        let place = self.between(has_anotar.into(), self.position);
        Some(match found.text {
            "+" | "-" | "*" | "/" if next.text == "=" && follows_place => {
                self.compound_assignment(has_anotar.into())
            }
            "++" | "--" if follows_place => {
                let whole = format!("anotar {place} = {place} {} 1", &found.text[1..]);
                let span = self.first().span.to(found.span);
                lacking(text!("a variable changes only through `anotar`")).fix(
                    text!("write"),
                    span,
                    whole,
                )
            }
            "--" if self.position == 0 && next.span.start > found.span.end => return None,
            "&" | "." if self.first().text == "mostrar" && self.is_joining() => {
                let message = text!(
                    "`mostrar` joins its parts with `+`, not with `{symbol}`",
                    symbol = found.text
                );
                foreign_form(found.span, message)
                    .help(text!("a sum among them goes in parentheses"))
            }
            "++" | "--" => lacking(text!(
                "write the whole assignment on its own line: `anotar n = n + 1`"
            )),
            "+" if previous.text == "=" && previous.span.end == found.span.start => {
                let message = text!("Educativo has no {written}", written = "`=+`");
                Report::new(
                    codes::FOREIGN_OPERATOR,
                    previous.span.to(found.span),
                    message,
                )
                .help(text!(
                    "to add, write the whole assignment: `anotar n = n + 1`"
                ))
            }
            "&&" | "&" => self.symbol_for_word(meanings::AND, "y"),
            "||" | "|" => self.symbol_for_word(meanings::OR, "o"),
            "!" if self.expected == Rule::missing_value => {
                self.symbol_for_word(meanings::NOT, "no")
            }
            "%" | "mod" | "MOD" | "Mod" => {
                lacking(text!("the remainder of `n / d` is `n - n / d * d`"))
            }
            "^" | "**" => lacking(text!("multiply, in a loop if need be")),
            "=" if has_anotar && self.position == 4 && previous.kind == Kind::Word => {
                let message = text!("one `anotar` gives a value to one variable");
                Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, message)
                    .help(text!("write an `anotar` for each; to compare, write `==`"))
            }
            "=" if self.expected != Rule::missing_name && self.is_after_value() => {
                self.assignment_for_comparison()
            }
            _ if previous.text != "no" && is_any_of(previous.text, &["not", "no"]) => {
                DIALECT.wrong_keyword(previous.text, previous.span, "no")
            }
            word if self.is_after_value() => {
                let keyword = DIALECT.meant_keyword(word, &["y", "o", "entre", "/"])?;
                (keyword != word).then(|| DIALECT.wrong_keyword(word, found.span, keyword))?
            }
            _ => return None,
        })
    }

    /// Whether the symbol at the mistake stands between a text and another value.
    fn is_joining(&self) -> bool {
        let sides = [self.previous().kind, self.next().kind];
        sides.contains(&Kind::Quoted) && !sides.contains(&Kind::End)
    }

    /// A word needs the spaces that a symbol can do without.
    fn symbol_for_word(&self, meaning: Text, word: &str) -> Report {
        let span = self.found().span;
        let touches_before = self.gap().end == span.start && self.previous().text != "(";
        let touches_after = self.next().span.start == span.end;
        let [before, after] = [touches_before, touches_after].map(|is| if is { " " } else { "" });
        DIALECT.respelt(span, meaning, &[before, word, after].concat())
    }

    /// Whether an operator could stand at the mistake.
    pub(super) fn is_after_value(&self) -> bool {
        use Rule::{missing_a, missing_close, missing_end, missing_hacer};
        matches!(
            self.expected,
            missing_end | missing_close | missing_hacer | missing_a
        ) && !matches!(self.first().text, "funcion" | "procedimiento")
    }

    fn foreign_punctuation(&self) -> Option<Report> {
        let (first, previous, found) = (self.first(), self.previous(), self.found());
        let is_last = self.next().kind == Kind::End;
        let remove = |message: Text| {
            let span = self.gap().to(found.span);
            foreign_form(found.span, message).fix(text!("remove it"), span, "")
        };
        let is_whole = self.expected == Rule::missing_end;
        let is_in_call_form = self.opener() == Some(1) && self.expected == Rule::missing_close;
        let touches = |left: Token, right: Token| left.span.end == right.span.start;
        Some(match (self.expected, found.text) {
            (Rule::missing_value, "[") => {
                let report =
                    foreign_form(found.span, text!("Educativo has no literal for a lista"));
                match self.next() {
                    closer if closer.text == "]" => report.fix(
                        text!("write `{code}`", code = "vacia"),
                        found.span.to(closer.span),
                        "vacia",
                    ),
                    _ => report.help(text!("start it as `vacia`, and fill it with `agregar`")),
                }
            }
            (Rule::missing_angle, "<") => {
                let message =
                    text!("a lista holds numero, nota, alumno or bool, and no other lista");
                Report::new(codes::TYPE_NOT_ALLOWED, previous.span, message)
                    .help(text!("keep the rows one after another in a single lista"))
            }
            (Rule::missing_equals, "[") => foreign_form(
                found.span,
                text!("a lista has one index, and is declared with no size"),
            )
            .help(text!("write it as in `anotar lista<nota> notas = vacia`")),
            (_, ".") if self.next().kind == Kind::Word => self.method(),
            (_, ";") if is_whole => self.semicolon(),
            (_, _)
                if previous.text == "f"
                    && found.kind == Kind::Quoted
                    && touches(previous, found) =>
            {
                foreign_form(previous.span, text!("a text has no places to fill")).help(text!(
                    "join texts and values with `+`, as in `mostrar \"Nota: \" + n`"
                ))
            }
            (Rule::missing_colon, _) if self.has_condition(self.gap().end) => {
                let (message, help) = match self.token(1).text {
                    "no" => (text!("`si no pasa:` takes no condition"), NEW_EVALUAR),
                    _ => (
                        text!("`si pasa:` takes no condition"),
                        text!("the condition follows `evaluar`, on the line above"),
                    ),
                };
                foreign_form(found.span, message).help(help)
            }
            (Rule::missing_hacer, _) if self.position == 2 && previous.text == "que" => {
                let span = Span::at(first.span.end).to(previous.span);
                foreign_form(
                    previous.span,
                    text!("the condition follows `mientras` with no `que`"),
                )
                .fix(text!("remove it"), span, "")
            }
            (Rule::missing_end, ",")
                if previous.kind == Kind::Number
                    && self.next().kind == Kind::Number
                    && touches(found, self.next()) =>
            {
                let span = previous.span.to(self.next().span);
                let message = text!("Educativo has only whole numbers");
                Report::new(codes::MALFORMED_NUMBER, span, message)
            }
            (_, ",") if first.text == "mostrar" && (is_whole || is_in_call_form) => {
                let message = text!(
                    "`mostrar` joins its parts with `+`, not with `{symbol}`",
                    symbol = found.text
                );
                self.whole_mostrar(foreign_form(found.span, message))
            }
            (Rule::missing_end | Rule::missing_equals, ",") if first.text == "anotar" => {
                foreign_form(
                    found.span,
                    text!("one `anotar` gives a value to one variable"),
                )
                .help(text!("write an `anotar` for each, on a line of its own"))
            }
            (Rule::missing_end, word)
                if first.text == "evaluar"
                    && is_last
                    && is_any_of(word, &[":", "entonces", "then", "hacer"]) =>
            {
                remove(text!(
                    "nothing follows the condition of `evaluar`: `si pasa:` comes next"
                ))
            }
            (Rule::missing_end, ".") if is_last => {
                remove(text!("only `FIN.` ends with a full stop"))
            }
            (Rule::missing_instruction, ":") => {
                remove(text!("only `si pasa:` and `si no pasa:` have `:`"))
            }
            (Rule::missing_open, _) if first.text == "procedimiento" && self.next().text == "(" => {
                foreign_form(
                    previous.span,
                    text!("a procedimiento has no result, so it has no type"),
                )
                .help(text!(
                    "remove the type, or write `funcion` and `finFuncion`"
                ))
            }
            (Rule::missing_close, _) if self.is_parameter() => missing(",", self.gap()),
            _ => return None,
        })
    }

    /// `xs.append(7)`, `xs.length`
    fn method(&self) -> Report {
        let report = foreign_form(
            self.found().span,
            text!("Educativo has no methods or fields"),
        );
        let is_whole = |&closer: &usize| self.position == 1 && closer + 2 == self.tokens.len();
        let Some(closer) = self.closer(3).filter(is_whole).filter(|&closer| closer > 3) else {
            return report.help(LIST_OPERATIONS);
        };
        let (list, method) = (self.first(), self.next().text);
        let ours = match DIALECT.translation(method).unwrap_or(method) {
            "agregar" => format!("agregar {} a {}", self.between(4, closer), list.text),
            "limpiar" => format!("limpiar {}", list.text),
            _ => return report.help(LIST_OPERATIONS),
        };
        report.help(LIST_OPERATIONS).fix(
            text!("write"),
            list.span.to(self.token(closer).span),
            ours,
        )
    }

    /// The scanner leaves the `;` of a line that starts with a name.
    fn semicolon(&self) -> Report {
        let span = self.found().span;
        let report = foreign_form(span, NO_SEMICOLON);
        match self.text[span.end as usize..].trim().is_empty() {
            true => report.fix(text!("remove it"), span, ""),
            false => report.help(text!("give each instruction a line of its own")),
        }
    }

    /// Whether a type and a name stand at the mistake.
    fn is_parameter(&self) -> bool {
        TYPES.contains(&self.found().text) && self.next().kind == Kind::Word
    }
}
