//! Types: what a written one means, where each may stand, and how messages speak of them.

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Extent, Type};
use crate::lang::bear::syntax::{Dimension, Expr, ExprKind, TypeName};
use crate::lang::bear::words::{self, CONVERSIONS};
use crate::lang::common::mistakes;
use crate::lang::common::wording::shortened;
use crate::locale::Text;
use crate::text;

/// What a type is written for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Variable,
    Parameter,
    Field,
    Result,
}

impl Checker<'_> {
    pub(super) fn resolve(&mut self, written: &TypeName, usage: Use) -> Option<Type> {
        let mut ty = match words::built_in_type(self.text(written.base)) {
            Some(ty) => Some(ty),
            None => self.find_record(written.base).map(Type::Record),
        };
        if let Some(problem) = ty.as_ref().and_then(|base| refusal(base, written, usage)) {
            ty = self.fail(problem);
        }
        for (position, dimension) in written.dimensions.iter().enumerate().rev() {
            let extent = self.extent(dimension, usage == Use::Parameter && position == 0);
            ty = ty
                .zip(extent)
                .map(|(element, extent)| Type::array(element, extent));
        }
        // A field is measured with its record.
        if let Some(array @ Type::Array(_)) = &ty
            && usage != Use::Field
        {
            self.array_types.push((array.clone(), written.span()));
        }
        ty
    }

    /// The inner `None` is for an open cueva.
    fn extent(&mut self, dimension: &Dimension, may_be_open: bool) -> Option<Option<Extent>> {
        let Some(size) = &dimension.size else {
            if may_be_open {
                return Some(None);
            }
            let report = Report::new(
                codes::ARRAY_SIZE,
                dimension.span,
                text!("this cueva needs a size"),
            );
            return self.fail(report.help(text!("only a parameter's first `[]` may be empty")));
        };
        let not_constant = || {
            Report::new(
                codes::ARRAY_SIZE,
                size.span,
                text!("the size of a cueva must be a constant"),
            )
            .help(text!(
                "use numbers, `const` values, and operations on them that cannot fail"
            ))
        };
        if !self.may_be_constant(size) {
            return self.fail(not_constant());
        }
        let written = self.expect(size, &Type::INT32, text!("the size of a cueva"))?;
        match self.program.evaluate_integer(&written) {
            None => self.fail(not_constant()),
            Some(length @ ..1) => {
                let message = text!("a cueva has at least 1 element, not {length}", length);
                self.fail(Report::new(codes::ARRAY_SIZE, size.span, message))
            }
            Some(length) => Some(Some(Extent {
                first: 0,
                length: length as u32,
                written: Some(written),
            })),
        }
    }

    /// Whether it has the form of a constant expression. Such a one needs no function or field,
    /// so it can be checked before those are known.
    pub(super) fn may_be_constant(&self, expr: &Expr) -> bool {
        let mut holds = match &expr.kind {
            ExprKind::Member { .. } | ExprKind::Index(..) => false,
            ExprKind::Call(call) => CONVERSIONS.contains(&self.text(call.name)),
            _ => true,
        };
        expr.kind
            .for_each_operand(|operand| holds = holds && self.may_be_constant(operand));
        holds
    }

    /// Checks an expression that must have the type `wanted`, which is what `role` takes.
    pub(super) fn expect(&mut self, expr: &Expr, wanted: &Type, role: Text) -> Option<ir::Expr> {
        let value = self.expression(expr)?;
        if value.ty == *wanted {
            return Some(value);
        }
        self.fail(self.mismatch(expr, &value.ty, wanted, role))
    }

    pub(super) fn mismatch(&self, expr: &Expr, found: &Type, wanted: &Type, role: Text) -> Report {
        let report =
            mistakes::wrong_type(expr.span, role, self.describe(wanted), self.describe(found));
        self.suggest_conversion(report, expr, found, wanted)
    }

    /// With its article: `a polar`, ``a pardo `punto` ``.
    pub(super) fn describe(&self, ty: &Type) -> Text {
        match ty {
            Type::Void => Text::code("extinto"),
            Type::Float(_) => text!("a kodiak"),
            Type::Bool => text!("a panda"),
            Type::Char => text!("a malayo"),
            Type::Text => text!("a hormiguero"),
            Type::Record(id) if self.program[*id].is_union => {
                text!("a grizzli `{name}`", name = self.spell(ty))
            }
            Type::Record(_) => text!("a pardo `{name}`", name = self.spell(ty)),
            Type::Array(_) => text!("a `{cueva}`", cueva = self.spell(ty)),
            _ => text!("a polar"),
        }
    }

    /// As a program writes it.
    fn spell(&self, ty: &Type) -> String {
        match ty {
            Type::Record(id) => shortened(&self.program[*id].name).into_owned(),
            Type::Array(array) => {
                let size = array
                    .extent
                    .as_ref()
                    .map(|extent| extent.length.to_string());
                format!(
                    "cueva [{}] de {}",
                    size.unwrap_or_default(),
                    self.spell(&array.element)
                )
            }
            _ => {
                let mut names = words::TYPES.iter().copied();
                let name = names.find(|name| words::built_in_type(name).as_ref() == Some(ty));
                name.unwrap_or_default().to_owned()
            }
        }
    }
}

/// Why a type whose innermost part is `base` cannot be used so.
fn refusal(base: &Type, written: &TypeName, usage: Use) -> Option<Report> {
    let is_array = !written.dimensions.is_empty();
    let (message, help) = match (base, usage) {
        (Type::Void, Use::Result) if !is_array => return None,
        (_, Use::Result) if is_array || matches!(base, Type::Record(_)) => (
            text!("a function cannot return a cueva, a pardo or a grizzli"),
            text!("take it as a parameter: the function then changes the caller's own"),
        ),
        (Type::Text, Use::Result) => (
            text!("a function cannot return a hormiguero"),
            text!("a result is a polar, a kodiak, a malayo, a panda or `extinto`"),
        ),
        (Type::Void, _) => (
            text!("no value has the type `extinto`"),
            text!("`extinto` only says that a function has no result"),
        ),
        (Type::Text, _) if is_array || usage == Use::Field => (
            text!("a hormiguero cannot be a field or an element"),
            text!("keep the text in a `cueva [N] de malayo`"),
        ),
        _ => return None,
    };
    Some(Report::new(codes::TYPE_NOT_ALLOWED, written.span(), message).help(help))
}

/// A polar, a kodiak, a malayo or a panda.
pub fn is_scalar(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Float(_) | Type::Char | Type::Bool)
}

/// Whether an argument of the type `given` will do for a parameter of the type `wanted`.
pub fn fits(given: &Type, wanted: &Type) -> bool {
    match (given.as_array(), wanted.as_array()) {
        (Some(given), Some(wanted)) if wanted.extent.is_none() => given.element == wanted.element,
        _ => given == wanted,
    }
}
