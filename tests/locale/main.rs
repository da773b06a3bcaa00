//! Each catalogue translates exactly the English that the project holds, with the same values.

mod in_c;
mod in_pages;
mod in_rust;
#[path = "../support/mod.rs"]
mod support;

use bear2c::{Locale, Text, text};
use regex_lite::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use support::spanish::{english_in, spanish};

/// A context, which may be empty, and an English pattern.
type Key = (String, String);

/// Every pattern, with a file that has it.
fn patterns() -> BTreeMap<Key, PathBuf> {
    let all = [in_rust::patterns(), in_c::patterns(), in_pages::patterns()];
    all.into_iter().flatten().collect()
}

/// The entries of a locale, but for its contractions.
fn catalogue(locale: Locale) -> BTreeMap<Key, String> {
    let path = format!("src/locale/{}.po", locale.name());
    let catalogue = polib::po_file::parse(Path::new(&path)).unwrap();
    let written = fs::read_to_string(&path)
        .unwrap()
        .matches("\nmsgid ")
        .count();
    assert_eq!(catalogue.count() + 1, written, "{path} repeats an entry");
    let entries = catalogue
        .messages()
        .filter(|m| m.is_translated() && !m.is_fuzzy());
    let entries = entries.map(|m| {
        let key = (
            m.msgctxt().unwrap_or_default().to_owned(),
            m.msgid().to_owned(),
        );
        (key, m.msgstr().unwrap().to_owned())
    });
    entries.filter(|(key, _)| key.0 != "contraction").collect()
}

fn files_under(folder: impl AsRef<Path>, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut files = Vec::from_iter(paths.flat_map(|path| {
        match path.is_dir() {
            true => files_under(path, ending),
            false => Vec::from_iter(
                path.extension()
                    .is_some_and(|own| own == ending)
                    .then_some(path),
            ),
        }
    }));
    files.sort();
    files
}

fn names_in(pattern: &str) -> BTreeSet<&str> {
    let named = pattern
        .split('{')
        .skip(1)
        .filter_map(|rest| Some(rest.split_once('}')?.0));
    let is_name = |name: &&str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    named.filter(is_name).collect()
}

fn assert_none(complaints: impl IntoIterator<Item = String>) {
    let complaints = Vec::from_iter(complaints);
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n"));
}

/// What it prints can be pasted into the catalogue.
#[test]
fn every_pattern_has_a_translation() {
    let patterns = patterns();
    assert!(patterns.len() > 1_000 && Locale::all().len() > 1);
    for &locale in &Locale::all()[1..] {
        let catalogue = catalogue(locale);
        let lacking = patterns
            .iter()
            .filter(|(key, _)| !catalogue.contains_key(key));
        assert_none(lacking.map(|((context, pattern), file)| {
            let context = Some(context).filter(|context| !context.is_empty());
            let context = context
                .map(|c| format!("msgctxt {c:?}\n"))
                .unwrap_or_default();
            format!(
                "#: {}\n{context}msgid {pattern:?}\nmsgstr \"\"\n",
                file.display()
            )
        }));
    }
}

#[test]
fn every_entry_is_used() {
    let patterns = patterns();
    for &locale in &Locale::all()[1..] {
        let unused = catalogue(locale)
            .into_keys()
            .filter(|key| !patterns.contains_key(key));
        assert_none(unused.map(|key| format!("{locale:?}: {key:?}")));
    }
}

/// C99 cannot reorder the values of a `printf`, so its conversions keep their order too.
#[test]
fn a_translation_has_the_values_of_its_pattern() {
    let conversion = Regex::new(r"%[-+#0-9.*]*(ll|l|z)?[cdfgsuxX]").unwrap();
    let conversions =
        |text: &str| Vec::from_iter(conversion.find_iter(text).map(|m| m.as_str().to_owned()));
    for &locale in &Locale::all()[1..] {
        let mut entries = catalogue(locale);
        entries.retain(|(_, english), own| {
            names_in(english) != names_in(own)
                || conversions(english) != conversions(own)
                || english.matches('`').count() % 2 != own.matches('`').count() % 2
        });
        assert_none(entries.iter().map(|entry| format!("{entry:?}")));
    }
}

#[test]
fn the_spanish_has_no_english() {
    let mut entries = catalogue(spanish());
    entries.retain(|_, own| !english_in(own, "").is_empty());
    assert_none(entries.into_values());
    assert_eq!(
        english_in("no hay ninguna variable called `the` here", ""),
        ["called", "here"]
    );
}

#[test]
fn a_locale_is_found_by_its_language() {
    for name in ["es", "ES", "es-MX", "es_VE.UTF-8", "es.UTF-8", "es@euro"] {
        assert_eq!(Locale::named(name), Some(spanish()), "{name}");
    }
    assert_eq!(Locale::named("en_US"), Some(Locale::default()));
    for name in ["", "C", "POSIX", "est", "et_EE", "-es"] {
        assert_eq!(Locale::named(name), None, "{name}");
    }
}

#[test]
fn a_value_is_never_taken_for_a_pattern() {
    let message = text!("{first} or {second}", first = "{second}", second = "help");
    assert_eq!(message.spoken(spanish()), "{second} o help");
    let braces = text!("`{` {{name}} {other} {", name = 1);
    assert_eq!(braces.spoken(spanish()), "`{` {1} {other} {");
}

#[test]
fn a_phrase_contracts_with_the_word_before_it_and_a_name_does_not() {
    let end = text!("the end of the file");
    assert_eq!(
        text!("antes de {end}.", end).spoken(spanish()),
        "antes del final del archivo."
    );
    assert_eq!(
        text!("mide {end}", end).spoken(spanish()),
        "mide el final del archivo"
    );
    let name = Text::verbatim("el x");
    assert_eq!(
        text!("antes de {name}", name).spoken(spanish()),
        "antes de el x"
    );
}
