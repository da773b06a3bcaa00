//! Comments, and the notes that go with each origin.

use std::fmt::Write;
use std::mem::discriminant;

use super::layout::Provenance;
use super::mark::{COMMENT, LINE_BREAK, ORIGIN, TRAILING_COMMENT};
use super::{Printer, text};
use crate::emit::tree::{Ir, Note};
use crate::ir::{Comment, Item};
use crate::locale::Text;
use crate::source::Span;

/// An instruction with more operations than this has notes on the first ones alone.
const MOST_NOTES: usize = 8;
const MOST_ROUTINE_NOTES: usize = 3;

/// Only a comment of one line can end the line before it.
pub fn comment(lines: &[String], trails: bool) -> String {
    let trails = trails && lines.len() == 1;
    let start = if trails { TRAILING_COMMENT } else { COMMENT };
    let lines: Vec<String> = lines.iter().map(|line| text::comment_line(line)).collect();
    match lines.iter().all(String::is_empty) {
        true => String::new(),
        false => format!("{start}{}\n", lines.join(&LINE_BREAK.to_string())),
    }
}

/// A comment's lines, without the indentation or the stars that they share.
fn lines_of(whole: &str) -> impl Iterator<Item = String> {
    let whole = whole.trim_end();
    let whole = match whole.contains('\n') {
        true => whole.trim_start(),
        false => whole.strip_prefix(' ').unwrap_or(whole),
    };
    let mut later = whole.lines().skip(1).filter(|l| !l.trim().is_empty());
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = later.clone().map(indent).min().unwrap_or(0);
    let is_starred = later.all(|line| line.trim_start().starts_with('*'));
    whole.split('\n').enumerate().map(move |(at, mut line)| {
        if at > 0 || whole.starts_with('*') && whole.contains('\n') {
            line = &line[shared.min(indent(line))..];
            if is_starred {
                line = line.trim_start().trim_start_matches('*');
                line = line.strip_prefix(' ').unwrap_or(line);
            }
        }
        line.trim_end().to_owned()
    })
}

impl Printer<'_, '_> {
    pub fn comment(&self, comments: &[Comment], trails: bool) -> String {
        let texts = comments.iter().map(|one| self.source.slice(one.text));
        comment(&Vec::from_iter(texts.flat_map(lines_of)), trails)
    }

    pub fn remark(&self, remark: &Text, quoted: Option<Ir>) -> String {
        let excerpt = quoted.map(|expr| self.excerpt(expr)).unwrap_or_default();
        let remark = self.filled(remark, &[("code", Text::verbatim(excerpt))]);
        comment(&[remark], true)
    }

    /// Writes the mark that gives the lines after it their origin, if anyone will ask for it.
    pub fn origin(&mut self, out: &mut String, span: Option<Span>, is_quoted: bool) {
        let (source, options) = (self.source, self.options);
        if !options.prints_origins() {
            return;
        }
        let quoted = span.filter(|_| is_quoted && options.annotate);
        let quote = quoted.map_or("", |span| source.slice(span)).trim().lines();
        let last = |span: Span| source.line(span.end.max(span.start + 1) - 1);
        self.draft.origins.push(Provenance {
            source_lines: span.map(|span| (source.line(span.start), last(span))),
            quote: quote.map(|line| text::comment_line(line.trim())).collect(),
            ..Provenance::default()
        });
        _ = write!(out, "{ORIGIN}{}{ORIGIN}", self.draft.origins.len() - 1);
    }

    /// It goes to the last origin, so it has no text here.
    pub fn note(&mut self, note: &Note) {
        if let Some(text) = self.has_room().then(|| self.wording(note)).flatten() {
            self.add_note(self.rule(note, &text), text, self.is_routine(note));
        }
    }

    pub fn note_name(&mut self, from: &str, to: &str) {
        if from != to && self.has_room() {
            let text = self.renaming(from, to).spoken(self.options.locale);
            self.add_note(text.clone(), text, false);
        }
    }

    fn has_room(&self) -> bool {
        let taken = self
            .draft
            .origins
            .last()
            .map_or(MOST_NOTES, |l| l.notes.len());
        (self.options.annotate || self.options.collect_notes) && taken < MOST_NOTES
    }

    /// Whether it only says that there was nothing to check, or to wrap.
    fn is_routine(&self, note: &Note) -> bool {
        matches!(note, Note::Plain(_))
            || matches!(note, Note::Index(access) if self.facts.ranges.is_safe(access))
    }

    /// What two notes have in common if they explain the same thing.
    fn rule(&self, note: &Note, text: &str) -> String {
        match note {
            // Once in each function is enough to show why an index needs no check.
            Note::Index(access) => {
                let is_before = |item: &Item| item.span.start <= access.span.start;
                let function = self.program.items.partition_point(is_before);
                match self.is_routine(note) {
                    true if self.is_safe_literal(access) => "literal index".to_owned(),
                    true => format!("{function} safe index"),
                    false => format!("{function} {text}"),
                }
            }
            Note::Checked(_) => text.to_owned(),
            Note::Rule(rule, _) => rule.spoken(self.options.locale),
            other => format!("{:?}", discriminant(other)),
        }
    }

    /// In a listing, a rule is explained the first time that it shows up. On a page, where notes
    /// wait to be pointed at, it is explained wherever it does.
    fn add_note(&mut self, rule: String, text: String, is_routine: bool) {
        let Some(last) = self.draft.origins.last_mut() else {
            return;
        };
        let (notes, most) = match is_routine {
            true => (&mut last.routine_notes, MOST_ROUTINE_NOTES),
            false => (&mut last.notes, MOST_NOTES),
        };
        if notes.len() < most
            && !notes.contains(&text)
            && (self.draft.explained.insert(rule) || !self.context.options.annotate)
        {
            notes.push(text);
        }
    }
}
