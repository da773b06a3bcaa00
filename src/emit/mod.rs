//! From the IR and the facts about it to the text of a C file.
//!
//! `names` names everything, `lower` decides what C to write and builds a tree of it, `runtime`
//! picks the helpers, and `c` renders the tree through the templates and lays out the page.

mod c;
mod lower;
mod names;
mod runtime;

use std::path::Path;

use crate::Checks;
use crate::analysis::Facts;
use crate::diagnostic::Report;
use crate::ir::{Program, Vocabulary};
use crate::source::Source;
use c::layout::Page;
use c::text;
use c::tree::{self, Node};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub checks: Checks,
    pub annotate: bool,
    pub line_directives: bool,
    /// Fills [`Listing::lines`].
    pub collect_notes: bool,
}

pub struct Listing {
    pub text: String,
    pub needs_maths: bool,
    /// One for each line of the text.
    pub lines: Vec<Line>,
    /// The index of the first line of the run-time support's bodies.
    pub support_start: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The first and last lines of the instruction that it translates.
    pub source_lines: Option<(u32, u32)>,
    pub notes: Vec<String>,
}

pub fn emit(
    program: &Program,
    source: &Source,
    words: &'static Vocabulary,
    options: Options,
) -> Result<Listing, Box<Report>> {
    let facts = Facts::find(program);
    let lowered = lower::lower(program, &facts, source, words, options)?;
    let runtime = &lowered.runtime;
    let needs_maths = runtime.headers.contains("<math.h>");
    let (source_name, c_name) = file_names(source.name());
    let opening = format!(
        "{source_name}, translated by bear2c. Compile with: cc -O2 {}{}",
        text::shell_word(&c_name),
        if needs_maths { " -lm" } else { "" }
    );
    let top_headers = top_headers(&lowered);
    let later = runtime.headers.iter().copied();
    let support = tree::Support {
        headers: later.filter(|h| !top_headers.contains(h)).collect(),
        definitions: &runtime.definitions,
    };
    let head = tree::Program {
        opening: Node::comment(text::comment_line(&opening)),
        language: words.language,
        is_unchecked: options.checks == Checks::None,
        guards_stack: runtime.headers.contains("<signal.h>"),
        headers: top_headers,
        forbids_fusing: lowered.needs.may_fuse(),
        excuses: lowered.needs.excuses(),
        support_types: &runtime.types,
        prototypes: &runtime.prototypes,
        definitions: lowered.definitions,
    };

    let mut page = Page::default();
    page.origins = lowered.origins;
    page.annotates = options.annotate;
    page.file_names = options
        .line_directives
        .then(|| (text::string(source.name()), text::string(&c_name)));
    page.add(&head.to_string());
    let support_start = page.line_count + 1;
    page.add(&support.to_string());
    Ok(Listing {
        support_start: support_start.min(page.line_count),
        text: page.text,
        needs_maths,
        lines: page.lines,
    })
}

/// The names of the source and of its C, without their folder.
fn file_names(source: &str) -> (String, String) {
    let path = Path::new(source);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = if source == "<stdin>" {
        "program"
    } else {
        &stem
    };
    (name.into_owned(), format!("{stem}.c"))
}

/// The headers that only define types. They alone come before the program.
fn top_headers(lowered: &lower::Lowered) -> Vec<&'static str> {
    let runtime = &lowered.runtime;
    let early = || runtime.types.iter().chain(&runtime.prototypes);
    let anywhere = |word: &str| {
        early()
            .chain(&runtime.definitions)
            .any(|c| c.contains(word))
    };
    let integers = ["int8_t", "int16_t", "int32_t", "int64_t", "intptr_t"];
    let wanted = [
        ("<stdbool.h>", lowered.needs.bool || anywhere("bool ")),
        ("<stddef.h>", early().any(|code| code.contains("size_t"))),
        (
            "<stdint.h>",
            lowered.needs.integers || integers.into_iter().any(anywhere),
        ),
    ];
    let needed = wanted.into_iter().filter(|(_, is_needed)| *is_needed);
    needed.map(|(header, _)| header).collect()
}
