//! Checks instructions, and turns them into statements.

use super::functions::Signature;
use super::types::{Type, is_empty_list};
use super::{Checker, Value, lists};
use crate::diagnostic::{Report, codes};
use crate::ir::{
    self, Arm, BinaryOp, Block, Constant, ExprKind, Loop, LoopId, LoopKind, Stmt, StmtKind, Storage,
};
use crate::lang::common::names::name_at;
use crate::lang::common::parse::Operator;
use crate::lang::common::wording::quoted;
use crate::lang::educativo::explain::as_mostrar;
use crate::lang::educativo::syntax::{
    Body, Conditional, Expr, ExprKind as Written, Instruction, InstructionKind,
};
use crate::lang::educativo::{EMPTY_BLOCK, JOINED_NUMBERS};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// Stores what [`Checker::stored`] gave in a variable.
pub fn store(variable: Value, value: Option<ir::Expr>) -> StmtKind {
    match value {
        Some(value) if variable.ty.element().is_none() => StmtKind::assign(variable.expr, value),
        list => lists::replace(variable, list),
    }
}

impl Checker<'_> {
    pub(super) fn open_scope(&mut self) {
        self.variables.open();
        self.depth += 1;
    }

    pub(super) fn close_scope(&mut self) {
        self.variables.close();
        self.depth -= 1;
    }

    fn block(&mut self, body: Body) -> Block {
        self.open_scope();
        let block = self.statements(body);
        self.close_scope();
        block
    }

    /// Checks a body in the scope that is open.
    pub(super) fn statements(&mut self, Body { instructions, span }: Body) -> Block {
        let mut statements = Vec::with_capacity(instructions.len());
        for Instruction { kind, span } in instructions {
            if self.has_enough_errors() {
                break;
            }
            let own = self.instruction(kind, span);
            statements.extend(
                self.ahead
                    .drain(..)
                    .chain(own)
                    .map(|kind| Stmt::new(kind, span)),
            );
        }
        Block { statements, span }
    }

    fn instruction(&mut self, kind: InstructionKind, span: Span) -> Option<StmtKind> {
        match kind {
            InstructionKind::Declare(variable, value) => {
                let variable = self.in_order(variable);
                let ty = self.written_type(variable.ty);
                // The value comes first, so it sees an outer variable of the same name.
                let value = self.stored(variable.name, ty, value);
                let id = self.declare(variable.name, ty, Storage::Local);
                Some(StmtKind::Declare(id, value?))
            }
            InstructionKind::Assign(name, value) => {
                if self.variables.find(&name_at(self.source, name)).is_none() {
                    self.assign_unknown(name, value);
                    return None;
                }
                let variable = self.variable(name);
                let ty = variable.as_ref().map_or(Type::Unknown, |value| value.ty);
                let value = self.stored(name, ty, value);
                Some(store(variable?, value?))
            }
            InstructionKind::AssignElement(place, value) => self.assign_element(place, value),
            InstructionKind::Show(parts) => self.show(parts, span),
            InstructionKind::Add(value, list) => self.add(value, list, span),
            InstructionKind::Remove(place) => self.remove(place),
            InstructionKind::Clear(list) => self.clear(list),
            InstructionKind::Call(name, arguments) => {
                if let Some(report) = self.foreign_output(name, span) {
                    return self.fail(report);
                }
                Some(StmtKind::Evaluate(self.call(name, arguments, span)?.0))
            }
            InstructionKind::Return(value) => self.leave(value, span),
            InstructionKind::If(conditional) => self.conditional(*conditional, span),
            InstructionKind::While(condition, body) => self.repeat(condition, body, span),
            InstructionKind::Define(definition) => {
                self.define(*definition, span);
                None
            }
            InstructionKind::Unread(blocks) => {
                blocks.into_iter().for_each(|body| drop(self.block(body)));
                None
            }
            InstructionKind::UnreadDefinition(body) => {
                self.definition_body(Signature::unread(), body);
                None
            }
        }
    }

    /// The value for the variable `name`. Inside, `None` stands for `vacia`.
    fn stored(&mut self, name: Span, ty: Type, value: Expr) -> Option<Option<ir::Expr>> {
        let is_empty = is_empty_list(&value);
        let name = self.text(name);
        let role = || text!("the value for {name}", name = quoted(name));
        let value = self.fitted(value, ty, &role)?;
        Some((!is_empty).then(|| lists::unshared(value)))
    }

    fn conditional(&mut self, conditional: Conditional, span: Span) -> Option<StmtKind> {
        let condition = self.fitted(conditional.condition, Type::Bool, &|| text!("a condition"));
        if conditional.then.instructions.is_empty() && conditional.otherwise.is_none() {
            self.warn_of_empty_block(
                span,
                text!("the `si pasa:` of this `evaluar` has an empty block"),
            );
        }
        let body = self.block(conditional.then);
        let mut otherwise = conditional.otherwise.map(|body| self.block(body));
        let mut arms = vec![Arm {
            start: span.start,
            condition: condition?.expr,
            body,
        }];
        // An `evaluar` that is all of a `si no pasa:` reads better as an `else if`.
        if let Some(block) = &mut otherwise
            && let [only] = &mut block.statements[..]
            && let StmtKind::If(more, last) = &mut only.kind
        {
            arms.append(more);
            otherwise = last.take();
        }
        Some(StmtKind::If(arms, otherwise))
    }

    fn repeat(&mut self, condition: Expr, body: Body, span: Span) -> Option<StmtKind> {
        let (id, calls) = (LoopId(self.loops), self.calls);
        self.loops += 1;
        let condition = self.fitted(condition, Type::Bool, &|| text!("a condition"));
        if body.instructions.is_empty() && self.calls == calls {
            self.warn_of_empty_block(span, text!("this `mientras` has an empty block"));
        }
        let body = self.block(body);
        Some(StmtKind::Loop(Box::new(Loop {
            id,
            label: None,
            kind: LoopKind::While(condition?.expr),
            body,
        })))
    }

    fn warn_of_empty_block(&mut self, span: Span, message: Text) {
        let report = Report::new(EMPTY_BLOCK, span, message);
        let help = text!("indent the lines that belong to it deeper than it is");
        self.warnings.push(report.help(help));
    }

    fn show(&mut self, parts: Vec<Expr>, span: Span) -> Option<StmtKind> {
        let whole = parts.first()?.span.to(parts.last()?.span);
        if let [only] = &parts[..]
            && let Written::Group(inner) = &only.kind
            && joins_text(inner)
        {
            let message =
                text!("`+` joins text only outside parentheses, and `mostrar` needs none");
            let report = Report::new(codes::WRONG_OPERAND, whole, message);
            let keyword = Span::at(span.start).to(Span::at(span.start + "mostrar".len() as u32));
            return self.fail(as_mostrar(report, self.source, keyword, span.end));
        }
        let checked = parts
            .into_iter()
            .map(|part| Some((self.value(part)?, self.calls)));
        let checked: Vec<_> = checked.collect();
        let parts: Vec<_> = checked.into_iter().collect::<Option<_>>()?;
        if parts.len() > 1 && parts.iter().all(|(part, _)| part.ty != Type::Text) {
            let message = text!("in `mostrar`, `+` joins these as text and does not add them");
            let report = Report::new(JOINED_NUMBERS, whole, message);
            self.warnings
                .push(match parts.iter().all(|(part, _)| part.ty.is_numeric()) {
                    true => report.fix(
                        text!("to add them, write"),
                        whole,
                        format!("({})", self.text(whole)),
                    ),
                    false => report.help(text!("put some text between them, such as `\" \"`")),
                });
        }
        // A later call may change a lista, which must be shown as it was.
        let values = parts
            .into_iter()
            .map(|(part, calls)| match calls < self.calls {
                true => lists::unshared(part),
                false => part.expr,
            });
        Some(StmtKind::Write(as_one_line(values, Span::at(span.end))))
    }
}

