//! Checks the finished tree against what the passes promise, with no help from them: each name
//! means what it should, types agree, no call or check is lost, and lifetimes hold.

mod lifetimes;
#[cfg(test)]
#[path = "../../../tests/verifier/planted_faults.rs"]
mod planted_faults;

use std::ptr;

use rustc_hash::FxHashMap;

use super::Context;
use super::name::Names;
use super::tree::{CType, Event, Expr, Op, Performs, Stmt, Storage, Unit};
use crate::Checks;
use crate::ir::{ExprKind, Type, VariableId};

/// What is wrong, with the name or the source text that it is about.
#[derive(Debug, PartialEq)]
pub enum Fault {
    /// It is out of scope, or hidden by another of that name.
    WrongName(String),
    WrongType(String),
    NeverPerformed(String),
    NotReleased(String),
    UsedAfterRelease(String),
}

pub fn verify<'p>(context: Context<'p>, unit: &Unit<'p>, names: &Names) -> Result<(), Fault> {
    let mut events = Vec::new();
    for definition in &unit.definitions {
        unit.walk(definition, &mut |event| events.push(event));
    }
    check_names(&events, names)?;
    check_types(&events, unit, names)?;
    check_performed(context, &events, unit)?;
    lifetimes::check(context.program, unit)
}

fn check_names(events: &[Event], names: &Names) -> Result<(), Fault> {
    let mut scopes: Vec<FxHashMap<&str, VariableId>> = vec![FxHashMap::default()];
    for event in events {
        match event {
            Event::OpenScope => scopes.push(FxHashMap::default()),
            Event::CloseScope => _ = scopes.pop(),
            Event::Declare(id) => {
                let name = &names.variables[id.index()];
                if scopes
                    .last_mut()
                    .and_then(|scope| scope.insert(name, *id))
                    .is_some()
                {
                    return Err(Fault::WrongName(name.clone()));
                }
            }
            Event::Expr(expr) => {
                let Some(name) = names.of(&expr.op) else {
                    continue;
                };
                if scopes
                    .iter()
                    .rev()
                    .find_map(|scope| scope.get(name).copied())
                    != expr.as_variable()
                {
                    return Err(Fault::WrongName(name.to_owned()));
                }
            }
            Event::Statement(_) => {}
        }
    }
    Ok(())
}

fn check_types(events: &[Event], unit: &Unit, names: &Names) -> Result<(), Fault> {
    for event in events {
        let stores: Vec<(VariableId, &Expr)> = match event {
            Event::Statement(Stmt::Declare(id, Some(value))) => vec![(*id, value)],
            Event::Expr(expr) => match (&expr.op, &expr.operands[..]) {
                (Op::Variable(id), _) => vec![(*id, expr)],
                (Op::Assign(None), [target, value]) => {
                    Vec::from_iter(target.as_variable().zip(Some(value)))
                }
                (Op::Call(id, _), all) => unit.parameters[id.index()]
                    .iter()
                    .copied()
                    .zip(all)
                    .collect(),
                _ => continue,
            },
            _ => continue,
        };
        for (id, value) in stores {
            // The program's own narrow variables are given only what is proved to fit them.
            let may_narrow = unit[id].storage != Storage::Temporary || unit[id].holds.is_none();
            if !takes(&unit[id].ty.decayed(), &value.ty.decayed(), may_narrow) {
                return Err(Fault::WrongType(names.variables[id.index()].clone()));
            }
        }
    }
    Ok(())
}

fn takes(place: &CType, value: &CType, may_narrow: bool) -> bool {
    let limits = |ty: &CType| match ty.value {
        _ if ty.is_pointer => None,
        Type::Bool => Some((0, 1)),
        Type::Word => Some((i64::MIN, i64::MAX)),
        _ => ty.value.limits(),
    };
    match (limits(place), limits(value)) {
        (Some(place), Some(value)) => may_narrow || place.0 <= value.0 && value.1 <= place.1,
        _ => place == value,
    }
}

/// Every call of the program, and every check that was not proved away, is somewhere in the C.
fn check_performed(context: Context, events: &[Event], unit: &Unit) -> Result<(), Fault> {
    let mut performed = unit.implied.clone();
    for event in events {
        if let Event::Expr(expr) = event
            && let Op::Call(_, Performs(Some(source))) | Op::Helper(_, Performs(Some(source))) =
                expr.op
        {
            performed.insert(source);
        }
    }
    let mut lost = None;
    context.program.walk(&mut |statement| {
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| {
                let is_check =
                    context.options.checks != Checks::None && context.facts.may_fail(expr);
                if (is_check || matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..)))
                    && !performed.contains(&ptr::from_ref(expr))
                    && context.program.evaluate(expr).is_none()
                {
                    lost = Some(Fault::NeverPerformed(
                        context.source.slice(expr.span).to_owned(),
                    ));
                }
            });
        });
    });
    lost.map_or(Ok(()), Err)
}
