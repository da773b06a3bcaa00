//! What the top of the file must provide for the code under it: headers and pragmas.

use std::collections::BTreeSet;

use crate::ir::{BinaryOp, Type};

/// Something that the source language allows and C compilers warn about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Excuse {
    FixedComparison,
    EndlessRecursion,
    LongText,
}

#[derive(Default)]
pub struct Needs {
    pub bool: bool,
    pub integers: bool,
    multiplies_floats: bool,
    adds_floats: bool,
    excuses: BTreeSet<Excuse>,
}

impl Needs {
    pub fn excuse(&mut self, excuse: Excuse) {
        self.excuses.insert(excuse);
    }

    pub fn is_excused(&self, excuse: Excuse) -> bool {
        self.excuses.contains(&excuse)
    }

    pub fn note_arithmetic(&mut self, op: BinaryOp, ty: &Type) {
        match (op, ty) {
            (BinaryOp::Add | BinaryOp::Subtract, Type::Float(_)) => self.adds_floats = true,
            (_, Type::Float(_)) => self.multiplies_floats = true,
            _ => {}
        }
    }

    /// Whether a compiler could find a multiplication and an addition to fuse.
    pub fn may_fuse(&self) -> bool {
        self.multiplies_floats && self.adds_floats
    }

    /// Each reason, with the warnings to turn off. The first two of a list keep a compiler quiet
    /// about the warnings that only the other one has.
    pub fn excuses(&self) -> Vec<(&'static str, &'static [&'static str])> {
        let explain = |excuse: &Excuse| -> (&str, &[&str]) {
            match excuse {
                Excuse::FixedComparison => (
                    "A comparison here may always give the same answer",
                    &[
                        "pragmas",
                        "unknown-warning-option",
                        "tautological-compare",
                        "type-limits",
                        "bool-compare",
                    ],
                ),
                Excuse::EndlessRecursion => (
                    "A function here may call itself for ever",
                    &["pragmas", "infinite-recursion"],
                ),
                Excuse::LongText => (
                    "A text here is longer than C99 promises to take",
                    &["overlength-strings"],
                ),
            }
        };
        self.excuses.iter().map(explain).collect()
    }
}
