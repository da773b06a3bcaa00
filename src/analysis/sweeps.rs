//! Finds the loops whose index checks can all be made at once, before the first round.
//!
//! A *sweep* is an access such as `v[i + 1]` that runs in every round of a loop that counts `i`.
//! Failing early looks the same as failing in the middle if the loop writes no output, has no
//! other way out, and can fail nowhere but in its sweeps.

use rustc_hash::FxHashSet;

use super::{Facts, Range};
use crate::ir::{
    BinaryOp, CompareOp, Expr, ExprKind, Loop, LoopId, LoopKind, Program, Stmt, StmtKind, Type,
    VariableId,
};

/// Each is compared with every other.
const MOST_SWEEPS: usize = 32;
/// Over an array no longer than this, checks in each round cost too little to be worth more than
/// one line ahead of the loop.
const SHORT_ARRAY: i64 = 100;

pub struct Sweep<'p> {
    pub access: &'p Expr,
    pub array: &'p Expr,
    pub index: &'p Expr,
    pub motion: Motion,
    /// What is added to the counter, or subtracted from it. The loop does not change it.
    pub offset: Option<(BinaryOp, &'p Expr)>,
    /// The same as a number to add, if it is a small constant or there is none.
    pub shift: Option<i64>,
    /// Its instruction's position among those that may fail.
    instruction: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    /// The index is the same in every round, and nothing fails before it.
    Fixed,
    /// The same, in a later instruction.
    FixedLater,
    Leading,
    /// It rises by long steps and is proved to stay below the end, so only the first round can fail.
    Rising,
    /// It moves, and cannot leave its array before a leading one does.
    Following,
}

/// A `while` loop that only counts: `while (counter < end) { …; counter++; }`.
pub struct Counter<'p> {
    pub id: VariableId,
    pub value: &'p Expr,
    pub end: &'p Expr,
    pub test: CompareOp,
}

struct Search<'p> {
    program: &'p Program,
    facts: &'p Facts<'p>,
    repeat: LoopId,
    /// The end of a `while`, which is evaluated even if it makes no round.
    end: Option<&'p Expr>,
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
            repeat: repeat.id,
            end: None,
            inner: FxHashSet::default(),
        };
        let mut body = &repeat.body.statements[..];
        let (mut takes_long_steps, mut distance) = (false, None);
        let (id, counter) = match &repeat.kind {
            // With constant bounds, an index that is not proved safe is most likely a mistake.
            LoopKind::Count(count) if program.evaluate(&count.end).is_none() => {
                let step = self.ranges.counting(repeat.id).step;
                takes_long_steps = ![1, -1].map(Range::only).contains(&step);
                (!takes_long_steps || step.low > 0).then_some(())?;
                let ends = program.fold(&count.first).zip(program.fold(&count.end));
                distance =
                    ends.map(|(first, end)| first.abs_diff(end) + u64::from(count.includes_end));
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
        if !is_quiet || failing.len() > MOST_SWEEPS || program[id].ty != Type::INT32 {
            return None;
        }
        let (mut sweeps, mut fits) = (Vec::new(), true);
        for (at, &instruction) in failing.iter().enumerate() {
            let mut is_sure = body.iter().any(|next| std::ptr::eq(next, instruction));
            instruction.for_each_expression(|expr| {
                fits &= search.collect(expr, (id, at), is_sure, &mut sweeps);
                // Of a choice, only the first condition is evaluated in every round.
                is_sure &= !matches!(instruction.kind, StmtKind::If(..));
            });
        }
        // gcc warns about a loop that surely leaves its array, unless it sees a check inside.
        let surely_leaves = |sweep: &Sweep| {
            let lengths = self.ranges.finding(sweep.access).zip(distance);
            sweep.motion == Motion::Leading
                && lengths.is_some_and(|(found, distance)| found.length.high < distance as i64)
        };
        if !fits || sweeps.len() > MOST_SWEEPS || sweeps.iter().any(surely_leaves) {
            return None;
        }
        if takes_long_steps {
            let [only] = &mut sweeps[..] else { return None };
            let found = self.ranges.finding(only.access)?;
            let fails_first = only.motion == Motion::Leading
                && only.shift == Some(0)
                && (found.range.high.max(SHORT_ARRAY) < found.length.low);
            only.motion = Motion::Rising;
            return fails_first.then_some((sweeps, counter));
        }
        for at in (0..sweeps.len()).rev() {
            let leads = |other: usize| other != at && search.leads(&sweeps[other], &sweeps[at]);
            if (0..sweeps.len()).any(leads) {
                sweeps[at].motion = Motion::Following;
            }
        }
        let made = || {
            sweeps
                .iter()
                .filter(|sweep| sweep.motion != Motion::Following)
        };
        let is_long = |sweep: &Sweep| {
            self.ranges
                .finding(sweep.access)
                .is_some_and(|found| found.length.high > SHORT_ARRAY)
        };
        let pays = made().any(|sweep| {
            sweep.motion == Motion::Leading && (made().count() == 1 || is_long(sweep))
        });
        pays.then_some((sweeps, counter))
    }
}

