//! Copies the few lines that a message shows. A very long line keeps only the parts around the
//! places involved, so the cost of a message does not depend on the size of the file.

use super::printable::visible_or_tab;
use crate::source::{Source, Span};
use std::ops::{Range, RangeInclusive};

/// A line of more bytes than this is cut.
const LONG_LINE: u32 = 200;
/// The bytes that a cut line keeps on each side of a place.
const CONTEXT: u32 = 40;
const GAP: &str = "...";

pub struct Excerpt {
    pub text: String,
    pub first_line: usize,
    /// For each character copied and each end of a stretch: its offset in the source, and in `text`.
    offsets: Vec<(u32, usize)>,
}

impl Excerpt {
    /// Holds both ends of each of `spans`, which lie within `lines`.
    pub fn new(source: &Source, lines: RangeInclusive<u32>, spans: &[Span]) -> Self {
        let mut places: Vec<u32> = spans
            .iter()
            .flat_map(|span| [span.start, span.end])
            .collect();
        places.sort_unstable();
        let mut excerpt = Self {
            text: String::new(),
            first_line: *lines.start() as usize,
            offsets: Vec::new(),
        };
        for number in lines {
            let line = source.line_span(number);
            let mut copied_to = line.start;
            for stretch in stretches(source.text(), line, &places) {
                if stretch.start > copied_to {
                    excerpt.text.push_str(GAP);
                }
                excerpt.copy(source, stretch);
                copied_to = stretch.end;
            }
            if copied_to < line.end {
                excerpt.text.push_str(GAP);
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    /// Where a span of the source lies in `text`.
    pub fn range(&self, span: Span) -> Range<usize> {
        let find = |offset| {
            let after = self
                .offsets
                .partition_point(|&(original, _)| original <= offset);
            self.offsets[after.saturating_sub(1)].1
        };
        find(span.start)..find(span.end)
    }

    fn copy(&mut self, source: &Source, stretch: Span) {
        for (at, character) in source.slice(stretch).char_indices() {
            self.offsets
                .push((stretch.start + at as u32, self.text.len()));
            self.text.push(visible_or_tab(character));
        }
        self.offsets.push((stretch.end, self.text.len()));
    }
}

/// The parts of a line to keep, in order and apart.
fn stretches(text: &str, line: Span, places: &[u32]) -> Vec<Span> {
    if line.end - line.start <= LONG_LINE {
        return vec![line];
    }
    let boundary = |offset: u32| {
        let mut candidates = (0..=offset.clamp(line.start, line.end)).rev();
        candidates
            .find(|&at| text.is_char_boundary(at as usize))
            .unwrap_or(0)
    };
    let around = |place: u32| Span {
        start: boundary(place.saturating_sub(CONTEXT)),
        end: boundary(place + CONTEXT),
    };
    let mut kept: Vec<Span> = Vec::new();
    for &place in places
        .iter()
        .filter(|place| (line.start..=line.end).contains(place))
    {
        let stretch = around(place);
        match kept.last_mut() {
            Some(last) if last.end >= stretch.start => last.end = stretch.end,
            _ => kept.push(stretch),
        }
    }
    if kept.is_empty() {
        kept.push(around(line.start));
    }
    kept
}
