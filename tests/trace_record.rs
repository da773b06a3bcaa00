//! The record of a traced run has the steps that the program took, and the values that it stored.

mod support;

use bear2c::{Options, Watch};
use support::record::{Kind, Limit, Record, Value};

#[test]
fn a_call_shows_its_parameters_and_stores_through_them() {
    let source = "dobla(^polar n) => polar {
          n = n * 2;
          vomita n + 1;
        }
        oso() => extinto {
          cueva [2] de polar v;
          v[1] = 4;
          v[0] = dobla(v[1]);
        }";
    let record = Record::of_source("call.bear", source, "");
    let (step, call, back) = (Kind::Step, Kind::Call, Kind::Return);
    let lines = [
        (call, 5),
        (step, 6),
        (step, 7),
        (step, 8),
        (call, 1),
        (step, 2),
        (step, 3),
        (back, 8),
        (back, 0),
    ];
    assert_eq!(record.lines(), lines);
    assert_eq!(record.after(4).locals(), "n = 4");
    assert_eq!(record.before(7).locals(), "v = [0, 8]");
    assert_eq!(record.before(7).result.unwrap().to_string(), "9");
    assert_eq!(record.after(7).locals(), "v = [9, 8]");
}

#[test]
fn calls_that_change_nothing_are_still_in_the_order_of_the_source() {
    let source = "uno(polar n) => polar { vomita n; }
        dos(polar n) => polar { vomita n; }
        par(polar a, polar b) => polar { vomita a; }
        oso() => extinto { polar n; leer(n); escribir(par(uno(n), dos(n)) + (uno(n) * dos(n))); }";
    let record = Record::of_source("order.bear", source, "3");
    assert_eq!(record.calls(), ["oso", "uno", "dos", "par", "uno", "dos"]);
}

#[test]
fn a_simultaneous_assignment_stores_nothing_before_its_last_value() {
    let source = "oso() => extinto { polar a, b, n; leer(n); a, b = 5, 1 / n; escribir(a + b); }";
    let record = Record::of_source("swap.bear", source, "0");
    assert_eq!(record.at_end().locals(), "a = 0, b = 0, n = 0");
}

#[test]
fn a_forbits_shows_its_bit_and_not_its_position() {
    let source = "begin
        bits b[3] = 0b110;
        forbits b as bit from 0 going higher
            outputln bit;
        end";
    let record = Record::of_source("walk.bto", source, "");
    let rounds = (0..record.steps.len()).filter(|&at| record.steps[at].line == 4);
    let rounds = Vec::from_iter(rounds.map(|at| record.before(at).locals()));
    assert_eq!(
        rounds,
        [0, 1, 1].map(|bit| format!("b = 0b110, bit = {bit}"))
    );
}

#[test]
fn functions_have_the_names_of_the_source() {
    let source = "fn show(n : int) { print! n; }
        fn show(b : bool) { print! b; }
        fn main() { show(1); show(true); }";
    let record = Record::of_source("names.bb", source, "");
    assert_eq!(record.calls(), ["main", "show", "show"]);
}

#[test]
fn enums_statics_and_open_arrays_have_their_values() {
    let source = "enum colour { red, green = 5 }
        fn count(v : colour[], step : int = 2) {
            static calls : int;
            calls += step;
            v[4] = green;
        }
        fn main() { var v : colour[3..5]; count(v); count(v); }";
    let record = Record::of_source("count.bb", source, "");
    let last = record.steps.iter().rposition(|step| step.line == 5);
    let state = record.after(last.unwrap());
    assert_eq!(state.locals(), "v = [red, green], step = 2, calls = 4");
    assert!(matches!(state.value("v"), Some(Value::Elements(3, _))));
}

#[test]
fn an_endless_run_is_stopped_with_its_output_so_far() {
    let source = "oso() => extinto { polar n; escribir(7); mientras n >= 0 { n = n % 5 + 1; } }";
    let record = Record::of_source("endless.bear", source, "");
    assert_eq!(record.stopped_at, Some(Limit::Steps));
    assert_eq!((record.status, &record.output[..]), (Some(0), &b"7"[..]));
}

#[test]
fn the_reader_refuses_a_record_that_breaks_the_format() {
    let mut options = Options::default();
    options.watch = Watch::Steps;
    let source = b"polar n; oso() => extinto { n = 1; }";
    let translation = bear2c::translate("one.bear", source, &options);
    let complaint = |events: &[u8]| {
        // The machine's sizes, and the declaration of `n`.
        let record = [&[8, 8, 5, 0, 0, 4, 0], events].concat();
        let page = translation
            .trace_page()
            .unwrap()
            .with_run([&record, b"", b""], Some(0));
        Record::of_page(&page).err()
    };
    assert_eq!(complaint(&[7, 0, 3, 1, 1, 9]), None);
    for (events, expected) in [
        (&[7, 0, 3, 2, 1, 9][..], "outside its object"),
        (&[7, 1, 0, 1, 1, 9], "no such object"),
        (&[7, 0, 0, 4, 4, 9], "cut short"),
        (&[5, 2, 0, 4, 0], "past the frame's end"),
        (&[5, 1, 0, 8, 0], "not its type's size"),
        (&[6, 1, 0, 4, 0, 0, 1], "outside its object"),
        (&[8, 0, 1, 4], "only a list"),
        (&[3], "has no call"),
        (&[12, 1, 0, 0], "not all the output"),
        (&[13, 0, 3], "follows the stop"),
    ] {
        let found = complaint(events).unwrap_or_default();
        assert!(found.contains(expected), "{events:?}: {found}");
    }
}

#[test]
fn a_static_is_one_object_however_it_is_reached() {
    let source = "fn f(depth: int) {
            static n = 10 : int; static table : int[10000];
            n += 1; table[depth] = n;
            if depth > 0 { g(depth); }
        }
        fn g(depth: int) { h(depth); } fn h(depth: int) { f(depth - 1); }
        fn main() { for int i: 0..500 { f(1); } }";
    let record = Record::of_source("static.bb", source, "");
    assert_eq!(record.stopped_at, None);
    let last = record.steps.iter().rposition(|step| step.line == 4);
    for name in ["f.n", "n"] {
        let back = record.after(last.unwrap());
        assert_eq!(back.value(name).unwrap().to_string(), "1010", "{name}");
    }
}

#[test]
fn the_test_and_the_step_of_a_for_see_its_counter() {
    for (head, expected) in [
        ("6 / (2 - k) > 0; 1", "k = 2"),
        ("k < 9; 1 / (1 - k)", "k = 1"),
    ] {
        let source = format!("begin for (k = 0; {head}) outputln k; end");
        let record = Record::of_source("for.bto", source, "");
        assert_eq!(record.status, Some(70));
        assert_eq!(record.at_end().locals(), expected);
    }
}

#[test]
fn the_first_body_of_a_repeat_loses_its_variables_at_the_test() {
    let source = "begin
        int n = 0;
        repeat begin int first = 7; outputln first; end
        while (n < 1) do begin int second = 1;
            n = n + second;
        end
        end";
    let record = Record::of_source("repeat.bto", source, "");
    let store = record.steps.iter().position(|step| step.line == 5);
    assert_eq!(record.after(store.unwrap()).locals(), "n = 1, second = 1");
}
