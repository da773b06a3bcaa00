//! Finds each `text!` in `src/`.

use super::{Key, assert_none, files_under, names_in};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

struct Use {
    key: Key,
    values: BTreeSet<String>,
    file: PathBuf,
}

pub fn patterns() -> Vec<(Key, PathBuf)> {
    uses().into_iter().map(|one| (one.key, one.file)).collect()
}

fn uses() -> Vec<Use> {
    let mut found = Vec::new();
    for file in files_under("src", "rs") {
        let tokens = fs::read_to_string(&file).unwrap().parse().unwrap();
        search(tokens, &mut |key, values| {
            let file = file.clone();
            found.push(Use { key, values, file });
        });
    }
    found
}

fn search(tokens: TokenStream, found: &mut impl FnMut(Key, BTreeSet<String>)) {
    let tokens = Vec::from_iter(tokens);
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            continue;
        };
        search(group.stream(), found);
        if !matches!(&tokens[..at], [.., name, bang] if is(name, "text") && is(bang, "!")) {
            continue;
        }
        let inside = Vec::from_iter(group.stream());
        let key = match &inside[..] {
            [context, bar, pattern, ..] if is(bar, "|") => string(context).zip(string(pattern)),
            all => Some(String::new()).zip(string(&all[0])),
        };
        let arguments = inside.split(|token| is(token, ",")).skip(1);
        let names = arguments.filter_map(|argument| match argument {
            [name] => Some(name.to_string()),
            [name, equals, ..] if is(equals, "=") => Some(name.to_string()),
            _ => None,
        });
        // The macro's own definition has no literal.
        key.into_iter()
            .zip([names.collect()])
            .for_each(|(key, names)| found(key, names));
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn string(token: &TokenTree) -> Option<String> {
    let literal = syn::parse2::<syn::LitStr>(token.clone().into());
    Some(literal.ok()?.value())
}

/// A pattern with no values may get them later: a count from `counted`, or in the emitter the words
/// of the language.
#[test]
fn each_pattern_is_given_its_values() {
    let mut uses = uses();
    uses.retain(|Use { key, values, file }| {
        let names = BTreeSet::from_iter(names_in(&key.1).into_iter().map(str::to_owned));
        let gets_them_later = file.starts_with("src/emit") || names.iter().eq(["count"]);
        names != *values && !(values.is_empty() && gets_them_later)
    });
    assert_none(
        uses.iter()
            .map(|one| format!("{:?} in {:?}", one.key, one.file)),
    );
}
