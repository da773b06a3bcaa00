//! Translates programs with the real binary, compiles the C, runs it and compares.

use crate::case::Case;
use crate::interpret::Run;
use crate::print;
use crate::support::{self, Compiler, Outcome};
use crate::tree::Dialect;
use crate::watching::{Entry, Expected, Tally, Watched, Watcher, is_quick, limited};
use std::cell::RefCell;
use std::collections::HashMap;
use std::process::Command;
use std::{env, fmt, fs};
use tempfile::TempDir;

const STRICT: &str = "-std=c99 -pedantic -Wall -Wextra -Wconversion";
const ALL_ON_HEAP: &str = "BEAR2C_ALL_ON_HEAP";

#[derive(Clone, Copy)]
pub enum Build {
    Plain(Plain),
    Watched(Watcher),
}

#[derive(Clone, Copy)]
pub struct Plain {
    checks: &'static str,
    compiler: Compiler,
    /// Has bear2c put every aggregate on the heap, so that small ones test the releases too.
    all_on_heap: bool,
}

const SANITIZED: Plain = Plain::new(
    "needed",
    "clang",
    "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all",
);

/// With the sanitized build, any two of compiler, level and `--checks` meet in all combinations.
const PLAIN: [Plain; 3] = [
    Plain::new("needed", "gcc", "-O2"),
    Plain::new("all", "gcc", "-O0"),
    Plain::new("all", "clang", "-O2"),
];

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Fault {
    Refused,
    /// The C compiler gave a warning or an error.
    Complaint,
    Mismatch,
}

pub struct Failure {
    pub fault: Fault,
    /// The position of the case at fault, where that is known.
    pub position: Option<usize>,
    pub input: String,
    pub details: String,
}

impl fmt::Display for Build {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let plain = match self {
            Build::Plain(plain) => plain,
            Build::Watched(watcher) => return watcher.fmt(out),
        };
        if plain.all_on_heap {
            write!(out, "{ALL_ON_HEAP}=1, ")?;
        }
        write!(out, "--checks {}, {}", plain.checks, plain.compiler)
    }
}

/// The builds that this machine can make.
pub struct Builds {
    sanitized: Option<Plain>,
    plain: Vec<Plain>,
}

impl Builds {
    pub fn available() -> Builds {
        if is_quick() {
            return Builds {
                sanitized: None,
                plain: vec![Plain::new("needed", "tcc", "-w")],
            };
        }
        let mut plain = PLAIN.to_vec();
        plain.retain(|build| build.compiler.works());
        if plain.is_empty() {
            plain.push(Plain::new("needed", "cc", "-O2"));
        }
        Builds {
            sanitized: SANITIZED.compiler.works().then_some(SANITIZED),
            plain,
        }
    }

    /// The sanitized build, the others in turn, since all four would double the cost, and then the
    /// watched ones.
    pub fn for_group(&self, group: u64) -> Vec<Build> {
        let sanitized = self.sanitized.map(|build| Plain {
            all_on_heap: group % 2 == 1,
            ..build
        });
        let plain = self.plain[group as usize % self.plain.len()];
        let plain = sanitized.into_iter().chain([plain]).map(Build::Plain);
        plain
            .chain(Watcher::for_group(group).into_iter().map(Build::Watched))
            .collect()
    }
}

fn translator(build: &Plain) -> Command {
    let mut command = match env::var_os("DIFFERENTIAL_BEAR2C") {
        // It runs in another folder.
        Some(path) => Command::new(std::path::absolute(path).expect("a path to bear2c")),
        None => support::bear2c(),
    };
    match build.all_on_heap {
        true => command.env(ALL_ON_HEAP, "1"),
        false => command.env_remove(ALL_ON_HEAP),
    };
    command
}

pub fn ending(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Bear => "bear",
        Dialect::Bb => "bb",
    }
}

impl Plain {
    const fn new(checks: &'static str, program: &'static str, flags: &'static str) -> Plain {
        Plain {
            checks,
            compiler: Compiler { program, flags },
            all_on_heap: false,
        }
    }
}

/// Cases as one source file, in a folder where they can be built.
pub struct Pack<'a> {
    cases: &'a [Case],
    folder: TempDir,
    file: String,
    source: String,
    /// What the first plain build wrote to standard error, by its input.
    messages: RefCell<HashMap<String, String>>,
}

