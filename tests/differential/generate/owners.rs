//! Variables that own memory, which the C must release: large ones, and those that hold strings.

use super::Generator;
use super::places::contains;
use super::scopes::{Access, Variable};
use crate::interpret::size;
use crate::make::*;
use crate::tree::*;

/// More than a function's variables may take of the stack.
const LARGE_VARIABLE: usize = 70_000;
/// Too much for a temporary on the stack, yet little enough for BB to return.
const LARGE_RESULT: usize = 20_000;

impl Generator {
    fn array_of_bytes(&mut self, element: &Type, bytes: usize) -> Type {
        self.array_type(element, bytes.div_ceil(size(element)) as i64)
    }

    /// An array that makes a record large.
    pub fn long_array(&mut self, element: &Type) -> Type {
        let is_returnable = !self.is_bear() && self.chance(80);
        self.array_of_bytes(
            element,
            if is_returnable {
                LARGE_RESULT
            } else {
                LARGE_VARIABLE
            },
        )
    }

    /// A new struct with a field of this type, and perhaps a long array.
    pub fn holder(&mut self, core: &Type, is_large: bool) -> Type {
        let count = self.rng.i64(1..4);
        let mut types = vec![core.clone(), self.scalar_type()];
        types.extend(self.chance(40).then(|| self.array_type(core, count)));
        types.extend(is_large.then(|| self.long_array(&INT)));
        self.rng.shuffle(&mut types);
        Type::Record(self.record(false, types))
    }

    /// A type that holds `core`, and is large unless strings make it an owner already.
    pub fn owner_type(&mut self, core: &Type) -> Type {
        let is_small = contains(core, &Type::is_text) && self.chance(80);
        match (is_small, self.rng.u8(..6)) {
            (true, 0..=2) => core.clone(),
            (true, 3 | 4) => self.array_type(core, 2),
            (true, _) => self.holder(core, false),
            (false, 0) => self.holder(core, true),
            (false, 1) => {
                let element = self.holder(core, true);
                self.array_of_bytes(&element, LARGE_VARIABLE)
            }
            (false, 2) => {
                let row = self.array_of_bytes(core, LARGE_VARIABLE / 2);
                self.array_type(&row, 2)
            }
            (false, _) => self.array_of_bytes(core, LARGE_VARIABLE),
        }
    }

    /// Declares a variable and gives it something to hold.
    pub fn filled_local(&mut self, block: &mut Block, name: &Name, ty: &Type) -> Expr {
        let value = self.chance(25).then(|| self.initial_value(ty)).flatten();
        block.push(self.maybe_static(declare(name, ty, value)));
        self.frame
            .locals
            .push(Variable::new(name, ty, Access::Free));
        let owner = variable(name, ty);
        self.fill(block, &owner);
        owner
    }

    pub fn fill(&mut self, block: &mut Block, owner: &Expr) {
        let part = self.scalar_in(owner.clone());
        block.push(match part.ty {
            Type::Text => Stmt::Read(part, vec![]),
            _ => assign(&part, self.any_literal(&part.ty)),
        });
        if !owner.ty.is_scalar() {
            block.extend(self.grab_into(owner));
        }
    }

    /// Mostly reads into a string of this variable, since a literal needs no release.
    pub fn grab_into(&mut self, owner: &Expr) -> Option<Stmt> {
        let text = self.part(owner.clone(), &Type::is_text, 0)?;
        self.chance(75).then(|| Stmt::Read(text, vec![]))
    }

    /// An array too large for the stack to be trusted with, which must start as zero each time.
    pub fn large_local(&mut self, block: &mut Block) {
        let count = self.pick(&[5_000, 20_000, 20_000, 300_000, 300_000, 2_200_000]);
        let array = self.local(block, &array_of(&INT, 0, count), None, Access::Free);
        let last = index(&array, int(count - 1));
        block.extend([self.advance(&last, 1), Stmt::Write(last)]);
    }
}
