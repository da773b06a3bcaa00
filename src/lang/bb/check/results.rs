//! `return`, and whether a function's head and its body agree on a result.

use std::rc::Rc;

use super::Checker;
use super::conversions::{converted, is_number, wider};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, FunctionId, Stmt, StmtKind, Type};
use crate::lang::bb::syntax::{Body, Expr, Function, InstructionKind};
use crate::lang::bb::words::ENTRY;
use crate::source::Span;
use crate::text;

/// The first value that a `return` in it gives.
pub fn first_result(body: &Body) -> Option<Span> {
    let mut instructions = body.instructions.iter();
    instructions.find_map(|instruction| match &instruction.kind {
        InstructionKind::Return(value) => value.as_ref().map(|value| value.span),
        InstructionKind::If(arms, otherwise) => {
            let bodies = arms.iter().map(|arm| &arm.body);
            bodies.chain(otherwise).find_map(first_result)
        }
        InstructionKind::For(repeat) => first_result(&repeat.body),
        InstructionKind::While(_, body) | InstructionKind::Block(body) => first_result(body),
        _ => None,
    })
}

/// Makes a `main` that has a result give 0 at its end, as C's does.
fn succeed_at_end(main: &mut ir::Function) {
    if main.result == Type::INT32 && !ends_in_return(&main.body) {
        let brace = Span::at(main.body.span.end.saturating_sub(1));
        let success = StmtKind::Return(Some(ir::Expr::integer(0, Type::INT32, brace)));
        main.body.statements.push(Stmt::new(success, brace));
    }
}

fn ends_in_return(block: &ir::Block) -> bool {
    block
        .statements
        .last()
        .is_some_and(|last| match &last.kind {
            StmtKind::Return(_) => true,
            StmtKind::If(arms, Some(otherwise)) => {
                ends_in_return(otherwise) && arms.iter().all(|arm| ends_in_return(&arm.body))
            }
            _ => false,
        })
}

impl Checker<'_> {
    pub(super) fn return_value(&mut self, written: Option<&Expr>, span: Span) -> Option<StmtKind> {
        let Some(function) = self.function else {
            self.check_only(written);
            return None;
        };
        let signature = Rc::clone(&self.signatures[function.index()]);
        let (name, head) = (signature.written.name, signature.written.head);
        let Some(written) = written else {
            self.returned.push(Some(Type::Void));
            let result = signature.result.as_ref()?;
            if *result == Type::Void {
                return Some(StmtKind::Return(None));
            }
            let (name, result) = (self.quote(name), self.describe(result));
            let message = text!(
                "{name} gives {result}, so its `return` needs a value",
                name,
                result
            );
            let report = Report::new(codes::WRONG_RETURN, span, message);
            return self.blame(head, report.related(head, text!("declared here")));
        };
        let value = self.expression(written);
        self.returned
            .push(value.as_ref().map(|value| value.ty.clone()));
        let (value, result) = (value?, signature.result.as_ref()?);
        if value.ty == *result || is_number(&value.ty) && is_number(result) {
            return Some(StmtKind::Return(Some(converted(value, result))));
        }
        let role = text!("the result of {name}", name = self.quote(name));
        self.blame(head, self.mismatch(written, &value.ty, result, &role))
    }

    /// The type of a call. Where the head gives none, a recursive call has that of a `return`
    /// above it, so that the type to suggest is known for `n * f(n - 1)` too.
    pub(super) fn result_of(&self, id: FunctionId) -> Option<Type> {
        let signature = &self.signatures[id.index()];
        match signature.untyped_result {
            Some(_) if self.function == Some(id) => self
                .returned
                .first()?
                .clone()
                .filter(|ty| *ty != Type::Void),
            _ => signature.result.clone(),
        }
    }

    /// Ends the checking of a body.
    pub(super) fn settle_result(&mut self, id: FunctionId) {
        let signature = Rc::clone(&self.signatures[id.index()]);
        let (name, returned) = (signature.written.name, std::mem::take(&mut self.returned));
        if let Some(value) = signature.untyped_result {
            self.report(self.lacks_result_type(signature.written, value, returned));
        } else if self.name(name) == ENTRY {
            succeed_at_end(&mut self.program[id]);
        } else if let Some(result) = &signature.result
            && *result != Type::Void
            && returned.is_empty()
        {
            let (quoted, result) = (self.quote(name), self.describe(result));
            let message = text!(
                "{quoted} must give {result}, but it has no `return`",
                quoted,
                result
            );
            let report = Report::new(codes::NEVER_RETURNS, name, message);
            self.report(report.help(text!(
                "end it with `return` and a value, or remove its result type"
            )));
        }
    }

    fn lacks_result_type(
        &self,
        function: &Function,
        value: Span,
        returned: Vec<Option<Type>>,
    ) -> Report {
        let message = text!(
            "{name} has no result, so its `return` takes no value",
            name = self.quote(function.name)
        );
        let report = Report::new(codes::WRONG_RETURN, value, message);
        let common = returned
            .into_iter()
            .reduce(|all, next| match (all?, next?) {
                (all, next) if is_number(&all) && is_number(&next) => Some(wider(&all, &next)),
                (all, next) => (all == next).then_some(all),
            });
        let Some(ty) = common.flatten().filter(|ty| ty.as_array().is_none()) else {
            return report.help(text!(
                "to give one, write its type after the parameters, as in `fn f() : int`"
            ));
        };
        let (advice, ty) = (text!("to give one, write its type"), self.spell(&ty));
        match &function.result {
            Some(void) => report.fix(advice, void.span, ty),
            None => report.fix(advice, Span::at(function.head.end), format!(" : {ty}")),
        }
    }
}
