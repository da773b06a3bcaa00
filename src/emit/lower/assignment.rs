//! Statements that store: assignment, updating, filling and reading.

use super::notes::Note;
use super::order::{Operand, Trace};
use super::place::Place;
use super::{Lowerer, Usage, arithmetic};
use crate::analysis::Effects;
use crate::emit::c::code::Code;
use crate::emit::c::tree::{For, Node};
use crate::ir::{BinaryOp, Bound, Constant, Expr, ExprKind, Type};

impl<'p> Lowerer<'p> {
    /// Each store is a statement of its own, so whatever an earlier store would disturb is
    /// pinned before the first.
    pub(super) fn assign(&mut self, pairs: &'p [(Expr, Expr)]) {
        let places = pairs
            .iter()
            .map(|pair| self.place(&pair.0, Usage::Assigned));
        let mut places: Vec<Place> = places.collect();
        let mut values: Vec<Operand> = pairs.iter().map(|pair| self.stored_value(pair)).collect();
        let mut stored = Effects::default();
        for (place, value) in places.iter_mut().zip(&mut values) {
            let written = Effects::writing(self.facts.footprints.of_place(place.expr));
            for index in place
                .operands()
                .filter(|o| o.trace.effects.conflicts_with(stored))
            {
                self.pin_for(index, Note::FoundFirst);
            }
            if value.trace.effects.conflicts_with(stored) {
                self.pin_for(value, Note::Simultaneous);
            }
            stored |= written;
        }
        let computing = values.iter().fold(Effects::default(), |all, value| {
            all | value.trace.all_effects()
        });
        let mut finding: Vec<_> = places.iter_mut().flat_map(Place::operands).collect();
        self.keep_order(&mut finding, computing);
        self.keep_sequence(&mut values);

        let mut trace = Trace::default();
        let targets: Vec<Code> = places
            .into_iter()
            .map(|p| self.locate(p, &mut trace))
            .collect();
        let values: Vec<Code> = values
            .into_iter()
            .map(|v| v.merge_into(&mut trace))
            .collect();
        self.write_steps(trace.before);
        for (((place, from), target), value) in pairs.iter().zip(targets).zip(values) {
            let statement = self.store(place, target, value, from);
            self.statement_line(statement);
        }
    }

