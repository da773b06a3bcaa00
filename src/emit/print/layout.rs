//! Finishes the page: follows the templates' marks to indent, places comments and blank lines,
//! wraps long lines, and ties each line to the source that it came from.

use std::mem::take;

use super::wrap::{self, WIDTH, width};
use super::{mark, text};
use crate::emit::Line;

const INDENT: usize = 4;
/// Very deep nesting stops moving right, so that there is room left for the code.
const DEEPEST: usize = 60;

/// The instruction that some lines of C translate.
#[derive(Default)]
pub struct Provenance {
    /// `None` for what the emitter adds of its own.
    pub source_lines: Option<(u32, u32)>,
    pub quote: Vec<String>,
    pub notes: Vec<String>,
    /// They come after the others, which say what the instruction means.
    pub routine_notes: Vec<String>,
}

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// Empty when there are no origins.
    pub lines: Vec<Line>,
    pub line_count: usize,
    pub origins: Vec<Provenance>,
    pub annotates: bool,
    /// What starts a note, with its space.
    pub note_label: String,
    /// For `#line`: the names of the source and of this file, as literals.
    pub file_names: Option<(String, String)>,
    depth: usize,
    source_lines: Option<(u32, u32)>,
    notes: Vec<String>,
    quote: Vec<String>,
    /// The source line that the C compiler will take the next line for.
    presumed_line: Option<u32>,
    blank_is_due: bool,
    /// Where the last statement starts in `text` and in `lines`, if a comment may follow it.
    last_statement: Option<(usize, usize)>,
    just_opened: bool,
}

impl Page {
    pub fn add(&mut self, marked: &str) {
        for line in marked.split('\n') {
            let line = self.follow_marks(line);
            if line.is_empty() {
                self.blank_is_due = !self.just_opened && self.line_count > 0;
            } else if let Some(comment) = line.strip_prefix(mark::COMMENT) {
                self.comment(comment);
            } else if let Some(comment) = line.strip_prefix(mark::TRAILING_COMMENT) {
                self.trailing_comment(comment);
            } else {
                self.code(line);
            }
        }
    }

