//! The programs that are generated, and their text.

use crate::harness::expression::{self, listed};
use std::fmt::{self, Display};
use std::rc::Rc;

pub type Expr = expression::Expr<Scalar>;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Number,
    Mark,
    Text,
    Bool,
    List(&'static Type),
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Scalar {
    Number(i32),
    Text(&'static str),
    Bool(bool),
    /// The literal `vacia`.
    Empty,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<(String, Type)>,
    pub result: Option<Type>,
    pub body: Vec<Stmt>,
}

#[derive(Clone)]
pub enum Stmt {
    Declare(Type, String, Expr),
    Assign(String, Expr),
    Set(String, Expr, Expr),
    Add(String, Expr),
    Remove(String, Expr),
    Clear(String),
    Show(Vec<Expr>),
    Call(Expr),
    Return(Option<Expr>),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    While(Expr, Vec<Stmt>),
    Define(Rc<Function>),
}

impl Type {
    /// What a variable holds until its `anotar` runs.
    pub fn initial(self) -> Expr {
        Expr::Literal(match self {
            Type::Number => Scalar::Number(0),
            Type::Mark => Scalar::Number(1),
            Type::Text => Scalar::Text(""),
            Type::Bool => Scalar::Bool(false),
            Type::List(_) => Scalar::Empty,
        })
    }

    pub fn element(self) -> Option<Type> {
        match self {
            Type::List(element) => Some(*element),
            _ => None,
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Number => "numero".fmt(out),
            Type::Mark => "nota".fmt(out),
            Type::Text => "alumno".fmt(out),
            Type::Bool => "bool".fmt(out),
            Type::List(element) => write!(out, "lista<{element}>"),
        }
    }
}

impl Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Scalar::Number(number) => number.fmt(out),
            Scalar::Text(text) => write!(out, "\"{text}\""),
            Scalar::Bool(true) => "aprobado".fmt(out),
            Scalar::Bool(false) => "desaprobado".fmt(out),
            Scalar::Empty => "vacia".fmt(out),
        }
    }
}

pub fn written(block: &[Stmt], depth: usize) -> String {
    let margin = "    ".repeat(depth);
    let inner = |block| written(block, depth + 1);
    let mut text = String::new();
    for statement in block {
        let lines = match statement {
            Stmt::Declare(ty, name, value) => format!("anotar {ty} {name} = {value}"),
            Stmt::Assign(name, value) => format!("anotar {name} = {value}"),
            Stmt::Set(list, index, value) => format!("anotar {list}[{index}] = {value}"),
            Stmt::Add(list, value) => format!("agregar {value} a {list}"),
            Stmt::Remove(list, index) => format!("quitar en {list}[{index}]"),
            Stmt::Clear(list) => format!("limpiar {list}"),
            Stmt::Show(parts) => {
                let parts: Vec<_> = parts.iter().map(Expr::operand).collect();
                format!("mostrar {}", parts.join(" + "))
            }
            Stmt::Call(call) => call.to_string(),
            Stmt::Return(None) => "retornar".to_owned(),
            Stmt::Return(Some(value)) => format!("retornar {value}"),
            Stmt::If(condition, then, otherwise) => {
                let first = format!("evaluar {condition}\n{margin}si pasa:\n{}", inner(then));
                match otherwise.is_empty() {
                    true => first,
                    false => format!("{first}{margin}si no pasa:\n{}", inner(otherwise)),
                }
            }
            Stmt::While(condition, body) => format!("mientras {condition} hacer\n{}", inner(body)),
            Stmt::Define(function) => {
                let parameters = function.parameters.iter();
                let parameters = listed(parameters.map(|(name, ty)| format!("{ty} {name}")));
                let rest = format!("{}({parameters})\n{}", function.name, inner(&function.body));
                match function.result {
                    Some(ty) => format!("funcion {ty} {rest}finFuncion"),
                    None => format!("procedimiento {rest}finProcedimiento"),
                }
            }
        };
        text += &format!("{margin}{}\n", lines.trim_end());
    }
    text
}
