//! What the test files share: translating a program, compiling its C and running the result.

#![allow(dead_code, unused_imports, reason = "each test file uses its own part")]

pub mod breaking;
mod compiler;
pub mod planting;
mod platform;
mod process;
pub mod record;
pub mod spanish;
pub mod tables;

pub use compiler::{Compiler, Executable, compilers};
pub use platform::Platform;
pub use process::{Outcome, bear2c, has_tool, run, text_of};
pub use spanish::translate;

use bear2c::{Language, MessageFormat, Options, Translation};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, panic, thread};

/// The C of a program that must be accepted. The ending of `name` picks the language.
pub fn to_c(name: &str, source: impl AsRef<[u8]>) -> String {
    to_c_with(name, source, &Options::default())
}

pub fn to_c_with(name: &str, source: impl AsRef<[u8]>, options: &Options) -> String {
    let translation = translate(name, source.as_ref(), options);
    match translation.output() {
        Some(c) => c.to_owned(),
        None => panic!("{name} was refused:\n{}", rendered(&translation)),
    }
}

/// A program's errors and warnings as a terminal shows them.
pub fn messages(name: &str, source: impl AsRef<[u8]>) -> String {
    rendered(&translate(name, source.as_ref(), &Options::default()))
}

pub fn rendered(translation: &Translation) -> String {
    let diagnostics = translation.diagnostics().iter();
    let texts: Vec<_> = diagnostics
        .map(|d| d.render(MessageFormat::Human))
        .collect();
    texts.join("\n\n")
}

/// Translates a program, compiles it with every warning as an error, and runs it.
pub fn run_source(name: &str, source: impl AsRef<[u8]>, input: impl AsRef<[u8]>) -> Outcome {
    let c = to_c(name, source);
    match Compiler::STRICT.compile(&c) {
        Ok(executable) => executable.run(input),
        Err(complaint) => panic!("{complaint}\n{c}"),
    }
}

/// Has the C compiler check some C with every warning as an error, without building it.
pub fn check_c(c: &str) -> Result<(), String> {
    let flags = "-std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only -x c -";
    let outcome = run(std::process::Command::new("cc").args(flags.split(' ')), c);
    match outcome.status {
        Some(0) => Ok(()),
        _ => Err(outcome.stderr),
    }
}

/// The programs of any language in a folder of the project and its subfolders, sorted.
pub fn sources_under(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = fs::read_dir(&folder)
        .unwrap_or_else(|error| panic!("{}: {error}", folder.as_ref().display()));
    let mut sources = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            sources.extend(sources_under(path));
        } else if Language::of_file(&path.to_string_lossy()).is_some() {
            sources.push(path);
        }
    }
    sources.sort();
    sources
}

/// Applies `work` to each item, on every core, and keeps the items' order.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            match items.get(index) {
                Some(item) => done.push((index, work(item))),
                None => return done,
            }
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|cause| panic::resume_unwind(cause)))
            .collect()
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
