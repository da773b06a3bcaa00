//! What the command says of itself: lessons, completion scripts and the man page.

use super::arguments::Arguments;
use super::failure::Failure;
use super::help::{self, EXAMPLES, EXIT_STATUSES};
use super::locale::{self, say};
use bear2c::{Locale, Text, text};
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use std::io;

const ENVIRONMENT: &[(&str, Text)] = &[
    (
        "BEAR2C_LOCALE",
        text!("The language to speak, unless --locale names one"),
    ),
    ("CC", text!("The C compiler, unless --cc names one")),
    (
        "CFLAGS",
        text!("More flags for the C compiler, which come last"),
    ),
    ("NO_COLOR", text!("Turns off colour in messages")),
    ("TMPDIR", text!("Where programs are built")),
];

/// What clap_mangen writes by itself.
const STOCK_PHRASES: [Text; 6] = [
    text!("NAME"),
    text!("SYNOPSIS"),
    text!("DESCRIPTION"),
    text!("OPTIONS"),
    text!("VERSION"),
    text!("Possible values:"),
];

/// The text that the arguments ask for, if they ask for one of these.
pub fn requested(arguments: &Arguments) -> Result<Option<Vec<u8>>, Failure> {
    let command = || help::completed(Arguments::command());
    let mut text = Vec::new();
    if let Some(code) = &arguments.explain {
        text = lesson(code)?.into_bytes();
    } else if let Some(shell) = arguments.completions {
        clap_complete::generate(shell, &mut command(), "bear2c", &mut text);
    } else if arguments.man {
        let failure = |error| Failure::io(text!("cannot make the man page"), &error);
        text = man_page(command()).map_err(failure)?.into_bytes();
    } else {
        return Ok(None);
    }
    Ok(Some(text))
}

fn lesson(code: &str) -> Result<String, Failure> {
    let markdown = locale::chosen().explain(code).ok_or_else(|| {
        let help = text!("a code stands in brackets in each message, as in `error[E0004]`");
        Failure::usage(text!("no error or warning has the code `{code}`", code)).help(help)
    })?;
    Ok(format!("{}\n", markdown.trim_start_matches("## ")))
}

fn man_page(command: Command) -> io::Result<String> {
    let defaults = Vec::from_iter(command.get_arguments().filter_map(help::default_value));
    let (mut man, out) = (Man::new(command), &mut Vec::new());
    if locale::chosen() != Locale::default() {
        // `man` would head the page in English. The date comes first, and must keep its place.
        man = man
            .date(r#""""#)
            .manual(say(text!("General Commands Manual")));
    }
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    let mut tables = Roff::new();
    for (title, rows) in [
        (text!("EXAMPLES"), EXAMPLES),
        (text!("EXIT STATUS"), EXIT_STATUSES),
        (text!("ENVIRONMENT"), ENVIRONMENT),
    ] {
        tables.control("SH", [say(title).as_str()]);
        for (term, meaning) in rows {
            tables
                .control("TP", [])
                .text([bold(*term)])
                .text([roman(say(meaning.clone()))]);
        }
    }
    tables.to_writer(out)?;
    man.render_version_section(out)?;
    let page = String::from_utf8_lossy(out).into_owned();
    Ok(help::reworded(
        page,
        STOCK_PHRASES.into_iter().chain(defaults),
    ))
}
