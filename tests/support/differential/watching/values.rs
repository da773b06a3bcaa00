//! Compares the variables that an interpreter ends with and those of a trace.

use crate::support::record::{Value, Variable};

/// A value, as far as the language fixes it.
#[derive(Clone)]
pub enum Known {
    Unspecified,
    Whole(Value),
    Fields(Vec<(String, Known)>),
    /// The first index, and the elements.
    Elements(i64, Vec<Known>),
}

#[derive(Clone)]
pub struct Named {
    pub name: String,
    pub value: Known,
    /// A trace may lack it: it is a constant, is not declared yet, or is a loop's and unused.
    pub is_optional: bool,
}

/// The live variables, in the order of their declarations, and the calls that led there.
#[derive(Clone, Default)]
pub struct Ending {
    pub globals: Vec<Named>,
    /// The entry's, and after a run-time error those of each call under way.
    pub calls: Vec<Vec<Named>>,
    /// The function of every call that the run has made, but for the file's entry.
    pub called: Vec<String>,
}

/// How much has been compared.
#[derive(Clone, Copy, Default)]
pub struct Compared {
    pub variables: usize,
    /// Those that are not zero, false or empty, which a trace could not get right by doing nothing.
    pub scalars: usize,
}

impl Named {
    pub fn new(name: &str, value: Known) -> Self {
        Self {
            name: name.to_owned(),
            value,
            is_optional: false,
        }
    }
}

impl Compared {
    /// `found` has those of the other programs in the file too.
    pub fn globals(&mut self, expected: &[Named], found: &[Variable]) -> Result<(), String> {
        for global in expected {
            self.variable(global, found.iter().find(|one| one.name == global.name))?;
        }
        Ok(())
    }

    /// `found` may go on with those of a block that has just ended, or of a declaration under way.
    pub fn locals(&mut self, expected: &[Named], found: &[Variable]) -> Result<(), String> {
        let mut found = found.iter().peekable();
        for local in expected {
            self.variable(local, found.next_if(|one| one.name == local.name))?;
        }
        Ok(())
    }

    fn variable(&mut self, expected: &Named, found: Option<&Variable>) -> Result<(), String> {
        let name = &expected.name;
        match found {
            None if expected.is_optional => Ok(()),
            None => Err(format!("the trace lacks `{name}`")),
            Some(found) => {
                self.variables += 1;
                let outcome = self.value(&expected.value, &found.value());
                outcome.map_err(|why| format!("of line {}, {name}{why}", found.line))
            }
        }
    }

    /// A difference starts with the path to it.
    fn value(&mut self, expected: &Known, found: &Value) -> Result<(), String> {
        match (expected, found) {
            (Known::Unspecified, _) => Ok(()),
            (Known::Whole(expected), _) if is_same(expected, found) => {
                self.scalars += usize::from(!is_blank(found));
                Ok(())
            }
            (Known::Whole(expected), _) => {
                Err(format!(" is {expected}, but the trace has {found}"))
            }
            (Known::Fields(expected), Value::Fields(found))
                if expected
                    .iter()
                    .map(|one| &one.0)
                    .eq(found.iter().map(|one| &one.0)) =>
            {
                expected
                    .iter()
                    .zip(found)
                    .try_for_each(|((name, a), (_, b))| {
                        self.value(a, b).map_err(|why| format!(".{name}{why}"))
                    })
            }
            (Known::Elements(first, expected), Value::Elements(its_first, found))
                if (first, expected.len()) == (its_first, found.len()) =>
            {
                expected
                    .iter()
                    .zip(found)
                    .zip(*first..)
                    .try_for_each(|((a, b), at)| {
                        self.value(a, b).map_err(|why| format!("[{at}]{why}"))
                    })
            }
            _ => Err(format!(
                " has another shape than {:.200}",
                found.to_string()
            )),
        }
    }
}

fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Float(a), Value::Float(b)) => {
            a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
        }
        _ => a == b,
    }
}

fn is_blank(value: &Value) -> bool {
    match value {
        Value::Bool(false) | Value::Char(0) | Value::Int(0) | Value::Float(0.0) => true,
        Value::Text(text) => text.is_empty(),
        Value::Bits(bits) => !bits.contains(&true),
        _ => false,
    }
}
