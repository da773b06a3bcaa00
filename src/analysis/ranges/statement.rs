//! How each kind of statement changes what is known.

use std::mem::replace;

use super::Analyser;
use super::state::State;
use super::value::{Range, Value};
use crate::ir::{Expr, ExprKind, Stmt, StmtKind};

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
            StmtKind::Loop(repeat) => self.run_loop(repeat),
            StmtKind::Break(target) => self.jump(*target, true),
            StmtKind::Continue(target) => self.jump(*target, false),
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
}
