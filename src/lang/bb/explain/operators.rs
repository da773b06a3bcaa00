//! Syntax errors that come from the operators and punctuation of another language.

use super::tokens::{is_name, touch};
use super::{Rule, Scene, foreign, range_as_value};
use crate::diagnostic::{Report, codes};
use crate::lang::bb::words::{self, DIALECT, LEXICON, TYPES};
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::parse::bracket_change;
use crate::lang::common::tokens::Kind;
use crate::source::Span;

fn foreign_operator(span: Span, message: impl Into<String>) -> Report {
    Report::new(codes::FOREIGN_OPERATOR, span, message)
}

/// Looks again at the `report` of a chain in the phrase that begins at `start`. Its fix repeats
/// the middle operand, which is wrong for `a < b & b < c`.
pub fn chained_comparison(text: &str, start: u32, report: Report) -> Report {
    let before: Vec<_> = LEXICON
        .tokens(&text[..report.span.start as usize], start as usize)
        .collect();
    let (mut depth, mut joints) = (0, Vec::new());
    for token in before.iter().rev() {
        depth -= bracket_change(token);
        match token.text {
            "==" | "!=" | "<" | "<=" | ">" | ">=" if depth == 0 => break,
            "&" | "|" if depth == 0 => joints.push(token),
            _ => {}
        }
    }
    match joints[..] {
        [joint] => {
            let (single, double) = (joint.text, joint.text.repeat(2));
            let message =
                format!("`{single}` works on bits: two comparisons are joined with `{double}`");
            foreign_operator(joint.span, message).fix("write", joint.span, double)
        }
        [] => report,
        _ => Report {
            fix: None,
            ..report
        }
        .help("join comparisons with `&&` and `||`, since `&` and `|` work on bits"),
    }
}

