//! The mistakes that every checker finds, in one wording. A type comes with its article, and a
//! caller adds the help or the fix that is its language's own.

use super::wording::{arguments, quoted};
use crate::diagnostic::{Report, codes};
use crate::locale::Text;
use crate::source::{Source, Span};
use crate::text;

pub fn unknown_variable(source: &Source, name: Span) -> Report {
    let message = text!(
        "there is no variable called {name} here",
        name = quoted(source.slice(name))
    );
    Report::new(codes::UNKNOWN_VARIABLE, name, message)
}

pub fn unknown_function(source: &Source, name: Span) -> Report {
    let message = text!(
        "there is no function called {name}",
        name = quoted(source.slice(name))
    );
    Report::new(codes::UNKNOWN_FUNCTION, name, message)
}

pub fn unknown_type(source: &Source, name: Span) -> Report {
    let message = text!(
        "there is no type called {name}",
        name = quoted(source.slice(name))
    );
    Report::new(codes::UNKNOWN_TYPE, name, message)
}

/// `role` is what the value is for: `a condition`, `an index`.
pub fn wrong_type(value: Span, role: Text, wanted: Text, found: Text) -> Report {
    let message = text!(
        "{role} must be {wanted}, but this is {found}",
        role,
        wanted,
        found
    );
    Report::new(codes::WRONG_TYPE, value, message)
}

pub fn wrong_operand(operand: Span, symbol: &str, taken: Text, found: Text) -> Report {
    let name = quoted(symbol);
    let message = text!(
        "{name} takes {taken}, but this is {found}",
        name,
        taken,
        found
    );
    Report::new(codes::WRONG_OPERAND, operand, message)
}

/// For two values that must have one type, each with its span. `span` is an operator's, or the
/// second value's.
pub fn different_types(subject: Text, span: Span, sides: [(Span, Text); 2]) -> Report {
    let [(left, first), (right, second)] = sides;
    let message = text!(
        "{subject} must have one type, but they are {first} and {second}",
        subject,
        first,
        second
    );
    let report = Report::new(codes::WRONG_TYPE, span, message).related(left, first);
    if span == right {
        report.label(second)
    } else {
        report.related(right, second)
    }
}

pub fn argument_count(source: &Source, function: Span, wanted: usize, given: usize) -> Report {
    let name = quoted(source.slice(function));
    let message = match (wanted, given) {
        (0, _) => text!(
            "{name} takes no arguments, but it is given {given}",
            name,
            given = arguments(given)
        ),
        (_, 0) => text!(
            "{name} takes {wanted}, but it is given no arguments",
            name,
            wanted = arguments(wanted)
        ),
        _ => text!(
            "{name} takes {wanted}, but it is given {given}",
            name,
            wanted = arguments(wanted),
            given = arguments(given)
        ),
    };
    Report::new(codes::ARGUMENT_COUNT, function, message)
}

pub fn no_result(source: &Source, function: Span, call: Span) -> Report {
    let name = quoted(source.slice(function));
    let message = text!("{name} has no result, so it gives no value", name);
    Report::new(codes::NO_RESULT, call, message)
}

/// A use of a variable that may change it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Assign,
    Read,
    PassByReference,
    PassToChanger,
}

/// The variable is `what`, such as `a constant`.
pub fn read_only(place: Span, name: &str, declared: Span, what: Text, change: Change) -> Report {
    let name = quoted(name);
    let message = match change {
        Change::Assign => text!("{name} is {what}, so it cannot be changed", name, what),
        Change::Read => text!("{name} is {what}, so it cannot be read into", name, what),
        Change::PassByReference => text!(
            "{name} is {what}, so it cannot be passed by reference",
            name,
            what
        ),
        Change::PassToChanger => text!(
            "{name} is {what}, so it cannot be passed to a function that changes it",
            name,
            what
        ),
    };
    Report::new(codes::READ_ONLY, place, message).related(declared, text!("declared here"))
}
