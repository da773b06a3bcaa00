//! The text of expressions and types, with no more parentheses than C and its compilers ask for.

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

/// Items between parentheses.
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    format!("({OPEN}{}{CLOSE})", items.join(&format!(",{BREAK}")))
}

impl Printer<'_, '_> {
    pub fn expression(&mut self, expr: &Expr) -> String {
        let (sign, precedence) = operator(&expr.op);
        let name = self.names.of(&expr.op).unwrap_or_default();
        match (&expr.op, &expr.operands[..]) {
            (Op::Call(..), all) => name.to_owned() + &self.arguments(all),
            (Op::Helper(helper, _), all) => {
                let arguments = self.arguments(all);
                self.helper(&helper.0, &helper.1) + &arguments
            }
            (Op::Copy(_), all) => self.helper("copy", &Type::Void) + &self.arguments(all),
            (Op::Comma, all) => self.arguments(all),
            (Op::SizeOf(ty), lengths) => {
                let ty = self.declarator(&ty.clone().into(), lengths, "");
                format!("sizeof({ty})")
            }
            (Op::Field(_) | Op::Part(_), [whole]) => {
                let field = match (&expr.op, &whole.ty.value) {
                    (Op::Field(at), Type::Record(id)) => &self.names.fields[id.index()][*at],
                    (Op::Part(name), _) => *name,
                    _ => unreachable!("only a record has fields"),
                };
                match whole.op {
                    Op::Dereference => self.operand(&whole.operands[0], precedence) + "->" + field,
                    _ => self.operand(whole, precedence) + "." + field,
                }
            }
            (Op::Index, [array, index]) => {
                let array = self.operand(array, Precedence::Postfix);
                array + &wrap::subscript(&self.expression(index))
            }
            (Op::Cast | Op::Compound, [value]) => {
                match (self.declarator(&expr.ty, &[], ""), &expr.op) {
                    (ty, Op::Cast) => format!("({ty}){}", self.operand(value, precedence)),
                    (ty, _) => format!("({ty}){{{}}}", self.expression(value)),
                }
            }
            (Op::Conditional, [condition, then, otherwise]) => {
                let [condition, then] =
                    [condition, then].map(|part| self.operand(part, Precedence::Or));
                format!(
                    "{OPEN}{condition}{BREAK}{OPEN}? {then}{BREAK}: {}{CLOSE}{CLOSE}",
                    self.expression(otherwise)
                )
            }
            (Op::Assign(op), [target, value]) => {
                let sign = op.map_or("", |op| operator(&Op::Binary(op)).0);
                if matches!((sign, &value.op), ("+" | "-", Op::Int(1))) {
                    return self.operand(target, precedence) + sign + sign;
                }
                let [target, value] = [target, value].map(|side| self.expression(side));
                format!("{target} {sign}={BREAK}{value}")
            }
            (_, [value]) => match self.operand(value, precedence) {
                negative if sign == "-" && negative.starts_with('-') => {
                    format!("-{}", list([negative]))
                }
                value => format!("{sign}{value}"),
            },
            (_, [left, right]) => {
                let [left, right] = [(left, false), (right, true)].map(|(side, is_right)| {
                    let own = operator(&side.op).1;
                    let is_looser = own < precedence || is_right && own == precedence;
                    self.enclosed_if(is_looser || is_suspect(&side.op, precedence), side)
                });
                format!("{OPEN}{left}{BREAK}{sign} {right}{CLOSE}")
            }
            _ if !name.is_empty() => name.to_owned(),
            _ => self.literal(expr),
        }
    }

    fn arguments(&mut self, all: &[Expr]) -> String {
        list(all.iter().map(|one| self.expression(one)))
    }

    fn operand(&mut self, expr: &Expr, at_least: Precedence) -> String {
        self.enclosed_if(operator(&expr.op).1 < at_least, expr)
    }

    fn enclosed_if(&mut self, encloses: bool, expr: &Expr) -> String {
        let text = self.expression(expr);
        if encloses { format!("({text})") } else { text }
    }

    fn literal(&mut self, expr: &Expr) -> String {
        const INT32_MIN: i64 = i32::MIN as i64;
        if expr.ty.is_64_bits() || matches!(expr.op, Op::Bool(_) | Op::Int(INT32_MIN)) {
            self.include_for(&expr.ty.value);
        }
        match expr.op {
            Op::Bool(value) => value.to_string(),
            Op::Char(code) => text::character(code),
            Op::Int(i64::MIN) => "INT64_MIN".to_owned(),
            Op::Int(INT32_MIN) => "INT32_MIN".to_owned(),
            Op::Int(value) if i32::try_from(value).is_err() => format!("INT64_C({value})"),
            Op::Int(value) | Op::Member(_, value) => value.to_string(),
            Op::Bits(bits) if expr.ty.is_64_bits() => format!("UINT64_C({bits:#X})"),
            Op::Bits(bits) => format!("{bits:#X}"),
            Op::Float(value) if expr.ty.value == Type::FLOAT32 => format!("{:?}f", value as f32),
            Op::Float(value) => format!("{value:?}"),
            Op::Text(ref value) => self.string(value),
            Op::Position(offset) => {
                let position = self.source.position(offset);
                format!("{}, {}", position.line, position.column)
            }
            _ => "{0}".to_owned(),
        }
    }

    pub fn string(&mut self, value: &str) -> String {
        self.has_long_text |= value.len() > LONGEST_TEXT;
        wrap::string(&text::escape_string(value))
    }

    /// Declares `name`, or with none, names the type. `lengths` spell its dimensions.
    pub fn declarator(&mut self, ty: &CType, lengths: &[Expr], name: &str) -> String {
        let mut name = match (ty.is_pointer, &ty.value) {
            (false, _) => name.to_owned(),
            (true, Type::Array(_)) => format!("(*{name})"),
            (true, _) => format!("*{name}"),
        };
        let (mut element, mut lengths) = (&ty.value, lengths.iter());
        while let Type::Array(array) = element {
            let length = array.extent.as_ref().map(|extent| match lengths.next() {
                Some(spelt) => self.expression(spelt),
                None => extent.length.to_string(),
            });
            name = format!("{name}[{}]", length.unwrap_or_default());
            element = &array.element;
        }
        self.include_for(element);
        let base = match element {
            Type::Record(id) if self.program[*id].is_union => {
                format!("union {}", self.names.records[id.index()])
            }
            Type::Record(id) => format!("struct {}", self.names.records[id.index()]),
            Type::Enumeration(id) => format!("enum {}", self.names.enumerations[id.index()]),
            Type::Owned(owned) => {
                let (name, element) = owned.helper("");
                format!("struct {}", self.helper(&name, element))
            }
            scalar => scalar_type(scalar).to_owned(),
        };
        let is_joined = base.ends_with('*') || name.is_empty() || name.starts_with('[');
        base + if is_joined { "" } else { " " } + &name
    }

    fn include_for(&mut self, ty: &Type) {
        self.headers.extend(match ty {
            Type::Bool => Some("<stdbool.h>"),
            Type::Int(_) | Type::Word => Some("<stdint.h>"),
            _ => None,
        });
    }
}
