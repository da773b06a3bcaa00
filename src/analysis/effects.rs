//! What evaluating something reads and changes, so that the emitter fixes the order of two
//! operands only when the order can be observed, and the range analysis knows what to forget.
//!
//! A set of variables is 64 bits. When a program has more variables that change than there are
//! bits, some share one, which can cost a temporary or a proof but never a wrong result.

use std::ops::{BitOr, BitOrAssign};

use rustc_hash::FxHashMap;

use super::calls::Calls;
use super::references::References;
use crate::ir::{
    Expr, ExprKind, FunctionId, LoopId, LoopKind, Program, Stmt, StmtKind, Type, VariableId,
};

pub type Locations = u64;

const GLOBAL_BITS: u32 = 30;
/// The texts that came from the input. Reading another frees those that no variable uses.
pub const INPUT_TEXTS: Locations = 1 << GLOBAL_BITS;
const GLOBALS: Locations = (INPUT_TEXTS << 1) - 1;
/// Whatever the current function's references name.
const REFERENCED: Locations = INPUT_TEXTS << 1;

/// A set of the ways in which something may never finish.
pub type Stops = u8;

pub const FAILS: Stops = 1;
pub const LOOPS_FOR_EVER: Stops = 2;
pub const RECURSES_FOR_EVER: Stops = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effects {
    pub reads: Locations,
    pub writes: Locations,
    /// It reads the input or writes the output.
    pub talks: bool,
    pub stops: Stops,
}

impl Effects {
    /// Whether it matters which of the two happens first. Of two stops of one kind, either may
    /// be shown.
    pub fn conflicts_with(self, other: Self) -> bool {
        let disturbs = |a: Self, b: Self| {
            a.writes & (b.reads | b.writes) != 0 || a.talks && (b.talks || b.stops != 0)
        };
        let stop_differently =
            self.stops != 0 && other.stops != 0 && (self.stops | other.stops).count_ones() > 1;
        disturbs(self, other) || disturbs(other, self) || stop_differently
    }

    /// Whether it may be evaluated twice, or not at all.
    pub fn is_pure(self) -> bool {
        self.writes == 0 && !self.talks && self.stops == 0
    }

    /// Those of reading the input or writing the output.
    pub fn talking(stops: Stops) -> Self {
        Self {
            talks: true,
            stops,
            ..Self::default()
        }
    }

    pub fn writing(writes: Locations) -> Self {
        Self {
            writes,
            ..Self::default()
        }
    }
}

impl BitOr for Effects {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            reads: self.reads | other.reads,
            writes: self.writes | other.writes,
            talks: self.talks | other.talks,
            stops: self.stops | other.stops,
        }
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// The locations of variables, and the effects of functions and loops.
pub struct Footprints<'p> {
    program: &'p Program,
    /// For each variable; empty for one that never changes.
    locations: Vec<Locations>,
    changes_argument: Vec<bool>,
    /// The globals that a reference may name.
    exposed: Locations,
    /// For each function, what it does apart from using its parameters.
    functions: Vec<Effects>,
    loop_writes: FxHashMap<LoopId, Locations>,
}

impl<'p> Footprints<'p> {
    pub fn find(program: &'p Program, calls: &Calls, references: &References) -> Self {
        let ids = (0..program.variables.len() as u32).map(VariableId);
        let mut found = Self {
            program,
            locations: vec![0; program.variables.len()],
            changes_argument: ids.clone().map(|id| references.is_changed(id)).collect(),
            exposed: 0,
            functions: vec![Effects::default(); program.functions.len()],
            loop_writes: FxHashMap::default(),
        };
        let globals = ids.filter(|&id| program[id].outlives_calls() && references.is_changed(id));
        let mut exposed = 0;
        for (id, bit) in globals.zip((0..GLOBAL_BITS).cycle()) {
            found.locations[id.index()] = 1 << bit;
            exposed |= Locations::from(references.is_exposed(id)) << bit;
        }
        for group in &calls.groups {
            let mut whole = Effects::default();
            for &id in group {
                found.place_locals(
                    &program[id].parameters,
                    &program[id].body.statements,
                    references,
                );
                whole |= found.of_statements(&program[id].body.statements);
            }
            whole.reads &= GLOBALS;
            whole.writes &= GLOBALS;
            for &id in group {
                found.functions[id.index()] = whole;
            }
            // The loops of a recursive function were seen before its own effects were known.
            for &id in group.iter().filter(|&&id| calls.is_recursive(id)) {
                found.of_statements(&program[id].body.statements);
            }
        }
        found.place_locals(&[], &program.startup, references);
        found.of_statements(&program.startup);
        // Only now, so that a function's effects leave out what its references name.
        found.exposed = exposed;
        found
    }

