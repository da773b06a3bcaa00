//! What a parser could not read. The rest of the program is checked all the same, and this takes
//! out what the checker then says only because something is lacking.

use rustc_hash::FxHashMap;

use super::names::name_at;
use super::tokens::{Kind, Lexicon, Token};
use crate::diagnostic::{Code, Report, Reports, codes};
use crate::source::{Source, Span};

/// Reports about a name that nothing declares.
const ABOUT_NAMES: &[Code] = &[
    codes::UNKNOWN_VARIABLE,
    codes::UNKNOWN_FUNCTION,
    codes::UNKNOWN_TYPE,
    codes::UNKNOWN_FIELD,
    codes::NEVER_DEFINED,
    codes::FOREIGN_WORD,
    codes::MISSPELT_KEYWORD,
];
/// Reports that need the whole of a definition.
const ABOUT_DEFINITIONS: &[Code] = &[
    codes::NEVER_RETURNS,
    codes::JUMP_OUTSIDE_LOOP,
    codes::UNKNOWN_LABEL,
    codes::NO_FIELDS,
];
/// After these, a token is no longer what the source has in its place.
const MENDED_TOKENS: &[Code] = &[
    codes::UNCLOSED_LITERAL,
    codes::UNKNOWN_ESCAPE,
    codes::MALFORMED_CHARACTER,
    codes::MALFORMED_NUMBER,
    codes::CURLY_QUOTES,
];
const EVERYWHERE: Span = Span {
    start: 0,
    end: u32::MAX,
};

/// Where the names that a phrase declares can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// From the phrase to the end of its definition.
    Definition,
    File,
}

#[derive(Debug, Default)]
pub struct Unread {
    /// The phrases that were skipped, and the tokens that were guessed at.
    gaps: Vec<Span>,
    /// The names that a skipped phrase may declare.
    names: FxHashMap<String, Vec<Declared>>,
    /// Where a declaration lacks its name, and the code that a use of that name gets.
    nameless: Vec<(u32, Code)>,
    /// Where each definition ends, in order.
    definition_ends: Vec<u32>,
    lacks_definition: bool,
    /// Blocks were mended by guesswork, so any scope may be wrong.
    lacks_blocks: bool,
}

#[derive(Debug)]
struct Declared {
    at: u32,
    reach: Reach,
    /// Whether the checker may have found another of that name in its stead.
    may_shadow: bool,
}

impl Unread {
    pub fn add_gap(&mut self, span: Span, reach: Reach) {
        self.gaps.push(span);
        self.lacks_definition |= reach == Reach::File;
    }

    pub fn add_name(&mut self, source: &Source, name: Span, reach: Reach) {
        self.declare(source, name, reach, !self.lacks_blocks);
    }

    /// For a name that is declared only if no other of that name is in sight.
    pub fn add_new_name(&mut self, source: &Source, name: Span, reach: Reach) {
        self.declare(source, name, reach, false);
    }

    fn declare(&mut self, source: &Source, name: Span, reach: Reach, may_shadow: bool) {
        let declared = Declared {
            at: name.start,
            reach,
            may_shadow,
        };
        let all = self.names.entry(name_at(source, name).into_owned());
        let all = all.or_default();
        let is_known = all.last().is_some_and(|last| {
            let is_as_wide = last.reach == Reach::File || reach == Reach::Definition;
            is_as_wide
                && last.may_shadow >= may_shadow
                && last.reaches(name.start, &self.definition_ends)
        });
        if !is_known {
            all.push(declared);
        }
    }

    /// The first name after `at` that is reported as `unknown` is taken for the one left out.
    pub fn add_nameless(&mut self, at: u32, unknown: Code) {
        self.nameless.push((at, unknown));
    }

    pub fn end_definition(&mut self, at: u32) {
        self.definition_ends.push(at);
    }

    pub fn distrust_blocks(&mut self) {
        self.lacks_blocks = true;
    }

    pub fn distrusts_blocks(&self) -> bool {
        self.lacks_blocks
    }

