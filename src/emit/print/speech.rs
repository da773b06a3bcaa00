//! Puts the comments and the messages of bear2c's own C in a locale. A comment is its own pattern.
//! A message is marked `_("…")`, or `_f("…")` if it is the format of a `printf`.

use super::text;
use crate::locale::{Locale, Text};

type Values<'a> = &'a [(&'a str, Text)];

/// Some C in a locale, without its marks and with a value for each `{name}`.
pub fn spoken(mut rest: &str, locale: Locale, values: Values) -> String {
    let translated = |english: &str| {
        let pattern = locale.translation("", english)?;
        Some(Text::fill(locale, pattern, values))
    };
    let mut code = String::with_capacity(rest.len());
    while let Some((before, prose, after)) = next_prose(rest) {
        let (english, own) = match prose {
            Prose::Comment(comment) => {
                let own = translated(&comment[3..comment.len() - 3].replace("\n * ", " "));
                (
                    comment,
                    own.map(|own| format!("/* {} */", text::comment_line(&own))),
                )
            }
            Prose::Message(literal) => (
                literal,
                translated(&unquoted(literal)).map(|own| text::string(&own)),
            ),
            Prose::Format(literal) => {
                let own = translated(&unquoted(literal));
                (
                    literal,
                    own.map(|own| text::string(&as_format(&own, literal))),
                )
            }
        };
        code += &Text::fill(locale, before, values);
        code += &own.unwrap_or_else(|| Text::fill(locale, english, values));
        rest = after;
    }
    code + &Text::fill(locale, rest, values)
}

/// Each as C has it, with its delimiters.
enum Prose<'a> {
    Comment(&'a str),
    Message(&'a str),
    Format(&'a str),
}

/// The first in some C, with the code before it and after it.
fn next_prose(code: &str) -> Option<(&str, Prose<'_>, &str)> {
    code.match_indices(['/', '_']).find_map(|(at, _)| {
        let (before, rest) = code.split_at(at);
        let (prose, after) = match rest.as_bytes() {
            [b'/', b'*', b' ', ..] => {
                let (comment, after) = rest.split_at(rest.find(" */")? + 3);
                (Prose::Comment(comment), after)
            }
            [b'_', b'(', b'"', ..] => {
                marked(&rest[2..]).map(|(literal, after)| (Prose::Message(literal), after))?
            }
            [b'_', b'f', b'(', b'"', ..] => {
                marked(&rest[3..]).map(|(literal, after)| (Prose::Format(literal), after))?
            }
            _ => return None,
        };
        Some((before, prose, after))
    })
}

/// The literal that starts some code, and what follows the parenthesis that ends its mark.
fn marked(code: &str) -> Option<(&str, &str)> {
    let end = code.find("\")")? + 1;
    Some((&code[..end], &code[end + 1..]))
}

fn unquoted(literal: &str) -> String {
    let inside = &literal[1..literal.len() - 1];
    inside.replace("\\n", "\n").replace("\\\"", "\"")
}

/// Doubles each `%` of a translation that does not start the next conversion of the English.
fn as_format(translation: &str, mut english: &str) -> String {
    let mut conversions = std::iter::from_fn(|| {
        let rest = &english[english.find('%')?..];
        let conversion;
        (conversion, english) = rest.split_at(rest[1..].find(['d', 'g', 's', 'u', '%'])? + 2);
        Some(conversion)
    })
    .peekable();
    let (mut format, mut rest) = (String::new(), translation);
    while let Some(at) = rest.find('%') {
        let conversion = conversions.next_if(|next| rest[at..].starts_with(next));
        format.extend([&rest[..at], conversion.unwrap_or("%%")]);
        rest = &rest[at + conversion.map_or(1, str::len)..];
    }
    format + rest
}

/// For the templates, which put each comment and message in a `spoken` block.
pub mod filters {
    use crate::locale::{Locale, Text};

    #[askama::filter_fn]
    pub fn spoken(
        code: impl std::fmt::Display,
        _: &dyn askama::Values,
        locale: &Locale,
        #[optional(&[])] values: &[(&'static str, Text)],
    ) -> askama::Result<String> {
        Ok(super::spoken(&code.to_string(), *locale, values))
    }
}

#[cfg(test)]
mod tests {
    use super::as_format;

    #[test]
    fn only_the_conversions_of_the_english_are_conversions() {
        let format = as_format("5% de %lld %% 0 %n, %.60s 100%", "%lld %% 0 %.60s");
        assert_eq!(format, "5%% de %lld %% 0 %%n, %.60s 100%%");
    }
}
