//! Functions: their signatures, and what their bodies start and end with.

use super::needs::Excuse;
use super::notes::Note;
use super::scope::Scopes;
use super::{Companions, Lowerer};
use crate::Checks;
use crate::analysis::Stack;
use crate::emit::c::code::Code;
use crate::emit::c::text;
use crate::emit::c::tree::{self, Node};
use crate::emit::names::Locals;
use crate::ir::{ExprKind, FunctionId, Stmt, Type, VariableId};

impl<'p> Lowerer<'p> {
    /// Forgets the last function, and names what is in the next.
    pub(super) fn enter(&mut self, parameters: &[VariableId], body: &[Stmt]) {
        self.locals = Locals::assign(&mut self.names, self.program, parameters, body);
        self.scopes = Scopes::default();
        self.companions.clear();
        self.swept.clear();
    }

    pub(super) fn prototype(&mut self, id: FunctionId) {
        self.enter(&self.program[id].parameters, &[]);
        let signature = self.signature(id);
        self.statement_line(signature);
    }

    pub(super) fn function(&mut self, id: FunctionId) {
        let (program, function) = (self.program, &self.program[id]);
        self.enter(&function.parameters, &function.body.statements);
        self.notes.function = Some(id);
        self.frame_budget = Stack::frame_budget(&self.facts.calls, id);
        self.note_name(&function.name, &self.names.functions[id.index()].clone());
        let signature = self.signature(id);
        let mut body = self.scope(&function.body, |this| {
            for &parameter in &function.parameters {
                this.watch_usage(parameter);
            }
            let first = function.body.statements.first();
            this.trailing_comment_before(first.map_or(function.body.span.end, |s| s.span.start));
            for &parameter in function
                .parameters
                .iter()
                .filter(|&&id| !program[id].by_reference)
            {
                let name = this.name_of(parameter).to_owned();
                this.hold_text(&name, &program[parameter].ty, false);
            }
            // The base cases that come first need no frame, and are most of the calls.
            let statements = &function.body.statements;
            let (before, rest) = statements.split_at(this.first_recursive(id));
            this.statements(before);
            this.guard_recursion(id, rest.first());
            this.statements(rest);
        });
        if function.result != Type::Void && self.facts.exits.can_finish(&function.body) {
            body.nodes.push(Node::Origin(body.end));
            body.nodes.append(&mut self.missing_result(id));
        }
        let first_code = body.nodes.iter().take_while(|node| node.trails()).count();
        body.nodes
            .splice(first_code..first_code, self.unused_companions(id));
        self.out
            .push(Node::Function(tree::Function { signature, body }));
    }

    fn signature(&mut self, id: FunctionId) -> String {
        let function = &self.program[id];
        let mut parameters = Vec::new();
        for &parameter in &function.parameters {
            self.parameter(parameter, &mut parameters);
        }
        if parameters.is_empty() {
            parameters.push("void".to_owned());
        }
        let call = Code::call(self.names.functions[id.index()].clone(), parameters);
        format!(
            "static {}",
            self.declarator(&function.result, &call.text, false)
        )
    }

    /// Adds the C parameters that carry one parameter.
    fn parameter(&mut self, id: VariableId, parameters: &mut Vec<String>) {
        let variable = &self.program[id];
        let name = self.name_of(id).to_owned();
        self.note_name(&variable.name, &name);
        if variable.by_reference && variable.ty.as_array().is_none() {
            parameters.push(self.pointer_declarator(&variable.ty, &name));
            return self.note(|| Note::Reference(id));
        }
        parameters.push(self.declarator(&variable.ty, &name, false));
        if self.is_open_array(id) {
            let is_offset = self.facts.references.is_offset(id);
            let mut companion = |ending: &str| {
                let name = self
                    .locals
                    .temporary(&self.names, &format!("{name}_{ending}"));
                parameters.push(self.declarator(&Type::INT32, &name, false));
                name
            };
            let companions = Companions {
                first: is_offset.then(|| companion("first")),
                length: companion("len"),
                ..Companions::default()
            };
            self.note(|| Note::Length(companions.length.clone()));
            self.companions.insert(id, companions);
        }
    }

    fn unused_companions(&self, id: FunctionId) -> Vec<Node> {
        let parameters = self.program[id].parameters.iter();
        let unused = parameters
            .filter_map(|id| self.companions.get(id))
            .flat_map(|all| {
                let first = all.first.as_ref().filter(|_| !all.first_is_used);
                first
                    .into_iter()
                    .chain((!all.length_is_used).then_some(&all.length))
            });
        unused
            .map(|name| Node::Statement(format!("(void){name}")))
            .collect()
    }

    /// The position of the first statement of the body that may call back into the function.
    fn first_recursive(&self, id: FunctionId) -> usize {
        let calls = &self.facts.calls;
        let mut statements = self.program[id].body.statements.iter();
        let recurses = |statement: &Stmt| {
            let mut found = false;
            statement.walk_expressions(&mut |expr| {
                found |= matches!(expr.kind, ExprKind::Call(callee, _) if calls.in_one_group(id, callee));
            });
            found
        };
        calls
            .is_recursive(id)
            .then(|| statements.position(recurses))
            .flatten()
            .unwrap_or(0)
    }

    /// `next` is the statement that follows the guard.
    fn guard_recursion(&mut self, id: FunctionId, next: Option<&Stmt>) {
        let facts = self.facts;
        if !facts.calls.is_recursive(id) {
            return;
        }
        if facts.exits.lacks_base_case(self.program, &facts.calls, id) {
            self.needs.excuse(Excuse::EndlessRecursion);
        }
        let keeps_frame = match self.options.checks {
            Checks::Needed => !facts.ranges.is_shallow(id),
            Checks::All => true,
            Checks::None => false,
        };
        if keeps_frame {
            if let Some(next) = next {
                self.trailing_comment_before(next.span.start);
            }
            let call = self.helper("keep_frame", &Type::Void, &["&(char){0}"]);
            let origin = self.origin_within(self.program[id].name_span);
            self.out.push(Node::Origin(origin));
            self.statement_line(call.text);
            self.remark("endless recursion must fail, not loop");
            self.note(|| Note::KeepsFrame);
        }
    }

    fn missing_result(&mut self, id: FunctionId) -> Vec<Node> {
        let function = &self.program[id];
        let mut nodes = Vec::new();
        if self.options.checks != Checks::None {
            let (name, at) = (
                text::string(self.source.slice(function.name_span)),
                self.position(function.name_span.start),
            );
            if name.len() > 4000 {
                self.needs.excuse(Excuse::LongText);
            }
            nodes.push(Node::Statement(
                self.helper("no_result", &Type::Void, &[&name, &at]).text,
            ));
        }
        let mut zero = Code::atom(self.zero(&function.result));
        if zero.text == "{0}" {
            zero = Code::cast(&self.type_name(&function.result), zero);
        }
        nodes.push(Node::Statement(format!("return {}", zero.text)));
        nodes
    }
}
