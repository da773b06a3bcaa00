//! Instructions such as `retrun x;` and `println x;`, which have the form of a declaration.

use super::Checker;
use crate::lang::bb::explain::Transfer;
use crate::lang::bb::syntax::{self, Declaration, Initialiser};
use crate::lang::bb::words::{DIALECT, STARTERS};
use crate::text;

impl Checker<'_> {
    /// Reports the declaration if it is one of these.
    pub(super) fn is_misspelt_instruction(&mut self, declaration: &Declaration) -> bool {
        let (span, word) = (declaration.ty.span, self.name(declaration.ty.span));
        if span.start != declaration.span.start || self.types.find(&word).is_some() {
            return false;
        }
        let keyword =
            Transfer::keyword_for(&word).or_else(|| DIALECT.meant_keyword(&word, STARTERS));
        let Some(keyword) = keyword else {
            return false;
        };
        // `point p;` is as near to `print! p;`, but that needs a `p`.
        let is_known = |variable: &syntax::Variable| {
            let name = self.name(variable.name);
            self.is_value(&name) || self.functions.contains_key(&name)
        };
        let is_typo = word != keyword && DIALECT.translation(&word).is_none();
        if is_typo && keyword == "print" && !declaration.variables.iter().any(is_known) {
            return false;
        }
        self.returned.extend((keyword == "return").then_some(None));
        let mut report = match keyword {
            "print" | "grab" => self.transfer(declaration, keyword).report(self.source),
            _ => DIALECT.wrong_keyword(&word, span, keyword),
        };
        // Any other needs more than its word changed: a type, or a body.
        report
            .fix
            .take_if(|_| !matches!(keyword, "print" | "grab" | "return"));
        if matches!(keyword, "var" | "const") {
            let help = text!("a declaration has a type, as in `var n = 1 : int;` or `int n = 1;`");
            self.report(report.help(help));
            for variable in &declaration.variables {
                self.locals
                    .declare_if_new(self.name(variable.name), variable.name, None);
            }
        } else {
            self.report(report);
        }
        true
    }

    fn transfer(&self, declaration: &Declaration, keyword: &'static str) -> Transfer {
        let items = declaration
            .variables
            .iter()
            .map(|item| match &item.initialiser {
                Some(Initialiser::Fields(_, last)) => item.name.to(*last),
                Some(Initialiser::Value(last)) => item.name.to(last.span),
                None => item.name,
            });
        let (word, items) = (declaration.ty.span, items.collect::<Vec<_>>());
        let whole = word.to(*items.last().unwrap_or(&word));
        Transfer {
            keyword,
            word,
            items,
            whole,
        }
    }
}
