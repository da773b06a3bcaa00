//! Idioms in which one function establishes a bound, and another relies on it.

use super::Generator;
use super::calls::Takes;
use super::scopes::{Access, Space};
use crate::make::*;
use crate::tree::*;

pub fn any_row() -> Takes {
    let row = array_of(&INT, 0, 1);
    Takes::Reference(opened(row.as_array().expect("an array")))
}

fn give(value: Expr) -> Stmt {
    Stmt::Return(Some(value))
}

impl Generator {
    /// An array of integers from index 0, which only its idiom uses.
    pub fn row(&mut self, block: &mut Block, count: i64) -> Expr {
        self.local(block, &array_of(&INT, 0, count), None, Access::Fixed)
    }

    /// A function that takes an array and how much of it to use: by value, by reference, in a
    /// field or in a global. A count is too large, or grows on its way in, or in a recursive call.
    pub fn count_beside_array(&mut self, block: &mut Block, flawed: bool) {
        let [over, spoilt, regrown] = self.slips(flawed);
        let record = self.record(false, vec![INT]);
        let holder = match self.rng.u8(..4) {
            0 => self.own_global(&INT, None),
            1 => self.local(block, &Type::Record(record.clone()), None, Access::Fixed),
            _ => self.counter(block, int(0)),
        };
        let count_in = |holder: &Expr| match holder.ty {
            Type::Record(_) => field(holder, &record.fields[0]),
            _ => holder.clone(),
        };
        let is_global = self.is_global(&holder);
        let takes_count = match holder.ty == INT && spoilt == 0 && self.chance(70) {
            true => Takes::Value(INT),
            false => Takes::Reference(holder.ty.clone()),
        };
        let mut takes = vec![any_row(), takes_count, Takes::Value(INT)];
        takes.drain(1..1 + usize::from(is_global));
        let name = self.global_name(Space::Function);
        let recurses = regrown == 1 || self.chance(20);
        self.define_as(&name, takes, None, |this, parameters| {
            let count = count_in(if is_global { &holder } else { &parameters[1] });
            let mut body = vec![this.counted(int(0), 1, plus(&count, -1), |_, body, at| {
                body.push(Stmt::Write(index(&parameters[0], at.clone())));
            })];
            if recurses {
                let (depth, rest) = parameters.split_last().expect("parameters");
                let again = Stmt::Call(name.clone(), [rest, &[int(0)]].concat());
                let change = assign(&count, plus(&count, 2 * regrown - 1));
                let goes_on = binary(
                    &binary(depth, Op::Greater, &int(0)),
                    Op::And,
                    &binary(&count, Op::Greater, &int(0)),
                );
                body.push(when(goes_on, vec![change, again]));
            }
            body
        });
        let (count, wrong) = (count_in(&holder), self.rng.i64(0..2));
        for (turn, size) in [(0, self.rng.i64(2..5)), (1, self.rng.i64(5..9))] {
            let (array, slip) = (self.row(block, size), i64::from(turn == wrong));
            block.push(assign(&count, int(size + over * slip)));
            let mut arguments = vec![array, holder.clone(), int(1)];
            if spoilt * slip == 1 {
                let (spoiler, passed) = self.spoiler(&count, Some(size + 1), Some(&INT));
                arguments[2] = call(&spoiler, &INT, passed);
            }
            arguments.drain(1..1 + usize::from(is_global));
            block.push(Stmt::Call(name.clone(), arguments));
        }
    }

