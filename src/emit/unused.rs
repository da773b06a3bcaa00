//! Compilers warn about a variable that is never read and a function that is never called. This
//! pass mentions each, as `(void)name`.

use std::mem::{replace, take};

use super::Context;
use super::tree::{Block, Event, Expr, Op, Stmt, Storage, Unit};
use crate::ir::{Type, VariableId};
use crate::text;

pub fn mention_unused(Context { program, facts, .. }: Context, unit: &mut Unit) {
    let mut definitions = take(&mut unit.definitions);
    let mut reads = take(&mut unit.reads);
    reads.resize(unit.variables.len(), 0);
    // A local is read only in its own function, and `main` comes after every other definition.
    for definition in &mut definitions {
        let declared = count_reads(unit, definition, &mut reads);
        let mention = |id: VariableId| {
            let is_unused = reads[id.index()] == 0 && unit[id].storage != Storage::Constant;
            is_unused.then(|| Stmt::Do(unit.variable(id).cast(Type::Void)))
        };
        match definition {
            Stmt::Function(id, Some(body)) if declared.iter().any(|&id| mention(id).is_some()) => {
                within(body, &unit.parameters[id.index()], &mention);
            }
            Stmt::Main(parameters, body) => {
                within(body, parameters, &mention);
                let functions = facts.calls.never_called(program.entry).into_iter();
                let functions = functions.map(|id| Expr::new(Op::Function(id), [], Type::Void));
                let functions = functions.map(|function| Stmt::Do(function.cast(Type::Void)));
                let unused = program.globals().filter_map(mention).chain(functions);
                let remarked = |one| {
                    [
                        one,
                        Stmt::Remark(const { &text!("defined above, but not used") }, None),
                    ]
                };
                body.statements.splice(..0, unused.flat_map(remarked));
            }
            _ => {}
        }
    }
    (unit.definitions, unit.reads) = (definitions, reads);
}

/// Adds to the count of each variable that the definition reads. Returns those that it declares.
fn count_reads<'p>(unit: &Unit<'p>, definition: &Stmt<'p>, reads: &mut [i32]) -> Vec<VariableId> {
    let mut declared = Vec::new();
    unit.walk(definition, &mut |event| match event {
        Event::Declare(id) => declared.push(id),
        Event::Expr(expr) => match expr.op {
            Op::Variable(id) => reads[id.index()] += 1,
            // Storing into a variable, unlike storing through it, does not read it.
            Op::Assign(_) => {
                let root = expr.operands[0].root();
                root.inspect(|&id| reads[id.index()] -= i32::from(unit[id].holds.is_some()));
            }
            _ => {}
        },
        _ => {}
    });
    declared
}

/// `given` are the variables that the block starts with.
fn within<'p>(
    block: &mut Block<'p>,
    given: &[VariableId],
    mention: &impl Fn(VariableId) -> Option<Stmt<'p>>,
) {
    let mut due: Vec<Stmt> = given.iter().copied().filter_map(mention).collect();
    let room = Vec::with_capacity(block.statements.len());
    for mut statement in replace(&mut block.statements, room) {
        if !statement.trails() {
            block.statements.append(&mut due);
        }
        let mut counter = None;
        match &statement {
            Stmt::Declare(id, _) => due.extend(mention(*id)),
            Stmt::Loop(_, head, _) => counter = head.variable(),
            _ => {}
        }
        statement.for_each_block(|inner| within(inner, counter.as_slice(), mention));
        block.statements.push(statement);
    }
    block.statements.append(&mut due);
}
