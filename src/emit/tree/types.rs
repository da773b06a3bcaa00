//! The types of C's expressions. A long function has millions of nodes, so each holds only a
//! pointer to its type, and those of one scalar type share it.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use crate::ir::{IntType, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct CType(Rc<Shape>);

#[derive(Debug, PartialEq)]
pub struct Shape {
    pub value: Type,
    pub is_pointer: bool,
}

impl Deref for CType {
    type Target = Shape;

    fn deref(&self) -> &Shape {
        &self.0
    }
}

impl From<Type> for CType {
    fn from(value: Type) -> Self {
        Self::new(value, false)
    }
}

impl CType {
    pub fn new(value: Type, is_pointer: bool) -> Self {
        thread_local!(static RECENT: Recent<Shape> = Recent::default());
        let shape = Shape { value, is_pointer };
        match shape.value {
            // Two that are equal may spell their lengths differently.
            Type::Array(_) => Self(shape.into()),
            _ => Self(RECENT.with(|recent| shared(recent, shape))),
        }
    }

    /// A pointer to a place of this type, or to the first element of an array.
    pub fn pointer_to(place: &Type) -> Self {
        let element = place.as_array().map_or(place, |array| &array.element);
        Self::new(element.clone(), true)
    }

    /// What an array becomes when it is used as a value.
    pub fn decayed(&self) -> Self {
        match self.value {
            Type::Array(_) if !self.is_pointer => Self::pointer_to(&self.value),
            _ => self.clone(),
        }
    }

    pub fn is_64_bits(&self) -> bool {
        !self.is_pointer && matches!(self.value, Type::Word | Type::Int(IntType::I64))
    }

    /// The type in which C computes with the two.
    pub(super) fn meeting(&self, other: &Self) -> Self {
        match [self, other].into_iter().find(|ty| ty.is_64_bits()) {
            _ if self.is_pointer || self.value.is_aggregate() => self.decayed(),
            Some(wide) => wide.clone(),
            None if matches!(self.value, Type::Int(_) | Type::Char) => Type::INT32.into(),
            None => self.clone(),
        }
    }
}

/// The last few values that were shared.
pub(super) type Recent<T> = RefCell<Vec<Rc<T>>>;

pub(super) fn shared<T: PartialEq>(recent: &Recent<T>, value: T) -> Rc<T> {
    const MOST_RECENT: usize = 32;
    let mut recent = recent.borrow_mut();
    if let Some(same) = recent.iter().find(|one| ***one == value) {
        return Rc::clone(same);
    }
    if recent.len() == MOST_RECENT {
        recent.clear();
    }
    let first = Rc::new(value);
    recent.push(Rc::clone(&first));
    first
}
