//! What is past a limit is refused with one error, and what is within it is translated.

use crate::CASES;
use crate::support::{self, tables::shown};

type Shape = fn(usize) -> String;

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|at| line(at, at + 1)).collect()
}

#[test]
fn each_limit_gives_one_error() {
    let shapes: [(&str, usize, usize, Shape); 10] = [
        ("E3801", 200, 5_000, |n| {
            format!("{}{}", "{".repeat(n), "}".repeat(n))
        }),
        ("E3801", 200, 5_000, |n| format!("n = {}n;", "~".repeat(n))),
        ("E3801", 200, 5_000, |n| {
            format!("n = n{};", " as int8".repeat(n))
        }),
        ("E3801", 200, 5_000, |n| {
            format!(
                "top: {} x : int; {}",
                lines(n, |a, _| format!("struct s{a} {{ y : int; ")),
                "}".repeat(n)
            )
        }),
        ("E3801", 200, 1_000, |n| {
            format!(
                "top: {} type t{n} = int;",
                lines(n, |a, b| format!("type t{a} = t{b}[1];"))
            )
        }),
        ("E3802", 2_000, 20_000, |n| {
            format!(
                "top: {} type t{n} = int;",
                lines(n, |a, b| format!("type t{a} = t{b};"))
            )
        }),
        ("E3802", 2_000, 20_000, |n| {
            format!(
                "top: {} const c{n} = 1 : int;",
                lines(n, |a, b| format!("const c{a} = c{b} : int;"))
            )
        }),
        ("E3802", 2_000, 3_000, |n| {
            format!("if p {{ }}{}", " else if p { }".repeat(n))
        }),
        ("E3802", 256, 257, |n| {
            format!(
                "top: {}",
                lines(n, |_, b| format!("fn f(a: int[{b}]) {{ }}"))
            )
        }),
        ("E3802", 5, 60, |n| {
            let doubling = lines(n, |a, b| {
                format!("fn f{a}(x: int = f{b}() + f{b}()) : int {{ return x; }}")
            });
            format!("top: {doubling} fn f{n}() : int {{ return 1; }}")
        }),
    ];
    support::in_parallel(&shapes, |(code, within, past, shape)| {
        support::to_c("p.bb", CASES.program(&shape(*within)));
        let errors = CASES.errors(&CASES.program(&shape(*past)));
        let is_right = matches!(&errors[..], [only] if only.code() == *code);
        assert!(is_right, "{}\n{}", shape(2), shown(&errors));
    });
}
