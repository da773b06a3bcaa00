//! Finds arithmetic on constants that wraps, and so gives another number than it says.
//! It is the end result that counts: `2 ** 31 - 1` wraps twice, and comes out right.

use super::flow::DeadCode;
use super::{CONSTANT_WRAPS, Context};
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Expr, ExprKind, IntType, ItemKind, Stmt, Type, UnaryOp};
use crate::text;

pub fn check(context: &Context, body: &[Stmt], dead_code: &DeadCode, found: &mut Vec<Report>) {
    let mut search = Search { context, found };
    dead_code.walk(body, &mut |statement, _| {
        statement.for_each_expression(|expr| _ = search.whole(expr));
    });
}

pub fn check_globals(context: &Context, found: &mut Vec<Report>) {
    let mut search = Search { context, found };
    for item in &context.program.items {
        if let ItemKind::Global(_, Some(value)) = &item.kind {
            search.whole(value);
        }
    }
}

struct Search<'a> {
    context: &'a Context<'a>,
    found: &'a mut Vec<Report>,
}

#[derive(Clone, Copy)]
struct Number<'e> {
    value: i64,
    /// What it would be if nothing wrapped. Nothing, if that is huge or has no meaning.
    exact: Option<i128>,
    /// The first operation that wrapped, and its value.
    wrapped: Option<(&'e Expr, i64)>,
}

impl Number<'_> {
    fn plain(value: i64) -> Self {
        Self {
            value,
            exact: Some(value.into()),
            wrapped: None,
        }
    }
}

impl Search<'_> {
    /// Takes an expression that no more arithmetic will mend, and gives its value.
    fn whole(&mut self, expr: &Expr) -> Option<i64> {
        let number = self.number(expr)?;
        Some(self.settle(number))
    }

    fn settle(&mut self, number: Number) -> i64 {
        if let Some((operation, value)) = number.wrapped
            && let Type::Int(int) = operation.ty
            && number.exact != Some(number.value.into())
        {
            self.found.push(report(self.context, operation, int, value));
        }
        number.value
    }

    fn number<'e>(&mut self, expr: &'e Expr) -> Option<Number<'e>> {
        let known = &self.context.known;
        match (&expr.kind, &expr.ty) {
            (ExprKind::Constant(_) | ExprKind::Variable(_), Type::Int(_)) => {
                known.integer(expr).map(Number::plain)
            }
            (ExprKind::Unary(UnaryOp::Negate, operand), Type::Int(int)) => {
                let operands = [Some(Number::plain(0)), self.number(operand)];
                self.operation(expr, BinaryOp::Subtract, *int, operands)
            }
            (ExprKind::Binary(op, left, right), Type::Int(int)) => {
                let operands = [self.number(left), self.number(right)];
                self.operation(expr, *op, *int, operands)
            }
            (ExprKind::Convert(operand), Type::Int(int)) => {
                Some(Number::plain(int.wrap(self.whole(operand)?)))
            }
            _ => {
                known.for_each_live_operand(expr, |operand, _| {
                    self.whole(operand);
                });
                None
            }
        }
    }

    fn operation<'e>(
        &mut self,
        expr: &'e Expr,
        op: BinaryOp,
        int: IntType,
        operands: [Option<Number<'e>>; 2],
    ) -> Option<Number<'e>> {
        let value = match operands {
            [Some(left), Some(right)] => op.on_integers(left.value, right.value, int),
            _ => None,
        };
        let (Some(value), [Some(left), Some(right)]) = (value, operands) else {
            for operand in operands.into_iter().flatten() {
                self.settle(operand);
            }
            return None;
        };
        let exactly: fn(i128, i128) -> Option<i128> = match op {
            BinaryOp::Add => i128::checked_add,
            BinaryOp::Subtract => i128::checked_sub,
            BinaryOp::Multiply => i128::checked_mul,
            BinaryOp::Divide => i128::checked_div,
            BinaryOp::Remainder => i128::checked_rem,
            BinaryOp::Power => |base, exponent| base.checked_pow(exponent.try_into().ok()?),
            // Whoever works on bits means the bits. A shift is still a product to what follows it,
            // so that `(1 << 31) - 1` comes out right.
            BinaryOp::ShiftLeft => {
                |bits, count| bits.checked_mul(2i128.checked_pow(count.try_into().ok()?)?)
            }
            _ => return Some(Number::plain(value)),
        };
        let wraps =
            !op.is_shift() && exactly(left.value.into(), right.value.into()) != Some(value.into());
        Some(Number {
            value,
            exact: left.exact.zip(right.exact).and_then(|(a, b)| exactly(a, b)),
            wrapped: left
                .wrapped
                .or(right.wrapped)
                .or(wraps.then_some((expr, value))),
        })
    }
}

fn report(context: &Context, operation: &Expr, int: IntType, value: i64) -> Report {
    let names = context.words.int_types;
    let (name, widest) = (names[int as usize], names[IntType::I64 as usize]);
    let (low, high) = (int.lowest(), int.highest());
    let help = if name == widest {
        text!("`{name}` holds {low} to {high}", name, low, high)
    } else {
        text!(
            "`{name}` holds {low} to {high}; for more, convert the first operand to `{widest}`",
            name,
            low,
            high,
            widest
        )
    };
    let message = text!(
        "the result of this operation does not fit in `{name}`, so it wraps to {value}",
        name,
        value
    );
    Report::new(CONSTANT_WRAPS, operation.span, message).help(help)
}
