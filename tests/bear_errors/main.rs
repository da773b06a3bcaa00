//! What Bear's front end says of wrong programs: each mistake once, in its place, with a fix that
//! mends it. Cases are lines of a table, in which `⏎` stands for a line end.

#[path = "../support/mod.rs"]
mod support;

mod habits;
mod recovery;
mod rules;

use bear2c::{Diagnostic, MessageFormat, Options, Output, Severity};
use serde_json::Value;

/// Definitions that any case may use.
const PRELUDE: &str = "\
pardo punto { polar x, y; } grizzli dato { polar entero; kodiak real; }
polar a, b, total; kodiak k; panda p; malayo c; punto q; dato d; hormiguero h = \"h\";
cueva [3] de polar v; cueva [2] de cueva [2] de polar m;
doble(polar n) => polar { vomita 2 * n; } sube(^polar n) => extinto { n++; }
";

/// A program whose `oso` holds the case. A case that starts with `top:` stands above `oso`.
fn program(case: &str) -> String {
    let case = case.replace('⏎', "\n");
    match case.strip_prefix("top: ") {
        Some(definitions) => format!("{PRELUDE}{definitions}\noso() => extinto {{}}\n"),
        None => format!(
            "{PRELUDE}oso() => extinto {{\n  {}\n}}\n",
            case.replace('\n', "\n  ")
        ),
    }
}

fn errors(source: &str) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.output = Output::Nothing;
    let translation = bear2c::translate("case.bear", source.as_bytes(), &options);
    let all = translation.diagnostics().iter();
    all.filter(|d| d.severity() == Severity::Error)
        .cloned()
        .collect()
}

/// The source with a diagnostic's suggestion applied, as an editor would do it from the JSON.
fn mended(source: &str, diagnostic: &Diagnostic) -> Option<String> {
    let json: Value = serde_json::from_str(&diagnostic.render(MessageFormat::Json)).unwrap();
    let suggestion = &json["suggestion"];
    let offset = |position: &Value| {
        let (line, column) = (position["line"].as_u64()?, position["column"].as_u64()?);
        let above = source.split_inclusive('\n').take(line as usize - 1);
        let start: usize = above.map(str::len).sum();
        let before = source[start..].chars().take(column as usize - 1);
        Some(start + before.map(char::len_utf8).sum::<usize>())
    };
    let (start, end) = (offset(&suggestion["start"])?, offset(&suggestion["end"])?);
    let replacement = suggestion["replacement"].as_str()?;
    Some(format!(
        "{}{replacement}{}",
        &source[..start],
        &source[end..]
    ))
}

/// Fails with every row that `check` has a complaint about.
fn check_table(table: &str, check: impl Fn(&str) -> Result<(), String>) {
    let rows: Vec<_> = table
        .lines()
        .map(str::trim)
        .filter(|row| !row.is_empty())
        .collect();
    assert!(!rows.is_empty());
    let complaints = rows
        .iter()
        .filter_map(|row| Some(format!("{row}\n{}", check(row).err()?)));
    let complaints: Vec<_> = complaints.collect();
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n\n"));
}

/// Each row is `CODE case`, which must give that error and no other. With `⟹ fixed` after it,
/// the error's fix must give that text, and that must be accepted.
fn refuses(table: &str) {
    check_table(table, |row| {
        let (code, case) = row.split_once(' ').unwrap();
        let (wrong, right) = case
            .split_once(" ⟹ ")
            .map_or((case, None), |(a, b)| (a, Some(b)));
        let source = program(wrong);
        let found = errors(&source);
        if !matches!(&found[..], [only] if only.code() == code) {
            return Err(format!("gave:\n{}", shown(&found)));
        }
        let Some(right) = right else { return Ok(()) };
        let place = if wrong.starts_with("top: ") {
            "top: "
        } else {
            ""
        };
        let right = program(&format!("{place}{right}"));
        if mended(&source, &found[0]).as_ref() != Some(&right) {
            return Err(format!("has another fix:\n{}", shown(&found)));
        }
        is_accepted(&right)
    });
}

fn accepts(table: &str) {
    check_table(table, |case| is_accepted(&program(case)));
}

fn is_accepted(source: &str) -> Result<(), String> {
    match &errors(source)[..] {
        [] => Ok(()),
        found => Err(format!("should be accepted:\n{}", shown(found))),
    }
}

fn shown(diagnostics: &[Diagnostic]) -> String {
    let texts = diagnostics.iter().map(|d| d.render(MessageFormat::Human));
    texts.collect::<Vec<_>>().join("\n")
}
