//! Finds loops that cannot end once they start: nothing in them changes what their condition
//! reads, and nothing jumps out. One with a constant condition is meant that way.
//!
//! Loops are numbered as they start, and each change is stamped with the latest number. So a
//! change is inside a loop if, at the loop's end, its stamp is at least the loop's.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::fields::{FieldId, field_id};
use super::flow::DeadCode;
use super::shape::has_effect;
use super::{
    CERTAIN_FAILURE, Context, ENDLESS_LOOP, INDEX_OUT_OF_RANGE, MISLEADING_INDENTATION,
    STRAY_SEMICOLON, is_written,
};
use crate::analysis::calls::Calls;
use crate::analysis::effects::Footprints;
use crate::diagnostic::Report;
use crate::ir::{Expr, ExprKind, Loop, LoopId, LoopKind, Stmt, StmtKind, Type};
use crate::text;

/// A loop is passed over if one of the `earlier` reports says why it is wrong, or how it stops.
pub fn check(context: &Context, dead_code: &DeadCode, earlier: &[Report]) -> Vec<Report> {
    let cause = |report: &Report| match report.code {
        STRAY_SEMICOLON | CERTAIN_FAILURE | INDEX_OUT_OF_RANGE => Some(report.span.start),
        MISLEADING_INDENTATION => Some(report.related.first()?.0.start),
        _ => None,
    };
    let mut causes: Vec<u32> = earlier.iter().filter_map(cause).collect();
    causes.sort_unstable();
    let mut search = Search {
        context,
        dead_code,
        causes,
        footprints: OnceCell::new(),
        open: Vec::new(),
        started: 0,
        variables: vec![0; context.program.variables.len()],
        fields: FxHashMap::default(),
        any_field: 0,
        found: Vec::new(),
    };
    context.bodies().for_each(|body| search.statements(body));
    search.found
}

type Stamp = u32;

struct Search<'p> {
    context: &'p Context<'p>,
    dead_code: &'p DeadCode,
    causes: Vec<u32>,
    /// They take long to find, and serve only for a loop that assigns no variable of its condition.
    footprints: OnceCell<Footprints<'p>>,
    /// The loops around this point, outermost first, and whether a jump leaves each.
    open: Vec<(LoopId, bool)>,
    started: Stamp,
    variables: Vec<Stamp>,
    fields: FxHashMap<FieldId, Stamp>,
    /// A change that may reach a field without naming it.
    any_field: Stamp,
    found: Vec<Report>,
}

impl<'p> Search<'p> {
    fn statements(&mut self, statements: &'p [Stmt]) {
        for statement in statements {
            match &statement.kind {
                StmtKind::Loop(repeat) => self.repeat(statement, repeat),
                // A jump that a front end made up belongs to the loop's own test.
                _ if !is_written(statement.span) => self.changes(statement),
                StmtKind::Break(id) => self.jump(Some(*id), true),
                StmtKind::Continue(id) => self.jump(Some(*id), false),
                StmtKind::Return(_) => self.jump(None, true),
                _ => self.changes(statement),
            }
        }
    }

    fn jump(&mut self, target: Option<LoopId>, leaves_target: bool) {
        for (id, is_left) in self.open.iter_mut().rev() {
            let is_target = Some(*id) == target;
            *is_left |= leaves_target || !is_target;
            if is_target {
                break;
            }
        }
    }

    fn changes(&mut self, statement: &'p Stmt) {
        if !self.open.is_empty() {
            statement.for_each_target(|place| self.store(place));
            statement.for_each_expression(|whole| {
                whole.walk(&mut |expr| {
                    if has_effect(expr) {
                        self.any_field = self.started;
                    }
                });
            });
        }
        statement.for_each_block(|block| self.statements(&block.statements));
    }

    fn store(&mut self, place: &Expr) {
        let mut may_be_any_field = matches!(place.ty.innermost(), Type::Record(_));
        match (&place.kind, last_field(place)) {
            (_, Some(field)) => drop(self.fields.insert(field, self.started)),
            (ExprKind::Variable(id), _) => {
                self.variables[id.index()] = self.started;
                may_be_any_field |= self.context.program[*id].by_reference;
            }
            _ => {
                may_be_any_field |= place
                    .root()
                    .is_none_or(|id| self.context.program[id].by_reference)
            }
        }
        if may_be_any_field {
            self.any_field = self.started;
        }
    }

