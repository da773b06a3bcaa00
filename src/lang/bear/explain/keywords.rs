//! Syntax errors that come from a word: misspelt, foreign, reserved or out of its place.

use super::{Place, Rule, Scene, is_definition};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, DIALECT, ENTRY, PROCEDURES, STARTERS, TYPES};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::meanings;
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// Words whose phrase is wrong from its start, wherever the grammar was stuck.
const CONTROL: &[&str] = &["si", "sino", "sino si", "mientras", "para", "vomita"];
/// What may seem to start a body, when the word before it was taken for the end of a condition.
const AFTER_CONDITION: &[&str] = &["entonces", "hacer", "&", "|", "%", "/"];

impl Scene<'_> {
    /// `mientas x < 3 {`, `if (x) {`
    pub(super) fn wrong_first_word(&self) -> Option<Report> {
        let (first, second, found) = (self.first(), self.token(1), self.found());
        let is_used_as_name = matches!(second.text, "=" | "," | "->" | "." | "++" | "--");
        if first.kind != Kind::Word || is_used_as_name || self.place == Place::Parameters {
            return None;
        }
        let follows_condition =
            self.place == Place::Body && !self.before().ends_with([';', '{', '}']);
        if let Some(operator) =
            spanish_operator(first).filter(|_| follows_condition && second.text != "[")
        {
            return Some(operator);
        }
        let mut keywords = [STARTERS, PROCEDURES, &["sino si"]].concat();
        keywords.extend(AFTER_CONDITION.iter().filter(|_| follows_condition));
        // `sin {` is as near to `si`, which could not stand there.
        keywords.retain(|&keyword| keyword != "si" || second.text != "{");
        keywords.retain(|keyword| !keyword.starts_with("sino") || !self.before().ends_with("sino"));
        let keyword = DIALECT.meant_keyword(first.text, &keywords)?;
        let is_foreign = DIALECT.translation(first.text).is_some();
        let only_lacks_semicolon = self.expected == Rule::missing_semicolon
            && self.starts_line(found)
            && found.text != "{";
        let fits = match keyword {
            _ if self.place != Place::Body => {
                matches!(keyword, "const" | "cueva" | "pardo" | "grizzli") && second.text != "("
            }
            "cueva" => second.text == "[" && found.text != "=",
            "escribir" | "leer" if second.kind != Kind::Symbol && !self.starts_line(second) => true,
            _ if is_foreign
                && (CONTROL.contains(&keyword) || AFTER_CONDITION.contains(&keyword)) =>
            {
                true
            }
            _ if only_lacks_semicolon || second.text == "[" => false,
            _ if second.text == "(" => {
                matches!(found.text, "{" | ";" | ":") || found.kind == Kind::Word
            }
            _ => self.position <= 2,
        };
        let is_call = second.text == "("
            && !CONTROL.contains(&keyword)
            && !AFTER_CONDITION.contains(&keyword);
        (fits && !is_call).then(|| self.foreign_start(keyword))
    }

    /// Renaming the word is not enough where the whole form is another language's.
    fn foreign_start(&self, keyword: &str) -> Report {
        let first = self.first();
        let report = wrong_word(first.text, first.span, keyword);
        match keyword {
            "para" => self.with_counting_loop(report),
            "sino" if self.token(1).text == "if" => report.fix(
                text!("write `{code}`", code = "sino si"),
                first.span.to(self.token(1).span),
                "sino si",
            ),
            "pardo" | "grizzli" if self.token(2).kind == Kind::Word => {
                let before_type = first.span.to(Span::at(self.token(1).span.start));
                report.fix(text!("a type is used by its name alone"), before_type, "")
            }
            _ => report,
        }
    }

    /// `sino a > b {`
    pub(super) fn condition_after_else(&self) -> Option<Report> {
        let last = self.token(self.tokens.len() - 1);
        let is_head = last.text == "{" && self.tokens.iter().all(|token| token.text != "=")
            || self.tokens.iter().any(|token| token.text == "entonces");
        let first = self.first();
        let is_operand = first.text == "no" || !words::starts_phrase(first.text);
        let before = self.before();
        let follows_else = before
            .strip_suffix("sino")
            .is_some_and(|rest| !rest.ends_with(char::is_alphanumeric));
        (follows_else && is_head && is_operand && first.text != "entonces").then(|| {
            missing("si", Span::at(before.len() as u32))
                .help(text!("`sino` takes no condition, but `sino si` does"))
        })
    }

    /// A foreign or misspelt word in the middle of a phrase.
    pub(super) fn wrong_keyword(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let report = |token: Token, keyword| DIALECT.wrong_keyword(token.text, token.span, keyword);
        if DIALECT.translation(previous.text) == Some("no") && found.kind != Kind::Symbol {
            return Some(report(previous, "no"));
        }
        // After `si not`, the rest of the condition was taken for a body.
        let before = self.before();
        if before
            .strip_suffix("not")
            .is_some_and(|rest| rest.ends_with(' '))
        {
            return Some(DIALECT.wrong_keyword(
                "not",
                Span::new(before.len() - 3, before.len()),
                "no",
            ));
        }
        if (self.first().text, self.position, previous.text) == ("si", 2, "no")
            && matches!(found.text, "{" | "si")
        {
            let span = self.first().span.to(previous.span);
            return Some(DIALECT.wrong_keyword("si no", span, "sino"));
        }
        let keywords: &[&str] = match self.expected {
            _ if found.kind != Kind::Word => return None,
            Rule::missing_en => &["en"],
            Rule::missing_de => &["de"],
            Rule::missing_loop => &["mientras", "para"],
            Rule::missing_semicolon | Rule::missing_close | Rule::missing_bracket
                if !self.starts_line(found) =>
            {
                if self.next().text != "=" && self.next().text != ";" && self.place == Place::Body {
                    return spanish_operator(found).or_else(|| {
                        let operator = DIALECT.meant_keyword(found.text, &AFTER_CONDITION[2..])?;
                        Some(report(found, operator))
                    });
                }
                return None;
            }
            _ => return None,
        };
        Some(report(found, DIALECT.meant_keyword(found.text, keywords)?))
    }

    /// `polar si = 1;`
    pub(super) fn reserved_word(&self) -> Option<Report> {
        let (first, found, next) = (self.first(), self.found(), self.next());
        let word = if self.position <= 1
            && self.token(1).text == "="
            && !TYPES.contains(&first.text)
        {
            first
        } else if self.expected == Rule::missing_name && self.position == 0 {
            Some(found).filter(|_| {
                self.tokens
                    .iter()
                    .any(|token| matches!(token.text, "=>" | ":"))
            })?
        } else if self.expected == Rule::missing_name
            && found.text == "lon"
            && matches!(self.previous().text, "." | "->")
        {
            let message = text!("`lon` is a function, not a field");
            return Some(
                Report::new(codes::RESERVED_WORD, found.span, message)
                    .help(text!("write `{code}`", code = "lon(v)")),
            );
        } else if self.expected == Rule::missing_name {
            let stands_alone = matches!(next.text, "=" | ";" | "," | ")" | "{" | "en");
            Some(found).filter(|_| {
                stands_alone
                    || !self.starts_line(found) && next.kind == Kind::Symbol && found.text != "en"
            })?
        } else {
            return None;
        };
        words::is_reserved(word.text).then(|| reserved_name(word.text, word.span))
    }

    /// Something that is right in itself, but not here.
    pub(super) fn misplaced(&self) -> Option<Report> {
        let (first, second, found) = (self.first(), self.token(1), self.found());
        let misplaced =
            |token: Token, message: Text| Report::new(codes::MISPLACED, token.span, message);
        let is_nested = matches!(self.place, Place::Body | Place::Fields);
        Some(if is_nested && is_definition(self.tokens.iter().copied()) {
            let what = match first.text {
                "pardo" => text!("a pardo"),
                "grizzli" => text!("a grizzli"),
                _ => text!("a function"),
            };
            misplaced(
                first,
                text!("{what} cannot be defined inside another definition", what),
            )
            .help(text!("move it to the top level of the file, above `oso`"))
        } else if (first.text, second.text, self.place) == ("fin", ";", Place::Body) {
            misplaced(first, text!("this `fin;` closes no `si`")).help(text!(
                "without braces a `si` holds one instruction, and a loop needs no `fin;`"
            ))
        } else if first.text == "entonces" && self.position == 0 {
            misplaced(
                first,
                text!("`entonces` only follows the condition of a `si`"),
            )
            .fix(text!("remove it"), first.span, "")
        } else if found.text == ENTRY && self.next().text == "(" && self.place == Place::Body {
            misplaced(found, text!("`oso` cannot be called"))
                .help(text!("move its work to a function of your own"))
        } else if self.place == Place::Fields && (first.text == "const" || found.text == "=") {
            misplaced(found, text!("a field is only a type and a name")).help(text!(
                "it cannot be `const` or have an initial value; it starts as zero"
            ))
        } else if self.place == Place::File
            && self.before().ends_with('}')
            && !self.starts_line(first)
            && first.kind == Kind::Word
            && matches!(second.text, "," | ";")
        {
            misplaced(
                first,
                text!("variables cannot be declared after the `}` of their type"),
            )
            .help(text!("declare them apart, with the name of the type first"))
        } else {
            return None;
        })
    }
}

