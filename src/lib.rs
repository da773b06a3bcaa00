//! Translates Bear, a small teaching language, to readable C with no undefined behaviour.
//!
//! [`translate`] takes a program's bytes and gives back its C and its diagnostics. It reads and
//! writes no files, and any thread may call it with any input.
//!
//! ```
//! use bear2c::{MessageFormat, Options, translate};
//!
//! let hello = r#"oso() => extinto { escribir("¡Hola!\n"); }"#;
//! let translation = translate("hola.bear", hello.as_bytes(), &Options::default());
//! assert!(translation.output().unwrap().contains("int main(void)"));
//!
//! let wrong = "oso() => extinto { escribir(x); }";
//! let translation = translate("mal.bear", wrong.as_bytes(), &Options::default());
//! assert_eq!(translation.output(), None);
//! let line = translation.diagnostics()[0].render(MessageFormat::Short);
//! assert!(line.starts_with("mal.bear:1:29: error["));
//! ```

#![warn(missing_docs)]

mod analysis;
mod diagnostic;
mod emit;
mod html;
mod ir;
mod lang;
mod language;
mod locale;
mod mending;
mod options;
mod pipeline;
mod source;
mod threads;

pub use diagnostic::{Diagnostic, MessageFormat, Severity};
pub use html::TracePage;
pub use language::Language;
pub use locale::{Locale, Text, Value, explain};
pub use options::{Checks, Options, Output, Watch};
pub use pipeline::{Translation, translate};
pub use source::{MAX_SOURCE_BYTES, Position};
