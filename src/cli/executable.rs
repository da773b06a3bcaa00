//! `--build`: names the executable, and writes it with the debug information that goes beside it.

use super::failure::Failure;
use super::input::Input;
use super::output::{Destination, Kind, folder_of};
use crate::toolchain::{Workshop, interrupt};
use bear2c::text;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, is_separator};

/// Windows runs nothing that lacks an ending, so such a name gets `.exe`, as it does from gcc.
pub fn destination(chosen: Option<&Path>, input: &Input) -> Destination {
    let Some(path) = chosen else {
        return Destination::File(input.executable_name());
    };
    let spelt = path.to_string_lossy();
    let name = spelt.rsplit(is_separator).next().unwrap_or_default();
    let lacks_ending = !name.is_empty() && !name.contains('.') && !name.eq_ignore_ascii_case("nul");
    match Destination::chosen(chosen) {
        Destination::File(mut path) if lacks_ending => {
            path.as_mut_os_string().push(EXE_SUFFIX);
            Destination::File(path)
        }
        other => other,
    }
}

pub fn write(workshop: Workshop, destination: &Destination, input: &Input) -> Result<(), Failure> {
    let unreadable = |error| Failure::io(text!("cannot read the executable"), &error);
    let executable = fs::read(workshop.executable()).map_err(unreadable)?;
    let debug_files = workshop.debug_files().map_err(unreadable)?;
    // Writing to a pipe may wait for ever, and a signal must be able to end that.
    drop(workshop);
    interrupt::resume();
    // The executable comes last, so that a refusal leaves the old one.
    if let Some(path) = destination
        .path()
        .filter(|_| destination.target().is_some())
    {
        for (name, contents) in debug_files {
            let path = folder_of(path).join(name);
            let file = Destination::File(path.clone());
            file.must_differ_from(input)
                .map_err(|failure| failure.help(text!("name the executable otherwise, with -o")))?;
            fs::create_dir_all(folder_of(&path)).map_err(|error| file.failure(&error))?;
            file.write(&contents, Kind::Text)?;
        }
    }
    destination.write(&executable, Kind::Executable)
}
