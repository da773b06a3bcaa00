//! Translates Bear to C.

mod diagnostic;
mod ir;
mod source;
