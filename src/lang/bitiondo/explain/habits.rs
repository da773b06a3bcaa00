//! Syntax errors that come from a misspelt word, or from the habits of another language.

use super::{Rule, Scene, foreign_form};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::translate;
use crate::lang::bitiondo::words::{self, DIALECT, TYPES, has_no, is_any_of};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::meanings;
use crate::lang::common::mistakes;
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// The operators that other languages write as words.
const WORDED_OPERATORS: &[&str] = &["&&", "||", "^", "%", "/"];

/// Words for what Bitiondo lacks, and what to do instead.
#[rustfmt::skip]
static LACKING: &[(&[&str], Text)] = &[
    (&["break", "continue", "goto", "return", "exit", "salir", "retornar"],
     text!("a loop ends only by its condition; `repeat … while (…) do …` tests it halfway")),
    (&["def", "fn", "func", "function", "procedure", "void", "funcion", "subproceso"],
     text!("there are no functions: a program is one block")),
    (&["const", "final", "let", "var", "unsigned", "definir", "dimension"],
     text!("a declaration starts with `int`, `bool` or `bits`")),
    (&["switch", "case", "segun"], text!("choose with `if` and `else if`")),
    (&["cout", "cin"], text!("write `outputln \"n = \", n;` to show, and `input n;` to read")),
    (&["until", "hasta"], text!("a `repeat` ends with `while` and the condition to go on")),
    (&["pass"], text!("the instruction that does nothing is `begin end`")),
];

fn foreign_operator(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_OPERATOR, span, message)
}

fn wrong_keyword(token: Token, keyword: &str) -> Report {
    DIALECT.wrong_keyword(token.text, token.span, keyword)
}