    pub fn of_variable(&self, id: VariableId) -> Locations {
        self.with_aliases(self.locations[id.index()])
    }

    pub fn of_place(&self, place: &Expr) -> Locations {
        let mut all = 0;
        place.for_each_root(&mut |id| all |= self.of_variable(id));
        all
    }

    pub fn written_in(&self, repeat: LoopId) -> Locations {
        self.with_aliases(self.loop_writes[&repeat])
    }

    /// The effects of a call itself, after its arguments have been evaluated.
    pub fn of_call(&self, call: &Expr) -> Effects {
        let mut effects = Effects::default();
        match &call.kind {
            ExprKind::Call(callee, arguments) => {
                effects = self.functions[callee.index()];
                for (&id, argument) in self.program[*callee].parameters.iter().zip(arguments) {
                    if self.program[id].by_reference {
                        effects |= self.borrowing(argument, self.changes_argument[id.index()]);
                    }
                }
            }
            ExprKind::Intrinsic(intrinsic, call) => {
                effects.talks = intrinsic.reads_or_writes;
                effects.stops = if intrinsic.may_fail { FAILS } else { 0 };
                if intrinsic.borrows_first {
                    effects |= self.borrowing(&call.arguments[0], intrinsic.changes_first);
                }
            }
            _ => {}
        }
        effects
    }

    /// What a function does apart from using its parameters.
    pub fn of_function(&self, id: FunctionId) -> Effects {
        self.functions[id.index()]
    }

    /// How a function may stop is known only after the range analysis, which needs the rest.
    pub fn set_stops(&mut self, id: FunctionId, stops: Stops) {
        self.functions[id.index()].stops = stops;
    }

    fn borrowing(&self, place: &Expr, changes: bool) -> Effects {
        let reads = self.of_place(place);
        Effects {
            reads,
            ..Effects::writing(if changes { reads } else { 0 })
        }
    }

    fn with_aliases(&self, locations: Locations) -> Locations {
        if locations & REFERENCED == 0 {
            return locations;
        }
        locations | self.exposed
    }

    fn place_locals(&mut self, parameters: &[VariableId], body: &[Stmt], references: &References) {
        let program = self.program;
        let mut bits = (REFERENCED.ilog2() + 1..Locations::BITS).cycle();
        let mut place = |this: &mut Self, id: VariableId| {
            if program[id].by_reference {
                this.locations[id.index()] = REFERENCED;
            } else if references.is_changed(id) && !program[id].outlives_calls() {
                this.locations[id.index()] = bits.next().map_or(0, |bit| 1 << bit);
            }
        };
        for &parameter in parameters {
            place(self, parameter);
        }
        let mut visit = |statement: &Stmt| match &statement.kind {
            StmtKind::Declare(local, _) => place(self, *local),
            StmtKind::Loop(repeat) => {
                if let LoopKind::Each(element, array) = &repeat.kind {
                    self.locations[element.index()] = self.of_place(array);
                }
            }
            _ => {}
        };
        body.iter().for_each(|statement| statement.walk(&mut visit));
    }

    /// Also records what each loop among them writes.
    fn of_statements(&mut self, statements: &[Stmt]) -> Effects {
        let mut all = Effects::default();
        for statement in statements {
            let mut effects = Effects {
                talks: matches!(statement.kind, StmtKind::Read(_) | StmtKind::Write(_)),
                ..Effects::default()
            };
            if matches!(&statement.kind, StmtKind::Read(place) if place.ty == Type::Text) {
                effects.writes = INPUT_TEXTS;
            }
            statement.for_each_target(|place| effects.writes |= self.of_place(place));
            statement.for_each_expression(|whole| {
                whole.walk(&mut |expr| match expr.kind {
                    ExprKind::Variable(id) => effects.reads |= self.of_variable(id),
                    ExprKind::Call(..) | ExprKind::Intrinsic(..) => effects |= self.of_call(expr),
                    _ => {}
                });
            });
            statement.for_each_block(|block| effects |= self.of_statements(&block.statements));
            if let StmtKind::Loop(repeat) = &statement.kind {
                self.loop_writes.insert(repeat.id, effects.writes);
            }
            all |= effects;
        }
        all
    }
}
