//! Carries ranges from arguments to parameters, and finds the recursion that stays shallow.

use super::Analyser;
use super::state::State;
use super::value::{Range, Value};
use crate::ir::{Expr, FunctionId};

/// After this many passes a recursive function's parameters may be anything.
const MAX_PASSES: u32 = 4;

/// A recursion of at most this many calls fits on the stack.
const SHALLOW: u64 = 50_000;

/// What one pass has seen of the current function's calls to itself.
pub struct SelfCalls {
    function: FunctionId,
    parameters: Vec<Parameter>,
    any_seen: bool,
    /// Above 0 in the arguments of such a call, where C cannot make a jump of another.
    nesting: u32,
    in_statement: u32,
    /// Some statement makes two, so only one of them could become a jump.
    branches: bool,
}

struct Parameter {
    on_entry: Value,
    /// What the function passes itself.
    arguments: Option<Range>,
    always_falls: bool,
    always_rises: bool,
}

impl SelfCalls {
    pub fn start_statement(&mut self) {
        self.in_statement = 0;
    }

    fn is_shallow(&self) -> bool {
        self.parameters.iter().any(|parameter| {
            let Range { low, high } = parameter.arguments.unwrap_or(Range::ANY);
            let is_monotone = parameter.always_falls || parameter.always_rises;
            is_monotone && (self.branches || high.abs_diff(low) <= SHALLOW)
        })
    }
}

impl Analyser<'_> {
    /// `callers_are_known`: every call from another function has been analysed.
    pub(super) fn function(&mut self, id: FunctionId, callers_are_known: bool) {
        let function = &self.program[id];
        let types = function.parameters.iter().map(|&id| &self.program[id].ty);
        let anything: Vec<Range> = types.map(|ty| self.any(ty)).collect();
        let mut ranges = anything.clone();
        if callers_are_known {
            for (range, parameter) in ranges.iter_mut().zip(&function.parameters) {
                *range = self.known[parameter.index()].unwrap_or(*range);
            }
        }
        for pass in 1..=MAX_PASSES {
            if pass == MAX_PASSES {
                ranges.clone_from(&anything);
            }
            let Some(calls) = self.pass(id, &ranges) else {
                return;
            };
            let mut holds = true;
            for ((range, any), seen) in ranges.iter_mut().zip(&anything).zip(&calls.parameters) {
                let seen = seen.arguments.unwrap_or(*range);
                if seen.low < range.low {
                    // Counting down to 0 is worth one more guess.
                    let stops_at_zero = seen.low >= 0;
                    (range.low, holds) = (if stops_at_zero { 0 } else { any.low }, false);
                }
                if seen.high > range.high {
                    (range.high, holds) = (any.high, false);
                }
            }
            if holds {
                if callers_are_known && calls.is_shallow() {
                    self.found.shallow.insert(id);
                }
                return;
            }
        }
    }

    /// Analyses the body once. Returns its calls to itself, if it makes any.
    fn pass(&mut self, id: FunctionId, ranges: &[Range]) -> Option<SelfCalls> {
        let function = &self.program[id];
        self.state = State::default();
        let parameters = function.parameters.iter().zip(ranges);
        let parameters = parameters.map(|(&parameter, &range)| {
            let is_scalar = self.is_tracked(parameter);
            Parameter {
                on_entry: self.start(parameter, range),
                arguments: None,
                always_falls: is_scalar,
                always_rises: is_scalar,
            }
        });
        self.self_calls = Some(SelfCalls {
            function: id,
            parameters: parameters.collect(),
            any_seen: false,
            nesting: 0,
            in_statement: 0,
            branches: false,
        });
        self.statements(&function.body.statements);
        self.self_calls.take().filter(|calls| calls.any_seen)
    }

    pub(super) fn call(&mut self, callee: FunctionId, arguments: &[Expr]) {
        let calls_self = |calls: &&mut SelfCalls| calls.function == callee;
        if let Some(calls) = self.self_calls.as_mut().filter(calls_self) {
            calls.any_seen = true;
            calls.nesting += 1;
            calls.in_statement += 1;
            calls.branches |= calls.in_statement > 1;
        }
        for (at, argument) in arguments.iter().enumerate() {
            let value = self.value(argument);
            let id = self.program[callee].parameters[at];
            if let Some(calls) = self.self_calls.as_mut().filter(calls_self) {
                let parameter = &mut calls.parameters[at];
                widen(&mut parameter.arguments, value.range);
                if calls.nesting == 1 {
                    parameter.always_falls &= value.excess_over(&parameter.on_entry) < 0;
                    parameter.always_rises &= parameter.on_entry.excess_over(&value) < 0;
                }
            } else if self.is_tracked(id) || argument.ty.as_array().is_some() {
                widen(&mut self.known[id.index()], value.range);
            }
        }
        if let Some(calls) = self.self_calls.as_mut().filter(calls_self) {
            calls.nesting -= 1;
        }
    }
}

fn widen(seen: &mut Option<Range>, more: Range) {
    *seen = Some(seen.map_or(more, |range| range.hull(more)));
}