    /// Adds to the `reports` of the syntax the checker's errors that do not follow from them.
    pub fn merge(
        mut self,
        source: &Source,
        lexicon: &Lexicon,
        checked: Reports,
        reports: &mut Reports,
    ) {
        if !reports.has_errors() {
            return reports.append(checked);
        }
        let mended = reports.iter().filter(|r| MENDED_TOKENS.contains(&r.code));
        self.gaps.extend(mended.map(|report| report.span));
        let checked = checked.into_iter().filter(Report::is_error);
        let mut checked: Vec<_> = checked.filter(|r| !self.excuses_name(source, r)).collect();
        for &(at, unknown) in &self.nameless {
            let uses = checked
                .iter()
                .filter(|r| r.code == unknown && r.span.start > at);
            if let Some(first) = uses.map(|r| r.span).min_by_key(|span| span.start) {
                checked
                    .retain(|r| r.code != unknown || source.slice(r.span) != source.slice(first));
            }
        }
        for report in checked {
            let is_repeated = reports.iter().any(|other| other.span == report.span);
            if !is_repeated && !self.excuses(source, lexicon, &report) {
                reports.add(report);
            }
        }
    }

    fn excuses_name(&mut self, source: &Source, report: &Report) -> bool {
        if !ABOUT_NAMES.contains(&report.code) {
            return false;
        }
        let Some(all) = self.names.get_mut(&*name_at(source, report.span)) else {
            return false;
        };
        let mut is_excused = false;
        for declared in all {
            if declared.reaches(report.span.start, &self.definition_ends) {
                (is_excused, declared.may_shadow) = (true, false);
            }
        }
        is_excused
    }

    fn excuses(&self, source: &Source, lexicon: &Lexicon, report: &Report) -> bool {
        let has_gap = |span: Span| {
            let mut gaps = self.gaps.iter();
            gaps.any(|gap| gap.start < span.end && span.start < gap.end)
        };
        let is_shadowed = |word: Token| {
            let name = word.text;
            let mut all = self.names.get(name).into_iter().flatten();
            all.any(|one| one.may_shadow && one.reaches(report.span.start, &self.definition_ends))
        };
        let phrase = phrase_around(source, report.span);
        let tokens = lexicon.tokens(source.slice(phrase), 0);
        match report.code {
            codes::ENTRY_POINT => self.lacks_definition || self.lacks_blocks,
            codes::DECLARED_TWICE if self.lacks_blocks => true,
            code if ABOUT_DEFINITIONS.contains(&code) => {
                self.lacks_blocks
                    || has_gap(definition_around(report.span.start, &self.definition_ends))
            }
            _ if has_gap(phrase) => true,
            codes::UNKNOWN_VARIABLE | codes::UNKNOWN_FUNCTION | codes::UNKNOWN_TYPE => false,
            _ => tokens.filter(|t| t.kind == Kind::Word).any(is_shadowed),
        }
    }
}

impl Declared {
    fn reaches(&self, offset: u32, definition_ends: &[u32]) -> bool {
        self.reach == Reach::File
            || (self.at..definition_around(self.at, definition_ends).end).contains(&offset)
    }
}

fn definition_around(offset: u32, ends: &[u32]) -> Span {
    let (before, after) = ends.split_at(ends.partition_point(|&end| end <= offset));
    Span {
        start: before.last().copied().unwrap_or(EVERYWHERE.start),
        end: after.first().copied().unwrap_or(EVERYWHERE.end),
    }
}

/// Widens a span to the nearest ends of a phrase or a line.
fn phrase_around(source: &Source, span: Span) -> Span {
    const ENDS: [char; 4] = [';', '{', '}', '\n'];
    let (text, range) = (source.text(), span.range());
    let start = text[..range.start].rfind(ENDS).map_or(0, |at| at + 1);
    let rest = match source.slice(span).ends_with(ENDS) {
        true => Some(0),
        false => text[range.end..].find(ENDS),
    };
    Span::new(start, rest.map_or(text.len(), |length| range.end + length))
}
