//! Finds counting loops whose range is written the wrong way round, or has its step and its end
//! in each other's place. A range that a named constant leaves just empty is no mistake.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::magnitudes::{FEW, LARGE, Magnitudes, NEGATIVE, Signs};
use super::shape::{Shape, is_spelt_out, unwidened};
use super::{Context, STEP_TOO_LARGE, WRONG_DIRECTION, is_written};
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, CompareOp, Expr, ExprKind, LoopKind, Stmt, StmtKind, VariableId};
use crate::source::Span;
use crate::text;

/// A number up to this may well have been meant as a step.
const USUAL_STEP: i64 = 10;

pub struct Counting<'p> {
    context: &'p Context<'p>,
    /// The measure of the last value of each counter that rises.
    counters: FxHashMap<VariableId, (Shape, i64)>,
    magnitudes: OnceCell<Magnitudes<'p>>,
}

#[derive(Clone, Copy)]
struct Range<'p> {
    first: &'p Expr,
    step: Option<&'p Expr>,
    end: &'p Expr,
}

impl Range<'_> {
    fn span(self) -> Span {
        self.first.span.to(self.end.span)
    }
}

impl<'p> Counting<'p> {
    pub fn new(context: &'p Context<'p>) -> Self {
        Self {
            context,
            counters: FxHashMap::default(),
            magnitudes: OnceCell::new(),
        }
    }

    /// It must be given each loop before the loops inside it.
    pub fn check(&mut self, statement: &'p Stmt) -> Option<Report> {
        let StmtKind::Loop(repeat) = &statement.kind else {
            return None;
        };
        let (range, rises) = match &repeat.kind {
            LoopKind::Count(count) => {
                let (step, rises) = match count.step.as_ref().map(|step| &step.kind) {
                    Some(ExprKind::Within(step, limits)) if limits.low > 0 => (Some(&**step), true),
                    _ => (count.step.as_ref(), self.context.known.step(count)? > 0),
                };
                let (first, end) = (&count.first, &count.end);
                if rises && let Some((base, offset)) = self.measure(end) {
                    let last = offset.saturating_sub((!count.includes_end).into());
                    self.counters.insert(count.variable, (base, last));
                }
                (Range { first, step, end }, rises)
            }
            LoopKind::Stepped {
                variable,
                first,
                condition,
                next,
            } => {
                let (end, test_rises) = tested_end(*variable, condition)?;
                let ExprKind::Binary(op, _, step) = &next.kind else {
                    return None;
                };
                let amount = self.value(step).filter(|&amount| amount != 0)?;
                let rises = (amount > 0) == (*op == BinaryOp::Add);
                if rises != test_rises {
                    return Some(self.moves_away(condition.span.to(next.span)));
                }
                let step = Some(&**step);
                (Range { first, step, end }, rises)
            }
            _ => return None,
        };
        if !is_written(range.first.span) || !is_written(range.end.span) {
            None
        } else if !rises {
            let is_reversed = self.is_past(range.end, range.first)?;
            is_reversed.then(|| self.moves_away(range.span()))
        } else if self.has_end_for_step(range) == Some(true) {
            Some(self.step_too_large(range))
        } else {
            self.counts_down(range)?
                .then(|| self.wrong_direction(range))
        }
    }

    fn value(&self, expr: &Expr) -> Option<i64> {
        self.context.known.integer(unwidened(expr))
    }

    fn literal(&self, expr: &Expr) -> Option<i64> {
        self.value(expr).filter(|_| is_spelt_out(expr))
    }

    fn signs(&self, expr: &Expr) -> Signs {
        let find = || Magnitudes::find(self.context);
        self.magnitudes.get_or_init(find).of(expr)
    }

    /// Whether one constant is above another, and no setting of a name would excuse that.
    fn is_past(&self, high: &Expr, low: &Expr) -> Option<bool> {
        let (top, bottom) = (self.value(high)?, self.value(low)?);
        let distance = top.saturating_sub(bottom);
        Some(match (is_spelt_out(high), is_spelt_out(low)) {
            (true, true) => distance > 0,
            (false, true) if bottom <= 1 => distance > 0,
            (true, false) => bottom <= 1 && distance > FEW,
            (false, _) => distance > FEW,
        })
    }

    fn counts_down(&self, Range { first, end, .. }: Range) -> Option<bool> {
        if let Some(is_past) = self.is_past(first, end) {
            return Some(is_past);
        }
        if let Some(end @ -1..=1) = self.literal(end) {
            return Some(self.starts_high(first, end));
        }
        let (base, start) = self.measure(first)?;
        let (end_base, offset) = self.split(end);
        if self.measure(end).is_some_and(|(other, _)| other == base) {
            // A named offset may be 0 or negative on purpose.
            let is_named = |bound: &Expr| match &unwidened(bound).kind {
                ExprKind::Binary(_, _, by) => self.value(by).is_some() && !is_spelt_out(by),
                _ => false,
            };
            return Some(start > offset && !is_named(first) && !is_named(end));
        }
        // In `(n - 1; i + 1)`, the end hardly passes the start if `i` stops at `n - 1`.
        let (outer_base, highest) = self.highest(end_base)?;
        let is_low = self.value(first).is_some_and(|first| first <= FEW + 1);
        Some(
            outer_base == base
                && highest.saturating_add(offset) <= start.saturating_add(1)
                && !is_low,
        )
    }

