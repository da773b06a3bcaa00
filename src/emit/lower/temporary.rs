//! Temporaries: each has the type of the code that it holds, is named for what that computes,
//! and counts toward the stack's budget.

use super::Lowerer;
use super::arithmetic::is_promoted;
use super::value::{About, Step, Value};
use crate::analysis::Effects;
use crate::emit::tree::{CType, Expr, Ir, Op, Stmt, Storage, Variable};
use crate::ir::{self, BinaryOp, ExprKind, Type, UnaryOp, VariableId, stem};
use crate::locale::Text;

impl<'p> Lowerer<'p> {
    /// One that is not declared yet.
    pub fn temporary(&mut self, name: String, ty: CType) -> VariableId {
        let id = self
            .unit
            .add_variable(Variable::new(name, Storage::Temporary, ty));
        self.prepare_declaration(id);
        id
    }

    /// Declares one that keeps a scalar, here and now, and returns it.
    pub fn keep(&mut self, name: String, value: Expr) -> Expr {
        let id = self.temporary(name, value.ty.clone());
        self.unit[id].is_const = true;
        self.out.push(Stmt::Declare(id, Some(value)));
        self.unit.variable(id)
    }

    /// Declares one ahead of the statement, with every byte zero, and returns it as an lvalue.
    pub fn zeroed_temporary(&mut self, name: String, value: &ir::Expr) -> Expr {
        let ty = match self.take_from_budget(&value.ty) {
            true => value.ty.clone().into(),
            false => CType::pointer_to(&value.ty),
        };
        let variable = Variable::new(name, Storage::Temporary, ty);
        let id = self.unit.add_variable(Variable {
            holds: Some(value.ty.clone()),
            ..variable
        });
        self.declare_zeroed(id, value.span.start)
    }

    /// Whether a temporary of this type still fits on the stack. If so, it has its room.
    fn take_from_budget(&mut self, ty: &Type) -> bool {
        let size = if ty.is_aggregate() {
            self.program.layout(ty).size
        } else {
            0
        };
        let left = self.frame.size.spare_bytes.checked_sub(size);
        self.frame.size.spare_bytes = left.unwrap_or(self.frame.size.spare_bytes);
        left.is_some()
    }

    /// Pins a value, and notes why.
    pub fn pin_for(&mut self, value: &mut Value<'p>, reason: &'static Text) {
        let name = match value.about {
            About::Value(expr) if expr.root().is_some() => format!("old_{}", self.describe(expr)),
            About::Value(expr) | About::AddressOf(expr) => self.describe(expr),
            About::PositionIn(array) => format!("{}_index", self.describe(array)),
        };
        let id = self.pin_as(value, name);
        self.explain_of(id, reason);
    }

    /// Returns the temporary that holds the value from now on.
    pub fn pin_as(&mut self, value: &mut Value<'p>, name: String) -> VariableId {
        let code = value.code();
        let whole = if code.op == Op::Dereference {
            &code.operands[0]
        } else {
            code
        };
        if let Op::Variable(id) = whole.op
            && self.unit[id].storage == Storage::Temporary
            && self.unit[id].holds.is_some()
        {
            return id;
        }
        if let About::Value(expr) = value.about
            && !self.can_initialise_temporary(expr)
        {
            let place = self.zeroed_temporary(name, expr);
            let id = place.root().expect("it is a variable");
            let as_bytes = !matches!(expr.kind, ExprKind::Call(..));
            value.set_aside(place.clone(), |code| {
                Step::Do(self.copy(&expr.ty, place, code, as_bytes))
            });
            return id;
        }
        // C computes a narrow integer as an `int`, and compilers warn when that is stored back.
        let ty = match value.about {
            About::Value(expr) if is_promoted(code, &expr.ty) => expr.ty.clone().into(),
            _ => code.ty.decayed(),
        };
        let id = self.temporary(name, ty.clone());
        self.unit[id].is_const = true;
        // An owned value only passes through, on its way to the helper that uses it up.
        self.unit[id]
            .holds
            .take_if(|ty| matches!(ty, Type::Owned(_)));
        value.set_aside(self.unit.variable(id), |code| {
            Step::Set(
                id,
                if code.ty.decayed() == ty {
                    code
                } else {
                    code.cast(ty)
                },
            )
        });
        id
    }

    /// A value that no variable has, in a place of its own until the end of the instruction.
    pub fn placed(&mut self, expr: Ir<'p>) -> Value<'p> {
        let (mut value, name) = (self.value(expr), self.describe(expr));
        if let Type::Owned(owned) = &expr.ty {
            let place = self.zeroed_temporary(name, expr);
            let keep = |code| Expr::owned_helper(owned, "_keep", [place.clone().pointer(), code]);
            value.set_aside(place.clone(), |code| Step::Do(keep(code)));
        } else {
            self.pin_as(&mut value, name);
        }
        // Nothing can disturb it there.
        value.trace.effects = Effects::default();
        value
    }

    /// Whether a declaration with an initialiser is all that a temporary for this value takes.
    fn can_initialise_temporary(&mut self, value: &ir::Expr) -> bool {
        match &value.ty {
            Type::Array(_) => false,
            ty @ Type::Record(_) => !self.is_copied_as_bytes(value) && self.take_from_budget(ty),
            _ => true,
        }
    }

    /// A word for what an expression computes.
    pub fn describe(&self, expr: &ir::Expr) -> String {
        match &expr.kind {
            ExprKind::Variable(id) => stem(&self.program[*id].name),
            ExprKind::Field(record, at) => match record.ty {
                Type::Record(id) => stem(&self.program[id].fields[*at].name),
                _ => "field",
            },
            ExprKind::Index(array, index) => match index.kind {
                ExprKind::Variable(_) => {
                    return format!("{}_{}", self.describe(array), self.describe(index));
                }
                _ if matches!(array.kind, ExprKind::Index(..)) => return self.describe(array),
                _ => return format!("{}_item", self.describe(array)),
            },
            ExprKind::Call(id, _) => return format!("{}_result", stem(&self.program[*id].name)),
            ExprKind::Convert(inner) | ExprKind::Within(inner, _) => {
                return self.describe(inner);
            }
            ExprKind::Binary(BinaryOp::Add, ..) => "sum",
            ExprKind::Binary(BinaryOp::Subtract, ..) => "difference",
            ExprKind::Binary(BinaryOp::Multiply, ..) => "product",
            ExprKind::Binary(BinaryOp::Divide, ..) => "quotient",
            ExprKind::Binary(BinaryOp::Remainder, ..) => "remainder",
            ExprKind::Binary(BinaryOp::Power, ..) => "power",
            ExprKind::Unary(UnaryOp::Negate, _) => "opposite",
            ExprKind::Intrinsic(intrinsic, call) if intrinsic.borrows_first => {
                let is_whole = matches!(expr.ty, Type::Owned(_));
                let part = if is_whole { "copy" } else { "item" };
                return format!("{}_{part}", self.describe(&call.arguments[0]));
            }
            ExprKind::Select(..) => "chosen",
            ExprKind::Bound(..) => "length",
            ExprKind::Current => "old_value",
            _ if expr.ty == Type::Bool => "condition",
            _ => "value",
        }
        .to_owned()
    }
}
