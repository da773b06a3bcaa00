//! The text of statements and definitions. Each that has a body has a template.

use askama::Template;

use super::Printer;
use super::expression::list;
use super::mark::{BREAK, CLOSE, DEDENT, INDENT, OPEN};
use crate::emit::tree::{Block, Expr, Head, Jump, Op, Stmt, Storage};
use crate::ir::{FunctionId, LoopId, Type, VariableId};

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
    NoInline,
    #[template(path = "c/type.c")]
    Type { head: String, body: String },
}

impl<'p> Printer<'_, 'p> {
    pub fn statements(&mut self, mut statements: &[Stmt<'p>]) -> String {
        let mut text = String::new();
        while let [next, rest @ ..] = statements {
            if self.is_constant(next) {
                text += &self.constants(&mut statements);
            } else {
                text += &self.statement(next);
                statements = rest;
            }
        }
        text
    }

    fn is_constant(&self, statement: &Stmt) -> bool {
        matches!(statement, Stmt::Declare(id, _) if self.unit[*id].storage == Storage::Constant)
    }

    /// Takes a constant and its neighbours off the front, and writes them as one `enum`.
    fn constants(&mut self, statements: &mut &[Stmt<'p>]) -> String {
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
        let lines: String = members.iter().map(|one| self.statement(one)).collect();
        if last == 0 {
            return format!("enum {{ {} }};\n", lines.trim_end_matches([',', '\n']));
        }
        let (head, body) = ("enum".to_owned(), format!("{INDENT}{lines}{DEDENT}"));
        format!("{}\n", Construct::Type { head, body })
    }

    /// Its lines, each with its end.
    fn statement(&mut self, statement: &Stmt<'p>) -> String {
        let (program, names) = (self.program, self.names);
        match statement {
            Stmt::EndOfInstruction => String::new(),
            Stmt::NoInline => format!("{}\n", Construct::NoInline),
            Stmt::Blank => "\n".to_owned(),
            Stmt::Origin(span, is_quoted) => self.origin(*span, *is_quoted),
            Stmt::Note(note) => self.note(note),
            Stmt::Comment(comments, trails) => self.comment(comments, *trails),
            Stmt::Remark(remark, quoted) => self.remark(remark, *quoted),
            Stmt::Do(effect) | Stmt::Release(_, _, effect) => self.expression(effect) + ";\n",
            Stmt::Declare(id, value) if self.is_constant(statement) => {
                self.declaration(*id, value.as_ref()) + ",\n"
            }
            Stmt::Declare(id, value) => self.declaration(*id, value.as_ref()) + ";\n",
            Stmt::Return(None) => "return;\n".to_owned(),
            Stmt::Return(Some(value)) => format!("return {};\n", self.expression(value)),
            Stmt::Goto(jump) => format!("goto {};\n", names.labels[jump]),
            Stmt::Jump(Jump::Break(_)) => "break;\n".to_owned(),
            Stmt::Jump(Jump::Continue(_)) => "continue;\n".to_owned(),
            Stmt::Function(id, None) => self.signature(*id) + ";\n",
            Stmt::Loop(source, head, body) => self.repeat(source.map(|l| l.id), head, body),
            Stmt::Field(id, at, lengths) => {
                let ty = program[*id].fields[*at].ty.clone().into();
                self.declarator(&ty, lengths, &names.fields[id.index()][*at]) + ";\n"
            }
            Stmt::Member(id, at) => {
                let value = |at: usize| i64::from(program[*id].members[at].value);
                let name = &names.members[id.index()][*at];
                match value(*at) == at.checked_sub(1).map_or(0, |at| value(at) + 1) {
                    true => format!("{name},\n"),
                    false => format!("{name} = {},\n", self.expression(&Expr::int(value(*at)))),
                }
            }
            Stmt::If(arms, otherwise) => {
                let arms = Vec::from_iter(arms.iter().map(|arm| {
                    let (lead, test) = (self.statements(&arm.lead), self.clause(&arm.test));
                    [lead, test, self.body(&arm.body, "")]
                }));
                let otherwise = otherwise.as_ref().map(|block| self.body(block, ""));
                format!("{}\n", Construct::If(arms, otherwise))
            }
            Stmt::Block(block) => self.block(block),
            Stmt::Function(id, Some(block)) => self.signature(*id) + "\n" + &self.block(block),
            Stmt::Main(parameters, block) => {
                let name = |id: VariableId| &names.variables[id.index()];
                let parameters = match parameters[..] {
                    [count, words] => format!("int {}, char *{}[]", name(count), name(words)),
                    _ => "void".to_owned(),
                };
                format!("int main({parameters})\n{}", self.block(block))
            }
            Stmt::Record(id, block) => self.type_definition(Type::Record(*id), block),
            Stmt::Enumeration(id, block) => self.type_definition(Type::Enumeration(*id), block),
        }
    }

    /// Lines one level deeper than those around them, with `last` after them.
    fn body(&mut self, block: &Block<'p>, last: &str) -> String {
        let lines = self.statements(&block.statements);
        let end = block.end.map(|end| self.origin(Some(end), false));
        format!("{INDENT}{lines}{last}{DEDENT}{}", end.unwrap_or_default())
    }

    fn block(&mut self, block: &Block<'p>) -> String {
        let body = self.body(block, "");
        format!("{}\n", Construct::Block { body })
    }

    fn type_definition(&mut self, ty: Type, block: &Block<'p>) -> String {
        let (head, body) = (self.declarator(&ty.into(), &[], ""), self.body(block, ""));
        format!("{}\n", Construct::Type { head, body })
    }

    /// An expression in a statement's own parentheses, where a comma needs no more.
    fn clause(&mut self, expr: &Expr) -> String {
        let (text, brackets) = (self.expression(expr), usize::from(expr.op == Op::Comma));
        text[brackets..text.len() - brackets].to_owned()
    }

    fn repeat(&mut self, id: Option<LoopId>, clauses: &Head<'p>, body: &Block<'p>) -> String {
        let [next, after] = [id.map(Jump::Continue), id.map(Jump::Break)].map(|jump| {
            let label = jump.and_then(|jump| self.names.labels.get(&jump));
            label.map_or(String::new(), |label| format!("{label}:;\n"))
        });
        let head = match clauses {
            Head::While(test) | Head::DoWhile(test) => self.clause(test),
            Head::For(id, [first, test, step]) => {
                let first = self.declaration(*id, Some(first));
                let [test, step] = [test, step].map(|clause| self.clause(clause));
                format!("{OPEN}{first};{BREAK}{test};{BREAK}{step}{CLOSE}")
            }
        };
        let body = self.body(body, &next);
        let construct = match clauses {
            Head::While(_) => Construct::While { head, body },
            Head::DoWhile(_) => Construct::DoWhile { head, body },
            Head::For(..) => Construct::For { head, body },
        };
        format!("{construct}\n{after}")
    }

    fn declaration(&mut self, id: VariableId, value: Option<&Expr>) -> String {
        let (variable, name) = (&self.unit[id], &self.names.variables[id.index()]);
        if id.index() < self.program.variables.len() {
            self.note_name(&variable.name, name);
        }
        let value = value.map_or(String::new(), |v| {
            format!(" ={BREAK}{}", self.expression(v))
        });
        let (ty, is_pointer) = (&variable.ty.value, variable.ty.is_pointer);
        let is_const = variable.is_const
            && !is_pointer
            && !ty.is_aggregate()
            && !matches!(ty, Type::Text | Type::Owned(_));
        let qualifier = if is_const || variable.points_to_const {
            "const "
        } else {
            ""
        };
        let storage = match variable.storage {
            Storage::Constant => return format!("{name}{value}"),
            Storage::Static => "static ",
            _ => "",
        };
        let declarator = self.declarator(&variable.ty, &variable.lengths, name);
        [storage, qualifier, &declarator, &value].concat()
    }

    fn signature(&mut self, id: FunctionId) -> String {
        let (function, name) = (&self.program[id], &self.names.functions[id.index()]);
        self.note_name(&function.name, name);
        let parameters = match &self.unit.parameters[id.index()][..] {
            [] => "(void)".to_owned(),
            all => list(all.iter().map(|&id| self.declaration(id, None))),
        };
        let result = self.declarator(&self.unit.results[id.index()].clone().into(), &[], name);
        format!("static {result}{parameters}")
    }
}
