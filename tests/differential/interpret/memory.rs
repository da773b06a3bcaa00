//! Variables as bytes, laid out as C does, so that unions and references into them need no
//! special case. Bytes whose value the language leaves open are marked.

use super::Stop;
use super::value::{Value, wrap};
use crate::tree::{Record, Type};
use std::cell::RefCell;
use std::rc::Rc;

const KNOWN: u8 = 0;
/// Padding that a copy of the struct around it may or may not have changed.
const PADDING: u8 = 1;

/// The mark of one byte of a NaN, whose bits vary with the compiler.
fn nan_mark(ty: &Type, byte: usize) -> u8 {
    ty.bits() as u8 + byte as u8
}

pub struct Bytes {
    values: Vec<u8>,
    marks: Vec<u8>,
}

#[derive(Clone)]
pub struct Place {
    object: Rc<RefCell<Bytes>>,
    offset: usize,
    pub ty: Type,
}

pub fn size(ty: &Type) -> usize {
    match ty {
        Type::Array(array) => size(&array.element) * array.length as usize,
        Type::Record(record) => {
            let ends = layout(record).map(|(offset, ty)| offset + size(ty));
            ends.max().unwrap_or(0).next_multiple_of(alignment(ty))
        }
        scalar => scalar.bits() as usize / 8,
    }
}

fn alignment(ty: &Type) -> usize {
    match ty {
        Type::Array(array) => alignment(&array.element),
        Type::Record(record) => record
            .fields
            .iter()
            .map(|(_, ty)| alignment(ty))
            .fold(1, usize::max),
        scalar => size(scalar),
    }
}

/// Each field's offset and type.
fn layout(record: &Record) -> impl Iterator<Item = (usize, &Type)> {
    record.fields.iter().scan(0usize, |end, (_, ty)| {
        let offset = if record.is_union {
            0
        } else {
            end.next_multiple_of(alignment(ty))
        };
        *end = offset + size(ty);
        Some((offset, ty))
    })
}

/// Adds the bytes that belong to no field, for a value of this type at `start`.
fn find_padding(ty: &Type, start: usize, found: &mut Vec<usize>) {
    match ty {
        Type::Record(record) if !record.is_union => {
            let mut end = start;
            for (offset, ty) in layout(record) {
                found.extend(end..start + offset);
                find_padding(ty, start + offset, found);
                end = start + offset + size(ty);
            }
            found.extend(end..start + size(ty));
        }
        Type::Array(array) if !array.element.is_scalar() => {
            for offset in (0..size(ty)).step_by(size(&array.element)) {
                find_padding(&array.element, start + offset, found);
            }
        }
        _ => {}
    }
}

impl Bytes {
    pub fn len(&self) -> usize {
        self.values.len()
    }
}

impl Place {
    /// A new variable, all zero.
    pub fn new(ty: &Type) -> Place {
        let bytes = Bytes {
            values: vec![0; size(ty)],
            marks: vec![KNOWN; size(ty)],
        };
        Place::holding(bytes, ty)
    }

    pub fn holding(bytes: Bytes, ty: &Type) -> Place {
        Place {
            object: Rc::new(RefCell::new(bytes)),
            offset: 0,
            ty: ty.clone(),
        }
    }

    fn part(&self, offset: usize, ty: &Type) -> Place {
        Place {
            object: self.object.clone(),
            offset: self.offset + offset,
            ty: ty.clone(),
        }
    }

    /// The indexes of an array.
    pub fn indexes(&self) -> std::ops::Range<i64> {
        let array = self.ty.as_array().expect("an array");
        array.low..array.low + array.length
    }

    pub fn element(&self, index: i64) -> Result<Place, Stop> {
        if !self.indexes().contains(&index) {
            return Err(Stop::Fault);
        }
        let array = self.ty.as_array().expect("an array");
        Ok(self.part(
            (index - array.low) as usize * size(&array.element),
            &array.element,
        ))
    }

    pub fn field(&self, name: &str) -> Place {
        let Type::Record(record) = &self.ty else {
            unreachable!("only records have fields")
        };
        let position = record.fields.iter().position(|field| *field.0 == *name);
        let (offset, ty) = position
            .and_then(|n| layout(record).nth(n))
            .expect("a field");
        self.part(offset, ty)
    }

    fn span(&self) -> std::ops::Range<usize> {
        self.offset..self.offset + size(&self.ty)
    }

    pub fn load(&self) -> Result<Value, Stop> {
        let object = self.object.borrow();
        let marks = &object.marks[self.span()];
        let is_whole_nan =
            || self.ty.is_float() && (0..marks.len()).all(|n| marks[n] == nan_mark(&self.ty, n));
        if marks.iter().any(|&mark| mark != KNOWN) && !is_whole_nan() {
            return Err(Stop::Unspecified);
        }
        let mut bytes = [0; 8];
        bytes[..marks.len()].copy_from_slice(&object.values[self.span()]);
        let bits = i64::from_le_bytes(bytes);
        Ok(match self.ty {
            Type::Bool => Value::Whole(i64::from(bits != 0)),
            Type::Char => Value::Whole(bits),
            Type::Float(32) => Value::Real(f32::from_bits(bits as u32).into()),
            Type::Float(_) => Value::Real(f64::from_bits(bits as u64)),
            _ => Value::Whole(wrap(bits, self.ty.bits())),
        })
    }

    pub fn store(&self, value: Value) {
        let bits = match value {
            Value::Whole(n) => n as u64,
            Value::Real(x) if self.ty.bits() == 32 => (x as f32).to_bits().into(),
            Value::Real(x) => x.to_bits(),
        };
        let is_nan = matches!(value, Value::Real(x) if x.is_nan());
        let mut object = self.object.borrow_mut();
        for (n, at) in self.span().enumerate() {
            object.values[at] = bits.to_le_bytes()[n];
            object.marks[at] = if is_nan { nan_mark(&self.ty, n) } else { KNOWN };
        }
    }

    pub fn copy(&self) -> Bytes {
        let object = self.object.borrow();
        Bytes {
            values: object.values[self.span()].to_vec(),
            marks: object.marks[self.span()].to_vec(),
        }
    }

    /// Padding may be copied or left as it was, so it is known only where both come to the same.
    pub fn paste(&self, bytes: &Bytes) {
        let mut object = self.object.borrow_mut();
        let mut open = vec![];
        find_padding(&self.ty, self.offset, &mut open);
        open.retain(|&at| {
            object.marks[at] != KNOWN || object.values[at] != bytes.values[at - self.offset]
        });
        object.values[self.span()].copy_from_slice(&bytes.values);
        object.marks[self.span()].copy_from_slice(&bytes.marks);
        for at in open {
            object.marks[at] = PADDING;
        }
    }
}
