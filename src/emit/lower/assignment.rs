//! Statements that store: assignment, updating, filling and reading.

use super::Lowerer;
use super::arithmetic::is_narrow;
use super::place::{AS_BYTES, Place};
use super::value::{Trace, Value};
use crate::Watch;
use crate::analysis::{Effects, FAILS};
use crate::emit::tree::{Expr, Head, Ir, Note, Op, Stmt, Storage};
use crate::ir::{self, BinaryOp, Bound, CompareOp, ExprKind, Type};
use crate::locale::Text;
use crate::text;

type MostlyOne<T> = smallvec::SmallVec<[T; 1]>;

pub const COPIES: &Text = &text!("The whole value is copied, with everything inside it.");
const FOUND_FIRST: &Text = &text!(
    "Every place is found before the first store, so `{name}` keeps an \
                           index that a store would disturb."
);
const SIMULTANEOUS: &Text = &text!(
    "Every value is computed before the first is stored, so `{name}` \
                            keeps one that a store would disturb."
);

impl<'p> Lowerer<'p> {
    /// Each store is a statement of its own, so whatever an earlier store would disturb is
    /// pinned before the first.
    pub fn assign(&mut self, pairs: &'p [(ir::Expr, ir::Expr)]) {
        let mut places: MostlyOne<Place> = pairs.iter().map(|pair| self.place(&pair.0)).collect();
        let mut values: MostlyOne<Value> =
            pairs.iter().map(|pair| self.stored_value(pair)).collect();
        let (mut stored, mut computing) = (Effects::default(), Effects::default());
        for (place, value) in places.iter_mut().zip(&mut values) {
            for index in &mut place.operands {
                if index.trace.effects.conflicts_with(stored) {
                    self.pin_for(index, FOUND_FIRST);
                }
            }
            if value.trace.effects.conflicts_with(stored) {
                self.pin_for(value, SIMULTANEOUS);
            }
            stored.writes |= self.facts.footprints.of_place(place.expr);
            // A trace shows each store, to a later call or failure too.
            stored.talks = self.options.watch == Watch::Steps;
            computing |= value.trace.all_effects();
        }
        let indexes = places.iter_mut().flat_map(|place| &mut place.operands);
        self.keep_order(indexes, computing);
        self.keep_sequence(&mut values);

        let targets = places.into_iter().map(|place| self.settle(place.locate()));
        let targets: MostlyOne<Expr> = targets.collect();
        let values: MostlyOne<Expr> = values.into_iter().map(|value| self.settle(value)).collect();
        for (((place, from), target), value) in pairs.iter().zip(targets).zip(values) {
            self.store(place, target, value, from);
        }
    }

