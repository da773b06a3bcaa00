//! `--support`: the header that holds the run-time support, and the name by which the C finds it.

use super::failure::Failure;
use super::input::Input;
use super::output::{Destination, Kind, folder_of, replaceable_target, write_together};
use bear2c::{Translation, text};
use std::path::{Path, PathBuf};

pub struct Header {
    path: PathBuf,
    /// From the folder of the C file, or the current one if the C goes to standard output.
    pub name: String,
}

impl Header {
    pub fn plan(path: &Path, c: &Destination) -> Result<Self, Failure> {
        if path.file_name().is_none()
            || matches!(Destination::chosen(Some(path)), Destination::StandardOutput)
        {
            return Err(Failure::usage(text!("--support needs the name of a file")));
        }
        let (header, c_path) = (located(path)?, c.path().map(located).transpose()?);
        let target = |path: &Path| located(&replaceable_target(path)?).ok();
        let is_shared = target(path).is_some() && c.path().and_then(target) == target(path);
        if is_shared || c.is_same_file(&Destination::File(header.clone())) {
            let name = path.to_string_lossy();
            let message = text!("the C and its support would both go to `{name}`", name);
            return Err(Failure::new(message).help(text!("give --support another file")));
        }
        let c_path = c_path.map_or_else(|| located(Path::new("program.c")), Ok)?;
        let route = pathdiff::diff_paths(&header, folder_of(&c_path)).unwrap_or(header);
        let name = route
            .to_str()
            .map(|name| name.replace(std::path::MAIN_SEPARATOR, "/"));
        Ok(Self {
            name: name.ok_or_else(|| unfit(path))?,
            path: path.to_owned(),
        })
    }

    /// Writes the header and the C, or neither file.
    pub fn write(
        &self,
        input: &Input,
        translation: &Translation,
        c: (&Destination, &[u8]),
    ) -> Result<(), Failure> {
        let text = translation.support().ok_or_else(|| unfit(&self.path))?;
        let destination = Destination::File(self.path.clone());
        destination.must_differ_from(input)?;
        write_together(&[c, (&destination, text.as_bytes())], Kind::Text)
    }
}

/// The path of a file that need not exist yet, from the root and with no link among its folders.
fn located(path: &Path) -> Result<PathBuf, Failure> {
    let folder = folder_of(path).canonicalize();
    let folder = folder.map_err(|error| Destination::File(path.to_owned()).failure(&error))?;
    Ok(folder.join(path.file_name().unwrap_or_default()))
}

fn unfit(path: &Path) -> Failure {
    let name = format!("{:?}", path.to_string_lossy());
    let help = text!("choose a name with no quote, backslash, `??` or control character");
    Failure::new(text!("C cannot include a file called {name}", name)).help(help)
}
