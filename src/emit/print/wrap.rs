//! Breaks long lines. Code is broken by `pretty`, along the groups that its marks give: at the
//! loosest operator first, with the next line under the start of the group.

use pretty::{Arena, DocAllocator, DocBuilder};

use super::mark::{BREAK, CLOSE, CUT, OPEN};

pub const WIDTH: usize = 100;
/// A continued line is not aligned further right than this.
const FURTHEST: usize = 64;
const CONTINUATION: usize = 4;
/// A string is cut after a space or a slash, or in a word longer than this.
const LONGEST_WORD: usize = 24;
const LONGEST_SUBSCRIPT: usize = 72;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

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

/// A string literal, given its inside, with the marks where it may be cut.
pub fn string(mut escaped: &str) -> String {
    let (mut marked, mut word) = (format!("{OPEN}\""), 0);
    // Each mark costs memory, so a text of many lines has few.
    let is_short = escaped.len() < 100 * WIDTH;
    while let Some(next) = escaped.chars().next() {
        if is_short && marked.ends_with([' ', '/']) || word >= LONGEST_WORD {
            marked.push(CUT);
            word = 0;
        }
        let length = match escaped.as_bytes() {
            [b'\\', b'0'..=b'3', b'0'..=b'7', ..] => 4,
            [b'\\', ..] => 2,
            _ => next.len_utf8(),
        };
        marked += &escaped[..length];
        (escaped, word) = (&escaped[length..], word + length);
    }
    format!("{marked}\"{CLOSE}")
}

/// Writes a subscript in its brackets. It stays on one line, unless it could not fit on any.
pub fn subscript(out: &mut String, marked: &str) {
    out.push('[');
    let start = out.len();
    write_flat(out, marked);
    if !fits(&out[start..], LONGEST_SUBSCRIPT) {
        out.replace_range(start.., &format!("{OPEN}{marked}{CLOSE}"));
    }
    out.push(']');
}

pub fn fits(text: &str, room: usize) -> bool {
    text.len() <= room || width(text) <= room
}

/// Writes code on one line, without its marks.
pub fn write_flat(out: &mut String, mut marked: &str) {
    while let Some((before, mark)) = to_next_mark(&mut marked) {
        out.push_str(before);
        if mark == BREAK {
            out.push(' ');
        }
    }
    out.push_str(marked);
}

/// Takes the text up to the next mark, and that mark, off the front.
fn to_next_mark<'a>(rest: &mut &'a str) -> Option<(&'a str, char)> {
    let is_mark = |byte: u8| matches!(byte.into(), OPEN | CLOSE | BREAK | CUT);
    let at = rest.bytes().position(is_mark)?;
    let found = (&rest[..at], rest.as_bytes()[at].into());
    *rest = &rest[at + 1..];
    Some(found)
}

/// The lines of code that is too long for one, indented.
pub fn broken(marked: &str, indent: usize) -> String {
    let marked = if marked.contains([OPEN, BREAK]) {
        marked.to_owned()
    } else {
        mark_helper(marked)
    };
    let arena = Arena::new();
    let parts = group(&arena, &mut &*marked).nest((indent + CONTINUATION) as isize);
    let whole = arena.text(" ".repeat(indent)) + parts;
    whole.pretty(WIDTH).to_string()
}

/// Reads to the end of a group. Each of its parts goes on a new line only if it does not fit.
fn group<'a>(arena: &'a Arena<'a>, rest: &mut &'a str) -> Doc<'a> {
    let (mut done, mut part) = (arena.nil(), arena.nil());
    while let Some((before, mark)) = to_next_mark(rest) {
        part += arena.text(before);
        let gap = match mark {
            CLOSE => return done + part.group(),
            OPEN => {
                part += aligned(arena, group(arena, rest));
                continue;
            }
            BREAK => arena.line(),
            _ => (arena.text("\"") + arena.hardline() + "\"").flat_alt(arena.nil()),
        };
        done += std::mem::replace(&mut part, gap).group();
    }
    done + (part + std::mem::take(rest)).group()
}

fn aligned<'a>(arena: &'a Arena<'a>, inside: Doc<'a>) -> Doc<'a> {
    arena.column(move |column| {
        let inside = inside.clone();
        let placed = arena.nesting(move |outer| {
            let (start, margin) = match column {
                ..=FURTHEST => (arena.nil(), column),
                _ => (arena.softline_(), (outer + CONTINUATION).min(FURTHEST)),
            };
            (start + inside.clone())
                .nest(margin as isize - outer as isize)
                .into_doc()
        });
        placed.into_doc()
    })
}

/// Marks a line of run-time support, which has no tree, by its brackets, commas and strings.
fn mark_helper(mut rest: &str) -> String {
    let (mut marked, mut depth) = (String::new(), 0);
    while let Some(at) = rest.find(['(', ')', ',', '"', '\'']) {
        let (before, sign, after) = (&rest[..at], &rest[at..=at], &rest[at + 1..]);
        marked += before;
        rest = after;
        if let "\"" | "'" = sign {
            let mut ends = after.match_indices(sign).map(|found| found.0);
            let end = ends
                .find(|&end| !is_escaped(&after[..end]))
                .unwrap_or(after.len());
            marked += &if sign == "'" {
                format!("'{}'", &after[..end])
            } else {
                string(&after[..end])
            };
            rest = after.get(end + 1..).unwrap_or_default();
        } else if sign == "," && after.starts_with(' ') {
            marked.extend([',', BREAK]);
            rest = &after[1..];
        } else if sign == ")" && depth > 0 {
            marked.extend([CLOSE, ')']);
            depth -= 1;
        } else {
            marked += sign;
            marked.extend((sign == "(").then_some(OPEN));
            depth += usize::from(sign == "(");
        }
    }
    marked + rest
}

/// Whether the character that follows this text is part of an escape.
fn is_escaped(before: &str) -> bool {
    before
        .bytes()
        .rev()
        .take_while(|&byte| byte == b'\\')
        .count()
        % 2
        == 1
}
