//! The `bear2c` command, tried in scratch folders as a user would try it.

#![cfg(unix)]

mod building;
mod compilers;
mod files;
mod header;
mod locale;
mod messages;
mod signals;
mod spanish;
#[path = "../support/mod.rs"]
mod support;
mod usage;
mod watching;
mod windows;

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use support::{Outcome, run};
use tempfile::TempDir;

const HELLO: &str = "oso() => extinto {\n  escribir(\"hola\\n\");\n}\n";
const WRONG: &str = "oso() => extinto {\n  escribir(nada);\n}\n";
const DOUBTFUL: &str = "oso() => extinto {\n  polar sobra = 1;\n}\n";
/// Prints 100 divided by what it reads.
const DIVIDE: &str = "oso() => extinto {\n  polar n;\n  leer(n);\n  escribir(100 / n);\n}\n";

const ENDLESS: &str = "oso() => extinto { polar n = 1; mientras (n > 0) { escribir(n); } }";
const POWER: &str = "oso() => extinto {\n  kodiak x;\n  leer(x);\n  escribir(x ** x);\n}\n";

/// A folder to work in, and another that the command takes for the system's temporary one.
struct Desk {
    folder: TempDir,
    temporary: TempDir,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self {
            folder: tempfile::tempdir().unwrap(),
            temporary: tempfile::tempdir().unwrap(),
        };
        for (name, text) in files {
            fs::write(desk.path(name), text).unwrap();
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies the files first: another test's child may still hold the originals open for writing.
    fn make_executable(&self, names: &str) {
        self.succeeds(&format!(
            "for f in {names}; do cp $f .copy; chmod +x .copy; mv .copy $f; done"
        ));
    }

    /// A shell that finds `bear2c`, with none of cargo's variables, nor the language of the system.
    fn command(&self, script: &str) -> Command {
        let binary = PathBuf::from(env!("CARGO_BIN_EXE_bear2c"));
        let path = std::env::var("PATH").unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script])
            .current_dir(&self.folder)
            .env_clear();
        shell.env(
            "PATH",
            format!("{}:{path}", binary.parent().unwrap().display()),
        );
        shell.env("TMPDIR", self.temporary.path());
        // With no variable, macOS has a language of its own.
        if cfg!(target_os = "macos") {
            shell.env("LANG", "C");
        }
        shell
    }

    fn sh(&self, script: &str) -> Outcome {
        run(&mut self.command(script), "")
    }

    /// What a script prints, when it must succeed with nothing on standard error.
    #[track_caller]
    fn succeeds(&self, script: &str) -> String {
        let outcome = self.sh(script);
        assert_eq!(
            (outcome.status, &*outcome.stderr),
            (Some(0), ""),
            "{script}"
        );
        outcome.stdout
    }

    /// The messages of a script that must fail, saying `cause`, with nothing on standard output.
    #[track_caller]
    fn fails(&self, script: &str, status: i32, cause: &str) -> String {
        let Outcome {
            status: found,
            stdout,
            stderr,
        } = self.sh(script);
        assert_eq!((found, &*stdout), (Some(status), ""), "{script}\n{stderr}");
        assert!(stderr.contains(cause), "{script}\n{stderr}");
        stderr
    }

    /// Checks that these are the only files, and that no temporary one is left.
    #[track_caller]
    fn holds_only(&self, names: &[&str]) {
        let list = |folder: &TempDir| {
            let entries = fs::read_dir(folder).unwrap();
            let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
            names.sort();
            names
        };
        assert_eq!(list(&self.folder), names);
        assert_eq!(list(&self.temporary), [""; 0]);
    }
}
