//! Picks the helpers that a program uses out of `runtime/`, whose README gives the format.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::wrap::{WIDTH, fits};
use super::{Printer, speech};
use crate::Watch;
use crate::emit::Options;
use crate::emit::instrument::{MOST_BYTES, MOST_STEPS};
use crate::ir::{FloatType, IntType, Type};
use crate::locale::{Text, Value};

/// The types that a file of helpers serves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Family {
    Any,
    Integer,
    Float,
    Bool,
    Char,
    Text,
}

const FILES: &[(Family, &str)] = &[
    (Family::Any, include_str!("../../../runtime/failure.c")),
    (Family::Any, include_str!("../../../runtime/memory.c")),
    (Family::Any, include_str!("../../../runtime/stack.c")),
    (Family::Any, include_str!("../../../runtime/unicode.c")),
    (Family::Any, include_str!("../../../runtime/index.c")),
    (Family::Any, include_str!("../../../runtime/input.c")),
    (Family::Any, include_str!("../../../runtime/lines.c")),
    (Family::Any, include_str!("../../../runtime/bits.c")),
    (Family::Any, include_str!("../../../runtime/list.c")),
    (Family::Any, include_str!("../../../runtime/diagnose.c")),
    (Family::Any, include_str!("../../../runtime/trace.c")),
    (Family::Integer, include_str!("../../../runtime/integer.c")),
    (Family::Float, include_str!("../../../runtime/float.c")),
    (Family::Bool, include_str!("../../../runtime/bool.c")),
    (Family::Char, include_str!("../../../runtime/char.c")),
    (Family::Text, include_str!("../../../runtime/text.c")),
    (Family::Text, include_str!("../../../runtime/input_text.c")),
];

/// The macro by which a header of support knows that it has been included before.
pub const HEADER_GUARD: &str = "support_is_declared";

/// The table that is whole only when the program is.
pub const SITES: &str = "watch_sites";

/// The comments that may end a line, and whether this program keeps such a line.
fn optional_lines(options: Options) -> [(&'static str, bool); 6] {
    [
        (" /* unless diagnosed */", !options.is_instrumented()),
        (" /* if debugged */", options.watch >= Watch::Debugger),
        (" /* if diagnosed */", options.is_instrumented()),
        (" /* if traced */", options.watch == Watch::Steps),
        (" /* unless translated */", !options.is_translated()),
        (" /* if translated */", options.is_translated()),
    ]
}

/// What an instrumented program has in place of the plain one's text. A frame's address needs more
/// bits than a line. A call takes more stack, and the program must still go as deep.
const INSTRUMENTED: [(&str, &str); 5] = [
    ("int line,", "int64_t line,"),
    (
        "has_started, line, column;",
        "has_started, column;\n    int64_t line;",
    ),
    ("60 << 20", "240 << 20"),
    ("rt_restart, 80 << 20", "rt_restart, 320 << 20"),
    // Linux leaves a stack only 128 MiB to grow into, unless the program started with more.
    ("80 << 20", "120 << 20"),
];

/// Each helper's text, by its family and its name without `rt_`.
static HELPERS: LazyLock<FxHashMap<(Family, &str), &str>> = LazyLock::new(|| {
    let mut helpers = FxHashMap::default();
    for &(family, file) in FILES {
        for helper in file.split("\n\n") {
            let code = helper.split_once("*/").map_or("", |(_, code)| code);
            // A function's result may be one of the helper types.
            let results = ["\nstatic struct rt_", "\nstatic inline struct rt_"];
            let rest = results.iter().find_map(|start| code.strip_prefix(start));
            if let Some((_, rest)) = rest.unwrap_or(code).split_once("rt_") {
                let name = rest.split(|c| !is_name_part(c)).next().unwrap_or(rest);
                let is_scalar = name.ends_with("_T") || name.ends_with("_N");
                let family = if is_scalar { family } else { Family::Any };
                helpers.insert((family, name), helper.trim_end());
            }
        }
    }
    helpers
});

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Whether some helper could have this name.
pub fn is_helper_name(name: &str, prefix: &str) -> bool {
    let Some(rest) = name.strip_prefix(prefix).and_then(|r| r.strip_prefix('_')) else {
        return false;
    };
    let all = HELPERS.keys().map(|key| key.1);
    all.chain(["name_of_U", "member_of_U", HEADER_GUARD, SITES])
        .any(|name| match name.rsplit_once('_') {
            Some((stem, "T" | "N" | "U")) => rest.starts_with(stem),
            _ => rest == name,
        })
}

/// The C type of a scalar that needs no definition of the program's.
pub fn scalar_type(ty: &Type) -> &'static str {
    match ty {
        Type::Bool => "bool",
        Type::Char => "unsigned char",
        Type::Int(int) => ["int8_t", "int16_t", "int32_t", "int64_t"][*int as usize],
        Type::Enumeration(_) => "int32_t",
        Type::Word => "uint64_t",
        Type::Float(FloatType::F32) => "float",
        Type::Float(FloatType::F64) => "double",
        Type::Text => "const char *",
        Type::Void | Type::Record(_) | Type::Array(_) | Type::Owned(_) => "void",
    }
}