/// `y` and `o` between two conditions.
fn spanish_operator(word: Token) -> Option<Report> {
    let (symbol, meaning) = match word.text {
        "y" | "Y" => ("&", meanings::AND),
        "o" | "O" => ("|", meanings::OR),
        _ => return None,
    };
    let message = text!(
        "Bear writes \"{meaning}\" as `{symbol}`, not as `{word}`",
        meaning,
        symbol,
        word = word.text
    );
    Some(Report::new(codes::FOREIGN_WORD, word.span, message).fix(
        text!("write `{code}`", code = symbol),
        word.span,
        symbol,
    ))
}

/// The report for a `word` that stands where `keyword` was meant.
pub fn wrong_word(word: &str, span: Span, keyword: &str) -> Report {
    let report = DIALECT.wrong_keyword(word, span, keyword);
    let help = match &*word.to_lowercase() {
        "writeln" | "println" | "puts" => {
            text!(r#"`escribir` ends no line: add `escribir("\n");`"#)
        }
        "scanf" => text!("`leer` takes the variable alone, as in `leer(x);`"),
        "input" => {
            return report.help(text!(
                "`leer` is an instruction that takes the variable, as in `leer(x);`"
            ));
        }
        "printf" => {
            return report.help(text!(
                "`escribir` takes one value and no format, as in `escribir(x);`"
            ));
        }
        _ => return report,
    };
    Report {
        fix: None,
        ..report
    }
    .help(help)
}
