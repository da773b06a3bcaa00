//! The C for blocks, and for each kind of statement.

use std::mem::{replace, take};

use super::Lowerer;
use super::value::{ORDER, Value};
use crate::Watch;
use crate::analysis::Effects;
use crate::emit::tree::{Arm, Block, Expr, Ir, Jump, Op, Stmt};
use crate::ir::{self, ExprKind, LoopId, StmtKind, Type};
use crate::source::Span;
use crate::text;

impl<'p> Lowerer<'p> {
    /// Builds a C block from whatever `fill` writes. It ends where `span` does.
    pub fn scope(&mut self, span: Span, fill: impl FnOnce(&mut Self)) -> Block<'p> {
        let outer = take(&mut self.out);
        fill(self);
        self.comments_before(span.end);
        self.out.shrink_to_fit();
        let (statements, end) = (
            replace(&mut self.out, outer),
            span.end.checked_sub(1).map(Span::at),
        );
        Block { statements, end }
    }

    fn block(&mut self, block: &'p ir::Block) -> Block<'p> {
        self.scope(block.span, |this| this.statements(&block.statements))
    }

    pub fn statements(&mut self, statements: &'p [ir::Stmt]) {
        if self.options.watch != Watch::Steps {
            self.postpone_declarations(statements);
        }
        self.out.reserve(statements.len() + statements.len() / 8);
        for statement in statements {
            let mut head = None;
            statement.for_each_block(|block| {
                head.get_or_insert_with(|| self.head(statement.span.start, block.span));
            });
            // A loop that a front end made up has no head.
            let head = head.filter(|head| head.start != head.end);
            self.begin(head.unwrap_or(statement.span));
            self.statement(statement);
        }
    }

    pub fn statement(&mut self, statement: &'p ir::Stmt) {
        let variables = self.unit.variables.len();
        self.count_bytes_of(statement);
        self.frame.checked.clear();
        match &statement.kind {
            StmtKind::Declare(id, _) if self.frame.undeclared.contains(id) => {
                self.trailing_comment_after(statement.span);
                // It has no line to end, so it goes above the store.
                if let Some(Stmt::Comment(comments, trails)) = self.out.last_mut() {
                    *trails &= comments[0].span.start < statement.span.start;
                }
            }
            StmtKind::Declare(id, value) => self.declare(*id, value.as_ref()),
            StmtKind::Assign(pairs) => self.assign(pairs),
            StmtKind::Update(place, value) => self.update(place, value),
            StmtKind::Fill(array, value) => self.fill(array, value),
            StmtKind::Read(place) => self.read_input(place, statement.span.start),
            StmtKind::Write(values) => self.write_output(values),
            StmtKind::Evaluate(expr) => self.evaluate(expr),
            StmtKind::If(arms, otherwise) => self.choice(arms, otherwise.as_ref()),
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Break(target) => self.jump(*target, Jump::Break),
            StmtKind::Continue(target) => self.jump(*target, Jump::Continue),
            StmtKind::Return(value) => {
                // One that a front end added has no text, so `begin` passed it by.
                self.comments_before(statement.span.start);
                self.leave(value.as_ref());
            }
            StmtKind::Block(block) => {
                let body = self.block(block);
                self.out.push(Stmt::Block(body));
            }
        }
        if self.unit.variables.len() > variables {
            self.trailing_comment_after(statement.span);
            self.out.push(Stmt::EndOfInstruction);
        }
    }

    fn evaluate(&mut self, expr: Ir<'p>) {
        let value = match expr.ty {
            // Only a variable can be released.
            Type::Owned(_) => self.placed(expr),
            _ => self.value(expr),
        };
        let code = self.settle(value);
        match code.op {
            Op::Call(..) | Op::Helper(..) => self.run(code),
            // The steps did all that there was to do.
            Op::Int(_) | Op::Variable(_) | Op::Dereference => {}
            _ => self.run(code.cast(Type::Void)),
        }
    }

    fn write_output(&mut self, items: &'p [ir::Expr]) {
        let values = items.iter().map(|item| match item.ty {
            // It is written where it stands, so a fresh one is given a place.
            Type::Owned(_) => self.place(item).locate(),
            _ => self.value(item),
        });
        let mut values: Vec<Value> = values.collect();
        for value in values.iter_mut().skip(1) {
            if value.trace.effects.conflicts_with(Effects::talking(0)) {
                self.pin_for(value, ORDER);
            }
        }
        self.keep_sequence(&mut values);
        let codes: Vec<Expr> = values.into_iter().map(|value| self.settle(value)).collect();
        for (item, code) in items.iter().zip(codes) {
            self.run(match &item.ty {
                Type::Owned(owned) => Expr::owned_helper(owned, "_write", [code.pointer()]),
                ty @ Type::Enumeration(_) => {
                    let name = Expr::generic("name_of_U", ty, [code]).giving(Type::Text);
                    Expr::generic("write_T", &Type::Text, [name])
                }
                ty => Expr::generic("write_T", ty, [code]),
            });
        }
        self.explain(const { &text!("{write} has a helper for each type of value.") });
    }

    fn choice(&mut self, arms: &'p [ir::Arm], otherwise: Option<&'p ir::Block>) {
        let arms = arms.iter().enumerate().map(|(at, arm)| {
            let (test, mut lead);
            if at == 0 {
                (test, lead) = (self.settled(&arm.condition), Vec::new());
            } else {
                lead = vec![Stmt::Origin(
                    Some(self.head(arm.start, arm.body.span)),
                    true,
                )];
                let start = self.out.len();
                test = self.confined(&arm.condition);
                lead.extend(self.out.extract_if(start.., |one| one.trails()));
            }
            let body = self.block(&arm.body);
            Arm { lead, test, body }
        });
        let arms = arms.collect();
        let otherwise = otherwise.map(|block| self.block(block).into());
        self.out.push(Stmt::If(arms, otherwise));
    }

    fn jump(&mut self, target: LoopId, jump: fn(LoopId) -> Jump) {
        if self.frame.innermost_loop == Some(target) {
            return self.out.push(Stmt::Jump(jump(target)));
        }
        self.explain(const { &text!("C's break and continue reach only the innermost loop, so this is a goto.") });
        self.out.push(Stmt::Goto(jump(target)));
    }

    fn leave(&mut self, value: Option<Ir<'p>>) {
        let (Some(value), Some(result)) = (value, self.frame.result) else {
            let result = value.map(|value| self.settled(value));
            return self.out.push(Stmt::Return(result));
        };
        let place = self.unit.variable(result).place(&value.ty);
        let store = if matches!(value.kind, ExprKind::Call(..)) {
            let call = self.call_into(value, Some(place));
            self.settle(call)
        } else {
            let code = self.settled(value);
            self.copy(&value.ty, place, code, self.is_copied_as_bytes(value))
        };
        self.out.extend([Stmt::Do(store), Stmt::Return(None)]);
    }
}
