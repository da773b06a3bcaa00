//! What a compiled program says on standard error, and how it uses memory.

use crate::support::{self, Compiler, run_source, to_c};
use std::process::Command;

fn in_shell(script: &str, source: &str, input: &str) -> support::Outcome {
    let program = Compiler::STRICT.compile(&to_c("p.bto", source)).unwrap();
    let mut shell = Command::new("sh");
    support::run(shell.args(["-c", script]).arg(program.path()), input)
}

#[test]
fn a_run_time_error_gives_its_place_and_its_values() {
    let cases = [
        (
            "b = d;",
            "2:5: runtime error: = needs a bits of size 4, but this one has size 3",
        ),
        (
            "d = ~b | d;",
            "2:10: runtime error: | needs a bits of size 4, but this one has size 3",
        ),
        (
            "n = d[n];",
            "2:7: runtime error: the position of a bit must be 0 to 2, but it is 3",
        ),
        (
            "b[0] = n;",
            "2:8: runtime error: a bit must be 0 to 1, but it is 3",
        ),
        (
            "d = d << n;",
            "2:10: runtime error: a shift must be 0 to 2, but it is 3",
        ),
        (
            "n = $@-n;",
            "2:7: runtime error: the operand of @ must be at least 0, but it is -3",
        ),
        (
            "n = $~@n;",
            "2:5: runtime error: $ cannot give 4294967292 as an int: the top bit must be 0",
        ),
        (
            "input b;",
            "2:1: runtime error: input expected a value for b, but the input has ended",
        ),
    ];
    support::in_parallel(&cases, |(instruction, message)| {
        let source =
            format!("begin int n; input n; begin bits b[4]; bits d[n];\n{instruction} end end");
        let outcome = run_source("p.bto", source, "3\n");
        assert_eq!(outcome.stderr, format!("p.bto:{message}\n"));
    });
}

#[test]
fn each_invalid_line_gets_a_message_and_a_pipe_gets_no_prompt() {
    let source = "begin int n; bool p; bits b[2]; input n; input p; input b; end";
    let outcome = run_source("p.bto", source, "x\n1\nyes\ntrue\n0b1\n0b10\n");
    assert_eq!(
        outcome.stderr,
        "Invalid value for n: write a whole number. Try again.\n\
         Invalid value for p: write true or false. Try again.\n\
         Invalid value for b: write 0b and 2 of the digits 0 and 1. Try again.\n"
    );
}

/// util-linux's `script` gives the program a terminal.
#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_a_prompt_on_standard_error() {
    if support::has_tool("script") {
        let script = "script -qec \"$0 > /dev/null\" /dev/null";
        let outcome = in_shell(script, "begin bits b[2]; input b; end", "0b10\n");
        assert!(outcome.stdout.contains("b (bits[2])? "), "{outcome:?}");
    }
}

/// Each round makes several temporaries of 128 KiB, so keeping one would take 256 MiB in all.
#[test]
#[cfg(target_os = "linux")]
fn a_loop_that_makes_temporaries_runs_in_constant_memory() {
    let source = "begin
        bits w[1048576];
        int ones;
        for (i = 0; i < 2048 && ~w != w << 1; (~w)[1]) begin
            bits copy[1048576] = w ^ ~~~~~~~~~~w;
            forbits ~copy as bit from 0 going lower ones = ones + bit;
            repeat begin bits inner[1048576] = ~w; end while (false) do ones = 0;
            w = copy >> 1;
        end
        output ones;
    end";
    let outcome = in_shell("ulimit -v 30000; \"$0\"", source, "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "2048"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_line_of_any_length_takes_no_memory() {
    let script = "ulimit -v 30000; { head -c 40000000 /dev/zero; echo; echo 7; } | \"$0\"";
    let outcome = in_shell(script, "begin int n; input n; output n; end", "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "7"));
}

#[test]
fn small_constant_sizes_need_no_allocation_and_no_check() {
    let source = "begin
        bits a[64]; bits b[2 * 4];
        input b;
        for (i = 0; i < 8; 1) a[i * 8] = (b >> i | ~b << 7 - i)[i];
        forbits a as bit from 63 going lower b[0] = bit;
        output a, a == b;
    end";
    let c = to_c("p.bto", source);
    assert!(!c.contains("alloc") && !c.contains("bto_within"), "{c}");
}
