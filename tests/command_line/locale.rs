//! Which language the command speaks.

use crate::{Desk, HELLO, WRONG};

/// The locale of what a command says: a diagnostic, a failure, the help or a usage error.
#[track_caller]
fn locale_of(said: &str) -> &'static str {
    let has = |signs: [&str; 4]| signs.iter().any(|sign| said.contains(sign));
    let english = has(["short lesson", "cannot read", "Usage:", "more information"]);
    let spanish = has([
        "breve lección",
        "no se puede leer",
        "Uso:",
        "más información",
    ]);
    assert_ne!(english, spanish, "{said}");
    if spanish { "es" } else { "en" }
}

fn said(desk: &Desk, script: &str) -> String {
    desk.sh(&format!("{script} 2>&1")).stdout
}

#[test]
fn the_flag_comes_before_the_variable_and_a_script_gets_english() {
    let desk = Desk::with(&[("p.bear", WRONG)]);
    for (command, locale) in [
        ("bear2c", "en"),
        (
            "LC_ALL=es_MX.UTF-8 LANG=es_MX.UTF-8 LANGUAGE=es bear2c",
            "en",
        ),
        ("bear2c --locale es", "es"),
        ("BEAR2C_LOCALE=es bear2c", "es"),
        ("BEAR2C_LOCALE=es_VE.UTF-8 LC_ALL=C bear2c", "es"),
        ("BEAR2C_LOCALE=es bear2c --locale en", "en"),
        ("BEAR2C_LOCALE=en bear2c --locale es", "es"),
        ("BEAR2C_LOCALE= bear2c", "en"),
        ("BEAR2C_LOCALE=tlh bear2c", "en"),
        ("BEAR2C_LOCALE=$(printf '\\377') bear2c", "en"),
    ] {
        for rest in ["p.bear", "missing", "--help", "--nonsense"] {
            let script = format!("{command} {rest}");
            assert_eq!(locale_of(&said(&desk, &script)), locale, "{script}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_the_language_of_the_system() {
    if !crate::support::has_tool("script") {
        return;
    }
    let desk = Desk::with(&[("p.bear", WRONG)]);
    for (variables, rest, locale) in [
        ("", "", "en"),
        ("LANG=es_MX.UTF-8", "", "es"),
        ("LANG=es_MX.UTF-8", "--help", "es"),
        ("LANG=es_MX.UTF-8", "> p.c", "es"),
        ("LANG=es_MX.UTF-8", "2>&1 | cat", "en"),
        ("LANG=es_MX.UTF-8", "--locale en", "en"),
        ("LANG=fr_FR.UTF-8", "", "en"),
        ("LANG=en_US LC_MESSAGES=es_AR", "", "es"),
        ("LANG=es_AR LC_MESSAGES=fr_FR", "", "en"),
        ("LC_MESSAGES=en_US LC_ALL=es_CO", "", "es"),
        (
            "LANG=es_CL LC_MESSAGES=es_CL LANGUAGE=es LC_ALL=C",
            "",
            "en",
        ),
        ("LANG=es_PE LC_MESSAGES= LC_ALL=", "", "es"),
        ("LANGUAGE=ca:es", "", "es"),
        ("LANG=es_VE BEAR2C_LOCALE=en", "", "en"),
        ("LANG=es_VE BEAR2C_LOCALE=", "", "es"),
        ("LANG=es_VE BEAR2C_LOCALE=tlh", "", "es"),
    ] {
        let script = format!("script -qc '{variables} bear2c p.bear {rest}' /dev/null");
        assert_eq!(locale_of(&said(&desk, &script)), locale, "{script}");
    }
}

#[test]
fn the_flag_counts_wherever_it_is_a_flag() {
    let desk = Desk::with(&[("p.bear", WRONG)]);
    for (arguments, locale) in [
        ("--help --locale es", "es"),
        ("-h --locale=es", "es"),
        ("--nonsense p.bear --locale ES", "es"),
        ("--locale es --locale en p.bear", "en"),
        ("--locale en p.bear --locale es", "es"),
        ("$(printf '\\377.bear') --locale es", "es"),
        ("--run p.bear -- --locale es", "en"),
        ("--run p.bear --locale es -- --locale en", "es"),
        ("p.bear --output=--locale=es", "en"),
        ("-o--locale es", "en"),
        ("--locales es", "en"),
    ] {
        let said = said(&desk, &format!("bear2c {arguments}"));
        assert_eq!(locale_of(&said), locale, "{arguments}");
    }
}

#[test]
fn an_unknown_locale_is_wrong_usage() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    for value in ["tlh", "''", "$(printf '\\377')", ""] {
        desk.fails(&format!("bear2c p.bear --locale {value}"), 2, "error: ");
    }
    desk.fails("bear2c --locale tlh", 2, "[possible values: en, es");
    desk.fails(
        "BEAR2C_LOCALE=es bear2c --locale tlh",
        2,
        "[valores posibles: en, es",
    );
}

#[test]
fn the_suggested_command_gives_the_lesson_in_the_same_language() {
    let desk = Desk::with(&[("p.bear", WRONG)]);
    for (exported, command, flag, locale) in [
        ("LANG=C", "bear2c", "", "en"),
        ("LANG=es_MX", "bear2c", "", "en"),
        ("LANG=C", "bear2c --locale en", "", "en"),
        ("LANG=C", "bear2c --locale es", " --locale es", "es"),
        ("LANG=C", "BEAR2C_LOCALE=es bear2c", " --locale es", "es"),
        (
            "BEAR2C_LOCALE=es",
            "bear2c --locale en",
            " --locale en",
            "en",
        ),
        ("BEAR2C_LOCALE=es LANG=es_MX", "bear2c", "", "es"),
    ] {
        let said = said(&desk, &format!("export {exported}; {command} p.bear"));
        let suggested = said.rsplit('`').nth(1).unwrap();
        assert_eq!(suggested, format!("bear2c --explain E0201{flag}"));
        let lesson = desk.succeeds(&format!("export {exported}; {suggested}"));
        let expected = bear2c::Locale::named(locale).unwrap().explain("E0201");
        assert_eq!(Some(format!("## {}", lesson.trim_end()).as_str()), expected);
    }
}
