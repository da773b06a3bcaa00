//! Notes what a wrong line may have declared, so that the checker's errors about that are dropped.

use super::{Parser, Rule, Stuck};
use crate::diagnostic::codes;
use crate::lang::common::parse::{LOOKAHEAD, bracket_change};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::unread::Reach;
use crate::lang::educativo::words::{
    DIALECT, LEXICON, TYPES, is_any_of, meant_type, starts_phrase,
};

impl<'a> Parser<'a> {
    fn line_tokens(&self) -> Vec<Token<'a>> {
        let tokens = LEXICON.tokens(self.text, self.cursor.next);
        tokens.take(LOOKAHEAD).collect()
    }

    /// Whether the rest of the line looks like a definition's head, with or without its keyword.
    pub(super) fn is_header(&self) -> bool {
        match self.memory.upcoming {
            "funcion" | "procedimiento" => true,
            keyword if starts_phrase(keyword) => false,
            _ => {
                let tokens = self.line_tokens();
                let is_typed = |pair: &[Token]| {
                    (pair[0].kind == Kind::Word || pair[0].text == ">")
                        && pair[1].kind == Kind::Word
                };
                let is_part = |token: &Token| {
                    token.kind == Kind::Word && !(DIALECT.is_reserved)(token.text)
                        || matches!(token.text, "(" | ")" | "<" | ">" | "," | "{" | ":" | "")
                };
                let has_list = tokens.iter().any(|token| token.text == "(");
                has_list && tokens.iter().all(is_part) && tokens.windows(2).any(is_typed)
            }
        }
    }

    /// Passes the rest of the line, which the tree will lack.
    pub(super) fn leave_line_unread(&mut self) {
        let (meant, is_header) = (self.memory.upcoming, self.is_header());
        self.unread.add_gap(self.rest_of_line(), Reach::Definition);
        let may_declare = is_header || meant == "anotar" || !starts_phrase(meant);
        // A variable of the top level is seen by the definitions below it.
        let is_top_level = self.memory.open_definitions == 0;
        let tokens = self.line_tokens();
        let is_declaration = meant == "anotar" || meant_type(tokens[0].text).is_some();
        let is_count = is_any_of(tokens[0].text, &["for", "para"]);
        let mut depth = 0;
        for (at, token) in tokens.iter().enumerate() {
            depth += bracket_change(token);
            if !may_declare || token.text == "=" && !is_header || is_count && at > 1 && depth == 0 {
                break;
            } else if token.kind != Kind::Word || depth > 0 && !is_header && !is_count {
                continue;
            }
            let (reach, may_hide) = match is_header {
                true if depth == 0 => (Reach::File, false),
                true => (Reach::Definition, true),
                false if is_top_level => (Reach::File, is_declaration),
                false => (Reach::Definition, is_declaration),
            };
            // With no type before it, it is assigned.
            let has_type = at > 0 && tokens[at - 1].text != "anotar";
            match may_hide && has_type && !(DIALECT.is_reserved)(token.text) {
                true => self.unread.add_name(self.source, token.span, reach),
                false => self.unread.add_new_name(self.source, token.span, reach),
            }
        }
        self.skip_line();
    }

    /// Takes note of a declaration or a head that is stuck for want of a name.
    pub(super) fn note_any_nameless(&mut self, stuck: &Stuck) {
        let Stuck::Missing(Rule::missing_name | Rule::missing_type | Rule::missing_result, at) =
            *stuck
        else {
            return;
        };
        let found = self.token_at(at);
        let is_header = self.is_header();
        let declares = is_header || self.memory.upcoming == "anotar";
        if declares && (found.kind != Kind::Word || TYPES.contains(&found.text)) {
            let is_parameter = self.text[self.cursor.next..at as usize].contains('(');
            match is_header && !is_parameter {
                true => self.unread.add_nameless(0, codes::UNKNOWN_FUNCTION),
                false => self.unread.add_nameless(at, codes::UNKNOWN_VARIABLE),
            }
        }
    }
}
