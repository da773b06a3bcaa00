//! Builds the pieces of IR that stand for nothing written in the source.

use super::Checker;
use crate::ir::{
    Arm, BinaryOp, Block, Bound, CompareOp, Count, Expr, ExprKind, Function, FunctionId, ItemKind,
    Loop, LoopKind, Stmt, StmtKind, Storage, Type, Variable, VariableId,
};
use crate::source::Span;

pub fn block(statements: Vec<Stmt>, span: Span) -> Block {
    Block {
        statements,
        span: Span::at(span.start),
    }
}

pub fn when(condition: Expr, statements: Vec<Stmt>, span: Span) -> Stmt {
    let (start, body) = (span.start, block(statements, span));
    Stmt::new(
        StmtKind::If(
            vec![Arm {
                start,
                condition,
                body,
            }],
            None,
        ),
        span,
    )
}

pub fn assign(place: Expr, value: Expr, span: Span) -> Stmt {
    Stmt::new(StmtKind::assign(place, value), span)
}

pub fn compare(op: CompareOp, left: Expr, right: Expr) -> Expr {
    let span = left.span;
    Expr::new(
        ExprKind::Compare(op, Box::new(left), Box::new(right)),
        Type::Bool,
        span,
    )
}

pub fn difference(left: Expr, right: Expr) -> Expr {
    let (ty, span) = (left.ty.clone(), left.span);
    Expr::new(
        ExprKind::Binary(BinaryOp::Subtract, Box::new(left), Box::new(right)),
        ty,
        span,
    )
}

pub fn call(function: FunctionId, argument: Expr, result: Type) -> Expr {
    let span = argument.span;
    Expr::new(ExprKind::Call(function, Box::new([argument])), result, span)
}

pub fn element(array: Expr, index: Expr) -> Expr {
    let ty = array.ty.as_array().expect("it is an array").element.clone();
    let span = array.span;
    Expr::new(ExprKind::Index(Box::new(array), Box::new(index)), ty, span)
}

pub fn has_call(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= matches!(part.kind, ExprKind::Call(..)));
    found
}

/// Counts through the indexes of an array.
pub fn all_indexes(variable: VariableId, array: &Expr) -> Count {
    let bound = |bound| {
        let kind = ExprKind::Bound(bound, Box::new(array.clone()));
        Expr::new(kind, Type::INT32, array.span)
    };
    // Finding the first bound checks the place, and a length from 0 keeps the name that gave it.
    let end = match array.ty.as_array().and_then(|array| array.extent.as_ref()) {
        Some(extent) if extent.first != 0 || matches!(array.kind, ExprKind::Index(..)) => {
            let end = i64::from(extent.first) + i64::from(extent.length);
            Expr::integer(end, Type::INT32, array.span)
        }
        _ => bound(Bound::End),
    };
    Count {
        variable,
        first: bound(Bound::First),
        step: None,
        end,
        includes_end: false,
    }
}

