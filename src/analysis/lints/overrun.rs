//! Finds counting loops that must take an index outside its array: the access runs in every
//! round, and nothing leaves the loop before the round in which it fails.

use super::failures::valid_indexes;
use super::flow::DeadCode;
use super::known::Position;
use super::{Context, LOOP_OVERRUNS, is_written};
use crate::diagnostic::Report;
use crate::ir::{
    BinaryOp, Bound, Count, Expr, ExprKind, Loop, LoopId, LoopKind, Stmt, StmtKind, VariableId,
};
use crate::text;

pub fn check(context: &Context, body: &[Stmt], dead_code: &DeadCode, found: &mut Vec<Report>) {
    let mut search = Search {
        context,
        dead_code,
        found,
        loops: Vec::new(),
        certain_from: 0,
    };
    search.statements(body);
}

struct Search<'p> {
    context: &'p Context<'p>,
    dead_code: &'p DeadCode,
    found: &'p mut Vec<Report>,
    /// The loops around this point, outermost first.
    loops: Vec<OpenLoop<'p>>,
    /// No condition stands between this point and the loops from this one inwards.
    certain_from: usize,
}

struct OpenLoop<'p> {
    id: LoopId,
    sweep: Option<Sweep<'p>>,
    /// A jump may have skipped the rest of this round.
    interrupted: bool,
    may_leave_early: bool,
    overrun: Option<Report>,
}

/// The values that a counting loop's variable is sure to take.
#[derive(Clone, Copy)]
struct Sweep<'p> {
    count: &'p Count,
    first: Option<Position>,
    last: Option<Position>,
}

