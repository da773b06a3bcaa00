//! What front ends have in common. Nothing here knows one language from another.

pub mod braces;
pub mod escapes;
pub mod limits;
pub mod loops;
pub mod names;
pub mod records;
pub mod spelling;
pub mod tokens;
pub mod wording;
pub mod working_copy;
