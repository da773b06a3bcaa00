//! Writes the result. A file gets all of it or stays as it was, and is never the source.

use super::failure::Failure;
use super::input::Input;
use crate::toolchain::interrupt;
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
        let message = format!(
            "writing to {} would overwrite the source `{}`",
            self.describe(),
            input.name
        );
        Err(Failure::new(message).help("choose another file"))
    }

    pub fn write(&self, contents: &[u8], kind: Kind) -> Result<(), Failure> {
        self.write_after(contents, kind, || Ok(()))
    }

    /// A file stays as it was unless `other`, which runs once its draft is ready, succeeds too.
    pub fn write_after(
        &self,
        contents: &[u8],
        kind: Kind,
        other: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let failure = |error| Failure::io(&format!("cannot write to {}", self.describe()), &error);
        let draft = self
            .path()
            .map_or(Ok(None), |path| draft(path, contents, kind))
            .map_err(failure)?;
        other()?;
        let written = match (draft, self) {
            (Some((draft, target)), _) => draft.persist(target).map_err(|refusal| refusal.error),
            (None, Self::File(path)) => File::options()
                .append(true)
                .open(path)
                .and_then(|mut file| file.write_all(contents)),
            (None, Self::StandardOutput) => {
                let mut stdout = io::stdout().lock();
                stdout.write_all(contents).and_then(|()| stdout.flush())
            }
        };
        match written {
            // A reader such as `head` has seen all that it wants.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written.map_err(failure),
        }
    }

    fn describe(&self) -> String {
        match self {
            Self::StandardOutput => "standard output".to_owned(),
            Self::File(path) => format!("`{}`", path.display()),
        }
    }
}

/// The contents in a temporary file, with the file that it is to replace. A device or a pipe has
/// no draft.
fn draft(path: &Path, contents: &[u8], kind: Kind) -> io::Result<Option<(TempPath, PathBuf)>> {
    if path.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    let existing = fs::metadata(path).ok();
    let is_special = existing.as_ref().is_some_and(|about| !about.is_file());
    let Some(target) = replaceable_target(path).filter(|_| !is_special) else {
        return Ok(None);
    };
    // Renaming over a file asks no leave of the file itself.
    if let Err(error) = File::options().append(true).open(&target)
        && error.kind() == ErrorKind::PermissionDenied
    {
        return Err(error);
    }
    interrupt::postpone();
    let mut draft = tempfile::Builder::new()
        .prefix(".bear2c-")
        .make_in(folder_of(&target), |path| create(path, kind))?;
    if let Some(existing) = existing {
        draft
            .as_file()
            .set_permissions(inherited(existing.permissions(), kind))?;
    }
    draft.as_file_mut().write_all(contents)?;
    Ok(Some((draft.into_temp_path(), target)))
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
