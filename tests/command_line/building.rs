//! `--build` and `--run`: choosing the compiler, its flags, signals, and the debugger.

use crate::support::has_tool;
use crate::{DIVIDE, Desk, HELLO};
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

const POWER: &str = "oso() => extinto {\n  kodiak x;\n  leer(x);\n  escribir(x ** x);\n}\n";
/// Stands before a compiler as ccache does, and notes the arguments of the last call.
const SPY: &str = "echo \"$@\" > flags; exec \"$@\"";
const SIGTERM: i32 = 15;

#[test]
fn build_leaves_only_the_executable() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    assert_eq!(desk.succeeds("bear2c --build p.bear"), "");
    assert_eq!(desk.succeeds("bear2c --build p.bear -o other"), "");
    assert_eq!(desk.succeeds("bear2c --build - < p.bear"), "");
    assert_eq!(desk.succeeds("./p; ./other; ./a.out"), "hola\n".repeat(3));
    desk.holds_only(&["a.out", "other", "p", "p.bear"]);
}

#[test]
fn run_passes_on_input_output_and_status() {
    let desk = Desk::with(&[("p.bear", DIVIDE)]);
    assert_eq!(
        desk.succeeds("echo 5 | bear2c --run p.bear -- --unused words"),
        "20"
    );
    desk.fails("echo 0 | bear2c --run p.bear", 70, "p.bear:4:");
    desk.holds_only(&["p.bear"]);
}

#[test]
fn run_passes_on_arguments() {
    let becomes_echo = "while [ \"$1\" != -o ]; do shift; done; cc echo.c -o \"$2\"";
    let echo = "#include <stdio.h>\nint main(int n, char **v) { while (*++v) puts(*v); return n; }";
    let desk = Desk::with(&[("p.bear", HELLO), ("fake", becomes_echo), ("echo.c", echo)]);
    for file in ["p.bear", ""] {
        let outcome = desk.sh(&format!(
            "bear2c --cc 'sh fake' --run {file} -- -o 'two words'"
        ));
        assert_eq!(
            (outcome.status, &*outcome.stdout),
            (Some(3), "-o\ntwo words\n")
        );
    }
}

#[test]
fn the_only_source_in_the_folder_is_the_default() {
    let desk = Desk::with(&[("notes.txt", ""), ("._p.oso", "")]);
    desk.fails("bear2c --run", 2, "no source file");
    std::fs::write(desk.path("p.oso"), HELLO).unwrap();
    assert_eq!(
        desk.succeeds("bear2c --run && bear2c --build && ./p"),
        "hola\nhola\n"
    );
    desk.fails(
        "cp p.oso q.bear; bear2c --build",
        2,
        "2 source files (p.oso, q.bear)",
    );
}

#[test]
fn each_compiler_builds_a_program_that_needs_the_maths_library() {
    let desk = Desk::with(&[("p.bear", POWER)]);
    for compiler in ["cc", "clang", "tcc"]
        .into_iter()
        .filter(|name| has_tool(name))
    {
        assert_eq!(
            desk.succeeds(&format!("echo 3 | CC={compiler} bear2c --run")),
            "27.0"
        );
        assert_eq!(
            desk.succeeds(&format!(
                "echo 3 | CC=false bear2c --run -g --cc {compiler}"
            )),
            "27.0"
        );
    }
}

#[test]
fn the_compiler_gets_our_flags_and_then_cflags() {
    let desk = Desk::with(&[("p.bear", HELLO), ("power.bear", POWER), ("spy", SPY)]);
    let flags = |script: &str| {
        desk.succeeds(script);
        let noted = desk.read("flags");
        let words = noted
            .split_whitespace()
            .filter(|word| !word.contains('/') && *word != "-o");
        words.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        flags("CC='sh spy cc' bear2c --build p.bear"),
        "cc -w -std=c99 -O2 -ffp-contract=off"
    );
    assert_eq!(
        flags("bear2c --cc 'sh spy cc' --build -g p.bear"),
        "cc -w -std=c99 -O0 -g -ffp-contract=off"
    );
    assert_eq!(
        flags("CFLAGS='-Wall -O1' bear2c --cc 'sh spy cc' --build -O3 power.bear"),
        "cc -std=c99 -O3 -ffp-contract=off -lm -Wall -O1"
    );
}

