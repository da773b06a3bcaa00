//! Finds the name that a misspelt one was meant to be.

use crate::diagnostic::{Fix, Report};
use crate::text;

/// Longer names get no suggestion: comparing two costs the product of their lengths.
const MAX_LENGTH: usize = 64;
/// How many names one search looks at, so that a huge scope cannot make it slow.
const MAX_CANDIDATES: usize = 2_000;

/// The candidate nearest to `word`, if it differs in case alone or in at most a third of its
/// letters. Of several that are as near, the first wins. `nota2` is no misspelling of `nota1`.
pub fn closest<'c>(word: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    if word.len() > MAX_LENGTH {
        return None;
    }
    let lowered = word.to_lowercase();
    let length = lowered.chars().count();
    let distance = |candidate: &str| {
        let other_length = candidate.chars().count();
        let allowed = length.max(other_length) / 3;
        (length.abs_diff(other_length) <= allowed)
            .then(|| strsim::osa_distance(&lowered, &candidate.to_lowercase()))
            .filter(|&distance| distance <= allowed)
    };
    let is_digit = |c: char| c.is_ascii_digit();
    candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|&candidate| candidate.len() <= MAX_LENGTH && candidate != word)
        .filter(|&candidate| candidate.matches(is_digit).eq(word.matches(is_digit)))
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Whether a word is among some others, whatever the case of its letters.
pub fn is_any_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| other.eq_ignore_ascii_case(word))
}

/// Adds the suggestion, if there is one, to a report about a misspelt word.
pub fn suggest(report: Report, meant: Option<&str>) -> Report {
    let fix = meant.map(|meant| Fix {
        message: text!("did you mean `{meant}`?", meant),
        span: report.span,
        replacement: meant.to_owned(),
        is_guess: true,
    });
    Report {
        fix: fix.or(report.fix),
        ..report
    }
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_only_what_is_near() {
        let names = ["total", "contador", "x", "año"];
        assert_eq!(closest("totla", names), Some("total"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("ano", names), Some("año"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("total2", names), None);
        assert_eq!(closest("suma", names), None);
    }
}
