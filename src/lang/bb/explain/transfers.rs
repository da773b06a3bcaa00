//! Output and input that are written as in another language, and their `print!` or `grab!`.

use super::{Place, Scene, foreign};
use crate::diagnostic::Report;
use crate::lang::bb::words::DIALECT;
use crate::lang::common::parse::missing;
use crate::lang::common::tokens::Kind;
use crate::source::{Source, Span};
use crate::text;

/// The words that end the line after their items.
const LINE_WRITERS: &[&str] = &["println", "puts", "writeline", "mostrar"];
const LINE_END: &str = r#""\n""#;

/// An instruction that was meant to be a `print!` or a `grab!`.
pub struct Transfer {
    pub keyword: &'static str,
    /// What stands for the keyword.
    pub word: Span,
    pub items: Vec<Span>,
    /// All of it but its `;`.
    pub whole: Span,
}

/// Whether a literal has places in a notation that `print!` lacks, such as `%d` or `{n}`.
fn has_foreign_places(literal: &str) -> bool {
    let is_conversion = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '%');
    let mut after_percent = literal.split('%').skip(1);
    literal.replace("{}", "").contains('{')
        || after_percent.any(|rest| rest.is_empty() || rest.starts_with(is_conversion))
}

impl Transfer {
    /// The one of `print` and `grab` that `word` is, translates or misspells.
    pub fn keyword_for(word: &str) -> Option<&'static str> {
        let keywords = ["print", "grab"];
        let same = keywords.into_iter().find(|&keyword| keyword == word);
        same.or_else(|| DIALECT.meant_keyword(word, &keywords))
    }

    pub fn report(&self, source: &Source) -> Report {
        let report = match source.slice(self.word) {
            word if word == self.keyword => missing("!", Span::at(self.word.end)),
            word => DIALECT.wrong_keyword(word, self.word, &format!("{}!", self.keyword)),
        };
        self.advise(source, report)
    }

    fn advise(&self, source: &Source, mut report: Report) -> Report {
        report.fix = None;
        match (self.items(source), self.keyword) {
            (Some(items), keyword) => {
                let instruction = format!("{keyword}! {}", items.join(", "));
                report.fix(text!("write"), self.whole, instruction)
            }
            (None, "grab") => report.help(text!("`grab! a, b;` takes only the variables to read into: it has no format and shows no question")),
            (None, _) => report.help(text!(r#"write `{}` for each value and `\n` to end the line, as in `print! "n is {}\n", n;`"#)),
        }
    }

    /// Those that do the same in BB, if any do.
    fn items(&self, source: &Source) -> Option<Vec<String>> {
        let written = self.items.iter().map(|&item| match source.slice(item) {
            "endl" | "std::endl" => LINE_END,
            item => item,
        });
        let mut items: Vec<_> = written.map(str::to_owned).collect();
        let literal = items.first().filter(|first| first.starts_with('"'));
        let word = source.slice(self.word).to_lowercase();
        let is_format = literal.is_some_and(|literal| literal.contains("{}"));
        let differs = match &*word {
            // Pascal shows reals and bools in ways of its own, and Python's item is a question.
            "writeln" | "input" => true,
            "printf" => items.len() > 1 && !is_format,
            "cout" => is_format,
            _ => false,
        };
        if differs
            || literal.is_some_and(|literal| self.keyword == "grab" || has_foreign_places(literal))
        {
            return None;
        }
        // PSeInt's `Escribir` ends the line, and Bear's, which has parentheses, does not.
        let is_call = source.text()[self.word.end as usize..].starts_with('(');
        if LINE_WRITERS.contains(&&*word) || matches!(&*word, "escribir" | "imprimir") && !is_call {
            let last = if is_format {
                items.first_mut()
            } else {
                items.last_mut()
            };
            match last.filter(|last| last.starts_with('"') && last.ends_with('"')) {
                Some(literal) => literal.insert_str(literal.len() - 1, r"\n"),
                None => items.push(LINE_END.to_owned()),
            }
        }
        (!items.is_empty()).then_some(items)
    }
}

impl Scene<'_> {
    /// `println!("{}", x);`, `cout << x;`, `Escribir x`, `System.out.println(x);`
    pub(super) fn foreign_transfer(&self) -> Option<Report> {
        // Before any other `.`, a file or an object is meant.
        let is_standard = |at| ["System", "out", "std", "Console"].contains(&self.token(at).text);
        let mut at = 0;
        while is_standard(at) && matches!(self.token(at + 1).text, "." | "::") {
            at += 2;
        }
        let (word, has_mark) = (self.token(at), self.token(at + 1).text == "!");
        let keyword = Transfer::keyword_for(word.text)?;
        let (mut start, end) = (at + 1 + usize::from(has_mark), self.instruction_end());
        let opener = self.token(start);
        let is_call = opener.text == "(" && self.closer(start) == Some(end - 1);
        let is_stream = matches!(opener.text, "<<" | ">>");
        let starts_items = is_call
            || is_stream
            || has_mark
            || at == 0 && (opener.kind != Kind::Symbol || matches!(opener.text, ";" | "-" | "#"));
        // `point p` is nearly `print p`.
        let is_typo = word.text != keyword && DIALECT.translation(word.text).is_none();
        let may_declare = is_typo && !has_mark && opener.kind == Kind::Word;
        if !starts_items
            || may_declare
            || matches!(self.place, Place::Fields | Place::Members)
            || self.token(end).text == "{"
            || !has_mark && self.head_of(word.text).is_some()
        {
            return None;
        }
        start += usize::from(is_call || is_stream);
        let separator = if is_stream { opener.text } else { "," };
        let items = self.split(start..end - usize::from(is_call), separator);
        let mut transfer = Transfer {
            keyword,
            word: word.span,
            items: items
                .into_iter()
                .map(|item| self.stretch(item.start, item.end))
                .collect(),
            whole: self.stretch(0, end),
        };
        // With no `;` it is Python's, which adds spaces and a line end.
        if word.text == "print" && !has_mark && is_call && self.token(end).text != ";" {
            transfer.items.clear();
        }
        if word.text != keyword || !has_mark {
            return Some(transfer.report(self.source));
        }
        (is_call && self.found().text == "," && self.opener() == Some(start - 1)).then(|| {
            let message = text!("`{keyword}!` takes its items without parentheses", keyword);
            transfer.advise(self.source, foreign(opener.span, message))
        })
    }
}
