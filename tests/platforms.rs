//! What the C must do differently on other systems, compilers and processors. tests/programs.rs
//! and tests/c_names.rs also have a test each for these platforms.

mod support;

use std::fs;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use bear2c::{Options, Watch};
use support::record::Record;
use support::{Compiler, Platform, run_source, text_of, to_c};

const ECHO: &str = r#"fn main(args : string[]) {
    var s : string;
    for string word: args { print! word, "=", #(word), ";"; }
    print! "¡Año?";
    grab! s;
    print! "[", s, "]", #s, "\n";
}"#;

/// Runs it under Wine in a terminal, types once the question shows, and gives all that was shown.
fn in_console(name: &str, source: &str, arguments: &str, question: &str, answer: &str) -> String {
    c_in_console(&to_c(name, source), arguments, question, answer)
}

fn c_in_console(c: &str, arguments: &str, question: &str, answer: &str) -> String {
    let program = Platform::WINDOWS.compiler.compile(c).unwrap();
    let line = format!("stty raw -echo cols 200 rows 50; wine \"$PROGRAM\" {arguments}");
    let mut command = Command::new("timeout");
    command.args(["60", "script", "-qec", &line, "/dev/null"]);
    command
        .env("PROGRAM", program.path())
        .env("LC_ALL", "C.UTF-8");
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut keyboard, mut screen) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (mut shown, mut byte) = (Vec::new(), [0]);
    while !visible(&shown).contains(question) && screen.read(&mut byte).unwrap() == 1 {
        shown.extend(byte);
    }
    keyboard.write_all(answer.as_bytes()).ok();
    screen.read_to_end(&mut shown).unwrap();
    child.wait().unwrap();
    visible(&shown)
}

/// What a terminal was sent, without its control sequences.
fn visible(sent: &[u8]) -> String {
    let text = text_of(sent);
    let mut parts = text.split("\x1B[");
    let first = parts.next().unwrap_or_default();
    let rest = parts.flat_map(|part| part.split_once(|c: char| c.is_ascii_alphabetic()));
    [first]
        .into_iter()
        .chain(rest.map(|(_, text)| text))
        .collect()
}

#[test]
#[ignore = "needs mingw and Wine"]
fn a_windows_console_shows_a_spanish_error() {
    let mut options = bear2c::Options::default();
    options.locale = support::spanish::spanish();
    let source = "oso() => extinto { cueva [2] de polar v; polar i = 2; escribir(v[i]); }";
    let shown = c_in_console(&support::to_c_with("v.bear", source, &options), "", "2", "");
    assert!(
        shown.contains("ejecución:") && shown.contains("índice"),
        "{shown:?}"
    );
}

#[test]
#[ignore = "needs mingw and Wine"]
fn a_windows_console_shows_and_takes_any_text() {
    let shown = in_console("eco.bb", ECHO, "'ñu λ' Inés", "o?", "cañón\r");
    for part in ["λ=4;Inés=4;", "¡Año?", "[cañón]5"] {
        assert!(shown.contains(part), "{part} in {shown:?}");
    }
    let colours = "enum colour { añil } fn main() { var c : colour; print! c; }";
    assert!(in_console("c.bb", colours, "", "l", "").contains("añil"));
    let number = r#"oso() => extinto { polar n; escribir("n?"); leer(n); }"#;
    let shown = in_console("n.bear", number, "", "n?", "ñ\r");
    assert!(shown.contains("\"ñ\""), "{shown:?}");
}

#[test]
#[ignore = "needs mingw and Wine"]
fn bitiondo_prompts_in_a_windows_console() {
    let source = "begin int n; input n; outputln n * 1001; end";
    let shown = in_console("n.bto", source, "", "(int)?", "42\r");
    assert!(
        shown.contains("(int)?") && shown.contains("42042"),
        "{shown:?}"
    );
}

#[test]
#[ignore = "needs mingw and Wine"]
fn no_byte_ends_piped_input_on_windows() {
    let windows = Platform::WINDOWS;
    let program = windows.compiler.compile(&to_c("eco.bb", ECHO)).unwrap();
    let outcome = windows.run(&program, "a\x1Ab\r\n").unwrap();
    assert_eq!(outcome.stdout, "¡Año?[a\x1Ab]3\n");
}

