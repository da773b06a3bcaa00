//! Finds bodies that are shorter than they look: one that a stray `;` ends, and one that the
//! indentation shows going on.

use super::{Context, MISLEADING_INDENTATION, STRAY_SEMICOLON, is_written};
use crate::diagnostic::Report;
use crate::ir::{Block, Expr, ExprKind, LoopKind, Stmt, StmtKind};
use crate::text;

/// `rest` is what follows the statement in its block.
pub fn check(context: &Context, statement: &Stmt, rest: &[Stmt]) -> Option<Report> {
    let body = last_body(statement).filter(|body| is_written(body.span))?;
    let is_later = |next: &&Stmt| is_written(next.span) && next.span.start >= statement.span.end;
    let mut later = rest.iter().filter(is_later);
    if body.statements.is_empty() && context.source.slice(body.span) == ";" {
        return stray_semicolon(context, statement, body, [later.next(), later.next()]);
    }
    // Nothing closes a body that ends with its instruction.
    let last = body.statements.last()?;
    if last.span.end != statement.span.end || !is_written(last.span) {
        return None;
    }
    let next = later.next()?;
    seems_to_go_on(context, statement, last, next)?
        .then(|| misleading_indentation(context, statement, last, next))
}

fn last_body(statement: &Stmt) -> Option<&Block> {
    match &statement.kind {
        StmtKind::If(arms, None) => Some(&arms.last()?.body),
        StmtKind::If(_, otherwise) => otherwise.as_ref(),
        StmtKind::Loop(repeat) => Some(&repeat.body),
        _ => None,
    }
}

/// A call in the condition may do all the work, and an empty last resort does no harm.
fn may_be_empty(statement: &Stmt) -> bool {
    let calls = |condition: &Expr| {
        let mut found = false;
        condition.walk(&mut |part| found |= matches!(part.kind, ExprKind::Call(..)));
        found
    };
    match &statement.kind {
        StmtKind::If(arms, None) => arms.last().is_some_and(|arm| calls(&arm.condition)),
        StmtKind::Loop(repeat) => matches!(&repeat.kind, LoopKind::While(test) if calls(test)),
        _ => true,
    }
}

fn stray_semicolon(
    context: &Context,
    statement: &Stmt,
    body: &Block,
    [next, after_next]: [Option<&Stmt>; 2],
) -> Option<Report> {
    let source = context.source;
    let is_loop = matches!(statement.kind, StmtKind::Loop(_));
    let seems_inside = |other: &Stmt| match margin_before(context, other.span.start) {
        Some(own) => [statement.span.start, body.span.start]
            .iter()
            .all(|&head| is_deeper(own, margin_of_line(context, head))),
        None => !is_loop && source.line(other.span.start) == source.line(body.span.start),
    };
    let is_block = |other: &Stmt| matches!(other.kind, StmtKind::Block(_));
    let meant = next.filter(|next| is_block(next) || seems_inside(next));
    let has_own_line = margin_before(context, body.span.start).is_some();
    if meant.is_none() && (has_own_line || may_be_empty(statement)) {
        return None;
    }
    let message = if is_loop {
        text!("this `;` is the whole body of the loop, so the loop repeats nothing")
    } else {
        let keyword = context.words.if_word;
        text!(
            "this `;` ends the `{keyword}`, so what follows runs whatever the condition is",
            keyword
        )
    };
    let mut report =
        Report::new(STRAY_SEMICOLON, body.span, message).label(text!("an empty instruction"));
    if let Some(meant) = meant {
        report = report.related(
            context.first_line(meant.span),
            text!("this is not part of the body"),
        );
        let is_alone = !matches!(meant.kind, StmtKind::Declare(..))
            && after_next.is_none_or(|other| {
                !seems_inside(other) && margin_before(context, other.span.start).is_some()
            });
        let joins_words = !source.text()[body.span.end as usize..].starts_with([' ', '\n', '{']);
        if is_block(meant) || is_alone {
            return Some(report.fix(
                text!("remove it"),
                body.span,
                if joins_words { " " } else { "" },
            ));
        }
    }
    let block = context.words.block;
    Some(report.help(text!(
        "remove the `;`, and put the body in `{block}`",
        block
    )))
}

/// Whether `next` is laid out as a part of the body that ends with `last`.
fn seems_to_go_on(context: &Context, statement: &Stmt, last: &Stmt, next: &Stmt) -> Option<bool> {
    let head = margin_before(context, statement.span.start)?;
    let own = margin_before(context, next.span.start);
    let Some(body) = margin_before(context, last.span.start) else {
        return Some(
            is_deeper(own?, head) && is_deeper(own?, margin_of_line(context, last.span.start)),
        );
    };
    let line = |other: &Stmt| context.source.line(other.span.start);
    let is_level = own.map_or(line(next) == line(last), |own| own.starts_with(body));
    Some(is_deeper(body, head) && is_level)
}

fn misleading_indentation(context: &Context, statement: &Stmt, last: &Stmt, next: &Stmt) -> Report {
    let (keyword, block) = (context.words.if_word, context.words.block);
    let (message, label) = match statement.kind {
        StmtKind::Loop(_) => (
            text!("this instruction is indented as part of the loop, but it comes after it"),
            text!("this runs once, when the loop has ended"),
        ),
        _ => (
            text!(
                "this instruction is indented as part of the `{keyword}`, but it comes after it",
                keyword
            ),
            text!("this does not depend on the condition"),
        ),
    };
    Report::new(
        MISLEADING_INDENTATION,
        context.first_line(next.span),
        message,
    )
    .label(label)
    .related(
        context.first_line(last.span),
        text!("the body is this one instruction"),
    )
    .help(text!(
        "to make them one body, put them in `{block}`; otherwise indent this one less",
        block
    ))
}

/// Deeper however wide a tab is.
fn is_deeper(margin: &str, other: &str) -> bool {
    margin.len() > other.len() && margin.starts_with(other)
}

/// The white space before `offset`, if nothing else is before it on its line.
fn margin_before<'p>(context: &Context<'p>, offset: u32) -> Option<&'p str> {
    let before = &context.source.text()[..offset as usize];
    let rest = before.trim_end_matches(is_blank);
    (rest.is_empty() || rest.ends_with('\n')).then(|| &before[rest.len()..])
}

fn margin_of_line<'p>(context: &Context<'p>, offset: u32) -> &'p str {
    /// Many statements may share a line, so each must not read all of a huge margin.
    const WIDEST: usize = 1_000;
    let source = context.source;
    let line = source.slice(source.line_span(source.line(offset)));
    let blanks = line.chars().take(WIDEST).take_while(|&c| is_blank(c));
    &line[..blanks.map(char::len_utf8).sum()]
}

fn is_blank(character: char) -> bool {
    character != '\n' && character.is_whitespace()
}
