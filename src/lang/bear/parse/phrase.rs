//! Turns what the grammar matched in one phrase into syntax. Functions are named after its rules.

use super::{Pair, Parts, Reader, Rule, Stuck};
use crate::ir::BinaryOp;
use crate::lang::bear::syntax::{
    Declaration, DefinitionKind, Dimension, Expr, Function, InstructionKind, LoopHead, Parameter,
    Record, TypeName,
};
use crate::lang::bear::words::{ENTRY, PROCEDURES, TYPES, VALUE_FUNCTIONS};
use crate::lang::common::limits::{self, MAX_NESTING, MAX_PARAMETERS};
use crate::lang::common::parse::{optional, parts};
use crate::source::Span;
use crate::text;

/// An instruction, or its start when a body or a loop follows.
pub enum Phrase {
    Whole(InstructionKind),
    If(Expr),
    Loop(LoopHead),
    Label(Span),
}

impl Reader<'_> {
    pub(super) fn name(&self, parts: &mut Parts) -> Result<Span, Stuck> {
        self.word(&self.expect(parts, Rule::name)?, &[], Rule::missing_name)
    }

    pub(super) fn definition(&mut self, pair: Pair) -> Result<DefinitionKind, Stuck> {
        match pair.as_rule() {
            Rule::record_head => self.record_head(parts(pair)).map(DefinitionKind::Record),
            Rule::function_head => self
                .function_head(parts(pair))
                .map(DefinitionKind::Function),
            Rule::declaration => self.declaration(pair).map(DefinitionKind::Variables),
            _ => Err(self.stuck(&pair)),
        }
    }

    fn record_head(&mut self, mut parts: Parts) -> Result<Record, Stuck> {
        let is_union = parts
            .next()
            .is_some_and(|word| word.as_rule() == Rule::grizzli);
        let name = self.name(&mut parts)?;
        self.finish(parts)?;
        Ok(Record {
            name,
            is_union,
            fields: None,
        })
    }

    fn function_head(&mut self, mut parts: Parts) -> Result<Function, Stuck> {
        let name = self.word(
            &self.expect(&mut parts, Rule::name)?,
            &[ENTRY],
            Rule::missing_name,
        )?;
        let mut parameters = Vec::new();
        while let Some(pair) = optional(&mut parts, Rule::parameter) {
            let start = self.span(&pair).start;
            match self.parameter(self::parts(pair)) {
                Ok(parameter) => parameters.push(parameter),
                Err(stuck) => self.set_aside.push((start, stuck)),
            }
        }
        if parameters.len() > MAX_PARAMETERS {
            let what = text!("this list of parameters");
            return Err(limits::too_long(name, what, MAX_PARAMETERS, text!("parameters")).into());
        }
        let result = self.type_name(&mut parts)?;
        Ok(Function {
            name,
            parameters,
            result,
            body: None,
        })
    }

    fn parameter(&mut self, mut parts: Parts) -> Result<Parameter, Stuck> {
        let caret = optional(&mut parts, Rule::by_reference).map(|caret| self.span(&caret));
        let ty = self.type_name(&mut parts)?;
        let name = self.name(&mut parts)?;
        self.finish(parts)?;
        Ok(Parameter { caret, ty, name })
    }

    /// Reads a field too.
    pub(super) fn declaration(&mut self, pair: Pair) -> Result<Declaration, Stuck> {
        let span = self.span(&pair);
        let mut parts = parts(pair);
        let is_const = optional(&mut parts, Rule::constant).is_some();
        let ty = self.type_name(&mut parts)?;
        let mut names = vec![self.name(&mut parts)?];
        while parts
            .peek()
            .is_some_and(|part| part.as_rule() == Rule::name)
        {
            names.push(self.name(&mut parts)?);
        }
        let values = self.expressions(&mut parts)?;
        self.finish(parts)?;
        Ok(Declaration {
            is_const,
            ty,
            names,
            values,
            span,
        })
    }

    fn type_name(&mut self, parts: &mut Parts) -> Result<TypeName, Stuck> {
        let mut dimensions = Vec::new();
        while let Some(pair) = optional(parts, Rule::dimension) {
            let span = self.span(&pair);
            if dimensions.len() == MAX_NESTING as usize {
                return Err(limits::too_deep(span, text!("types")).into());
            }
            let mut parts = self::parts(pair);
            parts.next();
            let size = self.expressions(&mut parts)?.pop();
            self.expect(&mut parts, Rule::de)?;
            dimensions.push(Dimension { size, span });
        }
        let base = self.word(&self.expect(parts, Rule::name)?, TYPES, Rule::missing_type)?;
        Ok(TypeName { dimensions, base })
    }

    pub(super) fn instruction(&mut self, pair: Pair) -> Result<Phrase, Stuck> {
        let rule = pair.as_rule();
        if rule == Rule::declaration {
            let declaration = Box::new(self.declaration(pair)?);
            return Ok(Phrase::Whole(InstructionKind::Declare(declaration)));
        } else if rule == Rule::missing_instruction {
            return Err(self.stuck(&pair));
        }
        let mut parts = parts(pair);
        let first = parts.next().expect("an instruction starts with a word");
        let phrase = match rule {
            Rule::if_head => Phrase::If(self.next_expression(&mut parts)?),
            Rule::while_head => Phrase::Loop(LoopHead::While(self.next_expression(&mut parts)?)),
            Rule::for_head => Phrase::Loop(self.for_head(&mut parts)?),
            Rule::label => Phrase::Label(self.word(&first, &[], Rule::missing_name)?),
            Rule::return_value => {
                Phrase::Whole(InstructionKind::Return(self.expressions(&mut parts)?.pop()))
            }
            Rule::jump => Phrase::Whole(self.jump(&first, &mut parts)?),
            _ => Phrase::Whole(self.action(&first, &mut parts)?),
        };
        parts.next_if(|part| matches!(part.as_rule(), Rule::entonces | Rule::hacer));
        self.finish(parts)?;
        Ok(phrase)
    }

    fn for_head(&mut self, parts: &mut Parts) -> Result<LoopHead, Stuck> {
        let variable = self.name(parts)?;
        self.expect(parts, Rule::en)?;
        let Some(range) = optional(parts, Rule::range) else {
            let array = self.next_expression(parts)?;
            return Ok(LoopHead::Each { variable, array });
        };
        let mut range = self::parts(range);
        let first = self.next_expression(&mut range)?;
        let mut others = self.expressions(&mut range)?;
        self.finish(range)?;
        Ok(match (others.pop(), others.pop()) {
            (Some(last), step) => LoopHead::Count {
                variable,
                first,
                step,
                last,
            },
            (None, _) => LoopHead::Each {
                variable,
                array: first,
            },
        })
    }

    fn jump(&mut self, keyword: &Pair, parts: &mut Parts) -> Result<InstructionKind, Stuck> {
        let label = optional(parts, Rule::name);
        let label = label.map(|label| self.word(&label, &[], Rule::missing_semicolon));
        Ok(InstructionKind::Jump {
            keyword: self.span(keyword),
            leaves_loop: keyword.as_rule() == Rule::roloepea,
            label: label.transpose()?,
        })
    }

    fn action(&mut self, first: &Pair, parts: &mut Parts) -> Result<InstructionKind, Stuck> {
        if let Some(arguments) = optional(parts, Rule::arguments) {
            let name = self
                .word(first, PROCEDURES, Rule::missing_instruction)
                .or_else(|_| self.word(first, VALUE_FUNCTIONS, Rule::missing_instruction))?;
            return Ok(InstructionKind::Call(self.call(name, arguments)?));
        }
        let name = self.word(first, &[], Rule::missing_instruction)?;
        let place = self.place(name, parts)?;
        if optional(parts, Rule::increment).is_some() {
            return Ok(InstructionKind::Step(place, BinaryOp::Add));
        } else if optional(parts, Rule::decrement).is_some() {
            return Ok(InstructionKind::Step(place, BinaryOp::Subtract));
        }
        let mut places = vec![place];
        while let Some(pair) = optional(parts, Rule::place) {
            let mut parts = self::parts(pair);
            let name = self.name(&mut parts)?;
            places.push(self.place(name, &mut parts)?);
        }
        Ok(InstructionKind::Assign(places, self.expressions(parts)?))
    }
}
