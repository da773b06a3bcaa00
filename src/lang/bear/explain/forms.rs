//! Declarations, functions and instructions that are laid out as in C or Python.

use super::{Place, Rule, Scene, is_definition, split};
use crate::diagnostic::{Report, codes};
use crate::lang::bear::words::{self, CONVERSIONS, DIALECT, ENTRY, PROCEDURES, TYPES};
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::source::Span;

#[rustfmt::skip]
pub(super) fn is_function_word(word: &str) -> bool {
    matches!(
        &*word.to_lowercase(),
        "def" | "fn" | "func" | "function" | "funcion" | "función" | "procedure" | "procedimiento"
            | "subproceso"
    )
}

const FUNCTION_FORM: &str = "a function is `name(parameters) => type { … }`";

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
        let is_keyword = is_function_word(first.text);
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
        if is_keyword && (self.gives_value() || self.token(closer + 1).text == "->") {
            return Some(report.help(FUNCTION_FORM));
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
        let pairs = self.tokens[first..end].windows(2);
        let types =
            pairs.filter(|pair| matches!(pair[0].text, "(" | ",") && pair[1].kind == Kind::Word);
        let edits = types.map(|pair| (pair[1].span, our_type(self.source.slice(pair[1].span))));
        let whole = self.token(first).span.to(self.token(end - 1).span);
        self.source.edited(whole, edits)
    }

    /// Whether the function that starts here seems to return a value.
    fn gives_value(&self) -> bool {
        let after = |token: Token| words::LEXICON.tokens(self.text, token.span.end as usize);
        let margin = indentation(self.source, self.first().span.start);
        let is_next_definition = |token: &Token| {
            let from_here = words::LEXICON.tokens(self.text, token.span.start as usize);
            self.starts_line(*token)
                && indentation(self.source, token.span.start) <= margin
                && (is_function_word(token.text) || token.text == "}" || is_definition(from_here))
        };
        let mut body = after(self.first())
            .take(5_000)
            .take_while(|t| !is_next_definition(t));
        body.any(|token| {
            DIALECT.translation(token.text).unwrap_or(token.text) == "vomita"
                && after(token).next().is_some_and(|next| next.text != ";")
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
            } else if found.kind == Kind::Word
                && self.next().text == "{"
                && !self.starts_line(found)
            {
                report(self.gap()).fix("add it", self.gap(), " =>")
            } else if self.gives_value() {
                report(self.gap()).help(FUNCTION_FORM)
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
        let message = "there is one `=`: all the names go before it, and all the values after";
        let report = foreign(self.found().span, message);
        let (mut names, mut values) = (Vec::new(), Vec::new());
        let mut assigned: Vec<&str> = Vec::new();
        for part in split(&self.tokens[..self.end()], ",") {
            let [name @ [.., last], value @ [_, ..]] = split(part, "=")[..] else {
                return Some(report);
            };
            // All the values are computed before any is stored.
            if value.iter().any(|token| assigned.contains(&token.text)) {
                return Some(
                    report
                        .help("a value that uses an earlier name needs an instruction of its own"),
                );
            }
            assigned.push(last.text);
            names.extend(self.spelt(name));
            values.extend(self.spelt(value));
        }
        let whole = self.first().span.to(self.token(self.end() - 1).span);
        let line = format!("{} = {}", names.join(", "), values.join(", "));
        Some(report.fix("write", whole, line))
    }

    /// `Definir a, b Como Entero;`, `var a: integer;`
    pub(super) fn type_after_name(&self) -> Option<Report> {
        let phrase = &self.tokens[..self.end()];
        let is_keyword = |token: &Token| {
            ["definir", "var", "let"]
                .iter()
                .any(|word| token.text.eq_ignore_ascii_case(word))
        };
        let rest = &phrase[usize::from(is_keyword(phrase.first()?))..];
        let at = rest
            .iter()
            .position(|t| t.text == ":" || t.text.eq_ignore_ascii_case("como"))?;
        let (names, [mark, ty, after @ ..]) = rest.split_at(at) else {
            return None;
        };
        let is_list = split(names, ",").iter().all(|name| matches!(name, [word] if word.kind == Kind::Word && !words::is_reserved(word.text)));
        let is_type = TYPES.contains(&our_type(ty.text)) || rest.len() < phrase.len();
        let is_whole = after.first().is_none_or(|token| token.text == "=");
        if !is_list
            || !is_type
            || !is_whole
            || self.starts_line(*ty)
            || self.place == Place::Parameters
        {
            return None;
        }
        let declaration = format!("{} {}", our_type(ty.text), self.spelt(names)?);
        let report = foreign(
            mark.span,
            "a declaration is the type first, and then the names",
        );
        Some(report.fix("write", self.first().span.to(ty.span), declaration))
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
        let (first, second, last) = (self.first(), self.token(1), self.end());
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
        if last < 2 || self.token(last).text == "{" {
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
        if found.text != ":" || !is_before_body || has_question {
            return None;
        }
        let report = foreign(found.span, "a body follows without a `:`")
            .help("indentation means nothing in Bear: put several instructions in `{ }`");
        let line = self.source.line_span(self.source.line(found.span.start));
        let rest = self.text[found.span.end as usize..line.end as usize].trim_ascii();
        let is_one_instruction = rest.find(';').is_some_and(|at| at + 1 == rest.len());
        Some(match self.layout().braced(found.span.start) {
            Some(braced) => braced.fix(report),
            None if is_one_instruction || self.next().text == "{" => {
                report.fix("remove it", found.span, "")
            }
            None => report,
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
    pub(super) fn type_of_several_words(&self) -> Option<Report> {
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

    /// `switch (x) {`, `import math`
    pub(super) fn instruction_that_bear_lacks(&self) -> Option<Report> {
        let (first, second) = (self.first(), self.token(1));
        let help = match &*first.text.to_lowercase() {
            _ if matches!(second.text, "=" | "++" | "--" | "," | "->" | "." | ";") => return None,
            _ if self.place == Place::Parameters || is_definition(self.tokens.iter().copied()) => {
                return None;
            }
            "switch" | "case" | "segun" | "según" => "write a chain of `si` and `sino si`",
            "repetir" | "repeat" => "repeat with `para i en (1; n)` or with `mientras`",
            "import" | "using" | "uses" => "a program is one file, and needs no library",
            "algoritmo" | "proceso" | "program" | "programa" if self.place == Place::File => {
                "a program starts at `oso() => extinto { … }`"
            }
            "begin" | "inicio" if self.starts_line(second) => "a body goes between `{` and `}`",
            "dimension" | "dimensión" | "dimensionar" => {
                "declare a `cueva [10] de polar v;`, whose indexes start at 0"
            }
            "typedef" => "`pardo name { … }` makes a type, which is then used by its name",
            "enum" => "declare a constant for each value, as in `const polar A, B = 0, 1;`",
            "cout" => "write each value with `escribir(x);`",
            "cin" => "read each value with `leer(x);`",
            _ => return None,
        };
        Some(foreign(first.span, format!("Bear has no `{}`", first.text)).help(help))
    }
}
