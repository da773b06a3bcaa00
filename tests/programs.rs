//! Translates, compiles and runs every program under tests/programs and examples.
//!
//! `NAME.in` is a program's input and `NAME.out` its exact output. Its folder says what else holds:
//!
//! - `run`: it exits with 0. So does an example, which also has no warnings.
//! - `warn`: the same, with warnings on exactly the lines that end in `WARNING`.
//! - `fault`: it exits with 70, and names the line that ends in `FAULT`.
//! - `error`: it is refused, with errors on exactly the lines that end in `ERROR`.
//!
//! `BEAR2C_PROGRAMS=bear/run/tour` keeps only the programs whose path holds that text.

mod support;

use bear2c::{Checks, Options, Severity, Translation};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};
use support::{Compiler, Outcome, Platform, compilers, in_parallel, rendered, sources_under};

const RUNTIME_ERROR: i32 = 70;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Example,
    Run,
    Warn,
    Fault,
    Error,
}

struct Program {
    path: PathBuf,
    kind: Kind,
    source: Vec<u8>,
}

type Verdict = Result<(), String>;
type Choice = fn(&mut Options);

#[test]
fn every_program_does_what_its_folder_says() {
    check_each(|program| {
        let translation = program.translate(|_| {});
        program.check_diagnostics(&translation)?;
        let Some(c) = translation.output() else {
            return Ok(());
        };
        for compiler in compilers() {
            let outcome = program.run(c, compiler)?;
            program
                .check_outcome(&outcome)
                .map_err(|why| format!("with `{compiler}`, {why}"))?;
        }
        Ok(())
    });
}

#[test]
fn every_form_of_the_c_gives_the_same_result() {
    const FORMS: [(&str, Choice); 3] = [
        ("--annotate", |options| options.annotate = true),
        ("--line-directives", |options| {
            options.line_directives = true
        }),
        ("--checks all", |options| options.checks = Checks::All),
    ];
    let compiler = Compiler {
        flags: "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror",
        ..Compiler::STRICT
    };
    check_each(|program| {
        let plain = program.translate(|_| {});
        let Some(plain) = plain.output() else {
            return Ok(());
        };
        let expected = program.run(plain, &compiler)?;
        for (flag, choose) in FORMS {
            let translation = program.translate(choose);
            let c = translation.output().ok_or(format!("{flag} refuses it"))?;
            if c != plain {
                let outcome = program
                    .run(c, &compiler)
                    .map_err(|why| format!("with {flag}, {why}"))?;
                same(&format!("with {flag}, the result"), &outcome, &expected)?;
            }
        }
        Ok(())
    });
}

/// So every program exercises the releases. Only a debug build has the switch.
#[test]
#[cfg(debug_assertions)]
fn nothing_leaks_or_dangles_with_every_aggregate_on_the_heap() {
    let sanitized = compilers()
        .iter()
        .find(|found| found.flags == Compiler::SANITIZED.flags);
    let compiler = sanitized.unwrap_or(&compilers()[0]);
    check_each(|program| {
        let plain = program.translate(|_| {});
        let on_heap = program.translate(|options| options.all_on_heap = true);
        match on_heap.output() {
            Some(c) if on_heap.output() != plain.output() => {
                program.check_outcome(&program.run(c, compiler)?)
            }
            _ => Ok(()),
        }
    });
}

#[test]
#[ignore = "needs the cross compilers and emulators that .ci/run installs"]
fn every_program_does_the_same_on_other_platforms() {
    check_each(|program| {
        let translation = program.translate(|_| {});
        let Some(c) = translation.output() else {
            return Ok(());
        };
        for platform in Platform::ALL {
            if let Some(outcome) = platform.run(&platform.compiler.compile(c)?, program.input()) {
                program
                    .check_outcome(&outcome)
                    .map_err(|why| format!("with `{}`, {why}", platform.compiler))?;
            }
        }
        Ok(())
    });
}

