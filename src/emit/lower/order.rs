//! Keeps left-to-right order, which C does not promise for operands and arguments.
//!
//! An operand whose effects conflict with those of a later one is *pinned*: computed first, into
//! a temporary. Each operand carries the steps that must come before it. They become statements
//! where the operand is sure to be evaluated, and a comma expression where it is not.

use super::Lowerer;
use super::notes::Note;
use crate::analysis::Effects;
use crate::emit::c::code::{Code, Precedence};
use crate::ir::{BinaryOp, Expr, ExprKind, Type, UnaryOp};

/// Past these, part of an expression goes into a temporary, for readers' sake and compilers'.
const MOST_NESTED_CALLS: u16 = 8;
const GREATEST_HEIGHT: u16 = 100;

/// What an operand's value is, which gives a temporary its type and its name.
#[derive(Clone, Copy)]
pub enum Holds<'p> {
    Value(&'p Expr),
    /// A position in the array.
    Index {
        array: &'p Expr,
        index: &'p Expr,
    },
    /// A pointer to this place, or to its first element.
    Address(&'p Expr),
}

#[derive(Clone)]
pub struct Operand<'p> {
    pub code: Code,
    pub holds: Holds<'p>,
    pub trace: Trace<'p>,
}

/// What evaluating some code involves.
#[derive(Clone, Default)]
pub struct Trace<'p> {
    /// Of the code itself, without the steps before it.
    pub effects: Effects,
    pub before: Vec<Step<'p>>,
    pub before_effects: Effects,
    pub nested_calls: u16,
    pub height: u16,
    /// Its type in C has 64 bits, whatever its type in the source.
    pub is_wide: bool,
}

#[derive(Clone)]
pub enum Step<'p> {
    Temporary {
        name: String,
        holds: Holds<'p>,
        value: String,
    },
    Evaluate(String),
}

impl<'p> Trace<'p> {
    pub fn all_effects(&self) -> Effects {
        self.effects | self.before_effects
    }

    /// Takes in a part that comes after those already here.
    pub fn include(&mut self, mut part: Trace<'p>) {
        self.effects |= part.effects;
        self.before_effects |= part.before_effects;
        if self.before.is_empty() {
            self.before = part.before;
        } else {
            self.before.append(&mut part.before);
        }
        self.nested_calls = self.nested_calls.max(part.nested_calls);
        self.height = self.height.max(part.height);
    }

    /// Turns the code's own effects into a step that comes before.
    pub fn precede_with(&mut self, step: Step<'p>) {
        self.before.push(step);
        self.before_effects |= std::mem::take(&mut self.effects);
        (self.nested_calls, self.height) = (0, 0);
    }
}

impl<'p> Operand<'p> {
    pub fn new(expr: &'p Expr, code: Code, trace: Trace<'p>) -> Self {
        Self {
            code,
            holds: Holds::Value(expr),
            trace,
        }
    }

    /// Hands its steps and effects to the expression that it is part of.
    pub fn merge_into(self, whole: &mut Trace<'p>) -> Code {
        whole.include(self.trace);
        self.code
    }
}

