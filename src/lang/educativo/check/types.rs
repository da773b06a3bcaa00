//! Educativo's types: how they are written, and which values fit each.

use std::sync::Arc;

use super::{Checker, Value, lists};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Constant, ExprKind, OwnedType};
use crate::lang::common::mistakes;
use crate::lang::common::spelling::suggest;
use crate::lang::educativo::NOT_A_MARK;
use crate::lang::educativo::syntax::{self, Expr, TypeName, Typed};
use crate::lang::educativo::words::{DIALECT, TYPES, truth_value};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// The lowest and the highest nota.
pub const MARKS: (i64, i64) = (1, 10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Mark,
    Text,
    Bool,
    List(&'static Type),
    /// Of a declaration whose type was reported as wrong. No value has it.
    Unknown,
}

impl Type {
    pub fn element(self) -> Option<Type> {
        match self {
            Type::List(element) => Some(*element),
            _ => None,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Type::Number | Type::Mark)
    }

    pub fn in_ir(self) -> ir::Type {
        match self {
            Type::Number | Type::Mark => ir::Type::INT32,
            Type::Text => ir::Type::Text,
            Type::Bool => ir::Type::Bool,
            Type::List(element) => ir::Type::Owned(Arc::new(OwnedType {
                name: "lista",
                element: Some(element.in_ir()),
                element_limits: (*element == Type::Mark).then_some(MARKS),
            })),
            Type::Unknown => ir::Type::Void,
        }
    }

    /// What a variable holds until its `anotar` runs, unless that is all zeros.
    pub fn initial_value(self, span: Span) -> Option<ir::Expr> {
        let value = match self {
            Type::Mark => Constant::Int(MARKS.0),
            Type::Text => Constant::text(""),
            _ => return None,
        };
        Some(Value::new(ExprKind::Constant(value), self, span).expr)
    }

    pub fn name(self) -> String {
        match self {
            Type::Number => "numero".to_owned(),
            Type::Mark => "nota".to_owned(),
            Type::Text => "alumno".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::List(element) => format!("lista<{}>", element.name()),
            Type::Unknown => "value".to_owned(),
        }
    }

    pub fn describe(self) -> Text {
        match self {
            Type::Number => text!("a numero"),
            Type::Mark => text!("a nota"),
            Type::Text => text!("an alumno (text)"),
            Type::Bool => text!("a bool"),
            Type::List(element) => text!("a lista<{element}>", element = element.name()),
            Type::Unknown => text!("a value"),
        }
    }
}

impl Checker<'_> {
    /// Reports a name that comes before its type, and swaps them.
    pub(super) fn in_order(&mut self, Typed { ty, name }: Typed) -> Typed {
        let (first, second) = (self.text(ty.word), self.text(name));
        if TYPES.contains(&first)
            || !TYPES.contains(&second)
            || DIALECT.meant_keyword(first, TYPES).is_some()
        {
            return Typed { ty, name };
        }
        let span = ty.word.to(name);
        let report = Report::new(
            codes::UNKNOWN_TYPE,
            span,
            text!("the type comes before the name"),
        );
        self.fail::<()>(report.fix(text!("swap them"), span, format!("{second} {first}")));
        Typed {
            ty: TypeName { word: name, ..ty },
            name: ty.word,
        }
    }

    pub(super) fn written_type(&mut self, TypeName { word, element }: TypeName) -> Type {
        let ty = match element {
            None => self.base_type(word).copied(),
            Some(element) if self.text(word) == "lista" => self.base_type(element).map(Type::List),
            Some(_) => self.base_type(word).and_then(|_| {
                let message = text!("only `lista` is followed by a type in `< >`");
                self.fail(Report::new(codes::TYPE_NOT_ALLOWED, word, message))
            }),
        };
        ty.unwrap_or(Type::Unknown)
    }

    fn base_type(&mut self, span: Span) -> Option<&'static Type> {
        match self.text(span) {
            "numero" => Some(&Type::Number),
            "nota" => Some(&Type::Mark),
            "alumno" => Some(&Type::Text),
            "bool" => Some(&Type::Bool),
            "lista" => {
                let message = text!("a lista says what it holds: numero, nota, alumno or bool");
                let report = Report::new(codes::TYPE_NOT_ALLOWED, span, message);
                self.fail(report.help(text!("write it as in `lista<nota>`")))
            }
            word => {
                let report = mistakes::unknown_type(self.source, span);
                self.fail(match DIALECT.meant_keyword(word, TYPES) {
                    None => report.help(text!(
                        "the types are numero, nota, alumno, bool and lista<…>"
                    )),
                    meant => suggest(report, meant),
                })
            }
        }
    }

    /// Checks a value that is to be kept as a `wanted`. `role` says what it is for, on demand.
    pub(super) fn fitted(
        &mut self,
        expr: Expr,
        wanted: Type,
        role: &dyn Fn() -> Text,
    ) -> Option<Value> {
        let span = expr.span;
        if is_empty_list(&expr) {
            return match wanted {
                Type::List(_) => Some(lists::empty(wanted, span)),
                Type::Unknown => None,
                _ => self.fail(mistakes::wrong_type(
                    span,
                    role(),
                    wanted.describe(),
                    text!("a lista"),
                )),
            };
        }
        let value = self.value(expr)?;
        match (value.ty, wanted) {
            (_, Type::Unknown) => None,
            (Type::Number, Type::Mark) => self.as_mark(value.expr),
            (Type::Mark, Type::Number) => Some(value),
            (found, _) if found == wanted => Some(value),
            (found, _) => {
                let report =
                    mistakes::wrong_type(span, role(), wanted.describe(), found.describe());
                let written = self.text(span).trim_matches('"');
                let truth = match written {
                    "1" => Some("aprobado"),
                    "0" => Some("desaprobado"),
                    word => truth_value(word).filter(|_| self.text(span).starts_with('"')),
                };
                if let Some(value) = truth.filter(|_| wanted == Type::Bool) {
                    let report = report.help(text!("a bool is `aprobado` or `desaprobado`"));
                    return self.fail(report.fix(
                        text!("write `{code}`", code = value),
                        span,
                        value,
                    ));
                }
                self.fail(match (found, wanted) {
                    (Type::Text, Type::Number | Type::Mark) if written.parse::<u32>().is_ok() => {
                        report.fix(text!("a number has no quotes"), span, written)
                    }
                    (Type::Number | Type::Mark, Type::Bool) => report.help(text!(
                        "compare it with something, as in `n != 0` or `n >= 6`"
                    )),
                    (Type::List(_), Type::List(_)) => {
                        report.help(text!("move the elements across one by one, with `agregar`"))
                    }
                    (Type::List(_), _) => {
                        report.help(text!("choose one element, as in `notas[1]`"))
                    }
                    (_, Type::List(_)) => {
                        report.help(text!("a lista starts as `vacia`, and grows with `agregar`"))
                    }
                    _ => report,
                })
            }
        }
    }

    fn as_mark(&mut self, number: ir::Expr) -> Option<Value> {
        let ((low, high), span) = (MARKS, number.span);
        let kind = match self.program.evaluate_integer(&number) {
            Some(value) if (low..=high).contains(&value) => number.kind,
            Some(value) => {
                let message = text!(
                    "a nota must be {low} to {high}, but this is {value}",
                    low,
                    high,
                    value
                );
                let report = Report::new(NOT_A_MARK, span, message);
                return self.fail(report.help(text!("a numero holds any whole number")));
            }
            None => ExprKind::within(number, low, high, Type::Mark.describe()),
        };
        Some(Value::new(kind, Type::Mark, span))
    }
}

pub fn is_empty_list(expr: &Expr) -> bool {
    match &expr.kind {
        syntax::ExprKind::Group(inner) => is_empty_list(inner),
        kind => matches!(kind, syntax::ExprKind::Empty),
    }
}
