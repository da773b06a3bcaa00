//! Shrinks a failing program by making small cuts, keeping each one after which it still fails.

use crate::make::literal;
use crate::tree::*;

pub fn reduce(mut program: Program, still_fails: impl Fn(&Program) -> bool) -> Program {
    // Statements go first: one of those cuts saves many tries on expressions.
    for in_expressions in [false, false, true, false] {
        let mut position = 0;
        while let Some(smaller) = cut(&program, position, in_expressions) {
            if still_fails(&smaller) {
                program = smaller;
            } else {
                position += 1;
            }
        }
    }
    program
}

/// The program with the cut at this position made, if it has that many.
fn cut(program: &Program, position: usize, in_expressions: bool) -> Option<Program> {
    let mut program = program.clone();
    let mut cutter = Cutter {
        to_skip: position,
        in_expressions,
    };
    let Program {
        functions,
        globals,
        records,
        ..
    } = &mut program;
    let helpers = functions.len() - 1;
    let is_made = functions
        .iter_mut()
        .rev()
        .any(|function| cutter.block(&mut function.body))
        || cutter.remove(functions, helpers)
        || cutter.remove(globals, usize::MAX)
        || cutter.remove(records, usize::MAX);
    is_made.then_some(program)
}

/// Walks over the possible cuts in a fixed order. Each method says whether it made the cut.
struct Cutter {
    to_skip: usize,
    in_expressions: bool,
}

impl Cutter {
    fn is_due(&mut self) -> bool {
        let is_due = self.to_skip == 0;
        self.to_skip = self.to_skip.wrapping_sub(1);
        is_due
    }

    /// Removes one of the first `count` items, trying the later ones first.
    fn remove<T>(&mut self, items: &mut Vec<T>, count: usize) -> bool {
        let due = (0..items.len().min(count))
            .rev()
            .find(|_| !self.in_expressions && self.is_due());
        due.map(|position| items.remove(position)).is_some()
    }

    fn block(&mut self, block: &mut Block) -> bool {
        self.remove(block, usize::MAX)
            || (0..block.len()).any(|position| {
                self.unwrap(block, position) || self.statement(&mut block[position])
            })
    }

    /// Puts a statement's body in its place.
    fn unwrap(&mut self, block: &mut Block, position: usize) -> bool {
        let bodies = match &block[position] {
            Stmt::If(_, then, otherwise) => vec![then, otherwise],
            Stmt::Loop(_, _, body) | Stmt::Scope(body) => vec![body],
            _ => vec![],
        };
        let due = bodies
            .into_iter()
            .find(|body| !self.in_expressions && !body.is_empty() && self.is_due());
        due.cloned()
            .map(|body| block.splice(position..=position, body).count())
            .is_some()
    }

    fn statement(&mut self, statement: &mut Stmt) -> bool {
        match statement {
            Stmt::Declare(Declaration { values, .. })
            | Stmt::Static(Declaration { values, .. })
            | Stmt::Call(_, values) => self.all(values),
            Stmt::Assign(places, values) => {
                self.all(values) || places.iter_mut().any(|place| self.all(&mut place.operands))
            }
            Stmt::Write(value) | Stmt::Return(Some(value)) | Stmt::Update(_, _, value) => {
                self.expression(value)
            }
            Stmt::If(condition, then, otherwise) => {
                self.block(then) || self.block(otherwise) || self.expression(condition)
            }
            Stmt::Loop(_, Head::While(condition), body) => {
                self.block(body) || self.expression(condition)
            }
            Stmt::Loop(_, Head::Count(_, bounds) | Head::Range(_, bounds), body) => {
                self.block(body) || self.all(bounds)
            }
            Stmt::Loop(_, _, body) | Stmt::Scope(body) => self.block(body),
            _ => false,
        }
    }

    fn all(&mut self, exprs: &mut [Expr]) -> bool {
        exprs.iter_mut().any(|expr| self.expression(expr))
    }

    /// Replaces an expression with a literal or with one of its operands.
    fn expression(&mut self, expr: &mut Expr) -> bool {
        if !self.in_expressions
            || matches!(expr.kind, Kind::Whole(_) | Kind::Real(_) | Kind::Text(_))
        {
            return false;
        }
        let one = expr.ty.is_scalar().then(|| literal(&expr.ty, 1));
        let operands = expr.operands.iter().filter(|operand| operand.ty == expr.ty);
        match one.iter().chain(operands).find(|_| self.is_due()).cloned() {
            Some(simpler) => {
                *expr = simpler;
                true
            }
            None => self.all(&mut expr.operands),
        }
    }
}
