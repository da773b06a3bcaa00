//! Idioms in which a loop keeps an index within its array, or nearly does.

use super::Generator;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

/// An array with its first index and the one past its last.
struct Span {
    array: Expr,
    first: Expr,
    end: Expr,
}

impl Generator {
    /// Half of the time the loop stands in a function, which knows the array only as a parameter.
    fn with_span(&mut self, block: &mut Block, write: impl FnOnce(&mut Self, &mut Block, Span)) {
        let array = self.table(block);
        let fill = |this: &mut Self, block: &mut Block, array: &Expr| {
            let span = Span {
                array: array.clone(),
                first: int(array.shape().low),
                end: this.end_of(block, array),
            };
            write(this, block, span);
        };
        if self.chance(50) {
            return fill(self, block, &array);
        }
        let takes = vec![self.reference_to(&array)];
        let name = self.define(takes, None, |this, parameters| {
            let mut body = vec![];
            fill(this, &mut body, &parameters[0]);
            body
        });
        // A longer array as well, so that the function cannot count on one length.
        let shape = array.shape();
        if self
            .functions
            .last()
            .is_some_and(|callee| callee.parameters[0].ty.as_array().is_some_and(|ty| ty.open))
            && self.chance(60)
            && shape.low + shape.length + 2 <= i32::MAX.into()
        {
            let longer = self.local(
                block,
                &array_of(&shape.element, shape.low, shape.length + 2),
                None,
                Access::Free,
            );
            block.push(Stmt::Call(name.clone(), vec![longer]));
        }
        block.push(Stmt::Call(name, vec![array]));
    }

    pub fn counting_loop(&mut self, block: &mut Block, flawed: bool) {
        let [early, late, other] = self.slips(flawed);
        self.with_span(block, |this, block, Span { array, first, end }| {
            let shift = this.pick(&[0, 0, 1, -1]);
            let (from, to) = (plus(&first, -early), plus(&end, late - 1));
            let statement = match this.rng.u8(..6) {
                0 => this.counted(from, 1, to, |this, body, i| {
                    let mirrored =
                        binary(&plus(&end, array.shape().low - 1 + other), Op::Subtract, i);
                    body.push(this.touch(&array, mirrored));
                }),
                1 => this.counted(from, 1, to, |this, body, i| {
                    let (from, to) = match this.chance(50) {
                        true => (first.clone(), plus(i, other)),
                        false => (plus(i, -other), plus(&end, -1)),
                    };
                    body.push(this.counted(from, 1, to, |this, body, j| {
                        body.push(this.touch(&array, j.clone()))
                    }));
                }),
                // As in a bubble sort, the inner loop shrinks as the outer one goes on.
                2 => this.counted(int(-early), 1, int(2), |this, body, pass| {
                    let to = binary(&plus(&end, late - 2), Op::Subtract, pass);
                    body.push(this.counted(first, 1, to, |this, body, j| {
                        body.push(this.touch(&array, plus(j, 1 + other)));
                    }));
                }),
                3 if !this.is_bear() && array.shape().element.is_scalar() => {
                    // It is declared first, so that the copy cannot take its name.
                    let total = this.counter(block, int(0));
                    let copy =
                        Variable::new(&this.fresh_name(), &array.shape().element, Access::Fixed);
                    let position = node(&INT, Kind::Position(copy.name.clone()), vec![]);
                    let slice = if early + late > 0 || this.chance(50) {
                        vec![from, plus(&end, late)]
                    } else {
                        vec![]
                    };
                    let head = Head::Copies(copy.name.clone(), array.clone(), slice);
                    block.push(this.looped(head, Some(copy.clone()), |_, body| {
                        let is_same = binary(
                            &index(&array, plus(&position, other)),
                            Op::Equal,
                            &copy.expr(),
                        );
                        body.push(when(
                            is_same,
                            vec![Stmt::Update(total.clone(), Op::Add, position)],
                        ));
                    }));
                    Stmt::Write(total)
                }
                _ => {
                    let step = this.pick(&[1, 1, 1, 2, 3]);
                    this.counted(
                        plus(&from, -shift),
                        step,
                        plus(&end, late - 1 - shift),
                        |this, body, i| {
                            body.push(this.touch(&array, plus(i, shift + other)));
                            body.extend(this.chance(40).then(|| this.simple(1)));
                        },
                    )
                }
            };
            block.push(statement);
        });
    }

