//! Analyses one function, guessing at its calls to itself, and finds the recursion that stays
//! shallow.

use super::Analyser;
use super::rounds::Note;
use super::state::State;
use super::summary::Summary;
use super::term::Term;
use super::value::{Range, Value};
use crate::ir::{FunctionId, Stmt, Type};

/// After this many passes a recursive function starts from knowing nothing.
const MAX_PASSES: u32 = 6;

/// A recursion of at most this many calls fits on the stack.
const SHALLOW: u64 = 50_000;

/// What one pass has seen of the current function's calls to itself.
#[derive(Default)]
pub struct SelfCalls {
    /// The integers passed by value. A bit of a `u64` stands for each.
    parameters: Vec<Parameter>,
    /// For each call, the parameters that it surely moves.
    moves: Vec<u64>,
    /// Above 0 in the arguments of such a call, where C cannot make a jump of another.
    nesting: u32,
    in_statement: u32,
    /// Some statement makes two, so only one of them could become a jump.
    branches: bool,
    /// One stands among the arguments of another, and is not in `moves`.
    nests: bool,
}

struct Parameter {
    term: Term,
    on_entry: Value,
    /// What the function passes itself.
    arguments: Option<Range>,
    may_fall: bool,
    may_rise: bool,
}

impl SelfCalls {
    pub fn start_statement(&mut self) {
        self.in_statement = 0;
    }

    /// If every call moves a parameter that never moves back, and has not far to go: the most
    /// calls that can be open at once, which may be any number.
    fn depth(&self) -> Option<u64> {
        let (mut bounded, mut depth) = (0, if self.nests { u64::MAX } else { 1 });
        let ever_moved = self.moves.iter().fold(0, |all, moved| all | moved);
        for (at, parameter) in self.parameters.iter().enumerate() {
            let Range { low, high } = parameter.arguments.unwrap_or(Range::ANY);
            let is_monotone = !(parameter.may_fall && parameter.may_rise);
            let is_near = self.branches || high.abs_diff(low) <= SHALLOW;
            if is_monotone && is_near && ever_moved >> at & 1 == 1 {
                bounded |= 1 << at;
                depth = high.abs_diff(low).saturating_add(1).saturating_add(depth);
            }
        }
        let all_move =
            !self.moves.is_empty() && self.moves.iter().all(|moved| moved & bounded != 0);
        all_move.then_some(depth)
    }
}

impl Analyser<'_> {
    /// `entry` is what the other functions that call it establish.
    pub(super) fn function(&mut self, id: FunctionId, entry: &Summary, is_mutual: bool) {
        let (function, mut guess) = (&self.program[id], entry.clone());
        for pass in 1..=MAX_PASSES {
            if pass == MAX_PASSES || pass > 1 && self.patience == 0 {
                guess = Summary::default();
            }
            self.pass(Some(id), &guess, &function.body.statements);
            if function.result == Type::Void {
                self.leave_function(None);
            }
            let mut wider = None;
            for note in &self.notes {
                if let Note::Call(callee, seen) = note
                    && *callee == id
                {
                    wider = Some(wider.as_ref().unwrap_or(&guess).join(seen, true));
                }
            }
            match wider {
                Some(wider) if wider != guess => guess = wider,
                _ => break,
            }
        }
        match self.self_calls.depth().filter(|_| !is_mutual) {
            Some(depth) => self.found.shallow.insert(id, depth),
            None => self.found.shallow.remove(&id),
        };
    }

    /// Analyses a function's body once, or the globals' initialisers.
    pub(super) fn pass(&mut self, id: Option<FunctionId>, entry: &Summary, body: &[Stmt]) {
        (self.function, self.state, self.versions) = (id, State::default(), 0);
        self.self_calls = SelfCalls::default();
        self.notes.clear();
        self.flags.clear();
        self.terms.forget_computed();
        self.enter_function(entry);
        for &id in id.iter().flat_map(|&id| &self.program[id].parameters) {
            let (term, variable) = (Term::of(id), &self.program[id]);
            let has_room = self.self_calls.parameters.len() < u64::BITS as usize;
            if variable.ty.is_open_array() {
                self.read(term);
            } else if has_room && !variable.by_reference && variable.ty.limits().is_some() {
                let on_entry = self.read(term);
                self.self_calls.parameters.push(Parameter {
                    term,
                    on_entry,
                    arguments: None,
                    may_fall: false,
                    may_rise: false,
                });
            }
        }
        self.statements(body);
    }

    /// Comes before the arguments of a call.
    pub(super) fn start_call(&mut self, callee: FunctionId) {
        if self.function == Some(callee) {
            let calls = &mut self.self_calls;
            calls.nesting += 1;
            calls.in_statement += 1;
            calls.nests |= calls.nesting > 1;
            calls.branches |= calls.in_statement > 1;
        }
    }

    /// Comes after them, with what the callee starts from.
    pub(super) fn end_call(&mut self, callee: FunctionId, values: &[(Term, Value)]) {
        self.notes.push(Note::Call(callee, Summary::of(values)));
        if self.function != Some(callee) {
            return;
        }
        let (calls, mut moved) = (&mut self.self_calls, 0);
        calls.nesting -= 1;
        for (at, parameter) in calls.parameters.iter_mut().enumerate() {
            let given = values.iter().find(|value| value.0 == parameter.term);
            let value = given.map_or(Range::ANY.into(), |value| value.1);
            let before = parameter.arguments.unwrap_or(value.range);
            parameter.arguments = Some(before.hull(value.range));
            if calls.nesting == 0 {
                let rise = value.excess_over(&parameter.on_entry);
                let fall = parameter.on_entry.excess_over(&value);
                parameter.may_rise |= rise > 0;
                parameter.may_fall |= fall > 0;
                moved |= u64::from(rise < 0 || fall < 0) << at;
            }
        }
        calls.moves.extend((calls.nesting == 0).then_some(moved));
    }
}
