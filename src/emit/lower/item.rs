//! The definitions of the file. They keep the source's order, except that whatever C wants
//! declared first is moved up to just before its first use.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::{Frame, Lowerer};
use crate::emit::tree::{Event, Ir, Op, Stmt, Storage, Unit};
use crate::ir::{Constant, EnumerationId, FunctionId, Item, ItemKind, RecordId, Type, VariableId};
use crate::source::Span;
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Definition {
    Global(VariableId),
    Record(RecordId),
    Enumeration(EnumerationId),
    Function(FunctionId),
}

/// The file so far.
#[derive(Default)]
pub struct Arrangement<'p> {
    /// How many items have had their turn.
    passed: usize,
    /// For each item that has been lowered, its C until it is placed.
    waiting: Vec<Vec<Stmt<'p>>>,
    /// The item of each thing that is not declared yet.
    undeclared: FxHashMap<Definition, usize>,
    /// The last item that defines something declared so far.
    awaited: usize,
    placed: Vec<Vec<Stmt<'p>>>,
    has_main: bool,
}

impl Arrangement<'_> {
    pub fn new(items: &[Item]) -> Self {
        Self {
            undeclared: items.iter().map(Definition::of_item).zip(0..).collect(),
            ..Self::default()
        }
    }

    /// The item that defines it, unless it was declared before.
    fn declare(&mut self, definition: Definition) -> Option<usize> {
        let at = self.undeclared.remove(&definition)?;
        self.awaited = self.awaited.max(at);
        Some(at)
    }
}

impl Definition {
    fn of_item(item: &Item) -> Self {
        match item.kind {
            ItemKind::Global(id, _) => Self::Global(id),
            ItemKind::Record(id) => Self::Record(id),
            ItemKind::Enumeration(id) => Self::Enumeration(id),
            ItemKind::Function(id) | ItemKind::Prototype(id) => Self::Function(id),
        }
    }
}

