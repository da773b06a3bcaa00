//! Translates programs with the real binary, compiles the C, runs it and compares.

use crate::case::Case;
use crate::interpret::Run;
use crate::print;
use crate::support::{self, Compiler};
use crate::tree::Dialect;
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs};
use tempfile::TempDir;

const STRICT: &str = "-std=c99 -pedantic -Wall -Wextra -Wconversion";
const ALL_ON_HEAP: &str = "BEAR2C_ALL_ON_HEAP";

#[derive(Clone, Copy)]
pub struct Build {
    checks: &'static str,
    compiler: Compiler,
    /// Has bear2c put every aggregate on the heap, so that small ones test the releases too.
    all_on_heap: bool,
}

const SANITIZED: Build = Build::new(
    "needed",
    "clang",
    "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all",
);

/// With the sanitized build, any two of compiler, level and `--checks` meet in all combinations.
const PLAIN: [Build; 3] = [
    Build::new("needed", "gcc", "-O2"),
    Build::new("all", "gcc", "-O0"),
    Build::new("all", "clang", "-O2"),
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
        if self.all_on_heap {
            write!(out, "{ALL_ON_HEAP}=1, ")?;
        }
        write!(out, "--checks {}, {}", self.checks, self.compiler)
    }
}

/// The builds that this machine can make.
pub struct Builds {
    sanitized: Option<Build>,
    plain: Vec<Build>,
}

impl Builds {
    pub fn available() -> Builds {
        let mut plain = PLAIN.to_vec();
        plain.retain(|build| build.compiler.works());
        if plain.is_empty() {
            plain.push(Build::new("needed", "cc", "-O2"));
        }
        Builds {
            sanitized: SANITIZED.compiler.works().then_some(SANITIZED),
            plain,
        }
    }

    /// The sanitized build, and the others in turn: all four would double the cost.
    pub fn for_group(&self, group: u64) -> Vec<Build> {
        let sanitized = self.sanitized.map(|build| Build {
            all_on_heap: group % 2 == 1,
            ..build
        });
        let plain = self.plain[group as usize % self.plain.len()];
        sanitized.into_iter().chain([plain]).collect()
    }
}

fn translator(build: &Build) -> Command {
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

impl Build {
    const fn new(checks: &'static str, program: &'static str, flags: &'static str) -> Build {
        Build {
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
    source: String,
}

impl Pack<'_> {
    pub fn new(cases: &[Case]) -> Pack<'_> {
        let programs: Vec<_> = cases.iter().map(|case| &case.program).collect();
        let folder = tempfile::tempdir().expect("a temporary folder");
        let source = format!("program.{}", ending(programs[0].dialect));
        fs::write(folder.path().join(&source), print::source(&programs)).expect("a file");
        Pack {
            cases,
            folder,
            source,
        }
    }

    /// Builds the file and tries all its runs. A warning is a failure, as under `-Werror`, but does
    /// not keep the programs from being run.
    pub fn check(&self, build: &Build) -> Vec<Failure> {
        let executable = self.folder.path().join("program");
        let mut failures = Vec::from_iter(self.make(build).err());
        if !executable.exists() {
            return failures;
        }
        for (position, case) in self.cases.iter().enumerate() {
            let choice = if self.cases.len() > 1 {
                format!("{position}\n")
            } else {
                String::new()
            };
            failures.extend(case.runs.iter().find_map(|run| {
                let details = compare(&executable, &choice, run).err()?;
                Some(Failure {
                    fault: Fault::Mismatch,
                    position: Some(position),
                    input: run.input.clone(),
                    details,
                })
            }));
        }
        fs::remove_file(executable).expect("the executable goes");
        failures
    }

    pub fn make(&self, build: &Build) -> Result<(), Failure> {
        let c_file = format!("{}-{}.c", build.checks, build.all_on_heap);
        if !self.folder.path().join(&c_file).exists() {
            let arguments = [
                &self.source,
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

fn compare(executable: &Path, choice: &str, run: &Run) -> Result<(), String> {
    // Generated programs end within milliseconds, so one that runs on has been miscompiled.
    let mut command = Command::new("sh");
    command
        .args(["-c", r#"ulimit -t 2; exec "$0""#])
        .arg(executable);
    // A run-time error frees nothing. At a normal end, a stale pointer must not hide a leak.
    command.env(
        "ASAN_OPTIONS",
        format!("symbolize=0:detect_leaks={}", u8::from(!run.faults)),
    );
    command.env("LSAN_OPTIONS", "use_stacks=0:use_registers=0");
    let found = support::run(&mut command, format!("{choice}{}", run.input));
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
