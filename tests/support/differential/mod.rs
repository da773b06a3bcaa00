//! The differential tests of Educativo and Bitiondo: builds each language's random programs, and
//! demands the output and the exit status that its interpreter gave.

#![allow(dead_code, reason = "each language uses its own part")]

pub mod expression;
pub mod growth;
pub mod scopes;
pub mod watching;

use crate::support::{self, Compiler, Executable, Outcome};
use growth::{Run, Stop};
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs};
use watching::{Entry, Expected, Tally, Watched, Watcher, is_quick, limited};

/// Seeds go in groups of this many. The last of each stands alone, and the rest share a file.
pub const GROUP: u64 = 50;
const ALL_ON_HEAP: &str = "BEAR2C_ALL_ON_HEAP";
const SANITIZED: Compiler = Compiler {
    program: "clang",
    flags: "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all",
};
/// Groups take these in turn. Either would cost twice as much at a plain `-O2`.
const OPTIMISED: [Compiler; 2] = [
    Compiler {
        program: "cc",
        flags: "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -O1",
    },
    Compiler {
        program: "clang",
        flags: "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -O2 -fno-inline",
    },
];

pub struct Language {
    pub ending: &'static str,
    /// What a trace calls the main program.
    pub main: &'static str,
    pub case: fn(seed: u64) -> Case,
    /// Makes a program of the cases' `shared` parts.
    pub join: fn(parts: &str) -> String,
    /// Has the C of that program read which part to run, where the language cannot.
    pub wire: fn(c: String) -> String,
}

/// A program, and what the interpreter expects of it.
pub struct Case {
    pub alone: String,
    pub shared: String,
    /// Picks `shared` among its neighbours, when it comes before the input.
    pub choice: String,
    pub run: Run,
}

/// The source of one program, or of many.
struct File {
    source: String,
    is_shared: bool,
    /// What the first plain build wrote to standard error, by its input.
    messages: RefCell<HashMap<String, String>>,
}

#[derive(Clone, Copy)]
enum Build {
    Plain(Plain),
    Watched(Watcher),
}

enum Built {
    Plain(Executable),
    Watched(Box<Watched>),
}

#[derive(Clone, Copy)]
struct Plain {
    compiler: Compiler,
    all_on_heap: bool,
}

impl fmt::Display for Build {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Build::Plain(plain) => {
                let heap = u8::from(plain.all_on_heap);
                write!(out, "{ALL_ON_HEAP}={heap}, {}", plain.compiler)
            }
            Build::Watched(watcher) => watcher.fmt(out),
        }
    }
}

