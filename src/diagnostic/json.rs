//! Writes a diagnostic as one line of JSON, for editors and graders.

use super::Diagnostic;
use super::printable::{is_control, shortened};
use crate::locale::Text;
use serde_json::{Value, json};

pub fn render(diagnostic: &Diagnostic) -> String {
    let Diagnostic { report, source, .. } = diagnostic;
    let say = |text: &Text| shortened(&text.spoken(diagnostic.locale)).into_owned();
    let position = |offset| {
        let position = source.position(offset);
        json!({ "line": position.line, "column": position.column })
    };
    let suggestion = report.fix.as_ref().map(|fix| {
        json!({
            "message": say(&fix.message),
            "start": position(fix.span.start),
            "end": position(fix.span.end),
            "replacement": fix.replacement,
        })
    });
    let related = report.related.iter().map(|(span, message)| {
        json!({
            "message": say(message),
            "start": position(span.start),
            "end": position(span.end),
        })
    });
    let object = json!({
        "code": diagnostic.code(),
        "severity": diagnostic.severity().to_string(),
        "message": diagnostic.message(),
        "file": source.name(),
        "start": position(report.span.start),
        "end": position(report.span.end),
        "label": report.label.as_ref().map(say),
        "help": report.help.as_ref().map(say),
        "related": related.collect::<Value>(),
        "suggestion": suggestion,
    });
    with_controls_escaped(&object.to_string())
}

/// JSON requires escapes only below U+0020, but terminals and line splitters obey some others.
fn with_controls_escaped(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if is_control(character) {
            escaped.push_str(&format!("\\u{:04x}", character as u32));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
