//! How variables, references and changes are drawn.

use crate::PLACES;
use crate::page::Page;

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
fn a_large_union_names_the_fields_that_fit_a_store() {
    let source = "grizzli u { polar a; polar b; cueva [40] de malayo t; }
poner(^polar x) => extinto {
  x = 5;
}
oso() => extinto {
  u g;
  poner(g.b);
  g.t[1] = 'x';
}
";
    let mut page = Page::of("prog.bear", source, "");
    page.visit(3);
    assert_eq!(page.text(".reference"), "g.a or g.b = 5");
    page.visit(8);
    assert_eq!(page.text("#changes li"), "g.t[1] = 'x' (was '\\0')");
}

#[test]
#[ignore = "needs Chromium"]
fn wide_bits_name_those_that_flipped() {
    let source = "begin\nbits c[130];\nc[129] = 1;\nc = c >> 1;\nend\n";
    let mut page = Page::of("prog.bto", source, "");
    page.visit(4);
    assert_eq!(
        page.text("#changes li"),
        "c[128] = 1 (was 0)|c[129] = 0 (was 1)"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_byte_has_the_last_of_the_writes_that_overlap_it() {
    let source = "fn main() {
    var m : int8[3][7];
    m = 1;
    m[1] = 2;
    m[1][3] = 3;
    m[2] = m[1];
    m[1] = 4;
}
";
    let mut page = Page::of("prog.bb", source, "");
    for (line, rows) in [
        (7, "1111111 4444444 2223222"),
        (5, "1111111 2223222 1111111"),
        (3, "1111111 1111111 1111111"),
    ] {
        page.visit(line);
        assert_eq!(page.value("m").replace('|', ""), rows.replace(' ', ""));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_place_outside_the_window_outlines_no_other() {
    let source = "cambiar(^polar a, ^polar b) => extinto {
  a, b = b, a;
}
oso() => extinto { cueva [200] de polar v; cambiar(v[3], v[150]); }
";
    let mut page = Page::of("prog.bear", source, "");
    page.visit(2);
    assert_eq!(page.count("#arrows path"), 2);
    assert_eq!(page.each(".target", "e.dataset.place"), "v[150]");
}
