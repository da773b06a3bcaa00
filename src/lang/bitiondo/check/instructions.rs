//! Declarations, the instructions that are not loops, and the bodies that hold them.

use super::bits::{self, call, int, procedure, text};
use super::{Checker, MAX_SIZE, Role, Type, Value, helpers};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, BinaryOp, Block, Stmt, StmtKind};
use crate::lang::bitiondo::syntax::{Arm, Body, Declaration, Expr, ExprKind, InstructionKind};
use crate::lang::common::escapes::{TEXT_ESCAPES, unescape};
use crate::lang::common::mistakes::Change;
use crate::lang::common::parse::Operator;
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const SIZE: Text = text!("the size of a bits");

impl Checker<'_> {
    /// Checks a body in a scope of its own. The tree is freed as the IR grows.
    pub(super) fn scope(&mut self, body: Body) -> Block {
        self.variables.open();
        let mut statements = Vec::with_capacity(body.instructions.len());
        for instruction in body.instructions {
            if self.has_enough_errors() {
                break;
            }
            let span = instruction.span;
            let kind = match instruction.kind {
                InstructionKind::Declare(declaration) => self.declaration(&declaration),
                InstructionKind::Assign {
                    name,
                    position: None,
                    value,
                } => self.assignment(name, &value),
                InstructionKind::Assign {
                    name,
                    position: Some(position),
                    value,
                } => self.bit_assignment(name, &position, &value),
                InstructionKind::Input(name) => self.input(name, span),
                InstructionKind::Output { items, ends_line } => {
                    let writes = self.output(&items, ends_line).into_iter();
                    statements.extend(writes.map(|kind| Stmt::new(kind, span)));
                    continue;
                }
                InstructionKind::If(arms, otherwise) => Some(self.conditional(arms, otherwise)),
                InstructionKind::For(head, body) => self.for_loop(&head, body),
                InstructionKind::ForBits(head, body) => {
                    self.forbits(&head, body, span.start, &mut statements)
                }
                InstructionKind::Repeat(repeat) => self.repeat(*repeat),
                InstructionKind::Block(body) => Some(StmtKind::Block(self.scope(body))),
            };
            statements.extend(kind.map(|kind| Stmt::new(kind, span)));
        }
        self.variables.close();
        Block {
            statements,
            span: body.span,
        }
    }

    /// The size and the value are checked first, so they see any outer variable of the same name.
    fn declaration(&mut self, declaration: &Declaration) -> Option<StmtKind> {
        let size = self.size(declaration);
        let constant = size.as_ref().and_then(|size| self.constant_size(size));
        let ty = match self.text(declaration.ty) {
            "int" => Type::Int,
            "bool" => Type::Bool,
            _ => Type::Bits(constant),
        };
        let name = declaration.name;
        let value = declaration.value.as_ref();
        let value = value.and_then(|value| self.value_for(name, ty, value));
        let is_array = declaration.size.is_some() && !ty.is(Type::BITS);
        let id = self
            .declare(name, ty, if is_array { Role::Wrong } else { Role::Plain })
            .id;
        let initial = match (value, ty, ty.word_size()) {
            (value, Type::Int | Type::Bool, _) => value.map(|value| value.expr),
            (value, _, Some(size)) => value.map(|value| self.word_of_size(value, size, "=")),
            (None, ..) => {
                let span = size.as_ref()?.span;
                Some(call(&helpers::NEW, vec![size?], ty, span).expr)
            }
            (Some(value), ..) => {
                self.warn_of_size(&value, ty.size(), "=");
                let span = value.span;
                let arguments = vec![size?, bits::on_heap(value)];
                Some(call(&helpers::INITIAL, arguments, ty, span).expr)
            }
        };
        Some(StmtKind::Declare(id, initial))
    }

    /// Gives nothing for an int or a bool.
    fn size(&mut self, declaration: &Declaration) -> Option<ir::Expr> {
        let (ty, name) = (self.text(declaration.ty), declaration.name);
        match &declaration.size {
            Some(size) if ty == "bits" => Some(self.expect(size, Type::Int, || SIZE)?.expr),
            Some(size) => {
                let message = text!("only a bits has a size, and this is declared `{ty}`", ty);
                let report = Report::new(codes::ARRAY_SIZE, size.span, message);
                self.fail(report.help(text!("Bitiondo has no arrays but `bits`")))
            }
            None if ty == "bits" => {
                let report = Report::new(codes::ARRAY_SIZE, name, text!("a bits needs a size"));
                let literal = declaration.value.as_ref();
                let literal = literal.filter(|value| matches!(value.kind, ExprKind::Bits));
                self.fail(
                    match literal.map(|literal| self.text(literal.span).len() - 2) {
                        Some(size) => {
                            report.fix(text!("add it"), Span::at(name.end), format!("[{size}]"))
                        }
                        None => report.help(text!("write it after the name, as in `bits b[8];`")),
                    },
                )
            }
            None => None,
        }
    }

    /// A size that is not allowed is left to fail when the program runs.
    fn constant_size(&mut self, size: &ir::Expr) -> Option<u32> {
        let value = self.program.evaluate_integer(size)?;
        if !(1..=MAX_SIZE).contains(&value) {
            let message = bits::outside(SIZE, 1, MAX_SIZE, value);
            self.warn(size.span, message);
            return None;
        }
        Some(value as u32)
    }

    fn value_for(&mut self, name: Span, ty: Type, value: &Expr) -> Option<Value> {
        let name = self.text(name);
        self.expect(value, ty, || {
            text!("the value for {name}", name = quoted(name))
        })
    }

    fn assignment(&mut self, name: Span, value: &Expr) -> Option<StmtKind> {
        let Some(place) = self.find_changeable(name, Change::Assign) else {
            return self.whole(value).and(None);
        };
        let value = self.value_for(name, place.ty, value)?;
        let value = match (place.ty, place.ty.word_size()) {
            (Type::Int | Type::Bool, _) => value.expr,
            (_, Some(size)) => self.word_of_size(value, size, "="),
            (_, None) => {
                self.warn_of_size(&value, place.ty.size(), "=");
                let span = value.span;
                let arguments = vec![place.expr, bits::on_heap(value)];
                return Some(procedure(&helpers::ASSIGN, arguments, span));
            }
        };
        Some(StmtKind::assign(place.expr, value))
    }

    fn bit_assignment(&mut self, name: Span, position: &Expr, value: &Expr) -> Option<StmtKind> {
        let place = self.find_changeable(name, Change::Assign);
        let place = place.and_then(|place| self.with_bits(place, name));
        self.flush_mismatches();
        let position = self.expect(position, Type::Int, || bits::POSITION);
        let value = match place {
            Some(_) => self.expect(value, Type::Int, || text!("a bit")),
            None => self.whole(value),
        };
        Some(self.set_bit(place?, position?.expr, value?.expr))
    }

    fn input(&mut self, name: Span, span: Span) -> Option<StmtKind> {
        let place = self.find_changeable(name, Change::Read)?;
        let name = text(self.text(name));
        let (helper, arguments) = match (place.ty, place.ty.word_size()) {
            (Type::Int, _) => (&helpers::INPUT_INT, vec![name]),
            (Type::Bool, _) => (&helpers::INPUT_BOOL, vec![name]),
            (_, Some(size)) => (&helpers::INPUT_WORD, vec![int(size), name]),
            (_, None) => {
                return Some(procedure(
                    &helpers::INPUT_BITS,
                    vec![place.expr, name],
                    span,
                ));
            }
        };
        let value = call(helper, arguments, place.ty, span).expr;
        Some(StmtKind::assign(place.expr, value))
    }

    /// Each item is written before the next is evaluated. Texts in a row are written as one.
    fn output(&mut self, items: &[Expr], ends_line: bool) -> Vec<StmtKind> {
        let mut writes = Vec::new();
        let mut pending = String::new();
        let write_text =
            |pending: &str| (!pending.is_empty()).then(|| StmtKind::Write(vec![text(pending)]));
        for item in items {
            if let ExprKind::Text = item.kind {
                // `scan` has reported an escape that is wrong.
                pending += &unescape(self.source, item.span, TEXT_ESCAPES).unwrap_or_default();
                continue;
            }
            writes.extend(write_text(&std::mem::take(&mut pending)));
            if let Some(report) = self.joined_text(item) {
                self.fail::<()>(report);
                continue;
            }
            let Some(value) = self.whole(item) else {
                continue;
            };
            writes.push(match (value.ty, value.ty.word_size()) {
                (Type::Int | Type::Bool, _) => StmtKind::Write(vec![value.expr]),
                (_, Some(size)) => procedure(
                    &helpers::OUTPUT_WORD,
                    vec![value.expr, int(size)],
                    item.span,
                ),
                (_, None) => procedure(&helpers::OUTPUT, vec![value.expr], item.span),
            });
        }
        pending.extend(ends_line.then_some('\n'));
        writes.extend(write_text(&pending));
        writes
    }

    /// The report for `"n = " + n` or `("n")`, where it is an item of `output`.
    fn joined_text(&self, item: &Expr) -> Option<Report> {
        let mut rest = match &item.kind {
            ExprKind::Group(inner) => inner,
            _ => item,
        };
        let mut parts = Vec::new();
        while let ExprKind::Binary {
            operator: Operator::Arithmetic(BinaryOp::Add),
            left,
            right,
            ..
        } = &rest.kind
        {
            parts.push(&**right);
            rest = left;
        }
        parts.push(rest);
        parts.reverse();
        let is_text = |part: &&Expr| matches!(part.kind, ExprKind::Text);
        let text = parts.iter().copied().find(is_text)?;
        let message = match parts.len() {
            1 => text!("a text takes no parentheses"),
            _ => text!(
                "texts cannot be joined with `+`: `output` takes items with commas between them"
            ),
        };
        let report = Report::new(codes::WRONG_TYPE, text.span, message);
        // Between two other values, a `+` may be meant to add.
        if !parts.windows(2).all(|pair| pair.iter().any(is_text)) {
            return Some(report.help(text!("write it as in `output \"sum: \", a + b;`")));
        }
        let items: Vec<_> = parts.iter().map(|part| self.text(part.span)).collect();
        let is_spaced =
            self.source.text()[..item.span.start as usize].ends_with(char::is_whitespace);
        let space = if is_spaced { "" } else { " " };
        Some(report.fix(
            text!("write"),
            item.span,
            format!("{space}{}", items.join(", ")),
        ))
    }

    fn conditional(&mut self, arms: Vec<Arm>, otherwise: Option<Body>) -> StmtKind {
        let mut checked = Vec::with_capacity(arms.len());
        for arm in arms {
            let (condition, body) = (
                arm.condition.and_then(|test| self.condition(&test)),
                self.scope(arm.body),
            );
            checked.extend(condition.map(|condition| ir::Arm {
                start: arm.start,
                condition,
                body,
            }));
        }
        StmtKind::If(checked, otherwise.map(|body| self.scope(body)))
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Option<ir::Expr> {
        Some(self.expect(expr, Type::Bool, || text!("a condition"))?.expr)
    }
}
