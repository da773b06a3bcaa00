//! Finds the loops whose index checks can all be made at once, before the first round.
//!
//! A *sweep* is an access such as `v[i + 1]` that runs in every round of a loop that counts `i`.
//! Failing early looks the same as failing in the middle if the loop writes no output, has no
//! other way out, and can fail nowhere but in the indexes of that one instruction.

use rustc_hash::FxHashSet;

use super::Facts;
use super::effects::Locations;
use crate::ir::{
    BinaryOp, CompareOp, Expr, ExprKind, Loop, LoopKind, Program, Stmt, StmtKind, Type, VariableId,
};

pub struct Sweep<'p> {
    pub access: &'p Expr,
    pub array: &'p Expr,
    pub index: &'p Expr,
    /// Otherwise the index is the same in every round.
    pub moves: bool,
    /// What is added to the counter, or subtracted from it. The loop does not change it.
    pub offset: Option<(BinaryOp, &'p Expr)>,
}

/// A `while` loop that only counts: `while (counter < end) { …; counter += step; }`.
pub struct Counter<'p> {
    pub id: VariableId,
    pub value: &'p Expr,
    pub end: &'p Expr,
    pub includes_end: bool,
    pub step: i64,
}

struct Search<'p> {
    program: &'p Program,
    facts: &'p Facts<'p>,
    written: Locations,
    /// The counter, and the variables declared in the loop.
    inner: FxHashSet<VariableId>,
}

impl<'p> Facts<'p> {
    /// The sweeps of a loop, with its counter if it is a `while`.
    pub fn sweeps(
        &'p self,
        program: &'p Program,
        repeat: &'p Loop,
    ) -> Option<(Vec<Sweep<'p>>, Option<Counter<'p>>)> {
        let mut search = Search {
            program,
            facts: self,
            written: self.footprints.written_in(repeat.id),
            inner: FxHashSet::default(),
        };
        let mut body = &repeat.body.statements[..];
        let (id, counter) = match &repeat.kind {
            // With constant bounds, an index that is not proved safe is most likely a mistake.
            LoopKind::Count(count) if program.evaluate(&count.end).is_none() => {
                (count.variable, None)
            }
            LoopKind::While(condition) => {
                let (last, rest) = body.split_last()?;
                let counter = search.counter(condition, last)?;
                body = rest;
                (counter.id, Some(counter))
            }
            _ => return None,
        };
        search.inner.insert(id);
        let mut failing = Vec::new();
        let is_quiet = body
            .iter()
            .all(|next| search.is_quiet(next, id, &mut failing));
        let only = *failing.first()?;
        let is_top_level = body.iter().any(|next| std::ptr::eq(next, only));
        if !is_quiet || failing.len() > 1 || !is_top_level || program[id].ty != Type::INT32 {
            return None;
        }
        let mut sweeps = Vec::new();
        let (mut fits, mut is_sure) = (true, true);
        only.for_each_expression(|expr| {
            fits &= search.collect(expr, id, is_sure, &mut sweeps);
            // Of a choice, only the first condition is evaluated in every round.
            is_sure = !matches!(only.kind, StmtKind::If(..));
        });
        (fits && sweeps.iter().any(|sweep| sweep.moves)).then_some((sweeps, counter))
    }
}

