//! The names inside one function: its variables, the emitter's, and its labels.
//!
//! C has one name space for variables and functions, and a variable is in scope in its own
//! initialiser. A walk with C's rules finds each local that would hide something in use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{NameSpace, Names};
use crate::emit::tree::{Event, Jump, Op, Stmt, Unit};
use crate::ir::VariableId;

impl Names {
    pub fn name_locals<'p>(&mut self, unit: &Unit<'p>, function: &Stmt<'p>) {
        let (mut declared, hiding) = self.find_hiding(unit, function);
        let mut space = NameSpace::new(self.top_level.prefix, false);
        declared.retain(|&id| {
            let keeps = !hiding.contains(&id) && space.allows(&unit[id].name);
            if keeps {
                self.variables[id.index()] = unit[id].name.to_string();
                space.taken.insert(unit[id].name.to_string());
            }
            !keeps
        });
        // Those that share a name, and need only another spelling, still share one.
        let mut respelt: FxHashMap<&str, String> = FxHashMap::default();
        for id in declared {
            let mut invent = || space.invent(&unit[id].name, &self.top_level.taken);
            self.variables[id.index()] = match hiding.contains(&id) {
                true => invent(),
                false => respelt.entry(&unit[id].name).or_insert_with(invent).clone(),
            };
        }
        let (mut scopes, mut loops) = (Vec::<Vec<VariableId>>::new(), FxHashMap::default());
        let mut labels = NameSpace::new(space.prefix, false);
        unit.walk(function, &mut |event| match event {
            Event::OpenScope => scopes.push(Vec::new()),
            Event::CloseScope => {
                for id in scopes.pop().into_iter().flatten() {
                    space.give_up(&self.variables[id.index()], &unit[id].name);
                }
            }
            Event::Declare(id) if unit[id].is_made_up => {
                self.variables[id.index()] = space.invent(&unit[id].name, &self.top_level.taken);
                scopes.last_mut().expect("a function is a scope").push(id);
            }
            Event::Statement(Stmt::Loop(Some(source), ..)) => {
                loops.insert(source.id, source.label.as_deref().unwrap_or("loop"));
            }
            Event::Statement(Stmt::Goto(jump)) if !self.labels.contains_key(jump) => {
                let wanted = match jump {
                    Jump::Break(target) => format!("after_{}", loops[target]),
                    Jump::Continue(target) => format!("next_{}", loops[target]),
                };
                let label = labels.invent(&wanted, &FxHashSet::default());
                self.labels.insert(*jump, label);
            }
            _ => {}
        });
    }

    /// The program's own locals in order, and those among them that cannot keep their names.
    fn find_hiding<'t, 'p>(
        &'t self,
        unit: &'t Unit<'p>,
        function: &'t Stmt<'p>,
    ) -> (Vec<VariableId>, FxHashSet<VariableId>) {
        let (mut declared, mut hiding) = (Vec::new(), FxHashSet::default());
        // The locals in scope under each name, innermost last, each with its depth.
        let mut visible: FxHashMap<&str, Vec<(VariableId, usize)>> = FxHashMap::default();
        let mut scopes: Vec<Vec<VariableId>> = Vec::new();
        unit.walk(function, &mut |event| match event {
            Event::OpenScope => scopes.push(Vec::new()),
            Event::CloseScope => {
                for id in scopes.pop().into_iter().flatten() {
                    visible
                        .entry(&unit[id].name)
                        .or_default()
                        .pop_if(|last| last.0 == id);
                }
            }
            Event::Declare(id) if !unit[id].is_made_up => {
                declared.push(id);
                let (same, depth) = (visible.entry(&unit[id].name).or_default(), scopes.len());
                if same.last().is_some_and(|last| last.1 == depth) {
                    hiding.insert(id);
                } else {
                    same.push((id, depth));
                    scopes[depth - 1].push(id);
                }
            }
            Event::Expr(expr) => {
                let (name, meant) = match (self.of(&expr.op), &expr.op) {
                    (Some(""), &Op::Variable(id))
                        if !unit[id].is_made_up && !hiding.contains(&id) =>
                    {
                        (&*unit[id].name, Some(id))
                    }
                    (Some(name), _) => (name, None),
                    (None, _) => return,
                };
                // Every local between this point and what is meant is in the way.
                while let Some((id, _)) = visible
                    .get_mut(name)
                    .and_then(|same| same.pop_if(|last| Some(last.0) != meant))
                {
                    hiding.insert(id);
                }
            }
            _ => {}
        });
        (declared, hiding)
    }
}
