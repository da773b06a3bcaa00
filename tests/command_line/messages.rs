//! How diagnostics reach the user: formats, colour, limits, and text that is hard to show.

use crate::{DOUBTFUL, Desk, WRONG};
use serde_json::{Value, json};

/// A misspelling, and a name declared twice far apart.
const TWO_MISTAKES: &str =
    "oso() => extinto {\n  polar total = 1;\n  escribir(totl);\n\n\n\n\n  polar total = 2;\n}\n";

fn program_of(lines: impl Iterator<Item = String>) -> String {
    format!("oso() => extinto {{\n{}}}\n", lines.collect::<String>())
}

fn objects(lines: &str) -> Vec<Value> {
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn each_format_shows_the_same_mistakes() {
    let desk = Desk::with(&[("p.bear", TWO_MISTAKES)]);
    let shown = ["human", "short", "json"].map(|format| {
        desk.fails(
            &format!("bear2c --message-format {format} p.bear"),
            1,
            "totl",
        )
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn json_has_positions_and_the_suggestion() {
    let desk = Desk::with(&[("a \"b\".bear", TWO_MISTAKES)]);
    let found = objects(&desk.fails("bear2c --message-format json a*", 1, "totl"));
    assert_eq!(found.len(), 2);
    assert_eq!(found[0]["file"], "a \"b\".bear");
    assert_eq!(found[0]["severity"], "error");
    assert_eq!(found[0]["start"], json!({ "line": 3, "column": 12 }));
    assert_eq!(found[0]["end"], json!({ "line": 3, "column": 16 }));
    assert_eq!(found[0]["suggestion"]["replacement"], "total");
    assert_eq!(found[1]["related"][0]["start"]["line"], 2);
}

#[test]
fn other_failures_are_json_too_with_the_same_fields() {
    let desk = Desk::with(&[("p.bear", DOUBTFUL)]);
    let found = objects(&desk.fails(
        "CFLAGS=--bad bear2c --message-format json --build",
        1,
        "--bad",
    ));
    let fields = |object: &Value| {
        object
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(found.len(), 2);
    assert_eq!(fields(&found[0]), fields(&found[1]));
    assert_eq!(
        (&found[1]["code"], &found[1]["severity"]),
        (&Value::Null, &json!("error"))
    );
}

#[test]
fn warnings_can_be_hidden_or_denied() {
    let desk = Desk::with(&[("bad.bear", WRONG), ("p.bear", DOUBTFUL)]);
    let warned = desk.sh("bear2c p.bear");
    assert!(warned.status == Some(0) && warned.stderr.starts_with("warning[W0906]"));
    assert_eq!(desk.succeeds("bear2c --quiet p.bear"), warned.stdout);
    desk.fails("bear2c --deny-warnings p.bear -o p.c", 1, "W0906");
    let hidden = desk.fails(
        "bear2c --deny-warnings --quiet p.bear",
        1,
        "--deny-warnings",
    );
    assert!(!hidden.contains("W0906"));
    desk.fails("bear2c --quiet bad.bear", 1, "nada");
    desk.holds_only(&["bad.bear", "p.bear"]);
}

#[test]
fn a_run_stops_after_100_errors_and_says_so() {
    for (count, stops) in [(100, false), (101, true), (5000, true)] {
        let source = program_of((0..count).map(|n| format!("  escribir(nada{n});\n")));
        let shown = Desk::with(&[("p.bear", &source)]).fails(
            "bear2c --message-format short p.bear",
            1,
            "nada0",
        );
        let lines: Vec<_> = shown.lines().collect();
        assert_eq!(lines.len(), 100 + usize::from(stops));
        assert!(lines[99].starts_with("p.bear:101:12: error["));
        assert_eq!(
            shown.contains("p.bear: note: stopped after 100 errors"),
            stops
        );
    }
}

#[test]
fn warnings_are_capped_too() {
    let source = program_of((0..150).map(|n| format!("  polar sobra{n} = 1;\n")));
    let outcome =
        Desk::with(&[("p.bear", &source)]).sh("bear2c --check --message-format short p.bear");
    assert_eq!(
        (outcome.status, outcome.stderr.lines().count()),
        (Some(0), 101)
    );
    assert!(
        outcome
            .stderr
            .ends_with("only the first 100 of 150 warnings are shown\n")
    );
}

#[test]
fn a_very_long_line_or_name_is_cut_around_the_mistake() {
    let (padding, name) = ("é".repeat(500_000), "x".repeat(100_000));
    let source = format!(
        "oso() => extinto {{ polar total; escribir(\"{padding}\"); escribir(totl); escribir({name}); }}"
    );
    let shown = Desk::with(&[("p.bear", &source)]).fails("bear2c p.bear", 1, "p.bear:1:500056\n");
    assert!(shown.len() < 3000, "{} bytes", shown.len());
    assert!(
        shown.contains("escribir(totl);") && shown.contains("escribir(total);"),
        "{shown}"
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let source = "oso() => extinto {\n  escribir(\"\x1b[2J\x07\u{9b}\u{202e}\"); \x1b\n}\n";
    let desk = Desk::with(&[("\x1b[31m\n.bear", source)]);
    for format in ["human", "short", "json"] {
        for file in ["./*.bear", "'\x1b[2Jmissing'"] {
            let shown = desk.fails(
                &format!("bear2c --message-format {format} {file}"),
                1,
                "error",
            );
            let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
            assert!(!shown.contains(is_raw), "{shown:?}");
            assert!(
                format == "human" || shown.lines().all(|line| line.contains("error")),
                "{shown:?}"
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn colour_is_for_a_terminal_that_wants_it() {
    if !crate::support::has_tool("script") {
        return;
    }
    let desk = Desk::with(&[("p.bear", WRONG)]);
    let is_coloured = |command: &str| {
        let screen = desk
            .sh(&format!("TERM=xterm script -qc '{command}' /dev/null"))
            .stdout;
        assert!(screen.contains("nada"), "{screen}");
        screen.contains('\x1b')
    };
    assert!(is_coloured("bear2c p.bear"));
    assert!(!is_coloured("NO_COLOR=1 bear2c p.bear"));
    assert!(!is_coloured("bear2c p.bear 2>&1 | cat"));
}
