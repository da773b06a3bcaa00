//! Types: what a written one means, where each may stand, and how messages speak of them.

use super::Checker;
use super::conversions::converted;
use super::definitions::has_constant_form;
use super::made_up::difference;
use crate::diagnostic::{Code, Report, codes};
use crate::ir::{self, ExprKind, Type};
use crate::lang::bb::VOCABULARY;
use crate::lang::bb::syntax::{Expr, Extent, TypeName};
use crate::lang::common::limits::{MAX_NESTING, too_deep};
use crate::lang::common::mistakes;
use crate::lang::common::wording::shortened;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// What a type is written for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Variable,
    Field,
    Result,
    /// These three may leave their first dimension open.
    Parameter,
    Alias,
    Element,
}

/// Whether a value of the type `given` can be used, as it is, where `wanted` is written.
pub fn fits(given: &Type, wanted: &Type) -> bool {
    match (given.as_array(), wanted.as_array()) {
        (Some(given), Some(wanted)) if wanted.extent.is_none() => given.element == wanted.element,
        _ => given == wanted,
    }
}

impl Checker<'_> {
    pub(super) fn resolve(&mut self, written: &TypeName, usage: Use) -> Option<Type> {
        let mut ty = self.find_type(written.base);
        if ty == Some(Type::Void) {
            let report = Report::new(
                codes::TYPE_NOT_ALLOWED,
                written.base,
                text!("no value has the type `void`"),
            );
            ty = self.fail(report.help(text!(
                "a function with no result leaves out the `:` and the type"
            )));
        }
        let mut has_inner_gap = false;
        for (extent, _) in written.dimensions.iter().rev() {
            has_inner_gap |= ty.as_ref().is_some_and(Type::is_open_array);
            let extent = match extent {
                Some(extent) => self.extent(extent).map(Some),
                None => Some(None),
            };
            ty = ty
                .zip(extent)
                .map(|(element, extent)| Type::array(element, extent));
        }
        let ty = ty?;
        let dimensions = ty.dimensions();
        if dimensions.count() > MAX_NESTING as usize {
            return self.fail(too_deep(written.span, text!("types")));
        } else if usage == Use::Result && ty.as_array().is_some() {
            let report = Report::new(
                codes::TYPE_NOT_ALLOWED,
                written.span,
                text!("a function cannot return an array"),
            );
            return self.fail(report.help(text!(
                "take it as a parameter and fill it, or return a struct that holds it"
            )));
        } else if has_inner_gap || ty.is_open_array() && matches!(usage, Use::Variable | Use::Field)
        {
            let report = Report::new(
                codes::ARRAY_SIZE,
                written.span,
                text!("this array needs a size"),
            );
            return self
                .fail(report.help(text!("only the first `[]` of a parameter may be empty")));
        }
        // A field is measured with its record.
        if !written.dimensions.is_empty() && usage != Use::Field {
            self.array_types.push((ty.clone(), written.span));
        }
        Some(ty)
    }

    fn extent(&mut self, written: &Extent) -> Option<ir::Extent> {
        let parts = written.parts();
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        let role = if parts.len() == 1 {
            text!("the size of an array")
        } else {
            text!("a bound of an array")
        };
        let bounds: Vec<_> = parts
            .into_iter()
            .map(|part| self.constant_integer(part, codes::ARRAY_SIZE, &role))
            .collect();
        let mut bounds = bounds.into_iter().collect::<Option<Vec<_>>>()?;
        let (end, end_written) = bounds.pop()?;
        let first = bounds.first().map_or(0, |(first, _)| *first);
        let problem = if bounds
            .get(1)
            .is_some_and(|(second, _)| second.checked_sub(first) != Some(1))
        {
            text!("the indexes of an array go up by 1")
        } else if end <= first && bounds.is_empty() {
            text!("an array has at least 1 element, not {end}", end)
        } else if end <= first {
            text!(
                "an array has at least 1 element, but `{first}..{end}` is empty",
                first,
                end
            )
        } else if [first, end, end.saturating_sub(first)]
            .iter()
            .any(|&bound| i32::try_from(bound).is_err())
        {
            text!("the bounds and the size of an array must fit in an int")
        } else {
            let [mut length, from] = [
                Some(end_written),
                bounds.into_iter().next().map(|(_, first)| first),
            ]
            .map(|bound| bound.map(|bound| converted(bound, &Type::INT32)));
            if let Some(from) = from.filter(|from| first != 0 || has_names(from)) {
                length = length.map(|end| difference(end, from)).filter(has_names);
            }
            return Some(ir::Extent {
                first: first as i32,
                length: (end - first) as u32,
                written: length,
            });
        };
        self.fail(Report::new(codes::ARRAY_SIZE, span, problem))
    }

    /// An integer that `role` needs now, with its expression. `code` is for one that is not constant.
    pub(super) fn constant_integer(
        &mut self,
        expr: &Expr,
        code: Code,
        role: &Text,
    ) -> Option<(i64, ir::Expr)> {
        if has_constant_form(expr) {
            let was_wanted = std::mem::replace(&mut self.wants_constant, true);
            let written = self.whole_number(expr, role);
            self.wants_constant = was_wanted;
            let written = written?;
            if let Some(value) = self.program.evaluate_integer(&written) {
                return Some((value, written));
            }
        }
        let report = Report::new(code, expr.span, text!("{role} must be a constant", role));
        self.fail(report.help(text!(
            "use numbers, `const` values, and operations on them that cannot fail"
        )))
    }

    /// With its article: `an int`, ``a struct `point` ``.
    pub(super) fn describe(&self, ty: &Type) -> Text {
        let spelt = self.spell(ty);
        match ty {
            Type::Record(id) if self.program[*id].is_union => text!("a union `{spelt}`", spelt),
            Type::Record(_) => text!("a struct `{spelt}`", spelt),
            Type::Enumeration(_) => text!("an enum `{spelt}`", spelt),
            Type::Array(_) => text!("an array `{spelt}`", spelt),
            _ if spelt.starts_with('i') => text!("a type of BB" | "an {spelt}", spelt),
            _ => text!("a type of BB" | "a {spelt}", spelt),
        }
    }

    /// As a program writes it.
    pub(super) fn spell(&self, ty: &Type) -> String {
        let mut spelt = match ty.innermost() {
            Type::Record(id) => shortened(&self.program[*id].name).into_owned(),
            Type::Enumeration(id) => shortened(&self.program[*id].name).into_owned(),
            scalar => VOCABULARY.scalar(scalar).to_owned(),
        };
        for array in ty.dimensions() {
            spelt += &match array.extent {
                None => "[]".to_owned(),
                Some(ir::Extent {
                    first: 0, length, ..
                }) => format!("[{length}]"),
                Some(ir::Extent { first, length, .. }) => {
                    format!("[{first}..{}]", first + length as i32)
                }
            };
        }
        spelt
    }

    /// `found` is the type of what stands at `span`.
    pub(super) fn wrong_type(&self, span: Span, role: &Text, wanted: Text, found: &Type) -> Report {
        mistakes::wrong_type(span, role.clone(), wanted, self.describe(found))
    }
}

fn has_names(expr: &ir::Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= matches!(part.kind, ExprKind::Variable(_)));
    found
}
