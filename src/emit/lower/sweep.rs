//! Checks a loop's indexes once, ahead of it, so that its body is plain C.

use super::Lowerer;
use crate::Checks;
use crate::analysis::{Counter, Sweep};
use crate::emit::tree::{Expr, Stmt};
use crate::ir::{self, BinaryOp, Bound, IntType, Type, UnaryOp, VariableId, stem};
use crate::source::Span;

const WIDE: Type = Type::Int(IntType::I64);
const EVERY_ROUND: &str = "{}, in every round";

/// The furthest value that a counter may take.
pub fn last_value<'p>(end: &Expr<'p>, includes_end: bool, rises: bool) -> Expr<'p> {
    match (includes_end, rises) {
        (true, _) => end.clone(),
        (_, true) => end
            .clone()
            .cast(WIDE)
            .binary(BinaryOp::Subtract, Expr::int(1)),
        (_, false) => end.clone().cast(WIDE).binary(BinaryOp::Add, Expr::int(1)),
    }
}

impl<'p> Lowerer<'p> {
    pub fn sweeps(&self, repeat: &'p ir::Loop) -> Option<(Vec<Sweep<'p>>, Option<Counter<'p>>)> {
        (self.checks == Checks::Needed).then(|| self.facts.sweeps(self.program, repeat))?
    }

    pub fn sweep_while(&mut self, repeat: &'p ir::Loop) {
        if let Some((sweeps, Some(counter))) = self.sweeps(repeat) {
            self.frame.is_ahead_of_loop = true;
            let [first, end] = [counter.value, counter.end].map(|bound| self.settled(bound));
            let (step, rises) = (Expr::int(counter.step), counter.step > 0);
            let last = last_value(&end, counter.includes_end, rises);
            self.check_sweeps(&sweeps, counter.id, [first, last, step]);
        }
    }

    /// The program must fail as its earliest failing round would. `course` is the counter's first
    /// value, its last and its step.
    pub fn check_sweeps(
        &mut self,
        sweeps: &[Sweep<'p>],
        counter: VariableId,
        mut course: [Expr<'p>; 3],
    ) {
        self.frame.is_ahead_of_loop = true;
        self.check_fixed_indexes(
            sweeps,
            Expr::helper("has_round", course.clone()).giving(Type::Bool),
        );
        let mut checks: Vec<(&Sweep, [Expr; 2])> = Vec::new();
        for sweep in sweeps.iter().filter(|sweep| sweep.moves) {
            let length = self.array_bound(Bound::Length, sweep.array, None);
            let reach = [self.offset(sweep), length];
            if checks.iter().all(|(_, checked)| *checked != reach) {
                checks.push((sweep, reach));
            }
        }
        self.frame.is_ahead_of_loop = false;
        for (_, reach) in &checks[1..] {
            let stop = Expr::helper("last_round", [&course[..], reach].concat());
            let name = format!("{}_stop", stem(&self.program[counter].name));
            course[1] = self.keep(name, stop.giving(WIDE));
            self.remark("no later than the first round that fails", None);
        }
        for (sweep, reach) in &checks {
            let arguments = [
                &course[..],
                reach,
                &[Expr::position(sweep.index.span.start)],
            ]
            .concat();
            self.run(Expr::helper("check_rounds", arguments));
            self.remark(EVERY_ROUND, Some(sweep.access));
        }
        self.explain(
            "This loop shows nothing while it runs, so a bad index can as well stop the program \
             before it starts. One check covers every round.",
        );
        let accesses = sweeps.iter().map(|sweep| std::ptr::from_ref(sweep.access));
        self.unit.swept.extend(accesses);
    }

    /// An index that does not move fails in the first round, if there is one.
    fn check_fixed_indexes(&mut self, sweeps: &[Sweep<'p>], makes_a_round: Expr<'p>) {
        let body = self.scope(Span::default(), |this| {
            for sweep in sweeps.iter().filter(|sweep| !sweep.moves) {
                let check = this.index(sweep.access, None);
                let check = this.settle(check);
                this.run(check);
                this.remark(EVERY_ROUND, Some(sweep.access));
            }
        });
        if !body.statements.is_empty() {
            self.out.push(Stmt::when(makes_a_round, body.statements));
        }
    }

    /// What the index adds to the counter.
    fn offset(&mut self, sweep: &Sweep<'p>) -> Expr<'p> {
        let Some((op, by)) = sweep.offset else {
            return Expr::int(0);
        };
        let code = self.settled(by);
        match (op, self.program.evaluate_integer(by)) {
            (BinaryOp::Add, _) => code,
            (_, Some(0..)) => Expr::unary(UnaryOp::Negate, code),
            _ => Expr::unary(UnaryOp::Negate, code.cast(WIDE)),
        }
    }
}
