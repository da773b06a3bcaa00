//! Breaks programs, to see that each mistake is reported once and hides no other.

use super::sources_under;
use super::tables::{Cases, check_table, shown};
use regex_lite::Regex;
use std::fs;
use std::path::Path;

/// Each row is a case, where `✗` marks the line of each error.
pub fn errors_are_on_their_lines(cases: &Cases, table: &str) {
    check_table(table, |row| {
        let marked = cases.program(row);
        let lines = (1..).zip(marked.lines());
        let wanted = lines.filter_map(|(number, line)| line.contains('✗').then_some(number));
        let errors = cases.errors(&marked.replace('✗', ""));
        let found = errors.iter().map(|error| error.start().line);
        found.eq(wanted).then_some(()).ok_or(shown(&errors))
    });
}

/// Drops each token of each example in turn. No error may follow from a syntax error, and the wrong
/// line that is `planted` before the program's `ending`, a regular expression, is still reported.
pub fn each_break_is_one_error(cases: &Cases, comment: &str, ending: &str, planted: &str) {
    let token = Regex::new(&format!(
        r#"{comment}.*|/\*.*|"[^"]*"|[^\s[:punct:]]+|[<>=!]+|\S"#
    ))
    .unwrap();
    let mut complaints = Vec::new();
    let mut examples = sources_under("examples");
    examples.retain(|path| path.extension() == Path::new(cases.file).extension());
    assert!(!examples.is_empty());
    for path in examples {
        let source = fs::read_to_string(path).unwrap();
        let (body, end) =
            source.split_at(Regex::new(ending).unwrap().find(&source).unwrap().start());
        let planted_line = body.lines().count() as u32 + 1;
        let tokens = token
            .find_iter(body)
            .filter(|token| !token.as_str().starts_with(comment));
        // With its first word gone, it is no program.
        for lost in tokens.skip(1) {
            let (before, after) = (&body[..lost.start()], &body[lost.end()..]);
            let broken = match before.ends_with([' ', '\n']) {
                true => [before, after.trim_start_matches(' '), planted, end].concat(),
                false => [before, " ", after, planted, end].concat(),
            };
            let errors = cases.errors(&broken);
            let (planted, others): (Vec<_>, Vec<_>) =
                errors.iter().partition(|e| e.start().line == planted_line);
            let is_syntax = others.first().is_some_and(|e| &e.code()[2..3] == "1");
            if planted.len() != 1 || is_syntax && others.len() > 1 {
                complaints.push(shown(&errors));
            }
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n\n=====\n"));
}
