//! Grows a program piece by piece, interpreting it each time. Random code soon fails a check, so a
//! piece is kept only if the program still ends as wanted.

use super::watching::{Ending, Warnings};
use fastrand::Rng;

const STEPS: u32 = 1500;
const TRIES: usize = 20;

/// Why an interpreter did not reach the end.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Stop {
    Fault,
    TooLong,
}

/// What a program has done.
#[derive(Default)]
pub struct Run {
    pub input: String,
    pub output: String,
    pub stop: Option<Stop>,
    pub warnings: Warnings,
    pub ending: Ending,
    steps: u32,
}

impl Run {
    pub fn step(&mut self) -> Result<(), Stop> {
        self.steps += 1;
        (self.steps < STEPS).then_some(()).ok_or(Stop::TooLong)
    }
}

pub fn require(condition: bool) -> Result<(), Stop> {
    condition.then_some(()).ok_or(Stop::Fault)
}

/// A program in the making.
pub trait Grow: Clone {
    fn rng(&mut self) -> &mut Rng;

    fn run(&self) -> Run;

    /// Keeps the first try of `change` after which the program ends in `stop`, if there is one.
    fn grow(&mut self, stop: Option<Stop>, change: impl Fn(&mut Self)) {
        for _ in 0..TRIES {
            let mut changed = self.clone();
            *changed.rng() = self.rng().fork();
            change(&mut changed);
            if changed.run().stop == stop {
                *self = changed;
                return;
            }
        }
    }

    fn one_in(&mut self, n: u32) -> bool {
        self.rng().u32(..n) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.rng().choice(choices).unwrap().clone()
    }
}
