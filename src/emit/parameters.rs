//! Gives each function the parameters that a person would: a pointer that is only read is `const`,
//! and an array's extent that nothing uses is left out.

use super::Context;
use super::tree::{Block, Event, Expr, Head, Note, Op, Stmt, Unit};
use crate::analysis::spread;
use crate::ir::{Type, VariableId};

/// What is asked of each variable. A pointer is needed if C must let it write, and any other if
/// its value is used.
struct Demands {
    is_needed: Vec<bool>,
    /// The second is needed if the first, to which it is handed on, is.
    handed_on: Vec<(VariableId, VariableId)>,
}

pub struct Trimmer {
    /// Those of each function, before any is left out.
    parameters: Vec<Vec<VariableId>>,
    /// For each variable, the verdict so far.
    was_needed: Vec<bool>,
}

impl Trimmer {
    pub fn new(unit: &Unit) -> Self {
        Self {
            parameters: unit.parameters.clone(),
            was_needed: vec![false; unit.variables.len()],
        }
    }

    pub fn trim(&mut self, context: Context, unit: &mut Unit) {
        let own = context.program.variables.len();
        let mut is_extent = vec![false; unit.variables.len()];
        for &id in self.parameters.iter().flatten() {
            is_extent[id.index()] = id.index() >= own && !unit[id].ty.is_pointer;
        }
        let may_be_const = |id: VariableId| {
            // Before C23, an array of arrays cannot be passed as one of constant arrays.
            id.index() < own
                && context.program[id].by_reference
                && !context.facts.references.is_changed(id)
                && !matches!(unit[id].ty.decayed().value, Type::Array(_) | Type::Text)
        };
        let ids = (0..unit.variables.len() as u32).map(VariableId);
        let mut demands = Demands {
            is_needed: ids
                .map(|id| !is_extent[id.index()] && !may_be_const(id))
                .collect(),
            handed_on: Vec::new(),
        };
        for id in self.parameters.iter().flatten() {
            demands.is_needed[id.index()] |= self.was_needed[id.index()];
        }
        demands.gather(unit, &self.parameters, &is_extent);
        spread(&mut demands.is_needed, demands.handed_on.into_iter());

        let is_needed = demands.is_needed;
        for (variable, is_needed) in unit.variables.iter_mut().zip(&is_needed) {
            variable.points_to_const = !is_needed && variable.ty.decayed().is_pointer;
        }
        let stays = |id: &VariableId| !is_extent[id.index()] || is_needed[id.index()];
        if !self.parameters.iter().flatten().all(stays) {
            let explains =
                |one: &Stmt| matches!(one, Stmt::Note(Note::Rule(_, Some(id))) if !stays(id));
            unit.definitions.retain(|one| !explains(one));
            for definition in &mut unit.definitions {
                definition.for_each_block(|body| leave_out(body, &self.parameters, &stays));
                if let Stmt::Function(id, _) = definition {
                    unit.parameters[id.index()].retain(stays);
                }
            }
        }
        self.was_needed = is_needed;
    }
}

impl Demands {
    fn gather(&mut self, unit: &Unit, parameters: &[Vec<VariableId>], is_extent: &[bool]) {
        let mut uses = vec![0; is_extent.len()];
        let mut visit = |event: Event| match event {
            Event::Statement(Stmt::Declare(id, Some(value))) => self.point(*id, value),
            Event::Statement(Stmt::Loop(_, head, _)) => {
                if let Head::For(id, [first, ..]) = &**head {
                    self.point(*id, first);
                }
            }
            Event::Expr(expr) => match expr.op {
                Op::Variable(id) => uses[id.index()] += 1,
                Op::Call(callee, _) => {
                    for (&id, argument) in parameters[callee.index()].iter().zip(&expr.operands) {
                        self.point(id, argument);
                        if let Some(from) = argument.as_variable().filter(|_| is_extent[id.index()])
                        {
                            self.handed_on.push((id, from));
                            uses[from.index()] -= 1;
                        }
                    }
                }
                // The two arms of a choice must agree, and so must a temporary that is set late.
                Op::Conditional | Op::Assign(_) => {
                    let last = expr.operands.last().map(|last| last.ty.decayed());
                    if last.is_some_and(|ty| ty.is_pointer) {
                        expr.variables()
                            .iter()
                            .for_each(|id| self.is_needed[id.index()] = true);
                    }
                }
                _ => {}
            },
            _ => {}
        };
        unit.definitions
            .iter()
            .for_each(|one| unit.walk(one, &mut visit));
        for (at, uses) in uses.into_iter().enumerate() {
            self.is_needed[at] |= is_extent[at] && uses > 0;
        }
    }

    fn point(&mut self, id: VariableId, value: &Expr) {
        if value.ty.decayed().is_pointer {
            self.handed_on.extend(value.root().map(|root| (id, root)));
        }
    }
}

/// Takes the arguments for the parameters that go out of every call.
fn leave_out(
    block: &mut Block,
    parameters: &[Vec<VariableId>],
    stays: &impl Fn(&VariableId) -> bool,
) {
    for statement in &mut block.statements {
        statement.for_each_expression(|whole| {
            whole.walk_mut(&mut |expr| {
                if let Op::Call(callee, _) = expr.op {
                    let mut all = parameters[callee.index()].iter();
                    expr.operands.retain(|_| all.next().is_some_and(stays));
                }
            });
        });
        statement.for_each_block(|inner| leave_out(inner, parameters, stays));
    }
}
