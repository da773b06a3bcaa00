//! Idioms that keep a number in bounds without a plain guard: by clamping it, by a remainder, by
//! a check already passed, by another array's length, or by the type it came from.

use super::Generator;
use super::calls::Takes;
use super::scopes::Access;
use crate::make::*;
use crate::tree::*;

impl Generator {
    pub fn limited_index(&mut self, block: &mut Block, flawed: bool) {
        match self.rng.u8(..19) {
            0 | 1 => self.clamped(block, flawed),
            2 | 3 => self.remainder(block, flawed),
            4 | 5 => self.checked_before(block, flawed),
            6 | 7 => self.two_arrays(block, flawed),
            8 => self.by_character(block, flawed),
            9 => self.by_equality(block, flawed),
            10 | 11 => self.nonzero_divisor(block, flawed),
            12..=14 => self.checked_by_loop(block, flawed),
            _ => self.wrapping_guard(block, flawed),
        }
    }

    /// A new variable, read from the input.
    pub fn given(&mut self, block: &mut Block, likely: &[i64]) -> Expr {
        let value = self.local(block, &INT, None, Access::Fixed);
        block.push(Stmt::Read(value.clone(), likely.to_vec()));
        value
    }

    fn clamped(&mut self, block: &mut Block, flawed: bool) {
        let [tests_late, sets_high, tests_early, end_moves] = self.slips(flawed);
        let array = self.table(block);
        let Array { low, length, .. } = *array.shape();
        let end = self.end_of(block, &array);
        if matches!(end.kind, Kind::Variable(_)) && end_moves == 1 {
            block.push(self.advance(&end, 1));
        }
        let i = self.given(
            block,
            &[if tests_early == 1 {
                low - 1
            } else {
                low + length
            }],
        );
        let mut clamps = [
            (
                self.ordered(&end, tests_late, &i),
                plus(&end, sets_high - 1),
            ),
            (self.ordered(&i, 1 + tests_early, &int(low)), int(low)),
        ];
        self.rng.shuffle(&mut clamps);
        for (is_outside, edge) in clamps {
            block.push(match self.is_bear() && self.chance(40) {
                true => assign(&i, select(is_outside, edge, i.clone())),
                false => when(is_outside, vec![assign(&i, edge)]),
            });
        }
        block.push(self.touch(&array, i));
    }

    /// The least integer has no absolute value, and a remainder has its dividend's sign.
    fn remainder(&mut self, block: &mut Block, flawed: bool) {
        let [is_least, is_negative, is_wider] = self.slips(flawed);
        let array = self.table(block);
        let Array {
            low, length: count, ..
        } = *array.shape();
        let x = self.given(
            block,
            &[if is_least == 1 {
                i32::MIN.into()
            } else {
                count * is_wider - 1 + is_wider
            }],
        );
        let is_below = self.ordered(&x, 1 + is_negative, &int(0));
        block.push(when(
            is_below,
            vec![assign(&x, unary(Kind::Negate, x.clone()))],
        ));
        let divisor = if self.chance(50) {
            length(&array)
        } else {
            int(count)
        };
        let position = binary(&x, Op::Remainder, &plus(&divisor, is_wider));
        block.push(self.touch(&array, plus(&position, low)));
    }

    /// An earlier use of the index vouches for it, unless it proves less or may not have run.
    fn checked_before(&mut self, block: &mut Block, flawed: bool) {
        let [is_longer, is_skipped, moves] = self.slips(flawed);
        let array = self.table(block);
        let Array { low, length, .. } = *array.shape();
        let other = self.local(
            block,
            &array_of(&INT, low, length + is_longer),
            None,
            Access::Free,
        );
        let i = self.given(block, &[low + length - 1 + is_longer + is_skipped]);
        let first_use = binary(&index(&other, i.clone()), Op::Equal, &int(0));
        let never = binary(&variable(&self.switch, &INT), Op::Less, &int(0));
        block.push(match self.rng.u8(..4) {
            _ if is_skipped == 0 => Stmt::Write(first_use),
            0 => Stmt::Write(binary(&never, Op::And, &first_use)),
            1 if self.is_bear() => Stmt::Write(select(never, first_use, literal(&Type::Bool, 0))),
            2 => Stmt::Loop(None, Head::While(never), vec![Stmt::Write(first_use)]),
            _ => when(never, vec![Stmt::Write(first_use)]),
        });
        block.extend((moves == 1).then(|| self.advance(&i, 1)));
        block.push(self.touch(&array, i));
    }

    /// A loop that indexes up to `n` bounds `n`, unless its last round is missed or cut short.
    fn checked_by_loop(&mut self, block: &mut Block, flawed: bool) {
        let [jumps, strides, stops_short, lags] = self.slips(flawed);
        let count = self.pick(&[3, 5]);
        let array = self.local(block, &array_of(&INT, 0, count), None, Access::Free);
        let n = self.given(block, &[count - 1 + i64::from(flawed)]);
        let last = plus(&n, -stops_short);
        block.push(self.counted(int(lags), 1 + strides, last, |this, body, i| {
            let jump = this.pick(&[Stmt::Break(None), Stmt::Continue(None)]);
            let is_last = binary(i, Op::Equal, &n);
            body.extend((jumps == 1).then(|| when(is_last, vec![jump])));
            body.push(this.touch(&array, plus(i, -lags)));
        }));
        block.push(self.counted(int(0), 1, n, |this, body, i| {
            body.push(this.touch(&array, i.clone()))
        }));
    }

