//! Bodies, and the instructions in them.

use super::expression::operation;
use super::{Failure, Pair, Parser, Reader, Rule, Stuck};
use crate::lang::bb::explain::{self, Place};
use crate::lang::bb::syntax::{Arm, Body, Expr, ExprKind, For, Instruction, InstructionKind};
use crate::lang::bb::words::{TYPE_KEYWORDS, is_reserved};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{optional, parts};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::unread::Reach;
use crate::text;

impl Parser<'_> {
    pub(super) fn body(&mut self, outer: Depth) -> Result<Body, Failure> {
        let brace = self.peek().span;
        self.require("{", Rule::missing_body)?;
        let depth = self.within_limit(outer.inside(brace))?;
        let mut instructions = Vec::new();
        while !self.is_block_over() {
            let start = self.cursor.next as u32;
            let attempt = self.attempt(Place::Body, depth, |parser| parser.instruction(depth))?;
            let span = self.span_from(start);
            let spanned = |kind| Instruction { kind, span };
            match attempt {
                Ok(whole) => instructions.extend(whole.map(spanned)),
                Err(parts) => instructions.extend(parts.into_iter().map(spanned)),
            }
        }
        instructions.shrink_to_fit();
        let span = self.span_from(brace.start);
        Ok(Body { instructions, span })
    }

    /// Gives nothing for a definition, or for a mistake that it has reported.
    pub(super) fn instruction(&mut self, depth: Depth) -> Result<Option<InstructionKind>, Failure> {
        let first = self.peek();
        Ok(Some(match first.text {
            "{" => InstructionKind::Block(self.body(depth)?),
            "if" => self.choice(depth)?,
            "while" | "loop" => {
                self.advance();
                let condition = (first.text == "while")
                    .then(|| self.condition())
                    .transpose()?;
                InstructionKind::While(condition, self.body(depth)?)
            }
            "for" => self.for_loop(depth)?,
            "return" => self.phrase(Rule::return_value, Reader::return_value)?,
            "break" | "continue" => {
                self.advance();
                self.require(";", Rule::missing_semicolon)?;
                if first.text == "break" {
                    InstructionKind::Break
                } else {
                    InstructionKind::Continue
                }
            }
            "print" | "grab" if self.token_at(first.span.end).text == "!" => {
                self.phrase(Rule::transfer, Reader::transfer)?
            }
            "else" => {
                if !std::mem::replace(&mut self.memory.lost_an_if, true)
                    && self.scanned.blocks_balance
                {
                    self.report(explain::else_without_if(self.text, first.span))?;
                }
                self.advance();
                return Ok(None);
            }
            "fn" if self.token_at(first.span.end).kind == Kind::Word => {
                self.report(explain::inside_function(first.span, text!("a function")))?;
                self.function(depth)?;
                self.leave_unread(first.span.start, Reach::File);
                return Ok(None);
            }
            "type" if self.is_at_alias() => {
                self.report(explain::inside_function(first.span, text!("an alias")))?;
                return self.alias().map(|()| None);
            }
            word if TYPE_KEYWORDS.contains(&word) => return self.type_definition().map(|_| None),
            _ if self.is_at_declaration() => {
                InstructionKind::Declare(Box::new(self.declaration(Place::Body)?))
            }
            word if first.kind == Kind::Word && !is_reserved(word) => {
                self.phrase(Rule::action, Reader::action)?
            }
            _ => return Err(self.lacks(Rule::missing_instruction)),
        }))
    }

    /// Whether what comes next would do inside a function.
    pub(super) fn is_at_instruction(&mut self) -> bool {
        let (first, before) = (self.peek(), self.cursor);
        let is_action =
            first.kind == Kind::Word && self.phrase(Rule::action, Reader::action).is_ok();
        self.cursor = before;
        is_action
            || self.token_at(first.span.end).text == "!"
            || matches!(
                first.text,
                "{" | "if" | "else" | "while" | "loop" | "for" | "return" | "break" | "continue"
            )
    }

    fn condition(&mut self) -> Result<Expr, Failure> {
        Ok(self.phrase(Rule::condition, |reader, pair| {
            let mut parts = parts(pair);
            let condition = reader.next_expression(&mut parts)?;
            reader.finish(parts).map(|()| condition)
        })?)
    }

    fn choice(&mut self, depth: Depth) -> Result<InstructionKind, Failure> {
        let mut arms = Vec::new();
        match self.arms(&mut arms, depth) {
            Ok(otherwise) => Ok(InstructionKind::If(arms, otherwise)),
            Err(failure) => {
                self.memory.read_part = Some(InstructionKind::If(arms, None));
                Err(failure)
            }
        }
    }

    /// Gives the body of the `else`.
    fn arms(&mut self, arms: &mut Vec<Arm>, mut depth: Depth) -> Result<Option<Body>, Failure> {
        let mut start = self.advance().start;
        loop {
            let (condition, body) = (self.condition()?, self.body(depth)?);
            arms.push(Arm {
                start,
                condition,
                body,
            });
            let keyword = self.peek().span;
            if !self.eat("else") {
                return Ok(None);
            }
            (start, self.memory.start) = (keyword.start, keyword.start);
            if !self.eat("if") {
                return self.body(depth).map(Some);
            }
            depth = self.within_limit(depth.linked(keyword))?;
        }
    }

    /// The simple instruction just skipped, which starts with `first`, if it lacks only its `;`.
    pub(super) fn without_semicolon(&mut self, first: Token) -> Option<InstructionKind> {
        let (start, rules) = (first.span.start, |rule| [rule, Rule::missing_semicolon]);
        match (first.text, self.token_at(first.span.end).text) {
            ("return", _) => self.reread(start, rules(Rule::return_value), Reader::return_value),
            ("print" | "grab", "!") => self.reread(start, rules(Rule::transfer), Reader::transfer),
            _ => self.reread(start, rules(Rule::action), Reader::action),
        }
    }

    fn for_loop(&mut self, depth: Depth) -> Result<InstructionKind, Failure> {
        self.advance();
        let (ty, name) = (self.type_name()?, self.new_name()?);
        self.require(":", Rule::missing_colon)?;
        let contents = self.phrase(Rule::contents, Reader::extent)?;
        let body = self.body(depth)?;
        Ok(InstructionKind::For(Box::new(For {
            ty,
            name,
            contents,
            body,
        })))
    }
}

