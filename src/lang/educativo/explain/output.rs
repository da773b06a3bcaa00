//! Rewrites another language's output as a `mostrar` that shows the same. Its commas become `+`,
//! so a sum needs parentheses to stay one.

use crate::diagnostic::Report;
use crate::lang::common::parse::bracket_change;
use crate::lang::common::tokens::Kind;
use crate::lang::educativo::words::{LEXICON, is_any_of};
use crate::source::{Source, Span};
use crate::text;

/// One of the things that commas part.
#[derive(Default)]
struct Item<'a> {
    text: &'a str,
    /// It has a `+` with no text beside it.
    may_add: bool,
    has_text: bool,
    /// It has PSeInt's `Sin Saltar`.
    is_unended: bool,
}

/// Adds the fix or the help for the instruction from `keyword` to `end`.
pub fn as_mostrar(report: Report, source: &Source, keyword: Span, end: u32) -> Report {
    let word = source.slice(keyword);
    let items = items(source.text()[keyword.end as usize..end as usize].trim());
    let is_spaced =
        |pair: &[Item]| pair[0].text.ends_with(" \"") || pair[1].text.starts_with("\" ");
    if is_any_of(word, &["printf", "write"]) || items.iter().any(|item| item.is_unended) {
        return report.help(text!(
            "`mostrar` shows a whole line, with no format: `mostrar \"Nota: \" + n`"
        ));
    }
    // Python puts a space between its items, and two bare numbers would run together.
    if word == "print" && !items.windows(2).all(is_spaced)
        || items.len() > 1 && !items.iter().any(|item| item.has_text)
    {
        return report.help(text!(
            "join the parts with `+`, and write each space: `mostrar a + \" \" + b`"
        ));
    }
    if items.iter().any(|item| item.may_add && item.has_text) {
        return report.help(text!(
            "each `+` joins two parts, so a sum goes in parentheses: \
             `mostrar \"Total: \" + (a + b)`"
        ));
    }
    let parts = items.iter().map(|item| match item.text {
        "" => "\"\"".to_owned(),
        sum if item.may_add => format!("({sum})"),
        text => text.to_owned(),
    });
    let ours = format!("mostrar {}", parts.collect::<Vec<_>>().join(" + "));
    report.fix(text!("write"), keyword.to(Span::at(end)), ours)
}

/// Without the parentheses that may stand around them all.
fn items(list: &str) -> Vec<Item<'_>> {
    let mut depth = 0;
    let closer = LEXICON.tokens(list, 0).find(|token| {
        depth += bracket_change(token);
        depth == 0
    });
    let list = match closer {
        Some(closer) if closer.text == ")" && closer.span.end as usize == list.len() => {
            &list[1..list.len() - 1]
        }
        _ => list,
    };
    let (mut items, mut item, mut start, mut depth) = (Vec::new(), Item::default(), 0, 0);
    for token in LEXICON.tokens(list, 0) {
        depth += bracket_change(&token);
        item.may_add |= depth == 0
            && token.text == "+"
            && !list[..token.span.start as usize].trim_end().ends_with('"')
            && !list[token.span.end as usize..]
                .trim_start()
                .starts_with('"');
        item.is_unended |= is_any_of(token.text, &["saltar"]);
        item.has_text |= depth == 0 && token.kind == Kind::Quoted;
        if depth == 0 && token.text == "," || token.kind == Kind::End {
            item.text = list[start..token.span.start as usize].trim();
            items.push(std::mem::take(&mut item));
            start = token.span.end as usize;
        }
    }
    items
}
