//! The C compiler's arguments: ours, in the style that it takes, and then the user's.

use super::driver::Style;
use super::{SOURCE, Settings, Workshop};
use shlex::Shlex;
use std::env;
use std::ffi::OsString;
use std::path::Path;

/// The C's `#error` names these where floats would be computed on the x87, with too many digits.
pub const SSE: &str = "-msse2 -mfpmath=sse";

/// The flags that depend on how an earlier attempt went.
#[derive(Clone, Copy)]
pub struct Extras {
    /// Those that not every compiler knows.
    pub optional: bool,
    pub sse: bool,
}

pub fn all(
    style: Style,
    extras: Extras,
    workshop: &Workshop,
    settings: &Settings,
) -> Vec<OsString> {
    let mut flags = match style {
        Style::Cl => for_cl(workshop, settings),
        _ if pipes_source(style, settings) => for_gcc("-".into(), extras, workshop, settings),
        _ => for_gcc(workshop.file(SOURCE).into(), extras, workshop, settings),
    };
    for variable in ["CPPFLAGS", "CFLAGS"] {
        let text = env::var_os(variable).unwrap_or_default();
        flags.extend(
            words(&text.to_string_lossy())
                .into_iter()
                .map(OsString::from),
        );
    }
    if extras.sse {
        flags.extend(SSE.split(' ').map(OsString::from));
    }
    flags
}

/// tcc would put the C's folder before every name in its debug information, the program's too.
pub fn pipes_source(style: Style, settings: &Settings) -> bool {
    style == Style::Tcc && settings.debug
}

fn for_gcc(
    source: OsString,
    extras: Extras,
    workshop: &Workshop,
    settings: &Settings,
) -> Vec<OsString> {
    let mut flags: Vec<OsString> = Vec::new();
    flags.extend(hides_warnings().then(|| "-w".into()));
    flags.extend([
        "-std=c99".into(),
        format!("-O{}", settings.optimisation).into(),
    ]);
    flags.extend(settings.debug.then(|| "-g".into()));
    if extras.optional {
        // Keeps `a * b + c` two roundings, as the languages define it.
        flags.push("-ffp-contract=off".into());
    }
    if extras.optional && settings.debug {
        // The folder's name is random, and would make each build differ.
        let mut map = joined("-fdebug-prefix-map=", workshop.folder.path());
        map.push("=bear2c");
        flags.push(map);
    }
    flags.extend([source, "-o".into(), workshop.output.clone().into()]);
    // Windows has the maths in its C library, and tcc there has no `m`.
    flags.extend((settings.maths && !cfg!(windows)).then(|| "-lm".into()));
    flags
}

fn for_cl(workshop: &Workshop, settings: &Settings) -> Vec<OsString> {
    let optimisation = match settings.optimisation {
        "0" => "-Od",
        "1" | "s" => "-O1",
        _ => "-O2",
    };
    let mut flags = vec!["-nologo"];
    flags.extend(hides_warnings().then_some("-W0"));
    flags.extend(["-std:c11", "-utf-8", "-fp:precise", optimisation]);
    flags.extend(settings.debug.then_some("-Z7"));
    let files = [
        joined("-Tc", &workshop.file(SOURCE)),
        joined("-Fo", &workshop.file("program.obj")),
        joined("-Fe", &workshop.output),
    ];
    flags.into_iter().map(OsString::from).chain(files).collect()
}

/// Warnings about the C are of use only to someone who asks for them.
fn hides_warnings() -> bool {
    env::var_os("CFLAGS").is_none()
}

fn joined(flag: &str, path: &Path) -> OsString {
    let mut joined = OsString::from(flag);
    joined.push(path);
    joined
}

/// Splits as a shell does. On Windows a backslash is part of a path unless `"` follows it, and so
/// is an apostrophe that nothing closes.
fn words(text: &str) -> Vec<String> {
    if !cfg!(windows) {
        return Shlex::new(text).collect();
    }
    let text = text.replace('\\', r"\\").replace(r#"\\""#, r#"\""#);
    shlex::split(&text).unwrap_or_else(|| Shlex::new(&text.replace('\'', r"\'")).collect())
}
