//! BB's operands and ranges, and the precedence of its operators.

use super::{Grammar, Pair, Parts, Reader, Rule, Stuck};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::bb::syntax::{Expr, ExprKind, Extent, Prefix, Range};
use crate::lang::bb::words::TYPES;
use crate::lang::common::parse::{Expressions, Grouping, Operator, optional, parts};
use crate::source::Span;

/// How tightly an operator binds, from the loosest. `as` comes between `Product` and `Prefix`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Lowest,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Prefix,
    Power,
}

/// An operator that is no comparison.
pub fn operation(symbol: &str) -> Option<(Operator, Level)> {
    let (op, level) = match symbol {
        "||" | "or" => return Some((Operator::Logic(LogicOp::Or), Level::Or)),
        "&&" | "and" => return Some((Operator::Logic(LogicOp::And), Level::And)),
        "**" => (BinaryOp::Power, Level::Power),
        "*" => (BinaryOp::Multiply, Level::Product),
        "/" => (BinaryOp::Divide, Level::Product),
        "%" => (BinaryOp::Remainder, Level::Product),
        "+" => (BinaryOp::Add, Level::Sum),
        "-" => (BinaryOp::Subtract, Level::Sum),
        "<<" => (BinaryOp::ShiftLeft, Level::Shift),
        ">>" => (BinaryOp::ShiftRight, Level::Shift),
        "&" => (BinaryOp::BitAnd, Level::BitAnd),
        "^" => (BinaryOp::BitXor, Level::BitXor),
        "|" => (BinaryOp::BitOr, Level::BitOr),
        _ => return None,
    };
    Some((Operator::Arithmetic(op), level))
}

impl Expressions for Grammar {
    type Kind = ExprKind;
    type Level = Level;

    const EXPRESSION: Rule = Rule::expression;
    const LOWEST: Level = Level::Lowest;

    fn infix(part: &Pair) -> Option<(Operator, Level, Grouping<Level>)> {
        let compare = |op| {
            (
                Operator::Compare(op),
                Level::Comparison,
                Grouping::Unchained,
            )
        };
        Some(match part.as_str() {
            "==" => compare(CompareOp::Equal),
            "!=" => compare(CompareOp::NotEqual),
            "<" => compare(CompareOp::Less),
            "<=" => compare(CompareOp::LessOrEqual),
            ">" => compare(CompareOp::Greater),
            ">=" => compare(CompareOp::GreaterOrEqual),
            symbol => match operation(symbol)? {
                (power, Level::Power) => (power, Level::Power, Grouping::Right(Level::Prefix)),
                (operator, level) => (operator, level, Grouping::Left),
            },
        })
    }

    fn operand(reader: &mut Reader, first: Pair, parts: &mut Parts) -> Result<Expr, Stuck> {
        let span = reader.span(&first);
        let kind = match first.as_rule() {
            Rule::term => {
                let mut parts = self::parts(first);
                let operand = reader.tighter_than(Level::Prefix, &mut parts)?;
                return reader.casts(operand, &mut parts);
            }
            Rule::prefix => {
                let prefix = match first.as_str() {
                    "-" => Prefix::Minus,
                    "+" => Prefix::Plus,
                    "@" => Prefix::At,
                    "~" => Prefix::Complement,
                    "#" => Prefix::Hash,
                    "%" => Prefix::Percent,
                    _ => Prefix::Not,
                };
                let kind = |operand| ExprKind::Prefixed(prefix, operand);
                return reader.prefixed(span, Level::Prefix, kind, parts);
            }
            Rule::name if matches!(first.as_str(), "true" | "false") => {
                ExprKind::Bool(first.as_str() == "true")
            }
            Rule::name => {
                return reader.named(reader.word(&first, &[], Rule::missing_value)?, parts);
            }
            Rule::number => ExprKind::Number,
            Rule::text => ExprKind::Text,
            Rule::character => ExprKind::Character,
            Rule::position => ExprKind::Position(reader.name(&mut self::parts(first))?),
            Rule::group => ExprKind::Group(reader.enclosed(first)?),
            _ => return Err(reader.stuck(&first)),
        };
        reader.selectors(reader.node(kind, span)?, parts)
    }

    fn binary(operator: Operator, symbol: Span, sides: [Box<Expr>; 2]) -> ExprKind {
        ExprKind::Binary(operator, symbol, sides)
    }

