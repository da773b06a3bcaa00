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
const BYTES_PER_STATEMENT: u64 = 16;

pub struct Stack {
    on_heap: Vec<bool>,
    /// The program is recursive, or has a very long chain of calls.
    pub may_run_out: bool,
}

impl Stack {
    pub fn plan(program: &Program, calls: &Calls) -> Self {
        let mut on_heap = vec![false; program.variables.len()];
        let mut place = |id: VariableId, used: &mut u64, budget: u64| {
            let size = program.layout(&program[id].ty).size;
            if program[id].ty.is_aggregate() {
                on_heap[id.index()] = *used + size > budget;
                *used += if on_heap[id.index()] { 0 } else { size };
            }
        };
        let mut static_bytes = 0;
        for id in (0..program.variables.len() as u32).map(VariableId) {
            if program[id].outlives_calls() {
                place(id, &mut static_bytes, STATIC_BUDGET);
            }
        }
        let mut deepest = vec![0; program.functions.len()];
        let mut may_run_out = false;
        for id in calls.groups.concat() {
            let (mut aggregates, mut frame) = (0, BYTES_PER_CALL);
            let budget = Self::frame_budget(calls, id);
            program[id].body.walk(&mut |statement| {
                frame += BYTES_PER_STATEMENT;
                if let StmtKind::Declare(local, _) = statement.kind
                    && !program[local].outlives_calls()
                {
                    place(local, &mut aggregates, budget);
                }
            });
            let below = calls.callees(id).iter().map(|id| deepest[id.index()]).max();
            deepest[id.index()] = frame + aggregates + below.unwrap_or(0);
            may_run_out |= calls.is_recursive(id) || deepest[id.index()] > SURE_STACK;
        }
        Self {
            on_heap,
            may_run_out,
        }
    }

    pub fn frame_budget(calls: &Calls, id: FunctionId) -> u64 {
        if calls.is_recursive(id) {
            RECURSIVE_FRAME_BUDGET
        } else {
            FRAME_BUDGET
        }
    }

    pub fn is_on_heap(&self, id: VariableId) -> bool {
        self.on_heap[id.index()]
    }
}
