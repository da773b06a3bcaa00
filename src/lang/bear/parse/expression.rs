//! Gives the grammar's flat operands and operators their precedence, within the limits on nesting.

use super::Rule;
use super::phrase::{Pair, Parts, Reader, Stuck, optional, parts};
use crate::diagnostic::{Report, codes};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::bear::syntax::{Call, Expr, ExprKind, Operator};
use crate::lang::bear::words::VALUE_FUNCTIONS;
use crate::lang::common::limits::{self, MAX_HEIGHT, MAX_NESTING};
use crate::source::Span;

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Lowest,
    Choice,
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

fn infix(symbol: &str) -> (Operator, Level) {
    use Operator::{Arithmetic, Compare, Logic};
    match symbol {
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
        _ => unreachable!("the grammar has no operator `{symbol}`"),
    }
}

impl Reader<'_> {
    /// As many expressions as come next.
    pub(super) fn expressions(&mut self, parts: &mut Parts) -> Result<Vec<Expr>, Stuck> {
        let mut expressions = Vec::new();
        while let Some(pair) = optional(parts, Rule::expression) {
            // Most lists hold one, and a vector's first push would make room for four.
            expressions.reserve_exact(usize::from(expressions.is_empty()));
            expressions.push(self.tighter_than(Level::Lowest, &mut self::parts(pair))?);
        }
        Ok(expressions)
    }

    pub(super) fn next_expression(&mut self, parts: &mut Parts) -> Result<Expr, Stuck> {
        let pair = self.expect(parts, Rule::expression)?;
        self.tighter_than(Level::Lowest, &mut self::parts(pair))
    }

    /// An operand, and every operation after it that binds tighter than `floor`.
    fn tighter_than(&mut self, floor: Level, parts: &mut Parts) -> Result<Expr, Stuck> {
        let mut left = self.operand(parts)?;
        let mut last_level = Level::Lowest;
        while let Some(pair) = parts.peek() {
            if pair.as_rule() == Rule::choice {
                return if floor < Level::Choice {
                    self.choice(left, parts)
                } else {
                    Ok(left)
                };
            }
            let ((operator, level), symbol) = (infix(pair.as_str()), self.span(pair));
            if level <= floor {
                break;
            } else if level == Level::Order && last_level == Level::Order {
                return Err(self.chained_comparison(&left, symbol).into());
            }
            parts.next();
            let right = match level {
                Level::Power => self.after_operator(symbol, Level::Minus, parts)?,
                _ => self.tighter_than(level, parts)?,
            };
            let span = left.span.to(right.span);
            let (first, right) = (Box::new(left), Box::new(right));
            left = node(
                ExprKind::Binary {
                    operator,
                    symbol,
                    left: first,
                    right,
                },
                span,
            )?;
            last_level = level;
        }
        Ok(left)
    }

    fn chained_comparison(&self, left: &Expr, symbol: Span) -> Report {
        let report = Report::new(
            codes::CHAINED_COMPARISON,
            symbol,
            "comparisons cannot be chained",
        )
        .label("its left side is already a comparison");
        let ExprKind::Binary { right: middle, .. } = &left.kind else {
            return report;
        };
        let again = format!(" & {}", self.source.slice(middle.span));
        report.fix(
            "compare twice, and join with `&`",
            Span::at(middle.span.end),
            again,
        )
    }

    fn choice(&mut self, condition: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        let pair = self.expect(parts, Rule::choice)?;
        let (mark, mut middle) = (Span::at(self.span(&pair).start), self::parts(pair));
        let arm = self.expect(&mut middle, Rule::expression)?;
        let then = self.after_operator(mark, Level::Lowest, &mut self::parts(arm))?;
        self.finish(middle)?;
        let otherwise = self.after_operator(mark, Level::Lowest, parts)?;
        let span = condition.span.to(otherwise.span);
        node(
            ExprKind::Select(Box::new([condition, then, otherwise])),
            span,
        )
    }

    fn operand(&mut self, parts: &mut Parts) -> Result<Expr, Stuck> {
        let follows_operator = std::mem::take(&mut self.follows_operator);
        let pair = parts
            .next()
            .expect("the grammar has an operand or a stand-in here");
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::name => return self.named(&pair, parts),
            Rule::number => ExprKind::Number,
            Rule::text => ExprKind::Text,
            Rule::character => ExprKind::Character,
            Rule::minus => return self.prefixed(span, Level::Minus, ExprKind::Negate, parts),
            Rule::no => return self.prefixed(span, Level::Not, ExprKind::Not, parts),
            // `-(…)` is one level, not two.
            Rule::group if follows_operator => ExprKind::Group(self.enclosed(pair)?),
            Rule::group => ExprKind::Group(self.nested(span, |reader| reader.enclosed(pair))?),
            _ => return Err(self.stuck(&pair)),
        };
        node(kind, span)
    }

    fn prefixed(
        &mut self,
        symbol: Span,
        level: Level,
        kind: fn(Box<Expr>) -> ExprKind,
        parts: &mut Parts,
    ) -> Result<Expr, Stuck> {
        let operand = self.after_operator(symbol, level, parts)?;
        let span = symbol.to(operand.span);
        node(kind(Box::new(operand)), span)
    }

    /// An operand that starts with a word: a truth value, a call or a place.
    fn named(&mut self, name: &Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        if let Some(arguments) = optional(parts, Rule::arguments) {
            let name = self.word(name, VALUE_FUNCTIONS, Rule::missing_value)?;
            let span = name.to(self.span(&arguments));
            return node(ExprKind::Call(self.call(name, arguments)?), span);
        }
        let operand = match name.as_str() {
            word @ ("negro" | "blanco") => {
                Expr::new(ExprKind::Bool(word == "negro"), self.span(name))
            }
            _ => Expr::new(
                ExprKind::Variable,
                self.word(name, &[], Rule::missing_value)?,
            ),
        };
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
        self.selectors(Expr::new(ExprKind::Variable, name), parts)
    }

    fn selectors(&mut self, mut whole: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        let is_selector = |part: &Pair| matches!(part.as_rule(), Rule::index | Rule::member);
        while let Some(pair) = parts.next_if(is_selector) {
            let selector = self.span(&pair);
            let span = whole.span.to(selector);
            let kind = if pair.as_rule() == Rule::index {
                let index = self.nested(selector, |reader| reader.enclosed(pair))?;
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
            whole = node(kind, span)?;
        }
        Ok(whole)
    }

    /// The expression between a pair of brackets.
    fn enclosed(&mut self, pair: Pair) -> Result<Box<Expr>, Stuck> {
        let mut parts = parts(pair);
        let inner = self.next_expression(&mut parts)?;
        self.finish(parts)?;
        Ok(Box::new(inner))
    }

    /// The operand of an operator that nests to the right.
    fn after_operator(
        &mut self,
        symbol: Span,
        floor: Level,
        parts: &mut Parts,
    ) -> Result<Expr, Stuck> {
        self.follows_operator = true;
        self.nested(symbol, |reader| reader.tighter_than(floor, parts))
    }

    fn nested<T>(
        &mut self,
        opener: Span,
        read: impl FnOnce(&mut Self) -> Result<T, Stuck>,
    ) -> Result<T, Stuck> {
        if self.nesting == MAX_NESTING {
            return Err(Stuck::too_deep(Span::at(opener.start)));
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }
}

fn node(kind: ExprKind, span: Span) -> Result<Expr, Stuck> {
    let expr = Expr::new(kind, span);
    // The checker may put one more operation on top.
    if expr.height >= MAX_HEIGHT {
        let (at, parts) = (Span::at(span.end), "operations in a row");
        return Err(limits::too_long(at, "this expression", MAX_HEIGHT - 1, parts).into());
    }
    Ok(expr)
}
