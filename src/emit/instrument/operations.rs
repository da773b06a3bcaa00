//! Gives each call and each check its frame and its site, and watches the arithmetic that may wrap or stop being finite.

use std::mem::take;

use super::Instrumenter;
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Expr, Ir, Op};
use crate::ir::ExprKind;
use crate::source::Span;

impl<'p> Instrumenter<'_, 'p> {
    pub fn watch_block(&mut self, block: &mut Block<'p>) {
        for mut statement in take(&mut block.statements) {
            let reviews = match self.context.options.warns {
                true => self.put_off_warnings(&mut statement, &mut block.statements),
                false => None,
            };
            statement.for_each_expression(|whole| whole.walk_mut(&mut |expr| self.watch(expr)));
            statement.for_each_block(|inner| self.watch_block(inner));
            block.statements.push(statement);
            block.statements.extend(reviews.into_iter().flatten());
        }
    }

    fn watch(&mut self, call: &mut Expr) {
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
            && let Some(name) = watcher(&helper.0, &mut arguments)
        {
            arguments.push(self.mark(source.span, ""));
            call.op = Expr::generic(name, &helper.1, []).performing(performs).op;
        }
        call.operands = arguments.into();
    }

    /// Marks the operation or the operand that starts at `offset`, or else the word there.
    fn site_of_check(&mut self, offset: u32, operation: Option<Ir<'p>>) -> Expr {
        let source = self.context.source;
        let rest = &source.text()[offset as usize..];
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        let mut span = Span::new(offset as usize, offset as usize + word.unwrap_or(0));
        let mut label = String::new();
        if let Some(operation) = operation {
            let mut consider = |part: Ir| {
                if part.span.start == offset && part.span.end > offset {
                    span = part.span;
                }
            };
            operation.for_each_operand(&mut consider);
            consider(operation);
            if let ExprKind::Index(array, _) = &operation.kind {
                let name = shortened(source.slice(array.span));
                let name = Vec::from_iter(name.split_whitespace()).join(" ");
                label = format!("an index of `{name}`");
            }
        }
        self.mark(span, &label)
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
fn watcher(helper: &str, arguments: &mut Vec<Expr>) -> Option<String> {
    match helper {
        "div_N" | "pow_N" | "checked_pow_N" | "fdiv_N" | "narrow_N" => {
            return Some(format!("watch_{helper}"));
        }
        "neg_N" => _ = arguments.splice(..0, [Expr::int(0), Expr::text("")]),
        _ => arguments.insert(1, Expr::text(sign_of(helper)?)),
    }
    Some("watch_wrap_N".to_owned())
}
