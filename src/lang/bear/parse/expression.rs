//! Bear's operands, and the precedence of its operators.

use super::{Grammar, Pair, Parts, Reader, Rule, Stuck};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::bear::syntax::{Call, Expr, ExprKind};
use crate::lang::bear::words::VALUE_FUNCTIONS;
use crate::lang::common::parse::{Expressions, Grouping, Operator, optional, parts};
use crate::source::Span;

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Lowest,
    Or,
    And,
    Not,
    Equality,
    Order,
    Sum,
    Product,
    Minus,
    Power,
}

impl Expressions for Grammar {
    type Kind = ExprKind;
    type Level = Level;

    const EXPRESSION: Rule = Rule::expression;
    const LOWEST: Level = Level::Lowest;

    fn infix(part: &Pair) -> Option<(Operator, Level, Grouping<Level>)> {
        use Operator::{Arithmetic, Compare, Logic};
        let (operator, level) = match part.as_str() {
            "**" => (Arithmetic(BinaryOp::Power), Level::Power),
            "*" => (Arithmetic(BinaryOp::Multiply), Level::Product),
            "/" => (Arithmetic(BinaryOp::Divide), Level::Product),
            "%" => (Arithmetic(BinaryOp::Remainder), Level::Product),
            "+" => (Arithmetic(BinaryOp::Add), Level::Sum),
            "-" => (Arithmetic(BinaryOp::Subtract), Level::Sum),
            "<" => (Compare(CompareOp::Less), Level::Order),
            "=<" => (Compare(CompareOp::LessOrEqual), Level::Order),
            ">" => (Compare(CompareOp::Greater), Level::Order),
            ">=" => (Compare(CompareOp::GreaterOrEqual), Level::Order),
            "==" => (Compare(CompareOp::Equal), Level::Equality),
            "=/=" => (Compare(CompareOp::NotEqual), Level::Equality),
            "&" => (Logic(LogicOp::And), Level::And),
            "|" => (Logic(LogicOp::Or), Level::Or),
            _ => return None,
        };
        let grouping = match level {
            Level::Power => Grouping::Right(Level::Minus),
            Level::Order => Grouping::Unchained,
            _ => Grouping::Left,
        };
        Some((operator, level, grouping))
    }

    fn operand(reader: &mut Reader, first: Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        let span = reader.span(&first);
        let kind = match first.as_rule() {
            Rule::name => return reader.named(&first, parts),
            Rule::number => ExprKind::Number,
            Rule::text => ExprKind::Text,
            Rule::character => ExprKind::Character,
            Rule::minus => return reader.prefixed(span, Level::Minus, ExprKind::Negate, parts),
            Rule::no => return reader.prefixed(span, Level::Not, ExprKind::Not, parts),
            Rule::group => ExprKind::Group(reader.enclosed(first)?),
            _ => return Err(reader.stuck(&first)),
        };
        reader.node(kind, span)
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
        let mut height = 0;
        kind.for_each_operand(|operand| height = height.max(operand.height + 1));
        height
    }

    /// `? :` is looser than every binary operator.
    fn whole(reader: &mut Reader, parts: &mut Parts) -> Result<Expr, Stuck> {
        let first = reader.tighter_than(Level::Lowest, parts)?;
        match parts.peek() {
            Some(_) => reader.choice(first, parts),
            None => Ok(first),
        }
    }
}

impl Reader<'_> {
    fn choice(&mut self, condition: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        let pair = self.expect(parts, Rule::choice)?;
        let (mark, mut middle) = (Span::at(self.span(&pair).start), self::parts(pair));
        let arm = self.expect(&mut middle, Rule::expression)?;
        let then =
            self.after_operator(mark, |reader| Grammar::whole(reader, &mut self::parts(arm)))?;
        self.finish(middle)?;
        let otherwise = self.after_operator(mark, |reader| Grammar::whole(reader, parts))?;
        let span = condition.span.to(otherwise.span);
        self.node(
            ExprKind::Select(Box::new([condition, then, otherwise])),
            span,
        )
    }

    /// An operand that starts with a word: a truth value, a call or a place.
    fn named(&mut self, name: &Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        if let Some(arguments) = optional(parts, Rule::arguments) {
            let name = self.word(name, VALUE_FUNCTIONS, Rule::missing_value)?;
            let span = name.to(self.span(&arguments));
            let call = self.call(name, arguments)?;
            return self.node(ExprKind::Call(call), span);
        }
        let operand = match name.as_str() {
            word @ ("negro" | "blanco") => {
                self.node(ExprKind::Bool(word == "negro"), self.span(name))
            }
            _ => self.node(
                ExprKind::Variable,
                self.word(name, &[], Rule::missing_value)?,
            ),
        }?;
        self.selectors(operand, parts)
    }

    pub(super) fn call(&mut self, name: Span, arguments: Pair) -> Result<Call, Stuck> {
        let mut parts = parts(arguments);
        let arguments = self
            .nested(name, |reader| reader.expressions(&mut parts))?
            .into();
        self.finish(parts)?;
        Ok(Call { name, arguments })
    }

    pub(super) fn place(&mut self, name: Span, parts: &mut Parts) -> Result<Expr, Stuck> {
        self.selectors(self.node(ExprKind::Variable, name)?, parts)
    }

    fn selectors(&mut self, mut whole: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        let is_selector = |part: &Pair| matches!(part.as_rule(), Rule::index | Rule::member);
        while let Some(pair) = parts.next_if(is_selector) {
            let selector = self.span(&pair);
            let span = whole.span.to(selector);
            let kind = if pair.as_rule() == Rule::index {
                let index = self.enclosed(pair)?;
                ExprKind::Index(Box::new(whole), index)
            } else {
                let width = if pair.as_str().starts_with('.') { 1 } else { 2 };
                let operator = Span {
                    end: selector.start + width,
                    ..selector
                };
                let field = self.name(&mut self::parts(pair))?;
                ExprKind::Member {
                    whole: Box::new(whole),
                    operator,
                    field,
                }
            };
            whole = self.node(kind, span)?;
        }
        Ok(whole)
    }
}
