//! How deep and how long a program may be. The back end relies on these limits: they bound its
//! recursion, and keep the C within what C compilers take.

use crate::diagnostic::{Report, codes};
use crate::locale::{Text, Value};
use crate::source::Span;
use crate::text;

/// Levels of blocks, of expressions and of types, each counted apart.
pub const MAX_NESTING: u32 = 220;
/// Operations on one path through an expression, as in a long sum.
pub const MAX_HEIGHT: u32 = 10_000;
/// `else if` links and levels of blocks on one path through a function.
pub const MAX_LINKS: u32 = 2_500;
pub const MAX_PARAMETERS: usize = 10_000;
/// Words and symbols in one instruction. This bounds the parser's memory.
pub const MAX_INSTRUCTION_TOKENS: u32 = 250_000;

/// `what` is a plural, such as `blocks`.
pub fn too_deep(span: Span, what: Text) -> Report {
    let message = text!(
        "{what} are nested too deeply: the limit is {limit} levels",
        what,
        limit = MAX_NESTING
    );
    Report::new(codes::TOO_DEEP, span, message).help(text!(
        "move the inner part to a definition of its own, and use that by its name"
    ))
}

/// `what` is too long, because it has more than `limit` of `parts`.
pub fn too_long(span: Span, what: Text, limit: impl Value, parts: Text) -> Report {
    let message = text!(
        "{what} is too long: the limit is {limit} {parts}",
        what,
        limit,
        parts
    );
    Report::new(codes::TOO_LONG, span, message).help(text!("split it into smaller ones"))
}

/// Where a statement stands in its function. It is passed down by value.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    blocks: u32,
    links: u32,
}

impl Depth {
    /// The depth inside a block or a body that starts at `span`.
    pub fn inside(self, span: Span) -> Result<Self, Box<Report>> {
        if self.blocks == MAX_NESTING {
            return Err(too_deep(span, text!("blocks")).into());
        }
        let blocks = self.blocks + 1;
        Self { blocks, ..self }.linked(span)
    }

    /// The depth after one more `else if`.
    pub fn linked(self, span: Span) -> Result<Self, Box<Report>> {
        if self.links == MAX_LINKS {
            return Err(too_long(
                span,
                text!("this chain of conditions"),
                MAX_LINKS,
                text!("branches"),
            )
            .into());
        }
        let links = self.links + 1;
        Ok(Self { links, ..self })
    }
}