impl Scene<'_> {
    pub(super) fn habit(&self) -> Option<Report> {
        let habits = [
            Self::c_loop,
            Self::foreign_assignment,
            Self::type_after_name,
            Self::wrong_first_word,
            Self::reserved_word,
            Self::wrong_word,
            Self::declaration_form,
            Self::input_form,
            Self::output_in_parentheses,
            Self::foreign_symbol,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `fobits b as …`, `print x;`, `float x;`, `break;`
    fn wrong_first_word(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        if first.kind != Kind::Word || words::is_reserved(first.text) || self.position != 1 {
            return None;
        }
        let is_used_as_name =
            second.kind == Kind::Symbol && !matches!(second.text, "(" | ";" | "<<" | ">>");
        let lacking = LACKING.iter().find(|row| is_any_of(first.text, row.0));
        if let Some((_, help)) = lacking.filter(|_| !is_used_as_name) {
            return Some(foreign_form(first.span, has_no(first.text)).help(help.clone()));
        }
        let keyword = words::meant_start(first, second);
        let after_parentheses = self.closer(1).map(|closer| self.token(closer + 1).text);
        let is_call = second.text == "(" && after_parentheses == Some(";");
        if is_call && !matches!(keyword, "input" | "output" | "outputln" | "while") {
            Some(no_functions(first))
        } else if keyword != first.text {
            let report = wrong_keyword(first, keyword);
            let bare = Report {
                fix: None,
                ..report.clone()
            };
            Some(match keyword {
                "input" => self.as_input(bare),
                "output" | "outputln" => self.as_output(bare, keyword),
                _ => report,
            })
        } else if second.kind == Kind::Word
            && !words::is_reserved(second.text)
            && !self.starts_line(second)
        {
            let report = mistakes::unknown_type(self.source, first.span);
            Some(report.help(text!("the types are `int`, `bool` and `bits`")))
        } else {
            None
        }
    }

    /// `for (int i = 0; i < n; i++)`
    fn c_loop(&self) -> Option<Report> {
        let found = self.found();
        if self.first().text != "for" {
            return None;
        } else if self.position == 2 && found.text == "int" {
            let report = foreign_form(
                found.span,
                text!("a `for` declares its variable with no type"),
            );
            let until_name = found.span.to(Span::at(self.next().span.start));
            return Some(report.fix(text!("remove it"), until_name, ""));
        }
        let mut semicolons = (0..self.position).filter(|&at| self.token(at).text == ";");
        let (start, end) = (semicolons.nth(1)? + 1, self.closer(1)?);
        let texts: Vec<_> = self
            .tokens
            .get(start..end)?
            .iter()
            .map(|t| t.text)
            .collect();
        let step = match texts[..] {
            [_, "++"] | ["++", _] => "1".to_owned(),
            [_, "--"] => "-1".to_owned(),
            [_, "+", "=", _, ..] => self.between(start + 3, end).to_owned(),
            [_, "-", "=", amount] => format!("-{amount}"),
            [name, "=", again, "+", _, ..] if name == again => {
                self.between(start + 4, end).to_owned()
            }
            [name, "=", again, "-", amount] if name == again => format!("-{amount}"),
            _ if texts.contains(&"=") => String::new(),
            _ => return None,
        };
        let span = self.token(start).span.to(self.token(end - 1).span);
        let message =
            text!("the last part of a `for` is its step: the amount to add after each round");
        let report = foreign_form(span, message);
        // The step is added to the loop's own variable, whatever this part names.
        Some(
            match step.is_empty() || !texts[..2].contains(&self.token(2).text) {
                true => report.help(text!(
                    "for any other change, write a `while` with a variable of your own"
                )),
                false => report.fix(text!("write"), span, step),
            },
        )
    }

    /// `int from = 1;`
    fn reserved_word(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        let is_assigned = self.token(1).text == "=" && !TYPES.contains(&first.text);
        let word = if self.position <= 1 && is_assigned {
            first
        } else if self.expected == Rule::missing_name {
            Some(found).filter(|_| matches!(self.next().text, "=" | ";" | "[" | "," | "from"))?
        } else {
            return None;
        };
        words::is_reserved(word.text).then(|| reserved_name(word.text, word.span))
    }

    /// A foreign or misspelt word in the middle of a phrase.
    fn wrong_word(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        let starts_value = found.kind != Kind::Symbol || found.text == "(";
        if self.follows_value() && starts_value && !self.starts_line(found) {
            if DIALECT.translation(previous.text) == Some("!") {
                let report = Report {
                    fix: None,
                    ..wrong_keyword(previous, "!")
                };
                return Some(
                    match translate::expression(self.source, self.text, previous.span.start) {
                        Some(ours) => report.fix(text!("write"), ours.span, ours.text),
                        None => report,
                    },
                );
            } else if found.text == "("
                && previous.kind == Kind::Word
                && (self.position, self.first().text) != (2, "bits")
            {
                return Some(no_functions(previous));
            }
        }
        // `output x y;` lacks a comma, not an operator.
        let has_operand = !matches!(self.next().text, "=" | ";" | "," | ")");
        let keywords: &[&str] = match self.expected {
            Rule::missing_as => &["as"],
            Rule::missing_from => &["from"],
            Rule::missing_going => &["going"],
            Rule::missing_direction => &["higher", "lower"],
            _ if self.follows_value() && has_operand => WORDED_OPERATORS,
            _ => return None,
        };
        let keyword = DIALECT.meant_keyword(found.text, keywords)?;
        (found.kind == Kind::Word).then(|| wrong_keyword(found, keyword))
    }

    /// `output("n = ", n);`
    fn output_in_parentheses(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        let is_output = matches!(first.text, "output" | "outputln");
        if !is_output
            || !matches!(found.text, "," | ")")
            || self.opener() != Some(1)
            || self.closer(1).is_none()
            || found.text == ")" && self.position != 2
        {
            return None;
        }
        let report = foreign_form(
            self.token(1).span,
            text!("the list of items takes no parentheses"),
        );
        Some(self.as_output(report, first.text))
    }

    /// Adds the fix that writes each item after the first word with `keyword`.
    fn as_output(&self, report: Report, keyword: &str) -> Report {
        let (first, (items, end)) = (self.first(), self.items());
        let is_spaced = |pair: &[&str]| pair[0].ends_with(" \"") || pair[1].starts_with("\" ");
        if first.text == "printf" && items[0].contains('%') {
            return report.help(text!(
                "there are no formats: list the items, as in `outputln \"n = \", n;`"
            ));
        }
        if self
            .tokens
            .iter()
            .any(|token| is_any_of(token.text, &["saltar"]))
        {
            return report.help(text!("`output` is the one that does not end the line"));
        }
        // Python puts a space between its items.
        if first.text == "print" && !items.windows(2).all(is_spaced) {
            return report.help(text!(
                "list the items, and write each space: `outputln a, \" \", b;`"
            ));
        }
        let list = if items == [""] {
            "\"\"".to_owned()
        } else {
            items.join(", ")
        };
        report.fix(
            text!("write"),
            first.span.to(end),
            format!("{keyword} {list};"),
        )
    }

    fn foreign_symbol(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let wants_equals = self.expected == Rule::missing_equals
            || TYPES.contains(&self.first().text) && self.position == 2;
        Some(match found.text {
            "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>"
                if self.expected == Rule::missing_equals && next.text == "=" =>
            {
                self.compound_assignment(0)
            }
            "++" | "--" if self.expected == Rule::missing_equals => {
                let message = text!(
                    "Bitiondo has no `{written}`: write the whole assignment",
                    written = found.text
                );
                let (place, sign) = (self.between(0, self.position), &found.text[1..]);
                let assignment = format!(" = {place} {sign} 1");
                foreign_operator(found.span, message).fix(text!("write"), found.span, assignment)
            }
            "++" | "--" => foreign_operator(found.span, has_no(found.text)).help(text!(
                "write the whole assignment as an instruction of its own: `n = n + 1;`"
            )),
            "+" if previous.text == "=" && previous.span.end == found.span.start => {
                foreign_operator(previous.span.to(found.span), has_no("=+"))
                    .help(text!("to add, write the whole assignment: `n = n + 1;`"))
            }
            "." if next.kind == Kind::Word => {
                foreign_form(found.span, text!("Bitiondo has no methods or fields")).help(text!(
                    "keep the size of a bits in an int; `b[i]` gives one bit"
                ))
            }
            ":" if self.expected == Rule::missing_bracket => {
                foreign_form(found.span, text!("`[ ]` takes the position of one bit"))
                    .help(text!("for several, shift and mask with `>>` and `&`"))
            }
            "=" if self.position == 3
                && self.token(1).text == "="
                && !self.starts_line(previous) =>
            {
                let message = text!("an assignment gives a value to one variable");
                Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, message).help(text!(
                    "write an assignment for each; to compare, write `==`"
                ))
            }
            "==" if wants_equals => DIALECT.respelt(found.span, meanings::ASSIGN, "="),
            "**" => foreign_operator(found.span, has_no("**"))
                .help(text!("multiply in a loop; a power of 2 is `$(@1 << n)`")),
            "?" => foreign_operator(found.span, has_no("? :")).help(text!("choose with `if`")),
            "=" if self.follows_value() && !self.starts_line(self.previous()) => {
                match self.opener() {
                    Some(opener) if self.closer(opener).is_none() && self.first().text != "for" => {
                        return None;
                    }
                    _ => self.assignment_for_comparison(),
                }
            }
            _ => return None,
        })
    }

    fn follows_value(&self) -> bool {
        matches!(
            self.expected,
            Rule::missing_semicolon
                | Rule::missing_separator
                | Rule::missing_close
                | Rule::missing_bracket
        )
    }
}

fn no_functions(name: Token) -> Report {
    let help = match DIALECT.translation(name.text) {
        Some("input") => text!("to read, write `input x;` on its own"),
        _ => text!("`@n` gives the bits of an int, `$b` the int of 32 bits, and `b[i]` one bit"),
    };
    foreign_form(name.span, text!("Bitiondo has no functions to call")).help(help)
}
