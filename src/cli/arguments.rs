//! The command line's definition, from which the help, the man page and completions also come.

use bear2c::{Checks, Language, Options, Output, Watch};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{ArgGroup, CommandFactory, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

pub const EXAMPLES: &[(&str, &str)] = &[
    ("bear2c --run prog.bear", "Run a program"),
    ("bear2c --build prog.bear", "Make the executable ./prog"),
    ("bear2c prog.bear -o prog.c", "Translate it to C"),
    (
        "bear2c --annotate prog.bear",
        "Read its C, with the reason for each part",
    ),
    (
        "bear2c --html prog.bear -o prog.html",
        "See it beside its C in a browser",
    ),
    (
        "bear2c --trace prog.bear -o prog.html",
        "Step through a run of it in a browser",
    ),
    ("bear2c --check prog.bear", "Only look for mistakes"),
    ("bear2c --explain E0004", "Learn what an error means"),
];

pub const EXIT_STATUSES: &[(&str, &str)] = &[
    ("0", "Success"),
    (
        "1",
        "A refused program, an unreadable or unwritable file, or a failed build",
    ),
    ("2", "Wrong usage"),
    (
        "70",
        "With --run, a run-time error (the program's status is passed on)",
    ),
];

const MODES: &str = "What to do (by default, write C)";
const THE_C: &str = "The C";
const BUILDING: &str = "Building";
const MESSAGES: &str = "Messages";

#[derive(Debug, Parser)]
#[command(
    name = "bear2c",
    version,
    about,
    after_help = closing_help(),
    arg_required_else_help = true,
    args_override_self = true,
    max_term_width = 100,
    group = ArgGroup::new("mode").args(["build", "run", "trace", "check", "html", "explain", "completions", "man"]),
    group = ArgGroup::new("compiles").args(["build", "run", "trace"]),
    group = ArgGroup::new("manual").args(["explain", "completions", "man"]).conflicts_with_all(["file", "arguments"]),
)]
pub struct Arguments {
    /// The program, or - for standard input; --build, --run and --trace default to the folder's only one
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// With --run or --trace, the arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,

    /// Write the C, the page or the executable to this file
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["run", "check"])]
    pub output: Option<PathBuf>,

    /// The program's language, whatever its file's ending
    #[arg(long, value_name = "LANGUAGE", value_parser = language_parser(), ignore_case = true)]
    lang: Option<Language>,

    /// Make an executable, named after the program
    #[arg(long, help_heading = MODES)]
    pub build: bool,

    /// Build in a temporary folder, and run
    #[arg(long, help_heading = MODES)]
    pub run: bool,

    /// Run, and write a web page that steps through what the program did
    #[arg(long, help_heading = MODES, conflicts_with_all = ["annotate", "line_directives", "diagnose", "debug"])]
    pub trace: bool,

    /// Only report errors and warnings
    #[arg(long, help_heading = MODES)]
    check: bool,

    /// Write a web page that shows the program beside its C
    #[arg(long, help_heading = MODES, conflicts_with_all = ["annotate", "line_directives"])]
    html: bool,

    /// Print the lesson for an error's or a warning's code
    #[arg(long, value_name = "CODE", help_heading = MODES)]
    pub explain: Option<String>,

    /// Print a shell's completion script
    #[arg(long, value_name = "SHELL", help_heading = MODES)]
    pub completions: Option<Shell>,

    /// Print the man page
    #[arg(long, help_heading = MODES)]
    pub man: bool,

    /// Which run-time checks to keep; none is unsafe
    #[arg(long, value_name = "WHICH", default_value = "needed", help_heading = THE_C)]
    checks: KeptChecks,

    /// Quote each instruction above its C, with notes on the rules at work
    #[arg(long, help_heading = THE_C)]
    annotate: bool,

    /// Add #line directives that point at the source
    #[arg(long, help_heading = THE_C)]
    line_directives: bool,

    /// Write the run-time support to this header, so that the C is the program alone
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "mode", help_heading = THE_C)]
    pub support: Option<PathBuf>,

    /// The C compiler [default: $CC, else the system's]; it gets $CFLAGS too
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandName, requires = "compiles", help_heading = BUILDING)]
    pub cc: Option<OsString>,

    /// The optimisation level [default: 2; 0 with -g, 3 when diagnosed, 1 with --trace]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s"], requires = "compiles", help_heading = BUILDING)]
    optimisation: Option<String>,

    /// Add debug information, so that a debugger steps through the source
    #[arg(short = 'g', requires = "compiles", help_heading = BUILDING)]
    pub debug: bool,

    /// Make the program explain its run-time errors, its overflows and Ctrl-C [default: auto, which
    /// is with --run on a terminal and no -O]
    #[arg(long, value_name = "WHEN", requires = "compiles", help_heading = BUILDING)]
    diagnose: Option<When>,

    /// Write messages with excerpts, on one line each, or as JSON objects
    #[arg(long, value_name = "FORMAT", default_value = "human", help_heading = MESSAGES)]
    pub message_format: Format,

    /// Refuse a program that has warnings
    #[arg(long, help_heading = MESSAGES)]
    pub deny_warnings: bool,

    /// Hide warnings
    #[arg(short, long, help_heading = MESSAGES)]
    pub quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum KeptChecks {
    Needed,
    All,
    None,
}

