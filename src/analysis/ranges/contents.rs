//! The values that each cell can hold: its first, and all that the program ever stores in it.
//!
//! That alone cannot bound a counter, whose next value comes from its last. So a counter's range is
//! guessed, and the functions that store it are tried under the guess. If none stores a value
//! outside it, there can be no first store that breaks it, and it holds.

use std::mem::{replace, take};

use super::Analyser;
use super::rounds::{Note, Visit};
use super::value::Range;
use crate::analysis::cells::Cell;
use crate::ir::FunctionId;

/// If guesses still break after this many trials, all are dropped.
const MAX_TRIALS: u32 = 3;

/// Where a count or a cursor is likely to stop.
const LIKELY_ENDS: Range = Range::new(-1, 1 << 28);

impl Analyser<'_> {
    pub(super) fn narrow_cells(&mut self, initial: &[Range], startup: &[Note], visits: &[Visit]) {
        let mut stored = initial.to_vec();
        for note in visits.iter().flat_map(|visit| &visit.notes).chain(startup) {
            if let Note::Store(cell, range, _) = note {
                stored[cell.index()] = stored[cell.index()].hull(*range);
            }
        }
        for (contents, stored) in self.contents.iter_mut().zip(stored) {
            *contents = contents.clamped(stored);
        }
    }

    pub(super) fn guess_cells(&mut self, initial: &[Range], startup: &[Note], visits: &[Visit]) {
        let guesses = guesses(&self.contents, initial, startup, visits);
        let proved = replace(&mut self.contents, guesses);
        // What a trial finds is not proved.
        let found = take(&mut self.found);
        if !(0..MAX_TRIALS).any(|_| self.trial(&proved, visits)) {
            self.contents = proved;
        }
        self.found = found;
    }

    /// Whether every guess holds. An end that breaks goes back to where it is `proved` to be.
    fn trial(&mut self, proved: &[Range], visits: &[Visit]) -> bool {
        let mut holds = true;
        for (id, visit) in (0..).map(FunctionId).zip(visits) {
            let is_guessed = |cell: &Cell| self.contents[cell.index()] != proved[cell.index()];
            let mut notes = visit.notes.iter();
            if !notes.any(|note| matches!(note, Note::Store(cell, ..) if is_guessed(cell))) {
                continue;
            }
            self.function(id, &visit.entry, visit.is_mutual);
            for note in &self.notes {
                if let Note::Store(cell, stored, _) = note {
                    let (guess, limits) = (&mut self.contents[cell.index()], proved[cell.index()]);
                    if stored.low < guess.low && guess.low != limits.low {
                        (guess.low, holds) = (limits.low, false);
                    }
                    if stored.high > guess.high && guess.high != limits.high {
                        (guess.high, holds) = (limits.high, false);
                    }
                }
            }
        }
        holds
    }
}

/// For each cell, a range within the one `proved` that takes in its first value and all that the
/// globals' initialisers store.
fn guesses(proved: &[Range], initial: &[Range], startup: &[Note], visits: &[Visit]) -> Vec<Range> {
    let mut guesses = initial.to_vec();
    let mut add = |cell: &Cell, range| guesses[cell.index()] = guesses[cell.index()].hull(range);
    for note in startup {
        if let Note::Store(cell, range, _) = note {
            add(cell, *range);
        }
    }
    for note in visits.iter().flat_map(|visit| &visit.notes) {
        match note {
            Note::Store(cell, range, true) if range.single().is_none() => {
                let ends = [range.low, range.high].into_iter();
                let likely = ends.filter(|&end| LIKELY_ENDS.contains(end));
                likely.for_each(|end| add(cell, Range::only(end)));
            }
            Note::Store(cell, range, _) => add(cell, *range),
            Note::Compared(cell, number) => add(cell, Range::only(*number)),
            _ => {}
        }
    }
    for (guess, &proved) in guesses.iter_mut().zip(proved) {
        *guess = guess.single().map_or(proved.clamped(*guess), |_| proved);
    }
    guesses
}
