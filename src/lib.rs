//! Translates Bear to C.

mod analysis;
mod diagnostic;
mod ir;
mod lang;
mod source;
