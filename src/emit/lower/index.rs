//! Indexes. The check of one is a line of its own, and the subscript stays as the program wrote
//! it. Only where it may not be evaluated does the check stand inside the subscript.

use super::Lowerer;
use super::function::Companions;
use super::loops::is_costly;
use super::place::FOUND_ONCE;
use super::value::{About, Trace, Value};
use crate::Checks;
use crate::analysis::Range;
use crate::emit::tree::{Expr, Ir, Note, Op, Performs, Stmt};
use crate::ir::{BinaryOp, Bound, ExprKind, IntType, MAX_TYPE_SIZE, Type};

/// A larger index gets a temporary, instead of being written twice.
const MOST_REPEATED_PARTS: usize = 16;
/// An instruction remembers this many of its checks, so that the search takes constant time.
const MOST_REMEMBERED: usize = 32;

/// A check that the current instruction has made, and that no call has outdated.
pub struct Checked<'p> {
    /// The index, the array's first if it has one, and its length.
    arguments: Vec<Expr<'p>>,
    /// The length of an array that starts at 0, if it is fixed.
    length: Option<u32>,
}

impl Checked<'_> {
    fn implies(&self, other: &Self) -> bool {
        match (self.length, other.length) {
            (Some(own), Some(theirs)) => own <= theirs && self.arguments[0] == other.arguments[0],
            _ => self.arguments == other.arguments,
        }
    }
}

impl<'p> Lowerer<'p> {
    /// The position in its array that an access names.
    pub fn index(&mut self, access: Ir<'p>, chosen: Option<Companions>) -> Value<'p> {
        let ExprKind::Index(array, index) = &access.kind else {
            unreachable!("only an access has an index");
        };
        let (mut value, is_plain) = (self.operand(index), self.is_plain(access));
        value.about = About::PositionIn(array);
        // Compilers warn about a subscript that is surely outside, even where no run gets to it.
        let is_checked_first =
            !is_plain && !self.frame.is_conditional && !self.surely_fails(access, array, index);
        if is_checked_first && !can_be_repeated(&value, index) {
            self.pin_for(&mut value, FOUND_ONCE);
        }
        let is_offset = self.facts.references.may_start_past_zero(array);
        let first = is_offset.then(|| self.array_bound(Bound::First, array, chosen));
        let mut trace = Trace::default();
        let code = trace.absorb(value);
        let mut position = if is_plain {
            trace.giving(self.subscript(code, first, access), index)
        } else {
            let length = self.array_bound(Bound::Length, array, chosen);
            let arguments = [code.clone()]
                .into_iter()
                .chain(first.clone())
                .chain([length]);
            let extent = array.ty.as_array().and_then(|array| array.extent.as_ref());
            let check = Checked {
                arguments: arguments.collect(),
                length: extent.filter(|_| !is_offset).map(|extent| extent.length),
            };
            if is_checked_first {
                self.check_first(&mut trace, check, access, index);
                trace.giving(self.subscript(code, first, access), index)
            } else {
                let call = checking_call(["index_N", "index_from"], check.arguments, index);
                let ty = if is_offset { &Type::INT32 } else { &index.ty };
                self.called(trace, call.giving(ty.clone()), access)
            }
        };
        self.note(Note::Index(access));
        position.about = About::PositionIn(array);
        position
    }

    fn surely_fails(&self, access: Ir, array: Ir, index: Ir) -> bool {
        let extent = array.ty.as_array().and_then(|array| array.extent.as_ref());
        let (first, end) = extent.map_or((0, i64::MAX), |e| {
            (e.bound(Bound::First), e.bound(Bound::End))
        });
        let known = self.program.evaluate_integer(index).map(Range::only);
        let range = known.or_else(|| Some(self.facts.ranges.finding(access)?.range));
        !self.facts.ranges.is_safe(access)
            && range.is_some_and(|range| range.high < first || range.low >= end)
    }

    fn check_first(
        &mut self,
        trace: &mut Trace<'p>,
        check: Checked<'p>,
        access: Ir<'p>,
        index: Ir,
    ) {
        if self.frame.checked.iter().any(|made| made.implies(&check)) {
            self.unit.repeated.insert(access);
            return;
        }
        let mut call = checking_call(
            ["check_index", "check_index_from"],
            check.arguments.clone(),
            index,
        );
        call.operands = Vec::from_iter(
            call.operands
                .into_iter()
                .map(|one| self.without_narrowing(one)),
        );
        if let Op::Helper(_, performs) = &mut call.op {
            *performs = Performs(Some(access));
        }
        trace.precede_with_check(call);
        self.explain(
            "C does not check indexes, so a line ahead does. Its last two numbers are the line \
             and the column that the error names.",
        );
        if self.frame.checked.len() < MOST_REMEMBERED {
            self.frame.checked.push(check);
        }
    }

    /// The subscript for an index that is known to be in its array.
    fn subscript(
        &mut self,
        mut code: Expr<'p>,
        first: Option<Expr<'p>>,
        access: Ir<'p>,
    ) -> Expr<'p> {
        if let (None, Op::Helper(..), Some(op)) =
            (&first, &code.op, self.cannot_wrap_inside(access))
            && let Some(right) = code.operands.pop()
        {
            if self.is_plain(access) {
                self.out
                    .pop_if(|last| matches!(last, Stmt::Note(Note::Wraps(_))));
            }
            code = code.operands.remove(0).binary(op, right);
        }
        let code = self.without_narrowing(code);
        match (&code.op, first.as_ref().map(|first| &first.op)) {
            (Op::Int(index), Some(&Op::Int(first))) => Expr::int(index.wrapping_sub(first)),
            (_, Some(&Op::Int(first @ ..0))) => code.binary(BinaryOp::Add, Expr::int(-first)),
            _ => match first {
                Some(first) => code.binary(BinaryOp::Subtract, first),
                None => code,
            },
        }
    }

    /// The operator of an index such as `i + 1`, which lands far outside any array if it wraps.
    fn cannot_wrap_inside(&self, access: Ir) -> Option<BinaryOp> {
        let ExprKind::Index(_, index) = &access.kind else {
            return None;
        };
        let ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), left, right) = &index.kind
        else {
            return None;
        };
        let is_small = |side: Ir| {
            let value = self.program.evaluate_integer(side);
            value.is_some_and(|value| value.unsigned_abs() < MAX_TYPE_SIZE)
        };
        let is_wide = matches!(index.ty, Type::Int(IntType::I32 | IntType::I64));
        (self.checks == Checks::Needed && is_wide && (is_small(right) || is_small(left)))
            .then_some(*op)
    }
}

/// `helpers` serve an array that starts at 0, and one that does not.
fn checking_call<'p>(
    helpers: [&'static str; 2],
    mut arguments: Vec<Expr<'p>>,
    index: Ir,
) -> Expr<'p> {
    let is_offset = arguments.len() > 2;
    arguments.push(Expr::position(index.span.start));
    match is_offset {
        true => Expr::generic(helpers[1], &Type::INT32, arguments),
        false => Expr::generic(helpers[0], &index.ty, arguments),
    }
}

fn can_be_repeated(value: &Value, index: Ir) -> bool {
    let mut parts = 0;
    value.code().walk(&mut |_| parts += 1);
    value.trace.effects.is_pure() && parts <= MOST_REPEATED_PARTS && !is_costly(index)
}
