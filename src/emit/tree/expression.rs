//! C's expressions. Each constructor works out the type that C gives the result.

use std::borrow::Cow;
use std::rc::Rc;

use super::types::{CType, Recent, shared};
use crate::ir::{
    BinaryOp, CompareOp, EnumerationId, FunctionId, IntType, LogicOp, OwnedType, Type, UnaryOp,
    VariableId,
};

#[derive(Clone, PartialEq)]
pub struct Expr {
    pub op: Op,
    pub operands: Box<[Expr]>,
    pub ty: CType,
}

/// No variant holds more than a word and an id, for the sake of long functions.
#[derive(Clone, PartialEq)]
pub enum Op {
    Bool(bool),
    Char(u8),
    Int(i64),
    /// An integer that reads better in hexadecimal.
    Bits(u64),
    Float(f64),
    Text(Rc<String>),
    /// `{0}`
    Zeros,
    /// The line and the column of an offset in the source, as two arguments.
    Position(u32),
    Variable(VariableId),
    Function(FunctionId),
    Member(EnumerationId, i64),
    /// Its operands, if any, spell the lengths of the type's dimensions.
    SizeOf(Rc<Type>),
    Field(usize),
    /// A field of one of the run-time support's types.
    Part(&'static &'static str),
    Index,
    Dereference,
    Address,
    Cast,
    /// A compound literal, such as `(float){x}`.
    Compound,
    Unary(UnaryOp),
    Binary(BinaryOp),
    Compare(CompareOp),
    Logic(LogicOp),
    Conditional,
    Assign(Option<BinaryOp>),
    /// Copies a value of this type as bytes: to where, from where, and how many.
    Copy(Rc<Type>),
    Comma,
    Call(FunctionId, Performs),
    /// A function of the run-time support, with the type that its `T` stands for.
    Helper(Rc<(Name, Type)>, Performs),
}

/// A helper's name in `runtime/`, without `rt_`.
type Name = Cow<'static, str>;

/// The operation of the program that a call in C carries out: its place in
/// [`Unit::performed`](super::Unit::performed).
#[derive(Clone, Copy)]
pub struct Performs(pub u32);

impl Performs {
    pub const NOTHING: Self = Self(u32::MAX);
}

impl PartialEq for Performs {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Expr {
    pub fn new(op: Op, operands: impl Into<Box<[Self]>>, ty: impl Into<CType>) -> Self {
        let (operands, ty) = (operands.into(), ty.into());
        Self { op, operands, ty }
    }

    pub fn int(value: impl Into<i64>) -> Self {
        let value = value.into();
        let int = i32::try_from(value).map_or(IntType::I64, |_| IntType::I32);
        Self::new(Op::Int(value), [], Type::Int(int))
    }

    pub fn text(text: &str) -> Self {
        Self::new(Op::Text(text.to_owned().into()), [], Type::Text)
    }

    pub fn position(offset: u32) -> Self {
        Self::new(Op::Position(offset), [], Type::INT32)
    }

    pub fn size_of(ty: &Type) -> Self {
        Self::new(Op::SizeOf(ty.clone().into()), [], Type::Word)
    }

    /// A call of a helper for its effect. [`giving`](Self::giving) says if it has a result.
    pub fn helper(name: &'static str, arguments: impl Into<Box<[Self]>>) -> Self {
        Self::generic(name, &Type::Void, arguments)
    }

    /// The same, of the helper for a type.
    pub fn generic(name: impl Into<Name>, ty: &Type, arguments: impl Into<Box<[Self]>>) -> Self {
        thread_local!(static RECENT: Recent<(Name, Type)> = Recent::default());
        let helper = RECENT.with(|recent| shared(recent, (name.into(), ty.clone())));
        Self::new(Op::Helper(helper, Performs::NOTHING), arguments, Type::Void)
    }

    /// A call of one of an owned type's helpers, such as `_free`.
    pub fn owned_helper(
        owned: &OwnedType,
        ending: &str,
        arguments: impl Into<Box<[Self]>>,
    ) -> Self {
        let (name, element) = owned.helper(ending);
        Self::generic(name, element, arguments)
    }

    pub fn giving(self, result: impl Into<CType>) -> Self {
        Self::new(self.op, self.operands, result)
    }

    /// Marks a call as the one that carries out a call or a check of the program.
    pub fn performing(mut self, source: Performs) -> Self {
        if let Op::Helper(_, performs) | Op::Call(_, performs) = &mut self.op {
            *performs = source;
        }
        self
    }

