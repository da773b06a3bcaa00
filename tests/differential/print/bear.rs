//! The tree as Bear source.

use super::{ATOM, Printed, braces, character, list};
use crate::interpret::value::show_real;
use crate::tree::*;

const SELECT: u8 = 0;
const NOT: u8 = 3;
const EQUALITY: u8 = 4;
const ORDER: u8 = 5;
const NEGATE: u8 = 8;
const POWER: u8 = 9;

pub fn definitions(program: &Program, functions: &[Function]) -> String {
    let records = program.records.iter().map(|record| {
        let fields = record
            .fields
            .iter()
            .map(|(name, ty)| format!("{} {name};", type_name(ty)));
        let keyword = if record.is_union { "grizzli" } else { "pardo" };
        format!("{keyword} {} {}\n", record.name, braces(fields))
    });
    let globals = program
        .globals
        .iter()
        .map(|global| declaration(global) + "\n");
    records
        .chain(globals)
        .chain(functions.iter().map(function))
        .collect()
}

pub fn function(function: &Function) -> String {
    let parameters = list(&function.parameters, |parameter| {
        let mark = if parameter.by_reference { "^" } else { "" };
        format!("{mark}{} {}", type_name(&parameter.ty), parameter.name)
    });
    let result = function.result.as_ref().map_or("extinto".into(), type_name);
    format!(
        "{}({parameters}) => {result} {}\n",
        function.name,
        block(&function.body)
    )
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Bool => "panda".into(),
        Type::Char => "malayo".into(),
        Type::Int(_) => "polar".into(),
        Type::Float(_) => "kodiak".into(),
        Type::Array(array) if array.open => format!("cueva [] de {}", type_name(&array.element)),
        Type::Array(array) => format!("cueva [{}] de {}", array.length, type_name(&array.element)),
        Type::Record(record) => record.name.to_string(),
        Type::Text => unreachable!("a BB type"),
    }
}

fn declaration(declaration: &Declaration) -> String {
    let Declaration {
        constant,
        ty,
        names,
        values,
    } = declaration;
    let keyword = if *constant { "const " } else { "" };
    let equals = if values.is_empty() { "" } else { " = " };
    format!(
        "{keyword}{} {}{equals}{};",
        type_name(ty),
        names.join(", "),
        list(values, text)
    )
}

fn block(block: &[Stmt]) -> String {
    braces(block.iter().map(statement))
}

fn statement(statement: &Stmt) -> String {
    let jump = |keyword: &str, label: &Option<Name>| match label {
        Some(label) => format!("{keyword} {label};"),
        None => format!("{keyword};"),
    };
    match statement {
        Stmt::Declare(variables) => declaration(variables),
        Stmt::Static(_) => unreachable!("a BB statement"),
        Stmt::Assign(places, values) => format!("{} = {};", list(places, text), list(values, text)),
        Stmt::Update(place, Op::Add, _) => format!("{}++;", text(place)),
        Stmt::Update(place, ..) => format!("{}--;", text(place)),
        Stmt::Read(place, _) => format!("leer({});", text(place)),
        Stmt::Write(value) => format!("escribir({});", text(value)),
        Stmt::Call(name, arguments) => format!("{name}({});", list(arguments, text)),
        Stmt::If(condition, then, otherwise) => selection(condition, then, otherwise),
        Stmt::Loop(label, head, body) => {
            let label = label
                .as_ref()
                .map_or(String::new(), |label| format!("{label}: "));
            format!("{label}{} {}", loop_head(head), block(body))
        }
        Stmt::Break(label) => jump("roloePea", label),
        Stmt::Continue(label) => jump("fondoBlanco", label),
        Stmt::Return(None) => "vomita;".into(),
        Stmt::Return(Some(value)) => format!("vomita {};", text(value)),
        Stmt::Scope(body) => block(body),
    }
}

fn selection(condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) -> String {
    let condition = text(condition);
    match (then, otherwise) {
        ([only @ (Stmt::Break(_) | Stmt::Continue(_) | Stmt::Return(_))], []) => {
            format!("si {condition} entonces {}", statement(only))
        }
        (_, []) => format!("si {condition} {}", block(then)),
        (_, [next @ Stmt::If(..)]) => {
            format!("si {condition} {} sino {}", block(then), statement(next))
        }
        _ => format!("si {condition} {} sino {}", block(then), block(otherwise)),
    }
}

