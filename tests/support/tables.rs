//! Checks what a front end says of many small programs, which are the rows of a table.

use bear2c::{Diagnostic, MessageFormat, Options, Output, Severity};
use serde_json::Value;

/// How one language's cases become programs.
pub struct Cases {
    /// Its ending picks the language.
    pub file: &'static str,
    /// Makes a program of a case, in which each `⏎` has become a line end.
    pub program: fn(&str) -> String,
}

impl Cases {
    pub fn program(&self, case: &str) -> String {
        (self.program)(&case.replace('⏎', "\n"))
    }

    pub fn errors(&self, source: &str) -> Vec<Diagnostic> {
        let mut options = Options::default();
        options.output = Output::Nothing;
        let translation = crate::support::translate(self.file, source.as_bytes(), &options);
        let all = translation.diagnostics().iter();
        all.filter(|d| d.severity() == Severity::Error)
            .cloned()
            .collect()
    }

    /// Each row is `CODE case`, which must give that error and no other. With `⟹ fixed` after it,
    /// the error's fix must give that text, and that must be accepted. A `top: ` that starts the
    /// case is put before the fixed text too.
    pub fn refuses(&self, table: &str) {
        check_table(table, |row| {
            let (code, case) = row.split_once(' ').unwrap();
            let (wrong, right) = case
                .split_once(" ⟹ ")
                .map_or((case, None), |(a, b)| (a, Some(b)));
            let source = self.program(wrong);
            let found = self.errors(&source);
            if !matches!(&found[..], [only] if only.code() == code) {
                return Err(format!("gave:\n{}", shown(&found)));
            }
            let Some(right) = right else { return Ok(()) };
            let place = if wrong.starts_with("top: ") {
                "top: "
            } else {
                ""
            };
            let right = self.program(&format!("{place}{right}"));
            if mended(&source, &found[0]).as_ref() != Some(&right) {
                return Err(format!("has another fix:\n{}", shown(&found)));
            }
            self.is_accepted(&right)
        });
    }

    /// Each row is `case ⟹ words`, which must give one error that has those words and no fix.
    /// The words may be left out.
    pub fn offers_no_fix(&self, table: &str) {
        check_table(table, |row| {
            let (case, words) = row.split_once(" ⟹ ").unwrap_or((row, ""));
            let source = self.program(case);
            let found = self.errors(&source);
            let has_no_fix = matches!(&found[..], [only] if mended(&source, only).is_none());
            let told = shown(&found);
            (has_no_fix && told.contains(words))
                .then_some(())
                .ok_or(told)
        });
    }

    pub fn accepts(&self, table: &str) {
        check_table(table, |case| self.is_accepted(&self.program(case)));
    }

    pub fn is_accepted(&self, source: &str) -> Result<(), String> {
        match &self.errors(source)[..] {
            [] => Ok(()),
            found => Err(format!("should be accepted:\n{}", shown(found))),
        }
    }
}

/// The source with a diagnostic's suggestion applied, as an editor would do it from the JSON.
pub fn mended(source: &str, diagnostic: &Diagnostic) -> Option<String> {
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
pub fn check_table(table: &str, check: impl Fn(&str) -> Result<(), String>) {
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

pub fn shown(diagnostics: &[Diagnostic]) -> String {
    let texts = diagnostics.iter().map(|d| d.render(MessageFormat::Human));
    texts.collect::<Vec<_>>().join("\n")
}
