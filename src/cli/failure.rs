//! Why the command could not do its job, when the program is not to blame, and what to do about it.

use super::locale::say;
use super::system;
use crate::toolchain;
use bear2c::{Text, text};
use std::io;
use std::process::ExitCode;

const CHOOSE_A_COMPILER: Text = if cfg!(windows) {
    text!(
        "install a C compiler (gcc from MSYS2 or WinLibs, with its `bin` folder in PATH, \
         or Visual Studio's Build Tools with \"Desktop development with C++\"), \
         or name one with --cc or CC"
    )
} else if cfg!(target_os = "macos") {
    text!("install a C compiler (run `xcode-select --install`), or name one with --cc or CC")
} else {
    text!(
        "install a C compiler (gcc, clang or tcc, as in `sudo apt install build-essential` \
         or `sudo dnf install gcc`), or name one with --cc or CC"
    )
};

#[derive(Debug)]
pub struct Failure {
    pub message: String,
    pub help: Option<String>,
    /// What another program said about it.
    pub log: String,
    is_usage: bool,
}

impl Failure {
    pub fn new(message: Text) -> Self {
        Self {
            message: say(message),
            help: None,
            log: String::new(),
            is_usage: false,
        }
    }

    pub fn usage(message: Text) -> Self {
        Self {
            is_usage: true,
            ..Self::new(message)
        }
    }

    pub fn io(attempt: Text, error: &io::Error) -> Self {
        Self::new(Text::joined([attempt, system::reason(error)], ": "))
    }

    pub fn help(mut self, text: Text) -> Self {
        self.help = Some(say(text));
        self
    }

    pub fn status(&self) -> ExitCode {
        ExitCode::from(if self.is_usage { 2 } else { 1 })
    }
}

impl From<toolchain::Error> for Failure {
    fn from(error: toolchain::Error) -> Self {
        use toolchain::Error::*;
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        let relocate = text!(
            "set {variable} to a folder where files can be written and run",
            variable
        );
        match error {
            Folder(error) => Self::io(text!("cannot build in a temporary folder"), &error).help(relocate),
            NoCompiler(reason) => {
                Self::new(Text::joined([text!("cannot find a C compiler"), reason], ": ")).help(CHOOSE_A_COMPILER)
            }
            XcodeStub { compiler } => Self::new(text!(
                "cannot find a C compiler: `{compiler}` only stands in for Apple's command line tools",
                compiler
            ))
            .help(text!("install them: run `xcode-select --install`")),
            CannotStart { compiler, error } => {
                Self::io(text!("cannot run the C compiler `{compiler}`", compiler), &error).help(CHOOSE_A_COMPILER)
            }
            Failed { compiler, status, log } => {
                let message = if status.success() {
                    text!("the C compiler `{compiler}` made no executable", compiler)
                } else {
                    let ending = system::ending(status);
                    text!("the C compiler `{compiler}` failed ({ending})", compiler, ending)
                };
                let help = text!(
                    "check CC and CFLAGS, or try another compiler with --cc; \
                     if it rejects the C itself, that is a bug in bear2c"
                );
                Self { log, ..Self::new(message).help(help) }
            }
            CannotRun(error) => Self::io(text!("cannot run the compiled program"), &error).help(relocate),
            NoRecord => Self::new(text!("the program left no record of its run")).help(relocate),
            Interrupted => Self::new(text!("of the command" | "interrupted")),
        }
    }
}
