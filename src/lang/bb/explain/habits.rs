//! Syntax errors that come from a misspelt word, or from the instructions and operators of
//! another language.

use super::{FOR_FORM, Place, Rule, Scene, foreign, range_as_value};
use crate::diagnostic::{Report, codes};
use crate::lang::bb::words::{self, DIALECT, LEXICON, STARTERS, TYPES};
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::dialect::reserved_name;
use crate::lang::common::tokens::Kind;
use crate::source::Span;

/// Words for what BB lacks, and what to do instead.
#[rustfmt::skip]
const LACKING: &[(&[&str], &str)] = &[
    (&["switch", "case", "match"], "choose with `if` and `else if`"),
    (&["do", "repeat"], "write `loop { … }`, and leave it with `break`"),
    (&["typedef"], "name a type as in `type row = int[3];`"),
    (&["impl"], "write functions that take the struct as a parameter"),
    (&["import", "use", "using", "pub"], "a program is one file, and all of it is visible everywhere"),
];

fn foreign_operator(span: Span, message: impl Into<String>) -> Report {
    Report::new(codes::FOREIGN_OPERATOR, span, message)
}

impl Scene<'_> {
    pub(super) fn habit(&self) -> Option<Report> {
        let habits = [
            Self::first_word,
            Self::foreign_loop,
            Self::declaration_habit,
            Self::cast,
            Self::keyword_as_name,
            Self::items_in_parentheses,
            Self::increment,
            Self::symbol_habit,
        ];
        habits.iter().find_map(|habit| habit(self))
    }

    /// `whlie x {`, `let x = 1 : int;`, `println! x;`, `switch x {`
    fn first_word(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let is_used_as_name = second.kind == Kind::Symbol
            && !matches!(second.text, "(" | "{" | ";" | "!" | "<<" | ">>" | "-" | "#");
        let is_listed = matches!(self.place, Place::Fields | Place::Members);
        if first.kind != Kind::Word
            || words::is_reserved(first.text)
            || is_used_as_name
            || is_listed
        {
            return None;
        } else if let Some((_, help)) = LACKING.iter().find(|row| row.0.contains(&first.text)) {
            return Some(foreign(first.span, format!("BB has no `{}`", first.text)).help(*help));
        }
        // A call that goes wrong is no keyword, unless a block follows it.
        let has_block = self.token(self.tokens.len() - 1).text == "{";
        if second.text == "(" && !has_block {
            return None;
        } else if matches!(first.text, "print" | "grab") {
            return (second.text != "!")
                .then(|| words::wrong_keyword(first.text, first.span, first.text));
        }
        let keywords = [STARTERS, &["else if", "type"]].concat();
        let keyword = DIALECT.meant_keyword(first.text, &keywords)?;
        Some(match second.text {
            "!" => DIALECT.wrong_keyword(first.text, first.span, keyword),
            _ => words::wrong_keyword(first.text, first.span, keyword),
        })
    }

    /// `for (int i = 0; i < n; i++)`, `for i in 0..n`, `for i: v`
    fn foreign_loop(&self) -> Option<Report> {
        let (first, second, found) = (self.first(), self.token(1), self.found());
        if first.text != "for" {
            return None;
        }
        let head = LEXICON.tokens(self.text, first.span.end as usize).take(40);
        let head: Vec<_> = head
            .take_while(|token| !matches!(token.text, "{" | ""))
            .collect();
        let texts: Vec<_> = head
            .iter()
            .map(|token| self.source.slice(token.span))
            .collect();
        let report = |span| {
            foreign(
                span,
                "a `for` has a type, a name, `:`, and a range or an array",
            )
            .help(FOR_FORM)
        };
        let rewritten = match texts[..] {
            [
                "(",
                ..,
                name,
                "=",
                start,
                ";",
                _,
                "<",
                end,
                ";",
                _,
                "++",
                ")",
            ] => format!("int {name}: {start}..{end}"),
            [name, "in", "range", "(", end, ")"] => format!("int {name}: 0..{end}"),
            [name, "in", "range", "(", start, ",", end, ")"] => {
                format!("int {name}: {start}..{end}")
            }
            ["(", _, _, ":", _, .., ")"] => self
                .source
                .slice(head[1].span.to(head[head.len() - 2].span))
                .to_owned(),
            [name, "in" | ":", ..] if !TYPES.contains(&name) => {
                let span = second.span.to(head[1].span);
                return Some(report(span).fix(
                    "if the values are ints, write",
                    span,
                    format!("int {name}:"),
                ));
            }
            _ if self.expected == Rule::missing_colon && found.text == "in" => {
                return Some(report(found.span).fix("write `:`", self.gap().to(found.span), ":"));
            }
            _ if second.text == "("
                || self.expected == Rule::missing_colon && found.text == "=" =>
            {
                return Some(report(found.span));
            }
            _ => return None,
        };
        Some(report(second.span).fix("write", second.span.to(head.last()?.span), rewritten))
    }

    /// `(int) x`, `int(x)`
    fn cast(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        if self.expected != Rule::missing_value || !TYPES.contains(&found.text) {
            return None;
        }
        let message = format!(
            "a value is converted with `as`, as in `x as {}`",
            found.text
        );
        let report = foreign(found.span, message);
        if next.text != "(" {
            return (self.previous().text == "(" && next.text == ")").then_some(report);
        }
        let (start, closer) = (self.position + 2, self.closer(self.position + 1)?);
        let operand = match closer - start {
            1 => self.between(start, closer),
            _ => self.between(start - 1, closer + 1),
        };
        Some(report.fix(
            "write",
            self.stretch(self.position, closer + 1),
            format!("{operand} as {}", found.text),
        ))
    }

    /// `var loop : int;`
    fn keyword_as_name(&self) -> Option<Report> {
        let ends_name = |text| matches!(text, "=" | ":" | "," | ";" | "(" | ")" | "{" | "}");
        let word = if self.position <= 1 && self.token(1).text == "=" {
            self.first()
        } else if self.expected == Rule::missing_name && ends_name(self.next().text) {
            self.found()
        } else {
            return None;
        };
        // `fn f(int)` lacks a name, and so does `var int;`.
        let is_lone_type =
            words::built_in_type(word.text).is_some() && matches!(self.next().text, ")" | ";");
        (words::is_reserved(word.text) && !is_lone_type)
            .then(|| reserved_name(word.text, word.span))
    }

    /// `print!("{}", x);`
    fn items_in_parentheses(&self) -> Option<Report> {
        if self.token(1).text != "!" || self.found().text != "," || self.opener() != Some(2) {
            return None;
        }
        let closer = self
            .closer(2)
            .filter(|&closer| self.token(closer + 1).text == ";")?;
        let whole = Span::at(self.token(1).span.end).to(self.token(closer).span);
        let report = foreign(
            self.token(2).span,
            format!(
                "`{}!` takes its items without parentheses",
                self.first().text
            ),
        );
        Some(report.fix(
            "remove them",
            whole,
            format!(" {}", self.between(3, closer)),
        ))
    }

    /// `i++;`, `--i;`, `v[i++]`
    fn increment(&self) -> Option<Report> {
        let (previous, found, last) = (self.previous(), self.found(), self.tokens.len() - 1);
        let symbol = [found, previous]
            .into_iter()
            .find(|token| matches!(token.text, "++" | "--"))?;
        let assignment = format!(" {}= 1", &symbol.text[1..]);
        let report = foreign_operator(
            symbol.span,
            format!("BB has no `{}`: it writes `x{assignment};`", symbol.text),
        );
        Some(match self.expected {
            Rule::missing_assignment => report.fix("write", symbol.span, assignment),
            Rule::missing_instruction if last > 1 => report.fix(
                "write",
                self.stretch(0, last),
                format!("{}{assignment}", self.between(1, last)),
            ),
            _ => report.help("an assignment gives no value, so it is an instruction of its own"),
        })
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
        Some(match (previous.text, found.text) {
            (_, "->") if next.kind == Kind::Word => DIALECT.respelt(found.span, "the field of", "."),
            (_, "::") => {
                let path = previous.span.to(found.span);
                foreign_operator(found.span, "BB has no `::`: a member of an enum is named alone").fix("remove it", path, "")
            }
            (_, "?") => foreign_operator(found.span, "BB has no `? :`").help("choose with `if` and `else`"),
            (_, "=>") if follows_value => DIALECT.respelt(found.span, "greater than or equal", ">="),
            (_, "==") if wants_equals => DIALECT.respelt(found.span, "assign", "="),
            (_, ":") if wants_equals && next.text == "=" => DIALECT.respelt(found.span.to(next.span), "assign", "="),
            (_, ":") if self.expected == missing_body && self.first().text != "fn" || previous.text == "else" => {
                foreign(found.span, "a body follows without a `:`").help("indentation means nothing in BB: a body stands in `{ }`")
            }
            (_, ":") if wants_equals && matches!(next.text, "loop" | "while" | "for") => {
                foreign(self.first().span, "BB has no labels").help("to leave several loops, use a bool or `return`")
            }
            ("(" | "," | "!", "&") if wants_value => {
                foreign_operator(found.span, "an argument needs no `&`: it goes on the parameter, as in `n: int&`")
                    .fix("remove it", found.span, "")
            }
            ("=", "{" | "[") if wants_value => foreign(found.span, "BB has no lists of values in brackets")
                .help("one value fills an array, as in `var v = 7 : int[3];`, and a struct is built as in `point p(1, 2);`"),
            (_, "=") if follows_value && is_in_condition && is_closed => self.assignment_for_comparison(),
            (_, "=") if self.expected == missing_semicolon && self.find("=").is_some() && !self.starts_line(previous) => {
                Report::new(codes::ASSIGNMENT_AS_VALUE, found.span, "an assignment gives no value, so it cannot be chained")
                    .help("write one for each variable, or compare with `==`")
            }
            (",", _) if self.expected == Rule::missing_name => return decimal_comma(self.source, "double", previous.span.start),
            (_, ",") if follows_value => return decimal_comma(self.source, "double", found.span.start),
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
                let ours = DIALECT.translation(word).filter(|ours| ours.len() == 1)?;
                DIALECT.wrong_keyword(word, found.span, ours)
            }
            _ => return None,
        })
    }
}
