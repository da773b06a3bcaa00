//! Puts a syntax error into a learner's words. It looks at the tokens around the place where the
//! grammar was stuck, first for a known habit and then for what is plainly missing.

mod declarations;
mod functions;
mod habits;
mod loops;
mod operators;
mod punctuation;
mod tokens;
mod transfers;

pub use operators::chained_comparison;
pub use tokens::is_name;
pub use transfers::Transfer;

use super::parse::{Grammar, Rule};
use super::words::{self, MODIFIERS, TYPE_KEYWORDS};
use crate::diagnostic::{Report, codes};
use crate::lang::common::parse::{self, missing};
use crate::lang::common::tokens::{Kind, end_of_previous};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// What the phrase is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    File,
    Fields,
    Members,
    Body,
}

type Scene<'a> = parse::Scene<'a, Grammar>;

const FOR_FORM: Text = text!("write it as in `for int i: 0..10 { … }` or `for int x: array { … }`");
const FUNCTION_FORM: Text = text!("write it as in `fn twice(n: int) : int { … }`");
const BODY_FORM: Text = text!("a body always stands in `{ }`, even if it is one instruction");
const DECLARATION_FORM: Text = text!("write it as in `var n = 1 : int;` or `int n = 1;`");

fn foreign(span: Span, message: Text) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

