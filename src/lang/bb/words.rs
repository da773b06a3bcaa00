//! BB's words and symbols, and the words of other languages that learners write instead.

use crate::diagnostic::{Report, codes};
use crate::ir::{FloatType, IntType, Type};
use crate::lang::common::dialect::Dialect;
use crate::lang::common::escapes::TEXT_ESCAPES;
use crate::lang::common::meanings;
use crate::lang::common::tokens::Lexicon;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

pub const ENTRY: &str = "main";
pub const LONG: Type = Type::Int(IntType::I64);
pub const DOUBLE: Type = Type::Float(FloatType::F64);

pub static DIALECT: Dialect = Dialect {
    vocabulary: &super::VOCABULARY,
    lexicon: &LEXICON,
    is_reserved,
    starts_phrase,
    openers: &["{"],
    closers: &["}"],
    line_comment: "//",
    text_escapes: TEXT_ESCAPES,
    has_characters: true,
    operators: &[
        (meanings::EQUAL, "=="),
        (meanings::NOT_EQUAL, "!="),
        (meanings::AT_MOST, "<="),
        (meanings::AT_LEAST, ">="),
        (meanings::ASSIGN, "="),
        (meanings::AND, "&&"),
        (meanings::OR, "||"),
        (meanings::NOT, "!"),
        (meanings::TIMES, "*"),
        (meanings::DIVIDED_BY, "/"),
        (meanings::MINUS, "-"),
    ],
    foreign_words: FOREIGN_WORDS,
};

#[rustfmt::skip]
pub static LEXICON: Lexicon = Lexicon {
    symbols: &[
        "**=", "<<=", ">>=", "&&=", "||=", "**", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
        "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "++", "--", "->", "=>", "::", "..",
    ],
    continues_word: |byte| byte.is_ascii_alphanumeric() || byte == b'_',
};

#[rustfmt::skip]
pub const TYPES: &[&str] = &[
    "int", "long", "short", "double", "float", "bool", "char", "string", "int8", "int16", "int32",
    "int64", "float32", "float64",
];
pub const MODIFIERS: &[&str] = &["var", "const", "static"];
pub const TYPE_KEYWORDS: &[&str] = &["struct", "union", "enum"];
/// The reserved words that a new name may follow.
#[rustfmt::skip]
pub const BEFORE_NAMES: &[&str] = &[
    "var", "const", "static", "fn", "for", "struct", "union", "enum", "void", "int", "long", "short",
    "double", "float", "bool", "char", "string", "int8", "int16", "int32", "int64", "float32",
    "float64",
];
/// The words that start an instruction or a definition with a form of its own.
#[rustfmt::skip]
pub const STARTERS: &[&str] = &[
    "if", "else", "while", "loop", "for", "return", "break", "continue", "var", "const", "static",
    "fn", "struct", "union", "enum", "print", "grab",
];

/// Each of BB's words, with what C, Rust, Python and Spanish pseudocode call it.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&str, &[&str])] = &[
    ("fn", &["def", "func", "fun", "function", "funcion", "función", "procedure"]),
    ("var", &["let", "auto"]),
    ("const", &["final"]),
    ("struct", &["class", "record"]),
    ("if", &["si"]),
    ("else", &["sino"]),
    ("else if", &["elif", "elsif", "elseif"]),
    ("while", &["mientras"]),
    ("for", &["foreach", "para"]),
    ("return", &["retornar", "devolver"]),
    ("print", &["println", "printf", "puts", "write", "writeln", "writeline", "cout"]),
    ("print", &["escribir", "imprimir", "mostrar"]),
    ("grab", &["scanf", "input", "read", "readln", "cin", "leer"]),
    ("int8", &["i8", "int8_t"]),
    ("int16", &["i16", "int16_t"]),
    ("int", &["i32", "int32_t", "usize", "size_t", "integer", "entero"]),
    ("long", &["i64", "int64_t"]),
    ("float", &["f32"]),
    ("double", &["f64", "real"]),
    ("bool", &["boolean", "booleano", "logico", "lógico"]),
    ("char", &["caracter", "carácter"]),
    ("string", &["str", "cadena"]),
    ("true", &["verdadero"]),
    ("false", &["falso"]),
    ("%", &["mod"]),
    ("/", &["div"]),
    ("^", &["xor"]),
];

