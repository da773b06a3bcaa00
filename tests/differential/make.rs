//! Short constructors for the tree, which work out each expression's type.

use crate::tree::*;
use std::rc::Rc;

pub fn node(ty: &Type, kind: Kind, operands: Vec<Expr>) -> Expr {
    Expr {
        ty: ty.clone(),
        kind,
        operands,
    }
}

/// A literal of a scalar type; an integer that does not fit becomes the nearest that does.
pub fn literal(ty: &Type, value: i64) -> Expr {
    let kind = match ty {
        Type::Float(_) => Kind::Real(value as f32 as f64),
        Type::Text => Kind::Text(value.to_string().into()),
        Type::Bool => Kind::Whole(value & 1),
        Type::Char => Kind::Whole(i64::from(b'a') + value.rem_euclid(26)),
        _ => Kind::Whole(value.clamp(ty.limits().0, ty.limits().1)),
    };
    node(ty, kind, vec![])
}

pub fn int(value: i64) -> Expr {
    literal(&INT, value)
}

pub fn variable(name: &Name, ty: &Type) -> Expr {
    node(ty, Kind::Variable(name.clone()), vec![])
}

pub fn array_of(element: &Type, low: i64, length: i64) -> Type {
    Type::Array(Rc::new(Array {
        element: element.clone(),
        low,
        length,
        open: false,
    }))
}

/// The parameter type that takes this array and those of any other length.
pub fn opened(array: &Array) -> Type {
    Type::Array(Rc::new(Array {
        open: true,
        ..array.clone()
    }))
}

pub fn index(array: &Expr, position: Expr) -> Expr {
    node(
        &array.shape().element,
        Kind::Index,
        vec![array.clone(), position],
    )
}

pub fn field(record: &Expr, (name, ty): &(Name, Type)) -> Expr {
    node(ty, Kind::Field(name.clone()), vec![record.clone()])
}

pub fn length(array: &Expr) -> Expr {
    node(&INT, Kind::Length, vec![array.clone()])
}

pub fn unary(kind: Kind, operand: Expr) -> Expr {
    node(&operand.ty.clone(), kind, vec![operand])
}

pub fn binary(left: &Expr, op: Op, right: &Expr) -> Expr {
    let ty = if COMPARISONS.contains(&op) {
        Type::Bool
    } else {
        left.ty.promoted(&right.ty)
    };
    node(&ty, Kind::Binary(op), vec![left.clone(), right.clone()])
}

/// `value + amount`, in the type of `value`, as a person would write it.
pub fn plus(value: &Expr, amount: i64) -> Expr {
    match (&value.kind, amount) {
        (_, 0) => value.clone(),
        (Kind::Whole(n), _) => literal(&value.ty, n.saturating_add(amount)),
        (_, 1..) => binary(value, Op::Add, &literal(&value.ty, amount)),
        _ => binary(
            value,
            Op::Subtract,
            &literal(&value.ty, amount.saturating_neg()),
        ),
    }
}

pub fn convert(value: Expr, ty: &Type) -> Expr {
    if value.ty == *ty {
        value
    } else {
        node(ty, Kind::Convert, vec![value])
    }
}

pub fn select(condition: Expr, yes: Expr, no: Expr) -> Expr {
    node(&yes.ty.clone(), Kind::Select, vec![condition, yes, no])
}

pub fn call(name: &Name, result: &Type, arguments: Vec<Expr>) -> Expr {
    node(result, Kind::Call(name.clone()), arguments)
}

pub fn declare(name: &Name, ty: &Type, value: Option<Expr>) -> Declaration {
    Declaration {
        constant: false,
        ty: ty.clone(),
        names: vec![name.clone()],
        values: value.into_iter().collect(),
    }
}

pub fn assign(place: &Expr, value: Expr) -> Stmt {
    Stmt::Assign(vec![place.clone()], vec![value])
}

pub fn when(condition: Expr, then: Block) -> Stmt {
    Stmt::If(condition, then, vec![])
}

impl Expr {
    /// The array type of an expression that is known to have one.
    pub fn shape(&self) -> &Array {
        self.ty.as_array().expect("an array")
    }

    pub fn mentions(&self, name: &Name) -> bool {
        matches!(&self.kind, Kind::Variable(found) | Kind::Position(found) if found == name)
            || self.operands.iter().any(|operand| operand.mentions(name))
    }

    /// Whether this is a variable or a part of one, and not of a choice or a call's result.
    pub fn is_place(&self) -> bool {
        match self.kind {
            Kind::Index | Kind::Field(_) => self.operands[0].is_place(),
            _ => matches!(self.kind, Kind::Variable(_)),
        }
    }

    /// The variable that a place is part of.
    pub fn root(&self) -> &Expr {
        self.operands.first().map_or(self, Expr::root)
    }

    /// The same part of another variable.
    pub fn with_root(&self, root: &Expr) -> Expr {
        let Some(parent) = self.operands.first() else {
            return root.clone();
        };
        let mut place = self.clone();
        place.operands[0] = parent.with_root(root);
        place
    }
}
