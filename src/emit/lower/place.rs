//! Finds places (variables, fields, elements, and the aggregates that a selector chooses), and
//! reads them.

use super::Lowerer;
use super::arithmetic::narrowed;
use super::function::Companions;
use super::index::Indexes;
use super::value::{About, Step, Trace, Value};
use crate::analysis::Effects;
use crate::emit::tree::{CType, Expr, Ir, Op, Stmt};
use crate::ir::{self, BinaryOp, Bound, ExprKind, Type};
use crate::locale::Text;
use crate::text;

pub const AS_BYTES: &Text = &text!(
    "Another field of a {union} may have written these bytes, so they are \
                            handled as bytes, which C always allows."
);
pub const FOUND_ONCE: &Text = &text!("The place is found once, so `{name}` remembers it.");

/// A place whose indexes are still separate values, so that each can be pinned.
#[must_use]
pub struct Place<'p> {
    pub expr: Ir<'p>,
    /// Its variable or a pointer, and then each index.
    pub operands: Vec<Value<'p>>,
    /// The extent of an open array that a selector chose.
    pub chosen: Option<Companions>,
}

impl<'p> Place<'p> {
    /// The place as an lvalue.
    pub fn locate(self) -> Value<'p> {
        let mut trace = Trace::default();
        let mut codes = self.operands.into_iter().map(|part| trace.absorb(part));
        let lvalue = lvalue(self.expr, &mut codes);
        trace.giving(lvalue, self.expr)
    }
}

fn lvalue(expr: &ir::Expr, codes: &mut impl Iterator<Item = Expr>) -> Expr {
    const LACKING: &str = "a place has a base, and a value for each index";
    match &expr.kind {
        ExprKind::Field(record, at) => {
            Expr::new(Op::Field(*at), [lvalue(record, codes)], expr.ty.clone())
        }
        ExprKind::Index(array, _) => {
            let mut items = lvalue(array, codes);
            if let Type::Owned(_) = array.ty {
                items = Expr::new(Op::Part(&"items"), [items], CType::pointer_to(&expr.ty));
            }
            items.index(codes.next().expect(LACKING))
        }
        _ => codes.next().expect(LACKING).place(&expr.ty),
    }
}

impl<'p> Lowerer<'p> {
    pub fn read(&mut self, expr: Ir<'p>) -> Value<'p> {
        let place = match expr.kind {
            ExprKind::Variable(id) => Value::plain(self.unit.variable(id).place(&expr.ty), expr),
            _ => self.place(expr).locate(),
        };
        self.load(expr, place)
    }

    /// What a place holds, read as bytes wherever a union may lie behind it.
    pub fn load(&mut self, place: Ir<'p>, lvalue: Value<'p>) -> Value<'p> {
        let mut trace = Trace::default();
        let mut code = trace.absorb(lvalue);
        trace.effects.reads |= self.facts.footprints.of_place(place);
        let needs_bytes = match place.ty {
            Type::Bool => self.facts.references.shares_bytes(self.program, place),
            Type::Record(_) | Type::Array(_) => false,
            _ => self.facts.references.hides_union(self.program, place),
        };
        if needs_bytes {
            self.explain(AS_BYTES);
            code = Expr::generic("load_T", &place.ty, [code.pointer()]).giving(place.ty.clone());
            trace.nested_calls += 1;
        }
        // Only a field or an element of an array starts as a null pointer.

        if place.ty == Type::Text && place.list().is_none() && !matches!(code.op, Op::Variable(_)) {
            code = Expr::helper("text", [code]).giving(Type::Text);
        }
        trace.giving(narrowed(code, &place.ty), place)
    }

