//! The variables that a run ends with, in the form in which they are compared with a trace's.

use super::Binding;
use super::memory::Place;
use super::value::Value::{Real, Whole};
use crate::support::record::Value;
use crate::tree::{Name, Type};
use crate::watching::{Ending, Known, Named};

/// They stay bytes until they are asked for, since most runs are thrown away.
pub struct Variables {
    pub(super) globals: Vec<Binding>,
    pub(super) calls: Vec<Vec<Binding>>,
    pub(super) called: Vec<Name>,
    pub(super) texts: Vec<Name>,
}

impl Variables {
    pub fn ending(&self) -> Ending {
        let named = |bindings: &Vec<Binding>| {
            Vec::from_iter(bindings.iter().map(|binding| Named {
                is_optional: binding.is_constant || binding.may_be_unused,
                ..Named::new(&binding.name, self.known(&binding.place))
            }))
        };
        Ending {
            globals: named(&self.globals),
            called: self.called.iter().map(Name::to_string).collect(),
            calls: self.calls.iter().map(named).collect(),
        }
    }

    fn known(&self, place: &Place) -> Known {
        match &place.ty {
            Type::Array(array) => {
                let elements = place.indexes().flat_map(|at| place.element(at));
                Known::Elements(array.low, elements.map(|one| self.known(&one)).collect())
            }
            Type::Record(record) => {
                let names = record.fields.iter().map(|(name, _)| name);
                Known::Fields(
                    names
                        .map(|name| (name.to_string(), self.known(&place.field(name))))
                        .collect(),
                )
            }
            ty => Known::Whole(match (ty, place.load()) {
                (_, Err(_)) => return Known::Unspecified,
                (_, Ok(Real(x))) => Value::Float(x),
                (Type::Bool, Ok(Whole(n))) => Value::Bool(n != 0),
                (Type::Char, Ok(Whole(n))) => Value::Char(n as u8),
                (Type::Text, Ok(Whole(n))) => Value::Text(self.texts[n as usize].to_string()),
                (_, Ok(Whole(n))) => Value::Int(n),
            }),
        }
    }
}
