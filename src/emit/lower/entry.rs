//! C's `main`: it prepares the globals, calls the program's own entry, and finishes the output.

use super::constant::literal;
use super::{Frame, Lowerer};
use crate::Checks;
use crate::emit::tree::{CType, Expr, Need, Stmt};
use crate::ir::{BinaryOp, ItemKind, Type, VariableId};
use crate::source::Span;
use crate::text;

impl Lowerer<'_> {
    /// Returns whether the stack may run out.
    pub fn main(&mut self) -> bool {
        let (program, facts) = (self.program, self.facts);
        self.frame = Frame::default();
        self.frame.size.spare_bytes = facts.stack.outermost_spare;
        self.out.push(Stmt::Blank);
        self.start(None, false);
        self.explain(const { &text!("A C program starts at main, which calls `{entry}`.") });
        let (mut parameters, words) = (Vec::new(), CType::pointer_to(&Type::Text));
        if !program[program.entry].parameters.is_empty() {
            let types = [("argc", Type::INT32.into()), ("argv", words)];
            parameters.extend(types.map(|(name, ty)| self.added_parameter(name.to_owned(), ty)));
        }
        let mut body = self.scope(Span::default(), |this| {
            this.prepare_globals();
            this.start(None, false);
            this.call_entry(&parameters);
        });
        let may_run_out = self.frames.may_run_out(facts, self.frame.size.bytes);
        if may_run_out {
            if self.options.checks != Checks::None || self.options.is_instrumented() {
                let guard = Stmt::Do(Expr::helper("measure_stack", []));
                body.statements.insert(0, guard);
            }
            // A fixed comparison may be all that stood between a function and endless recursion.
            if facts.has_fixed_comparison {
                self.unit.needs.insert(Need::EndlessRecursion);
            }
        }
        self.out.push(Stmt::Main(parameters, body.into()));
        may_run_out
    }

    fn prepare_globals(&mut self) {
        for item in &self.program.items {
            let ItemKind::Global(id, value) = &item.kind else {
                continue;
            };
            let variable = &self.program[*id];
            let value = match value.as_ref().and_then(|value| self.late_constant(value)) {
                Some(value) => literal(&value, &variable.ty),
                None if self.facts.stack.is_on_heap(*id) => {
                    self.allocation(&variable.ty, variable.span.start)
                }
                None => continue,
            };
            self.run(self.unit.variable(*id).assign(None, value));
        }
        let mut last = None;
        for statement in &self.program.startup {
            let is_new = last.replace(statement.span) != Some(statement.span);
            self.start(Some(statement.span), is_new);
            self.explain(
                const { &text!("C initialises a global only with a constant, so this one gets its value here, \
                 before the program starts.") },
            );
            self.statement(statement);
        }
    }

    fn call_entry(&mut self, parameters: &[VariableId]) {
        let (entry, mut passed) = (self.program.entry, Vec::new());
        if let [count, words] = *parameters {
            let [count, words] = [count, words].map(|id| self.unit.variable(id));
            let places = [&count, &words].map(|variable| variable.clone().address());
            self.run(Expr::helper("take_arguments", places));
            let (ty, first) = (words.ty.clone(), self.program[entry].parameters[0]);
            passed.push(words.cast(ty).binary(BinaryOp::Add, Expr::int(1)));
            passed.extend(self.companions[&first].first.map(|_| Expr::int(0)));
            passed.push(count.binary(BinaryOp::Subtract, Expr::int(1)));
        }
        let call = self.unit.call(entry, passed);
        let mut status = Expr::int(0);
        if call.ty.value == Type::Void {
            self.run(call);
        } else {
            status = self.keep("status".to_owned(), call);
        }
        let mut called = self.facts.calls.from_startup.iter().chain([&entry]);
        if called.any(|&id| self.facts.footprints.of_function(id).talks) {
            self.run(Expr::helper("flush", []));
        }
        self.out.push(Stmt::Return(Some(status)));
    }
}
