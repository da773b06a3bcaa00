//! The record of a traced run has the steps that the program took, and the values that it stored.

mod support;

use support::record::{Kind, Record};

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
