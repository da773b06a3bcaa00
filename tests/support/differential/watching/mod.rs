//! Diagnosed and traced builds, which must behave as plain ones and tell the truth about the run.

#![allow(dead_code, reason = "each language uses its own part")]

mod values;
mod warnings;

pub use values::{Ending, Known, Named};
pub use warnings::Warnings;

use crate::support::record::{Frame, Kind, Record, Variable};
use crate::support::{self, Compiler, Executable, Outcome};
use bear2c::{Options, Translation, Watch};
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex};
use values::Compared;

macro_rules! strict {
    ($program:literal, $flags:literal) => {
        Compiler {
            program: $program,
            flags: concat!(
                "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror ",
                $flags
            ),
        }
    };
}

/// Groups take two neighbours in turn. One is always tcc, which costs next to nothing.
const COMPILERS: [Compiler; 6] = [
    Compiler::TCC,
    strict!(
        "clang",
        "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all"
    ),
    Compiler::TCC,
    strict!("cc", "-O1"),
    Compiler::TCC,
    strict!("clang", "-O2 -fno-inline"),
];

#[derive(Clone, Copy)]
pub struct Watcher {
    watch: Watch,
    compiler: Compiler,
    all_on_heap: bool,
}

pub struct Watched {
    translation: Translation,
    executable: Executable,
}

/// One run, as an interpreter and a plain build saw it.
pub struct Expected<'a> {
    pub input: &'a str,
    pub output: &'a str,
    /// All that the plain build writes to standard error, if the run fails.
    pub error: Option<&'a str>,
    pub warnings: &'a Warnings,
    pub ending: &'a dyn Fn() -> Ending,
    /// The name of the function where the file starts.
    pub main: &'a str,
    pub entry: Entry,
}

/// Where a program is in a file that it may share.
#[derive(Clone)]
pub enum Entry {
    /// In a function that starts when this many calls are under way.
    Called(usize),
    /// On these lines of the main program.
    Lines(Range<usize>),
}

/// How much the watched builds have shown, so that a test can tell that it compared something.
#[derive(Default)]
pub struct Tally(Mutex<Counts>);

#[derive(Default)]
struct Counts {
    diagnosed: usize,
    traced: usize,
    stopped: usize,
    warnings: usize,
    compared: Compared,
}

impl fmt::Display for Watcher {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let heap = u8::from(self.all_on_heap);
        let flag = match self.watch {
            Watch::Steps => "--trace",
            _ => "--diagnose always",
        };
        write!(out, "BEAR2C_ALL_ON_HEAP={heap}, {flag}, {}", self.compiler)
    }
}

impl Watcher {
    /// A diagnosed build and a traced one, unless only plain builds are wanted.
    pub fn for_group(group: u64) -> Vec<Self> {
        if is_on("DIFFERENTIAL_PLAIN") {
            return Vec::new();
        }
        static WORKING: LazyLock<Vec<Compiler>> =
            LazyLock::new(|| COMPILERS.into_iter().filter(Compiler::works).collect());
        let group = group as usize;
        [(Watch::Failures, group), (Watch::Steps, group + 1)]
            .map(|(watch, turn)| Self {
                watch,
                compiler: match is_quick() {
                    true => Compiler::TCC,
                    false => WORKING[turn % WORKING.len()],
                },
                // Each compiler gets both settings in the end.
                all_on_heap: (group + group / WORKING.len()) % 2 == 1,
            })
            .into()
    }

    /// The command gives no C that is watched, so this goes through the library.
    pub fn build(
        &self,
        file: &str,
        source: &str,
        wire: fn(String) -> String,
    ) -> Result<Watched, String> {
        let mut options = Options::default();
        options.watch = self.watch;
        #[cfg(debug_assertions)]
        {
            options.all_on_heap = self.all_on_heap;
        }
        let translation = bear2c::translate(file, source.as_bytes(), &options);
        let c = translation
            .output()
            .ok_or_else(|| support::rendered(&translation))?;
        let executable = self.compiler.compile(&wire(c.to_owned()))?;
        Ok(Watched {
            translation,
            executable,
        })
    }
}

/// Whether tcc makes every build, which is quick but finds no warning and no undefined behaviour.
pub fn is_quick() -> bool {
    is_on("DIFFERENTIAL_QUICK")
}

fn is_on(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| value == "1")
}

