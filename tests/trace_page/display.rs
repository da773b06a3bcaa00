//! The page as a whole: offline, with any text or example, on a phone and in the dark.

use crate::chromium::Browser;
use crate::page::{Page, page_of};
use crate::support::sources_under;
use crate::{FACTORIAL, PLACES};
use serde_json::json;
use std::fs;

#[test]
fn a_page_refers_to_nothing() {
    let page = page_of("prog.bear", FACTORIAL, "3");
    assert!(page.contains("default-src 'none'"));
    for outside in ["<img", "<link", "://", "url(", "@import"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn text_stays_text() {
    let markup = "</script><img src=x onerror=alert(1)><!--";
    let source = format!(
        "grizzli g {{ polar n; malayo c; }}
oso() => extinto {{
  hormiguero h = \"{markup}\";
  g u;
  u.n = 255;
  escribir(h); escribir('\\0'); escribir(a_malayo(27)); escribir(u.c);
  leer(u.n);
}}
"
    );
    let mut page = Page::of("prog.bear", &source, b"<img>\xff");
    page.press("End");
    assert_eq!(page.value("h"), format!("\"{markup}\""));
    assert_eq!(page.value("u.c"), "'\\xFF'");
    assert_eq!(page.text("#output"), format!("{markup}␀␛\u{fffd}"));
    assert_eq!(page.text("#input"), "<img>\u{fffd}");
    assert!(page.text("#messages").contains("<img>"));
    page.press("d");
    assert!(page.text("#sheet .stored").contains(markup));
    assert_eq!(page.count("img"), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_suits_a_phone_and_the_dark() {
    let mut page = Page::of("prog.bear", PLACES, "");
    page.0.resize(360, 700);
    page.visit(13);
    page.0.click("#forward");
    assert_eq!(page.each("html", "e.scrollWidth <= e.clientWidth"), "true");
    let in_sight = "{ const box = e.getBoundingClientRect();
        return e.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)) }";
    let seen = page.each("#forward, #source .now, .changed", in_sight);
    assert_eq!(seen, "true|true|true");

    for (scheme, is_dark) in [("light", "false|false"), ("dark", "true|true")] {
        page.media(json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] }));
        let red = |property| format!("getComputedStyle(e).{property}.match(/\\d+/)[0]");
        let darker_than_text = format!("{} - {} < 0", red("backgroundColor"), red("color"));
        assert_eq!(page.each("body, .changed", &darker_than_text), is_dark);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn every_example_can_be_walked_through_in_both_views() {
    let mut browser = Browser::open("");
    for path in sources_under("examples") {
        let Ok(output) = fs::read_to_string(path.with_extension("out")) else {
            continue;
        };
        let name = path.file_name().unwrap().to_str().unwrap();
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        browser.load(&page_of(name, &fs::read_to_string(&path).unwrap(), input));
        let shown = browser.evaluate(
            "for (const isDesk of [true, false]) {
               setView(isDesk);
               for (let part = 0; part <= 8; part++) goTo(run.last * part / 8);
             }
             byId('output').textContent",
        );
        assert!(output.starts_with(shown.as_str().unwrap()), "{name}");
        assert!(
            shown == output || browser.evaluate("run.outcome") == "stopped",
            "{name}"
        );
    }
    assert_eq!(json!(browser.events("Runtime.exceptionThrown")), json!([]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_phone_keeps_texts_whole_and_the_steps_under_their_heading() {
    let source = r#"fn main() {
    var m = "cadena" : string[2][9];
    var v = 1000000 : int[12];
    v[11] = 7;
}
"#;
    let mut page = Page::of("prog.bb", source, "");
    page.0.resize(360, 700);
    page.visit(4);
    let heights =
        ["m[0][0]", "v[0]"].map(|place| page.edge(&format!("[data-place='{place}']"), "height"));
    assert!((heights[0] - heights[1]).abs() < 2.0, "{heights:?}");
    page.press("d");
    assert!(page.edge("[aria-current] b", "right") <= page.edge("#sheet", "right"));
    let heading = page.edge("#sheet thead tr:first-child > :first-child", "left");
    assert!((heading - page.edge("[aria-current] th", "left")).abs() < 2.0);
}
