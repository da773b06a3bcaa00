//! How each kind of statement changes what is known.

use std::mem::{replace, take};

use super::guess::{Guesses, MAX_PASSES};
use super::state::State;
use super::value::{Range, Value};
use super::{Analyser, Counting};
use crate::ir::{
    CompareOp, Count, Expr, ExprKind, Loop, LoopId, LoopKind, Stmt, StmtKind, VariableId,
};

/// The states at the jumps that name one loop.
pub struct Jumps {
    target: LoopId,
    breaks: State,
    continues: State,
}

/// A variable that a loop may change, with its value on the way in and at the top.
type Carried = (VariableId, Value, Value);

impl Analyser<'_> {
    pub(super) fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            // Code after a jump is analysed as if it ran, knowing nothing.
            self.state.is_dead = false;
            self.statement(statement);
        }
        for statement in statements {
            if let StmtKind::Declare(id, _) = statement.kind {
                self.state.forget(id);
            }
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        if let Some(calls) = &mut self.self_calls {
            calls.start_statement();
        }
        match &statement.kind {
            StmtKind::Declare(id, value) => {
                let value = value.as_ref().map(|value| self.value(value));
                self.settle(0);
                if !self.program[*id].outlives_calls() {
                    self.assign(*id, value.unwrap_or(Range::only(0).into()));
                }
            }
            StmtKind::Assign(pairs) => {
                pairs.iter().for_each(|(place, _)| self.find(place));
                let values: Vec<Value> = pairs.iter().map(|(_, value)| self.value(value)).collect();
                self.settle(0);
                for ((place, _), value) in pairs.iter().zip(values) {
                    self.store(place, value);
                }
            }
            StmtKind::Update(place, value) | StmtKind::Fill(place, value) => {
                self.current = self.value(place);
                let value = self.value(value);
                self.settle(0);
                self.store(place, value);
            }
            StmtKind::Read(place) => {
                self.find(place);
                self.settle(0);
                self.store(place, self.any(&place.ty).into());
            }
            StmtKind::Evaluate(_) | StmtKind::Write(_) | StmtKind::Return(_) => {
                statement.for_each_expression(|expr| _ = self.value(expr));
                self.settle(0);
                if matches!(statement.kind, StmtKind::Return(_)) {
                    self.state = State::dead();
                }
            }
            StmtKind::If(arms, otherwise) => {
                let mut after = State::dead();
                for arm in arms {
                    let fails = self.branch(&arm.condition);
                    self.statements(&arm.body.statements);
                    let end = replace(&mut self.state, fails);
                    self.join(&mut after, end);
                }
                if let Some(block) = otherwise {
                    self.statements(&block.statements);
                }
                self.merge(after);
            }
            StmtKind::Loop(repeat) if self.jumps.is_empty() => self.nest(repeat),
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Break(target) => self.jump(*target, |jumps| &mut jumps.breaks),
            StmtKind::Continue(target) => self.jump(*target, |jumps| &mut jumps.continues),
            StmtKind::Block(block) => self.statements(&block.statements),
        }
    }

    fn find(&mut self, place: &Expr) {
        if !matches!(place.kind, ExprKind::Variable(_)) {
            self.value(place);
        }
    }

    fn store(&mut self, place: &Expr, value: Value) {
        match place.kind {
            ExprKind::Variable(id) if self.is_tracked(id) => _ = self.assign(id, value),
            _ if place
                .root()
                .is_some_and(|id| !self.program[id].by_reference) => {}
            _ => self.forget(self.footprints.of_place(place)),
        }
    }

    fn jump(&mut self, target: LoopId, kind: fn(&mut Jumps) -> &mut State) {
        let mut here = replace(&mut self.state, State::dead());
        if let Some(at) = self.jumps.iter().rposition(|jumps| jumps.target == target) {
            let earlier = take(kind(&mut self.jumps[at]));
            self.join(&mut here, earlier);
            *kind(&mut self.jumps[at]) = here;
        }
    }

    /// Runs an outermost loop until a pass breaks no guess. That pass's findings stand.
    fn nest(&mut self, repeat: &Loop) {
        let entry = self.state.clone();
        self.guesses = Guesses::default();
        for pass in 1..=MAX_PASSES {
            self.guesses.given_up = pass == MAX_PASSES;
            self.repeat(repeat);
            let may_improve = take(&mut self.guesses.improved) && pass + 2 < MAX_PASSES;
            if !take(&mut self.guesses.broken) && !may_improve {
                break;
            }
            self.state = entry.clone();
        }
    }

    fn repeat(&mut self, repeat: &Loop) {
        let carried;
        let mut finished;
        let breaks;
        match &repeat.kind {
            LoopKind::While(condition) => {
                carried = self.enter(repeat);
                finished = self.branch(condition);
                breaks = self.round(repeat);
            }
            LoopKind::DoWhile(condition) => {
                carried = self.enter(repeat);
                breaks = self.round(repeat);
                finished = self.branch(condition);
            }
            LoopKind::Each(_, array) => {
                self.value(array);
                self.settle(0);
                carried = self.enter(repeat);
                finished = self.state.clone();
                breaks = self.round(repeat);
            }
            LoopKind::Count(count) => {
                let first = self.value(&count.first);
                let step = count.step.as_ref().map(|step| self.value(step).range);
                let (step, end) = (step.unwrap_or(Range::only(1)), self.value(&count.end));
                self.settle(0);
                carried = self.enter(repeat);
                finished = self.state.clone();
                let counter = self.start_counter(count, &first, step, &end);
                breaks = self.round(repeat);
                self.record_counting(repeat.id, count, counter, step);
            }
            LoopKind::Stepped {
                variable,
                first,
                condition,
                next,
            } => {
                let first = self.value(first);
                self.settle(0);
                self.assign(*variable, first);
                carried = self.enter(repeat);
                finished = self.branch(condition);
                breaks = self.round(repeat);
                let next = self.value(next);
                self.settle(0);
                self.assign(*variable, next);
            }
        }
        self.verify(repeat.id, &carried);
        self.join(&mut finished, breaks);
        self.state = finished;
        if let Some(variable) = repeat.kind.variable() {
            self.state.forget(variable);
        }
    }

    /// Runs the body up to where it comes round again. Returns the state at its breaks.
    fn round(&mut self, repeat: &Loop) -> State {
        self.jumps.push(Jumps {
            target: repeat.id,
            breaks: State::dead(),
            continues: State::dead(),
        });
        self.statements(&repeat.body.statements);
        self.jumps.pop().map_or_else(State::dead, |jumps| {
            self.merge(jumps.continues);
            jumps.breaks
        })
    }

    /// Replaces what is known of each variable that the loop changes with the guess for it.
    fn enter(&mut self, repeat: &Loop) -> Vec<Carried> {
        let written = self.footprints.written_in(repeat.id);
        let changes = |&id: &VariableId| {
            let is_written = self.footprints.of_variable(id) & written != 0;
            self.is_tracked(id) && (is_written || Some(id) == repeat.kind.variable())
        };
        let changing: Vec<VariableId> = self.state.variables().filter(changes).collect();
        let mut carried = Vec::new();
        for id in changing {
            match self.state.get(id).copied() {
                Some(entry) if !self.guesses.given_up => {
                    let any = self.any(&self.program[id].ty);
                    let guess = self.guesses.by_loop.entry((repeat.id, id)).or_default();
                    let top = guess.apply(&entry, any, self.shortest);
                    carried.push((id, entry, self.assign(id, top)));
                }
                _ => self.state.forget(id),
            }
        }
        carried
    }

    fn verify(&mut self, repeat: LoopId, carried: &[Carried]) {
        if self.state.is_dead {
            return;
        }
        for (id, entry, top) in carried {
            let any = self.any(&self.program[*id].ty);
            let end = self.state.get(*id).copied().unwrap_or(any.into());
            let guess = self.guesses.by_loop.entry((repeat, *id)).or_default();
            if guess.verify(entry, top, &end, self.shortest) {
                self.guesses.improved |= guess.tighten(end.range, any);
            } else {
                self.guesses.broken = true;
            }
        }
    }

    fn start_counter(&mut self, count: &Count, first: &Value, step: Range, end: &Value) -> Range {
        let (to_end, to_first) = match (step.low > 0, count.includes_end) {
            (true, true) => (CompareOp::LessOrEqual, CompareOp::GreaterOrEqual),
            (true, false) => (CompareOp::Less, CompareOp::GreaterOrEqual),
            (false, true) => (CompareOp::GreaterOrEqual, CompareOp::LessOrEqual),
            (false, false) => (CompareOp::Greater, CompareOp::LessOrEqual),
        };
        let mut counter = self.assign(count.variable, first.range.hull(end.range).into());
        if step.low > 0 || step.high < 0 {
            for (op, other) in [(to_first, first), (to_end, end)] {
                self.state.assume(op, &counter, other);
                counter = self.state.get(count.variable).copied().unwrap_or(counter);
            }
        }
        counter.range
    }

    fn record_counting(&mut self, id: LoopId, count: &Count, counter: Range, step: Range) {
        // A check in the body may have narrowed the counter by the time that it steps.
        let last = self.state.get(count.variable).map_or(counter, |v| v.range);
        let any = self.any(&count.first.ty);
        let fits = |from: i64, by: i64| from.checked_add(by).is_some_and(|to| any.contains(to));
        let stays_in_type = fits(last.low, step.low.min(0)) && fits(last.high, step.high.max(0));
        let counting = Counting {
            step,
            stays_in_type,
        };
        self.found.countings.insert(id, counting);
    }
}
