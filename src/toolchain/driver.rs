//! Finds the C compiler through the cc crate: how to start it, and whose flags it takes.

use super::{Error, Workshop};
use bear2c::Text;
use std::env;
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// gcc and clang.
    Gcc,
    /// Takes the flags of gcc, and ignores many.
    Tcc,
    /// Microsoft's cl, and clang-cl.
    Cl,
}

pub struct Driver {
    pub style: Style,
    program: OsString,
    /// What comes before any flag of ours, as `gcc` does in `ccache gcc`.
    leading: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
}

impl Driver {
    /// With none chosen, cc takes `CC`, or else the system's usual compiler.
    pub fn find(chosen: Option<&OsStr>, workshop: &Workshop) -> Result<Self, Error> {
        let mut build = quiet_build(workshop);
        let mut leading = Vec::new();
        if let Some((program, words)) = chosen.map(program_and_words) {
            build.compiler(program);
            leading.extend(words.split_whitespace().map(OsString::from));
        }
        let tool = build.try_get_compiler();
        let tool = tool.map_err(|error| Error::NoCompiler(Text::verbatim(error.to_string())))?;
        // The words of `CC` come first, and then cc's own flags, which are for making libraries.
        let command = tool.to_command();
        let words = command.get_args().len() - tool.args().len();
        leading.extend(command.get_args().take(words).map(OsStr::to_owned));

        // cc takes tcc for cl, since both answer `-?`, and does not look past a wrapper.
        let is_named = |name| is_named(tool.path(), &leading, name);
        let is_cl = tool.is_like_clang_cl()
            || is_named("cl")
            || is_named("clang-cl")
            || leading.iter().any(|word| word == "--driver-mode=cl");
        let is_tcc = is_named("tcc");
        let (style, mut environment) = match (is_cl, is_tcc) {
            (true, _) => (Style::Cl, visual_studio()),
            (_, true) => (Style::Tcc, Vec::new()),
            _ => (Style::Gcc, Vec::new()),
        };
        environment.extend(tool.get_envs().map(|(k, v)| (k.to_owned(), v.to_owned())));
        Ok(Self {
            style,
            program: command.get_program().to_owned(),
            leading,
            environment,
        })
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.leading);
        command.envs(self.environment.iter().cloned());
        command
    }
}

/// Outside a build script, cc must be told all that cargo would tell it.
fn quiet_build(workshop: &Workshop) -> cc::Build {
    let mut build = cc::Build::new();
    build
        .target(target_tuple::TARGET)
        .host(target_tuple::TARGET)
        .out_dir(workshop.folder.path())
        .opt_level(0)
        .debug(false)
        .no_default_flags(true)
        .inherit_rustflags(false)
        .cargo_metadata(false)
        .cargo_warnings(false)
        .cargo_debug(false)
        .cargo_output(false);
    build
}

/// The program is what stands in quotes, or the longest start that names a file, or the first word.
fn program_and_words(chosen: &OsStr) -> (&OsStr, &str) {
    let Some(text) = chosen.to_str().filter(|_| !Path::new(chosen).is_file()) else {
        return (chosen, "");
    };
    let text = text.trim();
    let is_file = |path: &str| {
        let endings = ["", env::consts::EXE_SUFFIX];
        endings
            .iter()
            .any(|ending| Path::new(&format!("{path}{ending}")).is_file())
    };
    let quoted = |quote| text.strip_prefix(quote)?.split_once(quote);
    let (program, words) = quoted('"').or_else(|| quoted('\'')).unwrap_or_else(|| {
        let gaps = text.match_indices(char::is_whitespace).map(|(at, _)| at);
        let mut ends = gaps.chain([text.len()]);
        let first = ends.next().unwrap_or_default();
        text.split_at(ends.rfind(|&end| is_file(&text[..end])).unwrap_or(first))
    });
    (program.as_ref(), words)
}

/// Whether the program has this name, or one that it wraps does. A flag's value is no program.
fn is_named(program: &Path, leading: &[OsString], name: &str) -> bool {
    let is_flag = |at: usize| leading[at].as_encoded_bytes().starts_with(b"-");
    let wrapped = (0..leading.len()).filter(|&at| at == 0 || !is_flag(at - 1));
    let paths = wrapped.map(|at| Path::new(&leading[at])).chain([program]);
    let mut files = paths.filter_map(Path::file_name);
    let spellings = ["", ".exe", ".cmd", ".bat"].map(|ending| format!("{name}{ending}"));
    files.any(|file| spellings.iter().any(|one| file.eq_ignore_ascii_case(one)))
}

/// The values of a variable under each name that cc knows it by, the most general first.
pub fn variable(name: &str) -> impl Iterator<Item = OsString> {
    let for_target = format!("{name}_{}", target_tuple::TARGET);
    let in_a_shell = for_target.replace(['-', '.'], "_");
    let names = [
        name.to_owned(),
        format!("HOST_{name}"),
        in_a_shell,
        for_target,
    ];
    names.into_iter().filter_map(env::var_os)
}

/// The folders that cl needs, unless a developer prompt has set them. cc adds them by itself only
/// for a cl that it chose.
fn visual_studio() -> Vec<(OsString, OsString)> {
    if env::var_os("VCINSTALLDIR").is_some() {
        return Vec::new();
    }
    let tool = cc::windows_registry::find_tool(env::consts::ARCH, "cl.exe");
    let variables = tool.iter().flat_map(cc::Tool::get_envs);
    variables
        .map(|(k, v)| (k.to_owned(), v.to_owned()))
        .collect()
}
