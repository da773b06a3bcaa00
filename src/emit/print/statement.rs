//! The text of statements and definitions. Each that has a body has a template.

use std::fmt::Write;

use askama::Template;

use super::Printer;
use super::mark::{BREAK, CLOSE, DEDENT, INDENT, OPEN};
use super::speech::filters;
use super::wrap::WIDTH;
use crate::emit::tree::{Block, Expr, Head, Jump, Op, Stmt, Storage};
use crate::ir::{FunctionId, LoopId, Type, VariableId};
use crate::locale::Locale;

const USUAL_BODY_BYTES: usize = 512;

#[derive(Template)]
#[template(escape = "none")]
enum Construct {
    /// Each arm has the mark of its origin, its condition and its body.
    #[template(path = "c/if.c")]
    If(Vec<[String; 3]>, Option<String>),
    #[template(path = "c/while.c")]
    While { head: String, body: String },
    #[template(path = "c/do_while.c")]
    DoWhile { head: String, body: String },
    #[template(path = "c/for.c")]
    For { head: String, body: String },

    #[template(path = "c/block.c")]
    Block { body: String },
    #[template(path = "c/no_inline.c")]
    NoInline { locale: Locale },
    #[template(path = "c/type.c")]
    Type { head: String, body: String },
}

impl Construct {
    fn write(self, out: &mut String) {
        _ = self.render_into(out);
        out.push('\n');
    }
}

