//! The habits that learners bring from other languages, each with Educativo's way to say it.

use super::Scene;
use crate::diagnostic::{Report, codes};
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::lang::educativo::parse::Rule;
use crate::lang::educativo::words::{DIALECT, OTHERWISE, STARTERS, THEN, TYPES, starts_phrase};
use crate::source::Span;

const LIST_OPERATIONS: &str =
    "a lista has `agregar 7 a xs`, `quitar en xs[1]` and `limpiar xs`; keep its length in a numero";

fn foreign_form(span: Span, message: &str) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

impl Scene<'_> {
    pub(super) fn habit(&self, meant: &str) -> Option<Report> {
        let first = self.first();
        let is_branch = first.text == "si" && matches!(meant, THEN | OTHERWISE);
        let at_start = match starts_phrase(first.text) || is_branch {
            true => None,
            false => self.foreign_start(meant),
        };
        at_start
            .or_else(|| self.foreign_operator())
            .or_else(|| self.foreign_punctuation())
    }

    /// For a line whose first word is no keyword.
    fn foreign_start(&self, meant: &str) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        if first.kind != Kind::Word {
            return None;
        }
        if matches!(meant, THEN | OTHERWISE) {
            return Some(self.foreign_branch(meant));
        }
        let keyword = match second.text {
            "(" if self.expected == Rule::missing_end => {
                DIALECT.meant_keyword(first.text, STARTERS)
            }
            _ => starts_phrase(meant).then_some(meant),
        };
        let lacking = |what: &str| {
            foreign_form(
                first.span,
                &format!("Educativo has no {}{what}", quoted(first.text)),
            )
        };
        Some(match (first.text.to_lowercase().as_str(), keyword) {
            ("for" | "para" | "repetir" | "repeat" | "do" | "hacer", _) if second.text != "=" => {
                lacking(" loop: its only loop is `mientras`")
                    .help("count in a numero, as in `mientras i <= 10 hacer`")
            }
            ("break" | "continue", _) => {
                lacking("").help("end a loop through its condition, or leave with `retornar`")
            }
            ("leer" | "input" | "read", _) if second.kind == Kind::Word => {
                lacking(": a program reads no input").help("give the value with `anotar`")
            }
            ("si" | "if", Some(_)) => {
                foreign_form(first.span, "a conditional starts with `evaluar`")
                    .help("write `evaluar` and the condition, and `si pasa:` on the next line")
            }
            (_, Some(keyword)) => DIALECT.wrong_keyword(first.text, first.span, keyword),
            _ => return self.lacks_anotar(),
        })
    }

    fn foreign_branch(&self, meant: &str) -> Report {
        let first = self.first();
        let belongs = |token: &&Token| matches!(token.text, "no" | "pasa" | ":");
        let last = self.tokens[1..].iter().take_while(belongs).last();
        let span = first.span.to(last.unwrap_or(&first).span);
        let written = quoted(self.source.slice(span));
        let message = format!("Educativo has no {written}: it says `{meant}`");
        let report = Report::new(codes::FOREIGN_WORD, span, message);
        if first.text == "elif" || matches!(self.token(1).text, "if" | "si") {
            return report.help("put a whole new `evaluar` in the block of `si no pasa:`");
        }
        report.fix(format!("write `{meant}`"), span, meant)
    }

    /// `x = 1`, `numero x = 1`, `int x = 1`
    fn lacks_anotar(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let is_declaration = second.kind == Kind::Word || second.text == "<";
        let assigns = self.tokens.iter().any(|token| token.text == "=");
        let ours = match DIALECT.translation(first.text) {
            Some(ty) if is_declaration && TYPES.contains(&ty) => ty,
            _ if is_declaration && TYPES.contains(&first.text) => first.text,
            _ if assigns && matches!(second.text, "=" | "[") => first.text,
            _ => return None,
        };
        if !assigns && self.token(2).text == "(" {
            let message = "a function's definition starts with `funcion`";
            let report = Report::new(codes::MISSING_SYMBOL, first.span, message);
            return Some(report.fix("write", first.span, format!("funcion {ours}")));
        }
        let what = if is_declaration {
            "a declaration"
        } else {
            "an assignment"
        };
        let message = format!("{what} starts with `anotar`");
        let report = Report::new(codes::MISSING_SYMBOL, first.span, message);
        Some(report.fix("write", first.span, format!("anotar {ours}")))
    }

    fn foreign_operator(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let lacking = |help: &str| {
            let message = format!("Educativo has no `{}`", found.text);
            Report::new(codes::FOREIGN_OPERATOR, found.span, message).help(help)
        };
        let has_anotar = self.first().text == "anotar";
        let follows_place = self.expected == Rule::missing_equals || self.position == 1;
        let place = self.between(has_anotar.into(), self.position);
        Some(match found.text {
            "+" | "-" | "*" | "/" if next.text == "=" && follows_place => {
                let mut report = self.compound_assignment(has_anotar.into());
                if !has_anotar && let Some(fix) = &mut report.fix {
                    fix.replacement = format!("anotar {place} {}", fix.replacement);
                    fix.span = self.first().span.to(fix.span);
                }
                report
            }
            "++" | "--" if follows_place => {
                let whole = format!("anotar {place} = {place} {} 1", &found.text[1..]);
                let span = self.first().span.to(found.span);
                lacking("a variable changes only through `anotar`").fix("write", span, whole)
            }
            "&&" | "&" => self.symbol_for_word("and", "y"),
            "||" | "|" => self.symbol_for_word("or", "o"),
            "!" if self.expected == Rule::missing_value => self.symbol_for_word("not", "no"),
            "%" | "mod" => lacking("the remainder of `n / d` is `n - n / d * d`"),
            "^" | "**" => lacking("multiply, in a loop if need be"),
            "=" if self.expected != Rule::missing_name && self.is_after_value() => {
                self.assignment_for_comparison()
            }
            _ if previous.text == "not" => DIALECT.wrong_keyword("not", previous.span, "no"),
            word if self.is_after_value() => {
                let keyword = DIALECT.meant_keyword(word, &["y", "o", "entre"])?;
                (keyword != word).then(|| DIALECT.wrong_keyword(word, found.span, keyword))?
            }
            _ => return None,
        })
    }

    /// A word needs the spaces that a symbol can do without.
    fn symbol_for_word(&self, meaning: &str, word: &str) -> Report {
        let span = self.found().span;
        let touches_before = self.gap().end == span.start && self.previous().text != "(";
        let touches_after = self.next().span.start == span.end;
        let [before, after] = [touches_before, touches_after].map(|is| if is { " " } else { "" });
        DIALECT.respelt(span, meaning, &[before, word, after].concat())
    }

    /// Whether an operator could stand at the mistake.
    fn is_after_value(&self) -> bool {
        use Rule::{missing_a, missing_close, missing_end, missing_hacer};
        matches!(
            self.expected,
            missing_end | missing_close | missing_hacer | missing_a
        ) && !matches!(self.first().text, "funcion" | "procedimiento")
    }

    fn foreign_punctuation(&self) -> Option<Report> {
        let (first, previous, found) = (self.first(), self.previous(), self.found());
        let is_last = self.next().kind == Kind::End;
        let remove = |message: &str| {
            let span = self.gap().to(found.span);
            foreign_form(found.span, message).fix("remove it", span, "")
        };
        let touches = |left: Token, right: Token| left.span.end == right.span.start;
        Some(match (self.expected, found.text) {
            (Rule::missing_value, "[") => {
                let report = foreign_form(found.span, "Educativo has no literal for a lista");
                match self.next() {
                    closer if closer.text == "]" => {
                        report.fix("write `vacia`", found.span.to(closer.span), "vacia")
                    }
                    _ => report.help("start it as `vacia`, and fill it with `agregar`"),
                }
            }
            (Rule::missing_angle, "<") => {
                let message = "a lista holds numero, nota, alumno or bool, and no other lista";
                Report::new(codes::TYPE_NOT_ALLOWED, previous.span, message)
                    .help("keep the rows one after another in a single lista")
            }
            (Rule::missing_equals, "[") => foreign_form(
                found.span,
                "a lista has one index, and is declared with no size",
            )
            .help("write it as in `anotar lista<nota> notas = vacia`"),
            (_, ".") if self.next().kind == Kind::Word => {
                foreign_form(found.span, "Educativo has no methods or fields").help(LIST_OPERATIONS)
            }
            (Rule::missing_end, ",")
                if previous.kind == Kind::Number
                    && self.next().kind == Kind::Number
                    && touches(found, self.next()) =>
            {
                let span = previous.span.to(self.next().span);
                let message = "Educativo has only whole numbers";
                Report::new(codes::MALFORMED_NUMBER, span, message)
            }
            (Rule::missing_end, ",") if first.text == "mostrar" => foreign_form(
                found.span,
                "`mostrar` joins its parts with `+`, not with `,`",
            )
            .fix("write `+`", self.gap().to(found.span), " +"),
            (Rule::missing_end, ":" | "entonces" | "then" | "hacer")
                if first.text == "evaluar" && is_last =>
            {
                remove("nothing follows the condition of `evaluar`: `si pasa:` comes next")
            }
            (Rule::missing_end, ".") if is_last => remove("only `FIN.` ends with a full stop"),
            (Rule::missing_instruction, ":") => {
                remove("only `si pasa:` and `si no pasa:` have `:`")
            }
            (Rule::missing_open, _) if first.text == "procedimiento" && self.next().text == "(" => {
                foreign_form(
                    previous.span,
                    "a procedimiento has no result, so it has no type",
                )
                .help("remove the type, or write `funcion` and `finFuncion`")
            }
            (Rule::missing_close, _) if self.is_parameter() => missing(",", self.gap()),
            _ => return None,
        })
    }

    /// Whether a type and a name stand at the mistake.
    fn is_parameter(&self) -> bool {
        TYPES.contains(&self.found().text) && self.next().kind == Kind::Word
    }
}
