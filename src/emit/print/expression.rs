//! The text of expressions and types, with no more parentheses than C and its compilers ask for.

use std::borrow::Cow;
use std::fmt::Write;

use super::mark::{BREAK, CLOSE, OPEN};
use super::runtime::scalar_type;
use super::{Printer, text, wrap};
use crate::emit::tree::{CType, Expr, Op};
use crate::ir::{BinaryOp, CompareOp, LogicOp, Type, UnaryOp};

/// C99 promises string literals of this many bytes.
const LONGEST_TEXT: usize = 4095;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Comparison,
    Shift,
    Additive,
    Multiplicative,
    Unary,
    Postfix,
}

fn operator(op: &Op) -> (&'static str, Precedence) {
    use Precedence::*;
    match op {
        Op::Binary(BinaryOp::Add) => ("+", Additive),
        Op::Binary(BinaryOp::Subtract) => ("-", Additive),
        Op::Binary(BinaryOp::Multiply) => ("*", Multiplicative),
        Op::Binary(BinaryOp::Divide) => ("/", Multiplicative),
        Op::Binary(BinaryOp::Remainder) => ("%", Multiplicative),
        Op::Binary(BinaryOp::BitAnd) => ("&", BitAnd),
        Op::Binary(BinaryOp::BitOr) => ("|", BitOr),
        Op::Binary(BinaryOp::BitXor) => ("^", BitXor),
        Op::Binary(BinaryOp::ShiftLeft) => ("<<", Shift),
        Op::Binary(BinaryOp::ShiftRight) => (">>", Shift),
        Op::Compare(CompareOp::Less) => ("<", Comparison),
        Op::Compare(CompareOp::LessOrEqual) => ("<=", Comparison),
        Op::Compare(CompareOp::Greater) => (">", Comparison),
        Op::Compare(CompareOp::GreaterOrEqual) => (">=", Comparison),
        Op::Compare(CompareOp::Equal) => ("==", Comparison),
        Op::Compare(CompareOp::NotEqual) => ("!=", Comparison),
        Op::Logic(LogicOp::And) => ("&&", And),
        Op::Logic(LogicOp::Or) => ("||", Or),
        Op::Unary(UnaryOp::Negate) => ("-", Unary),
        Op::Unary(UnaryOp::Not) => ("!", Unary),
        Op::Unary(_) => ("~", Unary),
        Op::Dereference => ("*", Unary),
        Op::Address => ("&", Unary),
        Op::Cast => ("", Unary),
        Op::Conditional => ("", Conditional),
        _ => ("", Postfix),
    }
}

/// Whether compilers ask for parentheses around an operand that does not need them.
fn is_suspect(operand: &Op, parent: Precedence) -> bool {
    use Precedence::*;
    match (operator(operand).1, parent) {
        // In `!a == b` they suspect that `!(a == b)` was meant.
        (_, BitOr | BitXor | BitAnd | Comparison) if *operand == Op::Unary(UnaryOp::Not) => true,
        (own, BitOr | BitXor | BitAnd | Shift) => own != parent && own < Multiplicative,
        both => matches!(both, (And, Or) | (Comparison, Comparison)),
    }
}

impl Printer<'_, '_> {
    pub fn expression(&mut self, out: &mut String, expr: &Expr) {
        let (sign, precedence) = operator(&expr.op);
        let name = self.names.of(&expr.op).unwrap_or_default();
        match (&expr.op, &expr.operands[..]) {
            (Op::Call(..) | Op::Comma, all) => {
                out.push_str(name);
                self.list(out, all, Self::expression);
            }
            (Op::Helper(helper, _), all) => {
                // The helpers of its arguments are chosen, and so defined, before it.
                let start = out.len();
                self.list(out, all, Self::expression);
                out.insert_str(start, &self.helper(&helper.0, &helper.1));
            }
            (Op::Copy(_), all) => {
                out.push_str(&self.helper("copy", &Type::Void));
                self.list(out, all, Self::expression);
            }
            (Op::SizeOf(ty), lengths) => {
                let ty = self.declarator(&Type::clone(ty).into(), lengths, "");
                out.extend(["sizeof(", &ty, ")"]);
            }
            (Op::Field(_) | Op::Part(_), [whole]) => {
                let field = match (&expr.op, &whole.ty.value) {
                    (Op::Field(at), Type::Record(id)) => &self.names.fields[id.index()][*at],
                    (Op::Part(name), _) => **name,
                    _ => unreachable!("only a record has fields"),
                };
                let (whole, sign) = match whole.op {
                    Op::Dereference => (&whole.operands[0], "->"),
                    _ => (whole, "."),
                };
                self.operand(out, whole, precedence);
                out.extend([sign, field]);
            }
            (Op::Index, [array, index]) => {
                self.operand(out, array, precedence);
                wrap::subscript(out, &self.text_of(index));
            }
            (Op::Cast, [value]) => {
                out.extend(["(", &self.declarator(&expr.ty, &[], ""), ")"]);
                self.operand(out, value, precedence);
            }
            (Op::Compound, [value]) => {
                out.extend(["(", &self.declarator(&expr.ty, &[], ""), "){"]);
                self.expression(out, value);
                out.push('}');
            }
            (Op::Conditional, [condition, then, otherwise]) => {
                out.push(OPEN);
                self.operand(out, condition, Precedence::Or);
                out.extend([BREAK, OPEN, '?', ' ']);
                self.operand(out, then, Precedence::Or);
                out.extend([BREAK, ':', ' ']);
                self.expression(out, otherwise);
                out.extend([CLOSE, CLOSE]);
            }
            (Op::Assign(op), [target, value]) => {
                let sign = op.map_or("", |op| operator(&Op::Binary(op)).0);
                if matches!((sign, &value.op), ("+" | "-", Op::Int(1))) {
                    self.operand(out, target, precedence);
                    return out.extend([sign, sign]);
                }
                self.expression(out, target);
                out.extend([" ", sign, "="]);
                out.push(BREAK);
                self.expression(out, value);
            }
            (_, [value]) => {
                out.push_str(sign);
                let start = out.len();
                self.operand(out, value, precedence);
                if sign == "-" && out[start..].starts_with('-') {
                    out.insert_str(start, &format!("({OPEN}"));
                    out.extend([CLOSE, ')']);
                }
            }
            (_, [left, right]) => {
                let is_suspect = |side: &Expr| is_suspect(&side.op, precedence);
                out.push(OPEN);
                let is_looser = operator(&left.op).1 < precedence;
                self.enclosed_if(out, is_looser || is_suspect(left), left);
                out.push(BREAK);
                out.extend([sign, " "]);
                let is_no_tighter = operator(&right.op).1 <= precedence;
                self.enclosed_if(out, is_no_tighter || is_suspect(right), right);
                out.push(CLOSE);
            }
            _ if !name.is_empty() => out.push_str(name),
            _ => self.literal(out, expr),
        }
    }

