//! `--build` and `--run`: what they leave and pass on, and the debugger.

use crate::support::has_tool;
use crate::{DIVIDE, Desk, HELLO};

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

#[test]
fn two_builds_are_the_same_with_debug_information_too() {
    let desk = Desk::with(&[("p.bear", DIVIDE)]);
    for compiler in ["cc", "clang", "tcc"]
        .into_iter()
        .filter(|name| has_tool(name))
    {
        for flag in ["", "-g"] {
            let build = format!("bear2c --build --cc {compiler} {flag}");
            desk.succeeds(&format!("{build} && mv p first && {build} && cmp p first"));
        }
    }
}

#[test]
fn debug_information_that_is_apart_goes_beside_the_executable() {
    // As clang does on macOS, and cl on Windows.
    let apart = r#"cc "$@" || exit
        case " $* " in *" -g "*) ;; *) exit;; esac
        while [ "$1" != -o ]; do shift; done
        mkdir -p "$2.dSYM/Contents/Resources/DWARF"
        echo plist > "$2.dSYM/Contents/Info.plist"
        echo dwarf > "$2.dSYM/Contents/Resources/DWARF/${2##*/}"
        echo pdb > "${2%.exe}.pdb""#;
    let desk = Desk::with(&[("p.bear", HELLO), ("apart", apart)]);
    desk.succeeds("export CC='sh apart'; bear2c --run -g && bear2c --build -g -o - | wc -c");
    desk.holds_only(&["apart", "p.bear"]);
    let build = "bear2c --cc 'sh apart' --build -g";
    let found = desk.succeeds(&format!(
        "mkdir d; {build} -o 'd/a b' && {build} -o 'd/a b' && find d -type f | LC_ALL=C sort"
    ));
    assert_eq!(
        found,
        "d/a b\nd/a b.dSYM/Contents/Info.plist\nd/a b.dSYM/Contents/Resources/DWARF/a b\nd/a b.pdb\n"
    );
    assert_eq!(
        desk.read("d/a b.dSYM/Contents/Resources/DWARF/a b"),
        "dwarf\n"
    );
    desk.fails(
        &format!("cp p.bear q.pdb; {build} q.pdb"),
        1,
        "overwrite the source",
    );
    assert_eq!(desk.read("q.pdb"), HELLO);
}

#[test]
fn a_source_with_the_documented_first_line_is_a_command() {
    let page = std::fs::read_to_string("docs/command-line.md").unwrap();
    let line = page.lines().find(|line| line.starts_with("#!")).unwrap();
    let echo = r#"fn main(args: string[]) { for string s: args { print! s, "\n"; } }"#;
    let desk = Desk::with(&[
        ("divide", &format!("{line}\n{DIVIDE}")),
        ("echo.bb", &format!("{line}\n{echo}")),
    ]);
    desk.make_executable("divide echo.bb");
    assert_eq!(desk.succeeds("echo 5 | ./divide"), "20");
    assert_eq!(desk.succeeds("./echo.bb -- --help"), "--help\n");
    desk.fails("echo 0 | ./divide", 70, "divide:5:");
}
