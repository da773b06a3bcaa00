//! When the command diagnoses a run, what Ctrl-C then shows, and how `--trace` makes its page.

use crate::support::record::{Limit, Record};
use crate::support::{has_tool, text_of};
use crate::{DIVIDE, Desk, ENDLESS, HELLO, WRONG};
use std::io::{Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::sync::Arc;

const SIGINT: i32 = 2;
const WRAPS: &str =
    "oso() => extinto { polar n = 2; para i en (1; 5) { n = n * n; } escribir(n); }";

fn in_a_terminal(desk: &Desk, command: &str) -> String {
    desk.sh(&format!("script -qec '{command}' /dev/null"))
        .stdout
}

#[test]
fn only_a_run_on_a_terminal_is_diagnosed_unasked() {
    let desk = Desk::with(&[("p.bear", WRAPS)]);
    assert_eq!(desk.succeeds("bear2c --run; bear2c --build; ./p"), "00");
    assert_eq!(desk.succeeds("bear2c --run --diagnose always --quiet"), "0");
    for script in [
        "bear2c --run --diagnose always -O2",
        "bear2c --build --diagnose always; ./p",
    ] {
        let outcome = desk.sh(script);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "0"));
        assert!(outcome.stderr.contains("65536 * 65536"), "{outcome:?}");
    }
    if cfg!(target_os = "linux") && has_tool("script") {
        for (command, is_diagnosed) in [
            ("bear2c --run", true),
            ("bear2c --run --diagnose auto > /dev/null", true),
            ("bear2c --run -O2", false),
            ("bear2c --run --diagnose never", false),
            ("bear2c --run 2>&1 | cat", false),
            ("bear2c --build; ./p", false),
        ] {
            let seen = in_a_terminal(&desk, command);
            assert_eq!(
                seen.contains("wraps around"),
                is_diagnosed,
                "{command}: {seen}"
            );
        }
    }
    desk.fails("bear2c p.bear --diagnose always", 2, "--run");
}

#[test]
fn quiet_still_explains_an_error() {
    let script = "echo 0 | bear2c --run -q --diagnose always";
    Desk::with(&[("p.bear", DIVIDE)]).fails(script, 70, "^\n  in oso()\n");
}

#[test]
fn a_diagnosed_run_recurses_as_deep_as_a_plain_one() {
    let source = "baja(polar n, hormiguero a, hormiguero b) => polar {
          vomita n == 0 ? 0 : baja(n - 1, b, a) + 1; }
        oso() => extinto { polar n; leer(n); escribir(baja(n, \"a\", \"b\")); }";
    let depth = if cfg!(target_os = "linux") {
        "1500000"
    } else {
        "50000"
    };
    let desk = Desk::with(&[("p.bear", source)]);
    for when in ["never", "always", "always --checks none"] {
        let script = format!("echo {depth} | bear2c -q --run --diagnose {when}");
        assert_eq!(desk.succeeds(&script), depth);
    }
    let small_stack = "ulimit -s 8192; echo 50000 | bear2c -q --run --diagnose always";
    assert_eq!(desk.succeeds(small_stack), "50000");
}

/// Starts a command in a group of its own, and returns once it has warned of a wrap.
fn start(desk: &Desk, script: &str) -> Child {
    // A background job ignores Ctrl-C, and its children would too. A handler is not inherited.
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
    let mut command = desk.command(script);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command
        .stderr(Stdio::piped())
        .process_group(0)
        .spawn()
        .unwrap();
    let (mut said, mut byte) = (Vec::new(), [0]);
    while !said.ends_with(b"^\n") {
        child
            .stderr
            .as_mut()
            .unwrap()
            .read_exact(&mut byte)
            .unwrap();
        said.extend(byte);
    }
    child
}

/// Gives the rest of the output and of the messages.
fn press_ctrl_c(desk: &Desk, mut child: Child) -> (String, String) {
    desk.succeeds(&format!("kill -s INT -- -{}", child.id()));
    let _input = child.stdin.take();
    let rest = (
        text_of(child.stdout.take().unwrap()),
        text_of(child.stderr.take().unwrap()),
    );
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT), "{rest:?}");
    rest
}

