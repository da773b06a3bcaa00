//! Functions: their signatures, their bodies, and `main`, at which the program starts.

use std::rc::Rc;

use super::Checker;
use super::results::first_result;
use super::types::Use;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, FunctionId, ItemKind, Storage, Type, Variable, VariableId};
use crate::lang::bb::syntax::{self, Function};
use crate::lang::bb::words::ENTRY;
use crate::lang::common::names::Declared;
use crate::lang::common::names::declared_twice;
use crate::lang::common::spelling::closest;
use crate::source::Span;
use crate::text;

/// C keeps a result on the stack, where a larger one might not fit.
const MAX_RESULT_SIZE: u64 = 64 * 1024;

pub struct Signature<'a> {
    pub written: &'a Function,
    /// `None` for one whose type is wrong.
    pub parameters: Vec<Option<VariableId>>,
    /// How many arguments a call must give.
    pub required: usize,
    pub result: Option<Type>,
    /// The first value that it returns, if its head gives no type for one.
    pub untyped_result: Option<Span>,
}

impl<'a> Checker<'a> {
    pub(super) fn declare_functions(&mut self) {
        for written in &self.file.functions {
            let signature = self.signature(written);
            let id = FunctionId(self.signatures.len() as u32);
            self.program.functions.push(ir::Function {
                name: self.name(written.name).into_owned(),
                name_span: written.name,
                parameters: signature.parameters.iter().flatten().copied().collect(),
                result: signature.result.clone().unwrap_or(Type::Void),
                body: ir::Block::default(),
                is_made_up: false,
            });
            self.signatures.push(Rc::new(signature));
            self.add_item(ItemKind::Function(id), written.span);
            self.add_overload(id);
        }
        self.name_overloads();
        self.entry_point();
        for signature in self.signatures.clone() {
            for position in 0..signature.parameters.len() {
                self.default_value(&signature, position, signature.written.name);
            }
        }
        self.report_unknown_variables(self.program.variables.len());
    }

