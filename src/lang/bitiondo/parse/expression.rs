//! Bitiondo's operands, and the precedence of its operators.

use super::{Grammar, Pair, Parts, Reader, Rule, Stuck};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::lang::common::parse::{Expressions, Grouping, Operator, optional};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Lowest,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
    Prefix,
}

/// What a binary operator does, and how tightly it binds.
pub fn binding(symbol: &str) -> Option<(Operator, Level)> {
    use Operator::{Arithmetic, Compare, Logic};
    Some(match symbol {
        "*" => (Arithmetic(BinaryOp::Multiply), Level::Product),
        "/" => (Arithmetic(BinaryOp::Divide), Level::Product),
        "%" => (Arithmetic(BinaryOp::Remainder), Level::Product),
        "+" => (Arithmetic(BinaryOp::Add), Level::Sum),
        "-" => (Arithmetic(BinaryOp::Subtract), Level::Sum),
        "<<" => (Arithmetic(BinaryOp::ShiftLeft), Level::Shift),
        ">>" => (Arithmetic(BinaryOp::ShiftRight), Level::Shift),
        "<" => (Compare(CompareOp::Less), Level::Order),
        "<=" => (Compare(CompareOp::LessOrEqual), Level::Order),
        ">" => (Compare(CompareOp::Greater), Level::Order),
        ">=" => (Compare(CompareOp::GreaterOrEqual), Level::Order),
        "==" => (Compare(CompareOp::Equal), Level::Equality),
        "!=" => (Compare(CompareOp::NotEqual), Level::Equality),
        "&" => (Arithmetic(BinaryOp::BitAnd), Level::BitAnd),
        "^" => (Arithmetic(BinaryOp::BitXor), Level::BitXor),
        "|" => (Arithmetic(BinaryOp::BitOr), Level::BitOr),
        "&&" => (Logic(LogicOp::And), Level::And),
        "||" => (Logic(LogicOp::Or), Level::Or),
        _ => return None,
    })
}

impl Expressions for Grammar {
    type Kind = ExprKind;
    type Level = Level;

    const EXPRESSION: Rule = Rule::expression;
    const LOWEST: Level = Level::Lowest;

    fn infix(part: &Pair) -> Option<(Operator, Level, Grouping<Level>)> {
        let (operator, level) = binding(part.as_str())?;
        let grouping = match level {
            Level::Order => Grouping::Unchained,
            _ => Grouping::Left,
        };
        Some((operator, level, grouping))
    }

    fn operand(reader: &mut Reader, first: Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        let span = reader.span(&first);
        let kind = match (first.as_rule(), first.as_str()) {
            (Rule::prefix, symbol) => {
                let symbol = char::from(symbol.as_bytes()[0]);
                let kind = |operand| ExprKind::Prefix(symbol, operand);
                return reader.prefixed(span, Level::Prefix, kind, parts);
            }
            (Rule::name, word @ ("true" | "false")) => ExprKind::Bool(word == "true"),
            (Rule::name, _) => {
                reader.word(&first, &[], Rule::missing_value)?;
                ExprKind::Variable
            }
            (Rule::number, _) => ExprKind::Number,
            (Rule::bits, _) => ExprKind::Bits,
            (Rule::text, _) => ExprKind::Text,
            (Rule::group, _) => ExprKind::Group(reader.enclosed(first)?),
            _ => return Err(reader.stuck(&first)),
        };
        let mut operand = reader.node(kind, span)?;
        while let Some(index) = optional(parts, Rule::index) {
            let span = span.to(reader.span(&index));
            let kind = ExprKind::Bit(Box::new(operand), reader.enclosed(index)?);
            operand = reader.node(kind, span)?;
        }
        Ok(operand)
    }

    fn binary(operator: Operator, symbol: Span, [left, right]: [Box<Expr>; 2]) -> ExprKind {
        ExprKind::Binary {
            operator,
            symbol,
            left,
            right,
        }
    }

    fn height(kind: &ExprKind) -> u32 {
        match kind {
            ExprKind::Group(only) | ExprKind::Prefix(_, only) => only.height + 1,
            // A shift, and the mask that drops the bits that left.
            ExprKind::Binary {
                operator: Operator::Arithmetic(BinaryOp::ShiftLeft),
                left,
                right,
                ..
            } => left.height.max(right.height) + 2,
            ExprKind::Bit(left, right) | ExprKind::Binary { left, right, .. } => {
                left.height.max(right.height) + 1
            }
            _ => 0,
        }
    }
}
