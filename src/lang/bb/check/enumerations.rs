//! Enums: their members' values, and the way between a member and its position.

use rustc_hash::FxHashMap;

use super::made_up::{block, call, compare, when};
use super::{Checker, NamedValue};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, CompareOp, EnumerationId, FunctionId, ItemKind, Stmt, StmtKind, Type};
use crate::lang::bb::syntax::Enumeration;
use crate::source::Span;
use crate::text;

#[derive(Default)]
pub struct EnumerationFacts {
    /// Some member's value is not one more than that of the member before it.
    pub has_gaps: bool,
    /// The position of the first member that has each value.
    positions: FxHashMap<i64, usize>,
    /// The functions made up for it, once they are needed.
    member_at: Option<FunctionId>,
    position_of: Option<FunctionId>,
}

impl Checker<'_> {
    pub(super) fn add_enumeration(&mut self, written: &Enumeration) {
        let (id, name) = (
            self.enumerations.len() as u32,
            self.name(written.name).into_owned(),
        );
        self.program.enumerations.push(ir::Enumeration {
            name,
            members: Vec::new(),
        });
        self.enumerations.push(EnumerationFacts::default());
        self.add_item(ItemKind::Enumeration(EnumerationId(id)), written.span);
    }

    pub(super) fn enumeration(&mut self, id: EnumerationId) {
        let written = &self.file.enumerations[id.index()];
        if written.members.is_empty() {
            let message = text!(
                "{name} needs at least one member",
                name = self.quote(written.name)
            );
            self.report(Report::new(codes::NO_FIELDS, written.name, message));
        }
        let mut implied = 0;
        for (position, (name, given)) in written.members.iter().enumerate() {
            let value = given.as_ref().and_then(|given| {
                self.constant_integer(given, codes::WRONG_TYPE, &text!("the value of a member"))
            });
            let value = value.map_or(implied, |(value, _)| value);
            let span = given.as_ref().map_or(*name, |given| name.to(given.span));
            let value = i32::try_from(value).unwrap_or_else(|_| {
                let message = text!(
                    "the value of a member must fit in an int, but this is {value}",
                    value
                );
                self.report(Report::new(codes::NUMBER_TOO_LARGE, span, message));
                0
            });
            let facts = &mut self.enumerations[id.index()];
            facts.has_gaps |= position > 0 && i64::from(value) != implied;
            facts.positions.entry(value.into()).or_insert(position);
            implied = i64::from(value) + 1;
            let name = self.name(*name).into_owned();
            self.program[id]
                .members
                .push(ir::Member { name, value, span });
        }
    }

    /// Nothing if its enum is part of a cycle, or has no members.
    pub(super) fn member(
        &self,
        id: EnumerationId,
        position: usize,
        span: Span,
    ) -> Option<ir::Expr> {
        let value = self.program[id].members.get(position)?.value;
        Some(ir::Expr::integer(value.into(), Type::Enumeration(id), span))
    }

    /// The declaration of the member that has this name, if one does.
    pub(super) fn member_called(&self, name: Span) -> Option<Span> {
        match self.values.find(&self.name(name))? {
            (NamedValue::Member(..), declared) => Some(declared),
            _ => None,
        }
    }

    /// Refuses a variable, a function or a type that has the name of a member.
    pub(super) fn keep_apart_from_members(&mut self, name: Span) {
        if let Some(member) = self.member_called(name) {
            self.report(self.shares_members_name(member.min(name), member.max(name)));
        }
    }

    pub(super) fn shares_members_name(&self, first: Span, second: Span) -> Report {
        let message = text!(
            "the name {name} is already taken",
            name = self.quote(second)
        );
        Report::new(codes::DECLARED_TWICE, second, message)
            .related(first, text!("first declared here"))
            .help(text!("a member of an enum shares its name with no other member, variable, function or type"))
    }

    /// The member at a position, which is one of theirs.
    pub(super) fn member_at(&mut self, id: EnumerationId, position: ir::Expr) -> ir::Expr {
        let known = self.enumerations[id.index()].member_at;
        let function = known.unwrap_or_else(|| self.make_table(id, true));
        self.enumerations[id.index()].member_at = Some(function);
        call(function, position, Type::Enumeration(id))
    }

    pub(super) fn position_of(&mut self, id: EnumerationId, member: ir::Expr) -> ir::Expr {
        let facts = &self.enumerations[id.index()];
        let value = self.program.evaluate_integer(&member);
        if let Some(&position) = value.and_then(|value| facts.positions.get(&value)) {
            return ir::Expr::integer(position as i64, Type::INT32, member.span);
        }
        let function = facts
            .position_of
            .unwrap_or_else(|| self.make_table(id, false));
        self.enumerations[id.index()].position_of = Some(function);
        call(function, member, Type::INT32)
    }

    /// Makes up the function from positions to members, or the one from members to positions.
    fn make_table(&mut self, id: EnumerationId, gives_members: bool) -> FunctionId {
        let span = Span::at(self.file.enumerations[id.index()].span.end);
        let (suffix, parameter, from, to) = match gives_members {
            true => ("at", "position", Type::INT32, Type::Enumeration(id)),
            false => ("position", "member", Type::Enumeration(id), Type::INT32),
        };
        let name = format!("{}_{suffix}", self.program[id].name);
        let (function, parameter) = self.make_function(name, (parameter, from), to, span);
        let members = &self.program[id].members;
        let rows = members.iter().enumerate().map(|(at, member)| {
            let member = ir::Expr::integer(member.value.into(), Type::Enumeration(id), span);
            let position = ir::Expr::integer(at as i64, Type::INT32, span);
            let (key, result) = if gives_members {
                (position, member)
            } else {
                (member, position)
            };
            let answer = Stmt::new(StmtKind::Return(Some(result)), span);
            match at + 1 == members.len() {
                true => answer,
                false => when(
                    compare(CompareOp::Equal, parameter.clone(), key),
                    vec![answer],
                    span,
                ),
            }
        });
        self.program[function].body = block(rows.collect(), span);
        function
    }
}
