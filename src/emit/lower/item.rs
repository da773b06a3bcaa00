//! The definitions of the file. They keep the source's order, except that whatever C wants
//! declared first is moved up to just before its first use.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::Lowerer;
use super::enumeration::Added;
use super::notes::Note;
use crate::emit::c::tree::{self, Node};
use crate::ir::{
    Block, Constant, EnumerationId, Expr, FunctionId, Item, ItemKind, Program, RecordId, Type,
    VariableId,
};
use crate::source::Span;

/// Something that must stand above the definition being built.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Need {
    Global(VariableId),
    Record(RecordId),
    Enumeration(EnumerationId),
    Function(FunctionId),
    Added(EnumerationId, Added),
}

#[derive(Default)]
pub struct Items {
    /// The item that defines each thing that is not declared yet.
    undeclared: FxHashMap<Need, usize>,
    is_written: Vec<bool>,
    wanted: Vec<Need>,
    done: Vec<Node>,
    /// The names of the functions added for enumerations.
    pub added: FxHashMap<(EnumerationId, Added), String>,
    /// Globals that `main` must initialise, since not every compiler takes their constant.
    pub late_constants: Vec<(VariableId, Constant)>,
}

impl Items {
    pub fn new(program: &Program) -> Self {
        let defined = program.items.iter().enumerate().filter_map(|(at, item)| {
            let need = match item.kind {
                ItemKind::Global(id, _) => Need::Global(id),
                ItemKind::Record(id) => Need::Record(id),
                ItemKind::Enumeration(id) => Need::Enumeration(id),
                ItemKind::Function(id) => Need::Function(id),
                ItemKind::Prototype(_) => return None,
            };
            Some((need, at))
        });
        Self {
            undeclared: defined.collect(),
            is_written: vec![false; program.items.len()],
            ..Self::default()
        }
    }

    pub fn want(&mut self, need: Need) {
        if matches!(need, Need::Added(..)) || self.undeclared.contains_key(&need) {
            self.wanted.push(need);
        }
    }
}

impl<'p> Lowerer<'p> {
    pub(super) fn definitions(&mut self) -> Vec<Node> {
        for at in 0..self.program.items.len() {
            self.item(at);
        }
        self.comments.turn_to_rest();
        self.comments_before(u32::MAX);
        self.main();
        self.finish_definition();
        take(&mut self.items.done)
    }

    pub(super) fn need_global(&mut self, id: VariableId) {
        self.items.want(Need::Global(id));
    }

    pub(super) fn need_function(&mut self, id: FunctionId) {
        self.items.want(Need::Function(id));
    }

    pub(super) fn need_type(&mut self, ty: &Type) {
        match *ty {
            Type::Record(id) => self.items.want(Need::Record(id)),
            Type::Enumeration(id) => self.items.want(Need::Enumeration(id)),
            _ => {}
        }
    }

    fn item(&mut self, at: usize) {
        if std::mem::replace(&mut self.items.is_written[at], true) {
            return;
        }
        let Item { kind, span } = &self.program.items[at];
        self.comments.turn_to(at);
        self.enter(&[], &[]);
        match kind {
            ItemKind::Global(id, value) => {
                self.items.undeclared.remove(&Need::Global(*id));
                self.begin(*span);
                self.global(*id, value.as_ref());
            }
            ItemKind::Prototype(id) => {
                self.items.undeclared.remove(&Need::Function(*id));
                self.begin(*span);
                self.prototype(*id);
            }
            ItemKind::Function(id) => {
                self.items.undeclared.remove(&Need::Function(*id));
                self.begin_apart(
                    *span,
                    self.head(span.start, self.program[*id].body.span).end,
                );
                self.function(*id);
            }
            ItemKind::Record(id) => {
                self.items.undeclared.remove(&Need::Record(*id));
                self.record(*id, *span);
            }
            ItemKind::Enumeration(id) => {
                self.items.undeclared.remove(&Need::Enumeration(*id));
                self.enumeration(*id, *span);
            }
        }
        self.comments_before(u32::MAX);
        if !matches!(kind, ItemKind::Global(..) | ItemKind::Prototype(_)) {
            self.out.push(Node::Blank);
        }
        self.finish_definition();
    }

    /// Starts a definition that has a blank line above it, and whose head ends at `head_end`.
    pub(super) fn begin_apart(&mut self, span: Span, head_end: u32) {
        self.out.push(Node::Blank);
        self.begin(Span {
            end: head_end.clamp(span.start, span.end),
            ..span
        });
    }

    /// Adds what has been built to the file, after what it needs.
    fn finish_definition(&mut self) {
        let mut nodes = take(&mut self.out);
        for need in take(&mut self.items.wanted) {
            match (need, self.items.undeclared.remove(&need)) {
                (Need::Added(id, added), _) => {
                    self.added_function(id, added);
                    self.finish_definition();
                }
                (_, None) => {}
                (Need::Function(id), Some(_)) => {
                    let origin = self.origin_of_emitter();
                    self.out.push(Node::Origin(origin));
                    self.note(|| Note::Prototype);
                    self.prototype(id);
                    self.finish_definition();
                }
                (_, Some(at)) => self.item(at),
            }
        }
        self.items.done.append(&mut nodes);
    }

    fn global(&mut self, id: VariableId, value: Option<&Expr>) {
        self.note_name(
            &self.program[id].name,
            &self.names.variables[id.index()].clone(),
        );
        match value.and_then(|value| self.program.evaluate(value)) {
            Some(Constant::Float(number)) if !number.is_finite() => {
                self.items
                    .late_constants
                    .push((id, Constant::Float(number)));
                self.declare_static(id, None);
            }
            _ => self.declare_static(id, value),
        }
    }

    fn record(&mut self, id: RecordId, span: Span) {
        let record = &self.program[id];
        let name = self.names.records[id.index()].clone();
        self.begin_apart(span, self.after_brace(span));
        self.note(|| Note::Record(record.is_union));
        self.note_name(&record.name, &name);
        let fields = self.scope(&extent_of(span), |this| {
            for (at, field) in record.fields.iter().enumerate() {
                let name = this.names.fields[id.index()][at].clone();
                this.begin(field.span);
                this.note_name(&field.name, &name);
                let declarator = this.declarator(&field.ty, &name, false);
                this.statement_line(declarator);
            }
        });
        self.out.push(Node::Record(tree::Record {
            is_union: record.is_union,
            name,
            fields,
        }));
    }

    pub(super) fn after_brace(&self, definition: Span) -> u32 {
        let brace = self.source.slice(definition).find('{');
        brace.map_or(definition.end, |at| definition.start + at as u32 + 1)
    }
}

/// An empty block, for a scope that only has to end where the definition does.
pub fn extent_of(span: Span) -> Block {
    Block {
        statements: Vec::new(),
        span,
    }
}
