//! Finds the English in `runtime/` and `templates/c/`: each comment, and each marked string.

use super::{Key, assert_none, files_under};
use regex_lite::Regex;
use std::fs;
use std::path::PathBuf;

/// A comment, a string with any mark, or a character.
const PIECE: &str = r#"(?s)/\* (?<comment>.*?) \*/|(?<mark>\b_f?\()?"(?<string>(?:[^"\\\n]|\\.)*)"|'(?:[^'\\]|\\.)'"#;

pub fn patterns() -> Vec<(Key, PathBuf)> {
    let piece = Regex::new(PIECE).unwrap();
    let is_condition = Regex::new(r"^(if|unless) [a-z]+ed$").unwrap();
    let mut found = Vec::new();
    for (file, code) in helpers().into_iter().chain(templates()) {
        for piece in piece.captures_iter(&code) {
            let pattern = match (piece.name("comment"), piece.name("mark")) {
                (Some(comment), _) if is_condition.is_match(comment.as_str()) => continue,
                (Some(comment), _) => comment.as_str().replace("\n * ", " "),
                (_, Some(_)) => piece["string"].replace("\\n", "\n").replace("\\\"", "\""),
                _ => continue,
            };
            found.push(((String::new(), pattern), file.clone()));
        }
    }
    found
}

/// Each file of helpers, without what no translated program gets: its opening comment, and the
/// lines that are only for English.
fn helpers() -> Vec<(PathBuf, String)> {
    let copied = |file: PathBuf| {
        let whole = fs::read_to_string(&file).unwrap();
        let lines = whole.lines().skip_while(|line| !line.is_empty());
        let lines = lines.filter(|line| !line.ends_with("/* unless translated */"));
        (file, Vec::from_iter(lines).join("\n"))
    };
    files_under("runtime", "c")
        .into_iter()
        .map(copied)
        .collect()
}

fn templates() -> Vec<(PathBuf, String)> {
    let read = |file: PathBuf| (file.clone(), fs::read_to_string(file).unwrap());
    files_under("templates/c", "c")
        .into_iter()
        .map(read)
        .collect()
}

/// Whether a string has a word and a space, apart from its conversions, escapes and values.
fn is_wordy(string: &str) -> bool {
    let no_word = Regex::new(r"%[-#0-9.*]*l*[a-zA-Z]|\\.|\{+ ?\w+ ?\}+").unwrap();
    let bare = no_word.replace_all(string, "");
    bare.contains(' ') && Regex::new("[a-z]{2}").unwrap().is_match(&bare)
}

#[test]
fn each_message_of_a_helper_has_the_right_mark() {
    let piece = Regex::new(PIECE).unwrap();
    let before_format = Regex::new(r"(rt_fail\([\w.]+, [\w.]+|fprintf\(stderr),\s+$").unwrap();
    let mut wrong = Vec::new();
    for (file, code) in helpers() {
        for piece in piece.captures_iter(&code) {
            let Some(string) = piece.name("string").map(|string| string.as_str()) else {
                continue;
            };
            let mark = piece.name("mark").map(|mark| mark.as_str());
            if mark.is_some() || is_wordy(string) {
                let before = &code[..piece.get(0).unwrap().start()];
                let statement = before.rsplit(';').next().unwrap();
                let is_format = string.contains('%') || before_format.is_match(statement);
                let wanted = if is_format { "_f(" } else { "_(" };
                wrong.extend(
                    (mark != Some(wanted)).then(|| format!("{file:?}: {wanted}\"{string}\")")),
                );
            }
        }
    }
    assert_none(wrong);
}

#[test]
fn a_template_has_prose_only_in_a_spoken_block() {
    let block = Regex::new(r"(?s)\{% filter spoken\(.*?\{% endfilter %\}").unwrap();
    let piece = Regex::new(PIECE).unwrap();
    let mut wrong = Vec::new();
    for (file, code) in templates() {
        let outside = block.replace_all(&code, "");
        let comments = outside
            .lines()
            .filter(|line| line.contains("/*") || line.contains("//"));
        wrong.extend(comments.map(|line| format!("{file:?}: {line}")));
        for (code, may_be_marked) in [(&*outside, false), (&*code, true)] {
            for piece in piece.captures_iter(code) {
                let is_marked = may_be_marked && piece.name("mark").is_some();
                let string = piece
                    .name("string")
                    .filter(|one| !is_marked && is_wordy(one.as_str()));
                wrong.extend(string.map(|string| format!("{file:?}: {}", string.as_str())));
            }
        }
    }
    assert_none(wrong);
}
