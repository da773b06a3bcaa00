//! The ways out of a block or a function, as a C compiler will see them.

use rustc_hash::FxHashSet;

use super::calls::Calls;
use crate::ir::{
    Block, Constant, Expr, ExprKind, FunctionId, LoopId, LoopKind, Program, Stmt, StmtKind, Type,
};

pub struct Exits {
    /// The loops that some break names.
    broken: FxHashSet<LoopId>,
}

impl Exits {
    pub fn find(program: &Program) -> Self {
        let mut broken = FxHashSet::default();
        program.walk(&mut |statement| {
            if let StmtKind::Break(target) = statement.kind {
                broken.insert(target);
            }
        });
        Self { broken }
    }

    /// Whether control may reach the end of the block. Only a literal condition is taken as
    /// known, since C compilers differ on the rest.
    pub fn can_finish(&self, block: &Block) -> bool {
        block.statements.iter().all(|last| match &last.kind {
            StmtKind::Return(_) | StmtKind::Break(_) | StmtKind::Continue(_) => false,
            StmtKind::Block(block) => self.can_finish(block),
            StmtKind::If(arms, Some(otherwise)) => {
                self.can_finish(otherwise) || arms.iter().any(|arm| self.can_finish(&arm.body))
            }
            StmtKind::Loop(repeat) => match &repeat.kind {
                LoopKind::While(condition) if is_literally_true(condition) => {
                    self.broken.contains(&repeat.id)
                }
                _ => true,
            },
            _ => true,
        })
    }

    /// Whether a recursive function may seem to have no way out but through a recursive call.
    pub fn lacks_base_case(&self, program: &Program, calls: &Calls, id: FunctionId) -> bool {
        let mut search = BaseCase {
            exits: self,
            program,
            recurses: &|callee| calls.in_one_group(id, callee),
            found: false,
        };
        let reaches_end = search.passes_block(&program[id].body);
        !(search.found || reaches_end && program[id].result == Type::Void)
    }
}

fn is_literally_true(condition: &Expr) -> bool {
    matches!(condition.kind, ExprKind::Constant(Constant::Bool(true)))
}

/// Looks for a path that clearly returns without recursing. In doubt it finds none.
struct BaseCase<'a> {
    exits: &'a Exits,
    program: &'a Program,
    recurses: &'a dyn Fn(FunctionId) -> bool,
    found: bool,
}

impl BaseCase<'_> {
    fn passes_block(&mut self, block: &Block) -> bool {
        block.statements.iter().all(|next| self.passes(next))
    }

    fn passes(&mut self, statement: &Stmt) -> bool {
        if let StmtKind::If(arms, otherwise) = &statement.kind {
            let mut passes = false;
            for arm in arms {
                if !self.avoids(&arm.condition) || !self.is_open(&arm.condition) {
                    return passes;
                }
                passes |= self.passes_block(&arm.body);
            }
            return passes | otherwise.as_ref().is_none_or(|b| self.passes_block(b));
        }
        let mut avoids = true;
        statement.for_each_expression(|expr| avoids &= self.avoids(expr));
        match &statement.kind {
            _ if !avoids => false,
            StmtKind::Return(_) => {
                self.found = true;
                false
            }
            StmtKind::Break(_) | StmtKind::Continue(_) => false,
            StmtKind::Block(block) => self.passes_block(block),
            StmtKind::Loop(repeat) => {
                let passes_body = self.passes_block(&repeat.body);
                match &repeat.kind {
                    LoopKind::While(condition) if !self.is_open(condition) => {
                        passes_body && self.exits.broken.contains(&repeat.id)
                    }
                    LoopKind::DoWhile(_) => passes_body,
                    _ => true,
                }
            }
            _ => true,
        }
    }

    /// Whether the condition can go either way, for all that a compiler folds.
    fn is_open(&self, condition: &Expr) -> bool {
        match &condition.kind {
            ExprKind::Logic(_, left, right) => self.is_open(right) && self.is_open(left),
            ExprKind::Unary(_, operand) => self.is_open(operand),
            _ => self.program.evaluate(condition).is_none(),
        }
    }

    fn avoids(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(callee, _) if (self.recurses)(*callee) => false,
            ExprKind::Logic(_, left, _)
                if matches!(left.kind, ExprKind::Logic(..)) || self.is_open(left) =>
            {
                self.avoids(left)
            }
            ExprKind::Select(condition, arms) if self.is_open(condition) => {
                self.avoids(condition) && arms.iter().any(|arm| self.avoids(arm))
            }
            _ => {
                let mut avoids = true;
                expr.for_each_operand(|operand| avoids = avoids && self.avoids(operand));
                avoids
            }
        }
    }
}
