//! Declarations of locals, and the initial values that they and the globals take.

use super::char_arrays::{holds_text, store_text};
use super::literals::truth;
use super::made_up::{assign, has_call, when};
use super::types::Use;
use super::{Checker, Role};
use crate::diagnostic::{Report, codes};
use crate::ir::{
    self, Constant, ExprKind, Stmt, StmtKind, Storage, Type, UnaryOp, Variable, VariableId,
};
use crate::lang::bb::syntax::{self, Declaration, Expr, Initialiser};
use crate::lang::common::wording;
use crate::source::Span;
use crate::text;

/// A checked initialiser.
pub enum Initial {
    Neutral,
    /// It has the type of the variable, or of its innermost elements.
    Value(ir::Expr),
    /// One such value for each field.
    Fields(Vec<ir::Expr>),
}

impl Checker<'_> {
    pub(super) fn locals(&mut self, declaration: &Declaration, out: &mut Vec<Stmt>) {
        if self.is_misspelt_instruction(declaration) {
            return;
        }
        let ty = self.resolve(&declaration.ty, Use::Variable);
        let storage = if declaration.is_static {
            Storage::Static
        } else {
            Storage::Local
        };
        let role = declaration.is_const.then_some(Role::Constant);
        for written in &declaration.variables {
            let initial = self.initialiser(written, ty.as_ref(), declaration.is_const);
            // A constant whose value is wrong would be blamed again wherever it sizes an array.
            let ty = ty
                .clone()
                .filter(|_| initial.is_some() || !declaration.is_const);
            let variable =
                ty.map(|ty| Variable::new(self.name(written.name), written.name, ty, storage));
            if let Some((id, initial)) = self.declare(written.name, variable, role).zip(initial) {
                self.start_local(id, initial, declaration, out);
            }
        }
    }

    fn start_local(
        &mut self,
        id: VariableId,
        initial: Initial,
        declaration: &Declaration,
        out: &mut Vec<Stmt>,
    ) {
        let span = declaration.span;
        let (value, later) = self.split_initial(id, initial, span);
        if declaration.is_const && later.is_empty() && !self.program[id].ty.is_aggregate() {
            let constant = self.constant_of(value.as_ref());
            (self.program[id].read_only, self.program[id].constant) = (true, constant);
        }
        out.push(Stmt::new(StmtKind::Declare(id, value), span));
        if declaration.is_static && !later.is_empty() {
            self.only_once(id, later, span, out);
        } else {
            out.extend(later);
        }
    }

    /// Runs the statements that initialise a static variable the first time that they are reached.
    fn only_once(
        &mut self,
        id: VariableId,
        mut statements: Vec<Stmt>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        let (name, nowhere) = (
            format!("{}_is_set", self.program[id].name),
            Span::at(span.start),
        );
        let flag =
            self.program
                .add_variable(Variable::new(name, nowhere, Type::Bool, Storage::Static));
        out.push(Stmt::new(StmtKind::Declare(flag, None), span));
        let flag = self.mention(flag, nowhere);
        statements.insert(0, assign(flag.clone(), truth(true, nowhere), span));
        let is_unset = ir::Expr::new(
            ExprKind::Unary(UnaryOp::Not, Box::new(flag)),
            Type::Bool,
            nowhere,
        );
        out.push(when(is_unset, statements, span));
    }

    /// The value that a variable's declaration can hold in the IR, and the statements that do the rest.
    pub(super) fn split_initial(
        &mut self,
        id: VariableId,
        initial: Initial,
        span: Span,
    ) -> (Option<ir::Expr>, Vec<Stmt>) {
        let variable = &self.program[id];
        let place = self.mention(id, variable.span);
        let mut later = Vec::new();
        let can_start_as = |value: &ir::Expr| match variable.storage {
            Storage::Global => self.program.evaluate(value).is_some(),
            Storage::Static => self
                .program
                .evaluate(value)
                .is_some_and(|c| !c.is_non_finite()),
            Storage::Local | Storage::Parameter => true,
        };
        match initial {
            Initial::Value(value) if value.ty == place.ty && can_start_as(&value) => {
                return (Some(value), later);
            }
            Initial::Value(value) => self.store_in_zeros(place, value, span, &mut later),
            Initial::Neutral => self.make_neutral(place, span, &mut later),
            Initial::Fields(values) => {
                let Type::Record(record) = place.ty else {
                    unreachable!("only a record is given fields")
                };
                for (position, value) in values.into_iter().enumerate() {
                    self.store(
                        self.field_of(place.clone(), record, position),
                        value,
                        span,
                        &mut later,
                    );
                }
            }
        }
        (None, later)
    }

    fn store_in_zeros(
        &mut self,
        place: ir::Expr,
        value: ir::Expr,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        let is_zero = matches!(
            value.kind,
            ExprKind::Constant(Constant::Int(0) | Constant::Bool(false))
        );
        if !is_zero {
            self.store(place, value, span, out);
        }
    }

    /// Copies a value into a place, or fills an array with it.
    pub(super) fn store(
        &mut self,
        place: ir::Expr,
        value: ir::Expr,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        if place.ty == value.ty {
            out.push(assign(place, value, span));
        } else if holds_text(&place.ty) && value.ty == Type::Text {
            out.push(Stmt::new(store_text(place, value), span));
        } else if !value.ty.is_aggregate() {
            out.push(Stmt::new(StmtKind::Fill(place, value), span));
        } else {
            let place = self.pin_place(place, "filled", span, out);
            if has_call(&value) {
                self.check_indexes(&place, span, out);
            }
            let filler = self.pin(value, "filler".to_owned(), span, out);
            self.each_element(place, span, out, |_, element, out| {
                out.push(assign(element, filler, span))
            });
        }
    }

    /// Makes `value` fit to [`store`](Self::store) in what is written at `target`, of the type `ty`.
    pub(super) fn storable(
        &mut self,
        target: Span,
        ty: &Type,
        written: &Expr,
        value: ir::Expr,
    ) -> Option<ir::Expr> {
        if *ty.innermost() == Type::Char && ty.is_aggregate() && value.ty == Type::Text {
            return self.text_for_array(target, ty, written, value);
        }
        let is_copy = value.ty.as_array().is_some();
        if is_copy && ty.as_array().is_some() && (ty.is_open_array() || value.ty.is_open_array()) {
            let message =
                text!("an array whose size is left open cannot be copied, or copied into");
            return self.fail(
                Report::new(codes::WHOLE_ARRAY, written.span, message)
                    .help(text!("copy its elements in a `for`")),
            );
        }
        let wanted = if is_copy { ty } else { ty.innermost() };
        self.coerce(value, written, wanted, |this| {
            let name = this.quote(target);
            match wanted == ty {
                true => text!("the value for {name}", name),
                false => text!("the value for the elements of {name}", name),
            }
        })
    }

    pub(super) fn initialiser(
        &mut self,
        variable: &syntax::Variable,
        ty: Option<&Type>,
        is_const: bool,
    ) -> Option<Initial> {
        let name = variable.name;
        match (&variable.initialiser, ty) {
            (None, ty) => {
                let is_spelt_out = is_const || matches!(ty, Some(Type::Enumeration(_)));
                let value = self.neutral_scalar(ty?, name).filter(|_| is_spelt_out);
                Some(value.map_or(Initial::Neutral, Initial::Value))
            }
            (Some(Initialiser::Value(value)), Some(ty)) if is_const => {
                self.constant_value(name, ty, value).map(Initial::Value)
            }
            (Some(Initialiser::Value(value)), Some(ty)) => {
                self.initial_value(name, ty, value).map(Initial::Value)
            }
            (Some(Initialiser::Fields(values, span)), Some(ty)) => {
                self.constructor(ty, values, *span)
            }
            (Some(Initialiser::Value(value)), None) => self.expression(value).and(None),
            (Some(Initialiser::Fields(values, _)), None) => {
                self.check_only(values);
                None
            }
        }
    }

    fn initial_value(&mut self, name: Span, ty: &Type, written: &Expr) -> Option<ir::Expr> {
        let value = self.initial(written, ty)?;
        self.storable(name, ty, written, value)
    }

    pub(super) fn constant_value(
        &mut self,
        name: Span,
        ty: &Type,
        written: &Expr,
    ) -> Option<ir::Expr> {
        self.wants_constant = true;
        let value = self.initial_value(name, ty, written);
        self.wants_constant = false;
        value
    }

    /// What the IR keeps as the value of a named constant.
    pub(super) fn constant_of(&self, value: Option<&ir::Expr>) -> Option<Constant> {
        self.program
            .evaluate(value.filter(|value| value.ty != Type::Text)?)
    }

    fn constructor(&mut self, ty: &Type, values: &[Expr], span: Span) -> Option<Initial> {
        let Type::Record(id) = *ty else {
            let message = text!(
                "only a struct or a union takes its values in parentheses, and this is {found}",
                found = self.describe(ty)
            );
            return self.fail(
                Report::new(codes::HAS_NO_PARTS, span, message)
                    .help(text!("give it a value with `=`")),
            );
        };
        let (record, written) = (&self.program[id], &self.file.records[id.index()]);
        let wanted = if record.is_union {
            1
        } else {
            record.fields.len()
        };
        if self.records[id.index()].is_faulty {
            self.check_only(values);
            return None;
        } else if values.len() != wanted {
            let (name, wanted, given) = (
                self.quote(written.name),
                wording::values(wanted),
                wording::values(values.len()),
            );
            let help = if record.is_union {
                text!("a union takes the value of its first field")
            } else {
                text!("give one for each field, in their order")
            };
            let report = Report::new(
                codes::VALUE_COUNT,
                span,
                text!(
                    "{name} takes {wanted}, but it is given {given}",
                    name,
                    wanted,
                    given
                ),
            );
            self.report(
                report
                    .related(written.name, text!("defined here"))
                    .help(help),
            );
            self.check_only(values);
            return None;
        }
        let names = written
            .fields
            .iter()
            .flat_map(|declaration| &declaration.variables);
        let mut checked = Vec::with_capacity(wanted);
        for (position, (value, field)) in values.iter().zip(names).enumerate() {
            let ty = self.program[id].fields[position].ty.clone();
            checked.push(self.initial_value(field.name, &ty, value));
        }
        checked
            .into_iter()
            .collect::<Option<_>>()
            .map(Initial::Fields)
    }
}
