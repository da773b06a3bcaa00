//! Bear's words and symbols, and the words of other languages that learners write instead.

use crate::diagnostic::{Report, codes};
use crate::ir::Type;
use crate::lang::common::escapes::Escapes;
use crate::lang::common::spelling::{closest, suggest};
use crate::lang::common::tokens::Lexicon;
use crate::lang::common::wording::quoted;
use crate::source::Span;

pub const ENTRY: &str = "oso";

pub static LEXICON: Lexicon = Lexicon {
    symbols: &["=/=", "**", "++", "--", "->", "=>", "=<", "==", ">="],
    continues_word,
};

#[rustfmt::skip]
pub const CHARACTER_ESCAPES: Escapes = &[
    ('n', '\n'), ('t', '\t'), ('r', '\r'), ('\\', '\\'), ('"', '"'), ('\'', '\''), ('0', '\0'),
];
/// All but `\0`.
pub const TEXT_ESCAPES: Escapes = CHARACTER_ESCAPES.split_last().unwrap().1;

pub const TYPES: &[&str] = &[
    "polar",
    "kodiak",
    "panda",
    "malayo",
    "hormiguero",
    "extinto",
];
pub const TRUTH_VALUES: &[&str] = &["negro", "blanco"];
pub const CONVERSIONS: &[&str] = &["a_polar", "a_kodiak", "a_malayo", "a_panda"];
/// The reserved words that are called, and give a value.
pub const VALUE_FUNCTIONS: &[&str] = &["lon", "a_polar", "a_kodiak", "a_malayo", "a_panda"];
/// The reserved words that are called, and give none.
pub const PROCEDURES: &[&str] = &["escribir", "leer"];
/// The reserved words that start an instruction or a definition with a form of its own.
#[rustfmt::skip]
pub const STARTERS: &[&str] = &[
    "si", "sino", "mientras", "para", "vomita", "roloePea", "fondoBlanco", "const", "cueva",
    "pardo", "grizzli",
];

/// Each of Bear's words, with what C, Python, Pascal and Spanish pseudocode call it.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&str, &[&str])] = &[
    ("si", &["if", "sí"]),
    ("sino", &["else"]),
    ("sino si", &["elif", "elsif", "elseif", "sinosi"]),
    ("entonces", &["then"]),
    ("mientras", &["while"]),
    ("hacer", &["do"]),
    ("para", &["for", "foreach"]),
    ("en", &["in"]),
    ("de", &["of"]),
    ("vomita", &["return", "retornar", "retorna", "devolver", "devuelve", "regresar"]),
    ("roloePea", &["break", "romper"]),
    ("fondoBlanco", &["continue", "continuar"]),
    ("polar", &["int", "long", "short", "unsigned", "integer", "entero"]),
    ("kodiak", &["float", "double", "real", "flotante"]),
    ("panda", &["bool", "boolean", "booleano"]),
    ("malayo", &["char", "caracter", "carácter"]),
    ("hormiguero", &["string", "str", "cadena"]),
    ("extinto", &["void"]),
    ("cueva", &["array", "arreglo"]),
    ("pardo", &["struct", "class", "record"]),
    ("grizzli", &["union"]),
    ("negro", &["true", "verdadero"]),
    ("blanco", &["false", "falso"]),
    ("no", &["not"]),
    ("&", &["and"]),
    ("|", &["or"]),
    ("%", &["mod"]),
    ("/", &["div"]),
    ("escribir", &["print", "printf", "println", "puts", "write", "writeln", "imprimir", "mostrar"]),
    ("leer", &["scanf", "input", "read", "readln"]),
    ("lon", &["len", "length", "strlen", "size", "longitud"]),
];

/// Takes any byte of a character outside ASCII for part of a letter.
pub fn continues_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'?' | b'!' | 0x80..)
}

#[rustfmt::skip]
pub fn is_reserved(word: &str) -> bool {
    matches!(
        word,
        "a_kodiak" | "a_malayo" | "a_panda" | "a_polar" | "blanco" | "const" | "cueva" | "de"
            | "en" | "entonces" | "escribir" | "extinto" | "fondoBlanco" | "fondoblanco"
            | "grizzli" | "hormiguero" | "kodiak" | "leer" | "lon" | "malayo" | "mientras"
            | "negro" | "no" | "oso" | "panda" | "para" | "pardo" | "polar" | "roloePea"
            | "roloepea" | "si" | "sino" | "vomita"
    )
}

/// Whether an instruction or a definition is all that a word can start.
pub fn starts_phrase(word: &str) -> bool {
    let mut lists = [
        STARTERS,
        TYPES,
        PROCEDURES,
        &[ENTRY, "roloepea", "fondoblanco"],
    ]
    .into_iter();
    lists.any(|list| list.contains(&word))
}

pub fn built_in_type(word: &str) -> Option<Type> {
    Some(match word {
        "polar" => Type::INT32,
        "kodiak" => Type::FLOAT32,
        "panda" => Type::Bool,
        "malayo" => Type::Char,
        "hormiguero" => Type::Text,
        "extinto" => Type::Void,
        _ => return None,
    })
}

/// Bear's word for one of another language.
pub fn translation(word: &str) -> Option<&'static str> {
    let is_word = |foreign: &&str| foreign.eq_ignore_ascii_case(word);
    let mut rows = FOREIGN_WORDS.iter();
    let row = rows.find(|(_, foreign)| foreign.iter().any(is_word))?;
    Some(row.0)
}

/// The one of `keywords` that `word` is a translation or a misspelling of.
pub fn meant_keyword(word: &str, keywords: &[&'static str]) -> Option<&'static str> {
    if is_reserved(word) {
        return None;
    }
    match translation(word) {
        Some(ours) => keywords.contains(&ours).then_some(ours),
        None => closest(word, keywords.iter().copied()),
    }
}

/// The report for a `word` that stands where `keyword` was meant.
pub fn wrong_keyword(word: &str, span: Span, keyword: &str) -> Report {
    let written = quoted(word);
    if translation(word).is_some() {
        let message = format!("Bear has no {written}: it says `{keyword}`");
        Report::new(codes::FOREIGN_WORD, span, message).fix(
            format!("write `{keyword}`"),
            span,
            keyword,
        )
    } else {
        let message = format!("{written} is not a keyword, but `{keyword}` is");
        suggest(
            Report::new(codes::MISSPELT_KEYWORD, span, message),
            Some(keyword),
        )
    }
}
