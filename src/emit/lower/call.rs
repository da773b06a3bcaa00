//! Calls of the program's functions and of run-time support.

use super::notes::Note;
use super::order::{Operand, Trace};
use super::place::Place;
use super::{Lowerer, Usage};
use crate::analysis::Effects;
use crate::emit::c::code::Code;
use crate::ir::{Bound, Expr, FunctionId, Intrinsic, Type, VariableId};

enum Argument<'p> {
    Value(Operand<'p>),
    Place(Place<'p>),
}

impl<'p> Lowerer<'p> {
    pub(super) fn call(
        &mut self,
        expr: &'p Expr,
        callee: FunctionId,
        arguments: &'p [Expr],
    ) -> Operand<'p> {
        let parameters = &self.program[callee].parameters;
        let by_reference = parameters.iter().map(|&id| self.program[id].by_reference);
        let lowered = self.arguments(arguments, by_reference.collect::<Vec<_>>());
        let mut trace = Trace::default();
        let mut texts = Vec::with_capacity(lowered.len());
        for (argument, &parameter) in lowered.into_iter().zip(parameters) {
            self.pass(argument, Some(parameter), &mut texts, &mut trace);
        }
        self.need_function(callee);
        let code = Code::call(self.names.functions[callee.index()].clone(), texts);
        trace.effects |= self.facts.footprints.of_call(expr);
        self.through_helper(expr, code, trace)
    }

    pub(super) fn intrinsic(
        &mut self,
        expr: &'p Expr,
        intrinsic: &'static Intrinsic,
        ty: Option<&Type>,
        arguments: &'p [Expr],
    ) -> Operand<'p> {
        let by_reference = (0..arguments.len()).map(|at| at == 0 && intrinsic.borrows_first);
        let mut trace = Trace::default();
        let mut texts = Vec::new();
        for argument in self.arguments(arguments, by_reference) {
            self.pass(argument, None, &mut texts, &mut trace);
        }
        if intrinsic.may_fail {
            texts.push(self.position(expr.span.start));
        }
        self.note(|| Note::Intrinsic(intrinsic));
        let helper = self
            .runtime
            .helper(intrinsic.helper, ty.unwrap_or(&Type::Void));
        trace.effects |= self.facts.footprints.of_call(expr);
        self.through_helper(expr, Code::call(helper, texts), trace)
    }

    fn arguments(
        &mut self,
        arguments: &'p [Expr],
        by_reference: impl IntoIterator<Item = bool>,
    ) -> Vec<Argument<'p>> {
        let lower = |(argument, by_reference): (&'p Expr, bool)| {
            if by_reference {
                Argument::Place(self.place(argument, Usage::Read))
            } else {
                Argument::Value(self.operand(argument))
            }
        };
        let mut lowered: Vec<Argument> = arguments.iter().zip(by_reference).map(lower).collect();
        let mut operands = Vec::with_capacity(lowered.len());
        for argument in &mut lowered {
            match argument {
                Argument::Value(value) => operands.push(value),
                Argument::Place(place) => operands.extend(place.operands()),
            }
        }
        self.keep_order(&mut operands, Effects::default());
        lowered
    }

    /// Adds the C arguments that carry one argument.
    fn pass(
        &mut self,
        argument: Argument<'p>,
        parameter: Option<VariableId>,
        texts: &mut Vec<String>,
        trace: &mut Trace<'p>,
    ) {
        let mut place = match argument {
            Argument::Value(value) => return texts.push(value.merge_into(trace).text),
            Argument::Place(place) => place,
        };
        let (array, chosen) = (place.expr, place.chosen.take());
        texts.push(self.pointer(place, trace).text);
        if let Some(parameter) = parameter.filter(|&id| self.is_open_array(id)) {
            if self.facts.references.is_offset(parameter) {
                texts.push(self.array_bound(Bound::First, array, chosen.as_ref()).text);
            }
            texts.push(self.array_bound(Bound::Length, array, chosen.as_ref()).text);
        }
    }

    pub(super) fn is_open_array(&self, id: VariableId) -> bool {
        let array = self.program[id].ty.as_array();
        array.is_some_and(|array| array.extent.is_none())
    }
}
