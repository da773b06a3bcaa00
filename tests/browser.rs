//! The `--html` page. The tests that need Chromium run with `cargo test --test browser -- --ignored`.

#[path = "support/chromium.rs"]
mod chromium;
mod support;

use bear2c::{Options, Output};
use chromium::Browser;
use serde_json::json;
use std::fs;
use support::{sources_under, to_c, to_c_with};

const NAME: &str = "<img src=x onerror=alert(1)>.bear";
const PROGRAM: &str = r#"<3 </script><script>document.title = "broken"</script> <!-- &amp;
oso() => extinto {
  cueva [3] de polar v;
  polar k;
  leer(k);
  v[k] = 42;
  escribir("</script></code><b>bold</b> <3 si");
  escribir(v[0]);
}
"#;
const INDEXING: u32 = 6;

fn page_of(name: &str, source: impl AsRef<[u8]>) -> String {
    let mut options = Options::default();
    options.output = Output::Html;
    to_c_with(name, source, &options)
}

fn source_line(number: u32) -> String {
    format!("document.querySelector('#source [data-number=\"{number}\"]')")
}

fn c_line_with(text: &str) -> String {
    format!(
        "[...document.querySelectorAll('#c .line')].find(line => line.textContent.includes('{text}'))"
    )
}

/// The text of what a selector matches, one element to a line.
fn text(browser: &mut Browser, selector: &str) -> String {
    let script = format!(
        "[...document.querySelectorAll('{selector}')].map(e => e.textContent + '\\n').join('')"
    );
    browser.evaluate(&script).as_str().unwrap().to_owned()
}

#[test]
fn a_page_has_one_script_and_refers_to_nothing() {
    let page = page_of(NAME, PROGRAM);
    assert_eq!(page.matches("<script").count(), 1);
    assert_eq!(page.matches("</script").count(), 1);
    for outside in ["<img", "<link", "<b>", "<!--", "://", "url(", "@import"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn the_page_of_every_example_has_each_line_of_both_sides() {
    for path in sources_under("examples") {
        let (name, source) = (path.to_string_lossy(), fs::read_to_string(&path).unwrap());
        let lines = source.lines().count() + to_c(&name, &source).lines().count();
        let page = page_of(&name, &source);
        assert_eq!(page.matches("<div class=\"line\"").count(), lines, "{name}");
        assert!(page.contains("data-first="), "{name}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn text_stays_text_and_is_highlighted() {
    let mut browser = Browser::open(&page_of(NAME, PROGRAM));
    assert_eq!(text(&mut browser, "#source .line > code"), PROGRAM);
    assert_eq!(text(&mut browser, "#c .line > code"), to_c(NAME, PROGRAM));
    assert_eq!(
        browser.evaluate("document.title"),
        format!("{NAME} beside its C")
    );
    assert_eq!(
        text(&mut browser, "#source .comment").trim_end(),
        PROGRAM.lines().next().unwrap()
    );
    assert_eq!(
        text(&mut browser, "#source .string"),
        "\"</script></code><b>bold</b> <3 si\"\n"
    );
    assert_eq!(text(&mut browser, "#source .type"), "polar\npolar\n");
    assert!(text(&mut browser, "#source .keyword").contains("leer\n"));
    assert!(text(&mut browser, "#c .keyword").contains("static\n"));
    assert_eq!(browser.events("Network.requestWillBeSent").len(), 1);
    assert_eq!(browser.events("Runtime.exceptionThrown").len(), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn pointing_at_a_line_lights_its_counterpart_and_shows_its_notes() {
    let mut browser = Browser::open(&page_of(NAME, PROGRAM));
    assert_eq!(text(&mut browser, ".lit"), "");
    browser.point_at(&source_line(INDEXING));
    assert!(text(&mut browser, "#c .lit").contains("= 42;"));
    assert!(text(&mut browser, "#notes li").contains("check"));

    browser.point_at(&c_line_with("bold"));
    assert!(text(&mut browser, "#source .lit").starts_with("  escribir(\"</script>"));
    assert!(!text(&mut browser, ".lit").contains("42"));

    browser.evaluate(&format!("{}.click()", source_line(INDEXING)));
    browser.point_at(&source_line(INDEXING + 1));
    browser.point_at("document.querySelector('aside')");
    assert_eq!(text(&mut browser, "#source .lit"), "  v[k] = 42;\n");
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_reaches_everything() {
    let mut browser = Browser::open(&page_of(NAME, PROGRAM));
    browser.press("Tab");
    for _ in 1..INDEXING {
        browser.press("ArrowDown");
    }
    assert_eq!(text(&mut browser, ":focus"), "  v[k] = 42;\n");
    assert!(text(&mut browser, "#notes li").contains("check"));
    browser.press("ArrowRight");
    assert!(text(&mut browser, "#c :focus").contains("bear_check_index(k, 3,"));
    browser.press("ArrowDown");
    assert!(text(&mut browser, "#c :focus").contains("= 42;"));
    browser.press("ArrowLeft");
    assert_eq!(text(&mut browser, "#source :focus"), "  v[k] = 42;\n");

    browser.press("Home");
    assert_eq!(text(&mut browser, "#notes li"), "");
    browser.press("n");
    assert_ne!(text(&mut browser, "#notes li"), "");

    let support_shows = "document.querySelector('details .line').checkVisibility()";
    assert_eq!(browser.evaluate(support_shows), false);
    for key in ["Tab", "Tab", "Enter"] {
        browser.press(key);
    }
    assert_eq!(browser.evaluate(support_shows), true);
    assert_eq!(browser.events("Runtime.exceptionThrown").len(), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_suits_a_narrow_screen_and_a_dark_one() {
    let mut browser = Browser::open(&page_of(NAME, PROGRAM));
    let edge = |pane: &str, side: &str| {
        format!("document.getElementById('{pane}').getBoundingClientRect().{side}")
    };
    assert_eq!(
        browser.evaluate(&format!(
            "{} <= {}",
            edge("source", "right"),
            edge("c", "left")
        )),
        true
    );

    browser.resize(360, 640);
    assert_eq!(
        browser.evaluate(&format!(
            "{} <= {}",
            edge("source", "bottom"),
            edge("c", "top")
        )),
        true
    );
    assert_eq!(
        browser.evaluate("document.documentElement.scrollWidth"),
        360
    );
    browser.point_at(&source_line(INDEXING));
    let counterpart = format!("{}.getBoundingClientRect()", c_line_with("= 42;"));
    let (top, bottom) = (edge("c", "top"), edge("c", "bottom"));
    let in_view = format!("{counterpart}.top >= {top} - 1 && {counterpart}.bottom <= {bottom} + 1");
    assert_eq!(browser.evaluate(&in_view), true);

    for (scheme, is_dark) in [("light", false), ("dark", true)] {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        browser.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": features }),
        );
        let red = |property| format!("getComputedStyle(document.body).{property}.match(/\\d+/)[0]");
        let darker_than_text = format!("{} - {} < 0", red("backgroundColor"), red("color"));
        assert_eq!(browser.evaluate(&darker_than_text), is_dark);
    }
}
