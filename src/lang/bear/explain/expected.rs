//! The plain account of a syntax error that is no known habit: what should have come.

use super::functions::FUNCTION_FORM;
use super::{Place, Rule, Scene};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, PROCEDURES, TYPES};
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::{Kind, Token, end_of_previous};
use crate::lang::common::wording::quoted;
use crate::locale::Text;
use crate::source::Span;
use crate::text;

const LOOP_FORMS: Text =
    text!("write `para i en (first; last)`, `para i en (first; step; last)` or `para x en c`");
const ARRAY_FORM: Text = text!("a cueva is declared as in `cueva [10] de polar v;`");

impl Scene<'_> {
    pub(super) fn plainly(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        if let Some(gap) = self.line_ended_early() {
            return missing(";", gap);
        }
        if first.text == "fin" && self.position == 1 && self.place == Place::Body {
            return missing(";", self.gap()).help(text!(
                "`fin;` only closes a `si`, and without braces a `si` holds one instruction"
            ));
        }
        if let Some(mark) = self.mark_for_semicolon() {
            let message = text!(
                "this line should end with `;`, not `{mark}`",
                mark = mark.text
            );
            return Report::new(codes::UNEXPECTED, mark.span, message).fix(
                text!("write `{code}`", code = ";"),
                mark.span,
                ";",
            );
        }
        if let Some(report) = self
            .nothing_to_close()
            .filter(|_| self.place != Place::Parameters)
        {
            return report;
        }
        let report = match self.expected {
            Rule::missing_semicolon => return self.missing_semicolon(),
            Rule::missing_close => self.missing_closer(")"),
            Rule::missing_bracket => self.missing_closer("]"),
            Rule::missing_colon => self
                .wanted(text!("`:` and a second value"))
                .help(text!("a selector is `condition ? a : b`")),
            Rule::missing_de if found.text == "[" => Report::new(
                codes::MISSING_SYMBOL,
                self.gap(),
                text!("`de cueva` is missing here"),
            )
            .fix(text!("add it"), self.gap(), " de cueva "),
            Rule::missing_de if found.kind == Kind::Word => {
                missing("de", self.gap()).help(ARRAY_FORM)
            }
            Rule::missing_de => self.wanted(Text::code("`de`")).help(ARRAY_FORM),
            Rule::missing_size => self.wanted(text!("a size in `[ ]`")).help(ARRAY_FORM),
            Rule::missing_en if found.text == "(" => missing("en", self.gap()),
            Rule::missing_en => self.wanted(Text::code("`en`")),
            Rule::missing_type => self.wanted(text!("a type")),
            Rule::missing_name => self.missing_name(),
            Rule::missing_value => self.missing_value(),
            Rule::missing_body => self.wanted(text!("`{` or an instruction")),
            Rule::missing_fields if self.starts_line(found) => missing(";", self.gap()),
            Rule::missing_fields => self.wanted(text!("`{` and the fields")),
            Rule::missing_loop => self.wanted(text!("`mientras` or `para`")).help(text!(
                "only a loop can have a label; a declaration is `polar x;`"
            )),
            Rule::missing_assignment => self.missing_assignment(),
            Rule::leftovers
                if self.next().kind == Kind::Word && found.kind == Kind::Word
                    || matches!(found.text, "^" | "cueva") =>
            {
                missing(",", self.gap())
            }
            Rule::leftovers => self.wanted(text!("`,` or `)`")),
            _ => self.missing_start(),
        };
        if first.text == "para" && report.fix.is_none() {
            report.help(LOOP_FORMS)
        } else {
            report
        }
    }

    /// Where a `;` is missing, when the grammar took the next line for a part of this one.
    fn line_ended_early(&self) -> Option<Span> {
        let (first, second) = (self.first(), self.token(1));
        let may_stand_alone = matches!(
            first.text,
            "vomita" | "roloePea" | "roloepea" | "fondoBlanco" | "fondoblanco"
        );
        let is_assignment = self
            .tokens
            .iter()
            .any(|token| matches!(token.text, "=" | "++" | "--"));
        let is_next_instruction = self.position == 1 || is_assignment || first.text != "vomita";
        (may_stand_alone
            && second.kind == Kind::Word
            && self.starts_line(second)
            && is_next_instruction)
            .then(|| Span::at(first.span.end))
    }

    /// The `,`, `.` or `:` that ends a line in place of a `;`.
    fn mark_for_semicolon(&self) -> Option<Token<'_>> {
        let (mark, after) = match self.expected {
            Rule::missing_semicolon => (self.found(), self.next()),
            Rule::missing_name | Rule::missing_value
                if words::starts_phrase(self.found().text) || self.found().text == "}" =>
            {
                (self.previous(), self.found())
            }
            _ => return None,
        };
        let is_mark = matches!(mark.text, "," | "." | ":") && self.opener().is_none();
        (is_mark && self.starts_line(after)).then_some(mark)
    }

    fn missing_semicolon(&self) -> Report {
        let (found, next) = (self.found(), self.next());
        let is_list = !self.tokens[..self.position]
            .iter()
            .any(|token| matches!(token.text, "=" | "(" | "vomita"));
        if self.starts_line(found) && found.text != "{" || matches!(found.text, "}" | "") {
            missing(";", self.gap())
        } else if found.kind == Kind::Word
            && is_list
            && self.token(1).kind == Kind::Word
            && !words::is_reserved(found.text)
        {
            missing(",", self.gap())
        } else if found.kind == Kind::Word
            && (words::starts_phrase(found.text)
                || matches!(next.text, "=" | "++" | "--" | "(")
                || next.kind == Kind::Word)
        {
            missing(";", self.gap())
        } else if found.text == "=" && self.starts_line(self.previous()) {
            let gap = end_of_previous(self.text, self.previous().span.start);
            Report::new(
                codes::UNEXPECTED,
                Span::at(gap),
                text!("expected {what} here", what = text!("a value")),
            )
        } else {
            let what = match is_list {
                true => Text::code("`;`"),
                false => text!("an operator or `{closer}`", closer = ";"),
            };
            self.with_selector_help(self.wanted(what))
        }
    }

    fn missing_closer(&self, closer: &str) -> Report {
        let found = self.found();
        let callee = self.token(self.opener().unwrap_or(0).wrapping_sub(1));
        let is_list = closer == ")"
            && callee.kind == Kind::Word
            && !matches!(
                callee.text,
                "si" | "mientras" | "no" | "vomita" | "en" | "escribir"
            );
        if self.semicolon_separates_parameters() {
            let message = text!("parameters are separated by `,`");
            Report::new(codes::UNEXPECTED, found.span, message).fix(
                text!("write `{code}`", code = ","),
                found.span,
                ",",
            )
        } else if let Some(report) = self.unclosed(closer) {
            report
        } else if is_list && found.kind != Kind::Symbol {
            missing(",", self.gap())
        } else {
            self.with_selector_help(self.wanted(text!("an operator or `{closer}`", closer)))
        }
    }

    /// `f(polar a; polar b)`
    fn semicolon_separates_parameters(&self) -> bool {
        let after = &self.text[self.found().span.end as usize..];
        let next_symbol = after.matches(['(', ')', '{', '=']).next();
        self.place == Place::File && self.found().text == ";" && next_symbol == Some(")")
    }

    fn with_selector_help(&self, report: Report) -> Report {
        match self.found().text {
            "[" | "->" | "." => report.help(text!(
                "only a variable, an element or a field has elements and fields"
            )),
            _ => report,
        }
    }

    fn missing_name(&self) -> Report {
        let (first, previous) = (self.first(), self.previous());
        let is_where_type_goes = self.place == Place::Fields && self.position == 1
            || matches!(
                self.token(self.position.wrapping_sub(2)).text,
                "const" | "de"
            );
        if is_where_type_goes
            && !words::is_reserved(previous.text)
            && matches!(self.found().text, "=" | ";" | "," | ")")
        {
            let message = text!(
                "expected a type and a name, but found only {word}",
                word = quoted(previous.text)
            );
            return Report::new(codes::UNEXPECTED, previous.span, message);
        }
        if self.place != Place::Parameters
            || self.position != 1
            || !matches!(self.found().text, "," | ")")
        {
            return self.wanted(text!("a name"));
        }
        if matches!(first.text, "void" | "extinto") {
            let message =
                text!("a function with no parameters has nothing between its parentheses");
            return Report::new(codes::FOREIGN_FORM, first.span, message).fix(
                text!("remove it"),
                first.span,
                "",
            );
        }
        let message = text!(
            "a parameter has a type and a name, but here is only {word}",
            word = quoted(first.text)
        );
        Report::new(codes::UNEXPECTED, first.span, message)
            .help(text!("write each as in `polar n`"))
    }

    fn missing_value(&self) -> Report {
        let (previous, found) = (self.previous(), self.found());
        if PROCEDURES.contains(&found.text) && !self.starts_line(found) {
            let message = text!(
                "`{name}` is an instruction, and gives no value",
                name = found.text
            );
            return Report::new(codes::NO_RESULT, found.span, message).help(text!(
                "write it on its own, as in `leer(x);` or `escribir(x);`"
            ));
        }
        if (previous.text, found.text) == (")", "->") {
            return self.with_selector_help(self.wanted(text!("an operator")));
        }
        let what = match previous.text {
            "si" | "mientras" => text!("a condition"),
            _ => text!(
                "a value after {previous}",
                previous = previous.describe(self.source)
            ),
        };
        let report = self.wanted(what);
        // `x =+ 1` may be `x += 1`.
        if found.text == "+" && previous.span.end < found.span.start {
            report.fix(text!("Bear has no sign `+`: remove it"), found.span, "")
        } else {
            report
        }
    }

    fn missing_assignment(&self) -> Report {
        let (first, found) = (self.first(), self.found());
        if found.text == "{" && first.text == "hacer" {
            let message = text!("`hacer` only follows the head of a `mientras` or a `para`");
            return Report::new(codes::MISPLACED, first.span, message)
                .help(text!("a `si` says `entonces`"));
        }
        if (first.text, found.text) == ("hacer", ";") && !self.before().ends_with([';', '{', '}']) {
            let message = text!("this `;` cuts the loop off from its body");
            return Report::new(codes::UNEXPECTED, found.span, message).fix(
                text!("remove it"),
                found.span,
                "",
            );
        }
        if found.text == ";" && self.position == 1 {
            let message = text!(
                "{word} alone is not an instruction",
                word = quoted(first.text)
            );
            return Report::new(codes::UNEXPECTED, first.span, message).help(text!(
                "a call needs its parentheses, as in `f();`, and a declaration its type"
            ));
        }
        self.wanted(Text::code("`=`")).help(text!("an instruction that starts with a name assigns (`x = 1;`), counts (`x++;`) or calls (`f();`)"))
    }

    /// Nothing that the grammar knows starts here.
    fn missing_start(&self) -> Report {
        let (first, second) = (self.first(), self.token(1));
        if TYPES.contains(&first.text) {
            let after = Scene {
                tokens: self.tokens.clone(),
                position: 1,
                ..*self
            };
            return after.wanted(text!("a name after `{ty}`", ty = first.text));
        }
        match self.place {
            Place::File if first.kind == Kind::Word && matches!(second.text, "{" | "=>") => {
                missing("()", Span::at(first.span.end)).help(FUNCTION_FORM)
            }
            Place::File => self.wanted(text!("a function, a variable, a pardo or a grizzli")),
            _ if first.text == "(" && self.before().ends_with("sino") => missing("si", self.gap())
                .help(text!("`sino` takes no condition, but `sino si` does")),
            _ => self.wanted(text!("an instruction")),
        }
    }
}
