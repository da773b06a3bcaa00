//! Races each program in `benches/programs`, with its checks on, against its baseline C.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tools::{Outcome, bear_programs, best_times, program_part, run, time, translate};

const ROUNDS: u32 = 21;

pub fn compare(scratch: &Path, wanted: impl Fn(&str) -> bool) -> Outcome<()> {
    let mut programs = bear_programs("benches/programs")?;
    programs.retain(|(name, _)| wanted(name));
    if programs.is_empty() {
        return Ok(());
    }
    println!(
        "\nPrograms at gcc -O2, best of {ROUNDS}; loops vectorised in bear2c's C / the baseline\n"
    );
    println!("program         bear2c  baseline   ratio     -O2     -O3");
    let mut ratios = Vec::new();
    for (name, source) in &programs {
        ratios.push(race(name, source, scratch)?);
    }
    let mean_logarithm = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!(
        "\ngeometric mean {:.3}, worst {worst:.3}",
        mean_logarithm.exp()
    );
    Ok(())
}

/// Prints one row of the table, and gives its ratio.
fn race(name: &str, source: &Path, scratch: &Path) -> Outcome<f64> {
    let c = translate(source, "needed")?;
    let generated = Contender {
        c: scratch.join(format!("{name}.c")),
        executable: scratch.join("generated"),
        own_lines: program_part(&c)?.lines().count(),
    };
    fs::write(&generated.c, &c)?;
    let baseline = Contender {
        c: source.with_extension("c"),
        executable: scratch.join("baseline"),
        own_lines: usize::MAX,
    };
    let build_both = |level| -> Outcome<String> {
        Ok(format!(
            "{} / {}",
            generated.build(level)?,
            baseline.build(level)?
        ))
    };
    // The last build is the one that is timed.
    let (at_o3, at_o2) = (build_both("-O3")?, build_both("-O2")?);

    let input = match name {
        "totals" => many_numbers(scratch)?,
        _ => source.with_extension("in"),
    };
    let [ours, theirs] = best_times(
        ROUNDS,
        [&|| generated.time(&input), &|| baseline.time(&input)],
    )?;
    if fs::read(generated.output())? != fs::read(baseline.output())? {
        return Err(format!("{name}.bear and {name}.c print different things").into());
    }
    let ratio = ours / theirs;
    println!("{name:<13} {ours:>6.3} s  {theirs:>6.3} s  {ratio:>6.3} {at_o2:>7} {at_o3:>7}");
    Ok(ratio)
}

struct Contender {
    c: PathBuf,
    executable: PathBuf,
    /// The lines that come before any run-time support.
    own_lines: usize,
}

impl Contender {
    /// Compiles it, and counts the loops of its own that gcc vectorised.
    fn build(&self, level: &str) -> Outcome<usize> {
        let mut gcc = Command::new("gcc");
        // Where the processor has fused multiply-add, it would change the baseline's results.
        gcc.args([level, "-ffp-contract=off", "-fopt-info-vec-optimized"]);
        gcc.args(
            std::env::var("BENCH_CFLAGS")
                .unwrap_or_default()
                .split_whitespace(),
        );
        let output = run(gcc.arg(&self.c).arg("-o").arg(&self.executable).arg("-lm"))?;
        let notes = String::from_utf8_lossy(&output.stderr);
        let file = format!("{}:", self.c.display());
        let lines: HashSet<usize> = notes
            .lines()
            .filter(|note| note.contains("loop vectorized"))
            .filter_map(|note| note.strip_prefix(&file)?.split(':').next()?.parse().ok())
            .filter(|line| *line <= self.own_lines)
            .collect();
        Ok(lines.len())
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
