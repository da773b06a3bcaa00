//! Guesses whether an integer is a count, a negative offset or one of a few small values, from all
//! that the program ever stores in it. A guess is no proof: it only tells which way a range runs.

use rustc_hash::FxHashMap;

use super::Context;
use super::fields::{FieldId, field_id};
use crate::ir::{
    BinaryOp, Block, CompareOp, Expr, ExprKind, FunctionId, ItemKind, LoopKind, Stmt, StmtKind,
    Type, UnaryOp, VariableId,
};

/// A set of the signs that were seen.
pub type Signs = u8;

/// It may be more than [`FEW`].
pub const LARGE: Signs = 1;
/// It is made negative on purpose. A plain -1 does not count, since it marks an empty stack.
pub const NEGATIVE: Signs = 2;
/// A range may well go up from this or less to a small end.
pub const FEW: i64 = 2;

/// What keeps a value. An array stands for its elements.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Variable(VariableId),
    Field(FieldId),
    Result(FunctionId),
}

pub struct Magnitudes<'p> {
    context: &'p Context<'p>,
    signs: FxHashMap<Holder, Signs>,
    /// For each holder, those that get values from it.
    flows: FxHashMap<Holder, Vec<Holder>>,
}

impl<'p> Magnitudes<'p> {
    pub fn find(context: &'p Context<'p>) -> Self {
        let program = context.program;
        let mut found = Self {
            context,
            signs: FxHashMap::default(),
            flows: FxHashMap::default(),
        };
        for item in &program.items {
            if let ItemKind::Global(id, Some(value)) = &item.kind {
                found.store(Some(Holder::Variable(*id)), value);
            }
        }
        // The last body is the startup's, which returns nothing.
        for (id, body) in (0..).map(FunctionId).zip(context.bodies()) {
            for statement in body {
                statement.walk(&mut |inner| found.statement(inner, id));
            }
        }
        let mut waiting: Vec<Holder> = found
            .signs
            .keys()
            .chain(found.flows.keys())
            .copied()
            .collect();
        while let Some(from) = waiting.pop() {
            let signs = found.of_holder(from);
            for &to in found.flows.get(&from).into_iter().flatten() {
                let own = found.signs.entry(to).or_default();
                if signs & !*own != 0 {
                    *own |= signs;
                    waiting.push(to);
                }
            }
        }
        found
    }

    pub fn of(&self, expr: &Expr) -> Signs {
        signs(self.context, expr, &mut |holder| self.of_holder(holder))
    }

    /// What nothing is stored in, such as a parameter of a function not yet called, may be a count.
    fn of_holder(&self, holder: Holder) -> Signs {
        self.signs.get(&holder).copied().unwrap_or(LARGE)
    }

