//! Turns C into an executable in a temporary folder, and runs it.

mod compiler;
pub mod interrupt;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};
use tempfile::TempDir;

pub struct Settings<'a> {
    /// Takes the place of `CC`.
    pub compiler: Option<&'a OsStr>,
    pub optimisation: &'a str,
    pub debug: bool,
    pub maths: bool,
}

#[derive(Debug)]
pub enum Error {
    Folder(io::Error),
    NoCompiler(String),
    CannotStart {
        compiler: String,
        error: io::Error,
    },
    Failed {
        compiler: String,
        reason: String,
        log: String,
    },
    CannotRun(io::Error),
    Interrupted,
}

/// A temporary folder with a program built in it. Dropping it removes everything.
pub struct Workshop {
    folder: TempDir,
}

impl Workshop {
    pub fn build(c: &str, settings: &Settings) -> Result<Self, Error> {
        interrupt::postpone();
        let folder = TempDir::with_prefix("bear2c-").map_err(Error::Folder)?;
        let workshop = Self { folder };
        fs::write(workshop.file("program.c"), c).map_err(Error::Folder)?;
        compiler::compile(&workshop, settings)?;
        Ok(workshop)
    }

    pub fn executable(&self) -> PathBuf {
        self.file(&format!("program{}", env::consts::EXE_SUFFIX))
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Becomes the program, so that signals, the terminal and the exit status are its own. The
    /// folder goes first, since Linux can run a file that is open but has no name left.
    #[cfg(target_os = "linux")]
    pub fn run(self, name: &Path, arguments: &[OsString]) -> Result<ExitCode, Error> {
        use std::os::{fd::AsRawFd, unix::process::CommandExt};
        let executable = fs::File::open(self.executable()).map_err(Error::CannotRun)?;
        let nameless = PathBuf::from(format!("/proc/self/fd/{}", executable.as_raw_fd()));
        if !nameless.exists() {
            return self.run_as_child(arguments);
        }
        drop(self);
        interrupt::obey_pending();
        let error = Command::new(nameless).arg0(name).args(arguments).exec();
        Err(Error::CannotRun(error))
    }

    #[cfg(not(target_os = "linux"))]
    pub fn run(self, _name: &Path, arguments: &[OsString]) -> Result<ExitCode, Error> {
        self.run_as_child(arguments)
    }

    fn run_as_child(self, arguments: &[OsString]) -> Result<ExitCode, Error> {
        let child = Command::new(self.executable()).args(arguments).spawn();
        let status = child
            .and_then(interrupt::wait_for)
            .map_err(Error::CannotRun)?;
        let status = status.ok_or(Error::Interrupted)?;
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            // As a shell reports it.
            return Ok(ExitCode::from(128 + signal as u8));
        }
        Ok(status
            .code()
            .map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8)))
    }
}