    fn height(kind: &ExprKind) -> u32 {
        let mut highest = None;
        kind.for_each_operand(|operand| highest = highest.max(Some(operand.height)));
        highest.map_or(0, |height| height + 1)
    }
}

impl Reader<'_> {
    pub(super) fn name(&self, parts: &mut Parts) -> Result<Span, Stuck> {
        self.word(&self.expect(parts, Rule::name)?, &[], Rule::missing_name)
    }

    /// The rest of a term. Each `as` is a level of nesting, as its cast is in the C.
    fn casts(&mut self, operand: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        let Some(cast) = optional(parts, Rule::cast) else {
            return match parts.next() {
                Some(part) => Err(Stuck::Missing(
                    Rule::missing_semicolon,
                    self.span(&part).start,
                )),
                None => Ok(operand),
            };
        };
        let mut words = self::parts(cast);
        words.next();
        let ty = self.word(
            &self.expect(&mut words, Rule::name)?,
            TYPES,
            Rule::missing_type,
        )?;
        let span = operand.span.to(ty);
        let mut whole = self.node(ExprKind::Cast(Box::new(operand), ty), span)?;
        // A type is no operand, so `x as double ** 2` can only raise the converted value.
        if let Some(power) = optional(parts, Rule::power) {
            let symbol = self.span(&power);
            let exponent =
                self.after_operator(symbol, |reader| reader.tighter_than(Level::Prefix, parts))?;
            let span = span.to(exponent.span);
            let (operator, sides) = (Operator::Arithmetic(BinaryOp::Power), [whole, exponent]);
            whole = self.node(
                ExprKind::Binary(operator, symbol, sides.map(Box::new)),
                span,
            )?;
        }
        match parts.peek() {
            Some(_) => self.nested(ty, |reader| reader.casts(whole, parts)),
            None => Ok(whole),
        }
    }

    /// A variable or a call, with the indexes and fields that follow it.
    pub(super) fn named(&mut self, name: Span, parts: &mut Parts) -> Result<Expr, Stuck> {
        let whole = match optional(parts, Rule::arguments) {
            Some(pair) => {
                let span = name.to(self.span(&pair));
                let arguments = self.arguments(pair)?;
                self.node(ExprKind::Call(name, arguments), span)?
            }
            None => self.node(ExprKind::Name, name)?,
        };
        self.selectors(whole, parts)
    }

    pub(super) fn arguments(&mut self, pair: Pair) -> Result<Box<[Expr]>, Stuck> {
        let (span, mut parts) = (self.span(&pair), parts(pair));
        let arguments = self.nested(span, |reader| reader.expressions(&mut parts))?;
        self.finish(parts)?;
        Ok(arguments.into())
    }

    fn selectors(&mut self, mut whole: Expr, parts: &mut Parts) -> Result<Expr, Stuck> {
        while let Some(pair) =
            parts.next_if(|part| matches!(part.as_rule(), Rule::index | Rule::member))
        {
            let selector = self.span(&pair);
            let span = whole.span.to(selector);
            let kind = match pair.as_rule() {
                Rule::member => {
                    ExprKind::Field(Box::new(whole), self.name(&mut self::parts(pair))?)
                }
                _ => match self.nested(selector, |reader| reader.extent(pair))? {
                    Extent::Value(index) => ExprKind::Index(Box::new(whole), Box::new(index)),
                    Extent::Range(range) => ExprKind::Slice(Box::new(whole), range),
                },
            };
            whole = self.node(kind, span)?;
        }
        Ok(whole)
    }

    /// Reads a rule that holds a `value_or_range`.
    pub(super) fn extent(&mut self, pair: Pair) -> Result<Extent, Stuck> {
        let mut parts = parts(pair);
        let first = self.next_expression(&mut parts)?;
        let mut later = |rule| {
            let pair = optional(&mut parts, rule);
            pair.map(|pair| self.next_expression(&mut self::parts(pair)))
                .transpose()
        };
        let (second, end) = (later(Rule::second)?, later(Rule::until)?);
        self.finish(parts)?;
        Ok(match end {
            Some(end) => Extent::Range(Box::new(Range { first, second, end })),
            None => Extent::Value(first),
        })
    }
}
