//! Indexes. The check of one is a line of its own, and the subscript stays as the program wrote
//! it. Only where it may not be evaluated does the check stand inside the subscript.

use super::Lowerer;
use super::function::Companions;
use super::loops::is_costly;
use super::place::FOUND_ONCE;
use super::value::{About, Trace, Value};
use crate::Checks;
use crate::emit::tree::{Expr, Ir, Note, Op, Stmt};
use crate::ir::{BinaryOp, Bound, ExprKind, MAX_TYPE_SIZE, OwnedType, Type};
use crate::text;

/// A larger index gets a temporary, instead of being written twice.
const MOST_REPEATED_PARTS: usize = 16;
/// An instruction remembers this many of its checks, so that the search takes constant time.
const MOST_REMEMBERED: usize = 32;

/// The indexes that an array or a list has.
#[derive(Clone, PartialEq)]
pub struct Indexes<'p> {
    /// Left out when it is 0.
    first: Option<Expr>,
    length: Expr,
    /// The first and the end, if they are constants.
    fixed: Option<(i64, i64)>,
    list: Option<&'p OwnedType>,
}

/// An index that the current instruction has checked, and that no call has changed since.
pub type Checked<'p> = (Expr, Indexes<'p>);

impl<'p> Indexes<'p> {
    pub fn of_list(ty: &'p OwnedType, list: Expr) -> Self {
        Self {
            first: Some(Expr::int(1)),
            length: Expr::new(Op::Part(&"length"), [list], Type::INT32),
            fixed: None,
            list: Some(ty),
        }
    }

    /// The least that the first may be, and the most that the end may.
    fn widest(&self) -> (i64, i64) {
        self.fixed.unwrap_or(match (self.list, &self.first) {
            (Some(_), _) => (1, 1 << 31),
            (_, Some(_)) => (i64::MIN, i64::MAX),
            (_, None) => (0, MAX_TYPE_SIZE as i64),
        })
    }

    fn are_among(&self, others: &Self) -> bool {
        match (self.fixed, others.fixed) {
            (Some(own), Some(theirs)) => theirs.0 <= own.0 && own.1 <= theirs.1,
            _ => self == others,
        }
    }

    /// The call that checks `code`, the code of `index`. One that `is_inside` a subscript gives
    /// the position.
    fn check(self, code: Expr, index: Ir, is_inside: bool) -> Expr {
        let (length, at) = (self.length, Expr::position(index.span.start));
        let call = match (self.list, self.first, is_inside) {
            (Some(list), ..) => {
                let action = if is_inside { "position" } else { "check" };
                Expr::generic(
                    format!("{}_{action}", list.name),
                    &Type::Void,
                    [code, length, at],
                )
            }
            (_, Some(first), true) => Expr::helper("index_from", [code, first, length, at]),
            (_, Some(first), false) => Expr::helper("check_index_from", [code, first, length, at]),
            (_, None, true) => {
                return Expr::generic("index_N", &index.ty, [code, length, at])
                    .giving(index.ty.clone());
            }
            (_, None, false) => Expr::helper("check_index", [code, length, at]),
        };
        call.giving(if is_inside { Type::INT32 } else { Type::Void })
    }
}

impl<'p> Lowerer<'p> {
    pub fn indexes_of(&mut self, array: Ir, chosen: Option<Companions>) -> Indexes<'p> {
        let is_offset = self.facts.references.may_start_past_zero(array);
        let extent = array.ty.as_array().and_then(|array| array.extent.as_ref());
        Indexes {
            first: is_offset.then(|| self.array_bound(Bound::First, array, chosen)),
            length: self.array_bound(Bound::Length, array, chosen),
            fixed: extent.map(|extent| (extent.bound(Bound::First), extent.bound(Bound::End))),
            list: None,
        }
    }

    /// The position in its array that an access names.
    pub fn index(&mut self, access: Ir<'p>, indexes: Indexes<'p>) -> Value<'p> {
        let ExprKind::Index(array, index) = &access.kind else {
            unreachable!("only an access has an index");
        };
        let (mut value, is_checked) = (self.operand(index), !self.is_plain(access));
        value.about = About::PositionIn(array);
        // Compilers warn about a subscript that is surely outside, even where no run gets to it.
        let is_inside = is_checked
            && (self.frame.is_conditional || self.facts.is_surely_outside(self.program, access));
        let may_move_items = indexes.list.is_some() && value.trace.effects.writes != 0;
        if may_move_items || is_checked && !is_inside && !can_be_repeated(&value, index) {
            self.pin_for(&mut value, FOUND_ONCE);
        }
        if indexes.list.is_some() {
            self.explain(const { &text!("Indexes start at 1 in {language}, and at 0 in C.") });
        }
        let mut trace = Trace::default();
        let code = trace.absorb(value);
        if indexes.list.is_some() {
            // Its check reads its length.
            trace.effects.reads |= self.facts.footprints.of_place(array);
        }
        let mut position = if is_inside {
            self.called(trace, indexes.check(code, index, true), access)
        } else {
            if is_checked {
                self.check_first(&mut trace, (code.clone(), indexes.clone()), access, index);
            }
            trace.giving(self.subscript(code, indexes, access, index), index)
        };
        self.note(Note::Index(access));
        position.about = About::PositionIn(array);
        position
    }

    fn check_first(&mut self, trace: &mut Trace, wanted: Checked<'p>, access: Ir<'p>, index: Ir) {
        let implies = |made: &Checked| made.0 == wanted.0 && made.1.are_among(&wanted.1);
        if self.frame.checked.iter().any(implies) {
            self.unit.implied.insert(access);
            return;
        }
        if self.frame.checked.len() < MOST_REMEMBERED {
            self.frame.checked.push(wanted.clone());
        }
        let check = wanted
            .1
            .check(self.without_narrowing(wanted.0), index, false);
        trace.precede_with_check(self.performing(check, access));
        self.explain(
            const { &text!("C does not check indexes, so a line ahead does. Its last two numbers are the line \
             and the column that the error names.") },
        );
    }

    /// The subscript for an index that is known to be in its array.
    fn subscript(&mut self, mut code: Expr, indexes: Indexes<'p>, access: Ir, index: Ir) -> Expr {
        // A sum that is in the array did not wrap, if wrapping would have taken it outside.
        let (low, end) = indexes.widest();
        let found = self.facts.ranges.finding(index);
        if let (Op::Helper(..), &ExprKind::Binary(op, ..)) = (&code.op, &index.kind)
            && found.is_some_and(|found| low >= 0 && end <= found.least_wrapped)
            && self.options.checks == Checks::Needed
            && !self.frame.is_ahead_of_loop
            && let [left, right] = &*code.operands
        {
            if self.is_plain(access) {
                self.out
                    .pop_if(|last| matches!(last, Stmt::Note(Note::Wraps(_))));
            }
            code = left.clone().binary(op, right.clone());
        }
        let code = self.without_narrowing(code);
        match indexes.first {
            Some(Expr {
                op: Op::Int(first), ..
            }) => code.plus(-first),
            Some(first) => code.binary(BinaryOp::Subtract, first),
            None => code,
        }
    }
}

fn can_be_repeated(value: &Value, index: Ir) -> bool {
    let mut parts = 0;
    value.code().walk(&mut |_| parts += 1);
    value.trace.effects.is_pure() && parts <= MOST_REPEATED_PARTS && !is_costly(index)
}
