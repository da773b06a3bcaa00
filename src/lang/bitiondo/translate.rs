//! Puts an expression that has another language's operators, such as `not a = 1 and p`, into
//! Bitiondo's. It goes by tokens alone, since the grammar has refused them.

use super::parse::binding;
use super::words::{DIALECT, LEXICON, TRUTH_VALUES, is_reserved};
use crate::lang::common::parse::{LOOKAHEAD, Operator};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::{Source, Span};

pub struct Translated {
    pub text: String,
    pub span: Span,
    /// One pair of parentheses holds all of it.
    pub is_enclosed: bool,
    /// It compares with `=`.
    pub has_equals: bool,
}

/// A `not` whose operand has not ended. Unlike `!`, it takes a whole comparison.
struct Negation {
    depth: u32,
    /// Where its operand starts in the translation.
    start: usize,
    takes_operator: bool,
}

/// The longest expression that starts at `offset` of the working copy `text`.
pub fn expression(source: &Source, text: &str, offset: u32) -> Option<Translated> {
    let first = LEXICON.token(text, offset as usize);
    let (mut ours, mut end) = (String::new(), first.span.start as usize);
    let (mut depth, mut wants_operand) = (0, true);
    let (mut is_enclosed, mut has_equals) = (first.text == "(", false);
    let mut negations: Vec<Negation> = Vec::new();
    for _ in 0..LOOKAHEAD {
        let token = LEXICON.token(text, end);
        let next = LEXICON.token(text, token.span.end as usize);
        let mut gap = &source.text()[end..token.span.start as usize];
        let symbol = match DIALECT.translation(token.text) {
            Some("!") if wants_operand && starts_operand(next) => "!",
            Some(symbol) if !wants_operand && binding(symbol).is_some() && starts_operand(next) => {
                symbol
            }
            _ if token.text == "=" => "==",
            _ => token.text,
        };
        let operator = binding(symbol)
            .filter(|_| !wants_operand)
            .map(|(operator, _)| operator);
        // The tokens part `0b101` after its `0`.
        let is_digits = gap.is_empty() && ours.ends_with('0') && token.text.starts_with('b');
        let is_inside = is_digits
            || symbol == "["
            || operator.is_some_and(|op| !matches!(op, Operator::Logic(_)));
        while !wants_operand
            && !is_inside
            && let Some(last) = negations.pop_if(|last| last.depth == depth)
        {
            if last.takes_operator {
                ours.insert(last.start, '(');
                ours.push(')');
            }
        }
        if negations
            .last()
            .is_some_and(|last| last.start == ours.len())
        {
            gap = "";
        }
        let was_closed = depth == 0 && !ours.is_empty();
        match symbol {
            "(" if wants_operand => depth += 1,
            "!" if wants_operand && token.text != "!" => negations.push(Negation {
                depth,
                start: ours.len() + gap.len() + 1,
                takes_operator: false,
            }),
            "-" | "!" | "~" | "$" | "@" if wants_operand => {}
            _ if wants_operand && starts_operand(token) => wants_operand = false,
            _ if wants_operand => return None,
            _ if is_digits => {}
            "[" => (depth, wants_operand) = (depth + 1, true),
            ")" | "]" if depth > 0 => depth -= 1,
            _ if operator.is_some() => {
                wants_operand = true;
                has_equals |= token.text == "=";
                let open = negations.iter_mut().filter(|open| open.depth == depth);
                open.for_each(|open| open.takes_operator = true);
            }
            _ => {
                return (depth == 0).then(|| Translated {
                    text: ours,
                    span: Span::new(first.span.start as usize, end),
                    is_enclosed,
                    has_equals,
                });
            }
        }
        is_enclosed &= !was_closed;
        ours += gap;
        ours += if symbol == token.text {
            source.slice(token.span)
        } else {
            symbol
        };
        end = token.span.end as usize;
    }
    None
}

fn starts_operand(token: Token) -> bool {
    match token.kind {
        Kind::Word => !is_reserved(token.text) || TRUTH_VALUES.contains(&token.text),
        Kind::Number | Kind::Quoted => true,
        _ => matches!(token.text, "(" | "-" | "!" | "~" | "$" | "@"),
    }
}
