//! Carries the program's comments and blank lines into the C, by their positions in the source.

use std::collections::VecDeque;

use super::Lowerer;
use crate::emit::c::text;
use crate::emit::c::tree::Node;
use crate::ir::{Comment, Program};
use crate::source::{Source, Span};

/// The comments not yet written. Each belongs to a definition, and moves with it.
pub struct Comments {
    /// For each item, and last for the end of the file: indexes into the program's comments.
    shares: Vec<VecDeque<usize>>,
    turn: usize,
    last_start: Option<u32>,
}

/// How many line ends the white space before `offset` holds, and where that space starts.
fn gap_before(source: &Source, offset: u32) -> (usize, u32) {
    let before = &source.text()[..offset as usize];
    let start = before.trim_end().len();
    let line_ends = before[start..].matches('\n').count();
    (if start == 0 { 2 } else { line_ends }, start as u32)
}

impl Comments {
    /// A definition takes the comments inside it, just above it, and at the end of its last line.
    pub fn share_out(program: &Program, source: &Source) -> Self {
        let (comments, items) = (&program.comments, &program.items);
        let mut owners: Vec<Option<usize>> = vec![None; comments.len()];
        let first_from = |offset: u32| comments.partition_point(|c| c.span.start < offset);
        for (at, item) in items.iter().enumerate() {
            let (mut first, mut end) = (first_from(item.span.start), first_from(item.span.end));
            // One declaration may give many items. The first takes what is above and inside it.
            let is_first = at == 0 || items[at - 1].span != item.span;
            if !is_first {
                first = end;
            }
            let mut reach = item.span.start;
            while is_first
                && let Some(above) = first.checked_sub(1).map(|at| &comments[at])
                && owners[first - 1].is_none()
                && gap_before(source, reach).1 <= above.span.end
                && gap_before(source, above.span.start).0 > 0
            {
                (first, reach) = (first - 1, above.span.start);
            }
            let is_last_of_line = items.get(at + 1).is_none_or(|next| next.span != item.span);
            let trails =
                |after: &Comment| gap_before(source, after.span.start) == (0, item.span.end);
            end += usize::from(is_last_of_line && comments.get(end).is_some_and(trails));
            for owner in &mut owners[first..end.max(first)] {
                owner.get_or_insert(at);
            }
        }
        let mut shares = vec![VecDeque::new(); items.len() + 1];
        for (at, (owner, comment)) in owners.into_iter().zip(comments).enumerate() {
            let next_item = || items.partition_point(|item| item.span.start < comment.span.start);
            shares[owner.unwrap_or_else(next_item)].push_back(at);
        }
        Self {
            shares,
            turn: 0,
            last_start: None,
        }
    }

    pub fn turn_to(&mut self, item: usize) {
        self.turn = item;
    }

    pub fn turn_to_rest(&mut self) {
        self.turn = self.shares.len() - 1;
    }

    /// Whether this is the first thing to be written that starts at `offset`.
    pub fn is_new(&mut self, offset: u32) -> bool {
        self.last_start.replace(offset) != Some(offset)
    }
}

impl<'p> Lowerer<'p> {
    fn next_comment(&mut self, wanted: impl FnOnce(&Comment) -> bool) -> Option<&'p Comment> {
        let share = &mut self.comments.shares[self.comments.turn];
        let comment = &self.program.comments[*share.front()?];
        wanted(comment).then(|| share.pop_front()).map(|_| comment)
    }

    /// Writes the comments and the blank line that stand before `span`, then those inside it.
    pub(super) fn lead_up_to(&mut self, span: Span) {
        self.comments_before(span.start);
        if gap_before(self.source, span.start).0 > 1 {
            self.out.push(Node::Blank);
        }
        while let Some(inside) = self.next_comment(|comment| comment.span.end < span.end) {
            let lines = self.comment_lines(inside);
            self.out.push(Node::Comment {
                lines,
                trails: false,
            });
        }
    }

    /// Writes the comment that ends the last line, before the emitter adds lines of its own.
    pub(super) fn trailing_comment_before(&mut self, offset: u32) {
        let source = self.source;
        let trails = |c: &Comment| c.span.start < offset && gap_before(source, c.span.start).0 == 0;
        if let Some(comment) = self.next_comment(trails) {
            let lines = self.comment_lines(comment);
            let trails = lines.len() == 1;
            self.out.push(Node::Comment { lines, trails });
        }
    }

    pub(super) fn comments_before(&mut self, offset: u32) {
        let source = self.source;
        while let Some(first) = self.next_comment(|comment| comment.span.start < offset) {
            let line_ends = gap_before(source, first.span.start).0;
            let mut lines = self.comment_lines(first);
            let mut span = first.span;
            // Comments on neighbouring lines make one.
            while let Some(next) = self.next_comment(|next| {
                let (gap, from) = gap_before(source, next.span.start);
                line_ends > 0 && next.span.start < offset && gap == 1 && from <= span.end
            }) {
                lines.append(&mut self.comment_lines(next));
                span.end = next.span.end;
            }
            let trails = line_ends == 0 && lines.len() == 1;
            if line_ends > 1 {
                self.out.push(Node::Blank);
            }
            if !trails {
                let origin = self.unquoted_origin(span);
                self.out.push(Node::Origin(origin));
            }
            if lines.iter().any(|line| !line.is_empty()) {
                self.out.push(Node::Comment { lines, trails });
            }
        }
    }

    /// Ends the last line with a comment of the emitter's own.
    pub(super) fn remark(&mut self, text: impl AsRef<str>) {
        self.out.push(Node::Comment {
            lines: vec![text::comment_line(text.as_ref())],
            trails: true,
        });
    }

    /// A comment's lines, without the indentation that they share.
    fn comment_lines(&self, comment: &Comment) -> Vec<String> {
        let whole = self.source.slice(comment.text).trim_end();
        let whole = whole.strip_prefix(' ').unwrap_or(whole);
        let whole = if whole.contains('\n') {
            whole.trim_start()
        } else {
            whole
        };
        let later = whole
            .split('\n')
            .skip(1)
            .filter(|line| !line.trim().is_empty());
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let shared = later.clone().map(indent).min().unwrap_or(0);
        let is_starred = later.clone().all(|line| line.trim_start().starts_with('*'));
        let lines = whole.split('\n').enumerate().map(|(at, mut line)| {
            if at > 0 || whole.starts_with('*') && whole.contains('\n') {
                line = &line[shared.min(indent(line))..];
                if is_starred {
                    line = line.trim_start().trim_start_matches('*');
                    line = line.strip_prefix(' ').unwrap_or(line);
                }
            }
            text::comment_line(line.trim_end())
        });
        lines.collect()
    }
}
