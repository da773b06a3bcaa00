//! The tree as BB source.

use super::{ATOM, Printed, braces, character, list};
use crate::interpret::value::show_real;
use crate::tree::*;

const COMPARE: u8 = 3;
const SUM: u8 = 8;
const CAST: u8 = 10;
const PREFIX: u8 = 11;
const POWER: u8 = 12;

pub fn definitions(program: &Program, functions: &[Function]) -> String {
    let records = program.records.iter().map(|record| {
        let fields = record
            .fields
            .iter()
            .map(|(name, ty)| format!("{name} : {};", type_name(ty)));
        let keyword = if record.is_union { "union" } else { "struct" };
        format!("{keyword} {} {}\n", record.name, braces(fields))
    });
    let globals = program
        .globals
        .iter()
        .map(|global| declaration("var", global) + "\n");
    records
        .chain(globals)
        .chain(functions.iter().map(function))
        .collect()
}

pub fn function(function: &Function) -> String {
    let parameters = list(&function.parameters, |parameter| {
        let mark = if parameter.by_reference && parameter.ty.is_scalar() {
            "&"
        } else {
            ""
        };
        format!("{}: {}{mark}", parameter.name, type_name(&parameter.ty))
    });
    let result = function
        .result
        .as_ref()
        .map_or(String::new(), |ty| format!(" : {}", type_name(ty)));
    format!(
        "fn {}({parameters}){result} {}\n",
        function.name,
        block(&function.body)
    )
}

fn type_name(mut ty: &Type) -> String {
    let mut dimensions = String::new();
    loop {
        let name = match ty {
            Type::Bool => "bool".into(),
            Type::Char => "char".into(),
            Type::Text => "string".into(),
            Type::Int(bits) => format!("int{bits}"),
            Type::Float(bits) => format!("float{bits}"),
            Type::Record(record) => record.name.to_string(),
            Type::Array(array) => {
                dimensions += &match array.low {
                    _ if array.open => "[]".into(),
                    0 => format!("[{}]", array.length),
                    low => format!("[{low}..{}]", low + array.length),
                };
                ty = &array.element;
                continue;
            }
        };
        return name + &dimensions;
    }
}

fn declaration(keyword: &str, declaration: &Declaration) -> String {
    let names =
        declaration
            .names
            .iter()
            .enumerate()
            .map(|(n, name)| match declaration.values.get(n) {
                Some(value) if value.kind == Kind::Construct => format!("{name}{}", text(value)),
                Some(value) => format!("{name} = {}", text(value)),
                None => name.to_string(),
            });
    let keyword = if declaration.constant {
        "const"
    } else {
        keyword
    };
    format!(
        "{keyword} {} : {};",
        names.collect::<Vec<_>>().join(", "),
        type_name(&declaration.ty)
    )
}

fn block(block: &[Stmt]) -> String {
    braces(block.iter().map(statement))
}

fn statement(stmt: &Stmt) -> String {
    match stmt {
        Stmt::Declare(variables) => declaration("var", variables),
        Stmt::Static(variables) => declaration("static", variables),
        Stmt::Assign(places, values) => format!("{} = {};", text(&places[0]), text(&values[0])),
        Stmt::Update(place, op, value) => {
            format!("{} {}= {};", text(place), operator(*op).0, text(value))
        }
        Stmt::Read(place, _) => format!("grab! {};", text(place)),
        Stmt::Write(value) => format!("print! {};", text(value)),
        Stmt::Call(name, arguments) => format!("{name}({});", list(arguments, text)),
        Stmt::If(condition, then, otherwise) => {
            let rest = match &otherwise[..] {
                [] => String::new(),
                [next @ Stmt::If(..)] => format!(" else {}", statement(next)),
                _ => format!(" else {}", block(otherwise)),
            };
            format!("if {} {}{rest}", text(condition), block(then))
        }
        Stmt::Loop(_, head, body) => format!("{} {}", loop_head(head), block(body)),
        Stmt::Break(_) => "break;".into(),
        Stmt::Continue(_) => "continue;".into(),
        Stmt::Return(None) => "return;".into(),
        Stmt::Return(Some(value)) => format!("return {};", text(value)),
        Stmt::Scope(body) => block(body),
    }
}

fn loop_head(head: &Head) -> String {
    let range = |bounds: &[Expr]| {
        let (end, start) = bounds.split_last().expect("a range has an end");
        format!("{}..{}", list(start, text), text(end))
    };
    match head {
        Head::While(condition) if condition.kind == Kind::Whole(1) => "loop".into(),
        Head::While(condition) => format!("while {}", text(condition)),
        Head::Range(name, bounds) => {
            format!("for {} {name}: {}", type_name(&bounds[0].ty), range(bounds))
        }
        Head::Copies(name, array, slice) => {
            let slice = if slice.is_empty() {
                String::new()
            } else {
                format!("[{}]", range(slice))
            };
            format!(
                "for {} {name}: {}{slice}",
                type_name(&array.shape().element),
                text(array)
            )
        }
        Head::Count(..) | Head::Elements(..) => unreachable!("a Bear loop"),
    }
}

