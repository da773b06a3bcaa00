//! Takes the whole program through a few rounds, so that functions learn from one another.
//!
//! A round visits callers first, and each function starts from what its calls establish. What a
//! function returns, and what a cell can hold, are known only afterwards, and serve in the next
//! round. That repeats only the functions which have something to gain. Every round rests on facts
//! already proved, so stopping after any of them is sound.

use std::mem::take;

use super::Analyser;
use super::summary::Summary;
use super::value::Range;
use crate::analysis::calls::Calls;
use crate::analysis::cells::Cell;
use crate::ir::{FunctionId, Type};

const MAX_ROUNDS: u32 = 4;

/// The guesses at cells wait for this round, which is the first to know what predicates test.
const GUESSING_ROUND: u32 = 2;

/// A function that gives a `Bool` has a summary for each answer too.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Any,
    Yes,
    No,
}

/// What the last pass over a function saw that concerns the others.
pub enum Note {
    Call(FunctionId, Summary),
    Exit(Exit, Summary),
    Read(Cell),
    /// With whether the value may come from the cell's last, as a counter's does.
    Store(Cell, Range, bool),
    /// The cell was tested for being this number.
    Compared(Cell, i64),
    /// A check or a wrapping helper stays.
    Unproved,
}

/// The last analysis of one function.
#[derive(Default)]
pub struct Visit {
    pub entry: Summary,
    pub notes: Vec<Note>,
    /// It is part of a recursion with other functions, whose calls are not all seen first.
    pub is_mutual: bool,
    /// Its returns show something that its callers have not yet used.
    has_news: bool,
    /// It, or something that it calls, has an operation that is not proved safe.
    has_unproved: bool,
}

impl Analyser<'_> {
    /// `initial`: what each cell holds before any store. In a single round, a function that calls no
    /// other has nothing to tell the rest. Those are left to the caller, each with what it starts from.
    pub(super) fn rounds(
        &mut self,
        calls: &Calls,
        initial: &[Range],
    ) -> Vec<(FunctionId, Summary)> {
        let program = self.program;
        self.pass(None, &Summary::default(), &program.startup);
        let startup = take(&mut self.notes);
        let mut visits = Vec::from_iter(program.functions.iter().map(|_| Visit::default()));
        let mut narrowed = vec![false; initial.len()];
        let mut leaves = Vec::new();
        for round in 1..=MAX_ROUNDS {
            let mut entries = vec![None; visits.len()];
            entries[program.entry.index()] = Some(Summary::default());
            add_calls(&mut entries, &startup);
            for group in calls.groups.iter().rev() {
                for &id in group {
                    let is_mutual = group.len() > 1;
                    let entry = entries[id.index()].take().filter(|_| !is_mutual);
                    let mut entry = entry.unwrap_or_default();
                    entry.trim(|term| self.terms[term].any);
                    if !self.is_thorough && calls.callees(id).iter().all(|&callee| callee == id) {
                        leaves.push((id, entry));
                    } else if round == 1 || self.may_gain(id, &entry, &visits, &narrowed) {
                        visits[id.index()] = self.visit(id, entry, is_mutual);
                    } else {
                        visits[id.index()].has_news = false;
                    }
                    add_calls(&mut entries, &visits[id.index()].notes);
                }
            }
            if !self.is_thorough || self.patience == 0 {
                break;
            }
            for &id in calls.groups.iter().flatten() {
                let mut callees = calls.callees(id).iter();
                let below = callees.any(|callee| visits[callee.index()].has_unproved);
                visits[id.index()].has_unproved |= below;
            }
            let before = self.contents.clone();
            self.narrow_cells(initial, &startup, &visits);
            if round == GUESSING_ROUND {
                self.guess_cells(initial, &startup, &visits);
            }
            narrowed = Vec::from_iter(before.iter().zip(&self.contents).map(|(a, b)| a != b));
            let has_news = narrowed.contains(&true) || visits.iter().any(|visit| visit.has_news);
            if !has_news && round >= GUESSING_ROUND {
                break;
            }
        }
        leaves
    }

    fn may_gain(
        &self,
        id: FunctionId,
        entry: &Summary,
        visits: &[Visit],
        narrowed: &[bool],
    ) -> bool {
        let visit = &visits[id.index()];
        let mut has_use = visit.has_unproved || self.program[id].result != Type::Void;
        let mut has_news = *entry != visit.entry;
        for note in &visit.notes {
            match note {
                Note::Call(callee, _) => has_news |= visits[callee.index()].has_news,
                Note::Read(cell) => has_news |= narrowed[cell.index()],
                Note::Store(..) => has_use = true,
                _ => {}
            }
        }
        has_use && has_news
    }

    fn visit(&mut self, id: FunctionId, entry: Summary, is_mutual: bool) -> Visit {
        self.function(id, &entry, is_mutual);
        let (mut notes, mut exits) = (take(&mut self.notes), [None, None, None]);
        let has_unproved = notes.iter().any(|note| matches!(note, Note::Unproved));
        notes.retain(|note| {
            if let Note::Exit(exit, summary) = note {
                Summary::include(&mut exits[Exit::Any as usize], summary);
                if *exit != Exit::Any {
                    Summary::include(&mut exits[*exit as usize], summary);
                }
            }
            !matches!(note, Note::Exit(..) | Note::Unproved)
        });
        for exit in exits.iter_mut().flatten() {
            exit.trim(|term| self.expected(term));
        }
        let has_news = exits != self.exits[id.index()]
            && exits.iter().flatten().any(|exit| exit.adds_to(&entry));
        self.exits[id.index()] = exits;
        Visit {
            entry,
            notes,
            is_mutual,
            has_news,
            has_unproved,
        }
    }
}

fn add_calls(entries: &mut [Option<Summary>], notes: &[Note]) {
    for note in notes {
        if let Note::Call(callee, summary) = note {
            Summary::include(&mut entries[callee.index()], summary);
        }
    }
}
