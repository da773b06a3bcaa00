//! Names, and which variables are in view. Names are chosen to clash: with each other, with C,
//! and with what a translator might call its temporaries.

use super::Generator;
use crate::make::*;
use crate::tree::*;

const ORDINARY: &str = "a b c i j k n m v w x y p q";
const CLASHING: &str = "errno linux unix EOF NULL stdout abs index y1 printf exit free memcpy powf \
    int32_t INT32_MAX size_t auto register signed typeof asm restrict goto tmp result value left \
    line column bear_add bear_index bear_write_polar bb_add";
const CLASHING_IN_BEAR: &str =
    "main int float char bool true if for while static struct ok? ok! ok_ año ano fin";
const DERIVED: [(&str, &str); 9] = [
    ("old_", ""),
    ("new_", ""),
    ("", "_len"),
    ("", "_2"),
    ("", "_"),
    ("", "_end"),
    ("", "_last"),
    ("", "_value"),
    ("", "_result"),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Variable,
    Function,
    Type,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Free,
    /// Random code only reads it: the language says so, or an idiom depends on it.
    Fixed,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    pub access: Access,
    /// The least and greatest values that it is expected to hold.
    pub range: Option<(i64, i64)>,
}

impl Variable {
    pub fn new(name: &Name, ty: &Type, access: Access) -> Variable {
        Variable {
            name: name.clone(),
            ty: ty.clone(),
            access,
            range: None,
        }
    }

    pub fn expr(&self) -> Expr {
        variable(&self.name, &self.ty)
    }
}

/// What is known about the function being written.
#[derive(Default)]
pub struct Frame {
    pub locals: Vec<Variable>,
    /// Where the innermost scope starts in `locals`.
    pub scope_start: usize,
    /// The labels of the loops that random code may jump out of, innermost last.
    pub loops: Vec<Option<Name>>,
    pub result: Option<Type>,
    pub is_entry: bool,
    /// How many blocks and unfinished functions lie around this point.
    pub nesting: usize,
    /// A place and a call that changes it, for the expression being written to use together.
    pub conflict: Option<[Expr; 2]>,
}

impl Generator {
    pub fn visible(&self) -> Vec<Variable> {
        let mut found: Vec<Variable> = vec![];
        for variable in self.frame.locals.iter().rev().chain(&self.globals) {
            if found.iter().all(|inner| inner.name != variable.name) {
                found.push(variable.clone());
            }
        }
        found
    }

    pub fn is_global(&self, place: &Expr) -> bool {
        !self
            .frame
            .locals
            .iter()
            .any(|local| place.root().mentions(&local.name))
    }

    pub fn any_name(&mut self) -> Name {
        let words = match self.rng.u8(..20) {
            0..=3 => CLASHING,
            4 | 5 if self.is_bear() => CLASHING_IN_BEAR,
            6..=8 if !self.frame.locals.is_empty() => {
                let (before, after) = self.pick(&DERIVED);
                let base = &self.frame.locals[self.rng.usize(..self.frame.locals.len())].name;
                return format!("{before}{base}{after}").into();
            }
            9 if self.is_bear() && !self.functions.is_empty() => {
                return self.functions[self.rng.usize(..self.functions.len())]
                    .name
                    .clone();
            }
            _ => ORDINARY,
        };
        self.pick(&words.split_whitespace().collect::<Vec<_>>())
            .into()
    }

    pub fn name_where(&mut self, is_free: impl Fn(&Self, &Name) -> bool) -> Name {
        loop {
            let name = self.any_name();
            if is_free(self, &name) {
                return name;
            }
        }
    }

    pub fn global_name(&mut self, space: Space) -> Name {
        // Only Bear keeps these apart.
        let space = if self.is_bear() {
            space
        } else {
            Space::Variable
        };
        loop {
            let name: Name = format!("{}{}", self.any_name(), self.suffix).into();
            if self.taken.insert((space, name.clone())) {
                return name;
            }
        }
    }

