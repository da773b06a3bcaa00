//! The only pass that knows lifetimes. It makes every way out of a block give back what the
//! block's variables own, and saves a result that would not survive that.

mod texts;

use std::mem::take;

use rustc_hash::FxHashMap;

use super::Context;
use super::tree::{Block, Expr, Jump, Note, Op, Resource, Stmt, Storage, Unit, Variable};
use crate::diagnostic::{Report, codes};
use crate::ir::{LoopId, Type, VariableId};
use crate::locale::Text;
use crate::text;
use texts::may_be_input;

/// Many owners and many ways out could make the C grow with the square of the source.
const MOST_RELEASES: usize = 1_000_000;

/// The note on each kind of resource.
const RULES: [&Text; 3] = [
    &text!("This is too large for the stack, so it lives on the heap until its block ends."),
    &text!("This value owns memory, which is freed on every way out of its block."),
    &text!(
        "Reading a text frees those that have no user, so this counts as one until it is dropped."
    ),
];

struct Releaser<'u, 'p> {
    context: Context<'p>,
    unit: &'u mut Unit<'p>,
    /// What the variables of the open blocks own, oldest first.
    owned: Vec<(VariableId, Resource)>,
    /// For each loop, how much of `owned` is from outside it.
    loops: FxHashMap<LoopId, usize>,
    result: Type,
}

pub fn release<'p>(context: Context<'p>, unit: &mut Unit<'p>) -> Result<(), Box<Report>> {
    let program = context.program;
    let owns = |variable: &Variable| variable.resources().next().is_some();
    let mut unseen = unit.variables[unit.non_owners..].iter();
    if !context.facts.contents.reads_text && !unseen.any(owns) {
        unit.non_owners = unit.variables.len();
        return Ok(());
    }
    let mut definitions = take(&mut unit.definitions);
    texts::choose_counters(context, unit, &definitions);
    let mut releaser = Releaser {
        context,
        unit,
        owned: Vec::new(),
        loops: FxHashMap::default(),
        result: Type::Void,
    };
    for definition in &mut definitions {
        match definition {
            Stmt::Function(id, Some(body)) => {
                releaser.result = releaser.unit.results[id.index()].clone();
                releaser.block(body, &releaser.unit.parameters[id.index()].clone());
            }
            Stmt::Main(_, body) => {
                releaser.block(body, &Vec::from_iter(program.globals()));
                texts::free_all(context, body);
            }
            _ => {}
        }
    }
    if unit.releases > MOST_RELEASES {
        let message = text!(
            "the program is too long: its variables would be freed in more than {limit} places",
            limit = MOST_RELEASES
        );
        let report = Report::new(codes::TOO_LONG, program[program.entry].name_span, message);
        let help = text!("split the functions that have many large variables and many ways out");
        return Err(report.help(help).into());
    }
    unit.definitions = definitions;
    Ok(())
}

impl<'p> Releaser<'_, 'p> {
    /// `given` are the variables that it starts with. Returns whether its end can be reached.
    fn block(&mut self, block: &mut Block<'p>, given: &[VariableId]) -> bool {
        let (outer, out) = (self.owned.len(), &mut Vec::new());
        out.reserve(block.statements.len());
        let (mut due, mut goes_on) = (Vec::new(), true);
        for &id in given {
            self.acquire(id, true, &mut due);
        }
        for mut statement in take(&mut block.statements) {
            if !statement.trails() {
                out.append(&mut due);
            }
            statement.for_each_expression(|expr| self.count_stores(expr));
            match &mut statement {
                Stmt::Declare(id, value) if self.unit[*id].storage != Storage::Static => {
                    self.acquire(*id, value.as_ref().is_some_and(may_be_input), &mut due);
                }
                Stmt::EndOfInstruction => {
                    let ends =
                        |one: &mut (VariableId, _)| self.unit[one.0].storage == Storage::Temporary;
                    let ended: Vec<_> = self.owned.extract_if(outer.., ends).collect();
                    self.give_back(if goes_on { ended } else { Vec::new() }, out);
                }
                Stmt::Jump(jump) | Stmt::Goto(jump) => {
                    let (Jump::Break(target) | Jump::Continue(target)) = jump;
                    let first = self.loops[target];
                    self.give_back(self.owned[first..].to_vec(), out);
                    goes_on = false;
                }
                Stmt::Return(result) => {
                    self.leave(result, out);
                    goes_on = false;
                }
                Stmt::If(arms, otherwise) => {
                    let mut any = otherwise.is_none();
                    for body in arms
                        .iter_mut()
                        .map(|arm| &mut arm.body)
                        .chain(otherwise.as_deref_mut())
                    {
                        any |= self.block(body, &[]);
                    }
                    goes_on &= any;
                }
                Stmt::Loop(source, _, body) => {
                    self.loops.extend(source.map(|l| (l.id, self.owned.len())));
                    self.block(body, &[]);
                }
                Stmt::Block(body) => goes_on &= self.block(body, &[]),
                _ => {}
            }
            out.push(statement);
        }
        out.append(&mut due);
        let ended = self.owned.split_off(outer);
        if goes_on && !ended.is_empty() {
            out.push(Stmt::Origin(block.end, false));
            self.give_back(ended, out);
        }
        block.statements = take(out);
        goes_on
    }

    /// Adds what must follow the variable's declaration to `due`.
    fn acquire(&mut self, id: VariableId, has_value: bool, due: &mut Vec<Stmt<'p>>) {
        for resource in self.unit[id].resources() {
            self.owned.push((id, resource));
            due.push(Stmt::Note(Note::Rule(RULES[resource as usize], None)));
            if has_value && resource == Resource::Texts {
                due.push(Stmt::Do(self.counting(id, "retain")));
            }
        }
    }

    fn give_back(&mut self, owned: Vec<(VariableId, Resource)>, out: &mut Vec<Stmt<'p>>) {
        self.unit.releases += owned.len();
        if self.unit.releases > MOST_RELEASES {
            return;
        }
        for (id, resource) in owned.into_iter().rev() {
            let variable = self.unit.variable(id);
            let call = match (resource, &self.unit[id].holds) {
                (Resource::Texts, _) => self.counting(id, "drop"),
                (_, Some(Type::Owned(owned))) => {
                    Expr::owned_helper(owned, "_free", [variable.pointer()])
                }
                _ => Expr::helper("release", [variable]),
            };
            out.push(Stmt::Release(id, resource, call));
        }
    }

    fn leave(&mut self, result: &mut Option<Expr>, out: &mut Vec<Stmt<'p>>) {
        let mut owned = self.owned.clone();
        if let Some(Op::Variable(id)) = result.as_ref().map(|value| &value.op) {
            owned.retain(|&one| one != (*id, Resource::OwnedValue));
        } else if let Some(value) =
            result.take_if(|value| !owned.is_empty() && self.may_reach_owner(value))
        {
            let ty = self.result.clone().into();
            let id = self
                .unit
                .add_variable(Variable::new("result", Storage::Temporary, ty));
            // What it holds is the caller's.
            (self.unit[id].holds, self.unit[id].is_const) = (None, true);
            out.push(Stmt::Declare(id, Some(value)));
            *result = Some(self.unit.variable(id));
        }
        self.give_back(owned, out);
    }

    /// Any pointer of the function's own may point into one.
    fn may_reach_owner(&self, value: &Expr) -> bool {
        value.variables().into_iter().any(|id| {
            let variable = &self.unit[id];
            let is_local = matches!(variable.storage, Storage::Automatic | Storage::Temporary);
            is_local && variable.ty.is_pointer || variable.resources().next().is_some()
        })
    }
}
