//! Loops that test their condition after each round, as C's `do` and PSeInt's `Repetir`.

use super::Layout;
use super::forms::foreign;
use crate::diagnostic::Report;
use crate::lang::bear::words;
use crate::lang::common::parse::bracket_change;
use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::shortened;
use crate::source::Span;
use crate::text;

/// What ends a loop that tests its condition last.
#[derive(Clone, Copy)]
pub struct Test {
    pub repeats_if_true: bool,
    /// Where its first word starts.
    pub start: u32,
    pub condition: Span,
    pub whole_loop: Span,
}

/// For a word that starts a [`Test`], whether the loop goes on while its condition holds.
pub fn test_keyword(word: &str) -> Option<bool> {
    let repeats_if_true = is_any_of(word, &["mientras", "while"]);
    (repeats_if_true || is_any_of(word, &["hasta", "until"])).then_some(repeats_if_true)
}

/// The report for `hacer { … } mientras c;` and `Repetir … Hasta Que c`, which start with `first`.
pub fn late_test(
    Layout { source, text }: Layout,
    first: Token,
    body: Span,
    test: Option<Test>,
) -> Report {
    let report = foreign(
        first.span,
        text!("Bear has no loop that tests its condition at the end"),
    );
    let test = test.filter(|test| test.condition.start < test.condition.end);
    let exit = test.map_or("c".to_owned(), |test| {
        let condition = source.slice(test.condition);
        let tokens: Vec<_> = words::LEXICON
            .tokens(&text[test.condition.range()], 0)
            .collect();
        let is_group = condition.starts_with('(') && is_one_group(&tokens);
        match (test.repeats_if_true, is_group) {
            (false, _) => condition.to_owned(),
            (true, true) => format!("no {condition}"),
            (true, false) => format!("no ({condition})"),
        }
    });
    let shown = shortened(&exit);
    let report = report.help(text!(
        "its equal is `mientras negro { … si {shown} roloePea; }`",
        shown
    ));
    // A jump to the next round would pass over the test.
    let mut tokens = words::LEXICON.tokens(&text[body.range()], 0);
    let is_jump = |word: &str| is_any_of(word, &["fondoblanco", "continue", "continuar"]);
    let Some(test) = test.filter(|_| !tokens.any(|token| is_jump(token.text))) else {
        return report;
    };
    let margin = |offset: u32| {
        let line = source.slice(source.line_span(source.line(offset)));
        format!("\n{}", &line[..line.len() - line.trim_start().len()])
    };
    let braced = text[body.range()]
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let inside = match braced {
        Some(_) => Span {
            start: body.start + 1,
            end: body.end - 1,
        },
        None => Span::at(first.span.end).to(Span::at(test.start)),
    };
    let written = source.slice(inside).trim_end();
    let opening = words::LEXICON.token(text, inside.start as usize).span.start;
    let (inner, outer) = match source.slice(inside).contains('\n') {
        true => (margin(opening), margin(first.span.start)),
        false => (" ".to_owned(), " ".to_owned()),
    };
    let equal = format!("mientras negro {{{written}{inner}si {exit} roloePea;{outer}}}");
    report.fix(text!("write that loop"), test.whole_loop, equal)
}

/// Whether the bracket that these tokens start with closes at their end.
fn is_one_group(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let closer = tokens.iter().position(|token| {
        depth += bracket_change(token);
        depth == 0
    });
    closer.is_some_and(|closer| tokens[closer + 1].kind == Kind::End)
}
