//! Checks a loop's indexes once, ahead of it, so that its body is plain C.

use super::Lowerer;
use super::arithmetic::narrowed;
use crate::analysis::{Counter, Motion, Sweep};
use crate::emit::tree::{Expr, Head, Need, Op, Stmt, Storage};
use crate::ir::{self, BinaryOp, Bound, CompareOp, IntType, LogicOp, Type, UnaryOp, VariableId};
use crate::source::Span;
use crate::text;
use crate::{Checks, Watch};

const WIDE: Type = Type::Int(IntType::I64);

/// A counter that moves from `first`, while it passes the `test` against `end`.
pub struct Course {
    pub counter: VariableId,
    pub first: Expr,
    pub test: CompareOp,
    pub end: Expr,
    /// `end - 1` is known not to overflow.
    pub is_last_exact: bool,
    /// Compilers may take `first` and `end` for one expression.
    pub ends_look_alike: bool,
}

impl Course {
    fn rises(&self) -> bool {
        matches!(self.test, CompareOp::Less | CompareOp::LessOrEqual)
    }
}

impl<'p> Lowerer<'p> {
    pub fn sweeps(&self, repeat: &'p ir::Loop) -> Option<(Vec<Sweep<'p>>, Option<Counter<'p>>)> {
        // A trace shows the rounds before the one that fails.
        (self.options.checks == Checks::Needed && self.options.watch != Watch::Steps)
            .then(|| self.facts.sweeps(self.program, repeat))?
    }

    pub fn sweep_while(&mut self, repeat: &'p ir::Loop) {
        if let Some((sweeps, Some(counter))) = self.sweeps(repeat) {
            let course = Course {
                counter: counter.id,
                first: self.settled(counter.value),
                test: counter.test,
                end: self.settled(counter.end),
                is_last_exact: false,
                ends_look_alike: false,
            };
            self.check_sweeps(&sweeps, &course);
        }
    }

