//! Finds places: variables, fields, elements, and the aggregates that a selector chooses.

use super::notes::Note;
use super::order::{Holds, Operand, Step, Trace};
use super::{Lowerer, Usage};
use crate::analysis::Effects;
use crate::emit::c::code::Code;
use crate::ir::{Bound, Expr, ExprKind, Storage, Type, VariableId};

/// A place whose indexes are still separate operands, so that each can be pinned.
#[derive(Clone)]
pub struct Place<'p> {
    pub expr: &'p Expr,
    base: Operand<'p>,
    /// The base points to the place. A pointer to an array's first element counts as the array.
    is_pointer: bool,
    path: Vec<Access<'p>>,
    /// The extent of an open array that a selector chose.
    pub chosen: Option<Chosen>,
}

#[derive(Clone)]
enum Access<'p> {
    Field(String),
    Index(Operand<'p>),
}

/// The temporaries that hold an array's first index and its length.
#[derive(Clone)]
pub struct Chosen {
    first: Option<String>,
    length: String,
}

impl<'p> Place<'p> {
    /// What must be evaluated to find it, in order.
    pub fn operands(&mut self) -> impl Iterator<Item = &mut Operand<'p>> {
        let indexes = self.path.iter_mut().filter_map(|access| match access {
            Access::Index(index) => Some(index),
            Access::Field(_) => None,
        });
        std::iter::once(&mut self.base).chain(indexes)
    }
}

