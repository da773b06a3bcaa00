//! Keeps the listings in the README and the tour equal to what the compiler emits, and the links
//! between pages whole. `UPDATE_LISTINGS=1` rewrites the listings.

mod support;

use std::path::{Path, PathBuf};
use std::{env, fs};

use support::{Compiler, messages, to_c};

/// The program's own definitions: what stands between the helpers' prototypes and `main`.
fn own_part(c: &str) -> &str {
    let prototypes = c.find("/* Run-time support").unwrap();
    let start = prototypes + c[prototypes..].find("\n\n").unwrap() + 2;
    &c[start..c.find("\nint main(").unwrap()]
}

/// The page, with each `c` or `text errors` block made from the `bear` block before it.
fn regenerated(page: &str) -> String {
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
                let c = to_c("prog.bear", program);
                Compiler::STRICT.compile(&c).unwrap();
                format!("c\n{}", own_part(&c))
            }
            Some((kind @ "text errors", _)) => {
                format!("{kind}\n{}\n", messages("prog.bear", program).trim_end())
            }
            _ => part.to_owned(),
        });
    }
    parts.join("```")
}

#[test]
fn the_listings_are_what_the_compiler_emits() {
    for path in ["README.md", "docs/tour.md"] {
        let page = fs::read_to_string(path).unwrap();
        assert!(page.contains("```c\n"));
        let expected = regenerated(&page);
        if env::var_os("UPDATE_LISTINGS").is_some() {
            fs::write(path, expected).unwrap();
        } else {
            let differs = page.lines().zip(expected.lines()).find(|(a, b)| a != b);
            assert!(page == expected, "{path} is out of date: {differs:?}");
        }
    }
}

#[test]
fn every_link_leads_to_a_file() {
    let listed = |folder| {
        fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let pages = [".", "docs", "docs/errors", "examples", "benches"]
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
