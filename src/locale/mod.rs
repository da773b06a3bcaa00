//! The human languages that bear2c speaks. The English stands where it is used, in [`text!`]; each
//! other language is a gettext catalogue in this folder, which `build.rs` turns into a table.

mod text;

pub use text::{Text, Value};

use std::fmt;

/// English first, and then one for each catalogue.
static LOCALES: &[Locale] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

/// A human language for messages, notes, comments and pages. The default is English.
#[derive(Clone, Copy)]
pub struct Locale {
    name: &'static str,
    /// Each context, pattern and translation, end to end. Offsets cost nothing when the command
    /// starts, where pointers would each have to be relocated.
    strings: &'static str,
    /// Where those three start and the last ends, in the order of context and pattern.
    entries: &'static [[u32; 4]],
    /// The pages of its `errors` folder in the docs.
    lessons: &'static [&'static str],
}

impl Locale {
    /// Every locale, English first.
    pub fn all() -> &'static [Locale] {
        LOCALES
    }

    /// The locale for a name such as `es`, in either case. A region or an encoding after it, as in
    /// `es-MX` or `es_VE.UTF-8`, makes no difference.
    pub fn named(name: &str) -> Option<Locale> {
        let language = name.split(['-', '_', '.', '@']).next()?;
        let mut locales = LOCALES.iter().copied();
        locales.find(|locale| locale.name.eq_ignore_ascii_case(language))
    }

    /// Its ISO 639 code, such as `es`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The lesson for a diagnostic's code, such as `E0201`, in Markdown. It is in English if this
    /// locale lacks it.
    pub fn explain(self, code: &str) -> Option<&'static str> {
        let heading = format!("\n## {}:", code.to_ascii_uppercase());
        let mut pages = self.lessons.iter().chain(Self::default().lessons);
        let section = pages.find_map(|page| Some(&page[page.find(&heading)? + 1..]))?;
        let end = section.find("\n## ").unwrap_or(section.len());
        Some(section[..end].trim_end())
    }

    pub(crate) fn translation(self, context: &str, pattern: &str) -> Option<&'static str> {
        let part =
            |entry: &[u32; 4], at: usize| &self.strings[entry[at] as usize..entry[at + 1] as usize];
        let order = |entry: &[u32; 4]| (part(entry, 0), part(entry, 1)).cmp(&(context, pattern));
        let found = self.entries.binary_search_by(order).ok()?;
        Some(part(&self.entries[found], 2))
    }
}

/// The lesson for a diagnostic's code, such as `E0201`, in Markdown and in English.
pub fn explain(code: &str) -> Option<&'static str> {
    Locale::default().explain(code)
}

impl Default for Locale {
    fn default() -> Self {
        LOCALES[0]
    }
}

impl PartialEq for Locale {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Locale {}

impl fmt::Debug for Locale {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}
