//! The report for a field that a record does not have.

use super::names::name_at;
use super::spelling::{closest, suggest};
use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::ir::Record;
use crate::source::{Source, Span};
use crate::text;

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
    let message = text!("{whole} has no field called {part}", whole, part);
    let mut report = Report::new(codes::UNKNOWN_FIELD, field, message);
    let names = || record.fields.iter().map(|field| field.name.as_str());
    if let Some(defined) = defined {
        report = report.related(defined, text!("defined here"));
    }
    if (1..=FIELDS_LISTED).contains(&record.fields.len()) {
        let listed = names().map(quoted).collect::<Vec<_>>().join(", ");
        report = report.help(text!("it has {listed}", listed));
    }
    suggest(report, closest(&name_at(source, field), names()))
}
