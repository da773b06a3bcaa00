//! Functions: their signatures, their bodies, and `oso`, at which the program starts.

use std::rc::Rc;

use super::types::Use;
use super::{Checker, CurrentFunction, Parameter, Signature};
use crate::diagnostic::{Report, codes};
use crate::ir::{FunctionId, ItemKind, Storage, Type, Variable};
use crate::lang::bear::syntax::{Body, Definition, DefinitionKind, Function};
use crate::lang::bear::words::ENTRY;
use crate::lang::common::names::Declared;
use crate::lang::common::names::{Scopes, declared_twice};
use crate::lang::common::spelling::closest;
use crate::source::Span;
use crate::text;

impl<'a> Checker<'a> {
    pub(super) fn entry_point(&mut self, definitions: &[Definition]) {
        let Some((&Some(entry), name)) = self.functions.find(ENTRY) else {
            return self.report(self.missing_entry_point(definitions.last()));
        };
        self.program.entry = entry;
        let mut later = definitions
            .iter()
            .filter(|later| later.span.start > name.start);
        let is_entry = |definition: &Definition| matches!(&definition.kind, DefinitionKind::Function(f) if self.text(f.name) == ENTRY);
        if let Some(late) = later.find(|later| !is_entry(later)) {
            let span = match &late.kind {
                DefinitionKind::Variables(declaration) => declaration.span,
                DefinitionKind::Record(record) => record.name,
                DefinitionKind::Function(function) => function.name,
                DefinitionKind::Unread(_) => return,
            };
            let report = Report::new(
                codes::ENTRY_POINT,
                span,
                text!("nothing can be defined after `oso`"),
            )
            .related(name, text!("`oso` comes last"))
            .help(text!("move `oso` to the end of the file"));
            self.report(report);
        }
    }

    fn missing_entry_point(&self, last: Option<&Definition>) -> Report {
        let help =
            text!("a program starts at `oso() => extinto { … }`, the last thing in its file");
        let Some(last) = last else {
            let message = text!("the program is empty: it needs at least the function `oso`");
            return Report::new(codes::ENTRY_POINT, Span::at(0), message).help(help);
        };
        let names = || self.functions.iter().map(|(name, _)| name);
        let main =
            names().find(|name| ["main", "principal"].contains(&name.to_lowercase().as_str()));
        let meant = main.or_else(|| closest(ENTRY, names()));
        match meant.and_then(|name| self.functions.find(name)) {
            Some((_, name)) => {
                let message = text!(
                    "a program starts at `oso`, not at {name}",
                    name = self.quote(name)
                );
                Report::new(codes::ENTRY_POINT, name, message).fix(text!("rename it"), name, ENTRY)
            }
            None => {
                let message = text!("the program has no function `oso` to start at");
                Report::new(codes::ENTRY_POINT, Span::at(last.span.end), message).help(help)
            }
        }
    }

    /// Resolves a function's signature, which must agree with the first one of its name.
    pub(super) fn declare_function(
        &mut self,
        function: &Function,
        first_signatures: &mut Scopes<'a, Rc<Signature>>,
    ) -> Rc<Signature> {
        let signature = Rc::new(self.signature(function));
        let name = self.name(function.name);
        let Some((&id, definition)) = self.functions.find(&name) else {
            return signature;
        };
        let is_repeated_definition = function.body.is_some() && definition != function.name;
        let first = first_signatures
            .find(&name)
            .map(|(first, _)| Rc::clone(first));
        match first {
            None => {
                first_signatures.declare_if_new(name, function.name, Rc::clone(&signature));
                self.signatures
                    .extend(id.map(|id| (id, Rc::clone(&signature))));
            }
            Some(first) if !is_repeated_definition && !agree(&first, &signature) => {
                let message = text!(
                    "the declarations of {name} disagree",
                    name = self.quote(function.name)
                );
                let head = |signature: &Signature| signature.name.to(signature.result_span);
                let report = Report::new(codes::DECLARATIONS_DISAGREE, head(&signature), message)
                    .related(head(&first), text!("first declared here"))
                    .help(text!(
                        "give both the same types of parameters, `^` included, and result"
                    ));
                self.report(report);
                id.and_then(|id| self.signatures.remove(&id));
            }
            Some(_) => {}
        }
        signature
    }

