//! The command line's definition, from which the help, the man page and completions also come.

use super::locale::{self, say};
use super::usage;
use bear2c::{Checks, Language, Locale, Options, Output, Text, Watch, text};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, CommandFactory, FromArgMatches, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

const MODES: Text = text!("What to do (by default, write C)");
const THE_C: Text = text!("The C");
const BUILDING: Text = text!("Building");
const MESSAGES: Text = text!("Messages");
const FILE: Text = text!("FILE");

#[derive(Debug, Parser)]
#[command(
    name = "bear2c",
    version,
    about = say(text!("Translates Bear, a small teaching language, to readable C with no undefined behaviour")),
    arg_required_else_help = true,
    args_override_self = true,
    max_term_width = 100,
    group = ArgGroup::new("mode").args(["build", "run", "trace", "check", "html", "explain", "completions", "man"]),
    group = ArgGroup::new("compiles").args(["build", "run", "trace"]),
    group = ArgGroup::new("manual").args(["explain", "completions", "man"]).conflicts_with_all(["file", "arguments"]),
)]
pub struct Arguments {
    #[arg(help = say(text!("The program, or - for standard input; --build, --run and --trace default to the folder's only one")))]
    #[arg(value_name = name(FILE), value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    #[arg(help = say(text!("With --run or --trace, the arguments for the program")))]
    #[arg(last = true, value_name = name(text!("ARGS")))]
    pub arguments: Vec<OsString>,

    #[arg(help = say(text!("Write the C, the page or the executable to this file")))]
    #[arg(short, long, value_name = name(FILE), value_hint = ValueHint::FilePath, conflicts_with_all = ["run", "check"])]
    pub output: Option<PathBuf>,

    #[arg(help = say(text!("The program's language, whatever its file's ending")))]
    #[arg(long, value_name = name(text!("LANGUAGE")), value_parser = language_parser(), ignore_case = true)]
    lang: Option<Language>,

    #[arg(help = say(text!("Make an executable, named after the program")))]
    #[arg(long, help_heading = name(MODES))]
    pub build: bool,

    #[arg(help = say(text!("Build in a temporary folder, and run")))]
    #[arg(long, help_heading = name(MODES))]
    pub run: bool,

    #[arg(help = say(text!("Run, and write a web page that steps through what the program did")))]
    #[arg(long, help_heading = name(MODES), conflicts_with_all = ["annotate", "line_directives", "diagnose", "debug"])]
    pub trace: bool,

    #[arg(help = say(text!("Only report errors and warnings")))]
    #[arg(long, help_heading = name(MODES))]
    check: bool,

    #[arg(help = say(text!("Write a web page that shows the program beside its C")))]
    #[arg(long, help_heading = name(MODES), conflicts_with_all = ["annotate", "line_directives"])]
    html: bool,

    #[arg(help = say(text!("Print the lesson for an error's or a warning's code")))]
    #[arg(long, value_name = name(text!("CODE")), help_heading = name(MODES))]
    pub explain: Option<String>,

    #[arg(help = say(text!("Print a shell's completion script")))]
    #[arg(long, value_name = name(text!("SHELL")), help_heading = name(MODES))]
    pub completions: Option<Shell>,

    #[arg(help = say(text!("Print the man page")))]
    #[arg(long, help_heading = name(MODES))]
    pub man: bool,

    #[arg(help = say(text!("Which run-time checks to keep; none is unsafe")))]
    #[arg(long, value_name = name(text!("WHICH")), default_value = "needed", help_heading = name(THE_C))]
    checks: KeptChecks,

    #[arg(help = say(text!("Quote each instruction above its C, with notes on the rules at work")))]
    #[arg(long, help_heading = name(THE_C))]
    annotate: bool,

    #[arg(help = say(text!("Add #line directives that point at the source")))]
    #[arg(long, help_heading = name(THE_C))]
    line_directives: bool,

