//! Makes each loop and each recursion ask whether Ctrl-C has come.

use super::{Instrumenter, at_end_of_program, start_of_program};
use crate::analysis::Facts;
use crate::emit::tree::{Block, Expr, Stmt};
use crate::ir::{self, ExprKind, LoopKind, StmtKind};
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
        for statement in &mut block.statements {
            statement.for_each_block(|inner| self.heed_in_loops(inner, origin));
            match statement {
                Stmt::Origin(span, true) => origin = *span,
                Stmt::Loop(Some(repeat), _, body)
                    if !only_crosses_an_array(repeat, self.context.facts) =>
                {
                    let site = self.mark(origin.unwrap_or(repeat.body.span), "");
                    body.statements
                        .insert(0, Stmt::Do(Expr::helper("watch_heed", [site])));
                }
                _ => {}
            }
        }
    }
}

/// Such a loop ends soon, and asking would keep a C compiler from vectorising it.
fn only_crosses_an_array(repeat: &ir::Loop, facts: &Facts) -> bool {
    let (mut crosses, counter) = match &repeat.kind {
        LoopKind::Count(count) => (false, count.variable),
        LoopKind::Each(element, _) => (true, *element),
        LoopKind::While(ir::Expr {
            kind: ExprKind::Compare(_, left, _),
            ..
        }) => match left.kind {
            ExprKind::Variable(counter) if facts.ranges.ends(repeat.id) => (false, counter),
            _ => return false,
        },
        _ => return false,
    };
    let mut does_more = false;
    repeat.body.walk(&mut |statement| {
        use StmtKind::{Fill, Loop, Read, Write};
        does_more |= matches!(statement.kind, Loop(_) | Read(_) | Write(_) | Fill(..));
    });
    if does_more {
        return false;
    }
    for statement in &repeat.body.statements {
        statement.walk_expressions(&mut |expr| match &expr.kind {
            ExprKind::Call(..) | ExprKind::Intrinsic(..) => does_more = true,
            ExprKind::Index(_, index) => crosses |= follows(index, counter),
            _ => {}
        });
    }
    crosses && !does_more
}

/// Whether an index is the counter, give or take something.
fn follows(index: &ir::Expr, counter: ir::VariableId) -> bool {
    match &index.kind {
        ExprKind::Variable(id) => *id == counter,
        ExprKind::Binary(ir::BinaryOp::Add | ir::BinaryOp::Subtract, left, right) => {
            follows(left, counter) || follows(right, counter)
        }
        _ => false,
    }
}