pub fn stands_alone(seed: u64) -> bool {
    seed % GROUP == GROUP - 1
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

impl Language {
    pub fn compare(&self) {
        let first = setting("DIFFERENTIAL_SEED", 0);
        let count = setting("DIFFERENTIAL_COUNT", 2 * GROUP);
        let seeds: Vec<_> = (first..first + count).collect();
        let files: Vec<_> = seeds
            .chunk_by(|&a, &b| !stands_alone(a) && !stands_alone(b))
            .collect();
        let [sanitized, clang] = [SANITIZED, OPTIMISED[1]].map(|c| c.works().then_some(c));
        let tally = Tally::default();
        let failed = support::in_parallel(&files, |seeds| {
            let is_second = seeds[0] / GROUP % 2 == 1;
            let optimised = clang.filter(|_| is_second).or(Some(OPTIMISED[0]));
            let builds = match is_quick() {
                true => [(Some(Compiler::TCC), false), (None, false)],
                false => [(sanitized, is_second), (optimised, false)],
            };
            let builds = builds.into_iter().filter_map(|(compiler, all_on_heap)| {
                compiler.map(|compiler| {
                    Build::Plain(Plain {
                        compiler,
                        all_on_heap,
                    })
                })
            });
            let watched = Watcher::for_group(seeds[0] / GROUP)
                .into_iter()
                .map(Build::Watched);
            self.compare_file(seeds, builds.chain(watched), &tally)
        });
        let failed = failed.concat();
        assert!(failed.is_empty(), "these seeds failed: {failed:?}");
        tally.assert_healthy();
    }

    /// A generator whose programs all failed, or said little, would compare next to nothing.
    pub fn assert_varied(&self) {
        let cases: Vec<_> = (0..100).map(self.case).collect();
        let fail = cases.iter().filter(|case| case.faults()).count();
        let talk = cases.iter().filter(|case| case.run.output.len() >= 40);
        let talk = talk.count();
        println!("of 100 programs, {fail} fail and {talk} write 40 bytes or more");
        assert!((15..=50).contains(&fail) && talk >= 80);
    }

    /// Reports each seed that fails, once, and gives those seeds. The plain builds come first.
    fn compare_file(
        &self,
        seeds: &[u64],
        builds: impl Iterator<Item = Build>,
        tally: &Tally,
    ) -> Vec<u64> {
        let cases: Vec<_> = seeds.iter().map(|&s| (s, (self.case)(s))).collect();
        let parts: String = cases.iter().map(|(_, case)| &*case.shared).collect();
        let shared = File::new((self.join)(&parts), true);
        let alone = Vec::from_iter(
            cases
                .iter()
                .map(|(_, case)| File::new(case.alone.clone(), false)),
        );
        let mut failed = vec![];
        for build in builds {
            let built = (cases.len() > 1).then(|| self.build(&shared, build));
            let before = failed.len();
            for ((seed, case), alone) in cases.iter().zip(&alone) {
                let among_others = match &built {
                    _ if failed.contains(seed) => continue,
                    Some(Ok(built)) => match self.check(case, &shared, built, tally) {
                        Ok(()) => continue,
                        Err(why) => Some(why),
                    },
                    _ => None,
                };
                // Alone, a program is easier to read, and shows who spoilt a file's build.
                let by_itself = self
                    .build(alone, build)
                    .and_then(|built| self.check(case, alone, &built, tally));
                let (file, why) = match (by_itself, among_others) {
                    (Err(why), _) => (alone, why),
                    (Ok(()), Some(why)) => (&shared, why),
                    (Ok(()), None) => continue,
                };
                self.report(
                    *seed,
                    &file.source,
                    &file.input(case),
                    &format!("{build}\n{why}"),
                );
                failed.push(*seed);
            }
            if let Some(Err(why)) = &built
                && failed.len() == before
            {
                self.report(seeds[0], &shared.source, "", &format!("{build}\n{why}"));
                return seeds.to_vec();
            }
        }
        failed
    }

    fn build(&self, file: &File, build: Build) -> Result<Built, String> {
        let wire = if file.is_shared { self.wire } else { |c| c };
        Ok(match build {
            Build::Plain(plain) => {
                let c = self.translate(&file.source, plain)?;
                Built::Plain(plain.compiler.compile(&wire(c))?)
            }
            Build::Watched(watcher) => Built::Watched(Box::new(watcher.build(
                &self.file_name(),
                &file.source,
                wire,
            )?)),
        })
    }

    fn check(&self, case: &Case, file: &File, built: &Built, tally: &Tally) -> Result<(), String> {
        let input = file.input(case);
        let watched = match built {
            Built::Watched(watched) => watched,
            Built::Plain(executable) => {
                let found = support::run(&mut limited(&executable.path(), case.faults()), &input);
                file.messages
                    .borrow_mut()
                    .entry(input)
                    .or_insert(found.stderr.clone());
                return case.compare(&found);
            }
        };
        if !file.messages.borrow().contains_key(&input) {
            let plain = Build::Plain(Plain {
                compiler: Compiler::PLAIN,
                all_on_heap: false,
            });
            self.check(case, file, &self.build(file, plain)?, tally)?;
        }
        let messages = file.messages.borrow();
        let expected = Expected {
            input: &input,
            output: &case.run.output,
            error: case.faults().then(|| &*messages[&input]),
            warnings: &case.run.warnings,
            ending: &|| case.run.ending.clone(),
            main: self.main,
            entry: match file.is_shared {
                true => Entry::Lines(file.lines_of(&case.shared)),
                false => Entry::Called(0),
            },
        };
        watched.check(&expected, tally)
    }

    fn file_name(&self) -> String {
        format!("program.{}", self.ending)
    }

    fn translate(&self, source: &str, build: Plain) -> Result<String, String> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(self.file_name()), source).unwrap();
        // It runs in that folder, so that every build's errors name the same file.
        let other =
            env::var_os("DIFFERENTIAL_BEAR2C").map(|path| std::path::absolute(path).unwrap());
        let mut command = other.map_or_else(support::bear2c, Command::new);
        match build.all_on_heap {
            true => command.env(ALL_ON_HEAP, "1"),
            false => command.env_remove(ALL_ON_HEAP),
        };
        command.current_dir(&folder).arg(self.file_name());
        let outcome = support::run(command.args(["--quiet", "-o", "-"]), "");
        match outcome.status {
            Some(0) => Ok(outcome.stdout),
            _ => Err(outcome.stderr),
        }
    }

    fn report(&self, seed: u64, source: &str, input: &str, why: &str) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential");
        let path = folder.join(format!("{seed}.{}", self.ending));
        fs::create_dir_all(&folder).unwrap();
        fs::write(&path, source).unwrap();
        fs::write(folder.join(format!("{seed}.{}.in", self.ending)), input).unwrap();
        let why: Vec<_> = why.lines().take(12).collect();
        let (path, why) = (path.display(), why.join("\n"));
        println!("seed {seed}, saved as {path}, fails with {why}\n");
    }
}

impl File {
    fn new(source: String, is_shared: bool) -> Self {
        Self {
            source,
            is_shared,
            messages: RefCell::default(),
        }
    }

    fn input(&self, case: &Case) -> String {
        let choice = if self.is_shared { &*case.choice } else { "" };
        format!("{choice}{}", case.run.input)
    }

    fn lines_of(&self, part: &str) -> Range<usize> {
        let before = self.source.split_once(part).expect("a part of the file").0;
        let first = before.lines().count() + 1;
        first..first + part.lines().count()
    }
}

impl Case {
    fn faults(&self) -> bool {
        self.run.stop == Some(Stop::Fault)
    }

    fn compare(&self, found: &Outcome) -> Result<(), String> {
        let status = Some(if self.faults() { 70 } else { 0 });
        if found.status == status && found.stdout == self.run.output {
            return Ok(());
        }
        let pairs = self.run.output.lines().zip(found.stdout.lines());
        let same = pairs.take_while(|(a, b)| a == b).count();
        let [wanted, seen] = [&self.run.output, &found.stdout].map(|text| text.lines().nth(same));
        Err(format!(
            "after {same} lines, expected {wanted:?} and status {status:?}\n\
             but found {seen:?} and status {:?}\n{}",
            found.status, found.stderr
        ))
    }
}