    #[arg(help = say(text!("Write the run-time support to this header, so that the C is the program alone")))]
    #[arg(long, value_name = name(FILE), value_hint = ValueHint::FilePath, conflicts_with = "mode", help_heading = name(THE_C))]
    pub support: Option<PathBuf>,

    #[arg(help = say(text!("The C compiler [default: $CC, else the system's]; it gets $CFLAGS too")))]
    #[arg(long, value_name = name(text!("COMMAND")), value_hint = ValueHint::CommandName, requires = "compiles", help_heading = name(BUILDING))]
    pub cc: Option<OsString>,

    #[arg(help = say(text!("The optimisation level [default: 2; 0 with -g, 3 when diagnosed, 1 with --trace]")))]
    #[arg(short = 'O', value_name = name(text!("LEVEL")), value_parser = ["0", "1", "2", "3", "s"], requires = "compiles", help_heading = name(BUILDING))]
    optimisation: Option<String>,

    #[arg(help = say(text!("Add debug information, so that a debugger steps through the source")))]
    #[arg(short = 'g', requires = "compiles", help_heading = name(BUILDING))]
    pub debug: bool,

    #[arg(help = say(text!("Make the program explain its run-time errors, its overflows and Ctrl-C [default: auto, which is with --run on a terminal and no -O]")))]
    #[arg(long, value_name = name(text!("WHEN")), requires = "compiles", help_heading = name(BUILDING))]
    diagnose: Option<When>,

    #[arg(help = say(text!("Write messages with excerpts, on one line each, or as JSON objects")))]
    #[arg(long, value_name = name(text!("FORMAT")), default_value = "human", help_heading = name(MESSAGES))]
    pub message_format: Format,

    // Only checked here: `locale` has read it already.
    #[arg(help = say(text!("The language of messages, comments and pages [default: $BEAR2C_LOCALE, else the system's on a terminal, else en]")))]
    #[arg(id = "locale", long, value_name = name(text!("LOCALE")), value_parser = locale_parser(), ignore_case = true, help_heading = name(MESSAGES))]
    _locale: Option<String>,

    #[arg(help = say(text!("Refuse a program that has warnings")))]
    #[arg(long, help_heading = name(MESSAGES))]
    pub deny_warnings: bool,

    #[arg(help = say(text!("Hide warnings")))]
    #[arg(short, long, help_heading = name(MESSAGES))]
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
    /// Reads the process's arguments. After the help, the version or wrong usage, which it prints,
    /// only the exit status is left.
    pub fn read() -> Result<Self, ExitCode> {
        let mut command = Self::command();
        let mut parsed = command
            .try_get_matches_from_mut(std::env::args_os())
            .and_then(|mut matches| Self::from_arg_matches_mut(&mut matches))
            .map_err(|error| usage::answer(&error, command))?;
        // `--` also comes before a file whose name starts with a dash.
        let is_source = |word: &OsString| Language::of_file(&word.to_string_lossy()).is_some();
        let (first, runs) = (parsed.arguments.first(), parsed.run || parsed.trace);
        if parsed.file.is_none() && first.is_some_and(|word| !runs || is_source(word)) {
            parsed.file = Some(parsed.arguments.remove(0).into());
        }
        if !runs && !parsed.arguments.is_empty() {
            let cause = text!("only --run and --trace take arguments for the program");
            return Err(usage::refuse(cause, Self::command()));
        }
        Ok(parsed)
    }

    /// Whether a C compiler is to run.
    pub fn compiles(&self) -> bool {
        self.build || self.run || self.trace
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        #[cfg(debug_assertions)]
        {
            options.all_on_heap = std::env::var_os("BEAR2C_ALL_ON_HEAP").is_some_and(|v| v == "1");
        }
        (options.language, options.locale) = (self.lang, locale::chosen());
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
        options.leaks = !self.compiles();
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

fn locale_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(Locale::all().iter().map(|locale| locale.name()))
}

/// clap wants the name of a heading or of a value to last for ever.
fn name(text: Text) -> &'static str {
    say(text).leak()
}
