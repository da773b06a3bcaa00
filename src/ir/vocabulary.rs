//! The words that a front end lends to the back end, for helpers' names, notes and messages.

use super::Type;
use crate::locale::Text;

/// How one language says things. A word for something that it lacks is never used.
#[derive(Debug)]
pub struct Vocabulary {
    /// `Bear`
    pub language: &'static str,
    /// Starts the name of each helper: `bear` gives `bear_index`.
    pub prefix: &'static str,
    pub bool_type: &'static str,
    pub char_type: &'static str,
    pub text_type: &'static str,
    /// For 8, 16, 32 and 64 bits. Where they are all one word, arithmetic helpers leave it out.
    pub int_types: [&'static str; 4],
    /// For 32 and 64 bits.
    pub float_types: [&'static str; 2],
    pub array: &'static str,
    /// The same in a sentence, where it is translated unless it is a keyword.
    pub array_noun: Text,
    /// The same with its article, which has a gender in some locales.
    pub the_array: Text,
    pub this_array: Text,
    pub record: &'static str,
    pub union: &'static str,
    pub true_word: &'static str,
    pub false_word: &'static str,
    pub and_operator: &'static str,
    pub or_operator: &'static str,
    /// The keywords for these statements.
    pub read: &'static str,
    pub write: &'static str,
    pub return_word: &'static str,
    pub if_word: &'static str,
    pub count_loop: &'static str,
    /// A sentence that says how to write a loop that counts down.
    pub counting_down: Text,
    /// A sentence that says where the step of a loop is written.
    pub stepping: Text,
    /// What makes one body of several instructions: `{ … }`.
    pub block: &'static str,
    /// What marks a parameter by reference.
    pub reference: &'static str,
    /// What comes between a record that is no union and a field's name.
    pub field_selector: &'static str,
}

impl Vocabulary {
    /// What `{array}`, `{read}` and the like stand for in a note or a helper, and then `others`.
    pub fn values<'a>(&self, others: &[(&'a str, Text)]) -> Vec<(&'a str, Text)> {
        let words = [
            ("language", Text::code(self.language)),
            ("array", self.array_noun.clone()),
            ("the_array", self.the_array.clone()),
            ("record", Text::code(self.record)),
            ("union", Text::code(self.union)),
            ("true", Text::code(self.true_word)),
            ("false", Text::code(self.false_word)),
            ("read", Text::code(self.read)),
            ("write", Text::code(self.write)),
            ("return", Text::code(self.return_word)),
            ("count_loop", Text::code(self.count_loop)),
            ("reference", Text::code(self.reference)),
        ];
        [&words, others].concat()
    }

    /// The word for a scalar type. An enumeration counts as the integer that it is stored as.
    pub fn scalar(&self, ty: &Type) -> &'static str {
        match ty {
            Type::Bool => self.bool_type,
            Type::Char => self.char_type,
            Type::Text => self.text_type,
            Type::Int(int) => self.int_types[*int as usize],
            Type::Float(float) => self.float_types[*float as usize],
            _ => self.int_types[2],
        }
    }
}
