//! Educativo's words and symbols, and the words of other languages that learners write instead.

use crate::lang::common::dialect::Dialect;
use crate::lang::common::escapes::TEXT_ESCAPES;
use crate::lang::common::meanings;
use crate::lang::common::spelling::closest;
pub use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Lexicon, Token};

pub static DIALECT: Dialect = Dialect {
    vocabulary: &super::VOCABULARY,
    lexicon: &LEXICON,
    is_reserved,
    starts_phrase,
    openers: &[],
    closers: &[],
    line_comment: "//",
    text_escapes: TEXT_ESCAPES,
    has_characters: false,
    operators: &[
        (meanings::ASSIGN, "="),
        (meanings::EQUAL, "=="),
        (meanings::NOT_EQUAL, "!="),
        (meanings::AT_MOST, "<="),
        (meanings::AT_LEAST, ">="),
        (meanings::AND, " y "),
        (meanings::NOT, "no "),
        (meanings::TIMES, "*"),
        (meanings::DIVIDED_BY, "/"),
        (meanings::MINUS, "-"),
    ],
    foreign_words: FOREIGN_WORDS,
};

pub static LEXICON: Lexicon = Lexicon {
    symbols: &["<=", ">=", "==", "!=", "++", "--", "**", "&&", "||"],
    continues_word: |byte| byte.is_ascii_alphanumeric() || byte == b'_',
};

pub const TYPES: &[&str] = &["numero", "nota", "alumno", "bool", "lista"];
pub const VALUES: &[&str] = &["aprobado", "desaprobado", "vacia"];
/// The reserved words that may come first on a line.
#[rustfmt::skip]
pub const STARTERS: &[&str] = &[
    "anotar", "mostrar", "evaluar", "mientras", "agregar", "quitar", "limpiar", "retornar",
    "funcion", "procedimiento", "finFuncion", "finProcedimiento", "INICIO", "FIN",
];

pub const THEN: &str = "si pasa:";
pub const OTHERWISE: &str = "si no pasa:";
/// Stands for any word with which another language ends a loop or a conditional.
pub const BLOCK_END: &str = "the end of a block";

/// Each of Educativo's words, with what C, Python, Pascal and Spanish pseudocode call it.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&str, &[&str])] = &[
    ("INICIO", &["begin", "algoritmo", "proceso"]),
    ("FIN", &["finalgoritmo", "finproceso"]),
    ("anotar", &["let", "var", "set", "definir", "declarar", "asignar"]),
    ("mostrar", &["print", "println", "printf", "puts", "write", "writeln", "escribir",
        "imprimir", "escribe"]),
    ("evaluar", &["if", "si"]),
    (OTHERWISE, &["else", "sino", "elif"]),
    ("mientras", &["while"]),
    ("hacer", &["do"]),
    ("agregar", &["append", "push", "add", "añadir", "insertar"]),
    ("quitar", &["remove", "delete", "del", "pop", "eliminar", "borrar"]),
    ("limpiar", &["clear", "vaciar"]),
    ("retornar", &["return", "devolver", "regresar"]),
    ("funcion", &["function", "def", "func", "fn"]),
    ("procedimiento", &["procedure", "void", "subproceso", "subalgoritmo"]),
    ("finProcedimiento", &["finsubproceso", "finsubalgoritmo"]),
    ("numero", &["int", "integer", "long", "entero"]),
    ("alumno", &["string", "str", "texto", "cadena", "char", "caracter"]),
    ("bool", &["boolean", "booleano", "logico", "lógico"]),
    ("lista", &["list", "array", "vector", "arreglo"]),
    ("/", &["div"]),
    ("no", &["not"]),
    ("y", &["and"]),
    ("o", &["or"]),
    ("entre", &["between"]),
];