    fn follow_marks<'l>(&mut self, mut line: &'l str) -> &'l str {
        loop {
            if let Some(rest) = line.strip_prefix(mark::INDENT) {
                (self.depth, self.just_opened) = (self.depth + 1, true);
                line = rest;
            } else if let Some(rest) = line.strip_prefix(mark::DEDENT) {
                (self.depth, self.blank_is_due) = (self.depth - 1, false);
                line = rest;
            } else if let Some(rest) = line.strip_prefix(mark::ORIGIN)
                && let Some((number, rest)) = rest.split_once(mark::ORIGIN)
                && let Ok(number) = number.parse::<usize>()
            {
                let origin = &mut self.origins[number];
                self.source_lines = origin.source_lines;
                self.quote.append(&mut origin.quote);
                self.notes.append(&mut origin.notes);
                self.notes.append(&mut origin.routine_notes);
                line = rest;
            } else {
                return line;
            }
        }
    }

    fn indent(&self) -> usize {
        (self.depth * INDENT).min(DEEPEST)
    }

    fn code(&mut self, line: &str) {
        if self.annotates {
            self.annotate();
        }
        self.flush_blank();
        let start = (self.text.len(), self.lines.len());
        let indent = self.indent();
        let opened = line.trim().strip_prefix("/* ");
        match opened.and_then(|rest| rest.strip_suffix(" */")) {
            Some(inside) if indent + width(line) > WIDTH => self.comment(inside),
            _ => self.wrapped(line, indent),
        }
        self.last_statement = Some(start);
    }

    fn wrapped(&mut self, marked: &str, indent: usize) {
        let mut flat = String::with_capacity(marked.len());

        wrap::write_flat(&mut flat, marked);
        if wrap::fits(&flat, WIDTH - indent) {
            return self.push_code(indent, &flat);
        }
        // A directive must not stand among the arguments of what may be a macro.
        let heads = ["while (", "for (", "} while ("];
        let is_loop = heads.iter().any(|head| marked.starts_with(head));
        let broken = wrap::broken(marked, indent);
        let lines = broken.lines().map(str::trim_end);
        for (at, line) in lines.filter(|line| !line.is_empty()).enumerate() {
            if is_loop && at > 0 {
                self.push(0, line)
            } else {
                self.push_code(0, line)
            }
        }
    }

    /// Annotations use `//`, which sets them apart from the program's own comments.
    fn annotate(&mut self) {
        let note_label = take(&mut self.note_label);
        let room = WIDTH - self.indent() - "// ".len() - width(&note_label);
        let quote = take(&mut self.quote).into_iter().map(|line| ("", line));
        let notes = take(&mut self.notes)
            .into_iter()
            .map(|n| (&*note_label, text::comment_line(&n)));
        for (label, text) in quote.chain(notes) {
            for (at, part) in wrap::prose(&text, room).into_iter().enumerate() {
                let start = if at == 0 {
                    label
                } else {
                    &" ".repeat(width(label))
                };
                // A final backslash would join the next line to the comment.
                let end = if part.ends_with('\\') { " //" } else { "" };
                self.push(self.indent(), &format!("// {start}{part}{end}"));
            }
        }
        self.note_label = note_label;
    }

    fn comment(&mut self, comment: &str) {
        let room = WIDTH - self.indent() - "/*  */".len();
        let lines = comment.split(mark::LINE_BREAK);
        let lines: Vec<&str> = lines.flat_map(|line| wrap::prose(line, room)).collect();
        for (at, line) in lines.iter().enumerate() {
            let start = if at == 0 { "/*" } else { " *" };
            let end = if at + 1 == lines.len() { " */" } else { "" };
            self.push(self.indent(), format!("{start} {line}{end}").trim_end());
        }
    }

    /// One that does not fit goes above its statement, or under a line that opens a block.
    fn trailing_comment(&mut self, comment: &str) {
        let Some((start, first_line)) = self.last_statement else {
            return self.comment(comment);
        };
        let last = self.text.lines().next_back().unwrap_or_default();
        if width(last) + width(comment) + " /*  */".len() <= WIDTH {
            self.text.pop();
            self.text.extend([" /* ", comment, " */\n"]);
        } else if self.just_opened || self.file_names.is_some() || last.ends_with('}') {
            self.comment(comment);
        } else {
            let (statement, mut lines) =
                (self.text.split_off(start), self.lines.split_off(first_line));
            self.comment(comment);
            self.text.push_str(&statement);
            self.lines.append(&mut lines);
        }
    }

    fn push_code(&mut self, indent: usize, line: &str) {
        self.flush_blank();
        let wanted = self.source_lines.map(|(first, _)| first);
        if let Some((source, own)) = &self.file_names
            && wanted != self.presumed_line
        {
            let directive = match wanted {
                Some(line) => format!("#line {line} {source}"),
                None => format!("#line {} {own}", self.line_count + 2),
            };
            self.push(0, &directive);
            self.presumed_line = wanted;
        }
        self.push(indent, line);
        if let Some(last) = self.lines.last_mut() {
            last.notes.append(&mut self.notes);
        }
    }

    fn flush_blank(&mut self) {
        if take(&mut self.blank_is_due) {
            let source_lines = self.source_lines.take();
            self.push(0, "");
            self.source_lines = source_lines;
        }
    }

    fn push(&mut self, indent: usize, line: &str) {
        self.flush_blank();
        self.text.extend(std::iter::repeat_n(' ', indent));
        self.text.push_str(line);
        self.text.push('\n');
        self.line_count += 1;
        self.presumed_line = self.presumed_line.map(|line| line + 1);
        (self.last_statement, self.just_opened) = (None, false);
        if !self.origins.is_empty() {
            self.lines.push(Line {
                source_lines: self.source_lines,
                notes: Vec::new(),
            });
        }
    }
}
