//! The differential tests of Educativo and Bitiondo: builds each language's random programs, and
//! demands the output and the exit status that its interpreter gave.

#![allow(dead_code, reason = "each language uses its own part")]

pub mod expression;
pub mod growth;
pub mod scopes;

use crate::support::{self, Compiler, Executable};
use std::path::Path;
use std::process::Command;
use std::{env, fmt, fs};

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
    pub input: String,
    pub output: String,
    pub faults: bool,
}

#[derive(Clone, Copy)]
struct Build {
    compiler: Compiler,
    all_on_heap: bool,
}

impl fmt::Display for Build {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let heap = u8::from(self.all_on_heap);
        write!(out, "{ALL_ON_HEAP}={heap}, {}", self.compiler)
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
        let failed = support::in_parallel(&files, |seeds| {
            let is_second = seeds[0] / GROUP % 2 == 1;
            let optimised = clang.filter(|_| is_second).or(Some(OPTIMISED[0]));
            let builds = [(sanitized, is_second), (optimised, false)];
            let builds = builds.into_iter().filter_map(|(compiler, all_on_heap)| {
                compiler.map(|compiler| Build {
                    compiler,
                    all_on_heap,
                })
            });
            self.compare_file(seeds, builds)
        });
        let failed = failed.concat();
        assert!(failed.is_empty(), "these seeds failed: {failed:?}");
    }

    /// A generator whose programs all failed, or said little, would compare next to nothing.
    pub fn assert_varied(&self) {
        let cases: Vec<_> = (0..100).map(self.case).collect();
        let fail = cases.iter().filter(|case| case.faults).count();
        let talk = cases.iter().filter(|case| case.output.len() >= 40);
        let talk = talk.count();
        println!("of 100 programs, {fail} fail and {talk} write 40 bytes or more");
        assert!((15..=50).contains(&fail) && talk >= 80);
    }

    /// Reports each seed that fails, once, and gives those seeds.
    fn compare_file(&self, seeds: &[u64], builds: impl Iterator<Item = Build>) -> Vec<u64> {
        let mut cases: Vec<_> = seeds.iter().map(|&s| (s, (self.case)(s))).collect();
        let mut failed = vec![];
        for build in builds {
            let parts: String = cases.iter().map(|(_, case)| &*case.shared).collect();
            let source = (self.join)(&parts);
            let shared = (cases.len() > 1).then(|| {
                let c = self.translate(&source, build)?;
                build.compiler.compile(&(self.wire)(c))
            });
            let before = failed.len();
            let mut blame = |seed: u64, source: &str, input: &str, why: &str| {
                self.report(seed, source, input, &format!("{build}\n{why}"));
                failed.push(seed);
            };
            for (seed, case) in &cases {
                let input = format!("{}{}", case.choice, case.input);
                let among_others = match &shared {
                    Some(Ok(executable)) => match case.check(executable, &input) {
                        Ok(()) => continue,
                        Err(why) => Some(why),
                    },
                    _ => None,
                };
                // Alone, a program is easier to read, and shows who spoilt a file's build.
                match (self.check_alone(case, build), among_others) {
                    (Err(why), _) => blame(*seed, &case.alone, &case.input, &why),
                    (Ok(()), Some(why)) => blame(*seed, &source, &input, &why),
                    (Ok(()), None) => {}
                }
            }
            if let Some(Err(why)) = &shared
                && failed.len() == before
            {
                self.report(seeds[0], &source, "", &format!("{build}\n{why}"));
                return seeds.to_vec();
            }
            cases.retain(|(seed, _)| !failed.contains(seed));
        }
        failed
    }

    fn check_alone(&self, case: &Case, build: Build) -> Result<(), String> {
        let c = self.translate(&case.alone, build)?;
        case.check(&build.compiler.compile(&c)?, &case.input)
    }

    fn translate(&self, source: &str, build: Build) -> Result<String, String> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("program").with_extension(self.ending);
        fs::write(&path, source).unwrap();
        let other = env::var_os("DIFFERENTIAL_BEAR2C");
        let mut command = other.map_or_else(support::bear2c, Command::new);
        match build.all_on_heap {
            true => command.env(ALL_ON_HEAP, "1"),
            false => command.env_remove(ALL_ON_HEAP),
        };
        let outcome = support::run(command.arg(path).args(["--quiet", "-o", "-"]), "");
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

impl Case {
    fn check(&self, executable: &Executable, input: &str) -> Result<(), String> {
        // These programs end within milliseconds, so one that runs on has been miscompiled.
        let mut command = Command::new("sh");
        command.args(["-c", r#"ulimit -t 2; exec "$0""#]);
        // A run-time error frees nothing. At a normal end, a stale pointer must not hide a leak.
        let leaks = u8::from(!self.faults);
        command.env("ASAN_OPTIONS", format!("symbolize=0:detect_leaks={leaks}"));
        command.env("LSAN_OPTIONS", "use_stacks=0:use_registers=0");
        let found = support::run(command.arg(executable.path()), input);
        let status = Some(if self.faults { 70 } else { 0 });
        if found.status == status && found.stdout == self.output {
            return Ok(());
        }
        let pairs = self.output.lines().zip(found.stdout.lines());
        let same = pairs.take_while(|(a, b)| a == b).count();
        let [wanted, seen] = [&self.output, &found.stdout].map(|text| text.lines().nth(same));
        Err(format!(
            "after {same} lines, expected {wanted:?} and status {status:?}\n\
             but found {seen:?} and status {:?}\n{}",
            found.status, found.stderr
        ))
    }
}
