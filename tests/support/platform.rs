//! Other systems, processors and C libraries, for which this machine can compile the C.

use super::compiler::{Compiler, Executable};
use super::process::{Outcome, run};
use std::process::Command;

#[derive(Clone, Copy)]
pub struct Platform {
    pub compiler: Compiler,
    /// The command that runs one of its programs here, if one can.
    runner: Option<&'static str>,
}

macro_rules! strict {
    ($program:literal, $flags:literal) => {
        Compiler {
            program: $program,
            flags: concat!($flags, " -pedantic -Wall -Wextra -Wconversion -Werror"),
        }
    };
}

impl Platform {
    pub const WINDOWS: Self = Self {
        compiler: strict!("x86_64-w64-mingw32-gcc", "-O2"),
        runner: Some("wine"),
    };
    pub const MUSL: Self = Self {
        compiler: strict!("musl-gcc", "-O2"),
        runner: Some("env"),
    };
    /// Debian cannot install gcc-multilib's link to the kernel's headers beside a cross compiler.
    pub const X87: Self = Self {
        compiler: strict!("gcc", "-m32 -O2 -idirafter /usr/include/x86_64-linux-gnu"),
        runner: Some("env"),
    };
    /// qemu fixes the size of the stack when it starts.
    pub const ARM: Self = Self {
        compiler: strict!("aarch64-linux-gnu-gcc", "-O2"),
        runner: Some("prlimit --stack=83886080 qemu-aarch64 -L /usr/aarch64-linux-gnu"),
    };
    pub const MACOS: Self = Self {
        compiler: strict!("zig", "cc -target aarch64-macos -fno-sanitize=all"),
        runner: None,
    };
    pub const ALL: [Self; 5] = [Self::WINDOWS, Self::MUSL, Self::X87, Self::ARM, Self::MACOS];

    pub fn command(&self, executable: &Executable) -> Option<Command> {
        let mut words = self.runner?.split(' ');
        let mut command = Command::new(words.next()?);
        command.args(words).arg(executable.path());
        Some(command)
    }

    /// The ends of lines that Windows writes are taken as plain ones.
    pub fn run(&self, executable: &Executable, input: impl AsRef<[u8]>) -> Option<Outcome> {
        let mut outcome = run(&mut self.command(executable)?, input);
        if self.runner == Self::WINDOWS.runner {
            outcome.stdout = outcome.stdout.replace("\r\n", "\n");
        }
        Some(outcome)
    }
}
