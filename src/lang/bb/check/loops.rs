//! `for`. Each one counts an integer, from which its variable takes a value in each round.

use super::conversions::{converted, is_number};
use super::made_up::{all_indexes, element};
use super::types::{Use, fits};
use super::{Checker, Role};
use crate::diagnostic::{Report, codes};
use crate::ir::{
    self, Count, EnumerationId, Loop, LoopKind, Stmt, StmtKind, Storage, Type, Variable,
};
use crate::lang::bb::syntax::{Expr, ExprKind, Extent, For, Range};
use crate::lang::bb::words::LONG;
use crate::source::Span;
use crate::text;

/// What the head of a `for` is checked with.
pub struct Head<'h> {
    /// The name of its variable, which those that are made up start with.
    pub name: &'h str,
    pub span: Span,
    /// The statements that run before the loop.
    pub before: &'h mut Vec<Stmt>,
}

/// A checked head: how to count, and the value that each round takes from the counter.
struct Rounds {
    count: Count,
    value: ir::Expr,
    source: Source,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Range,
    Array,
    /// Its indexes may be outside the array.
    Slice,
}

impl Checker<'_> {
    pub(super) fn for_loop(
        &mut self,
        written: &For,
        span: Span,
        before: &mut Vec<Stmt>,
    ) -> Option<StmtKind> {
        let ty = self.resolve(&written.ty, Use::Element);
        let name = self.name(written.name);
        let head = &mut Head {
            name: &name,
            span: span.to(Span::at(written.body.span.start)),
            before,
        };
        let rounds = match &written.contents {
            Extent::Range(range) => self.over_range(range, ty.as_ref(), head),
            Extent::Value(contents) => self.over_contents(contents, head),
        };
        let role = match (&written.contents, &rounds) {
            (_, Some(rounds)) if rounds.source != Source::Range => {
                Role::Element(rounds.count.variable)
            }
            (Extent::Value(_), None) => Role::Element(self.make_local("", Type::INT32, span)),
            _ => Role::Counter,
        };
        // With wrong contents the written type still holds, and the body is checked against it.
        let (rounds, ty) = match (rounds, ty) {
            (Some(rounds), Some(ty)) => {
                let rounds = self.with_type(rounds, &ty, written.ty.span);
                let ty = rounds.as_ref().map(|rounds| rounds.value.ty.clone());
                (rounds, ty)
            }
            (_, ty) => (None, ty.filter(|ty| !ty.is_open_array())),
        };
        let id = self.loops.enter(self.source, None, self.reports);
        self.locals.open();
        let variable = ty.map(|ty| Variable {
            read_only: !ty.is_aggregate(),
            ..Variable::new(&*name, written.name, ty, Storage::Local)
        });
        let variable = self.declare(written.name, variable, Some(role));
        let mut body = self.instructions(&written.body);
        self.locals.close();
        self.loops.leave();

        let (
            Rounds {
                mut count,
                value,
                source,
            },
            variable,
        ) = rounds.zip(variable)?;
        let is_used = self.used_in_loops.remove(&variable);
        // A range gives only chars and members that exist, but a float may fit no integer.
        let may_fail =
            source == Source::Slice || source == Source::Array && value.is_checked_conversion();
        if source == Source::Range && matches!(value.kind, ir::ExprKind::Variable(_)) {
            count.variable = variable;
        } else if is_used || may_fail {
            if !is_used {
                // It is there only for its checks, which is no cause for a warning.
                self.program[variable].span = Span::at(written.name.start);
            }
            let declaration = Stmt::new(
                StmtKind::Declare(variable, Some(value)),
                Span::at(written.name.start),
            );
            body.statements.insert(0, declaration);
        }
        Some(StmtKind::Loop(Box::new(Loop {
            id,
            label: None,
            kind: LoopKind::Count(count),
            body,
        })))
    }

    /// Gives the values of the rounds the type that is written at `span`.
    fn with_type(&mut self, rounds: Rounds, ty: &Type, span: Span) -> Option<Rounds> {
        let found = &rounds.value.ty;
        if fits(found, ty) {
            return Some(rounds);
        } else if is_number(found) && is_number(ty) {
            return Some(Rounds {
                value: converted(rounds.value, ty),
                ..rounds
            });
        }
        let message = text!(
            "each round of this `for` gives {found}, but its variable is {wanted}",
            found = self.describe(found),
            wanted = self.describe(ty)
        );
        self.fail(Report::new(codes::WRONG_TYPE, span, message).fix(
            text!("write"),
            span,
            self.spell(found),
        ))
    }

    fn over_contents(&mut self, contents: &Expr, head: &mut Head) -> Option<Rounds> {
        let (array, slice) = match &contents.without_parentheses().kind {
            ExprKind::Slice(array, range) => (self.indexed(array), Some(range)),
            ExprKind::Name if self.names_a_type(contents.span) => {
                return match self.find_type(contents.span)? {
                    Type::Enumeration(id) => self.over_members(id, head),
                    _ => self.fail(self.not_iterable(contents.span, None)),
                };
            }
            _ => (self.expression(contents), None),
        };
        let array = array.and_then(|array| match array.ty {
            Type::Array(_) => Some(self.pin_place(array, head.name, head.span, head.before)),
            _ => self.fail(self.not_iterable(contents.span, Some(&array.ty))),
        });
        let name = format!("{}_index", head.name);
        let (count, source) = match slice {
            Some(range) => {
                if let Some(array) = &array {
                    self.check_indexes(array, head.span, head.before);
                }
                let bounds: Vec<_> = range
                    .parts()
                    .map(|bound| self.whole_number(bound, &text!("an index")))
                    .collect();
                let bounds = bounds.into_iter().collect::<Option<_>>()?;
                (self.count(bounds, &Type::INT32, name, head)?, Source::Slice)
            }
            None => (
                all_indexes(
                    self.make_local(name, Type::INT32, head.span),
                    array.as_ref()?,
                ),
                Source::Array,
            ),
        };
        let value = element(array?, self.mention(count.variable, contents.span));
        Some(Rounds {
            count,
            value,
            source,
        })
    }

    /// Whether a name that may also be a variable's stands for a type after the `:` of a `for`.
    fn names_a_type(&mut self, span: Span) -> bool {
        let name = self.name(span);
        self.types.find(&name).is_some()
            && (!self.is_value(&name)
                || self
                    .find_value(span)
                    .is_some_and(|value| value.ty.as_array().is_none()))
    }

    /// `ty` is that of a value. The name of a type has none.
    fn not_iterable(&self, span: Span, ty: Option<&Type>) -> Report {
        let found = ty.map_or(text!("another type"), |ty| self.describe(ty));
        let message = text!(
            "a `for` runs over a range, an array or an enum, but this is {found}",
            found
        );
        let report = Report::new(codes::WRONG_TYPE, span, message);
        match ty {
            Some(&Type::INT32) => report.fix(
                text!("to count up to it, write"),
                Span::at(span.start),
                "0..",
            ),
            Some(Type::Text) => report.help(text!(
                "to visit its characters, keep the text in an array of chars"
            )),
            _ => report,
        }
    }

    fn over_members(&mut self, id: EnumerationId, head: &mut Head) -> Option<Rounds> {
        let (span, members) = (Span::at(head.span.start), &self.program[id].members);
        let (first, start) = match self.enumerations[id.index()].has_gaps {
            true => (ir::Expr::integer(0, Type::INT32, span), 0),
            false => (
                converted(self.member(id, 0, span)?, &Type::INT32),
                members[0].value,
            ),
        };
        let end = ir::Expr::integer(i64::from(start) + members.len() as i64, LONG, span);
        let count = self.count(
            vec![first, end],
            &Type::INT32,
            self.counter_name(id, head),
            head,
        )?;
        Some(self.rounds_of_members(id, count, span))
    }

    /// A loop counts the members' values, or their positions if the values have gaps.
    fn rounds_of_members(&mut self, id: EnumerationId, count: Count, span: Span) -> Rounds {
        let counter = self.mention(count.variable, span);
        let value = match self.enumerations[id.index()].has_gaps {
            true => self.member_at(id, converted(counter, &Type::INT32)),
            false => converted(counter, &Type::Enumeration(id)),
        };
        Rounds {
            count,
            value,
            source: Source::Range,
        }
    }

    fn counter_name(&self, id: EnumerationId, head: &Head) -> String {
        let has_gaps = self.enumerations[id.index()].has_gaps;
        format!(
            "{}_{}",
            head.name,
            if has_gaps { "position" } else { "value" }
        )
    }

    fn over_range(
        &mut self,
        range: &Range,
        wanted: Option<&Type>,
        head: &mut Head,
    ) -> Option<Rounds> {
        let (mut bounds, span) = (self.bounds(range)?, range.span());
        let (name, ty) = (format!("{}_value", head.name), bounds[0].ty.clone());
        if let Type::Enumeration(id) = ty {
            let has_gaps = self.enumerations[id.index()].has_gaps;
            let number = |bound| {
                if has_gaps {
                    self.position_of(id, bound)
                } else {
                    converted(bound, &Type::INT32)
                }
            };
            bounds = bounds.into_iter().map(number).collect();
            let count = self.count(bounds, &Type::INT32, self.counter_name(id, head), head)?;
            return Some(self.rounds_of_members(id, count, span));
        } else if ty == Type::Char {
            bounds = bounds
                .into_iter()
                .map(|bound| converted(bound, &Type::INT32))
                .collect();
        }
        let narrowest = wanted
            .filter(|ty| matches!(ty, Type::Int(_)))
            .unwrap_or(&Type::INT32);
        let count = self.count(bounds, narrowest, name, head)?;
        let counter = self.mention(count.variable, span);
        let value = if ty == Type::Char {
            converted(counter, &ty)
        } else {
            counter
        };
        Some(Rounds {
            count,
            value,
            source: Source::Range,
        })
    }
}
