//! Notices a number that is written with a decimal comma.

use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::source::{Source, Span};
use crate::text;

/// The report for a comma at `at`, if it has a whole number on its left and digits on its right.
pub fn decimal_comma(source: &Source, float_type: &str, at: u32) -> Option<Report> {
    let (before, after) = source.text().split_at(at as usize);
    let is_digit = |c: char| c.is_ascii_digit();
    let after = after.strip_prefix(',')?;
    let whole = before.trim_end_matches(is_digit);
    let fraction = after.len() - after.trim_start_matches(is_digit).len();
    let is_number = !whole.ends_with(|c: char| c.is_alphabetic() || c == '.' || c == '_');
    (is_number && whole.len() < before.len() && fraction > 0).then(|| {
        let span = Span::new(whole.len(), before.len() + 1 + fraction);
        let written = source.slice(span);
        let message = text!(
            "a {float_type} is written with a point: {written} is two numbers",
            float_type,
            written = quoted(written)
        );
        let report = Report::new(codes::DECIMAL_COMMA, span, message);
        let may_be_thousands = fraction == 3 && !written.starts_with('0');
        match may_be_thousands {
            true => report.help(text!(
                "write a point for decimals, and nothing between thousands"
            )),
            false => report.fix(text!("write a point"), span, written.replace(',', ".")),
        }
    })
}