/// Words for what BB lacks, and what to do instead.
#[rustfmt::skip]
static LACKING: &[(&[&str], Text)] = &[
    (&["switch", "case", "match", "segun", "según"], text!("choose with `if` and `else if`")),
    (&["do", "repeat", "repetir", "until", "hasta"],
        text!("to test at the end, write `loop { … if done { break; } }`")),
    (&["typedef"], text!("name a type as in `type row = int[3];`")),
    (&["definir", "dimension"], text!("declare variables as in `var n : int;` or `var v : int[3];`")),
    (&["impl"], text!("write functions that take the struct as a parameter")),
    (&["import", "use", "using", "pub", "public", "private"],
        text!("a program is one file, and all of it is visible everywhere")),
    (&["program", "algoritmo", "proceso"], text!("a program starts at `fn main() { … }`")),
    (&["begin", "inicio", "end", "endif", "endwhile", "endfor", "fin", "finsi", "finmientras",
        "finpara", "finfuncion", "finproceso", "finalgoritmo"],
        text!("a body starts with `{` and ends with `}`")),
    (&["unsigned", "uint", "byte", "u8", "u16", "u32", "u64", "uint8_t", "uint32_t", "uint64_t"],
        text!("every integer has a sign: choose an `int16`, an `int` or a `long` that holds the values")),
    (&["goto"], text!("leave a loop with `break`, and a function with `return`")),
    (&["try", "catch", "except", "throw", "raise"], text!("test with `if` before what could fail")),
    (&["pass"], text!("a body may be empty, as in `{ }`")),
];

/// The report for a word that stands for something that BB does not have.
pub fn lacking(word: &str, span: Span) -> Option<Report> {
    let lowered = word.to_lowercase();
    let (_, help) = LACKING.iter().find(|row| row.0.contains(&&*lowered))?;
    Some(
        Report::new(codes::FOREIGN_FORM, span, text!("BB has no `{word}`", word))
            .help(help.clone()),
    )
}

/// Whether Pascal or PSeInt has this word between a head and its body.
pub fn opens_foreign_body(word: &str) -> bool {
    let openers = ["then", "do", "begin", "entonces", "hacer"];
    openers.iter().any(|own| own.eq_ignore_ascii_case(word))
}

pub fn is_logic(operator: &str) -> bool {
    matches!(operator, "&&" | "||" | "and" | "or")
}

/// A conversion with `as`, as it is written after the text `before`, which may end in an operator
/// that binds tighter.
pub fn cast_after(before: &str, cast: String) -> String {
    let before = before.trim_end();
    match before.ends_with("**") || before.ends_with(['#', '%', '@', '~']) {
        true => format!("({cast})"),
        false => cast,
    }
}

/// `type`, `print` and `grab` are keywords only where they start a phrase.
#[rustfmt::skip]
pub fn is_reserved(word: &str) -> bool {
    built_in_type(word).is_some() || matches!(
        word,
        "and" | "as" | "break" | "const" | "continue" | "else" | "enum" | "false" | "fn" | "for"
            | "if" | "loop" | "not" | "or" | "return" | "static" | "struct" | "true" | "union"
            | "var" | "while"
    )
}

/// Whether an instruction or a definition is all that a word is likely to start.
pub fn starts_phrase(word: &str) -> bool {
    STARTERS.contains(&word)
}

pub fn built_in_type(word: &str) -> Option<Type> {
    Some(match word {
        "int8" | "short" => Type::Int(IntType::I8),
        "int16" => Type::Int(IntType::I16),
        "int32" | "int" => Type::INT32,
        "int64" | "long" => LONG,
        "float32" | "float" => Type::FLOAT32,
        "float64" | "double" => DOUBLE,
        "bool" => Type::Bool,
        "char" => Type::Char,
        "string" => Type::Text,
        "void" => Type::Void,
        _ => return None,
    })
}
