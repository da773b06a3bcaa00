//! The one way through the compiler: decode, parse and check, look for warnings, emit.

use crate::analysis::Facts;
use crate::diagnostic::{Diagnostic, Report, Reports, file_codes};
use crate::ir::Program;
use crate::locale::Locale;
use crate::source::{self, Source, Span};
use crate::text;
use crate::threads::{on_large_stack, side_by_side};
use crate::{Language, Options, Output, TracePage, Watch, analysis, emit, html, mending};

/// The result of [`translate`].
#[derive(Debug)]
pub struct Translation {
    output: Option<String>,
    support: Option<String>,
    trace_page: Option<TracePage>,
    needs_maths: bool,
    diagnostics: Vec<Diagnostic>,
    omitted: Option<String>,
}

impl Translation {
    /// The C or the page. There is none after an error, or for [`Output::Nothing`].
    pub fn output(&self) -> Option<&str> {
        self.output.as_deref()
    }

    /// The header that the C includes, if [`Options::support`] names one.
    pub fn support(&self) -> Option<&str> {
        self.support.as_deref()
    }

    /// For the `bear2c` command, and no part of the interface: the page for [`Watch::Steps`].
    #[doc(hidden)]
    pub fn trace_page(&self) -> Option<&TracePage> {
        self.trace_page.as_ref()
    }

    /// Whether the C must be linked with the maths library (`-lm`).
    pub fn needs_maths(&self) -> bool {
        self.needs_maths
    }

    /// The first 100 errors and the first 100 warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// A line that says so, if there were more diagnostics than are listed.
    pub fn omitted(&self) -> Option<&str> {
        self.omitted.as_deref()
    }

    fn new(language: Language, locale: Locale, source: Source, reports: Reports) -> Self {
        let (reports, omitted) = reports.into_shown();
        Self {
            output: None,
            support: None,
            trace_page: None,
            needs_maths: false,
            diagnostics: Diagnostic::list(reports, source, language.front_end.digit, locale),
            omitted: omitted.map(|line| line.spoken(locale)),
        }
    }

    fn refusal(language: Language, locale: Locale, source: Source, report: Report) -> Self {
        let mut reports = Reports::default();
        reports.add(report);
        Self::new(language, locale, source, reports)
    }
}

/// Translates one program, given as the bytes of its file.
///
/// Messages call the file `name`, also those of the compiled program. The work is done on a
/// thread with a large stack, so deep nesting asks nothing of the caller's.
pub fn translate(name: &str, source: &[u8], options: &Options) -> Translation {
    let language = options.language.or_else(|| Language::of_file(name));
    let language = language.unwrap_or_default();
    on_large_stack(|| run_stages(name, source, language, options)).unwrap_or_else(|| {
        let message = text!("the system refused the memory or the thread that translating needs");
        let report = Report::new(file_codes::NO_RESOURCES, Span::default(), message).help(text!(
            "raise the limits that `ulimit -v` and `ulimit -u` show"
        ));
        Translation::refusal(
            language,
            options.locale,
            Source::new(name, String::new()),
            report,
        )
    })
}

fn run_stages(name: &str, bytes: &[u8], language: Language, options: &Options) -> Translation {
    let source = match source::decode(name, bytes) {
        Ok(source) => source,
        Err(unreadable) => {
            let report = file_codes::report(&unreadable);
            return Translation::refusal(
                language,
                options.locale,
                Source::new(name, unreadable.text),
                report,
            );
        }
    };
    let mut reports = Reports::default();
    let program = (language.front_end.compile)(&source, &mut reports);
    let Some(program) = program.filter(|_| !reports.has_errors()) else {
        mending::try_fixes(language.front_end, &source, &mut reports);
        return Translation::new(language, options.locale, source, reports);
    };
    let translation = translate_program(&program, source, language, options, reports);
    if options.leaks {
        std::mem::forget(program);
    }
    translation
}

fn translate_program(
    program: &Program,
    source: Source,
    language: Language,
    options: &Options,
    mut reports: Reports,
) -> Translation {
    let vocabulary = language.front_end.vocabulary;
    let may_read_unassigned = language.front_end.defines_initial_values;
    let find_facts = || Facts::find(program, &source, options.is_all_on_heap());
    let facts = (options.output != Output::Nothing).then(find_facts);
    let emit = |options| {
        Some(emit::emit(
            program,
            facts.as_ref()?,
            &source,
            vocabulary,
            options,
        ))
    };
    // The analyses keep both cores busy, and the emitter leaves one free.
    let (emitted, warnings) = side_by_side(
        &source,
        || emit(emit_options(options)),
        || analysis::lints::check(program, &source, vocabulary, may_read_unassigned),
    );
    warnings.into_iter().for_each(|report| reports.add(report));
    let listing = match emitted {
        None => return Translation::new(language, options.locale, source, reports),
        Some(Err(report)) => {
            return Translation::refusal(language, options.locale, source, *report);
        }
        Some(Ok(listing)) => listing,
    };
    let needs_maths = listing.needs_maths;
    let trace_page = listing.description.as_ref().and_then(|description| {
        let plain = emit(page_options(options))?.ok()?;
        let comments = &program.comments;
        Some(html::trace_page(
            &source,
            comments,
            &plain,
            language,
            options.locale,
            description,
        ))
    });
    let output = match options.output {
        Output::Html => html::page(
            &source,
            &program.comments,
            &listing,
            language,
            options.locale,
        ),
        _ => listing.text,
    };
    Translation {
        output: Some(output),
        support: listing.header,
        trace_page,
        needs_maths,
        ..Translation::new(language, options.locale, source, reports)
    }
}

fn emit_options(options: &Options) -> emit::Options<'_> {
    if options.output == Output::Html {
        return page_options(options);
    }
    emit::Options {
        annotate: options.annotate,
        line_directives: options.line_directives,
        support: options
            .support
            .as_deref()
            .filter(|name| can_be_included(name)),
        collect_notes: false,
        watch: options.watch,
        warns: options.watch >= Watch::Failures && !options.quiet,
        ..page_options(options)
    }
}

/// A page shows the plain C, and has the notes beside it.
fn page_options(options: &Options) -> emit::Options<'static> {
    emit::Options {
        checks: options.checks,
        locale: options.locale,
        collect_notes: true,
        ..emit::Options::default()
    }
}

fn can_be_included(name: &str) -> bool {
    let is_foreign = |c: char| c.is_control() || matches!(c, '"' | '\\');
    !name.is_empty() && !name.contains(is_foreign) && !name.contains("??")
}
