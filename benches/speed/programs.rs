//! Races each program in `benches/programs`, with its checks on, against its baseline C; and its
//! diagnosed build against its plain one.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use bear2c::{Options, Watch};

use crate::tools::{Outcome, bear_programs, run, time, translate};

const COMPILERS: [&str; 2] = ["gcc", "clang"];
/// Where a loop lands in memory can double its time. Each function starts this many bytes past a
/// cache line, in turn.
const PLACEMENTS: [u32; 4] = [0, 16, 32, 48];
const ROUNDS: u32 = 9;

#[derive(Clone, Copy)]
pub enum Rivals {
    PlainAndBaseline,
    DiagnosedAndPlain,
}

impl Rivals {
    fn heading(self) -> &'static str {
        match self {
            Self::PlainAndBaseline => "program         bear2c  baseline   ratio",
            Self::DiagnosedAndPlain => "program      diagnosed     plain   ratio",
        }
    }

    /// As the command would build each.
    fn levels(self) -> [&'static str; 2] {
        match self {
            Self::PlainAndBaseline => ["-O2", "-O2"],
            Self::DiagnosedAndPlain => ["-O3", "-O2"],
        }
    }

    /// The C of each.
    fn of(self, source: &Path) -> Outcome<[String; 2]> {
        let plain = translate(source, "needed")?;
        if let Self::PlainAndBaseline = self {
            return Ok([plain, fs::read_to_string(source.with_extension("c"))?]);
        }
        // The command builds a diagnosed program, and does not show its C.
        let mut options = Options::default();
        options.watch = Watch::Failures;
        let diagnosed = bear2c::translate("program.bear", &fs::read(source)?, &options);
        Ok([diagnosed.output().ok_or("it has errors")?.to_owned(), plain])
    }
}

pub fn compare(scratch: &Path, rivals: Rivals, wanted: impl Fn(&str) -> bool) -> Outcome<()> {
    let mut programs = bear_programs("benches/programs")?;
    programs.retain(|(name, _)| wanted(name));
    if programs.is_empty() {
        return Ok(());
    }
    for compiler in COMPILERS {
        println!("\nPrograms with {compiler}: the mean over placements of the best of {ROUNDS}\n");
        println!("{}", rivals.heading());
        let mut races = Vec::new();
        for (name, source) in &programs {
            races.push(Race::prepare(compiler, rivals, name, source, scratch)?);
        }
        // A program's rounds lie far apart, so that no busy spell of the machine covers them all.
        for _ in 0..ROUNDS {
            races.iter_mut().try_for_each(Race::run)?;
        }
        let mut ratios = Vec::new();
        for race in &races {
            let (name, [ours, theirs]) = (&race.name, race.times());
            println!(
                "{name:<13} {ours:>6.3} s  {theirs:>6.3} s  {:>6.3}",
                ours / theirs
            );
            ratios.push(ours / theirs);
        }
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        println!(
            "\ngeometric mean {:.3}, worst {worst:.3}",
            geometric_mean(&ratios)
        );
    }
    Ok(())
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Two builds of a program, at each placement.
struct Race {
    name: String,
    input: PathBuf,
    pairs: Vec<[Contender; 2]>,
}

struct Contender {
    executable: PathBuf,
    best_seconds: f64,
}

impl Race {
    fn prepare(
        compiler: &str,
        rivals: Rivals,
        name: &str,
        source: &Path,
        scratch: &Path,
    ) -> Outcome<Self> {
        let files = [0, 1].map(|side| scratch.join(format!("{name}-{side}.c")));
        for (file, c) in files.iter().zip(rivals.of(source)?) {
            fs::write(file, c)?;
        }
        let mut pairs = Vec::new();
        for placement in PLACEMENTS {
            let build = |side: usize| {
                let executable = scratch.join(format!("{name}-{side}-{placement}"));
                let level = rivals.levels()[side];
                Contender::build([compiler, level], &files[side], placement, executable)
            };
            pairs.push([build(0)?, build(1)?]);
        }
        let input = match name {
            "totals" => many_numbers(scratch)?,
            _ => source.with_extension("in"),
        };
        let name = name.to_owned();
        Ok(Self { name, input, pairs })
    }

    fn run(&mut self) -> Outcome<()> {
        for [ours, rival] in &mut self.pairs {
            if ours.run(&self.input)? != rival.run(&self.input)? {
                return Err(
                    format!("the two builds of {} print different things", self.name).into(),
                );
            }
        }
        Ok(())
    }

    /// The seconds that each build takes.
    fn times(&self) -> [f64; 2] {
        let bests = |side: usize| self.pairs.iter().map(move |pair| pair[side].best_seconds);
        [0, 1].map(|side| geometric_mean(&Vec::from_iter(bests(side))))
    }
}

impl Contender {
    fn build(
        [compiler, level]: [&str; 2],
        c: &Path,
        placement: u32,
        executable: PathBuf,
    ) -> Outcome<Self> {
        let mut command = Command::new(compiler);
        // Where the processor has fused multiply-add, it would change the baseline's results.
        command.args([level, "-ffp-contract=off", "-falign-functions=64"]);
        command.arg(format!(
            "-fpatchable-function-entry={placement},{placement}"
        ));
        let extra = std::env::var("BENCH_CFLAGS").unwrap_or_default();
        command.args(extra.split_whitespace());
        run(command.arg(c).arg("-o").arg(&executable).arg("-lm"))?;
        Ok(Self {
            executable,
            best_seconds: f64::INFINITY,
        })
    }

    /// Gives what it printed.
    fn run(&mut self, input: &Path) -> Outcome<Vec<u8>> {
        let output = self.executable.with_file_name("output");
        let mut command = Command::new(&self.executable);
        command
            .stdin(File::open(input)?)
            .stdout(File::create(&output)?);
        self.best_seconds = self.best_seconds.min(time(&mut command)?);
        Ok(fs::read(output)?)
    }
}

/// An input that is too large to keep: a count, and then that many numbers.
fn many_numbers(scratch: &Path) -> Outcome<PathBuf> {
    const COUNT: usize = 1_000_000;
    let mut random = fastrand::Rng::with_seed(1);
    let numbers: String = (0..COUNT)
        .map(|_| format!("{}\n", random.i32(-1_000_000..=1_000_000)))
        .collect();
    let path = scratch.join("numbers.in");
    fs::write(&path, format!("{COUNT}\n{numbers}"))?;
    Ok(path)
}
