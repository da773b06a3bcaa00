//! Numbers the things that a state can know of: variables, fields, elements and operations.
//!
//! An index or an operand counts by its value, not by its spelling. So `v[i]` is another term once
//! `i` has changed, and only a store into `v` can spoil what is known of the old one.

use rustc_hash::FxHashMap;

use super::value::{Range, Symbol, Value};
use crate::analysis::cells::{Cell, CellSet};
use crate::analysis::effects::{Footprints, Locations};
use crate::ir::VariableId;

/// The term of an open array also stands for its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

impl Term {
    const COMPUTED: u32 = 1 << 31;
    /// In a summary, what the function returns. It has no entry in [`Terms`].
    pub const RESULT: Term = Term(u32::MAX);

    pub fn of(id: VariableId) -> Self {
        Self(id.0)
    }

    /// Whether it has an index or an operand, and so means nothing outside one pass.
    pub fn is_computed(self) -> bool {
        self.0 & Self::COMPUTED != 0
    }
}

/// A number, or a symbol plus a number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Operand(Option<Symbol>, i64);

impl Operand {
    pub fn of(value: &Value) -> Option<Self> {
        let number = value.range.single().map(|number| Self(None, number));
        number.or(value
            .exactly
            .map(|(symbol, by)| Self(Some(symbol), by.into())))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Variable,
    Length,
    Field(Term, usize),
    Element(Term, Operand),
    /// The operator and the width, as numbers, and the operands.
    Operation(u8, u8, Operand, Operand),
}

#[derive(Clone, Copy)]
pub struct Meaning {
    pub shape: Shape,
    /// The variable that it is, or is a part of.
    pub root: Option<VariableId>,
    /// A store changes it only if it reaches both these locations and this cell.
    pub locations: Locations,
    pub cell: Cell,
    /// Every value that it could have.
    pub any: Range,
}

impl Meaning {
    pub fn is_reached(&self, written: Locations, cells: CellSet) -> bool {
        self.locations & written != 0 && self.cell.bit() & cells != 0
    }
}

/// The first terms are the variables, in order.
#[derive(Clone, Default)]
pub struct Terms {
    meanings: Vec<Meaning>,
    computed: Vec<Meaning>,
    /// The terms with no index or operand, and those with one.
    numbers: [FxHashMap<Shape, Term>; 2],
}

impl std::ops::Index<Term> for Terms {
    type Output = Meaning;

    fn index(&self, term: Term) -> &Meaning {
        match term.is_computed() {
            true => &self.computed[(term.0 ^ Term::COMPUTED) as usize],
            false => &self.meanings[term.0 as usize],
        }
    }
}

impl Terms {
    pub fn new(variables: Vec<Meaning>) -> Self {
        Self {
            meanings: variables,
            ..Self::default()
        }
    }

    pub fn forget_computed(&mut self) {
        self.computed.clear();
        self.numbers[1] = FxHashMap::default();
    }

    pub fn find(&self, shape: Shape) -> Option<Term> {
        let numbers = &self.numbers[usize::from(is_computed(shape))];
        numbers.get(&shape).copied()
    }

    /// The term of this shape. `cell` and `any` serve if it is new.
    pub fn add(&mut self, shape: Shape, cell: Cell, any: Range, footprints: &Footprints) -> Term {
        let root = match shape {
            Shape::Field(whole, _) | Shape::Element(whole, _) => self[whole].root,
            _ => None,
        };
        let (meanings, mark) = match is_computed(shape) {
            true => (&mut self.computed, Term::COMPUTED),
            false => (&mut self.meanings, 0),
        };
        let numbers = &mut self.numbers[usize::from(mark != 0)];
        *numbers.entry(shape).or_insert_with(|| {
            meanings.push(Meaning {
                shape,
                root,
                locations: root.map_or(0, |id| footprints.of_variable(id)),
                cell,
                any,
            });
            Term((meanings.len() as u32 - 1) | mark)
        })
    }

    /// If `term` is `from` or a field within it, the same part of `to`.
    pub fn moved(&mut self, term: Term, from: Term, to: Term, prints: &Footprints) -> Option<Term> {
        let Meaning {
            shape, cell, any, ..
        } = self[term];
        match shape {
            _ if term == from => Some(to),
            Shape::Field(whole, position) => {
                let whole = self.moved(whole, from, to, prints)?;
                Some(self.add(Shape::Field(whole, position), cell, any, prints))
            }
            _ => None,
        }
    }
}

fn is_computed(shape: Shape) -> bool {
    match shape {
        Shape::Field(whole, _) => whole.is_computed(),
        _ => true,
    }
}