    fn statement(&mut self, statement: &Stmt, function: FunctionId) {
        let program = self.context.program;
        let variable = |id: &VariableId| Some(Holder::Variable(*id));
        match &statement.kind {
            StmtKind::Declare(id, Some(value)) => self.store(variable(id), value),
            StmtKind::Assign(pairs) => pairs
                .iter()
                .for_each(|(place, value)| self.store(holder(place), value)),
            StmtKind::Update(place, value) | StmtKind::Fill(place, value) => {
                self.store(holder(place), value)
            }
            StmtKind::Read(place) => self.mark(holder(place), LARGE),
            StmtKind::Return(Some(value)) => self.store(Some(Holder::Result(function)), value),
            StmtKind::Loop(repeat) => match &repeat.kind {
                LoopKind::Each(..) | LoopKind::Count(_) | LoopKind::Stepped { .. } => {
                    let counter = repeat.kind.variable().map(Holder::Variable);
                    statement.for_each_expression(|bound| self.store(counter, bound));
                }
                LoopKind::While(_) | LoopKind::DoWhile(_) => {}
            },
            StmtKind::If(arms, otherwise) => {
                let last_has_loop = otherwise.as_ref().is_some_and(has_loop);
                for arm in arms {
                    let last = arm.body.statements.last().map(|last| &last.kind);
                    let goes_on_otherwise =
                        last_has_loop || matches!(last, Some(StmtKind::Return(_)));
                    self.guard(&arm.condition, has_loop(&arm.body), goes_on_otherwise);
                }
            }
            _ => {}
        }
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| {
                let ExprKind::Call(callee, arguments) = &expr.kind else {
                    return;
                };
                for (id, argument) in program[*callee].parameters.iter().zip(arguments) {
                    self.store(variable(id), argument);
                    if let Some(lent) = holder(argument).filter(|_| program[*id].by_reference) {
                        self.flows
                            .entry(Holder::Variable(*id))
                            .or_default()
                            .push(lent);
                        self.mark(Some(lent), 0);
                    }
                }
            });
        });
    }

    /// A loop that runs only when `n < 0` shows that `n` is meant to be negative.
    fn guard(&mut self, condition: &Expr, loops_if_true: bool, loops_if_false: bool) {
        match &condition.kind {
            ExprKind::Logic(_, left, right) => {
                self.guard(left, loops_if_true, loops_if_false);
                self.guard(right, loops_if_true, loops_if_false);
            }
            ExprKind::Compare(op, subject, limit) => {
                let loops_if_low = match op {
                    CompareOp::Less | CompareOp::LessOrEqual => loops_if_true,
                    CompareOp::Greater | CompareOp::GreaterOrEqual => loops_if_false,
                    CompareOp::Equal | CompareOp::NotEqual => false,
                };
                if loops_if_low && leaf_value(self.context, limit).is_some_and(|limit| limit <= 1) {
                    self.mark(holder(subject), NEGATIVE);
                }
            }
            _ => {}
        }
    }

    fn store(&mut self, target: Option<Holder>, value: &Expr) {
        let Some(to) = target.filter(|_| matches!(value.ty.innermost(), Type::Int(_))) else {
            return;
        };
        let own = signs(self.context, value, &mut |from| {
            self.flows.entry(from).or_default().push(to);
            0
        });
        // What is added to may go on growing.
        let grows = matches!(value.kind, ExprKind::Binary(BinaryOp::Add, ..));
        self.mark(target, own | if grows { LARGE } else { 0 });
    }

    fn mark(&mut self, holder: Option<Holder>, signs: Signs) {
        if let Some(holder) = holder {
            *self.signs.entry(holder).or_default() |= signs;
        }
    }
}

fn has_loop(block: &Block) -> bool {
    let mut statements = block.statements.iter();
    statements.any(|statement| matches!(statement.kind, StmtKind::Loop(_)))
}

fn holder(expr: &Expr) -> Option<Holder> {
    match &expr.kind {
        ExprKind::Variable(id) => Some(Holder::Variable(*id)),
        ExprKind::Call(id, _) => Some(Holder::Result(*id)),
        ExprKind::Index(whole, _) => holder(whole),
        _ => field_id(expr).map(Holder::Field),
    }
}

/// The value of a number or a named constant.
fn leaf_value(context: &Context, expr: &Expr) -> Option<i64> {
    let is_leaf = matches!(expr.kind, ExprKind::Constant(_) | ExprKind::Variable(_));
    is_leaf.then(|| context.known.integer(expr))?
}

fn signs(context: &Context, expr: &Expr, of_holder: &mut impl FnMut(Holder) -> Signs) -> Signs {
    let value = |part: &Expr| leaf_value(context, part);
    match value(expr) {
        Some(..-1) => return NEGATIVE,
        Some(number) => return if number > FEW { LARGE } else { 0 },
        None => {}
    }
    if let Some(holder) = holder(expr) {
        return of_holder(holder);
    }
    let mut of = |part: &Expr| signs(context, part, of_holder);
    match &expr.kind {
        ExprKind::Current => 0,
        ExprKind::Unary(UnaryOp::Negate, _) => NEGATIVE,
        ExprKind::Binary(op, left, right) => match (op, value(left), value(right)) {
            (BinaryOp::Subtract, Some(..=1), _)
            | (BinaryOp::Multiply, Some(..0), _)
            | (BinaryOp::Multiply | BinaryOp::Divide, _, Some(..0)) => NEGATIVE,
            (BinaryOp::Remainder, _, Some(divisor)) if divisor <= FEW + 1 => 0,
            (BinaryOp::Subtract | BinaryOp::Divide, ..) => of(left),
            _ => of(left) | of(right),
        },
        ExprKind::Select(_, arms) => of(&arms[0]) | of(&arms[1]),
        ExprKind::Convert(inner) | ExprKind::Within(inner, _) => of(inner),
        _ => LARGE,
    }
}
