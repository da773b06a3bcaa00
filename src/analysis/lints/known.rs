//! What is certain without running the program: constant conditions, integers that are
//! constant or a fixed distance from an array's end, and whether a loop runs at all.

use crate::ir::{
    BinaryOp, Bound, Constant, Count, Expr, ExprKind, LogicOp, LoopKind, Program, Type, UnaryOp,
    VariableId,
};

pub struct Known<'p> {
    program: &'p Program,
    /// Then the open arrays do too, since each stands for one of the others.
    arrays_start_at_zero: bool,
}

/// `offset`, counted from 0 or else from the end of an open array.
#[derive(Clone, Copy)]
pub struct Position {
    pub from_end_of: Option<VariableId>,
    pub offset: i64,
}

impl Position {
    pub fn fixed(offset: i64) -> Self {
        Self {
            from_end_of: None,
            offset,
        }
    }

    pub fn as_fixed(self) -> Option<i64> {
        self.from_end_of.is_none().then_some(self.offset)
    }

    pub fn plus(self, distance: i64) -> Option<Self> {
        let offset = self.offset.checked_add(distance)?;
        Some(Self { offset, ..self })
    }

    /// How far it lies after `other`, where the two can be compared.
    pub fn past(self, other: Self) -> Option<i64> {
        let distance = self.offset.checked_sub(other.offset)?;
        (self.from_end_of == other.from_end_of).then_some(distance)
    }
}

impl<'p> Known<'p> {
    pub fn new(program: &'p Program) -> Self {
        let variables = program.variables.iter().map(|variable| &variable.ty);
        let fields = program.records.iter().flat_map(|record| &record.fields);
        let mut types = variables.chain(fields.map(|field| &field.ty));
        Self {
            program,
            arrays_start_at_zero: types.all(starts_at_zero),
        }
    }

    /// The answer that a condition always gives.
    pub fn truth(&self, condition: &Expr) -> Option<bool> {
        match &condition.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.truth(operand).map(|holds| !holds),
            ExprKind::Logic(op, left, right) => combine(*op, self.truth(left), self.truth(right)),
            ExprKind::Compare(op, left, right) if matches!(left.ty, Type::Int(_)) => {
                let right = self.integer(right)?;
                Some(op.holds(self.integer(left)?, right))
            }
            _ => match self.program.evaluate(condition)? {
                Constant::Bool(holds) => Some(holds),
                _ => None,
            },
        }
    }

    pub fn integer(&self, expr: &Expr) -> Option<i64> {
        self.position(expr)?.as_fixed()
    }

    pub fn position(&self, expr: &Expr) -> Option<Position> {
        match (&expr.kind, &expr.ty) {
            (ExprKind::Bound(bound, array), _) => self.bound(*bound, array),
            (
                ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), left, right),
                Type::Int(int),
            ) => {
                let right = self.integer(right)?;
                let distance = if *op == BinaryOp::Add {
                    right
                } else {
                    right.checked_neg()?
                };
                let sum = self.position(left)?.plus(distance)?;
                Some(Position {
                    offset: int.wrap(sum.offset),
                    ..sum
                })
            }
            _ => self.program.evaluate_integer(expr).map(Position::fixed),
        }
    }

    pub fn bound(&self, bound: Bound, array: &Expr) -> Option<Position> {
        if let Some(extent) = &array.ty.as_array()?.extent {
            return Some(Position::fixed(extent.bound(bound)));
        }
        match (bound, &array.kind) {
            (Bound::First | Bound::Length, _) if !self.arrays_start_at_zero => None,
            (Bound::First, _) => Some(Position::fixed(0)),
            (_, ExprKind::Variable(id)) => Some(Position {
                from_end_of: Some(*id),
                offset: 0,
            }),
            _ => None,
        }
    }

    /// Whether an index is certainly outside an array.
    pub fn is_outside(&self, index: Position, array: &Expr) -> bool {
        let past = |bound| index.past(self.bound(bound, array)?);
        past(Bound::First).is_some_and(|distance| distance < 0)
            || past(Bound::End).is_some_and(|distance| distance >= 0)
    }

    pub fn step(&self, count: &Count) -> Option<i64> {
        count
            .step
            .as_ref()
            .map_or(Some(1), |step| self.integer(step))
    }

    /// The furthest value that a counting loop's end lets its variable take.
    pub fn limit(&self, count: &Count) -> Option<Position> {
        let left_out = if count.includes_end {
            0
        } else {
            self.step(count)?.signum()
        };
        self.position(&count.end)?.plus(-left_out)
    }

    /// Whether the body of a loop starts at least once.
    pub fn runs(&self, kind: &LoopKind) -> Option<bool> {
        match kind {
            LoopKind::While(condition) | LoopKind::Stepped { condition, .. } => {
                self.truth(condition)
            }
            LoopKind::DoWhile(_) => Some(true),
            LoopKind::Each(_, array) => array.ty.as_array().map(|_| true),
            LoopKind::Count(count) => {
                let (first, limit) = (self.position(&count.first)?, self.limit(count)?);
                let direction = self.step(count)?.signum();
                if let Some(distance) = limit.past(first) {
                    return Some(distance.signum() != -direction);
                }
                // An open array has at least one element, so its end is at least 1.
                let least = |position: Position| position.offset.saturating_add(1);
                let (low, high) = if direction > 0 {
                    (first, limit)
                } else {
                    (limit, first)
                };
                (self.arrays_start_at_zero && low.as_fixed()? <= least(high)).then_some(true)
            }
        }
    }

    /// Visits the operands that no constant condition rules out, and says of each whether it
    /// is evaluated whenever the whole is.
    pub fn for_each_live_operand<'e>(&self, expr: &'e Expr, mut visit: impl FnMut(&'e Expr, bool)) {
        match &expr.kind {
            ExprKind::Logic(..) => {
                self.visit_chain(expr, &mut visit);
            }
            ExprKind::Select(condition, arms) => {
                visit(condition, true);
                let truth = self.truth(condition);
                for (arm, chosen_by) in arms.iter().zip([true, false]) {
                    if truth != Some(!chosen_by) {
                        visit(arm, truth.is_some());
                    }
                }
            }
            _ => expr.for_each_operand(|operand| visit(operand, true)),
        }
    }

    /// Takes a whole chain of logical operators at once, so that a long one costs linear time.
    fn visit_chain<'e>(
        &self,
        expr: &'e Expr,
        visit: &mut impl FnMut(&'e Expr, bool),
    ) -> Option<bool> {
        let ExprKind::Logic(op, left, right) = &expr.kind else {
            visit(expr, true);
            return self.truth(expr);
        };
        let left = self.visit_chain(left, visit);
        if left != Some(*op == LogicOp::Or) {
            visit(right, left.is_some());
        }
        combine(*op, left, self.truth(right))
    }
}

fn combine(op: LogicOp, left: Option<bool>, right: Option<bool>) -> Option<bool> {
    let deciding = Some(op == LogicOp::Or);
    if left == deciding || right == deciding {
        deciding
    } else {
        left.and(right)
    }
}

fn starts_at_zero(ty: &Type) -> bool {
    ty.as_array().is_none_or(|array| {
        let extent = array.extent.as_ref();
        extent.is_none_or(|extent| extent.first == 0) && starts_at_zero(&array.element)
    })
}