/// Its warning tells that it runs, and nothing between that and `rest` asks for Ctrl-C.
fn after_a_warning(rest: &str) -> String {
    format!(
        "fib(polar n) => polar {{ vomita n < 2 ? n : fib(n - 1) + fib(n - 2) % 2; }}
        gira(polar n) => extinto {{ n = n * n; escribir(\"hasta aquí\");
          {rest} }}
        oso() => extinto {{ gira(65536); }}"
    )
}

#[test]
fn ctrl_c_shows_the_output_the_line_and_the_calls() {
    for (rest, line) in [
        ("mientras n == 0 { }", 3),
        (
            "para i en (0; 2000000000) { para j en (0; 2000000000) { n = (n + j % 3) % 7; } } escribir(n);",
            3,
        ),
        (
            "cueva [9] de polar v; para i en (0; 2000000000) { si i < 9 { v[i] = n; } n = n % 7 + i % 5; } escribir(v[0] + n);",
            3,
        ),
        ("leer(n);", 3),
        ("escribir(fib(90));", 1),
    ] {
        let desk = Desk::with(&[("p.bear", &after_a_warning(rest))]);
        desk.succeeds("bear2c --build --diagnose always p.bear 2> /dev/null");
        let (output, said) = press_ctrl_c(&desk, start(&desk, "exec ./p"));
        assert_eq!(output, "hasta aquí");
        assert!(
            said.starts_with(&format!("\np.bear:{line}:")),
            "{rest}: {said}"
        );
        assert!(said.contains(": interrupted while this line was running\n"));
        let chain = "  in gira(n = 65536), called from line 4\n  in oso()\n";
        assert!(said.ends_with(chain), "{rest}: {said}");
    }
}

#[test]
fn an_ignored_ctrl_c_stays_ignored() {
    let desk = Desk::with(&[("p.bear", &after_a_warning("leer(n); escribir(n);"))]);
    desk.succeeds("bear2c --build --diagnose always p.bear 2> /dev/null");
    let mut child = start(&desk, "trap '' INT; exec ./p");
    desk.succeeds(&format!("kill -s INT {}", child.id()));
    child.stdin.take().unwrap().write_all(b"7").unwrap();
    assert_eq!(text_of(child.stdout.take().unwrap()), "hasta aquí7");
    assert!(child.wait().unwrap().success());
}

#[test]
fn gdb_stops_at_a_run_time_error() {
    let source = "parte(polar n) => polar {\n  vomita 100 / n;\n}\n\
                  oso() => extinto {\n  polar n;\n  leer(n);\n  escribir(parte(n));\n}\n";
    let desk = Desk::with(&[("p.bear", source), ("zero", "0")]);
    let error = "p.bear:2:16: runtime error: division by zero: 100 / 0\n";
    assert_eq!(desk.fails("bear2c --build -g && ./p < zero", 70, ""), error);
    if has_tool("gdb") {
        let session = desk.sh("gdb -nx -batch -ex 'run < zero' -ex backtrace -ex continue ./p");
        for expected in [
            "parte (n=0) at ",
            "p.bear:2\n",
            "p.bear:7\n",
            "with code 0106",
        ] {
            assert!(
                session.stdout.contains(expected),
                "{expected}\n{session:#?}"
            );
        }
    }
}

/// gdb turns off the random placing of the stack, which leaves it the least room.
#[test]
fn gdb_stops_where_a_diagnosed_program_fills_its_stack() {
    let source =
        "f(polar n) => polar { vomita f(n + 1) + 1; } oso() => extinto { escribir(f(0)); }";
    if has_tool("gdb") {
        let session = Desk::with(&[("p.bear", source)])
            .sh("bear2c -q --build -g --diagnose always && gdb -nx -batch -ex run ./p");
        assert!(session.stderr.contains("out of stack"), "{session:#?}");
        assert!(session.stdout.contains("SIGTRAP"), "{session:#?}");
    }
}

#[test]
fn a_trace_is_a_page_even_of_a_run_that_fails() {
    let desk = Desk::with(&[("p.bear", DIVIDE)]);
    let record = Record::of_page(&desk.succeeds("echo 4 | bear2c --trace")).unwrap();
    assert_eq!((record.status, &*record.output), (Some(0), &b"25"[..]));

    let outcome = desk.sh("echo 0 | bear2c --trace p.bear -o p.html");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), ""));
    let record = Record::of_page(&desk.read("p.html")).unwrap();
    assert_eq!(
        (record.status, &record.messages),
        (Some(70), &outcome.stderr)
    );
    assert!(outcome.stderr.contains("division by zero"));
    desk.holds_only(&["p.bear", "p.html"]);
}

