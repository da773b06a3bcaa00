//! Pins what other crates and scripts rely on: the Rust API, the flags, the exit statuses and the
//! fields of the JSON. Removing or changing any of it fails here, and adding to it does not.

mod support;

use bear2c::{
    Checks, Diagnostic, Language, Locale, MAX_SOURCE_BYTES, MessageFormat, Options, Output,
    Position, Severity, Translation, explain, translate,
};
use serde_json::{Value, json};
use std::fmt::{Debug, Display};
use std::fs;
use std::panic::{RefUnwindSafe, UnwindSafe};
use support::Outcome;
use tempfile::TempDir;

const GOOD: &str = "oso() => extinto { escribir(1); }";
const WARNED: &str = "oso() => extinto { polar unused; }";
const WRONG: &str = "oso() => extinto { escribir(x); }";
const FAILS: &str = "oso() => extinto { polar n = 0; escribir(1 / n); }";

/// Compiles only while each type has the traits, and those that the compiler gives by itself.
macro_rules! implements {
    ($($ty:ty),+ => $($traits:tt)+) => {{
        fn check<T>()
        where
            T: $($traits)+ + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
        {
        }
        $(check::<$ty>();)+
    }};
}

#[test]
fn the_types_keep_their_traits() {
    implements!(Translation => Debug);
    implements!(Diagnostic => Clone + Debug);
    implements!(Options => Clone + Debug + Default);
    implements!(Checks, Language, Locale, Output => Copy + Debug + Default + Eq);
    implements!(MessageFormat, Position => Copy + Debug + Eq);
    implements!(Severity => Copy + Debug + Display + Eq);
}

#[test]
fn the_functions_keep_their_signatures() {
    let _: fn(&str, &[u8], &Options) -> Translation = translate;
    let _: fn(&str) -> Option<&'static str> = explain;

    let _: fn(&Translation) -> Option<&str> = Translation::output;
    let _: fn(&Translation) -> Option<&str> = Translation::support;
    let _: fn(&Translation) -> bool = Translation::needs_maths;
    let _: fn(&Translation) -> &[Diagnostic] = Translation::diagnostics;
    let _: fn(&Translation) -> Option<&str> = Translation::omitted;

    let _: fn(&Diagnostic) -> &str = Diagnostic::code;
    let _: fn(&Diagnostic) -> Severity = Diagnostic::severity;
    let _: fn(&Diagnostic) -> &str = Diagnostic::message;
    let _: fn(&Diagnostic) -> Position = Diagnostic::start;
    let _: fn(&Diagnostic) -> Position = Diagnostic::end;
    let _: fn(&Diagnostic, MessageFormat) -> String = Diagnostic::render;

    let _: fn() -> &'static [Language] = Language::all;
    let _: fn(&str) -> Option<Language> = Language::of_file;
    let _: fn(Language) -> &'static str = Language::name;
    let _: fn(Language) -> &'static [&'static str] = Language::endings;

    let _: fn() -> &'static [Locale] = Locale::all;
    let _: fn(&str) -> Option<Locale> = Locale::named;
    let _: fn(Locale) -> &'static str = Locale::name;
    let _: fn(Locale, &str) -> Option<&'static str> = Locale::explain;
}

#[test]
fn the_fields_keep_their_types_and_defaults() {
    let Options {
        language,
        output,
        checks,
        annotate,
        line_directives,
        support,
        locale,
        ..
    } = Options::default();
    assert_eq!((support, locale), (None::<String>, Locale::default()));
    let fields: (Option<Language>, Output, Checks, bool, bool) =
        (language, output, checks, annotate, line_directives);
    assert_eq!(fields, (None, Output::C, Checks::Needed, false, false));
    assert_eq!((Output::default(), Checks::default()), (output, checks));

    let translation = translate("p.bear", WRONG.as_bytes(), &Options::default());
    let Position { line, column, .. } = translation.diagnostics()[0].start();
    assert_eq!((line, column), (1_u32, 29_u32));

    const LIMIT: usize = MAX_SOURCE_BYTES;
    assert_eq!(LIMIT, 16 << 20);
}

