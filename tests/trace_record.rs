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
