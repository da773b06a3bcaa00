//! `--support`, which moves the run-time support to a header.

use super::{DIVIDE, Desk, WRONG};

#[test]
fn the_c_is_the_program_alone_and_finds_its_header() {
    // The library's macros must not reach the program's names.
    let source = DIVIDE.replace("polar n;", "polar BUFSIZ = 1; polar n = BUFSIZ;");
    let desk = Desk::with(&[("p.bear", &source)]);
    for (translate, c) in [
        ("bear2c p.bear --support p.h > p.c", "p.c"),
        (
            "mkdir c 'h ñ'; bear2c p.bear --support 'h ñ/p.h' -o c/p.c",
            "c/p.c",
        ),
        (
            "bear2c p.bear --support \"$PWD/c/q.h\" -o c/q.c --annotate --line-directives",
            "c/q.c",
        ),
    ] {
        let script = format!("{translate} && cc -Wall -Wextra -Werror {c} -o p && echo 4 | ./p");
        assert_eq!(desk.succeeds(&script), "25");
        assert_eq!(desk.read(c).matches("\nstatic ").count(), 1, "{translate}");
    }
    assert!(desk.read("c/q.c").contains("#include \"q.h\"\n"));
}

#[test]
fn a_header_never_takes_the_place_of_another_file() {
    let desk = Desk::with(&[("p.bear", DIVIDE), ("wrong.bear", WRONG), ("old.h", "old")]);
    desk.fails(
        "bear2c p.bear --support ./p.bear",
        1,
        "overwrite the source",
    );
    desk.fails(
        "bear2c p.bear --support old.h -o p.bear",
        1,
        "overwrite the source",
    );
    desk.fails(
        "bear2c p.bear --support ./p.c -o p.c",
        1,
        "would both go to",
    );
    desk.fails("bear2c p.bear --support p.c > p.c", 1, "would both go to");
    desk.fails(
        "bear2c p.bear --support old.h -o missing/p.c",
        1,
        "cannot write",
    );
    desk.fails(
        "mkdir d; bear2c p.bear --support old.h -o d",
        1,
        "cannot write",
    );
    desk.fails(
        "ln -s o.c l.h; bear2c p.bear --support l.h -o o.c",
        1,
        "would both go to",
    );
    desk.succeeds("ln -s loop loop; ln -s gone/ link.h");
    for header in [
        "loop",
        "link.h",
        "z.h/",
        "gone/.",
        "p.bear/.",
        &"x".repeat(300),
    ] {
        let command = format!("bear2c p.bear --support {header} -o old.h");
        desk.fails(&command, 1, "cannot write");
    }
    assert_eq!(desk.succeeds("bear2c p.bear --support d 2> said | cat"), "");
    desk.fails("bear2c wrong.bear --support old.h", 1, "nada");
    desk.fails("bear2c p.bear --support 'a\"b.h'", 1, "cannot include");
    desk.fails("bear2c p.bear --support -", 2, "the name of a file");
    desk.fails(
        "bear2c p.bear --support p.h --run",
        2,
        "cannot be used with",
    );
    assert_eq!(
        (desk.read("p.bear"), desk.read("old.h")),
        (DIVIDE.into(), "old".into())
    );
}