    fn signature(&mut self, written: &'a Function) -> Signature<'a> {
        let all = &written.parameters;
        let parameters = all
            .iter()
            .map(|parameter| self.parameter(parameter))
            .collect();
        let required = all
            .iter()
            .rposition(|parameter| parameter.default.is_none())
            .map_or(0, |last| last + 1);
        if let Some(early) = all[..required]
            .iter()
            .find_map(|parameter| parameter.default.as_ref())
        {
            let (last, message) = (
                all[required - 1].name,
                text!("the parameters with a default value come last"),
            );
            let report = Report::new(codes::NEEDS_VALUE, last, message)
                .label(text!("a default value" | "this has none"));
            self.report(report.related(
                early.span,
                text!("a default value" | "but it follows this one"),
            ));
        }
        let has_type = written
            .result
            .as_ref()
            .is_some_and(|result| self.text(result.span) != "void");
        let untyped_result = (!has_type).then(|| first_result(&written.body)).flatten();
        let result = match &written.result {
            _ if untyped_result.is_some() => None,
            Some(result) => self.result_type(result, written.name),
            None => Some(Type::Void),
        };
        Signature {
            written,
            parameters,
            required,
            result,
            untyped_result,
        }
    }

    fn parameter(&mut self, written: &syntax::Parameter) -> Option<VariableId> {
        let ty = self.resolve(&written.ty, Use::Parameter)?;
        let by_reference = written.has_ampersand || ty.is_aggregate();
        let variable = Variable::new(
            self.name(written.name),
            written.name,
            ty,
            Storage::Parameter,
        );
        Some(self.program.add_variable(Variable {
            by_reference,
            ..variable
        }))
    }

    fn result_type(&mut self, written: &syntax::TypeName, function: Span) -> Option<Type> {
        if self.text(written.span) == "void" {
            let message = text!("a function with no result leaves out the `:` and the type");
            let mut report = Report::new(codes::TYPE_NOT_ALLOWED, written.span, message);
            if let Some(closer) = self.text(function.to(written.span)).rfind(')') {
                report = report.fix(
                    text!("a colon and a type" | "remove them"),
                    Span::at(function.start + closer as u32 + 1).to(written.span),
                    "",
                );
            }
            self.report(report);
            return Some(Type::Void);
        }
        let ty = self.resolve(written, Use::Result)?;
        let size = self.program.layout(&ty).size;
        if size > MAX_RESULT_SIZE && size <= ir::MAX_TYPE_SIZE {
            let message = text!("this type is too large for a result: the limit is 64 KiB");
            let report = Report::new(codes::TYPE_TOO_LARGE, written.span, message)
                .label(text!("a value of it takes {size} bytes", size))
                .help(text!(
                    "take it as a parameter: the function then fills the caller's own"
                ));
            self.report(report);
        }
        Some(ty)
    }

    fn entry_point(&mut self) {
        let Some(&entry) = self
            .functions
            .get(ENTRY)
            .and_then(|overloads| overloads.first())
        else {
            return self.report(self.missing_entry_point());
        };
        self.program.entry = entry;
        self.program[entry].name = "bb_main".to_owned();
        let signature = Rc::clone(&self.signatures[entry.index()]);
        let is_arguments = |ty: &Type| {
            ty.is_open_array()
                && ty
                    .as_array()
                    .is_some_and(|array| array.element == Type::Text)
        };
        let takes_right = match signature.parameters[..] {
            [] | [None] => true,
            [Some(only)] => is_arguments(&self.program[only].ty),
            _ => false,
        };
        if !takes_right || !matches!(signature.result, None | Some(Type::Void | Type::INT32)) {
            let message =
                text!("`main` takes `args: string[]` or nothing, and gives an int or nothing");
            self.report(Report::new(
                codes::ENTRY_POINT,
                signature.written.head,
                message,
            ));
        }
    }

    fn missing_entry_point(&self) -> Report {
        let functions = self.file.functions.iter();
        // `min(a, b)` is no misspelling.
        let mut names = functions
            .filter(|function| function.parameters.len() <= 1)
            .map(|function| function.name);
        let is_meant = |&name: &Span| {
            self.text(name) == "principal" || closest(self.text(name), [ENTRY]).is_some()
        };
        if let Some(name) = names.find(is_meant) {
            let message = text!(
                "a program starts at `main`, not at {name}",
                name = self.quote(name)
            );
            return Report::new(codes::ENTRY_POINT, name, message).fix(
                text!("rename it"),
                name,
                ENTRY,
            );
        }
        let end = Span::at(self.source.text().trim_end().len() as u32);
        Report::new(
            codes::ENTRY_POINT,
            end,
            text!("the program has no function `main` to start at"),
        )
        .help(text!("add `fn main() { … }`"))
    }

    pub(super) fn define_functions(&mut self) {
        for at in 0..self.signatures.len() {
            if !self.has_enough_errors() {
                self.define_function(FunctionId(at as u32));
            }
        }
        self.function = None;
        for body in &self.file.headless {
            let first_local = self.program.variables.len();
            self.block(body);
            self.report_unknown_variables(first_local);
        }
    }

    fn define_function(&mut self, id: FunctionId) {
        let signature = Rc::clone(&self.signatures[id.index()]);
        let (written, first_local) = (signature.written, self.program.variables.len());
        self.locals.open();
        for (parameter, &variable) in written.parameters.iter().zip(&signature.parameters) {
            let name = parameter.name;
            self.keep_apart_from_members(name);
            if let Err(first) = self.locals.declare(self.name(name), name, variable) {
                self.report(declared_twice(
                    self.source,
                    Declared::Parameter,
                    first,
                    name,
                ));
            }
        }
        self.function = Some(id);
        self.program[id].body = self.instructions(&written.body);
        self.locals.close();
        self.report_unknown_variables(first_local);
        self.settle_result(id);
    }
}
