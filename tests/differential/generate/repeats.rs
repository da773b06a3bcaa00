//! Idioms that rely on an expression evaluated before, or on the rounds that a loop has made.

use super::Generator;
use super::scopes::Access;
use super::summaries::any_row;
use crate::make::*;
use crate::tree::*;

impl Generator {
    /// A guard on a formula, and then the same formula as an index. With a flaw it is not the
    /// same: an operand has changed, or the operator, or the order of the operands.
    pub fn repeated_formula(&mut self, block: &mut Block, flawed: bool) {
        let [changed, other_operator, swapped] = self.slips(flawed);
        let array = self.row(block, 4);
        let [a, b] = [5, 2].map(|number| self.given(block, &[number]));
        let op = match changed + swapped {
            0 => self.pick(&[Op::Subtract, Op::Divide, Op::Remainder]),
            _ => Op::Subtract,
        };
        let tested = binary(&a, op, &b);
        let sides = [
            self.ordered(&int(0), 0, &tested),
            self.ordered(&tested, 1, &int(4)),
        ];
        let mut body = Vec::from_iter((changed == 1).then(|| self.advance(&a, 1)));
        let used = match (other_operator, swapped) {
            (1, _) => binary(&a, self.pick(&[Op::Add, Op::Multiply]), &b),
            (_, 1) => binary(&b, op, &a),
            _ => tested,
        };
        body.push(Stmt::Write(index(&array, used)));
        block.push(when(binary(&sides[0], Op::And, &sides[1]), body));
    }

    /// `(k % m + m) % m` for an `m` from the input, and an index that a product bounds. With a flaw
    /// the sum may be negative, or the factor 0.
    pub fn bound_by_formula(&mut self, block: &mut Block, flawed: bool) {
        let array = self.row(block, 6);
        let is_between = |number: &Expr, low: i64, high: i64| {
            let above = binary(number, Op::AtLeast, &int(low));
            binary(&above, Op::And, &binary(number, Op::AtMost, &int(high)))
        };
        let slip = i64::from(flawed);
        let (guard, at) = if self.chance(50) {
            let [k, m] = [-9, 5].map(|number| self.given(block, &[number]));
            let sum = binary(
                &binary(&k, Op::Remainder, &m),
                Op::Add,
                &plus(&m, -1 - slip),
            );
            (is_between(&m, 3, 6), binary(&sum, Op::Remainder, &m))
        } else {
            let [k, m] = [5 + slip, 1 - slip].map(|number| self.given(block, &[number]));
            let small = binary(
                &is_between(&k, 0, 99),
                Op::And,
                &is_between(&m, 1 - slip, 9),
            );
            let fits = binary(&binary(&k, Op::Multiply, &m), Op::Less, &int(6));
            (binary(&small, Op::And, &fits), k)
        };
        block.push(when(guard, vec![Stmt::Write(index(&array, at))]));
    }

    /// A loop up to a number from the input, whose check on one array covers the next round's use
    /// of a longer one, and a use after the loop. The other array is too short, a round skips the
    /// check, or the loop takes long steps.
    pub fn checked_rounds(&mut self, block: &mut Block, flawed: bool) {
        let [short_ahead, short_after, skipped, strides] = self.slips(flawed);
        let size = 2 * self.rng.i64(1..4) + 1;
        let [checked, ahead, after] = [size, size + 1 - short_ahead + strides, size - short_after]
            .map(|count| self.row(block, count));
        let last = self.given(block, &[size - 1 + short_ahead + 2 * skipped + strides]);
        block.push(
            self.counted(int(0), 1 + strides, last.clone(), |_, body, at| {
                body.push(Stmt::Write(index(&ahead, at.clone())));
                let is_past = binary(at, Op::AtLeast, &int(size));
                body.extend((skipped == 1).then(|| when(is_past, vec![Stmt::Continue(None)])));
                body.push(Stmt::Write(index(&checked, at.clone())));
            }),
        );
        let used = Stmt::Write(index(&after, last.clone()));
        block.push(when(binary(&last, Op::AtLeast, &int(0)), vec![used]));
    }

    /// A silent loop over a long array, between numbers from the input, whose checks can go ahead of
    /// it. It starts too early, ends too late, or misses the element that every round also uses.
    pub fn silent_rounds(&mut self, block: &mut Block, flawed: bool) {
        let [early, late, missed] = self.slips(flawed);
        let (size, step) = (self.rng.i64(101..110), self.rng.i64(1..4));
        let (array, other) = (self.row(block, size), self.array_type(&INT, 3));
        let other = self.local(block, &other, None, Access::Fixed);
        let start = if early == 1 { -1 } else { size - 2 * step };
        let first = match self.chance(50) {
            true => int(start),
            false => self.given(block, &[start]),
        };
        let last = self.given(block, &[size - 1 + late]);
        let low = other.shape().low;
        let beside = self.pick(&[low - 1, low + 3]);
        let fixed = self.given(block, &[if missed == 1 { beside } else { low }]);
        let uses_other = missed == 1 || step == 1;
        let rounds = self.counted(first, step, last.clone(), |_, body, at| {
            body.push(assign(&index(&array, at.clone()), at.clone()));
            body.extend(uses_other.then(|| assign(&index(&other, fixed), at.clone())));
        });
        block.push(when(
            binary(&last, Op::Less, &int(size + late)),
            vec![rounds],
        ));
        block.push(Stmt::Write(index(&array, int(size - step))));
    }

    /// A second cursor that follows the counter, as in a filter. It starts ahead, or gains faster.
    pub fn trailing_cursor(&mut self, block: &mut Block, flawed: bool) {
        let [ahead, faster] = self.slips(flawed);
        let name = self.define(vec![any_row()], None, |this, parameters| {
            let (array, mut body) = (&parameters[0], vec![]);
            let kept = this.counter(&mut body, int(ahead));
            body.push(
                this.counted(int(0), 1, plus(&length(array), -1), |this, body, at| {
                    let keep = vec![
                        Stmt::Write(index(array, kept.clone())),
                        this.advance(&kept, 1 + faster),
                    ];
                    body.push(when(
                        binary(&index(array, at.clone()), Op::Equal, &int(0)),
                        keep,
                    ));
                }),
            );
            body
        });
        for size in [self.rng.i64(2..5), self.rng.i64(5..9)] {
            let array = self.row(block, size);
            block.push(Stmt::Call(name.clone(), vec![array]));
        }
    }
}