    /// An index behind a predicate, or behind a variable that keeps its answer. The test is off by
    /// one, has another way to say yes, is about a changed copy, or is out of date.
    pub fn predicate_guard(&mut self, block: &mut Block, flawed: bool) {
        let [over, lenient, shifted, stale] = self.slips(flawed);
        let (size, says_inside) = (self.rng.i64(2..9), self.chance(60));
        let array = self.row(block, size);
        let likely = match flawed {
            true => vec![size - stale],
            false => vec![-1, 0, size - 1, size],
        };
        let at = self.given(block, &likely);
        let answer = |is_inside: bool| literal(&Type::Bool, i64::from(is_inside == says_inside));
        let test = |this: &mut Self, at: &Expr| {
            let sides = [
                this.ordered(&int(0), 0, at),
                this.ordered(at, 1 - over, &int(size)),
            ];
            let inside = binary(&sides[0], Op::And, &sides[1]);
            if says_inside {
                inside
            } else {
                this.opposite(&inside)
            }
        };
        let takes = match shifted == 0 && self.chance(40) {
            true => Takes::Reference(INT),
            false => Takes::Value(INT),
        };
        let mut verdict = if lenient + shifted == 0 && self.chance(30) {
            test(self, &at)
        } else {
            let name = self.define(vec![takes], Some(Type::Bool), |this, parameters| {
                let (at, mut body) = (&parameters[0], vec![]);
                let is_just_past = binary(at, Op::Equal, &int(size));
                body.extend((lenient == 1).then(|| when(is_just_past, vec![give(answer(true))])));
                body.extend((shifted == 1).then(|| this.advance(at, -1)));
                let test = test(this, at);
                match this.chance(50) {
                    true => body.push(give(test)),
                    false => body.extend([
                        when(test, vec![give(answer(says_inside))]),
                        give(answer(!says_inside)),
                    ]),
                }
                body
            });
            call(&name, &Type::Bool, vec![at.clone()])
        };
        if stale == 1 || self.chance(30) {
            verdict = self.local(block, &Type::Bool, Some(verdict), Access::Fixed);
        }
        block.extend((stale == 1).then(|| self.advance(&at, 1)));
        let (used, refused) = (
            vec![Stmt::Write(index(&array, at))],
            vec![Stmt::Write(int(0))],
        );
        block.push(match says_inside {
            true => Stmt::If(verdict, used, refused),
            false => Stmt::If(verdict, refused, used),
        });
    }

    /// A function's result indexes the array that it searched. One return goes past either end,
    /// or the result is used on a shorter array.
    pub fn trusted_result(&mut self, block: &mut Block, flawed: bool) {
        let [over, under, shorter] = self.slips(flawed);
        let name = self.define(vec![any_row()], Some(INT), |this, parameters| {
            let (array, last) = (&parameters[0], plus(&length(&parameters[0]), -1));
            let search = this.counted(int(0), 1, last.clone(), |_, body, at| {
                let is_set = binary(&index(array, at.clone()), Op::Unequal, &int(0));
                body.push(when(is_set, vec![give(at.clone())]));
            });
            vec![
                search,
                give(if under == 1 {
                    int(-1)
                } else {
                    plus(&last, over)
                }),
            ]
        });
        for size in [self.rng.i64(2..5), self.rng.i64(5..9)] {
            let searched = self.row(block, size);
            if !flawed && self.chance(50) {
                block.push(assign(&index(&searched, int(1)), int(7)));
            }
            let found = call(&name, &INT, vec![searched.clone()]);
            let used = if shorter == 1 {
                self.row(block, size - 1)
            } else {
                searched
            };
            block.push(Stmt::Write(index(&used, found)));
        }
    }

    /// A call that has checked an index, which its caller then uses. The function may return
    /// before the check, or checks a changed copy, or the use comes before the call.
    pub fn checked_by_callee(&mut self, block: &mut Block, flawed: bool) {
        let [skipped, shifted, beside] = self.slips(flawed);
        let size = self.rng.i64(2..9);
        let array = self.row(block, size);
        let at = self.given(block, &[if flawed { size } else { size - 1 }]);
        let takes = vec![any_row(), Takes::Value(INT)];
        let name = self.define(takes, Some(INT), |this, parameters| {
            let (array, at, mut body) = (&parameters[0], &parameters[1], vec![]);
            let is_past = binary(at, Op::AtLeast, &length(array));
            body.extend((skipped == 1).then(|| when(is_past, vec![give(int(0))])));
            body.extend((shifted == 1).then(|| this.advance(at, -1)));
            body.push(give(index(array, at.clone())));
            body
        });
        let checks = call(&name, &INT, vec![array.clone(), at.clone()]);
        let element = index(&array, at);
        match beside {
            1 => block.push(assign(&element, binary(&checks, Op::Add, &element))),
            _ => block.extend([Stmt::Write(checks), Stmt::Write(element)]),
        }
    }
}
