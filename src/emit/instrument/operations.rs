//! Gives each call and each check its frame and its site, and watches the arithmetic that may wrap
//! or stop being finite.

use std::mem::take;

use super::Instrumenter;
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Event, Expr, Ir, Op, Stmt};
use crate::ir::ExprKind;
use crate::source::Span;
use crate::text;

/// The most operations that a function or a loop watches inline.
const MOST_INLINE: usize = 64;

impl<'p> Instrumenter<'_, 'p> {
    pub fn is_crowded(&self, block: &Block<'p>) -> bool {
        let mut operations = 0;
        for statement in &block.statements {
            self.unit.walk(statement, &mut |event| {
                if let Event::Expr(Expr {
                    op: Op::Helper(helper, _),
                    ..
                }) = event
                {
                    operations += usize::from(sign_of(&helper.0).is_some());
                }
            });
        }
        operations > MOST_INLINE
    }

    pub fn watch_block(&mut self, block: &mut Block<'p>, is_crowded: bool) {
        for mut statement in take(&mut block.statements) {
            let reviews = match self.context.options.warns {
                true => self.put_off_warnings(&mut statement, &mut block.statements),
                false => None,
            };
            let is_crowded = match &statement {
                Stmt::Loop(_, _, body) => is_crowded && self.is_crowded(body),
                _ => is_crowded,
            };
            statement.for_each_expression(|whole| {
                whole.walk_mut(&mut |expr| self.watch(expr, is_crowded));
            });
            statement.for_each_block(|inner| self.watch_block(inner, is_crowded));
            block.statements.push(statement);
            block.statements.extend(reviews.into_iter().flatten());
        }
    }

    fn watch(&mut self, call: &mut Expr, is_crowded: bool) {
        let Op::Helper(helper, performs) = call.op.clone() else {
            return self.pass_frame(call);
        };
        let source = self.unit.source_of(performs);
        let mut arguments = take(&mut call.operands).into_vec();
        if let Some(&Op::Position(offset)) = arguments.last().map(|last| &last.op) {
            arguments.pop();
            arguments.extend([self.call.clone(), self.site_of_check(offset, source)]);
        } else if helper.0 == "watch_heed" {
            arguments.insert(0, self.call.clone());
        }
        if let Some(source) = source.filter(|_| self.context.options.warns)
            && let Some(name) = watcher(&helper.0, &mut arguments, is_crowded)
        {
            arguments.push(self.mark(source.span, ""));
            call.op = Expr::generic(name, &helper.1, []).performing(performs).op;
        }
        call.operands = arguments.into();
    }

    /// Marks the operation or the operand that starts at `offset`, or else the word there.
    fn site_of_check(&mut self, offset: u32, operation: Option<Ir<'p>>) -> Expr {
        let source = self.context.source;
        let (before, rest) = source.text().split_at(offset as usize);
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let (word, after) = rest.split_at(rest.len() - rest.trim_start_matches(is_in_word).len());
        let mut span = Span::new(before.len(), before.len() + word.len());
        let mut consider = |part: Ir| {
            if part.span.start == offset && part.span.end > offset {
                span = part.span;
            }
        };
        operation.inspect(|whole| whole.for_each_operand(&mut consider));
        operation.inspect(|whole| consider(whole));
        // A bit's position, and an element to remove, are indexes only in the source.
        let opened = before.trim_end().strip_suffix('[').map(str::trim_end);
        let array = match (operation.map(|whole| &whole.kind), opened) {
            (Some(ExprKind::Index(array, _)), _) => source.slice(array.span),
            (Some(ExprKind::Within(..) | ExprKind::Intrinsic(..)), Some(opened)) => {
                &opened[opened.trim_end_matches(is_in_word).len()..]
            }
            (Some(ExprKind::Intrinsic(call, _)), _)
                if call.changes_first && after.starts_with('[') =>
            {
                word
            }
            _ => "",
        };
        let array = Vec::from_iter(shortened(array).split_whitespace().map(String::from)).join(" ");
        match array.is_empty() {
            true => self.mark(span, ""),
            false => {
                let label = text!("an index of `{array}`", array);
                self.mark(span, &label.spoken(self.context.options.locale))
            }
        }
    }
}

pub fn sign_of(helper: &str) -> Option<&'static str> {
    match helper {
        "add_N" => Some("+"),
        "sub_N" => Some("-"),
        "mul_N" => Some("*"),
        _ => None,
    }
}

/// The helper that does the same and warns. Fits the arguments to it, but for its site.
fn watcher(helper: &str, arguments: &mut Vec<Expr>, is_crowded: bool) -> Option<String> {
    match helper {
        "div_N" | "pow_N" | "checked_pow_N" | "fdiv_N" | "narrow_N" => {
            return Some(format!("watch_{helper}"));
        }
        "neg_N" => _ = arguments.splice(..0, [Expr::int(0), Expr::text("")]),
        _ => arguments.insert(1, Expr::text(sign_of(helper)?)),
    }
    Some(
        if is_crowded {
            "watch_apart_N"
        } else {
            "watch_wrap_N"
        }
        .to_owned(),
    )
}
