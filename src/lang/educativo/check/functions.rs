//! Functions and procedures: their definitions, calls of them, and `retornar`.

use std::rc::Rc;

use super::types::Type;
use super::{Checker, lists};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, ExprKind, Function, FunctionId, Item, ItemKind, StmtKind, Storage};
use crate::lang::common::mistakes;
use crate::lang::common::names::Declared;
use crate::lang::common::names::{declared_twice, name_at};
use crate::lang::common::unknown::UnknownNames;
use crate::lang::common::wording::quoted;
use crate::lang::educativo::syntax::{Body, Definition, Expr, Header, InstructionKind};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

#[derive(Clone)]
pub struct Signature {
    name: Span,
    parameters: Rc<[(Span, Type)]>,
    /// A procedure has none.
    result: Option<Type>,
}

impl Signature {
    /// Of a definition whose head has a syntax error, and so allows any `retornar`.
    pub fn unread() -> Self {
        Self {
            name: Span::default(),
            parameters: Rc::new([]),
            result: Some(Type::Unknown),
        }
    }
}

pub struct Current {
    signature: Signature,
    has_return: bool,
}

impl Checker<'_> {
    /// Makes every definition known before any is checked, even one that is out of its place.
    pub(super) fn declare_functions(&mut self, body: &Body) {
        for instruction in &body.instructions {
            match &instruction.kind {
                InstructionKind::Define(definition) => {
                    self.declare_function(&definition.header);
                    self.declare_functions(&definition.body);
                }
                InstructionKind::While(_, body) | InstructionKind::UnreadDefinition(body) => {
                    self.declare_functions(body)
                }
                InstructionKind::Unread(blocks) => {
                    blocks.iter().for_each(|body| self.declare_functions(body))
                }
                InstructionKind::If(conditional) => {
                    self.declare_functions(&conditional.then);
                    if let Some(body) = &conditional.otherwise {
                        self.declare_functions(body);
                    }
                }
                _ => {}
            }
        }
    }

    fn declare_function(&mut self, header: &Header) {
        let (id, name) = (
            FunctionId(self.signatures.len() as u32),
            name_at(self.source, header.name),
        );
        let result = header.result.map(|ty| self.written_type(ty));
        let parameters = header.parameters.iter();
        let parameters = parameters
            .map(|p| (p.name, self.written_type(p.ty)))
            .collect();
        self.signatures.push(Signature {
            name: header.name,
            parameters,
            result,
        });
        self.program.functions.push(Function {
            name: name.to_string(),
            name_span: header.name,
            parameters: Vec::new(),
            result: result.map_or(ir::Type::Void, Type::in_ir),
            body: ir::Block::default(),
            is_made_up: false,
        });
        if let Err(first) = self.functions.declare(name, header.name, id) {
            let kind = Declared::Routine;
            self.fail::<()>(declared_twice(self.source, kind, first, header.name));
        }
    }

    pub(super) fn define(&mut self, Definition { header, body }: Definition, span: Span) {
        let name = quoted(self.text(header.name));
        if self.depth > 0 && !self.has_loose_definition {
            let message = text!(
                "{name} cannot be defined inside a block or another definition",
                name
            );
            let help = text!("move it to the top level, directly between `INICIO` and `FIN.`");
            self.fail::<()>(Report::new(codes::MISPLACED, header.name, message).help(help));
        }
        let index = self
            .signatures
            .partition_point(|other| other.name.start < header.name.start);
        let (id, signature) = (FunctionId(index as u32), self.signatures[index].clone());
        let (parameters, body, has_return) = self.definition_body(signature.clone(), body);
        (self.program[id].parameters, self.program[id].body) = (parameters, body);
        if let Some(result) = signature
            .result
            .filter(|&ty| !has_return && ty != Type::Unknown)
        {
            let message = text!(
                "{name} must give {wanted}, but it has no `retornar`",
                name,
                wanted = result.describe()
            );
            let help = text!("end it with `retornar` and a value, or make it a `procedimiento`");
            self.fail::<()>(Report::new(codes::NEVER_RETURNS, header.name, message).help(help));
        }
        let kind = ItemKind::Function(id);
        self.program.items.push(Item { kind, span });
    }

    /// Gives its parameters, its statements, and whether one is a `retornar`.
    pub(super) fn definition_body(
        &mut self,
        signature: Signature,
        body: Body,
    ) -> (Vec<ir::VariableId>, ir::Block, bool) {
        let parameters = Rc::clone(&signature.parameters);
        let outer = self.current.replace(Current {
            signature,
            has_return: false,
        });
        let outer_unknown = std::mem::replace(&mut self.unknown, UnknownNames::new(self.source));
        let first_variable = self.program.variables.len();
        self.open_scope();
        let declare = |&(name, ty): &(Span, Type)| self.declare(name, ty, Storage::Parameter);
        let parameters = parameters.iter().map(declare).collect();
        let body = self.statements(body);
        self.close_scope();
        self.report_unknown_variables(first_variable);
        self.unknown = outer_unknown;
        let finished = std::mem::replace(&mut self.current, outer);
        (
            parameters,
            body,
            finished.is_some_and(|function| function.has_return),
        )
    }

    /// The report for Pascal's way to give a result, if `name` is that of the current function.
    pub(super) fn assigned_result(&mut self, name: Span) -> Option<Report> {
        let (source, current) = (self.source, self.current.as_mut()?);
        (source.slice(current.signature.name) == source.slice(name)).then_some(())?;
        current.has_return = true;
        let message =
            text!("a function gives its result with `retornar`, and its name is no variable");
        Some(Report::new(codes::UNKNOWN_VARIABLE, name, message))
    }

    /// Gives a call, and its result's type unless it is of a procedure.
    pub(super) fn call(
        &mut self,
        name: Span,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Option<(ir::Expr, Option<Type>)> {
        self.calls += 1;
        let Some(id) = self.callee(name, arguments.len()) else {
            for argument in arguments {
                self.fitted(argument, Type::Unknown, &|| Text::code(""));
            }
            return None;
        };
        let signature = self.signatures[id.index()].clone();
        let mut values = Vec::with_capacity(arguments.len());
        for (argument, &(parameter, ty)) in arguments.into_iter().zip(signature.parameters.iter()) {
            let name = self.text(parameter);
            let role = || text!("the argument for {name}", name = quoted(name));
            values.push(self.fitted(argument, ty, &role).map(|value| value.expr));
        }
        let kind = ExprKind::Call(id, values.into_iter().collect::<Option<_>>()?);
        let call = ir::Expr::new(kind, self.program[id].result.clone(), span);
        (signature.result != Some(Type::Unknown)).then_some((call, signature.result))
    }

    fn callee(&mut self, name: Span, given: usize) -> Option<FunctionId> {
        let Some((&id, defined)) = self.functions.find(&name_at(self.source, name)) else {
            if self.has_enough_errors() || self.unknown.is_reported("function", name) {
                return None;
            }
            let report = self.unknown_function(name);
            self.unknown.remember("function", &report);
            return self.fail(report);
        };
        let wanted = self.signatures[id.index()].parameters.len();
        if wanted != given {
            let report = mistakes::argument_count(self.source, name, wanted, given);
            return self.fail(report.related(defined, text!("defined here")));
        }
        Some(id)
    }

    pub(super) fn leave(&mut self, value: Option<Expr>, span: Span) -> Option<StmtKind> {
        let Some(current) = &mut self.current else {
            if self.has_loose_definition {
                return None;
            }
            let message = text!("`retornar` is not inside a function or a procedure");
            let report = Report::new(codes::WRONG_RETURN, span, message);
            return self.fail(report.help(text!("the program itself ends only at `FIN.`")));
        };
        current.has_return = true;
        let (defined, result) = (current.signature.name, current.signature.result);
        let name = quoted(self.text(defined));
        let (span, message) = match (value, result) {
            (None, None) => return Some(StmtKind::Return(None)),
            (None, Some(Type::Unknown)) => return None,
            (Some(value), Some(result)) => {
                let role = || text!("the result of {name}", name);
                let value = self.fitted(value, result, &role)?;
                // A local is about to end, so it is handed over and needs no copy.
                let is_local = |id: ir::VariableId| self.program[id].storage == Storage::Local;
                return Some(StmtKind::Return(Some(match value.expr.root() {
                    Some(id) if is_local(id) => value.expr,
                    _ => lists::unshared(value),
                })));
            }
            (None, Some(result)) => {
                let wanted = result.describe();
                (
                    span,
                    text!(
                        "{name} must give {wanted}, so `retornar` needs a value",
                        name,
                        wanted
                    ),
                )
            }
            (Some(value), None) => (
                value.span,
                text!("{name} is a procedure, so `retornar` takes no value", name),
            ),
        };
        self.fail(
            Report::new(codes::WRONG_RETURN, span, message).related(defined, text!("defined here")),
        )
    }
}
