//! Parses a long file on two cores, while it is being checked. A first reading leaves out the
//! functions' bodies. They are cut into pieces, which are parsed ahead of the checker.

use std::sync::Arc;

use super::{Parser, Stop};
use crate::diagnostic::Reports;
use crate::lang::bear::syntax::{Body, File, Instruction};
use crate::lang::common::limits::Depth;
use crate::lang::common::scan::Scanned;
use crate::source::{Source, Span};
use crate::threads::{is_long, work_ahead};

/// A longer body has several pieces, so that both cores can share one function.
const PIECE_BYTES: usize = 32 << 10;

/// Gives `check` the file, and a way to complete each function's body, in their order. The result
/// is dropped if there is a syntax error, since what is said of each depends on those before it.
pub fn parse_ahead<T>(
    source: &Source,
    scanned: &Scanned,
    check: impl FnOnce(File, &mut dyn FnMut(&mut Body)) -> T,
) -> Option<T> {
    if !is_long(source) || !scanned.blocks_balance {
        return None;
    }
    let record_names = Arc::default();
    let parse_piece = |piece: Span| {
        let mut found = Reports::default();
        let mut parser = Parser::new(source, scanned, &mut found);
        parser.memory.record_names = Arc::clone(&record_names);
        let instructions = parser.piece(piece).ok()?;
        (!found.has_errors()).then_some((instructions, piece.end))
    };
    let outline = |postpone: &dyn Fn(Span)| {
        let mut found = Reports::default();
        let mut parser = Parser::new(source, scanned, &mut found);
        parser.memory.postpone = Some(postpone);
        let definitions = parser.definitions().ok();
        definitions.filter(|_| !found.has_errors())
    };
    work_ahead(source, parse_piece, outline, |definitions, mut pieces| {
        let file = File {
            definitions: definitions?,
            comments: scanned.comments.clone(),
        };
        let mut is_faultless = true;
        let checked = check(file, &mut |body| {
            let is_postponed = scanned.text[body.span.range()].starts_with('{');
            is_faultless = is_faultless && (!is_postponed || complete(body, pieces).is_some());
        });
        // A checker that has errors enough leaves some bodies.
        (is_faultless && Iterator::all(&mut pieces, |piece| piece.is_some())).then_some(checked)
    })
}

fn complete(
    body: &mut Body,
    pieces: &mut dyn Iterator<Item = Option<(Vec<Instruction>, u32)>>,
) -> Option<()> {
    let mut end;
    (body.instructions, end) = pieces.next()??;
    while end + 1 < body.span.end {
        let (instructions, next_end) = pieces.next()??;
        body.instructions.extend(instructions);
        end = next_end;
    }
    Some(())
}

impl Parser<'_> {
    /// Passes the block that comes next, and gives the pieces of its inside to `postpone`.
    pub(super) fn postponed_body(&mut self, postpone: &dyn Fn(Span)) -> Result<Body, Stop> {
        let start = self.cursor.next;
        let (mut open, mut piece_start) = (0, start + 1);
        for (at, byte) in (start..).zip(self.rest().bytes()) {
            open += i32::from(matches!(byte, b'{' | b'(')) - i32::from(matches!(byte, b'}' | b')'));
            if open == 0 && byte == b'}' {
                postpone(Span::new(piece_start, at));
                self.move_to(at as u32 + 1);
                let (instructions, span) = (Vec::new(), Span::new(start, at + 1));
                return Ok(Body { instructions, span });
            } else if open == 0 {
                break;
            }
            let is_due = at >= piece_start + PIECE_BYTES && open == 1;
            if is_due
                && matches!(byte, b'}' | b';')
                && is_between_instructions(&self.text[at + 1..])
            {
                postpone(Span::new(piece_start, at + 1));
                piece_start = at + 1;
            }
        }
        Err(Stop)
    }

    fn piece(&mut self, piece: Span) -> Result<Vec<Instruction>, Stop> {
        self.text = &self.text[..piece.end as usize];
        self.move_to(piece.start);
        let depth = self.within_limit(Depth::default().inside(piece))?;
        let instructions = self.rest_of_block(depth)?;
        self.rest().is_empty().then_some(instructions).ok_or(Stop)
    }
}

/// A `si` may go on after its body, and no piece but that of `{}` is empty.
fn is_between_instructions(rest: &str) -> bool {
    let rest = rest.trim_ascii_start();
    !["sino", "fin", ";", "}"]
        .iter()
        .any(|word| rest.starts_with(word))
}
