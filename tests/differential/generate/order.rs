//! Idioms whose result shows the order in which one statement does its work.

use super::Generator;
use super::calls::Takes;
use super::scopes::Access;
use crate::make::*;
use crate::tree::*;

impl Generator {
    /// An operation that fails, beside a call that writes: the output shows which came first.
    pub fn failure_in_turn(&mut self, block: &mut Block, flawed: bool) {
        let array = self.local(block, &array_of(&INT, 0, 3), None, Access::Free);
        let x = self.given(block, &[if flawed { -1 } else { 1 }]);
        let operation = match self.rng.u8(..6) {
            0 => binary(
                &int(7),
                self.pick(&[Op::Divide, Op::Remainder]),
                &plus(&x, 1),
            ),
            1 => convert(convert(x, &Type::Char), &INT),
            2 => {
                let name = self.define(vec![Takes::Value(INT)], Some(INT), |_, exponent| {
                    vec![Stmt::Return(Some(binary(&int(2), Op::Power, &exponent[0])))]
                });
                call(&name, &INT, vec![x])
            }
            _ => index(&array, x),
        };
        let noisy = self.noisy(&INT);
        if operation.kind == Kind::Index && self.chance(30) {
            return block.push(assign(&operation, noisy));
        }
        self.side_by_side(block, [operation, noisy]);
    }

    /// A place, beside a call that changes it under another name.
    pub fn change_in_turn(&mut self, block: &mut Block) {
        self.budget -= 1;
        self.with_subject(block, |this, block, subject| {
            let (name, arguments) = this.spoiler(&subject.twin, None, Some(&subject.twin.ty));
            let change = call(&name, &subject.twin.ty, arguments);
            this.side_by_side(block, [subject.place, change]);
        });
    }

    /// Puts two integers where C would leave their order open, and writes the result.
    fn side_by_side(&mut self, block: &mut Block, mut pair: [Expr; 2]) {
        self.rng.shuffle(&mut pair);
        let takes = pair
            .iter()
            .map(|value| Takes::Value(value.ty.clone()))
            .collect();
        let difference = |pair: &[Expr]| Stmt::Write(binary(&pair[0], Op::Subtract, &pair[1]));
        match self.rng.u8(..5) {
            0 | 1 => {
                let name = self.define(takes, None, |_, parameters| vec![difference(parameters)]);
                block.push(Stmt::Call(name, pair.into()));
            }
            2 if self.is_bear() => {
                let places = [(); 2].map(|()| self.local(block, &INT, None, Access::Free));
                block.extend([
                    Stmt::Assign(places.to_vec(), pair.into()),
                    difference(&places),
                ]);
            }
            _ => block.push(difference(&pair)),
        }
    }
}
