//! Follows control flow, to find code that cannot run and functions that may end with no result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Context, MAY_REACH_END, UNREACHABLE, is_written, layout};
use crate::diagnostic::Report;
use crate::ir::{Arm, Block, Function, Loop, LoopId, LoopKind, Stmt, StmtKind, Type};
use crate::source::Span;
use crate::text;

/// The statements that never run, where nothing can fail.
#[derive(Default)]
pub struct DeadCode(FxHashSet<*const Stmt>);

impl DeadCode {
    pub fn live_statements<'p>(&self, statements: &'p [Stmt]) -> impl Iterator<Item = &'p Stmt> {
        statements.iter().take_while(|next| !self.holds(next))
    }

    /// Visits each live statement, however deeply it is nested, with those after it in its block.
    pub fn walk<'p>(&self, statements: &'p [Stmt], visit: &mut impl FnMut(&'p Stmt, &'p [Stmt])) {
        for (at, statement) in self.live_statements(statements).enumerate() {
            visit(statement, &statements[at + 1..]);
            statement.for_each_block(|block| self.walk(&block.statements, visit));
        }
    }

    pub fn holds(&self, statement: &Stmt) -> bool {
        self.0.contains(&std::ptr::from_ref(statement))
    }
}

/// Also adds the function's dead code to `dead_code`.
pub fn check(
    context: &Context,
    function: &Function,
    dead_code: &mut DeadCode,
    found: &mut Vec<Report>,
) {
    let mut flow = Flow {
        context,
        found,
        dead_code,
        breaks: FxHashMap::default(),
        continues: FxHashMap::default(),
    };
    flow.function(function);
}

/// Whether control gets to a point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Never,
    /// Only if a constant had another value. That is how code is switched off on purpose.
    RuledOut,
    Possible,
}

impl Reach {
    fn unless(self, ruled_out: bool) -> Self {
        if ruled_out {
            self.min(Reach::RuledOut)
        } else {
            self
        }
    }
}

struct Flow<'a> {
    context: &'a Context<'a>,
    found: &'a mut Vec<Report>,
    dead_code: &'a mut DeadCode,
    breaks: FxHashMap<LoopId, Reach>,
    continues: FxHashMap<LoopId, Reach>,
}

