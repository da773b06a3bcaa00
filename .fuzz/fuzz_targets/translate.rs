//! Translates any bytes, and renders what is said of them. `BEAR2C_FUZZ_LANG` picks the language.

#![no_main]

use bear2c::{Language, Locale, MessageFormat, Options, Severity};
use std::sync::LazyLock;

static LANGUAGE: LazyLock<Language> = LazyLock::new(|| {
    let name = std::env::var("BEAR2C_FUZZ_LANG").unwrap_or("bear".into());
    let mut languages = Language::all().iter().copied();
    let language = languages.find(|language| language.name() == name);
    language.expect("BEAR2C_FUZZ_LANG names a language")
});

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let mut options = Options::default();
    options.language = Some(*LANGUAGE);
    // The input's length picks the locale, and whether the C has notes.
    let locales = Locale::all();
    options.locale = locales[source.len() % locales.len()];
    options.annotate = source.len() % 3 == 0;
    let translation = bear2c::translate("input", source, &options);
    let diagnostics = translation.diagnostics();
    let has_error = diagnostics.iter().any(|d| d.severity() == Severity::Error);
    assert_eq!(translation.output().is_none(), has_error);
    // Drawing them is slow, so only the first and the last are drawn.
    for diagnostic in diagnostics.first().into_iter().chain(diagnostics.last()) {
        diagnostic.render(MessageFormat::Human);
    }
    for diagnostic in diagnostics {
        diagnostic.render(MessageFormat::Json);
        assert_eq!(diagnostic.render(MessageFormat::Short).lines().count(), 1);
    }
});
