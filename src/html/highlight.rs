//! Cuts text into coloured pieces. One scanner serves C and every source language, since they
//! differ only in their words and in how their comments are found.

use crate::diagnostic::printable::visible_or_tab;
use crate::ir::{Comment, Vocabulary};
use rustc_hash::FxHashMap;

const C_KEYWORDS: &str = "break case const continue default do else enum extern for goto if inline \
    restrict return sizeof static struct switch typedef union volatile while";
const C_TYPES: &str = "bool char double float int long short signed unsigned void size_t \
    int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t uintptr_t";
const C_LITERALS: &str = "true false NULL";

/// A class of the page's style sheet. Plain text has the empty one.
type Class = &'static str;

pub struct Piece {
    pub class: Class,
    pub text: String,
}

pub struct Syntax<'a> {
    words: FxHashMap<&'static str, Class>,
    dialect: Dialect<'a>,
}

enum Dialect<'a> {
    /// Only a front end can tell where its language's comments are.
    Source {
        comments: &'a [Comment],
    },
    C {
        helper_prefix: String,
    },
}

impl<'a> Syntax<'a> {
    pub fn of_language(
        keywords: &'static str,
        vocabulary: &Vocabulary,
        comments: &'a [Comment],
    ) -> Self {
        let scalars = [
            vocabulary.bool_type,
            vocabulary.char_type,
            vocabulary.text_type,
        ];
        let types = [&scalars[..], &vocabulary.int_types, &vocabulary.float_types].concat();
        let literals = [vocabulary.true_word, vocabulary.false_word];
        Self::new(
            &list(keywords),
            &types,
            &literals,
            Dialect::Source { comments },
        )
    }

    pub fn of_c(vocabulary: &Vocabulary) -> Self {
        let helper_prefix = format!("{}_", vocabulary.prefix);
        Self::new(
            &list(C_KEYWORDS),
            &list(C_TYPES),
            &list(C_LITERALS),
            Dialect::C { helper_prefix },
        )
    }

    fn new(
        keywords: &[&'static str],
        types: &[&'static str],
        literals: &[&'static str],
        dialect: Dialect<'a>,
    ) -> Self {
        let mut words = FxHashMap::default();
        for (list, class) in [
            (keywords, "keyword"),
            (types, "type"),
            (literals, "literal"),
        ] {
            words.extend(list.iter().map(|&word| (word, class)));
        }
        Self { words, dialect }
    }

    /// The pieces of each line of `text`.
    pub fn lines(&self, text: &str) -> Vec<Vec<Piece>> {
        let mut lines = Vec::new();
        let mut line: Vec<Piece> = Vec::new();
        let mut at = 0;
        while at < text.len() {
            let (class, length) = self.token(text, at);
            for character in text[at..at + length].chars() {
                let shown = visible_or_tab(character);
                match line.last_mut() {
                    _ if character == '\n' => lines.push(std::mem::take(&mut line)),
                    Some(last) if last.class == class => last.text.push(shown),
                    _ => line.push(Piece {
                        class,
                        text: shown.into(),
                    }),
                }
            }
            at += length;
        }
        lines.extend(Some(line).filter(|line| !line.is_empty()));
        lines
    }

    /// The class and the length of the token that starts at `at`.
    fn token(&self, text: &str, at: usize) -> (Class, usize) {
        let rest = &text[at..];
        if let Some(length) = self.comment_length(rest, at) {
            return ("comment", length);
        }
        let is_c = matches!(self.dialect, Dialect::C { .. });
        match rest.chars().next().unwrap_or_default() {
            quote @ ('"' | '\'') => ("string", quoted_length(rest, quote)),
            '0'..='9' => ("literal", number_length(rest)),
            '#' if is_c => ("keyword", 1 + word_length(&rest[1..])),
            first if first.is_alphabetic() || first == '_' => {
                let (word, after) = rest.split_at(word_length(rest));
                (self.class_of(word, after), word.len())
            }
            other => ("", other.len_utf8()),
        }
    }

    fn comment_length(&self, rest: &str, at: usize) -> Option<usize> {
        match self.dialect {
            Dialect::Source { comments } => {
                let index =
                    comments.binary_search_by_key(&at, |comment| comment.span.start as usize);
                Some(comments[index.ok()?].span.range().len()).filter(|&length| length > 0)
            }
            Dialect::C { .. } => Some(rest.strip_prefix("/*")?.find("*/")? + "/**/".len()),
        }
    }

    fn class_of(&self, word: &str, after: &str) -> Class {
        match (self.words.get(word), &self.dialect) {
            (Some(class), _) => class,
            (_, Dialect::C { helper_prefix }) if word.starts_with(helper_prefix) => "helper",
            _ if after.starts_with('(') => "function",
            _ => "",
        }
    }
}

fn list(words: &str) -> Vec<&str> {
    words.split(' ').collect()
}

/// Words such as `vacio?` and `print!` take their mark along, but `a!=b` does not.
fn word_length(text: &str) -> usize {
    let continues = |&(at, character): &(usize, char)| {
        character.is_alphanumeric()
            || matches!(character, '_' | '?')
            || (character == '!' && !text[at..].starts_with("!="))
    };
    text.char_indices()
        .find(|next| !continues(next))
        .map_or(text.len(), |(at, _)| at)
}

/// Takes in `1.5e-3f` and `0xff`, but not the dots of `0..9`.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let continues = |at: usize| match bytes[at] {
        b'.' => bytes.get(at + 1).is_some_and(u8::is_ascii_digit) && bytes[at - 1] != b'.',
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E'),
        byte => byte.is_ascii_alphanumeric(),
    };
    (1..bytes.len())
        .find(|&at| !continues(at))
        .unwrap_or(bytes.len())
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '\n' => return at,
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}
