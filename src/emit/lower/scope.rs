//! Blocks: what must happen on every way out of one, and the jumps that leave them.

use super::notes::Note;
use super::{Lowerer, MOST_RELEASES, Usage};
use crate::emit::c::tree::{Body, Node};
use crate::ir::{Block, Loop, LoopId, VariableId};

#[derive(Default)]
pub struct Scopes {
    /// Each variable that must be released, oldest first, with the statement that does it.
    cleanups: Vec<(String, String)>,
    /// Each variable of the open blocks, with the place just after its declaration.
    declared: Vec<(VariableId, usize)>,
    loops: Vec<OpenLoop>,
    /// Labels belong to the whole function.
    labels: rustc_hash::FxHashMap<String, u32>,
}

struct OpenLoop {
    id: LoopId,
    name: String,
    /// How many cleanups belong to the blocks around the loop.
    outer_cleanups: usize,
    next_label: Option<String>,
    end_label: Option<String>,
}

impl Scopes {
    pub fn at_exit(&mut self, variable: &str, cleanup: String) {
        self.cleanups.push((variable.to_owned(), cleanup));
    }

    pub fn has_cleanups(&self) -> bool {
        !self.cleanups.is_empty()
    }
}

impl<'p> Lowerer<'p> {
    /// Builds a C block from whatever `fill` writes, which ends as `block` does.
    pub(super) fn scope(&mut self, block: &Block, fill: impl FnOnce(&mut Self)) -> Body {
        let outer = std::mem::take(&mut self.out);
        let (cleanups, declared) = (self.scopes.cleanups.len(), self.scopes.declared.len());
        let temporaries = self.locals.temporary_count();
        let origin = self.notes.current;
        fill(self);
        self.comments_before(block.span.end);
        let end = self.closing_origin(block.span);
        if self.scopes.cleanups.len() > cleanups && self.facts.exits.can_finish(block) {
            self.out.push(Node::Origin(end));
            self.clean_up(cleanups, None);
        }
        self.scopes.cleanups.truncate(cleanups);
        self.silence_unused(declared);
        self.locals.release_temporaries(temporaries);
        self.notes.current = origin;
        Body {
            nodes: std::mem::replace(&mut self.out, outer),
            end,
        }
    }

    pub(super) fn block(&mut self, block: &'p Block) -> Body {
        self.scope(block, |this| this.statements(&block.statements))
    }

    /// Releases what the variables own, newest first, from the `first`th on.
    pub(super) fn clean_up(&mut self, first: usize, spared: Option<&str>) {
        self.releases += self.scopes.cleanups.len() - first;
        if self.releases > MOST_RELEASES {
            return;
        }
        let due = self.scopes.cleanups[first..].iter().rev();
        let due = due.filter(|(variable, _)| Some(&**variable) != spared);
        self.out
            .extend(due.map(|(_, cleanup)| Node::Statement(cleanup.clone())));
    }

    /// Releases everything now, for a block that has no other way out.
    pub(super) fn clean_up_all(&mut self) {
        self.clean_up(0, None);
        self.scopes.cleanups.clear();
    }

    /// Call just after a variable's declaration.
    pub(super) fn watch_usage(&mut self, id: VariableId) {
        if !self.becomes_enum(id) {
            self.scopes.declared.push((id, self.out.len()));
        }
    }

    /// Compilers warn about a variable that is never read, unless it is cast to `void`.
    fn silence_unused(&mut self, first: usize) {
        let mut unread = self.scopes.declared.split_off(first);
        unread.retain(|(id, _)| self.usage[id.index()] < Usage::Read);
        if unread.is_empty() {
            return;
        }
        let mut unread = unread.into_iter().peekable();
        let nodes = std::mem::take(&mut self.out).into_iter().map(Some);
        for (at, node) in nodes.chain([None]).enumerate() {
            // A comment that ends the declaration's line stays on it.
            if !node.as_ref().is_some_and(Node::trails) {
                while let Some((id, _)) = unread.next_if(|&(_, after)| after <= at) {
                    self.statement_line(format!("(void){}", self.name_of(id)));
                }
            }
            self.out.extend(node);
        }
    }

    /// The body of a loop, after whatever `start` writes. Returns it, and the label that must
    /// follow the loop, if any.
    pub(super) fn loop_body(
        &mut self,
        repeat: &'p Loop,
        start: impl FnOnce(&mut Self),
    ) -> (Body, Option<Node>) {
        self.scopes.loops.push(OpenLoop {
            id: repeat.id,
            name: repeat.label.clone().unwrap_or_else(|| "loop".to_owned()),
            outer_cleanups: self.scopes.cleanups.len(),
            next_label: None,
            end_label: None,
        });
        let mut body = self.scope(&repeat.body, |this| {
            start(this);
            this.statements(&repeat.body.statements);
        });
        let label = |name: String| Node::Line(format!("{name}:;"));
        let open = self.scopes.loops.pop().expect("pushed above");
        body.nodes.extend(open.next_label.map(label));
        (body, open.end_label.map(label))
    }

    /// C's `break` and `continue` reach only the innermost loop. The others take a `goto`.
    pub(super) fn jump(&mut self, target: LoopId, leaves: bool) {
        let found = self.scopes.loops.iter().rposition(|open| open.id == target);
        let at = found.expect("a jump names a loop around it");
        self.clean_up(self.scopes.loops[at].outer_cleanups, None);
        if at + 1 == self.scopes.loops.len() {
            return self.statement_line(if leaves { "break" } else { "continue" });
        }
        let open = &mut self.scopes.loops[at];
        let (label, start) = match leaves {
            true => (&mut open.end_label, "after"),
            false => (&mut open.next_label, "next"),
        };
        let label = label.get_or_insert_with(|| {
            let mut name = crate::emit::names::spelling(&format!("{start}_{}", open.name));
            while let Some(uses) = self.scopes.labels.get_mut(&name) {
                *uses += 1;
                name = format!("{name}_{uses}");
            }
            self.scopes.labels.insert(name.clone(), 1);
            name
        });
        let statement = format!("goto {label}");
        self.statement_line(statement);
        self.note(|| Note::Goto);
    }
}