impl Scene<'_> {
    pub(super) fn explain(&self) -> Report {
        let report = self.habit().or_else(|| self.nothing_to_close());
        let report = report.unwrap_or_else(|| self.plainly());
        match self.first().text {
            _ if report.help.is_some() || report.fix.is_some() => report,
            "for" => report.help(FOR_FORM),
            "fn" => report.help(FUNCTION_FORM),
            "var" | "const" | "static" => report.help(DECLARATION_FORM),
            _ => report,
        }
    }

    fn plainly(&self) -> Report {
        let (previous, found) = (self.previous(), self.found());
        match self.expected {
            Rule::missing_semicolon => self.after_instruction(),
            Rule::missing_close => self.inside_brackets(")"),
            Rule::missing_bracket => self.inside_brackets("]"),
            Rule::missing_body => self.before_body(),
            Rule::missing_colon => self.before_type(),
            Rule::missing_comma if found.text == ";" => self.wanted(Text::code("`,`")).fix(
                text!("write `{code}`", code = ","),
                found.span,
                ",",
            ),
            Rule::missing_comma if found.kind == Kind::Word => missing(",", self.gap()),
            Rule::missing_comma => self.wanted(text!("`,` or `}`")),
            Rule::missing_dots => self.wanted(text!("`..` and the end of the range")),
            Rule::missing_equals if found.kind == Kind::Word => missing("=", self.gap()),
            Rule::missing_equals => self.wanted(Text::code("`=`")),
            Rule::missing_open if matches!(found.text, "{" | ":") => missing("()", self.gap()),
            Rule::missing_open => self.wanted(Text::code("`(`")),
            Rule::missing_type => self.wanted(text!("a type")),
            Rule::missing_name if TYPE_KEYWORDS.contains(&previous.text) => {
                self.wanted(text!("a name")).help(text!(
                    "every type has a name, also one that is defined in place"
                ))
            }
            Rule::missing_name => self.wanted(text!("a name")),
            Rule::missing_value if previous.text == "return" && self.starts_line(found) => {
                missing(";", self.gap())
            }
            Rule::missing_value if matches!(previous.text, "if" | "while") => {
                self.wanted(text!("a condition"))
            }
            Rule::missing_value if words::is_logic(previous.text) && found.kind == Kind::Symbol => {
                self.wanted(text!("a whole condition")).help(text!(
                    "each comparison names both its sides, as in `n > 0 && n < 9`"
                ))
            }
            Rule::missing_value => self.wanted(text!(
                "a value after {previous}",
                previous = previous.describe(self.source)
            )),
            Rule::missing_assignment => self.wanted(Text::code("`=`")).help(text!(
                "an instruction that starts with a name assigns (`x = 1;`) or calls (`f();`)"
            )),
            Rule::missing_definition => self.wanted(text!("a function, a type or a variable")),
            _ => self.wanted(text!("an instruction")),
        }
    }

    fn after_instruction(&self) -> Report {
        let found = self.found();
        let is_list = self.token(1).text == "!";
        let starts_another = words::starts_phrase(found.text)
            || found.kind == Kind::Word
                && (self.next().kind == Kind::Word
                    || self.next().text.ends_with('=')
                    || self.place == Place::Fields);
        let is_item = is_list && matches!(found.kind, Kind::Quoted | Kind::Number);
        if let Some(slashes) = self.comment_with_semicolon() {
            foreign(
                slashes,
                text!("`//` starts a comment, which hides this `;`"),
            )
            .help(text!(
                "to divide, write `/`: between integers it drops the fraction"
            ))
        } else if self.starts_line(found) && !is_item
            || matches!(found.text, "}" | "")
            || starts_another
        {
            missing(";", self.gap())
        } else if is_list && found.kind != Kind::Symbol {
            missing(",", self.gap())
        } else if matches!(found.text, "," | ":") && self.starts_line(self.next()) {
            self.wanted(Text::code("`;`"))
                .fix(text!("write `{code}`", code = ";"), found.span, ";")
        } else if found.text == "," && self.first().text == "return" {
            foreign(found.span, text!("a function gives only one value")).help(text!(
                "return a struct, or give the others through parameters with `&`"
            ))
        } else if is_list
            || self.first().text == "return"
            || self.find("=").is_some() && self.find(":").is_none()
        {
            self.wanted(text!("an operator or `;`"))
        } else {
            self.wanted(Text::code("`;`"))
        }
    }

    /// The `//` of Python's `n = a // 2;`.
    fn comment_with_semicolon(&self) -> Option<Span> {
        let gap = self.gap();
        let line = self.source.line_span(self.source.line(gap.start));
        let rest = self.source.slice(gap.to(line)).trim_start();
        let start = line.end as usize - rest.len();
        let follows_value = self.position > 1 && !MODIFIERS.contains(&self.first().text);
        (follows_value && rest.starts_with("//") && rest.trim_end().ends_with(';'))
            .then(|| Span::new(start, start + 2))
    }

    fn inside_brackets(&self, closer: &str) -> Report {
        let found = self.found();
        let callee = self.token(self.opener().unwrap_or(0).wrapping_sub(1));
        let is_list =
            closer == ")" && callee.kind == Kind::Word && !words::is_reserved(callee.text);
        let is_head = self.first().text == "fn";
        if is_head && found.text == ";" {
            self.wanted(text!("`,` or `)`")).fix(
                text!("parameters are separated by `,`"),
                found.span,
                ",",
            )
        } else if let Some(report) = self.unclosed(closer) {
            report
        } else if is_list && found.kind != Kind::Symbol {
            missing(",", self.gap())
        } else if is_head {
            self.wanted(text!("`,` or `)`"))
        } else {
            self.wanted(text!("an operator or `{closer}`", closer))
        }
    }

    fn before_body(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        let has_block = self.has_block();
        let is_cut_short = self.starts_line(found) || words::starts_phrase(found.text);
        if first.text == "else" && self.position == 1 && has_block && !is_cut_short {
            return missing("if", self.gap())
                .help(text!("`else` takes no condition, but `else if` does"));
        } else if found.text == ";"
            && self.text[found.span.end as usize..]
                .trim_ascii_start()
                .starts_with('{')
        {
            return self
                .wanted(Text::code("`{`"))
                .fix(text!("remove it"), found.span, "");
        } else if has_block && !is_cut_short && matches!(first.text, "if" | "else" | "while") {
            return self.wanted(text!("an operator or `{`"));
        } else if has_block && !is_cut_short || found.text == ";" {
            return self.wanted(Text::code("`{`"));
        }
        Report::new(
            codes::MISSING_SYMBOL,
            self.gap(),
            text!("`{symbol}` is missing here", symbol = "{"),
        )
        .help(BODY_FORM)
    }

    fn before_type(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        let is_type = words::built_in_type(found.text).is_some()
            || found.kind == Kind::Word && matches!(self.next().text, ";" | ")" | "[" | "&");
        if first.text == "for" && found.kind != Kind::Symbol || is_type && !self.starts_line(found)
        {
            missing(":", self.gap())
        } else if first.text == "for" {
            self.wanted(Text::code("`:`"))
        } else if found.kind == Kind::Word
            && !self.starts_line(found)
            && matches!(self.next().text, ":" | ",")
        {
            missing(",", self.gap())
        } else if first.text == "fn" && matches!(found.text, "," | ")") {
            let message = text!("this parameter needs `:` and a type of its own");
            Report::new(codes::MISSING_SYMBOL, self.previous().span, message)
                .help(text!("write each as in `fn area(width: int, height: int)`"))
        } else if MODIFIERS.contains(&first.text) && found.text == ";" {
            let message = text!("`:` and a type are missing here: BB does not infer types");
            Report::new(codes::MISSING_SYMBOL, self.gap(), message)
        } else {
            self.wanted(text!("`:` and a type"))
        }
    }
}

pub fn else_without_if(text: &str, keyword: Span) -> Report {
    let report = Report::new(
        codes::MISPLACED,
        keyword,
        text!("this `else` follows no `if`"),
    );
    let end = end_of_previous(text, keyword.start) as usize;
    match text[..end].ends_with("};") {
        true => report.fix(
            text!("a `;` ends the `if`: remove it"),
            Span::new(end - 1, end),
            "",
        ),
        false => report.help(text!(
            "it comes just after the `}` of an `if` or an `else if`"
        )),
    }
}

pub fn outside_function(first: Span) -> Report {
    Report::new(
        codes::MISPLACED,
        first,
        text!("an instruction must be inside a function"),
    )
    .help(text!(
        "put it in `fn main() { … }`, where the program starts"
    ))
}

pub fn inside_function(keyword: Span, what: Text) -> Report {
    let message = text!("{what} cannot be defined inside a function", what);
    Report::new(codes::MISPLACED, keyword, message)
        .help(text!("move it outside, where the whole file can use it"))
}

pub fn range_as_value(range: Span) -> Report {
    Report::new(codes::MISPLACED, range, text!("a range is not a value")).help(text!(
        "it can stand after the `:` of a `for`, or give the indexes in an array's type"
    ))
}
