//! Reading a place and storing into it, as bytes wherever a union may lie behind it.

use super::notes::Note;
use super::order::{Operand, Trace};
use super::place::pointer_to;
use super::{Lowerer, Usage};
use crate::emit::c::code::Code;
use crate::ir::{Expr, ExprKind, Type};

impl<'p> Lowerer<'p> {
    pub(super) fn read(&mut self, expr: &'p Expr) -> Operand<'p> {
        let place = self.place(expr, Usage::Read);
        let mut trace = Trace::default();
        let code = self.locate(place, &mut trace);
        self.load(expr, code, trace)
    }

    /// The value that `code`, the lvalue of `place`, holds.
    pub(super) fn load(
        &mut self,
        place: &'p Expr,
        mut code: Code,
        mut trace: Trace<'p>,
    ) -> Operand<'p> {
        let references = &self.facts.references;
        trace.effects.reads |= self.facts.footprints.of_place(place);
        let needs_bytes = match place.ty {
            Type::Bool => references.shares_bytes(self.program, place),
            Type::Record(_) | Type::Array(_) => false,
            _ => references.hides_union(self.program, place),
        };
        if needs_bytes {
            self.note(|| Note::Bytes);
            code = self.helper("load_T", &place.ty, &[&code.address().text]);
            trace.nested_calls += 1;
        }
        match place.kind {
            ExprKind::Variable(id) if !self.program[id].by_reference => {
                trace.is_wide = self.widened.contains(&id);
            }
            _ if place.ty == Type::Text => code = self.helper("text", &Type::Void, &[&code.text]),
            _ => {}
        }
        Operand::new(place, code, trace)
    }

    /// The statement that stores `value` in `target`, the lvalue of `place`.
    pub(super) fn store(&mut self, place: &Expr, target: Code, value: Code, from: &Expr) -> String {
        let (references, ty) = (&self.facts.references, &place.ty);
        if matches!(place.kind, ExprKind::Variable(_)) && target.text == value.text {
            // Compilers warn about `x = x`.
            return Code::cast("void", target).text;
        }
        if ty.is_aggregate() {
            let may_overlap = [place, from].map(|side| references.shares_bytes(self.program, side));
            return self.copy(ty, target, value, may_overlap.contains(&true));
        }
        if references.hides_union(self.program, place) {
            self.note(|| Note::Bytes);
            return self
                .helper("store_T", ty, &[&target.address().text, &value.text])
                .text;
        }
        [&target.text, " = ", &value.text].concat()
    }

    pub(super) fn copy(&mut self, ty: &Type, target: Code, value: Code, as_bytes: bool) -> String {
        self.note(|| Note::Copies);
        if !as_bytes && !self.facts.contents.is_raw(ty) && ty.as_array().is_none() {
            return format!("{} = {}", target.text, value.text);
        }
        let [to, from] = [target, value].map(|side| pointer_to(side, ty).text);
        let size = self.size_of(ty);
        self.helper("copy", &Type::Void, &[&to, &from, &size]).text
    }
}
