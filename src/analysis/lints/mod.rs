//! Warnings about programs that are legal but almost certainly mistaken.
//! A warning that may be wrong is worse than none, so each lint keeps quiet when in doubt.

mod conditions;
mod counting;
mod endless;
mod failures;
mod fields;
mod flow;
mod known;
mod layout;
mod magnitudes;
mod overrun;
mod parameters;
mod shape;
mod unassigned;
mod unused;
mod wrapping;

use std::cell::OnceCell;
use std::iter::once;

use super::references::References;
use crate::diagnostic::{Code, Report};
use crate::ir::{Expr, Program, Stmt, Vocabulary};
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;
use counting::Counting;
use flow::DeadCode;
use known::Known;

const UNASSIGNED: Code = Code::Warning(901);
const MAY_REACH_END: Code = Code::Warning(902);
const INDEX_OUT_OF_RANGE: Code = Code::Warning(903);
const CERTAIN_FAILURE: Code = Code::Warning(904);
const LOOP_OVERRUNS: Code = Code::Warning(905);
const UNUSED: Code = Code::Warning(906);
const UNREACHABLE: Code = Code::Warning(907);
const STRAY_SEMICOLON: Code = Code::Warning(909);
const MISLEADING_INDENTATION: Code = Code::Warning(910);
const WRONG_DIRECTION: Code = Code::Warning(911);
const STEP_TOO_LARGE: Code = Code::Warning(912);
const ENDLESS_LOOP: Code = Code::Warning(913);
const FIXED_CONDITION: Code = Code::Warning(914);
const LOST_ASSIGNMENT: Code = Code::Warning(915);
const CONSTANT_WRAPS: Code = Code::Warning(916);
const UNASSIGNED_FIELD: Code = Code::Warning(917);

/// The warnings for a program that has no errors.
pub fn check(
    program: &Program,
    source: &Source,
    words: &Vocabulary,
    may_read_unassigned: bool,
) -> Vec<Report> {
    let context = Context {
        program,
        source,
        words,
        known: Known::new(program),
        references: OnceCell::new(),
    };
    let (mut found, mut wraps, mut slips) = (Vec::new(), Vec::new(), Vec::new());
    let (mut dead_code, mut counting) = (DeadCode::default(), Counting::new(&context));
    let mut unassigned = (!may_read_unassigned).then(|| unassigned::Search::new(&context));
    let (mut mentions, mut uses) = (unused::Mentions::new(&context), fields::Uses::new(&context));
    // Every lint takes a function while it is in the cache.
    for function in once(None).chain(program.functions.iter().map(Some)) {
        let body = function.map_or(&program.startup, |function| &function.body.statements);
        function.inspect(|function| flow::check(&context, function, &mut dead_code, &mut found));
        failures::check(&context, body, &dead_code, &mut found);
        unassigned
            .iter_mut()
            .for_each(|search| search.statements(body));
        wrapping::check(&context, body, &dead_code, &mut wraps);
        uses.add(body, &dead_code);
        dead_code.walk(body, &mut |statement, rest| {
            slips.extend(layout::check(&context, statement, rest));
            slips.extend(counting.check(statement));
            statement.for_each_expression(|expr| conditions::check(&context, expr, &mut slips));
        });
        if let Some(function) = function {
            overrun::check(&context, body, &dead_code, &mut found);
            parameters::check(&context, function, &dead_code, &mut slips);
            mentions.add(function);
        }
    }
    unassigned
        .into_iter()
        .for_each(|search| search.finish(&mut found));
    mentions.finish(&context, &mut found);
    found.retain(|report| is_written(report.span));

    wrapping::check_globals(&context, &mut wraps);
    add_apart(&mut found, wraps);
    add_apart(&mut found, slips);
    add_apart(&mut found, fields::check(uses, may_read_unassigned));
    let endless_loops = endless::check(&context, &dead_code, &found);
    add_apart(&mut found, endless_loops);

    found.sort_by_key(|report| report.span.start);
    // A front end may use one written expression in several places.
    found.dedup_by_key(|report| (report.code, report.span));
    found
}

/// Adds the reports that touch none of those found before, so that one mistake gets one warning.
fn add_apart(found: &mut Vec<Report>, mut more: Vec<Report>) {
    let mut taken: Vec<Span> = found.iter().map(|report| report.span).collect();
    taken.sort_unstable();
    for at in 1..taken.len() {
        taken[at].end = taken[at].end.max(taken[at - 1].end);
    }
    more.retain(|Report { span, .. }| {
        let before = &taken[..taken.partition_point(|other| other.start < span.end)];
        is_written(*span) && before.last().is_none_or(|other| other.end <= span.start)
    });
    found.append(&mut more);
}

/// What every lint reads.
struct Context<'p> {
    program: &'p Program,
    source: &'p Source,
    words: &'p Vocabulary,
    known: Known<'p>,
    references: OnceCell<References>,
}

impl<'p> Context<'p> {
    fn bodies(&self) -> impl Iterator<Item = &'p [Stmt]> + use<'p> {
        let functions = self.program.functions.iter();
        let bodies = functions.map(|function| &function.body.statements[..]);
        bodies.chain([&self.program.startup[..]])
    }

    /// Found when first asked for, since most programs give no lint a reason to ask.
    fn references(&self) -> &References {
        self.references
            .get_or_init(|| References::find(self.program))
    }

    fn first_line(&self, span: Span) -> Span {
        let line = self.source.line_span(self.source.line(span.start));
        Span {
            end: span.end.min(line.end),
            ..span
        }
    }

    /// The expression as it is written, if that is short enough for a one-line message.
    fn brief_text(&self, expr: &Expr) -> Option<&str> {
        let text = self.source.slice(expr.span);
        let is_brief = (1..=40).contains(&text.len()) && !text.contains(char::is_control);
        is_brief.then_some(text)
    }

    fn array_name(&self, array: &Expr) -> Text {
        match self.brief_text(array) {
            Some(text) => Text::verbatim(format!("`{text}`")),
            None => self.words.this_array.clone(),
        }
    }

    /// Points at the declaration of the variable that `place` is a part of.
    fn with_declaration(&self, report: Report, place: &Expr) -> Report {
        match place.root().map(|id| &self.program[id]) {
            Some(variable) if is_written(variable.span) => {
                let label = text!("`{name}` is declared here", name = variable.name);
                report.related(variable.span, label)
            }
            _ => report,
        }
    }
}

/// What a front end made up has an empty span, and is no mistake of the programmer's.
fn is_written(span: Span) -> bool {
    span.start < span.end
}
