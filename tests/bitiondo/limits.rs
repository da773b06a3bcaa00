//! The limits in docs/limits.md, for Bitiondo's own ways to nest and to chain.

use crate::support::{self, Compiler};
use bear2c::Options;

/// A name, what is repeated before and after the middle, the middle, and the instruction that
/// holds it all at `#`. Each program writes `1`.
type Shape = [&'static str; 5];

#[rustfmt::skip]
const NESTINGS: &[Shape] = &[
    ["parentheses", "(", ")", "n", "output #;"],
    ["positions", "b[", "]", "n", "output #;"],
    ["positions on the heap", "d[", "]", "0", "output 1 - #;"],
    ["complements", "~", "", "d", "output (#)[0] + 1;"],
    ["operands on the right", "(d ^ ", ")", "d", "output #[0] + 1;"],
    ["blocks", "begin bits x[n];\n", "end\n", "output 1;", "#"],
    ["if", "if (n == 1) ", "", "output 1;", "#"],
    ["for", "for (i = 0; i < n; 1)\n", "", "output 1;", "#"],
    ["forbits", "forbits ~d as x from 0 going higher\n", "", "output x;", "#"],
    ["repeat", "repeat begin int x;\n", "end while (n > 1) do n = 0;\n", "output 1;", "#"],
];

#[rustfmt::skip]
const CHAINS: &[Shape] = &[
    ["sum", "", " + 0 * n", "n", "output #;"],
    ["shifts", "", " << 0", "b", "output (#)[1];"],
    ["operations on the heap", "", " | d", "~d", "output (#)[0];"],
    ["else if", "if (n == 2) output 2; else\n", "", "output 1;", "#"],
];

fn program([_, before, after, middle, whole]: Shape, size: usize) -> String {
    let repeated = [&before.repeat(size), middle, &after.repeat(size)].concat();
    let instruction = whole.replace('#', &repeated);
    format!("begin int n; bits b[2] = 0b11; input n; begin bits d[n];\n{instruction}\nend end\n")
}

fn codes(source: &str) -> Vec<String> {
    let translation = crate::support::translate("deep.bto", source.as_bytes(), &Options::default());
    let diagnostics = translation.diagnostics().iter();
    diagnostics.map(|d| d.code().to_owned()).collect()
}

#[test]
fn what_is_within_the_limits_runs() {
    let nestings = NESTINGS.iter().map(|&shape| (shape, 216));
    let chains = CHAINS.iter().map(|&shape| (shape, 1_000));
    let cases: Vec<_> = nestings.chain(chains).collect();
    // Without optimisation, since it is the compilers' parsers that have limits.
    let compiler = Compiler {
        program: if support::has_tool("clang") {
            "clang"
        } else {
            "cc"
        },
        flags: "-std=c99 -pedantic -Wall -Wextra -Werror",
    };
    support::in_parallel(&cases, |&(shape, size)| {
        let built = compiler.compile(&support::to_c("deep.bto", program(shape, size)));
        let built = built.unwrap_or_else(|why| panic!("{}: {why:.400}", shape[0]));
        assert_eq!(built.run("1").stdout, "1", "{}", shape[0]);
    });
}

#[test]
fn what_is_past_them_is_one_error() {
    for (shapes, sizes, code) in [
        (NESTINGS, [221, 5_000], "E1801"),
        (CHAINS, [10_002, 20_000], "E1802"),
    ] {
        for (&shape, size) in shapes
            .iter()
            .flat_map(|shape| sizes.map(|size| (shape, size)))
        {
            assert_eq!(codes(&program(shape, size)), [code], "{}", shape[0]);
        }
    }
    assert_eq!(codes(&"begin ".repeat(300_000)), ["E1801"]);
}

#[test]
fn long_names_and_literals_are_fine() {
    let (name, digits) = ("x".repeat(100_000), "110".repeat(40_000));
    let source = format!("begin bits {name}[120000] = 0b{digits}; output {name}; end");
    let outcome = support::run_source("long.bto", source, "");
    assert!(outcome.stdout == format!("0b{digits}"));
}
