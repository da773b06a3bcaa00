//! The `--trace` page, made by the command and opened in Chromium:
//! `cargo test --test trace_page -- --ignored`.

#[path = "support/chromium.rs"]
mod chromium;
mod support;

use chromium::Browser;
use serde_json::json;
use std::{fs, thread};
use support::{bear2c, run, sources_under};

const FACTORIAL: &str = "\
factorial(polar n) => polar {
  si n =< 1 entonces vomita 1;
  polar resto = factorial(n - 1);
  vomita n * resto;
}
oso() => extinto {
  polar n;
  leer(n);
  escribir(factorial(n));
  escribir('!');
}
";

const PLACES: &str = "\
pardo punto { malayo letra; polar x; }
grizzli medida { polar entera; kodiak real; cueva [2] de malayo letras; }
polar veces = 5;
cambiar(^polar a, ^polar b, cueva [] de polar fila) => extinto {
  a, b = b, a;
  veces = 5;
}
oso() => extinto {
  cueva [3] de polar v;
  cueva [2] de cueva [3] de polar m;
  punto p;
  medida u;
  v[1] = 7;
  m[1][2] = 8;
  p->x = 9;
  u.real = 1.0;
  cambiar(v[1], p->x, m[1]);
}
";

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

fn page_of(name: &str, source: &str, input: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), source).unwrap();
    let outcome = run(bear2c().current_dir(&folder).args(["--trace", name]), input);
    assert!(outcome.stdout.ends_with("</html>\n"), "{}", outcome.stderr);
    assert!(outcome.stdout.len() < 10_000_000);
    outcome.stdout
}

/// An open page. No script of it may throw, and it may ask for nothing.
struct Page(Browser);

impl Drop for Page {
    fn drop(&mut self) {
        if !thread::panicking() {
            assert_eq!(json!(self.0.events("Runtime.exceptionThrown")), json!([]));
            assert_eq!(self.0.events("Network.requestWillBeSent").len(), 1);
        }
    }
}

impl Page {
    fn of(name: &str, source: &str, input: impl AsRef<[u8]>) -> Self {
        Self(Browser::open(&page_of(name, source, input)))
    }

    /// A JavaScript expression of `e`, for each element that a selector matches, joined by `|`.
    fn each(&mut self, selector: &str, expression: &str) -> String {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        let script = format!("{all}.map(e => {expression}).join('|')");
        self.0.evaluate(&script).as_str().unwrap().to_owned()
    }

    fn text(&mut self, selector: &str) -> String {
        self.each(selector, "e.textContent")
    }

    fn count(&mut self, selector: &str) -> usize {
        self.each(selector, "'x'").matches('x').count()
    }

    /// The boxes of a place, such as `m[1]`, or of each place of that name.
    fn value(&mut self, place: &str) -> String {
        self.text(&format!(
            ".box[data-place='{place}'], [data-place='{place}'] .box"
        ))
    }

    fn changed(&mut self) -> String {
        self.each(".changed[data-place]", "e.dataset.place")
    }

    fn step(&mut self) -> String {
        self.each("#step", "e.value")
    }

    fn line(&mut self) -> String {
        self.each("#source .now", "e.dataset.number")
    }

    fn press(&mut self, keys: &str) {
        keys.split(' ').for_each(|key| self.0.press(key));
    }

    fn visit(&mut self, line: u32) {
        self.0.click(&format!("#source [data-number='{line}']"));
    }

    /// A side of an element's box, in pixels.
    fn edge(&mut self, selector: &str, side: &str) -> f64 {
        let edge = self.each(selector, &format!("e.getBoundingClientRect().{side}"));
        edge.parse().expect(selector)
    }

    fn media(&mut self, settings: serde_json::Value) {
        self.0.call("Emulation.setEmulatedMedia", settings);
    }
}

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
fn values_are_drawn_as_a_teacher_draws_them() {
    let mut page = Page::of("prog.bear", PLACES, "");
    assert_eq!(page.value("veces"), "5");
    page.visit(13);
    assert_eq!(page.value("v"), "0|7|0");
    assert_eq!(page.text("[data-place=v] .index"), "0|1|2");
    assert_eq!(page.changed(), "v[1]");
    assert_eq!(page.text("#changes"), "v[1] = 7 (was 0)");
    page.press("ArrowRight");
    assert_eq!(page.text(".matrix tr"), "012|0000|1008");
    assert_eq!(page.changed(), "m[1][2]");
    page.press("ArrowRight");
    assert_eq!(page.text(".struct > *"), "letra|'\\0'|x|9");
    page.press("ArrowRight");
    assert_eq!(page.value("u"), "1065353216|1.0|'\\0'|'\\0'|00|00|80|3F");
    for (field, side, byte) in [
        ("u.real", "left", 0),
        ("u.real", "right", 3),
        ("u.letras[1]", "left", 1),
        ("u.letras[1]", "right", 1),
    ] {
        let field = page.edge(&format!("[data-place='{field}']"), side);
        let byte = page.edge(&format!("[data-place='u {byte}']"), side);
        assert!((field - byte).abs() < 2.0, "{field} {byte}");
    }
    page.visit(6);
    assert_eq!(page.changed(), "veces");
    page.press("Home");
    page.visit(12);
    assert_eq!(page.value("v"), "0|0|0");
}