    /// A variable that grows by at most so much in each round of a counting loop, and so stays
    /// within its array, in the loop or after it.
    pub fn follower(&mut self, block: &mut Block, flawed: bool) {
        let [one_more_round, starts_late, grows_twice] = self.slips(flawed);
        let (rounds, step, growth) = (self.rng.i64(2..5), self.rng.i64(1..3), self.rng.i64(1..3));
        let is_used_after = self.chance(35);
        let furthest = (rounds - i64::from(!is_used_after)) * growth;
        let array = self.local(block, &array_of(&INT, 0, furthest + 1), None, Access::Free);
        let follower = self.counter(block, int(starts_late));
        let last = int((rounds + one_more_round - 1) * step);
        block.push(self.counted(int(0), step, last, |this, body, i| {
            body.extend((!is_used_after).then(|| this.touch(&array, follower.clone())));
            let grow = this.advance(&follower, growth);
            body.push(match this.rng.u8(..4) {
                _ if grows_twice == 1 => {
                    this.counted(int(0), 1, int(1), |_, body, _| body.push(grow))
                }
                0 => when(
                    binary(i, Op::Unequal, &variable(&this.switch, &INT)),
                    vec![grow],
                ),
                _ => grow,
            });
        }));
        block.extend(is_used_after.then(|| self.touch(&array, follower)));
    }

    /// A `mientras` whose counters only ever move one way, unless that is the flaw.
    pub fn counter_loop(&mut self, block: &mut Block, flawed: bool) {
        self.with_span(block, |this, block, span| match this.rng.u8(..10) {
            0 | 1 => this.closing_in(block, &span, flawed),
            2 => this.binary_search(block, &span, flawed),
            3 => this.wrapping_counter(block, &span, flawed),
            _ => this.walk(block, &span, flawed),
        });
    }

    fn walk(&mut self, block: &mut Block, span: &Span, flawed: bool) {
        let [early, late, moves_first, turns_back, used_after, overshoots] = self.slips(flawed);
        let step = self.pick(&[1, 1, -1]);
        let start = if step == 1 {
            plus(&span.first, -early)
        } else {
            plus(&span.end, early - 1)
        };
        let i = self.counter(block, start);
        let stop = if step == 1 {
            plus(&span.end, late)
        } else {
            plus(&span.first, -1 - late)
        };
        let condition = match step {
            _ if overshoots == 1 || self.chance(12) => binary(&i, Op::Unequal, &stop),
            1 => self.ordered(&i, 1 - late, &span.end),
            _ => self.ordered(&span.first, -late, &i),
        };
        let is_endless = self.chance(15);
        let head = Head::While(if is_endless {
            literal(&Type::Bool, 1)
        } else {
            condition.clone()
        });
        let stride = step * (1 + overshoots * self.rng.i64(1..4));
        block.push(self.looped(head, None, |this, body| {
            if is_endless {
                body.push(when(this.opposite(&condition), vec![Stmt::Break(None)]));
            }
            let mut steps = vec![this.touch(&span.array, i.clone()), this.advance(&i, stride)];
            steps.rotate_left(moves_first as usize);
            body.extend(steps);
            if turns_back == 1 {
                let back = this.step_back(&i, -step * (span.array.shape().length + 2));
                body.push(when(binary(&i, Op::Equal, &stop), back));
            } else if this.chance(25) {
                body.push(this.simple(1));
            }
        }));
        if used_after == 1 || self.chance(25) {
            block.push(self.touch(&span.array, plus(&i, (used_after - 1) * step)));
        }
    }

    /// Moves a counter against its direction, in a way that may be overlooked.
    fn step_back(&mut self, counter: &Expr, amount: i64) -> Block {
        let change = match self.rng.u8(..4) {
            0 => {
                let (name, arguments) = self.spoiler(counter, Some(amount * 4), None);
                Stmt::Call(name, arguments)
            }
            1 => assign(counter, binary(counter, Op::Add, &int(amount))),
            2 => assign(counter, binary(counter, Op::Subtract, &int(-amount))),
            _ => self.advance(counter, amount),
        };
        [change]
            .into_iter()
            .chain(self.chance(30).then_some(Stmt::Continue(None)))
            .collect()
    }

