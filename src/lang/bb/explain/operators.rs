//! Syntax errors that come from the operators of another language.

use super::tokens::{is_name, touch};
use super::{Rule, Scene, foreign};
use crate::diagnostic::{Report, codes};
use crate::lang::bb::words::{self, DIALECT, LEXICON, TYPES};
use crate::lang::common::meanings;
use crate::lang::common::parse::bracket_change;
use crate::lang::common::tokens::Kind;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

fn foreign_operator(span: Span, message: Text) -> Report {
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
            let message = text!(
                "`{single}` works on bits: two comparisons are joined with `{double}`",
                single,
                double
            );
            foreign_operator(joint.span, message).fix(text!("write"), joint.span, double)
        }
        [] => report,
        _ => Report {
            fix: None,
            ..report
        }
        .help(text!(
            "join comparisons with `&&` and `||`, since `&` and `|` work on bits"
        )),
    }
}

impl Scene<'_> {
    pub(super) fn operator_habit(&self) -> Option<Report> {
        let habits = [
            Self::cast,
            Self::increment,
            Self::foreign_symbol,
            Self::assignment,
            Self::in_condition,
            Self::between_operands,
        ];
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
        let message = text!("a value is converted with `as`, as in `x as {ty}`", ty);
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
            text!("write"),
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
        let message = text!(
            "BB has no `{symbol}`: it writes `x{assignment};`",
            symbol = symbol.text,
            assignment
        );
        let report = foreign_operator(symbol.span, message);
        Some(match self.expected {
            Rule::missing_assignment if at + 1 == end => {
                report.fix(text!("write"), symbol.span, assignment)
            }
            Rule::missing_instruction if self.operand_end(1) == Some(end) => report.fix(
                text!("write"),
                self.stretch(0, end),
                self.between(1, end).to_owned() + &assignment,
            ),
            _ => report.help(text!(
                "an assignment gives no value, so it is an instruction of its own"
            )),
        })
    }

    /// `bump(&n)`, which does not mean `bump(n)` if its parameter lacks the `&`.
    fn address(&self) -> Report {
        let (span, opener) = (self.found().span, self.opener().unwrap_or(0));
        if self.first().text == "grab" {
            let report = foreign_operator(span, text!("`grab!` takes its variables without `&`"));
            return report.fix(text!("remove it"), span, "");
        }
        let message = text!("an argument needs no `&`: it goes on the parameter, as in `n: int&`");
        let report = foreign_operator(span, message);
        let earlier = self.split(opener + 1..self.position, ",").len();
        let head = self.head_of(self.token(opener.wrapping_sub(1)).text);
        match head.and_then(|head| head.split(',').nth(earlier)) {
            Some(parameter) if parameter.contains(['&', '*']) => {
                report.fix(text!("remove it"), span, "")
            }
            _ => report,
        }
    }

    fn foreign_symbol(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        Some(match (previous.text, found.text) {
            (_, "->") if next.kind == Kind::Word => {
                DIALECT.respelt(found.span, text!("an operator" | "the field of"), ".")
            }
            (_, "::") => {
                let message = text!("BB has no `::`: a member of an enum is named alone");
                foreign_operator(found.span, message).fix(
                    text!("remove it"),
                    previous.span.to(found.span),
                    "",
                )
            }
            (_, "?") => foreign_operator(found.span, text!("BB has no `? :`"))
                .help(text!("choose with `if` and `else`")),
            (_, "=>") if self.follows_value() => {
                DIALECT.respelt(found.span, meanings::AT_LEAST, ">=")
            }
            ("(" | "," | "!", "&") if self.expected == Rule::missing_value => self.address(),
            ("=", "&") | ("" | "=" | "(" | "," | "!" | "return", "*")
                if !self.follows_value() && is_name(next) =>
            {
                let help =
                    text!("to change a caller's variable, declare its parameter as in `n: int&`");
                foreign_operator(found.span, text!("BB has no pointers")).help(help)
            }
            _ => return None,
        })
    }

    /// `n <- 1;`, `n + = 1;`, `int n == 1;`, `a, b = b, a;`, `a = b = 0;`
    fn assignment(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        let (wants_equals, both) = (
            self.expected == Rule::missing_assignment,
            found.span.to(next.span),
        );
        let wants_end =
            self.expected == Rule::missing_semicolon && !self.starts_line(self.previous());
        let follows_new_name = self.expected == Rule::missing_semicolon
            && self.position == 2
            && TYPES.contains(&self.first().text)
            && !TYPES.contains(&next.text);
        Some(match (found.text, next.text) {
            (":", "=") if wants_equals || follows_new_name => {
                DIALECT.respelt(both, meanings::ASSIGN, "=")
            }
            ("<", "-") if touch(found, next) => DIALECT.respelt(both, meanings::ASSIGN, "="),
            ("==" | ":", _) if follows_new_name => {
                DIALECT.respelt(found.span, meanings::ASSIGN, "=")
            }
            ("==", _) if wants_equals => DIALECT.respelt(found.span, meanings::ASSIGN, "="),
            ("+" | "-" | "*" | "/" | "%", "=") if wants_equals => {
                let joined = format!("{}=", found.text);
                foreign_operator(both, text!("`{joined}` has no space in it", joined)).fix(
                    text!("write"),
                    both,
                    joined,
                )
            }
            (",", _) if wants_equals => {
                foreign(found.span, text!("an assignment changes only one variable")).help(text!(
                    "write one for each; to swap two, keep one in a third variable first"
                ))
            }
            ("=", _) if wants_end && self.find("=").is_some() => {
                let message = text!("an assignment gives no value, so it cannot be chained");
                Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, message)
                    .help(text!("write one for each variable, or compare with `==`"))
            }
            _ => return None,
        })
    }

    /// `if n = 1`, `if no done`, `if a y b`. Elsewhere these words are more likely variables.
    fn in_condition(&self) -> Option<Report> {
        let (previous, found, next) = (self.previous(), self.found(), self.next());
        if !matches!(self.first().text, "if" | "else" | "while") || !self.follows_value() {
            return None;
        }
        let is_closed = self
            .opener()
            .is_none_or(|opener| self.closer(opener).is_some());
        Some(match &*found.text.to_ascii_lowercase() {
            "=" if next.text == "!" && touch(found, next) => {
                DIALECT.respelt(found.span.to(next.span), meanings::NOT_EQUAL, "!=")
            }
            "=" if is_closed => self.assignment_for_comparison(),
            _ if found.kind != Kind::Word || self.starts_line(found) => return None,
            _ if previous.text == "no" => DIALECT.respelt(previous.span, meanings::NOT, "not"),
            "y" | "and" => DIALECT.respelt(found.span, meanings::AND, "&&"),
            "o" | "or" => DIALECT.respelt(found.span, meanings::OR, "||"),
            "is" | "es" if next.text != "not" => DIALECT.respelt(found.span, meanings::EQUAL, "=="),
            "in" => foreign_operator(found.span, text!("BB has no `in`")).help(text!(
                "compare with both bounds, or look through the array with a `for`"
            )),
            _ => return None,
        })
    }

    /// `n mod 2`, `2(n + 1)`
    fn between_operands(&self) -> Option<Report> {
        let (previous, found) = (self.previous(), self.found());
        if !self.follows_value() || self.starts_line(found) || self.first().text == "fn" {
            return None;
        } else if found.text == "(" && (previous.text == ")" || previous.kind == Kind::Number) {
            let report = Report::new(
                codes::MISSING_SYMBOL,
                self.gap(),
                text!("an operator is missing here"),
            );
            return Some(report.help(text!("a product needs its `*`, as in `2 * (n + 1)`")));
        }
        let ours = DIALECT
            .translation(found.text)
            .filter(|ours| ours.len() == 1)?;
        Some(DIALECT.wrong_keyword(found.text, found.span, ours))
    }
}
