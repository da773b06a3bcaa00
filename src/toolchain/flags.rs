//! The C compiler's arguments: ours, in the style that it takes, and then the user's.

use super::driver::{Style, variable};
use super::{SOURCE, Settings, Workshop};
use shlex::Shlex;
use std::env;
use std::ffi::OsString;
use std::mem::take;
use std::path::Path;

/// The C's `#error` names these where floats would be computed on the x87, with too many digits.
pub const SSE: &str = "-msse2 -mfpmath=sse";

/// The flags that depend on how an earlier attempt went.
#[derive(Clone, Copy)]
pub struct Extras {
    /// Those that not every compiler knows.
    pub optional: bool,
    pub sse: bool,
}

pub fn all(
    style: Style,
    extras: Extras,
    workshop: &Workshop,
    settings: &Settings,
) -> Vec<OsString> {
    let mut flags = match style {
        Style::Cl => for_cl(workshop, settings),
        _ if pipes_source(style, settings) => for_gcc("-".into(), extras, workshop, settings),
        _ => for_gcc(workshop.file(SOURCE).into(), extras, workshop, settings),
    };
    for text in variable("CPPFLAGS").chain(variable("CFLAGS")) {
        flags.extend(
            words(&text.to_string_lossy())
                .into_iter()
                .map(OsString::from),
        );
    }
    if extras.sse {
        flags.extend(SSE.split(' ').map(OsString::from));
    }
    flags
}

/// tcc would put the C's folder before every name in its debug information, the program's too.
pub fn pipes_source(style: Style, settings: &Settings) -> bool {
    style == Style::Tcc && settings.debug
}

fn for_gcc(
    source: OsString,
    extras: Extras,
    workshop: &Workshop,
    settings: &Settings,
) -> Vec<OsString> {
    let mut flags: Vec<OsString> = Vec::new();
    flags.extend(hides_warnings().then(|| "-w".into()));
    flags.extend([
        "-std=c99".into(),
        format!("-O{}", settings.optimisation).into(),
    ]);
    flags.extend(settings.debug.then(|| "-g".into()));
    if extras.optional {
        // Keeps `a * b + c` two roundings, as the languages define it.
        flags.push("-ffp-contract=off".into());
    }
    if extras.optional && settings.debug {
        // The folder's name is random, and would make each build differ.
        let mut map = joined("-fdebug-prefix-map=", workshop.folder.path());
        map.push("=bear2c");
        flags.push(map);
    }
    flags.extend([source, "-o".into(), workshop.output.clone().into()]);
    // Windows has the maths in its C library, and tcc there has no `m`.
    flags.extend((settings.maths && !cfg!(windows)).then(|| "-lm".into()));
    flags
}

fn for_cl(workshop: &Workshop, settings: &Settings) -> Vec<OsString> {
    let optimisation = match settings.optimisation {
        "0" => "-Od",
        "1" | "s" => "-O1",
        _ => "-O2",
    };
    let mut flags = vec!["-nologo"];
    flags.extend(hides_warnings().then_some("-W0"));
    flags.extend(["-std:c11", "-utf-8", "-fp:precise", optimisation]);
    flags.extend(settings.debug.then_some("-Z7"));
    let files = [
        joined("-Tc", &workshop.file(SOURCE)),
        joined("-Fo", &workshop.file("program.obj")),
        joined("-Fe", &workshop.output),
    ];
    flags.into_iter().map(OsString::from).chain(files).collect()
}

/// Warnings about the C are of use only to someone who asks for them.
fn hides_warnings() -> bool {
    env::var_os("CFLAGS").is_none()
}

fn joined(flag: &str, path: &Path) -> OsString {
    let mut joined = OsString::from(flag);
    joined.push(path);
    joined
}

fn words(text: &str) -> Vec<String> {
    match cfg!(windows) {
        true => windows_words(text),
        false => Shlex::new(text).collect(),
    }
}

/// A backslash is part of a path, unless `"` follows. So is an apostrophe, as in `O'Brien`, unless
/// it opens a word or a flag's value.
fn windows_words(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), String::new(), None);
    for character in text.chars() {
        let is_bare_flag = word.len() == 2 && word.starts_with(['-', '/']);
        let opens_value = word.is_empty() || is_bare_flag || word.ends_with('=');
        match (character, quote) {
            ('"', None | Some('"')) => {
                let backslashes = word.len() - word.trim_end_matches('\\').len();
                word.truncate(word.len() - backslashes.div_ceil(2));
                match backslashes % 2 {
                    0 => quote = quote.xor(Some('"')),
                    _ => word.push('"'),
                }
            }
            ('\'', None) if opens_value => quote = Some('\''),
            ('\'', Some('\'')) => quote = None,
            (' ' | '\t', None) => words.push(take(&mut word)),
            _ => word.push(character),
        }
    }
    words.push(word);
    words.retain(|word| !word.is_empty());
    words
}
