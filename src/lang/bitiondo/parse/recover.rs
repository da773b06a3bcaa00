//! Reports what is wrong in a phrase or between two, and finds where parsing can go on.

use super::heads::ForeignHead;
use super::phrase::{Phrase, rule_for};
use super::{Parser, Reader, Rule, Stuck};
use crate::diagnostic::{Report, codes};
use crate::lang::bitiondo::syntax::Body;
use crate::lang::bitiondo::words::{DIALECT, LEXICON, is_any_of, starts_phrase};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::{LOOKAHEAD, Stop, bracket_change, missing};
use crate::lang::common::tokens::{Kind, Token, indentation};
use crate::lang::common::unread::Reach;
use crate::source::Span;
use crate::text;

impl<'a> Parser<'a> {
    /// Passes a phrase, and gives nothing for one that is wrong.
    pub(super) fn next_phrase(&mut self) -> Result<Option<Phrase>, Stop> {
        let first = self.peek();
        let read = self.phrase(rule_for(first), Reader::phrase);
        self.accept(first, read)
    }

    /// Passes the head of an `if` or a loop, unless it has a foreign form, which is given instead.
    pub(super) fn head(
        &mut self,
        has_body: bool,
    ) -> Result<(Option<Phrase>, Option<ForeignHead>), Stop> {
        let (first, start) = (self.peek(), self.cursor);
        let read = self.phrase(rule_for(first), Reader::phrase);
        let (end, next) = (self.cursor, self.peek());
        let is_plain = starts_phrase(next.text)
            || next.text == ";"
            || (first.text, next.text) == ("while", "do")
            || next.kind == Kind::Word && matches!(self.token_at(next.span.end).text, "=" | "[");
        if read.is_err() || !self.set_aside.is_empty() || !is_plain {
            let read_to = read.is_ok().then(|| self.gap().end);
            self.cursor = start;
            if let Some(foreign) = self.foreign_head(has_body, read_to) {
                self.set_aside.clear();
                return Ok((None, Some(foreign)));
            }
            self.cursor = end;
        }
        Ok((self.accept(first, read)?, None))
    }

    fn accept(
        &mut self,
        first: Token<'a>,
        read: Result<Phrase, Stuck>,
    ) -> Result<Option<Phrase>, Stop> {
        let stuck = match read {
            Ok(phrase) => return self.bare_condition(first).map(|()| Some(phrase)),
            Err(stuck) => stuck,
        };
        let keyword = self.upcoming();
        if let Stuck::Missing(Rule::missing_name, at) = stuck
            && keyword != "input"
            && self.lacks_name(at)
        {
            self.unread.add_nameless(at, codes::UNKNOWN_VARIABLE);
        }
        let is_remnant = self.memory.resumed_at == Some(first.span) && !self.starts_line();
        let stuck_at = self.explain(first, stuck, (), |memory, scene| {
            let is_known = scene
                .two_words()
                .is_some_and(|name| memory.spaced_names.contains(&name));
            (!is_remnant && !is_known).then(|| scene.explain())
        })?;
        if let Some(end) = self.end_of_head(first, keyword, stuck_at) {
            self.move_to(end);
            self.leave_phrase_unread(first);
            return Ok(None);
        }
        self.skip_phrase(first, stuck_at, keyword == "for");
        let rules = [rule_for(first), Rule::missing_semicolon];
        if let Some(whole @ Phrase::Whole(_)) = self.reread(first.span.start, rules, Reader::phrase)
        {
            return Ok(Some(whole));
        } else if is_any_of(first.text, &["switch", "segun", "def"]) {
            self.skip_indented(first);
        }
        self.leave_phrase_unread(first);
        self.memory.resumed_at = Some(self.peek().span);
        let skipped = LEXICON.tokens(&self.text[..self.cursor.read], first.span.start as usize);
        for token in skipped.skip(1) {
            if matches!(token.text, "if" | "repeat" | "while") {
                self.lose_head(token.span);
                self.memory.lost_a_repeat |= token.text == "repeat";
            }
        }
        Ok(None)
    }