    /// Whether a start that is not constant is meant to be above a small end.
    fn starts_high(&self, first: &Expr, end: i64) -> bool {
        let (base, offset) = self.split(first);
        let stays_low = self.highest(base).is_some_and(|(from, highest)| {
            from == Shape::default() && highest.saturating_add(offset) <= end + 1
        });
        // `n - i` falls towards 0, but any other difference may as well rise towards it.
        let is_distance = match &base.kind {
            ExprKind::Binary(BinaryOp::Subtract, _, by) if offset == 0 => {
                self.highest(by).is_none()
            }
            _ => offset < -FEW,
        };
        let (signs, is_last_index) = (self.signs(first), offset < 0 && end <= 0);
        !stays_low && !is_distance && signs & NEGATIVE == 0 && (signs & LARGE != 0 || is_last_index)
    }

    fn highest(&self, counter: &Expr) -> Option<(Shape, i64)> {
        match counter.kind {
            ExprKind::Variable(id) => self.counters.get(&id).cloned(),
            _ => None,
        }
    }

    /// Takes `n - 1` apart. Anything else is itself plus 0.
    fn split<'e>(&self, bound: &'e Expr) -> (&'e Expr, i64) {
        let bound = unwidened(bound);
        let offset = match &bound.kind {
            ExprKind::Binary(BinaryOp::Add, base, by) => self.value(by).map(|by| (base, by)),
            ExprKind::Binary(BinaryOp::Subtract, base, by) => {
                self.value(by).map(|by| (base, by.saturating_neg()))
            }
            _ => None,
        };
        offset.map_or((bound, 0), |(base, offset)| (unwidened(base), offset))
    }

    /// A bound as a distance from something. A constant is one from the empty shape.
    fn measure(&self, bound: &Expr) -> Option<(Shape, i64)> {
        let (base, offset) = self.split(bound);
        let shape = Shape::of(base)?;
        Some(
            self.value(bound)
                .map_or((shape, offset), |value| (Shape::default(), value)),
        )
    }

    /// Whether it reads as Python's `(start, end, step)`.
    fn has_end_for_step(&self, Range { first, step, end }: Range) -> Option<bool> {
        let step = step?;
        if let ExprKind::Binary(BinaryOp::Multiply, left, right) = &first.kind
            && self.value(end).is_none()
        {
            // The multiples of `p`, as `(p * p; n; p)`.
            let factor = Some(Shape::of(end)?);
            let is_multiple = Shape::of(left) == factor || Shape::of(right) == factor;
            return Some(is_multiple && self.signs(first) & NEGATIVE == 0);
        }
        let end = self.literal(end)?;
        if let (Some(start), Some(step)) = (self.literal(first), self.literal(step)) {
            let is_too_long = step > end.saturating_sub(start).max(1);
            return Some(is_too_long && (start < end || step > start && end > 0));
        }
        // What is not written out may have other values, so the end must look like a step.
        let is_step = |most| (1..=most).contains(&end);
        Some(match (self.literal(first), self.value(step)) {
            (Some(start), Some(step)) => {
                end > 0 && start >= 0 && step > start.max(end.saturating_mul(2))
            }
            (Some(start), None) => {
                let is_tiny = is_step(FEW) && (0..=FEW + 1).contains(&start);
                (is_tiny || start == end && is_step(USUAL_STEP)) && self.signs(step) & LARGE != 0
            }
            (None, Some(step)) => {
                is_step(USUAL_STEP) && step > 2 * end && self.signs(first) & NEGATIVE == 0
            }
            (None, None) => false,
        })
    }

    fn wrong_direction(&self, range: Range) -> Report {
        let message = match (self.literal(range.first), self.literal(range.end)) {
            (Some(_), Some(_)) => {
                text!("this loop counts up, but it starts above its end, so it runs no round")
            }
            _ => text!("this loop counts up, so it runs no round when it starts above its end"),
        };
        Report::new(WRONG_DIRECTION, range.span(), message)
            .label(text!("this range seems meant to count down"))
            .help(self.context.words.counting_down.clone())
    }

    fn moves_away(&self, span: Span) -> Report {
        let message = text!("the step of this loop takes its variable away from its end");
        Report::new(WRONG_DIRECTION, span, message).help(self.context.words.counting_down.clone())
    }

    fn step_too_large(&self, range: Range) -> Report {
        let step = range.step.unwrap_or(range.end);
        let message = match self.value(step) {
            Some(_) => text!("the step of this loop is larger than its whole range"),
            None => text!("the step and the end of this loop seem to be in each other's place"),
        };
        Report::new(STEP_TOO_LARGE, step.span, message)
            .label(text!("this gives the step"))
            .related(range.end.span, text!("this is the end"))
            .help(self.context.words.stepping.clone())
    }
}

/// What a condition such as `i < n` compares the counter with, and whether it waits for a rise.
fn tested_end(counter: VariableId, condition: &Expr) -> Option<(&Expr, bool)> {
    let ExprKind::Compare(op, left, right) = &condition.kind else {
        return None;
    };
    let is_counter = |side: &Expr| matches!(side.kind, ExprKind::Variable(id) if id == counter);
    let (op, end) = match (is_counter(left), is_counter(right)) {
        (true, _) => (*op, right),
        (_, true) => (op.mirrored(), left),
        _ => return None,
    };
    let rises = matches!(op, CompareOp::Less | CompareOp::LessOrEqual);
    (op.is_ordering() && !end.mentions(counter)).then_some((end, rises))
}
