//! Does what the command line asks: reads the source, translates it, and writes, builds, runs or traces.

mod arguments;
mod executable;
mod failure;
mod help;
mod input;
mod locale;
mod manual;
mod messages;
mod output;
mod support;
mod system;
mod usage;

use crate::toolchain::{self, Workshop};
use arguments::Arguments;
use bear2c::{Severity, TracePage, Translation, Watch, text};
use failure::Failure;
use input::Input;
use messages::Messages;
use output::{Destination, Kind};
use std::path::Path;
use std::process::ExitCode;
use support::Header;

pub fn main() -> ExitCode {
    let arguments = match Arguments::read() {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    let messages = Messages::new(&arguments);
    let status = obey(&arguments, &messages).unwrap_or_else(|failure| {
        messages.failure(&failure);
        failure.status()
    });
    // By now every temporary file is gone.
    toolchain::interrupt::resume();
    status
}

fn obey(arguments: &Arguments, messages: &Messages) -> Result<ExitCode, Failure> {
    if let Some(text) = manual::requested(arguments)? {
        Destination::chosen(arguments.output.as_deref()).write(&text, Kind::Text)?;
        return Ok(ExitCode::SUCCESS);
    }
    let input = match &arguments.file {
        Some(path) => Input::read(path)?,
        None if arguments.compiles() => Input::read(&input::only_source_here()?)?,
        None => {
            let help = text!("name its file, or `-` for standard input");
            return Err(Failure::usage(text!("no program was named")).help(help));
        }
    };
    let destination = match arguments.output.as_deref() {
        path if arguments.build => executable::destination(path, &input),
        path => Destination::chosen(path),
    };
    let header = arguments
        .support
        .as_deref()
        .map(|path| Header::plan(path, &destination))
        .transpose()?;
    let mut options = arguments.options();
    options.support = header.as_ref().map(|header| header.name.clone());
    let translation = bear2c::translate(&input.name, &input.bytes, &options);
    messages.diagnostics(&input.name, &translation);
    let has = |severity| {
        translation
            .diagnostics()
            .iter()
            .any(|d| d.severity() == severity)
    };
    if has(Severity::Error) {
        return Ok(ExitCode::FAILURE);
    }
    if arguments.deny_warnings && has(Severity::Warning) {
        return Err(Failure::new(text!(
            "the program has warnings, and --deny-warnings refuses them"
        )));
    }
    deliver(arguments, &input, &translation, &destination, header)
}

fn deliver(
    arguments: &Arguments,
    input: &Input,
    translation: &Translation,
    destination: &Destination,
    header: Option<Header>,
) -> Result<ExitCode, Failure> {
    let Some(text) = translation.output() else {
        return Ok(ExitCode::SUCCESS);
    };
    let build = || {
        let settings = toolchain::Settings {
            compiler: arguments.cc.as_deref(),
            optimisation: arguments.optimisation(),
            debug: arguments.debug,
            maths: translation.needs_maths(),
            name: destination.path().and_then(Path::file_name),
        };
        Workshop::build(text, &settings)
    };
    if arguments.run {
        let workshop = build()?;
        if arguments.watch() == Watch::Failures {
            toolchain::allow_large_stack();
        }
        return Ok(workshop.run(&input.executable_name(), &arguments.arguments)?);
    }
    destination.must_differ_from(input)?;
    if arguments.build {
        executable::write(build()?, destination, input)?;
    } else if let Some(page) = translation.trace_page() {
        let run = build()?.trace(&arguments.arguments, TracePage::MOST_BYTES)?;
        toolchain::interrupt::resume();
        let page = page.with_run([&run.record, &run.output, &run.messages], run.status);
        destination.write(page.as_bytes(), Kind::Text)?;
    } else if let Some(header) = header {
        header.write(input, translation, (destination, text.as_bytes()))?;
    } else {
        destination.write(text.as_bytes(), Kind::Text)?;
    }
    Ok(ExitCode::SUCCESS)
}
