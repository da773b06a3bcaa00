//! Counting loops that are written as in C, Python, Pascal or PSeInt, and the `for` that they mean.

use std::ops::Range;

use super::tokens::is_name;
use super::{FOR_FORM, Rule, Scene, foreign};
use crate::diagnostic::Report;
use crate::lang::bb::words::{self, DIALECT, LEXICON, TYPES};
use crate::lang::common::parse::LOOKAHEAD;
use crate::lang::common::tokens::{Kind, Token};
use crate::text;

/// How many tokens of a body are searched for a change to its loop's end.
const BODY_SEARCHED: usize = 5_000;

/// The rounds of a foreign loop.
struct Counting<'a> {
    ty: &'a str,
    name: &'a str,
    first: &'a str,
    step: i32,
    end: &'a str,
    includes_end: bool,
    /// BB's loop does the same, whatever is around it and inside it.
    is_sure: bool,
}

impl Counting<'_> {
    fn head(&self) -> String {
        let Self {
            ty, name, first, ..
        } = self;
        let end = plus(self.end, self.step.signum() * i32::from(self.includes_end));
        match self.step {
            1 => format!("for {ty} {name}: {first}..{end}"),
            step => format!("for {ty} {name}: {first}, {}..{end}", plus(first, step)),
        }
    }
}

/// An expression that gives `amount` more than `value`.
fn plus(value: &str, amount: i32) -> String {
    let amount = i64::from(amount);
    if let Ok(number) = value.parse::<i32>() {
        return (i64::from(number) + amount).to_string();
    }
    let is_loose = amount != 0 && value.contains(['<', '>', '&', '|', '^']);
    let value = if is_loose {
        format!("({value})")
    } else {
        value.to_owned()
    };
    let (value, amount) = match value.strip_suffix(" - 1") {
        Some(rest) => (rest, amount - 1),
        None => (&*value, amount),
    };
    match amount {
        0 => value.to_owned(),
        ..0 => format!("{value} - {}", -amount),
        _ => format!("{value} + {amount}"),
    }
}

impl<'a> Scene<'a> {
    pub(super) fn foreign_loop(&self) -> Option<Report> {
        let first = self.first();
        let is_keyword = first.text == "for" || DIALECT.translation(first.text) == Some("for");
        if !is_keyword || self.token(1).kind == Kind::Symbol && self.token(1).text != "(" {
            return None;
        }
        let line = self.source.line_span(self.source.line(first.span.start));
        let tokens = LEXICON
            .tokens(self.text, first.span.start as usize)
            .take(LOOKAHEAD);
        let in_head = |token: &Token| token.span.start < line.end && token.text != "{";
        let mut head = Scene {
            tokens: tokens.take_while(in_head).collect(),
            ..*self
        };
        let whole = head.stretch(0, head.tokens.len());
        let body = LEXICON.token(self.text, whole.end as usize);
        head.tokens
            .pop_if(|last| last.text == ":" || words::opens_foreign_body(last.text));

        let message = text!("a `for` has a type, a name, `:`, and a range or an array");
        let report = foreign(self.token(1).span, message);
        let counting = head.c_counting(body).or_else(|| head.python_counting());
        let Some(counting) = counting.or_else(|| head.pascal_counting()) else {
            return head.other_head(report.help(FOR_FORM));
        };
        // A step repeats the first value, and with it any call.
        let repeats_call = counting.step != 1 && counting.first.contains('(');
        Some(match counting.head() {
            ours if counting.is_sure && !repeats_call && body.text == "{" => report.fix(text!("write"), whole, ours),
            ours => report.help(text!("write `{ours} { … }`, which has its own variable and evaluates its bounds once, or else a `while`", ours)),
        })
    }

