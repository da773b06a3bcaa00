//! The initial values of globals, and the order in which they are given.

use rustc_hash::FxHashMap;

use super::declarations::Initial;
use super::made_up::block;
use super::{Checker, order};
use crate::ir::{Expr, ExprKind, ItemKind, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

/// The globals that get their values as the program starts, each with the statements that do it.
pub type InitialValues = Vec<(VariableId, Vec<Stmt>)>;

impl Checker<'_> {
    pub(super) fn initialise_globals(&mut self) -> InitialValues {
        let mut values = InitialValues::new();
        for at in 0..self.globals.len() {
            let global = &mut self.globals[at];
            let (declaration, written) = (&self.file.globals[global.declaration], global.written);
            let Some(id) = global.variable else { continue };
            let initial = match global.early_value.take() {
                Some(value) => Some(Initial::Value(value)),
                None => self.initialiser(
                    written,
                    Some(&self.program[id].ty.clone()),
                    declaration.is_const,
                ),
            };
            let Some(initial) = initial else { continue };
            let (constant, later) = self.split_initial(id, initial, declaration.span);
            self.add_item(ItemKind::Global(id, constant), declaration.span);
            if !later.is_empty() {
                values.push((id, later));
            }
        }
        self.report_unknown_variables(self.program.variables.len());
        values
    }

    /// Puts each global after those that its initialiser mentions, itself or through its calls.
    pub(super) fn order_startup(&mut self, mut values: InitialValues) {
        // The globals are numbered first, and then the functions.
        let numbers: FxHashMap<_, _> = values
            .iter()
            .enumerate()
            .map(|(at, (id, _))| (*id, at))
            .collect();
        let count = values.len();
        let needs_of = |statements: &[Stmt], own: Option<VariableId>| {
            let mut needs = Vec::new();
            for statement in statements {
                statement.walk_expressions(&mut |expr| match expr.kind {
                    // A mention at the name in its declaration is the place that is initialised.
                    ExprKind::Variable(id)
                        if own == Some(id) && expr.span == self.program[id].span => {}
                    ExprKind::Variable(id) => needs.extend(numbers.get(&id)),
                    ExprKind::Call(id, _) => needs.push(count + id.index()),
                    _ => {}
                });
            }
            needs
        };
        let globals = values
            .iter()
            .map(|(id, statements)| needs_of(statements, Some(*id)));
        let functions = self
            .program
            .functions
            .iter()
            .map(|function| needs_of(&function.body.statements, None));
        let needs: Vec<Vec<usize>> = globals.chain(functions).collect();
        for group in order::groups(&needs)
            .into_iter()
            .filter(|group| group.members[0] < count)
        {
            if !group.is_cycle {
                let (id, statements) = &mut values[group.members[0]];
                self.add_to_startup(*id, std::mem::take(statements));
                continue;
            }
            let name = |&number: &usize| match values.get(number) {
                Some((id, _)) => self.program[*id].span,
                None => self.program.functions[number - count].name_span,
            };
            self.report(self.cycle(group.members.iter().map(name).collect()));
        }
    }

    /// Statements that need variables of their own go in a function.
    fn add_to_startup(&mut self, global: VariableId, statements: Vec<Stmt>) {
        let has_locals =
            |statement: &&Stmt| matches!(statement.kind, StmtKind::Declare(..) | StmtKind::Loop(_));
        let Some(span) = statements
            .iter()
            .find(has_locals)
            .map(|statement| statement.span)
        else {
            return self.program.startup.extend(statements);
        };
        let (name, end) = (
            format!("init_{}", self.program[global].name),
            Span::at(span.end),
        );
        let function = self.add_function(name, Vec::new(), Type::Void, end);
        self.program[function].body = block(statements, end);
        let call = Expr::new(ExprKind::Call(function, Box::new([])), Type::Void, span);
        self.program
            .startup
            .push(Stmt::new(StmtKind::Evaluate(call), span));
    }
}