impl Reader<'_> {
    fn return_value(&mut self, pair: Pair) -> Result<InstructionKind, Stuck> {
        let mut parts = parts(pair);
        let value = self.expressions(&mut parts)?.pop();
        self.finish(parts).map(|()| InstructionKind::Return(value))
    }

    fn transfer(&mut self, pair: Pair) -> Result<InstructionKind, Stuck> {
        let mut parts = parts(pair);
        let keyword = self.expect(&mut parts, Rule::name)?;
        let items = self.expressions(&mut parts)?;
        self.finish(parts)?;
        Ok(match keyword.as_str() {
            "print" => InstructionKind::Print(items),
            _ => InstructionKind::Grab(items),
        })
    }

    fn action(&mut self, pair: Pair) -> Result<InstructionKind, Stuck> {
        let mut parts = parts(pair);
        let name = self.name(&mut parts)?;
        let target = self.named(name, &mut parts)?;
        let kind = if matches!(target.kind, ExprKind::Call(..))
            && optional(&mut parts, Rule::missing_assignment).is_some()
        {
            InstructionKind::Call(target)
        } else {
            let assigner = self.expect(&mut parts, Rule::assigner)?;
            let operation = operation(assigner.as_str().trim_end_matches('='));
            let operation = operation.map(|(op, _)| (op, self.span(&assigner)));
            InstructionKind::Assign(target, operation, self.next_expression(&mut parts)?)
        };
        self.finish(parts).map(|()| kind)
    }
}
