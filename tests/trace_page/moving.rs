//! Going from step to step, and what the page says there.

use crate::FACTORIAL;
use crate::page::Page;
use serde_json::json;

#[test]
#[ignore = "needs Chromium"]
fn keys_and_buttons_step_into_over_and_out_of_calls() {
    let mut page = Page::of("prog.bear", FACTORIAL, "3");
    let moves = [
        ("ArrowRight", "#forward", "1", "6"),
        ("Shift+ArrowRight", "#over", "2", "7"),
        ("ArrowRight", "#forward", "3", "8"),
        ("ArrowRight", "#forward", "4", "9"),
        ("Shift+ArrowRight", "#over", "18", "9"),
        ("Shift+ArrowLeft", "#over-back", "4", "9"),
        ("ArrowRight", "#forward", "5", "1"),
        ("v", "#visit", "8", "1"),
        ("v", "#visit", "11", "1"),
        ("Shift+V", "#visit-back", "8", "1"),
        ("o", "#out", "16", "3"),
        ("ArrowLeft", "#back", "15", "4"),
        ("Shift+O", "#out-back", "7", "3"),
        ("End", "#last", "20", ""),
        ("ArrowRight", "#forward", "20", ""),
        ("Home", "#first", "0", ""),
    ];
    for (key, _, step, line) in moves {
        page.press(key);
        assert_eq!([page.step(), page.line()], [step, line], "{key}");
    }
    for (_, button, step, line) in moves {
        page.0.click(button);
        assert_eq!([page.step(), page.line()], [step, line], "{button}");
    }
    page.0.click("#slider");
    assert_eq!(page.step(), "10");
    page.press("ArrowRight");
    assert_eq!(page.each("#slider", "e.value"), "11");
    page.0.enter("#step", "17");
    assert_eq!(page.line(), "4");
    page.0.click("#play");
    let stops = "new Promise(done => new MutationObserver(done).observe(byId('play'), { attributes: true }))";
    let wait = format!("byId('play').ariaPressed == 'true' && {stops}");
    page.0.call(
        "Runtime.evaluate",
        json!({ "expression": wait, "awaitPromise": true }),
    );
    assert_eq!(page.step(), "20");
}

#[test]
#[ignore = "needs Chromium"]
fn a_line_leads_to_its_next_visit_and_is_lit_with_its_c() {
    let mut page = Page::of("prog.bear", FACTORIAL, "3");
    page.visit(4);
    assert_eq!(page.step(), "15");
    assert!(page.text("#c .now").contains("resto"));
    assert!(page.text("#notes li").contains("wrap"));
    page.press("Enter");
    assert_eq!(page.step(), "17");
    page.press("ArrowUp Shift+Enter");
    assert_eq!(page.step(), "10");
    page.press("Enter");
    assert_eq!(page.step(), "7");
    assert!(page.text("#notice").contains("no later visit"));
    page.visit(5);
    assert_eq!(page.step(), "7");
    assert_eq!(page.text("#notice"), "No step of this run is on line 5.");
}

#[test]
#[ignore = "needs Chromium"]
fn each_call_has_a_frame_and_the_streams_keep_pace() {
    let mut page = Page::of("prog.bear", FACTORIAL, "3 44");
    page.visit(8);
    assert_eq!(page.text("#input mark").trim(), "3");
    assert_eq!(page.text("#input .unread").trim(), "44");
    page.visit(4);
    assert_eq!(page.text(".frame-name"), "oso|factorial|factorial");
    assert_eq!(page.value("n"), "3|3|2");
    assert_eq!(page.text(".current .result .box"), "2");
    assert_eq!(page.text("#output"), "");
    page.press("o o");
    assert_eq!(
        page.text("#sentence"),
        "factorial returned 6, and line 9 went on."
    );
    page.press("ArrowRight");
    assert_eq!(page.text("#output, #output mark"), "6!|!");
    page.press("ArrowRight");
    assert_eq!(
        page.text("#sentence"),
        "The program ended, with exit status 0."
    );
    assert_eq!(page.value("n"), "3");
}

#[test]
#[ignore = "needs Chromium"]
fn a_call_for_a_global_is_stepped_over_and_the_program_is_not() {
    let source = "doble(polar n) => polar { vomita n * 2; }
polar a = doble(1);
oso() => extinto { escribir(a); }
";
    let mut page = Page::of("prog.bear", source, "");
    page.press("Shift+ArrowRight");
    assert_eq!(page.text("#sentence"), "Line 2 is about to call doble.");
    page.press("Shift+ArrowRight");
    assert_eq!(page.text("#changes"), "a = 2 (was 0)");
    page.press("Shift+ArrowLeft");
    assert_eq!(page.step(), "1");
    page.press("Shift+ArrowRight Shift+ArrowRight");
    assert_eq!(page.text("#sentence"), "A call of oso begins.");
}
