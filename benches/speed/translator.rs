//! Times the translator on generated programs, beside gcc's front end on the C that it writes.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::large_program;
use crate::tools::{BEAR2C, Outcome, best_times, time};

const ROUNDS: u32 = 15;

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
    let translate_small =
        |locale| time(Command::new(BEAR2C).args(["--locale", locale]).arg(&small));
    let [quick, spanish] = best_times(50, [&|| translate_small("en"), &|| translate_small("es")])?;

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
    println!("peak memory            {}", peak_memory(&large)?);
    let (quick, spanish) = (quick * 1e3, spanish * 1e3);
    println!("examples/sorting.bear  {quick:.2} ms, and {spanish:.2} ms in Spanish");

    let dense = |instruction: &str, times: usize| -> Outcome<PathBuf> {
        let path = scratch.join(format!("dense{}x{times}.bear", instruction.len()));
        fs::write(&path, large_program::dense(instruction, times))?;
        Ok(path)
    };
    println!("\nClose to the largest source, best of 5\n");
    for (what, source) in [
        ("580,000 lines", generate(580_000)?),
        ("`x = x+1; ` throughout", dense("x = x+1; ", 100)?),
        ("`x=x+1;` throughout", dense("x=x+1;", 100)?),
        ("one function", dense("x = x + 1;\n", 1_525_000)?),
    ] {
        let translate = || time(Command::new(BEAR2C).arg(&source).arg("-o").arg(&c));
        let [seconds] = best_times(5, [&translate])?;
        let (size, peak) = (megabytes(&source)?, peak_memory(&source)?);
        println!("{what:22} {seconds:.2} s for {size:.1} MB of Bear, peak memory {peak}");
    }
    Ok(())
}

/// Asks Linux while the translator, with its work done, waits for room in the pipe for its C.
fn peak_memory(source: &Path) -> Outcome<String> {
    let mut command = Command::new(BEAR2C);
    let mut translator = command.arg(source).stdout(Stdio::piped()).spawn()?;
    let mut c = translator.stdout.take().ok_or("there is no pipe")?;
    c.read_exact(&mut [0])?;
    let status = fs::read_to_string(format!("/proc/{}/status", translator.id()));
    io::copy(&mut c, &mut io::sink())?;
    translator.wait()?;

    let status = status.unwrap_or_default();
    let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) else {
        return Ok("not measured on this system".to_owned());
    };
    let kibibytes: f64 = peak.trim_end_matches("kB").trim().parse()?;
    Ok(format!("{:.0} MB", kibibytes * 1024.0 / 1e6))
}
