//! The C for each kind of statement.

use super::notes::Note;
use super::order::{Operand, Trace};
use super::{Lowerer, Usage, place};
use crate::analysis::Effects;
use crate::emit::c::code::Code;
use crate::emit::c::tree::{self, Node, Origin};
use crate::ir::{Arm, Block, Expr, ExprKind, Stmt, StmtKind, Storage, Type};
use crate::source::Span;

impl<'p> Lowerer<'p> {
    pub(super) fn statements(&mut self, statements: &'p [Stmt]) {
        for statement in statements {
            let mut head = None;
            statement.for_each_block(|block| {
                head.get_or_insert_with(|| self.head(statement.span.start, block.span));
            });
            self.begin(head.unwrap_or(statement.span));
            self.statement(statement);
        }
    }

    /// Starts the C for a stretch of source: the comments and the blank line before it, and its
    /// origin. Statements that come from one instruction start once.
    pub(super) fn begin(&mut self, span: Span) {
        if span.start < span.end && self.comments.is_new(span.start) {
            self.lead_up_to(span);
            let origin = self.origin(span);
            self.out.push(Node::Origin(origin));
        }
    }

    pub(super) fn statement(&mut self, statement: &'p Stmt) {
        match &statement.kind {
            StmtKind::Declare(id, value) => self.declare(*id, value.as_ref()),
            StmtKind::Assign(pairs) => self.assign(pairs),
            StmtKind::Update(place, value) => self.update(place, value),
            StmtKind::Fill(array, value) => self.fill(array, value),
            StmtKind::Read(place) => self.read_input(place, statement.span.start),
            StmtKind::Write(values) => self.write_output(values),
            StmtKind::Evaluate(call) => self.evaluate(call),
            StmtKind::If(arms, otherwise) => self.choice(arms, otherwise.as_ref()),
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Break(target) => self.jump(*target, true),
            StmtKind::Continue(target) => self.jump(*target, false),
            StmtKind::Return(value) => self.leave(value.as_ref()),
            StmtKind::Block(block) => {
                let body = self.block(block);
                self.out.push(Node::Block(tree::Block { body }));
            }
        }
    }

    fn evaluate(&mut self, expr: &'p Expr) {
        let mut value = self.value(expr);
        if matches!(expr.ty, Type::Owned(_)) {
            // The temporary is freed with its block.
            self.pin_as(&mut value, "unused");
            return self.write_steps(value.trace.before);
        }
        let mut code = self.settle(value);
        if !matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..)) {
            code = Code::cast("void", code);
        }
        self.statement_line(code.text);
    }

    fn write_output(&mut self, values: &'p [Expr]) {
        let mut operands: Vec<Operand> = values.iter().map(|v| self.written_value(v)).collect();
        let writing = Effects {
            talks: true,
            ..Effects::default()
        };
        for operand in operands.iter_mut().skip(1) {
            if operand.trace.effects.conflicts_with(writing) {
                self.pin_for(operand, Note::Order);
            }
        }
        self.keep_sequence(&mut operands);
        let mut trace = Trace::default();
        let codes: Vec<Code> = operands
            .into_iter()
            .map(|o| o.merge_into(&mut trace))
            .collect();
        self.write_steps(trace.before);
        for (value, code) in values.iter().zip(codes) {
            let call = match &value.ty {
                Type::Owned(owned) => {
                    let pointer = place::pointer_to(code, &value.ty);
                    Code::call(self.owned_helper(owned, "_write"), [pointer.text])
                }
                Type::Enumeration(id) => {
                    let name = Code::call(self.member_names(*id), [code.text]);
                    self.helper("write_T", &Type::Text, &[&name.text])
                }
                ty => self.helper("write_T", ty, &[&code.text]),
            };
            self.statement_line(call.text);
        }
        self.note(|| Note::Writes);
    }

    /// An owned value is written where it stands, so a fresh one is given a place.
    fn written_value(&mut self, value: &'p Expr) -> Operand<'p> {
        if !matches!(value.ty, Type::Owned(_)) {
            return self.value(value);
        }
        let (place, mut trace) = (self.place(value, Usage::Read), Trace::default());
        let code = self.locate(place, &mut trace);
        Operand::new(value, code, trace)
    }

    fn choice(&mut self, arms: &'p [Arm], otherwise: Option<&'p Block>) {
        let mut lowered = Vec::with_capacity(arms.len());
        for arm in arms {
            let mut origin = Origin(None);
            let condition = if lowered.is_empty() {
                let condition = self.value(&arm.condition);
                self.settle(condition).text
            } else {
                origin = self.origin(self.head(arm.start, arm.body.span));
                self.confined(&arm.condition)
            };
            lowered.push(tree::Arm {
                origin,
                condition,
                body: self.block(&arm.body),
            });
        }
        let otherwise = otherwise.map(|block| self.block(block));
        self.out.push(Node::If(tree::If {
            arms: lowered,
            otherwise,
        }));
    }

    fn leave(&mut self, value: Option<&'p Expr>) {
        let Some(value) = value else {
            self.clean_up(0, None);
            return self.statement_line("return");
        };
        let result = self.value(value);
        let mut result = self.settle(result).text;
        let local = match value.kind {
            ExprKind::Variable(id) => Some(id).filter(|&id| !self.facts.stack.is_on_heap(id)),
            _ => None,
        };
        let outlives_cleanup = local.is_some() || matches!(value.kind, ExprKind::Constant(_));
        if self.scopes.has_cleanups() && !outlives_cleanup {
            let name = self.locals.temporary(&self.names, "result");
            let declarator = self.declarator(&value.ty, &name, true);
            self.statement_line(format!("{declarator} = {result}"));
            result = name;
        }
        let is_handed_over = matches!(value.ty, Type::Owned(_))
            && local.is_some_and(|id| self.program[id].storage == Storage::Local);
        self.clean_up(0, is_handed_over.then_some(&result));
        self.statement_line(format!("return {result}"));
    }
}
