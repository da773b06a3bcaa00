//! Words such as `int`, `true` and `print` have the form of names, so it is the checker that finds
//! them. After a syntax error it does not run, and this finds those that leave no doubt.

use rustc_hash::FxHashSet;

use super::is_definition;
use crate::diagnostic::Reports;
use crate::lang::bear::words::{DIALECT, LEXICON, PROCEDURES, TRUTH_VALUES, TYPES, is_reserved};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Source;

/// Only C's and Python's: `entero` or `mostrar` may well be a name whose definition is broken.
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "int", "long", "float", "double", "char", "bool", "boolean", "string", "String", "void",
    "true", "false", "True", "False", "return", "print", "printf", "scanf", "len",
];

/// Reports those of the working copy `text` that are on lines with no error yet.
pub fn foreign_names(source: &Source, text: &str, reports: &mut Reports) {
    let faulty: FxHashSet<_> = reports.spans().map(|at| source.line(at.start)).collect();
    let (mut defined, mut uses) = (FxHashSet::default(), Vec::new());
    let mut open_blocks = 0;
    let mut previous = LEXICON.token(text, text.len());
    for token in LEXICON.tokens(text, 0).take_while(|t| t.kind != Kind::End) {
        if let Some(keyword) = WORDS
            .contains(&token.text)
            .then(|| DIALECT.translation(token.text))
            .flatten()
        {
            let next = LEXICON.token(text, token.span.end as usize);
            let head = LEXICON.tokens(text, token.span.start as usize);
            // Outside a block it is a function's head, even a broken one.
            let is_head = open_blocks <= 0 && next.text == "(" || is_definition(head);
            if is_head || introduces_name(previous, next) {
                defined.insert(token.text);
            } else if stands_for(keyword, previous, next) {
                uses.push((token, keyword));
            }
        }
        open_blocks += i32::from(token.text == "{") - i32::from(token.text == "}");
        previous = token;
    }
    for (token, keyword) in uses {
        let is_new = !faulty.contains(&source.line(token.span.start));
        if is_new && !defined.contains(token.text) && !reports.is_full() {
            reports.add(DIALECT.wrong_keyword(token.text, token.span, keyword));
        }
    }
}

/// Whether the word between these two may be the name that a declaration or a `para` makes.
fn introduces_name(previous: Token, next: Token) -> bool {
    match previous.text {
        "pardo" | "grizzli" | "para" => true,
        "," => matches!(next.text, "," | ";" | "="),
        _ if next.kind == Kind::Word => false,
        "return" | "else" => false,
        word => previous.kind == Kind::Word && (TYPES.contains(&word) || !is_reserved(word)),
    }
}

/// Whether the word between these two stands where `keyword` could.
fn stands_for(keyword: &str, previous: Token, next: Token) -> bool {
    if matches!(previous.text, "->" | ".") {
        false
    } else if TRUTH_VALUES.contains(&keyword) {
        !matches!(next.text, "(" | "[" | "=" | ":")
    } else if PROCEDURES.contains(&keyword) || keyword == "lon" {
        next.text == "("
    } else if keyword == "vomita" {
        next.kind == Kind::Word || next.text == "("
    } else {
        previous.text == "=>" || next.kind == Kind::Word && !is_reserved(next.text)
    }
}
