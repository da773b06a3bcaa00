//! Renders in Spanish every diagnostic that a test meets, and looks for English in it.
//! `BEAR2C_MESSAGE_LOG=FILE` adds each to that file in both languages, for a person to read.

use bear2c::{Diagnostic, Locale, MessageFormat, Options, Output, Translation};
use serde_json::Value;
use std::collections::HashSet;
use std::io::Write;
use std::sync::LazyLock;
use std::{env, fs};

/// Words so common that hardly an English sentence lacks them all.
const COMMONEST: &str = "the an is are was of to and or it its this that these with not but \
    here there has have cannot must only so be by from at on which than then does each you";

/// Those, and every word that the catalogue's English has and its Spanish does not.
static ENGLISH: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let file = include_bytes!("../../src/locale/es.po");
    let catalogue = polib::po_file::parse_from_reader(&file[..]).unwrap();
    let mut english = HashSet::from_iter(catalogue.messages().flat_map(|m| words(m.msgid())));
    for message in catalogue.messages() {
        for word in words(message.msgstr().unwrap()) {
            english.remove(&word);
        }
    }
    english.extend(words(COMMONEST));
    english.retain(|word| word.len() > 1 && !["de", "el", "has"].contains(&word.as_str()));
    english
});

pub fn spanish() -> Locale {
    Locale::named("es").unwrap()
}

/// The words of some prose, in lower case, without `code`, `{values}`, `--flags` and C's names.
fn words(prose: &str) -> Vec<String> {
    let outside = Vec::from_iter(prose.split('`').step_by(2)).join(" ");
    let all = outside.split(|c: char| !c.is_alphanumeric() && !"_{}-".contains(c));
    all.filter(|word| !word.is_empty() && word.chars().all(char::is_alphabetic))
        .map(str::to_lowercase)
        .collect()
}

/// The English words in some prose, but for those that it may be quoting from `source`.
pub fn english_in(prose: &str, source: &str) -> Vec<String> {
    let mut found = words(prose);
    found.retain(|word| ENGLISH.contains(word));
    if !found.is_empty() {
        let quotable = source.to_lowercase();
        let quotable = HashSet::<&str>::from_iter(quotable.split(|c: char| !c.is_alphabetic()));
        found.retain(|word| !quotable.contains(word.as_str()));
    }
    found
}

/// As `bear2c::translate`. It also demands the same diagnostics in Spanish, with no English.
pub fn translate(name: &str, source: &[u8], options: &Options) -> Translation {
    let translation = bear2c::translate(name, source, options);
    if translation.diagnostics().is_empty() || options.locale == spanish() {
        return translation;
    }
    let mut options = options.clone();
    options.locale = spanish();
    if translation.output().is_some() {
        options.output = Output::Nothing;
    }
    let spoken = bear2c::translate(name, source, &options);
    assert_eq!(spoken.diagnostics().len(), translation.diagnostics().len());
    let source = String::from_utf8_lossy(source);
    for (english, spanish) in translation.diagnostics().iter().zip(spoken.diagnostics()) {
        let ((facts, english), (same_facts, prose)) = (split(english), split(spanish));
        assert_eq!(facts, same_facts);
        log(spanish.code(), &english, &prose);
        let shown = spanish.render(MessageFormat::Human);
        assert!(shown.starts_with("error[") || shown.starts_with("advertencia["));
        for sentence in prose {
            // A backquote of the program's may turn the quotations inside out.
            let sentence = match sentence.matches('`').count() % 2 {
                0 => sentence,
                _ => sentence.replace('`', " "),
            };
            assert_eq!(english_in(&sentence, &source), [""; 0], "\n{shown}");
        }
    }
    if let Some(omitted) = spoken.omitted() {
        assert_eq!(english_in(omitted, ""), [""; 0]);
    }
    translation
}

/// A diagnostic's JSON without its prose, and that prose.
fn split(diagnostic: &Diagnostic) -> (Value, Vec<String>) {
    let mut json: Value = serde_json::from_str(&diagnostic.render(MessageFormat::Json)).unwrap();
    let related = 0..json["related"].as_array().unwrap().len();
    let fields = ["/message", "/label", "/help", "/suggestion/message"].map(str::to_owned);
    let fields = fields
        .into_iter()
        .chain(related.map(|at| format!("/related/{at}/message")));
    let prose = fields.filter_map(|field| Some(json.pointer_mut(&field)?.take().as_str()?.into()));
    let prose = prose.collect();
    (json, prose)
}

fn log(code: &str, english: &[String], spanish: &[String]) {
    if let Some(path) = env::var_os("BEAR2C_MESSAGE_LOG") {
        let line = format!("{code}\t{}\t{}", english.join(" ¶ "), spanish.join(" ¶ "));
        let file = fs::OpenOptions::new().create(true).append(true).open(path);
        let line = line.replace('\n', "⏎") + "\n";
        file.unwrap().write_all(line.as_bytes()).unwrap();
    }
}
