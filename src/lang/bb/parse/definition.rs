//! Functions, types, and declarations of variables and fields.

use super::{Failure, Pair, Parser, Reader, Rule, Stuck, starts_definition};
use crate::lang::bb::explain::{self, Place};
use crate::lang::bb::syntax::{
    Alias, Declaration, Enumeration, Expr, Function, Initialiser, InstructionKind, Parameter,
    Record, TypeName, Variable,
};
use crate::lang::bb::words::{LEXICON, MODIFIERS, TYPE_KEYWORDS, built_in_type, is_reserved};
use crate::lang::common::limits::{self, Depth, MAX_NESTING, MAX_PARAMETERS};
use crate::lang::common::parse::{Stop, bracket_change, optional, parts};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::unread::Reach;
use crate::source::Span;
use crate::text;

fn is_type_name(token: Token) -> bool {
    token.kind == Kind::Word && (!is_reserved(token.text) || built_in_type(token.text).is_some())
}

impl Parser<'_> {
    pub(super) fn definitions(&mut self) -> Result<(), Stop> {
        self.skip_semicolons();
        while !self.rest().is_empty() {
            let attempt = self.attempt(Place::File, Depth::default(), Self::top_level)?;
            for part in attempt.err().into_iter().flatten() {
                match part {
                    InstructionKind::Declare(global) => self.memory.file.globals.push(*global),
                    InstructionKind::Block(body) => self.memory.file.headless.push(body),
                    _ => {}
                }
            }
            self.end_definition();
            self.skip_semicolons();
        }
        Ok(())
    }

    fn top_level(&mut self) -> Result<(), Failure> {
        let first = self.peek();
        let was_astray = std::mem::take(&mut self.memory.is_astray);
        self.memory.lost_an_if &= was_astray;
        if first.text == "fn" {
            let function = self.function(Depth::default())?;
            self.memory.file.functions.push(function);
        } else if self.is_at_alias() {
            self.alias()?;
        } else if TYPE_KEYWORDS.contains(&first.text) {
            self.type_definition()?;
        } else if self.is_at_declaration() {
            let declaration = self.declaration(Place::File)?;
            self.memory.file.globals.push(declaration);
        } else if self.is_at_instruction() {
            match was_astray {
                true => self.leave_unreported()?,
                false => self.report(explain::outside_function(first.span))?,
            }
            self.memory.is_astray = true;
            self.instruction(Depth::default())?;
            self.leave_unread(first.span.start, Reach::File);
        } else {
            return Err(self.lacks(Rule::missing_definition));
        }
        Ok(())
    }

    pub(super) fn function(&mut self, depth: Depth) -> Result<Function, Failure> {
        let start = self.advance().start;
        let name = self.new_name()?;
        self.require("(", Rule::missing_open)?;
        let mut parameters = Vec::new();
        while !self.eat(")") {
            if parameters.len() == MAX_PARAMETERS {
                let report = limits::too_long(
                    name,
                    text!("this list of parameters"),
                    MAX_PARAMETERS,
                    text!("parameters"),
                );
                return Err(Stuck::from(report).into());
            } else if self.rest().starts_with('{') {
                return Err(self.lacks(Rule::missing_close));
            }
            parameters.push(self.parameter()?);
            if !self.eat(",") && !self.rest().starts_with(')') {
                return Err(self.lacks(Rule::missing_close));
            }
        }
        let result = self.eat(":").then(|| self.type_name()).transpose()?;
        Ok(Function {
            name,
            parameters,
            result,
            head: self.span_from(name.start),
            body: self.body(depth)?,
            span: self.span_from(start),
        })
    }

    fn parameter(&mut self) -> Result<Parameter, Failure> {
        let name = self.new_name()?;
        let mut default = self.given_value()?;
        self.require(":", Rule::missing_colon)?;
        let (ty, has_ampersand) = (self.type_name()?, self.eat("&"));
        if default.is_none() {
            default = self.given_value()?;
        }
        Ok(Parameter {
            name,
            ty,
            has_ampersand,
            default,
        })
    }

    pub(super) fn is_at_alias(&self) -> bool {
        let first = self.peek();
        first.text == "type" && self.token_at(first.span.end).kind == Kind::Word
    }

    pub(super) fn alias(&mut self) -> Result<(), Failure> {
        self.advance();
        // A built-in alias may be restated.
        let name = match built_in_type(self.peek().text) {
            Some(_) => self.advance(),
            None => self.new_name()?,
        };
        self.require("=", Rule::missing_equals)?;
        let ty = self.type_name()?;
        self.end_declaration(Place::File)?;
        self.memory.file.aliases.push(Alias { name, ty });
        Ok(())
    }

    pub(super) fn is_at_declaration(&self) -> bool {
        let first = self.peek().text;
        MODIFIERS.contains(&first) || built_in_type(first).is_some() || self.is_at_type_and_name()
    }

    /// Whether a declaration has its type first, as in `point[2] ends;`.
    fn is_at_type_and_name(&self) -> bool {
        let mut tokens = LEXICON.tokens(self.text, self.cursor.next);
        let Some(first) = tokens.next().filter(|&first| is_type_name(first)) else {
            return false;
        };
        let mut depth = 0;
        let after = tokens.find(|token| {
            let is_outside = depth <= 0 && token.text != "[";
            depth += bracket_change(token);
            is_outside || matches!(token.text, ";" | "{" | "}")
        });
        after.is_some_and(|after| match is_reserved(first.text) {
            true => !matches!(after.text, ":" | "=" | ","),
            false => after.kind == Kind::Word && !is_reserved(after.text),
        })
    }

    pub(super) fn declaration(&mut self, place: Place) -> Result<Declaration, Failure> {
        let start = self.peek().span.start;
        let (mut is_const, mut is_static) = (false, false);
        let mut modifiers = |parser: &mut Self| {
            is_static |= parser.eat("static");
            is_const |= parser.eat("const");
            is_static |= parser.eat("static");
        };
        modifiers(self);
        let has_var = self.eat("var");
        let (variables, ty);
        if !has_var && self.is_at_type_and_name() {
            ty = self.type_name()?;
            let list = match place {
                Place::Fields => Rule::fields,
                _ => Rule::variables,
            };
            variables = self.phrase(list, Reader::variables)?;
        } else {
            variables = self.phrase(Rule::variables, Reader::variables)?;
            self.require(":", Rule::missing_colon)?;
            modifiers(self);
            ty = self.type_name()?;
        }
        let ending = self.end_declaration(place);
        let span = self.span_from(start);
        let declaration = Declaration {
            is_const,
            is_static,
            variables,
            ty,
            span,
        };
        if let Err(failure) = ending {
            self.memory.read_part = Some(InstructionKind::Declare(Box::new(declaration)));
            return Err(failure);
        }
        Ok(declaration)
    }

    /// The `;` is optional after the `}` of a type defined in place, and after the last field.
    fn end_declaration(&mut self, place: Place) -> Result<(), Failure> {
        let is_over = self.eat(";")
            || place == Place::Fields && (self.eat(",") || self.rest().starts_with('}'))
            || self.has_just_read('}');
        match is_over {
            true => Ok(()),
            false => Err(self.lacks(Rule::missing_semicolon)),
        }
    }

    pub(super) fn type_name(&mut self) -> Result<TypeName, Failure> {
        let first = self.peek();
        let base = if TYPE_KEYWORDS.contains(&first.text) {
            self.type_definition()?
        } else if is_type_name(first) {
            self.advance()
        } else {
            return Err(self.lacks(Rule::missing_type));
        };
        let mut dimensions = Vec::new();
        while self.rest().starts_with('[') {
            if dimensions.len() == MAX_NESTING as usize {
                return Err(Stuck::from(limits::too_deep(self.peek().span, text!("types"))).into());
            }
            dimensions.push(self.phrase(Rule::dimension, |reader, pair| {
                let (span, is_open) = (
                    reader.span(&pair),
                    pair.clone().into_inner().next().is_none(),
                );
                Ok(((!is_open).then(|| reader.extent(pair)).transpose()?, span))
            })?);
        }
        let span = self.span_from(first.span.start);
        Ok(TypeName {
            base,
            dimensions,
            span,
        })
    }

    /// Adds a struct, a union or an enum to the file, and gives its name.
    pub(super) fn type_definition(&mut self) -> Result<Span, Failure> {
        let keyword = self.peek();
        if self.memory.open_types == MAX_NESTING {
            return Err(Stuck::from(limits::too_deep(keyword.span, text!("types"))).into());
        }
        self.advance();
        let name = self.new_name()?;
        self.require("{", Rule::missing_body)?;
        self.memory.open_types += 1;
        if keyword.text == "enum" {
            let members = self.members()?;
            let span = self.span_from(keyword.span.start);
            self.memory.file.enumerations.push(Enumeration {
                name,
                members,
                span,
            });
        } else {
            let (fields, lacks_fields) = self.fields()?;
            let (is_union, span) = (keyword.text == "union", self.span_from(keyword.span.start));
            self.memory.file.records.push(Record {
                name,
                is_union,
                fields,
                lacks_fields,
                span,
            });
        }
        self.memory.open_types -= 1;
        self.memory.start = self.cursor.next as u32;
        Ok(name)
    }

    /// With whether one may be missing.
    fn fields(&mut self) -> Result<(Vec<Declaration>, bool), Failure> {
        let (mut fields, mut lacks_one) = (Vec::new(), false);
        while !self.is_block_over() {
            let attempt = self.attempt(Place::Fields, Depth::default(), Self::field)?;
            match attempt.map_err(|mut parts| parts.pop()) {
                Ok(field) => fields.extend(field),
                Err(Some(InstructionKind::Declare(field))) => fields.push(*field),
                Err(_) => lacks_one = true,
            }
        }
        Ok((fields, lacks_one || !self.scanned.blocks_balance))
    }

    /// Gives nothing for a type that is only defined here.
    fn field(&mut self) -> Result<Option<Declaration>, Failure> {
        if !TYPE_KEYWORDS.contains(&self.peek().text) {
            return self.declaration(Place::Fields).map(Some);
        }
        self.type_definition()?;
        self.end_declaration(Place::Fields).map(|()| None)
    }

    fn members(&mut self) -> Result<Vec<(Span, Option<Expr>)>, Failure> {
        let mut members = Vec::new();
        // A `}` that was reported as missing may not have been written in.
        let is_cut_short =
            |parser: &Self| !parser.scanned.blocks_balance && starts_definition(parser.rest());
        while !is_cut_short(self) && !self.is_block_over() {
            let attempt = self.attempt(Place::Members, Depth::default(), |parser| {
                let member = (parser.new_name()?, parser.given_value()?);
                let rest = parser.rest();
                let after = rest.strip_prefix(';').unwrap_or(rest).trim_ascii_start();
                if !after.starts_with('}') && !after.is_empty() && !is_cut_short(parser) {
                    parser.require(",", Rule::missing_comma)?;
                }
                Ok(member)
            })?;
            members.extend(attempt);
        }
        Ok(members)
    }
}

impl Reader<'_> {
    fn variables(&mut self, pair: Pair) -> Result<Vec<Variable>, Stuck> {
        let read = |variable: Pair| {
            let mut parts = parts(variable);
            let name = self.name(&mut parts)?;
            let initialiser = match optional(&mut parts, Rule::arguments) {
                Some(values) => {
                    let span = self.span(&values);
                    Some(Initialiser::Fields(self.arguments(values)?, span))
                }
                None => self.expressions(&mut parts)?.pop().map(Initialiser::Value),
            };
            Ok(Variable { name, initialiser })
        };
        pair.into_inner().map(read).collect()
    }
}
