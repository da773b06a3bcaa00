//! Why the command could not do its job, when the program is not to blame, and what to do about it.

use crate::toolchain;
use std::io;
use std::process::ExitCode;

const ON_MACOS: &str = "run `xcode-select --install`";
const HOW_TO_INSTALL: &str = if cfg!(windows) {
    "gcc from MSYS2 or WinLibs, with its `bin` folder in PATH, \
     or Visual Studio's Build Tools with \"Desktop development with C++\""
} else if cfg!(target_os = "macos") {
    ON_MACOS
} else {
    "gcc, clang or tcc, as in `sudo apt install build-essential` or `sudo dnf install gcc`"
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
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: None,
            log: String::new(),
            is_usage: false,
        }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self {
            is_usage: true,
            ..Self::new(message)
        }
    }

    pub fn io(attempt: &str, error: &io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::new(format!("{attempt}: {reason}"))
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn status(&self) -> ExitCode {
        ExitCode::from(if self.is_usage { 2 } else { 1 })
    }
}

impl From<toolchain::Error> for Failure {
    fn from(error: toolchain::Error) -> Self {
        use toolchain::Error::*;
        let choose =
            format!("install a C compiler ({HOW_TO_INSTALL}), or name one with --cc or CC");
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        let relocate = format!("set {variable} to a folder where files can be written and run");
        match error {
            Folder(error) => Self::io("cannot build in a temporary folder", &error).help(relocate),
            NoCompiler(reason) => {
                Self::new(format!("cannot find a C compiler: {reason}")).help(choose)
            }
            XcodeStub { compiler } => Self::new(format!(
                "cannot find a C compiler: `{compiler}` only stands in for Apple's command line tools"
            ))
            .help(format!("install them: {ON_MACOS}")),
            CannotStart { compiler, error } => {
                Self::io(&format!("cannot run the C compiler `{compiler}`"), &error).help(choose)
            }
            Failed {
                compiler,
                reason,
                log,
            } => Self {
                log,
                ..Self::new(format!("the C compiler `{compiler}` {reason}")).help(
                    "check CC and CFLAGS, or try another compiler with --cc; \
                     if it rejects the C itself, that is a bug in bear2c",
                )
            },
            CannotRun(error) => Self::io("cannot run the compiled program", &error).help(relocate),
            NoRecord => Self::new("the program left no record of its run").help(relocate),
            Interrupted => Self::new("interrupted"),
        }
    }
}
