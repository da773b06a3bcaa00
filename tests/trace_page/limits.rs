//! Runs that fail, crash, never end or are very large.

use crate::FACTORIAL;
use crate::chromium::Browser;
use crate::page::{Page, page_of};
use serde_json::json;

const FAILING: &str = "\
poner(cueva [] de polar v, polar i) => extinto {
  v[i] = 1;
}
oso() => extinto {
  cueva [3] de polar v;
  polar k;
  leer(k);
  k = k + 1;
  escribir(\"antes\");
  poner(v, k);
}
";

#[test]
#[ignore = "needs Chromium"]
fn a_run_time_error_is_the_last_step() {
    let mut page = Page::of("prog.bear", FAILING, "2147483647");
    assert!(page.text("#outcome").starts_with("Run-time error"));
    page.0.click("#next-message");
    assert_eq!(page.line(), "8");
    assert!(page.text("#messages").contains("wraps around"));
    page.0.click("#outcome");
    assert_eq!(page.step(), page.each("#slider", "e.max"));
    assert_eq!(page.line(), "2");
    let messages = page.text("#messages");
    assert!(messages.contains("index -2147483648 is outside"));
    assert!(messages.contains("2 |   v[i] = 1;") && !messages.contains("wraps"));
    assert_eq!(page.text(".frame-name"), "oso|poner");
    assert_eq!(page.text("#output"), "antes");
    page.press("d");
    assert!(page.text("#sheet tr:last-child").contains("is outside"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_record_that_a_crash_cut_short_still_opens() {
    let whole = page_of("prog.bear", FACTORIAL, "3");
    let (before, rest) = whole.split_once("\"record\":\"").unwrap();
    let (record, after) = rest.split_once('"').unwrap();
    let after = after.replacen("\"status\":0", "\"status\":null", 1);
    let cut = format!("{before}\"record\":\"{}\"{after}", &record[..64]);
    let mut page = Page(Browser::open(&cut));
    page.press("End");
    assert!(page.text("#sentence").contains("crashed"));
    assert!(page.value("n").starts_with('3'));
}

#[test]
#[ignore = "needs Chromium"]
fn an_endless_run_over_a_million_elements_is_stopped_and_says_so() {
    let source = "oso() => extinto {
  cueva [1000000] de polar v;
  polar i;
  mientras negro { v[i % 1000000] = i; i = i + 3; }
}
";
    let mut page = Page::of("prog.bear", source, "");
    page.press("End");
    assert!(page.text("#sentence").contains("limit of 250,000 steps"));
    assert_eq!(page.value("v[249990]"), "249990");
    assert!(page.count(".box") < 100);
    page.0.enter(".variable input", "3000");
    assert_eq!(page.value("v[3003]"), "3003");
    page.0.click("#show-desk");
    page.0.click("#page-back");
    assert_eq!(
        page.text("#desk-range"),
        "Steps 249,900 to 249,999 of 250,000"
    );
    page.0.enter("#print-from", "0");
    page.0.call("Page.printToPDF", json!({ "pageRanges": "1" }));
    assert_eq!(page.text("#paper caption"), "Steps 0 to 1,999 of 250,000");
}

#[test]
#[ignore = "needs Chromium"]
fn a_huge_matrix_shows_a_window_on_what_changed() {
    let source = "fn main() {
    var m : int[2000][3000];
    m = 4;
    m[1234][2345] = 7;
}
";
    let mut page = Page::of("prog.bb", source, "");
    page.visit(4);
    assert_eq!(page.changed(), "m[1234][2345]");
    assert_eq!(page.value("m[1234][2346]"), "4");
    assert_eq!(page.count(".box"), 100);
}

#[test]
#[ignore = "needs Chromium"]
fn a_deep_recursion_is_folded() {
    let source = "bajar(polar n) => extinto {
  si n > 0 entonces bajar(n - 1);
  sino escribir(n);
}
oso() => extinto { bajar(50000); }
";
    let mut page = Page::of("prog.bear", source, "");
    page.visit(3);
    assert_eq!(page.value("n"), "50000|5|4|3|2|1|0");
    assert_eq!(page.text(".fold strong"), "49,994 more calls");
    page.0.enter(".fold input", "20002");
    assert!(page.value("n").contains("|30000|"));
}

#[test]
#[ignore = "needs Chromium"]
fn endless_output_shows_its_end() {
    let line = "ñ".repeat(500);
    let source = format!("oso() => extinto {{ mientras negro escribir(\"{line}\\n\"); }}");
    let mut page = Page::of("prog.bear", &source, "");
    page.press("End");
    assert!(
        page.text("#sentence")
            .contains("bytes of changes and output")
    );
    page.press("ArrowLeft ArrowLeft");
    let tail = page.text("#output");
    assert!(tail.len() < 10_000 && tail.contains(&line) && !tail.contains('\u{fffd}'));
    page.0.click("#output button");
    assert!(page.text("#output").len() > 3 * tail.len());
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_that_only_fills_is_stopped_and_says_why() {
    let source = "var v : int[100000]; fn main() { loop { v = 7; } }";
    let mut page = Page::of("prog.bb", source, "");
    page.press("End");
    assert!(page.text("#sentence").contains("limit of the memory"));
}