    fn repeat(&mut self, statement: &'p Stmt, repeat: &'p Loop) {
        self.started += 1;
        let start = self.started;
        self.open.push((repeat.id, false));
        self.changes(statement);
        let is_left = self.open.pop().is_some_and(|(_, is_left)| is_left);
        let first_cause = self.causes.partition_point(|&at| at < statement.span.start);
        let is_explained = self
            .causes
            .get(first_cause)
            .is_some_and(|&at| at < statement.span.end);
        // A body with no text at all has had a warning from its front end.
        if is_left
            || is_explained
            || self.dead_code.holds(statement)
            || !is_written(repeat.body.span)
        {
            return;
        }
        if let Some(condition) = self.condition(repeat)
            && self.context.known.truth(condition).is_none()
            && !self.names_a_change(condition, start)
            && !self.may_change(condition, repeat.id, start)
        {
            self.found.push(report(condition));
        }
    }

    fn condition(&self, repeat: &'p Loop) -> Option<&'p Expr> {
        match &repeat.kind {
            LoopKind::While(always) if !is_written(always.span) => {
                repeat.body.statements.iter().find_map(halfway_test)
            }
            LoopKind::While(condition) | LoopKind::DoWhile(condition) => Some(condition),
            LoopKind::Stepped {
                condition, next, ..
            } => {
                let ExprKind::Binary(_, _, step) = &next.kind else {
                    return None;
                };
                (self.context.known.integer(step)? == 0).then_some(condition)
            }
            LoopKind::Count(_) | LoopKind::Each(..) => None,
        }
    }

    fn names_a_change(&self, condition: &Expr, start: Stamp) -> bool {
        let mut found = false;
        condition.walk(&mut |part| {
            found |= matches!(part.kind, ExprKind::Variable(id) if self.variables[id.index()] >= start);
        });
        found
    }

    /// Whether a round may change what the expression gives, through references and calls too.
    fn may_change(&self, expr: &Expr, repeat: LoopId, start: Stamp) -> bool {
        let (program, references) = (self.context.program, self.context.references());
        let find = || Footprints::find(program, &Calls::find(program), references);
        let footprints = self.footprints.get_or_init(find);
        let written = footprints.written_in(repeat);
        let mut changes = match &expr.kind {
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..) => {
                let is_spared = last_field(expr).is_some_and(|field| {
                    !expr.ty.is_aggregate()
                        && !references.shares_bytes(program, expr)
                        && self.any_field < start
                        && self.fields.get(&field).is_none_or(|&stamp| stamp < start)
                });
                let is_written = !is_spared && footprints.of_place(expr) & written != 0;
                return is_written || self.may_move(expr, repeat, start);
            }
            ExprKind::Bound(_, array) if array.ty.as_array().is_some() => {
                return self.may_move(array, repeat, start);
            }
            _ => {
                let effects = footprints.of_call(expr);
                effects.talks || effects.writes != 0 || effects.reads & written != 0
            }
        };
        expr.for_each_operand(|operand| {
            changes = changes || self.may_change(operand, repeat, start)
        });
        changes
    }

    /// Whether a place may be another one in the next round.
    fn may_move(&self, place: &Expr, repeat: LoopId, start: Stamp) -> bool {
        match &place.kind {
            ExprKind::Variable(_) => false,
            ExprKind::Field(whole, _) => self.may_move(whole, repeat, start),
            ExprKind::Index(whole, index) => {
                self.may_move(whole, repeat, start) || self.may_change(index, repeat, start)
            }
            _ => self.may_change(place, repeat, start),
        }
    }
}

/// A loop that tests halfway is an endless one, with a choice in it that leads to a made-up jump.
fn halfway_test(statement: &Stmt) -> Option<&Expr> {
    let StmtKind::If(arms, None) = &statement.kind else {
        return None;
    };
    let (arm, jump) = (arms.first()?, arms.first()?.body.statements.first()?);
    (matches!(jump.kind, StmtKind::Break(_)) && !is_written(jump.span)).then_some(&arm.condition)
}

/// The field that a place is, or is an element of.
fn last_field(place: &Expr) -> Option<FieldId> {
    match &place.kind {
        ExprKind::Index(whole, _) => last_field(whole),
        _ => field_id(place),
    }
}

fn report(condition: &Expr) -> Report {
    let message =
        text!("nothing in this loop can change its condition, so it never ends once it repeats");
    Report::new(ENDLESS_LOOP, condition.span, message)
        .label(text!("this gives the same answer in every round"))
        .help(text!(
            "change one of the condition's variables inside the loop"
        ))
}
