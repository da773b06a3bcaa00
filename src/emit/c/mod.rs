//! C as such: its statements, its expressions, and how they are laid out on the page.

pub mod code;
pub mod layout;
pub mod text;
pub mod tree;
mod wrap;
