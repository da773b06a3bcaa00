//! Follows every path through a function: each resource is given back exactly once, and nothing
//! that points into it is used afterwards.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Fault;
use crate::emit::tree::{Block, Expr, Head, Jump, Op, Resource, Stmt, Storage, Unit};
use crate::ir::{LoopId, Program, VariableId};

type Held = BTreeSet<(VariableId, Resource)>;

struct Paths<'t, 'p> {
    unit: &'t Unit<'p>,

    /// The variables that each local pointer was made from.
    sources: FxHashMap<VariableId, Vec<VariableId>>,
    /// What is held where each loop starts.
    loops: FxHashMap<LoopId, Held>,
}

pub fn check<'p>(program: &Program, unit: &Unit<'p>) -> Result<(), Fault> {
    let (sources, loops) = Default::default();
    let mut paths = Paths {
        unit,
        sources,
        loops,
    };
    for definition in &unit.definitions {
        let (given, body) = match definition {
            Stmt::Function(id, Some(body)) => (unit.parameters[id.index()].clone(), body),
            Stmt::Main(_, body) => (program.globals().collect(), &**body),
            _ => continue,
        };
        let resources = |id: VariableId| unit[id].resources().map(move |one| (id, one));
        paths.block(
            body,
            given.into_iter().flat_map(resources).collect(),
            &Held::new(),
        )?;
    }
    Ok(())
}

impl<'p> Paths<'_, 'p> {
    /// Returns whether its end is reached. What is held there must be `at_end`.
    fn block(&mut self, block: &Block<'p>, mut held: Held, at_end: &Held) -> Result<bool, Fault> {
        for statement in &block.statements {
            if !self.statement(statement, &mut held)? {
                return Ok(false);
            }
        }
        self.same(&held, at_end).map(|()| true)
    }

    /// Returns whether the next statement is reached.
    fn statement(&mut self, statement: &Stmt<'p>, held: &mut Held) -> Result<bool, Fault> {
        match statement {
            Stmt::Do(effect) => self.uses(effect, held)?,
            Stmt::Declare(id, value) if self.unit[*id].storage != Storage::Static => {
                value.iter().try_for_each(|value| self.uses(value, held))?;
                value.iter().for_each(|value| self.derive(*id, value));
                held.extend(self.unit[*id].resources().map(|one| (*id, one)));
            }
            &Stmt::Release(id, resource, ref call) => {
                self.uses(call, held)?;
                if !held.remove(&(id, resource)) {
                    return Err(Fault::UsedAfterRelease(self.unit[id].name.to_string()));
                }
            }
            Stmt::Return(value) => {
                value.iter().try_for_each(|value| self.uses(value, held))?;
                let handed_over = value.as_ref().and_then(Expr::as_variable);
                handed_over.inspect(|&id| _ = held.remove(&(id, Resource::OwnedValue)));
                return self.same(held, &Held::new()).map(|()| false);
            }
            Stmt::Jump(jump) | Stmt::Goto(jump) => {
                let (Jump::Break(target) | Jump::Continue(target)) = jump;
                return self.same(held, &self.loops[target]).map(|()| false);
            }
            Stmt::If(arms, otherwise) => {
                arms.iter().try_for_each(|arm| self.uses(&arm.test, held))?;
                let mut goes_on = otherwise.is_none();
                for body in arms.iter().map(|arm| &arm.body).chain(otherwise.as_deref()) {
                    goes_on |= self.block(body, held.clone(), held)?;
                }
                return Ok(goes_on);
            }
            Stmt::Loop(source, head, body) => {
                if let Head::For(id, [first, ..]) = &**head {
                    self.derive(*id, first);
                }
                head.clauses().iter().try_for_each(|c| self.uses(c, held))?;
                self.loops.extend(source.map(|l| (l.id, held.clone())));
                self.block(body, held.clone(), held)?;
            }
            Stmt::Block(body) => return self.block(body, held.clone(), held),
            _ => {}
        }
        Ok(true)
    }

    fn derive(&mut self, id: VariableId, value: &Expr) {
        if self.unit[id].ty.is_pointer {
            self.sources.insert(id, value.variables());
        }
    }

    fn uses(&mut self, whole: &Expr, held: &Held) -> Result<(), Fault> {
        let mut given_away = None;
        whole.walk(&mut |expr| {
            if let (Op::Assign(None), [target, value]) = (&expr.op, &expr.operands[..]) {
                target.as_variable().inspect(|&id| self.derive(id, value));
            }
            // A helper uses up a temporary that it takes by value, so that one must not be held.
            let mut taken = expr
                .operands
                .iter()
                .filter_map(Expr::as_variable)
                .filter(|_| !matches!(expr.op, Op::Address | Op::Part(_)));
            let is_held = |&id: &VariableId| {
                self.unit[id].storage == Storage::Temporary
                    && held.contains(&(id, Resource::OwnedValue))
            };
            given_away = given_away.or(taken.find(is_held));
        });
        let mut used = whole.variables();
        let mut seen = BTreeSet::new();
        while let Some(id) = used.pop() {
            // A text that nothing uses lasts until the next is read.
            let is_gone = |one: Resource| one != Resource::Texts && !held.contains(&(id, one));
            let is_local = self.unit[id].storage != Storage::Static;
            if is_local && self.unit[id].resources().any(is_gone) || given_away == Some(id) {
                return Err(Fault::UsedAfterRelease(self.unit[id].name.to_string()));
            }
            if let Some(sources) = self.sources.get(&id).filter(|_| seen.insert(id)) {
                used.extend(sources);
            }
        }
        Ok(())
    }

    fn same(&self, held: &Held, wanted: &Held) -> Result<(), Fault> {
        let name = |odd: &(VariableId, Resource)| self.unit[odd.0].name.to_string();
        match held.symmetric_difference(wanted).next() {
            Some(odd) if held.contains(odd) => Err(Fault::NotReleased(name(odd))),
            Some(odd) => Err(Fault::UsedAfterRelease(name(odd))),
            None => Ok(()),
        }
    }
}