/// The helpers chosen so far, ready to be written.
#[derive(Default)]
pub struct Runtime {
    /// By C name, with its signature for as long as the program has no prototype of it.
    chosen: FxHashMap<String, Option<String>>,
    pub headers: BTreeSet<&'static str>,
    /// Types and macros, which go above the program.
    pub early: Vec<String>,
    pub prototypes: Vec<String>,
    /// Those made for the program's own types. They come before the library's headers, whose
    /// macros could clash with a field's name.
    pub tailored: Vec<String>,
    /// Each after those that it needs.
    pub definitions: Vec<String>,
}

impl Runtime {
    /// The headers for the types in the helpers, which must come before the prototypes.
    pub fn type_headers(&self) -> impl Iterator<Item = &'static str> {
        let early = || self.early.iter().chain(&self.prototypes);
        let anywhere = |word| early().chain(&self.definitions).any(|c| c.contains(word));
        let integers = ["int8_t", "int16_t", "int32_t", "int64_t", "intptr_t"];
        let has_sizes = early().any(|code| code.contains("size_t"));
        let wanted = [
            ("<stdbool.h>", anywhere("bool ")),
            ("<stddef.h>", has_sizes),
            ("<stdint.h>", integers.into_iter().any(anywhere)),
        ];
        wanted.into_iter().filter(|one| one.1).map(|one| one.0)
    }
}

impl Printer<'_, '_> {
    /// The C name of a helper that the program uses. `ty` is what its `T` or `U` stands for.
    pub fn helper(&mut self, name: &str, ty: &Type) -> String {
        let c_name = self.choose(name, ty);
        let signature = self
            .draft
            .runtime
            .chosen
            .get_mut(&c_name)
            .and_then(Option::take);
        self.draft.runtime.prototypes.extend(signature);
        c_name
    }

    /// Whether a word in some helper's code is also the name of a global or of a member.
    pub fn support_hides_a_name(&self) -> bool {
        let helpers = self
            .draft
            .runtime
            .tailored
            .iter()
            .chain(&self.draft.runtime.definitions);
        let lines = helpers.flat_map(|helper| helper.lines());
        let code = lines.flat_map(|line| {
            line.split("/*")
                .take(1)
                .flat_map(|code| code.split('"').step_by(2))
        });
        let words: FxHashSet<&str> = code
            .flat_map(|code| code.split(|c| !is_name_part(c)))
            .collect();
        let globals = self
            .program
            .globals()
            .map(|id| &self.names.variables[id.index()]);
        let mut names = globals.chain(self.names.members.iter().flatten());
        names.any(|name| words.contains(name.as_str()))
    }

    fn c_name(&self, name: &str, ty: &Type) -> String {
        let words = self.words;
        let has_one_width = match ty {
            Type::Float(_) => words.float_types[0] == words.float_types[1],
            _ => words.int_types[0] == words.int_types[3],
        };
        let (stem, word) = match (name.rsplit_once('_'), ty) {
            (Some((stem, "N")), _) if has_one_width => return format!("{}_{stem}", words.prefix),
            (Some((stem, "U")), Type::Record(id)) => (stem, &*self.names.records[id.index()]),
            (Some((stem, "U")), Type::Enumeration(id)) => {
                (stem, &*self.names.enumerations[id.index()])
            }
            (Some((stem, "T" | "N" | "U")), _) => (stem, words.scalar(ty)),
            _ => return [words.prefix, "_", name].concat(),
        };
        [words.prefix, "_", stem, "_", word].concat()
    }

    fn choose(&mut self, name: &str, ty: &Type) -> String {
        if let Some(stem) = name.strip_suffix("_TEXT") {
            return self.choose(&format!("{stem}_T"), &Type::Text);
        }
        let c_name = self.c_name(name, ty);
        if name == SITES || self.draft.runtime.chosen.contains_key(&c_name) {
            return c_name;
        }
        self.draft.runtime.chosen.insert(c_name.clone(), None);
        let tailored = self.tailor(name, ty, &c_name);
        let is_tailored = tailored.is_some();
        let code = tailored.unwrap_or_else(|| self.copy_helper(name, ty));
        self.draft
            .runtime
            .chosen
            .insert(c_name.clone(), signature(&code));
        if is_tailored {
            self.draft.runtime.tailored.push(code);
        } else if code.contains(&format!("\nstruct {c_name} {{")) || is_macro(&code) {
            self.draft.runtime.early.push(code);
        } else {
            self.draft.runtime.definitions.push(code);
        }
        c_name
    }

