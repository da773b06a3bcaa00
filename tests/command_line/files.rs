//! Reading sources and writing results: odd names, odd files, and losing nothing.

use crate::support::to_c;
use crate::{DIVIDE, Desk, HELLO, WRONG};
use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;
use std::{fs, io};

#[test]
fn a_source_that_cannot_be_read_gets_its_cause() {
    let desk = Desk::with(&[("p.bear", HELLO), ("empty.bear", "")]);
    desk.fails("bear2c missing.bear", 1, "`missing.bear`: No such file");
    desk.fails("bear2c p", 1, "did you mean `p.bear`?");
    desk.fails("bear2c .", 1, "directory");
    desk.fails("bear2c empty.bear", 1, "is empty");
    desk.fails("bear2c /dev/zero", 1, "too large");
    desk.fails("yes 2> /dev/null | bear2c -", 1, "too large");
}

#[test]
fn any_file_name_works_and_is_quoted_by_a_run_time_error() {
    for name in [
        "my prog.bear",
        "a\"b'c\\.bear",
        "100%s%n.bear",
        "-x.bear",
        "año??.bear",
        "a*/b.bear",
    ] {
        let desk = Desk::with(&[]);
        fs::create_dir(desk.path("a*")).unwrap();
        fs::write(desk.path(name), DIVIDE).unwrap();
        let quoted = name.replace('\'', "'\\''");
        for flags in ["--run", "--run -g --annotate"] {
            let script = format!("echo 0 | bear2c {flags} -- '{quoted}'");
            let message = desk.fails(&script, 70, "runtime error");
            let file_name = name.rsplit('/').next().unwrap();
            assert!(message.contains(&format!("{file_name}:4:")), "{message}");
        }
    }
}

#[test]
fn an_executable_may_start_with_a_dash() {
    let desk = Desk::with(&[("-x.bear", HELLO)]);
    assert_eq!(desk.succeeds("bear2c --build -- -x.bear && ./-x"), "hola\n");
}

#[test]
fn a_failure_leaves_the_output_as_it_was() {
    let desk = Desk::with(&[("bad.bear", WRONG), ("old", "old"), ("p.bear", HELLO)]);
    desk.fails("bear2c bad.bear -o old", 1, "nada");
    desk.fails("bear2c bad.bear -o new", 1, "nada");
    desk.fails("bear2c --build --cc false p.bear -o old", 1, "failed");
    desk.fails(
        "bear2c p.bear -o nowhere/p.c",
        1,
        "cannot write to `nowhere/p.c`: No such",
    );
    desk.fails("bear2c p.bear -o .", 1, "directory");
    desk.fails(
        "trap '' XFSZ; ulimit -f 1; bear2c --html p.bear -o old",
        1,
        "too large",
    );
    assert_eq!(desk.read("old"), "old");
    desk.holds_only(&["bad.bear", "old", "p.bear"]);
}

#[test]
fn the_source_is_never_overwritten() {
    let desk = Desk::with(&[("p.bear", HELLO), ("bare", HELLO)]);
    desk.succeeds("ln -s p.bear soft && ln p.bear hard");
    for arguments in [
        "p.bear -o p.bear",
        "p.bear -o ./p.bear",
        "p.bear -o soft",
        "soft -o p.bear",
        "p.bear -o hard",
        "p.bear >> p.bear",
        "- -o p.bear < p.bear",
        "--html p.bear -o p.bear",
        "--build -o p.bear",
        "--build bare",
    ] {
        desk.fails(
            &format!("bear2c {arguments}"),
            1,
            "would overwrite the source",
        );
    }
    assert_eq!([desk.read("p.bear"), desk.read("bare")], [HELLO; 2]);
}

#[test]
fn a_link_stays_a_link() {
    let desk = Desk::with(&[("p.bear", HELLO), ("old.c", "old")]);
    desk.succeeds(
        "mkdir out && ln -s ../old.c out/link && ln -s new.c dangling && ln -s loop loop",
    );
    desk.succeeds("bear2c p.bear -o out/link && bear2c p.bear -o dangling");
    assert!(desk.path("out/link").is_symlink() && desk.path("dangling").is_symlink());
    assert_eq!(desk.read("old.c"), to_c("p.bear", HELLO));
    assert_eq!(desk.read("new.c"), to_c("p.bear", HELLO));
    desk.fails("bear2c p.bear -o loop", 1, "symbolic links");
}

#[test]
fn permissions_follow_the_old_file_or_the_umask() {
    let desk = Desk::with(&[("p.bear", HELLO), ("private.c", ""), ("private", "")]);
    desk.succeeds(
        "chmod 600 private.c private; umask 027
        bear2c p.bear -o private.c && bear2c p.bear -o p.c &&
        bear2c --build p.bear -o private && bear2c --build p.bear",
    );
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!(
        ["private.c", "p.c", "private", "p"].map(mode),
        [0o600, 0o640, 0o700, 0o750]
    );
}

#[test]
fn devices_and_pipes_are_written_in_place() {
    let desk = Desk::with(&[("p.bear", HELLO), ("log", "first\n")]);
    let c = to_c("p.bear", HELLO);
    assert_eq!(
        desk.succeeds("mkfifo pipe; cat pipe & bear2c p.bear -o pipe; wait; test -p pipe"),
        c
    );
    assert_eq!(desk.succeeds("bear2c p.bear -o /dev/stdout"), c);
    desk.succeeds("bear2c p.bear -o /dev/fd/3 3>> log");
    assert_eq!(desk.read("log"), format!("first\n{c}"));
    desk.succeeds("bear2c --build p.bear -o /dev/null && test -c /dev/null");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let desk = Desk::with(&[("p.bear", HELLO), ("bad.bear", WRONG)]);
    desk.fails("bear2c p.bear > /dev/full", 1, "No space left");
    desk.fails("bear2c --man > /dev/full", 1, "No space left");
    assert_eq!(desk.sh("bear2c bad.bear 2> /dev/full").status, Some(1));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    for arguments in ["p.bear", "--completions bash", "--man", "--help"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut command = desk.command(&format!("bear2c {arguments}"));
        let output = command
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(0), vec![]),
            "{arguments}"
        );
    }
}