#[test]
fn a_compiler_may_be_wrapped_or_have_spaces_in_its_path_or_lack_a_flag() {
    let picky = "#!/bin/sh\ncase \"$*\" in *fp-contract*) exit 1;; esac\nexec cc \"$@\"\n";
    let desk = Desk::with(&[
        ("p.bear", HELLO),
        ("picky", picky),
        ("wrapper", "#!/bin/sh\nexec \"$@\"\n"),
    ]);
    desk.succeeds("cp picky 'my cc' && cp wrapper ccache && chmod +x 'my cc' ccache");
    for script in [
        "CC='./ccache cc' bear2c",
        "CC='./my cc' bear2c",
        "bear2c --cc './my cc'",
    ] {
        assert_eq!(desk.succeeds(&format!("{script} --run")), "hola\n");
    }
}

#[test]
fn a_missing_or_failing_compiler_gets_advice() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    desk.fails("bear2c --build --cc no-such-cc", 1, "install a C compiler");
    desk.fails("CC=no-such-cc bear2c --run", 1, "`no-such-cc`");
    desk.fails(
        "b=$(command -v bear2c); PATH=/nowhere $b --run",
        1,
        "install a C compiler",
    );
    desk.fails("bear2c --build --cc true", 1, "made no executable");
    let log = desk.fails(
        "CFLAGS=--no-such-flag bear2c --build",
        1,
        "check CC and CFLAGS",
    );
    assert!(log.contains("--no-such-flag"), "{log}");
    desk.fails("TMPDIR=/nowhere bear2c --build", 1, "TMPDIR");
    desk.holds_only(&["p.bear"]);
}

fn terminate(mut child: Child) {
    let kill = format!("kill -TERM {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    // Waiting closes the child's input, which must not end it first.
    let _input = child.stdin.take();
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
}

#[test]
fn a_signal_to_the_running_program_leaves_nothing_behind() {
    let asks = "oso() => extinto { polar n; escribir(\"?\"); leer(n); }";
    let desk = Desk::with(&[("p.bear", asks)]);
    let mut command = desk.command("exec bear2c --run");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    terminate(child);
    desk.holds_only(&["p.bear"]);
}

#[test]
fn a_signal_during_the_build_leaves_nothing_behind() {
    let slow =
        "case \"$*\" in *program.c*) touch \"$TMPDIR/litter\"; echo >&3; exec sleep 100;; esac";
    let desk = Desk::with(&[("p.bear", HELLO), ("slow", slow)]);
    let mut command = desk.command("exec bear2c --build --cc 'sh slow' 3>&1");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    terminate(child);
    desk.holds_only(&["p.bear", "slow"]);
}

#[test]
fn gdb_steps_through_the_source() {
    let source = "doble(polar n) => polar {\n  polar resultado = n + n;\n  vomita resultado;\n}\n\
                  oso() => extinto {\n  escribir(doble(21));\n}\n";
    if !has_tool("gdb") {
        return;
    }
    let session = Desk::with(&[("p.bear", source)]).sh(
        "bear2c --build -g p.bear && gdb -nx -batch -ex 'skip -gfile *.c' -ex 'break p.bear:2' \
         -ex run -ex step -ex 'print resultado' -ex backtrace ./p",
    );
    for expected in [
        "doble (n=21) at ",
        "3\t  vomita resultado;",
        "$1 = 42",
        "p.bear:6\n",
    ] {
        assert!(
            session.stdout.contains(expected),
            "{expected}\n{session:#?}"
        );
    }
}
