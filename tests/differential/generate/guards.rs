//! The idiom of a hazard behind a guard. The guard is right, or has one flaw: it is off by one,
//! it lacks a part, or what it tested changes before the hazard is reached.

use super::Generator;
use super::hazards::Hazard;
use super::subjects::Subject;
use crate::make::*;
use crate::tree::*;

#[derive(Clone, Copy, PartialEq)]
enum Flaw {
    OffByOne,
    /// Either of its conditions will do, or one of them is missing.
    Incomplete,
    /// The subject is overwritten between the guard and the hazard.
    Overwritten,
    /// The subject is overwritten after the hazard, in a loop within the guard.
    OverwrittenLater,
    /// A call in the guard's last condition, or just left of the hazard, overwrites the subject.
    OverwrittenInExpression,
    /// The subject moves by one after the guard.
    Nudged,
    /// The subject is held below another variable, and that one below the bound only later.
    StaleBound,
}

/// The values of a hazard that matter most, on one of its sides.
struct Edge {
    last_safe: i64,
    /// The direction in which values are unsafe.
    outward: i64,
}

impl Generator {
    pub fn guarded_use(&mut self, block: &mut Block, flawed: bool) {
        use Flaw::*;
        let in_guard = [
            OffByOne, OffByOne, OffByOne, OffByOne, Incomplete, StaleBound,
        ];
        let after_guard = [
            Overwritten,
            Overwritten,
            OverwrittenLater,
            OverwrittenInExpression,
            Nudged,
        ];
        self.with_subject(block, |this, block, subject| {
            let flaw =
                flawed.then(
                    || match this.chance(if subject.is_aliased { 85 } else { 45 }) {
                        true => this.pick(&after_guard),
                        false => this.pick(&in_guard),
                    },
                );
            let hazard = this.hazard(block, &subject.place);
            let edge = this.edge(&subject.place.ty, &hazard, flaw);
            let past = edge.last_safe.saturating_add(edge.outward);
            let (least, greatest) = subject.place.ty.limits();
            let likely = match flaw {
                None => vec![
                    edge.last_safe,
                    edge.last_safe,
                    past,
                    hazard.safe.0,
                    hazard.safe.1,
                    least,
                    greatest,
                ],
                Some(OffByOne | Incomplete | StaleBound) => vec![past],
                Some(_) => vec![edge.last_safe],
            };
            let guard = |this: &mut Self, block: &mut Block| {
                this.guard(block, &subject, &hazard, &edge, flaw)
            };
            match this.rng.u8(..10) {
                0 | 1 => {
                    let [first, last] = [-2, 2]
                        .map(|by| literal(&subject.place.ty, edge.last_safe.saturating_add(by)));
                    block.push(this.counted(first, 1, last, |this, body, value| {
                        body.push(assign(&subject.place, value.clone()));
                        guard(this, body);
                    }));
                    return;
                }
                2 => block.push(assign(
                    &subject.place,
                    literal(&subject.place.ty, this.pick(&likely)),
                )),
                _ => block.push(Stmt::Read(subject.place.clone(), likely)),
            }
            guard(this, block);
        });
    }

    fn edge(&mut self, ty: &Type, hazard: &Hazard, flaw: Option<Flaw>) -> Edge {
        let (least, greatest) = ty.limits();
        let prefers_upper = flaw == Some(Flaw::StaleBound) || self.chance(60);
        let is_upper = hazard.safe.0 == least || hazard.safe.1 < greatest && prefers_upper;
        match hazard.excluded {
            Some(excluded) => Edge {
                last_safe: excluded - 1,
                outward: 1,
            },
            None if is_upper => Edge {
                last_safe: hazard.safe.1,
                outward: 1,
            },
            None => Edge {
                last_safe: hazard.safe.0,
                outward: -1,
            },
        }
    }