#[test]
fn the_enums_keep_their_variants() {
    use MessageFormat::{Colored, Human, Json, Short};
    let _: [Output; 3] = [Output::C, Output::Html, Output::Nothing];
    let _: [Checks; 3] = [Checks::Needed, Checks::All, Checks::None];
    let _: [MessageFormat; 4] = [Human, Colored, Short, Json];
    let severities = [Severity::Error, Severity::Warning].map(|severity| severity.to_string());
    assert_eq!(severities, ["error", "warning"]);
}

#[test]
fn the_languages_keep_their_names_and_endings() {
    assert_eq!(Language::default().name(), "bear");
    assert_eq!(Language::all()[0], Language::default());
    for (ending, name) in [
        ("bear", "bear"),
        ("oso", "bear"),
        ("bto", "bitiondo"),
        ("edu", "educativo"),
        ("bb", "bb"),
    ] {
        let language = Language::of_file(&format!("p.{ending}")).expect(ending);
        assert_eq!(language.name(), name);
        assert!(language.endings().contains(&ending) && Language::all().contains(&language));
    }
}

#[test]
fn the_locales_keep_their_names() {
    assert_eq!(Locale::default().name(), "en");
    assert_eq!(Locale::all()[0], Locale::default());
    assert_eq!(Locale::default().explain("E0004"), explain("E0004"));
    for name in ["en", "es"] {
        let locale = Locale::named(name).expect(name);
        assert!(locale.name() == name && Locale::all().contains(&locale));
    }
}

/// A folder that holds a program of each kind.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let many = format!("oso() => extinto {{ {} }}", "escribir(no 1);\n".repeat(101));
        for (name, source) in [
            ("good.bear", GOOD),
            ("warned.bear", WARNED),
            ("wrong.bear", WRONG),
            ("fails.bear", FAILS),
            ("many.bear", &many),
            ("twice.bear", "oso() => extinto { polar n, n; }"),
            ("slip.bear", "oso() => extinto { escribir(1) }"),
            ("bitiondo", "begin outputln 1; end"),
            ("educativo", "INICIO\nmostrar 1\nFIN."),
            ("bb", "fn main(args: string[]) : int { return 40 + #args; }"),
        ] {
            fs::write(folder.path().join(name), source).unwrap();
        }
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Outcome {
        let mut command = support::bear2c();
        command
            .env("LC_ALL", "C")
            .current_dir(&self.0)
            .args(arguments.split_whitespace());
        support::run(&mut command, GOOD)
    }

    fn expect(&self, status: i32, arguments: &str) {
        let outcome = self.run(arguments);
        assert_eq!(
            outcome.status,
            Some(status),
            "bear2c {arguments}\n{}",
            outcome.stderr
        );
    }

    /// The last message about a file.
    fn json(&self, file: &str) -> Value {
        let stderr = self
            .run(&format!("--check --message-format json {file}"))
            .stderr;
        let objects = stderr
            .lines()
            .map(|line| serde_json::from_str(line).expect(line));
        let mut objects: Vec<Value> = objects.collect();
        objects.pop().expect(file)
    }
}

#[test]
fn every_flag_is_accepted_with_each_of_its_values() {
    let folder = Folder::new();
    for arguments in [
        "good.bear",
        "-",
        "-- good.bear",
        "good.bear -o short.c",
        "good.bear --output long.c",
        "good.bear --check",
        "good.bear --html",
        "good.bear --annotate --line-directives --deny-warnings",
        "good.bear --support good.h",
        "warned.bear -q",
        "warned.bear --quiet",
        "good.bear --lang bear",
        "bitiondo --lang bitiondo",
        "educativo --lang educativo",
        "bb --lang bb",
        "good.bear --build --cc cc -g -o built",
        "good.bear --run",
        "good.bear --trace -o traced.html",
        "--explain E0004",
        "--man",
        "-h",
        "--help",
        "-V",
        "--version",
    ] {
        folder.expect(0, arguments);
    }
    for file in ["short.c", "long.c", "built"] {
        assert!(folder.0.path().join(file).is_file(), "{file} was not made");
    }
    for (flag, values) in [
        ("good.bear --checks", "needed all none"),
        ("good.bear --message-format", "human short json"),
        ("good.bear --locale", "en es"),
        ("good.bear --build -O", "0 1 2 3 s"),
        ("good.bear --run --diagnose", "auto always never"),
        ("--completions", "bash elvish fish powershell zsh"),
    ] {
        for value in values.split(' ') {
            folder.expect(0, &format!("{flag} {value}"));
        }
    }
}

