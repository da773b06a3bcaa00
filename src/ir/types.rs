//! The types of values, and how C lays them out in memory.

use std::sync::Arc;

use super::{Bound, EnumerationId, Expr, Program, RecordId};
use crate::source::Span;

/// Front ends refuse a type of more bytes than this.
pub const MAX_TYPE_SIZE: u64 = 1 << 30;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    Bool,
    /// One byte: ASCII, unless it was read through a union.
    Char,
    Int(IntType),
    /// 64 bits with no sign, for the bit operators and for equality alone.
    Word,
    Float(FloatType),
    /// Immutable UTF-8 with no zero byte.
    Text,
    Enumeration(EnumerationId),
    Record(RecordId),
    Array(Arc<ArrayType>),
    Owned(Arc<OwnedType>),
}

/// A two's complement integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum IntType {
    I8,
    I16,
    I32,
    I64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FloatType {
    F32,
    F64,
}

#[derive(Debug, PartialEq)]
pub struct ArrayType {
    pub element: Type,
    /// `None` for an open array: a parameter that takes its argument's extent.
    pub extent: Option<Extent>,
}

/// The indexes of an array: `length` of them, from `first`. Their end fits in 32 bits.
#[derive(Debug)]
pub struct Extent {
    pub first: i32,
    pub length: u32,
    /// The constant expression that gave the length, so that the C can keep its names.
    pub written: Option<Expr>,
}

impl Extent {
    pub fn bound(&self, bound: Bound) -> i64 {
        let (first, length) = (i64::from(self.first), i64::from(self.length));
        match bound {
            Bound::First => first,
            Bound::End => first + length,
            Bound::Length => length,
        }
    }
}

impl PartialEq for Extent {
    fn eq(&self, other: &Self) -> bool {
        (self.first, self.length) == (other.first, other.length)
    }
}

/// A value that owns memory, handled by [`Intrinsic`](super::Intrinsic)s alone. The run-time
/// support defines `struct rt_NAME`, which may be all zero, and `rt_NAME_free`, which the back
/// end calls on every way out of a variable's block. It is never a field or an element.
///
/// One with elements is a list, which can also be indexed, from 1. Its struct has `items` and
/// `length`, and `rt_NAME_check` and `rt_NAME_position` check an index.
#[derive(Debug, PartialEq)]
pub struct OwnedType {
    pub name: &'static str,
    /// What `T` stands for in its helpers, whose names then end in `_T`.
    pub element: Option<Type>,
    /// Bounds on every element that is an integer.
    pub element_limits: Option<(i64, i64)>,
}

/// A struct or a union.
#[derive(Debug)]
pub struct Record {
    pub name: String,
    pub is_union: bool,
    pub fields: Vec<Field>,
    /// Set by [`Program::lay_out`].
    pub layout: Layout,
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    /// The declaration that it is part of.
    pub span: Span,
}

#[derive(Debug)]
pub struct Enumeration {
    pub name: String,
    pub members: Vec<Member>,
}

#[derive(Debug)]
pub struct Member {
    pub name: String,
    pub value: i32,
    pub span: Span,
}

/// Size and alignment in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    pub size: u64,
    pub align: u64,
}

impl OwnedType {
    /// The name of the helper with this ending, and what its `T` stands for.
    pub fn helper(&self, ending: &str) -> (String, &Type) {
        match &self.element {
            Some(element) => (format!("{}{ending}_T", self.name), element),
            None => (format!("{}{ending}", self.name), &Type::Void),
        }
    }
}

impl IntType {
    pub fn bits(self) -> u32 {
        8 << self as u32
    }

    pub fn lowest(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    pub fn highest(self) -> i64 {
        !self.lowest()
    }

    /// The value of this type that has the same low bits.
    pub fn wrap(self, value: i64) -> i64 {
        let spare = 64 - self.bits();
        value << spare >> spare
    }
}

impl Type {
    pub const INT32: Type = Type::Int(IntType::I32);
    pub const FLOAT32: Type = Type::Float(FloatType::F32);

    pub fn array(element: Type, extent: Option<Extent>) -> Self {
        Type::Array(Arc::new(ArrayType { element, extent }))
    }

    pub fn as_array(&self) -> Option<&ArrayType> {
        match self {
            Type::Array(array) => Some(array),
            _ => None,
        }
    }

    /// The type, if it is an array, and the arrays inside it, outermost first.
    pub fn dimensions(&self) -> impl Iterator<Item = &ArrayType> {
        std::iter::successors(self.as_array(), |array| array.element.as_array())
    }

    /// Whether it is an array that takes its argument's extent.
    pub fn is_open_array(&self) -> bool {
        self.as_array().is_some_and(|array| array.extent.is_none())
    }

    /// Whether it is a record or an array.
    pub fn is_aggregate(&self) -> bool {
        matches!(self, Type::Record(_) | Type::Array(_))
    }

    /// What is left when every dimension has been indexed.
    pub fn innermost(&self) -> &Type {
        let mut ty = self;
        while let Type::Array(array) = ty {
            ty = &array.element;
        }
        ty
    }

    /// The least and greatest values of a type that is compared as a signed whole number.
    pub fn limits(&self) -> Option<(i64, i64)> {
        match self {
            Type::Int(int) => Some((int.lowest(), int.highest())),
            Type::Char => Some((0, 255)),
            Type::Enumeration(_) => Type::INT32.limits(),
            _ => None,
        }
    }
}

impl Program {
    /// Sizes saturate, so that a front end can refuse an absurd type safely.
    pub fn layout(&self, ty: &Type) -> Layout {
        let scalar = |size: u64| Layout { size, align: size };
        match ty {
            Type::Void | Type::Bool | Type::Char => scalar(1),
            Type::Int(int) => scalar(u64::from(int.bits() / 8)),
            Type::Float(FloatType::F32) | Type::Enumeration(_) => scalar(4),
            Type::Float(FloatType::F64) | Type::Word | Type::Text => scalar(8),
            Type::Owned(_) => Layout { size: 24, align: 8 },
            Type::Record(id) => self[*id].layout,
            Type::Array(array) => {
                let element = self.layout(&array.element);
                let length = array.extent.as_ref().map_or(1, |extent| extent.length);
                Layout {
                    size: element.size.saturating_mul(length.into()),
                    ..element
                }
            }
        }
    }

    /// Computes a record's layout. The records inside it must have theirs already.
    pub fn lay_out(&mut self, id: RecordId) {
        let round_up = |size: u64, align: u64| size.div_ceil(align).saturating_mul(align);
        let mut whole = Layout { size: 0, align: 1 };
        for field in &self[id].fields {
            let part = self.layout(&field.ty);
            whole.align = whole.align.max(part.align);
            whole.size = if self[id].is_union {
                whole.size.max(part.size)
            } else {
                round_up(whole.size, part.align.max(1)).saturating_add(part.size)
            };
        }
        whole.size = round_up(whole.size, whole.align);
        self[id].layout = whole;
    }
}
