//! Makes each loop and each recursion ask whether Ctrl-C has come.

use std::mem::take;

use super::{Instrumenter, at_end_of_program, start_of_program};
use crate::analysis::Facts;
use crate::emit::tree::{Block, Expr, Stmt};
use crate::ir::{self, BinaryOp, ExprKind, LoopKind, StmtKind, VariableId};
use crate::source::Span;

impl<'p> Instrumenter<'_, 'p> {
    pub fn heed_interrupts(&mut self, body: &mut Block<'p>) {
        self.heed_in_loops(body, None);
        if self.function.is_none() {
            let start = Stmt::Do(Expr::helper("watch_start", []));
            body.statements.insert(start_of_program(body), start);
            at_end_of_program(body, "watch_heed", vec![Expr::int(0)]);
        }
    }

    fn heed_in_loops(&mut self, block: &mut Block<'p>, mut origin: Option<Span>) {
        for mut statement in take(&mut block.statements) {
            statement.for_each_block(|inner| self.heed_in_loops(inner, origin));
            let mut after = None;
            match &mut statement {
                Stmt::Origin(span, true) => origin = *span,
                Stmt::Loop(Some(repeat), _, body) => {
                    let site = self.mark(origin.unwrap_or(repeat.body.span), "");
                    let heed = Stmt::Do(Expr::helper("watch_heed", [site]));
                    match only_crosses_an_array(repeat, self.context.facts) {
                        true => after = Some(heed),
                        false => body.statements.insert(0, heed),
                    }
                }
                _ => {}
            }
            block.statements.push(statement);
            block.statements.extend(after);
        }
    }
}

/// Such a loop ends soon, and asking in each round would keep a C compiler from vectorising it.
fn only_crosses_an_array(repeat: &ir::Loop, facts: &Facts) -> bool {
    let counter = match &repeat.kind {
        LoopKind::Count(count) => Some(count.variable),
        LoopKind::Each(..) => None,
        LoopKind::While(ir::Expr {
            kind: ExprKind::Compare(_, left, _),
            ..
        }) => match left.kind {
            ExprKind::Variable(counter) if facts.ranges.ends(repeat.id) => Some(counter),
            _ => return false,
        },
        _ => return false,
    };
    let mut does_more = false;
    repeat.body.walk(&mut |statement| {
        use StmtKind::{Continue, Fill, Loop, Read, Write};
        does_more |= matches!(
            statement.kind,
            Loop(_) | Read(_) | Write(_) | Fill(..) | Continue(_)
        );
    });
    let mut crosses = counter.is_none();
    for statement in &repeat.body.statements {
        if does_more {
            break;
        }
        statement.walk_expressions(&mut |expr| {
            does_more |= matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..));
        });
        let mut search = |whole| crosses |= counter.is_some_and(|id| surely_indexes(whole, id));
        match &statement.kind {
            StmtKind::If(arms, _) => search(&arms[0].condition),
            _ => statement.for_each_expression(search),
        }
    }
    crosses && !does_more
}

/// Whether every evaluation has an index that is the counter, give or take something.
fn surely_indexes(expr: &ir::Expr, counter: VariableId) -> bool {
    match &expr.kind {
        ExprKind::Index(_, index) if follows(index, counter) => true,
        ExprKind::Logic(_, first, _) | ExprKind::Select(first, _) => surely_indexes(first, counter),
        _ => {
            let mut found = false;
            expr.for_each_operand(|part| found |= surely_indexes(part, counter));
            found
        }
    }
}

fn follows(index: &ir::Expr, counter: VariableId) -> bool {
    match &index.kind {
        ExprKind::Variable(id) => *id == counter,
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, left, right) => {
            follows(left, counter) != follows(right, counter)
        }
        _ => false,
    }
}
