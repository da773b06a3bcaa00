//! The front ends, a folder for each language. Each turns source text into the typed IR.

pub mod bb;
pub mod bear;
pub mod bitiondo;
mod common;
pub mod educativo;

use crate::diagnostic::Reports;
use crate::ir::{Program, Vocabulary};
use crate::source::Source;

/// All that the rest of the compiler knows of a language.
#[derive(Debug)]
pub struct FrontEnd {
    /// As `--lang` takes it.
    pub name: &'static str,
    /// The endings of its files, without their dots.
    pub endings: &'static [&'static str],
    /// The first digit of its diagnostics' codes.
    pub digit: u16,
    pub vocabulary: &'static Vocabulary,
    /// Whether its definition gives every variable an initial value, which a program may then
    /// read without a warning.
    pub defines_initial_values: bool,
    /// Gives a program unless it reports an error. Its reports come in no particular order.
    pub compile: fn(&Source, &mut Reports) -> Option<Program>,
}
