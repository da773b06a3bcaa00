//! The front end of Educativo, a language of students and their marks.
//!
//! `scan` takes out the comments, `parse` builds the tree of `syntax` with `grammar.pest`,
//! `explain` words what the grammar refuses, and `check` turns the tree into the typed IR.

mod check;
mod explain;
mod parse;
mod scan;
mod syntax;
mod words;

use super::FrontEnd;
use crate::diagnostic::{Code, Reports};
use crate::ir::{Program, Vocabulary};
use crate::locale::Text;
use crate::source::Source;
use crate::text;

// The mistakes that no other language has.
const MISALIGNED: Code = Code::Error(130);
const NOT_A_MARK: Code = Code::Error(320);
const JOINED_NUMBERS: Code = Code::Warning(920);
const EMPTY_BLOCK: Code = Code::Warning(921);

pub static FRONT_END: FrontEnd = FrontEnd {
    name: "educativo",
    endings: &["edu"],
    digit: 2,
    vocabulary: &VOCABULARY,
    defines_initial_values: true,
    compile,
};

static VOCABULARY: Vocabulary = Vocabulary {
    language: "Educativo",
    prefix: "edu",
    bool_type: "bool",
    char_type: "",
    text_type: "texto",
    int_types: ["numero"; 4],
    float_types: [""; 2],
    array: "lista",
    array_noun: Text::code("lista"),
    the_array: text!("the lista"),
    this_array: text!("this lista"),
    record: "",
    union: "",
    true_word: "aprobado",
    false_word: "desaprobado",
    and_operator: "y",
    or_operator: "o",
    read: "",
    write: "mostrar",
    return_word: "retornar",
    if_word: "evaluar",
    count_loop: "",
    counting_down: Text::code(""),
    stepping: Text::code(""),
    block: "",
    reference: "",
    field_selector: "",
};

fn compile(source: &Source, reports: &mut Reports) -> Option<Program> {
    let (file, unread) = parse::parse(source, reports)?;
    let mut checked = Reports::default();
    let program = check::check(source, file, &mut checked);
    unread.merge(source, &words::LEXICON, checked, reports);
    program.filter(|_| !reports.has_errors())
}