/// The command that runs a generated program.
pub fn limited(executable: &Path, faults: bool) -> Command {
    // These programs end within milliseconds, so one that runs on has been miscompiled.
    let mut command = Command::new("sh");
    command
        .args(["-c", r#"ulimit -t 2; exec "$0""#])
        .arg(executable);
    // A run-time error frees nothing. At a normal end, a stale pointer must not hide a leak.
    let leaks = u8::from(!faults);
    command.env("ASAN_OPTIONS", format!("symbolize=0:detect_leaks={leaks}"));
    command.env("LSAN_OPTIONS", "use_stacks=0:use_registers=0");
    command
}

impl Watched {
    pub fn check(&self, expected: &Expected, tally: &Tally) -> Result<(), String> {
        let mut command = limited(&self.executable.path(), expected.error.is_some());
        let Some(page) = self.translation.trace_page() else {
            tally.count(|counts| counts.diagnosed += 1);
            return expected.compare(&support::run(&mut command, expected.input), tally);
        };
        let record = Record::of_run(&mut command, page, expected.input)?;
        let found = Outcome {
            status: record.status,
            stdout: support::text_of(&record.output[..]),
            stderr: record.messages.clone(),
        };
        tally.count(|counts| counts.traced += 1);
        if record.stopped_at.is_some() {
            tally.count(|counts| counts.stopped += 1);
            expected.warnings.compare(&found.stderr, true)?;
            return match found.status == Some(0) && expected.output.starts_with(&found.stdout) {
                true => Ok(()),
                false => Err(format!(
                    "the run was stopped, but had gone wrong: {found:?}"
                )),
            };
        }
        expected.compare(&found, tally)?;
        let Compared { variables, scalars } = expected.compare_values(&record)?;
        tally.count(|counts| {
            counts.compared.variables += variables;
            counts.compared.scalars += scalars;
        });
        Ok(())
    }
}

impl Expected<'_> {
    fn compare(&self, found: &Outcome, tally: &Tally) -> Result<(), String> {
        let status = Some(if self.error.is_some() { 70 } else { 0 });
        if found.status != status || found.stdout != self.output {
            return Err(format!(
                "expected status {status:?} after {:?}\n   found status {:?} after {:.2000}\n{}",
                self.output,
                found.status,
                format!("{:?}", found.stdout),
                found.stderr
            ));
        }
        let errors = [self.error.unwrap_or_default(), &found.stderr]
            .map(|text| text.lines().find(|line| line.contains(": runtime error: ")));
        if let [usual, given] = errors
            && usual != given
        {
            return Err(format!(
                "the plain build says {usual:?}\n   but this one says {given:?}"
            ));
        }
        let warnings = self.warnings.compare(&found.stderr, self.error.is_some())?;
        tally.count(|counts| counts.warnings += warnings);
        Ok(())
    }

    fn compare_values(&self, record: &Record) -> Result<Compared, String> {
        let state = record.after(self.last_step(record).ok_or("the trace has no last step")?);
        let (ending, mut compared) = ((self.ending)(), Compared::default());
        let mut frames = state
            .frames()
            .into_iter()
            .map(|Frame { variables, .. }| variables);
        let mut globals = frames.next().expect("the globals have a frame");
        let mut calls: Vec<Vec<Variable>> = frames.collect();
        match &self.entry {
            Entry::Called(depth) => drop(calls.drain(..calls.len().min(*depth))),
            Entry::Lines(lines) => calls[0].retain(|one| lines.contains(&one.line)),
        }
        // In Educativo, a variable of the top level that no function uses is the main program's.
        for global in &ending.globals {
            let is_it = |one: &Variable| one.name == global.name;
            if (!global.is_optional || matches!(self.entry, Entry::Lines(_)))
                && !globals.iter().any(is_it)
                && let Some(at) = calls.first().and_then(|main| main.iter().position(is_it))
            {
                globals.push(calls[0].remove(at));
            }
        }
        if calls.len() != ending.calls.len() {
            let (expected, found) = (ending.calls.len(), calls.len());
            return Err(format!(
                "{expected} calls are under way, but the trace has {found}"
            ));
        }
        let mut called = record.calls();
        called.retain(|name| *name != self.main);
        if called != ending.called {
            return Err(format!(
                "the calls are {:?}\n but the trace has {called:?}",
                ending.called
            ));
        }
        compared.globals(&ending.globals, &globals)?;
        for (expected, found) in ending.calls.iter().zip(&calls) {
            compared.locals(expected, found)?;
        }
        Ok(compared)
    }

    /// The step that fails, or the last in which the program's entry has its variables.
    fn last_step(&self, record: &Record) -> Option<usize> {
        let mut steps = record.steps.iter();
        match &self.entry {
            _ if self.error.is_some() => steps.rposition(|step| step.kind == Kind::Fail),
            Entry::Called(depth) => steps.rposition(|step| step.depth == depth + 1),
            Entry::Lines(lines) => {
                steps.rposition(|step| step.depth == 1 && lines.contains(&step.line))
            }
        }
    }
}

impl Tally {
    fn count(&self, change: impl FnOnce(&mut Counts)) {
        change(&mut self.0.lock().unwrap());
    }

    /// A few seeds may well have nothing to show, so they are only reported.
    pub fn assert_healthy(&self) {
        let Counts {
            diagnosed,
            traced,
            stopped,
            warnings,
            compared: Compared { variables, scalars },
        } = *self.0.lock().unwrap();
        println!(
            "{diagnosed} diagnosed and {traced} traced runs, of which {stopped} were stopped, gave \
             {warnings} warnings, and {variables} variables with {scalars} values that are not zero"
        );
        if traced >= 100 {
            assert!(stopped * 100 <= traced, "too many traces were stopped");
            assert!(
                variables >= traced && scalars * 2 >= traced,
                "too few values were compared"
            );
            assert!(warnings * 10 >= traced, "too few warnings were compared");
        }
    }
}
