//! Text in an array of chars: it starts at the first element, and ends at a `'\0'` or with the array.

use super::Checker;
use crate::diagnostic::{Report, codes};
use crate::ir::{self, Bound, Constant, ExprKind, Intrinsic, StmtKind, Type};
use crate::lang::bb::syntax::{self, Expr};
use crate::locale::Text;
use crate::source::Span;
use crate::text;

static STORE: Intrinsic = Intrinsic {
    borrows_first: true,
    changes_first: true,
    ..Intrinsic::pure(
        "set_chars",
        const { &text!("C cannot assign to an array, so a helper copies the text and clears the rest.") },
    )
};
static WRITE: Intrinsic = Intrinsic {
    borrows_first: true,
    reads_or_writes: true,
    ..Intrinsic::pure(
        "write_chars",
        const {
            &text!(
                "A text that fills its array has no zero after it, so the helper takes the length too."
            )
        },
    )
};

pub fn holds_text(ty: &Type) -> bool {
    ty.as_array()
        .is_some_and(|array| array.element == Type::Char)
}

/// `text` is a literal. Whether it fits an open array is known only when the program runs.
pub fn store_text(array: ir::Expr, text: ir::Expr) -> StmtKind {
    let mut room = length(&array);
    if let ExprKind::Constant(Constant::Text(characters)) = &text.kind
        && array.ty.is_open_array()
    {
        let (least, what) = (
            characters.len() as i64,
            text!("the length of the array for this text"),
        );
        let checked = ExprKind::within(room, least, i32::MAX.into(), what);
        room = ir::Expr::new(checked, Type::INT32, text.span);
    }
    call(&STORE, vec![array, room, text])
}

pub fn write_text(array: ir::Expr) -> StmtKind {
    let room = length(&array);
    call(&WRITE, vec![array, room])
}

fn call(helper: &'static Intrinsic, arguments: Vec<ir::Expr>) -> StmtKind {
    let span = arguments[0].span;
    let kind = ExprKind::intrinsic(helper, Some(Type::Char), arguments);
    StmtKind::Evaluate(ir::Expr::new(kind, Type::Void, span))
}

/// A number for any array but a variable, since finding that again would repeat its calls.
fn length(array: &ir::Expr) -> ir::Expr {
    match array.ty.as_array().and_then(|array| array.extent.as_ref()) {
        Some(extent) if !matches!(array.kind, ExprKind::Variable(_)) => {
            ir::Expr::integer(extent.length.into(), Type::INT32, Span::at(array.span.end))
        }
        _ => {
            let kind = ExprKind::Bound(Bound::Length, Box::new(array.clone()));
            ir::Expr::new(kind, Type::INT32, array.span)
        }
    }
}

impl Checker<'_> {
    /// Checks a string that is stored in `target`, whose type `ty` is an array of chars or of rows.
    pub(super) fn text_for_array(
        &mut self,
        target: Span,
        ty: &Type,
        written: &Expr,
        value: ir::Expr,
    ) -> Option<ir::Expr> {
        let refusal = |message: Text| Report::new(codes::WRONG_TYPE, written.span, message);
        let (name, literal) = (self.quote(target), written.without_parentheses());
        if !holds_text(ty) {
            let report = refusal(text!(
                "{name} has several rows, but a text fills only one",
                name
            ));
            return self
                .fail(report.help(text!("give each row its own, as in `names[0] = \"Ana\";`")));
        } else if !matches!(literal.kind, syntax::ExprKind::Text) {
            let message = text!(
                "{name} is an array of chars, so it takes only a text in quotes",
                name
            );
            let help = text!("to keep any text, declare it as a `string`");
            return self.fail(refusal(message).label(text!("this is a string")).help(help));
        }
        let text = self.unquoted(literal.span);
        if let Some(letter) = text.chars().find(|letter| !letter.is_ascii()) {
            let letter = letter.escape_debug().to_string();
            let message = text!(
                "{name} is an array of chars, which are ASCII, but `{letter}` is not",
                name,
                letter
            );
            return self
                .fail(refusal(message).help(text!("to keep any text, declare it as a `string`")));
        }
        let (needed, extent) = (text.len(), ty.as_array()?.extent.as_ref());
        if let Some(room) = extent
            .map(|extent| extent.length as usize)
            .filter(|&room| room < needed)
        {
            let message = text!(
                "this text has {needed} characters, but {name} holds only {room}",
                needed,
                name,
                room
            );
            return self.fail(
                refusal(message).help(text!("make the array longer, or declare it as a `string`")),
            );
        }
        Some(value)
    }
}
