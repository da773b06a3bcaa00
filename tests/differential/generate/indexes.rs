//! Idioms whose index is easy to lose: its row is only measured, or its type is too narrow for
//! the position that it stands for.

use super::Generator;
use super::calls::Takes;
use super::scopes::Access;
use crate::make::*;
use crate::tree::*;

impl Generator {
    /// The length of a row is known without finding the row, but its index must still be worked
    /// out and checked. A later use of the row counts on that check.
    pub fn row_length(&mut self, block: &mut Block, flawed: bool) {
        let (count, width) = (self.rng.i64(2..5), self.rng.i64(1..5));
        let mut row = self.array_type(&INT, width);
        if self.chance(25) {
            row = Type::Record(self.record(false, vec![row]));
        }
        let ty = self.array_type(&row, count);
        let rows = self.local(block, &ty, None, Access::Free);
        let low = rows.shape().low;
        let k = match flawed {
            true => self.given(block, &[low - 1, low + count, 1_000_000]),
            false => self.given(block, &[low, low + count - 1]),
        };
        let position = match self.rng.u8(..4) {
            0 => {
                let name = self.define(vec![Takes::Value(INT)], Some(INT), |_, given| {
                    vec![
                        Stmt::Write(given[0].clone()),
                        Stmt::Return(Some(given[0].clone())),
                    ]
                });
                call(&name, &INT, vec![k.clone()])
            }
            _ => k.clone(),
        };
        let row = self.part(index(&rows, position), &|ty| ty.as_array().is_some(), 0);
        let measured = length(&row.expect("a row"));
        // The other operands are known too, which invites the compiler to fold the lot.
        let known = [
            length(&rows),
            length(&rows),
            measured.clone(),
            int(self.rng.i64(0..3)),
        ];
        let mut value = measured;
        for _ in 0..self.pick(&[0, 1, 1, 1, 2, 3]) {
            let other = self.pick(&known);
            let op = self.pick(&[Op::Add, Op::Subtract, Op::Subtract, Op::Multiply]);
            value = match self.rng.u8(..10) {
                0 => unary(Kind::Negate, value),
                1 => binary(
                    &value,
                    self.pick(&[Op::Divide, Op::Remainder]),
                    &length(&rows),
                ),
                2..=4 => binary(&value, op, &other),
                _ => binary(&other, op, &value),
            };
        }
        block.push(match self.rng.u8(..6) {
            0 => when(
                binary(&value, self.pick(&COMPARISONS), &int(0)),
                vec![Stmt::Write(int(1))],
            ),
            1 => {
                let last = binary(&value, Op::Remainder, &int(3));
                self.counted(int(0), 1, last, |_, body, i| {
                    body.push(Stmt::Write(i.clone()))
                })
            }
            _ => Stmt::Write(value),
        });
        block.push(self.touch(&rows, k));
    }

    /// A BB index that fits its type, while its distance from the lower bound may not.
    pub fn narrow_index(&mut self, block: &mut Block, flawed: bool) {
        let ty = Type::Int(self.pick(&[8, 8, 8, 16, 16, 32, 64]));
        let greatest = ty.limits().1.min(i32::MAX.into());
        let (low, end) = match ty.bits() {
            8 | 16 => (
                -self.pick(&[2, greatest * 3 / 4, greatest + 1, 2 * greatest]),
                greatest - self.pick(&[0, 1, 20]),
            ),
            _ => self.pick(&[(-greatest, 5 - greatest), (greatest - 5, greatest)]),
        };
        let mut element = self.int_type();
        if self.chance(25) {
            element = self.array_type(&element, 2);
        }
        let array = self.local(
            block,
            &array_of(&element, low, end - low),
            None,
            Access::Free,
        );
        let first = low.max(ty.limits().0);
        let at = if flawed {
            end
        } else {
            self.pick(&[first, end - 1, end - 1, end - 2])
        };
        let i = self.local(block, &ty, None, Access::Fixed);
        block.push(Stmt::Read(i.clone(), vec![at]));
        if self.chance(70) {
            self.change_element(block, &index(&array, i));
        } else {
            let takes = vec![self.reference_to(&array), Takes::Value(ty)];
            let name = self.define(takes, None, |this, given| {
                let mut body = vec![];
                this.change_element(&mut body, &index(&given[0], given[1].clone()));
                body
            });
            block.push(Stmt::Call(name, vec![array.clone(), i]));
        }
        block.push(self.show(&index(&array, int(at.min(end - 1)))));
    }

    /// Changes an element in one of the ways that make the C find it ahead of time.
    fn change_element(&mut self, block: &mut Block, element: &Expr) {
        let place = self.scalar_in(element.clone());
        block.push(match self.rng.u8(..7) {
            0 => assign(&place, self.noisy(&INT)),
            1 => Stmt::Read(place, vec![7]),
            2 => {
                let takes = vec![Takes::Reference(place.ty.clone()), Takes::Value(INT)];
                let name = self.define(takes, None, |_, given| {
                    vec![assign(&given[0], given[1].clone())]
                });
                Stmt::Call(name, vec![place, self.noisy(&INT)])
            }
            3 => Stmt::Update(place, Op::Subtract, self.noisy(&INT)),
            4 => assign(element, int(7)),
            _ => Stmt::Update(place, self.pick(&[Op::Add, Op::Subtract, Op::Xor]), int(3)),
        });
    }
}
