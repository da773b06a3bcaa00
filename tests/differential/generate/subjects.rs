//! The integer that a guard is about, and the ways to change it behind the guard's back.

use super::Generator;
use super::calls::Takes;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

pub struct Subject {
    pub place: Expr,
    /// A value stored here shows up in `place`: at once, or after `commit`.
    pub twin: Expr,
    pub commit: Option<Stmt>,
    pub is_aliased: bool,
}

impl Subject {
    fn aliased(place: &Expr, twin: &Expr) -> Subject {
        Subject {
            place: place.clone(),
            twin: twin.clone(),
            commit: None,
            is_aliased: true,
        }
    }
}

impl Generator {
    /// Sets up a subject, and has `write` add its code wherever that subject is in view.
    pub fn with_subject(
        &mut self,
        block: &mut Block,
        write: impl FnOnce(&mut Self, &mut Block, Subject),
    ) {
        let ty = self.int_type();
        let subject = match self.rng.u8(..20) {
            0..=3 | 8 | 9 => return self.aliased_parameters(block, &ty, write),
            4 if self.is_bear() => {
                let array = self.local(block, &array_of(&ty, 0, 1), None, Access::Free);
                let element = Variable::new(&self.fresh_name(), &ty, Access::Free);
                let mut names = [element.expr(), index(&array, int(0))];
                self.rng.shuffle(&mut names);
                let head = Head::Elements(element.name.clone(), array);
                let subject = Subject::aliased(&names[0], &names[1]);
                return block.push(
                    self.looped(head, Some(element), |this, body| write(this, body, subject)),
                );
            }
            5 => {
                let [place, twin] = self.overlapping_fields(block, &ty);
                Subject::aliased(&place, &twin)
            }
            6 => {
                let record = self.record(false, vec![ty]);
                let [whole, other] = [(); 2]
                    .map(|()| self.local(block, &Type::Record(record.clone()), None, Access::Free));
                let [place, twin] = [&whole, &other].map(|holder| field(holder, &record.fields[0]));
                Subject {
                    place,
                    twin,
                    commit: Some(assign(&whole, other)),
                    is_aliased: true,
                }
            }
            7 => {
                let array = self.local(block, &array_of(&ty, 0, 2), None, Access::Free);
                let cursor = self.counter(block, int(0));
                let moved = self.rng.i64(0..2);
                let commit = (moved == 1).then(|| self.advance(&cursor, 1));
                Subject {
                    place: index(&array, cursor),
                    twin: index(&array, int(moved)),
                    commit,
                    is_aliased: true,
                }
            }
            kind => {
                let known = self.target(&Type::is_int, 0).filter(|_| kind < 14);
                let place = known.unwrap_or_else(|| self.local(block, &ty, None, Access::Free));
                Subject {
                    is_aliased: false,
                    ..Subject::aliased(&place, &place)
                }
            }
        };
        write(self, block, subject);
    }

    /// Two fields of a new union that share their bytes.
    fn overlapping_fields(&mut self, block: &mut Block, ty: &Type) -> [Expr; 2] {
        let second = if self.chance(50) {
            ty.clone()
        } else {
            array_of(ty, 0, 1)
        };
        let union = self.record(true, vec![ty.clone(), second]);
        let holder = self.local(block, &Type::Record(union.clone()), None, Access::Free);
        let mut fields = [0, 1].map(|n| self.scalar_in(field(&holder, &union.fields[n])));
        self.rng.shuffle(&mut fields);
        fields
    }

    /// Calls a function that sees one integer under two names: two references, a reference and a
    /// global, or a reference and a part of an array or record.
    fn aliased_parameters(
        &mut self,
        block: &mut Block,
        ty: &Type,
        write: impl FnOnce(&mut Self, &mut Block, Subject),
    ) {
        let global = self.globals[0].expr();
        let places = match self.target(&Type::is_int, 0) {
            _ if self.is_global(&global) && self.chance(50) => [global.clone(), global],
            Some(place) if self.chance(85) => [place.clone(), place],
            _ => self.overlapping_fields(block, ty),
        };
        let stays_global = self.is_global(&places[1]) && self.chance(75);
        let passed = &places[..if stays_global { 1 } else { 2 }];
        let arguments: Vec<_> = passed
            .iter()
            .map(|place| if self.chance(40) { place.root() } else { place }.clone())
            .collect();
        let takes: Vec<Takes> = arguments
            .iter()
            .map(|argument| self.reference_to(argument))
            .collect();
        let name = self.define(takes, None, |this, parameters| {
            let mut names = [0, 1].map(|n| match parameters.get(n) {
                Some(scalar) if scalar.ty.is_scalar() => scalar.clone(),
                Some(whole) => places[n].with_root(whole),
                None => places[n].clone(),
            });
            this.rng.shuffle(&mut names);
            let mut body = vec![];
            write(this, &mut body, Subject::aliased(&names[0], &names[1]));
            body
        });
        block.push(Stmt::Call(name, arguments));
    }

    /// Statements that leave `value` in the subject.
    pub fn overwrite(&mut self, subject: &Subject, value: i64) -> Block {
        let twin = &subject.twin;
        let stored = literal(&twin.ty, value);
        let store = match self.rng.u8(..10) {
            0..=3 => {
                let (name, arguments) = self.spoiler(twin, Some(value), None);
                Stmt::Call(name, arguments)
            }
            4 => Stmt::Read(twin.clone(), vec![value]),
            5 if self.is_bear() => {
                Stmt::Assign(vec![twin.clone(); 2], vec![subject.place.clone(), stored])
            }
            _ => assign(twin, stored),
        };
        let stores: Block = [store].into_iter().chain(subject.commit.clone()).collect();
        match self.rng.u8(..8) {
            0 => vec![when(
                binary(&variable(&self.switch, &INT), Op::AtLeast, &int(0)),
                stores,
            )],
            1 => vec![self.counted(int(0), 1, int(0), |_, body, _| body.extend(stores))],
            _ => stores,
        }
    }
}
