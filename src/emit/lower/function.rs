//! Functions: their parameters, and what their bodies start and end with.

use super::Lowerer;
use super::constant::zero;
use crate::Checks;
use crate::emit::tree::{CType, Expr, Op, Stmt, Storage, Variable};
use crate::ir::{Bound, FunctionId, Type, VariableId, stem};
use crate::text;

/// A larger result goes straight to its place, since a C compiler may keep a hidden copy of each
/// one that is returned.
const LARGEST_RETURNED: u64 = 128;

/// The variables that carry an open array's extent.
#[derive(Clone, Copy)]
pub struct Companions {
    /// Left out when it is always 0.
    pub first: Option<VariableId>,
    pub length: VariableId,
}

impl Companions {
    pub fn each(&self) -> impl Iterator<Item = (Bound, VariableId)> + use<> {
        let first = self.first.map(|id| (Bound::First, id));
        first.into_iter().chain([(Bound::Length, self.length)])
    }
}

impl<'p> Lowerer<'p> {
    /// Whether a function stores a result of this type through its first parameter. C's `return`
    /// would lose its padding, and would not count the users of its texts.
    pub fn has_result_place(&self, ty: &Type) -> bool {
        let contents = &self.facts.contents;
        ty.is_aggregate()
            && (contents.is_raw(ty)
                || contents.holds_input_text(ty)
                || self.program.layout(ty).size > LARGEST_RETURNED)
    }

    pub fn list_parameters(&mut self) {
        for function in &self.program.functions {
            let (mut all, mut result) = (Vec::new(), function.result.clone());
            if self.has_result_place(&result) {
                all.push(self.added_parameter("result".to_owned(), CType::pointer_to(&result)));
                result = Type::Void;
            }
            for &id in &function.parameters {
                self.prepare_declaration(id);
                all.push(id);
                if self.program[id].ty.is_open_array() {
                    let name = stem(&self.program[id].name);
                    let is_offset = self.facts.references.is_offset(id);
                    let mut add =
                        |end| self.added_parameter(format!("{name}_{end}"), Type::INT32.into());
                    let (first, length) = (is_offset.then(|| add("first")), add("len"));
                    let companions = Companions { first, length };
                    all.extend(companions.each().map(|(_, id)| id));
                    self.companions.insert(id, companions);
                }
            }
            self.unit.parameters.push(all);
            self.unit.results.push(result);
        }
    }

    pub fn added_parameter(&mut self, name: String, ty: CType) -> VariableId {
        self.unit
            .add_variable(Variable::new(name, Storage::Parameter, ty))
    }

    pub fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        let (statements, span) = (&function.body.statements, function.body.span);
        self.frame.size.spare_bytes = self.facts.stack.spare(id);
        if self.has_result_place(&function.result) {
            let result = self.unit.parameters[id.index()][0];
            self.frame.result = Some(result);
            self.explain_of(
                result,
                const { &text!("The caller gives the result a place, `{name}`.") },
            );
        }
        for &parameter in &function.parameters {
            self.explain_parameter(parameter);
        }
        let mut body = self.scope(span, |this| {
            // The base cases that come first need no check, and are most of the calls.
            let (before, rest) =
                statements.split_at(this.facts.calls.first_recursive(id, statements));
            this.statements(before);
            this.trailing_comment_before(rest.first().map_or(span.end, |next| next.span.start));
            this.guard_recursion(id);
            this.statements(rest);
        });
        if function.result != Type::Void && self.facts.exits.can_finish(&function.body) {
            body.statements.push(Stmt::Origin(body.end, false));
            self.lack_result(id, &mut body.statements);
        }

        self.out.push(Stmt::Function(id, Some(body)));
    }

    fn explain_parameter(&mut self, id: VariableId) {
        let rule = match self.program[id].ty {
            _ if self.companions.contains_key(&id) => {
                let rule = const {
                    &text!(
                        "Every {array} knows its length and a C array parameter does not, so \
                            `{name}` travels with it."
                    )
                };
                return self.explain_of(self.companions[&id].length, rule);
            }
            _ if !self.unit[id].ty.is_pointer => return,
            Type::Record(record) if self.program[record].is_union => {
                const { &text!("Every {union} is passed by reference, so `{name}` is a pointer.") }
            }
            Type::Record(_) => {
                const { &text!("Every {record} is passed by reference, so `{name}` is a pointer.") }
            }
            Type::Owned(_) => {
                const { &text!("Every {array} is passed by reference, so `{name}` is a pointer.") }
            }
            _ => {
                const {
                    &text!(
                        "`{reference}` makes `{name}` the caller's own variable, so it is a pointer."
                    )
                }
            }
        };
        self.explain_of(id, rule);
    }

    fn lack_result(&self, id: FunctionId, body: &mut Vec<Stmt<'p>>) {
        let span = self.program[id].name_span;
        if self.options.checks != Checks::None {
            let (name, at) = (
                Expr::text(self.source.slice(span)),
                Expr::position(span.start),
            );
            body.push(Stmt::Do(Expr::helper("no_result", [name, at])));
        }
        let mut result = zero(&self.unit.results[id.index()].clone().into());
        if result.op == Op::Zeros {
            result = Expr::new(Op::Compound, [Expr::int(0)], result.ty);
        }
        body.extend(
            self.frame
                .result
                .is_none()
                .then_some(Stmt::Return(Some(result))),
        );
    }
}
