//! Syntax errors that come from a misspelt word, or from the habits of another language.

use super::{Rule, Scene};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::words::{self, DIALECT, TYPES};
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::mistakes;
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;

/// The operators that other languages write as words.
const WORDED_OPERATORS: &[&str] = &["&&", "||", "^", "%", "/"];

/// Words for what Bitiondo lacks, and what to do instead.
#[rustfmt::skip]
const LACKING: &[(&[&str], &str)] = &[
    (&["break", "continue", "goto", "return", "exit"],
     "a loop ends only by its condition; `repeat … while (…) do …` tests it halfway"),
    (&["def", "fn", "func", "function", "procedure", "void"],
     "there are no functions: a program is one block"),
    (&["const", "final", "let", "var", "unsigned"],
     "a declaration starts with `int`, `bool` or `bits`"),
    (&["switch", "case"], "choose with `if` and `else if`"),
];

fn foreign_form(span: Span, message: impl Into<String>) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

fn foreign_operator(span: Span, message: impl Into<String>) -> Report {
    Report::new(codes::FOREIGN_OPERATOR, span, message)
}

fn wrong_keyword(token: Token, keyword: &str) -> Report {
    DIALECT.wrong_keyword(token.text, token.span, keyword)
}

impl Scene<'_> {
    pub(super) fn habit(&self) -> Option<Report> {
        let habits = [
            Self::wrong_first_word,
            Self::c_loop,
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
        let is_used_as_name = second.kind == Kind::Symbol && !matches!(second.text, "(" | ";");
        let lacking = LACKING.iter().find(|row| row.0.contains(&first.text));
        if let Some((_, help)) = lacking.filter(|_| !is_used_as_name) {
            let message = format!("Bitiondo has no `{}`", first.text);
            return Some(foreign_form(first.span, message).help(*help));
        }
        let keyword = words::meant_start(first, second);
        let after_parentheses = self.closer(1).map(|closer| self.token(closer + 1).text);
        let is_call = second.text == "(" && after_parentheses == Some(";");
        if is_call && !matches!(keyword, "input" | "output" | "outputln" | "while") {
            Some(no_functions(first))
        } else if keyword != first.text {
            Some(wrong_keyword(first, keyword))
        } else if second.kind == Kind::Word
            && !words::is_reserved(second.text)
            && !self.starts_line(second)
        {
            let report = mistakes::unknown_type(self.source, first.span);
            Some(report.help("the types are `int`, `bool` and `bits`"))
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
            let report = foreign_form(found.span, "a `for` declares its variable with no type");
            let until_name = found.span.to(Span::at(self.next().span.start));
            return Some(report.fix("remove it", until_name, ""));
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
            _ => return None,
        };
        let span = self.token(start).span.to(self.token(end - 1).span);
        let message = "the last part of a `for` is its step: the amount to add after each round";
        Some(foreign_form(span, message).fix("write", span, step))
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
                return Some(wrong_keyword(previous, "!"));
            } else if found.text == "(" && previous.kind == Kind::Word {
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

    /// `int a, b;`, `bits[4] b;`
    fn declaration_form(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        if !TYPES.contains(&first.text) {
            return None;
        } else if self.is_at_comma() {
            let report = foreign_form(found.span, "a declaration declares one variable");
            return Some(report.fix("write", found.span, format!("; {}", first.text)));
        }
        let closer = self
            .closer(1)
            .filter(|_| self.position == 1 && found.text == "[")?;
        let name = Some(self.token(closer + 1)).filter(|name| name.kind == Kind::Word)?;
        let swapped = format!(" {}{}", name.text, self.between(1, closer + 1));
        let report = foreign_form(found.span, "the size of a bits goes after its name");
        Some(report.fix("write", Span::at(first.span.end).to(name.span), swapped))
    }

    /// `input a, b;`, `input(a);`, `input b[0];`, `x = input;`
    fn input_form(&self) -> Option<Report> {
        let found = self.found();
        if found.text == "input" && self.previous().text == "=" && !self.starts_line(found) {
            let message = "`input` is an instruction, and gives no value";
            return Some(foreign_form(found.span, message).help("write `input x;` on its own"));
        } else if self.first().text != "input" {
            return None;
        }
        let report = foreign_form(found.span, "`input` takes the name of one whole variable");
        match found.text {
            "," if self.is_at_comma() => Some(report.fix("write", found.span, "; input")),
            "(" if self.closer(1) == Some(3) => {
                let whole = self.gap().to(self.token(3).span);
                Some(report.fix("write", whole, format!(" {}", self.between(2, 3))))
            }
            "[" => Some(report.help("read an int, then assign it to the bit")),
            _ => None,
        }
    }

    /// `output("n = ", n);`
    fn output_in_parentheses(&self) -> Option<Report> {
        let is_output = matches!(self.first().text, "output" | "outputln");
        if !is_output || self.found().text != "," || self.opener() != Some(1) {
            return None;
        }
        let closer = self.closer(1)?;
        let whole = Span::at(self.first().span.end).to(self.token(closer).span);
        let report = foreign_form(self.token(1).span, "the list of items takes no parentheses");
        Some(report.fix(
            "remove them",
            whole,
            format!(" {}", self.between(2, closer)),
        ))
    }

    fn foreign_symbol(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        let wants_equals = self.expected == Rule::missing_equals
            || TYPES.contains(&self.first().text) && self.position == 2;
        Some(match found.text {
            "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>"
                if self.expected == Rule::missing_equals && next.text == "=" =>
            {
                self.compound_assignment(0)
            }
            "++" | "--" if self.expected == Rule::missing_equals => {
                let message = format!(
                    "Bitiondo has no `{}`: write the whole assignment",
                    found.text
                );
                let (place, sign) = (self.between(0, self.position), &found.text[1..]);
                let assignment = format!(" = {place} {sign} 1");
                foreign_operator(found.span, message).fix("write", found.span, assignment)
            }
            "==" if wants_equals => DIALECT.respelt(found.span, "assign", "="),
            "**" => foreign_operator(found.span, "Bitiondo has no `**`")
                .help("multiply in a loop; a power of 2 is `$(@1 << n)`"),
            "?" => foreign_operator(found.span, "Bitiondo has no `? :`").help("choose with `if`"),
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

    /// Whether a comma and a name stand where the `;` should.
    fn is_at_comma(&self) -> bool {
        self.expected == Rule::missing_semicolon
            && self.found().text == ","
            && self.next().kind == Kind::Word
            && !words::is_reserved(self.next().text)
    }
}

fn no_functions(name: Token) -> Report {
    foreign_form(name.span, "Bitiondo has no functions to call")
        .help("`@n` gives the bits of an int, `$b` the int of 32 bits, and `b[i]` one bit")
}