    pub fn text_of(&mut self, expr: &Expr) -> String {
        let mut text = String::with_capacity(wrap::WIDTH);
        self.expression(&mut text, expr);
        text
    }

    /// Items between parentheses.
    pub fn list<T>(
        &mut self,
        out: &mut String,
        items: &[T],
        write: fn(&mut Self, &mut String, &T),
    ) {
        out.extend(['(', OPEN]);
        for (at, item) in items.iter().enumerate() {
            if at > 0 {
                out.extend([',', BREAK]);
            }
            write(self, out, item);
        }
        out.extend([CLOSE, ')']);
    }

    fn operand(&mut self, out: &mut String, expr: &Expr, at_least: Precedence) {
        self.enclosed_if(out, operator(&expr.op).1 < at_least, expr);
    }

    fn enclosed_if(&mut self, out: &mut String, encloses: bool, expr: &Expr) {
        if !encloses {
            return self.expression(out, expr);
        }
        out.push('(');
        self.expression(out, expr);
        out.push(')');
    }

    fn literal(&mut self, out: &mut String, expr: &Expr) {
        const INT32_MIN: i64 = i32::MIN as i64;
        if expr.ty.is_64_bits() || matches!(expr.op, Op::Bool(_) | Op::Int(INT32_MIN)) {
            self.include_for(&expr.ty.value);
        }
        _ = match expr.op {
            Op::Bool(value) => write!(out, "{value}"),
            Op::Char(code) => out.write_str(&text::character(code)),
            Op::Int(i64::MIN) => write!(out, "INT64_MIN"),
            Op::Int(INT32_MIN) => write!(out, "INT32_MIN"),
            Op::Int(value) if i32::try_from(value).is_err() => write!(out, "INT64_C({value})"),
            Op::Int(value) | Op::Member(_, value) => write!(out, "{value}"),
            Op::Bits(bits) if expr.ty.is_64_bits() => write!(out, "UINT64_C({bits:#X})"),
            Op::Bits(bits) => write!(out, "{bits:#X}"),
            Op::Float(value) if expr.ty.value == Type::FLOAT32 => {
                write!(out, "{:?}f", value as f32)
            }
            Op::Float(value) => write!(out, "{value:?}"),
            Op::Text(ref value) => out.write_str(&self.string(value)),
            Op::Position(offset) => {
                let position = self.source.position(offset);
                write!(out, "{}, {}", position.line, position.column)
            }
            _ => out.write_str("{0}"),
        };
    }

    pub fn string(&mut self, value: &str) -> String {
        self.draft.has_long_text |= value.len() > LONGEST_TEXT;
        wrap::string(&text::escape_string(value))
    }

    /// Declares `name`, or with none, names the type. `lengths` spell its dimensions.
    pub fn declarator(&mut self, ty: &CType, lengths: &[Expr], name: &str) -> String {
        let mut name: Cow<str> = match (ty.is_pointer, &ty.value) {
            (false, _) => name.into(),
            (true, Type::Array(_)) => ["(*", name, ")"].concat().into(),
            (true, _) => ["*", name].concat().into(),
        };
        let (mut element, mut lengths) = (&ty.value, lengths.iter());
        while let Type::Array(array) = element {
            let length = array.extent.as_ref().map(|extent| match lengths.next() {
                Some(spelt) => self.text_of(spelt),
                None => extent.length.to_string(),
            });
            name = [&name, "[", &length.unwrap_or_default(), "]"]
                .concat()
                .into();
            element = &array.element;
        }
        self.include_for(element);
        let (keyword, base): (_, &str) = match element {
            Type::Record(id) if self.program[*id].is_union => {
                ("union ", &self.names.records[id.index()])
            }
            Type::Record(id) => ("struct ", &self.names.records[id.index()]),
            Type::Enumeration(id) => ("enum ", &self.names.enumerations[id.index()]),
            Type::Owned(owned) => {
                let (name, element) = owned.helper("");
                ("struct ", &self.helper(&name, element))
            }
            scalar => ("", scalar_type(scalar)),
        };
        let is_joined = base.ends_with('*') || name.is_empty() || name.starts_with('[');
        [keyword, base, if is_joined { "" } else { " " }, &name].concat()
    }

    fn include_for(&mut self, ty: &Type) {
        self.draft.headers.extend(match ty {
            Type::Bool => Some("<stdbool.h>"),
            Type::Int(_) | Type::Word => Some("<stdint.h>"),
            _ => None,
        });
    }
}
