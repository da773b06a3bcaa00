//! Turns what the grammar matched in one phrase into syntax. Functions are named after its rules.

use super::{Grammar, Pair, Parts, Reader, Rule, Stuck};
use crate::lang::common::limits::{MAX_PARAMETERS, too_long};
use crate::lang::common::parse::{Expressions, optional, parts};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::educativo::syntax::{Element, Expr, Header, InstructionKind, TypeName, Typed};
use crate::lang::educativo::words::{OTHERWISE, THEN};
use crate::source::Span;
use crate::text;

/// An instruction, or its start when a block follows.
pub enum Phrase {
    Whole(InstructionKind),
    /// Of an `evaluar` or a `mientras`.
    Condition(Expr),
    /// `si pasa:` or `si no pasa:`
    Branch,
    Header(Header),
}

/// The rule for the phrase that starts with `first`. pest would be slow to try them in turn.
pub fn rule_for(first: Token, meant: &str) -> Rule {
    match first.text {
        "anotar" => Rule::anotar,
        "mostrar" => Rule::mostrar,
        "agregar" => Rule::agregar,
        "quitar" => Rule::quitar,
        "limpiar" => Rule::limpiar,
        "retornar" => Rule::retornar,
        "evaluar" => Rule::evaluar,
        "mientras" => Rule::mientras,
        "funcion" => Rule::funcion,
        "procedimiento" => Rule::procedimiento,
        "si" if matches!(meant, THEN | OTHERWISE) => Rule::branch,
        _ if first.kind == Kind::Word => Rule::call,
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
            Rule::evaluar => Phrase::Condition(self.next_expression(&mut parts)?),
            Rule::mientras => {
                let condition = self.next_expression(&mut parts)?;
                self.expect(&mut parts, Rule::hacer_word)?;
                Phrase::Condition(condition)
            }
            Rule::branch => {
                optional(&mut parts, Rule::no_word);
                self.expect(&mut parts, Rule::pasa_word)?;
                Phrase::Branch
            }
            Rule::funcion | Rule::procedimiento => Phrase::Header(self.header(rule, &mut parts)?),
            _ => Phrase::Whole(self.instruction(rule, &first, &mut parts)?),
        };
        self.finish(parts)?;
        Ok(phrase)
    }

    fn instruction(
        &mut self,
        rule: Rule,
        first: &Pair,
        parts: &mut Parts,
    ) -> Result<InstructionKind, Stuck> {
        Ok(match rule {
            Rule::anotar => self.anotar(parts)?,
            Rule::mostrar => {
                let mut shown = Vec::new();
                while let Some(part) = optional(parts, Rule::part) {
                    shown.push(Grammar::whole(self, &mut self::parts(part))?);
                }
                InstructionKind::Show(shown)
            }
            Rule::agregar => {
                let value = self.next_expression(parts)?;
                self.expect(parts, Rule::a_word)?;
                InstructionKind::Add(value, self.variable(parts)?)
            }
            Rule::quitar => {
                self.expect(parts, Rule::en_word)?;
                let list = self.variable(parts)?;
                let index = self.expect(parts, Rule::index)?;
                InstructionKind::Remove(self.element(list, index)?)
            }
            Rule::limpiar => InstructionKind::Clear(self.variable(parts)?),
            Rule::retornar => InstructionKind::Return(self.expressions(parts)?.pop()),
            _ => {
                let name = self.word(first, &[], Rule::missing_instruction)?;
                let arguments = self.expect(parts, Rule::arguments)?;
                InstructionKind::Call(name, self.arguments(arguments)?)
            }
        })
    }

    fn anotar(&mut self, parts: &mut Parts) -> Result<InstructionKind, Stuck> {
        if parts.peek().map(Pair::as_rule) == Some(Rule::type_name) {
            let variable = self.typed(parts)?;
            let value = self.next_expression(parts)?;
            return Ok(InstructionKind::Declare(variable, value));
        }
        let name = self.variable(parts)?;
        Ok(match optional(parts, Rule::index) {
            Some(index) => {
                let element = self.element(name, index)?;
                InstructionKind::AssignElement(element, self.next_expression(parts)?)
            }
            None => InstructionKind::Assign(name, self.next_expression(parts)?),
        })
    }

    fn element(&mut self, list: Span, index: Pair) -> Result<Element, Stuck> {
        let span = list.to(self.span(&index));
        let index = self.enclosed(index)?;
        Ok(Element { list, index, span })
    }

    fn header(&mut self, rule: Rule, parts: &mut Parts) -> Result<Header, Stuck> {
        let result = (rule == Rule::funcion).then(|| self.type_name(parts));
        let (result, name) = (result.transpose()?, self.variable(parts)?);
        let mut parameters = Vec::new();
        while let Some(parameter) = optional(parts, Rule::parameter) {
            parameters.push(self.typed(&mut self::parts(parameter))?);
        }
        if parameters.len() > MAX_PARAMETERS {
            let (what, parts) = (text!("this definition"), text!("parameters"));
            return Err(too_long(name, what, MAX_PARAMETERS, parts).into());
        }
        Ok(Header {
            result,
            name,
            parameters,
        })
    }

    fn typed(&mut self, parts: &mut Parts) -> Result<Typed, Stuck> {
        let (ty, name) = (self.type_name(parts)?, self.variable(parts)?);
        Ok(Typed { ty, name })
    }

    fn type_name(&mut self, parts: &mut Parts) -> Result<TypeName, Stuck> {
        let mut parts = self::parts(self.expect(parts, Rule::type_name)?);
        let word = self.span(&self.expect(&mut parts, Rule::name)?);
        let element = optional(&mut parts, Rule::name).map(|name| self.span(&name));
        self.finish(parts)?;
        Ok(TypeName { word, element })
    }

    fn variable(&mut self, parts: &mut Parts) -> Result<Span, Stuck> {
        self.word(&self.expect(parts, Rule::name)?, &[], Rule::missing_name)
    }
}