impl<'p> Lowerer<'p> {
    /// Puts the next part of the file in the unit, unless `main` has been. A part mentions nothing
    /// that a later one defines, so its tree can be printed and dropped before the next is built.
    pub fn next_part(&mut self) -> Option<&mut Unit<'p>> {
        self.unit.definitions.clear();
        if self.file.has_main {
            return None;
        }
        let mut file = take(&mut self.file);
        let may_run_out = self.place_items(&mut file).unwrap_or_else(|| {
            self.comments.turn = self.program.items.len();
            self.comments_before(u32::MAX);
            file.has_main = true;
            self.main()
        });
        for mut definition in file.placed.drain(..) {
            if may_run_out {
                self.take_precaution(&mut definition);
            }
            self.unit.definitions.append(&mut definition);
        }
        self.unit.definitions.append(&mut self.out);
        self.file = file;
        Some(&mut self.unit)
    }

    /// Goes on to where a part can end, and tells whether the stack may run out. Gives nothing if
    /// the items end first.
    fn place_items(&mut self, file: &mut Arrangement<'p>) -> Option<bool> {
        let mut bytes = 0;
        loop {
            let (at, item) = (file.passed, self.program.items.get(file.passed)?);
            file.passed += 1;
            file.declare(Definition::of_item(item));
            let statements = self.take_item(at, file);
            self.arrange(statements, file);
            bytes += item.span.range().len();
            // A part may cost a pass a look at every variable, which its length must pay for.
            let is_long_enough = bytes >= self.unit.variables.len();
            if matches!(item.kind, ItemKind::Function(_)) && at >= file.awaited && is_long_enough {
                let may_run_out = self.frames.may_run_out(self.facts, 0);
                if may_run_out || self.frames.asks_nothing() {
                    return Some(may_run_out);
                }
            }
        }
    }

    /// Items are lowered in order, and no sooner than they are needed, so that each is arranged
    /// while it is in the cache.
    fn take_item(&mut self, at: usize, file: &mut Arrangement<'p>) -> Vec<Stmt<'p>> {
        for next in file.waiting.len()..=at {
            file.waiting.push(self.item(next));
        }
        take(&mut file.waiting[at])
    }

    /// Adds the C of a definition to the file, after what it mentions.
    fn arrange(&mut self, statements: Vec<Stmt<'p>>, file: &mut Arrangement<'p>) {
        let mut wanted = Vec::new();
        for statement in &statements {
            self.unit.walk(statement, &mut |event| {
                let mentioned = self.mentions(event).into_iter().flatten();
                wanted.extend(mentioned.filter(|one| file.undeclared.contains_key(one)));
            });
        }
        for definition in wanted {
            let above = match (definition, file.declare(definition)) {
                (_, None) => continue,
                (Definition::Function(id), _) => {
                    self.start(None, false);
                    self.explain(
                        const { &text!("C must see a function declared before a call to it.") },
                    );
                    self.out.push(Stmt::Function(id, None));
                    take(&mut self.out)
                }
                (_, Some(at)) => self.take_item(at, file),
            };
            self.arrange(above, file);
        }
        file.placed.push(statements);
    }

    fn mentions(&self, event: Event) -> [Option<Definition>; 2] {
        let (named, ty) = match event {
            Event::Declare(id) => (None, &self.unit[id].ty.value),
            Event::Statement(Stmt::Function(id, _)) => (None, &self.program[*id].result),
            Event::Statement(Stmt::Field(id, at, _)) => (None, &self.program[*id].fields[*at].ty),
            Event::Expr(expr) => match &expr.op {
                Op::Variable(id) => match self.unit[*id].storage {
                    Storage::Static | Storage::Constant => {
                        (Some(Definition::Global(*id)), &Type::Void)
                    }
                    _ => return [None; 2],
                },
                Op::Call(id, _) => (Some(Definition::Function(*id)), &Type::Void),
                Op::Member(id, _) => (Some(Definition::Enumeration(*id)), &Type::Void),
                Op::SizeOf(ty) => (None, &**ty),
                _ => (None, &expr.ty.value),
            },
            _ => return [None; 2],
        };
        match *ty.innermost() {
            Type::Record(id) => [named, Some(Definition::Record(id))],
            Type::Enumeration(id) => [named, Some(Definition::Enumeration(id))],
            _ => [named, None],
        }
    }

    fn item(&mut self, at: usize) -> Vec<Stmt<'p>> {
        let Item { ref kind, span } = self.program.items[at];
        (self.comments.turn, self.frame) = (at, Frame::default());
        let head_end = match *kind {
            ItemKind::Global(..) | ItemKind::Prototype(_) => None,
            ItemKind::Function(id) => Some(self.head(span.start, self.program[id].body.span).end),
            ItemKind::Record(_) | ItemKind::Enumeration(_) => {
                let brace = self.source.slice(span).find('{');
                Some(brace.map_or(span.end, |at| span.start + at as u32 + 1))
            }
        };
        self.out.extend(head_end.map(|_| Stmt::Blank));
        let end = head_end.map_or(span.end, |end| end.clamp(span.start, span.end));
        self.begin(Span { end, ..span });
        match *kind {
            ItemKind::Global(id, ref value) => {
                let early = value.as_ref().filter(|v| self.late_constant(v).is_none());
                self.declare_static(id, early);
            }
            ItemKind::Prototype(id) => self.out.push(Stmt::Function(id, None)),
            ItemKind::Function(id) => {
                self.function(id);
                self.close_frame(id);
            }
            ItemKind::Record(id) => self.record(id, span),
            ItemKind::Enumeration(id) => {
                let members = self.scope(span, |this| {
                    for (at, member) in this.program[id].members.iter().enumerate() {
                        this.begin(member.span);
                        this.out.push(Stmt::Member(id, at));
                    }
                });
                self.out.push(Stmt::Enumeration(id, members));
            }
        }
        self.comments_before(u32::MAX);
        self.out.extend(head_end.map(|_| Stmt::Blank));
        self.out.drain(..).collect()
    }

    /// The value of a global that `main` must initialise, since not every compiler takes it for
    /// a constant.
    pub fn late_constant(&self, value: Ir) -> Option<Constant> {
        self.program.evaluate(value).filter(Constant::is_non_finite)
    }

    fn record(&mut self, id: RecordId, span: Span) {
        self.explain(match self.program[id].is_union {
            true => const { &text!("A {union} is a C union: its fields share the same bytes.") },
            false => const { &text!("A {record} is a C struct: each field has bytes of its own.") },
        });
        let fields = self.scope(span, |this| {
            for (at, field) in this.program[id].fields.iter().enumerate() {
                this.begin(field.span);
                let lengths = this.lengths(&field.ty);
                this.out.push(Stmt::Field(id, at, lengths));
            }
        });
        self.out.push(Stmt::Record(id, fields));
    }
}
