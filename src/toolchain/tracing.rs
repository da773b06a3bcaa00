//! Runs a traced program in its folder, with its output in files, and collects what it wrote.

use super::{Error, Workshop, interrupt};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::process::Command;

pub struct Recording {
    pub record: Vec<u8>,
    pub output: Vec<u8>,
    pub messages: Vec<u8>,
    pub status: Option<i32>,
}

impl Workshop {
    /// Keeps at most `most_bytes` of the output. The program's messages go to standard error as they
    /// come, and so does its output if a person is typing the input.
    pub fn trace(self, arguments: &[OsString], most_bytes: usize) -> Result<Recording, Error> {
        let open = |name| -> io::Result<(File, File)> {
            Ok((File::create(self.file(name))?, File::open(self.file(name))?))
        };
        let (stdout, output_file) = open("output").map_err(Error::Folder)?;
        let (stderr, mut messages_file) = open("messages").map_err(Error::Folder)?;
        let mut output_file = output_file.take(most_bytes as u64);
        let (mut output, mut messages) = (Vec::new(), Vec::new());
        let is_typed = io::stdin().is_terminal();
        let mut follow = || {
            let (old_output, old_messages) = (output.len(), messages.len());
            // In this order, no message is shown before the output that came first.
            messages_file.read_to_end(&mut messages).ok();
            output_file.read_to_end(&mut output).ok();
            let shown = if is_typed { &output[old_output..] } else { &[] };
            for bytes in [shown, &messages[old_messages..]] {
                // A Windows console refuses what is not UTF-8, and the page has it all the same.
                io::stderr().write_all(bytes).ok();
            }
        };
        let executable = std::path::absolute(self.executable()).map_err(Error::CannotRun)?;
        let mut command = Command::new(executable);
        command.args(arguments).current_dir(self.folder.path());
        let status = interrupt::run_program(command.stdout(stdout).stderr(stderr), &mut follow);
        follow();
        let status = status
            .map_err(Error::CannotRun)?
            .ok_or(Error::Interrupted)?;
        Ok(Recording {
            record: fs::read(self.file("record")).map_err(|_| Error::NoRecord)?,
            output,
            messages,
            status: status.code(),
        })
    }
}
