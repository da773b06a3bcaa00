//! Declarations of variables: on the stack, static, or on the heap when they are large.

use super::Lowerer;
use super::notes::Note;
use super::place::pointer_to;
use crate::emit::c::code::Code;
use crate::ir::{Expr, ExprKind, Storage, Type, VariableId};

impl<'p> Lowerer<'p> {
    pub(super) fn declare(&mut self, id: VariableId, value: Option<&'p Expr>) {
        let variable = &self.program[id];
        let (name, ty) = (self.name_of(id).to_owned(), &variable.ty);
        self.note_name(&variable.name, &name);
        let on_heap = self.facts.stack.is_on_heap(id);
        if self.becomes_enum(id) || variable.storage == Storage::Static {
            self.declare_static(id, value);
            if on_heap {
                self.allocate_once(id);
            }
            self.start_holding("hold_static", &name, ty, on_heap);
            return self.watch_usage(id);
        }
        let Some(value) = value else {
            self.note(|| Note::StartsAsZero);
            self.declare_zeroed(&name, ty, on_heap, variable.span.start);
            return self.watch_usage(id);
        };
        let mut initial = self.value(value);
        let is_call = matches!(value.kind, ExprKind::Call(..));
        let as_bytes = ty.is_aggregate()
            && !is_call
            && (self.facts.contents.is_raw(ty)
                || self.facts.references.shares_bytes(self.program, value));
        if on_heap || as_bytes || ty.as_array().is_some() {
            if is_call && self.facts.contents.is_raw(ty) {
                self.pin_as(&mut initial, &self.describe(value));
            }
            let initial = self.settle(initial);
            let target = self.declare_zeroed(&name, ty, on_heap, variable.span.start);
            let statement = self.copy(ty, target, initial, as_bytes);
            self.statement_line(statement);
        } else {
            let initial = self.settle(initial).text;
            let declarator = self.declarator(ty, &name, variable.read_only);
            self.statement_line(format!("{declarator} = {initial}"));
            self.own(&name, ty);
            if ty.is_aggregate() {
                self.note(|| Note::Copies);
            }
        }
        self.watch_usage(id);
    }

    /// A global, a static local or a named constant. `value` is a constant expression.
    pub(super) fn declare_static(&mut self, id: VariableId, value: Option<&Expr>) {
        let declaration = self.static_declaration(id, value);
        self.statement_line(declaration);
        if let Some(folded) = value.filter(|value| self.loses_names(value)) {
            self.remark(self.excerpt(folded));
        }
    }

    fn static_declaration(&mut self, id: VariableId, value: Option<&Expr>) -> String {
        let variable = &self.program[id];
        let name = self.name_of(id).to_owned();
        let initial = match value {
            Some(value) => Some(self.constant_expression(value).text),
            None => (variable.ty == Type::Text).then(|| self.zero(&Type::Text)),
        };
        let declarator = if self.facts.stack.is_on_heap(id) {
            self.note(|| Note::Heap);
            self.pointer_declarator(&variable.ty, &name)
        } else if let (true, Some(initial)) = (self.becomes_enum(id), &initial) {
            self.note(|| Note::Constant);
            return format!("enum {{ {name} = {initial} }}");
        } else {
            self.declarator(&variable.ty, &name, variable.read_only && initial.is_some())
        };
        match initial {
            Some(initial) => format!("static {declarator} = {initial}"),
            None => format!("static {declarator}"),
        }
    }

    fn allocate_once(&mut self, id: VariableId) {
        let (name, variable) = (self.name_of(id).to_owned(), &self.program[id]);
        let memory = self.allocation(&variable.ty, variable.span.start);
        self.statement_line(format!("{name} = {name} ? {name} : {memory}"));
    }

    pub(super) fn allocation(&mut self, ty: &Type, offset: u32) -> String {
        let arguments = [self.size_of(ty), self.position(offset)];
        self.helper("allocate", &Type::Void, &[&arguments[0], &arguments[1]])
            .text
    }

