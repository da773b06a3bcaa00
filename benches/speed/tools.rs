//! Runs and times the commands that the benchmarks measure.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub const BEAR2C: &str = env!("CARGO_BIN_EXE_bear2c");

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Outcome<Output> {
    let output = command
        .output()
        .map_err(|error| format!("cannot start {command:?}: {error}"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed ({}): {errors}", output.status).into());
    }
    Ok(output)
}

/// The seconds that a command takes, from its start to its exit.
pub fn time(command: &mut Command) -> Outcome<f64> {
    let start = Instant::now();
    run(command)?;
    Ok(start.elapsed().as_secs_f64())
}

/// The best time of each contender. They take turns, so that a busy spell slows them all.
pub fn best_times<const N: usize>(
    rounds: u32,
    contenders: [&dyn Fn() -> Outcome<f64>; N],
) -> Outcome<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (best, contender) in best.iter_mut().zip(contenders) {
            *best = best.min(contender()?);
        }
    }
    Ok(best)
}

pub fn translate(source: &Path, checks: &str) -> Outcome<String> {
    let output = run(Command::new(BEAR2C).args(["--checks", checks]).arg(source))?;
    Ok(String::from_utf8(output.stdout)?)
}

/// The generated C up to `main`, after which comes the run-time support.
pub fn program_part(c: &str) -> Outcome<&str> {
    Ok(c.split_once("\nint main(")
        .ok_or("the generated C has no main")?
        .0)
}

/// The names and paths of the Bear programs in one of the project's folders, in order.
pub fn bear_programs(folder: &str) -> Outcome<Vec<(String, PathBuf)>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".bear") {
            programs.push((name.to_owned(), entry.path()));
        }
    }
    programs.sort();
    Ok(programs)
}
