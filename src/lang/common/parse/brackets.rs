//! Brackets that do not pair up. A fix is offered only where the partner has one sensible place:
//! `2 * (a + b + c` may close after `b` or after `c`.

use super::{Grammar, Scene, bracket_change, missing};
use crate::diagnostic::{Report, codes};
use crate::lang::common::tokens::{Kind, Token};
use crate::locale::Text;
use crate::text;

impl<G: Grammar> Scene<'_, G> {
    /// For a `)` or a `]` where no bracket is open.
    pub fn nothing_to_close(&self) -> Option<Report> {
        let found = self.found();
        (matches!(found.text, ")" | "]") && self.opener().is_none()).then(|| {
            let message = text!(
                "this `{bracket}` has nothing to close",
                bracket = found.text
            );
            let report = Report::new(codes::UNEXPECTED, found.span, message);
            let phrase = &self.tokens[..self.end()];
            let count = |holds: fn(&Token) -> bool| phrase.iter().filter(|t| holds(t)).count();
            match count(is_arithmetic) <= 1 && count(is_logic) <= 1 {
                true => report.fix(text!("remove it"), found.span, ""),
                false => report.help(text!(
                    "remove it, or add its partner where the group starts"
                )),
            }
        })
    }

    /// For a `closer` that is lacking, or is of the other kind. Nothing if its bracket is closed
    /// later, since it is then something inside that is wrong.
    pub fn unclosed(&self, closer: &str) -> Option<Report> {
        let found = self.found();
        let Some(opener) = self.opener() else {
            return Some(missing(closer, self.gap()));
        };
        let is_bracket = matches!(found.text, ")" | "]");
        let is_balanced = self.tokens.iter().map(bracket_change).sum::<i32>() == 0;
        let report = if is_bracket && self.next().text != closer && is_balanced {
            let wanted = self.wanted(Text::verbatim(format!("`{closer}`")));
            wanted.fix(text!("write `{code}`", code = closer), found.span, closer)
        } else if !is_bracket
            && self.closer(opener).is_some()
            && !(G::DIALECT.starts_phrase)(found.text)
        {
            return None;
        } else if self.may_close_earlier(opener) {
            let message = text!("a `{closer}` is missing, here or earlier", closer);
            Report::new(codes::MISSING_SYMBOL, self.gap(), message)
        } else {
            missing(closer, self.gap())
        };
        Some(report.related(self.token(opener).span, text!("opened here")))
    }

    /// Whether closing the bracket at `opener`, or one inside it, before some operator would also
    /// give a phrase, with another meaning.
    fn may_close_earlier(&self, opener: usize) -> bool {
        let before = self.token(opener.wrapping_sub(1));
        let is_name = before.kind == Kind::Word && !(G::DIALECT.is_reserved)(before.text);
        // It holds the arguments of an instruction, the index of its place, or a range.
        let is_outermost = opener == 1 && (is_name || G::CALLED.contains(&before.text))
            || self.tokens[opener..self.position]
                .iter()
                .any(|t| t.text == ";");
        let (mut depth, mut is_doubtful) = (0, false);
        for position in opener..self.position {
            let token = self.token(position);
            depth += bracket_change(&token);
            if is_outermost && depth == 1 {
                is_doubtful &= position + 1 == self.position;
            } else if is_arithmetic(&token) || is_logic(&token) && !self.is_plain_condition(opener)
            {
                is_doubtful |= !self.is_first_in_group(position);
            }
        }
        is_doubtful
    }

    /// Whether the bracket at `opener` follows the keyword that starts the phrase.
    fn is_condition(&self, opener: usize) -> bool {
        opener == 1 && (G::DIALECT.is_reserved)(self.first().text)
    }

    /// Whether it does, and holds too few logical operators for their grouping to matter.
    fn is_plain_condition(&self, opener: usize) -> bool {
        let inside = self.tokens[opener..self.position].iter();
        self.is_condition(opener) && inside.filter(|token| is_logic(token)).count() <= 1
    }

    /// Whether at most one token parts the operator at `position` from a `(` that is no call's.
    /// Nobody would close it there.
    fn is_first_in_group(&self, position: usize) -> bool {
        let back = |count: usize| self.token(position.wrapping_sub(count));
        let is_call = back(3).kind == Kind::Word && !(position == 3 && self.is_condition(1));
        matches!(back(1).text, "(" | "[" | ",") || back(2).text == "(" && !is_call
    }
}

fn is_arithmetic(token: &Token) -> bool {
    matches!(token.text, "+" | "-" | "*" | "/" | "%" | "**" | "<<" | ">>")
}

/// A variable called `y` only costs its line a fix.
fn is_logic(token: &Token) -> bool {
    [
        "&", "|", "^", "&&", "||", "?", "and", "or", "not", "y", "o", "no",
    ]
    .contains(&token.text)
}