    /// `for (int x: v)`, `for i in 0..n`, `for int x in v`
    fn other_head(&self, report: Report) -> Option<Report> {
        let (second, third, count) = (self.token(1), self.token(2), self.tokens.len());
        let has_range = self.tokens.iter().any(|token| token.text.contains(".."));
        let wants_colon = self.expected == Rule::missing_colon;
        Some(match (second.text, third.text, self.found().text) {
            _ if self.first().text != "for" => return None,
            ("(", ";", _) if self.token(3).text == ";" && count == 5 => foreign(
                second.span,
                text!("a loop with no end is `loop { … }`"),
            )
            .fix(text!("write"), self.stretch(0, count), "loop"),
            ("(", ..) if self.token(4).text == ":" && self.closer(1) == Some(count - 1) => report
                .fix(
                    text!("write"),
                    self.stretch(1, count),
                    self.between(2, count - 1),
                ),
            (_, ":", _) if TYPES.contains(&self.token(3).text) => report,
            // The elements of an array may be of any type, and an int would take a double silently.
            (name, "in" | ":", _) if !TYPES.contains(&name) => {
                let is_slice = is_name(self.token(3)) && self.operand_end(3) == Some(count);
                let typed = format!("int {}:", self.between(1, 2));
                match has_range && !is_slice {
                    true => report.fix(text!("write"), self.stretch(1, 3), typed),
                    false => report,
                }
            }
            (.., "in") if wants_colon => report.fix(
                text!("write `{code}`", code = ":"),
                self.gap().to(self.found().span),
                ":",
            ),
            (.., "=") if wants_colon => report,
            ("(", ..) => report,
            _ if has_range
                && matches!(self.token(4).text, "(" | "[")
                && self.closer(4) == Some(count - 1) =>
            {
                foreign(
                    self.token(4).span,
                    text!("a range has no brackets around it"),
                )
                .help(text!("`a..b` starts at `a` and leaves out `b`"))
            }
            _ => return None,
        })
    }

