//! Value ranges: finds the checks and the wrapping operations that can never fire.
//!
//! The analyser runs through a function as the program would, with a [`Value`] in place of each
//! integer. It visits callers first, so that a parameter has the range of its arguments. A loop
//! or a recursive function starts from a guess, which is weakened until it is seen to hold.

mod arithmetic;
mod expression;
mod function;
mod guess;
mod loops;
mod state;
mod statement;
mod value;

pub use value::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Calls;
use super::effects::Footprints;
use super::references::References;
use crate::ir::{CompareOp, Expr, FunctionId, ItemKind, LoopId, Program, VariableId};
use function::SelfCalls;
use guess::Guesses;
use loops::Jumps;
use state::State;
use value::{Symbol, Value};

/// The verdict on one operation that may wrap or fail.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    /// Plain C does the same.
    pub is_safe: bool,
    /// What the verdict rests on: the index, the divisor or the checked value, or else the result.
    pub range: Range,
    /// For an index, the lengths that its array may have.
    pub length: Range,
}

/// How a counting loop moves.
#[derive(Clone, Copy, Debug)]
pub struct Counting {
    pub step: Range,
    /// The step after the last round still fits the variable's type.
    pub stays_in_type: bool,
}

#[derive(Default)]
pub struct Ranges {
    /// By the address of the expression, which stays put while the program is borrowed.
    findings: FxHashMap<usize, Finding>,
    countings: FxHashMap<LoopId, Counting>,
    endings: FxHashMap<LoopId, bool>,
    shallow: FxHashSet<FunctionId>,
}

impl Ranges {
    pub fn find(
        program: &Program,
        calls: &Calls,
        references: &References,
        footprints: &Footprints,
    ) -> Self {
        let takes_arguments = !program[program.entry].parameters.is_empty();
        let mut analyser = Analyser {
            program,
            references,
            footprints,
            shortest: i64::from(!takes_arguments),
            known: vec![None; program.variables.len()],
            found: Ranges::default(),
            state: State::default(),
            versions: 0,
            passed_checks: Vec::new(),
            current: Range::ANY.into(),
            jumps: Vec::new(),
            guesses: Guesses::default(),
            self_calls: None,
        };
        for item in &program.items {
            if let ItemKind::Global(id, Some(value)) = &item.kind
                && !references.is_changed(*id)
            {
                analyser.known[id.index()] = program.evaluate_integer(value).map(Range::only);
            }
        }
        analyser.statements(&program.startup);
        for group in calls.groups.iter().rev() {
            for &id in group {
                analyser.function(id, group.len() == 1 && id != program.entry);
            }
        }
        analyser.found
    }

    pub fn finding(&self, operation: &Expr) -> Option<Finding> {
        self.findings.get(&address(operation)).copied()
    }

    pub fn is_safe(&self, operation: &Expr) -> bool {
        self.finding(operation).is_some_and(|found| found.is_safe)
    }

    pub fn counting(&self, repeat: LoopId) -> Counting {
        self.countings[&repeat]
    }

    /// Whether the loop is proved to make a finite number of rounds.
    pub fn ends(&self, repeat: LoopId) -> bool {
        self.endings.get(&repeat) == Some(&true)
    }

    /// Whether the function's recursion would end soon even if C turned it into a loop.
    pub fn is_shallow(&self, id: FunctionId) -> bool {
        self.shallow.contains(&id)
    }
}

fn address(expr: &Expr) -> usize {
    std::ptr::from_ref(expr).addr()
}

struct Analyser<'a> {
    program: &'a Program,
    references: &'a References,
    footprints: &'a Footprints<'a>,
    /// No array is shorter. Only the command's arguments can be empty.
    shortest: i64,
    /// For each global that never changes, its value; for each parameter, its arguments so far.
    known: Vec<Option<Range>>,
    found: Ranges,
    state: State,
    versions: u32,
    /// What the checks in the current expression establish. C may evaluate its operands in any
    /// order, so these count only from the next point at which it has finished them all.
    passed_checks: Vec<(CompareOp, Value, Value)>,
    /// The value of the place being updated.
    current: Value,
    /// For each loop around the current statement.
    jumps: Vec<Jumps>,
    guesses: Guesses,
    self_calls: Option<SelfCalls>,
}

impl Analyser<'_> {
    fn record(&mut self, operation: &Expr, is_safe: bool, range: Range) {
        self.record_index(operation, is_safe, range, Range::ANY);
    }

    fn record_index(&mut self, operation: &Expr, is_safe: bool, range: Range, length: Range) {
        let finding = Finding {
            is_safe,
            range,
            length,
        };
        self.found.findings.insert(address(operation), finding);
    }

    /// References are left out, since any store might change what they name.
    fn is_tracked(&self, id: VariableId) -> bool {
        let variable = &self.program[id];
        !variable.by_reference && variable.ty.limits().is_some()
    }

    fn next_version(&mut self) -> Symbol {
        self.versions += 1;
        Symbol::version(self.versions)
    }

    fn assign(&mut self, id: VariableId, value: Value) -> Value {
        let value = value.named(self.next_version());
        if self.is_tracked(id) {
            self.state.set(id, value);
        }
        value
    }

    fn join(&mut self, into: &mut State, other: State) {
        into.join(other, |ours, theirs| {
            let both = ours.join(theirs, self.shortest);
            both.named(both.symbol().unwrap_or_else(|| self.next_version()))
        });
    }

    /// Continues from the meeting of the current path and another.
    fn merge(&mut self, other: State) {
        let mut state = std::mem::take(&mut self.state);
        self.join(&mut state, other);
        self.state = state;
    }

    /// Applies the checks that have passed since `mark`.
    fn settle(&mut self, mark: usize) {
        for (op, left, right) in self.passed_checks.drain(mark..) {
            self.state.assume(op, &left, &right);
        }
    }
}
