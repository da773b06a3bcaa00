//! Value ranges: finds the checks and the wrapping operations that can never fire.
//!
//! The analyser runs through a function as the program would, with a [`Value`] in place of each
//! integer. A loop or a recursive function starts from a guess, which is weakened until it is seen
//! to hold. `rounds.rs` says how functions learn from one another.

mod arithmetic;
mod call;
mod contents;
mod counter;
mod expression;
mod findings;
mod function;
mod guess;
mod loops;
mod place;
mod rounds;
mod state;
mod statement;
mod summary;
mod term;
mod value;

pub use value::Range;

use rustc_hash::FxHashMap;

use super::calls::Calls;
use super::cells::{Cell, CellSet, Cells};
use super::effects::Footprints;
use super::references::References;
use crate::ir::{Constant, Expr, FunctionId, ItemKind, LoopId, Program, VariableId};
use crate::source::Source;
use crate::threads::side_by_side;
use findings::Findings;
use function::SelfCalls;
use guess::Guesses;
use loops::Jumps;
use rounds::Note;
use state::{Fact, State};
use summary::Summary;
use term::{Meaning, Shape, Terms};
use value::{Symbol, Value};

/// A program of more statements than this gets a single round, in which only variables are
/// followed. That takes a third of the time, which at that size begins to show.
const MAX_THOROUGH: usize = 20_000;

/// The passes of loops, of recursions and of rounds would multiply, were it not for these. Each
/// analyser has as much.
const PATIENCE: usize = 500_000;
const PATIENCE_PER_STATEMENT: usize = 50;

/// The verdict on one operation that may wrap or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Finding {
    /// Plain C does the same.
    pub is_safe: bool,
    /// What the verdict rests on: the index, the divisor or the checked value, or else the result.
    pub range: Range,
    /// For an index, the lengths that its array may have.
    pub length: Range,
    /// If the operation wraps, its result is negative or at least this.
    pub least_wrapped: i64,
}

impl Finding {
    fn new(is_safe: bool, range: Range) -> Self {
        Self {
            is_safe,
            range,
            length: Range::ANY,
            least_wrapped: 0,
        }
    }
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
    findings: Findings,
    countings: FxHashMap<LoopId, Counting>,
    endings: FxHashMap<LoopId, bool>,
    shallow: FxHashMap<FunctionId, u64>,
    cells: Cells,
    loop_cells: FxHashMap<LoopId, CellSet>,
}

impl Ranges {
    pub fn find(
        program: &Program,
        calls: &Calls,
        references: &References,
        footprints: &Footprints,
        source: &Source,
    ) -> Self {
        let takes_arguments = !program[program.entry].parameters.is_empty();
        let mut statements = 0;
        program.walk(&mut |_| statements += 1);
        let is_thorough = statements <= MAX_THOROUGH;
        let cells = match is_thorough {
            true => Cells::find(program, calls, references),
            false => Cells::default(),
        };
        let start = |terms, cells: Cells| Analyser {
            program,
            references,
            footprints,
            shortest: i64::from(!takes_arguments),
            is_thorough,
            patience: PATIENCE + PATIENCE_PER_STATEMENT * statements,
            terms,
            contents: vec![Range::ANY; cells.count()],
            cells,
            exits: vec![Default::default(); program.functions.len()],
            loop_cells: FxHashMap::default(),
            found: Ranges::default(),
            function: None,
            notes: Vec::new(),
            state: State::default(),
            versions: 0,
            passed_checks: Vec::new(),
            settled: 0,
            is_tested: false,
            flags: FxHashMap::default(),
            current: Range::ANY.into(),
            jumps: Vec::new(),
            guesses: Guesses::default(),
            self_calls: SelfCalls::default(),
        };
        let mut analyser = start(Terms::default(), cells);
        let initial = analyser.start_program();
        let leaves = analyser.rounds(calls, &initial);
        let terms = std::mem::take(&mut analyser.terms);
        let mut found = analyser.finish();
        if !leaves.is_empty() {
            let analyse = |leaves: &[(FunctionId, Summary)]| {
                let mut analyser = start(terms.clone(), Cells::default());
                for (id, entry) in leaves {
                    analyser.function(*id, entry, false);
                }
                analyser.finish()
            };
            let (first, second) = leaves.split_at(leaves.len() / 2);
            let (first, second) = side_by_side(source, || analyse(first), || analyse(second));
            found.absorb(first);
            found.absorb(second);
        }
        found
    }

    /// Takes in what was found of other functions.
    fn absorb(&mut self, other: Self) {
        self.findings.absorb(other.findings);
        self.countings.extend(other.countings);
        self.endings.extend(other.endings);
        self.shallow.extend(other.shallow);
        self.loop_cells.extend(other.loop_cells);
    }

    pub fn finding(&self, operation: &Expr) -> Option<Finding> {
        self.findings.get(operation).copied()
    }

    pub fn is_safe(&self, operation: &Expr) -> bool {
        self.findings
            .get(operation)
            .is_some_and(|found| found.is_safe)
    }