impl Arguments {
    /// Reads the process's arguments. On wrong usage, says so and exits.
    pub fn read() -> Self {
        let mut parsed = Self::parse();
        // `--` also comes before a file whose name starts with a dash.
        let is_source = |word: &OsString| Language::of_file(&word.to_string_lossy()).is_some();
        let (first, runs) = (parsed.arguments.first(), parsed.run || parsed.trace);
        if parsed.file.is_none() && first.is_some_and(|word| !runs || is_source(word)) {
            parsed.file = Some(parsed.arguments.remove(0).into());
        }
        if !runs && !parsed.arguments.is_empty() {
            let message = "only --run and --trace take arguments for the program";
            Self::command()
                .error(ErrorKind::UnknownArgument, message)
                .exit();
        }
        parsed
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        #[cfg(debug_assertions)]
        {
            options.all_on_heap = std::env::var_os("BEAR2C_ALL_ON_HEAP").is_some_and(|v| v == "1");
        }
        options.language = self.lang;
        if self.check {
            options.output = Output::Nothing;
        } else if self.html {
            options.output = Output::Html;
        }
        options.checks = match self.checks {
            KeptChecks::Needed => Checks::Needed,
            KeptChecks::All => Checks::All,
            KeptChecks::None => Checks::None,
        };
        options.annotate = self.annotate;
        options.line_directives = self.line_directives || self.debug;
        (options.watch, options.quiet) = (self.watch(), self.quiet);
        // A C compiler that is still to run needs the memory.
        options.leaks = !(self.build || self.run || self.trace);
        options
    }

    /// A script or a grader has no terminal, and so sees only a plain run.
    pub fn watch(&self) -> Watch {
        let diagnoses = match self.diagnose.unwrap_or(When::Auto) {
            When::Auto => self.run && self.optimisation.is_none() && io::stderr().is_terminal(),
            When::Always => true,
            When::Never => false,
        };
        match (self.trace, diagnoses, self.debug) {
            (true, ..) => Watch::Steps,
            (_, true, _) => Watch::Failures,
            (.., true) => Watch::Debugger,
            _ => Watch::Nothing,
        }
    }

    /// Stepping through optimised code jumps about and loses variables, hence 0 with `-g`. A
    /// diagnosed function is longer, and only at 3 does gcc inline it as it would the plain one. A
    /// traced run is short, so its build counts for more.
    pub fn optimisation(&self) -> &str {
        let default = match self.watch() {
            _ if self.debug => "0",
            Watch::Failures => "3",
            Watch::Steps => "1",
            _ => "2",
        };
        self.optimisation.as_deref().unwrap_or(default)
    }
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    let names = Language::all()
        .iter()
        .map(|language| PossibleValue::new(language.name()));
    PossibleValuesParser::new(names).try_map(|name| {
        let mut languages = Language::all().iter().copied();
        let named = languages.find(|language| language.name().eq_ignore_ascii_case(&name));
        named.ok_or("no such language")
    })
}

fn closing_help() -> String {
    let heading = *clap::builder::Styles::default().get_header();
    let table = |title: &str, rows: &[(&str, &str)]| {
        let width = rows.iter().map(|(term, _)| term.len()).max().unwrap_or(0);
        let rows = rows
            .iter()
            .map(|(term, meaning)| format!("\n  {term:width$}  {meaning}"));
        format!("{heading}{title}:{heading:#}{}", rows.collect::<String>())
    };
    [
        table("Examples", EXAMPLES),
        table("Exit status", EXIT_STATUSES),
    ]
    .join("\n\n")
}
