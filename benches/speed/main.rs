//! `cargo bench [FILTER]`: how fast the generated programs and the translator are.
//! A filter keeps the programs, and the sections `diagnosed`, `translator` and `checks`, whose names hold it.

mod checks;
mod large_program;
mod programs;
mod tools;
mod translator;

use programs::Rivals;

fn main() -> tools::Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` also starts a benchmark, but without this flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let filter = arguments.iter().find(|argument| !argument.starts_with('-'));
    let wanted = |name: &str| filter.is_none_or(|filter| name.contains(filter.as_str()));

    let scratch = tempfile::tempdir()?;
    programs::compare(scratch.path(), Rivals::PlainAndBaseline, wanted)?;
    if wanted("diagnosed") {
        programs::compare(scratch.path(), Rivals::DiagnosedAndPlain, |_| true)?;
    }
    if wanted("translator") {
        translator::measure(scratch.path())?;
    }
    if wanted("checks") {
        checks::count("examples")?;
        checks::count("examples/assignments")?;
    }
    Ok(())
}
