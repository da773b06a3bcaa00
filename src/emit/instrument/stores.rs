//! Records what each store changes. The run-time support finds the variable by the address.

use std::mem::replace;

use super::Instrumenter;
use crate::emit::tree::{Expr, Op, Stmt};
use crate::ir::{ExprKind, OwnedType, Type};

/// What a store changes, given a pointer.
enum Reach<'t> {
    Value(Type),
    /// Some of what lies between there and the end of the variable.
    Rest,
    Owned(&'t OwnedType),
}

impl<'p> Instrumenter<'_, 'p> {
    /// Writes the statement `effect`, and after it, a record of the place that it stores in.
    pub fn record_stores(&mut self, mut effect: Expr, out: &mut Vec<Stmt<'p>>) {
        let Some(reach) = self.reach(&effect) else {
            return out.push(Stmt::Do(effect));
        };
        // The place is found once, since the store or the value may change an index.
        let target = replace(&mut effect.operands[0], Expr::int(0));
        let is_assignment = matches!(effect.op, Op::Assign(_));
        let ty = target.ty.value.clone();
        let place = self.keep("place", target.pointer(), out);
        effect.operands[0] = match is_assignment {
            true => place.clone().place(&ty),
            false => place.clone(),
        };
        let is_call = matches!(effect.op, Op::Call(..));
        for value in effect.operands.iter_mut().skip(1) {
            if value.ty == Type::Text.into() && !is_call {
                let text = replace(value, Expr::int(0));
                *value = Expr::helper("trace_text", [text]).giving(Type::Text);
            }
        }
        let record = match reach {
            Reach::Value(ty) => Expr::helper("trace_store", [place, Expr::size_of(&ty)]),
            Reach::Rest => Expr::helper("trace_store", [place, Expr::int(0)]),
            Reach::Owned(owned) => Expr::owned_helper(owned, "_trace", [place]),
        };
        out.extend([Stmt::Do(effect), Stmt::Do(record)]);
    }

    /// What it changes through its first operand, if anything.
    fn reach(&self, effect: &Expr) -> Option<Reach<'p>> {
        let program = self.context.program;
        let target = effect.operands.first()?;
        Some(match &effect.op {
            Op::Assign(_) if !target.ty.is_pointer => Reach::Value(target.ty.value.clone()),
            Op::Copy(ty) => Reach::Value(Type::clone(ty)),
            Op::Call(id, _) if self.unit.results[id.index()] != program[*id].result => {
                Reach::Value(program[*id].result.clone())
            }
            Op::Helper(helper, performs) => {
                match (&*helper.0, effect.operands.last().map(|last| &last.op)) {
                    ("store_T" | "assign_T", _) => Reach::Value(helper.1.clone()),
                    ("copy_U", Some(Op::SizeOf(ty))) => Reach::Value(Type::clone(ty)),
                    _ => match &self.unit.source_of(*performs)?.kind {
                        ExprKind::Intrinsic(intrinsic, call) if intrinsic.changes_first => {
                            match &call.arguments[0].ty {
                                Type::Owned(owned) => Reach::Owned(owned),
                                Type::Array(_) => Reach::Rest,
                                ty => Reach::Value(ty.clone()),
                            }
                        }
                        _ => return None,
                    },
                }
            }
            _ => return None,
        })
    }
}
