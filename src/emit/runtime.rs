//! Picks the helpers that a program uses out of `runtime/`, whose README gives the format.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::c::text;
use crate::ir::{FloatType, IntType, Type, Vocabulary};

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
    (Family::Any, include_str!("../../runtime/failure.c")),
    (Family::Any, include_str!("../../runtime/memory.c")),
    (Family::Any, include_str!("../../runtime/input.c")),
    (Family::Any, include_str!("../../runtime/lines.c")),
    (Family::Any, include_str!("../../runtime/bits.c")),
    (Family::Any, include_str!("../../runtime/list.c")),
    (Family::Integer, include_str!("../../runtime/integer.c")),
    (Family::Float, include_str!("../../runtime/float.c")),
    (Family::Bool, include_str!("../../runtime/bool.c")),
    (Family::Char, include_str!("../../runtime/char.c")),
    (Family::Text, include_str!("../../runtime/text.c")),
    (Family::Text, include_str!("../../runtime/input_text.c")),
];

/// Each helper's text, by its family and its name without `rt_`.
static HELPERS: LazyLock<FxHashMap<(Family, &str), &str>> = LazyLock::new(|| {
    let mut helpers = FxHashMap::default();
    for &(family, file) in FILES {
        for helper in file.split("\n\n") {
            let code = helper.split_once("*/").map_or("", |(_, code)| code);
            // A function's result may be one of the helper types.
            let results = ["\nstatic struct rt_", "\nstatic inline struct rt_"];
            let code = results
                .iter()
                .find_map(|start| code.strip_prefix(start))
                .unwrap_or(code);
            if let Some((_, rest)) = code.split_once("rt_") {
                let name = rest.split(|c| !is_name_part(c)).next().unwrap_or(rest);
                let family = if is_generic(name) {
                    family
                } else {
                    Family::Any
                };
                helpers.insert((family, name), helper.trim_end());
            }
        }
    }
    helpers
});

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn is_generic(name: &str) -> bool {
    name.ends_with("_T") || name.ends_with("_N")
}

/// Whether some helper could be called by the language's prefix followed by `rest`.
/// No helper's name ends in `_` or in a lone number, which is how other names keep clear.
pub fn may_define(rest: &str) -> bool {
    let Some(rest) = rest.strip_prefix('_') else {
        return false;
    };
    HELPERS.keys().any(|&(_, name)| {
        let generic_stem = name.get(..name.len() - 2).filter(|_| is_generic(name));
        rest == name || generic_stem.is_some_and(|stem| rest.starts_with(stem))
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
pub struct Runtime {
    words: &'static Vocabulary,
    file: String,
    /// By C name: whether the program itself calls it.
    chosen: FxHashMap<String, bool>,
    signatures: FxHashMap<String, String>,
    pub headers: BTreeSet<&'static str>,
    pub types: Vec<String>,
    pub prototypes: Vec<String>,
    /// Each after those that it needs.
    pub definitions: Vec<String>,
}

impl Runtime {
    pub fn new(words: &'static Vocabulary, file: &str) -> Self {
        Self {
            words,
            file: text::escape_string(&text::on_one_line(file)),
            chosen: FxHashMap::default(),
            signatures: FxHashMap::default(),
            headers: BTreeSet::new(),
            types: Vec::new(),
            prototypes: Vec::new(),
            definitions: Vec::new(),
        }
    }

    /// The C name of a helper that the program uses. `ty` is what its `T` stands for.
    pub fn helper(&mut self, name: &str, ty: &Type) -> String {
        let c_name = self.choose(name, ty);
        if self
            .chosen
            .get_mut(&c_name)
            .is_some_and(|called| !std::mem::replace(called, true))
        {
            self.prototypes.extend(self.signatures.remove(&c_name));
        }
        c_name
    }

    /// Whether any helper chosen so far writes to standard output.
    pub fn writes_output(&self) -> bool {
        self.chosen.contains_key(&self.c_name("flush", &Type::Void))
    }

    fn c_name(&self, name: &str, ty: &Type) -> String {
        let prefix = self.words.prefix;
        if !is_generic(name) {
            return [prefix, "_", name].concat();
        }
        let (stem, placeholder) = name.split_at(name.len() - 2);
        let has_one_width = match ty {
            Type::Float(_) => self.words.float_types[0] == self.words.float_types[1],
            _ => self.words.int_types[0] == self.words.int_types[3],
        };
        if placeholder == "_N" && has_one_width {
            return [prefix, "_", stem].concat();
        }
        [prefix, "_", stem, "_", self.words.scalar(ty)].concat()
    }

    fn choose(&mut self, name: &str, ty: &Type) -> String {
        if let Some(stem) = name.strip_suffix("_TEXT") {
            return self.choose(&format!("{stem}_T"), &Type::Text);
        }
        let c_name = self.c_name(name, ty);
        if self.chosen.contains_key(&c_name) {
            return c_name;
        }
        self.chosen.insert(c_name.clone(), false);
        let found = [family(ty), Family::Any].map(|family| HELPERS.get(&(family, name)));
        let mut helper = *found[0]
            .or(found[1])
            .expect("runtime/ defines every helper in use");
        while let Some((header, rest)) = helper
            .strip_prefix("#include ")
            .and_then(|h| h.split_once('\n'))
        {
            self.headers.insert(header);
            helper = rest;
        }
        let code = unwrapped(&self.instantiate(helper, ty));
        if code.contains(&format!("\nstruct {c_name} {{")) {
            self.types.push(code);
        } else {
            self.signatures
                .extend(signature(&code).map(|found| (c_name.clone(), found)));
            self.definitions.push(code);
        }
        c_name
    }

    /// Fills in the placeholders, and chooses the helpers that this one needs.
    fn instantiate(&mut self, mut rest: &str, ty: &Type) -> String {
        let mut code = String::with_capacity(rest.len());
        while let Some(start) = rest.find(is_name_part) {
            let (before, from_word) = rest.split_at(start);
            let end = from_word.find(|c| !is_name_part(c));
            let (word, after) = from_word.split_at(end.unwrap_or(from_word.len()));
            rest = after;
            if let (Some(before), Some(after)) = (before.strip_suffix('{'), after.strip_prefix('}'))
                && let Some(said) = self.spoken(word, ty)
            {
                code.extend([before, said]);
                rest = after;
            } else if let Some(name) = word.strip_prefix("rt_") {
                code.extend([before, &self.choose(name, ty)]);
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

    fn spoken(&self, placeholder: &str, ty: &Type) -> Option<&str> {
        let words = self.words;
        Some(match placeholder {
            "T" => words.scalar(ty),
            "array" => words.array,
            "union" => words.union,
            "true" => words.true_word,
            "false" => words.false_word,
            "read" => words.read,
            "write" => words.write,
            "return" => words.return_word,
            "file" => &self.file,
            _ => return None,
        })
    }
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

/// The declaration of the function that `code` defines.
fn signature(code: &str) -> Option<String> {
    let head = code[code.find("\nstatic ")? + 1..].split_once("\n{")?.0;
    Some(head.replacen("static inline ", "static ", 1))
}
