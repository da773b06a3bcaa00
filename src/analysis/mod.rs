//! Analyses read the IR and return facts about it. None of them knows the source language.

mod calls;
mod contents;
mod effects;
mod exits;
pub mod lints;
mod ranges;
mod references;
mod stack;
mod sweeps;

pub use effects::Effects;
pub use ranges::{Finding, Range};
pub use stack::Stack;
pub use sweeps::{Counter, Sweep};

use crate::ir::{Expr, ExprKind, FunctionId, LoopKind, Program, StmtKind, Type};
use calls::Calls;
use contents::Contents;
use effects::Footprints;
use exits::Exits;
use ranges::Ranges;
use references::References;

/// Everything that the emitter wants to know about a program.
pub struct Facts<'p> {
    pub calls: Calls,
    pub references: References,
    pub footprints: Footprints<'p>,
    pub ranges: Ranges,
    pub exits: Exits,
    pub stack: Stack,
    pub contents: Contents,
}

impl<'p> Facts<'p> {
    pub fn find(program: &'p Program) -> Self {
        let calls = Calls::find(program);
        let references = References::find(program);
        let footprints = Footprints::find(program, &calls, &references);
        let mut facts = Self {
            ranges: Ranges::find(program, &calls, &references, &footprints),
            exits: Exits::find(program),
            stack: Stack::plan(program, &calls),
            contents: Contents::find(program, &references),
            calls,
            references,
            footprints,
        };
        for id in facts.calls.groups.concat() {
            if facts.may_stop(program, id) {
                facts.footprints.set_may_stop(id);
            }
        }
        facts
    }

    /// Whether this operation, apart from its operands, may be a run-time error.
    pub fn may_fail(&self, expr: &Expr) -> bool {
        let is_checked = match &expr.kind {
            ExprKind::Index(..) | ExprKind::Within { .. } => true,
            ExprKind::Binary(op, ..) => op.may_fail() && !matches!(expr.ty, Type::Float(_)),
            ExprKind::Convert(_) => expr.is_checked_conversion(),
            ExprKind::Intrinsic(intrinsic, ..) => return intrinsic.may_fail,
            _ => false,
        };
        is_checked && !self.ranges.is_safe(expr)
    }

    /// Whether a call may fail or never end. Its callees have been decided.
    fn may_stop(&self, program: &Program, id: FunctionId) -> bool {
        let function = &program[id];
        let mut callees = self.calls.callees(id).iter();
        let mut may_stop = self.calls.is_recursive(id)
            || callees.any(|&callee| self.footprints.may_stop(callee))
            || function.result != Type::Void && self.exits.can_finish(&function.body);
        function.body.walk(&mut |statement| {
            if may_stop {
                return;
            }
            may_stop = match &statement.kind {
                StmtKind::Declare(local, _) => self.stack.is_on_heap(*local),
                StmtKind::Loop(repeat) => {
                    !matches!(repeat.kind, LoopKind::Count(_) | LoopKind::Each(..))
                }
                _ => false,
            };
            statement.for_each_expression(|whole| {
                whole.walk(&mut |expr| may_stop = may_stop || self.may_fail(expr));
            });
        });
        may_stop
    }
}
