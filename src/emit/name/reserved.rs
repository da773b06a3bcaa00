//! The names that C keeps for itself.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::ir::stem;

/// Keywords up to C23, macros that compilers predefine, and the contents of the three headers
/// that come before the program.
const EVERYWHERE: &str = include_str!("everywhere.txt");

const LIMIT_FAMILIES: [&str; 7] = [
    "INT",
    "UINT",
    "SIZE",
    "PTRDIFF",
    "SIG_ATOMIC",
    "WCHAR",
    "WINT",
];

/// What the library's headers may declare under `_POSIX_C_SOURCE`, which is what C23 and POSIX
/// list, and what some libraries add nonetheless; also the functions that compilers build in. The
/// headers come after the program, so these clash only with names at the top level of the file.
const LIBRARY: &str = include_str!("library.txt");

pub fn is_reserved_everywhere(name: &str) -> bool {
    static WORDS: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| EVERYWHERE.split_ascii_whitespace().collect());
    let is_integer_type = name.ends_with("_t") && name.trim_start_matches('u').starts_with("int");
    let is_limit = LIMIT_FAMILIES.iter().any(|start| name.starts_with(start))
        && ["_MIN", "_MAX", "_C", "_WIDTH"]
            .iter()
            .any(|end| name.ends_with(end));
    is_integer_type || is_limit || WORDS.contains(name)
}

pub fn is_in_library(name: &str) -> bool {
    static WORDS: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| LIBRARY.split_ascii_whitespace().collect());
    // POSIX lets any header take any name with this ending.
    name.ends_with("_t") || WORDS.contains(name)
}

pub fn can_be_spelt(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric()) || spelling(name) == name
}

/// The nearest spelling that C99 allows in a name: `par?` gives `par`, and `año` stays.
pub fn spelling(name: &str) -> String {
    let mut spelt = String::with_capacity(name.len());
    if name.starts_with('_') {
        spelt.push('v');
    }
    for character in stem(name).chars() {
        match character {
            '?' | '!' => spelt.push('_'),
            'À'..='ſ' | 'Α'..='ώ' | 'А'..='я' | '一'..='龥' | ..='z' => {
                spelt.push(character)
            }
            _ => spelt.push_str(&format!("u{:04X}", u32::from(character))),
        }
    }
    spelt
}
