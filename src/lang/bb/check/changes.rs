//! Which places may be changed. Arrays and records go by reference, so one that is read-only may
//! be lent only to a function that leaves it alone, which is known once every body is checked.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checker, Role};
use crate::diagnostic::{Report, codes};
use crate::ir::{self, ExprKind, VariableId};
use crate::lang::bb::syntax::{self, Expr};
use crate::lang::common::mistakes;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// How much of a place a change counts for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    /// The place itself or an element, which is what `const` forbids.
    Elements,
    /// Those, or a field.
    Anything,
}

/// A way to change what a parameter names.
type Change = (VariableId, Reach);

/// Why a place is read-only.
struct Guard {
    declared: Span,
    what: Text,
    help: Text,
    reach: Reach,
}

#[derive(Default)]
pub struct Loans {
    /// Those that a function makes itself.
    made: Vec<Change>,
    /// For a change to a parameter, the changes that it makes to callers' own parameters.
    implied: FxHashMap<Change, Vec<Change>>,
    /// Read-only arguments, each with its parameter.
    guarded: Vec<(Span, Guard, VariableId)>,
}

/// Whether `value`, which is `expr` checked, is a variable or a part of one.
pub fn is_place(expr: &Expr, value: &ir::Expr) -> bool {
    use syntax::ExprKind::{Field, Index, Name};
    matches!(
        expr.without_parentheses().kind,
        Name | Index(..) | Field(..)
    ) && value.root().is_some()
}

/// The variable or the field that a place is, or is an element of.
fn holder(mut place: &ir::Expr) -> &ir::Expr {
    while let ExprKind::Index(array, _) = &place.kind {
        place = array;
    }
    place
}

impl Checker<'_> {
    /// Checks a place that is given a new value.
    pub(super) fn assignable(&mut self, expr: &Expr, action: mistakes::Change) -> Option<ir::Expr> {
        let place = self.expression(expr)?;
        if !is_place(expr, &place) {
            let message = text!("a value can be stored only in a variable, an element or a field");
            return self.fail(
                Report::new(codes::NOT_A_PLACE, expr.span, message)
                    .label(text!("this is only a value")),
            );
        } else if let Some(guard) = self.guard(&place) {
            return self.fail(self.read_only(place.span, guard, action));
        } else if let Some(field) = self.holds(&place.ty).constant {
            let name = self.quote(expr.span);
            let message = match action {
                mistakes::Change::Read => text!(
                    "{name} holds a constant field, so it cannot be read into as a whole",
                    name
                ),
                _ => text!(
                    "{name} holds a constant field, so it cannot be changed as a whole",
                    name
                ),
            };
            let report = Report::new(codes::READ_ONLY, expr.span, message)
                .related(field, text!("declared here"));
            return self.fail(report.help(text!("assign its other fields one by one")));
        }
        let changes = self.changes_to_parameter(&place, Reach::Elements);
        self.loans.made.extend(changes);
        Some(place)
    }

    /// Takes note of an argument that goes by reference.
    pub(super) fn lend(&mut self, argument: &ir::Expr, parameter: VariableId) {
        match self.guard(argument) {
            Some(guard) if argument.ty.is_aggregate() => {
                self.loans.guarded.push((argument.span, guard, parameter))
            }
            Some(guard) => {
                return self.report(self.read_only(
                    argument.span,
                    guard,
                    mistakes::Change::PassByReference,
                ));
            }
            None => {}
        }
        for reach in [Reach::Elements, Reach::Anything] {
            let changes = self.changes_to_parameter(argument, reach);
            if !changes.is_empty() {
                self.loans
                    .implied
                    .entry((parameter, reach))
                    .or_default()
                    .extend(changes);
            }
        }
    }

    pub(super) fn settle_loans(&mut self) {
        let Loans {
            mut made,
            implied,
            guarded,
        } = std::mem::take(&mut self.loans);
        let mut all = FxHashSet::default();
        while let Some(change) = made.pop() {
            if all.insert(change) {
                made.extend(implied.get(&change).into_iter().flatten());
            }
        }
        for (argument, guard, parameter) in guarded {
            if all.contains(&(parameter, guard.reach)) && !self.has_enough_errors() {
                let report = self.read_only(argument, guard, mistakes::Change::PassToChanger);
                self.report(report.related(
                    self.program[parameter].span,
                    text!("its function changes this"),
                ));
            }
        }
    }

    /// What a change to `place` does to the parameter that it is a part of, if it is.
    fn changes_to_parameter(&self, place: &ir::Expr, reach: Reach) -> Vec<Change> {
        let is_lent = |&root: &VariableId| self.program[root].by_reference;
        let Some(root) = place.root().filter(is_lent) else {
            return Vec::new();
        };
        match (&holder(place).kind, reach) {
            (ExprKind::Variable(_), Reach::Elements) => {
                vec![(root, Reach::Elements), (root, Reach::Anything)]
            }
            _ => vec![(root, Reach::Anything)],
        }
    }

    fn guard(&self, place: &ir::Expr) -> Option<Guard> {
        let root = place.root()?;
        let declared = self.program[root].span;
        let (declared, what, help, reach) = match (self.roles.get(&root), &holder(place).kind) {
            (Some(Role::Counter), _) => (
                declared,
                text!("the variable of a `for`"),
                text!("copy it to a variable, or use `while`"),
                Reach::Anything,
            ),
            (Some(Role::Element(_)), _) => (
                declared,
                text!("a `for`'s copy of an element"),
                text!("to change the array, index it, as in `v[#x] = 1;`"),
                Reach::Anything,
            ),
            (Some(Role::Constant), ExprKind::Variable(_)) => (
                declared,
                text!("a constant"),
                text!("declare it with `var`, or copy it to a variable"),
                Reach::Elements,
            ),
            (_, ExprKind::Field(record, position)) => {
                let ir::Type::Record(id) = record.ty else {
                    return None;
                };
                let field = self.records[id.index()].constants[*position]?;
                (
                    field,
                    text!("a constant field"),
                    text!("it gets its value where its struct is declared, as in `point p(1, 2);`"),
                    Reach::Elements,
                )
            }
            _ => return None,
        };
        Some(Guard {
            declared,
            what,
            help,
            reach,
        })
    }

    fn read_only(&self, place: Span, guard: Guard, action: mistakes::Change) -> Report {
        mistakes::read_only(
            place,
            self.text(guard.declared),
            guard.declared,
            guard.what,
            action,
        )
        .help(guard.help)
    }
}
