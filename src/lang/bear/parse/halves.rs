//! Parses the two halves of a long file side by side.

use super::Parser;
use crate::diagnostic::Reports;
use crate::lang::bear::syntax::Definition;
use crate::lang::common::scan::Scanned;
use crate::source::Source;
use crate::threads::{is_long, side_by_side};

/// Gives nothing if the file must be read in one go. So it is with one that has a mistake, since
/// what is said of each depends on those before it.
pub fn parse(source: &Source, scanned: &Scanned) -> Option<Vec<Definition>> {
    let between = |start: u32, end: u32| {
        let mut found = Reports::default();
        let mut parser = Parser::new(source, scanned, &mut found);
        parser.move_to(start);
        let definitions = parser.definitions_before(end).ok()?;
        // A body with no braces of its own may go on past a `}`, with a `sino`.
        let stops_in_time = definitions.last()?.span.end <= end;
        (stops_in_time && !found.has_errors()).then_some(definitions)
    };
    let middle = is_long(source).then(|| middle(&scanned.text))??;
    let (first, second) = side_by_side(source, || between(0, middle), || between(middle, u32::MAX));
    let mut definitions = first?;
    definitions.append(&mut second?);
    Some(definitions)
}

/// Just after the first `}` or `;` of the second half that is in no block, unless little
/// is left after it.
fn middle(text: &str) -> Option<u32> {
    let mut open = 0;
    let last = text.bytes().enumerate().position(|(at, byte)| {
        open += i32::from(byte == b'{') - i32::from(byte == b'}');
        at >= text.len() / 2 && open == 0 && matches!(byte, b'}' | b';')
    })?;
    (text.len() - last >= text.len() / 8).then_some(last as u32 + 1)
}
