//! Declares variables and looks names up. For an unknown one, it works out what was meant.

use super::{Binding, Checker};
use crate::diagnostic::{Report, codes};
use crate::ir::{FunctionId, RecordId, Storage, Type, Variable, VariableId};
use crate::lang::bear::explain;
use crate::lang::bear::words::{DIALECT, PROCEDURES, TRUTH_VALUES, TYPES, VALUE_FUNCTIONS};
use crate::lang::common::mistakes;
use crate::lang::common::names::Declared;
use crate::lang::common::names::declared_twice;
use crate::lang::common::spelling::{closest, suggest};
use crate::lang::common::wording::shortened;
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    pub(super) fn variable(&self, name: Span, ty: Type, storage: Storage) -> Variable {
        Variable {
            read_only: ty == Type::Text,
            ..Variable::new(self.name(name), name, ty, storage)
        }
    }

    /// Puts a name in the innermost scope, with no variable if its declaration is wrong.
    /// Fails with the first declaration if the scope has the name already.
    pub(super) fn bind(
        &mut self,
        name: Span,
        variable: Option<Variable>,
        visible_from: u32,
        is_counter: bool,
    ) -> Result<Option<VariableId>, Span> {
        let variable = variable.map(|variable| self.program.add_variable(variable));
        self.unknown.forget_variable(name);
        let binding = Binding {
            variable,
            visible_from,
            is_counter,
        };
        self.variables.declare(self.name(name), name, binding)?;
        Ok(variable)
    }

    /// Binds a name of the declaration that ends at `end`.
    pub(super) fn declare(
        &mut self,
        name: Span,
        variable: Option<Variable>,
        end: u32,
    ) -> Option<VariableId> {
        self.bind(name, variable, end, false)
            .unwrap_or_else(|first| {
                let report = declared_twice(self.source, Declared::Variable, first, name);
                self.fail(report.help(text!(
                    "choose another name, or assign to the first without a type"
                )))
            })
    }

    pub(super) fn find_variable(&mut self, span: Span) -> Option<VariableId> {
        let name = self.name(span);
        let declared = match self.variables.find(&name) {
            Some((binding, _)) if binding.visible_from <= span.start => return binding.variable,
            later => later.map(|(_, declared)| declared),
        };
        if !self.is_reported("variable", span) {
            self.unknown
                .hold_variable(self.unknown_variable(span, declared));
        }
        None
    }

    fn unknown_variable(&self, span: Span, declared_later: Option<Span>) -> Report {
        let (name, quoted) = (self.name(span), self.quote(span));
        let report = mistakes::unknown_variable(self.source, span);
        if let Some(declared) = declared_later {
            return report.related(
                declared,
                text!("it can be used only after this declaration"),
            );
        }
        if let Some((_, semicolon)) = self.empty_loop.filter(|(own, _)| self.name(*own) == name) {
            let message = text!(
                "{name} is not known here, because a `;` has ended its `para`",
                name = quoted
            );
            return Report { message, ..report }
                .related(semicolon, text!("this `;` is the whole body of the loop"))
                .fix(text!("remove it"), semicolon, "");
        }
        if let Some(keyword) = DIALECT
            .translation(&name)
            .filter(|word| TRUTH_VALUES.contains(word))
        {
            return DIALECT.wrong_keyword(&name, span, keyword);
        }
        if self.functions.find(&name).is_some() {
            return report.help(text!(
                "{name} is a function: call it with parentheses",
                name = quoted
            ));
        } else if self.records.find(&name).is_some() {
            return report.help(text!(
                "{name} is a type: declare a variable of it, and use that",
                name = quoted
            ));
        }
        let is_known = |part: &str| self.variables.find(part).is_some();
        if name
            .split_once('?')
            .is_some_and(|(before, _)| is_known(before))
            && !name.ends_with('?')
        {
            return explain::question_mark_in_name(self.source, span);
        }
        let visible = self.variables.iter().take(10_000);
        let visible = visible.filter(|(_, binding)| binding.visible_from <= span.start);
        let candidates = TRUTH_VALUES
            .iter()
            .copied()
            .chain(visible.map(|(name, _)| name));
        match closest(&name, candidates) {
            None if self.source.text()[..span.start as usize].ends_with("escribir(") => report
                .help(text!(
                    "a variable is declared before it is used, and a text goes in double quotes"
                )),
            None => report.help(text!(
                "declare it above with its type, as in `polar {name};`",
                name = shortened(&name)
            )),
            meant => suggest(report, meant),
        }
    }

    /// Ends a definition, whose own variables start at `first_local`. One of them may be what an
    /// unknown name meant.
    pub(super) fn report_unknown_variables(&mut self, first_local: usize) {
        let locals = &self.program.variables[first_local..];
        for report in self.unknown.take_variables(locals) {
            self.report(report);
        }
    }

    pub(super) fn find_record(&mut self, span: Span) -> Option<RecordId> {
        let name = self.name(span);
        let report = match self.records.find(&name) {
            Some((&Some(id), _)) => return Some(id),
            _ if self.is_reported("type", span) => return None,
            Some((None, announced)) => self.never_defined(span, announced),
            None => match DIALECT
                .translation(&name)
                .filter(|word| TYPES.contains(word))
            {
                Some(keyword) => DIALECT.wrong_keyword(&name, span, keyword),
                None if matches!(&*name, "var" | "let" | "auto") => {
                    mistakes::unknown_type(self.source, span)
                        .help(text!("a declaration names its type, as in `polar x = 1;`"))
                }
                None => {
                    let records = self.records.iter().map(|(name, _)| name);
                    let meant = closest(&name, TYPES.iter().copied().chain(records));
                    suggest(mistakes::unknown_type(self.source, span), meant)
                }
            },
        };
        self.fail_once("type", report)
    }

    pub(super) fn find_function(&mut self, span: Span) -> Option<FunctionId> {
        let report = match self.functions.find(&self.name(span)) {
            Some((&Some(id), _)) => return Some(id),
            _ if self.is_reported("function", span) => return None,
            Some((None, announced)) => self.never_defined(span, announced),
            None => self.unknown_function(span),
        };
        self.fail_once("function", report)
    }

    fn unknown_function(&mut self, span: Span) -> Report {
        let (name, quoted) = (self.name(span), self.quote(span));
        let keywords = [
            PROCEDURES,
            VALUE_FUNCTIONS,
            &["vomita", "si", "mientras", "no"],
        ]
        .concat();
        let translation = DIALECT.translation(&name);
        let conversion = translation.map(|ty| format!("a_{ty}"));
        let conversion = conversion.filter(|name| keywords.contains(&name.as_str()));
        let foreign = conversion
            .as_deref()
            .or(translation.filter(|word| keywords.contains(word)));
        let functions = self.functions.iter().map(|(name, _)| name);
        let known = keywords.iter().copied().chain(["sqrt"]).chain(functions);
        let meant = closest(&name, known);
        if let (Some(function), Some("vomita")) = (&mut self.function, foreign.or(meant)) {
            function.has_return = true;
        }
        if let Some(keyword) = foreign {
            return explain::wrong_word(&name, span, keyword);
        }
        let report = mistakes::unknown_function(self.source, span);
        match &*name {
            "pow" | "potencia" => report.help(text!("raise to a power with `a ** b`")),
            "raiz" | "raíz" | "rc" => suggest(report, Some("sqrt")),
            "abs" => report.help(text!("the absolute value of a polar is `x < 0 ? -x : x`")),
            _ if self.variables.find(&name).is_some() && meant.is_none() => report.help(text!(
                "{name} is a variable; an index goes in `[ ]`",
                name = quoted
            )),
            // A keyword in capitals is no guess.
            _ if meant.is_some_and(|meant| meant.eq_ignore_ascii_case(&name)) => {
                let mut report = suggest(report, meant);
                report.fix.iter_mut().for_each(|fix| fix.is_guess = false);
                report
            }
            _ => suggest(report, meant),
        }
    }

    fn never_defined(&self, span: Span, announced: Span) -> Report {
        let message = text!(
            "{name} is announced, but never defined",
            name = self.quote(span)
        );
        Report::new(codes::NEVER_DEFINED, span, message).related(announced, text!("announced here"))
    }

    fn is_reported(&self, kind: &'static str, name: Span) -> bool {
        self.has_enough_errors() || self.unknown.is_reported(kind, name)
    }

    /// A name that is not a misspelling lacks a definition, and that is one mistake.
    fn fail_once<T>(&mut self, kind: &'static str, report: Report) -> Option<T> {
        self.unknown.remember(kind, &report);
        self.fail(report)
    }
}