impl<'p> Search<'p> {
    fn counter(&self, condition: &'p Expr, last: &'p Stmt) -> Option<Counter<'p>> {
        let ExprKind::Compare(op, value, end) = &condition.kind else {
            return None;
        };
        let (place, next) = match &last.kind {
            StmtKind::Update(place, next) => (place, next),
            StmtKind::Assign(pairs) if pairs.len() == 1 => (&pairs[0].0, &pairs[0].1),
            _ => return None,
        };
        let (ExprKind::Variable(id), ExprKind::Binary(change, old, by)) = (&place.kind, &next.kind)
        else {
            return None;
        };
        let by = self.program.evaluate_integer(by).filter(|&by| by > 0)?;
        let step = match (change, op) {
            (BinaryOp::Add, CompareOp::Less | CompareOp::LessOrEqual) => by,
            (BinaryOp::Subtract, CompareOp::Greater | CompareOp::GreaterOrEqual) => -by,
            _ => return None,
        };
        let counts = is_variable(value, *id)
            && (is_variable(old, *id) || matches!(old.kind, ExprKind::Current))
            && !self.program[*id].by_reference
            && self.facts.ranges.is_safe(next)
            && self.is_invariant(end);
        counts.then_some(Counter {
            id: *id,
            value,
            end,
            includes_end: matches!(op, CompareOp::LessOrEqual | CompareOp::GreaterOrEqual),
            step,
        })
    }

    /// Whether it surely ends, in silence, and leaves the counter alone. Lists what may fail.
    fn is_quiet(
        &mut self,
        statement: &'p Stmt,
        counter: VariableId,
        failing: &mut Vec<&'p Stmt>,
    ) -> bool {
        let footprints = &self.facts.footprints;
        let (mut writes, mut is_quiet, mut may_fail) = (0, true, false);
        match statement.kind {
            StmtKind::Declare(id, _) => {
                self.inner.insert(id);
                is_quiet = !self.facts.stack.is_on_heap(id);
            }
            StmtKind::Assign(_) | StmtKind::Update(..) | StmtKind::Evaluate(_) => {}
            StmtKind::If(..) | StmtKind::Block(_) => {}
            _ => return false,
        }
        statement.for_each_target(|place| writes |= footprints.of_place(place));
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| {
                let call = footprints.of_call(expr);
                writes |= call.writes;
                is_quiet &=
                    !call.talks && call.stops == 0 && !matches!(expr.kind, ExprKind::Let(..));
                may_fail |= self.facts.may_fail(expr);
            });
        });
        failing.extend(may_fail.then_some(statement));
        is_quiet &= writes & footprints.of_variable(counter) == 0;
        statement.for_each_block(|block| {
            is_quiet = is_quiet
                && block
                    .statements
                    .iter()
                    .all(|next| self.is_quiet(next, counter, failing));
        });
        is_quiet
    }

    /// Adds the sweeps in `expr`. False if something else in it may fail.
    fn collect(
        &self,
        expr: &'p Expr,
        counter: VariableId,
        mut is_sure: bool,
        sweeps: &mut Vec<Sweep<'p>>,
    ) -> bool {
        let mut fits = true;
        expr.for_each_operand(|operand| {
            fits = fits && self.collect(operand, counter, is_sure, sweeps);
            is_sure &= !matches!(expr.kind, ExprKind::Logic(..) | ExprKind::Select(..));
        });
        match &expr.kind {
            _ if !fits || !self.facts.may_fail(expr) => fits,
            ExprKind::Index(array, index) if is_sure => {
                let sweep = self.sweep(expr, array, index, counter);
                let fits = sweep.is_some();
                sweeps.extend(sweep);
                fits
            }
            _ => false,
        }
    }

    fn sweep(
        &self,
        access: &'p Expr,
        array: &'p Expr,
        index: &'p Expr,
        counter: VariableId,
    ) -> Option<Sweep<'p>> {
        let moves = !self.is_invariant(index);
        let offset = match &index.kind {
            _ if !moves || is_variable(index, counter) => None,
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), left, right)
                if is_variable(left, counter) =>
            {
                Some((*op, &**right))
            }
            ExprKind::Binary(BinaryOp::Add, left, right) if is_variable(right, counter) => {
                Some((BinaryOp::Add, &**left))
            }
            _ => return None,
        };
        let is_shifted = moves && self.facts.references.may_start_past_zero(array);
        let fits = !self.inner.contains(&array.root()?)
            && !is_shifted
            && offset.is_none_or(|(_, by)| self.is_invariant(by));
        fits.then_some(Sweep {
            access,
            array,
            index,
            moves,
            offset,
        })
    }

    /// Whether it gives the same value before the loop as in any round, and does nothing else.
    fn is_invariant(&self, whole: &Expr) -> bool {
        let mut is_invariant = true;
        whole.walk(&mut |expr| {
            is_invariant &= match &expr.kind {
                ExprKind::Variable(id) => {
                    // An array counts only for its length, since an element is never allowed.
                    let may_change = self.facts.footprints.of_variable(*id) & self.written != 0;
                    !self.inner.contains(id) && (!may_change || expr.ty.as_array().is_some())
                }
                ExprKind::Constant(_) | ExprKind::Field(..) | ExprKind::Bound(..) => true,
                ExprKind::Binary(op, ..) => !op.may_fail(),
                _ => false,
            };
        });
        is_invariant
    }
}

fn is_variable(expr: &Expr, id: VariableId) -> bool {
    matches!(expr.kind, ExprKind::Variable(found) if found == id)
}