    /// `for (int i = 0; i < n; i++)`
    fn c_counting(&self, body: Token) -> Option<Counting<'a>> {
        let inset = usize::from(self.token(1).text == "(");
        let parts = self.split(1 + inset..self.tokens.len() - inset, ";");
        let [start, test, step] = <[Range<usize>; 3]>::try_from(parts).ok()?;
        let ty = Some(self.token(start.start).text).filter(|ty| matches!(*ty, "int" | "long"));
        let at = start.start + usize::from(ty.is_some());
        let name = self.token(at).text;
        let texts: Vec<_> = step.clone().map(|at| self.token(at).text).collect();
        let (sign, size) = match texts[..] {
            [own, sign @ ("++" | "--")] | [sign @ ("++" | "--"), own] if own == name => (sign, "1"),
            [own, sign @ ("+=" | "-="), _] if own == name => {
                (sign, self.between(step.end - 1, step.end))
            }
            [own, "=", same, sign @ ("+" | "-"), _] if [own, same] == [name; 2] => {
                (sign, self.between(step.end - 1, step.end))
            }
            _ => return None,
        };
        let step: i32 = [&sign[..1], size].concat().parse().ok()?;
        let (comparison, end) = (self.token(test.start + 1).text, test.start + 2..test.end);
        let bound = self
            .tokens
            .get(end.clone())
            .filter(|bound| !bound.is_empty())?;
        let is_count = self.token(at + 1).text == "="
            && self.split(at + 2..start.end, ",").len() == 1
            && self.token(test.start).text == name
            && matches!((comparison, step), ("<" | "<=", 1..) | (">" | ">=", ..0))
            && bound
                .iter()
                .all(|token| token.text != name && !words::is_logic(token.text));
        is_count.then(|| Counting {
            ty: ty.unwrap_or("int"),
            name: self.between(at, at + 1),
            first: self.between(at + 2, start.end),
            step,
            end: self.between(end.start, end.end),
            includes_end: comparison.ends_with('='),
            is_sure: ty.is_some() && self.stays(end, body),
        })
    }

    /// Whether an end, which C evaluates in each round, has one value all through the body.
    fn stays(&self, end: Range<usize>, brace: Token) -> bool {
        let is_variable =
            |&at: &usize| self.token(at).kind == Kind::Word && self.token(at - 1).text != "#";
        let names: Vec<_> = end
            .clone()
            .filter(is_variable)
            .map(|at| self.token(at).text)
            .collect();
        let calls = |before: Token, token: Token| {
            token.text == "(" && before.kind == Kind::Word && !words::is_reserved(before.text)
        };
        if end
            .clone()
            .any(|at| calls(self.token(at - 1), self.token(at)))
        {
            return false;
        }
        // A parameter with `&` may be another name for a variable of the end.
        let function = self.text[..brace.span.start as usize].rsplit("fn ").next();
        let head = function.and_then(|function| function.split('{').next());
        if !names.is_empty() && head.is_some_and(|head| head.contains('&')) {
            return false;
        }
        let (mut before, mut open) = (brace, 1);
        for token in LEXICON
            .tokens(self.text, brace.span.end as usize)
            .take(BODY_SEARCHED)
        {
            open += i32::from(token.text == "{") - i32::from(token.text == "}");
            let is_target = matches!(before.text, ";" | "{" | "}" | ")" | "else")
                && names.contains(&token.text);
            if open == 0 || is_target || token.text == "grab" || calls(before, token) {
                break;
            }
            before = token;
        }
        open == 0 || names.is_empty()
    }

    /// `for i in range(1, n, 2)`
    fn python_counting(&self) -> Option<Counting<'a>> {
        let (at, last) = (self.after_type(), self.tokens.len() - 1);
        let is_range = matches!(self.token(at + 1).text, "in" | "en" | ":")
            && matches!(self.token(at + 2).text, "range" | "rango")
            && self.closer(at + 3) == Some(last);
        let arguments = is_range.then(|| self.split(at + 4..last, ","))?;
        let arguments: Vec<_> = arguments
            .iter()
            .map(|part| self.between(part.start, part.end))
            .collect();
        let (first, end, step) = match arguments[..] {
            [end] => ("0", end, 1),
            [first, end] => (first, end, 1),
            [first, end, step] => (first, end, step.parse().ok()?),
            _ => return None,
        };
        Some(Counting {
            first,
            end,
            step,
            includes_end: false,
            ..self.counting(at)
        })
    }

    /// `for i := 1 to n`, `Para i <- 9 Hasta 0 Con Paso -1`
    fn pascal_counting(&self) -> Option<Counting<'a>> {
        let (at, count) = (self.after_type(), self.tokens.len());
        let find = |words: &[&str]| {
            (at + 2..count).find(|&at| words.contains(&&*self.token(at).text.to_lowercase()))
        };
        let start = match [1, 2].map(|offset| self.token(at + offset).text) {
            [":", "="] | ["<", "-"] => at + 3,
            ["=" | ":", _] => at + 2,
            _ => return None,
        };
        let (until, with) = (find(&["to", "downto", "hasta"])?, find(&["con", "step"]));
        let (first, end) = (
            self.between(start, until),
            self.between(until + 1, with.unwrap_or(count)),
        );
        // Depending on its settings, PSeInt counts down from `9` or `n` to `1` with no step given.
        let is_below = |end: i64| end < first.parse().unwrap_or(2);
        let may_run_down =
            with.or(find(&["to", "downto"])).is_none() && end.parse().is_ok_and(is_below);
        let step = match find(&["paso", "step"]) {
            Some(step) => self.between(step + 1, count).parse().ok()?,
            None if may_run_down || find(&["downto"]).is_some() => -1,
            None => 1,
        };
        (!first.is_empty() && !end.is_empty()).then(|| Counting {
            first,
            end,
            step,
            is_sure: !may_run_down,
            ..self.counting(at)
        })
    }

    /// The position of the loop's variable.
    fn after_type(&self) -> usize {
        1 + usize::from(TYPES.contains(&self.token(1).text))
    }

    /// A loop over the variable at `at`, with no bounds yet.
    fn counting(&self, at: usize) -> Counting<'a> {
        Counting {
            ty: if at == 1 { "int" } else { self.token(1).text },
            name: self.between(at, at + 1),
            first: "",
            step: 1,
            end: "",
            includes_end: true,
            is_sure: true,
        }
    }
}
