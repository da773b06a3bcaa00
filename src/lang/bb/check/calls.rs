//! Calls: their arguments, the default values of those that are left out, and `sqrt`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::changes::is_place;
use super::conversions::{converted, is_number};
use super::functions::Signature;
use super::operators::Operand;
use super::types::fits;
use super::{Checker, DEPENDS_ON_ITSELF};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, ExprKind, FunctionId, Type, UnaryOp, VariableId};
use crate::lang::bb::syntax::Expr;
use crate::lang::bb::words::DOUBLE;
use crate::lang::common::commas::decimal_comma;
use crate::lang::common::limits::{MAX_HEIGHT, MAX_NESTING, too_deep, too_long};
use crate::lang::common::mistakes;
use crate::lang::common::wording;
use crate::source::Span;
use crate::text;

/// How many bytes of source the default values may add up to, over all the calls that use them.
const MAX_EXPANSION: usize = 4 << 20;

/// A default value is checked afresh for each call, and may hold calls of its own.
#[derive(Default)]
pub struct Defaults {
    /// The parameters whose values are being checked.
    open: Vec<VariableId>,
    /// Those whose values have been reported.
    wrong: FxHashSet<VariableId>,
    expansion: usize,
}

impl Defaults {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }
}

impl Checker<'_> {
    /// Its type is `Void` if the function has no result.
    pub(super) fn call(&mut self, name: Span, written: &[Expr], span: Span) -> Option<ir::Expr> {
        let overloads = self
            .functions
            .get(&self.name(name))
            .cloned()
            .unwrap_or_default();
        let is_root = self.text(name) == "sqrt";
        if overloads.is_empty() && !is_root {
            self.report_unknown_function(name, written, span);
        }
        let checked: Vec<_> = written
            .iter()
            .map(|expr| Some((expr, self.expression(expr)?)))
            .collect();
        let id = match overloads[..] {
            [only] if !is_root => only,
            _ => {
                let arguments: Vec<Operand> = checked.into_iter().collect::<Option<_>>()?;
                let takes_number = matches!(&arguments[..], [(_, only)] if is_number(&only.ty));
                if is_root
                    && (overloads.is_empty()
                        || takes_number && self.best_overloads(&overloads, &arguments).is_empty())
                {
                    return self.square_root(name, arguments, span);
                }
                overloads.first()?;
                let id = self.choose_overload(name, &overloads, &arguments)?;
                return self.call_of(id, name, arguments.into_iter().map(Some).collect(), span);
            }
        };
        let signature = &self.signatures[id.index()];
        if !(signature.required..=signature.parameters.len()).contains(&written.len()) {
            return self.blame(
                signature.written.head,
                self.argument_count(signature, name, written),
            );
        }
        self.call_of(id, name, checked, span)
    }

    fn argument_count(&self, signature: &Signature, name: Span, arguments: &[Expr]) -> Report {
        let (least, most, given) = (
            signature.required,
            signature.parameters.len(),
            arguments.len(),
        );
        let is_float = |id: VariableId| matches!(self.program[id].ty, Type::Float(_));
        let comma = (arguments.iter().zip(&signature.parameters))
            .filter(|(_, parameter)| given > most && parameter.is_some_and(is_float))
            .find_map(|(argument, _)| decimal_comma(self.source, "double", argument.span.end));
        comma.unwrap_or_else(|| {
            let report = match least < most {
                true => self.outside_range(name, least, most, given),
                false => mistakes::argument_count(self.source, name, most, given),
            };
            report.related(signature.written.head, text!("declared here"))
        })
    }

    /// The wrong number of arguments for a function that has default values.
    fn outside_range(&self, function: Span, least: usize, most: usize, given: usize) -> Report {
        let (name, most) = (self.quote(function), wording::arguments(most));
        let message = match given {
            0 => text!(
                "{name} takes {least} to {most}, but it is given no arguments",
                name,
                least,
                most
            ),
            _ => text!(
                "{name} takes {least} to {most}, but it is given {given}",
                name,
                least,
                most,
                given = wording::arguments(given)
            ),
        };
        Report::new(codes::ARGUMENT_COUNT, function, message)
    }

    fn call_of(
        &mut self,
        id: FunctionId,
        name: Span,
        given: Vec<Option<Operand>>,
        span: Span,
    ) -> Option<ir::Expr> {
        let signature = Rc::clone(&self.signatures[id.index()]);
        let mut arguments = Vec::with_capacity(given.len());
        for (argument, &parameter) in given.into_iter().zip(&signature.parameters) {
            arguments.push(
                argument
                    .zip(parameter)
                    .and_then(|(argument, parameter)| self.argument(argument, parameter)),
            );
        }
        for position in arguments.len()..signature.parameters.len() {
            arguments.push(Some(self.default_value(&signature, position, name)?));
        }
        let arguments = arguments.into_iter().collect::<Option<_>>()?;
        Some(ir::Expr::new(
            ExprKind::Call(id, arguments),
            self.result_of(id)?,
            span,
        ))
    }

    fn argument(&mut self, (written, value): Operand, id: VariableId) -> Option<ir::Expr> {
        let parameter = &self.program[id];
        let wanted = &parameter.ty;
        let report = if !parameter.by_reference
            && (value.ty == *wanted || is_number(&value.ty) && is_number(wanted))
        {
            return Some(converted(value, wanted));
        } else if !fits(&value.ty, wanted) {
            let role = text!("the argument for {name}", name = self.quote(parameter.span));
            let mut report = self.mismatch(written, &value.ty, wanted, &role);
            if value
                .ty
                .as_array()
                .is_some_and(|array| array.element == *wanted)
                && !wanted.is_aggregate()
            {
                return self.blame_brackets(parameter.span, report);
            }
            // A converted value is no place.
            match report.fix.take_if(|_| parameter.by_reference) {
                Some(_) => report.help(text!(
                    "a parameter with `&` takes a variable of exactly its type"
                )),
                None => report,
            }
        } else if wanted.is_aggregate() || is_place(written, &value) {
            self.lend(&value, id);
            return Some(value);
        } else {
            let message = text!("a parameter with `&` takes a variable, an element or a field");
            Report::new(codes::NOT_A_PLACE, written.span, message)
                .label(text!("this is only a value"))
        };
        self.blame(
            parameter.span,
            report.related(parameter.span, text!("the parameter")),
        )
    }

    /// Checks a parameter's default value in the global scope, for the call of `callee`.
    pub(super) fn default_value(
        &mut self,
        signature: &Signature,
        position: usize,
        callee: Span,
    ) -> Option<ir::Expr> {
        let written = signature.written.parameters[position].default.as_ref()?;
        let id = signature.parameters[position]?;
        if self.defaults.wrong.contains(&id) || self.defaults.expansion > MAX_EXPANSION {
            return None;
        }
        self.defaults.expansion += written.span.range().len();
        if let Some(report) = self.expansion_problem(id, written, callee) {
            self.defaults.wrong.insert(id);
            return self.fail(report);
        }
        self.defaults.open.push(id);
        let locals = std::mem::take(&mut self.locals);
        let value = self.initial(written, &self.program[id].ty.clone());
        let value = value.and_then(|value| self.argument((written, value), id));
        self.locals = locals;
        self.defaults.open.pop();
        self.defaults.wrong.extend(value.is_none().then_some(id));
        value
    }

    fn expansion_problem(&self, id: VariableId, value: &Expr, callee: Span) -> Option<Report> {
        let what = text!("this call, with its default values,");
        if self.defaults.open.contains(&id) {
            let message = text!(
                "the default value of {name} depends on itself",
                name = self.quote(self.program[id].span)
            );
            Some(
                Report::new(DEPENDS_ON_ITSELF, callee, message)
                    .help(text!("give that argument in this call")),
            )
        } else if self.defaults.expansion > MAX_EXPANSION {
            Some(too_long(
                callee,
                text!("the program, with its default values written out,"),
                "4",
                text!("default values" | "MiB of them"),
            ))
        } else if self.depth.height + value.height > MAX_HEIGHT {
            Some(too_long(
                callee,
                what,
                MAX_HEIGHT - 1,
                text!("operations in a row"),
            ))
        } else {
            (self.depth.nesting > MAX_NESTING)
                .then(|| too_deep(callee, text!("calls and their default values")))
        }
    }

    fn square_root(
        &mut self,
        name: Span,
        mut arguments: Vec<Operand>,
        span: Span,
    ) -> Option<ir::Expr> {
        if arguments.len() != 1 {
            return self.fail(mistakes::argument_count(
                self.source,
                name,
                1,
                arguments.len(),
            ));
        }
        let (written, value) = arguments.pop()?;
        let ty = if value.ty == Type::FLOAT32 {
            Type::FLOAT32
        } else {
            DOUBLE
        };
        let operand = self.coerce(value, written, &ty, |_| text!("the argument of `sqrt`"))?;
        Some(ir::Expr::new(
            ExprKind::Unary(UnaryOp::SquareRoot, Box::new(operand)),
            ty,
            span,
        ))
    }
}
