//! A program's arguments and exit status, and its use of memory.

use crate::support::{self, Compiler, to_c};
use std::process::Command;

#[test]
fn main_gets_the_arguments_and_gives_the_status() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("echo.bb");
    let source = r#"fn main(args: string[]) : int {
        for string s: args { print! #{s}, "=", s, ";"; }
        return 40 + #args;
    }"#;
    std::fs::write(&path, source).unwrap();
    let mut command = support::bear2c();
    command
        .arg("--run")
        .arg(path)
        .args(["--", "a b", "", "--help"]);
    let outcome = support::run(&mut command, "");
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (Some(43), "0=a b;1=;2=--help;")
    );
}

/// The words take 100 MB in all.
#[test]
#[cfg(target_os = "linux")]
fn reading_strings_in_a_loop_takes_constant_memory() {
    let source = r#"struct entry { word : string; }
    fn next() : entry { var e : entry; grab! e.word; return e; }
    fn main() {
        var first = next().word : string;
        var recent : entry[4];
        for int i: 0..99999 { recent[i % 4] = next(); }
        print! #first, " ", first == recent[3].word;
    }"#;
    let program = Compiler::STRICT.compile(&to_c("p.bb", source)).unwrap();
    let script = format!("yes {} | (ulimit -v 30000; \"$0\")", "x".repeat(1000));
    let outcome = support::run(
        Command::new("sh").args(["-c", &script]).arg(program.path()),
        "",
    );
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "1000 true"));
}

#[test]
fn the_last_comment_of_main_stands_above_its_added_return() {
    let c = to_c(
        "p.bb",
        "fn main() : int {\n    print! 1;\n    // Done.\n}\n",
    );
    assert!(c.contains("/* Done. */\n    return 0;\n}"), "{c}");
}
