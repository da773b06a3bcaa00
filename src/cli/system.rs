//! Words what the system reports: an error of input or output, and how a process ended.

use super::locale;
use bear2c::{Locale, Text, text};
use std::io::{self, ErrorKind};
use std::process::ExitStatus;

pub fn reason(error: &io::Error) -> Text {
    let said = error.to_string();
    let said = said.split(" (os error").next().unwrap_or_default();
    worded(said, of_kind(error.kind()).or_else(|| of_number(error)))
}

pub fn ending(status: ExitStatus) -> Text {
    let of_code = |code| text!("exit status: {code}", code);
    worded(
        &status.to_string(),
        status.code().map(of_code).or_else(|| of_signal(status)),
    )
}

/// The system's own words differ from one system to the next, and are the ones to search for. So
/// they serve for English, and for whatever is too rare to have a pattern.
fn worded(said: &str, pattern: Option<Text>) -> Text {
    pattern
        .filter(|_| locale::chosen() != Locale::default())
        .unwrap_or_else(|| Text::verbatim(said.to_owned()))
}

fn of_kind(kind: ErrorKind) -> Option<Text> {
    Some(match kind {
        ErrorKind::NotFound => text!("No such file or directory"),
        ErrorKind::PermissionDenied => text!("Permission denied"),
        ErrorKind::AlreadyExists => text!("File exists"),
        ErrorKind::IsADirectory => text!("Is a directory"),
        ErrorKind::NotADirectory => text!("Not a directory"),
        ErrorKind::InvalidFilename => text!("File name invalid or too long"),
        ErrorKind::ReadOnlyFilesystem => text!("Read-only file system"),
        ErrorKind::StorageFull => text!("No space left on device"),
        ErrorKind::QuotaExceeded => text!("Disk quota exceeded"),
        ErrorKind::FileTooLarge => text!("File too large"),
        ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => text!("Device or resource busy"),
        ErrorKind::ArgumentListTooLong => text!("Argument list too long"),
        ErrorKind::OutOfMemory => text!("Cannot allocate memory"),
        _ => return None,
    })
}

/// Those that have no kind.
#[cfg(unix)]
fn of_number(error: &io::Error) -> Option<Text> {
    use rustix::io::Errno;
    Some(match Errno::from_io_error(error)? {
        Errno::LOOP => text!("Too many levels of symbolic links"),
        Errno::NOEXEC => text!("Exec format error"),
        Errno::MFILE | Errno::NFILE => text!("Too many open files"),
        Errno::NXIO | Errno::NODEV => text!("No such device or address"),
        Errno::IO => text!("Input/output error"),
        _ => return None,
    })
}

#[cfg(unix)]
fn of_signal(status: ExitStatus) -> Option<Text> {
    let number = std::os::unix::process::ExitStatusExt::signal(&status)?;
    let name = signal_hook::low_level::signal_name(number);
    let signal = name.map_or_else(|| number.to_string(), str::to_owned);
    Some(text!("signal: {signal}", signal))
}

#[cfg(not(unix))]
fn of_number(_: &io::Error) -> Option<Text> {
    None
}

#[cfg(not(unix))]
fn of_signal(_: ExitStatus) -> Option<Text> {
    None
}
