//! Decides which variables are too large for the stack, and whether the stack can run out.

use super::calls::Calls;
use crate::ir::{FunctionId, Program, StmtKind, VariableId};

/// The bytes of records and arrays that one call may keep on the stack.
const FRAME_BUDGET: u64 = 64 << 10;
/// Less in a recursive function, so that 50,000 of its frames fit.
const RECURSIVE_FRAME_BUDGET: u64 = 512;
/// Static data must stay well under the 2 GiB that linkers can address.
const STATIC_BUDGET: u64 = 256 << 20;
/// What every system gives a program without being asked.
const SURE_STACK: u64 = 1 << 20;
const BYTES_PER_CALL: u64 = 64;

pub struct Stack {
    on_heap: Vec<bool>,
    /// For each function, what its variables leave of its budget.
    spare: Vec<u64>,
    /// For each function: a mutual recursion calls it, directly or not.
    under_recursion: Vec<bool>,
    /// What temporaries may keep on the stack before the entry runs.
    pub outermost_spare: u64,
}

impl Stack {
    pub fn plan(program: &Program, calls: &Calls, all_on_heap: bool) -> Self {
        let mut on_heap = vec![false; program.variables.len()];
        let mut place = |id: VariableId, spare: &mut u64| {
            if program[id].ty.is_aggregate() {
                let left = spare.checked_sub(program.layout(&program[id].ty).size);
                on_heap[id.index()] = left.is_none();
                *spare = left.unwrap_or(*spare);
            }
        };
        let allowed = |budget: u64| if all_on_heap { 0 } else { budget };
        let mut static_spare = allowed(STATIC_BUDGET);
        for id in (0..program.variables.len() as u32).map(VariableId) {
            if program[id].outlives_calls() {
                place(id, &mut static_spare);
            }
        }
        let functions = (0..program.functions.len() as u32).map(FunctionId);
        let spare = functions.map(|id| {
            let mut spare = allowed(match calls.is_recursive(id) {
                true => RECURSIVE_FRAME_BUDGET,
                false => FRAME_BUDGET,
            });
            program[id].body.walk(&mut |statement| {
                if let StmtKind::Declare(local, _) = statement.kind
                    && !program[local].outlives_calls()
                {
                    place(local, &mut spare);
                }
            });
            spare
        });
        let mut under_recursion = vec![false; program.functions.len()];
        for group in calls.groups.iter().rev() {
            let is_under = group.len() > 1 || under_recursion[group[0].index()];
            for callee in group.iter().flat_map(|&id| calls.callees(id)) {
                under_recursion[callee.index()] |= is_under;
            }
        }
        Self {
            spare: spare.collect(),
            under_recursion,
            outermost_spare: allowed(FRAME_BUDGET),
            on_heap,
        }
    }

    pub fn is_on_heap(&self, id: VariableId) -> bool {
        self.on_heap[id.index()]
    }

    /// The bytes of records and arrays that a function's temporaries may keep on the stack.
    pub fn spare(&self, id: FunctionId) -> u64 {
        self.spare[id.index()]
    }

    /// Whether a function's frame, which leaves `spare` of its budget, would be too large for a
    /// recursion that inlined it. C compilers see that danger only in a function that calls itself.
    pub fn must_stay_apart(&self, calls: &Calls, id: FunctionId, spare: u64) -> bool {
        let used = self.outermost_spare.saturating_sub(spare);
        self.under_recursion[id.index()] && !calls.is_recursive(id) && used > RECURSIVE_FRAME_BUDGET
    }

    /// Whether the program is recursive, or some chain of calls may need more stack than is
    /// sure. `frames` has the bytes of each function, and `outermost` those of C's `main`.
    pub fn may_run_out(&self, calls: &Calls, frames: &[u64], outermost: u64) -> bool {
        let mut deepest = vec![0; frames.len()];
        calls.groups.iter().flatten().any(|&id| {
            let below = calls.callees(id).iter().map(|id| deepest[id.index()]).max();
            deepest[id.index()] = BYTES_PER_CALL + frames[id.index()] + below.unwrap_or(0);
            calls.is_recursive(id) || outermost + deepest[id.index()] > SURE_STACK
        })
    }
}
