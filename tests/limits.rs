//! The limits in docs/limits.md: what is within them compiles and runs, and what is past them is
//! refused with one clear error.

mod support;

use bear2c::Options;
use std::thread;
use support::Compiler;

/// A name, and the program of a given size. Each program writes `1`.
type Shape = (&'static str, fn(usize) -> String);

/// `n` is 1 and `p` is `negro`, which the translator cannot know.
fn program(definitions: &str, body: &str) -> String {
    format!(
        "polar n; panda p; cueva [2] de polar v;\n\
         igual(polar x) => polar {{ vomita x; }}\n\
         {definitions}\n\
         oso() => extinto {{\nleer(n); p = n == 1; v[1] = n;\n{body}\n}}\n"
    )
}

fn wrapped(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

fn value(open: &str, inside: &str, close: &str, levels: usize) -> String {
    program(
        "",
        &format!("escribir({});", wrapped(open, inside, close, levels)),
    )
}

fn condition(open: &str, close: &str, levels: usize) -> String {
    program(
        "",
        &format!("si {} escribir(1);", wrapped(open, "p", close, levels)),
    )
}

fn blocks(open: &str, close: &str, levels: usize) -> String {
    program("", &wrapped(open, "escribir(1);", close, levels))
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

const NESTINGS: &[Shape] = &[
    ("parentheses", |n| value("(", "n", ")", n)),
    ("operands on the right", |n| value("(n * ", "n", ")", n)),
    ("two operators a level", |n| value("(0 + n * ", "n", ")", n)),
    ("calls", |n| value("igual(", "n", ")", n)),
    ("conversions", |n| {
        value("a_polar(a_kodiak(", "n", "))", n.div_ceil(2))
    }),
    ("indexes", |n| value("v[", "n", "]", n)),
    ("signs", |n| value("- ", "n", "", n + n % 2)),
    ("signs with parentheses", |n| {
        value("-(", "n", ")", n + n % 2)
    }),
    ("powers", |n| value("n ** ", "n", "", n)),
    ("selectors on the right", |n| {
        value("n == 0 ? 0 : ", "n", "", n)
    }),
    ("selectors in the middle", |n| value("p ? ", "n", " : 0", n)),
    ("negations", |n| condition("no ", "", n + n % 2)),
    ("conditions", |n| condition("(igual(n) == 0 | ", ")", n)),
    ("blocks", |n| blocks("{\n", "}\n", n)),
    ("si", |n| blocks("si p {\n", "}\n", n)),
    ("si without braces", |n| blocks("si p ", "", n)),
    ("sino", |n| blocks("si no p {} sino {\n", "}\n", n)),
    ("mientras", |n| {
        blocks("mientras p {\n", "p = blanco; }\n", n)
    }),
    ("para", |n| blocks("para i en (1; n) {\n", "}\n", n)),
    ("cuevas", |n| {
        let (ty, place) = ("cueva [1] de ".repeat(n), "[n - 1]".repeat(n));
        program(
            "",
            &format!("{ty} polar m; m{place} = n; escribir(m{place});"),
        )
    }),
    ("pardos", |n| {
        let types = numbered(n, |i| format!("pardo t{i} {{ t{} f; }}\n", i + 1));
        let place = "->f".repeat(n + 1);
        let body = format!("t0 r; r{place} = n; escribir(r{place});");
        program(&format!("{types}pardo t{n} {{ polar f; }}"), &body)
    }),
    ("blocks and calls at once", |n| {
        let write = format!("escribir({});", wrapped("igual(", "n", ")", n.min(200)));
        program("", &wrapped("si p {\n", &write, "}\n", n))
    }),
];

const CHAINS: &[Shape] = &[
    ("sum", |n| value("", "n", " + n - n", n / 2)),
    ("product of calls", |n| value("", "n", " * igual(n)", n)),
    ("conjunction", |n| condition("", " & n > 0", n)),
    ("equalities", |n| condition("", " == p", n)),
    ("sino si", |n| {
        let arms = numbered(n, |i| format!("si igual(n) == {} {{}} sino\n", i + 2));
        program("", &format!("{arms} escribir(1);"))
    }),
];

fn all_run(shapes: &[Shape], size: usize) {
    // Without optimisation, since it is the compilers' parsers that have limits.
    let flags = "-std=c99 -pedantic -Wall -Wextra -Werror";
    let names = ["cc", "clang"]
        .into_iter()
        .filter(|name| support::has_tool(name));
    let compilers: Vec<_> = names.map(|program| Compiler { program, flags }).collect();
    let problems = support::in_parallel(shapes, |(name, shape)| {
        let c = support::to_c("deep.bear", shape(size));
        compilers
            .iter()
            .find_map(|compiler| match compiler.compile(&c) {
                Ok(executable) => {
                    let outcome = executable.run("1");
                    let is_right = outcome.status == Some(0) && outcome.stdout == "1";
                    (!is_right).then(|| format!("{name}: {outcome:?}"))
                }
                Err(complaint) => Some(format!("{name}: {complaint:.400}")),
            })
    });
    let problems: Vec<_> = problems.into_iter().flatten().collect();
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

/// Translates from a thread with a small stack, as a user of the library might.
fn codes(source: String) -> Vec<String> {
    let translate = move || {
        let translation = support::translate("deep.bear", source.as_bytes(), &Options::default());
        assert!(translation.output().is_none());
        translation
            .diagnostics()
            .iter()
            .map(|d| d.code().to_owned())
            .collect()
    };
    let small = thread::Builder::new().stack_size(256 << 10);
    small.spawn(translate).unwrap().join().unwrap()
}

#[test]
fn each_kind_nests_past_200_levels() {
    // The programs' own `oso` and `escribir(…)` take the rest of the 220 levels.
    all_run(NESTINGS, 218);
}

#[test]
fn chains_of_1000_are_ordinary() {
    all_run(CHAINS, 1000);
}

#[test]
fn deeper_nesting_is_refused() {
    for (name, shape) in NESTINGS {
        for size in [221, 5_000] {
            assert_eq!(codes(shape(size)), ["E0801"], "{name} at {size}");
        }
    }
}

#[test]
fn longer_chains_are_refused() {
    for (name, shape) in CHAINS {
        assert_eq!(codes(shape(10_002)), ["E0802"], "{name}");
    }
    let parameters = numbered(10_000, |i| format!("polar p{i}, "));
    let function = format!("f({parameters}polar last) => extinto {{}}");
    assert_eq!(codes(program(&function, "")), ["E0802"]);
    assert_eq!(codes(value("", "n", ", n", 200_000)), ["E0802"]);
}

/// With a grammar that backtracked, these would never end.
#[test]
fn unclosed_brackets_are_one_error() {
    for opener in ["(", "v[", "igual(", "-(", "p ? ", "(v[igual("] {
        let found = codes(program("", &format!("n = {}1;", opener.repeat(60))));
        assert_eq!(found.len(), 1, "{opener}");
    }
}

#[test]
fn long_names_and_texts_are_fine() {
    let (name, text) = ("x".repeat(100_000), "ñ".repeat(100_000));
    let body = format!(
        "<3 {text}\npolar {name} = lon(\"{text}\"); escribir({name}); escribir(\"{text}\");"
    );
    let outcome = support::run_source("long.bear", program("", &body), "1");
    assert!(outcome.stdout == format!("100000{text}"));
    assert_eq!(
        codes(program("", &format!("polar {name}; {name}y = 1;"))),
        ["E0201"]
    );
}

#[test]
fn the_refusals_say_what_the_limit_is() {
    let deep = wrapped("{\n", "", "}\n", 221);
    let long = format!("escribir(0\n{});", "+ 1\n".repeat(10_000));
    for (code, body) in [("E0801", deep), ("E0802", long)] {
        let source = format!("oso() => extinto {{\n{body}}}");
        insta::assert_snapshot!(code, support::messages("limit.bear", source));
    }
}

/// Its bodies are parsed apart, in pieces. The long margin puts a cut after `first`, if one can go there.
#[test]
fn a_long_file_means_what_a_short_one_does() {
    let cuts = [
        ("f() => extinto {}", "g() => extinto { f(); }"),
        ("polar a;", ";; polar b;"),
        ("f() => extinto si p { n = 1; }", "sino { n = 2; }"),
        ("f() => extinto si p { n = 1; }", "fin;"),
        ("f() => extinto;", "{ n = 1; }"),
        ("f() => extinto { n = ; }", "g() => extinto {}"),
        ("f() => extinto {}", "g() => extinto { n = ; }"),
        ("pardo punto { polar x; }", "g() => extinto { punto; }"),
        (
            "f() => extinto { n = 1;",
            "n = 2; } <3 Done\ng() => extinto {}",
        ),
        ("f() => extinto { n = 1;", "}"),
        ("f() => extinto { si p { n = 1; }", "sino n = 2; }"),
        ("f() => extinto { si p n = 1;", "fin; n = 2; }"),
        ("f() => extinto { si p;", "{ n = 2; } }"),
        ("f() => extinto { para i en (1;", "2) n = i; }"),
        ("f() => extinto para i en (1;", "2) { n = i; }"),
        ("f() => extinto para (i = 0;", "i < 5; i++) { n = i; }"),
        ("f() => extinto { --< dos ;", "n = 2; }"),
        ("f() => extinto si p { n = 1;", "n = 2; } sino n = 3;"),
        ("f() => extinto mientras p { n = 1;", "roloePea; }"),
        ("pardo punto { polar x;", "polar y; }"),
        (
            "f() => extinto { n = 1;",
            "n = p; } g() => extinto { n = x; }",
        ),
        ("f() => extinto { n = p;", "} g() => extinto { n = ; }"),
        ("f() => extinto { n = 1;", ") } g() => extinto { ( }"),
        ("f() => extinto { n = (1;", "} g() => extinto { n = 2); }"),
        (
            "f() => extinto { n = 1;",
            "finca(); } finca() => extinto {} ;",
        ),
        ("f() => extinto { n = 1;", "} f() => extinto { n = p; }"),
    ];
    for ((first, second), gap) in cuts.into_iter().flat_map(|cut| [(cut, '\n'), (cut, ' ')]) {
        let outcome = |margin: usize| {
            let margin = format!("\n{}\n\n\n", " ".repeat(margin));
            let first = first.replacen('{', &format!("{{\n\n{margin}"), 1);
            let source = program(&format!("{first}{gap}{second}\n\n{margin}"), "");
            let translation = support::translate("p.bear", source.as_bytes(), &Options::default());
            let c = translation.output().map(str::to_owned);
            (c, support::rendered(&translation))
        };
        assert_eq!(outcome(70_000), outcome(0), "{first} {second}");
    }
}

/// Each body must ask whether `inicio` is a type, which is found by reading the whole file.
#[test]
fn the_pieces_of_a_long_file_know_its_records() {
    let function = |k| format!("f{k}() => extinto {{ inicio\n p; p->a = 1; escribir(p->a); }}\n");
    let functions = String::from_iter((0..5_000).map(function));
    let name = "pardo".repeat(100_000);
    let definitions = format!("{functions} pardo inicio {{ polar a; }} polar {name};");
    let source = program(&definitions, "");
    let c = support::to_c("long.bear", source);
    assert_eq!(c.matches("struct inicio p").count(), 5_000);
}