    pub fn into_operand(self, at: usize) -> Self {
        self.operands.into_vec().swap_remove(at)
    }

    pub fn cast(self, ty: impl Into<CType>) -> Self {
        Self::new(Op::Cast, [self], ty)
    }

    /// The same value, as a compound literal: no compiler takes that for a constant.
    pub fn opaque(self) -> Self {
        let ty = self.ty.clone();
        Self::new(Op::Compound, [self], ty)
    }

    pub fn unary(op: UnaryOp, operand: Self) -> Self {
        let ty = operand.ty.meeting(&operand.ty);
        Self::new(Op::Unary(op), [operand], ty)
    }

    pub fn binary(self, op: BinaryOp, right: Self) -> Self {
        let other = if op.is_shift() { &self.ty } else { &right.ty };
        let ty = self.ty.meeting(other);
        Self::new(Op::Binary(op), [self, right], ty)
    }

    /// The sum with a number, which joins any that is already added: `i + 1` less 1 is `i`.
    pub fn plus(mut self, number: i64) -> Self {
        let added = match (&self.op, self.operands.last().map(|last| &last.op)) {
            (Op::Int(value), _) => return Self::int(value.wrapping_add(number)),
            (Op::Binary(BinaryOp::Add), Some(&Op::Int(added @ -0xFFFF..0xFFFF))) => added,
            (Op::Binary(BinaryOp::Subtract), Some(&Op::Int(taken @ -0xFFFF..0xFFFF))) => -taken,
            _ => 0,
        };
        if added != 0 {
            self = self.into_operand(0);
        }
        match number + added {
            0 => self,
            taken @ ..0 => self.binary(BinaryOp::Subtract, Self::int(-taken)),
            added => self.binary(BinaryOp::Add, Self::int(added)),
        }
    }

    pub fn compare(self, op: CompareOp, right: Self) -> Self {
        Self::new(Op::Compare(op), [self, right], Type::Bool)
    }

    pub fn conditional(self, then: Self, otherwise: Self) -> Self {
        let ty = then.ty.meeting(&otherwise.ty);
        Self::new(Op::Conditional, [self, then, otherwise], ty)
    }

    pub fn assign(self, op: Option<BinaryOp>, value: Self) -> Self {
        Self::new(Op::Assign(op), [self, value], Type::Void)
    }

    /// An assignment, written `x += y` if the value is `x + y`.
    pub fn updated_to(self, value: Self) -> Self {
        match (&value.op, &value.operands[..]) {
            // Compilers warn about `x &= x`.
            (&Op::Binary(op), [left, right]) if *left == self && *right != self => {
                self.assign(Some(op), value.into_operand(1))
            }
            _ => self.assign(None, value),
        }
    }

    pub fn increment(self) -> Self {
        self.assign(Some(BinaryOp::Add), Self::int(1))
    }

    pub fn index(self, index: Self) -> Self {
        let element = self.ty.decayed().value.clone();
        Self::new(Op::Index, [self, index], element)
    }

    /// The lvalue of a place of type `ty`, given it or a pointer to it. A pointer to an array's
    /// first element counts as the array.
    pub fn place(self, ty: &Type) -> Self {
        match self.ty.is_pointer && self.ty.value == *ty {
            true => Self::new(Op::Dereference, [self], ty.clone()),
            false => self,
        }
    }

    /// A pointer to this place, or to its first element.
    pub fn pointer(self) -> Self {
        match self.op {
            _ if self.ty.decayed().is_pointer => self,
            Op::Dereference => self.into_operand(0),
            _ => self.address(),
        }
    }

    pub fn address(self) -> Self {
        let ty = CType::pointer_to(&self.ty.value);
        Self::new(Op::Address, [self], ty)
    }

    /// The variable through which this place, or this pointer, is reached.
    pub fn root(&self) -> Option<VariableId> {
        match self.op {
            Op::Variable(id) => Some(id),
            Op::Field(_) | Op::Part(_) | Op::Index | Op::Dereference | Op::Address => {
                self.operands[0].root()
            }
            _ => None,
        }
    }

    /// Visits this expression and then everything inside it.
    pub fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t Self)) {
        visit(self);
        self.operands.iter().for_each(|operand| operand.walk(visit));
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        self.operands
            .iter_mut()
            .for_each(|operand| operand.walk_mut(visit));
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        self.root().filter(|_| self.operands.is_empty())
    }

    /// Every variable that it mentions.
    pub fn variables(&self) -> Vec<VariableId> {
        let mut all = Vec::new();
        self.walk(&mut |part| all.extend(part.as_variable()));
        all
    }
}
