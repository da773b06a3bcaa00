//! Draws a diagnostic for a person: the lines involved, labels under them, and the fixed line.

use super::excerpt::Excerpt;
use super::printable::{one_line, paragraph};
use super::{Diagnostic, Fix, Report, Severity};
use crate::locale::{Locale, Text};
use crate::source::{Position, Source, Span};
use crate::text;
use annotate_snippets::{
    Annotation, AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet, Title,
};

/// A place that covers more lines than this is shown by its first.
const MAX_LINES: u32 = 6;
/// Places at most this many lines apart share a passage, with dots for the lines between.
const NEAR: u32 = 100;
const MAX_RELATED: usize = 10;
/// A fix that writes more bytes than this is described but not shown.
const MAX_REPLACEMENT: usize = 400;

/// A place to underline.
struct Mark {
    kind: AnnotationKind,
    span: Span,
    label: Option<String>,
}

/// Some lines of the source, and the marks on them.
struct Passage<'a> {
    excerpt: Excerpt,
    marks: &'a [Mark],
}

pub fn render(diagnostic: &Diagnostic, colored: bool) -> String {
    let Diagnostic {
        report,
        source,
        locale,
        ..
    } = diagnostic;
    let say = |text: &Text| paragraph(&text.spoken(*locale));
    let help = Level::HELP.with_name(say(&text!("help")));
    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR.with_name(say(&text!("error"))),
        Severity::Warning => Level::WARNING.with_name(say(&text!("warning"))),
    };
    let title = level.primary_title(one_line(diagnostic.message()));
    let file = one_line(source.name());
    let marks = marks(source, report, *locale);
    let passages = passages(source, &marks);
    let mut main = Group::with_title(title.id(diagnostic.code()));
    if source.text().is_empty() {
        main = main.element(Origin::path(&file).line(1).char_column(1));
    } else {
        main = main.elements(passages.iter().map(|passage| passage.snippet().path(&file)));
    }
    let advice = report
        .help
        .iter()
        .map(|text| help.clone().message(say(text)));
    let mut groups = vec![main.elements(advice)];
    groups.extend(
        report
            .fix
            .iter()
            .map(|fix| fixed_lines(source, fix, help.clone().secondary_title(say(&fix.message)))),
    );
    let renderer = if colored {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let drawn = renderer.render(&groups);
    passages.iter().fold(drawn, |drawn, passage| {
        passage.with_true_column(drawn, source, &file)
    })
}

/// The lines of a place, with a mark and a label under it.
pub fn marked(source: &Source, span: Span, label: &str) -> String {
    let marks = [Mark {
        kind: AnnotationKind::Primary,
        span: drawable(source, span),
        label: Some(label.to_owned()).filter(|label| !label.is_empty()),
    }];
    let passages = passages(source, &marks);
    let group = Group::with_level(Level::ERROR).elements(passages.iter().map(Passage::snippet));
    Renderer::plain().render(&[group]) + "\n"
}

/// In source order.
fn marks(source: &Source, report: &Report, locale: Locale) -> Vec<Mark> {
    let mark = |kind, span, label: Option<&Text>| Mark {
        kind,
        span: drawable(source, span),
        label: label.map(|label| label.spoken(locale)),
    };
    let mut marks = vec![mark(
        AnnotationKind::Primary,
        report.span,
        report.label.as_ref(),
    )];
    for (span, text) in report.related.iter().take(MAX_RELATED) {
        marks.push(mark(AnnotationKind::Context, *span, Some(text)));
    }
    marks.sort_by_key(|mark| mark.span.start);
    marks
}

fn drawable(source: &Source, span: Span) -> Span {
    let first = source.line(span.start);
    let ends_a_line =
        span.end > span.start && source.text().as_bytes()[span.end as usize - 1] == b'\n';
    let end = if source.line(span.end) - first >= MAX_LINES {
        source.line_span(first).end
    } else {
        span.end - u32::from(ends_a_line)
    };
    Span { end, ..span }
}

/// One for each run of marks that stand near each other, the mistake's own first.
fn passages<'a>(source: &Source, mut marks: &'a [Mark]) -> Vec<Passage<'a>> {
    let mut passages = Vec::new();
    while let Some(opening) = marks.first() {
        let first = source.line(opening.span.start);
        let mut last = first;
        let mut spans = Vec::new();
        for mark in marks {
            if source.line(mark.span.start) > last + NEAR {
                break;
            }
            last = last.max(source.line(mark.span.end));
            spans.push(mark.span);
        }
        let (near, rest) = marks.split_at(spans.len());
        let excerpt = Excerpt::new(source, first..=last, &spans);
        passages.push(Passage {
            excerpt,
            marks: near,
        });
        marks = rest;
    }
    passages.sort_by_key(|passage| passage.leading_mark().kind != AnnotationKind::Primary);
    passages
}

impl Passage<'_> {
    /// The one whose position stands above the passage.
    fn leading_mark(&self) -> &Mark {
        let primary = self
            .marks
            .iter()
            .find(|mark| mark.kind == AnnotationKind::Primary);
        primary.unwrap_or(&self.marks[0])
    }

    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let annotations = self.marks.iter().map(|mark| {
            let annotation = mark.kind.span(self.excerpt.range(mark.span));
            annotation.label(mark.label.as_deref().map(paragraph))
        });
        let snippet = Snippet::source(&self.excerpt.text);
        snippet
            .line_start(self.excerpt.first_line)
            .annotations(annotations)
    }

    /// The renderer counts characters of the excerpt, where a line may be cut and an accent
    /// may stand apart from its letter.
    fn with_true_column(&self, drawn: String, source: &Source, file: &str) -> String {
        let span = self.leading_mark().span;
        let before = &self.excerpt.text[..self.excerpt.range(span).start];
        let counted = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let Position { line, column } = source.position(span.start);
        drawn.replacen(
            &format!("{file}:{line}:{counted}"),
            &format!("{file}:{line}:{column}"),
            1,
        )
    }
}

fn fixed_lines(source: &Source, fix: &Fix, title: Title<'static>) -> Group<'static> {
    let (first, last) = (source.line(fix.span.start), source.line(fix.span.end));
    if last - first >= MAX_LINES || fix.replacement.len() > MAX_REPLACEMENT {
        return Group::with_title(title);
    }
    let excerpt = Excerpt::new(source, first..=last, &[fix.span]);
    let replacement = paragraph(&fix.replacement.replace('\t', "    "));
    let patch = Patch::new(excerpt.range(fix.span), replacement);
    title.element(
        Snippet::source(excerpt.text)
            .line_start(excerpt.first_line)
            .patch(patch),
    )
}