#[test]
fn the_flags_keep_their_defaults() {
    let folder = Folder::new();
    let defaults = "--lang bear --checks needed --message-format human --locale en";
    for file in ["-", "fails.bear", "wrong.bear"] {
        assert_eq!(folder.run(file), folder.run(&format!("{file} {defaults}")));
    }
}

#[test]
fn the_exit_statuses_keep_their_meanings() {
    let folder = Folder::new();
    for (status, arguments) in [
        (0, "warned.bear"),
        (1, "warned.bear --deny-warnings"),
        (1, "wrong.bear"),
        (1, "missing.bear"),
        (1, "good.bear -o missing/good.c"),
        (1, "good.bear --build --cc false"),
        (2, ""),
        (2, "--check"),
        (2, "good.bear --no-such-flag"),
        (2, "good.bear --checks no-such-value"),
        (2, "good.bear --locale no-such-locale"),
        (70, "fails.bear --run"),
        (42, "bb --lang bb --run -- one two"),
    ] {
        folder.expect(status, arguments);
    }
}

/// Whether `found` has all that `pinned` has. There, `"*"` stands for any string.
fn covers(found: &Value, pinned: &Value) -> bool {
    match (found, pinned) {
        (Value::String(_), Value::String(any)) if any == "*" => true,
        (Value::Object(found), Value::Object(pinned)) => pinned
            .iter()
            .all(|(name, pinned)| found.get(name).is_some_and(|found| covers(found, pinned))),
        (Value::Array(found), Value::Array(pinned)) => pinned
            .iter()
            .all(|pinned| found.iter().any(|found| covers(found, pinned))),
        _ => found == pinned,
    }
}

#[test]
fn the_json_keeps_its_fields() {
    let folder = Folder::new();
    let at = |column: u32| json!({ "line": 1, "column": column });
    let pinned = [
        (
            "warned.bear",
            json!({
                "code": "W0906", "severity": "warning", "message": "*", "file": "warned.bear",
                "start": at(26), "end": at(32), "label": "*", "help": "*", "related": [],
                "suggestion": null,
            }),
        ),
        (
            "twice.bear",
            json!({
                "severity": "error",
                "related": [{ "message": "*", "start": at(26), "end": at(27) }],
            }),
        ),
        (
            "slip.bear",
            json!({
                "suggestion": { "message": "*", "start": at(31), "end": at(31), "replacement": ";" },
            }),
        ),
        (
            "missing.bear",
            json!({
                "code": null, "severity": "error", "message": "*", "file": null,
                "start": null, "end": null, "label": null, "related": [], "suggestion": null,
            }),
        ),
        (
            "many.bear",
            json!({
                "code": null, "severity": "note", "message": "*", "file": "many.bear",
                "start": null, "end": null, "label": null, "help": null, "related": [],
                "suggestion": null,
            }),
        ),
    ];
    for (file, pinned) in pinned {
        let found = folder.json(file);
        assert!(covers(&found, &pinned), " found: {found}\npinned: {pinned}");
        for optional in ["label", "help"] {
            let value = found.get(optional);
            assert!(
                matches!(value, Some(Value::Null | Value::String(_))),
                "{optional} in {found}"
            );
        }
    }

    let translation = translate("warned.bear", WARNED.as_bytes(), &Options::default());
    let rendered = translation.diagnostics()[0].render(MessageFormat::Json);
    let from_library: Value = serde_json::from_str(&rendered).unwrap();
    assert_eq!(from_library, folder.json("warned.bear"));
}
