//! Races each program in `benches/programs`, with its checks on, against its baseline C.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tools::{Outcome, bear_programs, best_times, run, time, translate};

const COMPILERS: [&str; 2] = ["gcc", "clang"];
/// Where a loop lands in memory can double its time. Each function starts this many bytes past a
/// cache line, in turn.
const PLACEMENTS: [u32; 4] = [0, 16, 32, 48];
const ROUNDS: u32 = 5;

pub fn compare(scratch: &Path, wanted: impl Fn(&str) -> bool) -> Outcome<()> {
    let mut programs = bear_programs("benches/programs")?;
    programs.retain(|(name, _)| wanted(name));
    if programs.is_empty() {
        return Ok(());
    }
    for compiler in COMPILERS {
        println!(
            "\nPrograms at {compiler} -O2: the mean over placements of the best of {ROUNDS}\n"
        );
        println!("program         bear2c  baseline   ratio");
        let mut ratios = Vec::new();
        for (name, source) in &programs {
            let [ours, theirs] = race(compiler, name, source, scratch)?;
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

/// The seconds that the program takes, and that its baseline does.
fn race(compiler: &str, name: &str, source: &Path, scratch: &Path) -> Outcome<[f64; 2]> {
    let generated = Contender {
        c: scratch.join(format!("{name}.c")),
        executable: scratch.join("generated"),
    };
    fs::write(&generated.c, translate(source, "needed")?)?;
    let baseline = Contender {
        c: source.with_extension("c"),
        executable: scratch.join("baseline"),
    };
    let input = match name {
        "totals" => many_numbers(scratch)?,
        _ => source.with_extension("in"),
    };
    let mut times = Vec::new();
    for placement in PLACEMENTS {
        generated.build(compiler, placement)?;
        baseline.build(compiler, placement)?;
        times.push(best_times(
            ROUNDS,
            [&|| generated.time(&input), &|| baseline.time(&input)],
        )?);
        if fs::read(generated.output())? != fs::read(baseline.output())? {
            return Err(format!("{name}.bear and {name}.c print different things").into());
        }
    }
    Ok([0, 1].map(|side| geometric_mean(&Vec::from_iter(times.iter().map(|both| both[side])))))
}

struct Contender {
    c: PathBuf,
    executable: PathBuf,
}

impl Contender {
    fn build(&self, compiler: &str, placement: u32) -> Outcome<()> {
        let mut command = Command::new(compiler);
        // Where the processor has fused multiply-add, it would change the baseline's results.
        command.args(["-O2", "-ffp-contract=off", "-falign-functions=64"]);
        command.arg(format!(
            "-fpatchable-function-entry={placement},{placement}"
        ));
        command.args(
            std::env::var("BENCH_CFLAGS")
                .unwrap_or_default()
                .split_whitespace(),
        );
        run(command
            .arg(&self.c)
            .arg("-o")
            .arg(&self.executable)
            .arg("-lm"))
        .map(drop)
    }

    fn output(&self) -> PathBuf {
        self.executable.with_extension("out")
    }

    fn time(&self, input: &Path) -> Outcome<f64> {
        let mut command = Command::new(&self.executable);
        time(
            command
                .stdin(File::open(input)?)
                .stdout(File::create(self.output())?),
        )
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
