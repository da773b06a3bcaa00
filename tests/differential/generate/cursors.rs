//! Idioms whose index is in bounds only because of all that the program ever stores in it.

use super::Generator;
use super::calls::Takes;
use super::scopes::Access;
use crate::make::*;
use crate::tree::*;

impl Generator {
    /// A global that only its idiom uses.
    pub fn own_global(&mut self, ty: &Type, value: Option<Expr>) -> Expr {
        let name: Name = format!("own{}{}", self.own_globals.len(), self.suffix).into();
        self.own_globals.push(declare(&name, ty, value));
        variable(&name, ty)
    }

    /// The cursor of a ring or a stack, in a global, a field or an element. Its step goes too far,
    /// it starts outside, or something else stores in it: a call, the input, or a union's copy.
    pub fn cursor(&mut self, block: &mut Block, flawed: bool) {
        let [over, under, starts_outside, spoilt, overlaid] = self.slips(flawed);
        let size = self.rng.i64(2..6);
        let array = self.row(block, size);
        let record = self.record(false, vec![INT]);
        let holder = match self.rng.u8(..3) {
            _ if starts_outside == 1 => self.own_global(&INT, Some(int(size))),
            kind if kind == 0 || overlaid == 1 => {
                self.local(block, &Type::Record(record.clone()), None, Access::Fixed)
            }
            1 => self.own_global(&INT, None),
            _ => self.row(block, 1),
        };
        let cursor_in = |holder: &Expr| match holder.ty {
            Type::Record(_) => field(holder, &record.fields[0]),
            Type::Array(_) => index(holder, int(0)),
            _ => holder.clone(),
        };
        let passed = Vec::from_iter((holder.ty != INT || self.chance(30)).then(|| holder.clone()));
        let operation = |this: &mut Self, write: &dyn Fn(&mut Self, &Expr) -> Stmt| {
            let takes = passed.iter().map(|p| Takes::Reference(p.ty.clone()));
            let name = this.define(takes.collect(), None, |this, parameters| {
                vec![write(
                    this,
                    &cursor_in(parameters.first().unwrap_or(&holder)),
                )]
            });
            Stmt::Call(name, passed.clone())
        };
        let rise = operation(self, &|this, at| match this.rng.u8(..3) {
            0 => assign(at, binary(&plus(at, 1), Op::Remainder, &int(size + over))),
            1 => when(
                binary(at, Op::Less, &int(size - 1 + over)),
                vec![this.advance(at, 1)],
            ),
            _ => when(
                binary(at, Op::Unequal, &int(size - 1 + over)),
                vec![this.advance(at, 1)],
            ),
        });
        let fall = operation(self, &|this, at| match this.rng.u8(..3) {
            0 => assign(
                at,
                binary(&plus(at, size * (1 - under) - 1), Op::Remainder, &int(size)),
            ),
            1 => when(
                binary(at, Op::Greater, &int(-under)),
                vec![this.advance(at, -1)],
            ),
            // With the flaw, it steps over the number that it looks for.
            _ => when(
                binary(at, Op::Unequal, &int(0)),
                vec![this.advance(at, -1 - under * size)],
            ),
        });
        let cursor = cursor_in(&holder);
        let used = Stmt::Write(index(&array, cursor.clone()));
        if spoilt == 1 && self.chance(30) {
            block.push(Stmt::Read(cursor.clone(), vec![size]));
        } else if spoilt == 1 {
            let (name, arguments) = self.spoiler(&cursor, Some(size), None);
            block.push(Stmt::Call(name, arguments));
        } else if overlaid == 1 {
            let union = self.record(true, vec![INT, holder.ty.clone()]);
            let both = self.local(block, &Type::Record(union.clone()), None, Access::Fixed);
            block.push(assign(&field(&both, &union.fields[0]), int(size)));
            block.push(assign(&holder, field(&both, &union.fields[1])));
        }
        block.push(used.clone());
        for (step, times) in [(rise, size + self.rng.i64(0..2)), (fall, size + 1)] {
            block.push(self.counted(int(1), 1, int(times), |_, body, _| {
                body.extend([step, used.clone()]);
            }));
        }
    }

    /// A table of indexes. One entry is outside: stored directly, through a reference to the table
    /// or to a choice of tables, or left as zero.
    pub fn table_of_indexes(&mut self, block: &mut Block, flawed: bool) {
        let [over, spoilt, unset] = self.slips(flawed);
        let size = self.rng.i64(2..6);
        let [array, table, other] = [size, 3, 3].map(|count| self.row(block, count));
        let entry = |at: i64| index(&table, int(at));
        block.extend([
            assign(&entry(0), int(1)),
            assign(&entry(1), int(size + over)),
        ]);
        block.extend((unset == 0).then(|| assign(&entry(2), int(self.rng.i64(1..=size)))));
        if spoilt == 1 || self.chance(40) {
            let takes = vec![self.reference_to(&table)];
            let name = self.define(takes, None, |_, parameters| {
                vec![assign(&index(&parameters[0], int(1)), int(size + spoilt))]
            });
            let passed = match self.is_bear() && self.chance(50) {
                true => select(binary(&entry(0), Op::Equal, &int(0)), other, table.clone()),
                false => table.clone(),
            };
            block.push(Stmt::Call(name, vec![passed]));
        }
        block.push(self.counted(int(0), 1, int(2), |_, body, at| {
            body.push(Stmt::Write(index(
                &array,
                plus(&index(&table, at.clone()), -1),
            )));
        }));
    }
}