    /// Takes note that the tree lacks what was passed from `first` on.
    pub(super) fn leave_phrase_unread(&mut self, first: Token) {
        self.leave_unread(first.span.start, Reach::Definition);
        // The shared search misses the names in `for (i = …` and `bits[4] b`.
        let passed = LEXICON.tokens(&self.text[..self.cursor.read], first.span.start as usize);
        let passed: Vec<_> = passed.take(LOOKAHEAD).collect();
        // `n;` and `b[8];` lack only their type.
        let assigns = |token: &Token| matches!(token.text, "=" | "<" | "++" | "--");
        if first.kind == Kind::Word && !passed.iter().any(assigns) {
            self.unread
                .add_new_name(self.source, first.span, Reach::Definition);
        }
        for three in passed.windows(3) {
            let may_declare = three[0].text == "]" && first.text == "bits"
                || three[0].text == "("
                    && matches!(first.text, "for" | "(")
                    && three[2].text != "["
                || matches!(three[2].text, "from" | "in");
            if may_declare && three[1].kind == Kind::Word {
                self.unread
                    .add_name(self.source, three[1].span, Reach::Definition);
            }
        }
    }

    /// Whether no name comes at `at`, nor after a type or a size that is out of its place.
    fn lacks_name(&self, at: u32) -> bool {
        let mut tokens = LEXICON
            .tokens(self.text, at as usize)
            .take(LOOKAHEAD)
            .peekable();
        if tokens.peek().is_some_and(|token| token.text == "[") {
            tokens.find(|token| token.text == "]");
        }
        let is_name = |token: Token| token.kind != Kind::Symbol && token.text != "from";
        !tokens.next().is_some_and(is_name)
    }

    /// Passes what is indented below a `switch` or a `def`, and what closes that.
    fn skip_indented(&mut self, head: Token) {
        let margin = indentation(self.source, head.span.start);
        let mut end = head.span.end;
        loop {
            end = self.source.line_span(self.source.line(end)).end;
            let next = self.token_at(end);
            let is_closer = is_any_of(next.text, &["{", "}", "case", "finsegun"]);
            let own = indentation(self.source, next.span.start);
            if next.kind == Kind::End || own < margin || own == margin && !is_closer {
                return self.move_to(end);
            }
            end = next.span.end;
        }
    }

    /// Notes that a head was cut short at `place`. Says whether no other explains that.
    pub(super) fn lose_head(&mut self, place: Span) -> bool {
        self.memory.lost_head.replace(place.start).is_none()
    }

    /// Reports the condition after `keyword`, if it was read though it lacks a parenthesis.
    fn bare_condition(&mut self, keyword: Token<'a>) -> Result<(), Stop> {
        let Some((start, mistake)) = self.set_aside.pop() else {
            return Ok(());
        };
        self.leave_phrase_unread(keyword);
        match self.eat(")") {
            true => self.report(missing("(", Span::at(start))),
            false => self.explain(keyword, mistake, (), |_, _| None).map(drop),
        }
    }

    /// Where the body starts after a head that is wrong, if that is plain.
    fn end_of_head(&self, first: Token, keyword: &str, stuck_at: u32) -> Option<u32> {
        let is_inside = |token: &Token| {
            !DIALECT.ends_phrase(token) || token.text == ";" && matches!(keyword, "for" | "(")
        };
        let start = if keyword == "(" {
            first.span.start
        } else {
            first.span.end
        };
        let tokens = LEXICON.tokens(self.text, start as usize);
        let mut tokens = tokens.take(LOOKAHEAD).take_while(is_inside).peekable();
        let mut depth = 0;
        let last = match keyword {
            "forbits" => tokens.find(|token| {
                matches!(token.text, "higher" | "lower") && token.span.start > stuck_at
            }),
            "if" | "else if" | "while" | "for" | "(" if tokens.peek()?.text == "(" => {
                tokens.find(|token| {
                    depth += bracket_change(token);
                    depth == 0
                })
            }
            _ => None,
        }?;
        let next = self.token_at(last.span.end);
        let is_followed_well =
            next.kind != Kind::Symbol || matches!(next.text, "{" | "}" | ":" | ";");
        (last.span.end > stuck_at && is_followed_well).then_some(last.span.end)
    }

