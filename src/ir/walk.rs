//! Visits the parts of statements and expressions, in the order in which they are written.

use super::{Block, Expr, ExprKind, LoopKind, Program, Stmt, StmtKind, VariableId};

impl Expr {
    pub fn for_each_operand<'p>(&'p self, mut visit: impl FnMut(&'p Expr)) {
        match &self.kind {
            ExprKind::Constant(_) | ExprKind::Variable(_) | ExprKind::Current => {}
            ExprKind::Field(operand, _)
            | ExprKind::Unary(_, operand)
            | ExprKind::Convert(operand)
            | ExprKind::Bound(_, operand)
            | ExprKind::Within(operand, _) => visit(operand),
            ExprKind::Index(left, right)
            | ExprKind::Binary(_, left, right)
            | ExprKind::Compare(_, left, right)
            | ExprKind::Logic(_, left, right)
            | ExprKind::Let(_, left, right) => {
                visit(left);
                visit(right);
            }
            ExprKind::Select(condition, arms) => {
                visit(condition);
                arms.iter().for_each(visit);
            }
            ExprKind::Call(_, arguments) => arguments.iter().for_each(visit),
            ExprKind::Intrinsic(_, call) => call.arguments.iter().for_each(visit),
        }
    }

    /// Visits this expression and then everything inside it.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Expr)) {
        visit(self);
        self.for_each_operand(|operand| operand.walk(visit));
    }

    pub fn mentions(&self, id: VariableId) -> bool {
        let mut found = false;
        self.walk(&mut |part| found |= matches!(part.kind, ExprKind::Variable(one) if one == id));
        found
    }

    /// Visits each variable that this place may be part of: a selector has more than one.
    pub fn for_each_root(&self, visit: &mut impl FnMut(VariableId)) {
        match &self.kind {
            ExprKind::Variable(id) => visit(*id),
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) => whole.for_each_root(visit),
            ExprKind::Select(_, arms) => arms.iter().for_each(|arm| arm.for_each_root(visit)),
            _ => {}
        }
    }
}

impl Program {
    /// Visits every statement of the program.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Stmt)) {
        let bodies = self.functions.iter().flat_map(|f| &f.body.statements);
        for statement in self.startup.iter().chain(bodies) {
            statement.walk(visit);
        }
    }
}

impl Stmt {
    /// Visits the statement's own expressions, not those in its blocks.
    pub fn for_each_expression<'p>(&'p self, mut visit: impl FnMut(&'p Expr)) {
        match &self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.iter().for_each(visit),
            StmtKind::Assign(pairs) => {
                pairs.iter().for_each(|(place, _)| visit(place));
                pairs.iter().for_each(|(_, value)| visit(value));
            }
            StmtKind::Update(place, value) | StmtKind::Fill(place, value) => {
                visit(place);
                visit(value);
            }
            StmtKind::Evaluate(only) | StmtKind::Read(only) => visit(only),
            StmtKind::Write(values) => values.iter().for_each(visit),
            StmtKind::If(arms, _) => arms.iter().for_each(|arm| visit(&arm.condition)),
            StmtKind::Loop(repeat) => match &repeat.kind {
                LoopKind::While(only) | LoopKind::DoWhile(only) | LoopKind::Each(_, only) => {
                    visit(only);
                }
                LoopKind::Count(count) => {
                    visit(&count.first);
                    count.step.iter().chain([&count.end]).for_each(visit);
                }
                LoopKind::Stepped {
                    first,
                    condition,
                    next,
                    ..
                } => [first, condition, next].into_iter().for_each(visit),
            },
            StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Block(_) => {}
        }
    }

    /// Visits the places that the statement itself stores into.
    pub fn for_each_target<'p>(&'p self, mut visit: impl FnMut(&'p Expr)) {
        match &self.kind {
            StmtKind::Assign(pairs) => pairs.iter().for_each(|(place, _)| visit(place)),
            StmtKind::Update(place, _) | StmtKind::Fill(place, _) | StmtKind::Read(place) => {
                visit(place);
            }
            _ => {}
        }
    }

    pub fn for_each_block<'p>(&'p self, mut visit: impl FnMut(&'p Block)) {
        match &self.kind {
            StmtKind::If(arms, otherwise) => {
                let bodies = arms.iter().map(|arm| &arm.body);
                bodies.chain(otherwise).for_each(visit);
            }
            StmtKind::Loop(repeat) => visit(&repeat.body),
            StmtKind::Block(block) => visit(block),
            _ => {}
        }
    }

    /// Visits this statement and then every statement inside it.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Stmt)) {
        visit(self);
        self.for_each_block(|block| block.walk(visit));
    }

    /// Visits every expression in this statement and in those inside it.
    pub fn walk_expressions<'p>(&'p self, visit: &mut impl FnMut(&'p Expr)) {
        self.walk(&mut |statement| statement.for_each_expression(|expr| expr.walk(visit)));
    }
}

impl Block {
    /// Visits every statement, however deeply it is nested.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Stmt)) {
        for statement in &self.statements {
            statement.walk(visit);
        }
    }
}
