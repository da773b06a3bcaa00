//! Blocks, and every instruction but declarations and `for`.

use super::Checker;
use super::char_arrays::{holds_text, write_text};
use super::conversions::converted;
use super::literals::{text, truth};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Block, Loop, LoopKind, Stmt, StmtKind, Type};
use crate::lang::bb::syntax::{Body, Expr, ExprKind, Instruction, InstructionKind};
use crate::lang::common::mistakes;
use crate::lang::common::mistakes::Change;
use crate::lang::common::parse::Operator;
use crate::lang::common::wording;
use crate::lang::common::wording::counted;
use crate::source::Span;
use crate::text;

fn write(piece: ir::Expr) -> StmtKind {
    match holds_text(&piece.ty) {
        true => write_text(piece),
        false => StmtKind::Write(vec![piece]),
    }
}

impl Checker<'_> {
    /// Checks a body in the scope that is open.
    pub(super) fn instructions(&mut self, body: &Body) -> Block {
        let mut statements = Vec::with_capacity(body.instructions.len());
        for instruction in &body.instructions {
            if self.has_enough_errors() {
                break;
            }
            let kind = self.instruction(instruction, &mut statements);
            statements.extend(kind.map(|kind| Stmt::new(kind, instruction.span)));
        }
        Block {
            statements,
            span: body.span,
        }
    }

    pub(super) fn block(&mut self, body: &Body) -> Block {
        self.locals.open();
        let block = self.instructions(body);
        self.locals.close();
        block
    }

    /// Gives its statement, or else adds all that it has to `out`.
    fn instruction(&mut self, instruction: &Instruction, out: &mut Vec<Stmt>) -> Option<StmtKind> {
        let span = instruction.span;
        match &instruction.kind {
            InstructionKind::Declare(declaration) => self.locals(declaration, out),
            InstructionKind::Assign(target, None, written) => {
                let (place, value) = (
                    self.assignable(target, Change::Assign),
                    self.expression(written),
                );
                let place = place?;
                let value = self.storable(target.span, &place.ty, written, value?)?;
                self.store(place, value, span, out);
            }
            InstructionKind::Assign(target, Some((operator, symbol)), value) => {
                return self.update(target, *operator, *symbol, value);
            }
            InstructionKind::Call(call) => {
                let ExprKind::Call(name, arguments) = &call.kind else {
                    unreachable!("the parser has seen that it is a call")
                };
                return self.call_instruction(*name, arguments, call.span);
            }
            InstructionKind::Print(items) => {
                let pieces = self.pieces(items).into_iter();
                out.extend(pieces.map(|piece| Stmt::new(write(piece), span)));
            }
            InstructionKind::Grab(places) => {
                let places = places.iter().filter_map(|place| self.readable(place));
                out.extend(places.map(|place| Stmt::new(StmtKind::Read(place), span)));
            }
            InstructionKind::If(written, otherwise) => {
                let mut arms = Vec::with_capacity(written.len());
                for arm in written {
                    let (condition, body) = (self.condition(&arm.condition), self.block(&arm.body));
                    arms.extend(condition.map(|condition| ir::Arm {
                        start: arm.start,
                        condition,
                        body,
                    }));
                }
                return Some(StmtKind::If(
                    arms,
                    otherwise.as_ref().map(|body| self.block(body)),
                ));
            }
            InstructionKind::While(condition, body) => {
                let condition = match condition {
                    Some(condition) => self.condition(condition),
                    None => Some(truth(true, Span::at(span.start))),
                };
                let id = self.loops.enter(self.source, None, self.reports);
                let body = self.block(body);
                self.loops.leave();
                let kind = LoopKind::While(condition?);
                return Some(StmtKind::Loop(Box::new(Loop {
                    id,
                    label: None,
                    kind,
                    body,
                })));
            }
            InstructionKind::For(written) => return self.for_loop(written, span, out),
            InstructionKind::Break => return self.jump("break", span).map(StmtKind::Break),
            InstructionKind::Continue => {
                return self.jump("continue", span).map(StmtKind::Continue);
            }
            InstructionKind::Return(value) => return self.return_value(value.as_ref(), span),
            InstructionKind::Block(body) => return Some(StmtKind::Block(self.block(body))),
        }
        None
    }

    fn condition(&mut self, written: &Expr) -> Option<ir::Expr> {
        let value = self.expression(written)?;
        self.coerce(value, written, &Type::Bool, |_| text!("a condition"))
    }

    fn jump(&mut self, keyword: &str, span: Span) -> Option<ir::LoopId> {
        let keyword = span.to(Span::at(span.start + keyword.len() as u32));
        self.loops.target(self.source, keyword, None, self.reports)
    }

    fn update(
        &mut self,
        target: &Expr,
        operator: Operator,
        symbol: Span,
        written: &Expr,
    ) -> Option<StmtKind> {
        let (place, operand) = (
            self.assignable(target, Change::Assign),
            self.expression(written),
        );
        let place = place?;
        let current = ir::Expr::new(ir::ExprKind::Current, place.ty.clone(), target.span);
        let value = self.binary(operator, symbol, [(target, current), (written, operand?)])?;
        let value = converted(value, &place.ty);
        Some(StmtKind::Update(place, value))
    }

    fn call_instruction(&mut self, name: Span, arguments: &[Expr], span: Span) -> Option<StmtKind> {
        let call = self.call(name, arguments, span)?;
        if !matches!(call.kind, ir::ExprKind::Call(..)) {
            let report = Report::new(
                codes::UNUSED_RESULT,
                span,
                text!("`sqrt` only gives a value, which must be used"),
            );
            return self.fail(report.help(text!("store it, as in `x = sqrt(x);`")));
        }
        Some(StmtKind::Evaluate(call))
    }

    /// What a `print!` writes, in order: its items, or its format with the others in their places.
    fn pieces(&mut self, items: &[Expr]) -> Vec<ir::Expr> {
        let (first, others) = (&items[0], &items[1..]);
        let format = matches!(first.kind, ExprKind::Text).then(|| self.unquoted(first.span));
        let Some(format) = format.filter(|format| format.contains("{}")) else {
            return items
                .iter()
                .filter_map(|item| self.printable(item))
                .collect();
        };
        let places = format.matches("{}").count();
        if places != others.len() {
            let (places, given) = (
                counted(
                    places,
                    [
                        text!("no places"),
                        text!("1 place"),
                        text!("{count} places"),
                    ],
                ),
                wording::values(others.len()),
            );
            let message = text!(
                "this text has {places} marked `{}`, but it is given {given}",
                places,
                given
            );
            let help = text!("give one value for each `{}`; only the first item can have them");
            self.report(Report::new(codes::VALUE_COUNT, first.span, message).help(help));
        }
        let mut pieces = Vec::new();
        let mut values = others.iter();
        for between in format.split("{}") {
            pieces.extend((!between.is_empty()).then(|| text(between, first.span)));
            pieces.extend(values.next().and_then(|value| self.printable(value)));
        }
        self.check_only(values);
        pieces
    }

    fn printable(&mut self, item: &Expr) -> Option<ir::Expr> {
        let value = self.expression(item)?;
        if !value.ty.is_aggregate() || holds_text(&value.ty) {
            return Some(value);
        }
        let taken = text!("numbers, chars, bools, enums, strings and arrays of chars");
        let report = mistakes::wrong_operand(item.span, "print!", taken, self.describe(&value.ty));
        self.fail(report.help(text!("write its parts one by one")))
    }

    fn readable(&mut self, item: &Expr) -> Option<ir::Expr> {
        if matches!(item.kind, ExprKind::Text) {
            let report = Report::new(
                codes::NOT_A_PLACE,
                item.span,
                text!("`grab!` takes only the variables to read into"),
            );
            return self.fail(report.help(text!(
                "write a question with `print!` first; there is no format"
            )));
        }
        let place = self.assignable(item, Change::Read)?;
        let help = match place.ty {
            Type::Enumeration(_) => text!("read an int, and convert it with `as`"),
            _ if holds_text(&place.ty) => text!("to read a word, declare it as a `string`"),
            Type::Array(_) | Type::Record(_) => text!("read its parts one by one"),
            _ => return Some(place),
        };
        let taken = text!("numbers, chars, bools and strings");
        self.fail(
            mistakes::wrong_operand(item.span, "grab!", taken, self.describe(&place.ty)).help(help),
        )
    }
}