impl<'p> Lowerer<'p> {
    /// `usage` is what happens to the variable at its root.
    pub(super) fn place(&mut self, expr: &'p Expr, usage: Usage) -> Place<'p> {
        let mut place = self.unordered_place(expr, usage);
        if !place.path.is_empty() {
            self.keep_order(
                &mut place.operands().collect::<Vec<_>>(),
                Effects::default(),
            );
        }
        place
    }

    fn unordered_place(&mut self, expr: &'p Expr, usage: Usage) -> Place<'p> {
        let (mut place, access) = match &expr.kind {
            ExprKind::Field(record, at) => {
                let Type::Record(id) = record.ty else {
                    unreachable!("only a record has fields");
                };
                let name = self.names.fields[id.index()][*at].clone();
                (self.unordered_place(record, usage), Access::Field(name))
            }
            ExprKind::Index(array, index) => {
                let mut place = self.unordered_place(array, usage);
                let index = self.index(expr, array, index, place.chosen.take());
                (place, Access::Index(index))
            }
            _ => return self.base(expr, usage),
        };
        place.expr = expr;
        place.path.push(access);
        place
    }

    fn base(&mut self, expr: &'p Expr, usage: Usage) -> Place<'p> {
        let mut chosen = None;
        let is_array = expr.ty.as_array().is_some();
        let (base, is_pointer) = match &expr.kind {
            ExprKind::Variable(id) => {
                let variable = &self.program[*id];
                let is_indirect = variable.by_reference || self.facts.stack.is_on_heap(*id);
                // Only a loop's variable points to a whole array.
                let names_row = variable.by_reference && variable.storage != Storage::Parameter;
                let name = self.mention(*id, if is_indirect { Usage::Read } else { usage });
                let base = Operand::new(expr, Code::atom(name), Trace::default());
                (base, is_indirect && (!is_array || names_row))
            }
            ExprKind::Select(condition, then, otherwise) => (
                self.choose(expr, condition, [then, otherwise], &mut chosen),
                !is_array,
            ),
            _ => {
                // A value is given a place.
                let mut value = self.value(expr);
                self.pin_as(&mut value, &self.describe(expr));
                (value, false)
            }
        };
        Place {
            expr,
            base,
            is_pointer,
            path: Vec::new(),
            chosen,
        }
    }

    /// A pointer to the arm that a selector picks.
    fn choose(
        &mut self,
        expr: &'p Expr,
        condition: &'p Expr,
        arms: [&'p Expr; 2],
        chosen: &mut Option<Chosen>,
    ) -> Operand<'p> {
        if expr.ty.as_array().is_some_and(|a| a.extent.is_none()) {
            let has_first = self.facts.references.may_start_past_zero(expr);
            *chosen = Some(Chosen {
                first: has_first.then(|| self.bound_temporary("chosen_first")),
                length: self.bound_temporary("chosen_len"),
            });
        }
        let condition = self.operand(condition);
        let [then, otherwise] = arms.map(|arm| {
            let mut place = self.place(arm, Usage::Read);
            let (inner, mut trace) = (place.chosen.take(), Trace::default());
            let code = self.pointer(place, &mut trace);
            if let Some(Chosen { first, length }) = chosen {
                for (bound, name) in [
                    (Bound::First, first.as_ref()),
                    (Bound::Length, Some(length)),
                ] {
                    let Some(name) = name else { continue };
                    let value = self.array_bound(bound, arm, inner.as_ref()).text;
                    trace
                        .before
                        .push(Step::Evaluate(format!("{name} = {value}")));
                }
            }
            Operand::new(arm, code, trace)
        });
        let mut pointer = self.select(expr, [condition, then, otherwise]);
        pointer.holds = Holds::Address(expr);
        if chosen.is_some() {
            self.pin_as(&mut pointer, "chosen");
        }
        pointer
    }

    fn bound_temporary(&mut self, wanted: &str) -> String {
        let name = self.locals.temporary(&self.names, wanted);
        let declarator = self.declarator(&Type::INT32, &name, false);
        self.statement_line(format!("{declarator} = 0"));
        // Whoever uses the array may need no bound.
        self.statement_line(format!("(void){name}"));
        name
    }

    fn index(
        &mut self,
        expr: &'p Expr,
        array: &'p Expr,
        index: &'p Expr,
        chosen: Option<Chosen>,
    ) -> Operand<'p> {
        let Operand {
            mut code,
            mut trace,
            ..
        } = self.operand(index);
        let is_offset = self.facts.references.may_start_past_zero(array);
        let first = is_offset.then(|| self.array_bound(Bound::First, array, chosen.as_ref()));
        if !self.is_plain(expr) {
            let length = self.array_bound(Bound::Length, array, chosen.as_ref()).text;
            let at = self.position(index.span.start);
            code = match first {
                Some(first) => self.helper(
                    "index_from",
                    &Type::Void,
                    &[&code.text, &first.text, &length, &at],
                ),
                None => self.helper("index_N", &index.ty, &[&code.text, &length, &at]),
            };
            trace.nested_calls += 1;
            trace.effects.may_stop |= self.facts.may_fail(expr);
        } else if let Some(first) = first {
            code = match (code.text.parse::<i64>(), first.text.parse::<i64>()) {
                (Ok(index), Ok(first)) => Code::atom(index.wrapping_sub(first).to_string()),
                (_, Ok(first @ ..0)) => Code::binary(code, "+", Code::atom((-first).to_string())),
                _ => Code::binary(code, "-", first),
            };
        }
        self.note(|| Note::Index(expr));
        Operand {
            code,
            holds: Holds::Index { array, index },
            trace,
        }
    }

    /// A bound of an array. `chosen` comes from its place, when that was made.
    pub(super) fn array_bound(
        &mut self,
        bound: Bound,
        array: &Expr,
        chosen: Option<&Chosen>,
    ) -> Code {
        if bound == Bound::End {
            let length = self.array_bound(Bound::Length, array, chosen);
            if !self.facts.references.may_start_past_zero(array) {
                return length;
            }
            return Code::binary(self.array_bound(Bound::First, array, chosen), "+", length);
        }
        let extent = array.ty.as_array().and_then(|array| array.extent.as_ref());
        let name = match (extent, &array.kind, bound) {
            (Some(extent), _, Bound::Length) => return self.length(extent),
            (Some(extent), ..) => Some(extent.first.to_string()),
            (None, ExprKind::Variable(id), _) => self.companion(*id, bound),
            (None, _, Bound::Length) => chosen.map(|chosen| chosen.length.clone()),
            (None, ..) => chosen.and_then(|chosen| chosen.first.clone()),
        };
        Code::atom(name.unwrap_or_else(|| "0".to_owned()))
    }

    fn companion(&mut self, array: VariableId, bound: Bound) -> Option<String> {
        let companions = self.companions.get_mut(&array)?;
        if bound == Bound::Length {
            companions.length_is_used = true;
            return Some(companions.length.clone());
        }
        companions.first_is_used = true;
        companions.first.clone()
    }

    /// The place as an lvalue. Finding it becomes part of `trace`.
    pub(super) fn locate(&mut self, place: Place<'p>, trace: &mut Trace<'p>) -> Code {
        let mut code = place.base.merge_into(trace);
        let mut is_pointer = place.is_pointer;
        for access in place.path {
            code = match access {
                Access::Field(name) => code.postfix(&[if is_pointer { "->" } else { "." }, &name]),
                Access::Index(index) => {
                    let array = if is_pointer {
                        Code::prefix("*", code)
                    } else {
                        code
                    };
                    array.postfix(&["[", &index.merge_into(trace).text, "]"])
                }
            };
            is_pointer = false;
        }
        if is_pointer {
            Code::prefix("*", code)
        } else {
            code
        }
    }

    /// A pointer to the place, or to its first element.
    pub(super) fn pointer(&mut self, place: Place<'p>, trace: &mut Trace<'p>) -> Code {
        let ty = &place.expr.ty;
        pointer_to(self.locate(place, trace), ty)
    }

    /// The C name of a variable that the code is about to use.
    pub(super) fn mention(&mut self, id: VariableId, usage: Usage) -> String {
        if usage > self.usage[id.index()] {
            self.usage[id.index()] = usage;
        }
        if self.program[id].storage == Storage::Global {
            self.need_global(id);
        }
        self.name_of(id).to_owned()
    }
}

pub fn pointer_to(lvalue: Code, ty: &Type) -> Code {
    match ty {
        Type::Array(_) => lvalue,
        _ => lvalue.address(),
    }
}
