//! Ties the C to its source: carries comments and blank lines over by their positions, and marks
//! where each instruction starts.

use std::collections::VecDeque;

use super::Lowerer;
use crate::emit::tree::{Ir, Stmt};
use crate::ir::{Comment, Program};
use crate::locale::Text;
use crate::source::{Source, Span};

/// The comments not yet written. Each belongs to a definition, and moves with it.
pub struct Comments {
    /// For each item, and last for the end of the file: indexes into the program's comments.
    shares: Vec<VecDeque<usize>>,
    /// Whose are being written.
    pub turn: usize,
    last_start: Option<u32>,
}

/// How many line ends the white space before `offset` holds, and where that space starts.
fn gap_before(source: &Source, offset: u32) -> (usize, u32) {
    let before = &source.text()[..offset as usize];
    let start = before.trim_end().len();
    let line_ends = before[start..]
        .bytes()
        .filter(|&byte| byte == b'\n')
        .count();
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
}

impl<'p> Lowerer<'p> {
    /// Starts the C for a stretch of source: the comments and the blank line before it, those
    /// inside it, and its origin. Statements that come from one instruction start once.
    pub fn begin(&mut self, span: Span) {
        if span.start == span.end
            || self.comments.last_start.replace(span.start) == Some(span.start)
        {
            return;
        }
        self.comments_before(span.start);
        if gap_before(self.source, span.start).0 > 1 {
            self.out.push(Stmt::Blank);
        }
        while let Some(at) = self.next_comment(|comment| comment.span.end < span.end) {
            self.out
                .push(Stmt::Comment(&self.program.comments[at..=at], false));
        }
        self.start(Some(span), true);
    }

    pub fn start(&mut self, origin: Option<Span>, is_quoted: bool) {
        if self.options.prints_origins() || self.options.is_instrumented() {
            self.out.push(Stmt::Origin(origin, is_quoted));
        }
    }

    pub fn remark(&mut self, remark: &'static Text, quoted: Option<Ir<'p>>) {
        self.out.push(Stmt::Remark(remark, quoted));
    }

    /// The part of a statement or a definition that comes before `body`, with its brace.
    pub fn head(&self, start: u32, body: Span) -> Span {
        let text = self.source.text();
        let end = match text.as_bytes().get(body.start as usize) {
            Some(b'{') => body.start as usize + 1,
            _ => text[..body.start as usize].trim_end().len(),
        };
        Span::new(start as usize, end.max(start as usize))
    }

    fn next_comment(&mut self, wanted: impl FnOnce(&Comment) -> bool) -> Option<usize> {
        let share = &mut self.comments.shares[self.comments.turn];
        wanted(&self.program.comments[*share.front()?]).then(|| share.pop_front())?
    }

    /// Writes the comment that ends the last line, before the emitter adds lines of its own.
    pub fn trailing_comment_before(&mut self, offset: u32) {
        let source = self.source;
        let trails = |c: &Comment| c.span.start < offset && gap_before(source, c.span.start).0 == 0;
        if let Some(at) = self.next_comment(trails) {
            self.out
                .push(Stmt::Comment(&self.program.comments[at..=at], true));
        }
    }

    /// Whether a comment stands just above an instruction, inside it, or at the end of its line.
    pub fn has_comment_beside(&self, instruction: Span) -> bool {
        let (comments, reach) = (
            &self.program.comments,
            gap_before(self.source, instruction.start).1,
        );
        let nearest = comments.get(comments.partition_point(|comment| comment.span.end < reach));
        nearest.is_some_and(|comment| {
            let (line_ends, gap_start) = gap_before(self.source, comment.span.start);
            comment.span.start < instruction.end || (line_ends, gap_start) == (0, instruction.end)
        })
    }

    pub fn trailing_comment_after(&mut self, instruction: Span) {
        let rest = &self.source.text()[instruction.end as usize..];
        let spaces = rest.len() - rest.trim_start_matches([' ', '\t']).len();
        self.trailing_comment_before(instruction.end + spaces as u32 + 1);
    }

    pub fn comments_before(&mut self, offset: u32) {
        let (source, all) = (self.source, &self.program.comments);
        while let Some(first) = self.next_comment(|comment| comment.span.start < offset) {
            let line_ends = gap_before(source, all[first].span.start).0;
            let mut last = first;
            // Comments on neighbouring lines make one.
            while let Some(next) = self.next_comment(|next| {
                let (gap, from) = gap_before(source, next.span.start);
                line_ends > 0 && next.span.start < offset && gap == 1 && from <= all[last].span.end
            }) {
                last = next;
            }
            if line_ends > 1 {
                self.out.push(Stmt::Blank);
            }
            if line_ends > 0 {
                self.start(Some(all[first].span.to(all[last].span)), false);
            }
            self.out
                .push(Stmt::Comment(&all[first..=last], line_ends == 0));
        }
    }
}
