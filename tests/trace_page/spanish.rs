//! Both pages in Spanish: they have no English of their own, and the longer words fit.

use crate::chromium::Browser;
use crate::page::Page;
use crate::support::spanish::{english_in, spanish};
use crate::support::{Compiler, to_c_with};
use crate::{FACTORIAL, PLACES};
use bear2c::{Options, Output, Watch};
use std::fs::{self, File};
use std::process::Command;

/// Every text and label, but for the listings, the notes and what the run wrote.
const OWN_WORDS: &str = "(() => {
    const page = document.documentElement.cloneNode(true);
    page.querySelectorAll('script, style, .line, #notes, #messages, .remark').forEach(e => e.remove());
    return [...page.querySelectorAll('*')].flatMap(e => [
        e.title, e.ariaLabel, e.ariaValueText,
        ...[...e.childNodes].filter(node => node instanceof Text).map(node => node.data),
    ]).join(' ');
})()";

const ENDLESS: &str = "oso() => extinto {
  cueva [1000000] de polar v;
  polar i;
  mientras negro { v[i % 1000000] = i; i = i + 3; }
}
";

const FAILING: &str = "oso() => extinto {
  cueva [3] de polar v;
  polar k;
  leer(k);
  k = k + 1;
  v[k] = 1;
}
";

fn traced(name: &str, source: &str, input: &str) -> Page {
    let mut options = Options::default();
    (options.locale, options.watch) = (spanish(), Watch::Steps);
    let translation = bear2c::translate(name, source.as_bytes(), &options);
    let executable = Compiler::STRICT.compile(translation.output().unwrap());
    let (executable, folder) = (executable.unwrap(), tempfile::tempdir().unwrap());
    let path = |name| folder.path().join(name);
    fs::write(path("input"), input).unwrap();
    let status = Command::new(executable.path())
        .current_dir(&folder)
        .stdin(File::open(path("input")).unwrap())
        .stdout(File::create(path("output")).unwrap())
        .stderr(File::create(path("messages")).unwrap())
        .status();
    let files = ["record", "output", "messages"].map(|name| fs::read(path(name)).unwrap());
    let (files, status) = (files.each_ref().map(Vec::as_slice), status.unwrap().code());
    let page = translation.trace_page().unwrap().with_run(files, status);
    Page(Browser::open(&page))
}

fn assert_spanish(page: &mut Page, source: &str) {
    let words = page.0.evaluate(OWN_WORDS);
    let words = words.as_str().unwrap();
    let quotable = format!("{source} {}", page.text("h1, #source-title"));
    assert_eq!(english_in(words, &quotable), [""; 0], "{words}");
    assert!(!words.contains("undefined"), "{words}");
}

/// Reads the first steps and the last, then the desk check, on the screen and on paper.
fn walk(name: &str, source: &str, input: &str) -> Page {
    let mut page = traced(name, source, input);
    for _ in 0..page.each("#slider", "e.max").parse().unwrap_or(0).min(20) {
        assert_spanish(&mut page, source);
        page.press("ArrowRight");
    }
    for keys in ["End", "v", "Shift+V", "End d"] {
        page.press(keys);
        assert_spanish(&mut page, source);
    }
    page.0.evaluate("preparePrint()");
    assert_spanish(&mut page, source);
    page.press("f");
    page
}

#[test]
#[ignore = "needs Chromium"]
fn every_step_is_told_in_spanish() {
    walk("prog.bear", PLACES, "");
    let mut page = walk("prog.bear", FACTORIAL, "2");
    assert_eq!(page.text("title"), "prog.bear paso a paso");
    assert_eq!(page.text("#show-desk"), "Prueba de escritorio");
    assert_eq!(
        page.each("#out-back", "e.title"),
        "Volver a donde se hizo esta llamada (Mayús+O)"
    );
    page.0.enter("#step", "11");
    assert_eq!(
        page.text("#sentence"),
        "factorial devolvió 1, y la línea 3 continuó."
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_time_error_and_a_limit_are_told_in_spanish() {
    let mut page = walk("prog.bear", FAILING, "2147483647");
    assert_eq!(
        page.text("#next-message, #sentence"),
        "1 mensaje|Un error de ejecución en la línea 6 detuvo el programa."
    );
    let mut page = walk("prog.bear", ENDLESS, "");
    let sentence = page.text("#sentence");
    assert!(sentence.contains("límite de 250\u{202f}000 pasos"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_kind_with_no_keyword_is_translated_and_a_value_is_not() {
    let source = r#"fn eco() : string { return "{line} $& Step"; }
fn main() {
    var m : int[30][30];
    var s = eco() : string;
}
"#;
    let mut page = walk("prog.bb", source, "");
    assert_eq!(page.text(".label small"), "arreglo|string");
    page.press("d");
    let sentence = r#"eco devolvió "{line} $& Step", y la línea 4 continuó."#;
    assert!(page.text("#sheet .event").contains(sentence));
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_beside_the_c_is_in_spanish() {
    let mut options = Options::default();
    (options.locale, options.output) = (spanish(), Output::Html);
    let mut page = Page(Browser::open(&to_c_with("prog.bear", FAILING, &options)));
    assert_eq!(page.text("title"), "prog.bear junto a su C");
    for _ in FAILING.lines() {
        assert_spanish(&mut page, FAILING);
        page.press("ArrowDown");
    }
    assert_spanish(&mut page, FAILING);
    page.press("ArrowUp");
    assert!(page.text("#where").starts_with("Bear, línea 6 → C, línea"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_spanish_fits_at_every_width() {
    let overflowing = "e.scrollWidth > e.clientWidth ? e.id || e.tagName : ''";
    for (source, input) in [(FAILING, "2147483647"), (ENDLESS, "")] {
        let mut page = traced("programa.bear", source, input);
        for width in [1280, 1024, 761, 360] {
            page.0.resize(width, 700);
            for view in ["End f", "End d"] {
                page.press(view);
                let found = page.each("html, header, h1, nav, button, #desk-tools", overflowing);
                assert_eq!(found.trim_matches('|'), "", "at {width}");
            }
        }
    }
}
