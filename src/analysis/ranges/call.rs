//! Carries facts across a call: from the arguments and the globals into the function, and from
//! its returns back to the caller.

use super::Analyser;
use super::rounds::{Exit, Note};
use super::state::State;
use super::summary::Summary;
use super::term::{Meaning, Shape, Term};
use super::value::Value;
use crate::analysis::cells::CellSet;
use crate::ir::{Constant, Expr, ExprKind, FunctionId, Storage, Type, VariableId};

/// The place of an argument, if it has a term, and its value.
pub type Argument = (Option<Term>, Value);

impl Analyser<'_> {
    /// Makes the call, and gives its arguments.
    pub(super) fn call(
        &mut self,
        call: &Expr,
        callee: FunctionId,
        given: &[Expr],
    ) -> Vec<Argument> {
        self.start_call(callee);
        let arguments: Vec<Argument> = given.iter().map(|expr| self.located(expr)).collect();
        let mut values = Vec::with_capacity(given.len());
        for (&id, &(place, value)) in self.program[callee].parameters.iter().zip(&arguments) {
            let (parameter, variable) = (Term::of(id), &self.program[id]);
            let is_integer = variable.ty.limits().is_some();
            match place {
                _ if variable.ty.is_open_array() || is_integer && !variable.by_reference => {
                    values.push((parameter, self.state.sharpened(&value)));
                }
                // A later argument may have changed what a reference names, so look again.
                Some(place) if variable.by_reference && variable.ty.as_array().is_none() => {
                    for held in self.state.terms() {
                        let part = self.terms.moved(held, place, parameter, self.footprints);
                        values.extend(part.zip(self.state.get(held).copied()));
                    }
                }
                _ => {}
            }
        }
        if self.is_thorough {
            let reads = self.footprints.of_function(callee).reads;
            values.extend(self.entries(|id| {
                self.program[id].outlives_calls() && self.footprints.of_variable(id) & reads != 0
            }));
        }
        self.end_call(callee, &values);
        self.forget(self.footprints.of_call(call).writes, CellSet::MAX);
        arguments
    }

    /// The entries for the wanted variables and their fields.
    fn entries(
        &self,
        is_wanted: impl Fn(VariableId) -> bool,
    ) -> impl Iterator<Item = (Term, Value)> {
        let terms = self.state.terms().filter(move |&term| {
            !term.is_computed() && self.terms[term].root.is_some_and(&is_wanted)
        });
        terms.filter_map(|term| Some((term, *self.state.get(term)?)))
    }

    /// Gives the result of a call that has left by this exit. The rest of what that shows counts
    /// like a check that has passed.
    pub(super) fn returned(
        &mut self,
        callee: FunctionId,
        arguments: &[Argument],
        exit: Exit,
    ) -> Option<Value> {
        let summary = self.exits[callee.index()][exit as usize].take()?;
        let (parameters, mut values) = (&self.program[callee].parameters, Vec::new());
        for (term, _) in summary.values().filter(|value| value.0 != Term::RESULT) {
            let root = self.terms[term].root;
            let value = match parameters.iter().position(|&id| Some(id) == root) {
                None => Some(self.read(term)),
                Some(at) => {
                    let (id, (place, value)) = (parameters[at], arguments[at]);
                    if !self.program[id].by_reference || self.terms[term].shape == Shape::Length {
                        Some(value)
                    } else {
                        let part = |to| self.terms.moved(term, Term::of(id), to, self.footprints);
                        place.and_then(part).map(|part| self.read(part))
                    }
                }
            };
            values.extend(value.map(|value| (term, value)));
        }
        let result = summary.apply(&values, &mut self.passed_checks);
        self.exits[callee.index()][exit as usize] = Some(summary);
        result
    }

    /// Starts a function from what its callers establish.
    pub(super) fn enter_function(&mut self, entry: &Summary) {
        let mut values = Vec::from_iter(entry.values());
        for (term, value) in &mut values {
            let Meaning { cell, any, .. } = self.terms[*term];
            value.narrow(self.unknown(cell, any));
            *value = self.assign(*term, *value);
        }
        entry.apply(&values, &mut self.passed_checks);
        self.settle(0);
    }

    /// Returns from the current function.
    pub(super) fn leave_function(&mut self, result: Option<&Expr>) {
        match result.map(|result| (result, &result.kind)) {
            None => self.note_exit(Exit::Any, None),
            Some((_, ExprKind::Constant(Constant::Bool(false)))) => self.note_exit(Exit::No, None),
            Some((answer, _)) if answer.ty == Type::Bool => {
                let fails = self.branch(answer);
                self.note_exit(Exit::Yes, None);
                self.state = fails;
                self.note_exit(Exit::No, None);
            }
            Some((result, _)) => {
                let value = self.value(result);
                self.settle(0);
                let says_something =
                    value.range != self.any(&result.ty) && result.ty.limits().is_some();
                self.note_exit(Exit::Any, says_something.then_some(value));
            }
        }
        self.state = State::dead();
    }

    fn note_exit(&mut self, exit: Exit, result: Option<Value>) {
        if self.state.is_dead || !self.is_thorough {
            return;
        }
        let mut values = Vec::with_capacity(6);
        values.extend(result.map(|value| (Term::RESULT, value)));
        values.extend(self.entries(|id| match self.program[id].storage {
            // One passed by value tells of its argument only while it is unchanged.
            Storage::Parameter => self.program[id].by_reference || !self.references.is_changed(id),
            Storage::Global | Storage::Static => true,
            Storage::Local => false,
        }));
        self.notes.push(Note::Exit(exit, Summary::of(&values)));
    }
}
