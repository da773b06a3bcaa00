//! The report for a field that a record does not have.

use super::names::name_at;
use super::spelling::{closest, suggest};
use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::ir::Record;
use crate::source::{Source, Span};

/// How many fields a message lists.
const FIELDS_LISTED: usize = 8;

/// `defined` is the record's name in its definition.
pub fn unknown_field(
    source: &Source,
    record: &Record,
    defined: Option<Span>,
    field: Span,
) -> Report {
    let (whole, part) = (quoted(&record.name), quoted(source.slice(field)));
    let message = format!("{whole} has no field called {part}");
    let mut report = Report::new(codes::UNKNOWN_FIELD, field, message);
    let names = || record.fields.iter().map(|field| field.name.as_str());
    if let Some(defined) = defined {
        report = report.related(defined, "defined here");
    }
    if (1..=FIELDS_LISTED).contains(&record.fields.len()) {
        let listed = names().map(quoted).collect::<Vec<_>>().join(", ");
        report = report.help(format!("it has {listed}"));
    }
    suggest(report, closest(&name_at(source, field), names()))
}
