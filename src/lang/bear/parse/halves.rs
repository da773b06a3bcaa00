//! Parses the two halves of a long file side by side.

use super::{Parser, Stop};
use crate::diagnostic::Reports;
use crate::lang::bear::syntax::{Definition, DefinitionKind, Function};
use crate::lang::common::limits::Depth;
use crate::lang::common::scan::Scanned;
use crate::source::{Source, Span};
use crate::threads::{is_long, side_by_side};

/// Gives nothing if the file must be read in one go. So it is with one that has a mistake, since
/// what is said of each depends on those before it.
pub fn parse(source: &Source, scanned: &Scanned) -> Option<Vec<Definition>> {
    let (middle, block_start) = is_long(source).then(|| middle(&scanned.text))??;
    let (first, second) = side_by_side(
        source,
        || {
            faultless(source, scanned, |parser| {
                parser.text = &parser.text[..middle as usize];
                parser.definitions()
            })
        },
        || {
            faultless(source, scanned, |parser| {
                parser.move_to(middle);
                let rest = block_start.map(|_| {
                    let depth = parser.within_limit(Depth::default().inside(Span::default()))?;
                    parser.rest_of_block(depth)
                });
                Ok((rest.transpose()?, parser.cursor.read, parser.definitions()?))
            })
        },
    );
    let (mut definitions, (rest, end, mut later)) = (first?, second?);
    if let Some(mut rest) = rest {
        let cut = definitions.last_mut()?;
        let DefinitionKind::Function(Function { body, .. }) = &mut cut.kind else {
            return None;
        };
        let body = body
            .as_mut()
            .filter(|body| Some(body.span.start) == block_start)?;
        body.instructions.append(&mut rest);
        (body.span.end, cut.span.end) = (end as u32, end as u32);
    }
    definitions.append(&mut later);
    Some(definitions)
}

fn faultless<T>(
    source: &Source,
    scanned: &Scanned,
    read: impl FnOnce(&mut Parser) -> Result<T, Stop>,
) -> Option<T> {
    let mut found = Reports::default();
    let result = read(&mut Parser::new(source, scanned, &mut found)).ok();
    result.filter(|_| !found.has_errors())
}

/// Just after the first `}` or `;` of the second half that is in no inner block, unless little is
/// left after it. Also where the block that it is in starts.
fn middle(text: &str) -> Option<(u32, Option<u32>)> {
    let (mut open, mut block_start) = (0, 0);
    let last = text.bytes().enumerate().position(|(at, byte)| {
        if open == 0 {
            block_start = at as u32;
        }
        open += i32::from(matches!(byte, b'{' | b'(')) - i32::from(matches!(byte, b'}' | b')'));
        // A `si` may go on after its body.
        let goes_on = || {
            ["sino", "fin", ";"]
                .iter()
                .any(|word| text[at + 1..].trim_ascii_start().starts_with(word))
        };
        at >= text.len() / 2 && open <= 1 && matches!(byte, b'}' | b';') && !goes_on()
    })?;
    let cut = (last as u32 + 1, (open == 1).then_some(block_start));
    (text.len() - last >= text.len() / 8).then_some(cut)
}
