//! The scripts of each page, and the translations of what they say.

use crate::locale::Locale;
use serde_json::{Value, json};

/// In the catalogues, that of every pattern in a script.
const CONTEXT: &str = "a page";

const WORDS: &str = include_str!("../../templates/words.js");
const LISTING: &str = include_str!("../../templates/listing.js");

/// In the order in which they run. A template cannot include them: it would read their `{{`.
pub struct Scripts(&'static [&'static str]);

impl Scripts {
    pub const OF_LISTING: Self = Self(&[WORDS, LISTING, include_str!("../../templates/page.js")]);

    pub const OF_TRACE: Self = Self(&[
        WORDS,
        LISTING,
        include_str!("../../templates/trace/elements.js"),
        include_str!("../../templates/trace/record.js"),
        include_str!("../../templates/trace/memory.js"),
        include_str!("../../templates/trace/places.js"),
        include_str!("../../templates/trace/values.js"),
        include_str!("../../templates/trace/boxes.js"),
        include_str!("../../templates/trace/frames.js"),
        include_str!("../../templates/trace/arrows.js"),
        include_str!("../../templates/trace/story.js"),
        include_str!("../../templates/trace/desk.js"),
        include_str!("../../templates/trace/controls.js"),
    ]);

    pub fn joined(&self) -> String {
        self.0.join("\n")
    }

    /// Each pattern that they pass to `say`, paired with its translation, if the locale has any.
    pub fn translations(&self, locale: Locale) -> Option<String> {
        let calls = self
            .0
            .iter()
            .flat_map(|script| script.split("say(\"").skip(1));
        let pairs = Vec::from_iter(calls.filter_map(|call| {
            let (pattern, _) = call.split_once('"')?;
            Some([pattern, locale.translation(CONTEXT, pattern)?])
        }));
        (!pairs.is_empty()).then(|| embedded(&json!(pairs)))
    }
}

/// JSON in which no text can end the script's element.
pub fn embedded(data: &Value) -> String {
    data.to_string().replace('<', "\\u003c")
}
