//! Educativo's operands, and the precedence of its operators. `y`, `o`, `no` and `entre` are read
//! here and not by the shared climb, because `entre` takes the first `y` for itself.

use super::{Grammar, Pair, Parts, Reader, Rule, Stuck};
use crate::diagnostic::{Report, codes};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::common::parse::{Expressions, Grouping, Operator, optional, parts};
use crate::lang::educativo::syntax::{Expr, ExprKind};
use crate::source::Span;
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Lowest,
    Comparison,
    Sum,
    Product,
}

impl Expressions for Grammar {
    type Kind = ExprKind;
    type Level = Level;

    const EXPRESSION: Rule = Rule::expression;
    const LOWEST: Level = Level::Lowest;

    fn infix(part: &Pair) -> Option<(Operator, Level, Grouping<Level>)> {
        let arithmetic = |op, level| (Operator::Arithmetic(op), level, Grouping::Left);
        let compare = |op| {
            (
                Operator::Compare(op),
                Level::Comparison,
                Grouping::Unchained,
            )
        };
        Some(match part.as_str() {
            "*" => arithmetic(BinaryOp::Multiply, Level::Product),
            "/" => arithmetic(BinaryOp::Divide, Level::Product),
            "+" => arithmetic(BinaryOp::Add, Level::Sum),
            "-" => arithmetic(BinaryOp::Subtract, Level::Sum),
            "<" => compare(CompareOp::Less),
            "<=" => compare(CompareOp::LessOrEqual),
            ">" => compare(CompareOp::Greater),
            ">=" => compare(CompareOp::GreaterOrEqual),
            "==" => compare(CompareOp::Equal),
            "!=" => compare(CompareOp::NotEqual),
            _ => return None,
        })
    }

    fn operand(reader: &mut Reader, first: Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        let mut span = reader.span(&first);
        let kind = match (first.as_rule(), first.as_str()) {
            (Rule::prefix, "-") => {
                return reader.prefixed(span, Level::Product, ExprKind::Negate, parts);
            }
            (Rule::prefix, _) => {
                let operand = reader.after_operator(span, |reader| reader.comparison(parts));
                let operand = operand.map_err(without_second_comparison)?;
                let span = span.to(operand.span);
                return reader.node(ExprKind::Not(Box::new(operand)), span);
            }
            (Rule::name, word) => match (word, optional(parts, Rule::arguments)) {
                ("aprobado", None) => ExprKind::Bool(true),
                ("desaprobado", None) => ExprKind::Bool(false),
                ("vacia", None) => ExprKind::Empty,
                (_, None) => {
                    reader.word(&first, &[], Rule::missing_value)?;
                    ExprKind::Variable
                }
                (_, Some(arguments)) => {
                    let name = reader.word(&first, &[], Rule::missing_value)?;
                    span = name.to(reader.span(&arguments));
                    ExprKind::Call(name, reader.arguments(arguments)?)
                }
            },
            (Rule::number, _) => ExprKind::Number,
            (Rule::text, _) => ExprKind::Text,
            (Rule::group, _) => ExprKind::Group(reader.enclosed(first)?),
            _ => return Err(reader.stuck(&first)),
        };
        let mut operand = reader.node(kind, span)?;
        while let Some(index) = optional(parts, Rule::index) {
            let span = span.to(reader.span(&index));
            let kind = ExprKind::Index(Box::new(operand), reader.enclosed(index)?);
            operand = reader.node(kind, span)?;
        }
        Ok(operand)
    }

    fn binary(operator: Operator, symbol: Span, sides: [Box<Expr>; 2]) -> ExprKind {
        ExprKind::Binary(operator, symbol, sides)
    }

    fn height(kind: &ExprKind) -> u32 {
        let highest = |parts: &[Expr]| parts.iter().map(|part| part.height).max().unwrap_or(0);
        match kind {
            ExprKind::Group(only) | ExprKind::Negate(only) | ExprKind::Not(only) => only.height + 1,
            ExprKind::Binary(_, _, [left, right]) | ExprKind::Index(left, right) => {
                left.height.max(right.height) + 1
            }
            // A name for the subject, a `y` and a comparison.
            ExprKind::Between(parts) => highest(&parts[..]) + 3,
            // An argument may be checked as a nota.
            ExprKind::Call(_, arguments) => highest(arguments) + 2,
            _ => 0,
        }
    }

    fn whole(reader: &mut Reader, parts: &mut Parts) -> Result<Expr, Stuck> {
        reader.joined(LogicOp::Or, parts)
    }
}

impl Reader<'_> {
    pub(super) fn arguments(&mut self, pair: Pair) -> Result<Vec<Expr>, Stuck> {
        self.nested(self.span(&pair), |reader| {
            let mut parts = parts(pair);
            let arguments = reader.expressions(&mut parts)?;
            reader.finish(parts)?;
            Ok(arguments)
        })
    }

    /// Passes the operator that comes next, if it is `word`.
    fn operator(&self, word: &str, parts: &mut Parts) -> Option<Span> {
        let pair = parts.next_if(|part| part.as_str() == word)?;
        Some(self.span(&pair))
    }

    /// Conditions with `o` between them, or with `y`, which binds tighter.
    fn joined(&mut self, op: LogicOp, parts: &mut Parts) -> Result<Expr, Stuck> {
        let side = |reader: &mut Self, parts: &mut Parts| match op {
            LogicOp::Or => reader.joined(LogicOp::And, parts),
            LogicOp::And => reader.comparison(parts),
        };
        let word = if op == LogicOp::Or { "o" } else { "y" };
        let mut left = side(self, parts)?;
        while let Some(symbol) = self.operator(word, parts) {
            let right = side(self, parts)?;
            let span = left.span.to(right.span);
            let sides = [Box::new(left), Box::new(right)];
            left = self.node(ExprKind::Binary(Operator::Logic(op), symbol, sides), span)?;
        }
        Ok(left)
    }

    fn comparison(&mut self, parts: &mut Parts) -> Result<Expr, Stuck> {
        let subject = self.tighter_than(Level::Lowest, parts)?;
        let Some(keyword) = self.operator("entre", parts) else {
            return Ok(subject);
        };
        if matches!(subject.kind, ExprKind::Binary(Operator::Compare(_), ..)) {
            return Err(chained(keyword));
        }
        let low = self.tighter_than(Level::Comparison, parts)?;
        if self.operator("y", parts).is_none() {
            return Err(Stuck::Missing(Rule::missing_y, low.span.end));
        }
        let high = self.tighter_than(Level::Comparison, parts)?;
        if let Some(next) = parts.next_if(|part| !matches!(part.as_str(), "y" | "o")) {
            return Err(chained(self.span(&next)));
        }
        let span = subject.span.to(high.span);
        self.node(ExprKind::Between(Box::new([subject, low, high])), span)
    }
}

/// Under a `no`, the fix that makes two comparisons of a chain would negate only the first.
fn without_second_comparison(mut stuck: Stuck) -> Stuck {
    if let Stuck::Mistake(report) = &mut stuck
        && report.fix.take().is_some()
    {
        report.help = Some(text!("compare twice, as in `no (1 < n y n < 9)`"));
    }
    stuck
}

fn chained(symbol: Span) -> Stuck {
    let message = text!("comparisons cannot be chained");
    Report::new(codes::CHAINED_COMPARISON, symbol, message)
        .label(text!("its left side is already a comparison"))
        .help(text!("compare twice, and join with `{and}`", and = "y"))
        .into()
}
