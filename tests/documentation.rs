//! Keeps the listings in the README and the tour equal to what the compiler emits, and the links
//! between pages whole, and each Spanish page in step with its English one. `UPDATE_LISTINGS=1`
//! rewrites the listings.

mod support;

use std::path::{Path, PathBuf};
use std::{env, fs};

use bear2c::{Locale, Options};
use support::spanish::{english_in, spanish};
use support::{Compiler, messages};

/// Each English page that has a Spanish one, and that one.
const TRANSLATED: [(&str, &str); 7] = [
    ("README.md", "README.es.md"),
    ("docs/tour.md", "docs/es/tour.md"),
    ("docs/bear.md", "docs/es/bear.md"),
    ("docs/errors/bear.md", "docs/es/errors/bear.md"),
    ("docs/errors/bitiondo.md", "docs/es/errors/bitiondo.md"),
    ("docs/errors/educativo.md", "docs/es/errors/educativo.md"),
    ("docs/errors/bb.md", "docs/es/errors/bb.md"),
];

/// The program's own definitions: what stands between the helpers' prototypes and `main`.
fn own_part(c: &str) -> &str {
    let prototypes = c.find("\nstatic ").unwrap();
    let start = prototypes + c[prototypes..].find("\n\n").unwrap() + 2;
    &c[start..c.find("\nint main(").unwrap()]
}

/// The page, with each `c` or `text errors` block made from the `bear` block before it.
fn regenerated(page: &str, locale: Locale) -> String {
    let mut options = Options::default();
    options.locale = locale;
    let translate = |program: &str| support::translate("prog.bear", program.as_bytes(), &options);
    let mut program = "";
    let mut parts = Vec::new();
    for (at, part) in page.split("```").enumerate() {
        let block = part.split_once('\n').filter(|_| at % 2 == 1);
        parts.push(match block {
            Some(("bear", source)) => {
                program = source;
                part.to_owned()
            }
            Some(("c", _)) => {
                assert_eq!(messages("prog.bear", program), "");
                let c = support::to_c_with("prog.bear", program, &options);
                Compiler::STRICT.compile(&c).unwrap();
                format!("c\n{}", own_part(&c))
            }
            Some((kind @ "text errors", _)) => {
                format!(
                    "{kind}\n{}\n",
                    support::rendered(&translate(program)).trim_end()
                )
            }
            _ => part.to_owned(),
        });
    }
    parts.join("```")
}

#[test]
fn the_listings_are_what_the_compiler_emits() {
    let pages = TRANSLATED[..2].iter();
    for (path, locale) in pages.flat_map(|&(en, es)| [(en, Locale::default()), (es, spanish())]) {
        let page = fs::read_to_string(path).unwrap();
        assert!(page.contains("```c\n"));
        let expected = regenerated(&page, locale);
        if env::var_os("UPDATE_LISTINGS").is_some() {
            fs::write(path, expected).unwrap();
        } else {
            let differs = page.lines().zip(expected.lines()).find(|(a, b)| a != b);
            assert!(page == expected, "{path} is out of date: {differs:?}");
        }
    }
}

/// The level of each heading, with its code if it has one, and the kind of each fenced block.
fn outline(page: &str) -> Vec<&str> {
    let mut outline = Vec::new();
    for (at, part) in page.split("```").enumerate() {
        if at % 2 == 1 {
            outline.extend(part.lines().next());
            continue;
        }
        for heading in part.lines().filter(|line| line.starts_with('#')) {
            let (level, title) = heading.split_once(' ').unwrap();
            let code = title
                .split(':')
                .next()
                .filter(|code| bear2c::explain(code).is_some());
            outline.extend([level].into_iter().chain(code));
        }
    }
    outline
}

#[test]
fn a_spanish_page_has_the_sections_and_the_codes_of_its_english_one() {
    for (english, spanish) in TRANSLATED {
        let [english, own] = [english, spanish].map(|path| fs::read_to_string(path).unwrap());
        assert!(outline(&english).len() > 10);
        assert_eq!(outline(&own), outline(&english), "{spanish}");
    }
}

#[test]
fn a_spanish_page_has_no_english() {
    for (_, path) in TRANSLATED {
        let page = fs::read_to_string(path).unwrap();
        let prose: String = page.split("```").step_by(2).collect();
        let unlinked = regex_lite::Regex::new(r"\]\([^)]*\)|<[a-z/]+>|\[In English").unwrap();
        assert_eq!(
            english_in(&unlinked.replace_all(&prose, ""), ""),
            [""; 0],
            "{path}"
        );
    }
}

#[test]
fn every_link_leads_to_a_file() {
    let listed = |folder| {
        fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let pages = [
        ".",
        "docs",
        "docs/errors",
        "docs/es",
        "docs/es/errors",
        "examples",
        "benches",
    ]
    .into_iter()
    .flat_map(listed);
    let pages: Vec<PathBuf> = pages
        .filter(|p| p.extension().is_some_and(|e| e == "md"))
        .collect();
    let mut links = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            if !target.contains("://") {
                links += 1;
                let path = page.parent().unwrap_or(Path::new(".")).join(target);
                assert!(path.exists(), "{}: {target}", page.display());
            }
        }
    }
    assert!(links > 10);
}
