//! Where each line of C comes from, and notes on the decisions behind it, made as they are taken.

use std::mem::discriminant;

use rustc_hash::FxHashSet;

use super::Lowerer;
use crate::emit::Options;
use crate::emit::c::layout::Provenance;
use crate::emit::c::text;
use crate::emit::c::tree::Origin;
use crate::ir::{Expr, ExprKind, FunctionId, Intrinsic, VariableId};
use crate::source::Span;

/// An instruction with more operations than this has notes on the first ones alone.
const MOST_NOTES: usize = 8;

/// A decision. A `String` is the C name of the variable that it is about.
pub enum Note<'p> {
    Index(&'p Expr),
    Checked(&'p Expr),
    Wraps(&'p Expr),
    Plain(&'p Expr),
    Intrinsic(&'static Intrinsic),
    Order(String),
    Simultaneous(String),
    FoundFirst(String),
    FoundOnce(String),
    BoundOnce(String),
    WideCounter(String),
    Element(String),
    Length(String),
    Renamed(String, String),
    Reference(VariableId),
    /// Whether it is a union.
    Record(bool),
    Bytes,
    Comma,
    Constant,
    Copies,
    Goto,
    Heap,
    HoldsText,
    IncludesEnd,
    KeepsFrame,
    LateGlobal,
    Main,
    Owns,
    Prototype,
    Reads,
    Rounds,
    ShortCircuit,
    StartsAsZero,
    Sweep,
    Writes,
}

pub struct Notes {
    pub origins: Vec<Provenance>,
    /// The origin that a note goes to.
    pub current: Origin,
    /// Each function explains its own indexes, since their reasons differ.
    pub function: Option<FunctionId>,
    tracks_origins: bool,
    takes_notes: bool,
    /// The rules that have had their note.
    explained: FxHashSet<String>,
}

impl Notes {
    pub fn new(options: Options) -> Self {
        let takes_notes = options.annotate || options.collect_notes;
        Self {
            origins: Vec::new(),
            current: Origin(None),
            function: None,
            tracks_origins: takes_notes || options.line_directives,
            takes_notes,
            explained: FxHashSet::default(),
        }
    }

    fn add(&mut self, provenance: impl FnOnce() -> Provenance) -> Origin {
        Origin(self.tracks_origins.then(|| {
            self.origins.push(provenance());
            self.origins.len() - 1
        }))
    }
}

impl<'p> Lowerer<'p> {
    /// The origin of the C for an instruction, which takes the notes from now on.
    pub(super) fn origin(&mut self, span: Span) -> Origin {
        let origin = self.unquoted_origin(span);
        if let Some(at) = origin.0.filter(|_| self.options.annotate) {
            let written = self.source.slice(span);
            let lines = written
                .trim()
                .lines()
                .map(|line| text::comment_line(line.trim()));
            self.notes.origins[at].quote = lines.collect();
        }
        self.notes.current = origin;
        origin
    }

    /// The part of a statement or a definition that comes before `body`, with its brace.
    pub(super) fn head(&self, start: u32, body: Span) -> Span {
        let text = self.source.text();
        let has_brace = text.as_bytes().get(body.start as usize) == Some(&b'{');
        let end = match has_brace {
            true => body.start as usize + 1,
            false => text[..body.start as usize].trim_end().len(),
        };
        Span::new(start as usize, end.max(start as usize))
    }

    pub(super) fn unquoted_origin(&mut self, span: Span) -> Origin {
        let source = self.source;
        self.notes.add(|| Provenance {
            source_lines: Some((
                source.line(span.start),
                source.line(span.end.max(span.start + 1) - 1),
            )),
            ..Provenance::default()
        })
    }

    /// The origin of the line that closes a block.
    pub(super) fn closing_origin(&mut self, block: Span) -> Origin {
        match block.end.checked_sub(1) {
            Some(last) => self.unquoted_origin(Span::at(last)),
            None => Origin(None),
        }
    }

    /// The origin of a line that the emitter adds on behalf of `span`. It takes the next notes.
    pub(super) fn origin_within(&mut self, span: Span) -> Origin {
        self.notes.current = self.unquoted_origin(span);
        self.notes.current
    }

    /// The origin of lines that translate no instruction.
    pub(super) fn origin_of_emitter(&mut self) -> Origin {
        self.notes.current = self.notes.add(Provenance::default);
        self.notes.current
    }

    pub(super) fn note_name(&mut self, in_source: &str, in_c: &str) {
        if in_source != in_c {
            self.note(|| Note::Renamed(in_source.to_owned(), in_c.to_owned()));
        }
    }

    /// In a listing, a rule is explained the first time that it shows up. On a page, where notes
    /// wait to be pointed at, it is explained wherever it does.
    pub(super) fn note(&mut self, note: impl FnOnce() -> Note<'p>) {
        let Some(at) = self.notes.current.0.filter(|_| self.notes.takes_notes) else {
            return;
        };
        if self.notes.origins[at].notes.len() >= MOST_NOTES {
            return;
        }
        let note = note();
        let Some(text) = self.wording(&note) else {
            return;
        };
        let rule = match &note {
            Note::Index(access) if self.is_plain(access) && has_literal_index(access) => {
                "literal index".to_owned()
            }
            Note::Index(_) => format!("{:?} {text}", self.notes.function),
            Note::Checked(_) | Note::Renamed(..) | Note::Intrinsic(_) | Note::Record(_) => {
                text.clone()
            }
            Note::Reference(id) => format!("reference {}", self.program[*id].ty.is_aggregate()),
            other => format!("{:?}", discriminant(other)),
        };
        let notes = &mut self.notes.origins[at].notes;
        if (self.notes.explained.insert(rule) || !self.options.annotate) && !notes.contains(&text) {
            notes.push(text);
        }
    }
}

fn has_literal_index(access: &Expr) -> bool {
    matches!(&access.kind, ExprKind::Index(_, index) if matches!(index.kind, ExprKind::Constant(_)))
}
