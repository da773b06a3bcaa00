//! The C compiler settings under which generated C must behave the same.

use super::process::{Outcome, do_without, has_tool, run};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use std::{fmt, fs};
use tempfile::TempDir;

#[derive(Clone, Copy, Debug)]
pub struct Compiler {
    pub program: &'static str,
    /// Separated by spaces.
    pub flags: &'static str,
}

/// A compiled program, removed when it is dropped.
#[derive(Debug)]
pub struct Executable {
    folder: TempDir,
}

/// Those of the five settings that work on this machine.
pub fn compilers() -> &'static [Compiler] {
    static WORKING: LazyLock<Vec<Compiler>> = LazyLock::new(|| {
        let optional = [Compiler::CLANG, Compiler::SANITIZED, Compiler::TCC];
        let mut working = vec![Compiler::STRICT, Compiler::PLAIN];
        working.extend(optional.into_iter().filter(Compiler::works));
        working
    });
    &WORKING
}

impl Compiler {
    pub const STRICT: Self = Self {
        program: "cc",
        flags: "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -O2",
    };
    pub const PLAIN: Self = Self {
        program: "cc",
        flags: "",
    };
    /// The native processor may have fused multiply-add, which the C must keep out.
    pub const CLANG: Self = Self {
        program: "clang",
        flags: if cfg!(target_arch = "x86_64") {
            "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -O2 -march=native"
        } else {
            "-std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -O2"
        },
    };
    pub const SANITIZED: Self = Self {
        program: "cc",
        flags: "-O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all",
    };
    pub const TCC: Self = Self {
        program: "tcc",
        flags: "",
    };

    /// Whether this setting builds a program that runs here.
    pub fn works(&self) -> bool {
        if !has_tool(self.program) {
            return false;
        }
        let built = self.compile("int main(void) { return 0; }\n");
        let works = built.is_ok_and(|executable| executable.run("").status == Some(0));
        if !works {
            do_without(&format!("`{self}` does not work"));
        }
        works
    }

    /// Links the maths library only if the opening comment says to, as a reader would.
    pub fn compile(&self, c: &str) -> Result<Executable, String> {
        let folder = tempfile::tempdir().unwrap();
        let source = folder.path().join("program.c");
        fs::write(&source, c).unwrap();
        let executable = Executable { folder };
        let mut command = Command::new(self.program);
        command.args(self.flags.split_whitespace());
        command.arg(source).arg("-o").arg(executable.path());
        if c.split_once("*/")
            .is_some_and(|(opening, _)| opening.contains("-lm"))
        {
            command.arg("-lm");
        }
        let outcome = run(&mut command, "");
        match outcome.status {
            Some(0) => Ok(executable),
            _ => Err(format!("`{self}` failed:\n{}", outcome.stderr)),
        }
    }
}

impl fmt::Display for Compiler {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(format!("{} {}", self.program, self.flags).trim_end())
    }
}

impl Executable {
    pub fn path(&self) -> PathBuf {
        // A compiler for Windows would add this ending by itself.
        self.folder.path().join("program.exe")
    }

    pub fn run(&self, input: impl AsRef<[u8]>) -> Outcome {
        run(&mut Command::new(self.path()), input)
    }
}
