//! Signals, which leave no process, no temporary file and no part of an output behind.

use crate::support::text_of;
use crate::{DIVIDE, Desk, ENDLESS, HELLO};
use std::io::{Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

const SIGHUP: i32 = 1;
const SIGPIPE: i32 = 13;
const SIGTERM: i32 = 15;

/// Returns once the script has printed a byte.
fn start(desk: &Desk, script: &str) -> Child {
    let mut command = desk.command(script);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

fn send(signal: i32, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    let status = Command::new("sh").args(["-c", &kill]).status();
    assert!(status.unwrap().success());
}

fn terminate(child: &mut Child) {
    send(SIGTERM, child);
    // Waiting closes the child's input, which must not end it first.
    let _input = child.stdin.take();
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
}

#[test]
fn a_signal_to_the_running_program_leaves_nothing_behind() {
    let asks = "oso() => extinto { polar n; escribir(\"?\"); leer(n); }";
    let desk = Desk::with(&[("p.bear", asks)]);
    terminate(&mut start(&desk, "exec bear2c --run"));
    desk.holds_only(&["p.bear"]);
}

#[test]
fn a_signal_during_the_build_ends_what_the_compiler_started() {
    // The part in parentheses is cc1, and a stubborn one.
    let slow = r#"while [ "$1" != -o ]; do shift; done; echo half > "$2"; touch "$TMPDIR/litter"
        (trap '' TERM; echo >&3; sleep 100; echo survived >&3) & wait"#;
    let desk = Desk::with(&[("p.bear", HELLO), ("p", "old"), ("slow", slow)]);
    for mode in ["--build", "--run"] {
        let mut child = start(&desk, &format!("exec bear2c {mode} --cc 'sh slow' 3>&1"));
        terminate(&mut child);
        // The pipe ends with the last process that holds it.
        assert_eq!(text_of(child.stdout.unwrap()), "");
        desk.holds_only(&["p", "p.bear", "slow"]);
        assert_eq!(desk.read("p"), "old");
    }
}

#[test]
fn the_compiler_stays_in_the_group_that_terminals_and_graders_signal() {
    let slow = "echo >&3; sleep 100; echo survived >&3";
    let desk = Desk::with(&[("p.bear", HELLO), ("slow", slow)]);
    let mut command = desk.command("exec bear2c --build --cc 'sh slow' 3>&1");
    let mut child = command
        .process_group(0)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut output = child.stdout.take().unwrap();
    output.read_exact(&mut [0]).unwrap();
    desk.succeeds(&format!("kill -s KILL -- -{}", child.id()));
    child.wait().unwrap();
    assert_eq!(text_of(output), "");
}

#[test]
fn a_signal_ends_a_write_that_waits_and_leaves_no_other_file() {
    let lines = format!("  escribir(\"{}\");\n", "a".repeat(1000)).repeat(300);
    let large = format!("oso() => extinto {{\n{lines}}}\n");
    let makes_large = r#"while [ "$1" != -o ]; do shift; done; cp p.bear "$2""#;
    let desk = Desk::with(&[("p.bear", &large), ("p.h", "old"), ("fake", makes_large)]);
    for flags in ["--support p.h", "--build --cc 'sh fake' -o -"] {
        let mut child = start(&desk, &format!("exec bear2c p.bear {flags}"));
        terminate(&mut child);
        desk.holds_only(&["fake", "p.bear", "p.h"]);
        assert_eq!(desk.read("p.h"), "old");
    }
}

#[test]
fn a_signal_while_the_drafts_are_written_leaves_both_files_as_they_were() {
    // The C fits the limit and the header does not, which raises SIGXFSZ.
    let desk = Desk::with(&[("p.bear", DIVIDE), ("p.c", "old"), ("p.h", "old")]);
    let blocks = desk.succeeds("bear2c p.bear --support q.h; rm q.h").len() / 512 + 1;
    let script =
        format!("ulimit -c 0; ulimit -f {blocks}; exec bear2c p.bear --support p.h -o p.c");
    let outcome = desk.sh(&script);
    assert_ne!(outcome.status, Some(0));
    assert!(
        outcome.stderr.contains("cannot write to `p.h`"),
        "{outcome:?}"
    );
    desk.holds_only(&["p.bear", "p.c", "p.h"]);
    assert_eq!(desk.read("p.c") + &desk.read("p.h"), "oldold");
}

#[test]
fn under_nohup_a_hangup_stops_neither_the_build_nor_the_program() {
    let waits = r#"echo >&3; read -r line <&4; exec cc "$@""#;
    let asks = "oso() => extinto { polar n; escribir(\"?\"); leer(n); escribir(n); }";
    let desk = Desk::with(&[("p.bear", asks), ("waits", waits)]);
    let mut child = start(&desk, "exec nohup bear2c --run --cc 'sh waits' 3>&1 4<&0");
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    for (line, answer) in [(&b"\n"[..], b"?"), (b"7\n", b"7")] {
        send(SIGHUP, &child);
        input.write_all(line).unwrap();
        let mut heard = [0];
        output.read_exact(&mut heard).unwrap();
        assert_eq!(&heard, answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_running_program() {
    let desk = Desk::with(&[("p.bear", ENDLESS)]);
    let mut child = start(&desk, "exec bear2c --run -q");
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().signal(), Some(SIGPIPE));
    desk.holds_only(&["p.bear"]);
    let said =
        desk.succeeds("bear2c --build -q; trap '' PIPE; ({ ./p; echo $? >&2; } | true) 2>&1");
    assert!(
        said.contains("cannot write the output") && said.ends_with("\n70\n"),
        "{said}"
    );
}