    fn signature(&mut self, function: &Function) -> Signature {
        let mut parameters = Vec::new();
        let mut names = Scopes::default();
        for parameter in &function.parameters {
            let (name, ty) = (parameter.name, self.resolve(&parameter.ty, Use::Parameter));
            if let Err(first) = names.declare(self.name(name), name, ()) {
                self.report(declared_twice(
                    self.source,
                    Declared::Parameter,
                    first,
                    name,
                ));
            }
            let caret = parameter.caret.filter(|_| ty != Some(Type::Text));
            if let (Some(caret), None) = (parameter.caret, caret) {
                let message = text!("a hormiguero never changes, so it cannot be passed with `^`");
                let report = Report::new(codes::TYPE_NOT_ALLOWED, caret, message);
                self.report(report.fix(text!("remove it"), caret, ""));
            }
            parameters.push(Parameter {
                name,
                span: parameter.caret.unwrap_or(parameter.ty.span()).to(name),
                by_reference: caret.is_some() || ty.as_ref().is_some_and(Type::is_aggregate),
                ty,
            });
        }
        let mut result = self.resolve(&function.result, Use::Result);
        let (name, result_span) = (function.name, function.result.span());
        let has_result = result.as_ref().is_some_and(|ty| *ty != Type::Void);
        if self.text(name) == ENTRY && (has_result || !parameters.is_empty()) {
            let (head, message) = (
                name.to(result_span),
                text!("`oso` takes no parameters and has no result"),
            );
            let report = Report::new(codes::ENTRY_POINT, head, message);
            self.report(report.fix(text!("write"), head, "oso() => extinto"));
            result = None;
        }
        Signature {
            name,
            parameters,
            result,
            result_span,
        }
    }

    pub(super) fn function(
        &mut self,
        id: Option<FunctionId>,
        signature: Rc<Signature>,
        body: Body,
    ) -> Option<ItemKind> {
        self.variables.open();
        let mut parameters = Vec::new();
        for parameter in &signature.parameters {
            let variable = parameter.ty.clone().map(|ty| Variable {
                by_reference: parameter.by_reference,
                ..self.variable(parameter.name, ty, Storage::Parameter)
            });
            // The signature has reported a name that is repeated.
            parameters.extend(self.bind(parameter.name, variable, 0, false).ok().flatten());
        }
        self.function = Some(CurrentFunction {
            signature: Rc::clone(&signature),
            has_return: false,
        });
        let body = self.instructions(body);
        self.variables.close();
        let has_return = self
            .function
            .take()
            .is_some_and(|function| function.has_return);
        let result = signature.result.clone()?;
        if result != Type::Void && !has_return && !self.has_enough_errors() {
            let (name, promised) = (self.quote(signature.name), self.describe(&result));
            let message = text!(
                "{name} must give {promised}, but it has no `vomita`",
                name,
                promised
            );
            let report = Report::new(codes::NEVER_RETURNS, signature.name, message).help(text!(
                "end it with `vomita` and a value, or make its result `extinto`"
            ));
            self.report(report);
        }
        let function = &mut self.program[id?];
        (function.parameters, function.result, function.body) = (parameters, result, body);
        id.map(ItemKind::Function)
    }
}

/// A type that is wrong agrees with any.
fn agree(first: &Signature, second: &Signature) -> bool {
    let same = |a: &Option<Type>, b: &Option<Type>| a.is_none() || b.is_none() || a == b;
    let mut pairs = first.parameters.iter().zip(&second.parameters);
    same(&first.result, &second.result)
        && first.parameters.len() == second.parameters.len()
        && pairs.all(|(a, b)| {
            a.ty.is_none() || b.ty.is_none() || (&a.ty, a.by_reference) == (&b.ty, b.by_reference)
        })
}
