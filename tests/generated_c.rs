//! How the C reads: snapshots of it beside its source, and the rules of style that it keeps.

mod support;

use std::fs;

use bear2c::{Checks, Options};
use support::{Compiler, compilers, sources_under, to_c, to_c_with};

/// The C above the bodies of the helpers.
fn program_part(c: &str) -> &str {
    let main = c.find("\nint main(").unwrap();
    &c[..main + c[main..].find("\n}\n").unwrap() + 3]
}

fn snapshot(name: &str, source: &str, options: &Options) {
    let c = to_c_with(name, source, options);
    let both = format!(
        "{}\n\n{}\n\n{}",
        source.trim(),
        "-".repeat(100),
        program_part(&c)
    );
    insta::assert_snapshot!(name.replace('.', "_"), both);
    assert_no_warnings(&c);
}

fn assert_no_warnings(c: &str) {
    for compiler in [Compiler::STRICT, Compiler::CLANG] {
        if compilers()
            .iter()
            .any(|found| found.program == compiler.program)
        {
            compiler.compile(c).unwrap();
        }
    }
}

fn examples() -> impl Iterator<Item = (String, String)> {
    sources_under("examples").into_iter().map(|path| {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        (name, fs::read_to_string(path).unwrap())
    })
}

#[test]
fn the_c_of_each_example() {
    for (name, source) in examples() {
        let c = to_c(&name, &source);
        insta::assert_snapshot!(
            format!("example_{}", name.replace('.', "_")),
            program_part(&c)
        );
    }
}

#[test]
fn the_c_of_each_construct() {
    for path in sources_under("tests/listings") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let mut options = Options::default();
        options.annotate = name.starts_with("annotated");
        options.checks = match name {
            "unchecked.bear" => Checks::None,
            "all-checks.bear" => Checks::All,
            _ => Checks::Needed,
        };
        snapshot(name, &fs::read_to_string(&path).unwrap(), &options);
    }
}

#[test]
fn a_first_program_fits_in_forty_lines() {
    let source = fs::read_to_string("examples/hello.bear").unwrap();
    // Text beyond ASCII adds the lines that a Windows console needs.
    let in_ascii = to_c("hello.bear", source.replace('¡', ""));
    assert!(in_ascii.lines().count() <= 40, "{in_ascii}");
    let c = to_c("hello.bear", source);
    insta::assert_snapshot!(c);
}

#[test]
fn no_line_is_too_long_or_ends_in_a_space() {
    let programs = [sources_under("examples"), sources_under("tests/listings")];
    for path in programs.concat() {
        for annotate in [false, true] {
            let mut options = Options::default();
            options.annotate = annotate;
            let c = to_c_with(path.to_str().unwrap(), fs::read(&path).unwrap(), &options);
            for line in c.lines() {
                assert!(line.chars().count() <= 100, "{}: {line}", path.display());
                assert_eq!(line, line.trim_end(), "{}", path.display());
            }
        }
    }
}

#[test]
fn each_helper_has_a_comment_of_one_line() {
    for (name, source) in examples() {
        let c = to_c(&name, &source);
        let support = &c[program_part(&c).len()..];
        for helper in support.trim().split("\n\n").filter(|h| !h.starts_with('#')) {
            let first = helper.lines().next().unwrap();
            assert!(
                first.starts_with("/* ") && first.ends_with(" */"),
                "{name}: {helper}"
            );
        }
    }
}

#[test]
fn the_program_starts_on_the_first_screen() {
    for (name, source) in examples().filter(|(name, _)| name.ends_with(".bear")) {
        let c = to_c(&name, &source);
        let lines: Vec<&str> = c.lines().collect();
        let prototypes = lines
            .iter()
            .position(|l| l.starts_with("/* Run-time support"))
            .unwrap();
        let start = prototypes
            + lines[prototypes..]
                .iter()
                .position(|l| l.is_empty())
                .unwrap();
        assert!(start < 24, "{name} starts at line {start}");
    }
}

#[test]
fn two_runs_give_the_same_bytes() {
    for path in sources_under("examples") {
        let translate = || support::run(support::bear2c().arg(&path), "").stdout;
        let first = translate();
        assert!(first.contains("int main("));
        assert_eq!(first, translate());
    }
}

#[test]
fn a_long_assignment_breaks_after_its_sign() {
    let name = "calificacion_final_del_estudiante_con_la_mejor_nota";
    let source = format!("oso() => extinto {{ polar {name}, {name}2 = 1, 2; {name} = {name}2; }}");
    assert!(to_c("long.bear", source).contains(&format!("    {name} =\n        {name}2;\n")));
}

/// In a macro's arguments that would be undefined, and a loop's head may be one.
#[test]
fn no_directive_stands_inside_the_head_of_a_loop() {
    let mut options = Options::default();
    options.line_directives = true;
    let test = ["numero =/= 1000000"; 8].join(" & ");
    let source =
        format!("oso() => extinto {{ polar numero; mientras {test} {{ leer(numero); }} }}");
    let c = to_c_with("head.bear", source, &options);
    let head = c
        .split_once("while (")
        .unwrap()
        .1
        .split_once('{')
        .unwrap()
        .0;
    assert!(head.contains('\n') && !head.contains("#line"), "{head}");
}

#[test]
fn an_annotation_quotes_a_declaration_once_for_all_its_values() {
    let mut options = Options::default();
    options.annotate = true;
    let source = "fn f() : int { return 1; }\nvar a = f(), b = f(), c = f() : int;\nfn main() {}";
    let c = to_c_with("globals.bb", source, &options);
    let main = program_part(&c).split_once("\nint main(").unwrap().1;
    assert_eq!(main.matches("// var a").count(), 1, "{main}");
}

#[test]
fn a_comparison_that_compilers_find_fixed_draws_no_warning() {
    for test in [
        "small < #v",
        "(n & #v) == 1",
        "n > #v && n < 1",
        "(#c & #c2) < 0",
        "#c / 2 < 0",
        "~#c == 5",
    ] {
        let source = format!(
            "fn main() {{ int8 small; int n; char c, c2; var v : int[200];
               grab! small, n, c, c2; if {test} {{ print! v[0]; }} }}"
        );
        assert_no_warnings(&to_c("fixed.bb", source));
    }
}
