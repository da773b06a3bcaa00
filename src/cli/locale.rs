//! Chooses the language that the command speaks. That comes before the arguments are parsed, since
//! the help and the complaints about them are in it too.

use bear2c::{Locale, Text};
use std::env;
use std::io::{self, IsTerminal};
use std::sync::LazyLock;

/// In the order of POSIX.
const SYSTEM_VARIABLES: [&str; 3] = ["LC_ALL", "LC_MESSAGES", "LANG"];

/// A script or a grader has no terminal, and so gets the same words on every machine.
static CHOSEN: LazyLock<Locale> = LazyLock::new(|| {
    asked_for()
        .or_else(|| io::stderr().is_terminal().then(of_system))
        .unwrap_or_default()
});

pub fn chosen() -> Locale {
    *CHOSEN
}

pub fn say(text: Text) -> String {
    text.spoken(chosen())
}

/// The locale that was asked for, if the user's next command may not get it without the flag. The
/// variable may have been set for this command alone.
pub fn to_repeat() -> Option<Locale> {
    let others = [of_variable(), Some(of_system())];
    asked_for().filter(|asked| others.iter().flatten().any(|other| other != asked))
}

fn asked_for() -> Option<Locale> {
    of_flag().or_else(of_variable)
}

/// The last one counts. clap takes no word that starts with `--` for the value of another flag.
fn of_flag() -> Option<Locale> {
    let words = Vec::from_iter(env::args_os().skip(1).take_while(|word| word != "--"));
    (0..words.len()).rev().find_map(|at| {
        Locale::named(match words[at].to_str()?.strip_prefix("--locale")? {
            "" => words.get(at + 1)?.to_str()?,
            joined => joined.strip_prefix('=')?,
        })
    })
}

fn of_variable() -> Option<Locale> {
    Locale::named(&env::var("BEAR2C_LOCALE").ok()?)
}

/// sys-locale alone would put `LANGUAGE` before `LC_ALL=C`, and on macOS it reads no variable.
fn of_system() -> Locale {
    let mut values = SYSTEM_VARIABLES.into_iter().filter_map(env::var_os);
    let locale = match values.find(|value| cfg!(unix) && !value.is_empty()) {
        Some(value) => Locale::named(&value.to_string_lossy()),
        None => sys_locale::get_locales().find_map(|name| Locale::named(&name)),
    };
    locale.unwrap_or_default()
}
