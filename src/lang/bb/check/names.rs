//! Declares locals and looks names up. For an unknown one, it works out what was meant.

use super::{Checker, NamedType, NamedValue, Role};
use crate::diagnostic::Report;
use crate::ir::{self, Type, Variable, VariableId};
use crate::lang::bb::explain::Transfer;
use crate::lang::bb::syntax::Expr;
use crate::lang::bb::words::{self, DIALECT, ENTRY, TYPES};
use crate::lang::common::mistakes;
use crate::lang::common::names::Declared;
use crate::lang::common::names::declared_twice;
use crate::lang::common::spelling::{closest, suggest};
use crate::source::Span;
use crate::text;

impl Checker<'_> {
    /// Puts a name in the innermost scope, with no variable if its declaration is wrong.
    pub(super) fn declare(
        &mut self,
        name: Span,
        variable: Option<Variable>,
        role: Option<Role>,
    ) -> Option<VariableId> {
        let id = variable.map(|variable| self.program.add_variable(variable));
        self.roles.extend(id.zip(role));
        self.keep_apart_from_members(name);
        // The name may go on to mean either, so nothing is said of its uses.
        let bound = id.filter(|_| self.member_called(name).is_none());
        if let Err(first) = self.locals.declare(self.name(name), name, bound) {
            let report = declared_twice(self.source, Declared::Variable, first, name);
            self.report(report.help(text!(
                "choose another name, or assign to the first without declaring it"
            )));
        }
        id
    }

    pub(super) fn is_value(&self, name: &str) -> bool {
        self.locals.find(name).is_some() || self.values.find(name).is_some()
    }

    /// A variable, or a member of an enum.
    pub(super) fn find_value(&mut self, span: Span) -> Option<ir::Expr> {
        let name = self.name(span);
        if let Some((&local, _)) = self.locals.find(&name) {
            if matches!(
                self.roles.get(&local?),
                Some(Role::Counter | Role::Element(_))
            ) {
                self.used_in_loops.extend(local);
            }
            return Some(self.mention(local?, span));
        }
        match self.values.find(&name) {
            Some((&NamedValue::Global(at), _)) => {
                return Some(self.mention(self.globals[at].variable?, span));
            }
            Some((&NamedValue::Member(id, at), _)) => return self.member(id, at, span),
            None if self.is_reported("variable", span) => {}
            None => self.unknown.hold_variable(self.unknown_variable(span)),
        }
        None
    }

    fn unknown_variable(&self, span: Span) -> Report {
        let (name, quoted) = (self.name(span), self.quote(span));
        let report = mistakes::unknown_variable(self.source, span);
        if let Some(keyword @ ("true" | "false")) = DIALECT.translation(&name) {
            DIALECT.wrong_keyword(&name, span, keyword)
        } else if self.functions.contains_key(&name) {
            report.help(text!(
                "{quoted} is a function: call it with parentheses",
                quoted
            ))
        } else if self.types.find(&name).is_some() {
            report.help(text!(
                "{quoted} is a type: declare a variable of it, and use that",
                quoted
            ))
        } else if matches!(&*name, "NULL" | "null" | "None" | "nil") {
            report.help(text!(
                "every variable has a value: keep a bool that says whether it is set"
            ))
        } else if self.defaults.is_open() {
            report.help(text!("a default value sees only what is global"))
        } else {
            let locals = self.locals.iter().map(|(name, _)| name);
            let globals = self.values.iter().map(|(name, _)| name);
            let known = ["true", "false"].into_iter().chain(locals).chain(globals);
            suggest(report, closest(&name, known))
        }
    }

    /// Ends a definition, whose own variables start at `first_local`. One of them may be what an
    /// unknown name meant.
    pub(super) fn report_unknown_variables(&mut self, first_local: usize) {
        for mut report in self
            .unknown
            .take_variables(&self.program.variables[first_local..])
        {
            // A variable that was made up has an empty span.
            report.related.retain(|(span, _)| span.start < span.end);
            self.report(report);
        }
    }

    pub(super) fn find_type(&mut self, span: Span) -> Option<Type> {
        let name = self.name(span);
        match self.types.find(&name) {
            _ if words::is_reserved(&name) => words::built_in_type(&name),
            Some((&NamedType::Record(id), _)) => Some(Type::Record(id)),
            Some((&NamedType::Enumeration(id), _)) => Some(Type::Enumeration(id)),
            Some((&NamedType::Alias(at), _)) => self.aliases[at].clone(),
            None if self.is_reported("type", span) => None,
            None => {
                let report = self.unknown_type(span);
                self.unknown.remember("type", &report);
                self.fail(report)
            }
        }
    }

    fn unknown_type(&mut self, span: Span) -> Report {
        let name = self.name(span);
        let report = mistakes::unknown_type(self.source, span);
        if let Some(ours) = DIALECT
            .translation(&name)
            .filter(|ours| TYPES.contains(ours))
        {
            return DIALECT.wrong_keyword(&name, span, ours);
        } else if let Some(lacking) = words::lacking(&name, span) {
            return lacking;
        }
        let known = TYPES
            .iter()
            .copied()
            .chain(self.types.iter().map(|(name, _)| name));
        match closest(&name, known) {
            None if self.is_value(&name) => {
                report.help(text!("{name} is a variable", name = self.quote(span)))
            }
            None if self.functions.contains_key(&name) => {
                report.help(text!("it is a function: its arguments go in parentheses"))
            }
            meant => suggest(report, meant),
        }
    }

    pub(super) fn report_unknown_function(&mut self, span: Span, arguments: &[Expr], call: Span) {
        if !self.is_reported("function", span) {
            let report = self.unknown_function(span, arguments, call);
            self.unknown.remember("function", &report);
            self.report(report);
        }
    }

    fn unknown_function(&mut self, span: Span, arguments: &[Expr], call: Span) -> Report {
        let (name, report) = (
            self.name(span),
            mistakes::unknown_function(self.source, span),
        );
        let own = self
            .file
            .functions
            .iter()
            .map(|function| self.text(function.name));
        let known = own.filter(|&own| own != ENTRY).chain(["sqrt", "return"]);
        let meant = closest(&name, known);
        let (is_type, is_value) = (self.types.find(&name).is_some(), self.depth.height > 0);
        if let Some(keyword) = Transfer::keyword_for(&name).filter(|_| meant.is_none() && !is_type)
        {
            let items = arguments
                .iter()
                .map(|item| item.span)
                .filter(|_| !is_value)
                .collect();
            let transfer = Transfer {
                keyword,
                word: span,
                items,
                whole: call,
            };
            return transfer.report(self.source);
        }
        let help = match (&*name, meant) {
            _ if is_type => {
                text!(
                    "it is a type: a struct is built where it is declared, as in `point p(1, 2);`"
                )
            }
            ("len" | "length" | "size" | "sizeof" | "strlen" | "longitud", _) => {
                text!("the length of `v` is `#v`")
            }
            ("pow" | "sqr", _) => text!("raise to a power with `a ** b`"),
            ("range" | "rango", _) => text!("a range is `first..end`"),
            ("exit" | "halt", _) => text!("a program ends when `main` returns"),
            ("strcmp", _) => text!("compare two strings with `==`"),
            ("ord" | "chr" | "trunc", _) => {
                text!("convert with `as`, as in `c as int` or `n as char`")
            }
            (_, Some(_)) => {
                self.returned
                    .extend((meant == Some("return")).then_some(None));
                return suggest(report, meant);
            }
            _ if self.is_value(&name) => {
                text!("it is a variable: an index goes in `[ ]`, and a product needs its `*`")
            }
            _ => {
                text!("the only function that BB provides is `sqrt`: define any other in this file")
            }
        };
        report.help(help)
    }

    fn is_reported(&self, kind: &'static str, name: Span) -> bool {
        self.has_enough_errors() || self.unknown.is_reported(kind, name)
    }
}
