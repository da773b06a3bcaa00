//! Every name that a C library's headers know can be used for anything in a program.

mod support;

use std::collections::BTreeSet;
use std::process::Command;

use bear2c::Watch;
use support::{Compiler, Platform, compilers, in_parallel, run, to_c_with};

/// A traced build has all the headers and helpers of a diagnosed one.
const WATCHES: [Watch; 3] = [Watch::Nothing, Watch::Debugger, Watch::Steps];

struct Dialect {
    file: &'static str,
    /// Uses every helper that needs a header or declares a function of the system's.
    entry: &'static str,
    /// Ways to declare the name `@`. The first tells whether the language allows it.
    uses: &'static [&'static str],
}

const BEAR: Dialect = Dialect {
    file: "names.bear",
    entry: "
        honda(polar n) => polar { cueva [9999] de polar v; vomita n > 0 ? honda(v[n]) : 0; }
        oso() => extinto { kodiak k!; panda p!; leer(k!); leer(p!); escribir(k! ** k!);
          escribir(honda(1)); }",
    uses: &[
        "pardo @ { polar @; } @(@ @) => polar { vomita @->@; }",
        "polar @;",
    ],
};

const BB: Dialect = Dialect {
    file: "names.bb",
    entry: "fn main(args : string[]) { var s : string; grab! s; print! s; }",
    uses: &["fn @() {}"],
};

fn words_in(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let words = words.filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()));
    words.collect()
}

impl Dialect {
    fn allows(&self, name: &str) -> bool {
        let program = self.uses[0].replace('@', name) + self.entry;
        let mut options = bear2c::Options::default();
        options.output = bear2c::Output::Nothing;
        let translation = support::translate(self.file, program.as_bytes(), &options);
        let mut found = translation.diagnostics().iter();
        found.all(|one| one.severity() != bear2c::Severity::Error)
    }

    fn to_c(&self, program: &str, watch: Watch) -> String {
        let mut options = bear2c::Options::default();
        options.watch = watch;
        to_c_with(self.file, program, &options)
    }

    /// Declares each word of the preprocessed C, macros included, and compiles the result. A
    /// watched build is tried with the words that it adds to the plain one's.
    fn check_names(&self, compiler: &Compiler) {
        let preprocessed = WATCHES.map(|watch| {
            let mut preprocess = Command::new(compiler.program);
            preprocess.args(compiler.flags.split_whitespace());
            preprocess.args(["-E", "-dD", "-P", "-x", "c", "-"]);
            run(&mut preprocess, self.to_c(self.entry, watch)).stdout
        });
        let plain = words_in(&preprocessed[0]);
        for (watch, text) in WATCHES.into_iter().zip(&preprocessed) {
            let (mut names, mut samples) = (words_in(text), &["fputs", "EOF"][..]);
            if watch != Watch::Nothing {
                (names, samples) = (&names - &plain, &["raise"]);
            }
            names.retain(|name| self.allows(name));
            let has_samples = samples.iter().all(|name| names.contains(name));
            assert!(has_samples, "{compiler}, {watch:?}");
            self.declare(&names, compiler, watch);
        }
    }

    fn declare(&self, names: &BTreeSet<&str>, compiler: &Compiler, watch: Watch) {
        for usage in self.uses {
            let declare = |name: &&str| usage.replace('@', name) + "\n";
            let program = names.iter().map(declare).collect::<String>() + self.entry;
            let mut c = self.to_c(&program, watch);
            if compiler.program == "wine" {
                // tcc has no maths library on Windows.
                c = c.replacen(" -lm", "", 1);
            }
            if let Err(complaint) = compiler.compile(&c) {
                panic!("a name is missing from the lists in src/emit/name: {complaint:.3000}");
            }
        }
    }
}

fn check_names(compilers: &[Compiler]) {
    in_parallel(compilers, |compiler| {
        BEAR.check_names(compiler);
        BB.check_names(compiler);
    });
}

#[test]
fn no_name_clashes_with_this_c_library() {
    let mut settings = compilers().to_vec();
    settings.retain(|compiler| !compiler.flags.contains("sanitize"));
    check_names(&settings);
}

#[test]
#[ignore = "needs the cross compilers that .ci/run installs"]
fn no_name_clashes_with_other_c_libraries() {
    let mut settings = Platform::ALL.map(|platform| platform.compiler).to_vec();
    let others: [(_, &str); 8] = [
        ("gcc", "-std=gnu2x -O2 -D_FORTIFY_SOURCE=2 -Werror"),
        ("wine", std::env::var("BEAR2C_TCC_EXE").unwrap().leak()),
        ("zig", "cc -c -std=gnu23 -target x86_64-linux-gnu.2.42"),
        ("zig", "cc -c -std=gnu23 -target x86_64-linux-musl"),
        ("zig", "cc -c -std=gnu23 -target x86_64-windows-gnu"),
        ("zig", "cc -c -std=gnu23 -target x86_64-macos"),
        ("zig", "cc -c -std=gnu23 -target x86_64-freebsd"),
        ("zig", "cc -c -std=gnu23 -target x86_64-netbsd"),
    ];
    settings.extend(others.map(|(program, flags)| Compiler { program, flags }));
    check_names(&settings);
}
