//! The desk check, on the screen and on paper.

use crate::FACTORIAL;
use crate::page::Page;
use serde_json::json;

#[test]
#[ignore = "needs Chromium"]
fn the_desk_check_has_a_row_for_each_step_and_prints() {
    let mut page = Page::of("prog.bear", FACTORIAL, "2");
    page.press("d");
    let cells = "[...e.cells].map(cell => cell.textContent.trim()).join(',')";
    assert_eq!(
        page.each("#sheet thead tr", cells),
        "Step,Line,Instruction,oso,factorial,Input,Output|n,n,resto"
    );
    assert_eq!(page.count("#sheet tbody tr"), 16);
    for (step, row) in [
        (3, "3,8,leer(n);,2,,,2,"),
        (8, "8,1,factorial(polar n) => polar {,,1,,,"),
        (11, "11,3,factorial returned 1, and line 3 went on.,,2,1,,"),
        (14, "14,10,escribir('!');,,,,,!"),
    ] {
        assert_eq!(page.each(&format!("[data-step='{step}']"), cells), row);
    }
    page.0.click("[data-step='7']");
    page.press("ArrowDown");
    assert_eq!(page.text("[aria-current] th"), "8");
    assert_eq!(page.line(), "1");

    page.0.enter("#print-from", "4");
    let pdf = page.0.call("Page.printToPDF", json!({}));
    assert!(pdf["data"].as_str().unwrap().len() > 1000);
    assert_eq!(page.text("#paper caption"), "Steps 4 to 15 of 15");
    assert_eq!(page.count("#paper tbody tr"), 12);
    assert_eq!(page.text("#paper [data-step='4'] .carried"), "2");
    page.0.click("#print-blank");
    page.0.call("Page.printToPDF", json!({}));
    assert_eq!(
        page.each("#paper [data-step='14']", cells),
        "14,10,escribir('!');,,,,,"
    );
    page.media(json!({ "media": "print" }));
    let shown = page.each(
        "#show-desk, nav, #source, #c, #paper",
        "e.checkVisibility()",
    );
    assert_eq!(shown, "false|false|true|false|true");
}

#[test]
#[ignore = "needs Chromium"]
fn many_variables_are_printed_in_tables_that_fit() {
    let variables: String = (0..200).map(|n| format!("polar v{n} = {n};\n")).collect();
    let source = format!("oso() => extinto {{\n{variables}}}\n");
    let mut page = Page::of("prog.bear", &source, "");
    page.0.call("Page.printToPDF", json!({}));
    assert_eq!(page.count("#paper th.name"), 200);
    page.media(json!({ "media": "print" }));
    // A landscape sheet of A4 or Letter, within its margins.
    page.0.resize(965, 700);
    assert_eq!(page.each("html", "e.scrollWidth <= e.clientWidth"), "true");
}

#[test]
#[ignore = "needs Chromium"]
fn a_store_in_a_waiting_call_says_at_which_depth() {
    let source = "f(polar n, ^polar fuera) => extinto {
  polar x = n;
  si n > 0 entonces f(n - 1, x);
  fuera, x = 7, 8;
}
oso() => extinto { polar x; f(1, x); }
";
    let mut page = Page::of("prog.bear", source, "");
    page.visit(4);
    assert_eq!(page.text(".reference"), "x in oso = 0|x at depth 2 = 7");
    assert_eq!(
        page.text("#changes li"),
        "x at depth 2 = 7 (was 1)|x = 8 (was 0)"
    );
    page.press("d");
    assert_eq!(
        page.text("[aria-current] .stored > div"),
        "→ x at depth 2 = 7|7 at depth 2|8"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_mutual_recursion_brings_back_the_values_of_each_call() {
    let source = "par(polar n) => extinto { si n > 0 entonces impar(n - 1); }
impar(polar n) => extinto { si n > 0 entonces par(n - 1); }
oso() => extinto { par(3); }
";
    let mut page = Page::of("prog.bear", source, "");
    page.press("d");
    assert_eq!(page.text("#sheet :is(.stored, .carried)"), "3|2|1|0|2|3");
}