impl<'p> Printer<'_, 'p> {
    pub fn statements(&mut self, out: &mut String, mut statements: &[Stmt<'p>]) {
        while let [next, rest @ ..] = statements {
            if self.is_constant(next) {
                self.constants(out, &mut statements);
            } else {
                self.statement(out, next);
                statements = rest;
            }
        }
    }

    fn is_constant(&self, statement: &Stmt) -> bool {
        matches!(statement, Stmt::Declare(id, _) if self.unit[*id].storage == Storage::Constant)
    }

    /// Takes a constant and its neighbours off the front, and writes them as one `enum`.
    fn constants(&mut self, out: &mut String, statements: &mut &[Stmt<'p>]) {
        let is_aside =
            |one: &Stmt| one.trails() || matches!(one, Stmt::Origin(..) | Stmt::Comment(..));
        let run = statements
            .iter()
            .take_while(|one| self.is_constant(one) || is_aside(one));
        let last = run
            .enumerate()
            .filter(|(_, one)| self.is_constant(one))
            .last()
            .map_or(0, |found| found.0);
        let trailing = statements[last + 1..]
            .iter()
            .take_while(|one| last > 0 && one.trails());
        let (members, rest) = statements.split_at(last + 1 + trailing.count());
        *statements = rest;
        let mut lines = String::new();
        members
            .iter()
            .for_each(|one| self.statement(&mut lines, one));
        if last == 0 {
            return out.extend(["enum { ", lines.trim_end_matches([',', '\n']), " };\n"]);
        }
        let (head, body) = ("enum".to_owned(), format!("{INDENT}{lines}{DEDENT}"));
        Construct::Type { head, body }.write(out);
    }

    /// Writes its lines, each with its end.
    fn statement(&mut self, out: &mut String, statement: &Stmt<'p>) {
        let (program, names) = (self.program, self.names);
        match statement {
            Stmt::EndOfInstruction => {}
            Stmt::NoInline => Construct::NoInline {
                locale: self.options.locale,
            }
            .write(out),
            Stmt::Blank => out.push('\n'),
            Stmt::Origin(span, is_quoted) => self.origin(out, *span, *is_quoted),
            Stmt::Note(note) => self.note(note),
            Stmt::Comment(comments, trails) => out.push_str(&self.comment(comments, *trails)),
            Stmt::Remark(remark, quoted) => out.push_str(&self.remark(remark, *quoted)),
            Stmt::Do(effect) | Stmt::Release(_, _, effect) => {
                self.expression(out, effect);
                out.push_str(";\n");
            }
            Stmt::Declare(id, value) => {
                self.declaration(out, *id, value.as_ref());
                out.push_str(if self.is_constant(statement) {
                    ",\n"
                } else {
                    ";\n"
                });
            }
            Stmt::Return(None) => out.push_str("return;\n"),
            Stmt::Return(Some(value)) => out.extend(["return ", &self.text_of(value), ";\n"]),
            Stmt::Goto(jump) => out.extend(["goto ", &names.labels[jump], ";\n"]),
            Stmt::Jump(Jump::Break(_)) => out.push_str("break;\n"),
            Stmt::Jump(Jump::Continue(_)) => out.push_str("continue;\n"),
            Stmt::Loop(source, head, body) => self.repeat(out, source.map(|l| l.id), head, body),
            Stmt::Field(id, at, lengths) => {
                let ty = program[*id].fields[*at].ty.clone().into();
                let name = &names.fields[id.index()][*at];
                out.extend([&self.declarator(&ty, lengths, name), ";\n"]);
            }
            Stmt::Member(id, at) => {
                let value = |at: usize| i64::from(program[*id].members[at].value);
                out.push_str(&names.members[id.index()][*at]);
                if value(*at) != at.checked_sub(1).map_or(0, |at| value(at) + 1) {
                    out.extend([" = ", &self.text_of(&Expr::int(value(*at)))]);
                }
                out.push_str(",\n");
            }
            Stmt::If(arms, otherwise) => {
                let arms = Vec::from_iter(arms.iter().map(|arm| {
                    let mut lead = String::new();
                    self.statements(&mut lead, &arm.lead);
                    [lead, self.clause(&arm.test), self.body(&arm.body, None)]
                }));
                let otherwise = otherwise.as_ref().map(|block| self.body(block, None));
                Construct::If(arms, otherwise).write(out);
            }
            Stmt::Block(block) => self.block(out, block),
            Stmt::Function(id, None) => {
                self.signature(out, *id);
                out.push_str(";\n");
            }
            Stmt::Function(id, Some(block)) => {
                self.signature(out, *id);
                out.push('\n');
                self.block(out, block);
            }
            Stmt::Main(parameters, block) => {
                let name = |id: VariableId| &names.variables[id.index()];
                let parameters = match parameters[..] {
                    [count, words] => format!("int {}, char *{}[]", name(count), name(words)),
                    _ => "void".to_owned(),
                };
                _ = writeln!(out, "int main({parameters})");
                self.block(out, block);
            }
            Stmt::Record(id, block) => self.type_definition(out, Type::Record(*id), block),
            Stmt::Enumeration(id, block) => {
                self.type_definition(out, Type::Enumeration(*id), block)
            }
        }
    }

    fn body(&mut self, block: &Block<'p>, next: Option<Jump>) -> String {
        let mut lines = String::with_capacity(USUAL_BODY_BYTES);
        self.write_body(&mut lines, block, next);
        lines
    }

    /// Lines one level deeper than those around them, with the label of `next` after them.
    fn write_body(&mut self, out: &mut String, block: &Block<'p>, next: Option<Jump>) {
        out.push(INDENT);
        self.statements(out, &block.statements);
        self.label(out, next);
        out.push(DEDENT);
        if block.end.is_some() {
            self.origin(out, block.end, false);
        }
    }

    /// Writes the label of a jump, if some `goto` makes it.
    fn label(&self, out: &mut String, jump: Option<Jump>) {
        if let Some(label) = jump.and_then(|jump| self.names.labels.get(&jump)) {
            out.extend([label, ":;\n"]);
        }
    }

    fn block(&mut self, out: &mut String, block: &Block<'p>) {
        // A function may be as long as the file, so its lines go straight to their place.
        let (body, mut around) = (INDENT.to_string(), String::new());
        Construct::Block { body }.write(&mut around);
        let (before, after) = around.split_once(INDENT).expect("the template has a body");
        out.push_str(before);
        self.write_body(out, block, None);
        out.push_str(after);
    }

    fn type_definition(&mut self, out: &mut String, ty: Type, block: &Block<'p>) {
        let (head, body) = (self.declarator(&ty.into(), &[], ""), self.body(block, None));
        Construct::Type { head, body }.write(out);
    }

    /// An expression in a statement's own parentheses, where a comma needs no more.
    fn clause(&mut self, expr: &Expr) -> String {
        let text = self.text_of(expr);
        match expr.op {
            Op::Comma => text[1..text.len() - 1].to_owned(),
            _ => text,
        }
    }

    fn repeat(&mut self, out: &mut String, id: Option<LoopId>, clauses: &Head, body: &Block<'p>) {
        let head = match clauses {
            Head::While(test) | Head::DoWhile(test) => self.clause(test),
            Head::For(id, [first, test, step]) => {
                let mut head = String::with_capacity(WIDTH);
                head.push(OPEN);
                self.declaration(&mut head, *id, Some(first));
                let [test, step] = [test, step].map(|clause| self.clause(clause));
                _ = write!(head, ";{BREAK}{test};{BREAK}{step}{CLOSE}");
                head
            }
        };
        let body = self.body(body, id.map(Jump::Continue));
        let construct = match clauses {
            Head::While(_) => Construct::While { head, body },
            Head::DoWhile(_) => Construct::DoWhile { head, body },
            Head::For(..) => Construct::For { head, body },
        };
        construct.write(out);
        self.label(out, id.map(Jump::Break));
    }

    fn declaration(&mut self, out: &mut String, id: VariableId, value: Option<&Expr>) {
        let (variable, name) = (&self.unit[id], &self.names.variables[id.index()]);
        if !variable.is_made_up {
            self.note_name(&variable.name, name);
        }
        let value = value.map(|value| self.text_of(value));
        let (ty, is_pointer) = (&variable.ty.value, variable.ty.is_pointer);
        let is_const = variable.is_const
            && !is_pointer
            && !ty.is_aggregate()
            && !matches!(ty, Type::Text | Type::Owned(_));
        if variable.storage == Storage::Constant {
            out.push_str(name);
        } else {
            out.extend((variable.storage == Storage::Static).then_some("static "));
            out.extend((is_const || variable.points_to_const).then_some("const "));
            out.push_str(&self.declarator(&variable.ty, &variable.lengths, name));
        }
        if let Some(value) = value {
            out.extend([' ', '=', BREAK]);
            out.push_str(&value);
        }
    }

    fn signature(&mut self, out: &mut String, id: FunctionId) {
        let (function, name) = (&self.program[id], &self.names.functions[id.index()]);
        self.note_name(&function.name, name);
        let mut parameters = String::with_capacity(WIDTH);
        match &self.unit.parameters[id.index()][..] {
            [] => parameters.push_str("(void)"),
            all => self.list(&mut parameters, all, |this, out, &id| {
                this.declaration(out, id, None)
            }),
        }
        let result = self.declarator(&self.unit.results[id.index()].clone().into(), &[], name);
        out.push_str("static ");
        out.extend(self.unit.inline.contains(&id).then_some("inline "));
        out.extend([result, parameters]);
    }
}
