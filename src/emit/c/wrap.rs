//! Breaks a long line where a person would: at its loosest operator, outside as many brackets as
//! possible, with the next line under the bracket that is still open.

use super::code::Precedence;

pub const WIDTH: usize = 100;
/// A continued line is not aligned further right than this.
const FURTHEST: usize = 64;
const CONTINUATION: usize = 4;

pub fn width(text: &str) -> usize {
    text.chars().count()
}

/// Splits a comment's line at spaces. A longer word is cut.
pub fn prose(text: &str, room: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some((limit, next)) = rest.char_indices().nth(room) {
        let space = rest[..limit + next.len_utf8()].trim_end_matches(|c| c != ' ');
        let end = if space.trim().is_empty() {
            limit
        } else {
            space.len()
        };
        lines.push(rest[..end].trim_end());
        rest = rest[end..].trim_start();
    }
    lines.extend((!rest.is_empty() || lines.is_empty()).then_some(rest));
    lines
}

/// How much a break would hurt, among those inside the same brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Harm {
    AfterSemicolon,
    AfterComma,
    BeforeOperator(Precedence),
    AfterOpening,
    InsideString,
}

/// A place where the line may be broken.
#[derive(Clone, Copy)]
struct Break {
    at: usize,
    depth: usize,
    harm: Harm,
    /// Just inside the innermost open bracket.
    opening: Option<usize>,
}

/// The lines that replace `line`, each with its indentation.
pub fn code(line: &str, indent: usize) -> Vec<(usize, String)> {
    let breaks = find_breaks(line);
    let mut lines: Vec<(usize, String)> = Vec::new();
    // For each line made so far: where it starts in `line`, and the column of that byte.
    let mut starts = vec![(0, indent)];
    let (mut next, mut reopens) = (0, false);
    loop {
        let (start, column) = starts[starts.len() - 1];
        let room = WIDTH.saturating_sub(column);
        let limit = line[start..]
            .char_indices()
            .nth(room)
            .map(|(at, _)| start + at);
        let chosen = limit.and_then(|limit| choose(&breaks[next..], start, limit));
        let end = chosen.map_or(line.len(), |at| breaks[next + at].at);
        let cuts_string = chosen.is_some_and(|at| breaks[next + at].harm == Harm::InsideString);
        let part = &line[start..end];
        let text = match (reopens, cuts_string) {
            (false, false) => part.trim_end().to_owned(),
            (false, true) => format!("{part}\""),
            (true, false) => format!("\"{}", part.trim_end()),
            (true, true) => format!("\"{part}\""),
        };
        lines.push((column - usize::from(reopens), text));
        let Some(chosen) = chosen.map(|at| next + at) else {
            return lines;
        };
        let aligned = breaks[chosen]
            .opening
            .filter(|&at| at < end)
            .map(|opening| {
                let (start, column) = starts[starts.partition_point(|s| s.0 <= opening) - 1];
                column + width(&line[start..opening])
            });
        let stepped_in = match breaks[chosen].harm {
            Harm::AfterOpening => (column + CONTINUATION).min(FURTHEST),
            Harm::InsideString if lines.len() > 1 => column - usize::from(reopens),
            _ => indent + CONTINUATION,
        };
        let column = aligned.filter(|&column| column <= FURTHEST);
        starts.push((end, column.unwrap_or(stepped_in) + usize::from(cuts_string)));
        (next, reopens) = (chosen + 1, cuts_string);
    }
}

/// The best break that fits, or else the first. One that leaves the line nearly empty is last.
fn choose(breaks: &[Break], start: usize, limit: usize) -> Option<usize> {
    let fits = |b: &Break| b.at + usize::from(b.harm == Harm::InsideString) <= limit;
    let fitting = breaks.iter().take_while(|b| fits(b)).enumerate();
    let best = fitting.min_by_key(|(_, b)| {
        let is_early = b.at - start < (limit - start) / 6;
        let is_last_resort = b.harm >= Harm::AfterOpening;
        (
            is_early,
            is_last_resort,
            b.depth,
            b.harm,
            std::cmp::Reverse(b.at),
        )
    });
    best.map(|(at, _)| at).or((!breaks.is_empty()).then_some(0))
}

fn find_breaks(line: &str) -> Vec<Break> {
    let bytes = line.as_bytes();
    let mut breaks = Vec::new();
    let mut openings: Vec<usize> = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        let mut allow = |at: usize, harm: Harm, openings: &[usize]| {
            breaks.push(Break {
                at,
                depth: openings.len(),
                harm,
                opening: openings.last().copied(),
            });
        };
        match bytes[at] {
            b'(' | b'[' => {
                openings.push(at + 1);
                if at > 0 && bytes[at - 1] != b' ' && bytes.get(at + 1) != Some(&b')') {
                    allow(at + 1, Harm::AfterOpening, &openings);
                }
            }
            b')' | b']' => _ = openings.pop(),
            b'/' if bytes.get(at + 1) == Some(&b'*') => break,
            b'"' | b'\'' => {
                at = pass_literal(line, at, |at| allow(at, Harm::InsideString, &openings));
            }
            b' ' if at > 0 => {
                let word = line[at + 1..].split(' ').next().unwrap_or_default();
                let harm = match (bytes[at - 1], Precedence::of_binary(word)) {
                    (b';', _) => Some(Harm::AfterSemicolon),
                    // A line and a column stay together.
                    (b',', _) if ends_position(&line[..at - 1], word) => None,
                    (b',', _) => Some(Harm::AfterComma),
                    (_, Some(precedence)) => Some(Harm::BeforeOperator(precedence)),
                    _ => line[..at].ends_with(" =").then_some(Harm::AfterOpening),
                };
                harm.inspect(|&harm| allow(at + 1, harm, &openings));
            }
            _ => {}
        }
        at += 1;
    }
    breaks
}

fn ends_position(before: &str, word: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    let after_number = word.trim_start_matches(is_digit);
    let before_number = before.trim_end_matches(is_digit);
    after_number.len() < word.len()
        && after_number.starts_with(')')
        && before_number.ends_with(", ")
}

/// Returns where the literal closes. A string may be cut after a space or a slash, or in a
/// very long word.
fn pass_literal(line: &str, open: usize, mut allow: impl FnMut(usize)) -> usize {
    const LONGEST_WORD: usize = 24;
    let bytes = line.as_bytes();
    let (mut at, mut word_start) = (open + 1, open + 1);
    while at < bytes.len() && bytes[at] != bytes[open] {
        let may_cut = matches!(bytes[at - 1], b' ' | b'/') || at - word_start >= LONGEST_WORD;
        if may_cut && line.is_char_boundary(at) {
            allow(at);
            word_start = at;
        }
        at += match bytes[at..] {
            [b'\\', b'0'..=b'3', b'0'..=b'7', ..] => 4,
            [b'\\', ..] => 2,
            _ => 1,
        };
    }
    at
}