    fn stored_value(&mut self, (place, value): &'p (Expr, Expr)) -> Operand<'p> {
        let mut operand = self.value(value);
        // A copy of bytes needs them to have an address.
        let copies_bytes = self.facts.contents.is_raw(&place.ty)
            || place.ty.is_aggregate() && self.facts.references.shares_bytes(self.program, place);
        if copies_bytes && matches!(value.kind, ExprKind::Call(..)) {
            self.pin_as(&mut operand, &self.describe(value));
        }
        operand
    }

    pub(super) fn update(&mut self, target: &'p Expr, value: &'p Expr) {
        let mut calls = Effects::default();
        value.walk(&mut |part| calls |= self.facts.footprints.of_call(part));
        let reads = self.facts.footprints.of_place(target);
        if let ExprKind::Binary(op, current, operand) = &value.kind
            && matches!(current.kind, ExprKind::Current)
            && self.uses_operator(value, *op)
            && calls.writes & reads == 0
            && target.ty != Type::Bool
            && !self.facts.references.hides_union(self.program, target)
        {
            return self.compound_assignment(target, value, *op, operand);
        }
        let place = self.place(target, Usage::Read);
        let lvalue = self.fix(place, calls);
        self.current = Some(self.load(target, lvalue.clone(), Trace::default()));
        let new = self.value(value);
        let new = self.settle(new);
        let statement = self.store(target, lvalue, new, value);
        self.statement_line(statement);
    }

    fn compound_assignment(
        &mut self,
        target: &'p Expr,
        value: &'p Expr,
        op: BinaryOp,
        operand: &'p Expr,
    ) {
        let mut place = self.place(target, Usage::Assigned);
        let mut by = self.value(operand);
        let mut operands: Vec<_> = place.operands().chain([&mut by]).collect();
        self.keep_order(&mut operands, Effects::default());
        let mut trace = Trace::default();
        let (lvalue, by) = (self.locate(place, &mut trace), by.merge_into(&mut trace));
        self.write_steps(trace.before);
        self.needs.note_arithmetic(op, &target.ty);
        if matches!(target.ty, Type::Int(_)) {
            self.note(|| Note::Plain(value));
        }
        self.statement_line(compound(lvalue, op, operand, by));
    }

    /// Finds a place now, and returns an lvalue that still names it after `later` has happened.
    pub(super) fn fix(&mut self, mut place: Place<'p>, later: Effects) -> Code {
        for operand in place.operands() {
            let effects = operand.trace.effects;
            if !effects.is_pure() || effects.conflicts_with(later) || operand.trace.nested_calls > 0
            {
                self.pin_for(operand, Note::FoundOnce);
            }
        }
        // Those that are left only read, but perhaps something that a pinned one changes.
        self.keep_order(
            &mut place.operands().collect::<Vec<_>>(),
            Effects::default(),
        );
        let mut trace = Trace::default();
        let lvalue = self.locate(place, &mut trace);
        self.write_steps(trace.before);
        lvalue
    }

    pub(super) fn fill(&mut self, array: &'p Expr, value: &'p Expr) {
        let mut later = Effects::writing(self.facts.footprints.of_place(array));
        value.walk(&mut |part| later |= self.facts.footprints.of_call(part));
        let place = self.place(array, Usage::Assigned);
        let mut element = self.fix(place, later);
        let mut filler = self.value(value);
        if !matches!(value.kind, ExprKind::Constant(_)) {
            self.pin_as(&mut filler, "filler");
        }
        let filler = self.settle(filler);
        let mark = self.locals.temporary_count();
        let mut loops = Vec::new();
        let mut ty = &array.ty;
        while let Type::Array(dimension) = ty {
            let counter = self.locals.temporary(&self.names, "at");
            let length = match &dimension.extent {
                Some(extent) => self.length(extent),
                None => self.array_bound(Bound::Length, array, None),
            };
            element = element.postfix(&["[", &counter, "]"]);
            loops.push((
                self.declarator(&Type::INT32, &counter, false),
                counter,
                length,
            ));
            ty = &dimension.element;
        }
        let mut node = Node::Statement(if self.facts.references.hides_union(self.program, array) {
            self.helper("store_T", ty, &[&element.address().text, &filler.text])
                .text
        } else {
            format!("{} = {}", element.text, filler.text)
        });
        for (declarator, counter, length) in loops.into_iter().rev() {
            node = Node::For(For {
                start: format!("{declarator} = 0"),
                step: format!("{counter}++"),
                condition: Code::binary(Code::atom(counter), "<", length).text,
                body: vec![node].into(),
            });
        }
        self.out.push(node);
        self.locals.release_temporaries(mark);
    }

    pub(super) fn read_input(&mut self, target: &'p Expr, offset: u32) {
        let mut place = self.place(target, Usage::Assigned);
        let reading = Effects {
            talks: true,
            may_stop: true,
            ..Effects::default()
        };
        self.keep_order(&mut place.operands().collect::<Vec<_>>(), reading);
        let mut trace = Trace::default();
        let lvalue = self.locate(place, &mut trace);
        self.write_steps(trace.before);
        let position = self.position(offset);
        let value = self.helper("read_T", &target.ty, &[&position]);
        self.note(|| Note::Reads);
        let statement = self.store(target, lvalue, value, target);
        self.statement_line(statement);
    }
}

/// `x += by`, or `x++` when `operand`, the expression that `by` translates, is 1.
pub fn compound(lvalue: Code, op: BinaryOp, operand: &Expr, by: Code) -> String {
    match (op, &operand.kind) {
        (BinaryOp::Add, ExprKind::Constant(Constant::Int(1))) => lvalue.postfix(&["++"]).text,
        (BinaryOp::Subtract, ExprKind::Constant(Constant::Int(1))) => lvalue.postfix(&["--"]).text,
        // Compilers warn about `x &= x` and `x |= x`, which change nothing.
        (BinaryOp::BitAnd | BinaryOp::BitOr, ExprKind::Variable(_)) if lvalue.text == by.text => {
            Code::cast("void", lvalue).text
        }
        _ => format!(
            "{} {}= {}",
            lvalue.text,
            arithmetic::spelling(op).0,
            by.text
        ),
    }
}