    /// The program must fail as its earliest failing round would.
    pub fn check_sweeps(&mut self, sweeps: &[Sweep<'p>], course: &Course) {
        self.explain(
            const { &text!("This loop shows nothing while it runs, so a bad index can as well stop the program \
             before it starts.") },
        );
        self.frame.is_ahead_of_loop = true;
        let those = |motions: &[Motion]| {
            Vec::from_iter(
                sweeps
                    .iter()
                    .filter(|sweep| motions.contains(&sweep.motion)),
            )
        };
        let fixed = self.checks_in_round(
            &those(&[Motion::Fixed, Motion::Rising]),
            course,
            &course.first,
        );
        if !fixed.is_empty() {
            let makes_a_round = course
                .end
                .clone()
                .compare(course.test.mirrored(), course.first.clone());
            let mut may_be_fixed = course.ends_look_alike;
            makes_a_round.operands.iter().for_each(|side| {
                side.walk(&mut |part| {
                    may_be_fixed |= part
                        .ty
                        .value
                        .limits()
                        .is_some_and(|(_, high)| high < i32::MAX.into());
                })
            });
            self.unit
                .needs
                .extend(may_be_fixed.then_some(Need::FixedComparison));
            self.out.push(Stmt::when(makes_a_round, fixed));
        }
        match those(&[Motion::Leading, Motion::FixedLater])[..] {
            [] => {}
            [only] => {
                let helper = if course.rises() {
                    "check_indexes"
                } else {
                    "check_indexes_down"
                };
                let mut arguments = self.reach(only, course);
                arguments.push(Expr::position(only.index.span.start));
                let check = self.performing(Expr::helper(helper, arguments), only.access);
                self.run(check);
                self.remark(
                    const { &text!("{code}, in every round") },
                    Some(only.access),
                );
            }
            ref several => self.rehearse(several, course),
        }
        self.frame.is_ahead_of_loop = false;
        let access = |sweep: &Sweep| std::ptr::from_ref(sweep.access);
        self.unit
            .implied
            .extend(those(&[Motion::Following]).into_iter().map(access));
        self.unit.swept.extend(sweeps.iter().map(access));
    }

    /// Their checks in the round in which the counter is `round`.
    fn checks_in_round(
        &mut self,
        sweeps: &[&Sweep<'p>],
        course: &Course,
        round: &Expr,
    ) -> Vec<Stmt<'p>> {
        let round = narrowed(round.clone(), &Type::INT32);
        self.frame.bindings.insert(course.counter, round);
        self.frame.checked.clear();
        let mut checks = self.scope(Span::default(), |this| {
            for sweep in sweeps {
                let indexes = this.indexes_of(sweep.array, None);
                let position = this.index(sweep.access, indexes);
                this.settle(position);
            }
        });
        self.frame.bindings.remove(&course.counter);
        checks
            .statements
            .retain(|one| !matches!(one, Stmt::Note(_)));
        checks.statements
    }

    /// If one of several indexes leaves its array, a loop of checks alone finds which does first.
    fn rehearse(&mut self, sweeps: &[&Sweep<'p>], course: &Course) {
        let leaves = sweeps.iter().map(|sweep| {
            let stays = Expr::helper("has_indexes", self.reach(sweep, course));
            Expr::unary(UnaryOp::Not, stays.giving(Type::Bool))
        });
        let any_leaves =
            leaves.reduce(|a, b| Expr::new(Op::Logic(LogicOp::Or), [a, b], Type::Bool));
        let id = self.temporary("round".to_owned(), self.unit[course.counter].ty.clone());
        self.unit[id].storage = Storage::Automatic;
        let round = self.unit.variable(id);
        let checks = self.checks_in_round(sweeps, course, &round);
        let test = round.clone().compare(course.test, course.end.clone());
        let op = if course.rises() {
            BinaryOp::Add
        } else {
            BinaryOp::Subtract
        };
        let head = Head::For(
            id,
            [
                course.first.clone(),
                test,
                round.assign(Some(op), Expr::int(1)),
            ],
        );
        let body = vec![
            Stmt::Remark(const { &text!("find the first round that fails") }, None),
            Stmt::Loop(None, head.into(), Box::new(checks.into())),
        ];
        self.out
            .extend(any_leaves.map(|test| Stmt::when(test, body)));
    }

    /// The index in the first round and in the last, without wrapping, and the array's length.
    fn reach(&mut self, sweep: &Sweep<'p>, course: &Course) -> Vec<Expr> {
        let to_last = match course.test {
            CompareOp::Less => -1,
            CompareOp::Greater => 1,
            _ => 0,
        };
        let length = self.array_bound(Bound::Length, sweep.array, None);
        if sweep.motion == Motion::FixedLater {
            let index = self.settled(sweep.index);
            return vec![index.clone(), index, length];
        }
        let shift = sweep.shift.unwrap_or(0);
        let mut ends = vec![
            moved(course.first.clone(), shift, false),
            moved(
                course.end.clone(),
                shift + to_last,
                course.is_last_exact && shift == 0,
            ),
        ];
        if let (Some((op, by)), None) = (sweep.offset, sweep.shift) {
            let by = self.settled(by);
            let by = self.without_narrowing(by);
            ends = Vec::from_iter(ends.into_iter().map(|end| match (&end.op, op) {
                (Op::Int(0), BinaryOp::Add) => by.clone(),
                (_, BinaryOp::Subtract) if end == by => Expr::int(0),
                _ => widened(end).binary(op, by.clone()),
            }));
        }
        ends.push(length);
        ends
    }
}

fn widened(code: Expr) -> Expr {
    if code.ty.is_64_bits() {
        code
    } else {
        code.cast(WIDE)
    }
}

/// `base + by`, in 64 bits unless it `is_exact` without them.
fn moved(base: Expr, by: i64, is_exact: bool) -> Expr {
    match base.op {
        Op::Int(_) => base.plus(by),
        _ if is_exact || by == 0 => base.plus(by),
        _ => widened(base).plus(by),
    }
}
