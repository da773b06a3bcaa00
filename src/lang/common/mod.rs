//! What front ends have in common. Nothing here knows one language from another.

pub mod braces;
pub mod commas;
pub mod dialect;
pub mod escapes;
pub mod fields;
pub mod limits;
pub mod loops;
pub mod meanings;
pub mod mistakes;
pub mod names;
pub mod parse;
pub mod records;
pub mod scan;
pub mod spelling;
pub mod tokens;
pub mod unknown;
pub mod unread;
pub mod wording;
pub mod working_copy;
