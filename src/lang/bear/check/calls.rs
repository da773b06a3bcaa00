//! Calls, of the program's functions and of those that Bear provides.

use super::expressions::Typed;
use super::types::fits;
use super::{Checker, Parameter};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Bound, ExprKind, StmtKind, Type, UnaryOp};
use crate::lang::bear::syntax::{Call, Expr};
use crate::lang::common::mistakes;
use crate::lang::common::mistakes::Change;
use crate::lang::common::wording::alternatives;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn call_instruction(&mut self, call: &Call, span: Span) -> Option<StmtKind> {
        match self.text(call.name) {
            "escribir" => return self.write(call, span),
            "leer" => return self.read(call, span),
            _ => {}
        }
        let span = Span {
            end: span.end - 1,
            ..span
        };
        let (kind, ty) = self.call(call)?;
        if ty != Type::Void {
            let (name, result) = (self.quote(call.name), self.describe(&ty));
            let message = text!("{name} gives {result}, which must be used", name, result);
            let report = Report::new(codes::UNUSED_RESULT, call.name, message)
                .help(text!("only a function whose result is `extinto` is an instruction: store the value or write it"));
            return self.fail(report);
        }
        Some(StmtKind::Evaluate(ir::Expr::new(kind, ty, span)))
    }

    pub(super) fn call_for_value(&mut self, call: &Call, span: Span) -> Option<ir::Expr> {
        let (kind, ty) = self.call(call)?;
        if ty == Type::Void {
            let mut report = mistakes::no_result(self.source, call.name, span);
            if let ExprKind::Call(id, _) = kind {
                report = report.related(
                    self.signatures[&id].result_span,
                    text!("its result is `extinto`"),
                );
            }
            return self.fail(report);
        }
        Some(ir::Expr::new(kind, ty, span))
    }

    fn call(&mut self, call: &Call) -> Option<Typed> {
        match self.text(call.name) {
            "lon" => self.length(call),
            "a_polar" => self.conversion(call, Type::INT32, &[Type::FLOAT32, Type::Char]),
            "a_kodiak" => self.conversion(call, Type::FLOAT32, &[Type::INT32]),
            "a_malayo" => self.conversion(call, Type::Char, &[Type::INT32]),
            "a_panda" => self.conversion(call, Type::Bool, &[Type::INT32]),
            "sqrt" if !matches!(self.functions.find("sqrt"), Some((Some(_), _))) => {
                let argument = self.only_argument(call)?;
                let operand =
                    self.expect(argument, &Type::FLOAT32, text!("the argument of `sqrt`"))?;
                Some((
                    ExprKind::Unary(UnaryOp::SquareRoot, Box::new(operand)),
                    Type::FLOAT32,
                ))
            }
            _ => self.function_call(call),
        }
    }

    fn function_call(&mut self, call: &Call) -> Option<Typed> {
        let id = self.find_function(call.name);
        let Some(signature) = id.and_then(|id| self.signatures.get(&id)).cloned() else {
            self.check_only(&call.arguments);
            return None;
        };
        if call.arguments.len() != signature.parameters.len() {
            let (wanted, given) = (signature.parameters.len(), call.arguments.len());
            let mut types = signature.parameters.iter().map(|parameter| &parameter.ty);
            let mut report = match types.any(|ty| *ty == Some(Type::FLOAT32)) {
                true => self.argument_count(call, wanted),
                false => mistakes::argument_count(self.source, call.name, wanted, given),
            };
            if report.code == codes::ARGUMENT_COUNT {
                report = report.related(
                    signature.name.to(signature.result_span),
                    text!("declared here"),
                );
            }
            return self.refuse_list(report, &call.arguments);
        }
        let mut arguments = Vec::with_capacity(call.arguments.len());
        for (argument, parameter) in call.arguments.iter().zip(&signature.parameters) {
            arguments.extend(self.argument(argument, parameter));
        }
        Some((
            ExprKind::Call(id?, arguments.into()),
            signature.result.clone()?,
        ))
    }

    fn argument(&mut self, expr: &Expr, parameter: &Parameter) -> Option<ir::Expr> {
        let value = self.expression(expr)?;
        let wanted = parameter.ty.as_ref()?;
        let report = if !fits(&value.ty, wanted) {
            let role = text!("the argument for {name}", name = self.quote(parameter.name));
            let mut report = self.mismatch(expr, &value.ty, wanted, role);
            // A converted value is no place.
            report.fix.take_if(|_| parameter.by_reference);
            report
        } else if parameter.by_reference
            && let Some(problem) = self.change_problem(&value, Change::PassByReference)
        {
            problem
        } else {
            return Some(value);
        };
        self.fail(report.related(parameter.span, text!("the parameter")))
    }

    pub(super) fn argument_count(&self, call: &Call, wanted: usize) -> Report {
        let given = call.arguments.len();
        self.decimal_comma(&call.arguments, wanted)
            .unwrap_or_else(|| mistakes::argument_count(self.source, call.name, wanted, given))
    }

    pub(super) fn only_argument<'c>(&mut self, call: &'c Call) -> Option<&'c Expr> {
        if let [only] = &*call.arguments {
            return Some(only);
        }
        self.refuse_list(self.argument_count(call, 1), &call.arguments)
    }

    fn length(&mut self, call: &Call) -> Option<Typed> {
        let argument = self.only_argument(call)?;
        let value = self.expression(argument)?;
        if !matches!(value.ty, Type::Array(_) | Type::Text) {
            return self.fail(self.wrong_argument(call, &value, text!("a cueva or a hormiguero")));
        }
        Some((ExprKind::Bound(Bound::Length, Box::new(value)), Type::INT32))
    }

    fn conversion(&mut self, call: &Call, to: Type, from: &[Type]) -> Option<Typed> {
        let argument = self.only_argument(call)?;
        let value = self.expression(argument)?;
        if value.ty == to {
            return Some((value.kind, to));
        } else if from.contains(&value.ty) {
            return Some((ExprKind::Convert(Box::new(value)), to));
        }
        let taken = alternatives(from.iter().map(|ty| self.describe(ty)))?;
        let report = self.wrong_argument(call, &value, taken);
        self.fail(match value.ty {
            Type::Bool => report.help(text!("choose the values yourself, as in `p ? 1 : 0`")),
            _ => self.suggest_conversion(report, argument, &value.ty, &from[0]),
        })
    }

    pub(super) fn wrong_argument(&self, call: &Call, argument: &ir::Expr, taken: Text) -> Report {
        let (name, found) = (self.quote(call.name), self.describe(&argument.ty));
        let message = text!(
            "{name} takes {taken}, but this is {found}",
            name,
            taken,
            found
        );
        Report::new(codes::WRONG_TYPE, argument.span, message)
    }
}