impl<'p> Search<'p> {
    fn counter(&mut self, condition: &'p Expr, last: &'p Stmt) -> Option<Counter<'p>> {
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
        self.end = Some(end);
        let nears_end = matches!(
            (change, op),
            (BinaryOp::Add, CompareOp::Less | CompareOp::LessOrEqual)
                | (
                    BinaryOp::Subtract,
                    CompareOp::Greater | CompareOp::GreaterOrEqual
                )
        );
        let counts = nears_end
            && self.program.evaluate_integer(by) == Some(1)
            && is_variable(value, *id)
            && (is_variable(old, *id) || matches!(old.kind, ExprKind::Current))
            && !self.program[*id].by_reference
            && self.facts.ranges.is_safe(next)
            && self.is_invariant(end);
        counts.then_some(Counter {
            id: *id,
            value,
            end,
            test: *op,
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

    /// Adds the sweeps in `expr`. False if something else in it may fail. `round` has the counter,
    /// and the position of the instruction.
    fn collect(
        &self,
        expr: &'p Expr,
        round: (VariableId, usize),
        mut is_sure: bool,
        sweeps: &mut Vec<Sweep<'p>>,
    ) -> bool {
        let mut fits = true;
        expr.for_each_operand(|operand| {
            fits = fits && self.collect(operand, round, is_sure, sweeps);
            is_sure &= !matches!(expr.kind, ExprKind::Logic(..) | ExprKind::Select(..));
        });
        match &expr.kind {
            _ if !fits || !self.facts.may_fail(expr) => fits,
            ExprKind::Index(array, index) if is_sure => {
                let sweep = self.sweep(expr, array, index, round);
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
        (counter, instruction): (VariableId, usize),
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
        let is_shifted =
            (moves || instruction > 0) && self.facts.references.may_start_past_zero(array);
        let fits = array.ty.as_array().is_some()
            && !self.inner.contains(&array.root()?)
            && !is_shifted
            && !self.facts.is_surely_outside(self.program, access)
            && offset.is_none_or(|(_, by)| self.is_invariant(by));
        let shift = offset.map_or(Some(0), |(op, by)| {
            let by = i64::from(i16::try_from(self.program.evaluate_integer(by)?).ok()?);
            Some(if op == BinaryOp::Add { by } else { -by })
        });
        let motion = match (moves, instruction) {
            (true, _) => Motion::Leading,
            (false, 0) => Motion::Fixed,
            (false, _) => Motion::FixedLater,
        };
        fits.then_some(Sweep {
            access,
            array,
            index,
            motion,
            offset,
            shift,
            instruction,
        })
    }

    /// Whether `other` is inside its array in every round in which `one` is.
    fn leads(&self, one: &Sweep, other: &Sweep) -> bool {
        let length = |sweep: &Sweep| {
            Some(i64::from(
                sweep.array.ty.as_array()?.extent.as_ref()?.length,
            ))
        };
        let longer_by = match (length(one), length(other)) {
            (Some(own), Some(theirs)) => theirs - own,
            (None, None) if one.array.root() == other.array.root() => 0,
            _ => return false,
        };
        let ahead_by = match (one.shift.zip(other.shift), one.offset.zip(other.offset)) {
            (Some((own, theirs)), _) => theirs - own,
            (_, Some(((op, own), (same, theirs)))) if op == same && is_same(own, theirs) => 0,
            _ => return false,
        };
        let found = self.facts.ranges.finding(other.access);
        let is_never_negative = found.is_some_and(|found| found.range.low >= 0);
        [one.motion, other.motion] == [Motion::Leading; 2]
            && one.instruction <= other.instruction
            && ahead_by <= longer_by
            && (ahead_by >= 0 || is_never_negative)
    }

    /// Whether it gives the same value before the loop as in any round, and does nothing else.
    fn is_invariant(&self, whole: &Expr) -> bool {
        // An element may exist only once the loop runs, unless the loop's condition reads it.
        let is_end = self.end.is_some_and(|end| is_same(end, whole));
        let mut is_invariant = true;
        whole.walk(&mut |expr| {
            let is_steady = || expr.ty.is_aggregate() || !self.facts.may_change(self.repeat, expr);
            is_invariant &= match &expr.kind {
                ExprKind::Variable(id) => !self.inner.contains(id) && is_steady(),
                ExprKind::Field(..) => is_steady(),
                ExprKind::Index(..) => {
                    is_end && expr.list().is_none() && !self.facts.may_fail(expr) && is_steady()
                }
                ExprKind::Constant(_) | ExprKind::Bound(..) => true,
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

/// Whether two places, or sums of places and numbers, are written alike.
fn is_same(one: &Expr, other: &Expr) -> bool {
    match (&one.kind, &other.kind) {
        (ExprKind::Constant(a), ExprKind::Constant(b)) => a == b,
        (ExprKind::Variable(a), ExprKind::Variable(b)) => a == b,
        (ExprKind::Field(a, at), ExprKind::Field(b, same)) => at == same && is_same(a, b),
        (ExprKind::Index(a, i), ExprKind::Index(b, j)) => is_same(a, b) && is_same(i, j),
        (ExprKind::Binary(op, a, i), ExprKind::Binary(same, b, j)) => {
            op == same && is_same(a, b) && is_same(i, j)
        }
        _ => false,
    }
}
