//! Flags, exit statuses, and what the command says of itself.

use crate::support::{has_tool, to_c};
use crate::{DIVIDE, Desk, HELLO, WRONG};

#[test]
fn c_goes_to_standard_output_or_to_a_file() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    let c = to_c("p.bear", HELLO);
    assert_eq!(desk.succeeds("bear2c p.bear"), c);
    assert_eq!(desk.succeeds("bear2c p.bear -o -"), c);
    assert_eq!(desk.succeeds("bear2c p.bear -o p.c"), "");
    assert_eq!(desk.read("p.c"), c);
    assert_eq!(desk.succeeds("bear2c - < p.bear"), to_c("<stdin>", HELLO));
    desk.holds_only(&["p.bear", "p.c"]);
}

#[test]
fn checking_writes_nothing() {
    let desk = Desk::with(&[("bad.bear", WRONG), ("p.bear", HELLO)]);
    assert_eq!(desk.succeeds("bear2c --check p.bear"), "");
    desk.fails("bear2c --check bad.bear", 1, "bad.bear:2:12");
    desk.holds_only(&["bad.bear", "p.bear"]);
}

#[test]
fn wrong_usage_exits_with_2() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    for (arguments, cause) in [
        ("", "Usage:"),
        ("--check", "no program was named"),
        ("--nonsense p.bear", "--nonsense"),
        ("p.bear p.bear", "unexpected argument"),
        ("--build --run p.bear", "cannot be used with"),
        ("--run -o x p.bear", "cannot be used with"),
        ("--html --annotate p.bear", "cannot be used with"),
        ("--man p.bear", "cannot be used with"),
        ("-g p.bear", "--build"),
        ("--build -O9 p.bear", "possible values"),
        ("--checks some p.bear", "possible values"),
        ("--lang cobol p.bear", "bear"),
        ("p.bear -- extra", "only --run"),
        ("--explain E9999", "E9999"),
    ] {
        desk.fails(&format!("bear2c {arguments}"), 2, cause);
    }
    desk.holds_only(&["p.bear"]);
}

#[test]
fn an_unknown_ending_means_bear() {
    let desk = Desk::with(&[("p.oso", HELLO), ("p.txt", HELLO), ("p.bb", HELLO)]);
    for arguments in ["p.oso", "p.txt", "--lang bear p.bb", "--lang Bear p.bb"] {
        assert_eq!(desk.succeeds(&format!("bear2c --check {arguments}")), "");
    }
}

#[test]
fn flags_choose_the_form_of_the_output() {
    let constant_index =
        "oso() => extinto {\n  cueva [3] de polar v;\n  para i en (0; 2) { escribir(v[i]); }\n}\n";
    let desk = Desk::with(&[("p.bear", DIVIDE), ("safe.bear", constant_index)]);
    for (arguments, text, expected) in [
        ("p.bear", "100 / n", false),
        ("--checks none p.bear", "100 / n", true),
        ("safe.bear", "bear_check_index", false),
        ("--checks all safe.bear", "bear_check_index", true),
        ("p.bear", "escribir(100 / n);", false),
        ("--annotate p.bear", "escribir(100 / n);", true),
        ("p.bear", "#line", false),
        ("--line-directives p.bear", "\"p.bear\"\n", true),
        ("--html p.bear", "<!DOCTYPE html>", true),
    ] {
        let output = desk.succeeds(&format!("bear2c {arguments}"));
        assert_eq!(
            output.contains(text),
            expected,
            "{arguments}: {text}\n{output}"
        );
    }
}

#[test]
fn explain_prints_one_lesson() {
    let desk = Desk::with(&[]);
    let lesson = desk.succeeds("bear2c --explain e0004");
    assert!(
        lesson.starts_with("E0004: ") && !lesson.contains("\n## "),
        "{lesson}"
    );
    for code in ["E0001", "E0002", "E0003", "E0005"] {
        assert!(
            desk.succeeds(&format!("bear2c --explain {code}"))
                .starts_with(code)
        );
    }
}

#[test]
fn the_help_the_man_page_and_the_docs_name_every_flag() {
    let desk = Desk::with(&[]);
    let help = desk.succeeds("bear2c --help");
    assert!(help.contains("Examples:\n  bear2c --run prog.bear"));
    let man_page = desk.succeeds("bear2c --man").replace("\\-", "-");
    assert!(man_page.contains(".TH bear2c 1"));
    let completions =
        ["bash", "zsh"].map(|shell| desk.succeeds(&format!("bear2c --completions {shell}")));
    let docs = include_str!("../../docs/command-line.md");
    let words = help.split(|c: char| c != '-' && !c.is_ascii_alphabetic());
    let flags: Vec<_> = words
        .filter(|word| word.starts_with("--") && word.len() > 2)
        .collect();
    assert!(flags.contains(&"--deny-warnings"));
    for flag in flags {
        for text in [&man_page, docs, &completions[0], &completions[1]] {
            assert!(text.contains(flag), "{flag} is missing from\n{text}");
        }
    }
}

#[test]
fn bash_completes_a_flag() {
    if has_tool("bash") {
        let script = r#"bear2c --completions bash > script
            bash -c '. ./script; COMP_WORDS=(bear2c --ann); COMP_CWORD=1; _bear2c bear2c --ann bear2c; echo $COMPREPLY'"#;
        assert_eq!(Desk::with(&[]).succeeds(script), "--annotate\n");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_address_space_is_enough_for_a_small_program() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    // Much lower, it depends on where the system maps memory: see docs/limits.md.
    for kibibytes in [600_000, 260_000] {
        let c = desk.succeeds(&format!("ulimit -v {kibibytes}; bear2c p.bear"));
        assert_eq!(c, to_c("p.bear", HELLO));
    }
}
