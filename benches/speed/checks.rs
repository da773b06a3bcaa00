//! Counts the checks and wrapping helpers in the examples' C, and how many are proved away.

use crate::tools::{Outcome, bear_programs, program_part, translate};

const CHECKS: &[&str] = &[
    "index",
    "check_index",
    "check_indexes",
    "check_indexes_down",
    "div",
    "mod",
    "checked_pow",
    "within",
    "at_least",
    "to_polar",
    "to_malayo",
];
const WRAPPING: &[&str] = &["add", "sub", "mul", "neg"];

pub fn count(folder: &str) -> Outcome<()> {
    let (mut all, mut needed) = (String::new(), String::new());
    for (_, source) in bear_programs(folder)? {
        all += program_part(&translate(&source, "all")?)?;
        needed += program_part(&translate(&source, "needed")?)?;
    }
    println!("\nCalls of helpers in the C of {folder}/*.bear\n");
    println!("          --checks all  needed  proved away");
    let both = [CHECKS, WRAPPING].concat();
    for (title, helpers) in [
        ("checks", CHECKS),
        ("wrapping", WRAPPING),
        ("together", &both),
    ] {
        let (all, needed) = (calls(&all, helpers), calls(&needed, helpers));
        let share = 100.0 * (1.0 - needed as f64 / all as f64);
        println!("{title:<9} {all:>12} {needed:>7} {share:>11.0}%");
    }
    Ok(())
}

/// Only indented lines count: the others that name a helper are its prototypes.
fn calls(c: &str, helpers: &[&str]) -> usize {
    let lines = c.lines().filter(|line| line.starts_with(' '));
    lines
        .flat_map(|line| line.split("bear_").skip(1))
        .filter(|rest| {
            rest.split_once('(')
                .is_some_and(|(name, _)| helpers.contains(&name))
        })
        .count()
}