    fn guard(
        &mut self,
        block: &mut Block,
        subject: &Subject,
        hazard: &Hazard,
        edge: &Edge,
        flaw: Option<Flaw>,
    ) {
        let place = &subject.place;
        let past = edge.last_safe.saturating_add(edge.outward);
        let slack = match flaw {
            Some(Flaw::OffByOne) => 1,
            Some(Flaw::Incomplete) if hazard.end.is_none() => 2,
            _ => 0,
        };
        let slack = if edge.outward > 0 {
            (0, slack)
        } else {
            (slack, 0)
        };
        let mut conditions = self.conditions(place, hazard, slack);
        if edge.outward > 0
            && hazard.excluded.is_none()
            && (flaw == Some(Flaw::StaleBound) || self.chance(15))
        {
            conditions = self.through_another(
                block,
                place,
                hazard,
                slack.1,
                flaw == Some(Flaw::StaleBound),
            );
        }
        let mut operation = hazard.operation.clone();
        let (mut before, mut after) = (vec![], vec![]);
        match flaw {
            Some(Flaw::Incomplete) if conditions.len() > 1 => match self.chance(50) {
                true => conditions = vec![binary(&conditions[0], Op::Or, &conditions[1])],
                false => _ = conditions.pop(),
            },
            Some(Flaw::Overwritten) => before = self.overwrite(subject, past),
            Some(Flaw::OverwrittenLater) => after = self.overwrite(subject, past),
            Some(Flaw::OverwrittenInExpression) => {
                let (name, arguments) =
                    self.spoiler(&subject.twin, Some(past), Some(&operation.ty));
                let change = call(&name, &operation.ty, arguments);
                match self.chance(50) {
                    true => operation = binary(&change, Op::Equal, &operation),
                    false => {
                        conditions.push(binary(&change, Op::Unequal, &literal(&change.ty, 50)))
                    }
                }
            }
            Some(Flaw::Nudged) => before.push(self.advance(&subject.twin, edge.outward)),
            _ if self.chance(15) => before.push(self.simple(1)),
            _ => {}
        }
        if before.is_empty() && after.is_empty() && self.chance(30) {
            return block.push(self.guard_by_expression(&conditions, operation));
        }
        let is_place = matches!(operation.kind, Kind::Index | Kind::Field(_));
        before.push(match is_place && self.chance(35) {
            true if self.chance(30) => assign(&operation, self.noisy(&operation.ty)),
            true => assign(&operation, self.expr(&operation.ty, 0)),
            false => Stmt::Write(operation),
        });
        if !after.is_empty() {
            let mut twice = self.counted(int(0), 1, int(1), |_, body, _| {
                body.extend([before, after].concat())
            });
            // Its body was made first, and may have a loop with the same label.
            if let Stmt::Loop(label, ..) = &mut twice {
                *label = None;
            }
            before = vec![twice];
        }
        self.guard_by_statement(block, &conditions, before);
    }

    /// Bounds the subject from above by way of a second variable, which may move in between.
    fn through_another(
        &mut self,
        block: &mut Block,
        subject: &Expr,
        hazard: &Hazard,
        slack: i64,
        is_stale: bool,
    ) -> Vec<Expr> {
        let ty = subject.ty.promoted(&INT);
        let greatest = hazard.safe.1;
        let middle = self.counter(block, literal(&ty, 0));
        block.push(Stmt::Read(
            middle.clone(),
            vec![greatest.saturating_add(slack + i64::from(is_stale))],
        ));
        let mut conditions = vec![self.ordered(subject, 0, &middle)];
        if is_stale {
            let (name, arguments) = self.spoiler(&middle, Some(greatest), Some(&Type::Bool));
            conditions.push(call(&name, &Type::Bool, arguments));
        }
        conditions.push(match &hazard.end {
            Some((gap, end)) => self.ordered(&middle, gap - slack, end),
            None => self.ordered(&middle, -slack, &literal(&ty, greatest)),
        });
        conditions.push(self.ordered(&literal(&ty, hazard.safe.0), 0, subject));
        conditions
    }

    fn guard_by_expression(&mut self, conditions: &[Expr], operation: Expr) -> Stmt {
        let safe = all(conditions);
        let other = self.any_literal(&operation.ty);
        Stmt::Write(match self.rng.u8(..if self.is_bear() { 4 } else { 2 }) {
            0 => binary(&safe, Op::And, &binary(&operation, Op::Unequal, &other)),
            1 => binary(
                &self.opposite(&safe),
                Op::Or,
                &binary(&operation, Op::Equal, &other),
            ),
            2 => select(safe, operation, other),
            _ => select(self.opposite(&safe), other, operation),
        })
    }

    fn guard_by_statement(&mut self, block: &mut Block, conditions: &[Expr], mut body: Block) {
        let safe = all(conditions);
        let refusal = || vec![Stmt::Write(literal(&Type::Char, 0))];
        match self.rng.u8(..10) {
            0 => block.push(Stmt::If(self.opposite(&safe), refusal(), body)),
            1 => block.extend(conditions.iter().rev().fold(body, |inner, condition| {
                vec![when(condition.clone(), inner)]
            })),
            2 => block.extend(conditions.iter().rev().fold(body, |inner, condition| {
                vec![Stmt::If(self.opposite(condition), refusal(), inner)]
            })),
            3 => {
                body.push(Stmt::Break(None));
                block.push(Stmt::Loop(None, Head::While(safe), body));
            }
            4..=7 => match self.exit() {
                Some(exit) => {
                    block.push(when(self.opposite(&safe), vec![exit]));
                    block.extend(body);
                }
                None => block.push(Stmt::If(safe, body, refusal())),
            },
            _ => block.push(when(safe, body)),
        }
    }
}

fn all(conditions: &[Expr]) -> Expr {
    let joined = conditions
        .iter()
        .cloned()
        .reduce(|left, right| binary(&left, Op::And, &right));
    joined.unwrap_or(literal(&Type::Bool, 1))
}
