//! Calls of the program's functions and of run-time support.

use super::Lowerer;
use super::place::Place;
use super::value::{Step, Trace, Value};
use crate::analysis::Effects;
use crate::emit::tree::{Expr, Ir};
use crate::ir::{Application, ExprKind, Type, VariableId};

enum Argument<'p> {
    Value(Value<'p>),
    /// With its parameter, in a function of the program.
    Place(Place<'p>, Option<VariableId>),
}

impl<'p> Lowerer<'p> {
    pub fn call(&mut self, expr: Ir<'p>) -> Value<'p> {
        if !self.has_result_place(&expr.ty) {
            // The C compiler may keep a hidden copy of each result.
            self.frame.size.bytes += self.program.layout(&expr.ty).size;
            return self.call_into(expr, None);
        }
        let place = self.zeroed_temporary(self.describe(expr), expr);
        let mut result = self.call_into(expr, Some(place.clone()));
        result.set_aside(place, Step::Do);
        result
    }

    /// `result` is a place that nothing else names yet, for a function that takes one.
    pub fn call_into(&mut self, expr: Ir<'p>, result: Option<Expr>) -> Value<'p> {
        let ExprKind::Call(callee, arguments) = &expr.kind else {
            unreachable!("only a call has a result place");
        };
        let parameters = arguments.iter().zip(&self.program[*callee].parameters);
        let lowered = parameters.map(|(argument, &id)| match self.program[id].by_reference {
            true => Argument::Place(self.place(argument), Some(id)),
            false => Argument::Value(self.operand(argument)),
        });
        let lowered = lowered.collect();
        let (trace, mut codes) = self.pass(lowered);

        if let Some(place) = result {
            self.lend(&place);
            codes.insert(0, place.pointer());
        }
        self.called(trace, self.unit.call(*callee, codes), expr)
    }

    pub fn intrinsic(&mut self, expr: Ir<'p>) -> Value<'p> {
        let ExprKind::Intrinsic(intrinsic, call) = &expr.kind else {
            unreachable!("it is called for nothing else");
        };
        let Application { ty, arguments } = &**call;
        let lowered = arguments.iter().enumerate().map(|(at, argument)| {
            match at == 0 && intrinsic.borrows_first {
                true => Argument::Place(self.place(argument), None),
                false => Argument::Value(self.operand(argument)),
            }
        });
        let lowered = lowered.collect();
        let (trace, mut codes) = self.pass(lowered);
        codes.extend(intrinsic.may_fail.then(|| Expr::position(expr.span.start)));
        self.explain(intrinsic.note);
        let call = Expr::generic(intrinsic.helper, ty.as_ref().unwrap_or(&Type::Void), codes);
        self.called(trace, call.giving(expr.ty.clone()), expr)
    }

    /// The C arguments that carry these, in order.
    fn pass(&mut self, mut arguments: Vec<Argument<'p>>) -> (Trace, Vec<Expr>) {
        let operands = arguments.iter_mut().flat_map(|argument| match argument {
            Argument::Value(value) => std::slice::from_mut(value),
            Argument::Place(place, _) => &mut place.operands,
        });
        self.keep_order(operands, Effects::default());
        let (mut trace, mut codes) = (Trace::default(), Vec::with_capacity(arguments.len()));
        for argument in arguments {
            let (place, parameter) = match argument {
                Argument::Value(value) => {
                    codes.push(trace.absorb(value));
                    continue;
                }
                Argument::Place(place, parameter) => (place, parameter),
            };
            let (array, chosen) = (place.expr, place.chosen);
            let lvalue = trace.absorb(place.locate());
            if parameter.is_some_and(|id| self.facts.references.is_changed(id)) {
                self.lend(&lvalue);
            }
            codes.push(lvalue.pointer());
            let companions = parameter.and_then(|id| self.companions.get(&id).copied());
            for (bound, _) in companions.iter().flat_map(|all| all.each()) {
                codes.push(self.array_bound(bound, array, chosen));
            }
        }
        (trace, codes)
    }

    fn lend(&mut self, place: &Expr) {
        if let Some(id) = place.root() {
            self.unit[id].is_lent = true;
        }
    }
}
