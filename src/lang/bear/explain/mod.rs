//! Puts a syntax error into a learner's words. It looks at the tokens around the place where the
//! grammar was stuck, first for a known habit and then for what is plainly missing.

mod expected;

mod declarations;
mod forms;
mod functions;
mod keywords;
mod late_test;
mod layout;
mod loops;
mod operands;
mod prose;
mod symbols;

pub use self::functions::is_function_word;
pub use self::keywords::wrong_word;
pub use self::late_test::{Test, late_test, test_keyword};
pub use self::layout::{Braced, Layout};
pub use self::loops::counting_range;
pub use self::operands::WHOLE_CONDITIONS;
pub use self::prose::missing_heart;
pub use self::symbols::texts_not_joined;
use super::parse::{Grammar, Rule};
use super::words::{self, DIALECT, ENTRY};
use crate::diagnostic::{MAX_ERRORS, Report, Reports, codes};
use crate::lang::common::parse;
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::common::wording::quoted;
use crate::source::{Source, Span};
use crate::text;

/// How far below a mistake its explanation looks, in tokens.
const SEARCHED: usize = 2_000;

/// What the phrase is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    File,
    Fields,
    Parameters,
    Body,
}

type Scene<'a> = parse::Scene<'a, Grammar>;

impl Scene<'_> {
    /// `starts_with_type` says that its first word is one of the program's own types.
    pub(in crate::lang::bear) fn explain(&self, starts_with_type: bool) -> Report {
        let about_first_word = [
            Self::instruction_that_bear_lacks,
            Self::type_after_name,
            Self::comment_without_heart,
            Self::wrong_first_word,
        ];
        let others = [
            Self::misplaced,
            Self::condition_after_else,
            Self::wrong_keyword,
            Self::type_of_several_words,
            Self::foreign_reference,
            Self::name_with_space,
            Self::name_with_dash,
            Self::foreign_form,
            Self::reserved_word,
            Self::foreign_symbol,
            Self::informal_expression,
        ];
        let about_first_word = about_first_word.iter().filter(|_| !starts_with_type);
        let habit = about_first_word
            .chain(&others)
            .find_map(|habit| habit(self));
        habit.unwrap_or_else(|| self.mention_heart(self.plainly()))
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            source: self.source,
            text: self.text,
        }
    }

    /// Says so if a `<3` took the rest of the line just where something is missing.
    fn mention_heart(&self, report: Report) -> Report {
        let previous = self.previous();
        let gap = self
            .source
            .text()
            .get(previous.span.end as usize..)
            .unwrap_or_default();
        let is_operand = previous.kind != Kind::Symbol || matches!(previous.text, ")" | "]");
        let comment = gap.trim_start_matches([' ', '\t']).strip_prefix("<3");
        let is_prose = |comment: &str| {
            comment
                .trim_start_matches(' ')
                .starts_with(char::is_alphabetic)
        };
        if self.position > 0 && is_operand && comment.is_some_and(|comment| !is_prose(comment)) {
            return report.help(text!(
                "`<3` starts a comment here; to compare with 3, write `< 3`"
            ));
        }
        report
    }

    /// Whether the phrase was meant to be, or to hold, a `si`.
    pub(in crate::lang::bear) fn has_if(&self) -> bool {
        let is_if = |word| {
            DIALECT
                .meant_keyword(word, &["si", "sino", "sino si"])
                .is_some()
        };
        self.tokens.iter().take(2).any(|token| is_if(token.text))
            || self.tokens.iter().any(|token| token.text == "si")
            || self.before().ends_with("sino")
    }
}

