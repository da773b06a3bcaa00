//! bear2c.exe under Wine, driven by batch files. `.ci/platforms` builds it and runs these tests.

use crate::support::{Outcome, run};
use crate::{DIVIDE, Desk, ENDLESS, HELLO, POWER};
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Stands for the program, with `CFLAGS` set to [`INSTEAD`].
const OTHER_MAIN: &str = "#undef main\n#include <stdlib.h>\nint main(int n, char **v) {\n\
    if (n > 1) return strtoul(v[1], 0, 16);\nreturn *(volatile int *)0;\n}\n";
const INSTEAD: &str = "-Dmain=unused other.c";

/// Runs the lines with bear2c and tcc in `PATH`, and `%TOOLS%` as the folder that holds theirs.
/// `reader` gets their output.
fn batch(desk: &Desk, lines: &[&str], reader: &str) -> Outcome {
    let for_wine = |path: &Path| format!("Z:{}", path.display()).replace('/', "\\");
    let tools = tempfile::tempdir().unwrap();
    for (variable, name) in [("BEAR2C_EXE", "bear2c"), ("BEAR2C_TCC_EXE", "Tiny C")] {
        let exe = env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
        symlink(Path::new(&exe).parent().unwrap(), tools.path().join(name)).unwrap();
    }
    let script = format!(
        "@echo off\nset TOOLS={}\nset TMP={}\nset PATH=%TOOLS%\\bear2c;%TOOLS%\\Tiny C\n{}\n",
        for_wine(tools.path()),
        for_wine(desk.temporary.path()),
        lines.join("\n")
    );
    let file = tools.path().join("script.bat");
    fs::write(&file, script.replace('\n', "\r\n")).unwrap();
    let mut wine = Command::new("sh");
    wine.args([
        "-c",
        &format!("wine cmd /c \"$0\" | {reader}"),
        &for_wine(&file),
    ]);
    for variable in ["CC", "CFLAGS", "CPPFLAGS", "CLICOLOR_FORCE"] {
        wine.env_remove(variable);
    }
    run(wine.current_dir(&desk.folder), "")
}

/// The messages of lines that must print `expected`.
#[track_caller]
fn prints(desk: &Desk, lines: &[&str], expected: &str) -> String {
    let outcome = batch(desk, lines, r"tr -d '\r'");
    assert_eq!(outcome.stdout, expected, "{}", outcome.stderr);
    outcome.stderr
}

const STATUS: &str = "echo [%errorlevel%]";

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn run_passes_on_input_output_and_status() {
    let files = [
        ("p.bear", DIVIDE),
        ("q.bear", POWER),
        ("0", "0"),
        ("3", "3"),
    ];
    let desk = Desk::with(&files);
    let lines = [
        "bear2c --run p.bear < 3",
        STATUS,
        "bear2c --run q.bear < 3",
        STATUS,
    ];
    assert_eq!(prints(&desk, &lines, "33[0]\n27.0[0]\n"), "");
    let message = prints(&desk, &["bear2c --run p.bear < 0", STATUS], "[70]\n");
    assert!(message.contains("p.bear:4:"), "{message}");
    desk.holds_only(&["0", "3", "p.bear", "q.bear"]);
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn an_executable_gets_its_ending() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    let lines = [
        "bear2c --build",
        "bear2c --build -g -o prog",
        "bear2c --build -o whole.exe - < p.bear",
        "bear2c p.bear -o text",
        "p",
        "prog",
        "whole",
    ];
    assert_eq!(prints(&desk, &lines, &"hola\n".repeat(3)), "");
    desk.holds_only(&["p.bear", "p.exe", "prog.exe", "text", "whole.exe"]);
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn the_source_is_not_overwritten() {
    let desk = Desk::with(&[("p.exe", HELLO)]);
    let message = prints(&desk, &["bear2c --build p.exe -o P", STATUS], "[1]\n");
    assert!(message.contains("overwrite the source"), "{message}");
    assert_eq!(desk.read("p.exe"), HELLO);
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn a_compilers_path_may_hold_spaces() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    let lines = [
        r"set PATH=%TOOLS%\bear2c",
        r#"bear2c --run --cc "%TOOLS%\Tiny C\tcc.exe""#,
        r#"bear2c --run --cc "%TOOLS%\Tiny C\tcc""#,
        r#"bear2c --run --cc "%TOOLS%\Tiny C\tcc -DX""#,
        r"set CC=%TOOLS%\Tiny C\tcc.exe",
        "bear2c --run",
    ];
    assert_eq!(prints(&desk, &lines, &"hola\n".repeat(4)), "");
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn cflags_may_hold_backslashes() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    for folder in ["a", "b c", "o'd"] {
        fs::create_dir(desk.path(folder)).unwrap();
        fs::write(desk.path(folder).join("empty.h"), "").unwrap();
    }
    let lines = [
        r#"set CFLAGS=-include a\empty.h -include "b c\empty.h" -include 'b c\empty.h'"#,
        "bear2c --run",
        r#"set CFLAGS=-I"b c\\" -include o'd\empty.h -include o'd\empty.h"#,
        "bear2c --run",
        r"set CFLAGS=-include a\missing.h",
        "bear2c --run",
    ];
    let message = prints(&desk, &lines, "hola\nhola\n");
    assert!(message.contains(r"a\missing.h"), "{message}");
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn a_crash_keeps_its_whole_status() {
    let desk = Desk::with(&[("p.bear", HELLO), ("other.c", OTHER_MAIN)]);
    let flags = format!("set CFLAGS={INSTEAD}");
    let lines = [
        &flags,
        "bear2c --run",
        STATUS,
        "bear2c --run -- c0000100",
        STATUS,
    ];
    let (violation, ends_in_zero) = (0xc000_0005_u32 as i32, 0xc000_0100_u32 as i32);
    prints(&desk, &lines, &format!("[{violation}]\n[{ends_in_zero}]\n"));
    desk.holds_only(&["other.c", "p.bear"]);
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn the_advice_is_for_windows() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    for (setting, advice) in [
        (r"set PATH=%TOOLS%\bear2c", "Visual Studio's Build Tools"),
        (r"set TMP=C:\nowhere", "set TMP to a folder"),
    ] {
        let message = prints(&desk, &[setting, "bear2c --run", STATUS], "[1]\n");
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn a_closed_pipe_is_a_run_time_error() {
    let desk = Desk::with(&[("p.bear", ENDLESS)]);
    let lines = ["bear2c --run -q 2> said", "echo [%errorlevel%]>> said"];
    assert_eq!(batch(&desk, &lines, "head -c 1").stdout, "1");
    let said = desk.read("said");
    assert!(
        said.contains("cannot write the output") && said.contains("[70]"),
        "{said}"
    );
}

#[test]
#[ignore = "needs bear2c.exe and Wine"]
fn the_c_finds_its_header_in_another_folder() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    let lines = [
        "mkdir c",
        "mkdir h",
        r"bear2c p.bear --support h\p.h -o c\p.c",
        r"tcc c\p.c -o p.exe",
        "p",
    ];
    assert_eq!(prints(&desk, &lines, "hola\n"), "");
}
