//! A branch after each sum would keep a C compiler from vectorising a loop. So a short loop that only
//! computes keeps its operands, and they are reviewed once it has ended.

use std::mem::take;

use super::operations::sign_of;
use super::{Instrumenter, number};
use crate::emit::tree::{Block, Event, Expr, Op, Stmt, Storage};
use crate::ir::{self, LoopKind, StmtKind, Type};

const ROUNDS: std::ops::RangeInclusive<i64> = 16..=4096;
const MOST_OPERATIONS: usize = 8;

impl<'p> Instrumenter<'_, 'p> {
    /// If the statement is such a loop, adds what goes before it to `out`, and gives what goes after.
    pub fn put_off_warnings(
        &mut self,
        statement: &mut Stmt<'p>,
        out: &mut Vec<Stmt<'p>>,
    ) -> Option<Vec<Stmt<'p>>> {
        let Stmt::Loop(Some(repeat), head, body) = statement else {
            return None;
        };
        let (first, rounds) = self.course(repeat).filter(|_| self.only_computes(body))?;
        let round = self.unit.variable(head.variable()?).plus(-first);
        let mut reviews = Vec::new();
        let mut note = |call: &mut Expr| {
            let Op::Helper(helper, performs) = &call.op else {
                return;
            };
            let (Some(sign), Some(source)) = (sign_of(&helper.0), self.unit.source_of(*performs))
            else {
                return;
            };
            let kept = self.array("kept", Storage::Static, 2 * rounds, out);
            let doubt = self.keep("doubt", Expr::int(0), out);
            let (sign, site) = (Expr::text(sign), self.mark(source.span, ""));
            let review = [
                sign.clone(),
                kept.clone(),
                number(rounds),
                doubt.clone(),
                site,
            ];
            reviews.push(Stmt::Do(Expr::generic(
                "watch_review_N",
                &Type::INT32,
                review,
            )));
            let mut arguments = take(&mut call.operands).into_vec();
            arguments.insert(1, sign);
            arguments.extend([
                kept.index(round.clone()).address(),
                number(rounds),
                doubt.address(),
            ]);
            *call = Expr::generic("watch_note_N", &Type::INT32, arguments).giving(Type::INT32);
        };
        for statement in &mut body.statements {
            statement.for_each_expression(|whole| whole.walk_mut(&mut note));
        }
        Some(reviews)
    }

    /// The first value of a counter that goes up by 1 between constants, and how many it takes.
    fn course(&self, repeat: &ir::Loop) -> Option<(i64, usize)> {
        let (program, LoopKind::Count(count)) = (self.context.program, &repeat.kind) else {
            return None;
        };
        let first = program.evaluate_integer(&count.first)?;
        let rounds = program.evaluate_integer(&count.end)?.checked_sub(first)?;
        let rounds = rounds.checked_add(count.includes_end.into())?;
        let is_straight = repeat.body.statements.iter().all(|statement| {
            use StmtKind::{Assign, Declare, Update};
            matches!(statement.kind, Assign(_) | Declare(..) | Update(..))
        });
        let is_small = i32::try_from(first).is_ok_and(|first| first > i32::MIN);
        (count.step.is_none() && is_straight && is_small && ROUNDS.contains(&rounds))
            .then_some((first, rounds as usize))
    }

    /// Whether its only calls are a few sums, differences and products of 32 bits.
    fn only_computes(&self, body: &Block<'p>) -> bool {
        let (mut operations, mut does_more) = (0, false);
        for statement in &body.statements {
            self.unit.walk(statement, &mut |event| match event {
                Event::Expr(Expr {
                    op: Op::Helper(helper, _),
                    ..
                }) => {
                    operations += 1;
                    does_more |= sign_of(&helper.0).is_none() || helper.1 != Type::INT32;
                }
                Event::Expr(expr) => does_more |= matches!(expr.op, Op::Call(..)),
                _ => {}
            });
        }
        !does_more && operations <= MOST_OPERATIONS
    }
}
