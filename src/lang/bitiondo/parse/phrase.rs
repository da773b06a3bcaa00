//! Turns what the grammar matched in one phrase into syntax. Functions are named after its rules.

use super::{Pair, Parts, Reader, Rule, Stuck};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::syntax::{Declaration, Expr, For, ForBits, InstructionKind};
use crate::lang::common::parse::{optional, parts};
use crate::lang::common::tokens::Token;
use crate::source::Span;
use crate::text;

/// An instruction, or its start when a body follows.
pub enum Phrase {
    Whole(InstructionKind),
    /// Of an `if` or a `while`.
    Condition(Expr),
    For(Box<For>),
    ForBits(Box<ForBits>),
}

impl Phrase {
    pub fn into_condition(self) -> Option<Expr> {
        match self {
            Phrase::Condition(condition) => Some(condition),
            _ => None,
        }
    }
}

/// The rule for the phrase that starts with `first`. pest would be slow to try them in turn.
pub fn rule_for(first: Token) -> Rule {
    match first.text {
        "int" | "bool" | "bits" => Rule::declaration,
        "input" => Rule::input,
        "output" | "outputln" => Rule::output,
        "if" => Rule::if_head,
        "while" => Rule::while_head,
        "for" => Rule::for_head,
        "forbits" => Rule::forbits_head,
        word if word.starts_with(|c: char| c.is_ascii_alphabetic()) => Rule::assignment,
        _ => Rule::missing_instruction,
    }
}

impl Reader<'_> {
    pub(super) fn phrase(&mut self, pair: Pair) -> Result<Phrase, Stuck> {
        let rule = pair.as_rule();
        if rule == Rule::missing_instruction {
            return Err(self.stuck(&pair));
        }
        let mut parts = parts(pair);
        let first = parts.next().expect("a phrase starts with a word");
        let phrase = match rule {
            Rule::if_head | Rule::while_head => Phrase::Condition(self.condition(&mut parts)?),
            Rule::for_head => Phrase::For(self.for_head(&mut parts)?),
            Rule::forbits_head => Phrase::ForBits(self.forbits_head(&mut parts)?),
            Rule::declaration => Phrase::Whole(self.declaration(&first, &mut parts)?),
            Rule::input => Phrase::Whole(InstructionKind::Input(self.variable(&mut parts)?)),
            Rule::output => Phrase::Whole(InstructionKind::Output {
                items: self.expressions(&mut parts)?,
                ends_line: first.as_str() == "outputln",
            }),
            _ => Phrase::Whole(InstructionKind::Assign {
                name: self.word(&first, &[], Rule::missing_instruction)?,
                position: self.index(&mut parts)?,
                value: self.next_expression(&mut parts)?,
            }),
        };
        self.finish(parts)?;
        Ok(phrase)
    }

    fn variable(&self, parts: &mut Parts) -> Result<Span, Stuck> {
        self.word(&self.expect(parts, Rule::name)?, &[], Rule::missing_name)
    }

    fn index(&mut self, parts: &mut Parts) -> Result<Option<Box<Expr>>, Stuck> {
        let index = optional(parts, Rule::index);
        index.map(|index| self.enclosed(index)).transpose()
    }

    fn declaration(&mut self, ty: &Pair, parts: &mut Parts) -> Result<InstructionKind, Stuck> {
        Ok(InstructionKind::Declare(Box::new(Declaration {
            ty: self.span(ty),
            name: self.variable(parts)?,
            size: self.index(parts)?,
            value: self.expressions(parts)?.pop(),
        })))
    }

    fn condition(&mut self, parts: &mut Parts) -> Result<Expr, Stuck> {
        let Some(bare) = optional(parts, Rule::bare_condition) else {
            return self.next_expression(parts);
        };
        let condition = self.next_expression(&mut self::parts(bare))?;
        let (span, message) = (
            condition.span,
            text!("a whole condition goes in parentheses"),
        );
        let mistake = Report::new(codes::MISSING_SYMBOL, span, message).into();
        self.set_aside.push((span.start, mistake));
        Ok(condition)
    }

    fn for_head(&mut self, parts: &mut Parts) -> Result<Box<For>, Stuck> {
        Ok(Box::new(For {
            variable: self.variable(parts)?,
            first: self.next_expression(parts)?,
            condition: self.next_expression(parts)?,
            step: self.next_expression(parts)?,
        }))
    }

    fn forbits_head(&mut self, parts: &mut Parts) -> Result<Box<ForBits>, Stuck> {
        let bits = self.next_expression(parts)?;
        self.expect(parts, Rule::as_word)?;
        let variable = self.variable(parts)?;
        self.expect(parts, Rule::from_word)?;
        let first = self.next_expression(parts)?;
        self.expect(parts, Rule::going_word)?;
        let goes_higher = self.expect(parts, Rule::direction)?.as_str() == "higher";
        Ok(Box::new(ForBits {
            bits,
            variable,
            first,
            goes_higher,
        }))
    }
}
