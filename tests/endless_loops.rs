//! A loop that never ends in the source never ends in the C, though from C11 on a compiler may
//! assume that one with no input or output does.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;
use support::{Compiler, has_tool, to_c};

/// Each counts between 0 and 4, and waits for the 9 that it reads or is given.
const PROGRAMS: [(&str, &str); 10] = [
    (
        "inside-a-count.bear",
        "oso() => extinto {
           polar meta;
           leer(meta);
           para i en (1; meta) { polar x; mientras x =/= meta { x = 4 - x; } }
         }",
    ),
    (
        "constant-inside-a-count.bear",
        "oso() => extinto {
           polar meta;
           leer(meta);
           para i en (1; meta) { polar x; mientras negro { si x == meta roloePea; x = 4 - x; } }
         }",
    ),
    (
        "called-from-a-count.bb",
        "fn wait(goal: int) { int x; while x != goal { x = 4 - x; } }
         fn main() { int goal; grab! goal; for int i: 0..goal { wait(goal); } }",
    ),
    (
        "then-an-index.bear",
        "oso() => extinto {
           cueva [10] de polar v;
           polar meta, x;
           leer(meta);
           mientras x =/= meta { x = x == 0 ? 4 : 0; }
           v[x] = 1;
           para e en v { escribir(e); }
         }",
    ),
    (
        "with-a-jump.bear",
        "oso() => extinto {
           polar meta, x;
           leer(meta);
           mientras x < 99 { si x == meta roloePea; x = 4 - x; }
         }",
    ),
    (
        "unused-result.bb",
        "fn wait(goal: int) : int { int x; while x < goal { x = 4 - x; } return x; }
         fn main() { int goal; grab! goal; wait(goal); }",
    ),
    (
        "counter-set-back.bb",
        "fn main() { int goal, x; grab! goal; while x < goal { x += 1; if x == 4 { x = 0; } } }",
    ),
    (
        "mientras.edu",
        "INICIO\nanotar numero x = 0\nmientras x != 9 hacer\n    anotar x = 4 - x\nFIN.",
    ),
    (
        "repeat.bto",
        "begin int goal; int x; input goal; repeat x = 4 - x; while (x != goal); end",
    ),
    (
        "for.bto",
        "begin int goal; input goal; for (x = 0; x != goal; 4 - 2 * x) begin end end",
    ),
];

#[test]
fn an_endless_loop_stays_endless_with_no_flag() {
    let mut built = Vec::new();
    for program in ["cc", "clang"].into_iter().filter(|name| has_tool(name)) {
        let compiler = Compiler {
            program,
            flags: "-O2",
        };
        for (name, source) in PROGRAMS {
            let executable = compiler.compile(&to_c(name, source)).unwrap();
            built.push((format!("{name} with `{compiler}`"), executable));
        }
    }
    let children: Vec<_> = built
        .iter()
        .map(|(name, executable)| {
            let mut command = Command::new(executable.path());
            command.stdin(Stdio::piped()).stdout(Stdio::null());
            let mut child = command.spawn().unwrap();
            // A program that has already ended is reported below.
            child.stdin.take().unwrap().write_all(b"9\n").ok();
            (name, child)
        })
        .collect();
    thread::sleep(Duration::from_millis(500));
    let mut ended = Vec::new();
    for (name, mut child) in children {
        ended.extend(child.try_wait().unwrap().map(|_| name));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    assert!(ended.is_empty(), "these ended: {ended:#?}");
}
