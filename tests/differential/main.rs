//! Differential testing: random programs must print the same and end the same way when compiled
//! as when interpreted. docs/testing.md describes the method and the environment variables.

mod builds;
mod case;
mod generate;
mod interpret;
mod make;
mod print;
mod reduce;
#[path = "../support/mod.rs"]
mod support;
mod tree;
#[path = "../support/differential/watching/mod.rs"]
mod watching;

use builds::{Build, Builds, Failure, Fault, Pack};
use case::Case;
use std::ops::Range;
use std::path::Path;
use tree::{Dialect, Program};
use watching::Tally;

/// Seeds go in groups of this many. The last of each stands alone, and the rest share a file.
const GROUP: u64 = 50;

#[test]
fn bear_programs_behave_as_interpreted() {
    compare_batch(Dialect::Bear);
}

#[test]
fn bb_programs_behave_as_interpreted() {
    compare_batch(Dialect::Bb);
}

/// A generator whose programs all failed at once, or never did, would compare next to nothing.
#[test]
fn programs_both_finish_and_fail() {
    for dialect in [Dialect::Bear, Dialect::Bb] {
        let cases: Vec<_> = (0..200).map(|seed| case(dialect, seed)).collect();
        let with_run = |faults| {
            cases
                .iter()
                .filter(|case| case.runs.iter().any(|run| run.faults == faults))
                .count()
        };
        let (finish, fail) = (with_run(false), with_run(true));
        println!("{dialect:?}: of 200 programs, {finish} can finish and {fail} can fail");
        assert!(finish >= 150 && fail >= 100);
    }
}

fn setting(name: &str) -> Option<u64> {
    let value = std::env::var(name).ok()?;
    Some(
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")),
    )
}

fn stands_alone(seed: u64) -> bool {
    seed % GROUP == GROUP - 1
}

fn case(dialect: Dialect, seed: u64) -> Case {
    Case::new(seed, generate::program(dialect, seed, stands_alone(seed)))
}

/// The seeds of each source file.
fn files(seeds: Range<u64>) -> Vec<Vec<u64>> {
    let seeds: Vec<_> = seeds.collect();
    seeds
        .chunk_by(|&a, &b| !stands_alone(a) && !stands_alone(b))
        .map(Vec::from)
        .collect()
}

fn compare_batch(dialect: Dialect) {
    let first = setting("DIFFERENTIAL_SEED").unwrap_or(0);
    let count = setting("DIFFERENTIAL_COUNT").unwrap_or(3 * GROUP);
    let (builds, tally) = (Builds::available(), Tally::default());
    let results = support::in_parallel(&files(first..first + count), |seeds| {
        let cases: Vec<_> = seeds.iter().map(|&seed| case(dialect, seed)).collect();
        let endings: Vec<_> = cases
            .iter()
            .flat_map(|case| &case.runs)
            .map(|run| run.faults)
            .collect();
        let builds = builds.for_group(seeds[0] / GROUP);
        (endings, compare_file(&cases, &builds, &tally))
    });
    let (endings, failed_seeds): (Vec<_>, Vec<_>) = results.into_iter().unzip();
    let (endings, failed_seeds) = (endings.concat(), failed_seeds.concat());
    println!(
        "{count} programs, {} inputs, of which {} end in a run-time error",
        endings.len(),
        endings.iter().filter(|&&faults| faults).count(),
    );
    assert!(
        failed_seeds.is_empty(),
        "these seeds failed: {failed_seeds:?}"
    );
    tally.assert_healthy();
}

/// Reports each case that fails, once, and gives their seeds.
fn compare_file(cases: &[Case], builds: &[Build], tally: &Tally) -> Vec<u64> {
    let mut failed_seeds = vec![];
    let pack = Pack::new(cases);
    for build in builds {
        for failure in pack.check(build, tally) {
            let case = &cases[failure
                .position
                .unwrap_or_else(|| first_to_blame(cases, build))];
            if !failed_seeds.contains(&case.seed) {
                failed_seeds.push(case.seed);
                report(case, build, &failure);
            }
            if failure.fault == Fault::Refused {
                return failed_seeds;
            }
        }
    }
    failed_seeds
}

/// Finds by halving a case that keeps a file from building cleanly.
fn first_to_blame(cases: &[Case], build: &Build) -> usize {
    if cases.len() == 1 {
        return 0;
    }
    let (front, back) = cases.split_at(cases.len() / 2);
    match Pack::new(front).make(build) {
        Err(_) => first_to_blame(front, build),
        Ok(()) => front.len() + first_to_blame(back, build),
    }
}

/// Saves the program alone, with its input, and says what went wrong.
fn report(case: &Case, build: &Build, failure: &Failure) {
    let failure_of = |program: &Program| {
        let cases = [Case::new(case.seed, program.clone())];
        let failures = Pack::new(&cases).check(build, &Tally::default());
        failures
            .into_iter()
            .find(|found| found.fault == failure.fault)
    };
    let mut program = case.program.clone();
    // Cuts would soon make a refused program wrong in earnest.
    if setting("DIFFERENTIAL_REDUCE") == Some(1) && failure.fault != Fault::Refused {
        program = reduce::reduce(program, |smaller| failure_of(smaller).is_some());
    }
    let alone = failure_of(&program);
    let ending = builds::ending(program.dialect);
    // One seed can fail in both dialects, each with its own input.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential/{ending}"));
    let path = folder.join(format!("{}.{ending}", case.seed));
    let Failure {
        fault,
        input,
        details,
        ..
    } = alone.as_ref().unwrap_or(failure);
    std::fs::create_dir_all(&folder).expect("a folder for failures");
    std::fs::write(&path, print::source(&[&program])).expect("a file");
    std::fs::write(path.with_extension("in"), input).expect("a file");
    let note = if alone.is_some() {
        ""
    } else {
        " (only in a file with its neighbours)"
    };
    let details: Vec<_> = details.lines().take(12).collect();
    println!(
        "seed {}: {fault:?}{note} with {build}\nsaved as {}\n{}\n",
        case.seed,
        path.display(),
        details.join("\n")
    );
}
