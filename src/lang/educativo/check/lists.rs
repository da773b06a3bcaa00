//! The operations on a lista. All but indexing are calls of helpers in `runtime/list.c`.

use super::types::Type;
use super::{Checker, Value};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, ExprKind, Intrinsic, StmtKind, Storage, Variable};
use crate::lang::common::wording::quoted;
use crate::lang::educativo::syntax::{Element, Expr};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// A helper that looks at a lista, and may fail.
const fn reading(helper: &'static str, note: &'static Text) -> Intrinsic {
    Intrinsic {
        borrows_first: true,
        may_fail: true,
        ..Intrinsic::pure(helper, note)
    }
}

const fn changing(helper: &'static str, note: &'static Text) -> Intrinsic {
    Intrinsic {
        changes_first: true,
        ..reading(helper, note)
    }
}

static EMPTY: Intrinsic = Intrinsic::pure(
    "lista_vacia_T",
    const { &text!("An empty lista holds no memory yet.") },
);
static COPY: Intrinsic = reading(
    "lista_copy_T",
    const { &text!("The lista is copied, so a later change to one does not show in the other.") },
);
static ADD: Intrinsic = Intrinsic {
    lengthens_first: true,
    ..changing(
        "lista_agregar_T",
        const { &text!("A full lista doubles its room, so agregar takes constant time on average.") },
    )
};
static REMOVE: Intrinsic = changing(
    "lista_quitar_T",
    const { &text!("quitar checks the index, and moves the later elements down by one.") },
);
static CLEAR: Intrinsic = Intrinsic {
    may_fail: false,
    ..changing(
        "lista_limpiar_T",
        const { &text!("The lista is left empty, and keeps its room for later.") },
    )
};
static KEEP: Intrinsic = Intrinsic {
    may_fail: false,
    ..changing(
        "lista_keep_T",
        const { &text!("The variable frees the elements that it had, and takes the new ones.") },
    )
};

/// A call of the helper that serves lists of the type `list`.
fn call(helper: &'static Intrinsic, list: Type, arguments: Vec<ir::Expr>) -> ExprKind {
    ExprKind::intrinsic(helper, list.element().map(Type::in_ir), arguments)
}

fn change(helper: &'static Intrinsic, list: Value, rest: Vec<ir::Expr>, span: Span) -> StmtKind {
    let arguments = std::iter::once(list.expr).chain(rest).collect();
    let kind = call(helper, list.ty, arguments);
    StmtKind::Evaluate(ir::Expr::new(kind, ir::Type::Void, span))
}

pub fn empty(ty: Type, span: Span) -> Value {
    Value::new(call(&EMPTY, ty, Vec::new()), ty, span)
}

/// A value that no variable shares: a copy of a lista that has a name, and any other as it is.
pub fn unshared(value: Value) -> ir::Expr {
    let (ty, span) = (value.ty, value.expr.span);
    match (ty, &value.expr.kind) {
        (Type::List(_), ExprKind::Variable(_)) => {
            Value::new(call(&COPY, ty, vec![value.expr]), ty, span).expr
        }
        _ => value.expr,
    }
}

/// Gives a variable an unshared lista, or with none, empties it.
pub fn replace(list: Value, value: Option<ir::Expr>) -> StmtKind {
    let span = list.expr.span;
    match value {
        Some(value) => change(&KEEP, list, vec![value], span),
        None => change(&CLEAR, list, Vec::new(), span),
    }
}

impl Checker<'_> {
    /// `action` is what needs it to be a lista.
    fn as_list(&mut self, value: Option<Value>, action: Text) -> Option<Value> {
        let value = value?;
        if value.ty.element().is_some() {
            return Some(value);
        }
        let (span, found) = (value.expr.span, value.ty.describe());
        let name = quoted(self.text(span));
        let message = text!(
            "{action} needs a lista, but {name} is {found}",
            action,
            name,
            found
        );
        self.fail(Report::new(codes::HAS_NO_PARTS, span, message))
    }

    fn named_list(&mut self, name: Span, action: Text) -> Option<Value> {
        let variable = self.variable(name);
        self.as_list(variable, action)
    }

    fn index(&mut self, index: Expr) -> Option<ir::Expr> {
        let index = self
            .fitted(index, Type::Number, &|| text!("an index"))?
            .expr;
        if let Some(value @ ..1) = self.program.evaluate_integer(&index) {
            let message = text!(
                "no lista has the index {value}, so this stops the program",
                value
            );
            let report = Report::new(codes::CERTAIN_FAILURE, index.span, message);
            self.warnings
                .push(report.help(text!("the first element of a lista has the index 1")));
        }
        Some(index)
    }

    fn new_element(&mut self, list: Option<&Value>, value: Expr) -> Option<ir::Expr> {
        let ty = list.map_or(Type::Unknown, |list| list.ty);
        let role = || text!("an element of {list}", list = ty.describe());
        let value = self.fitted(value, ty.element().unwrap_or(Type::Unknown), &role)?;
        Some(value.expr)
    }

    pub(super) fn element(&mut self, list: Expr, index: Expr, span: Span) -> Option<Value> {
        let list = self.value(list);
        let (list, index) = (self.as_list(list, text!("an index")), self.index(index));
        let (list, index) = (list?, index?);
        let element = list.ty.element()?;
        Some(Value::new(
            ExprKind::Index(list.expr.into(), index.into()),
            element,
            span,
        ))
    }

    pub(super) fn assign_element(&mut self, place: Element, value: Expr) -> Option<StmtKind> {
        let list = self.named_list(place.list, text!("an index"));
        let index = self.index(*place.index);
        let calls = self.calls;
        let value = self.new_element(list.as_ref(), value);
        let (list, mut index, mut value) = (list?, index?, value?);
        // A call may change the lista, so the index is checked only after it.
        if self.calls > calls {
            let name = self.text(place.list);
            let is_steady = match index.kind {
                ExprKind::Variable(id) => !self.program[id].outlives_calls(),
                _ => matches!(index.kind, ExprKind::Constant(_)),
            };
            if !is_steady {
                index = self.computed_first(format!("{name}_index"), index);
            }
            value = self.computed_first(format!("{name}_value"), value);
        }
        let element = ExprKind::Index(list.expr.into(), index.into());
        let element = ir::Expr::new(element, value.ty.clone(), place.span);
        Some(StmtKind::assign(element, value))
    }

    /// A variable that is given the value ahead of the current instruction's statement.
    fn computed_first(&mut self, name: String, value: ir::Expr) -> ir::Expr {
        let id = self.program.add_variable(Variable {
            read_only: true,
            ..Variable::new(name, Span::default(), value.ty.clone(), Storage::Local)
        });
        let variable = ir::Expr::new(ExprKind::Variable(id), value.ty.clone(), value.span);
        self.ahead.push(StmtKind::Declare(id, Some(value)));
        variable
    }

    pub(super) fn add(&mut self, value: Expr, list: Span, span: Span) -> Option<StmtKind> {
        let list = self.named_list(list, Text::code("`agregar`"));
        let value = self.new_element(list.as_ref(), value);
        Some(change(&ADD, list?, vec![value?], span))
    }

    pub(super) fn remove(&mut self, place: Element) -> Option<StmtKind> {
        let list = self.named_list(place.list, Text::code("`quitar`"));
        let index = self.index(*place.index);
        Some(change(&REMOVE, list?, vec![index?], place.span))
    }

    pub(super) fn clear(&mut self, list: Span) -> Option<StmtKind> {
        Some(replace(
            self.named_list(list, Text::code("`limpiar`"))?,
            None,
        ))
    }
}