#[test]
#[ignore = "needs the cross compilers and emulators that .ci/run installs"]
fn recursion_goes_deep_and_then_fails_on_every_platform() {
    let bear = "
        f(polar n) => polar {
          cueva [120] de polar v;
          si n == 0 { vomita 0; }
          v[n % 50 + 50] = 1;
          vomita f(n - 1) + v[(n + 50 * v[0]) % 50 + 50];
        }
        oso() => extinto { polar n; leer(n); escribir(f(n)); escribir(f(-1)); }";
    let bb = "fn f(n : int) : int { if n == 0 { return 0; } return f(n - 1) + 1; }
        fn main(args : string[]) { var n : int; grab! n; print! f(n + #args); print! f(-1); }";
    for c in [to_c("deep.bear", bear), to_c("deep.bb", bb)] {
        for platform in Platform::ALL {
            let program = platform.compiler.compile(&c).unwrap();
            if let Some(outcome) = platform.run(&program, "50000") {
                let seen = (outcome.status, &*outcome.stdout);
                assert_eq!(seen, (Some(70), "50000"), "{}", platform.compiler);
                assert!(outcome.stderr.contains("out of stack"), "{outcome:?}");
            }
        }
    }
}

/// Its struct is laid out differently where an address, or the alignment of eight bytes, is four.
const WATCHED: &str = r#"struct entry { mark : int8; total : int64; name : string; mean : float64; }
fn at(n : int) : int { var v : int[2]; return v[n]; }
fn main() {
    var e : entry;
    var n : int;
    grab! e.name;
    grab! n;
    e.mark = 7;
    e.total = n * 2147483647;
    e.mean = 0.5;
    print! e.name, "\n";
    print! at(n);
}"#;

#[test]
#[ignore = "needs the cross compilers and emulators that .ci/run installs"]
fn a_run_is_diagnosed_and_traced_on_every_platform() {
    for watch in [Watch::Debugger, Watch::Failures, Watch::Steps] {
        let mut options = Options::default();
        options.watch = watch;
        let translation = bear2c::translate("watched.bb", WATCHED.as_bytes(), &options);
        for platform in Platform::ALL {
            let (compiler, input) = (platform.compiler, "año\n2\n");
            let program = compiler.compile(translation.output().unwrap()).unwrap();
            let Some(mut command) = platform.command(&program) else {
                continue;
            };
            let (status, output, messages) = match translation.trace_page() {
                None => {
                    let outcome = platform.run(&program, input).unwrap();
                    (outcome.status, outcome.stdout, outcome.stderr)
                }
                Some(page) => {
                    let record = Record::of_run(&mut command, page, input).unwrap();
                    let entry = record.at_end().frames()[1].variables[0].value();
                    let expected = r#"{mark: 7, total: -2, name: "año", mean: 0.5}"#;
                    assert_eq!(entry.to_string(), expected, "{compiler}");
                    (record.status, text_of(&record.output[..]), record.messages)
                }
            };
            assert_eq!((status, &*output), (Some(70), "año\n"), "{compiler}");
            for part in ["wraps around to -2", "in at(n = 2), called from line 12"] {
                let is_due = watch >= Watch::Failures;
                assert_eq!(messages.contains(part), is_due, "{compiler}: {messages}");
            }
        }
    }
}

#[test]
#[ignore = "needs gcc's and clang's 32-bit libraries"]
fn the_x87_unit_is_left_unused_or_refused() {
    let source = "oso() => extinto { kodiak a, b; leer(a); leer(b);
        escribir(a == 0.1); escribir(b + 1.0 - b); }";
    let c = to_c("x87.bear", source);
    let compile = |program, flags| {
        let flags = format!("{flags} -m32 -march=i686 -idirafter /usr/include/x86_64-linux-gnu");
        let flags = flags.leak();
        Compiler { program, flags }.compile(&c)
    };
    let needed = "-msse2 -mfpmath=sse";
    assert!(compile("clang", "").unwrap_err().contains(needed));
    for (program, flags) in [
        ("gcc", ""),
        ("gcc", "-std=c99 -O2"),
        ("gcc", "-std=c99 -O2 -msse2"),
        ("clang", needed),
    ] {
        let outcome = compile(program, flags).unwrap().run("0.1 16777216");
        assert_eq!(outcome.stdout, "negro0.0", "{program} {flags}");
    }
}

#[test]
fn no_float_is_divided_by_a_constant_zero() {
    let path = "tests/programs/bb/run/division-by-constant-zero.bb";
    let c = to_c(path, fs::read(path).unwrap());
    let program = c.split("#include <stdio.h>").next().unwrap();
    let code = program.lines().flat_map(|line| line.split("/*").next());
    let divisors: Vec<_> = code.flat_map(|code| code.split(" / ").skip(1)).collect();
    assert!(divisors.len() >= 5, "{program}");
    assert!(
        divisors.iter().all(|rest| ["(float){", "(double){"]
            .iter()
            .any(|cast| rest.starts_with(cast))),
        "{program}"
    );
}

/// Proofs rest on the translator's value, so the C must not ask its own library for another.
#[test]
fn a_constant_power_is_the_same_with_every_library() {
    let source = "oso() => extinto { escribir(29.0 ** 5.0 > 2.0); }";
    assert!(!to_c("power.bear", source).contains("powf"));
    assert_eq!(run_source("power.bear", source, "").stdout, "negro");
    let from_a_length = "oso() => extinto { cueva [3] de polar v;
        v[a_kodiak(lon(v)) ** 0.5 > 1.0 ? 0 : 9] = 7; escribir(v[0]); }";
    let c = to_c("power.bear", from_a_length);
    assert!(c.contains("powf") && c.contains("bear_check_index"), "{c}");
}
