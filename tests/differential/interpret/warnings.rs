//! Notes the operations that a diagnosed run must warn of.

use super::value::{self, Value};
use super::{Machine, Stop};
use crate::tree::*;

impl Machine<'_> {
    /// Applies an operator. `site` is the operation, or the target of a compound assignment.
    pub fn operate(
        &mut self,
        site: &Expr,
        left: (Value, &Type),
        op: Op,
        right: (Value, &Type),
    ) -> Result<Value, Stop> {
        let result = value::binary(left, op, right)?;
        let ty = left.1.promoted(right.1);
        let promoted = |(value, from)| value::convert(value, from, &ty);
        match (promoted(left)?, promoted(right)?, result) {
            (Value::Whole(a), Value::Whole(b), Value::Whole(result)) => {
                if let Some((sign, truth)) = exact(a.into(), op, b.into())
                    && truth != result.into()
                {
                    let is_constant = self.is_constant(site);
                    self.warnings
                        .wrap(site, &format!("{a} {sign} {b}"), result, is_constant);
                }
            }
            (Value::Real(a), Value::Real(b), Value::Real(result)) if op == Op::Divide => {
                let is_new_nan = result.is_nan() && !a.is_nan() && !b.is_nan();
                if is_new_nan || result.is_infinite() && a.is_finite() {
                    self.warnings.quotient(site, result, self.is_constant(site));
                }
            }
            _ => {}
        }
        Ok(result)
    }

    /// Converts a value of type `from`, where the source has no `as`. `site` is that value, or the
    /// target of a compound assignment, so an operation and its conversion warn once between them.
    pub fn fit(
        &mut self,
        site: &Expr,
        value: Value,
        from: &Type,
        to: &Type,
    ) -> Result<Value, Stop> {
        let result = value::convert(value, from, to)?;
        if from.is_int() && to.is_int() && result != value {
            let (operation, is_constant) = (value.whole().to_string(), self.is_constant(site));
            self.warnings
                .wrap(site, &operation, result.whole(), is_constant);
        }
        Ok(result)
    }

    pub fn watch_negation(&mut self, site: &Expr, operand: Value) {
        let least = site.ty.limits().0;
        if site.kind == Kind::Negate && operand == Value::Whole(least) {
            let is_constant = self.is_constant(site);
            self.warnings
                .wrap(site, &format!("-({least})"), least, is_constant);
        }
    }

    fn is_constant(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Variable(name) => self.look_up(name).is_ok_and(|found| found.is_constant),
            Kind::Call(_) | Kind::Position(_) => false,
            Kind::Length => true,
            _ => expr
                .operands
                .iter()
                .all(|operand| self.is_constant(operand)),
        }
    }
}

/// The sign of an operator that may wrap, and its result with no bounds but those of 128 bits.
fn exact(a: i128, op: Op, b: i128) -> Option<(&'static str, i128)> {
    Some(match op {
        Op::Add => ("+", a + b),
        Op::Subtract => ("-", a - b),
        Op::Multiply => ("*", a * b),
        Op::Divide => ("/", a / b),
        // A greater exponent of the same parity changes nothing more.
        Op::Power => ("**", a.saturating_pow(b.min(128 + b % 2) as u32)),
        _ => return None,
    })
}