    fn copy_helper(&mut self, name: &str, ty: &Type) -> String {
        let found = HELPERS.get(&(family(ty), name));
        let mut helper = *found.unwrap_or_else(|| &HELPERS[&(Family::Any, name)]);
        while let Some((line, rest)) = helper.split_once('\n')
            && let Some(header) = line.strip_prefix("#include ")
        {
            self.draft.runtime.headers.insert(header);
            helper = rest;
        }
        let has_arguments = !self.program[self.program.entry].parameters.is_empty();
        let arguments = if has_arguments { "__argc, __argv" } else { "" };
        let values = self.words.values(&[
            ("most_steps", MOST_STEPS.to_text()),
            ("most_bytes", MOST_BYTES.to_text()),
            ("T", Text::code(self.words.scalar(ty))),
            ("arguments", Text::code(arguments)),
        ]);
        let spoken = speech::spoken(&self.adapted(helper), self.options.locale, &values);
        let mut code = unwrapped(&self.instantiate(&spoken, ty));
        if self.options.is_translated() {
            code = with_room_for_comments(&code);
        }
        // The file's name goes in last, so that nothing in it is taken for a placeholder.
        code.replace("{file}", &self.file)
    }

    /// A helper's text, for what the program watches and the locale that it speaks.
    fn adapted(&self, helper: &str) -> String {
        let optional = optional_lines(self.options);
        let lines = helper.lines().filter_map(|line| {
            let mut optional = optional.iter();
            match optional.find_map(|&(end, stays)| Some((line.strip_suffix(end)?, stays))) {
                Some((code, stays)) => stays.then_some(code),
                None => Some(line),
            }
        });
        let changes = INSTRUMENTED
            .iter()
            .filter(|_| self.options.is_instrumented());
        let text = Vec::from_iter(lines).join("\n");
        changes.fold(text, |text, (plain, other)| text.replace(plain, other))
    }

    /// Fills in the placeholders, and chooses the helpers that this one needs.
    fn instantiate(&mut self, mut rest: &str, ty: &Type) -> String {
        let mut code = String::with_capacity(rest.len());
        // What a macro calls, the program calls.
        let choose = if is_macro(rest) {
            Self::helper
        } else {
            Self::choose
        };
        while let Some(start) = rest.find(is_name_part) {
            let (before, from_word) = rest.split_at(start);
            let end = from_word.find(|c| !is_name_part(c));
            let (word, after) = from_word.split_at(end.unwrap_or(from_word.len()));
            rest = after;
            if let Some(name) = word.strip_prefix("rt_") {
                code.extend([before, &choose(self, name, ty)]);
            } else if let Some(written) = written(word, ty) {
                code.extend([before, &written]);
                if written.ends_with('*') {
                    rest = rest.strip_prefix(' ').unwrap_or(rest);
                }
            } else {
                code.extend([before, word]);
            }
        }
        code + rest
    }
}

fn is_macro(helper: &str) -> bool {
    helper.contains("\n#define ")
}

fn family(ty: &Type) -> Family {
    match ty {
        Type::Int(_) | Type::Enumeration(_) => Family::Integer,
        Type::Float(_) => Family::Float,
        Type::Bool => Family::Bool,
        Type::Char => Family::Char,
        Type::Text => Family::Text,
        _ => Family::Any,
    }
}

/// What a placeholder in code stands for.
fn written(placeholder: &str, ty: &Type) -> Option<String> {
    let single = *ty == Type::FLOAT32;
    let either = |float: &str, double: &str| if single { float } else { double }.to_owned();
    Some(match (placeholder, ty) {
        ("T", _) => scalar_type(ty).to_owned(),
        ("UT", Type::Int(IntType::I64)) => "uint64_t".to_owned(),
        ("UT", _) => "uint32_t".to_owned(),
        ("T_BITS", Type::Int(int)) => int.bits().to_string(),
        ("T_MIN" | "T_MAX", Type::Int(int)) => format!("INT{}{}", int.bits(), &placeholder[1..]),
        ("T_MIN" | "T_MAX", _) => either("FLT", "DBL") + &placeholder[1..],
        ("T_DIGITS", _) => either("FLT_DIG", "DBL_DIG"),
        ("T_STRTO", _) => either("strtof", "strtod"),
        ("T_FMOD", _) => either("fmodf", "fmod"),
        ("T_POW", _) => either("powf", "pow"),
        ("T_SQRT", _) => either("sqrtf", "sqrt"),
        _ => return None,
    })
}

/// Joins the lines of each argument list, to be wrapped again now that its names have changed.
fn unwrapped(code: &str) -> String {
    let parts: Vec<&str> = code.split(",\n").map(str::trim_start).collect();
    parts.join(", ")
}

/// A translated comment that is too long to end its line goes above it.
fn with_room_for_comments(code: &str) -> String {
    let mut page = String::with_capacity(code.len());
    for line in code.split_inclusive('\n') {
        let parts = (!fits(line.trim_end(), WIDTH))
            .then(|| line.split_once(" /* "))
            .flatten();
        match parts {
            Some((statement, comment)) if !statement.trim().is_empty() => {
                let indent = &line[..line.len() - line.trim_start().len()];
                let (comment, end) = comment.split_at(comment.trim_end().len());
                page.extend([indent, "/* ", comment, "\n", statement.trim_end(), end]);
            }
            _ => page.push_str(line),
        }
    }
    page
}

/// The declaration of the function that `code` defines.
fn signature(code: &str) -> Option<String> {
    let head = code[code.find("\nstatic ")? + 1..].split_once("\n{")?.0;
    Some(head.replacen("static inline ", "static ", 1))
}
