//! Finds each `text!` in the pages' templates and each `say` in their scripts, and any words that
//! are in neither.

use super::support::spanish::spanish;
use super::{Key, assert_none, catalogue, files_under, names_in};
use bear2c::{Locale, Options, Output, Watch};
use regex_lite::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

/// That of every pattern in a script.
const CONTEXT: &str = "a page";

struct Use {
    key: Key,
    values: BTreeSet<String>,
    file: PathBuf,
}

pub fn patterns() -> Vec<(Key, PathBuf)> {
    uses().into_iter().map(|one| (one.key, one.file)).collect()
}

fn uses() -> Vec<Use> {
    let mut found = calls("html", "text!(", "");
    found.extend(calls("js", "say(", CONTEXT));
    found
}

fn templates(ending: &str) -> impl Iterator<Item = (String, PathBuf)> {
    let files = files_under("templates", ending).into_iter();
    files.map(|file| (fs::read_to_string(&file).unwrap(), file))
}

fn calls(ending: &str, opening: &str, usual_context: &str) -> Vec<Use> {
    let literals = Regex::new(r#"^(?:"([^"\\]*)" \| )?"([^"\\]*)""#).unwrap();
    let mut found = Vec::new();
    for (text, file) in templates(ending) {
        for call in text.split(opening).skip(1) {
            let Some(head) = literals.captures(call) else {
                panic!("{file:?} has a `{opening}` with no plain literal: {call:.40}");
            };
            let context = head.get(1).map_or(usual_context, |own| own.as_str());
            found.push(Use {
                key: (context.to_owned(), head[2].to_owned()),
                values: names_given(&call[head[0].len()..]),
                file: file.clone(),
            });
        }
    }
    found
}

/// Of the rest of a call: `, a, b = f(c, d))` or `, { a, b: f(c, d) })`.
fn names_given(rest: &str) -> BTreeSet<String> {
    let (mut depth, mut outermost) = (0, String::new());
    for character in rest.chars() {
        match character {
            ')' if depth == 0 => break,
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ if depth == 0 => outermost.push(character),
            _ => {}
        }
    }
    let name = Regex::new(r",[\s{]*(\w+)").unwrap();
    let names = name.captures_iter(&outermost);
    names.map(|found| found[1].to_owned()).collect()
}

/// The words that a reader would meet in a template as it stands. One letter is a key, or C.
fn unmarked_words(template: &str) -> Vec<String> {
    let code = Regex::new(r"(?s)\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}").unwrap();
    let shown =
        r#">([^<]*)|\s(?:title|alt|placeholder|aria-(?:label|description|valuetext))="([^"]*)""#;
    let html = format!(">{}", code.replace_all(template, " "));
    let (shown, word) = (Regex::new(shown), Regex::new("[A-Za-z]{2,}"));
    let (shown, word) = (shown.unwrap(), word.unwrap());
    let texts = shown.captures_iter(&html);
    let texts = texts.filter_map(|found| found.get(1).or(found.get(2)));
    let words = texts.flat_map(|text| word.find_iter(text.as_str()));
    words.map(|word| word.as_str().to_owned()).collect()
}

#[test]
fn each_pattern_is_given_its_values() {
    let mut uses = uses();
    uses.retain(|one| !names_in(&one.key.1).into_iter().eq(&one.values));
    assert_none(
        uses.iter()
            .map(|one| format!("{:?} in {:?}", one.key, one.file)),
    );
}

#[test]
fn every_word_of_a_template_is_marked() {
    for (template, file) in templates("html") {
        assert_eq!(unmarked_words(&template), [""; 0], "{file:?}");
    }
    let careless = r#"{% block a %}Hint{% endblock %}<p id="keys" title="Go">{{ b }} lines</p>"#;
    assert_eq!(unmarked_words(careless), ["Hint", "Go", "lines"]);
}

#[test]
fn no_script_or_style_has_prose_of_its_own() {
    let sentence = r#"(say\()?["`][A-Z][a-z]* [a-z$].*?["`]"#;
    let content = r#"[^-]content:[^;}]*["'][^"';]*[A-Za-z]{2}"#;
    for (ending, prose) in [("js", sentence), ("css", content)] {
        let prose = Regex::new(prose).unwrap();
        for (text, file) in templates(ending) {
            let found = prose.find_iter(&text).map(|found| found.as_str());
            let unmarked = found.filter(|found| !found.starts_with("say("));
            assert_none(unmarked.map(|found| format!("{found} in {file:?}")));
        }
    }
}

/// What the `--html` page and the `--trace` page carry for their scripts.
fn carried(locale: Locale) -> [Option<BTreeMap<String, String>>; 2] {
    let translate = |output, watch| {
        let mut options = Options::default();
        (options.locale, options.output, options.watch) = (locale, output, watch);
        bear2c::translate("prog.bear", b"oso() => extinto { escribir(1); }", &options)
    };
    let usual = Options::default();
    let listed = translate(Output::Html, usual.watch);
    let traced = translate(usual.output, Watch::Steps);
    let traced = traced.trace_page().unwrap().with_run([b""; 3], Some(0));
    [listed.output().unwrap(), &traced].map(|page| {
        assert!(page.contains(&format!("<html lang=\"{}\">", locale.name())));
        let json = page
            .split_once("id=\"translations\">")?
            .1
            .split_once('<')?
            .0;
        let pairs: Vec<(String, String)> = serde_json::from_str(json).unwrap();
        Some(pairs.into_iter().collect())
    })
}

#[test]
fn a_page_carries_the_translations_of_just_its_own_scripts() {
    assert_eq!(carried(Locale::default()), [None, None]);
    let catalogue = catalogue(spanish());
    let wanted = ["templates/trace", "templates/page.js"].map(|of_the_other| {
        let mut uses = calls("js", "say(", CONTEXT);
        uses.retain(|one| !one.file.starts_with(of_the_other));
        let pair = |one: &Use| (one.key.1.clone(), catalogue[&one.key].clone());
        Some(uses.iter().map(pair).collect())
    });
    assert_eq!(carried(spanish()), wanted);
}
