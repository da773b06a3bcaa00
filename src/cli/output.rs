//! Writes the result. A file gets all of it or stays as it was, and is never the source.

use super::failure::Failure;
use super::input::Input;
use crate::toolchain::interrupt;
use bear2c::{Text, text};
use same_file::Handle;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Destination {
    StandardOutput,
    File(PathBuf),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    Executable,
}

impl Destination {
    pub fn chosen(path: Option<&Path>) -> Self {
        match path {
            Some(path) if path != Path::new("-") && path != Path::new("/dev/stdout") => {
                Self::File(path.to_owned())
            }
            _ => Self::StandardOutput,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::StandardOutput => None,
            Self::File(path) => Some(path),
        }
    }

    fn identity(&self) -> Option<Handle> {
        match self {
            Self::StandardOutput => Handle::stdout().ok(),
            // Opening anything else, such as a named pipe, may wait for ever.
            Self::File(path) if path.is_file() => Handle::from_path(path).ok(),
            Self::File(_) => None,
        }
    }

    pub fn is_same_file(&self, other: &Self) -> bool {
        self.identity()
            .is_some_and(|own| Some(own) == other.identity())
    }

    pub fn must_differ_from(&self, input: &Input) -> Result<(), Failure> {
        let identity = self.identity();
        if identity.is_none() || identity != input.identity {
            return Ok(());
        }
        let message = text!(
            "writing to {place} would overwrite the source `{name}`",
            place = self.describe(),
            name = input.name
        );
        Err(Failure::new(message).help(text!("choose another file")))
    }

    pub fn write(&self, contents: &[u8], kind: Kind) -> Result<(), Failure> {
        write_together(&[(self, contents)], kind)
    }

    /// The file that a draft can replace. A device or a pipe has none.
    pub fn target(&self) -> Option<PathBuf> {
        let path = self.path()?;
        let is_special = fs::metadata(path).is_ok_and(|about| !about.is_file() && !about.is_dir());
        replaceable_target(path).filter(|_| !is_special)
    }

    fn stream(&self, contents: &[u8]) -> io::Result<()> {
        let mut stream: Box<dyn Write> = match self {
            Self::File(path) => Box::new(File::options().append(true).open(path)?),
            Self::StandardOutput => Box::new(io::stdout().lock()),
        };
        match stream.write_all(contents).and_then(|()| stream.flush()) {
            // A reader such as `head` has seen all that it wants.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written,
        }
    }

    pub fn failure(&self, error: &io::Error) -> Failure {
        Failure::io(
            text!("cannot write to {place}", place = self.describe()),
            error,
        )
    }

    fn describe(&self) -> Text {
        match self {
            Self::StandardOutput => text!("standard output"),
            Self::File(path) => Text::verbatim(format!("`{}`", path.display())),
        }
    }
}

/// No file is replaced until every draft is ready. Streams go first: they may block, and signals
/// are held back while there is a draft.
pub fn write_together(outputs: &[(&Destination, &[u8])], kind: Kind) -> Result<(), Failure> {
    let (mut files, mut streams) = (Vec::new(), Vec::new());
    for &(to, contents) in outputs {
        match to.target() {
            Some(target) => {
                check_replaceable(&target).map_err(|error| to.failure(&error))?;
                files.push((to, contents, target));
            }
            None => streams.push((to, contents)),
        }
    }
    for (to, contents) in streams {
        to.stream(contents).map_err(|error| to.failure(&error))?;
    }
    let mut drafts = Vec::new();
    for (to, contents, target) in &files {
        drafts.push(draft(target, contents, kind).map_err(|error| to.failure(&error))?);
    }
    for (draft, (to, _, target)) in drafts.into_iter().zip(&files) {
        draft
            .persist(target)
            .map_err(|refusal| to.failure(&refusal.error))?;
    }
    Ok(())
}

/// Finds what would stop a draft from being renamed to `target`.
fn check_replaceable(target: &Path) -> io::Result<()> {
    use ErrorKind::{InvalidFilename, IsADirectory, NotADirectory, PermissionDenied};
    let spelt = target.to_string_lossy();
    let name = spelt.rsplit(std::path::is_separator).next();
    if target.is_dir() || matches!(name, Some("" | ".")) && !spelt.is_empty() {
        return Err(IsADirectory.into());
    }
    // Renaming over a file asks no leave of the file itself.
    match File::options().append(true).open(target) {
        Err(error)
            if matches!(
                error.kind(),
                PermissionDenied | NotADirectory | InvalidFilename
            ) =>
        {
            Err(error)
        }
        _ => Ok(()),
    }
}

/// The contents in a temporary file that can replace `target`.
fn draft(target: &Path, contents: &[u8], kind: Kind) -> io::Result<TempPath> {
    interrupt::postpone();
    let mut draft = tempfile::Builder::new()
        .prefix(".bear2c-")
        .make_in(folder_of(target), |path| create(path, kind))?;
    if let Ok(existing) = fs::metadata(target) {
        draft
            .as_file()
            .set_permissions(inherited(existing.permissions(), kind))?;
    }
    draft.as_file_mut().write_all(contents)?;
    Ok(draft.into_temp_path())
}

/// Follows symbolic links, so that they stay links. There is nothing to replace if they go round
/// in a circle, or stand for a file that is already open, as `/dev/stderr` does.
pub fn replaceable_target(path: &Path) -> Option<PathBuf> {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&target);
        let is_descriptors =
            |real: PathBuf| real.starts_with("/proc") || real.starts_with("/dev/fd");
        if folder.canonicalize().is_ok_and(is_descriptors) {
            return None;
        }
        match fs::read_link(&target) {
            Ok(next) => target = folder.join(next),
            Err(_) => return Some(target),
        }
    }
    None
}

pub fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

#[cfg(unix)]
fn create(path: &Path, kind: Kind) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let mode = if kind == Kind::Executable {
        0o777
    } else {
        0o666
    };
    File::options()
        .write(true)
        .create_new(true)
        .mode(mode)
        .open(path)
}

/// Whoever could read the old file may run the executable that replaces it.
#[cfg(unix)]
fn inherited(old: Permissions, kind: Kind) -> Permissions {
    use std::os::unix::fs::PermissionsExt;
    let mode = old.mode() & 0o777;
    match kind {
        Kind::Executable if mode & 0o111 == 0 => Permissions::from_mode(mode | (mode & 0o444) >> 2),
        _ => Permissions::from_mode(mode),
    }
}

#[cfg(not(unix))]
fn create(path: &Path, _: Kind) -> io::Result<File> {
    File::create_new(path)
}

#[cfg(not(unix))]
fn inherited(old: Permissions, _: Kind) -> Permissions {
    old
}
