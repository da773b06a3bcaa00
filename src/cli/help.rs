//! The help, and what the man page shares with it. clap speaks only English, so each of its phrases
//! is a pattern here too.

use super::locale::say;
use bear2c::{Locale, Text, text};
use clap::builder::{PossibleValue, StyledStr, Styles};
use clap::{Arg, ArgAction, Command};

pub const EXAMPLES: &[(&str, Text)] = &[
    ("bear2c --run prog.bear", text!("Run a program")),
    (
        "bear2c --build prog.bear",
        text!("Make the executable ./prog"),
    ),
    ("bear2c prog.bear -o prog.c", text!("Translate it to C")),
    (
        "bear2c --annotate prog.bear",
        text!("Read its C, with the reason for each part"),
    ),
    (
        "bear2c --html prog.bear -o prog.html",
        text!("See it beside its C in a browser"),
    ),
    (
        "bear2c --trace prog.bear -o prog.html",
        text!("Step through a run of it in a browser"),
    ),
    ("bear2c --check prog.bear", text!("Only look for mistakes")),
    ("bear2c --explain E0004", text!("Learn what an error means")),
];

pub const EXIT_STATUSES: &[(&str, Text)] = &[
    ("0", text!("Success")),
    (
        "1",
        text!("A refused program, an unreadable or unwritable file, or a failed build"),
    ),
    ("2", text!("Wrong usage")),
    (
        "70",
        text!("With --run, a run-time error (the program's status is passed on)"),
    ),
];

pub fn page(command: Command) -> String {
    let mut command = completed(command)
        .mut_args(with_values)
        .after_help(closing());
    with_headings(&command.render_help())
}

/// Adds clap's own two flags, and describes them.
pub fn completed(mut command: Command) -> Command {
    command.build();
    command.mut_args(|flag| match flag.get_action() {
        ArgAction::Help => flag.help(say(text!("Print help"))),
        ArgAction::Version => flag.help(say(text!("Print version"))),
        _ => flag,
    })
}

/// The help or a line of usage, with the words that clap has no setting for.
pub fn with_headings(rendered: &StyledStr) -> String {
    let phrases = [
        text!("Usage:"),
        text!("[OPTIONS]"),
        text!("Arguments:"),
        text!("Options:"),
    ];
    reworded(rendered.ansi().to_string(), phrases)
}

/// Puts each phrase of some output of clap's in the chosen language.
pub fn reworded(output: String, phrases: impl IntoIterator<Item = Text>) -> String {
    phrases.into_iter().fold(output, |output, phrase| {
        output.replace(&phrase.spoken(Locale::default()), &say(phrase))
    })
}

pub fn default_value(flag: &Arg) -> Option<Text> {
    let value = flag.get_default_values().first()?.to_string_lossy();
    flag.get_action()
        .takes_values()
        .then(|| text!("[default: {value}]", value))
}

pub fn possible_values(values: &[String]) -> Option<Text> {
    (!values.is_empty()).then(|| text!("[possible values: {values}]", values = values.join(", ")))
}

/// These go in before clap breaks the lines.
fn with_values(flag: Arg) -> Arg {
    if !flag.get_action().takes_values() {
        return flag;
    }
    let name = |value: &PossibleValue| value.get_name().to_owned();
    let names = Vec::from_iter(flag.get_possible_values().iter().map(name));
    let purpose = flag.get_help().map(|help| Text::verbatim(help.to_string()));
    let parts = [purpose, default_value(&flag), possible_values(&names)];
    flag.help(say(Text::joined(parts.into_iter().flatten(), " ")))
        .hide_default_value(true)
        .hide_possible_values(true)
}

fn closing() -> String {
    let heading = *Styles::default().get_header();
    let table = |title: Text, rows: &[(&str, Text)]| {
        let width = rows.iter().map(|(term, _)| term.len()).max().unwrap_or(0);
        let rows = rows
            .iter()
            .map(|(term, meaning)| format!("\n  {term:width$}  {}", say(meaning.clone())));
        format!(
            "{heading}{}{heading:#}{}",
            say(title),
            rows.collect::<String>()
        )
    };
    [
        table(text!("Examples:"), EXAMPLES),
        table(text!("Exit status:"), EXIT_STATUSES),
    ]
    .join("\n\n")
}
