//! Writes a diagnostic as one line of JSON, for editors and graders.

use super::Diagnostic;
use super::printable::{is_control, shortened};
use serde_json::{Value, json};

pub fn render(diagnostic: &Diagnostic) -> String {
    let Diagnostic { report, source, .. } = diagnostic;
    let position = |offset| {
        let position = source.position(offset);
        json!({ "line": position.line, "column": position.column })
    };
    let suggestion = report.fix.as_ref().map(|fix| {
        json!({
            "message": shortened(&fix.message),
            "start": position(fix.span.start),
            "end": position(fix.span.end),
            "replacement": fix.replacement,
        })
    });
    let related = report.related.iter().map(|(span, message)| {
        json!({
            "message": shortened(message),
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
        "label": report.label.as_deref().map(shortened),
        "help": report.help.as_deref().map(shortened),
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