impl Scene<'_> {
    pub(super) fn operator_habit(&self) -> Option<Report> {
        let habits = [Self::cast, Self::increment, Self::symbol_habit];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `(int) x`, `int(x)`
    fn cast(&self) -> Option<Report> {
        let (at, ty) = (self.position, self.found().text);
        if self.expected != Rule::missing_value || !TYPES.contains(&ty) {
            return None;
        }
        let (start, operand) = match (self.previous().text, self.next().text) {
            (_, "(") => (at, at + 1),
            ("(", ")") => (at - 1, at + 2),
            _ => return None,
        };
        let message = format!("a value is converted with `as`, as in `x as {ty}`");
        let report = foreign(self.found().span, message);
        let Some(end) = self.operand_end(operand) else {
            return Some(report);
        };
        let is_enclosed =
            self.token(operand).text == "(" && self.operand_end(operand + 1) == Some(end - 1);
        let inset = usize::from(is_enclosed);
        let converted = format!("{} as {ty}", self.between(operand + inset, end - inset));
        let span = self.stretch(start, end);
        Some(report.fix(
            "write",
            span,
            words::cast_after(&self.text[..span.start as usize], converted),
        ))
    }

    /// `i++;`, `--i;`, `v[i++]`
    fn increment(&self) -> Option<Report> {
        let mut near = [self.position, self.position.wrapping_sub(1)].into_iter();
        let at = near.find(|&at| matches!(self.token(at).text, "++" | "--"))?;
        let (symbol, end) = (self.token(at), self.instruction_end());
        let assignment = format!(" {}= 1", &symbol.text[1..]);
        let message = format!("BB has no `{}`: it writes `x{assignment};`", symbol.text);
        let report = foreign_operator(symbol.span, message);
        Some(match self.expected {
            Rule::missing_assignment if at + 1 == end => {
                report.fix("write", symbol.span, assignment)
            }
            Rule::missing_instruction if self.operand_end(1) == Some(end) => report.fix(
                "write",
                self.stretch(0, end),
                self.between(1, end).to_owned() + &assignment,
            ),
            _ => report.help("an assignment gives no value, so it is an instruction of its own"),
        })
    }

    /// `bump(&n)`, which does not mean `bump(n)` if no parameter has the `&`.
    fn address(&self) -> Report {
        let span = self.found().span;
        let callee = self.token(self.opener().unwrap_or(0).wrapping_sub(1));
        let message = "an argument needs no `&`: it goes on the parameter, as in `n: int&`";
        match self.head_of(callee.text) {
            _ if self.first().text == "grab" => {
                foreign_operator(span, "`grab!` takes its variables without `&`")
            }
            Some(head) if head.contains(['&', '*']) => foreign_operator(span, message),
            _ => return foreign_operator(span, message),
        }
        .fix("remove it", span, "")
    }

    /// `3,14`. Before three digits, the comma may as well mark the thousands.
    fn comma_in_number(&self, comma: usize) -> Option<Report> {
        let report = decimal_comma(self.source, "double", self.token(comma).span.start)?;
        if self.token(comma + 1).text.len() != 3 {
            return Some(report);
        }
        let report = Report::new(
            report.code,
            report.span,
            "a number cannot have a comma in it",
        );
        Some(report.help("write a thousand as `1000` or `1_000`, and a fraction as `1.5`"))
    }

    fn symbol_habit(&self) -> Option<Report> {
        use Rule::{
            missing_assignment, missing_body, missing_bracket, missing_close, missing_colon,
            missing_semicolon,
        };
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        let wants_value = self.expected == Rule::missing_value;
        let wants_equals = self.expected == missing_assignment;
        let follows_value = matches!(
            self.expected,
            missing_body | missing_bracket | missing_close | missing_colon | missing_semicolon
        );
        let is_in_condition = matches!(self.first().text, "if" | "else" | "while");
        let is_closed = self
            .opener()
            .is_none_or(|opener| self.closer(opener).is_some());
        let both = found.span.to(next.span);
        Some(match (previous.text, found.text) {
            (_, "->") if next.kind == Kind::Word => DIALECT.respelt(found.span, "the field of", "."),
            (_, "::") => {
                let path = previous.span.to(found.span);
                foreign_operator(found.span, "BB has no `::`: a member of an enum is named alone").fix("remove it", path, "")
            }
            (_, "?") => foreign_operator(found.span, "BB has no `? :`").help("choose with `if` and `else`"),
            (_, "=>") if follows_value => DIALECT.respelt(found.span, "greater than or equal", ">="),
            (_, "==" | ":") if self.expected == missing_semicolon && self.position == 2 && TYPES.contains(&self.first().text) && !TYPES.contains(&next.text) => {
                DIALECT.respelt(found.span, "assign", "=")
            }
            (_, "+" | "-" | "*" | "/" | "%") if wants_equals && next.text == "=" => {
                let joined = format!("{}=", found.text);
                foreign_operator(both, format!("`{joined}` has no space in it")).fix("write", both, joined)
            }
            ("grab", "!") => foreign(previous.span, "`grab!` is an instruction, and gives no value")
                .help("name the variable after it, as in `grab! n;`"),
            (_, "(") if follows_value && (previous.text == ")" || previous.kind == Kind::Number) && !self.starts_line(found) && self.first().text != "fn" => {
                Report::new(codes::MISSING_SYMBOL, self.gap(), "an operator is missing here").help("a product needs its `*`, as in `2 * (n + 1)`")
            }
            (_, "{") if self.expected == missing_colon && is_name(previous) && self.token(self.position.wrapping_sub(2)).text == "=" => {
                foreign(found.span, "a struct takes its values in parentheses, where it is declared").help("write it as in `point p(1, 2);`")
            }
            ("", "#") => foreign(found.span, "an instruction cannot start with `#`")
                .help("a comment starts with `//`, and a length or an index cannot be assigned"),
            ("", "(") if next.text == "*" && touch(found, next) => {
                Report::new(codes::FOREIGN_COMMENT, both, "a comment is `/* … */` in BB, not `(* … *)`")
            }
            ("no", _) if is_in_condition && follows_value && found.kind == Kind::Word => DIALECT.respelt(previous.span, "not", "not"),
            (_, "==") if wants_equals => DIALECT.respelt(found.span, "assign", "="),
            (_, ":") if wants_equals && next.text == "=" => DIALECT.respelt(both, "assign", "="),
            (_, "<") if next.text == "-" && touch(found, next) => DIALECT.respelt(both, "assign", "="),
            (_, ",") if wants_equals => foreign(found.span, "an assignment changes only one variable")
                .help("write one for each; to swap two, keep one in a third variable first"),
            (_, ":") if wants_equals && matches!(next.text, "loop" | "while" | "for") => {
                foreign(self.first().span, "BB has no labels").help("to leave several loops, use a bool or `return`")
            }
            (_, ":") if self.expected == missing_body && (self.first().text != "fn" || self.starts_line(next)) || self.text[..self.gap().start as usize].ends_with("else") => {
                foreign(found.span, "a body follows without a `:`").help("indentation means nothing in BB: a body stands in `{ }`")
            }
            ("(" | "," | "!", "&") if wants_value => self.address(),
            ("=", "&") | ("" | "=" | "(" | "," | "!" | "return", "*") if !follows_value && is_name(next) => {
                foreign_operator(found.span, "BB has no pointers")
                    .help("to change a caller's variable, declare the parameter as in `n: int&`, and use it by its name")
            }
            ("new", _) if found.kind == Kind::Word => foreign(previous.span, "BB has no `new`")
                .help("a declaration makes its value, as in `point p(1, 2);` or `int[3] v;`"),
            ("=", "{" | "[") if wants_value => foreign(found.span, "BB has no lists of values in brackets")
                .help("one value fills an array, as in `var v = 7 : int[3];`, and a struct is built as in `point p(1, 2);`"),
            (_, "=") if follows_value && is_in_condition && next.text == "!" && touch(found, next) => DIALECT.respelt(both, "not equal", "!="),
            (_, "=") if follows_value && is_in_condition && is_closed => self.assignment_for_comparison(),
            (_, "=") if self.expected == missing_semicolon && self.find("=").is_some() && !self.starts_line(previous) => {
                Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, "an assignment gives no value, so it cannot be chained")
                    .help("write one for each variable, or compare with `==`")
            }
            (",", ty) if self.expected == Rule::missing_name && TYPES.contains(&ty) && self.first().text != "fn" => {
                foreign(found.span, "a declaration has only one type").help("write `int a, b;`, or end the first declaration with `;`")
            }
            (",", _) if self.expected == Rule::missing_name => return self.comma_in_number(self.position - 1),
            (_, ",") if follows_value => return self.comma_in_number(self.position),
            (_, "]") if self.expected == Rule::missing_dots => {
                let comma = (self.opener()?..self.position).rfind(|&at| self.token(at).text == ",")?;
                let span = self.token(comma).span;
                let gap = span.to(Span::at(self.token(comma + 1).span.start));
                foreign(span, "each dimension has its own brackets").fix("write", gap, "][")
            }
            (_, "(") if self.token(self.position.wrapping_sub(2)).text == "." => {
                foreign(previous.span, "BB has no methods").help("call a function, as in `area(shape)`; the length of `v` is `#v`")
            }
            (_, dots) if dots.contains("..") && !wants_value && self.first().text != "for" => range_as_value(found.span),
            (_, word) if follows_value && found.kind == Kind::Word && !self.starts_line(found) => {
                // Elsewhere a `y` is more likely a variable.
                match &*word.to_ascii_lowercase() {
                    "y" | "and" if is_in_condition => DIALECT.respelt(found.span, "and", "&&"),
                    "o" | "or" if is_in_condition => DIALECT.respelt(found.span, "or", "||"),
                    "is" | "es" if is_in_condition && next.text != "not" => DIALECT.respelt(found.span, "equal", "=="),
                    "in" if is_in_condition => foreign_operator(found.span, "BB has no `in`").help("compare with both bounds, or look through the array with a `for`"),
                    _ => DIALECT.wrong_keyword(word, found.span, DIALECT.translation(word).filter(|ours| ours.len() == 1)?),
                }
            }
            _ => return None,
        })
    }
}