/// Whether these tokens start the definition of a function, a pardo or a grizzli.
pub fn is_definition<'t>(mut tokens: impl Iterator<Item = Token<'t>>) -> bool {
    let (Some(first), Some(second)) = (tokens.next(), tokens.next()) else {
        return false;
    };
    if matches!(first.text, "pardo" | "grizzli") {
        return second.kind == Kind::Word && tokens.next().is_some_and(|t| DIALECT.ends_phrase(&t));
    }
    let is_name =
        first.kind == Kind::Word && (first.text == ENTRY || !words::is_reserved(first.text));
    let mut head = tokens.take_while(|token| !DIALECT.ends_phrase(token) && token.text != "(");
    let mut previous = second;
    is_name
        && second.text == "("
        && head
            .any(|token| std::mem::replace(&mut previous, token).text == ")" && token.text == "=>")
}

/// Cuts tokens at each `separator` that is outside brackets.
fn split<'t, 'a>(tokens: &'t [Token<'a>], separator: &str) -> Vec<&'t [Token<'a>]> {
    let mut depth = 0;
    let parts = tokens.split(|token| {
        depth += parse::bracket_change(token);
        depth == 0 && token.text.eq_ignore_ascii_case(separator)
    });
    parts.collect()
}

/// Whether the block after this word holds nothing that Bear could read.
pub fn has_foreign_block(word: &str) -> bool {
    matches!(
        &*word.to_lowercase(),
        "switch" | "typedef" | "enum" | "segun" | "según"
    )
}

pub fn blame_hearts(source: &Source, hearts: &[u32], reports: &mut Reports) {
    for &heart in hearts.iter().take(MAX_ERRORS + 1) {
        reports.add(heart_hides_code(source, heart));
    }
}

fn heart_hides_code(source: &Source, at: u32) -> Report {
    let line_end = source.line_span(source.line(at)).end;
    let message = text!("`<3` starts a comment, which takes the rest of this line");
    Report::new(
        codes::COMMENT_HIDES_CODE,
        Span {
            start: at,
            end: line_end,
        },
        message,
    )
    .label(text!("all this is a comment"))
    .fix(
        text!("to compare with 3, add a space"),
        Span {
            start: at,
            end: at + 2,
        },
        "< 3",
    )
}

/// `early_end` is the `;` of a `si c;` that a block follows.
pub fn else_without_if(keyword: Span, early_end: Option<Span>, braced: Option<Braced>) -> Report {
    let report = Report::new(
        codes::MISPLACED,
        keyword,
        text!("this `sino` follows no `si`"),
    );
    if let Some(semicolon) = early_end {
        return report
            .related(semicolon, text!("this `;` is the whole body of the `si`"))
            .fix(text!("remove it"), semicolon, "");
    }
    let report = report.help(text!(
        "without braces a `si` holds one instruction; put several in `{ }`"
    ));
    match braced {
        Some(braced) => braced.fix(report),
        None => report,
    }
}

pub fn body_after_announcement(semicolon: Span) -> Report {
    let message = text!("this `;` cuts the function off from its body");
    Report::new(codes::UNEXPECTED, semicolon, message).fix(text!("remove it"), semicolon, "")
}

/// `braced` is the function above with braces, if it has none and `first` is indented under it.
pub fn outside_function(first: Token, braced: Option<Braced>) -> Report {
    let message = text!("an instruction must be inside a function");
    let report = Report::new(codes::MISPLACED, first.span, message);
    match braced {
        Some(braced) => {
            braced.fix(report.help(text!("without braces a function holds one instruction")))
        }
        None => report.help(text!(
            "put it in `oso() => extinto { … }`, where the program starts"
        )),
    }
}

/// For a name such as `a?b`, which was meant as the start of `a ? b : c`.
pub fn question_mark_in_name(source: &Source, name: Span) -> Report {
    let written = source.slice(name);
    let message = text!(
        "{name} is read as one name: put spaces around `?`",
        name = quoted(written)
    );
    let spaced = match written.rsplit_once('?') {
        Some((condition, "")) => format!("{condition} ?"),
        _ => written.replacen('?', " ? ", 1),
    };
    Report::new(codes::UNKNOWN_VARIABLE, name, message)
        .label(text!("`?` and `!` can be part of a name"))
        .fix(text!("add spaces"), name, spaced)
}
