//! Makes the page that shows a program beside its C. templates/page.html lays it out.

mod highlight;
mod scripts;
mod trace;

pub use trace::TracePage;

use crate::diagnostic::printable::one_line;
use crate::emit::Listing;
use crate::ir::Comment;
use crate::locale::Locale;
use crate::source::Source;
use crate::{Language, Text, text};
use askama::Template;
use highlight::{Piece, Syntax};
use scripts::Scripts;
use std::borrow::Borrow;
use std::path::Path;

/// Deeper indentation would leave a wrapped line no room on a narrow screen.
const MAX_HANG: usize = 16;

#[derive(Template)]
#[template(path = "page.html", whitespace = "preserve")]
struct Layout<'a> {
    page: Page<'a>,
}

/// What both pages show: the two sides, and their names.
struct Page<'a> {
    title: String,
    language: &'a str,
    locale: Locale,
    scripts: Scripts,
    /// The width of the largest line number.
    digits: usize,
    source: &'a [Line<'a>],
    program: &'a [Line<'a>],
    support: &'a [Line<'a>],
}

impl Page<'_> {
    /// A template passes some values as they are, and lends others.
    fn say(&self, text: impl Borrow<Text>) -> String {
        text.borrow().spoken(self.locale)
    }
}

struct Line<'a> {
    number: usize,
    pieces: Vec<Piece>,
    /// For a line of C, the first and last lines that it comes from.
    source_lines: Option<(u32, u32)>,
    notes: &'a [String],
}

impl Line<'_> {
    /// How far in the line goes on if it has to wrap: a little past its own indentation.
    fn hang(&self) -> usize {
        let text = self.pieces.first().map_or("", |piece| &piece.text);
        let indentation = text.len() - text.trim_start_matches(' ').len();
        indentation.min(MAX_HANG) + 4
    }
}

pub fn page(
    source: &Source,
    comments: &[Comment],
    listing: &Listing,
    language: Language,
    locale: Locale,
) -> String {
    let scripts = Scripts::OF_LISTING;
    with_page(
        source,
        comments,
        listing,
        language,
        locale,
        scripts,
        |page| format!("{}\n", Layout { page }),
    )
}

pub fn trace_page(
    source: &Source,
    comments: &[Comment],
    listing: &Listing,
    language: Language,
    locale: Locale,
    description: &serde_json::Value,
) -> TracePage {
    let scripts = Scripts::OF_TRACE;
    with_page(
        source,
        comments,
        listing,
        language,
        locale,
        scripts,
        |page| TracePage::new(page, description),
    )
}

fn with_page<T>(
    source: &Source,
    comments: &[Comment],
    listing: &Listing,
    language: Language,
    locale: Locale,
    scripts: Scripts,
    finish: impl FnOnce(Page) -> T,
) -> T {
    let vocabulary = language.front_end.vocabulary;
    let syntax = Syntax::of_language(language.keywords, vocabulary, comments);
    let source_lines = numbered(syntax.lines(source.text()));
    let mut c_lines = numbered(Syntax::of_c(vocabulary).lines(&listing.text));
    for (line, facts) in c_lines.iter_mut().zip(&listing.lines) {
        line.source_lines = facts.source_lines;
        line.notes = &facts.notes;
    }
    let (program, support) = c_lines.split_at(listing.support_start.min(c_lines.len()));
    let file_name = Path::new(source.name()).file_name().unwrap_or_default();
    let page = Page {
        title: one_line(&file_name.to_string_lossy()),
        language: vocabulary.language,
        locale,
        scripts,
        digits: source_lines.len().max(c_lines.len()).to_string().len(),
        source: &source_lines,
        program,
        support,
    };
    finish(page)
}

fn numbered<'a>(lines: Vec<Vec<Piece>>) -> Vec<Line<'a>> {
    let line = |(number, pieces)| Line {
        number,
        pieces,
        source_lines: None,
        notes: &[],
    };
    (1..).zip(lines).map(line).collect()
}

/// A note's stretches, each with whether it stood between backquotes.
fn prose_and_code(note: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_paired = note.matches('`').count().is_multiple_of(2);
    let stretches = note.split(move |character| is_paired && character == '`');
    stretches.zip([false, true].into_iter().cycle())
}
