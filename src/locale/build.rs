//! The build script. It makes a sorted table of each catalogue in this folder, so that the command
//! parses none when it starts, and finds each locale's lessons.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Each translation, by its context and its English pattern.
type Translations = BTreeMap<(String, String), String>;

fn main() -> Outcome<()> {
    let mut locales = vec![locale("en", "docs/errors", &Translations::new())?];
    for path in files("src/locale", ".po")? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let translations = read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        locales.push(locale(
            &name,
            &format!("docs/{name}/errors"),
            &translations,
        )?);
    }
    let table = Path::new(&env::var_os("OUT_DIR").ok_or("no OUT_DIR")?).join("locales.rs");
    Ok(fs::write(table, format!("&[{}]", locales.join(",\n")))?)
}

/// Those of a folder that have an ending, sorted. There are none if there is no such folder.
fn files(folder: &str, ending: &str) -> Outcome<Vec<PathBuf>> {
    let Ok(entries) = fs::read_dir(folder) else {
        // It may be made later.
        println!("cargo::rerun-if-changed=docs");
        return Ok(Vec::new());
    };
    println!("cargo::rerun-if-changed={folder}");
    let paths = entries.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Outcome<Vec<_>>>()?;
    // Editors and macOS leave hidden files with the same ending.
    paths.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !name.starts_with('.') && name.ends_with(ending)
    });
    paths.sort();
    Ok(paths)
}

/// An entry that is empty or marked as fuzzy is left out, so its message stays English.
fn read(path: &Path) -> Outcome<Translations> {
    let mut translations = Translations::new();
    for message in polib::po_file::parse(path)?.messages() {
        if message.is_translated() && !message.is_fuzzy() {
            let context = message.msgctxt().unwrap_or_default().to_owned();
            let key = (context, message.msgid().to_owned());
            translations.insert(key, message.msgstr()?.to_owned());
        }
    }
    Ok(translations)
}

/// The Rust expression for a locale.
fn locale(name: &str, lessons: &str, translations: &Translations) -> Outcome<String> {
    let (mut strings, mut entries) = (String::new(), Vec::new());
    for ((context, pattern), translation) in translations {
        entries.push(["", context, pattern, translation].map(|part| {
            strings.push_str(part);
            strings.len()
        }));
    }
    let pages = files(lessons, ".md")?.into_iter().map(fs::read_to_string);
    let pages = pages.collect::<Result<Vec<_>, _>>()?;
    Ok(format!(
        "Locale {{ name: {name:?}, strings: {strings:?}, entries: &{entries:?}, lessons: &{pages:?} }}"
    ))
}