fn text(expr: &Expr) -> String {
    expression(expr).0
}

fn expression(expr: &Expr) -> Printed {
    let operand = |n: usize| expression(&expr.operands[n]);
    let prefix = |symbol: &str| {
        let inner = operand(0).at_least(PREFIX);
        Printed(
            format!(
                "{symbol}{}{inner}",
                if inner.starts_with('-') { " " } else { "" }
            ),
            PREFIX,
        )
    };
    match &expr.kind {
        Kind::Whole(n) => match expr.ty {
            Type::Bool => Printed((*n == 1).to_string(), ATOM),
            Type::Char => Printed(character(*n), ATOM),
            _ => integer(*n, &expr.ty),
        },
        Kind::Real(x) => cast(number(show_real(*x, 64)), &Type::Float(64), &expr.ty),
        Kind::Variable(name) => Printed(name.to_string(), ATOM),
        Kind::Index => Printed(format!("{}[{}]", operand(0).0, operand(1).0), ATOM),
        Kind::Field(name) => Printed(format!("{}.{name}", operand(0).0), ATOM),
        Kind::Call(name) => Printed(format!("{name}({})", list(&expr.operands, text)), ATOM),
        Kind::Text(text) => Printed(format!("{text:?}"), ATOM),
        Kind::Construct => Printed(format!("({})", list(&expr.operands, text)), ATOM),
        // On the variable of a `for`, a bare `#` would give the index.
        Kind::Length if matches!(expr.operands[0].kind, Kind::Variable(_)) => {
            Printed(format!("#({})", operand(0).0), PREFIX)
        }
        Kind::Length => prefix("#"),
        Kind::Position(name) => Printed(format!("#{name}"), PREFIX),
        Kind::Negate => prefix("-"),
        Kind::Not => prefix("!"),
        Kind::Complement => prefix("~"),
        Kind::Sqrt => Printed(format!("sqrt({})", operand(0).0), ATOM),
        Kind::Convert => cast(operand(0), &expr.operands[0].ty, &expr.ty),
        Kind::Binary(op) => {
            let (symbol, level) = operator(*op);
            let (left, right) = match level {
                POWER => (ATOM, PREFIX),
                COMPARE => (level + 1, level + 1),
                _ => (level, level + 1),
            };
            Printed(
                format!(
                    "{} {symbol} {}",
                    operand(0).at_least(left),
                    operand(1).at_least(right)
                ),
                level,
            )
        }
        Kind::Select => unreachable!("a Bear operator"),
    }
}

fn number(digits: String) -> Printed {
    let level = if digits.starts_with('-') {
        PREFIX
    } else {
        ATOM
    };
    Printed(digits, level)
}

/// A bare literal is an `int32`, or an `int64` if its digits need that.
fn integer(value: i64, ty: &Type) -> Printed {
    if ty.bits() >= 32 && value == ty.limits().0 {
        return Printed(format!("{} - 1", value + 1), SUM);
    }
    let bare = Type::Int(if value.abs() > i32::MAX.into() {
        64
    } else {
        32
    });
    cast(number(value.to_string()), &bare, ty)
}

fn cast(value: Printed, from: &Type, to: &Type) -> Printed {
    if from == to {
        value
    } else {
        Printed(
            format!("{} as {}", value.at_least(CAST), type_name(to)),
            CAST,
        )
    }
}

fn operator(op: Op) -> (&'static str, u8) {
    match op {
        Op::Or => ("||", 1),
        Op::And => ("&&", 2),
        Op::Equal => ("==", COMPARE),
        Op::Unequal => ("!=", COMPARE),
        Op::Less => ("<", COMPARE),
        Op::AtMost => ("<=", COMPARE),
        Op::Greater => (">", COMPARE),
        Op::AtLeast => (">=", COMPARE),
        Op::BitOr => ("|", 4),
        Op::Xor => ("^", 5),
        Op::BitAnd => ("&", 6),
        Op::ShiftLeft => ("<<", 7),
        Op::ShiftRight => (">>", 7),
        Op::Add => ("+", SUM),
        Op::Subtract => ("-", SUM),
        Op::Multiply => ("*", 9),
        Op::Divide => ("/", 9),
        Op::Remainder => ("%", 9),
        Op::Power => ("**", POWER),
    }
}
