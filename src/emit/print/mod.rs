//! The last pass, and the only one that makes text: parentheses, line breaks and comments.
//!
//! Templates write lines with no indentation and of any length. The marks among them tell
//! `layout` and `wrap` how to finish the page.

mod expression;
mod layout;
mod notes;
mod runtime;
mod speech;
mod statement;
mod tailored;
mod text;
mod wording;
mod wrap;

pub use runtime::is_helper_name;

use std::collections::BTreeSet;
use std::ops::Deref;
use std::path::Path;

use askama::Template;
use rustc_hash::FxHashSet;

use super::instrument::Site;
use super::name::Names;
use super::tree::{Need, Unit};
use super::{Context, Listing, Options};
use crate::Checks;
use layout::{Page, Provenance};
use runtime::{HEADER_GUARD, Runtime};
use speech::filters;

/// Control characters, which users' text never brings into the C.
mod mark {
    /// At the start of a line: it and those that follow are one level deeper, or shallower.
    pub const INDENT: char = '\u{e}';
    pub const DEDENT: char = '\u{f}';
    /// Around the number of the origin of the lines that follow.
    pub const ORIGIN: char = '\u{1}';
    /// Start a comment on lines of its own, and one that ends the previous line.
    pub const COMMENT: char = '\u{2}';
    pub const TRAILING_COMMENT: char = '\u{3}';
    /// Separates a comment's lines.
    pub const LINE_BREAK: char = '\u{4}';
    /// Around a part of an expression.
    pub const OPEN: char = '\u{11}';
    pub const CLOSE: char = '\u{12}';
    /// A space where the line may end, and a place where a string may.
    pub const BREAK: char = '\u{13}';
    pub const CUT: char = '\u{14}';
}

struct Printer<'t, 'p> {
    context: Context<'p>,
    unit: &'t Unit<'p>,
    names: &'t Names,
    /// The source's name, as the inside of a string.
    file: String,
    draft: &'t mut Draft,
}

/// What has been printed so far, and what it needs.
#[derive(Default)]
pub struct Draft {
    parts: Vec<String>,
    runtime: Runtime,
    /// Those that only define types. They alone come before the program.
    headers: BTreeSet<&'static str>,
    has_long_text: bool,
    origins: Vec<Provenance>,
    /// The rules that have had their note.
    explained: FxHashSet<String>,
}

impl<'p> Deref for Printer<'_, 'p> {
    type Target = Context<'p>;

    fn deref(&self) -> &Context<'p> {
        &self.context
    }
}

/// What the program needs above it.
#[derive(Template)]
#[template(path = "c/preamble.c", escape = "none")]
struct Preamble<'a> {
    printer: &'a Printer<'a, 'a>,
}

/// The C file, up to the program's definitions.
#[derive(Template)]
#[template(path = "c/opening.c", escape = "none")]
struct Opening<'a> {
    options: Options<'a>,
    opening: String,
    preamble: &'a str,
}

/// The C file, after the program's definitions.
#[derive(Template)]
#[template(path = "c/closing.c", escape = "none")]
struct Closing<'a> {
    options: Options<'a>,
    support: &'a str,
}

#[derive(Template)]
#[template(path = "c/support.c", escape = "none")]
struct Support<'a> {
    printer: &'a Printer<'a, 'a>,
}

/// It is included twice, because the library's headers must come after the program's names.
#[derive(Template)]
#[template(path = "c/header.c", escape = "none")]
struct Header<'a> {
    opening: String,
    guard: String,
    preamble: &'a str,
    support: &'a str,
}

impl Draft {
    fn printer<'t, 'p>(
        &'t mut self,
        context: Context<'p>,
        unit: &'t Unit<'p>,
        names: &'t Names,
    ) -> Printer<'t, 'p> {
        Printer {
            context,
            unit,
            names,
            file: text::escape_string(&text::on_one_line(context.source.name())),
            draft: self,
        }
    }

    pub fn add<'p>(&mut self, context: Context<'p>, unit: &Unit<'p>, names: &Names) {
        let mut part = String::new();
        self.printer(context, unit, names)
            .statements(&mut part, &unit.definitions);
        part.shrink_to_fit();
        self.parts.push(part);
    }

    pub fn finish<'p>(
        mut self,
        context: Context<'p>,
        unit: &Unit<'p>,
        names: &Names,
        sites: &[Site],
    ) -> Listing {
        let (source, options) = (context.source.name(), context.options);
        self.headers.extend(self.runtime.type_headers());
        let mut printer = self.printer(context, unit, names);
        if options.is_instrumented() {
            printer.list_sites(sites);
        }
        let (preamble, support) = (
            &Preamble { printer: &printer }.to_string(),
            &Support { printer: &printer }.to_string(),
        );
        let needs_maths = self.runtime.headers.contains("<math.h>");
        let (source_name, c_name) = file_names(source);
        let (file, libraries) = (
            text::shell_word(&c_name),
            if needs_maths { " -lm" } else { "" },
        );
        let command = format!("cc -O2 {file}{libraries}");
        let opening = crate::text!(
            "{source_name}, translated by bear2c. Compile with: {command}",
            source_name,
            command
        );
        let opening = notes::comment(&[opening.spoken(options.locale)], false);

        let mut page = Page::default();
        (page.origins, page.annotates) = (self.origins, options.annotate);
        page.note_label = crate::text!("Note:").spoken(options.locale) + " ";
        page.file_names = options
            .line_directives
            .then(|| (text::string(source), text::string(&c_name)));
        page.text
            .reserve(self.parts.iter().map(String::len).sum::<usize>() / 4 * 5);
        page.add(
            &Opening {
                options,
                opening,
                preamble,
            }
            .to_string(),
        );
        self.parts.into_iter().for_each(|part| page.add(&part));
        let support_start = page.line_count + 1;
        page.add(&Closing { options, support }.to_string());
        let header = options.support.map(|_| {
            let opening = crate::text!(
                "The run-time support of {source_name}. Its C includes this first and last.",
                source_name
            );
            let (opening, guard) = (
                notes::comment(&[opening.spoken(options.locale)], false),
                [context.words.prefix, HEADER_GUARD].join("_"),
            );
            let mut page = Page::default();
            page.add(
                &Header {
                    opening,
                    guard,
                    preamble,
                    support,
                }
                .to_string(),
            );
            page.text
        });

        Listing {
            support_start: support_start.min(page.line_count),
            text: page.text,
            header,
            needs_maths,
            lines: page.lines,
            description: None,
        }
    }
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