/// Whether it is a row of `+` with a text among its operands.
fn joins_text(mut expr: &Expr) -> bool {
    let is_text = |expr: &Expr| matches!(expr.kind, Written::Text);
    while let Written::Binary(Operator::Arithmetic(BinaryOp::Add), _, [left, right]) = &expr.kind {
        if is_text(left) || is_text(right) {
            return true;
        }
        expr = left;
    }
    false
}

/// Ends the line, and makes one constant of texts that stand side by side.
fn as_one_line(values: impl Iterator<Item = ir::Expr>, end: Span) -> Vec<ir::Expr> {
    let constant = |(text, span): (String, Span)| {
        Value::new(ExprKind::Constant(Constant::text(text)), Type::Text, span).expr
    };
    let (mut line, mut pending) = (Vec::new(), None);
    for value in values.chain([constant(("\n".to_owned(), end))]) {
        if let ExprKind::Constant(Constant::Text(more)) = &value.kind {
            let (text, span) = pending.get_or_insert((String::new(), value.span));
            text.push_str(more);
            *span = span.to(value.span);
        } else {
            line.extend(
                pending
                    .take()
                    .filter(|(text, _)| !text.is_empty())
                    .map(constant),
            );
            line.push(value);
        }
    }
    line.extend(pending.map(constant));
    line
}
