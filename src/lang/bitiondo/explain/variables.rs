//! Declarations, assignments and `input` that are written as in another language.

use super::{Rule, Scene, foreign_form};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::words::{self, DIALECT, TYPES, is_any_of};
use crate::lang::common::tokens::Kind;
use crate::source::Span;
use crate::text;

impl Scene<'_> {
    /// `n <- 1;`, `int n := 1;`
    pub(super) fn foreign_assignment(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        let is_sign = matches!((found.text, next.text), ("<", "-") | (":", "="));
        let is_declaration =
            TYPES.contains(&self.first().text) && self.expected == Rule::missing_semicolon;
        if !is_sign
            || found.span.end != next.span.start
            || self.expected != Rule::missing_equals && !is_declaration
        {
            return None;
        }
        let span = found.span.to(next.span);
        let message = text!(
            "Bitiondo has no `{written}`: it assigns with `=`",
            written = self.source.slice(span)
        );
        Some(Report::new(codes::FOREIGN_OPERATOR, span, message).fix(
            text!("write `{code}`", code = "="),
            span,
            "=",
        ))
    }

    /// `Definir a, b Como Entero`, `var n: integer;`, `n: int = 1;`
    pub(super) fn type_after_name(&self) -> Option<Report> {
        let start = usize::from(is_any_of(self.first().text, &["definir", "var", "let"]));
        let mut at = start + 1;
        while self.token(at).text == "," {
            at += 2;
        }
        let ty = self.token(at + 1);
        let own = TYPES.iter().copied().find(|own| *own == ty.text);
        let ours = own.or_else(|| DIALECT.meant_keyword(ty.text, TYPES));
        if !is_any_of(self.token(at).text, &["como", ":"]) || start == 0 && ours.is_none() {
            return None;
        }
        let span = self.first().span.to(ty.span);
        let report = foreign_form(span, text!("a declaration is a type and then a name"))
            .help(text!("write it as in `int n;`, `bool p;` or `bits b[8];`"));
        let Some(ours @ ("int" | "bool")) = ours else {
            return Some(report);
        };
        let names = (start..at)
            .step_by(2)
            .map(|at| format!("{ours} {}", self.token(at).text));
        Some(report.fix(text!("write"), span, names.collect::<Vec<_>>().join("; ")))
    }

    /// `int a, b;`, `bits[4] b;`, `int odd bytes;`
    pub(super) fn declaration_form(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        if !TYPES.contains(&first.text) {
            return None;
        } else if self.is_at_comma() {
            let report = foreign_form(found.span, text!("a declaration declares one variable"));
            return Some(report.fix(text!("write"), found.span, format!("; {}", first.text)));
        } else if self.position == 2
            && (self.two_words().is_some() || found.text == "-")
            && self.is_one_name()
        {
            let message = match found.text {
                "-" => text!("a name has no hyphens"),
                _ => text!("a name has no spaces"),
            };
            let report = Report::new(
                codes::UNEXPECTED,
                self.previous().span.to(found.span),
                message,
            );
            return Some(report.help(text!(
                "join its words with `_`, here and wherever it is used"
            )));
        } else if self.position == 1 && matches!(found.text, "=" | ";") {
            let message = text!("a name is missing after the type `{ty}`", ty = first.text);
            return Some(Report::new(codes::UNEXPECTED, first.span, message));
        }
        let closer = self
            .closer(1)
            .filter(|_| self.position == 1 && found.text == "[")?;
        let name = Some(self.token(closer + 1)).filter(|name| name.kind == Kind::Word)?;
        let swapped = format!(" {}{}", name.text, self.between(1, closer + 1));
        let report = foreign_form(found.span, text!("the size of a bits goes after its name"));
        Some(report.fix(
            text!("write"),
            Span::at(first.span.end).to(name.span),
            swapped,
        ))
    }

    /// Whether words and hyphens go on from the mistake to what may follow a name.
    fn is_one_name(&self) -> bool {
        let mut rest = self.tokens[self.position..].iter();
        let after = rest.find(|token| token.kind != Kind::Word && token.text != "-");
        after.is_some_and(|token| matches!(token.text, "=" | ";" | "["))
    }

    /// `input a, b;`, `input(a);`, `input b[0];`, `x = input;`
    pub(super) fn input_form(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        let is_value = self.tokens[..self.position]
            .iter()
            .any(|token| token.text == "=");
        let mut line = self.tokens[self.position..]
            .iter()
            .take_while(|token| !self.starts_line(**token));
        if is_value
            && let Some(word) = line.find(|token| token.text == "input")
            && (word.span == found.span && self.previous().text == "=" || found.text == "int")
        {
            let message = text!("`input` is an instruction, and gives no value");
            return Some(
                foreign_form(word.span, message).help(text!("write `input x;` on its own")),
            );
        } else if first.text != "input" {
            return None;
        }
        let report = foreign_form(
            found.span,
            text!("`input` takes the name of one whole variable"),
        );
        match found.text {
            "," if self.is_at_comma() => Some(self.as_input(report)),
            "(" => Some(self.as_input(report)),
            "[" => Some(report.help(text!("read an int, then assign it to the bit"))),
            _ if found.kind == Kind::Quoted => {
                Some(report.help(text!("write any prompt before it, with `output`")))
            }
            _ => None,
        }
    }

    /// Adds the fix that reads each name after the first word.
    pub(super) fn as_input(&self, report: Report) -> Report {
        let (items, end) = self.items();
        let is_name = |item: &&str| !item.is_empty() && item.bytes().all(words::continues_word);
        if !items.iter().all(is_name) {
            return report.help(text!("write `input x;` for each variable"));
        }
        let reads: Vec<_> = items.iter().map(|name| format!("input {name};")).collect();
        let before = self.before();
        let is_in_block = before.ends_with([';', '{', '}'])
            || before.ends_with("begin")
            || before.ends_with("end");
        let ours = match reads.join(" ") {
            reads if is_in_block || items.len() == 1 => reads,
            reads => format!("begin {reads} end"),
        };
        report.fix(text!("write"), self.first().span.to(end), ours)
    }

    /// Whether a comma and a name stand where the `;` should.
    fn is_at_comma(&self) -> bool {
        self.expected == Rule::missing_semicolon
            && self.found().text == ","
            && self.next().kind == Kind::Word
            && !words::is_reserved(self.next().text)
    }
}
