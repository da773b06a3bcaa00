//! What the command says of itself: lessons, completion scripts and the man page.

use super::arguments::{Arguments, EXAMPLES, EXIT_STATUSES};
use super::failure::Failure;
use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use std::io;

const ENVIRONMENT: &[(&str, &str)] = &[
    ("CC", "The C compiler, unless --cc names one"),
    ("CFLAGS", "More flags for the C compiler, which come last"),
    ("NO_COLOR", "Turns off colour in messages"),
    ("TMPDIR", "Where programs are built"),
];

/// The text that the arguments ask for, if they ask for one of these.
pub fn requested(arguments: &Arguments) -> Result<Option<Vec<u8>>, Failure> {
    let mut text = Vec::new();
    if let Some(code) = &arguments.explain {
        text = lesson(code)?.into_bytes();
    } else if let Some(shell) = arguments.completions {
        clap_complete::generate(shell, &mut Arguments::command(), "bear2c", &mut text);
    } else if arguments.man {
        man_page(&mut text).map_err(|error| Failure::io("cannot make the man page", &error))?;
    } else {
        return Ok(None);
    }
    Ok(Some(text))
}

fn lesson(code: &str) -> Result<String, Failure> {
    let markdown = bear2c::explain(code).ok_or_else(|| {
        Failure::usage(format!("no error or warning has the code `{code}`"))
            .help("a code stands in brackets in each message, as in `error[E0004]`")
    })?;
    Ok(format!("{}\n", markdown.trim_start_matches("## ")))
}

fn man_page(out: &mut Vec<u8>) -> io::Result<()> {
    let man = Man::new(Arguments::command());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    let mut tables = Roff::new();
    for (title, rows) in [
        ("EXAMPLES", EXAMPLES),
        ("EXIT STATUS", EXIT_STATUSES),
        ("ENVIRONMENT", ENVIRONMENT),
    ] {
        tables.control("SH", [title]);
        for &(term, meaning) in rows {
            tables
                .control("TP", [])
                .text([bold(term)])
                .text([roman(meaning)]);
        }
    }
    tables.to_writer(out)?;
    man.render_version_section(out)
}
