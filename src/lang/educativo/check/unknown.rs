//! Says what a name that nothing declares was probably meant to be.

use super::Checker;
use super::types::{Type, is_empty_list};
use crate::diagnostic::Report;
use crate::lang::common::mistakes;
use crate::lang::common::names::name_at;
use crate::lang::common::spelling::{closest, suggest};
use crate::lang::common::tokens::{Kind, Token};
use crate::lang::educativo::explain::{as_mostrar, nameless, not_a_bool};
use crate::lang::educativo::syntax::Expr;
use crate::lang::educativo::words::{
    DIALECT, LEXICON, STARTERS, TYPES, VALUES, is_any_of, truth_value,
};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

/// How many lines below an assignment are searched for a use of its variable.
const LINES_SEARCHED: usize = 500;

/// The functions of other languages, and what to do instead.
#[rustfmt::skip]
const LACKING: &[(&[&str], Text)] = &[
    (&["len", "length", "size", "largo", "longitud", "tamaño"],
     text!("a lista does not tell its length: count its elements in a numero")),
    (&["input", "leer", "read", "readln", "scanf"],
     text!("a program reads no input: give the value with `anotar`")),
    (&["str", "int", "float", "ConvertirATexto", "ConvertirANumero"],
     text!("nothing is converted: `mostrar` joins values of any type, as in \
            `mostrar \"Nota: \" + n`")),
    (&["range", "rango"], text!("count in a numero, with `mientras i <= 10 hacer`")),
    (&["abs", "max", "min", "sum", "pow", "sqrt", "raiz", "round", "trunc", "azar", "random"],
     text!("Educativo has no functions of its own: define this one with `funcion`")),
];

impl Checker<'_> {
    /// Whether a variable that is not in sight is a mistake of its own.
    pub(super) fn is_newly_unknown(&mut self, span: Span) -> bool {
        let name = name_at(self.source, span);
        if self.undeclared.contains(&name) || self.unknown.is_reported("variable", span) {
            return false;
        } else if !TYPES.contains(&&*name) && std::mem::take(&mut self.lacks_name) {
            self.undeclared.insert(name);
            return false;
        }
        !self.has_enough_errors()
    }

    pub(super) fn unknown_variable(&self, name: &str, span: Span) -> Report {
        let report = mistakes::unknown_variable(self.source, span);
        let visible = self.variables.iter().map(|(name, _)| name);
        if let Some(&below) = self.top_level.get(name).filter(|_| self.current.is_some()) {
            report.related(
                below,
                text!("a function sees only the variables declared above it"),
            )
        } else if let Some((_, defined)) = self.functions.find(name) {
            report.related(
                defined,
                text!("this is called with parentheses after its name"),
            )
        } else if let Some(value) = truth_value(name) {
            not_a_bool(self.source, span, Some(value))
        } else if let Some(meant) = closest(name, visible.chain(VALUES.iter().copied())) {
            suggest(report, Some(meant))
        } else {
            report.help(text!(
                "a variable is declared with its type, as in `anotar numero n = 0`, and a text \
                 goes in double quotes"
            ))
        }
    }

    /// `anotar n = 1` with no `n` in sight: it is misspelt, or it lacks its type, or is a type.
    pub(super) fn assign_unknown(&mut self, span: Span, value: Expr) {
        let name = name_at(self.source, span);
        let value = (!is_empty_list(&value))
            .then(|| self.value(value))
            .flatten();
        if let Some(report) = self.assigned_result(span) {
            return self.reports.add_unless_full(report);
        } else if !self.is_newly_unknown(span) {
            return;
        }
        let mut report = self.unknown_variable(&name, span);
        let is_used = self.is_used_below(span);
        let meant = report.fix.as_ref().map(|fix| &fix.replacement);
        let is_misspelt = meant.is_some_and(|meant| !is_used || meant.eq_ignore_ascii_case(&name));
        if TYPES.contains(&&*name) && !is_used {
            self.lacks_name = true;
            return self.reports.add_unless_full(nameless(self.source, span));
        } else if !is_misspelt && report.related.is_empty() {
            report = mistakes::unknown_variable(self.source, span).help(text!(
                "a new variable is declared with its type, as in `anotar numero n = 0`"
            ));
            self.unknown.remember("variable", &report);
            // In an inner block, it may be meant to outlive that.
            if let Some(value) = value.filter(|_| self.depth == u32::from(self.current.is_some())) {
                let ty = if value.ty.is_numeric() {
                    Type::Number
                } else {
                    value.ty
                };
                report = report.fix(
                    text!("a variable" | "declare it"),
                    Span::at(span.start),
                    ty.name() + " ",
                );
            }
            // At the top level it is known already that no declaration comes further down.
            if self.depth == 0 && !self.top_level.contains_key(&name) {
                self.undeclared.insert(name);
                return self.reports.add_unless_full(report);
            }
        }
        self.unknown.hold_variable(report);
    }

    /// Whether a later line reads the word as a variable.
    fn is_used_below(&self, name: Span) -> bool {
        let below = self.source.text()[name.end as usize..].lines().skip(1);
        let mut lines = below
            .take(LINES_SEARCHED)
            .filter(|line| line.contains(self.text(name)));
        lines.any(|line| {
            let code = line.split("//").next().unwrap_or_default();
            let tokens: Vec<_> = LEXICON.tokens(code, 0).collect();
            let is_name = |token: Token| {
                token.kind == Kind::Word && !matches!(token.text, "y" | "o" | "entre" | "hacer")
            };
            let is_element = |at: usize| at >= 2 && tokens[at - 2].text == "lista";
            (0..tokens.len()).any(|at| {
                tokens[at].text == self.text(name)
                    && !is_name(tokens[at + 1])
                    && !is_element(at)
                    && tokens[at + 1].text != "="
            })
        })
    }

    /// The report for an instruction such as `print("a", n)`, if nothing has that name.
    pub(super) fn foreign_output(&self, name: Span, whole: Span) -> Option<Report> {
        let word = name_at(self.source, name);
        if self.functions.find(&word).is_some() {
            return None;
        }
        DIALECT.meant_keyword(&word, &["mostrar"])?;
        let report = self.unknown_function(name);
        (report.fix.is_none()).then(|| as_mostrar(report, self.source, name, whole.end))
    }

    pub(super) fn unknown_function(&self, span: Span) -> Report {
        let name = name_at(self.source, span);
        let report = mistakes::unknown_function(self.source, span);
        if let Some((binding, declared)) = self.variables.find(&name) {
            let report = report.related(declared, text!("this is a variable"));
            match binding.ty {
                Type::List(_) => {
                    report.help(text!("an index goes in square brackets, as in `notas[1]`"))
                }
                _ => report,
            }
        } else if let Some((_, help)) = LACKING.iter().find(|row| is_any_of(&name, row.0)) {
            report.help(help.clone())
        } else if let Some(meant) = closest(&name, self.functions.iter().map(|(name, _)| name)) {
            suggest(report, Some(meant))
        } else if let Some(keyword) = DIALECT.meant_keyword(&name, STARTERS) {
            report.help(text!(
                "Educativo says `{keyword}`, which needs no parentheses",
                keyword
            ))
        } else if is_any_of(&name, &["not", "no"]) {
            DIALECT.wrong_keyword(&name, span, "no")
        } else {
            report
        }
    }
}
