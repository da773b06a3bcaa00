//! Turns what the grammar matched in one phrase into syntax. Functions are named after its rules.

use super::Rule;
use crate::diagnostic::Report;
use crate::ir::BinaryOp;
use crate::lang::bear::syntax::{
    Declaration, DefinitionKind, Dimension, Expr, Function, InstructionKind, LoopHead, Parameter,
    Record, TypeName,
};
use crate::lang::bear::words::{self, ENTRY, PROCEDURES, TYPES, VALUE_FUNCTIONS};
use crate::lang::common::limits::{self, MAX_NESTING, MAX_PARAMETERS};
use crate::source::{Source, Span};

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;
/// The parts of a match that are still to be read.
pub type Parts<'t> = std::iter::Peekable<pest::iterators::Pairs<'t, Rule>>;

/// Why a phrase cannot be read.
#[derive(Debug)]
pub enum Stuck {
    /// A `missing_…` rule, and the offset at which it stands.
    Missing(Rule, u32),
    Mistake(Box<Report>),
}

/// An instruction, or its start when a body or a loop follows.
pub enum Phrase {
    Whole(InstructionKind),
    If(Expr),
    Loop(LoopHead),
    Label(Span),
}

pub struct Reader<'s> {
    pub(super) source: &'s Source,
    /// Where the phrase starts in the file.
    offset: u32,
    /// How many levels of expression are open.
    pub(super) nesting: u32,
    /// The last level was opened by an operator, and nothing has been read since.
    pub(super) follows_operator: bool,
    /// Each with its start. The other parameters are still read.
    pub broken_parameters: Vec<(u32, Stuck)>,
}

impl Stuck {
    pub fn too_deep(span: Span) -> Self {
        limits::too_deep(span, "expressions").into()
    }
}

impl From<Report> for Stuck {
    fn from(report: Report) -> Self {
        Self::Mistake(Box::new(report))
    }
}

pub fn parts(pair: Pair) -> Parts {
    pair.into_inner().peekable()
}

/// The next part, if it matched `rule`.
pub fn optional<'t>(parts: &mut Parts<'t>, rule: Rule) -> Option<Pair<'t>> {
    parts.next_if(|part| part.as_rule() == rule)
}

impl<'s> Reader<'s> {
    pub fn new(source: &'s Source, offset: u32) -> Self {
        Self {
            source,
            offset,
            nesting: 0,
            follows_operator: false,
            broken_parameters: Vec::new(),
        }
    }

    pub fn span(&self, pair: &Pair) -> Span {
        let (span, offset) = (pair.as_span(), self.offset as usize);
        Span::new(offset + span.start(), offset + span.end())
    }

    /// For a part that is not what its place calls for, and so is a stand-in.
    pub(super) fn stuck(&self, pair: &Pair) -> Stuck {
        Stuck::Missing(pair.as_rule(), self.span(pair).start)
    }

    /// The next part, which is `rule` or else a stand-in for something.
    pub(super) fn expect<'t>(&self, parts: &mut Parts<'t>, rule: Rule) -> Result<Pair<'t>, Stuck> {
        let part = parts
            .next()
            .expect("the grammar has a part or a stand-in here");
        if part.as_rule() == rule {
            Ok(part)
        } else {
            Err(self.stuck(&part))
        }
    }

    /// Whatever is left stands in for a closing symbol.
    pub(super) fn finish(&self, mut parts: Parts) -> Result<(), Stuck> {
        parts.next().map_or(Ok(()), |part| Err(self.stuck(&part)))
    }

    /// A name, or one of the reserved words that are `allowed`. For any other, `lacking` is missing.
    pub(super) fn word(&self, name: &Pair, allowed: &[&str], lacking: Rule) -> Result<Span, Stuck> {
        let (word, span) = (name.as_str(), self.span(name));
        if words::is_reserved(word) && !allowed.contains(&word) {
            return Err(Stuck::Missing(lacking, span.start));
        }
        Ok(span)
    }

    pub(super) fn name(&self, parts: &mut Parts) -> Result<Span, Stuck> {
        self.word(&self.expect(parts, Rule::name)?, &[], Rule::missing_name)
    }

    pub fn definition(&mut self, pair: Pair) -> Result<DefinitionKind, Stuck> {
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
                Err(stuck) => self.broken_parameters.push((start, stuck)),
            }
        }
        if parameters.len() > MAX_PARAMETERS {
            let what = "this list of parameters";
            return Err(limits::too_long(name, what, MAX_PARAMETERS, "parameters").into());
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
    pub fn declaration(&mut self, pair: Pair) -> Result<Declaration, Stuck> {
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
                return Err(limits::too_deep(span, "types").into());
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

    pub fn instruction(&mut self, pair: Pair) -> Result<Phrase, Stuck> {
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
