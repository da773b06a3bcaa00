//! What a caller may choose about a translation.

use crate::language::Language;
use crate::locale::Locale;

/// How to translate. Start from [`Options::default`] and set the fields that differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Without one, the ending of the file's name decides, and an unknown ending means Bear.
    pub language: Option<Language>,
    /// The human language of the diagnostics, of the C's comments and run-time errors, and of the
    /// page.
    pub locale: Locale,
    /// What to make of the program.
    pub output: Output,
    /// Which run-time checks the C keeps.
    pub checks: Checks,
    /// Quotes each instruction above its C, with notes on the rules at work. For [`Output::C`].
    pub annotate: bool,
    /// Adds `#line` directives, so that a debugger shows the source. For [`Output::C`].
    pub line_directives: bool,
    /// Moves the run-time support to [a header](crate::Translation::support), which the C includes by
    /// this name. For [`Output::C`]. A name that `#include` cannot take is ignored: one with `"`,
    /// `\`, `??` or a control character.
    pub support: Option<String>,
    /// For the `bear2c` command, and no part of the interface: what the compiled program watches.
    #[doc(hidden)]
    pub watch: Watch,
    /// The same: it gives no warnings.
    #[doc(hidden)]
    pub quiet: bool,
    /// The same: the process ends soon, so the time that freeing a long program takes is saved.
    #[doc(hidden)]
    pub leaks: bool,
    /// For bear2c's own tests, and no part of its interface: puts every aggregate on the heap.
    #[cfg(debug_assertions)]
    #[doc(hidden)]
    pub all_on_heap: bool,
}

impl Options {
    pub(crate) fn is_all_on_heap(&self) -> bool {
        #[cfg(debug_assertions)]
        return self.all_on_heap;
        #[cfg(not(debug_assertions))]
        false
    }
}

/// What a translation makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// One self-contained C99 file.
    #[default]
    C,
    /// One self-contained page that shows the program beside its C.
    Html,
    /// Diagnostics alone.
    Nothing,
}

/// Which run-time checks the C keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Checks {
    /// Those that are not proved unable to fail.
    #[default]
    Needed,
    /// All of them, for study.
    All,
    /// None, so a program that would have failed one, or whose integers overflow, has undefined
    /// behaviour.
    None,
}

/// For the `bear2c` command, and no part of the interface. Each does what the one before does too.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Watch {
    #[default]
    Nothing,
    /// A run-time error stops in a debugger.
    Debugger,
    /// It explains a run-time error, a result that wraps, and Ctrl-C.
    Failures,
    /// It records its steps, for a [`TracePage`](crate::TracePage).
    Steps,
}