impl Pack<'_> {
    pub fn new(cases: &[Case]) -> Pack<'_> {
        let programs: Vec<_> = cases.iter().map(|case| &case.program).collect();
        let folder = tempfile::tempdir().expect("a temporary folder");
        let file = format!("program.{}", ending(programs[0].dialect));
        let source = print::source(&programs);
        fs::write(folder.path().join(&file), &source).expect("a file");
        Pack {
            cases,
            folder,
            file,
            source,
            messages: RefCell::default(),
        }
    }

    /// Builds the file and tries all its runs.
    pub fn check(&self, build: &Build, tally: &Tally) -> Vec<Failure> {
        match build {
            Build::Plain(plain) => self.check_plain(plain),
            Build::Watched(watcher) => self.check_watched(watcher, tally),
        }
    }

    /// A warning is a failure, as under `-Werror`, but does not keep the programs from being run.
    fn check_plain(&self, build: &Plain) -> Vec<Failure> {
        let executable = self.folder.path().join("program");
        let mut failures = Vec::from_iter(self.make_plain(build).err());
        if !executable.exists() {
            return failures;
        }
        failures.extend(self.try_runs(|_, input, run| {
            let found = support::run(&mut limited(&executable, run.faults), input);
            let mut messages = self.messages.borrow_mut();
            messages
                .entry(input.to_owned())
                .or_insert(found.stderr.clone());
            compare(&found, run)
        }));
        fs::remove_file(executable).expect("the executable goes");
        failures
    }

    fn check_watched(&self, watcher: &Watcher, tally: &Tally) -> Vec<Failure> {
        if self.messages.borrow().is_empty() {
            self.check_plain(&Plain::new("needed", "cc", "-O0"));
        }
        let watched = match self.make_watched(watcher) {
            Ok(watched) => watched,
            Err(failure) => return vec![failure],
        };
        let messages = self.messages.borrow();
        self.try_runs(|case, input, run| {
            let ending = || {
                let mut ending = run.variables.ending();
                // Alone, a program's entry is the file's.
                let entry = &*case.program.entry().name;
                ending
                    .called
                    .retain(|name| self.cases.len() > 1 || name != entry);
                ending
            };
            let expected = Expected {
                input,
                output: &support::text_of(&run.output[..]),
                error: run
                    .faults
                    .then(|| messages.get(input).map_or("", String::as_str)),
                warnings: &run.warnings,
                ending: &ending,
                main: print::main_name(case.program.dialect),
                entry: Entry::Called(usize::from(self.cases.len() > 1)),
            };
            watched.check(&expected, tally)
        })
    }

    /// Gives the first run of each case that fails, given the whole file's input.
    fn try_runs(&self, check: impl Fn(&Case, &str, &Run) -> Result<(), String>) -> Vec<Failure> {
        let failures = self
            .cases
            .iter()
            .enumerate()
            .filter_map(|(position, case)| {
                let choice = if self.cases.len() > 1 {
                    format!("{position}\n")
                } else {
                    String::new()
                };
                case.runs.iter().find_map(|run| {
                    let details = check(case, &format!("{choice}{}", run.input), run).err()?;
                    Some(Failure {
                        fault: Fault::Mismatch,
                        position: Some(position),
                        input: run.input.clone(),
                        details,
                    })
                })
            });
        failures.collect()
    }

    pub fn make(&self, build: &Build) -> Result<(), Failure> {
        match build {
            Build::Plain(plain) => self.make_plain(plain),
            Build::Watched(watcher) => self.make_watched(watcher).map(drop),
        }
    }

    fn make_watched(&self, watcher: &Watcher) -> Result<Watched, Failure> {
        let built = watcher.build(&self.file, &self.source, |c| c);
        built.map_err(|details| Failure {
            fault: Fault::Complaint,
            position: None,
            input: String::new(),
            details,
        })
    }

    fn make_plain(&self, build: &Plain) -> Result<(), Failure> {
        let c_file = format!("{}-{}.c", build.checks, build.all_on_heap);
        if !self.folder.path().join(&c_file).exists() {
            let arguments = [
                &self.file,
                "--quiet",
                "--checks",
                build.checks,
                "-o",
                &c_file,
            ];
            self.run_silently(translator(build).args(arguments), Fault::Refused)?;
        }
        let mut compile = Command::new(build.compiler.program);
        compile
            .args(STRICT.split(' '))
            .args(build.compiler.flags.split(' '));
        self.run_silently(
            compile.args([&c_file, "-o", "program", "-lm"]),
            Fault::Complaint,
        )
    }

    fn run_silently(&self, command: &mut Command, fault: Fault) -> Result<(), Failure> {
        let outcome = support::run(command.current_dir(&self.folder), "");
        if outcome.status == Some(0) && outcome.stderr.is_empty() {
            return Ok(());
        }
        Err(Failure {
            fault,
            position: None,
            input: String::new(),
            details: outcome.stderr,
        })
    }
}

fn compare(found: &Outcome, run: &Run) -> Result<(), String> {
    let status = Some(if run.faults { 70 } else { 0 });
    let output = support::text_of(&run.output[..]);
    if found.status == status && found.stdout == output {
        return Ok(());
    }
    let shown: String = found.stdout.chars().take(output.len() + 200).collect();
    Err(format!(
        "expected status {status:?} after {output:?}\n   found status {:?} after {shown:?}\n{}",
        found.status, found.stderr,
    ))
}