#[test]
fn a_traced_program_gets_its_arguments() {
    let source = "fn main(args: string[]) : int { print! args[1]; return 3; }";
    let page = Desk::with(&[("p.bb", source)]).succeeds("bear2c --trace p.bb -- a 'b c'");
    let record = Record::of_page(&page).unwrap();
    assert_eq!((record.status, &*record.output), (Some(3), &b"b c"[..]));
}

#[test]
fn an_endless_run_is_stopped_with_a_small_page() {
    let shouts = format!(
        "oso() => extinto {{ mientras negro escribir(\"{}\"); }}",
        "a".repeat(999)
    );
    let desk = Desk::with(&[
        ("steps.bear", ENDLESS),
        ("shouts.bear", &shouts),
        ("asks.bto", "begin int n; input n; end"),
        (
            "fills.bb",
            "var v : int[100000]; fn main() { loop { v = 7; } }",
        ),
    ]);
    for (script, limit) in [
        ("bear2c -q --trace steps.bear", Limit::Steps),
        ("bear2c -q --trace shouts.bear", Limit::Bytes),
        ("yes | bear2c -q --trace asks.bto", Limit::Bytes),
        ("bear2c -q --trace fills.bb", Limit::Work),
    ] {
        let outcome = desk.sh(script);
        assert!(outcome.stderr.contains("too long to trace"), "{script}");
        assert!(outcome.stdout.len() < 10_000_000, "{script}");
        assert_eq!(
            Record::of_page(&outcome.stdout).unwrap().stopped_at,
            Some(limit)
        );
    }
}

#[test]
fn a_trace_that_cannot_be_made_leaves_the_old_page() {
    let waits = after_a_warning("leer(n);");
    let files = [
        ("p.bear", HELLO),
        ("p.html", "old"),
        ("waits.bear", &waits),
        ("wrong.bear", WRONG),
    ];
    let desk = Desk::with(&files);
    desk.fails("bear2c --trace wrong.bear -o p.html", 1, "nada");
    desk.fails("bear2c --trace p.bear --cc false -o p.html", 1, "false");
    desk.fails("bear2c --trace p.bear -o p.bear", 1, "p.bear");
    desk.fails("bear2c --trace p.bear --diagnose never", 2, "--diagnose");
    press_ctrl_c(
        &desk,
        start(
            &desk,
            "exec bear2c --trace waits.bear -o p.html --message-format short",
        ),
    );
    assert_eq!(
        (&*desk.read("p.html"), &*desk.read("p.bear")),
        ("old", HELLO)
    );
    desk.holds_only(&files.map(|file| file.0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_person_sees_the_prompt_before_typing() {
    if !has_tool("script") {
        return;
    }
    let asks = "oso() => extinto { polar n; escribir(\"¿n? \"); leer(n); escribir(n * 2); }";
    let desk = Desk::with(&[("p.bear", asks)]);
    let mut command = desk.command("script -qec 'bear2c --trace > p.html' /dev/null");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut keyboard, mut screen) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut prompt = [0; "¿n? ".len()];
    screen.read_exact(&mut prompt).unwrap();
    assert_eq!(prompt, "¿n? ".as_bytes());
    keyboard.write_all(b"21\n").unwrap();
    assert_eq!(text_of(screen), "21\r\n42");
    assert!(child.wait().unwrap().success());
    assert_eq!(
        Record::of_page(&desk.read("p.html")).unwrap().output,
        "¿n? 42".as_bytes()
    );
}