    /// Two counters that move towards each other.
    fn closing_in(&mut self, block: &mut Block, span: &Span, flawed: bool) {
        let [early, late, spreads, crosses] = self.slips(flawed);
        let low = self.counter(block, plus(&span.first, -early));
        let high = self.counter(block, plus(&span.end, late - 1));
        let gap = if crosses == 1 {
            -span.array.shape().length - 1
        } else {
            self.rng.i64(0..2)
        };
        let head = Head::While(self.ordered(&low, gap, &high));
        block.push(self.looped(head, None, |this, body| {
            body.extend([
                this.touch(&span.array, low.clone()),
                this.touch(&span.array, high.clone()),
            ]);
            body.extend([this.advance(&low, 1), this.advance(&high, 2 * spreads - 1)]);
        }));
    }

    fn binary_search(&mut self, block: &mut Block, span: &Span, flawed: bool) {
        let [early, late] = self.slips(flawed);
        let Array {
            low: first, length, ..
        } = *span.array.shape();
        let beyond = if early == 1 {
            first - 9
        } else {
            first + length + 9
        };
        let sought = self.given(block, &[beyond, beyond, beyond, first + 1]);
        let low = self.counter(block, plus(&span.first, -early));
        let high = self.counter(block, plus(&span.end, late - 1));
        let head = Head::While(self.ordered(&low, 0, &high));
        block.push(self.looped(head, None, |this, body| {
            let half = |value: Expr| binary(&value, Op::Divide, &int(2));
            let middle = match this.chance(50) {
                true => half(binary(&low, Op::Add, &high)),
                false => binary(&low, Op::Add, &half(binary(&high, Op::Subtract, &low))),
            };
            let middle = this.counter(body, middle);
            body.push(this.touch(&span.array, middle.clone()));
            let (rise, fall) = (
                assign(&low, plus(&middle, 1)),
                assign(&high, plus(&middle, -1)),
            );
            body.push(Stmt::If(
                binary(&middle, Op::Less, &sought),
                vec![rise],
                vec![fall],
            ));
        }));
    }

    /// A counter that only grows is not negative, until it wraps.
    fn wrapping_counter(&mut self, block: &mut Block, span: &Span, flawed: bool) {
        let ty = self.int_type();
        let total = self.counter(block, literal(&ty, 1));
        let growth = match self.chance(50) {
            true => plus(&total, ty.limits().1 / if flawed { 3 } else { 5 }),
            false => binary(
                &total,
                Op::Multiply,
                &literal(
                    &ty,
                    if flawed {
                        (1 << (ty.bits() / 4)) - 1
                    } else {
                        3
                    },
                ),
            ),
        };
        let round = self.counter(block, int(0));
        let head = Head::While(self.ordered(&round, 1, &int(4)));
        block.push(self.looped(head, None, |this, body| {
            body.extend([assign(&total, growth), this.advance(&round, 1)]);
            let position = binary(&total, Op::Remainder, &length(&span.array));
            body.push(this.touch(&span.array, plus(&position, span.array.shape().low)));
        }));
    }

    /// An index that is bad for a while inside loops, and good again unless a jump comes first.
    pub fn detour(&mut self, block: &mut Block, flawed: bool) {
        let array = self.table(block);
        let Array {
            low, length: count, ..
        } = *array.shape();
        let bad = if self.chance(50) {
            int(low - 1)
        } else {
            plus(&length(&array), low)
        };
        let i = self.counter(block, int(low));
        let round = self.counter(block, int(0));
        let head = Head::While(self.ordered(&round, 1, &int(2)));
        block.push(self.looped(head, None, |this, body| {
            let label = this.frame.loops.last().cloned().flatten();
            let jump = this.pick(&[Stmt::Break(label.clone()), Stmt::Continue(label.clone())]);
            let jump = when(
                binary(&round, Op::Equal, &int(this.rng.i64(1..3))),
                vec![jump],
            );
            let mut steps = vec![assign(&i, bad), assign(&i, int(low + count - 1))];
            steps.insert(if flawed { 1 } else { 2 }, jump);
            body.extend([this.touch(&array, i.clone()), this.advance(&round, 1)]);
            match label {
                Some(_) => {
                    body.push(this.counted(int(0), 1, int(1), |_, inner, _| inner.extend(steps)))
                }
                None => body.extend(steps),
            }
        }));
        block.push(self.touch(&array, i));
    }
}
