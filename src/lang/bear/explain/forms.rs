//! Declarations, functions and instructions that are laid out as in C or Python.

use super::{Place, Rule, Scene};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, CONVERSIONS, DIALECT, ENTRY, PROCEDURES, TYPES};
use crate::lang::common::tokens::{Kind, Token};
use crate::source::Span;

const FUNCTION_WORDS: &[&str] = &[
    "def",
    "fn",
    "func",
    "function",
    "funcion",
    "función",
    "procedure",
    "procedimiento",
];

pub(super) fn foreign(span: Span, message: impl Into<String>) -> Report {
    Report::new(codes::FOREIGN_FORM, span, message)
}

/// Bear's name for a type, which may be written in another language.
fn our_type(word: &str) -> &str {
    DIALECT
        .translation(word)
        .filter(|ours| TYPES.contains(ours))
        .unwrap_or(word)
}

impl Scene<'_> {
    pub(super) fn foreign_form(&self) -> Option<Report> {
        let forms = [
            Self::type_before_function,
            Self::result_without_arrow,
            Self::size_after_name,
            Self::list_of_values,
            Self::value_after_each_name,
            Self::kind_before_type,
            Self::reference_after_type,
            Self::call_without_parentheses,
            Self::cast,
            Self::colon_before_body,
            Self::foreign_loop,
            Self::type_in_list,
            Self::type_of_several_words,
            Self::foreign_parameter,
            Self::round_index,
        ];
        forms.iter().find_map(|form| form(self))
    }

    /// `polar doble(polar n) {`, `def doble(n):`
    fn type_before_function(&self) -> Option<Report> {
        let (first, name) = (self.first(), self.token(1));
        let is_head =
            first.kind == Kind::Word && name.kind == Kind::Word && self.token(2).text == "(";
        if !is_head || self.position > 2 || self.place != Place::File {
            return None;
        }
        let closer = self.closer(2)?;
        let is_keyword = FUNCTION_WORDS.contains(&first.text);
        let report = foreign(
            first.span,
            match is_keyword {
                true => format!(
                    "a function starts with its name: Bear has no `{}`",
                    first.text
                ),
                false => {
                    "a function's result type goes after its parameters, behind `=>`".to_owned()
                }
            },
        );
        if self.token(closer + 1).text == "=>" {
            return Some(report.fix("remove it", first.span.to(Span::at(name.span.start)), ""));
        }
        let head = if matches!(name.text, "main" | ENTRY) {
            "oso() => extinto".to_owned()
        } else {
            let result = if is_keyword {
                "extinto"
            } else {
                our_type(first.text)
            };
            format!(
                "{} => {result}",
                self.with_our_types(1, closer + 1)
                    .replace("(extinto)", "()")
            )
        };
        Some(report.fix("write", first.span.to(self.token(closer).span), head))
    }

    /// Like `between`, with Bear's name for the type of each parameter.
    fn with_our_types(&self, first: usize, end: usize) -> String {
        let mut text = String::new();
        let mut copied = self.token(first).span.start;
        for pair in self.tokens[first..end].windows(2) {
            let span = pair[1].span;
            if matches!(pair[0].text, "(" | ",") && pair[1].kind == Kind::Word {
                text += self.source.slice(Span {
                    start: copied,
                    end: span.start,
                });
                text += our_type(pair[1].text);
                copied = span.end;
            }
        }
        text + self.source.slice(Span {
            start: copied,
            ..self.token(end - 1).span
        })
    }

    /// `f() -> polar {`, `main() {`
    fn result_without_arrow(&self) -> Option<Report> {
        let (first, found) = (self.first(), self.found());
        if self.expected != Rule::missing_arrow {
            return None;
        }
        let report = |span| {
            foreign(
                span,
                "a function's parameters are followed by `=>` and its result type",
            )
        };
        Some(
            if matches!(found.text, "->" | ":" | "=" | ">=") && self.next().kind == Kind::Word {
                let gap = if found.span.start == self.gap().start {
                    " "
                } else {
                    ""
                };
                report(found.span).fix("write `=>`", found.span, format!("{gap}=>"))
            } else if first.text == "main" {
                let head = first.span.to(self.gap());
                report(self.gap()).fix("a program starts at `oso`", head, "oso() => extinto")
            } else if TYPES.contains(&found.text) && !self.starts_line(found) {
                report(self.gap()).fix("add it", self.gap(), " =>")
            } else {
                report(self.gap()).fix("with no result, write", self.gap(), " => extinto")
            },
        )
    }

    /// `polar v[3]`, `polar[3] v`
    fn size_after_name(&self) -> Option<Report> {
        let first = self.first();
        let start = (1..=2).find(|&position| self.token(position).text == "[")?;
        let is_type = TYPES.contains(&first.text)
            || first.kind == Kind::Word && !words::is_reserved(first.text);
        let (mut end, mut ty) = (start, String::new());
        while self.token(end).text == "[" {
            let closer = self.closer(end)?;
            ty += &format!(
                "cueva [{}] de ",
                self.between(end + 1, closer).replace(',', "] de cueva [")
            );
            end = closer + 1;
        }
        let name = self.token(if start == 1 { end } else { 1 });
        if !is_type
            || name.kind != Kind::Word
            || words::is_reserved(name.text)
            || self.starts_line(name)
        {
            return None;
        }
        let sizes = self.token(start).span.to(self.token(end - 1).span);
        let whole = Span {
            end: sizes.end.max(name.span.end),
            ..first.span
        };
        let declaration = format!("{ty}{} {}", our_type(first.text), name.text).replace("[ ", "[");
        Some(
            foreign(sizes, "an array is a `cueva`, and its size comes first").fix(
                "write",
                whole,
                declaration,
            ),
        )
    }

    /// `= {1, 2, 3}`
    fn list_of_values(&self) -> Option<Report> {
        (self.previous().text == "=" && matches!(self.found().text, "{" | "[")).then(|| {
            foreign(self.found().span, "Bear has no lists of values in brackets")
                .help("declare the variable, then assign each of its elements or fields")
        })
    }

    /// `polar a = 1, b = 2;`
    fn value_after_each_name(&self) -> Option<Report> {
        let before_name = self.token(self.position.checked_sub(2)?);
        if self.found().text != "=" || before_name.text != "," || self.opener().is_some() {
            return None;
        }
        let equals = self.tokens.iter().position(|token| token.text == "=")?;
        let last = self.tokens.len() - 1;
        let (mut names, mut values) = (vec![self.between(0, equals)], Vec::new());
        let mut start = equals + 1;
        for position in equals + 1..last {
            if self.token(position).text == "," && self.token(position + 2).text == "=" {
                values.push(self.between(start, position));
                names.push(self.between(position + 1, position + 2));
                start = position + 3;
            }
        }
        values.push(self.between(start, last));
        let whole = self.first().span.to(self.token(last.checked_sub(1)?).span);
        let line = format!("{} = {}", names.join(", "), values.join(", "));
        let report = foreign(
            self.found().span,
            "there is one `=`: all the names go before it, and all the values after",
        );
        Some(report.fix("write", whole, line))
    }

    /// `pardo punto p;`
    fn kind_before_type(&self) -> Option<Report> {
        let (first, name) = (self.first(), self.token(1));
        let is_declaration = name.kind == Kind::Word
            && self.token(2).kind == Kind::Word
            && !self.starts_line(self.token(2));
        (matches!(first.text, "pardo" | "grizzli") && is_declaration).then(|| {
            foreign(
                first.span,
                format!("a type is used by its name alone, without `{}`", first.text),
            )
            .fix("remove it", first.span.to(Span::at(name.span.start)), "")
        })
    }

    /// `polar *n` and `polar &n` as parameters
    fn reference_after_type(&self) -> Option<Report> {
        let (found, name) = (self.found(), self.next());
        let is_mark = matches!(found.text, "*" | "&" | "^") && name.kind == Kind::Word;
        (self.place == Place::Parameters && self.position == 1 && is_mark).then(|| {
            let parameter = format!("^{} {}", our_type(self.first().text), name.text);
            foreign(
                found.span,
                "a parameter by reference has `^` before its type",
            )
            .fix("write", self.first().span.to(name.span), parameter)
        })
    }

    /// `escribir x;`
    fn call_without_parentheses(&self) -> Option<Report> {
        let (first, second, last) = (self.first(), self.token(1), self.tokens.len() - 1);
        if !PROCEDURES.contains(&first.text)
            || matches!(second.text, "(" | "=")
            || self.place != Place::Body
        {
            return None;
        }
        let report = foreign(
            first.span,
            format!("`{}` takes its argument in parentheses", first.text),
        );
        if DIALECT.ends_phrase(&second) || self.token(last).text != ";" {
            return Some(report);
        }
        let whole = Span::at(first.span.end).to(self.token(last - 1).span);
        Some(report.fix("add them", whole, format!("({})", self.between(1, last))))
    }

    /// `polar(x)`, `(polar) x`
    fn cast(&self) -> Option<Report> {
        let (found, next) = (self.found(), self.next());
        let is_wrapped = |position: usize| {
            self.token(position.wrapping_sub(1)).text == "(" && self.token(position + 1).text == ")"
        };
        let ty: Token = if self.expected == Rule::missing_value
            && (next.text == "(" || is_wrapped(self.position))
        {
            found
        } else if found.kind != Kind::Symbol && is_wrapped(self.position.checked_sub(2)?) {
            self.token(self.position - 2)
        } else {
            return None;
        };
        let conversion = CONVERSIONS
            .iter()
            .find(|name| &name[2..] == our_type(ty.text))?;
        let report = foreign(
            ty.span,
            format!("Bear has no casts: convert with `{conversion}(…)`"),
        );
        Some(match next.text {
            "(" if ty.span == found.span => report.fix("write", ty.span, *conversion),
            _ => report,
        })
    }

    /// `si x > 0:`
    fn colon_before_body(&self) -> Option<Report> {
        let found = self.found();
        let is_before_body = matches!(
            self.expected,
            Rule::missing_body | Rule::missing_instruction
        );
        let has_question = self.tokens[..self.position]
            .iter()
            .any(|token| token.text.contains('?'));
        (found.text == ":" && is_before_body && !has_question).then(|| {
            foreign(found.span, "a body follows without a `:`")
                .help("indentation means nothing in Bear: put several instructions in `{ }`")
                .fix("remove it", found.span, "")
        })
    }

    /// `polar a, kodiak b;`, `f(polar a)` as a call
    fn type_in_list(&self) -> Option<Report> {
        let (previous, ty, name) = (self.previous(), self.found(), self.next());
        if !TYPES.contains(&ty.text) || name.kind != Kind::Word || self.starts_line(ty) {
            return None;
        }
        match (previous.text, self.expected) {
            (",", Rule::missing_name) if self.place != Place::Parameters => Some(
                foreign(ty.span, "a declaration has one type for all its names").fix(
                    "start another",
                    previous.span,
                    ";",
                ),
            ),
            ("(" | ",", Rule::missing_value) if self.opener().is_some() => {
                Some(foreign(ty.span, "an argument is written with no type").fix(
                    "remove it",
                    ty.span.to(Span::at(name.span.start)),
                    "",
                ))
            }
            _ => None,
        }
    }

    /// `unsigned int n`, `long long n`
    fn type_of_several_words(&self) -> Option<Report> {
        let is_part = |token: &&Token| {
            matches!(
                token.text,
                "unsigned" | "signed" | "long" | "short" | "int" | "double" | "char"
            )
        };
        let count = self.tokens.iter().take_while(is_part).count();
        (count > 1 && self.token(count).kind == Kind::Word).then(|| {
            let last = self.token(count - 1);
            let (span, ours) = (self.first().span.to(last.span), our_type(last.text));
            let message = format!("Bear has no `{}`: it says `{ours}`", self.between(0, count));
            Report::new(codes::FOREIGN_WORD, span, message).fix(
                format!("write `{ours}`"),
                span,
                ours,
            )
        })
    }

    /// `n: polar` and `const polar n` as parameters
    fn foreign_parameter(&self) -> Option<Report> {
        let (first, second, third) = (self.first(), self.token(1), self.token(2));
        if self.place != Place::Parameters {
            None
        } else if first.text == "const" && second.kind == Kind::Word {
            let before_type = first.span.to(Span::at(second.span.start));
            Some(foreign(first.span, "a parameter cannot be `const`").fix(
                "remove it",
                before_type,
                "",
            ))
        } else if second.text == ":" && third.kind == Kind::Word {
            let parameter = format!("{} {}", our_type(third.text), first.text);
            Some(
                foreign(second.span, "a parameter's type goes before its name").fix(
                    "write",
                    first.span.to(third.span),
                    parameter,
                ),
            )
        } else {
            None
        }
    }

    /// `v(1) = 2;`
    fn round_index(&self) -> Option<Report> {
        let is_call = self.first().kind == Kind::Word && self.token(1).text == "(";
        let is_target = is_call && self.found().text == "=" && self.closer(1)? + 1 == self.position;
        (is_target && self.place == Place::Body).then(|| {
            let span = self.token(1).span.to(self.previous().span);
            let index = format!("[{}]", self.between(2, self.position - 1));
            foreign(span, "a call cannot be assigned to; an index goes in `[ ]`")
                .fix("write", span, index)
        })
    }

    /// `switch (x) {`, `do {`, `import math`
    pub(super) fn instruction_that_bear_lacks(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let help = match first.text {
            _ if second.text == "=" => return None,
            "switch" | "case" => "write a chain of `si` and `sino si`",
            "do" if self.before().ends_with([';', '{', '}']) => {
                "write `mientras negro { … }`, and leave it with `roloePea`"
            }
            "import" | "using" => "a program is one file, and needs no library",
            "typedef" => "`pardo name { … }` makes a type, which is then used by its name",
            "cout" => "write each value with `escribir(x);`",
            "cin" => "read each value with `leer(x);`",
            _ => return None,
        };
        Some(foreign(first.span, format!("Bear has no `{}`", first.text)).help(help))
    }
}