impl Checker<'_> {
    pub(super) fn make_local(
        &mut self,
        name: impl Into<String>,
        ty: Type,
        span: Span,
    ) -> VariableId {
        let read_only = !ty.is_aggregate();
        let variable = Variable::new(name, Span::at(span.start), ty, Storage::Local);
        self.program.add_variable(Variable {
            read_only,
            ..variable
        })
    }

    /// Evaluates a value now, unless it would be the same later, and gives what stands for it.
    pub(super) fn pin(
        &mut self,
        value: Expr,
        name: String,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Expr {
        match value.kind {
            ExprKind::Constant(_) => return value,
            ExprKind::Variable(id) if self.program[id].read_only => return value,
            _ => {}
        }
        let id = self.make_local(name, value.ty.clone(), span);
        let pinned = self.mention(id, value.span);
        out.push(Stmt::new(StmtKind::Declare(id, Some(value)), span));
        pinned
    }

    /// Finds a place now, and gives one that goes on naming it. `owner` lends its name to the
    /// variables that this takes. Its last indexes are checked only when it is next used.
    pub(super) fn pin_place(
        &mut self,
        place: Expr,
        owner: &str,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Expr {
        let kind = match place.kind {
            ExprKind::Variable(_) => return place,
            ExprKind::Field(whole, field) => {
                ExprKind::Field(Box::new(self.pin_place(*whole, owner, span, out)), field)
            }
            ExprKind::Index(whole, index) => {
                let whole = self.pin_place(*whole, owner, span, out);
                if has_call(&index) {
                    self.check_indexes(&whole, span, out);
                }
                let index = match self.program.evaluate(&index) {
                    Some(_) => *index,
                    None => self.pin(*index, format!("{owner}_row"), span, out),
                };
                ExprKind::Index(Box::new(whole), Box::new(index))
            }
            _ => return self.pin(place, format!("{owner}_source"), span, out),
        };
        Expr { kind, ..place }
    }

    /// Checks the indexes on the way to a pinned array now, for when its next use comes after a
    /// call, or may never come.
    pub(super) fn check_indexes(&self, array: &Expr, span: Span, out: &mut Vec<Stmt>) {
        let mut has_index = false;
        array.walk(&mut |part| has_index |= matches!(part.kind, ExprKind::Index(..)));
        if has_index {
            // Taking its length finds the array, and reads none of it.
            let length = ExprKind::Bound(Bound::Length, Box::new(array.clone()));
            let length = Expr::new(length, Type::INT32, array.span);
            out.push(Stmt::new(StmtKind::Evaluate(length), span));
        }
    }

    /// Loops over every dimension of a pinned place, around what `visit` does to one element.
    pub(super) fn each_element(
        &mut self,
        place: Expr,
        span: Span,
        out: &mut Vec<Stmt>,
        visit: impl FnOnce(&mut Self, Expr, &mut Vec<Stmt>),
    ) {
        let mut counts = Vec::new();
        let mut part = place;
        while part.ty.as_array().is_some() {
            let name = ["i", "j", "k"].get(counts.len()).unwrap_or(&"at");
            let counter = self.make_local(*name, Type::INT32, span);
            counts.push(all_indexes(counter, &part));
            part = element(part, self.mention(counter, Span::at(span.start)));
        }
        let mut statements = Vec::new();
        visit(self, part, &mut statements);
        for count in counts.into_iter().rev() {
            let id = self.loops.enter(self.source, None, self.reports);
            self.loops.leave();
            let (kind, body) = (LoopKind::Count(count), block(statements, span));
            statements = vec![Stmt::new(
                StmtKind::Loop(Box::new(Loop {
                    id,
                    label: None,
                    kind,
                    body,
                })),
                span,
            )];
        }
        out.append(&mut statements);
    }

    /// Adds a function of one parameter, with no body yet. Also gives a mention of that parameter.
    pub(super) fn make_function(
        &mut self,
        name: String,
        parameter: (&str, Type),
        result: Type,
        span: Span,
    ) -> (FunctionId, Expr) {
        let by_reference = parameter.1.is_aggregate();
        let parameter = Variable::new(parameter.0, span, parameter.1, Storage::Parameter);
        let parameter = self.program.add_variable(Variable {
            by_reference,
            ..parameter
        });
        let id = self.add_function(name, vec![parameter], result, span);
        (id, self.mention(parameter, span))
    }

    pub(super) fn add_function(
        &mut self,
        name: String,
        parameters: Vec<VariableId>,
        result: Type,
        span: Span,
    ) -> FunctionId {
        let (id, body) = (
            FunctionId(self.program.functions.len() as u32),
            Block::default(),
        );
        self.program.functions.push(Function {
            name,
            name_span: span,
            parameters,
            result,
            body,
            is_made_up: true,
        });
        self.add_item(ItemKind::Function(id), span);
        id
    }
}
