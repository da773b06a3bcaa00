//! Names and types are checked after a syntax error, and nothing is reported that follows from it.

use std::fs;

use crate::CASES;
use crate::support::sources_under;
use crate::support::tables::{check_table, shown};
use regex_lite::Regex;

/// The last line of every broken example.
const WRONG_TYPE: &str = "fn aside() { var flag = 1.5 : bool; }\n";

/// Each line of a row that ends with `//` has one error, and no other line has any.
#[test]
fn every_mistake_is_found_in_one_run() {
    let table = r#"
        n = 1 //⏎p = 1; //⏎totl = 2; //
        n = p; //⏎print! n //⏎q.z = 1; //
        var m : int //⏎p = m; //
        var m : int = 1; //⏎n = m;⏎p = 1; //
        int[3] w = {1, 2, 3}; //⏎n = w[0];
        var n : bool = true; //⏎p = n;
        while n = 1 { //⏎break;⏎p = 2; //⏎}
        for i in v { //⏎n = i;⏎c = n; //⏎}
        if p {⏎c = n; //⏎} else if n = 1 { //⏎s = n; //⏎} else {⏎p = n; //⏎}
        fn inner(a: int) { } //⏎inner(1);⏎p = n; //
        var top score : int; //⏎top score = 1;⏎top score = 2;
        top: var g : int //⏎fn f() { p = g; } //
        top: fn f(int a, b: int) : int { //⏎c = n; //⏎return a + b; }⏎fn g() { n = f(1, 2); }
        top: fn twice(a: string b: int) { } //⏎fn g() { twice("a", 1); }
        top: fn f() : int { return 1 +; } //⏎fn g() : int { } //
        top: struct t { a : int //⏎b : int; }⏎fn g() { t r(1, 2);⏎p = r.a; } //
        top: struct t { a : ; //⏎b : int; }⏎fn g() { t r(1, 2); r.a = 1;⏎p = r.b; } //
        top: class t { a : int; } //⏎fn g(r: t) { r.a = 1; }
        top: enum t { a = 1 b = 2 } //⏎fn g() { t r = a; r = b;⏎p = b; } //
        top: #define N 3 //⏎var w : int[N];⏎fn g() { p = n; } //
        all: print! 1; //
    "#;
    check_table(table, |row| {
        let source = CASES.program(row);
        let marked = (1..)
            .zip(source.lines())
            .filter(|(_, line)| line.ends_with("//"));
        let found = CASES.errors(&source);
        let is_right = found
            .iter()
            .map(|error| error.start().line)
            .eq(marked.map(|(number, _)| number));
        is_right.then_some(()).ok_or(shown(&found))
    });
}

#[test]
fn dropping_any_symbol_of_an_example_spoils_only_its_line() {
    // Braces are left alone: where one is missing is only a guess.
    let symbol =
        Regex::new(r#"//.*|"[^"]*"|'[^']*'|\b(fn|var|for|if|as)\b|([;:,()\[\]=!]|\.\.)"#).unwrap();
    let (mut broken, mut complaints) = (0, Vec::new());
    let examples = sources_under("examples").into_iter();
    for path in examples.filter(|path| path.extension().is_some_and(|ending| ending == "bb")) {
        let source = fs::read_to_string(path).unwrap() + WRONG_TYPE;
        for site in symbol.captures_iter(&source[..source.len() - WRONG_TYPE.len()]) {
            let Some(site) = site.get(1).or(site.get(2)) else {
                continue;
            };
            let wrong = format!("{} {}", &source[..site.start()], &source[site.end()..]);
            let found = CASES.errors(&wrong);
            let own = source[..site.end()].lines().count();
            let mut others: Vec<_> = found
                .iter()
                .map(|error| error.start().line as usize)
                .collect();
            others.retain(|&line| line != own);
            broken += usize::from(others.len() < found.len());
            if others != [source.lines().count()] {
                complaints.push(shown(&found));
            }
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n-----\n"));
    assert!(broken > 200);
}
