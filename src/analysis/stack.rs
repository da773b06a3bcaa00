//! Decides which variables are too large for the stack, and whether the stack can run out.

use super::Facts;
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
/// What a chain of calls may take between two checks of the stack: half of what they leave spare.
const UNCHECKED_CHAIN: u64 = SURE_STACK / 8;

/// About a dozen statements.
const SMALL_FRAME: u64 = 800;

/// The stack that one call of a function takes.
#[derive(Clone, Copy, Default)]
pub struct FrameSize {
    /// An estimate of the whole, with that of its calls to itself unless it is guarded.
    pub bytes: u64,
    /// What its records and arrays leave of their budget.
    pub spare_bytes: u64,
    /// It checks the stack before it calls itself.
    pub is_guarded: bool,
}

/// What the calls around a function ask of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Precaution {
    pub checks_stack: bool,
    /// It must not be inlined, or its caller's frame would be too large.
    pub stays_apart: bool,
    /// It is recursive, and so small that a C compiler may inline it into itself.
    pub may_unroll: bool,
}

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
}

/// The stack that the calls from each function down may take.
pub struct Chains {
    all: Vec<Chain>,
    deepest: u64,
    has_guard: bool,
}

#[derive(Clone, Copy, Default)]
struct Chain {
    longest: u64,
    /// The longest with no check in it.
    unchecked: u64,
    /// The records and arrays that inlining could gather in one frame.
    gathered: u64,
}

impl Chains {
    pub fn new(program: &Program) -> Self {
        Self {
            all: vec![Chain::default(); program.functions.len()],
            deepest: 0,
            has_guard: false,
        }
    }

    /// Whether a function so far is guarded, or may need more stack than is sure when C's `main`
    /// takes `outermost`. Until then, no precaution is needed.
    pub fn may_run_out(&self, outermost: u64) -> bool {
        self.has_guard || outermost + self.deepest > SURE_STACK
    }

    /// Takes in a function, after its callees.
    pub fn add(&mut self, facts: &Facts, id: FunctionId, frame: FrameSize) -> Precaution {
        let below = || {
            facts
                .calls
                .callees(id)
                .iter()
                .map(|id| self.all[id.index()])
        };
        let most = |part: fn(Chain) -> u64| below().map(part).max().unwrap_or(0);
        let longest = frame.bytes + most(|chain| chain.longest);
        let unchecked = frame.bytes + most(|chain| chain.unchecked);
        let gathered = facts
            .stack
            .outermost_spare
            .saturating_sub(frame.spare_bytes)
            + below().map(|chain| chain.gathered).sum::<u64>();

        let (chain, mut precaution) = (&mut self.all[id.index()], Precaution::default());
        (chain.longest, self.deepest) = (longest, self.deepest.max(longest));
        if frame.is_guarded {
            self.has_guard = true;
            precaution.may_unroll =
                frame.bytes <= SMALL_FRAME && frame.spare_bytes == RECURSIVE_FRAME_BUDGET;
            return precaution;
        }
        // C compilers see the danger only in a function that calls itself.
        let burdens_recursion =
            facts.stack.under_recursion[id.index()] && gathered > RECURSIVE_FRAME_BUDGET;
        precaution.checks_stack = unchecked > UNCHECKED_CHAIN;
        precaution.stays_apart = precaution.checks_stack || burdens_recursion;
        if !precaution.checks_stack {
            chain.unchecked = unchecked;
        }
        if !precaution.stays_apart {
            chain.gathered = gathered.min(RECURSIVE_FRAME_BUDGET);
        }
        precaution
    }
}
