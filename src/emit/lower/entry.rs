//! C's `main`: it prepares the globals, calls the program's own entry, and finishes the output.

use super::needs::Excuse;
use super::notes::Note;
use super::{Lowerer, Usage};
use crate::Checks;
use crate::emit::c::code::Code;
use crate::emit::c::tree::{self, Node};
use crate::ir::{Block, Type, VariableId};

impl Lowerer<'_> {
    pub(super) fn main(&mut self) {
        let program = self.program;
        self.enter(&[], &program.startup);
        self.frame_budget = 0;
        let origin = self.origin_of_emitter();
        self.out.extend([Node::Blank, Node::Origin(origin)]);
        let arguments = (!program[program.entry].parameters.is_empty())
            .then(|| ["argc", "argv"].map(|name| self.locals.temporary(&self.names, name)));
        let signature = match &arguments {
            Some([count, words]) => format!("int main(int {count}, char *{words}[])"),
            None => "int main(void)".to_owned(),
        };
        self.note(|| Note::Main);
        let body = self.scope(&Block::default(), |this| {
            this.prepare();
            let origin = this.origin_of_emitter();
            this.out.push(Node::Origin(origin));
            this.mention_unused();
            this.run(arguments);
        });
        self.out
            .push(Node::Function(tree::Function { signature, body }));
    }

    fn prepare(&mut self) {
        if self.facts.stack.may_run_out && self.options.checks != Checks::None {
            let guard = self.helper("guard_stack", &Type::Void, &[]);
            self.statement_line(guard.text);
        }
        for id in self.program.globals() {
            let variable = &self.program[id];
            if self.facts.stack.is_on_heap(id) {
                let name = self.mention(id, Usage::Read);
                let memory = self.allocation(&variable.ty, variable.span.start);
                self.statement_line(format!("{name} = {memory}"));
                let release = self.helper("release", &Type::Void, &[&name]);
                self.scopes.at_exit(&name, release.text);
                self.hold_text(&name, &variable.ty, true);
            } else if matches!(variable.ty, Type::Owned(_))
                || self.facts.contents.holds_input_text(&variable.ty)
            {
                let name = self.mention(id, Usage::Read);
                self.own(&name, &variable.ty);
            }
        }
        for (id, value) in std::mem::take(&mut self.items.late_constants) {
            let value = self.literal(&value, &self.program[id].ty).text;
            let name = self.mention(id, Usage::Assigned);
            self.statement_line(format!("{name} = {value}"));
        }
        for statement in &self.program.startup {
            let origin = self.origin(statement.span);
            self.out.push(Node::Origin(origin));
            self.note(|| Note::LateGlobal);
            self.statement(statement);
        }
    }

    /// Compilers warn about a static function or variable that nothing mentions.
    fn mention_unused(&mut self) {
        let mut globals: Vec<VariableId> = self.program.globals().collect();
        globals.retain(|&id| self.usage[id.index()] == Usage::Unused && !self.becomes_enum(id));
        let functions = self.facts.calls.never_called(self.program.entry);
        let functions = functions.iter().map(|id| &self.names.functions[id.index()]);
        let unused = globals
            .iter()
            .map(|id| &self.names.variables[id.index()])
            .chain(functions);
        let lines: Vec<Node> = unused
            .map(|name| Node::Statement(format!("(void){name}")))
            .collect();
        if !lines.is_empty() {
            self.out
                .push(Node::comment("Defined above, but not used in the C."));
            self.out.extend(lines);
            self.out.push(Node::Blank);
        }
        // A fixed comparison may be all that stood between a function and endless recursion.
        if self.facts.stack.may_run_out && self.needs.is_excused(Excuse::FixedComparison) {
            self.needs.excuse(Excuse::EndlessRecursion);
        }
    }

    fn run(&mut self, arguments: Option<[String; 2]>) {
        let entry = &self.program[self.program.entry];
        let mut passed = Vec::new();
        if let Some([count, words]) = arguments {
            passed.push(format!("(const char **){words} + 1"));
            if self.facts.references.is_offset(entry.parameters[0]) {
                passed.push("0".to_owned());
            }
            passed.push(format!("{count} - 1"));
        }
        let name = self.names.functions[self.program.entry.index()].clone();
        let call = Code::call(name, passed).text;
        let mut status = "0".to_owned();
        if entry.result == Type::Void {
            self.statement_line(call);
        } else {
            status = self.locals.temporary(&self.names, "status");
            self.statement_line(format!("const int {status} = {call}"));
        }
        self.clean_up_all();
        if self.facts.contents.reads_text {
            let free = self.helper("free_texts", &Type::Void, &[]);
            self.statement_line(free.text);
        }
        if self.runtime.writes_output() {
            let flush = self.helper("flush", &Type::Void, &[]);
            self.statement_line(flush.text);
        }
        self.statement_line(format!("return {status}"));
    }
}
