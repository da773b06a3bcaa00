//! Runs the C compiler, and tries again where other flags or another compiler would do.

use super::driver::{Driver, Style, variable};
use super::flags::{self, Extras};
use super::{Error, SOURCE, Settings, Workshop, interrupt};

use bear2c::text;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::process::{Command, Stdio};

/// Tried in turn when none is named and the system's usual one is missing.
const OTHER_COMPILERS: &[&str] = if cfg!(windows) {
    &["gcc", "clang", "cl", "tcc"]
} else {
    &["gcc", "clang", "tcc"]
};

/// What macOS's `cc` says until the command line tools are installed, or after an upgrade.
const XCODE_STUB: [&str; 2] = [
    "xcode-select: ",
    "xcrun: error: invalid active developer path",
];

pub fn compile(workshop: &Workshop, settings: &Settings) -> Result<(), Error> {
    let with = |chosen| compile_with(&Driver::find(chosen, workshop)?, workshop, settings);
    let is_named = settings.compiler.is_some() || variable("CC").any(|cc| !cc.is_empty());
    let result = with(settings.compiler);
    if is_named || !is_missing(&result) {
        return result;
    }
    let mut others = OTHER_COMPILERS
        .iter()
        .map(|name| with(Some(OsStr::new(name))));
    others
        .find(|result| !is_missing(result))
        .unwrap_or_else(|| {
            let names = OTHER_COMPILERS.join(", ");
            Err(Error::NoCompiler(text!(
                "none of {names} is in PATH",
                names
            )))
        })
}

fn is_missing(result: &Result<(), Error>) -> bool {
    matches!(result, Err(Error::CannotStart { error, .. }) if error.kind() == ErrorKind::NotFound)
}

/// Trying a flag costs less than asking first whether the compiler knows or needs it.
fn compile_with(driver: &Driver, workshop: &Workshop, settings: &Settings) -> Result<(), Error> {
    let mut extras = Extras {
        optional: driver.style != Style::Cl,
        sse: false,
    };
    loop {
        let mut command = driver.command();
        command.args(flags::all(driver.style, extras, workshop, settings));
        command.stdin(if flags::pipes_source(driver.style, settings) {
            File::open(workshop.file(SOURCE))
                .map_err(Error::Folder)?
                .into()
        } else {
            Stdio::null()
        });
        match run(command, workshop) {
            Err(Error::Failed { log, .. }) if !extras.sse && log.contains(flags::SSE) => {
                extras.sse = true;
            }
            Err(Error::Failed { .. }) if extras.optional => extras.optional = false,
            result => return result,
        }
    }
}

/// The compiler gets neither of the program's streams, and keeps its own temporary files with ours.
fn run(mut command: Command, workshop: &Workshop) -> Result<(), Error> {
    let compiler = command.get_program().to_string_lossy().into_owned();
    let log_path = workshop.file("compiler.log");
    let log = File::create(&log_path).map_err(Error::Folder)?;
    command
        .envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, workshop.folder.path())))
        .stdout(log.try_clone().map_err(Error::Folder)?)
        .stderr(log);
    let status = match interrupt::run(&mut command) {
        Ok(status) => status.ok_or(Error::Interrupted)?,
        Err(error) => return Err(Error::CannotStart { compiler, error }),
    };
    let log = fs::read(log_path).map_err(Error::Folder)?;
    // cl names each file that it compiles.
    let lines = log.split_inclusive(|&byte| byte == b'\n');
    let lines = lines.filter(|line| line.trim_ascii_end() != SOURCE.as_bytes());
    let log: Vec<u8> = lines.flatten().copied().collect();
    if status.success() && workshop.executable().is_file() {
        io::stderr().write_all(&log).ok();
        return Ok(());
    }
    let log = String::from_utf8_lossy(&log).into_owned();
    let is_from_stub = |line: &str| XCODE_STUB.iter().any(|start| line.starts_with(start));
    if log.lines().any(is_from_stub) {
        return Err(Error::XcodeStub { compiler });
    }
    Err(Error::Failed {
        compiler,
        status,
        log,
    })
}
