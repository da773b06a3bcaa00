//! Checks the finished tree against what the passes promise, with no help from them: each name
//! means what it should, types agree, no call or check is lost, and lifetimes hold.

mod lifetimes;
#[cfg(test)]
#[path = "../../../tests/verifier/planted_faults.rs"]
mod planted_faults;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::name::Names;
use super::tree::{CType, Event, Expr, Op, Stmt, Storage, Unit};
use crate::Checks;
use crate::ir::{self, ExprKind, Type, VariableId};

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

/// What the earlier parts of the file hold.
#[derive(Default)]
pub struct Verifier {
    globals: Vec<VariableId>,
    performed: FxHashSet<*const ir::Expr>,
}

impl Verifier {
    pub fn verify(&mut self, context: Context, unit: &Unit, names: &Names) -> Result<(), Fault> {
        let mut events = Vec::from_iter(self.globals.iter().copied().map(Event::Declare));
        for definition in &unit.definitions {
            unit.walk(definition, &mut |event| events.push(event));
        }
        self.globals = check_names(&events, names)?;
        check_types(&events, unit, names)?;
        self.performed
            .extend(events.iter().filter_map(|event| performed(event, unit)));
        if let Some(Stmt::Main(..)) = unit.definitions.last() {
            self.performed.extend(&unit.implied);
            check_performed(context, &self.performed)?;
        }
        lifetimes::check(context.program, unit)
    }
}

/// Gives the variables that are in scope at the end.
fn check_names(events: &[Event], names: &Names) -> Result<Vec<VariableId>, Fault> {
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
    Ok(scopes
        .into_iter()
        .flat_map(FxHashMap::into_values)
        .collect())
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

fn performed(event: &Event, unit: &Unit) -> Option<*const ir::Expr> {
    match event {
        Event::Expr(Expr {
            op: Op::Call(_, source) | Op::Helper(_, source),
            ..
        }) => unit.source_of(*source).map(std::ptr::from_ref),
        _ => None,
    }
}

/// Every call of the program, and every check that was not proved away, is somewhere in the C.
fn check_performed(context: Context, performed: &FxHashSet<*const ir::Expr>) -> Result<(), Fault> {
    let mut lost = None;
    context.program.walk(&mut |statement| {
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| {
                let is_check =
                    context.options.checks != Checks::None && context.facts.may_fail(expr);
                if (is_check || matches!(expr.kind, ExprKind::Call(..) | ExprKind::Intrinsic(..)))
                    && !performed.contains(&std::ptr::from_ref(expr))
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
