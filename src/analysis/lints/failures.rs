//! Finds operations that stop the program whenever they run, because of a constant operand.

use super::flow::DeadCode;
use super::{CERTAIN_FAILURE, Context, INDEX_OUT_OF_RANGE};
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Bound, Constant, Expr, ExprKind, IntType, Limits, Stmt, StmtKind, Type};
use crate::locale::Text;
use crate::text;

pub fn check(context: &Context, body: &[Stmt], dead_code: &DeadCode, found: &mut Vec<Report>) {
    let mut search = Search {
        context,
        dead_code,
        found,
    };
    search.statements(body);
}

struct Search<'a> {
    context: &'a Context<'a>,
    dead_code: &'a DeadCode,
    found: &'a mut Vec<Report>,
}

impl Search<'_> {
    fn statements(&mut self, statements: &[Stmt]) {
        for statement in self.dead_code.live_statements(statements) {
            if let StmtKind::If(arms, _) = &statement.kind {
                for arm in arms {
                    self.expression(&arm.condition);
                    if self.context.known.truth(&arm.condition) == Some(true) {
                        break;
                    }
                }
            } else {
                statement.for_each_expression(|expr| self.expression(expr));
            }
            statement.for_each_block(|block| self.statements(&block.statements));
        }
    }

    fn expression(&mut self, expr: &Expr) {
        let context = self.context;
        context
            .known
            .for_each_live_operand(expr, |operand, _| self.expression(operand));
        self.found.extend(match &expr.kind {
            ExprKind::Index(array, index) => bad_index(context, array, index),
            ExprKind::Binary(op, _, right) => bad_right_operand(context, *op, right, &expr.ty),
            ExprKind::Convert(operand) => bad_conversion(context, expr, operand),
            ExprKind::Within(value, limits) => out_of_limits(context, value, limits),
            _ => None,
        });
    }
}

fn bad_index(context: &Context, array: &Expr, index: &Expr) -> Option<Report> {
    let position = context.known.position(index)?;
    if !context.known.is_outside(position, array) {
        return None;
    }
    let name = context.array_name(array);
    let message = match position.as_fixed() {
        Some(value) => text!("the index {value} is outside {name}", value, name),
        None => text!("this index is past the end of {name}", name),
    };
    let report = Report::new(INDEX_OUT_OF_RANGE, index.span, message)
        .label(STOPS_THE_PROGRAM)
        .help(valid_indexes(context, array));
    Some(context.with_declaration(report, array))
}

const STOPS_THE_PROGRAM: Text = text!("this stops the program with a run-time error");

pub fn valid_indexes(context: &Context, array: &Expr) -> Text {
    let name = context.array_name(array);
    let bound = |bound| context.known.bound(bound, array)?.as_fixed();
    match (bound(Bound::First), bound(Bound::End)) {
        (Some(first), Some(end)) if end - first == 1 => {
            text!(
                "{name} has one element, whose index is {first}",
                name,
                first
            )
        }
        (Some(first), Some(end)) => {
            let (length, last) = (end - first, end - 1);
            text!(
                "{name} has {length} elements, so its indexes are {first} to {last}",
                name,
                length,
                first,
                last
            )
        }
        (Some(first), None) => text!(
            "the indexes of {name} are {first} to its length minus 1",
            name,
            first
        ),
        _ => text!("the last index of {name} is the one before its end", name),
    }
}

fn bad_right_operand(context: &Context, op: BinaryOp, right: &Expr, ty: &Type) -> Option<Report> {
    let int = match ty {
        Type::Int(int) => *int,
        Type::Word => IntType::I64,
        _ => return None,
    };
    let value = || context.known.integer(right);
    let (message, help) = match op {
        BinaryOp::Divide if value()? == 0 => (
            text!("this divides by zero"),
            text!("divide by something other than 0"),
        ),
        BinaryOp::Remainder if value()? == 0 => (
            text!("this takes the remainder of a division by zero"),
            text!("divide by something other than 0"),
        ),
        BinaryOp::Power if value()? < 0 => (
            text!(
                "a whole number cannot be raised to the negative power {power}",
                power = value()?
            ),
            text!(
                "for a result with a fraction, make both operands `{ty}`",
                ty = context.words.float_types[1]
            ),
        ),
        BinaryOp::ShiftLeft | BinaryOp::ShiftRight
            if !(0..int.bits().into()).contains(&value()?) =>
        {
            (
                text!(
                    "a value of {bits} bits cannot be shifted by {count}",
                    bits = int.bits(),
                    count = value()?
                ),
                text!("the count must be 0 to {high}", high = int.bits() - 1),
            )
        }
        _ => return None,
    };
    Some(failure(context, right, message).help(help))
}

fn bad_conversion(context: &Context, conversion: &Expr, operand: &Expr) -> Option<Report> {
    let (program, words) = (context.program, context.words);
    let name = match (&operand.ty, &conversion.ty) {
        (Type::Float(_), Type::Int(int)) => words.int_types[*int as usize],
        (Type::Int(_), Type::Char) => words.char_type,
        (Type::Int(_), Type::Enumeration(id)) => program[*id].name.as_str(),
        _ => return None,
    };
    let value = program.evaluate(operand)?;
    if program.evaluate(conversion).is_some() {
        return None;
    }
    let help = match conversion.ty {
        Type::Int(int) => text!(
            "`{name}` holds {low} to {high}",
            name,
            low = int.lowest(),
            high = int.highest()
        ),
        Type::Char => text!(
            "`{name}` holds an ASCII character, whose code is 0 to 127",
            name
        ),
        _ => text!(
            "only the value of a member of `{name}` converts to it",
            name
        ),
    };
    let message = match value {
        Constant::Int(value) => text!(
            "{value} cannot be converted to `{target}`",
            value,
            target = name
        ),
        _ => text!(
            "this value cannot be converted to `{target}`",
            target = name
        ),
    };
    Some(failure(context, operand, message).help(help))
}

fn out_of_limits(context: &Context, operand: &Expr, limits: &Limits) -> Option<Report> {
    let &Limits {
        low,
        high,
        ref what,
    } = limits;
    let value = context
        .known
        .integer(operand)
        .filter(|value| !(low..=high).contains(value))?;
    let message = text!(
        "{what} must be {low} to {high}, but this is {value}",
        what,
        low,
        high,
        value
    );
    Some(failure(context, operand, message))
}

fn failure(context: &Context, operand: &Expr, message: Text) -> Report {
    let report = Report::new(CERTAIN_FAILURE, operand.span, message).label(STOPS_THE_PROGRAM);
    context.with_declaration(report, operand)
}