    pub fn place(&mut self, expr: Ir<'p>) -> Place<'p> {
        let mut place = self.unordered_place(expr);
        self.keep_order(&mut place.operands, Effects::default());
        place
    }

    /// Finds a place now, and returns an lvalue that still names it after `later` has happened.
    pub fn fix(&mut self, mut place: Place<'p>, later: Effects) -> Expr {
        for operand in &mut place.operands {
            let effects = operand.trace.effects;
            if !effects.is_pure() || effects.conflicts_with(later) || operand.trace.nested_calls > 0
            {
                self.pin_for(operand, FOUND_ONCE);
            }
        }
        // Those that are left only read, but perhaps something that a pinned one changes.
        self.keep_order(&mut place.operands, Effects::default());
        self.settle(place.locate())
    }

    fn unordered_place(&mut self, expr: Ir<'p>) -> Place<'p> {
        let mut chosen = None;
        let base = match &expr.kind {
            ExprKind::Field(record, _) => {
                let whole = self.unordered_place(record);
                return Place { expr, ..whole };
            }
            ExprKind::Index(array, _) => {
                let mut place = self.unordered_place(array);
                let extent = match &array.ty {
                    Type::Owned(list) => {
                        Indexes::of_list(list, place.operands[0].code().clone().place(&array.ty))
                    }
                    _ => self.indexes_of(array, place.chosen.take()),
                };
                place.operands.push(self.index(expr, extent));
                return Place { expr, ..place };
            }
            ExprKind::Variable(id) => Value::plain(self.unit.variable(*id), expr),
            ExprKind::Select(condition, arms) => {
                let [then, otherwise] = &**arms;
                if expr.ty.is_open_array() {
                    chosen = Some(self.chosen_extent(expr));
                }
                self.choose(expr, condition, [then, otherwise], chosen)
            }
            _ => self.placed(expr),
        };
        Place {
            expr,
            operands: vec![base],
            chosen,
        }
    }

    fn chosen_extent(&mut self, selector: &ir::Expr) -> Companions {
        let has_first = self.facts.references.may_start_past_zero(selector);
        let mut declare = |name: &str| {
            let id = self.temporary(name.to_owned(), Type::INT32.into());
            self.out.push(Stmt::Declare(id, Some(Expr::int(0))));
            id
        };
        let first = has_first.then(|| declare("chosen_first"));
        let length = declare("chosen_len");
        Companions { first, length }
    }

    /// A pointer to the arm that a selector picks.
    fn choose(
        &mut self,
        expr: Ir<'p>,
        condition: Ir<'p>,
        arms: [Ir<'p>; 2],
        chosen: Option<Companions>,
    ) -> Value<'p> {
        let condition = self.operand(condition);
        let [then, otherwise] = arms.map(|arm| {
            let (place, mut trace) = (self.conditionally(|this| this.place(arm)), Trace::default());
            let inner = place.chosen;
            let pointer = trace.absorb(place.locate()).pointer();
            for (bound, id) in chosen.iter().flat_map(Companions::each) {
                let value = self.array_bound(bound, arm, inner);
                // Being confined to the arm, the step and the code keep their effects together.
                trace.precede_with(Step::Do(self.unit.variable(id).assign(None, value)));
            }
            trace.giving(pointer, arm)
        });
        let mut pointer = self.select(expr, [condition, then, otherwise]);
        pointer.about = About::AddressOf(expr);
        if chosen.is_some() {
            self.pin_as(&mut pointer, "chosen".to_owned());
        }
        pointer
    }

    /// A bound of an array. `chosen` comes from its place, when that was made.
    pub fn array_bound(&mut self, bound: Bound, array: Ir, chosen: Option<Companions>) -> Expr {
        if bound == Bound::End {
            let length = self.array_bound(Bound::Length, array, chosen);
            if !self.facts.references.may_start_past_zero(array) {
                return length;
            }
            let first = self.array_bound(Bound::First, array, chosen);
            return first.binary(BinaryOp::Add, length);
        }
        let extent = array.ty.as_array().and_then(|a| a.extent.as_ref());
        let companions = match (extent, &array.kind) {
            (Some(extent), _) if bound == Bound::Length => return self.length(extent),
            (Some(extent), _) => return Expr::int(extent.first),
            (None, ExprKind::Variable(id)) => self.companions.get(id).copied(),
            (None, _) => chosen,
        };
        let companions = companions.expect("an open array travels with its extent");
        let found = companions.each().find(|one| one.0 == bound);
        found.map_or(Expr::int(0), |(_, id)| self.unit.variable(id))
    }
}
