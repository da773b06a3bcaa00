//! Heads of a `para` that are laid out as in another language.

use super::forms::foreign;
use super::{Rule, SEARCHED, Scene, split};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, TYPES};
use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const FORMS: Text =
    text!("a `para` is `para i en (first; last)`, with both ends included, or `para x en c`");

impl<'a> Scene<'a> {
    pub(super) fn foreign_loop(&self) -> Option<Report> {
        let forms = [
            Self::c_loop,
            Self::counter_with_value,
            Self::typed_counter,
            Self::range_with_increment,
            Self::long_range,
            Self::foreign_range,
        ];
        let is_loop = self.first().text == "para";
        is_loop.then(|| forms.iter().find_map(|form| form(self)))?
    }

    /// The tokens before the loop's body. A `;` does not end them, as it does the scene's.
    fn loop_head(&self) -> Vec<Token<'a>> {
        let start = self.first().span.start;
        let line_end = self.source.line_span(self.source.line(start)).end;
        let tokens = words::LEXICON.tokens(self.text, start as usize).take(60);
        let is_head = |token: &Token| {
            let is_colon =
                token.text == ":" && !self.text[token.span.end as usize..].starts_with('=');
            let is_opener = is_any_of(token.text, &["{", "hacer", "do", ""]);
            token.span.start < line_end && !is_colon && !is_opener
        };
        tokens.take_while(is_head).collect()
    }

    /// `para (polar i = 0; i < n; i++)`, `para (x en v)`
    fn c_loop(&self) -> Option<Report> {
        let opener = Some(self.token(1)).filter(|token| token.text == "(")?;
        let message = text!("a `para` names its variable first, then `en` and a range");
        let report = self.with_counting_loop(foreign(opener.span, message));
        Some(match self.closer(1) {
            Some(closer) if self.token(3).text == "en" => {
                let whole = opener.span.to(self.token(closer).span);
                report.fix(
                    text!("remove the parentheses"),
                    whole,
                    self.between(2, closer),
                )
            }
            _ => report,
        })
    }

    /// `para i <- 1 hasta n`, `para i = 0; i < n; i++`
    fn counter_with_value(&self) -> Option<Report> {
        let head = self.loop_head();
        let has_value = matches!(head.get(2)?.text, "=" | "<" | ":" | "desde" | "de")
            || head.get(3)?.text == "=";
        let message = text!("a `para` names its variable first, then `en` and a range");
        has_value.then(|| self.with_counting_loop(foreign(head[2].span, message)))
    }

    /// `para polar i en (1; 3)`
    fn typed_counter(&self) -> Option<Report> {
        let (ty, name) = (self.token(1), self.token(2));
        let is_type = TYPES.contains(&ty.text) || !words::is_reserved(ty.text);
        let is_typed = ty.kind == Kind::Word && is_type && self.token(3).text == "en";
        (is_typed && name.kind == Kind::Word).then(|| {
            let before_name = ty.span.to(Span::at(name.span.start));
            foreign(
                ty.span,
                text!("the variable of a `para` is written alone, with no type or other word"),
            )
            .fix(text!("remove it"), before_name, "")
        })
    }

    /// `para i en (0; i < n; i++)`
    fn range_with_increment(&self) -> Option<Report> {
        let found = self.found();
        matches!(found.text, "++" | "--" | "=")
            .then(|| {
                let message =
                    text!("a range has no condition and no increment: the `para` counts by itself");
                foreign(found.span, message).help(FORMS)
            })
            .filter(|_| self.opener() == Some(3))
    }

    /// `para i en (0; 1; 2; 3)`
    fn long_range(&self) -> Option<Report> {
        let found = self.found();
        let head = self.loop_head();
        let count = |symbol| head.iter().filter(|token| token.text == symbol).count();
        let goes_on = self.expected == Rule::missing_close && matches!(found.text, ";" | ",");
        (goes_on && self.opener() == Some(3) && count("(") == count(")")).then(|| {
            let message = text!("a range has two or three parts, not more");
            Report::new(codes::UNEXPECTED, found.span, message)
                .help(text!("write `(first; last)` or `(first; step; last)`"))
        })
    }

    /// `para i en 1; n`, `para i en 1..5`, `para i en [1, n]`, `para i en (1 hasta n)`
    fn foreign_range(&self) -> Option<Report> {
        let head = self.loop_head();
        let [_, _, en, first, .., last] = head[..] else {
            let [_, _, _, only] = head[..] else {
                return None;
            };
            return self.written_range(only.span, &[only]);
        };
        let inside = match (first.text, last.text) {
            ("(", ")") | ("[", "]") => &head[4..head.len() - 1],
            _ => &head[3..],
        };
        let is_well_formed =
            first.text == "(" && inside.iter().any(|t| matches!(t.text, ";" | ","));
        if en.text != "en" || is_well_formed {
            return None;
        }
        self.written_range(first.span.to(last.span), inside)
    }

    /// The report for the range at `whole`, if `inside` is its two ends and something between them.
    fn written_range(&self, whole: Span, inside: &[Token]) -> Option<Report> {
        let text = self.spelt(inside)?;
        if inside
            .iter()
            .any(|token| token.text.eq_ignore_ascii_case("paso"))
        {
            let message = text!("a range is written `(first; step; last)`");
            return Some(self.with_counting_loop(foreign(whole, message)));
        }
        let separators = [";", ",", "..", " hasta ", " Hasta ", " to "];
        let separator = separators.into_iter().find(|mark| text.contains(mark))?;
        let parts: Vec<_> = text.split(separator).map(str::trim).collect();
        // `[1, 5]` and `1, 2, 3` may be lists of values.
        let is_list =
            separator == "," && (parts.len() > 2 || self.source.slice(whole).starts_with('['));
        let report = foreign(whole, text!("a range is written `(first; last)`")).help(FORMS);
        let is_whole = |part: &&str| {
            part.matches(['(', '[']).count() == part.matches([')', ']']).count()
                && part.starts_with(|c: char| c.is_alphanumeric() || matches!(c, '-' | '('))
        };
        let range = match parts[..] {
            _ if is_list || !parts.iter().all(is_whole) => return Some(report),
            [first, last] => counting_range(first, None, last, true),
            [first, step, last] => counting_range(first, Some(step), last, true),
            _ => return Some(report),
        };
        Some(match range {
            Some(range) => report.fix(text!("write"), whole, range),
            None => report.help(words::DIALECT.vocabulary.counting_down.clone()),
        })
    }

    /// Adds Bear's form of the loop that starts here, if it counts as C's, Pascal's or PSeInt's do.
    pub(super) fn with_counting_loop(&self, report: Report) -> Report {
        let head = self.loop_head();
        let report = report.help(FORMS);
        let whole = self.first().span.to(head[head.len() - 1].span);
        let Some(count) = self
            .count_of_c(&head)
            .or_else(|| self.count_in_words(&head))
        else {
            return report;
        };
        let report = Report {
            fix: None,
            ..report
        };
        match counting_range(count.first, count.step, count.end, count.includes_end) {
            Some(_) if self.needs_more_than_a_range(&count, whole) => report.help(
                text!("a `para` fixes its range at the start and keeps its counter to itself, so write this loop with `mientras`"),
            ),
            Some(range) => report.fix(text!("write"), whole, format!("para {} en {range}", count.name)),
            None => report.help(words::DIALECT.vocabulary.counting_down.clone()),
        }
    }

    /// Whether the body under `head` sets the counter or its end, or the counter is read afterwards.
    fn needs_more_than_a_range(&self, count: &Count, head: Span) -> bool {
        let margin = |token: &Token| indentation(self.source, token.span.start);
        let is_set = |token: &Token| {
            let mut next = words::LEXICON
                .tokens(self.text, token.span.end as usize)
                .map(|t| t.text);
            matches!(
                (next.next(), next.next()),
                (Some("=" | "++" | "--" | "en"), _)
                    | (Some("+" | "-" | ":"), Some("="))
                    | (Some("<"), Some("-"))
            )
        };
        let is_in_head = |token: &Token| {
            token.text == count.name
                || words::LEXICON
                    .tokens(count.end, 0)
                    .any(|t| t.text == token.text)
        };
        let mut rest = words::LEXICON
            .tokens(self.text, head.end as usize)
            .take(SEARCHED)
            .peekable();
        let is_inside = |token: &Token| {
            !self.starts_line(*token) || margin(token) > margin(&self.first()) || token.text == "{"
        };
        while let Some(token) = rest.next_if(is_inside) {
            if token.kind == Kind::Word && is_in_head(&token) && is_set(&token) {
                return true;
            }
        }
        let mut in_function = rest.take_while(|token| margin(token) > 0);
        in_function
            .find(|token| token.text == count.name)
            .is_some_and(|token| !is_set(&token))
    }

    /// `(polar i = 0; i < n; i++)`
    fn count_of_c(&self, head: &[Token]) -> Option<Count<'a>> {
        let inside = match head {
            [_, opener, inside @ .., closer] if (opener.text, closer.text) == ("(", ")") => inside,
            _ => &head[1..],
        };
        let [start, [tested, test, end @ ..], change] = split(inside, ";")[..] else {
            return None;
        };
        let [[.., counter], first] = split(start, "=")[..] else {
            return None;
        };
        let name = self.source.slice(counter.span);
        let texts: Vec<_> = change.iter().map(|token| token.text).collect();
        let step = match texts[..] {
            [own, "++"] | ["++", own] if own == name => None,
            [own, "+", "=", ..] if own == name => self.spelt(&change[3..]),
            [own, "=", same, "+", ..] if own == name && same == name => self.spelt(&change[4..]),
            _ if matches!(test.text, ">" | ">=") => Some("-1"),
            _ => return None,
        };
        let is_logic = |token: &Token| matches!(token.text, "&" | "|" | "?" | "," | "y" | "o");
        let is_plain = tested.text == name
            && (matches!(test.text, "<" | "=<") || step == Some("-1"))
            && !first
                .iter()
                .chain(end)
                .any(|t| is_logic(t) || t.text == name);
        is_plain.then_some(Count {
            name,
            first: self.spelt(first)?,
            step,
            end: self.spelt(end)?,
            includes_end: test.text == "=<",
        })
    }

    /// `i <- 1 Hasta n Con Paso 2`, `i := 1 to n`
    fn count_in_words(&self, head: &[Token]) -> Option<Count<'a>> {
        let texts: Vec<_> = head.iter().map(|token| token.text.to_lowercase()).collect();
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let start = match texts[..] {
            [_, _, "<", "-", ..] | [_, _, ":", "=", ..] => 4,
            [_, _, "=" | "desde" | "de" | "en", ..] => 3,
            _ => return None,
        };
        let find = |words: &[&str]| texts.iter().rposition(|text| words.contains(text));
        let until = find(&["hasta", "to", "downto"])?;
        let (end, step) = match find(&["paso", "step"]).filter(|&at| at > until + 1) {
            Some(at) => (
                at - usize::from(texts[at - 1] == "con"),
                self.spelt(&head[at + 1..]),
            ),
            None => (head.len(), (texts[until] == "downto").then_some("-1")),
        };
        Some(Count {
            name: self.source.slice(head[1].span),
            first: self.spelt(head.get(start..until)?)?,
            step,
            end: self.spelt(&head[until + 1..end])?,
            includes_end: true,
        })
    }

    /// What the source has for some tokens in a row.
    pub(super) fn spelt(&self, tokens: &[Token]) -> Option<&'a str> {
        let span = tokens.first()?.span.to(tokens.last()?.span);
        Some(self.source.slice(span))
    }
}

