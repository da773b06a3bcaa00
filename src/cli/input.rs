//! Finds and reads the program's source.

use super::failure::Failure;
use bear2c::{Language, MAX_SOURCE_BYTES, text};
use same_file::Handle;
use std::env::consts::EXE_SUFFIX;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// A folder with many programs is described by this many.
const MAX_LISTED: usize = 5;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub bytes: Vec<u8>,
    /// Recognises the source under any other name, if it is a file that could be overwritten.
    pub identity: Option<Handle>,
    path: Option<PathBuf>,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let path = Some(path).filter(|path| path.as_os_str() != "-");
        let name = path
            .map_or("<stdin>".into(), Path::to_string_lossy)
            .into_owned();
        if path.is_some_and(Path::is_dir) {
            let message = text!("cannot read `{name}`: it is a directory", name);
            return Err(Failure::new(message).help(text!("name a program's file, not its folder")));
        }
        let unreadable = |error| {
            with_suggestion(
                Failure::io(text!("of a file" | "cannot read `{name}`", name), &error),
                path,
            )
        };
        let (bytes, handle) = match path {
            Some(path) => {
                let file = File::open(path).map_err(unreadable)?;
                (read_to_limit(&file), Handle::from_file(file))
            }
            None => (read_to_limit(io::stdin()), Handle::stdin()),
        };
        let bytes = bytes.map_err(unreadable)?;
        // A Windows console can be read, but has no identity.
        let is_file = |handle: &Handle| {
            handle
                .as_file()
                .metadata()
                .is_ok_and(|about| about.is_file())
        };
        Ok(Self {
            name,
            bytes,
            identity: handle.ok().filter(is_file),
            path: path.map(Path::to_owned),
        })
    }

    /// `prog` for `folder/prog.bear`, and what a C compiler would say for standard input.
    pub fn executable_name(&self) -> PathBuf {
        let stem = self.path.as_deref().and_then(Path::file_stem);
        let mut name = stem.unwrap_or("a.out".as_ref()).to_owned();
        name.push(EXE_SUFFIX);
        name.into()
    }
}

/// One byte past the limit is enough for the library to refuse a source that never ends.
fn read_to_limit(file: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MAX_SOURCE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Points out the file that was meant, when the name lacks its ending.
fn with_suggestion(failure: Failure, path: Option<&Path>) -> Failure {
    let mut meant = endings().filter_map(|ending| Some(path?.with_extension(ending)));
    match meant.find(|other| Some(other.as_path()) != path && other.is_file()) {
        Some(other) => failure.help(text!(
            "did you mean `{meant}`?",
            meant = other.to_string_lossy()
        )),
        None => failure,
    }
}

fn endings() -> impl Iterator<Item = &'static str> {
    Language::all()
        .iter()
        .flat_map(|language| language.endings())
        .copied()
}

/// Hidden files do not count: editors and macOS leave some beside a source.
pub fn only_source_here() -> Result<PathBuf, Failure> {
    let entries =
        fs::read_dir(".").map_err(|error| Failure::io(text!("cannot list this folder"), &error))?;
    let is_source = |path: &PathBuf| {
        let name = path.to_string_lossy();
        !name.starts_with('.') && Language::of_file(&name).is_some() && path.is_file()
    };
    let names = entries
        .flatten()
        .map(|entry| PathBuf::from(entry.file_name()));
    let mut sources: Vec<_> = names.filter(is_source).collect();
    sources.sort();
    let message = match sources.len() {
        1 => return Ok(sources.remove(0)),
        0 => {
            let endings: Vec<_> = endings().map(|ending| format!(".{ending}")).collect();
            text!(
                "no program was named, and this folder has no source file ({endings})",
                endings = endings.join(", ")
            )
        }
        count => {
            let listed = sources.iter().take(MAX_LISTED);
            let names: Vec<_> = listed.map(|path| path.to_string_lossy()).collect();
            let more = if count > MAX_LISTED { ", ..." } else { "" };
            text!(
                "no program was named, and this folder has {count} source files ({names})",
                count,
                names = names.join(", ") + more
            )
        }
    };
    Err(Failure::usage(message).help(text!("name the program's file")))
}
