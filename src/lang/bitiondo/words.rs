//! Bitiondo's words and symbols, and the words of other languages that learners write instead.

use crate::lang::common::dialect::Dialect;
use crate::lang::common::escapes::TEXT_ESCAPES;
use crate::lang::common::meanings;
pub use crate::lang::common::spelling::is_any_of;
use crate::lang::common::tokens::{Kind, Lexicon, Token};
use crate::locale::Text;
use crate::text;

pub static DIALECT: Dialect = Dialect {
    vocabulary: &super::VOCABULARY,
    lexicon: &LEXICON,
    is_reserved,
    starts_phrase,
    // Braces are a mistake, but one that needs reporting only once.
    openers: &["begin", "{"],
    closers: &["end", "}"],
    line_comment: "#",
    text_escapes: TEXT_ESCAPES,
    has_characters: false,
    operators: &[
        (meanings::ASSIGN, "="),
        (meanings::EQUAL, "=="),
        (meanings::NOT_EQUAL, "!="),
        (meanings::AT_MOST, "<="),
        (meanings::AT_LEAST, ">="),
        (meanings::AND, "&&"),
        (meanings::NOT, "!"),
        (meanings::TIMES, "*"),
        (meanings::DIVIDED_BY, "/"),
        (meanings::MINUS, "-"),
    ],
    foreign_words: FOREIGN_WORDS,
};

pub static LEXICON: Lexicon = Lexicon {
    symbols: &[
        "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++", "--", "**",
    ],
    continues_word,
};

pub const TYPES: &[&str] = &["int", "bool", "bits"];
pub const TRUTH_VALUES: &[&str] = &["true", "false"];
/// What may come first where an instruction is expected.
#[rustfmt::skip]
const STARTERS: &[&str] = &[
    "begin", "end", "if", "else", "else if", "for", "forbits", "repeat", "while", "input",
    "outputln", "output", "int", "bool", "bits",
];

/// What other languages end a conditional or a loop with.
#[rustfmt::skip]
const FOREIGN_CLOSERS: &[&str] = &[
    "endif", "endfor", "endwhile", "fi", "done", "finsi", "finmientras", "finpara",
];

/// Each of Bitiondo's words, with what C, Python, Pascal and Spanish pseudocode call it.
#[rustfmt::skip]
const FOREIGN_WORDS: &[(&str, &[&str])] = &[
    ("begin", &["inicio"]),
    ("end", &["fin", "finalgoritmo", "finproceso"]),
    ("end", FOREIGN_CLOSERS),
    ("if", &["si"]),
    ("else", &["sino"]),
    ("else if", &["elif", "elsif", "elseif"]),
    ("for", &["para"]),
    ("forbits", &["foreach"]),
    ("repeat", &["repetir"]),
    ("while", &["mientras"]),
    ("do", &["hacer"]),
    ("as", &["como"]),
    ("from", &["desde"]),
    ("higher", &["up", "left"]),
    ("lower", &["down", "right"]),
    ("int", &["integer", "long", "short", "entero"]),
    ("bool", &["boolean", "booleano", "logico"]),
    ("bits", &["bitset"]),
    ("true", &["verdadero"]),
    ("false", &["falso"]),
    ("!", &["not", "no"]),
    ("&&", &["and", "y"]),
    ("||", &["or", "o"]),
    ("^", &["xor"]),
    ("%", &["mod"]),
    ("/", &["div"]),
    ("output", &["printf", "write"]),
    ("outputln", &["print", "println", "puts", "writeln", "escribir", "imprimir", "mostrar"]),
    ("input", &["scanf", "read", "readln", "leer"]),
];

pub fn is_foreign_closer(word: &str) -> bool {
    is_any_of(word, FOREIGN_CLOSERS)
}

/// Says that a word or a symbol is another language's.
pub fn has_no(written: &str) -> Text {
    text!("Bitiondo has no `{written}`", written)
}

pub fn continues_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[rustfmt::skip]
pub fn is_reserved(word: &str) -> bool {
    matches!(
        word,
        "as" | "begin" | "bits" | "bool" | "do" | "else" | "end" | "false" | "for" | "forbits"
            | "from" | "going" | "higher" | "if" | "input" | "int" | "lower" | "output"
            | "outputln" | "repeat" | "true" | "while"
    )
}

pub fn starts_phrase(word: &str) -> bool {
    STARTERS.contains(&word)
}

/// The keyword that an instruction's first token was meant to be, or else its own text.
pub fn meant_start<'t>(first: Token<'t>, second: Token) -> &'t str {
    let may_follow_keyword = second.kind != Kind::Symbol
        || matches!(
            second.text,
            "(" | ";" | ":" | "{" | "}" | "@" | "$" | "~" | "!" | "."
        );
    if first.kind != Kind::Word || !may_follow_keyword {
        return first.text;
    }
    let meant = DIALECT.meant_keyword(first.text, STARTERS);
    meant.unwrap_or(first.text)
}
