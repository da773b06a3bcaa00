//! Warnings about programs that are legal but almost certainly mistaken.
//! A warning that may be wrong is worse than none, so each lint keeps quiet when in doubt.

mod failures;
mod flow;
mod known;
mod overrun;
mod unassigned;
mod unused;

use crate::diagnostic::{Code, Report};
use crate::ir::{Expr, Program, Vocabulary};
use crate::source::{Source, Span};
use flow::DeadCode;
use known::Known;

const UNASSIGNED: Code = Code::Warning(901);
const MAY_REACH_END: Code = Code::Warning(902);
const INDEX_OUT_OF_RANGE: Code = Code::Warning(903);
const CERTAIN_FAILURE: Code = Code::Warning(904);
const LOOP_OVERRUNS: Code = Code::Warning(905);
const UNUSED: Code = Code::Warning(906);
const UNREACHABLE: Code = Code::Warning(907);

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
    };
    let mut found = Vec::new();
    failures::check(&context, &program.startup, &DeadCode::default(), &mut found);
    for function in &program.functions {
        let body = &function.body.statements;
        let dead_code = flow::check(&context, function, &mut found);
        failures::check(&context, body, &dead_code, &mut found);
        overrun::check(&context, body, &dead_code, &mut found);
    }
    if !may_read_unassigned {
        unassigned::check(&context, &mut found);
    }
    unused::check(&context, &mut found);

    found.retain(|report| is_written(report.span));
    found.sort_by_key(|report| report.span.start);
    // A front end may use one written expression in several places.
    found.dedup_by_key(|report| (report.code, report.span));
    found
}

/// What every lint reads.
struct Context<'p> {
    program: &'p Program,
    source: &'p Source,
    words: &'p Vocabulary,
    known: Known<'p>,
}

impl Context<'_> {
    /// The expression as it is written, if that is short enough for a one-line message.
    fn brief_text(&self, expr: &Expr) -> Option<&str> {
        let text = self.source.slice(expr.span);
        let is_brief = (1..=40).contains(&text.len()) && !text.contains(char::is_control);
        is_brief.then_some(text)
    }

    fn array_name(&self, array: &Expr) -> String {
        match self.brief_text(array) {
            Some(text) => format!("`{text}`"),
            None => format!("this {}", self.words.array),
        }
    }

    /// Points at the declaration of the variable that `place` is a part of.
    fn with_declaration(&self, report: Report, place: &Expr) -> Report {
        match place.root().map(|id| &self.program[id]) {
            Some(variable) if is_written(variable.span) => {
                let text = format!("`{}` is declared here", variable.name);
                report.related(variable.span, text)
            }
            _ => report,
        }
    }
}

/// What a front end made up has an empty span, and is no mistake of the programmer's.
fn is_written(span: Span) -> bool {
    span.start < span.end
}