impl<'p> Lowerer<'p> {
    /// Pins those that must be, given that the ones after them, and then `last`, come later.
    pub(super) fn keep_order(&mut self, operands: &mut [&mut Operand<'p>], last: Effects) {
        let total = |all: Effects, operand: &&mut Operand| all | operand.trace.all_effects();
        let all = operands.iter().fold(last, total);
        if all.writes == 0 && !all.talks {
            return;
        }
        let mut later = last;
        let mut threats = Vec::with_capacity(operands.len());
        for operand in operands.iter().rev() {
            threats.push(later);
            later |= operand.trace.all_effects();
        }
        for (operand, later) in operands.iter_mut().zip(threats.into_iter().rev()) {
            if operand.trace.effects.conflicts_with(later) {
                self.pin_for(operand, Note::Order);
            }
        }
    }

    /// For operands that each get a statement of their own. Those keep their order by
    /// themselves, but the steps of a later one run ahead of them all.
    pub(super) fn keep_sequence(&mut self, operands: &mut [Operand<'p>]) {
        let mut ahead = Effects::default();
        let mut is_overtaken = vec![false; operands.len()];
        for (operand, is_overtaken) in operands.iter().zip(&mut is_overtaken).rev() {
            *is_overtaken = operand.trace.effects.conflicts_with(ahead);
            ahead |= if *is_overtaken {
                operand.trace.all_effects()
            } else {
                operand.trace.before_effects
            };
        }
        for (operand, _) in operands.iter_mut().zip(is_overtaken).filter(|pair| pair.1) {
            self.pin_for(operand, Note::Order);
        }
    }

    /// Both operands of an operator, in order.
    pub(super) fn pair(&mut self, left: &'p Expr, right: &'p Expr) -> [Operand<'p>; 2] {
        let (mut left, mut right) = (self.operand(left), self.operand(right));
        self.keep_order(&mut [&mut left, &mut right], Effects::default());
        [left, right]
    }

    /// The value of a part of a larger expression.
    pub(super) fn operand(&mut self, expr: &'p Expr) -> Operand<'p> {
        let mut operand = self.value(expr);
        operand.trace.height += 1;
        if operand.trace.nested_calls >= MOST_NESTED_CALLS || operand.trace.height > GREATEST_HEIGHT
        {
            let name = format!("partial_{}", self.describe(expr));
            self.pin_as(&mut operand, &name);
        }
        operand
    }

    /// Pins an operand, and notes why.
    pub(super) fn pin_for(&mut self, operand: &mut Operand<'p>, reason: fn(String) -> Note<'p>) {
        let name = match operand.holds {
            Holds::Value(expr) if expr.root().is_some() => format!("old_{}", self.describe(expr)),
            Holds::Value(expr) | Holds::Address(expr) => self.describe(expr),
            Holds::Index { array, .. } => format!("{}_index", self.describe(array)),
        };
        self.pin_as(operand, &name);
        self.note(|| reason(operand.code.text.clone()));
    }

    pub(super) fn pin_as(&mut self, operand: &mut Operand<'p>, wanted: &str) {
        if let Holds::Value(expr) = operand.holds
            && self.needs_own_variable(expr)
        {
            let (copy, step) = self.copy_aside(operand.code.clone(), expr, wanted);
            operand.trace.precede_with(Step::Evaluate(step));
            operand.code = copy;
            return;
        }
        let name = self.locals.temporary(&self.names, wanted);
        let value = std::mem::replace(&mut operand.code, Code::atom(&name)).text;
        let holds = operand.holds;
        operand
            .trace
            .precede_with(Step::Temporary { name, holds, value });
        operand.trace.is_wide &= matches!(holds, Holds::Value(e) if is_64_bits(&e.ty));
    }

    /// Writes the steps as statements, and returns the code that follows them.
    pub(super) fn settle(&mut self, operand: Operand<'p>) -> Code {
        self.write_steps(operand.trace.before);
        operand.code
    }

    pub(super) fn write_steps(&mut self, steps: Vec<Step<'p>>) {
        for step in steps {
            let text = match step {
                Step::Temporary { name, holds, value } => {
                    format!(
                        "{} = {value}",
                        self.temporary_declarator(holds, &name, true)
                    )
                }
                Step::Evaluate(text) => text,
            };
            self.statement_line(text);
        }
    }

    /// For an operand that may not be evaluated: keeps its steps inside it, and declares their
    /// temporaries ahead of the statement.
    pub(super) fn confine(&mut self, mut operand: Operand<'p>) -> Operand<'p> {
        if operand.trace.before.is_empty() {
            return operand;
        }
        let mut text = String::from("(");
        for step in operand.trace.before.drain(..) {
            match step {
                Step::Temporary { name, holds, value } => {
                    let declarator = self.temporary_declarator(holds, &name, false);
                    let zero = match holds {
                        Holds::Value(expr) => self.zero(&expr.ty),
                        Holds::Index { .. } | Holds::Address(_) => "0".to_owned(),
                    };
                    self.statement_line(format!("{declarator} = {zero}"));
                    text.extend([&name, " = ", &value, ", "]);
                }
                Step::Evaluate(step) => text.extend([&step, ", "]),
            }
        }
        self.note(|| Note::Comma);
        operand.code = Code::atom(text + &operand.code.at_least(Precedence::Assignment) + ")");
        operand.trace.effects |= std::mem::take(&mut operand.trace.before_effects);
        operand
    }

    /// A whole condition or clause that is not sure to be evaluated once.
    pub(super) fn confined(&mut self, expr: &'p Expr) -> String {
        let value = self.value(expr);
        let has_steps = !value.trace.before.is_empty();
        let text = self.confine(value).code.text;
        match has_steps {
            true => text[1..text.len() - 1].to_owned(),
            false => text,
        }
    }

    fn temporary_declarator(&mut self, holds: Holds<'p>, name: &str, is_const: bool) -> String {
        match holds {
            Holds::Value(expr) => self.declarator(&expr.ty, name, is_const),
            Holds::Index { index, .. } => self.declarator(&index.ty, name, is_const),
            Holds::Address(place) => self.pointer_declarator(&place.ty, name),
        }
    }

    /// A word for what an expression computes.
    pub(super) fn describe(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Variable(id) => self.name_of(*id),
            ExprKind::Field(record, at) => match record.ty {
                Type::Record(id) => &self.names.fields[id.index()][*at],
                _ => "field",
            },
            ExprKind::Index(array, index) => match index.kind {
                ExprKind::Variable(_) => {
                    return format!("{}_{}", self.describe(array), self.describe(index));
                }
                _ if matches!(array.kind, ExprKind::Index(..)) => return self.describe(array),
                _ => return format!("{}_item", self.describe(array)),
            },
            ExprKind::Call(id, _) => return format!("{}_result", self.names.functions[id.index()]),
            ExprKind::Convert(inner) | ExprKind::Within { value: inner, .. } => {
                return self.describe(inner);
            }
            ExprKind::Binary(BinaryOp::Add, ..) => "sum",
            ExprKind::Binary(BinaryOp::Subtract, ..) => "difference",
            ExprKind::Binary(BinaryOp::Multiply, ..) => "product",
            ExprKind::Binary(BinaryOp::Divide, ..) => "quotient",
            ExprKind::Binary(BinaryOp::Remainder, ..) => "remainder",
            ExprKind::Binary(BinaryOp::Power, ..) => "power",
            ExprKind::Unary(UnaryOp::Negate, _) => "opposite",
            ExprKind::Intrinsic(intrinsic, _, arguments) if intrinsic.borrows_first => {
                let part = if matches!(expr.ty, Type::Owned(_)) {
                    "copy"
                } else {
                    "item"
                };
                return format!("{}_{part}", self.describe(&arguments[0]));
            }
            ExprKind::Select(..) => "chosen",
            ExprKind::Bound(..) => "length",
            ExprKind::Current => "old_value",
            _ if expr.ty == Type::Bool => "condition",
            _ => "value",
        }
        .to_owned()
    }
}

pub fn is_64_bits(ty: &Type) -> bool {
    matches!(ty, Type::Word | Type::Int(crate::ir::IntType::I64))
}
