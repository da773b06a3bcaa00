//! Every name that the C headers on this machine know can be used for anything in a program.

mod support;

use std::collections::BTreeSet;
use std::process::Command;

use support::{compilers, run, to_c};

/// Uses every helper that needs a header.
const ENTRY: &str = "
honda(polar n) => polar { cueva [9999] de polar v; vomita n > 0 ? honda(v[n]) : 0; }
oso() => extinto { kodiak k; panda p; leer(k); leer(p); escribir(k ** k); escribir(honda(1)); }";

/// Each word of the preprocessed C of that program, with the macros.
fn known_names() -> BTreeSet<String> {
    let c = to_c("names.bear", ENTRY);
    let without_recursion = c.replace("#define _XOPEN_SOURCE", "#define UNUSED");
    let mut names = BTreeSet::new();
    for text in [&c, &without_recursion] {
        let preprocessed = run(Command::new("cc").args(["-E", "-dD", "-P", "-"]), text).stdout;
        let words = preprocessed.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let words = words.filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()));
        names.extend(words.map(str::to_owned));
    }
    let is_free = |name: &String| {
        let program = format!("{name}() => extinto {{}} {ENTRY}");
        let mut options = bear2c::Options::default();
        options.output = bear2c::Output::Nothing;
        bear2c::translate("x.bear", program.as_bytes(), &options)
            .diagnostics()
            .is_empty()
    };
    names.retain(is_free);
    assert!(names.contains("printf") && names.contains("bear_check_stack") && names.contains("y1"));
    names
}

#[test]
fn no_name_clashes_with_c() {
    let names = known_names();
    let for_each = |pattern: &str| -> String {
        names
            .iter()
            .map(|name| pattern.replace('@', name))
            .collect()
    };
    let programs = [
        for_each("pardo @ { polar @; } @(@ @) => polar { vomita @->@; }\n") + ENTRY,
        for_each("polar @;\n") + "oso() => extinto { kodiak x!; leer(x!); escribir(x! ** x!); }",
    ];
    for program in programs {
        let c = to_c("names.bear", program);
        for compiler in compilers().iter().filter(|c| !c.flags.contains("sanitize")) {
            if let Err(complaint) = compiler.compile(&c) {
                panic!("{complaint:.2000}");
            }
        }
    }
}
