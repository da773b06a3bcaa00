//! How each kind of statement changes what is known.

use std::mem::replace;

use super::Analyser;
use super::rounds::Note;
use super::state::State;
use super::term::Term;
use super::value::{Range, Value};
use crate::ir::{Stmt, StmtKind, Type, VariableId};

impl Analyser<'_> {
    pub(super) fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            // Code after a jump is analysed as if it ran, knowing nothing.
            self.state.is_dead = false;
            self.statement(statement);
        }
        for statement in statements {
            if let StmtKind::Declare(id, _) = statement.kind {
                self.state.forget(Term::of(id));
            }
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        self.self_calls.start_statement();
        match &statement.kind {
            StmtKind::Declare(id, Some(condition)) if self.is_flag(*id) => {
                let fails = self.branch(condition);
                self.flags.insert(*id, [self.state.clone(), fails.clone()]);
                self.merge(fails);
            }
            StmtKind::Declare(id, value) => {
                let value = value.as_ref().map(|value| self.value(value));
                self.settle(0);
                self.declare(*id, value.unwrap_or(Range::only(0).into()));
            }
            StmtKind::Assign(pairs) => {
                let terms = Vec::from_iter(pairs.iter().map(|(place, _)| self.locate(place)));
                let values = Vec::from_iter(pairs.iter().map(|(_, value)| self.value(value)));
                self.settle(0);
                for (((place, _), term), value) in pairs.iter().zip(terms).zip(values) {
                    self.store(place, term, value, false);
                }
            }
            StmtKind::Update(place, value) | StmtKind::Fill(place, value) => {
                let term = self.locate(place);
                self.current = self.load(place, term);
                let value = self.value(value);
                self.settle(0);
                self.store(place, term, value, false);
            }
            StmtKind::Read(place) => {
                let term = self.locate(place);
                self.settle(0);
                self.store(place, term, self.any(&place.ty).into(), true);
            }
            StmtKind::Evaluate(_) | StmtKind::Write(_) => {
                statement.for_each_expression(|expr| _ = self.value(expr));
                self.settle(0);
            }
            StmtKind::Return(result) => self.leave_function(result.as_ref()),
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
            StmtKind::Loop(repeat) => {
                if self.is_thorough {
                    self.cells_written(statement);
                }
                self.run_loop(repeat);
            }
            StmtKind::Break(target) => self.jump(*target, true),
            StmtKind::Continue(target) => self.jump(*target, false),
            StmtKind::Block(block) => self.statements(&block.statements),
        }
    }

    pub(super) fn declare(&mut self, id: VariableId, value: Value) {
        let variable = &self.program[id];
        if variable.ty.limits().is_none() {
            return;
        }
        if variable.outlives_calls() {
            let cell = self.cells.of_variable(id);
            self.notes.push(Note::Store(cell, value.range, false));
        } else if variable.constant.is_none() {
            self.assign(Term::of(id), value);
        }
    }

    /// Whether it is a `Bool` that keeps the value it is declared with.
    fn is_flag(&self, id: VariableId) -> bool {
        let variable = &self.program[id];
        variable.ty == Type::Bool && !variable.outlives_calls() && !self.references.is_changed(id)
    }
}
