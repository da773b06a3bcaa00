//! Analyses read the IR and return facts about it. None of them knows the source language.

mod calls;
mod cells;
mod comparisons;
mod contents;
mod effects;
mod exits;
pub mod lints;
mod ranges;
mod references;
mod stack;
mod sweeps;

pub use comparisons::look_alike;
pub use effects::{Effects, FAILS, INPUT_TEXTS};
pub use ranges::{Finding, Range};
pub use references::spread;
pub use stack::{Chains, FrameSize, Precaution};
pub use sweeps::{Counter, Motion, Sweep};

use crate::ir::{
    Bound, Expr, ExprKind, FunctionId, Loop, LoopId, LoopKind, Program, StmtKind, Type,
};
use crate::source::Source;
use crate::threads::{in_halves, side_by_side};
use calls::Calls;
use contents::Contents;
use effects::{Footprints, LOOPS_FOR_EVER, RECURSES_FOR_EVER, Stops};
use exits::Exits;
use ranges::Ranges;
use references::References;
use stack::Stack;

/// Everything that the emitter wants to know about a program.
pub struct Facts<'p> {
    pub calls: Calls,
    pub references: References,
    pub footprints: Footprints<'p>,
    pub ranges: Ranges,
    pub exits: Exits,
    pub stack: Stack,
    pub contents: Contents,
    /// C compilers would warn that some comparison always gives the same answer.
    pub has_fixed_comparison: bool,
}

impl<'p> Facts<'p> {
    /// With `all_on_heap`, no record or array is small enough for the stack.
    pub fn find(program: &'p Program, source: &Source, all_on_heap: bool) -> Self {
        let (references, calls) = side_by_side(
            source,
            || References::find(program),
            || Calls::find(program),
        );
        let footprints = Footprints::find(program, &calls, &references);
        let (ranges, (exits, stack, contents, has_fixed_comparison)) = side_by_side(
            source,
            || Ranges::find(program, &calls, &references, &footprints, source),
            || {
                (
                    Exits::find(program),
                    Stack::plan(program, &calls, all_on_heap),
                    Contents::find(program, &references),
                    comparisons::any_is_fixed(program),
                )
            },
        );
        let mut facts = Self {
            ranges,
            exits,
            stack,
            contents,
            has_fixed_comparison,
            calls,
            references,
            footprints,
        };
        let own_stops = in_halves(source, program.functions.len(), |at| {
            facts.own_stops(program, FunctionId(at as u32))
        });
        for group in &facts.calls.groups {
            let callees = group.iter().flat_map(|&id| facts.calls.callees(id));
            let inherited = callees.map(|&id| facts.footprints.of_function(id).stops);
            let own = group.iter().map(|id| own_stops[id.index()]);
            let stops = own.chain(inherited).fold(0, |all, stops| all | stops);
            for &id in group {
                facts.footprints.set_stops(id, stops);
            }
        }
        facts
    }

    /// Whether this operation, apart from its operands, may be a run-time error.
    pub fn may_fail(&self, expr: &Expr) -> bool {
        let is_checked = match &expr.kind {
            ExprKind::Index(..) | ExprKind::Within(..) => true,
            ExprKind::Binary(op, ..) => op.may_fail() && !matches!(expr.ty, Type::Float(_)),
            ExprKind::Convert(_) => expr.is_checked_conversion(),
            ExprKind::Intrinsic(intrinsic, ..) => return intrinsic.may_fail,
            _ => false,
        };
        is_checked && !self.ranges.is_safe(expr)
    }

    /// Whether an access fails whenever it is reached.
    pub fn is_surely_outside(&self, program: &Program, access: &Expr) -> bool {
        let ExprKind::Index(array, index) = &access.kind else {
            return false;
        };
        let extent = array.ty.as_array().and_then(|array| array.extent.as_ref());
        let (first, end) = extent.map_or((0, i64::MAX), |extent| {
            (extent.bound(Bound::First), extent.bound(Bound::End))
        });
        let found = self.ranges.finding(access);
        let range = program
            .fold(index)
            .map(Range::only)
            .or(found.map(|found| found.range));
        !self.ranges.is_safe(access)
            && range.is_some_and(|range| range.high < first || range.low >= end)
    }

    /// Whether leaving out the expression, operands and all, could change what the program does.
    pub fn calls_or_may_fail(&self, whole: &Expr) -> bool {
        let mut found = false;
        whole.walk(&mut |expr| {
            found |= matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..))
                || self.may_fail(expr);
        });
        found
    }

    /// Whether a loop may store into a scalar place.
    fn may_change(&self, repeat: LoopId, place: &Expr) -> bool {
        self.footprints.of_place(place) & self.footprints.written_in(repeat) != 0
            && self.ranges.writes_cell_of(repeat, place)
    }

    /// Whether a loop is not known to end. A counting one always does.
    fn may_be_endless(&self, repeat: &Loop) -> bool {
        !matches!(repeat.kind, LoopKind::Count(_) | LoopKind::Each(..))
            && !self.ranges.ends(repeat.id)
    }

    /// Whether a loop may go on for ever with rounds that neither read nor write.
    pub fn may_spin_silently(&self, repeat: &Loop) -> bool {
        let mut in_every_round = repeat.body.statements.iter().take_while(|next| {
            let mut skips = false;
            next.walk(&mut |inner| skips |= matches!(inner.kind, StmtKind::Continue(_)));
            !skips
        });
        self.may_be_endless(repeat)
            && !in_every_round
                .any(|next| matches!(next.kind, StmtKind::Read(_) | StmtKind::Write(_)))
    }

    /// How a call may never return, apart from what its callees do.
    fn own_stops(&self, program: &Program, id: FunctionId) -> Stops {
        let function = &program[id];
        let mut stops = match self.calls.is_recursive(id) {
            true if self.ranges.is_shallow(id) => FAILS,
            true => RECURSES_FOR_EVER,
            false => 0,
        };
        let mut may_fail = stops & FAILS != 0
            || function.result != Type::Void && self.exits.can_finish(&function.body);
        function.body.walk(&mut |statement| {
            match &statement.kind {
                StmtKind::Declare(local, _) => may_fail |= self.stack.is_on_heap(*local),
                StmtKind::Read(_) => may_fail = true,
                StmtKind::Loop(repeat) if self.may_be_endless(repeat) => stops |= LOOPS_FOR_EVER,
                _ => {}
            }
            if !may_fail {
                statement.for_each_expression(|whole| {
                    whole.walk(&mut |expr| may_fail = may_fail || self.may_fail(expr));
                });
            }
        });
        stops | if may_fail { FAILS } else { 0 }
    }
}