/// The parts of another language's counting loop, as they are written.
struct Count<'a> {
    name: &'a str,
    first: &'a str,
    step: Option<&'a str>,
    end: &'a str,
    includes_end: bool,
}

/// A range as Bear writes it, unless it counts down.
pub fn counting_range(
    first: &str,
    step: Option<&str>,
    end: &str,
    includes_end: bool,
) -> Option<String> {
    let numbers = (first.parse::<i32>(), end.parse::<i32>());
    let falls = matches!(numbers, (Ok(first), Ok(end)) if first > end)
        || numbers.0.is_err() && matches!(numbers.1, Ok(..=1));
    if falls || step.is_some_and(|step| step.starts_with('-')) {
        return None;
    }
    let is_one_more = end
        .strip_suffix('1')
        .and_then(|sum| sum.trim_end().strip_suffix('+'));
    let last = match (numbers.1, is_one_more) {
        _ if includes_end => end.to_owned(),
        (Ok(end), _) => (i64::from(end) - 1).to_string(),
        (_, Some(last)) => last.trim_end().to_owned(),
        _ if end.contains('?') => format!("({end}) - 1"),
        _ => format!("{end} - 1"),
    };
    Some(match step.filter(|&step| step != "1") {
        Some(step) => format!("({first}; {step}; {last})"),
        None => format!("({first}; {last})"),
    })
}
