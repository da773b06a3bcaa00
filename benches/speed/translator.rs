//! Times the translator on generated programs, beside gcc's front end on the C that it writes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::large_program;
use crate::tools::{BEAR2C, Outcome, best_times, run, time};

const ROUNDS: u32 = 5;

pub fn measure(scratch: &Path) -> Outcome<()> {
    let generate = |lines: usize| -> Outcome<PathBuf> {
        let path = scratch.join(format!("lines{lines}.bear"));
        fs::write(&path, large_program::generate(lines))?;
        Ok(path)
    };
    let (medium, large) = (generate(10_000)?, generate(100_000)?);
    let small = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/sorting.bear");

    let c = scratch.join("large.c");
    let translate_large = || time(Command::new(BEAR2C).arg(&large).arg("-o").arg(&c));
    let parse_c = || time(Command::new("gcc").arg("-fsyntax-only").arg(&c));
    let medium_c = scratch.join("medium.c");
    let translate_medium = || time(Command::new(BEAR2C).arg(&medium).arg("-o").arg(&medium_c));
    let [ours, gcc, tenth] = best_times(ROUNDS, [&translate_large, &parse_c, &translate_medium])?;
    let [quick] = best_times(50, [&|| time(Command::new(BEAR2C).arg(&small))])?;

    let megabytes = |path: &Path| -> Outcome<f64> { Ok(fs::metadata(path)?.len() as f64 / 1e6) };
    println!("\nThe translator, best of {ROUNDS} (of 50 for the small program)\n");
    println!(
        "100,000 lines          {ours:.3} s, {:.1} MB of Bear to {:.1} MB of C",
        megabytes(&large)?,
        megabytes(&c)?
    );
    println!("gcc -fsyntax-only      {gcc:.3} s, ratio {:.2}", ours / gcc);
    println!(
        "10,000 lines           {tenth:.3} s, so ten times the lines cost {:.1} times the time",
        ours / tenth
    );
    match peak_megabytes(&large, &c) {
        Ok(peak) => println!("peak memory            {peak:.0} MB"),
        Err(error) => println!("peak memory            not measured (it needs GNU time): {error}"),
    }
    println!("examples/sorting.bear  {:.2} ms", quick * 1e3);
    Ok(())
}

fn peak_megabytes(source: &Path, c: &Path) -> Outcome<f64> {
    let output = run(Command::new("time")
        .args(["-f", "%M", BEAR2C])
        .arg(source)
        .arg("-o")
        .arg(c))?;
    let report = String::from_utf8(output.stderr)?;
    let kibibytes: f64 = report.lines().last().unwrap_or_default().parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
