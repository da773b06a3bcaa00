//! Finds the C compiler through the cc crate, and runs it.

use super::{Error, Settings, Workshop, interrupt};
use std::env;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

/// Keeps `a * b + c` two roundings, as the languages define it.
const NO_FUSED_OPERATIONS: &str = "-ffp-contract=off";

pub fn compile(workshop: &Workshop, settings: &Settings) -> Result<(), Error> {
    let base = configure(workshop, settings);
    let attempt = |optional_flag: Option<&str>| {
        let mut build = base.clone();
        build.flags(optional_flag).flag(workshop.file("program.c"));
        build.flag("-o").flag(workshop.executable());
        build.flags(settings.maths.then_some("-lm"));
        let command = command(build, settings.compiler);
        run(
            command.map_err(|error| Error::NoCompiler(error.to_string()))?,
            workshop,
        )
    };
    // Trying the flag costs less than asking first whether the compiler knows it.
    match attempt(Some(NO_FUSED_OPERATIONS)) {
        Err(Error::Failed { .. }) => attempt(None),
        result => result,
    }
}

/// Outside a build script, cc must be told all that cargo would tell it. It adds `CFLAGS` last.
fn configure(workshop: &Workshop, settings: &Settings) -> cc::Build {
    let mut build = cc::Build::new();
    build
        .target(target_tuple::TARGET)
        .host(target_tuple::TARGET)
        .out_dir(workshop.folder.path())
        .opt_level_str(settings.optimisation)
        .debug(settings.debug)
        .no_default_flags(true)
        .inherit_rustflags(false)
        .extra_warnings(false)
        .shell_escaped_flags(true)
        .cargo_metadata(false)
        .cargo_warnings(false)
        .cargo_debug(false)
        .cargo_output(false)
        .flag("-std=c99")
        .flag(format!("-O{}", settings.optimisation))
        .flags(settings.debug.then_some("-g"));
    // Warnings about the C are of use only to someone who asks for them.
    if env::var_os("CFLAGS").is_none() {
        build.warnings(false);
    }
    build
}

/// Like `CC`, the chosen compiler is a path or several words, as in `ccache gcc`.
fn command(mut build: cc::Build, chosen: Option<&OsStr>) -> Result<Command, cc::Error> {
    let Some(chosen) = chosen else {
        return Ok(build.try_get_compiler()?.to_command());
    };
    let words: Vec<&OsStr> = match chosen.to_str() {
        Some(text) if !Path::new(text).is_file() => {
            text.split_whitespace().map(OsStr::new).collect()
        }
        _ => vec![chosen],
    };
    let (program, leading) = words.split_first().unwrap_or((&chosen, &[]));
    let tool = build.compiler(program).try_get_compiler()?;
    let mut command = Command::new(program);
    command.args(leading).args(tool.args());
    Ok(command)
}

/// The compiler gets neither of the program's streams, and keeps its own temporary files with ours.
fn run(mut command: Command, workshop: &Workshop) -> Result<(), Error> {
    let compiler = command.get_program().to_string_lossy().into_owned();
    let log_path = workshop.file("compiler.log");
    let log = File::create(&log_path).map_err(Error::Folder)?;
    command
        .stdin(Stdio::null())
        .env("TMPDIR", workshop.folder.path());
    command
        .stdout(log.try_clone().map_err(Error::Folder)?)
        .stderr(log);
    let status = match command.spawn().and_then(interrupt::wait_for) {
        Ok(status) => status.ok_or(Error::Interrupted)?,
        Err(error) => return Err(Error::CannotStart { compiler, error }),
    };
    let log = fs::read(log_path).map_err(Error::Folder)?;
    let Some(reason) = complaint(status, workshop) else {
        io::stderr().write_all(&log).ok();
        return Ok(());
    };
    let log = String::from_utf8_lossy(&log).into_owned();
    Err(Error::Failed {
        compiler,
        reason,
        log,
    })
}

fn complaint(status: ExitStatus, workshop: &Workshop) -> Option<String> {
    if !status.success() {
        Some(format!("failed ({status})"))
    } else if !workshop.executable().is_file() {
        Some("made no executable".to_owned())
    } else {
        None
    }
}