    pub fn counting(&self, repeat: LoopId) -> Counting {
        self.countings[&repeat]
    }

    /// Whether the loop may store into the cell that the place is in.
    pub fn writes_cell_of(&self, repeat: LoopId, place: &Expr) -> bool {
        let written = self.loop_cells.get(&repeat);
        written.is_none_or(|cells| cells & self.cells.under(place) != 0)
    }

    /// Whether the loop is proved to make a finite number of rounds.
    pub fn ends(&self, repeat: LoopId) -> bool {
        self.endings.get(&repeat) == Some(&true)
    }

    /// Whether the function's recursion would end soon even if C turned it into a loop.
    pub fn is_shallow(&self, id: FunctionId) -> bool {
        self.shallow.contains_key(&id)
    }

    /// The most calls of a recursive function that can be open at once.
    pub fn depth(&self, id: FunctionId) -> u64 {
        self.shallow.get(&id).copied().unwrap_or(u64::MAX)
    }
}

struct Analyser<'a> {
    program: &'a Program,
    references: &'a References,
    footprints: &'a Footprints<'a>,
    /// No array is shorter. Only the command's arguments can be empty.
    shortest: i64,
    /// The program is no larger than [`MAX_THOROUGH`].
    is_thorough: bool,
    /// How many more expressions may be evaluated before rounds, and guesses at recursions, stop.
    patience: usize,
    cells: Cells,
    terms: Terms,
    /// For each cell, the values that it can hold.
    contents: Vec<Range>,
    /// For each function, what holds at each kind of [`Exit`](rounds::Exit).
    exits: Vec<[Option<Summary>; 3]>,
    loop_cells: FxHashMap<LoopId, CellSet>,
    found: Ranges,
    /// `None` in the globals' initialisers.
    function: Option<FunctionId>,
    notes: Vec<Note>,
    state: State,
    versions: u32,
    /// What the checks and calls in the current expression establish. C may evaluate its operands
    /// in any order, so these count only from the next point at which it has finished them all.
    passed_checks: Vec<Fact>,
    /// How many of those have been applied.
    settled: usize,
    /// The current expression is part of a condition, an index or a loop's bound.
    is_tested: bool,
    /// For a `Bool` that keeps a condition's answer, the states where that held and where not.
    flags: FxHashMap<VariableId, [State; 2]>,
    /// The value of the place being updated.
    current: Value,
    /// For each loop around the current statement.
    jumps: Vec<Jumps>,
    guesses: Guesses,
    self_calls: SelfCalls,
}

impl Analyser<'_> {
    /// Gives each variable its term. Returns what each cell may hold before any store.
    fn start_program(&mut self) -> Vec<Range> {
        let ids = (0..).map(VariableId).zip(&self.program.variables);
        let meanings = ids.map(|(id, variable)| {
            let is_open = variable.ty.is_open_array();
            Meaning {
                shape: if is_open {
                    Shape::Length
                } else {
                    Shape::Variable
                },
                root: Some(id),
                locations: if is_open {
                    0
                } else {
                    self.footprints.of_variable(id)
                },
                cell: if is_open {
                    Cell::LOOSE
                } else {
                    self.cells.of_variable(id)
                },
                any: match variable.constant {
                    Some(Constant::Int(number)) => Range::only(number),
                    _ => self.any(&variable.ty),
                },
            }
        });
        let mut meanings: Vec<Meaning> = meanings.collect();
        let mut initial = vec![Range::only(0); self.cells.count()];
        initial[Cell::LOOSE.index()] = Range::ANY;
        for item in &self.program.items {
            if let ItemKind::Global(id, value) = &item.kind {
                let number = value
                    .as_ref()
                    .map_or(Some(0), |v| self.program.evaluate_integer(v));
                let (first, meaning) = (
                    number.map_or(Range::ANY, Range::only),
                    &mut meanings[id.index()],
                );
                let held = &mut initial[meaning.cell.index()];
                *held = held.hull(first);
                if !self.references.is_changed(*id) {
                    meaning.any = meaning.any.clamped(first);
                }
            }
        }
        self.terms = Terms::new(meanings);
        initial
    }

    fn finish(self) -> Ranges {
        Ranges {
            cells: self.cells,
            loop_cells: self.loop_cells,
            ..self.found
        }
    }

    fn record(&mut self, operation: &Expr, is_safe: bool, range: Range) {
        self.record_finding(operation, Finding::new(is_safe, range));
    }

    fn record_finding(&mut self, operation: &Expr, finding: Finding) {
        if !finding.is_safe && !matches!(self.notes.last(), Some(Note::Unproved)) {
            self.notes.push(Note::Unproved);
        }
        self.found.findings.insert(operation, finding);
    }

    fn next_version(&mut self) -> Symbol {
        self.versions += 1;
        Symbol::version(self.versions)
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
        for fact in &self.passed_checks[mark..] {
            self.state.learn(fact);
            self.settled += 1;
        }
        self.passed_checks.truncate(mark);
    }
}
