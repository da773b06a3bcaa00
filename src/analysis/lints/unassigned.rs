//! Finds reads of a scalar that nothing can have assigned yet. One assignment on any path to
//! the read is enough to keep quiet, be it in an earlier round of a loop or through a reference.

use super::{Context, UNASSIGNED, is_written};
use crate::diagnostic::Report;
use crate::ir::{
    Arm, Block, Expr, ExprKind, ItemKind, LoopKind, Stmt, StmtKind, Storage, Type, VariableId,
};
use crate::source::Span;
use crate::text;

impl<'p> Search<'p> {
    pub fn new(context: &'p Context<'p>) -> Self {
        let program = context.program;
        let mut search = Search {
            context,
            variables: vec![State::default(); program.variables.len()],
            assignments: Vec::new(),
            // Functions run in any order and any number of times, so the program is like a loop.
            doubts: vec![Vec::new()],
            reads: Vec::new(),
        };
        for item in &program.items {
            if let ItemKind::Global(id, None) = item.kind {
                search.watch(id, 0);
            }
        }
        search
    }

    /// Once it has seen the globals' initialisers, and then every function.
    pub fn finish(mut self, found: &mut Vec<Report>) {
        self.settle_doubts();
        self.reads.sort_unstable();
        self.reads.dedup_by_key(|(id, _)| *id);
        let reads = self.reads.iter();
        found.extend(reads.map(|&(id, span)| report(self.context, id, span)));
    }
}

#[derive(Clone, Copy, Default)]
struct State {
    unassigned: bool,
    /// How many loops are around its declaration.
    depth: usize,
}

pub struct Search<'p> {
    context: &'p Context<'p>,
    variables: Vec<State>,
    /// The variables that have lost `unassigned`, in order, so that a branch can be undone.
    assignments: Vec<VariableId>,
    /// For each loop around this point, the reads that a later assignment in it would excuse.
    doubts: Vec<Vec<(VariableId, Span)>>,
    reads: Vec<(VariableId, Span)>,
}

impl Search<'_> {
    fn watch(&mut self, id: VariableId, depth: usize) {
        let variable = &self.context.program[id];
        let is_scalar = !variable.ty.is_aggregate() && !matches!(variable.ty, Type::Owned(_));
        let unassigned =
            is_scalar && variable.storage != Storage::Static && is_written(variable.span);
        self.variables[id.index()] = State { unassigned, depth };
    }

    pub fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Declare(id, None) => self.watch(*id, self.doubts.len()),
            StmtKind::Assign(pairs) => {
                pairs.iter().for_each(|(place, _)| self.find(place));
                pairs.iter().for_each(|(_, value)| self.read(value));
            }
            StmtKind::Read(place) => self.find(place),
            StmtKind::If(arms, otherwise) => self.choice(arms, otherwise.as_ref()),
            StmtKind::Block(block) => self.statements(&block.statements),
            StmtKind::Loop(repeat) => {
                let is_evaluated_once =
                    matches!(repeat.kind, LoopKind::Count(_) | LoopKind::Each(..));
                if is_evaluated_once {
                    statement.for_each_expression(|expr| self.read(expr));
                }
                self.doubts.push(Vec::new());
                if !is_evaluated_once {
                    statement.for_each_expression(|expr| self.read(expr));
                }
                self.statements(&repeat.body.statements);
                self.settle_doubts();
            }
            _ => statement.for_each_expression(|expr| self.read(expr)),
        }
        statement.for_each_target(|place| self.assign(place));
    }

    /// No arm sees what another assigns, but what follows sees them all.
    fn choice(&mut self, arms: &[Arm], otherwise: Option<&Block>) {
        let mut assigned = Vec::new();
        for arm in arms {
            self.read(&arm.condition);
            self.branch(&arm.body, &mut assigned);
        }
        if let Some(block) = otherwise {
            self.branch(block, &mut assigned);
        }
        assigned.into_iter().for_each(|id| self.assign_variable(id));
    }

    fn branch(&mut self, block: &Block, assigned: &mut Vec<VariableId>) {
        let before = self.assignments.len();
        self.statements(&block.statements);
        let last = block.statements.last().map(|statement| &statement.kind);
        // Inside a loop, the branch may also be left by a jump before its return.
        let returns = matches!(last, Some(StmtKind::Return(_))) && self.doubts.len() == 1;
        for id in self.assignments.drain(before..) {
            self.variables[id.index()].unassigned = true;
            if !returns || self.context.program[id].outlives_calls() {
                assigned.push(id);
            }
        }
    }

    /// Ends a loop: the reads of what it has not assigned are certain now.
    fn settle_doubts(&mut self) {
        let mut doubts = self.doubts.pop().unwrap_or_default();
        doubts.retain(|(id, _)| self.variables[id.index()].unassigned);
        self.reads.append(&mut doubts);
    }

    /// Evaluates the indexes of a place, but does not read it.
    fn find(&mut self, place: &Expr) {
        if !matches!(place.kind, ExprKind::Variable(_)) {
            self.read(place);
        }
    }

    fn read(&mut self, expr: &Expr) {
        let program = self.context.program;
        match &expr.kind {
            ExprKind::Variable(id) => {
                let state = self.variables[id.index()];
                if state.unassigned && is_written(expr.span) {
                    let list = self.doubts.get_mut(state.depth).unwrap_or(&mut self.reads);
                    list.push((*id, expr.span));
                }
            }
            ExprKind::Call(function, arguments) => {
                for (parameter, argument) in program[*function].parameters.iter().zip(arguments) {
                    if program[*parameter].by_reference {
                        self.assign(argument);
                    }
                    self.read(argument);
                }
            }
            ExprKind::Intrinsic(intrinsic, call) if intrinsic.changes_first => {
                let arguments = &call.arguments;
                arguments
                    .iter()
                    .take(1)
                    .for_each(|first| self.assign(first));
                arguments.iter().for_each(|argument| self.read(argument));
            }
            _ => expr.for_each_operand(|operand| self.read(operand)),
        }
    }

    fn assign(&mut self, place: &Expr) {
        match &place.kind {
            ExprKind::Variable(id) => self.assign_variable(*id),
            ExprKind::Select(_, arms) => arms.iter().for_each(|arm| self.assign(arm)),
            _ => {}
        }
    }

    fn assign_variable(&mut self, id: VariableId) {
        if std::mem::take(&mut self.variables[id.index()].unassigned) {
            self.assignments.push(id);
        }
    }
}

fn report(context: &Context, id: VariableId, read: Span) -> Report {
    let (variable, words) = (&context.program[id], context.words);
    let name = &variable.name;
    let still = |value: &str| text!("it is still {value} here", value);
    let label = match variable.ty {
        Type::Bool => still(&format!("`{}`", words.false_word)),
        Type::Char => text!("it is still the character with code 0 here"),
        Type::Float(_) => still("0.0"),
        Type::Text => text!("it is still empty here"),
        _ => still("0"),
    };
    Report::new(
        UNASSIGNED,
        read,
        text!("`{name}` is read before anything is assigned to it", name),
    )
    .label(label)
    .related(variable.span, text!("declared here without a value"))
    .help(text!(
        "give `{name}` a value in its declaration, or assign it before this point",
        name
    ))
}
