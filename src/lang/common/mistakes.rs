//! The mistakes that every checker finds, in one wording. A type comes with its article, and a
//! caller adds the help or the fix that is its language's own.

use super::wording::{counted, quoted};
use crate::diagnostic::{Report, codes};
use crate::source::{Source, Span};

pub fn unknown_variable(source: &Source, name: Span) -> Report {
    let quoted = quoted(source.slice(name));
    let message = format!("there is no variable called {quoted} here");
    Report::new(codes::UNKNOWN_VARIABLE, name, message)
}

pub fn unknown_function(source: &Source, name: Span) -> Report {
    let message = format!("there is no function called {}", quoted(source.slice(name)));
    Report::new(codes::UNKNOWN_FUNCTION, name, message)
}

pub fn unknown_type(source: &Source, name: Span) -> Report {
    let message = format!("there is no type called {}", quoted(source.slice(name)));
    Report::new(codes::UNKNOWN_TYPE, name, message)
}

/// `role` is what the value is for: `a condition`, `an index`.
pub fn wrong_type(value: Span, role: &str, wanted: &str, found: &str) -> Report {
    let message = format!("{role} must be {wanted}, but this is {found}");
    Report::new(codes::WRONG_TYPE, value, message)
}

pub fn wrong_operand(operand: Span, symbol: &str, taken: &str, found: &str) -> Report {
    let message = format!("{} takes {taken}, but this is {found}", quoted(symbol));
    Report::new(codes::WRONG_OPERAND, operand, message)
}

/// For two values that must have one type, each with its span. `span` is an operator's, or the
/// second value's.
pub fn different_types(subject: &str, span: Span, sides: [(Span, &str); 2]) -> Report {
    let [(left, first), (right, second)] = sides;
    let message = format!("{subject} must have one type, but they are {first} and {second}");
    let report = Report::new(codes::WRONG_TYPE, span, message).related(left, first);
    if span == right {
        report.label(second)
    } else {
        report.related(right, second)
    }
}

pub fn argument_count(source: &Source, function: Span, wanted: usize, given: usize) -> Report {
    let name = quoted(source.slice(function));
    let (wanted, given) = (counted(wanted, "argument"), counted(given, "argument"));
    let message = format!("{name} takes {wanted}, but it is given {given}");
    Report::new(codes::ARGUMENT_COUNT, function, message)
}

pub fn no_result(source: &Source, function: Span, call: Span) -> Report {
    let name = quoted(source.slice(function));
    let message = format!("{name} has no result, so it gives no value");
    Report::new(codes::NO_RESULT, call, message)
}

/// The variable is `what`, such as `a constant`, so `place` cannot be `changed` or `read into`.
pub fn read_only(place: Span, name: &str, declared: Span, what: &str, action: &str) -> Report {
    let message = format!("{} is {what}, so it cannot be {action}", quoted(name));
    Report::new(codes::READ_ONLY, place, message).related(declared, "declared here")
}
