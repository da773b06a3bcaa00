//! Runs a command with given input and a deadline, and finds the optional tools.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

const DEADLINE: Duration = Duration::from_secs(120);
/// A program that prints for ever loses its pipe after this many bytes.
const MAX_OUTPUT: u64 = 256 << 20;

/// How a command ended and what it printed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// `None` when a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// The binary under test, free of the settings of whoever runs the tests.
pub fn bear2c() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bear2c"));
    for variable in [
        "BEAR2C_LOCALE",
        "CC",
        "CFLAGS",
        "NO_COLOR",
        "CLICOLOR",
        "CLICOLOR_FORCE",
    ] {
        command.env_remove(variable);
    }
    command
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let input = input.as_ref();
    command.stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let spawned = command.spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let (stdout, stderr) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
    thread::scope(|scope| {
        // A command is free to leave its input unread.
        scope.spawn(move || stdin.write_all(input).ok());
        let stdout = scope.spawn(|| text_of(stdout));
        let stderr = scope.spawn(|| text_of(stderr));
        let started = Instant::now();
        while child.try_wait().unwrap().is_none() && started.elapsed() < DEADLINE {
            thread::sleep((started.elapsed() / 8).min(Duration::from_millis(20)));
        }
        let finished = child.try_wait().unwrap().is_some();
        child.kill().unwrap();
        let status = child.wait().unwrap().code();
        assert!(finished, "no answer from {command:?} in {DEADLINE:?}");
        Outcome {
            status,
            stdout: stdout.join().unwrap(),
            stderr: stderr.join().unwrap(),
        }
    })
}

/// Bytes that are not UTF-8 become `\xNN`, so that different outputs stay different.
pub fn text_of(pipe: impl Read) -> String {
    let mut bytes = Vec::new();
    pipe.take(MAX_OUTPUT).read_to_end(&mut bytes).unwrap();
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// Whether an optional tool is installed.
pub fn has_tool(name: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    let found = env::split_paths(&path).any(|folder| folder.join(name).is_file());
    if !found {
        do_without(&format!("{name} is not installed"));
    }
    found
}

/// Notes a missing tool, which is a failure where `BEAR2C_REQUIRE_TOOLS=1`.
pub fn do_without(reason: &str) {
    let required = env::var_os("BEAR2C_REQUIRE_TOOLS").is_some_and(|value| value == "1");
    assert!(!required, "BEAR2C_REQUIRE_TOOLS is set, but {reason}");
    eprintln!("skipped: {reason}");
}
