//! The finding on each operation, by the address of its expression, which stays put while the
//! program is borrowed. Neighbours in memory are close in the table too, so that a walk through a
//! long program does not miss the cache at every operation.

use rustc_hash::FxHashMap;

use super::Finding;
use crate::ir::Expr;

/// Memory is taken in pages, each with a slot for every expression that fits in it.
const SLOTS: usize = 64;
const NO_FINDING: u32 = u32::MAX;

#[derive(Default)]
pub struct Findings {
    /// For each page with a finding, its position in `slots`.
    pages: FxHashMap<usize, usize>,
    /// Positions in `different`.
    slots: Vec<[u32; SLOTS]>,
    /// Many operations share each.
    different: Vec<Finding>,
    positions: FxHashMap<Finding, u32>,
}

impl Findings {
    pub fn get(&self, operation: &Expr) -> Option<&Finding> {
        let (page, slot) = place(operation);
        let position = self.slots[*self.pages.get(&page)?][slot];
        (position != NO_FINDING).then(|| &self.different[position as usize])
    }

    pub fn insert(&mut self, operation: &Expr, finding: Finding) {
        let (page, slot) = place(operation);
        self.page(page)[slot] = self.position(finding);
    }

    pub fn absorb(&mut self, other: Self) {
        let positions = Vec::from_iter(other.different.iter().map(|&one| self.position(one)));
        for (page, at) in other.pages {
            for (slot, theirs) in self.page(page).iter_mut().zip(other.slots[at]) {
                *slot = positions.get(theirs as usize).copied().unwrap_or(*slot);
            }
        }
    }

    fn position(&mut self, finding: Finding) -> u32 {
        *self.positions.entry(finding).or_insert_with(|| {
            self.different.push(finding);
            self.different.len() as u32 - 1
        })
    }

    fn page(&mut self, page: usize) -> &mut [u32; SLOTS] {
        let at = *self.pages.entry(page).or_insert_with(|| {
            self.slots.push([NO_FINDING; SLOTS]);
            self.slots.len() - 1
        });
        &mut self.slots[at]
    }
}

/// No two expressions overlap, so no two have the same page and slot.
fn place(expr: &Expr) -> (usize, usize) {
    let number = std::ptr::from_ref(expr).addr() / size_of::<Expr>();
    (number / SLOTS, number % SLOTS)
}