fn check_each(check: impl Fn(&Program) -> Verdict + Sync) {
    let filter = env::var("BEAR2C_PROGRAMS").unwrap_or_default();
    let mut paths = [sources_under("tests/programs"), sources_under("examples")].concat();
    paths.retain(|path| path.to_string_lossy().contains(&filter));
    assert!(!paths.is_empty(), "no program's path holds {filter:?}");
    let failure = |path: &PathBuf| {
        let why = check(&Program::read(path)).err()?;
        Some(format!("{}: {why}", path.display()))
    };
    let failures: Vec<_> = in_parallel(&paths, failure).into_iter().flatten().collect();
    let (failed, total) = (failures.len(), paths.len());
    assert!(
        failed == 0,
        "{}\n\n{failed} of {total} programs failed",
        failures.join("\n\n")
    );
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, found: &T, expected: &T) -> Verdict {
    if found == expected {
        return Ok(());
    }
    Err(format!(
        "{what} differs\n   found: {found:?}\nexpected: {expected:?}"
    ))
}

impl Program {
    fn read(path: &Path) -> Self {
        let kind = match path
            .parent()
            .and_then(Path::file_name)
            .and_then(|name| name.to_str())
        {
            _ if path.starts_with("examples") => Kind::Example,
            Some("run") => Kind::Run,
            Some("warn") => Kind::Warn,
            Some("fault") => Kind::Fault,
            Some("error") => Kind::Error,
            _ => panic!("{} is not in run, warn, fault or error", path.display()),
        };
        Self {
            path: path.to_owned(),
            kind,
            source: fs::read(path).unwrap(),
        }
    }

    fn translate(&self, choose: Choice) -> Translation {
        let mut options = Options::default();
        choose(&mut options);
        support::translate(&self.path.to_string_lossy(), &self.source, &options)
    }

    fn input(&self) -> Vec<u8> {
        fs::read(self.path.with_extension("in")).unwrap_or_default()
    }

    fn run(&self, c: &str, compiler: &Compiler) -> Result<Outcome, String> {
        Ok(compiler.compile(c)?.run(self.input()))
    }

    fn lines_marked(&self, mark: &str) -> BTreeSet<u32> {
        let (text, ending) = (String::from_utf8_lossy(&self.source), format!(" {mark}"));
        let marked = (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.ends_with(&ending));
        marked.map(|(number, _)| number).collect()
    }

    fn check_diagnostics(&self, translation: &Translation) -> Verdict {
        let compare = |severity: Severity, mark| {
            let found = translation
                .diagnostics()
                .iter()
                .filter(|d| d.severity() == severity);
            let lines = found.map(|diagnostic| diagnostic.start().line).collect();
            same(
                &format!("the set of lines with {severity}s"),
                &lines,
                &self.lines_marked(mark),
            )
            .map_err(|why| format!("{why}\n{}", rendered(translation)))
        };
        compare(Severity::Error, "ERROR")?;
        if matches!(self.kind, Kind::Warn | Kind::Example) {
            compare(Severity::Warning, "WARNING")?;
        }
        same(
            "being refused",
            &translation.output().is_none(),
            &(self.kind == Kind::Error),
        )
    }

    fn check_outcome(&self, outcome: &Outcome) -> Verdict {
        let status = if self.kind == Kind::Fault {
            RUNTIME_ERROR
        } else {
            0
        };
        let with_stderr = |why| format!("{why}\n{}", outcome.stderr);
        same("the status", &outcome.status, &Some(status)).map_err(with_stderr)?;
        let expected = fs::read_to_string(self.path.with_extension("out"));
        let expected =
            expected.map_err(|error| format!("its .out file cannot be read: {error}"))?;
        same("the output", &outcome.stdout, &expected)?;
        let named = outcome.stderr.lines().filter_map(faulty_line).collect();
        same("the faulty line", &named, &self.lines_marked("FAULT")).map_err(with_stderr)
    }
}

/// The LINE of `FILE:LINE:COL: runtime error: ...`.
fn faulty_line(message: &str) -> Option<u32> {
    let (place, _) = message.split_once(": runtime error")?;
    place.rsplit(':').nth(1)?.parse().ok()
}
