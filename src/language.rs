//! The table of languages, and finding in it a file's language.

use crate::lang::{self, FrontEnd};
use std::fmt;
use std::path::Path;

/// One entry for each language: its front end and its keywords. The first is the default.
static LANGUAGES: &[Language] = &[
    Language::new(
        &lang::bear::FRONT_END,
        "const cueva de en entonces escribir extinto fondoBlanco fondoblanco grizzli leer lon \
         mientras no para pardo roloePea roloepea si sino vomita",
    ),
    Language::new(
        &lang::bitiondo::FRONT_END,
        "as begin bits do else end for forbits from going higher if input lower output outputln \
         repeat while",
    ),
    Language::new(
        &lang::educativo::FRONT_END,
        "FIN INICIO agregar alumno anotar en entre evaluar finFuncion finProcedimiento funcion \
         hacer limpiar lista mientras mostrar no nota pasa procedimiento quitar retornar si \
         vacia",
    ),
    Language::new(
        &lang::bb::FRONT_END,
        "and as break const continue else enum float32 float64 fn for grab if int32 int64 loop not \
         or print return short static struct type union var while",
    ),
];

/// A language that can be translated.
#[derive(Clone, Copy)]
pub struct Language {
    pub(crate) front_end: &'static FrontEnd,
    /// What the HTML page highlights besides the vocabulary's types, separated by spaces.
    pub(crate) keywords: &'static str,
}

impl Language {
    const fn new(front_end: &'static FrontEnd, keywords: &'static str) -> Self {
        Self {
            front_end,
            keywords,
        }
    }

    /// Every language, Bear first.
    pub fn all() -> &'static [Language] {
        LANGUAGES
    }

    /// The language that a file name's ending stands for, in either case.
    pub fn of_file(name: &str) -> Option<Language> {
        let ending = Path::new(name).extension()?;
        let is_ending = |known: &&str| ending.eq_ignore_ascii_case(known);
        let mut languages = LANGUAGES.iter().copied();
        languages.find(|language| language.endings().iter().any(is_ending))
    }

    /// Its name in lower case, such as `bear`.
    pub fn name(self) -> &'static str {
        self.front_end.name
    }

    /// The endings of its files, without the dot.
    pub fn endings(self) -> &'static [&'static str] {
        self.front_end.endings
    }
}

impl Default for Language {
    fn default() -> Self {
        LANGUAGES[0]
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}