    /// A loop over one array parameter indexes another, after comparing their lengths or not.
    fn two_arrays(&mut self, block: &mut Block, flawed: bool) {
        let count = self.rng.i64(2..6);
        let [short, long] = [count, count + 1]
            .map(|count| self.local(block, &array_of(&INT, 0, count), None, Access::Free));
        let takes = vec![Takes::Reference(opened(short.shape())); 2];
        let is_guarded = self.chance(60);
        let name = self.define(takes, None, |this, arrays| {
            let mut body = vec![];
            if is_guarded {
                let is_longer = this.ordered(
                    &length(&arrays[1]),
                    1 + i64::from(flawed),
                    &length(&arrays[0]),
                );
                body.push(when(is_longer, vec![Stmt::Return(None)]));
            }
            let last = plus(&this.end_of(&mut body, &arrays[0]), -1);
            body.push(this.counted(int(0), 1, last, |this, body, i| {
                body.push(this.touch(&arrays[1], i.clone()))
            }));
            body
        });
        block.push(Stmt::Call(name.clone(), vec![short.clone(), long.clone()]));
        block.extend((flawed || is_guarded).then(|| Stmt::Call(name, vec![long, short])));
    }

    /// A character is below 128, except one that was read through a union.
    fn by_character(&mut self, block: &mut Block, flawed: bool) {
        let union = self.record(true, vec![INT, Type::Char]);
        let holder = self.local(block, &Type::Record(union.clone()), None, Access::Free);
        let count = if flawed { self.pick(&[128, 255]) } else { 256 };
        let array = self.local(block, &array_of(&INT, 0, count), None, Access::Free);
        block.push(Stmt::Read(field(&holder, &union.fields[0]), vec![255, -1]));
        let mut character = field(&holder, &union.fields[1]);
        if self.chance(50) {
            character = self.counter(block, character);
        }
        block.push(self.touch(&array, convert(character, &INT)));
    }

    /// Ruling out one value narrows a range only when that value is at its end.
    fn by_equality(&mut self, block: &mut Block, flawed: bool) {
        let array = self.table(block);
        let Array { low, length, .. } = *array.shape();
        let end = self.end_of(block, &array);
        let i = self.given(block, &[low + length]);
        let is_near = binary(
            &self.ordered(&int(low), 0, &i),
            Op::And,
            &self.ordered(&i, 0, &end),
        );
        let is_other = binary(
            &i,
            Op::Unequal,
            &plus(&end, i64::from(flawed) * self.pick(&[-1, 1])),
        );
        let visit = vec![self.touch(&array, i)];
        let inner = match self.chance(50) {
            true => when(is_other, visit),
            false => Stmt::If(self.opposite(&is_other), vec![], visit),
        };
        block.push(when(is_near, vec![inner]));
    }

    /// A divisor that is not zero still overflows, when it is -1 and meets the least integer.
    fn nonzero_divisor(&mut self, block: &mut Block, flawed: bool) {
        let least = i64::from(i32::MIN);
        let dividend = self.given(block, &[least]);
        let divisor = self.given(block, &[-1]);
        let mut is_safe = binary(&divisor, self.pick(&[Op::Unequal, Op::Less]), &int(0));
        if !flawed || self.chance(40) {
            let is_above = self.ordered(&int(least), i64::from(!flawed), &dividend);
            is_safe = binary(&is_safe, Op::And, &is_above);
        }
        let division = binary(&dividend, self.pick(&[Op::Divide, Op::Remainder]), &divisor);
        block.push(when(is_safe, vec![Stmt::Write(division)]));
    }

    /// `x >= 0` and `x + k < n` bound neither `x` nor `x + k` when the sum wraps.
    fn wrapping_guard(&mut self, block: &mut Block, flawed: bool) {
        let array = self.table(block);
        let low = array.shape().low;
        let end = self.end_of(block, &array);
        let (direction, distance) = (self.pick(&[1, 1, -1]), self.rng.i64(1..3));
        let edge = if direction == 1 { i32::MAX } else { i32::MIN };
        let x = self.given(block, &[if flawed { edge.into() } else { low + 1 }]);
        let mut moved = plus(&x, direction * distance);
        if self.chance(40) {
            moved = self.counter(block, moved);
        }
        let (lower, upper) = if direction == 1 {
            (&x, &moved)
        } else {
            (&moved, &x)
        };
        let mut conditions = [
            self.ordered(&int(low), 0, lower),
            self.ordered(upper, 1, &end),
        ];
        if self.chance(30) {
            conditions.reverse();
        }
        let position = self.pick(&[x, moved]);
        let visit = self.touch(&array, position);
        block.push(when(
            binary(&conditions[0], Op::And, &conditions[1]),
            vec![visit],
        ));
    }
}