/// The bool that a word stands for elsewhere.
#[rustfmt::skip]
pub fn truth_value(word: &str) -> Option<&'static str> {
    match word.to_lowercase().as_str() {
        "aprobado" | "true" | "verdadero" | "cierto" | "si" | "sí" | "yes" => Some("aprobado"),
        "desaprobado" | "false" | "falso" | "no" | "reprobado" | "suspenso" | "suspendido"
        | "noaprobado" | "no_aprobado" => Some("desaprobado"),
        _ => None,
    }
}

/// The type that a word is, or stands for elsewhere.
pub fn meant_type(word: &str) -> Option<&'static str> {
    let own = TYPES.iter().copied().find(|ty| *ty == word);
    own.or_else(|| DIALECT.meant_keyword(word, TYPES))
}

/// How the first value of a variable of this type is written.
pub fn initial_value(ty: &str) -> Option<&'static str> {
    Some(match ty {
        "numero" => "0",
        "nota" => "1",
        "alumno" => "\"\"",
        "bool" => "desaprobado",
        "lista" => "vacia",
        _ => return None,
    })
}

/// The other keywords, such as `a`, `y` and `nota`, are names wherever a name can stand.
fn is_reserved(word: &str) -> bool {
    starts_phrase(word) || VALUES.contains(&word) || matches!(word, "hacer" | "entre" | "no")
}

pub fn starts_phrase(word: &str) -> bool {
    STARTERS.contains(&word)
}

/// The keyword that the phrase at `offset` starts with or was meant to, or else its first token.
pub fn meant_start(line: &str, offset: usize) -> &str {
    let first = LEXICON.token(line, offset);
    if first.kind != Kind::Word || is_reserved(first.text) && !matches!(first.text, "FIN" | "no") {
        return first.text;
    }
    let second = LEXICON.token(line, first.span.end as usize);
    let third = LEXICON.token(line, second.span.end as usize);
    let may_follow_keyword = second.kind != Kind::Symbol
        || matches!(second.text, ";" | "{")
        || second.text == ":" && third.text != "="
        || second.text == "." && third.kind == Kind::End;
    if !may_follow_keyword {
        return first.text;
    }
    let is_pasa = |word: &str| word == "pasa" || closest(word, ["pasa"]).is_some();
    match (first.text.to_lowercase().as_str(), second.text) {
        ("si", "no") if is_pasa(third.text) || matches!(third.text, ":" | "") => OTHERWISE,
        ("si", word) if word == "pasa" || is_pasa(word) && matches!(third.text, ":" | "") => THEN,
        ("no", "pasa") => OTHERWISE,
        ("pasa" | "entonces" | "then", ":" | "") => THEN,
        ("fin" | "end", _) => meant_end(first, second),
        ("finmientras" | "finsi" | "finevaluar" | "finpara" | "finsegun", _) => BLOCK_END,
        ("fin_mientras" | "fin_si" | "fin_para", _) => BLOCK_END,
        ("endif" | "endwhile" | "endfor" | "fi" | "done", "" | ";") => BLOCK_END,
        _ => match DIALECT.translation(first.text) {
            Some(keyword) if keyword == OTHERWISE || starts_phrase(keyword) => keyword,
            _ => closest(first.text, STARTERS.iter().copied()).unwrap_or(first.text),
        },
    }
}

/// What `fin` or `end` closes, by what follows it.
fn meant_end(first: Token, second: Token) -> &'static str {
    match second.text.to_lowercase().as_str() {
        "funcion" | "función" | "function" => "finFuncion",
        "procedimiento" | "procedure" | "subproceso" => "finProcedimiento",
        "." | "algoritmo" | "proceso" | "programa" => "FIN",
        "" if first.text == "FIN" => "FIN",
        _ => BLOCK_END,
    }
}

/// Whether a [`BLOCK_END`] says that it closes a loop or a conditional, and so no definition.
pub fn names_a_block(end: &str) -> bool {
    let end = end.trim_end_matches(';').to_lowercase();
    let blocks = ["mientras", "si", "evaluar", "para", "if", "while"];
    blocks.iter().any(|block| end.ends_with(block))
}