    /// A name that hides nothing.
    pub fn fresh_name(&mut self) -> Name {
        self.name_where(|this, name| {
            this.frame
                .locals
                .iter()
                .chain(&this.globals)
                .all(|variable| variable.name != *name)
        })
    }

    /// Often the name of a variable of an outer scope; `start` is where the new one's scope starts.
    pub fn hiding_name(&mut self, start: usize) -> Name {
        let visible = self.visible();
        let name = self.pick(&visible).name;
        let is_taken = self.frame.locals[start..]
            .iter()
            .any(|local| local.name == name);
        if !is_taken && self.chance(40) {
            name
        } else {
            self.fresh_name()
        }
    }

    /// Declares a variable that hides nothing, at the end of `block`.
    pub fn local(
        &mut self,
        block: &mut Block,
        ty: &Type,
        value: Option<Expr>,
        access: Access,
    ) -> Expr {
        let name = self.fresh_name();
        self.frame.locals.push(Variable::new(&name, ty, access));
        block.push(Stmt::Declare(declare(&name, ty, value)));
        variable(&name, ty)
    }

    /// An integer variable that only its idiom changes.
    pub fn counter(&mut self, block: &mut Block, value: Expr) -> Expr {
        self.local(block, &value.ty.clone(), Some(value), Access::Fixed)
    }

    /// A block with a scope of its own.
    pub fn scoped(&mut self, fill: impl FnOnce(&mut Self, &mut Block)) -> Block {
        let start = self.frame.locals.len();
        let outer_start = std::mem::replace(&mut self.frame.scope_start, start);
        let mut block = vec![];
        self.frame.nesting += 1;
        fill(self, &mut block);
        self.frame.nesting -= 1;
        self.frame.locals.truncate(start);
        self.frame.scope_start = outer_start;
        block
    }

    /// A loop, whose body's scope opens with `variable`.
    pub fn looped(
        &mut self,
        head: Head,
        variable: Option<Variable>,
        fill: impl FnOnce(&mut Self, &mut Block),
    ) -> Stmt {
        let label = (self.is_bear() && self.chance(50))
            .then(|| self.name_where(|this, name| !this.frame.loops.contains(&Some(name.clone()))));
        self.frame.loops.push(label.clone());
        let body = self.scoped(|this, block| {
            this.frame.locals.extend(variable);
            fill(this, block);
        });
        self.frame.loops.pop();
        Stmt::Loop(label, head, body)
    }

    /// A counting loop that includes `last`, in either dialect. `fill` is given its variable.
    pub fn counted(
        &mut self,
        first: Expr,
        step: i64,
        last: Expr,
        fill: impl FnOnce(&mut Self, &mut Block, &Expr),
    ) -> Stmt {
        let mut variable = Variable::new(&self.fresh_name(), &first.ty, Access::Fixed);
        if let (Kind::Whole(first), Kind::Whole(last)) = (&first.kind, &last.kind) {
            variable.range = Some((*first, *last));
        }
        let middle = if self.is_bear() {
            int(step)
        } else {
            plus(&first, step)
        };
        let end = if self.is_bear() {
            last
        } else {
            after(convert(last, &first.ty))
        };
        let bounds = if step == 1 {
            vec![first, end]
        } else {
            vec![first, middle, end]
        };
        let head = if self.is_bear() {
            Head::Count
        } else {
            Head::Range
        };
        let counter = variable.expr();
        self.looped(
            head(variable.name.clone(), bounds),
            Some(variable),
            |this, block| fill(this, block, &counter),
        )
    }
}

/// `last + 1`, without writing `n - 1 + 1`.
fn after(last: Expr) -> Expr {
    match &last.operands[..] {
        [end, one]
            if last.kind == Kind::Binary(Op::Subtract)
                && one.kind == Kind::Whole(1)
                && end.ty == last.ty =>
        {
            end.clone()
        }
        _ => plus(&last, 1),
    }
}
