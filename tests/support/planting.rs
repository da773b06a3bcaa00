//! Plants learners' mistakes in the examples, applies the suggestions as an editor would, and
//! demands the example's own output. `BEAR2C_PLANTINGS` sets how often each mistake is planted.

use super::tables::{check_table, mended, shown};
use super::{in_parallel, run_source, sources_under};
use bear2c::{Diagnostic, Options, Output, Severity};
use fastrand::Rng;
use regex_lite::{Captures, Regex};
use std::path::{Path, PathBuf};
use std::{env, fs};

const PLANTINGS: usize = 3;
/// One mistake may take several fixes, as `print "a", b` does.
const MAX_FIXES: usize = 4;

/// Each row is `pattern ⟹ replacement`, in the syntax of regular expressions, where `⏎` is a line
/// end and `␣` a space. A row that starts with `? ` may be left without a fix.
/// The examples are those with this `ending`, and `comment` starts their comments.
pub fn fixes_restore_the_examples(ending: &str, comment: &str, table: &str) {
    let count = env::var("BEAR2C_PLANTINGS").map_or(PLANTINGS, |count| count.parse().unwrap());
    let examples: Vec<(PathBuf, String)> = sources_under("examples")
        .into_iter()
        .filter(|path| path.extension().is_some_and(|own| own == ending))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect();
    check_table(table, |row| {
        let needs_fix = !row.starts_with("? ");
        let row = row.trim_start_matches("? ").replace('⏎', "\n");
        let row = row.replace('␣', " ");
        let (pattern, replacement) = row.split_once(" ⟹ ").unwrap();
        let pattern = Regex::new(&format!("(?m){pattern}")).unwrap();
        let mut planted = Vec::new();
        for (path, source) in &examples {
            let sites = pattern.captures_iter(source);
            let sites = sites.filter(|site| is_code(source, site.get(0).unwrap().start(), comment));
            planted.extend(sites.map(|site| (path, source, plant(source, &site, replacement))));
        }
        if planted.is_empty() {
            return Err("fits no example".to_owned());
        }
        Rng::with_seed(1).shuffle(&mut planted);
        planted.truncate(count);
        let results = in_parallel(&planted, |(path, original, wrong)| {
            restore(path, original, wrong.clone(), needs_fix)
        });
        results.into_iter().collect()
    });
}

fn is_code(source: &str, at: usize, comment: &str) -> bool {
    let before = source[..at].rsplit('\n').next().unwrap();
    !before.contains(comment) && before.matches('"').count().is_multiple_of(2)
}

fn plant(source: &str, site: &Captures, replacement: &str) -> String {
    let range = site.get(0).unwrap().range();
    let mut planted = source[..range.start].to_owned();
    site.expand(replacement, &mut planted);
    planted + &source[range.end..]
}

fn errors(name: &str, source: &str) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.output = Output::Nothing;
    let translation = crate::support::translate(name, source.as_bytes(), &options);
    let all = translation.diagnostics().iter().cloned();
    all.filter(|d| d.severity() == Severity::Error).collect()
}

fn restore(path: &Path, original: &str, mut source: String, needs_fix: bool) -> Result<(), String> {
    let name = path.to_string_lossy();
    let mut found = errors(&name, &source);
    if found.is_empty() {
        return Err(format!("is no mistake in {name}"));
    }
    let mut told = shown(&found);
    for fixes in 0..MAX_FIXES {
        let Some(next) = found.iter().find_map(|error| mended(&source, error)) else {
            let is_excused = fixes == 0 && !needs_fix;
            return is_excused
                .then_some(())
                .ok_or(format!("lacks a fix:\n{told}"));
        };
        source = next;
        found = errors(&name, &source);
        if found.is_empty() {
            let is_right = source == original || gives_its_output(path, &source);
            return is_right
                .then_some(())
                .ok_or(format!("changes the output:\n{told}"));
        }
        told += &format!("\nand then:\n{}", shown(&found));
    }
    Err(format!("is never mended:\n{told}"))
}

fn gives_its_output(example: &Path, source: &str) -> bool {
    let input = fs::read(example.with_extension("in")).unwrap_or_default();
    let expected = fs::read_to_string(example.with_extension("out")).unwrap();
    run_source(&example.to_string_lossy(), source, input).stdout == expected
}
