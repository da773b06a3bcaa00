//! Gives each function the parameters that a person would: a pointer that is only read is `const`,
//! and an array's extent that nothing uses is left out.

use rustc_hash::FxHashMap;

use super::Context;
use super::tree::{Block, Event, Expr, Head, Note, Op, Stmt, Unit};
use crate::analysis::spread;
use crate::ir::{Type, VariableId};

pub struct Trimmer {
    /// Those of each function, before any is left out.
    parameters: Vec<Vec<VariableId>>,
    is_extent: Vec<bool>,
    /// A pointer is needed if C must let it write, and any other variable if its value is used.
    is_needed: Vec<bool>,
    has_left_one_out: bool,
}

/// What one part of the file asks of the variables.
#[derive(Default)]
struct Demands {
    /// The pointers and the extents that it declares.
    undecided: Vec<VariableId>,
    /// The second is needed if the first, to which it is handed on, is.
    handed_on: Vec<(VariableId, VariableId)>,
    /// Of each extent, apart from handing it on.
    uses: FxHashMap<VariableId, i32>,
}

impl Trimmer {
    pub fn new(context: Context, unit: &Unit) -> Self {
        let mut is_extent = vec![false; unit.variables.len()];
        for &id in unit.parameters.iter().flatten() {
            let is_added = id.index() >= context.program.variables.len();
            is_extent[id.index()] = is_added && !unit[id].ty.is_pointer;
        }
        Self {
            parameters: unit.parameters.clone(),
            is_extent,
            is_needed: Vec::new(),
            has_left_one_out: false,
        }
    }

    pub fn trim(&mut self, context: Context, unit: &mut Unit) {
        self.is_extent.resize(unit.variables.len(), false);
        self.is_needed.resize(unit.variables.len(), false);
        let mut demands = Demands::default();
        for definition in &unit.definitions {
            unit.walk(definition, &mut |event| match event {
                Event::Declare(id)
                    if self.is_extent[id.index()] || may_be_const(context, unit, id) =>
                {
                    demands.undecided.push(id);
                }
                Event::Declare(id) => self.is_needed[id.index()] = true,
                _ => self.gather(event, &mut demands),
            });
        }
        for (id, uses) in demands.uses {
            self.is_needed[id.index()] |= uses > 0;
        }
        spread(&mut self.is_needed, demands.handed_on.into_iter());
        for id in demands.undecided {
            let is_needed = self.is_needed[id.index()];
            unit[id].points_to_const = !is_needed && unit[id].ty.decayed().is_pointer;
            self.has_left_one_out |= !is_needed && self.is_extent[id.index()];
        }

        let stays = |id: &VariableId| !self.is_extent[id.index()] || self.is_needed[id.index()];
        if self.has_left_one_out {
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
    }

    fn gather(&mut self, event: Event, demands: &mut Demands) {
        match event {
            Event::Statement(Stmt::Declare(id, Some(value))) => demands.point(*id, value),
            Event::Statement(Stmt::Loop(_, head, _)) => {
                if let Head::For(id, [first, ..]) = &**head {
                    demands.point(*id, first);
                }
            }
            Event::Expr(expr) => match expr.op {
                Op::Variable(id) if self.is_extent[id.index()] => {
                    *demands.uses.entry(id).or_default() += 1;
                }
                Op::Call(callee, _) => {
                    for (&id, argument) in
                        self.parameters[callee.index()].iter().zip(&expr.operands)
                    {
                        demands.point(id, argument);
                        if let Some(from) = argument
                            .as_variable()
                            .filter(|_| self.is_extent[id.index()])
                        {
                            demands.handed_on.push((id, from));
                            *demands.uses.entry(from).or_default() -= 1;
                        }
                    }
                }
                // The two arms of a choice must agree, and so must a temporary that is set late.
                Op::Conditional | Op::Assign(_) => {
                    let last = expr.operands.last().map(|last| last.ty.decayed());
                    if last.is_some_and(|ty| ty.is_pointer) {
                        for id in expr.variables() {
                            self.is_needed[id.index()] = true;
                        }
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }
}

fn may_be_const(Context { program, facts, .. }: Context, unit: &Unit, id: VariableId) -> bool {
    // Before C23, an array of arrays cannot be passed as one of constant arrays.
    program
        .variables
        .get(id.index())
        .is_some_and(|own| own.by_reference)
        && !facts.references.is_changed(id)
        && !matches!(unit[id].ty.decayed().value, Type::Array(_) | Type::Text)
}

impl Demands {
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
                    let given = std::mem::take(&mut expr.operands).into_iter();
                    expr.operands = given.filter(|_| all.next().is_some_and(stays)).collect();
                }
            });
        });
        statement.for_each_block(|inner| leave_out(inner, parameters, stays));
    }
}
