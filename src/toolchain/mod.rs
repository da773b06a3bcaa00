//! Turns C into an executable in a temporary folder, and runs it.

mod compiler;
#[cfg(unix)]
mod descendants;
mod driver;
mod flags;
pub mod interrupt;
mod tracing;

use bear2c::Text;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus};
use std::{env, fs, io, process};
use tempfile::TempDir;

const SOURCE: &str = "program.c";

pub struct Settings<'a> {
    /// Takes the place of `CC`.
    pub compiler: Option<&'a OsStr>,
    pub optimisation: &'a str,
    pub debug: bool,
    pub maths: bool,
    /// What the executable will be called, if it is kept.
    pub name: Option<&'a OsStr>,
}

#[derive(Debug)]
pub enum Error {
    Folder(io::Error),
    NoCompiler(Text),
    XcodeStub {
        compiler: String,
    },
    CannotStart {
        compiler: String,
        error: io::Error,
    },
    Failed {
        compiler: String,
        /// A success if all that is wrong is that there is no executable.
        status: ExitStatus,
        log: String,
    },
    CannotRun(io::Error),
    NoRecord,
    Interrupted,
}

/// A diagnosed call takes more stack than a plain one, and the program must still go as deep. It
/// cannot get this much by itself once it has started.
pub fn allow_large_stack() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit, setrlimit};
        const BYTES: u64 = 320 << 20;
        let mut limit = getrlimit(Resource::Stack);
        let wanted = limit.current.map_or(BYTES, |current| current.max(BYTES));
        limit.current = Some(wanted.min(limit.maximum.unwrap_or(wanted)));
        // The program measures what it has.
        setrlimit(Resource::Stack, limit).ok();
    }
}

/// A temporary folder with a program built in it. Dropping it removes everything.
pub struct Workshop {
    folder: TempDir,
    /// Where the compiler is told to put the executable.
    output: PathBuf,
    has_final_name: bool,
}

impl Workshop {
    pub fn build(c: &str, settings: &Settings) -> Result<Self, Error> {
        interrupt::postpone();
        let folder = TempDir::with_prefix("bear2c-").map_err(Error::Folder)?;
        // Debuggers find an executable's other files by its name, so it needs its own from the start.
        let usual = format!("program{}", env::consts::EXE_SUFFIX);
        // But gcc and tcc on Windows take only the characters of the system's old encoding.
        let is_spelt =
            |name: &&OsStr| !cfg!(windows) || name.to_string_lossy().chars().all(|c| c <= 'ÿ');
        let name = settings.name.filter(|_| settings.debug).filter(is_spelt);
        let results = folder.path().join("built");
        fs::create_dir(&results).map_err(Error::Folder)?;
        let output = results.join(name.unwrap_or(usual.as_ref()));
        let workshop = Self {
            folder,
            output,
            has_final_name: name.is_some(),
        };
        fs::write(workshop.file(SOURCE), c).map_err(Error::Folder)?;
        compiler::compile(&workshop, settings)?;
        Ok(workshop)
    }

    /// A compiler for Windows adds `.exe`, on any system.
    pub fn executable(&self) -> PathBuf {
        let suffixed = self.output_with(".exe");
        if suffixed.is_file() {
            suffixed
        } else {
            self.output.clone()
        }
    }

    /// The debug information that is not in the executable: macOS's `.dSYM` folder or cl's `.pdb`.
    /// Each file comes with its path from the executable's folder.
    pub fn debug_files(&self) -> io::Result<Vec<(PathBuf, Vec<u8>)>> {
        let results = self.output.parent().unwrap_or(&self.output);
        let mut paths = vec![self.output_with(".dSYM"), self.output.with_extension("pdb")];
        paths.retain(|_| self.has_final_name);
        let mut files = Vec::new();
        while let Some(path) = paths.pop() {
            if path.is_dir() {
                for entry in fs::read_dir(path)? {
                    paths.push(entry?.path());
                }
            } else if path.is_file()
                && path != self.output
                && let Ok(name) = path.strip_prefix(results)
            {
                files.push((name.to_owned(), fs::read(&path)?));
            }
        }
        Ok(files)
    }

    fn output_with(&self, ending: &str) -> PathBuf {
        let mut path = self.output.clone();
        path.as_mut_os_string().push(ending);
        path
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
        interrupt::resume();
        let error = Command::new(nameless).arg0(name).args(arguments).exec();
        Err(Error::CannotRun(error))
    }

    #[cfg(not(target_os = "linux"))]
    pub fn run(self, _name: &Path, arguments: &[OsString]) -> Result<ExitCode, Error> {
        self.run_as_child(arguments)
    }

    fn run_as_child(self, arguments: &[OsString]) -> Result<ExitCode, Error> {
        let status =
            interrupt::run_program(Command::new(self.executable()).args(arguments), &mut || ());
        let status = status.map_err(Error::CannotRun)?;
        let status = status.ok_or(Error::Interrupted)?;
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            // As a shell reports it.
            return Ok(ExitCode::from(128 + signal as u8));
        }
        let code = status.code().unwrap_or(1);
        drop(self);
        // A status on Windows has 32 bits, those of a crash too, and an `ExitCode` only 8.
        Ok(u8::try_from(code).map_or_else(|_| process::exit(code), ExitCode::from))
    }
}
