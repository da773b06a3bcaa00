//! A program with the inputs worth running it on, and what the interpreter expects of each.

use crate::interpret::{self, Run};
use crate::tree::Program;

/// Inputs tried for each setting of the switch.
const TRIES: usize = 3;

pub struct Case {
    pub seed: u64,
    pub program: Program,
    pub runs: Vec<Run>,
}

impl Case {
    /// Looks for an input that runs to the end with no trap, and for each trap one that springs it.
    pub fn new(seed: u64, program: Program) -> Case {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut runs: Vec<Run> = vec![];
        for trap in [0, 0].into_iter().chain(1..=program.traps) {
            let mut kept = None;
            for _ in 0..TRIES {
                kept = interpret::run(&program, trap, &mut rng).or(kept);
                if kept.as_ref().is_some_and(|run| run.faults == (trap > 0)) {
                    break;
                }
            }
            runs.extend(kept.filter(|run| runs.iter().all(|known| known.input != run.input)));
        }
        Case {
            seed,
            program,
            runs,
        }
    }
}
