//! Bear's words and symbols, and the words of other languages that learners write instead.

use crate::ir::Type;
use crate::lang::common::dialect::Dialect;
use crate::lang::common::escapes::TEXT_ESCAPES;
use crate::lang::common::meanings;
use crate::lang::common::tokens::Lexicon;

pub const ENTRY: &str = "oso";

pub static DIALECT: Dialect = Dialect {
    vocabulary: &super::VOCABULARY,
    lexicon: &LEXICON,
    is_reserved,
    starts_phrase,
    openers: &["{"],
    closers: &["}"],
    line_comment: "<3",
    text_escapes: TEXT_ESCAPES,
    has_characters: true,
    operators: &[
        (meanings::ASSIGN, "="),
        (meanings::EQUAL, "=="),
        (meanings::NOT_EQUAL, "=/="),
        (meanings::AT_MOST, "=<"),
        (meanings::AT_LEAST, ">="),
        (meanings::AND, "&"),
        (meanings::OR, "|"),
        (meanings::NOT, "no "),
        (meanings::TIMES, "*"),
        (meanings::DIVIDED_BY, "/"),
        (meanings::MINUS, "-"),
    ],
    foreign_words: FOREIGN_WORDS,
};

pub static LEXICON: Lexicon = Lexicon {
    symbols: &["=/=", "**", "++", "--", "->", "=>", "=<", "==", ">="],
    continues_word,
};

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

/// The reserved words after which a name is declared.
#[rustfmt::skip]
pub const DECLARING: &[&str] = &[
    "polar", "kodiak", "panda", "malayo", "hormiguero", "extinto", "const", "cueva", "de", "pardo",
    "grizzli", "para",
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
    ("panda", &["bool", "boolean", "booleano", "logico", "lógico"]),
    ("malayo", &["char", "caracter", "carácter"]),
    ("hormiguero", &["string", "str", "cadena", "texto"]),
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