impl<'p> Search<'p> {
    fn statements(&mut self, statements: &'p [Stmt]) {
        for statement in self.dead_code.live_statements(statements) {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &'p Stmt) {
        match &statement.kind {
            StmtKind::If(arms, _) => {
                if let Some(first) = arms.first() {
                    self.expression(&first.condition);
                }
                self.within(false, |search| {
                    statement.for_each_block(|block| search.statements(&block.statements));
                });
            }
            StmtKind::Loop(repeat) => {
                if !matches!(repeat.kind, LoopKind::DoWhile(_) | LoopKind::Stepped { .. }) {
                    statement.for_each_expression(|expr| self.expression(expr));
                }
                let runs = self.context.known.runs(&repeat.kind) == Some(true);
                self.within(runs, |search| search.repeat(repeat, runs));
            }
            StmtKind::Block(block) => self.statements(&block.statements),
            StmtKind::Break(id) => self.jump(Some(*id), true),
            StmtKind::Continue(id) => self.jump(Some(*id), false),
            StmtKind::Return(_) => self.jump(None, true),
            _ => statement.for_each_expression(|expr| self.expression(expr)),
        }
    }

    /// Visits a part that runs whenever this point does, or only sometimes.
    fn within(&mut self, always_runs: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.certain_from;
        if !always_runs {
            self.certain_from = self.loops.len();
        }
        visit(self);
        self.certain_from = outer;
    }

    fn repeat(&mut self, repeat: &'p Loop, runs: bool) {
        let sweep = match &repeat.kind {
            LoopKind::Count(count) => self.sweep(count, runs),
            _ => None,
        };
        self.loops.push(OpenLoop {
            id: repeat.id,
            sweep,
            interrupted: false,
            may_leave_early: false,
            overrun: None,
        });
        self.statements(&repeat.body.statements);
        let finished = self.loops.pop().filter(|open| !open.may_leave_early);
        self.found.extend(finished.and_then(|open| open.overrun));
    }

    fn sweep(&self, count: &'p Count, runs: bool) -> Option<Sweep<'p>> {
        let known = &self.context.known;
        let (step, limit) = (known.step(count)?, known.limit(count)?);
        let first = known.position(&count.first).filter(|_| runs);
        let last = match first.and_then(|first| limit.past(first)) {
            Some(distance) => limit.plus(-distance.checked_rem(step)?),
            // Wherever it starts, a loop that steps up to an array's end gets there.
            None if step == 1 && matches!(count.end.kind, ExprKind::Bound(..)) => Some(limit),
            None => (runs && matches!(step, 1 | -1)).then_some(limit),
        };
        Some(Sweep { count, first, last })
    }

    /// A jump to the loop `target`, or else out of the function.
    fn jump(&mut self, target: Option<LoopId>, leaves_target: bool) {
        for open in self.loops.iter_mut().rev() {
            let is_target = Some(open.id) == target;
            open.interrupted = true;
            open.may_leave_early |= leaves_target || !is_target;
            if is_target {
                break;
            }
        }
    }

    fn expression(&mut self, expr: &'p Expr) {
        if self.certain_from == self.loops.len() {
            return;
        }
        let context = self.context;
        context
            .known
            .for_each_live_operand(expr, |operand, always_runs| {
                if always_runs {
                    self.expression(operand);
                }
            });
        if let ExprKind::Index(array, index) = &expr.kind
            && let Some((variable, course)) = variable_and_course(context, index)
        {
            let around = self.loops[self.certain_from..].iter_mut().rev();
            for open in around.take_while(|open| !open.interrupted) {
                if let Some(sweep) = open.sweep
                    && sweep.count.variable == variable
                    && open.overrun.is_none()
                {
                    open.overrun = overrun(context, sweep, array, index, course);
                }
            }
        }
    }
}

/// How an index follows the variable of a loop.
#[derive(Clone, Copy)]
enum Course {
    /// It is the variable plus this.
    Rising(i64),
    /// It is this minus the variable.
    Falling(Position),
}

impl Course {
    fn plus(self, distance: i64) -> Option<Self> {
        match self {
            Self::Rising(offset) => offset.checked_add(distance).map(Self::Rising),
            Self::Falling(start) => start.plus(distance).map(Self::Falling),
        }
    }

    fn at(self, value: Position) -> Option<Position> {
        match (self, value.as_fixed()) {
            (Self::Rising(offset), _) => value.plus(offset),
            (Self::Falling(start), Some(value)) => start.plus(value.checked_neg()?),
            (Self::Falling(start), None) => start.past(value).map(Position::fixed),
        }
    }
}

/// Takes apart `i`, `i + 1`, `1 + i`, `i - 1`, `N - i` or `N - i - 1`.
fn variable_and_course(context: &Context, index: &Expr) -> Option<(VariableId, Course)> {
    let known = &context.known;
    let simple = |expr: &Expr| match &expr.kind {
        ExprKind::Variable(id) => Some((*id, Course::Rising(0))),
        ExprKind::Binary(BinaryOp::Subtract, left, right) => match right.kind {
            ExprKind::Variable(id) if known.integer(right).is_none() => {
                Some((id, Course::Falling(known.position(left)?)))
            }
            _ => None,
        },
        _ => None,
    };
    let shifted = |expr: &Expr, distance: Option<i64>| {
        let (id, course) = simple(expr)?;
        Some((id, course.plus(distance?)?))
    };
    simple(index).or_else(|| match &index.kind {
        ExprKind::Binary(BinaryOp::Add, left, right) => {
            shifted(left, known.integer(right)).or_else(|| shifted(right, known.integer(left)))
        }
        ExprKind::Binary(BinaryOp::Subtract, left, right) => {
            shifted(left, known.integer(right)?.checked_neg())
        }
        _ => None,
    })
}

fn overrun(
    context: &Context,
    sweep: Sweep,
    array: &Expr,
    index: &Expr,
    course: Course,
) -> Option<Report> {
    let outside = |value: Option<Position>| {
        let position = course.at(value?)?;
        context
            .known
            .is_outside(position, array)
            .then_some(position)
    };
    let (position, is_last) = match outside(sweep.first) {
        Some(position) => (position, false),
        None => (outside(sweep.last)?, true),
    };
    let (count, keyword) = (sweep.count, context.words.count_loop);
    let name = context.array_name(array);
    let label = match (is_last, position.as_fixed()) {
        (false, Some(value)) => text!("in the first round this is {value}", value),
        (false, None) => text!("in the first round this is too large"),
        (true, Some(value)) => text!("in the last round this is {value}", value),
        (true, None) => text!("in the last round this is too large"),
    };
    let (bound, note) = match (is_last, count.includes_end) {
        (false, _) => (&count.first, text!("the loop starts here")),
        (true, false) => (&count.end, text!("the loop ends here")),
        (true, true) => (&count.end, text!("the loop runs for this value too")),
    };
    let end_is_cause = is_last && count.includes_end;
    let message = if end_is_cause && matches!(course, Course::Falling(_)) {
        text!(
            "this `{keyword}` runs past the start of {name}: the loop's end is included",
            keyword,
            name
        )
    } else if end_is_cause {
        text!(
            "this `{keyword}` runs past the end of {name}: the loop's end is included",
            keyword,
            name
        )
    } else {
        text!(
            "this `{keyword}` takes an index outside {name}",
            keyword,
            name
        )
    };
    let mut report = Report::new(LOOP_OVERRUNS, index.span, message)
        .label(label)
        .help(valid_indexes(context, array));
    if is_written(bound.span) {
        report = report.related(bound.span, note);
    }
    if end_is_cause
        && position.past(context.known.bound(Bound::End, array)?) == Some(0)
        && let Some(earlier) = one_less(context, &count.end)
    {
        report = report.fix(text!("stop one earlier"), count.end.span, earlier);
    }
    Some(report)
}

fn one_less(context: &Context, end: &Expr) -> Option<String> {
    let text = context.brief_text(end)?;
    match (&end.kind, text.parse::<i64>()) {
        (_, Ok(literal)) => Some(literal.checked_sub(1)?.to_string()),
        (ExprKind::Constant(_) | ExprKind::Variable(_) | ExprKind::Bound(..), _) => {
            Some(format!("{text} - 1"))
        }
        _ => None,
    }
}
