//! The statements and definitions of a C file, each with its template.
//!
//! Templates write lines with no indentation, straight into one buffer however deeply they nest.
//! The marks among those lines tell [`layout`](super::layout) how to finish the page.

use std::fmt::{self, Display, Formatter};

use askama::Template;

/// Control characters, which users' text never brings into the C.
pub mod mark {
    /// At the start of a line: it and those that follow are one level deeper, or shallower.
    pub const INDENT: char = '\u{e}';
    pub const DEDENT: char = '\u{f}';
    /// Around the number of the origin of the lines that follow.
    pub const ORIGIN: char = '\u{1}';
    /// Start a comment on lines of its own, and one that ends the previous line.
    pub const COMMENT: char = '\u{2}';
    pub const TRAILING_COMMENT: char = '\u{3}';
    /// Separates a comment's lines.
    pub const LINE_BREAK: char = '\u{4}';
}

pub enum Node {
    /// An expression, a declaration or a jump, without its `;`.
    Statement(String),
    /// A line that is complete as it is.
    Line(String),
    Comment {
        lines: Vec<String>,
        trails: bool,
    },
    Blank,
    Origin(Origin),
    If(If),
    While(While),
    DoWhile(DoWhile),
    For(For),
    Block(Block),
    Function(Function),
    Record(Record),
    Enumeration(Enumeration),
    MemberNames(MemberNames),
    MemberCheck(MemberCheck),
}

/// Says where the lines that follow come from, when someone will ask.
#[derive(Clone, Copy, Default)]
pub struct Origin(pub Option<usize>);

/// Lines one level deeper than those around them.
#[derive(Default)]
pub struct Body {
    pub nodes: Vec<Node>,
    /// The origin of the line that closes it.
    pub end: Origin,
}

#[derive(Template)]
#[template(path = "c/if.c", escape = "none")]
pub struct If {
    pub arms: Vec<Arm>,
    pub otherwise: Option<Body>,
}

pub struct Arm {
    pub origin: Origin,
    pub condition: String,
    pub body: Body,
}

#[derive(Template)]
#[template(path = "c/while.c", escape = "none")]
pub struct While {
    pub condition: String,
    pub body: Body,
}

#[derive(Template)]
#[template(path = "c/do_while.c", escape = "none")]
pub struct DoWhile {
    pub body: Body,
    pub condition: String,
}

#[derive(Template)]
#[template(path = "c/for.c", escape = "none")]
pub struct For {
    pub start: String,
    pub condition: String,
    pub step: String,
    pub body: Body,
}

#[derive(Template)]
#[template(path = "c/block.c", escape = "none")]
pub struct Block {
    pub body: Body,
}

#[derive(Template)]
#[template(path = "c/function.c", escape = "none")]
pub struct Function {
    pub signature: String,
    pub body: Body,
}

#[derive(Template)]
#[template(path = "c/record.c", escape = "none")]
pub struct Record {
    pub is_union: bool,
    pub name: String,
    pub fields: Body,
}

#[derive(Template)]
#[template(path = "c/enumeration.c", escape = "none")]
pub struct Enumeration {
    pub name: String,
    pub members: Body,
}

/// A function from an enumeration's values to its members' names.
#[derive(Template)]
#[template(path = "c/member_names.c", escape = "none")]
pub struct MemberNames {
    pub function: String,
    pub value: String,
    /// Each member's name in C, and its name in the source as a literal.
    pub members: Vec<(String, String)>,
}

/// A function from an integer to the member of an enumeration that has that value.
#[derive(Template)]
#[template(path = "c/member_check.c", escape = "none")]
pub struct MemberCheck {
    pub ty: String,
    pub function: String,
    pub value: String,
    pub line: String,
    pub column: String,
    pub members: Vec<(String, String)>,
    pub failure: String,
}

/// The whole file up to the bodies of the run-time support.
#[derive(Template)]
#[template(path = "c/program.c", escape = "none")]
pub struct Program<'a> {
    pub opening: Node,
    pub language: &'a str,
    pub is_unchecked: bool,
    pub guards_stack: bool,
    pub headers: Vec<&'a str>,
    pub forbids_fusing: bool,
    /// Why a warning is turned off, and the warnings.
    pub excuses: Vec<(&'a str, &'a [&'a str])>,
    pub support_types: &'a [String],
    pub prototypes: &'a [String],
    pub definitions: Vec<Node>,
}

#[derive(Template)]
#[template(path = "c/support.c", escape = "none")]
pub struct Support<'a> {
    pub headers: Vec<&'a str>,
    pub definitions: &'a [String],
}

impl Node {
    /// Whether it is a comment that ends the line before it.
    pub fn trails(&self) -> bool {
        matches!(self, Self::Comment { trails: true, .. })
    }

    pub fn comment(text: impl Into<String>) -> Self {
        Self::Comment {
            lines: vec![text.into()],
            trails: false,
        }
    }
}

impl From<Vec<Node>> for Body {
    fn from(nodes: Vec<Node>) -> Self {
        Self {
            nodes,
            end: Origin(None),
        }
    }
}

impl Display for Node {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Statement(text) => {
                return out.write_str(text).and_then(|()| out.write_str(";\n"));
            }
            Self::Origin(origin) => return origin.fmt(out),
            Self::Line(text) => out.write_str(text),
            Self::Comment { lines, trails } => {
                let start = if *trails {
                    mark::TRAILING_COMMENT
                } else {
                    mark::COMMENT
                };
                write!(out, "{start}{}", lines.join(&mark::LINE_BREAK.to_string()))
            }
            Self::Blank => Ok(()),
            Self::If(node) => node.fmt(out),
            Self::While(node) => node.fmt(out),
            Self::DoWhile(node) => node.fmt(out),
            Self::For(node) => node.fmt(out),
            Self::Block(node) => node.fmt(out),
            Self::Function(node) => node.fmt(out),
            Self::Record(node) => node.fmt(out),
            Self::Enumeration(node) => node.fmt(out),
            Self::MemberNames(node) => node.fmt(out),
            Self::MemberCheck(node) => node.fmt(out),
        }?;
        out.write_str("\n")
    }
}

impl Display for Origin {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.0 {
            Some(number) => write!(out, "{0}{number}{0}", mark::ORIGIN),
            None => Ok(()),
        }
    }
}

impl Display for Body {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        mark::INDENT.fmt(out)?;
        self.nodes.iter().try_for_each(|node| node.fmt(out))?;
        mark::DEDENT.fmt(out)?;
        self.end.fmt(out)
    }
}
