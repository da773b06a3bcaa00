//! Something to say, kept as its English pattern and its values until a locale is chosen.

use std::borrow::Cow;

use super::Locale;

/// Makes a [`Text`] of an English pattern, in which `{name}` stands for the value of that name.
/// Any other brace is itself. Where one pattern needs two translations, a context tells them apart.
///
/// ```
/// use bear2c::{Locale, text};
///
/// let name = "`x`";
/// let message = text!("there is no variable called {name} here", name);
/// assert_eq!(message.spoken(Locale::default()), "there is no variable called `x` here");
/// assert_eq!(text!("of a line" | "cut {n}", n = 2).spoken(Locale::default()), "cut 2");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! text {
    ($context:literal | $pattern:literal $($values:tt)*) => {
        $crate::text!(@ $crate::Text::new($context, $pattern) $($values)*)
    };
    ($pattern:literal $($values:tt)*) => {
        $crate::text!(@ $crate::Text::new("", $pattern) $($values)*)
    };
    (@ $text:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $text$(.with(stringify!($name), &$crate::text!(= $name $($value)?)))*
    };
    (= $name:ident) => { $name };
    (= $name:ident $value:expr) => { $value };
}

/// For the `bear2c` command, and no part of the interface: a message, or a noun phrase in one.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text(Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Verbatim(Cow<'static, str>),
    Pattern {
        context: &'static str,
        pattern: &'static str,
        values: Vec<(&'static str, Text)>,
    },
    Joined(Vec<Text>, &'static str),
}

/// What may fill a place in a pattern. Only a [`Text`] is translated.
#[doc(hidden)]
pub trait Value {
    fn to_text(&self) -> Text;
}

impl Text {
    /// Only for [`text!`], by which the tests find every pattern.
    pub const fn new(context: &'static str, pattern: &'static str) -> Self {
        let values = Vec::new();
        Self(Form::Pattern {
            context,
            pattern,
            values,
        })
    }

    /// What is the same in every language: code, a name, another program's words.
    pub fn verbatim(text: impl Into<Cow<'static, str>>) -> Self {
        Self(Form::Verbatim(text.into()))
    }

    /// The same, for a constant.
    pub const fn code(code: &'static str) -> Self {
        Self(Form::Verbatim(Cow::Borrowed(code)))
    }

    /// Whole sentences, or the items of a list, with punctuation between them.
    pub fn joined(parts: impl IntoIterator<Item = Text>, between: &'static str) -> Self {
        Self(Form::Joined(parts.into_iter().collect(), between))
    }

    /// Gives a value to a name in the pattern.
    pub fn with(mut self, name: &'static str, value: &(impl Value + ?Sized)) -> Self {
        if let Form::Pattern { values, .. } = &mut self.0 {
            values.push((name, value.to_text()));
        }
        self
    }

    pub fn spoken(&self, locale: Locale) -> String {
        match &self.0 {
            Form::Verbatim(text) => text.to_string(),
            Form::Joined(parts, between) => {
                Vec::from_iter(parts.iter().map(|part| part.spoken(locale))).join(between)
            }
            Form::Pattern {
                context,
                pattern,
                values,
            } => {
                let pattern = locale.translation(context, pattern).unwrap_or(pattern);
                Self::fill(locale, pattern, values)
            }
        }
    }

    /// Puts values in a pattern that is already in the locale. Nothing in a value is taken for a
    /// name, and a name with no value stays.
    pub(crate) fn fill(locale: Locale, pattern: &str, values: &[(&str, Text)]) -> String {
        let mut pieces = pattern.split('{');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let found = piece.split_once('}').and_then(|(name, rest)| {
                Some((&values.iter().find(|value| value.0 == name)?.1, rest))
            });
            match found {
                Some((Text(Form::Verbatim(value)), rest)) => filled.extend([value, rest]),
                Some((phrase, rest)) => {
                    append_phrase(locale, &mut filled, &phrase.spoken(locale));
                    filled.push_str(rest);
                }
                None => filled.extend(["{", piece]),
            }
        }
        filled
    }
}

/// The two words that meet may become one, as `de el` becomes `del`.
fn append_phrase(locale: Locale, sentence: &mut String, phrase: &str) {
    let contraction = || {
        let last = sentence.strip_suffix(' ')?.rsplit(' ').next()?;
        let (first, rest) = phrase.split_once(' ')?;
        let joined = locale.translation("contraction", &format!("{last} {first}"))?;
        Some((sentence.len() - last.len() - 1, format!("{joined} {rest}")))
    };
    match contraction() {
        Some((start, ending)) => sentence.replace_range(start.., &ending),
        None => sentence.push_str(phrase),
    }
}

impl Value for Text {
    fn to_text(&self) -> Text {
        self.clone()
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn to_text(&self) -> Text {
        (**self).to_text()
    }
}

macro_rules! verbatim_values {
    ($($ty:ty),*) => {$(
        impl Value for $ty {
            fn to_text(&self) -> Text {
                Text::verbatim(self.to_string())
            }
        }
    )*};
}

verbatim_values!(str, String, Cow<'_, str>, char);
verbatim_values!(i32, i64, i128, u32, u64, usize);
