//! Random types, and literals of them that favour the edges.

use super::Generator;
use super::places::contains;
use super::scopes::Space;
use crate::make::*;
use crate::tree::*;
use std::rc::Rc;

const REALS: [f64; 14] = [
    0.0,
    -0.0,
    0.1,
    0.5,
    1.0,
    2.0,
    -1.5,
    3.0,
    7.25,
    1e-5,
    16777216.0,
    2147483648.0,
    1e20,
    3e38,
];

/// Some are words that the input holds too.
const TEXTS: [&str; 6] = ["", "a", "b", "año", "aa", "%s \"??/\\\n"];

impl Generator {
    pub fn int_type(&mut self) -> Type {
        if self.is_bear() {
            INT
        } else {
            Type::Int(self.pick(&[8, 16, 32, 32, 64]))
        }
    }

    pub fn float_type(&mut self) -> Type {
        Type::Float(if self.is_bear() {
            32
        } else {
            self.pick(&[32, 64])
        })
    }

    pub fn scalar_type(&mut self) -> Type {
        if self.chance(self.text_share) {
            return Type::Text;
        }
        match self.rng.u8(..10) {
            0 => Type::Bool,
            1 => Type::Char,
            2 => self.float_type(),
            _ => self.int_type(),
        }
    }

    pub fn any_type(&mut self) -> Type {
        match self.rng.u8(..10) {
            0..=2 if !self.records.is_empty() => Type::Record(self.pick(&self.records.clone())),
            3..=5 => {
                let element = self.any_type();
                let longest = if element.is_scalar() { 7 } else { 3 };
                let length = self.rng.i64(1..=longest);
                self.array_type(&element, length)
            }
            _ => self.scalar_type(),
        }
    }

    pub fn array_type(&mut self, element: &Type, length: i64) -> Type {
        let low = if self.is_bear() {
            0
        } else {
            self.pick(&[0, 0, 1, 5, -3])
        };
        array_of(element, low, length)
    }

    pub fn add_records(&mut self) {
        for _ in 0..self.rng.usize(..4) {
            let mut types: Vec<_> = (0..self.rng.usize(1..4)).map(|_| self.any_type()).collect();
            if self.chance(12) {
                let element = self.scalar_type();
                types.push(self.long_array(&element));
            }
            let is_union = self.chance(45) && !types.iter().any(|ty| contains(ty, &Type::is_text));
            self.record(is_union, types);
        }
    }

    pub fn record(&mut self, is_union: bool, types: Vec<Type>) -> Rc<Record> {
        let mut fields: Vec<(Name, Type)> = vec![];
        for ty in types {
            fields.push((
                self.name_where(|_, name| fields.iter().all(|field| field.0 != *name)),
                ty,
            ));
        }
        let record = Rc::new(Record {
            name: self.global_name(Space::Type),
            is_union,
            fields,
        });
        self.records.push(record.clone());
        record
    }

    pub fn any_literal(&mut self, ty: &Type) -> Expr {
        match ty {
            Type::Text => node(ty, Kind::Text(self.pick(&TEXTS).into()), vec![]),
            Type::Float(_) => node(ty, Kind::Real(f64::from(self.pick(&REALS) as f32)), vec![]),
            Type::Char if self.chance(30) => {
                node(ty, Kind::Whole(self.pick(b"\0\n\t\\'\"%? ").into()), vec![])
            }
            Type::Int(bits) if self.chance(20) => {
                let (least, greatest) = ty.limits();
                let edge = self.pick(&[least, greatest, greatest / 2, 1 << (bits / 2), 256, 46341]);
                literal(ty, edge.saturating_add(self.pick(&[-1, 0, 0, 1])))
            }
            _ => literal(ty, self.rng.i64(-3..12)),
        }
    }
}
