//! Declarations of variables and constants, local and global.

use super::Checker;
use super::types::{Use, is_scalar};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Item, ItemKind, Stmt, StmtKind, Storage, Type, Variable, VariableId};
use crate::lang::bear::explain;
use crate::lang::bear::syntax::{Declaration, Expr, ExprKind};
use crate::lang::bear::words::{self, DIALECT, TYPES};
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::spelling::closest;
use crate::lang::common::wording;
use crate::lang::common::wording::counted;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn locals(&mut self, declaration: &Declaration, out: &mut Vec<Stmt>) {
        if self.is_misspelt_instruction(declaration) {
            return;
        }
        let ty = self.resolve(&declaration.ty, Use::Variable);
        let values = self.initial_values(declaration, ty.as_ref());
        for (&name, value) in declaration.names.iter().zip(values) {
            // Without its value it would be blamed again wherever it is set, or sizes a cueva.
            let ty = ty
                .as_ref()
                .filter(|ty| !needs_value(declaration, ty) || value.is_some());
            let variable = ty.map(|ty| {
                self.declared_variable(declaration, name, ty, value.as_ref(), Storage::Local)
            });
            if let Some(id) = self.declare(name, variable, declaration.span.end) {
                out.push(Stmt::new(StmtKind::Declare(id, value), declaration.span));
            }
        }
    }

    /// Reports `return x;` and the like, which have the form of a declaration.
    fn is_misspelt_instruction(&mut self, declaration: &Declaration) -> bool {
        const KEYWORDS: &[&str] = &[
            "vomita",
            "roloePea",
            "fondoBlanco",
            "entonces",
            "sino",
            "hacer",
            "escribir",
            "leer",
        ];
        let span = declaration.ty.base;
        let word = self.name(span);
        if words::is_reserved(&word) || self.records.find(&word).is_some() {
            return false;
        }
        let types = self.records.iter().map(|(name, _)| name);
        let keyword = DIALECT
            .meant_keyword(&word, KEYWORDS)
            .filter(|_| declaration.ty.dimensions.is_empty())
            .filter(|_| closest(&word, TYPES.iter().copied().chain(types)).is_none());
        let Some(keyword) = keyword else {
            return self.is_comment(declaration);
        };
        if let (Some(function), "vomita") = (&mut self.function, keyword) {
            function.has_return = true;
        }
        self.report(explain::wrong_word(&word, span, keyword));
        true
    }

    /// Reports a word that was left after a `;`, and read as the type of the line below.
    fn is_comment(&mut self, declaration: &Declaration) -> bool {
        let (word, source) = (declaration.ty.span(), self.source);
        let line = source.line_span(source.line(word.start));
        let is_comment = source
            .slice(line.to(Span::at(word.start)))
            .trim_end()
            .ends_with(';')
            && declaration.names[0].start > line.end;
        if is_comment {
            self.report(explain::missing_heart(word));
        }
        is_comment
    }

    /// Declares globals before any function is known, since a constant may size a cueva.
    pub(super) fn declare_globals(
        &mut self,
        declaration: &Declaration,
    ) -> (Option<Type>, Vec<Option<VariableId>>) {
        let ty = self.resolve(&declaration.ty, Use::Variable);
        let written = |position| {
            declaration
                .values
                .get(position)
                .filter(|_| declaration.is_const)
        };
        let mut variables = Vec::new();
        for (position, &name) in declaration.names.iter().enumerate() {
            let written = written(position);
            let (value, is_sound) = match written.filter(|value| self.may_be_constant(value)) {
                Some(value) => {
                    let value = self
                        .try_expression(value)
                        .filter(|value| Some(&value.ty) == ty.as_ref());
                    let is_sound = value.is_some();
                    (value, is_sound)
                }
                None => {
                    let needs_value = ty.as_ref().is_some_and(|ty| needs_value(declaration, ty));
                    (None, !needs_value || position < declaration.values.len())
                }
            };
            let ty = ty.as_ref().filter(|_| is_sound);
            let variable = ty.map(|ty| {
                self.declared_variable(declaration, name, ty, value.as_ref(), Storage::Global)
            });
            variables.push(self.declare(name, variable, declaration.span.end));
        }
        (ty, variables)
    }

    /// Checks an expression and reports nothing, because it will be checked again.
    fn try_expression(&mut self, expr: &Expr) -> Option<ir::Expr> {
        self.is_quiet = true;
        let value = self.expression(expr);
        self.is_quiet = false;
        value
    }

    pub(super) fn initialise_globals(
        &mut self,
        declaration: &Declaration,
        ty: Option<&Type>,
        variables: &[Option<VariableId>],
    ) {
        let span = declaration.span;
        let mut at_startup = Vec::new();
        for (&id, value) in variables.iter().zip(self.initial_values(declaration, ty)) {
            let Some(id) = id else { continue };
            let constant = match value {
                Some(value) if self.program.evaluate(&value).is_none() => {
                    let (ty, name) = (value.ty.clone(), self.program[id].span);
                    at_startup.push((ir::Expr::new(ir::ExprKind::Variable(id), ty, name), value));
                    None
                }
                value => value,
            };
            let kind = ItemKind::Global(id, constant);
            self.program.items.push(Item { kind, span });
        }
        if !at_startup.is_empty() {
            self.program
                .startup
                .push(Stmt::new(StmtKind::Assign(at_startup.into()), span));
        }
    }

    fn declared_variable(
        &self,
        declaration: &Declaration,
        name: Span,
        ty: &Type,
        value: Option<&ir::Expr>,
        storage: Storage,
    ) -> Variable {
        let mut variable = self.variable(name, ty.clone(), storage);
        variable.read_only |= declaration.is_const;
        if declaration.is_const && is_scalar(ty) {
            variable.constant = value.and_then(|value| self.program.evaluate(value));
        }
        variable
    }

    /// One for each name: `None` where it has no value, or a wrong one.
    fn initial_values(
        &mut self,
        declaration: &Declaration,
        ty: Option<&Type>,
    ) -> Vec<Option<ir::Expr>> {
        let Declaration { names, values, .. } = declaration;
        let mut problem = ty.and_then(|ty| self.declaration_problem(declaration, ty));
        // In `polar a = 1, b;` the spare value is a name that was meant to be declared.
        for spare in values.iter().skip(names.len()) {
            if matches!(spare.kind, ExprKind::Variable)
                && self.variables.find(&self.name(spare.span)).is_none()
            {
                self.declare(spare.span, None, spare.span.start);
                problem = problem.map(|report| {
                    report.help(text!("a name with no value needs a declaration of its own"))
                });
            }
        }
        let Some(ty) = ty.filter(|_| problem.is_none() && !values.is_empty()) else {
            match problem {
                Some(problem) => self.refuse_list(problem, values).unwrap_or(()),
                None => self.check_only(values),
            }
            return names.iter().map(|_| None).collect();
        };
        let pairs = names.iter().zip(values);
        pairs
            .map(|(&name, value)| self.value_for(name, ty, value))
            .collect()
    }

    /// Checks the value that is stored in the place written at `target`.
    pub(super) fn value_for(&mut self, target: Span, ty: &Type, expr: &Expr) -> Option<ir::Expr> {
        let value = self.expression(expr)?;
        if value.ty == *ty {
            return Some(value);
        }
        let role = text!("the value for {name}", name = self.quote(target));
        self.fail(self.mismatch(expr, &value.ty, ty, role))
    }

    fn declaration_problem(&self, declaration: &Declaration, ty: &Type) -> Option<Report> {
        let Declaration {
            names,
            values,
            is_const,
            ..
        } = declaration;
        let all_names = names[0].to(names[names.len() - 1]);
        if ty.as_array().is_some() && (*is_const || !values.is_empty()) {
            let message = match is_const {
                true => text!("a cueva takes no initial value, so it cannot be `const`"),
                false => text!("a cueva takes no initial value"),
            };
            let report = Report::new(codes::WHOLE_ARRAY, all_names, message);
            Some(report.help(text!(
                "it starts full of zeros: assign its elements one by one"
            )))
        } else if !values.is_empty() {
            self.value_count_problem(all_names, names.len(), values)
        } else if *ty == Type::Text {
            let name = self.quote(names[0]);
            let message = text!(
                "the hormiguero {name} needs a value, since it can be neither assigned nor read with `leer`",
                name
            );
            let report = Report::new(codes::NEEDS_VALUE, all_names, message);
            Some(report.help(text!("give it one with `=`, or read text into a `cueva [N] de malayo`, one malayo at a time")))
        } else if *is_const {
            let message = text!(
                "the constant {name} needs a value",
                name = self.quote(names[0])
            );
            let report = Report::new(codes::NEEDS_VALUE, all_names, message);
            Some(report.help(text!(
                "it can never be assigned, so give it one here with `=`"
            )))
        } else {
            None
        }
    }

    /// Why `values` cannot go into the `count` variables written at `targets`.
    pub(super) fn value_count_problem(
        &self,
        targets: Span,
        count: usize,
        values: &[Expr],
    ) -> Option<Report> {
        if values.len() == count {
            return None;
        }
        self.decimal_comma(values, count).or_else(|| {
            let (variables, given) = (
                counted(
                    count,
                    [
                        text!("no variables"),
                        text!("1 variable"),
                        text!("{count} variables"),
                    ],
                ),
                wording::values(values.len()),
            );
            let span = values[0].span.to(values[values.len() - 1].span);
            let message = text!(
                "each variable takes one value, but here are {variables} and {given}",
                variables,
                given
            );
            Some(
                Report::new(codes::VALUE_COUNT, span, message)
                    .label(given)
                    .related(targets, variables),
            )
        })
    }

    /// Finds `3,14` in a list that has more values than are `wanted`. More such commas than spare
    /// values, as in `a, b = 1,2,3`, are only a way of writing lists.
    pub(super) fn decimal_comma(&self, values: &[Expr], wanted: usize) -> Option<Report> {
        let spare = values
            .len()
            .checked_sub(wanted)
            .filter(|&spare| spare > 0)?;
        let gaps = values.windows(2);
        let mut commas =
            gaps.filter_map(|pair| decimal_comma(self.source, "kodiak", pair[0].span.end));
        commas.next().filter(|_| commas.count() < spare)
    }
}

fn needs_value(declaration: &Declaration, ty: &Type) -> bool {
    declaration.is_const || *ty == Type::Text
}