    /// After a head that is wrong: whether its body was skipped with it, or it has none.
    pub(super) fn lost_the_body(&mut self) -> bool {
        self.has_just_read(';')
            || self.eat(";")
            || matches!(self.peek().text, "end" | "}" | "else" | "")
    }

    /// Passes the next token, which is `keyword` or was meant to be.
    pub(super) fn pass_keyword(&mut self, keyword: &str) -> Result<(), Stop> {
        let token = self.peek();
        self.move_to(token.span.end);
        match token.text {
            written if written == keyword => Ok(()),
            written => self.report(DIALECT.wrong_keyword(written, token.span, keyword)),
        }
    }

    /// After the `test` of a loop, when neither `do` nor a fitting `;` follows. Says whether a
    /// body does.
    pub(super) fn missing_do(
        &mut self,
        test: Span,
        is_sound: bool,
        has_repeat: bool,
    ) -> Result<bool, Stop> {
        let (next, gap) = (self.peek(), Span::at(test.end));
        let is_below = self.starts_line()
            && indentation(self.source, next.span.start) <= indentation(self.source, test.start);
        let has_ended = matches!(next.text, "end" | "}" | ";" | "");
        let has_body = !(has_ended || has_repeat && is_below);
        let is_variable = matches!(self.token_at(next.span.end).text, "=" | "[");
        let is_respelt =
            next.text == ":" || !is_variable && DIALECT.meant_keyword(next.text, &["do"]).is_some();
        let report = match next.text {
            ":" => missing("do", gap).fix(text!("write `{code}`", code = "do"), next.span, " do"),
            word if is_respelt => DIALECT.wrong_keyword(word, next.span, "do"),
            ";" => missing("do", gap).fix(text!("write `{code}`", code = "do"), next.span, " do"),
            _ if has_repeat && !has_body => missing(";", gap),
            _ => missing("do", gap),
        };
        let is_end_of_lost_loop = next.text == ";"
            && (std::mem::take(&mut self.memory.lost_a_repeat) || self.memory.lost_head.is_some());
        if is_respelt || next.text == ";" {
            self.move_to(next.span.end);
        }
        if is_sound && !is_end_of_lost_loop && !self.has_guess(test.start, next.span.start) {
            self.report(report)?;
        }
        Ok(has_body)
    }

    pub(super) fn repeat_without_while(&mut self, keyword: Token) -> Result<(), Stop> {
        self.memory.lost_a_repeat = true;
        if !self.lose_head(self.gap()) || keyword.text != "repeat" {
            return Ok(());
        }
        self.report(lacks_while(keyword.span, self.gap()))
    }

    pub(super) fn stray_else(&mut self, depth: Depth) -> Result<Body, Stop> {
        let keyword = self.peek().span;
        if self.lose_head(keyword) {
            let report = Report::new(
                codes::MISPLACED,
                keyword,
                text!("this `else` follows no `if`"),
            )
            .help(text!(
                "an `if` holds one instruction; put several between `begin` and `end`"
            ));
            self.report(report)?;
        }
        let opener = self.opener_at(keyword.end);
        self.move_to(opener.map_or(keyword, |opener| opener.span).end);
        self.body(depth)
    }

    pub(super) fn stray_semicolon(&mut self) -> Result<(), Stop> {
        let span = self.peek().span;
        let follows_guess = self.has_guess(self.gap().start, span.start);
        self.skip_semicolons();
        self.lose_head(span);
        if follows_guess {
            return Ok(());
        }
        let report = Report::new(
            codes::UNEXPECTED,
            span,
            text!("this `;` ends no instruction"),
        );
        self.report(report.fix(text!("remove it"), span, ""))
    }
}

pub fn lacks_while(repeat: Span, gap: Span) -> Report {
    Report::new(
        codes::UNEXPECTED,
        gap,
        text!("expected `while` and a condition here"),
    )
    .related(repeat, text!("for this `repeat`"))
    .help(text!(
        "a `repeat` holds one instruction; put several between `begin` and `end`"
    ))
}