fn loop_head(head: &Head) -> String {
    match head {
        Head::While(condition) => format!("mientras {}", text(condition)),
        Head::Count(name, bounds) => {
            format!(
                "para {name} en ({})",
                bounds.iter().map(text).collect::<Vec<_>>().join("; ")
            )
        }
        Head::Elements(name, array) => format!("para {name} en {}", text(array)),
        Head::Range(..) | Head::Copies(..) => unreachable!("a BB loop"),
    }
}

fn text(expr: &Expr) -> String {
    expression(expr).0
}

fn expression(expr: &Expr) -> Printed {
    let operand = |n: usize| expression(&expr.operands[n]);
    let applied = |name: &str| Printed(format!("{name}({})", list(&expr.operands, text)), ATOM);
    let number = |digits: String| {
        let level = if digits.starts_with('-') {
            NEGATE
        } else {
            ATOM
        };
        Printed(digits, level)
    };
    match &expr.kind {
        Kind::Whole(n) => match expr.ty {
            Type::Bool => Printed(["blanco", "negro"][*n as usize].into(), ATOM),
            Type::Char => Printed(character(*n), ATOM),
            _ => number(n.to_string()),
        },
        Kind::Real(x) => number(show_real(*x, 32)),
        Kind::Variable(name) => Printed(name.to_string(), ATOM),
        Kind::Index => Printed(format!("{}[{}]", operand(0).0, operand(1).0), ATOM),
        Kind::Field(name) => {
            let in_union = matches!(&expr.operands[0].ty, Type::Record(record) if record.is_union);
            Printed(
                format!(
                    "{}{}{name}",
                    operand(0).0,
                    if in_union { "." } else { "->" }
                ),
                ATOM,
            )
        }
        Kind::Call(name) => applied(name),
        Kind::Sqrt => applied("sqrt"),
        Kind::Length => applied("lon"),
        Kind::Convert => applied(&format!("a_{}", type_name(&expr.ty))),
        Kind::Negate => {
            // On kodiaks the sign binds tighter than `**`.
            let inner = operand(0).at_least(if expr.ty.is_float() { ATOM } else { NEGATE });
            Printed(
                format!("-{}{inner}", if inner.starts_with('-') { " " } else { "" }),
                NEGATE,
            )
        }
        Kind::Not => Printed(format!("no {}", operand(0).at_least(NOT)), NOT),
        Kind::Binary(op) => operation(&expr.operands[0], *op, &expr.operands[1]),
        Kind::Select => {
            let condition = operand(0).at_least(SELECT + 1);
            Printed(
                format!("{condition} ? {} : {}", operand(1).0, operand(2).0),
                SELECT,
            )
        }
        Kind::Complement | Kind::Position(_) | Kind::Text(_) | Kind::Construct => {
            unreachable!("a BB expression")
        }
    }
}

fn operation(left: &Expr, op: Op, right: &Expr) -> Printed {
    let (symbol, level) = match op {
        Op::Or => ("|", 1),
        Op::And => ("&", 2),
        Op::Equal => ("==", EQUALITY),
        Op::Unequal => ("=/=", EQUALITY),
        Op::Less => ("<", ORDER),
        Op::AtMost => ("=<", ORDER),
        Op::Greater => (">", ORDER),
        Op::AtLeast => (">=", ORDER),
        Op::Add => ("+", 6),
        Op::Subtract => ("-", 6),
        Op::Multiply => ("*", 7),
        Op::Divide => ("/", 7),
        Op::Remainder => ("%", 7),
        Op::Power => ("**", POWER),
        _ => unreachable!("a BB operator"),
    };
    // What each side must be at least, and what the whole then is.
    let (left_level, right_level, whole) = match level {
        POWER if left.ty.is_float() && left.kind == Kind::Negate => (NEGATE, NEGATE, NEGATE),
        POWER => (ATOM, NEGATE, POWER),
        EQUALITY if right.kind == Kind::Not => (EQUALITY, NOT, NOT),
        ORDER => (ORDER + 1, ORDER + 1, ORDER),
        _ => (level, level + 1, level),
    };
    let (left, right) = (
        expression(left).at_least(left_level),
        expression(right).at_least(right_level),
    );
    Printed(format!("{left} {symbol} {right}"), whole)
}
