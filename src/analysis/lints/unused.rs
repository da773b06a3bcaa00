//! Finds local variables that are never mentioned after their declaration.

use super::{Context, UNUSED};
use crate::diagnostic::Report;
use crate::ir::{Expr, ExprKind, Function, StmtKind, VariableId};
use crate::text;

pub struct Mentions {
    mentioned: Vec<bool>,
    declared: Vec<VariableId>,
}

impl Mentions {
    pub fn new(context: &Context) -> Self {
        Self {
            mentioned: vec![false; context.program.variables.len()],
            declared: Vec::new(),
        }
    }

    pub fn add(&mut self, function: &Function) {
        function.body.walk(&mut |statement| {
            statement.for_each_expression(|expr| self.mention(expr));
            if let StmtKind::Declare(id, _) = statement.kind {
                self.declared.push(id);
            }
        });
    }

    fn mention(&mut self, whole: &Expr) {
        whole.walk(&mut |expr| {
            if let ExprKind::Variable(id) = expr.kind {
                self.mentioned[id.index()] = true;
            }
        });
    }

    pub fn finish(mut self, context: &Context, found: &mut Vec<Report>) {
        let program = context.program;
        // A constant may serve only as the size of an array.
        for variable in &program.variables {
            let mut ty = &variable.ty;
            while let Some(array) = ty.as_array() {
                if let Some(size) = array
                    .extent
                    .as_ref()
                    .and_then(|extent| extent.written.as_ref())
                {
                    self.mention(size);
                }
                ty = &array.element;
            }
        }

        for id in self
            .declared
            .into_iter()
            .filter(|id| !self.mentioned[id.index()])
        {
            let variable = &program[id];
            let message = text!("`{name}` is declared but never used", name = variable.name);
            let report = Report::new(UNUSED, variable.span, message)
                .label(text!("nothing mentions it after this"))
                .help(text!(
                    "remove it, or check whether another name was written in its place"
                ));
            found.push(report);
        }
    }
}