    /// Declares a variable with every byte zero, and returns it as an lvalue.
    fn declare_zeroed(&mut self, name: &str, ty: &Type, on_heap: bool, offset: u32) -> Code {
        let variable = Code::atom(name);
        if on_heap {
            let (declarator, memory) = (
                self.pointer_declarator(ty, name),
                self.allocation(ty, offset),
            );
            self.statement_line(format!("{declarator} = {memory}"));
            let release = self.helper("release", &Type::Void, &[name]).text;
            self.scopes.at_exit(name, release);
            self.note(|| Note::Heap);
            self.hold_text(name, ty, true);
            return match ty {
                Type::Array(_) => variable,
                _ => Code::prefix("*", variable),
            };
        }
        let declarator = self.declarator(ty, name, false);
        if self.facts.contents.zero_suffices(ty) {
            let zero = self.zero(ty);
            self.statement_line(format!("{declarator} = {zero}"));
        } else {
            self.statement_line(declarator);
            let (pointer, size) = (
                pointer_to(variable.clone(), ty).text,
                format!("sizeof {name}"),
            );
            let clear = self.helper("clear", &Type::Void, &[&pointer, &size]);
            self.statement_line(clear.text);
        }
        self.own(name, ty);
        variable
    }

    /// Arranges for what a new variable owns to be freed when its block ends.
    pub(super) fn own(&mut self, name: &str, ty: &Type) {
        self.hold_text(name, ty, false);
        if let Type::Owned(owned) = ty {
            let free = Code::call(self.owned_helper(owned, "_free"), [format!("&{name}")]);
            self.scopes.at_exit(name, free.text);
            self.note(|| Note::Owns);
        }
    }

    /// Keeps alive, until the block ends, the text from the input that a variable may point to.
    pub(super) fn hold_text(&mut self, name: &str, ty: &Type, on_heap: bool) {
        if let Some(address) = self.start_holding("hold", name, ty, on_heap) {
            let let_go = self.helper("let_go", &Type::Void, &[&address]);
            self.scopes.at_exit(name, let_go.text);
        }
    }

    /// Returns the variable's address, if it needed holding.
    fn start_holding(
        &mut self,
        helper: &str,
        name: &str,
        ty: &Type,
        on_heap: bool,
    ) -> Option<String> {
        if !self.facts.contents.holds_input_text(ty) {
            return None;
        }
        let (address, size) = match on_heap {
            true => (name.to_owned(), self.size_of(ty)),
            false => (format!("&{name}"), format!("sizeof {name}")),
        };
        let hold = self.helper(helper, &Type::Void, &[&address, &size]);
        self.statement_line(hold.text);
        self.note(|| Note::HoldsText);
        Some(address)
    }

    /// Whether a temporary for this value takes more than a declaration with an initialiser.
    pub(super) fn needs_own_variable(&self, value: &Expr) -> bool {
        match &value.ty {
            Type::Array(_) | Type::Owned(_) => true,
            ty if self.facts.contents.holds_input_text(ty) => true,
            Type::Record(_) => {
                self.is_too_large_for_stack(&value.ty)
                    || !matches!(value.kind, ExprKind::Call(..))
                        && (self.facts.contents.is_raw(&value.ty)
                            || self.facts.references.shares_bytes(self.program, value))
            }
            _ => false,
        }
    }

    fn is_too_large_for_stack(&self, ty: &Type) -> bool {
        // A block may have several temporaries, so each gets a part of the budget.
        ty.is_aggregate() && self.program.layout(ty).size > self.frame_budget / 4
    }

    /// Declares a temporary ahead of the statement. Returns it, and the step that fills it.
    pub(super) fn copy_aside(&mut self, code: Code, value: &Expr, wanted: &str) -> (Code, String) {
        let name = self.locals.temporary(&self.names, wanted);
        let on_heap = self.is_too_large_for_stack(&value.ty);
        let temporary = self.declare_zeroed(&name, &value.ty, on_heap, value.span.start);
        let step = match (&value.ty, &value.kind) {
            (Type::Owned(owned), _) => {
                let keep = self.owned_helper(owned, "_keep");
                Code::call(keep, [format!("&{name}"), code.text]).text
            }
            (Type::Text, _) | (_, ExprKind::Call(..)) => {
                format!("{} = {}", temporary.text, code.text)
            }
            (ty, _) => self.copy(ty, temporary.clone(), code, true),
        };
        (temporary, step)
    }
}