    fn stored_value(&mut self, (place, value): &'p (ir::Expr, ir::Expr)) -> Value<'p> {
        let mut stored = self.value(value);
        // A copy of bytes needs them to have an address.
        if self.is_copied_as_bytes(place) && matches!(value.kind, ExprKind::Call(..)) {
            self.pin_as(&mut stored, self.describe(value));
        }
        stored
    }

    /// Stores `value`, the code of `from`, in `target`, the lvalue of `place`.
    fn store(&mut self, place: &ir::Expr, target: Expr, value: Expr, from: &ir::Expr) {
        if let ExprKind::Variable(id) = place.kind
            && self.frame.undeclared.remove(&id)
        {
            self.prepare_declaration(id);
            self.explain_of(
                id,
                const { &text!("`{name}` is declared only here, where it gets its first value.") },
            );
            return self.out.push(Stmt::Declare(id, Some(value)));
        }
        let effect = if matches!(place.kind, ExprKind::Variable(_)) && target == value {
            // Compilers warn about `x = x`.
            target.cast(Type::Void)
        } else if place.ty.is_aggregate() {
            let as_bytes = self.is_copied_as_bytes(place) || self.is_copied_as_bytes(from);
            self.copy(&place.ty, target, value, as_bytes)
        } else {
            self.store_scalar(place, target, value)
        };
        self.run(effect);
    }

    /// `target` is `place`, or an element of it.
    fn store_scalar(&mut self, place: &ir::Expr, target: Expr, value: Expr) -> Expr {
        if !self.facts.references.hides_union(self.program, place) {
            return target.updated_to(value);
        }
        self.explain(AS_BYTES);
        Expr::generic("store_T", place.ty.innermost(), [target.pointer(), value])
    }

    /// Whether it is an aggregate whose padding shows, or that may overlap another.
    pub fn is_copied_as_bytes(&self, side: &ir::Expr) -> bool {
        let is_shared = || self.facts.references.shares_bytes(self.program, side);
        side.ty.is_aggregate() && (self.facts.contents.is_raw(&side.ty) || is_shared())
    }

    pub fn copy(&mut self, ty: &Type, to: Expr, from: Expr, as_bytes: bool) -> Expr {
        self.explain(COPIES);
        if !as_bytes && ty.as_array().is_none() {
            return to.assign(None, from);
        }
        let operands = [to.pointer(), from.pointer(), self.size_of(ty)];
        Expr::new(Op::Copy(ty.clone().into()), operands, Type::Void)
    }

    /// What the calls in an expression do.
    fn effects_of_calls(&self, expr: &ir::Expr) -> Effects {
        let mut effects = Effects::default();
        expr.walk(&mut |part| effects |= self.facts.footprints.of_call(part));
        effects
    }

    pub fn update(&mut self, target: Ir<'p>, value: Ir<'p>) {
        let calls = self.effects_of_calls(value);
        let mut place = self.place(target);
        if let ExprKind::Binary(op, current, operand) = &value.kind
            && matches!(current.kind, ExprKind::Current)
            && self.helper_for(value, *op).is_none()
            && calls.writes & self.facts.footprints.of_place(target) == 0
            && target.ty != Type::Bool
            && !(is_narrow(&target.ty)
                && matches!(operand.kind, ExprKind::Binary(..) | ExprKind::Unary(..)))
            && !self.facts.references.hides_union(self.program, target)
        {
            let by = self.value(operand);
            self.keep_order(&mut place.operands, by.trace.all_effects());
            let (lvalue, by) = (self.settle(place.locate()), self.settle(by));
            self.watch_fusing(*op, &target.ty);
            if matches!(target.ty, Type::Int(_)) {
                self.note(Note::Plain(value));
            }
            // Compilers warn about `x &= x` and `x |= x`, which change nothing.
            let is_idle = matches!(op, BinaryOp::BitAnd | BinaryOp::BitOr)
                && matches!(operand.kind, ExprKind::Variable(_))
                && lvalue == by;
            return self.run(match is_idle {
                true => lvalue.cast(Type::Void),
                false => lvalue.assign(Some(*op), by),
            });
        }
        let lvalue = self.fix(place, calls);
        let mut trace = Trace::default();
        let current = trace.absorb(self.load(target, Value::plain(lvalue.clone(), target)));
        self.frame.current = Some((current, trace.effects));
        let new = self.settled(value);
        self.store(target, lvalue, new, value);
    }

    pub fn fill(&mut self, array: Ir<'p>, value: Ir<'p>) {
        let mut later = self.effects_of_calls(value);
        later.writes |= self.facts.footprints.of_place(array);
        let place = self.place(array);
        let mut element = self.fix(place, later);
        let mut filler = self.value(value);
        if !matches!(value.kind, ExprKind::Constant(_)) {
            self.pin_as(&mut filler, "filler".to_owned());
        }
        let filler = self.settle(filler);
        let mut heads = Vec::new();
        for dimension in array.ty.dimensions() {
            let length = match &dimension.extent {
                Some(extent) => self.length(extent),
                None => self.array_bound(Bound::Length, array, None),
            };
            let id = self.temporary("at".to_owned(), Type::INT32.into());
            self.unit[id].storage = Storage::Automatic;
            let at = || self.unit.variable(id);
            let test = at().compare(CompareOp::Less, length);
            heads.push(Head::For(id, [Expr::int(0), test, at().increment()]));
            element = element.index(at());
        }
        let store = Stmt::Do(self.store_scalar(array, element, filler));
        let around =
            |inner, head: Head| Stmt::Loop(None, head.into(), Box::new(vec![inner].into()));
        self.out.push(heads.into_iter().rfold(store, around));
    }

    pub fn read_input(&mut self, target: Ir<'p>, offset: u32) {
        let mut place = self.place(target);
        self.keep_order(&mut place.operands, Effects::talking(FAILS));
        let lvalue = self.settle(place.locate());
        let value = Expr::generic("read_T", &target.ty, [Expr::position(offset)]);
        self.explain(
            const {
                &text!(
                    "{read} stops the program on bad input. The numbers are its line and column."
                )
            },
        );
        self.store(target, lvalue, value.giving(target.ty.clone()), target);
    }
}
