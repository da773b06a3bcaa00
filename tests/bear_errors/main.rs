//! What Bear's front end says of wrong programs: each mistake once, in its place, with a fix that
//! mends it. Cases are lines of a table, in which `⏎` stands for a line end.

#[path = "../support/mod.rs"]
mod support;

mod fixes;
mod habits;
mod pseudocode;
mod recovery;
mod rules;

use support::tables::Cases;

/// Definitions that any case may use.
const PRELUDE: &str = "\
pardo punto { polar x, y; } grizzli dato { polar entero; kodiak real; }
polar a, b, total; kodiak k; panda p; malayo c; punto q; dato d; hormiguero h = \"h\";
cueva [3] de polar v; cueva [2] de cueva [2] de polar m;
doble(polar n) => polar { vomita 2 * n; } sube(^polar n) => extinto { n++; }
";

/// A case goes in `oso`, or above it if it starts with `top:`.
const CASES: Cases = Cases {
    file: "case.bear",
    program: |case| match case.strip_prefix("top: ") {
        Some(definitions) => format!("{PRELUDE}{definitions}\noso() => extinto {{}}\n"),
        None => format!(
            "{PRELUDE}oso() => extinto {{\n  {}\n}}\n",
            case.replace('\n', "\n  ")
        ),
    },
};
