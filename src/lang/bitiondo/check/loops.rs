//! `for`, `forbits`, and the three forms of `repeat … while … do`.

use super::bits::{self, call, int};
use super::{Checker, Role, Type, Value, helpers};
use crate::ir::{
    Arm, BinaryOp, Block, Constant, Count, Expr, ExprKind, Loop, LoopId, LoopKind, Stmt, StmtKind,
    UnaryOp,
};
use crate::lang::bitiondo::explain::FOR_FORM;
use crate::lang::bitiondo::syntax::{Body, For, ForBits, Repeat};
use crate::lang::common::mistakes::wrong_type;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    fn next_loop(&mut self) -> LoopId {
        self.loops += 1;
        LoopId(self.loops - 1)
    }

    pub(super) fn for_loop(&mut self, head: &For, body: Body) -> Option<StmtKind> {
        let id = self.next_loop();
        let first = self.expect(&head.first, Type::Int, || text!("the start of a `for`"));
        self.variables.open();
        let variable = self.declare(head.variable, Type::Int, Role::OfLoop);
        let condition = self.whole(&head.condition).and_then(|test| match test.ty {
            Type::Bool => Some(test.expr),
            // An int here is likely to be a limit, which a comparison with 0 would not mend.
            ty => {
                let report = wrong_type(
                    test.span,
                    text!("a condition"),
                    text!("a bool"),
                    ty.describe(),
                );
                self.fail(report.help(FOR_FORM))
            }
        });
        let step = self.expect(&head.step, Type::Int, || text!("the step of a `for`"));
        let mut body = self.scope(body);
        self.variables.close();

        let step = step?.expr;
        let (op, amount) = match step.kind {
            ExprKind::Constant(Constant::Int(down))
                if (-i64::from(i32::MAX)..0).contains(&down) =>
            {
                (BinaryOp::Subtract, int(-down))
            }
            _ => (BinaryOp::Add, step),
        };
        let current = variable.value(head.variable).expr;
        let next = ExprKind::Binary(op, current.into(), amount.into());
        let next = Value::new(next, Type::Int, head.step.span).expr;
        let (first, condition) = (first?.expr, condition?);
        let mut is_tested = false;
        condition.walk(&mut |part| is_tested |= part.root() == Some(variable.id));
        if is_tested {
            let kind = LoopKind::Stepped {
                variable: variable.id,
                first,
                condition,
                next,
            };
            return Some(new_loop(id, kind, body));
        }
        // C compilers warn of a `for` that does not test its variable, so this one is a `while`.
        let (start, end) = (Span::at(head.variable.start), Span::at(body.span.end));
        let advance = StmtKind::assign(variable.value(end).expr, next);
        body.statements.push(Stmt::new(advance, end));
        let statements = vec![
            Stmt::new(StmtKind::Declare(variable.id, Some(first)), start),
            Stmt::new(
                new_loop(id, LoopKind::While(condition), body),
                head.condition.span.to(end),
            ),
        ];
        let span = start.to(end);
        Some(StmtKind::Block(Block { statements, span }))
    }

    /// Counts through the positions. The copy that it may need is added to `before`.
    pub(super) fn forbits(
        &mut self,
        head: &ForBits,
        body: Body,
        start: u32,
        before: &mut Vec<Stmt>,
    ) -> Option<StmtKind> {
        let id = self.next_loop();
        // Any size passes; this one lets `@` mend an int.
        let walked = self.expect(&head.bits, Type::Bits(Some(32)), || {
            text!("what `forbits` walks")
        });
        let first = self.expect(&head.first, Type::Int, || text!("the start of a `forbits`"));
        self.variables.open();
        let bit = self.declare(head.variable, Type::Int, Role::OfLoop).id;
        let mut body = self.scope(body);
        self.variables.close();

        // The loop must name a variable, so leaving it unused is no mistake to warn about.
        let made_up = Span::at(head.variable.start);
        self.program[bit].span = made_up;
        self.program[bit].read_only = true;
        let head_span = Span::at(start).to(head.first.span);
        let walked = self.unchanging(walked?, head_span, before);
        let name = format!("{}_position", self.text(head.variable));
        let variable = self.add_variable(&name, made_up, Type::Int);
        self.program[variable].read_only = true;
        let position = Value::new(ExprKind::Variable(variable), Type::Int, made_up).expr;
        let value = bits::bit_inside(walked.clone(), position, made_up).expr;
        let declaration = Stmt::new(StmtKind::Declare(bit, Some(value)), made_up);
        body.statements.insert(0, declaration);

        let first = match self.position(first?.expr, walked.ty, text!("the start of a forbits")) {
            (first, true) => first,
            (first, false) => {
                let arguments = vec![walked.expr.clone(), first];
                call(&helpers::POSITION, arguments, Type::Int, head.first.span).expr
            }
        };
        let (step, end) = match walked.ty.size() {
            _ if !head.goes_higher => (Some(int(-1)), int(0)),
            Some(size) => (None, int(size)),
            None => (
                None,
                call(&helpers::SIZE, vec![walked.expr], Type::Int, made_up).expr,
            ),
        };
        let count = Count {
            variable,
            first,
            step,
            end,
            includes_end: !head.goes_higher,
        };
        Some(new_loop(id, LoopKind::Count(count), body))
    }

    /// The value itself if it costs nothing and the loop at `head` cannot change it, or else a copy.
    fn unchanging(&mut self, value: Value, head: Span, before: &mut Vec<Stmt>) -> Value {
        let is_changed = |id| self.last_changes.get(id).is_some_and(|&at| at > head.start);
        let name = match &value.expr.kind {
            ExprKind::Constant(_) => return value,
            ExprKind::Variable(id) if !is_changed(id) => return value,
            ExprKind::Variable(id) => format!("{}_copy", self.program[*id].name),
            _ => "walked".to_owned(),
        };
        let (ty, span, made_up) = (value.ty, value.span, Span::at(head.start));
        let copy = self.add_variable(&name, made_up, ty);
        self.program[copy].read_only = ty.word_size().is_some();
        let initial = match ty.word_size() {
            Some(_) => value.expr,
            None => call(&helpers::COPY, vec![value.expr], ty, span).expr,
        };
        before.push(Stmt::new(StmtKind::Declare(copy, Some(initial)), head));
        Value::new(ExprKind::Variable(copy), ty, made_up)
    }

    pub(super) fn repeat(&mut self, repeat: Repeat) -> Option<StmtKind> {
        let id = self.next_loop();
        let before = repeat.before.map(|body| self.scope(body));
        let condition = repeat.condition.and_then(|test| self.condition(&test));
        let after = repeat.after.map(|body| self.scope(body));
        let (mut body, after) = match (before, after) {
            (Some(before), Some(after)) => (before, after),
            (Some(body), None) => return Some(new_loop(id, LoopKind::DoWhile(condition?), body)),
            (None, body) => return Some(new_loop(id, LoopKind::While(condition?), body?)),
        };
        // C has no loop that tests halfway. The two bodies can share a block, since the emitter
        // renames a variable that would hide another.
        let made_up = Span::at(repeat.test.end);
        let leave = Arm {
            start: repeat.test.start,
            condition: negated(condition?),
            body: Block {
                statements: vec![Stmt::new(StmtKind::Break(id), made_up)],
                span: made_up,
            },
        };
        let test = Stmt::new(StmtKind::If(vec![leave], None), repeat.test);
        body.statements.push(test);
        body.statements.extend(after.statements);
        body.span = body.span.to(after.span);
        let always = Value::new(
            ExprKind::Constant(Constant::Bool(true)),
            Type::Bool,
            made_up,
        );
        Some(new_loop(id, LoopKind::While(always.expr), body))
    }
}

fn new_loop(id: LoopId, kind: LoopKind, body: Block) -> StmtKind {
    StmtKind::Loop(Box::new(Loop {
        id,
        label: None,
        kind,
        body,
    }))
}

fn negated(condition: Expr) -> Expr {
    let span = condition.span;
    let kind = match condition.kind {
        ExprKind::Unary(UnaryOp::Not, operand) => return *operand,
        ExprKind::Compare(op, left, right) => ExprKind::Compare(op.negated(), left, right),
        _ => ExprKind::Unary(UnaryOp::Not, condition.into()),
    };
    Value::new(kind, Type::Bool, span).expr
}
