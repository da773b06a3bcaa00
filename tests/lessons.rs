//! Each language's page in docs/errors and docs/es/errors is true: a lesson's wrong program gives its code and no
//! other, and its right one translates in silence and compiles.

mod support;

use bear2c::{Language, Locale, Options};
use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use support::spanish::spanish;

/// The numbers whose mistake is no text that a page could show: a file that cannot be read, a
/// lack of memory, a program past the limits. tests/encodings.rs and tests/limits.rs show them.
const NOT_SHOWN: [&str; 6] = ["001", "002", "003", "005", "801", "802"];

struct Lesson {
    code: String,
    locale: Locale,
    /// A name for its programs, whose ending picks the language.
    file: String,
    wrong_and_right: Option<(String, String)>,
}

fn lessons() -> Vec<Lesson> {
    let mut lessons = Vec::new();
    let locales = [
        (Locale::default(), "docs/errors", "\nWrong:\n", "\nRight:\n"),
        (
            spanish(),
            "docs/es/errors",
            "\nIncorrecto:\n",
            "\nCorrecto:\n",
        ),
    ];
    let pages = Language::all()
        .iter()
        .flat_map(|language| locales.map(|one| (language, one)));
    for (language, (locale, folder, wrong, right)) in pages {
        let page = fs::read_to_string(format!("{folder}/{}.md", language.name())).unwrap();
        for section in page.split("\n## ").skip(1) {
            let program_after = |heading: &str| {
                let (_, fenced) = section.split_once(heading)?.1.split_once("```")?;
                Some(fenced.split_once('\n')?.1.split_once("```")?.0.to_owned())
            };
            lessons.push(Lesson {
                code: section.split_once(':').unwrap().0.to_owned(),
                file: format!("lesson.{}", language.endings()[0]),
                wrong_and_right: program_after(wrong).zip(program_after(right)),
                locale,
            });
        }
    }
    lessons
}

#[test]
fn each_wrong_program_gives_its_code() {
    for Lesson {
        code,
        locale,
        file,
        wrong_and_right,
    } in lessons()
    {
        let Some((wrong, _)) = wrong_and_right else {
            assert!(NOT_SHOWN.contains(&&code[2..]), "{code} has no programs");
            continue;
        };
        let mut options = Options::default();
        options.locale = locale;
        let translation = support::translate(&file, wrong.as_bytes(), &options);
        let shown = support::rendered(&translation);
        let codes: Vec<_> = translation.diagnostics().iter().map(|d| d.code()).collect();
        assert_eq!(codes, [&code], "\n{shown}");
        assert_eq!(
            translation.output().is_some(),
            code.starts_with('W'),
            "{code}"
        );
        if locale != Locale::default() {
            continue;
        }
        insta::with_settings!({ snapshot_path => "snapshots/lessons", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(code, format!("{wrong}-----\n{shown}"));
        });
    }
}

#[test]
fn each_right_program_compiles() {
    let mut lessons = lessons();
    // Most Spanish lessons have the English one's programs.
    let mut seen = HashSet::new();
    lessons.retain(|lesson| seen.insert((lesson.file.clone(), lesson.wrong_and_right.clone())));
    support::in_parallel(
        &lessons,
        |Lesson {
             code,
             file,
             wrong_and_right,
             ..
         }| {
            if let Some((_, right)) = wrong_and_right {
                assert_eq!(support::messages(file, right), "", "{code}");
                assert_eq!(
                    support::check_c(&support::to_c(file, right)),
                    Ok(()),
                    "{code}"
                );
            }
        },
    );
}

#[test]
fn explain_gives_each_lesson_once() {
    let lessons = lessons();
    for Lesson { code, locale, .. } in &lessons {
        let explained = locale.explain(code).unwrap();
        assert_eq!(
            Some(explained) == bear2c::explain(code),
            *locale == Locale::default()
        );
        assert!(explained.starts_with(&format!("## {code}: ")) && !explained.contains("\n## "));
        assert_eq!(
            lessons
                .iter()
                .filter(|other| other.code == *code && other.locale == *locale)
                .count(),
            1,
            "{code}"
        );
    }
}

/// A code is a constant such as `Error(201)`, anywhere in src/.
#[test]
fn each_code_has_a_lesson() {
    let lessons = lessons();
    let (mut paths, mut codes) = (vec![PathBuf::from("src")], 0);
    while let Some(path) = paths.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            paths.extend(entries.map(|entry| entry.unwrap().path()));
            continue;
        }
        for line in fs::read_to_string(&path).unwrap().lines() {
            let Some((_, value)) = line.split_once(": Code = ") else {
                continue;
            };
            let (kind, number) = value.trim_start_matches("Code::").split_once('(').unwrap();
            let number = format!("{:0>3}", number.trim_end_matches(");"));
            let teaches =
                |lesson: &Lesson| lesson.code[..1] == kind[..1] && lesson.code[2..] == number;
            assert!(lessons.iter().any(teaches), "no lesson for `{line}`");
            codes += 1;
        }
    }
    assert!(codes > 50);
}

#[test]
fn the_programs_in_bears_reference_compile() {
    let pages = ["docs/bear.md", "docs/es/bear.md"].map(|path| fs::read_to_string(path).unwrap());
    let programs = Vec::from_iter(
        pages
            .iter()
            .flat_map(|page| page.split("```bear\n").skip(1)),
    );
    assert!(!programs.is_empty());
    for program in programs
        .iter()
        .map(|rest| rest.split_once("```").unwrap().0)
    {
        assert_eq!(support::messages("reference.bear", program), "");
        assert_eq!(
            support::check_c(&support::to_c("reference.bear", program)),
            Ok(())
        );
    }
}
