//! Gives a grammar's flat operands and operators their precedence, within the limits on nesting.

use super::{Grammar, Pair, Parts, Reader, Stuck, optional, parts};
use crate::diagnostic::{Report, codes};
use crate::ir::{BinaryOp, CompareOp, LogicOp};
use crate::lang::common::limits::{self, MAX_HEIGHT, MAX_NESTING};
use crate::lang::common::meanings;
use crate::source::Span;
use crate::text;

/// An expression of a syntax tree, whose kinds `K` are the language's own.
#[derive(Debug)]
pub struct Expr<K> {
    pub kind: K,
    pub span: Span,
    /// The most operations on a path from here to a leaf.
    pub height: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(BinaryOp),
    Compare(CompareOp),
    Logic(LogicOp),
}

/// How a row of operators of one level is read.
pub enum Grouping<L> {
    Left,
    /// The right operand takes every operation that binds tighter than this level.
    Right(L),
    /// A comparison, which no other of its level may follow.
    Unchained,
}

type Read<G> = Result<Expr<<G as Expressions>::Kind>, Stuck<G>>;

/// What a language says of its expressions. Its rule for one is `operand ~ (operator ~ operand)*`.
pub trait Expressions: Grammar {
    type Kind;
    /// How tightly an operator binds, from the loosest.
    type Level: Copy + Ord;

    const EXPRESSION: Self::Rule;
    /// Looser than every operator.
    const LOWEST: Self::Level;

    /// Nothing for a part that is no plain binary operator.
    fn infix(part: &Pair<Self>) -> Option<(Operator, Self::Level, Grouping<Self::Level>)>;

    /// Reads the operand that starts with `first`, with its prefix and postfix operators.
    fn operand(reader: &mut Reader<Self>, first: Pair<Self>, parts: &mut Parts<Self>)
    -> Read<Self>;

    fn binary(operator: Operator, symbol: Span, sides: [Box<Expr<Self::Kind>>; 2]) -> Self::Kind;

    /// The most operations on a path from an expression of this kind to a leaf.
    fn height(kind: &Self::Kind) -> u32;

    /// Reads a whole expression. A language with more than binary operators adds them here.
    fn whole(reader: &mut Reader<Self>, parts: &mut Parts<Self>) -> Read<Self> {
        reader.tighter_than(Self::LOWEST, parts)
    }
}

impl<G: Expressions> Reader<'_, G> {
    /// As many expressions as come next.
    pub fn expressions(&mut self, parts: &mut Parts<G>) -> Result<Vec<Expr<G::Kind>>, Stuck<G>> {
        let mut expressions = Vec::new();
        while let Some(pair) = optional(parts, G::EXPRESSION) {
            // Most lists hold one, and a vector's first push would make room for four.
            expressions.reserve_exact(usize::from(expressions.is_empty()));
            expressions.push(G::whole(self, &mut self::parts(pair))?);
        }
        Ok(expressions)
    }

    pub fn next_expression(&mut self, parts: &mut Parts<G>) -> Read<G> {
        let pair = self.expect(parts, G::EXPRESSION)?;
        G::whole(self, &mut self::parts(pair))
    }

    /// An operand, and every binary operation after it that binds tighter than `floor`.
    pub fn tighter_than(&mut self, floor: G::Level, parts: &mut Parts<G>) -> Read<G> {
        let first = parts
            .next()
            .expect("the grammar has an operand or a stand-in here");
        // Only a group can use the level that an operator has just opened.
        self.follows_operator &= first.as_str().starts_with('(');
        let mut left = G::operand(self, first, parts)?;
        let (mut last_level, mut last_operand) = (G::LOWEST, left.span);
        while let Some(pair) = parts.peek()
            && let Some((operator, level, grouping)) = G::infix(pair)
            && level > floor
        {
            let symbol = self.span(pair);
            parts.next();
            let right = match grouping {
                Grouping::Unchained if level == last_level => {
                    return Err(self
                        .chained_comparison(left.span, last_operand, symbol)
                        .into());
                }
                Grouping::Right(floor) => {
                    self.after_operator(symbol, |reader| reader.tighter_than(floor, parts))?
                }
                _ => self.tighter_than(level, parts)?,
            };
            (last_level, last_operand) = (level, right.span);
            let span = left.span.to(right.span);
            let sides = [Box::new(left), Box::new(right)];
            left = self.node(G::binary(operator, symbol, sides), span)?;
        }
        Ok(left)
    }

    fn chained_comparison(&self, left: Span, middle: Span, symbol: Span) -> Report {
        let and = G::DIALECT
            .operator(&meanings::AND)
            .unwrap_or_default()
            .trim();
        let advice = text!("compare twice, and join with `{and}`", and);
        let again = format!(" {and} {}", self.source.slice(middle));
        let message = text!("comparisons cannot be chained");
        let report = Report::new(codes::CHAINED_COMPARISON, symbol, message)
            .label(text!("its left side is already a comparison"));
        let not = G::DIALECT.operator(&meanings::NOT).unwrap_or("!").trim();
        let before = self.source.text()[..left.start as usize].trim_end();
        let is_negated = before
            .strip_suffix(not)
            .is_some_and(|rest| !rest.ends_with(char::is_alphanumeric));
        // A negation would keep to the first half, and a call would be made twice.
        match is_negated || self.source.slice(middle).contains('(') {
            true => report.help(advice),
            false => report.fix(advice, Span::at(middle.end), again),
        }
    }

    /// A prefix operator and its operand, which takes what binds tighter than `level`.
    pub fn prefixed(
        &mut self,
        symbol: Span,
        level: G::Level,
        kind: impl FnOnce(Box<Expr<G::Kind>>) -> G::Kind,
        parts: &mut Parts<G>,
    ) -> Read<G> {
        let operand = self.after_operator(symbol, |reader| reader.tighter_than(level, parts))?;
        let span = symbol.to(operand.span);
        self.node(kind(Box::new(operand)), span)
    }

    /// The expression between a pair of brackets, a level deeper. `-(…)` is one level, not two.
    pub fn enclosed(&mut self, pair: Pair<G>) -> Result<Box<Expr<G::Kind>>, Stuck<G>> {
        let opener = self.span(&pair);
        let read = |reader: &mut Self| {
            let mut parts = parts(pair);
            let inner = reader.next_expression(&mut parts)?;
            reader.finish(parts)?;
            Ok(Box::new(inner))
        };
        match std::mem::take(&mut self.follows_operator) {
            true => read(self),
            false => self.nested(opener, read),
        }
    }

    /// Reads the operand of an operator that nests to the right.
    pub fn after_operator(
        &mut self,
        symbol: Span,
        read: impl FnOnce(&mut Self) -> Read<G>,
    ) -> Read<G> {
        self.follows_operator = true;
        self.nested(symbol, read)
    }

    /// Reads something a level deeper.
    pub fn nested<T>(
        &mut self,
        opener: Span,
        read: impl FnOnce(&mut Self) -> Result<T, Stuck<G>>,
    ) -> Result<T, Stuck<G>> {
        if self.nesting == MAX_NESTING {
            return Err(Stuck::too_deep(Span::at(opener.start)));
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Makes an expression, unless it is too high.
    pub fn node(&self, kind: G::Kind, span: Span) -> Read<G> {
        let height = G::height(&kind);
        // The checker may put one more operation on top.
        if height >= MAX_HEIGHT {
            let (at, parts) = (Span::at(span.end), text!("operations in a row"));
            return Err(
                limits::too_long(at, text!("this expression"), MAX_HEIGHT - 1, parts).into(),
            );
        }
        Ok(Expr { kind, span, height })
    }
}