impl Flow<'_> {
    fn function(&mut self, function: &Function) {
        let mut statements = &function.body.statements[..];
        // A function with a result must hold a return, even if it ends in an endless loop.
        let mut final_return = None;
        if let [.., before, last] = statements
            && matches!(
                (&before.kind, &last.kind),
                (StmtKind::Loop(_), StmtKind::Return(Some(_)))
            )
        {
            statements = &statements[..statements.len() - 1];
            final_return = Some(last);
        }
        let mut end = self.statements(statements, Reach::Possible);
        if let Some(last) = final_return {
            end = self.statement(last, end);
        }
        if end == Reach::Possible && function.result != Type::Void {
            self.found.push(may_reach_end(self.context, function));
        }
    }

    /// Each of these takes the reach of a construct's start and gives that of its end.
    fn statements(&mut self, statements: &[Stmt], mut reach: Reach) -> Reach {
        let mut stopper: Option<&Stmt> = None;
        for (at, statement) in statements.iter().enumerate() {
            let is_own =
                |stopper: &mut &Stmt| is_written(statement.span) && stopper.span != statement.span;
            if let Some(stopper) = stopper.take_if(is_own) {
                self.found
                    .push(unreachable(self.context, statement, stopper));
            }
            let after = self.statement(statement, reach);
            if reach != Reach::Never && after == Reach::Never && is_written(statement.span) {
                // A body that ends too soon, here or just before, has a warning of its own.
                let is_explained = (at.saturating_sub(1)..=at).any(|at| {
                    layout::check(self.context, &statements[at], &statements[at + 1..]).is_some()
                });
                stopper = Some(statement).filter(|_| !is_explained);
            }
            reach = after;
        }
        reach
    }

    fn statement(&mut self, statement: &Stmt, reach: Reach) -> Reach {
        if reach != Reach::Possible {
            self.dead_code.0.insert(statement);
        }
        let jump = |jumps: &mut FxHashMap<LoopId, Reach>, id: LoopId| {
            // An unreachable jump has had its warning, and must not cause a second.
            let best = jumps.entry(id).or_insert(Reach::RuledOut);
            *best = reach.max(*best);
            Reach::Never
        };
        match &statement.kind {
            StmtKind::Return(_) => Reach::Never,
            StmtKind::Break(id) => jump(&mut self.breaks, *id),
            StmtKind::Continue(id) => jump(&mut self.continues, *id),
            StmtKind::Block(block) => self.statements(&block.statements, reach),
            StmtKind::If(arms, otherwise) => self.choice(arms, otherwise.as_ref(), reach),
            StmtKind::Loop(repeat) => self.repeat(repeat, reach).min(reach),
            _ => reach,
        }
    }

    fn choice(&mut self, arms: &[Arm], otherwise: Option<&Block>, mut reach: Reach) -> Reach {
        let mut end = Reach::Never;
        for arm in arms {
            let truth = self.context.known.truth(&arm.condition);
            let start = reach.unless(truth == Some(false));
            end = end.max(self.statements(&arm.body.statements, start));
            reach = reach.unless(truth == Some(true));
        }
        end.max(otherwise.map_or(reach, |block| self.statements(&block.statements, reach)))
    }

    fn repeat(&mut self, repeat: &Loop, reach: Reach) -> Reach {
        let known = &self.context.known;
        let runs = known.runs(&repeat.kind);
        let body_end = self.statements(&repeat.body.statements, reach.unless(runs == Some(false)));
        let round_end = body_end.max(self.continues.remove(&repeat.id).unwrap_or(Reach::Never));
        let finished = match &repeat.kind {
            LoopKind::While(_) | LoopKind::Stepped { .. } if runs == Some(true) => Reach::Never,
            LoopKind::DoWhile(condition) if known.truth(condition) == Some(true) => Reach::Never,
            LoopKind::DoWhile(_) => round_end,
            _ => round_end.max(reach.unless(runs == Some(true))),
        };
        finished.max(self.breaks.remove(&repeat.id).unwrap_or(Reach::Never))
    }
}

fn may_reach_end(context: &Context, function: &Function) -> Report {
    let (name, keyword) = (
        context.source.slice(function.name_span),
        context.words.return_word,
    );
    let message = text!(
        "`{name}` may reach its end without a `{keyword}`",
        name,
        keyword
    );
    let report = Report::new(MAY_REACH_END, function.name_span, message)
        .label(text!("this function must give a result"))
        .help(text!(
            "end every path with a `{keyword}`: reaching the end is a run-time error",
            keyword
        ));
    let body = function.body.span;
    if !context.source.slice(body).ends_with('}') {
        return report;
    }
    let brace = Span {
        start: body.end - 1,
        end: body.end,
    };
    report.related(brace, text!("it can get here without one"))
}

fn unreachable(context: &Context, statement: &Stmt, stopper: &Stmt) -> Report {
    let move_it = text!("remove it, or move it to where it can run");
    let (cause, help) = match stopper.kind {
        StmtKind::Return(_) => (text!("the function ends here"), move_it),
        StmtKind::Break(_) => (text!("this leaves the loop"), move_it),
        StmtKind::Continue(_) => (text!("this goes on to the loop's next round"), move_it),
        StmtKind::Loop(_) => (
            text!("this loop never finishes"),
            text!("give the loop a way out, or remove what follows it"),
        ),
        _ => (text!("every path through this jumps elsewhere"), move_it),
    };
    Report::new(
        UNREACHABLE,
        context.first_line(statement.span),
        text!("this instruction can never run"),
    )
    .label(text!("unreachable"))
    .related(context.first_line(stopper.span), cause)
    .help(help)
}
