//! Finds what a program must ask for to mean the same on every machine: floats with no extra
//! precision, and a console that shows UTF-8.

use super::Context;
use super::tree::{Event, Expr, Need, Op, Stmt, Unit};
use crate::ir::{Enumeration, Type};

pub fn ask_for_portability(
    Context {
        program,
        source,
        options,
        ..
    }: Context,
    unit: &mut Unit,
) {
    let (mut has_float, mut has_unicode) = (false, false);
    let has_both = unit.needs.contains(&Need::Float) && unit.needs.contains(&Need::Unicode);
    for definition in unit.definitions.iter().filter(|_| !has_both) {
        unit.walk(definition, &mut |event| {
            if let Event::Expr(expr) = event {
                has_float |= matches!(expr.ty.value, Type::Float(_));
                has_unicode |= match &expr.op {
                    Op::Text(text) => !text.is_ascii(),
                    Op::Position(_) => !source.name().is_ascii(),
                    // Nearly every helper may fail, and say so with accents.
                    Op::Helper(..) if options.is_translated() => true,
                    // An error may quote what was typed.
                    Op::Helper(helper, _) if matches!(&*helper.0, "read_T" | "take_arguments") => {
                        true
                    }
                    Op::Helper(helper, _) => {
                        matches!(helper.1, Type::Enumeration(id) if has_accents(&program[id]))
                    }
                    _ => false,
                };
            }
        });
    }
    unit.needs.extend(has_float.then_some(Need::Float));
    unit.needs.extend(has_unicode.then_some(Need::Unicode));
    if unit.needs.contains(&Need::Unicode)
        && let Some(Stmt::Main(_, body)) = unit.definitions.last_mut()
    {
        let call = Expr::helper("use_utf8", []);
        body.statements.insert(0, Stmt::Do(call));
    }
}

fn has_accents(enumeration: &Enumeration) -> bool {
    let mut members = enumeration.members.iter();
    !enumeration.name.is_ascii() || members.any(|member| !member.name.is_ascii())
}
