//! Declarations of variables: on the stack, static, or on the heap when they are large.

use rustc_hash::FxHashMap;

use super::Lowerer;
use super::assignment::COPIES;
use super::constant::zero;
use crate::emit::tree::{CType, Expr, Ir, Stmt, Storage, Variable};
use crate::ir::{self, ExprKind, StmtKind, Type, VariableId};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

impl<'p> Lowerer<'p> {
    /// Gives each variable of the program its storage and its type in C.
    pub fn list_variables(&mut self) {
        for (id, variable) in (0..).map(VariableId).zip(&self.program.variables) {
            let storage = match variable.storage {
                _ if variable.constant.is_some() && variable.ty == Type::INT32 => Storage::Constant,
                ir::Storage::Global | ir::Storage::Static => Storage::Static,
                ir::Storage::Local => Storage::Automatic,
                ir::Storage::Parameter => Storage::Parameter,
            };
            let is_array_parameter =
                storage == Storage::Parameter && variable.ty.as_array().is_some();
            let ty = match self.facts.stack.is_on_heap(id) {
                true => CType::pointer_to(&variable.ty),
                false => CType::new(
                    variable.ty.clone(),
                    variable.by_reference && !is_array_parameter,
                ),
            };
            self.unit.add_variable(Variable {
                holds: (!variable.by_reference).then(|| variable.ty.clone()),
                is_const: variable.constant.is_some(),
                is_made_up: storage == Storage::Automatic && variable.span == Span::default(),
                ..Variable::new(&*variable.name, storage, ty)
            });
        }
    }

    /// Spells out the dimensions of a variable, and counts the stack that it takes.
    pub fn prepare_declaration(&mut self, id: VariableId) {
        let (ty, storage) = (self.unit[id].ty.clone(), self.unit[id].storage);
        self.unit[id].lengths = self.lengths(&ty.value);
        if !ty.is_pointer && matches!(storage, Storage::Automatic | Storage::Temporary) {
            self.frame.size.bytes += self.program.layout(&ty.value).size;
        }
    }

    /// Finds the scalars that are given a value before any use, as in `polar n; leer(n);`.
    pub fn postpone_declarations(&mut self, statements: &[ir::Stmt]) {
        let mut waiting: FxHashMap<VariableId, usize> = FxHashMap::default();
        for (at, statement) in statements.iter().enumerate() {
            if !waiting.is_empty() {
                statement.for_each_block(|_| waiting = FxHashMap::default());
                let mut stored = Vec::new();
                let mut targets = match &statement.kind {
                    StmtKind::Assign(pairs) => pairs.len(),
                    kind => usize::from(matches!(kind, StmtKind::Read(_))),
                };
                statement.for_each_expression(|whole| {
                    match whole.kind {
                        ExprKind::Variable(id) if targets > 0 => stored.push(id),
                        _ => whole.walk(&mut |part| {
                            if let ExprKind::Variable(id) = part.kind {
                                waiting.remove(&id);
                            }
                        }),
                    }
                    targets = targets.saturating_sub(1);
                });
                for id in stored {
                    if waiting
                        .remove(&id)
                        .is_some_and(|from| self.keeps_its_comments(statements, from, at))
                    {
                        self.frame.undeclared.insert(id);
                    }
                }
            }
            if let StmtKind::Declare(id, None) = statement.kind
                && self.unit[id].storage == Storage::Automatic
                && !self.program[id].ty.is_aggregate()
                && !matches!(self.program[id].ty, Type::Owned(_))
            {
                waiting.insert(id, at);
            }
        }
    }

    /// Whether a declaration can move down to a later statement, and leave no comment behind.
    fn keeps_its_comments(&self, statements: &[ir::Stmt], from: usize, to: usize) -> bool {
        let span = statements[from].span;
        let is_alone = from == 0 || statements[from - 1].span != span;
        let is_near =
            || self.source.line(statements[to].span.start) <= self.source.line(span.end) + 1;
        !self.has_comment_beside(span) || is_alone && to == from + 1 && is_near()
    }

    pub fn declare(&mut self, id: VariableId, value: Option<Ir<'p>>) {
        let variable = &self.program[id];
        let (ty, offset) = (&variable.ty, variable.span.start);
        let on_heap = self.facts.stack.is_on_heap(id);
        if self.unit[id].storage != Storage::Automatic {
            self.declare_static(id, value);
            if on_heap {
                let (pointer, memory) = (self.unit.variable(id), self.allocation(ty, offset));
                let once = pointer.clone().conditional(pointer.clone(), memory);
                self.run(pointer.assign(None, once));
            }
            return;
        }
        let Some(value) = value else {
            self.explain(
                const { &text!("A variable starts as zero, or empty, unless it is given a value. C must be told.") },
            );
            self.declare_zeroed(id, offset);
            return;
        };
        if matches!(value.kind, ExprKind::Call(..)) && self.has_result_place(ty) {
            let place = self.declare_zeroed(id, offset);
            let call = self.call_into(value, Some(place));
            let call = self.settle(call);
            return self.run(call);
        }
        let (initial, as_bytes) = (self.settled(value), self.is_copied_as_bytes(value));
        if on_heap || as_bytes || ty.as_array().is_some() {
            let target = self.declare_zeroed(id, offset);
            let copy = self.copy(ty, target, initial, as_bytes);
            return self.run(copy);
        }
        self.prepare_declaration(id);
        self.unit[id].is_const = variable.read_only;
        self.out.push(Stmt::Declare(id, Some(initial)));
        if ty.is_aggregate() {
            self.explain(COPIES);
        }
    }

    /// A global, a static local or a named constant. `value` is a constant expression.
    pub fn declare_static(&mut self, id: VariableId, value: Option<Ir<'p>>) {
        let variable = &self.program[id];
        let initial = match value {
            Some(value) => Some(self.constant_expression(value)),
            None => (variable.ty == Type::Text).then(|| Expr::text("")),
        };
        if self.unit[id].storage == Storage::Constant {
            self.explain(const { &text!("An enum is C's way to name a whole number that can size an array.") });
        }
        self.prepare_declaration(id);
        self.unit[id].is_const = variable.read_only && initial.is_some();
        self.out.push(Stmt::Declare(id, initial));
        if let Some(folded) = value.filter(|value| self.loses_names(value)) {
            self.remark(const { &Text::code("{code}") }, Some(folded));
        }
    }

    pub fn allocation(&mut self, ty: &Type, offset: u32) -> Expr {
        let arguments = [self.size_of(ty), Expr::position(offset)];
        Expr::helper("allocate", arguments).giving(CType::pointer_to(ty))
    }

    /// Declares a variable with every byte zero, and returns it as an lvalue.
    pub fn declare_zeroed(&mut self, id: VariableId, offset: u32) -> Expr {
        self.prepare_declaration(id);
        let ty = self.unit[id].holds.clone().expect("it is no reference");
        let place = self.unit.variable(id).place(&ty);
        if self.unit[id].ty.is_pointer {
            let memory = self.allocation(&ty, offset);
            self.out.push(Stmt::Declare(id, Some(memory)));
        } else if self.facts.contents.zero_suffices(&ty) {
            self.out.push(Stmt::Declare(id, Some(zero(&place.ty))));
        } else {
            self.out.push(Stmt::Declare(id, None));
            let arguments = [place.clone().pointer(), self.size_of(&ty)];
            self.run(Expr::helper("clear", arguments));
        }
        place
    }
}
