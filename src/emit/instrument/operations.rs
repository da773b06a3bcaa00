//! Gives each check its site, and watches the arithmetic that may wrap or stop being finite.

use std::mem::take;

use super::Instrumenter;
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Expr, Ir, Op};
use crate::ir::ExprKind;
use crate::source::Span;

impl<'p> Instrumenter<'_, 'p> {
    pub fn watch_operations(&mut self, block: &mut Block<'p>) {
        for statement in &mut block.statements {
            statement.for_each_expression(|whole| whole.walk_mut(&mut |expr| self.watch(expr)));
            statement.for_each_block(|inner| self.watch_operations(inner));
        }
    }

    fn watch(&mut self, call: &mut Expr) {
        let Op::Helper(helper, performs) = call.op.clone() else {
            return;
        };
        let source = self.unit.source_of(performs);
        let mut arguments = take(&mut call.operands).into_vec();
        if let Some(&Op::Position(offset)) = arguments.last().map(|last| &last.op) {
            arguments.pop();
            arguments.push(Expr::int(self.context.source.line(offset)));
            arguments.push(self.site_of_check(offset, source));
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

/// The helper that does the same and warns. Fits the arguments to it, but for its site.
fn watcher(helper: &str, arguments: &mut Vec<Expr>) -> Option<&'static str> {
    let sign = match helper {
        "add_N" => "+",
        "sub_N" => "-",
        "mul_N" => "*",
        "neg_N" => "",
        "div_N" => return Some("watch_div_N"),
        "pow_N" => return Some("watch_pow_N"),
        "checked_pow_N" => return Some("watch_checked_pow_N"),
        "fdiv_N" => return Some("watch_fdiv_N"),
        _ => return None,
    };
    if sign.is_empty() {
        arguments.insert(0, Expr::int(0));
    }
    arguments.insert(1, Expr::text(sign));
    Some("watch_wrap_N")
}
