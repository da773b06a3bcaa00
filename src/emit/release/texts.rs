//! Texts from the input. Each has a count of the places that use it, and reading another frees
//! those with none. So a variable need not be counted if no text is read while it lives.

use super::Releaser;
use crate::analysis::INPUT_TEXTS;
use crate::emit::Context;
use crate::emit::tree::{Block, Event, Expr, Op, Stmt, Storage, Unit};
use crate::ir::{Type, VariableId};

/// Decides which variables count as users of their texts.
pub fn choose_counters<'p>(context: Context, unit: &mut Unit<'p>, definitions: &[Stmt<'p>]) {
    let facts = context.facts;
    let reads_text = |expr: &Expr| match &expr.op {
        Op::Call(id, _) => facts.footprints.of_function(*id).writes & INPUT_TEXTS != 0,
        Op::Helper(helper, _) => helper.0 == "read_T" && helper.1 == Type::Text,
        _ => false,
    };
    // The variables of each open scope that have seen no reading yet.
    let (mut quiet, mut saw_reading) = (vec![Vec::new()], vec![false; unit.variables.len()]);
    for definition in definitions.iter().filter(|_| facts.contents.reads_text) {
        unit.walk(definition, &mut |event| match (event, quiet.last_mut()) {
            (Event::OpenScope, _) => quiet.push(Vec::new()),
            (Event::CloseScope, _) => _ = quiet.pop(),
            (Event::Declare(id), Some(scope)) => scope.push(id),
            (Event::Statement(Stmt::EndOfInstruction), Some(scope)) => {
                scope.retain(|&id| unit[id].storage != Storage::Temporary);
            }
            (Event::Expr(expr), _) if reads_text(expr) => {
                let alive = quiet.iter_mut().flat_map(|scope| scope.drain(..));
                alive.for_each(|id| saw_reading[id.index()] = true);
            }
            _ => {}
        });
    }
    for (variable, saw_reading) in unit.variables.iter_mut().zip(saw_reading) {
        // A function counts whatever it stores through a reference.
        let is_exposed = saw_reading || variable.is_lent || variable.storage == Storage::Static;
        let holds = variable.holds.as_ref().unwrap_or(&Type::Void);
        variable.counts_texts = is_exposed && facts.contents.holds_input_text(holds);
    }
}

/// Whether a variable that starts with this value may start with a text from the input.
pub fn may_be_input(value: &Expr) -> bool {
    !value.ty.is_pointer && !matches!(value.op, Op::Text(_) | Op::Zeros)
}

pub fn free_all(context: Context, main: &mut Block) {
    if context.facts.contents.reads_text {
        let free = Stmt::Do(Expr::helper("free_texts", []));
        main.statements.insert(main.statements.len() - 1, free);
    }
}

impl<'p> Releaser<'_, 'p> {
    /// The call that does `action`, which is to retain or to drop, to each text in a variable.
    pub fn counting(&self, id: VariableId, action: &str) -> Expr {
        let (variable, ty) = (self.unit.variable(id), self.unit[id].holds.as_ref());
        match ty.expect("a reference counts nothing") {
            Type::Text => Expr::generic(format!("{action}_T"), &Type::Text, [variable]),
            ty => {
                let arguments = [variable.pointer(), Expr::size_of(ty)];
                Expr::generic(format!("{action}_all_U"), ty.innermost(), arguments)
            }
        }
    }

    /// Makes each store into a counted place keep the counts.
    pub fn count_stores(&self, expr: &mut Expr) {
        let contents = &self.context.facts.contents;
        for operand in expr.operands.iter_mut().filter(|_| contents.reads_text) {
            self.count_stores(operand);
        }
        let ty = match (&expr.op, &expr.operands[..]) {
            (Op::Assign(_), [target, _]) if !target.ty.is_pointer => target.ty.value.clone(),
            (Op::Copy(ty), _) => Type::clone(ty),
            _ => return,
        };
        let root = expr.operands[0].root().map(|id| &self.unit[id]);
        if !contents.holds_input_text(&ty)
            || root.is_some_and(|v| v.holds.is_some() && !v.counts_texts)
        {
            return;
        }
        let mut operands = std::mem::take(&mut expr.operands).into_vec();
        let (to, from) = (operands.remove(0).pointer(), operands.remove(0));
        let size = operands.pop().unwrap_or(Expr::size_of(&ty));
        *expr = match ty {
            Type::Text => Expr::generic("assign_T", &ty, [to, from]),
            _ => Expr::generic("copy_U", ty.innermost(), [to, from.pointer(), size]),
        };
    }
}