#[test]
#[ignore = "needs Chromium"]
fn a_reference_is_an_arrow_to_its_place() {
    let mut page = Page::of("prog.bear", PLACES, "");
    page.visit(5);
    assert_eq!(page.text(".reference"), "v[1] = 9|p->x = 7|m[1]");
    assert_eq!(page.changed(), "v[1]|p->x");
    assert_eq!(page.count("#arrows path"), 3);
    for (arrow, place) in [(1, "[data-place='v[1]']"), (2, "[data-place='p->x']")] {
        let end = "e.getPointAtLength(e.getTotalLength()).matrixTransform(e.getScreenCTM())";
        let path = format!("#arrows path:nth-child({arrow})");
        let [x, y] = ["x", "y"].map(|axis| page.each(&path, &format!("{end}.{axis}")));
        let (x, y): (f64, f64) = (x.parse().unwrap(), y.parse().unwrap());
        assert!(page.edge(place, "left") < x && x < page.edge(place, "right"));
        assert!((y - page.edge(place, "bottom")).abs() < 10.0);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn educativo_has_lists() {
    let source = "INICIO
anotar lista<alumno> xs = vacia
agregar \"Ana\" a xs
agregar \"Íñigo\" a xs
quitar en xs[1]
limpiar xs
FIN.
";
    let mut page = Page::of("prog.edu", source, "");
    page.visit(4);
    assert_eq!(page.value("xs"), "\"Ana\"|\"Íñigo\"");
    assert_eq!(page.changed(), "xs[2]");
    page.press("ArrowRight");
    assert_eq!(page.text("[data-place=xs] .cell"), "1\"Íñigo\"");
    page.press("ArrowRight");
    assert_eq!(page.value("xs"), "empty");
    assert_eq!(page.text("#changes"), "xs = []");
}

#[test]
#[ignore = "needs Chromium"]
fn bitiondo_has_bits_and_messages() {
    let source = "begin
bits b[4] = 0b0011;
bits wide[1000];
int n;
input n;
b = b << 1;
wide[n] = 1;
end
";
    let mut page = Page::of("prog.bto", source, "x\n700\n");
    assert_eq!(page.text("#next-message"), "1 message");
    page.press("m");
    assert_eq!(page.line(), "5");
    assert!(page.text("#messages").contains("Invalid value"));
    page.press("ArrowRight");
    assert_eq!(page.text("#messages"), "");
    assert_eq!(page.value("b"), "0|1|1|0");
    assert_eq!(page.changed(), "b[2]|b[0]");
    page.press("ArrowRight");
    assert_eq!(page.changed(), "wide[700]");
    assert_eq!(page.text("#changes"), "wide[700] = 1 (was 0)");
}

#[test]
#[ignore = "needs Chromium"]
fn bb_values_read_as_the_program_prints_them() {
    let source = r#"enum coin { one = 1, five = 5 }
struct mixed { a : int8; b : long; c : int16; d : coin; e : bool; }
fn main() : int {
    var m(-3, 9007199254740993, -300, five, true) : mixed;
    var f : float[5..13];
    var d : double[8];
    for int i: 5..13 { grab! f[i]; }
    for int i: 0..8 { grab! d[i]; }
    f[12] = f[12] / f[11];
    d[7] = d[7] / d[7];
    print! m.a, "|", m.b, "|", m.c, "|", m.d, "|", m.e;
    for float x: f { print! "|", x; }
    for double x: d { print! "|", x; }
    return 3;
}
"#;
    let input = "0.1 2097152.25 1e-45 3.4028235e38 16777216 0.00001 -0.0 1
        0.1 5e-324 1e15 1e16 0.0001 9007199254740992 1e23 0";
    let mut page = Page::of("prog.bb", source, input);
    page.press("End");
    let drawn = ["m", "f", "d"].map(|place| page.value(place)).join("|");
    assert_eq!(drawn, page.text("#output"));
    assert_eq!(page.value("f[12]"), "-inf");
    assert!(page.text("#sentence").contains("exit status 3"));
}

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
