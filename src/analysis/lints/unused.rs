//! Finds local variables that are never mentioned after their declaration.

use super::{Context, UNUSED};
use crate::diagnostic::Report;
use crate::ir::{Expr, ExprKind, StmtKind};

pub fn check(context: &Context, found: &mut Vec<Report>) {
    let program = context.program;
    let mut mentioned = vec![false; program.variables.len()];
    let mut mention = |expr: &Expr| {
        if let ExprKind::Variable(id) = expr.kind {
            mentioned[id.index()] = true;
        }
    };
    let mut declared = Vec::new();
    for function in &program.functions {
        function.body.walk(&mut |statement| {
            statement.for_each_expression(|expr| expr.walk(&mut mention));
            if let StmtKind::Declare(id, _) = statement.kind {
                declared.push(id);
            }
        });
    }
    // A constant may serve only as the size of an array.
    for variable in &program.variables {
        let mut ty = &variable.ty;
        while let Some(array) = ty.as_array() {
            if let Some(size) = array
                .extent
                .as_ref()
                .and_then(|extent| extent.written.as_ref())
            {
                size.walk(&mut mention);
            }
            ty = &array.element;
        }
    }

    for id in declared.into_iter().filter(|id| !mentioned[id.index()]) {
        let variable = &program[id];
        let message = format!("`{}` is declared but never used", variable.name);
        let report = Report::new(UNUSED, variable.span, message)
            .label("nothing mentions it after this")
            .help("remove it, or check whether another name was written in its place");
        found.push(report);
    }
}
