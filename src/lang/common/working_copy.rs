//! The text that a grammar reads: the source with its comments blanked, and with what was
//! already reported mended. Every byte keeps its offset, so a span fits both texts.

use crate::diagnostic::{Report, codes};
use crate::ir::Comment;
use crate::source::{Source, Span};
use crate::text;

#[derive(Debug)]
pub struct WorkingCopy<'s> {
    source: &'s Source,
    bytes: Vec<u8>,
    comments: Vec<Comment>,
}

impl<'s> WorkingCopy<'s> {
    /// Starts with a `#!` first line blanked.
    pub fn new(source: &'s Source) -> Self {
        let mut copy = Self {
            source,
            bytes: source.text().as_bytes().to_vec(),
            comments: Vec::new(),
        };
        if source.text().starts_with("#!") {
            copy.replace(source.line_span(1), "");
        }
        copy
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Overwrites whole characters with a text that is no longer, and then spaces.
    pub fn replace(&mut self, span: Span, text: &str) {
        let (written, rest) = self.bytes[span.range()].split_at_mut(text.len());
        written.copy_from_slice(text.as_bytes());
        for byte in rest.iter_mut().filter(|byte| **byte != b'\n') {
            *byte = b' ';
        }
    }

    /// Overwrites whole characters with one ASCII character, repeated.
    pub fn fill(&mut self, span: Span, byte: u8) {
        self.bytes[span.range()].fill(byte);
    }

    /// The offset of the end of the line that holds `at`.
    pub fn line_end(&self, at: usize) -> usize {
        let text = self.source.text();
        text[at..].find('\n').map_or(text.len(), |end| at + end)
    }

    /// Takes out the comment that `opener` starts, and gives its end: that of its line.
    pub fn line_comment(&mut self, start: usize, opener: &str) -> usize {
        let end = self.line_end(start);
        self.comment(Span::new(start, end), Span::new(start + opener.len(), end))
    }

    /// Takes out a comment that does not nest, and gives its end.
    pub fn block_comment(
        &mut self,
        start: usize,
        opener: &str,
        closer: &str,
    ) -> Result<usize, Box<Report>> {
        let inside = start + opener.len();
        let Some(length) = self.source.text()[inside..].find(closer) else {
            let message = text!("this comment is never closed with `{closer}`", closer);
            let report = Report::new(codes::UNCLOSED_COMMENT, Span::new(start, inside), message);
            return Err(report.label(text!("it takes the rest of the file")).into());
        };
        let span = Span::new(start, inside + length + closer.len());
        Ok(self.comment(span, Span::new(inside, inside + length)))
    }

    fn comment(&mut self, span: Span, text: Span) -> usize {
        self.replace(span, "");
        self.comments.push(Comment { span, text });
        span.end as usize
    }

    pub fn finish(self) -> (String, Vec<Comment>) {
        let text = String::from_utf8(self.bytes).expect("only whole characters are overwritten");
        (text, self.comments)
    }
}
