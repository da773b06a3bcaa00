//! Puts a syntax error into a learner's words. It looks at the tokens around the place where the
//! grammar was stuck, first for a known habit and then for what is plainly missing.

mod habits;
mod variables;

use super::parse::{Grammar, Rule, binding};
use super::words;
use crate::diagnostic::{Report, codes};
use crate::lang::common::parse::{self, bracket_change, missing};
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

type Scene<'a> = parse::Scene<'a, Grammar>;

pub const FOR_FORM: Text =
    text!("write it as in `for (i = 0; i < 10; 1)`, whose last part is the step");
const FORBITS_FORM: Text =
    text!("write it as in `forbits b as bit from 0 going higher`, or `lower`");

fn foreign_form(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

fn operator_or(closer: &str) -> Text {
    text!("an operator or `{closer}`", closer)
}

impl<'a> Scene<'a> {
    pub(super) fn explain(&self) -> Report {
        let report = self.habit().or_else(|| self.nothing_to_close());
        let report = report.unwrap_or_else(|| self.plainly());
        match self.first().text {
            _ if report.help.is_some() || report.fix.is_some() => report,
            "bits" if report.code == codes::UNEXPECTED => {
                report.help(text!("write it as in `bits b[8];`"))
            }
            "for" => report.help(FOR_FORM),
            "forbits" => report.help(FORBITS_FORM),
            _ => report,
        }
    }

    /// The words on both sides of the mistake, if they could be one name with a space in it.
    pub(super) fn two_words(&self) -> Option<String> {
        let words = [self.previous(), self.found()];
        let is_name = |word: &Token| {
            word.kind == Kind::Word
                && !words::is_reserved(word.text)
                && words::meant_start(*word, *word) == word.text
        };
        (words.iter().all(is_name) && !self.starts_line(words[1]))
            .then(|| format!("{} {}", words[0].text, words[1].text))
    }

    /// What commas part after the first word, in parentheses or not, up to a `;` or the end of
    /// the line. Also gives the span of the last token, which may be that `;`.
    fn items(&self) -> (Vec<&'a str>, Span) {
        let mut depth = 0;
        let end = (1..self.tokens.len()).find(|&at| {
            let is_outside = depth == 0 && self.token(at - 1).text != ",";
            depth += bracket_change(&self.token(at));
            is_outside && self.starts_line(self.token(at))
        });
        let end = end.unwrap_or(self.tokens.len() - 1);
        let is_enclosed = self.token(1).text == "(" && self.closer(1) == Some(end - 1);
        let (first, last) = if is_enclosed { (2, end - 1) } else { (1, end) };
        let (mut items, mut depth, mut start) = (Vec::new(), 0, first);
        for at in first..=last {
            if at == last || depth == 0 && self.token(at).text == "," {
                items.push(self.between(start, at));
                start = at + 1;
            }
            depth += bracket_change(&self.token(at));
        }
        (
            items,
            self.token(end - usize::from(self.token(end).text != ";"))
                .span,
        )
    }

    fn plainly(&self) -> Report {
        let found = self.found();
        match self.expected {
            Rule::missing_semicolon => self.missing_semicolon(),
            Rule::missing_close => self.missing_closer(")"),
            Rule::missing_bracket => self.missing_closer("]"),
            Rule::missing_value => self.missing_value(),
            Rule::missing_name => self.wanted(text!("a variable's name")),
            Rule::missing_open => self.wanted(Text::code("`(`")),
            Rule::missing_separator if found.text == "," => self.wanted(Text::code("`;`")).fix(
                text!("write `{code}`", code = ";"),
                found.span,
                ";",
            ),
            Rule::missing_separator if found.kind != Kind::Symbol => missing(";", self.gap()),
            Rule::missing_separator => self.wanted(Text::code("`;`")),
            Rule::missing_as if self.next().text == "from" => missing("as", self.gap()),
            Rule::missing_as if found.text == "in" => self
                .wanted(Text::code("`as`"))
                .label(text!("the bits comes before the bit's name")),
            Rule::missing_as => self.wanted(Text::code("`as`")),
            Rule::missing_from if found.kind == Kind::Number => missing("from", self.gap()),
            Rule::missing_from => self.wanted(Text::code("`from`")),
            Rule::missing_going if matches!(found.text, "higher" | "lower") => {
                missing("going", self.gap())
            }
            Rule::missing_going => self.wanted(Text::code("`going`")),
            Rule::missing_direction => self.wanted(text!("`higher` or `lower`")),
            Rule::missing_equals if self.first().text == "for" => self.wanted(Text::code("`=`")),
            Rule::missing_equals if found.text == ";" => self.wanted(Text::code("`=`")).help(
                text!("an assignment is as in `n = 1;`, and a declaration as in `int n;`"),
            ),
            Rule::missing_equals => self.wanted(Text::code("`=`")).help(text!(
                "an instruction that starts with a name assigns: `x = 1;` or `b[0] = 1;`"
            )),
            _ if found.text == "(" => self
                .wanted(text!("an instruction"))
                .help(text!("a head starts with `if`, `while` or `for`")),
            _ => self.wanted(text!("an instruction")),
        }
    }

    fn missing_semicolon(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        let has_value = self.tokens[..self.position].iter().any(|t| t.text == "=");
        let is_output = matches!(first.text, "output" | "outputln");
        if self.starts_line(found)
            || matches!(found.text, "}" | "")
            || words::starts_phrase(found.text)
            || found.kind == Kind::Word && self.next().text == "="
        {
            missing(";", self.gap())
        } else if is_output && self.two_words().is_some() {
            self.wanted(text!("an operator, `,` or `;`")).help(text!(
                "a text goes in double quotes, a name has no spaces, and `,` parts two items"
            ))
        } else if is_output
            && (found.kind != Kind::Symbol || matches!(found.text, "$" | "@" | "~" | "!"))
        {
            missing(",", self.gap())
        } else if found.text == ","
            && self.previous().kind == Kind::Number
            && self.next().kind == Kind::Number
        {
            self.wanted(operator_or(";"))
                .help(text!("Bitiondo has only whole numbers"))
        } else if is_output || has_value {
            self.wanted(operator_or(";"))
        } else {
            self.wanted(Text::code("`;`"))
        }
    }

    fn missing_closer(&self, closer: &str) -> Report {
        let inside = || self.wanted(operator_or(closer));
        let mut report = self.unclosed(closer).unwrap_or_else(inside);
        // `output (a + b / 2;` may close in two places: the `(` is not `output`'s own.
        let operators = self
            .tokens
            .iter()
            .filter(|token| binding(token.text).is_some());
        let is_doubtful = self.first().text == "output" && operators.count() > 1;
        report.fix.take_if(|_| is_doubtful);
        report
    }

    fn missing_value(&self) -> Report {
        let (previous, found) = (self.previous(), self.found());
        let what = match previous.text {
            "if" | "while" => text!("a condition in parentheses"),
            _ => text!(
                "a value after {token}",
                token = previous.describe(self.source)
            ),
        };
        let report = self.wanted(what);
        match (previous.text, found.text) {
            (_, "+") => report.fix(text!("Bitiondo has no sign `+`: remove it"), found.span, ""),
            ("&&" | "||", "<" | "<=" | ">" | ">=" | "==" | "!=") => report.help(text!(
                "each side is a whole comparison, as in `n > 1 && n < 9`"
            )),
            ("outputln", ";") => report.fix(text!("for an empty line, write"), self.gap(), " \"\""),
            _ => report,
        }
    }
}
