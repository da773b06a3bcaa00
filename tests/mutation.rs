//! Breaks the examples of every language at random. The translator never panics, and whatever it
//! still accepts compiles as C. `BEAR2C_MUTANTS` sets how many are made of each example.

mod support;

use bear2c::{MessageFormat, Options, Severity};
use fastrand::Rng;
use std::{env, fs, panic};

const MUTANTS: u64 = 100;

/// Words, numbers and single symbols, each with the white space after it.
fn tokens(source: &str) -> Vec<&str> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut tokens, mut start, mut previous) = (Vec::new(), 0, ' ');
    for (at, c) in source.char_indices() {
        if at > 0 && !c.is_whitespace() && !(in_word(c) && in_word(previous)) {
            tokens.push(&source[start..at]);
            start = at;
        }
        previous = c;
    }
    tokens.push(&source[start..]);
    tokens
}

fn mutant(mut tokens: Vec<&str>, random: &mut Rng) -> Vec<u8> {
    for _ in 0..1 + random.usize(..6) / 4 {
        let (at, other) = (random.usize(..tokens.len()), random.usize(..tokens.len()));
        match random.u8(..11) {
            0..2 => tokens[at] = "",
            2..4 => tokens.insert(at, tokens[at]),
            4..6 => tokens.swap(at, at.saturating_sub(1)),
            6..8 => tokens.swap(at, other),
            8..10 => tokens[at] = tokens[other],
            _ => {
                let mut bytes = tokens.concat().into_bytes();
                bytes.truncate(random.usize(..=bytes.len()));
                return bytes;
            }
        }
    }
    tokens.concat().into_bytes()
}

/// Gives the C of a program that is accepted.
fn translate(name: &str, source: &[u8]) -> Option<String> {
    let translation = support::translate(name, source, &Options::default());
    for diagnostic in translation.diagnostics() {
        assert!(
            bear2c::explain(diagnostic.code()).is_some(),
            "{} has no lesson",
            diagnostic.code()
        );
        assert!(
            !diagnostic
                .render(MessageFormat::Short)
                .trim_end()
                .contains('\n')
        );
        assert!(
            diagnostic
                .render(MessageFormat::Human)
                .contains(diagnostic.code())
        );
    }
    let has_error = translation
        .diagnostics()
        .iter()
        .any(|d| d.severity() == Severity::Error);
    assert_eq!(translation.output().is_none(), has_error);
    translation.output().map(str::to_owned)
}

#[test]
fn broken_examples_are_refused_or_compile() {
    let count = env::var("BEAR2C_MUTANTS").map_or(MUTANTS, |count| count.parse().unwrap());
    let accepted = support::in_parallel(&support::sources_under("examples"), |path| {
        let (name, source) = (path.to_string_lossy(), fs::read_to_string(path).unwrap());
        let tokens = tokens(&source);
        let mut accepted = 0;
        for seed in 0..count {
            let mutant = mutant(tokens.clone(), &mut Rng::with_seed(seed));
            let shown = || format!("{name}, seed {seed}:\n{}", String::from_utf8_lossy(&mutant));
            let result = panic::catch_unwind(|| translate(&name, &mutant));
            if let Some(c) = result.unwrap_or_else(|_| panic!("{}", shown())) {
                support::check_c(&c).unwrap_or_else(|complaint| panic!("{}\n{complaint}", shown()));
                accepted += 1;
            }
        }
        accepted
    });
    assert!(
        accepted.iter().sum::<u64>() > 0,
        "no mutant reached the C compiler"
    );
}
