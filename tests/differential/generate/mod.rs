//! Makes a well-typed program from a seed. Random code is written so that it seldom fails. Among
//! it stand idioms that invite the compiler to drop a check. Some of those are traps, with one
//! deliberate flaw; each trap runs only when the input's first number names it, so one compiled
//! program can fail in several places, and still run to its end.

mod arithmetic;
mod calls;
mod cursors;
mod declarations;
mod exits;
mod expressions;
mod guards;
mod hazards;
mod indexes;
mod limits;
mod loops;
mod order;
mod owners;
mod places;
mod repeats;
mod results;
mod scopes;
mod statements;
mod strings;
mod subjects;
mod summaries;
mod types;

use crate::make::*;
use crate::tree::*;
use scopes::{Access, Frame, Space, Variable};
use std::collections::HashSet;
use std::rc::Rc;

/// Roughly how many statements and functions are chosen at random for a program.
const BUDGET: i32 = 16;

struct Generator {
    rng: fastrand::Rng,
    dialect: Dialect,
    /// Ends each global name, so that programs can share a file.
    suffix: String,
    taken: HashSet<(Space, Name)>,
    records: Vec<Rc<Record>>,
    globals: Vec<Variable>,
    /// Those that random code does not see.
    own_globals: Vec<Declaration>,
    functions: Vec<Function>,
    /// The functions that any later code may call. None calls a later one, so all calls end.
    callable: Vec<calls::Signature>,
    /// For each type, the function that makes a value of it from nothing.
    makers: Vec<(Type, Name)>,
    /// The percentage of scalars that are strings. It varies, so that some programs are full of them.
    text_share: u8,
    frame: Frame,
    budget: i32,
    switch: Name,
    traps: i64,
}

/// A program that stands `alone` has bare global names, and initialisers that call functions.
pub fn program(dialect: Dialect, seed: u64, alone: bool) -> Program {
    let is_bare = alone && dialect == Dialect::Bear;
    let suffix = if is_bare {
        String::new()
    } else {
        format!("_s{seed}")
    };
    let mut generator = Generator {
        rng: fastrand::Rng::with_seed(seed),
        dialect,
        switch: format!("trap{suffix}").into(),
        suffix,
        taken: HashSet::new(),
        records: vec![],
        globals: vec![],
        own_globals: vec![],
        functions: vec![],
        callable: vec![],
        makers: vec![],
        text_share: 0,
        frame: Frame::default(),
        budget: BUDGET,
        traps: 0,
    };
    if dialect == Dialect::Bb {
        generator.text_share = generator.pick(&[0, 15, 30, 60]);
    }
    generator.add_records();
    let mut globals = generator.add_globals();
    if is_bare {
        generator.initialise_by_calls(&mut globals);
    } else if alone {
        generator.initialise_by_makers(&mut globals);
    }
    generator.add_entry();
    let Generator {
        records,
        own_globals,
        functions,
        switch,
        traps,
        ..
    } = generator;
    globals.extend(own_globals);
    globals.push(declare(&switch, &INT, None));
    Program {
        dialect,
        records,
        globals,
        functions,
        switch,
        traps,
    }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn is_bear(&self) -> bool {
        self.dialect == Dialect::Bear
    }

    fn add_globals(&mut self) -> Vec<Declaration> {
        let mut declarations = vec![];
        for n in 0..self.rng.usize(2..6) {
            let ty = if n == 0 { INT } else { self.any_type() };
            let constant = n > 0 && ty.is_scalar() && self.chance(25);
            let mut values = vec![];
            if constant || ty.is_scalar() && self.chance(60) {
                values.push(self.constant(&ty));
            }
            let name = self.global_name(Space::Variable);
            let access = if constant {
                Access::Fixed
            } else {
                Access::Free
            };
            self.globals.push(Variable::new(&name, &ty, access));
            declarations.push(Declaration {
                constant,
                ty,
                names: vec![name],
                values,
            });
        }
        declarations
    }

    fn constant(&mut self, ty: &Type) -> Expr {
        let value = self.any_literal(ty);
        let earlier = self
            .globals
            .iter()
            .find(|global| global.access == Access::Fixed && global.ty == *ty);
        match earlier.map(Variable::expr) {
            Some(earlier) if ty.is_int() => {
                binary(&earlier, self.pick(&[Op::Add, Op::Multiply]), &value)
            }
            _ => value,
        }
    }

    /// The functions see every global, also those whose turn has not come.
    fn initialise_by_calls(&mut self, globals: &mut [Declaration]) {
        for n in 0..globals.len() {
            let ty = globals[n].ty.clone();
            // A constant that another is built from stays constant.
            let name = &globals[n].names[0];
            let is_used = globals
                .iter()
                .flat_map(|global| &global.values)
                .any(|value| value.mentions(name));
            if ty.is_scalar() && !is_used && self.chance(60) {
                self.budget = 3;
                let function =
                    self.define(vec![], Some(ty.clone()), |this, _| this.function_body());
                globals[n].values = vec![call(&function, &ty, vec![])];
            }
        }
        self.budget = BUDGET;
    }

    /// Makers mention no global, so BB runs these initialisers in the order written.
    fn initialise_by_makers(&mut self, globals: &mut [Declaration]) {
        for global in globals {
            if !global.constant && (global.ty.is_text() || results::is_returnable(&global.ty)) {
                global.values = vec![self.made(&global.ty)];
            }
        }
    }

    fn add_entry(&mut self) {
        self.define(vec![], None, |this, _| {
            this.frame.is_entry = true;
            let mut body = vec![Stmt::Read(variable(&this.switch, &INT), vec![])];
            let given = this.local(&mut body, &INT, None, Access::Free);
            body.push(Stmt::Read(given, vec![]));
            for global in this.globals.clone() {
                if global.access == Access::Free {
                    body.extend(this.grab_into(&global.expr()));
                }
            }
            while this.budget > 0 {
                this.statement(&mut body);
            }
            for variable in this.visible() {
                if variable.access == Access::Free && this.chance(70) {
                    let shown = this.show(&variable.expr());
                    body.push(shown);
                }
            }
            if this.chance(30) {
                this.idiom(&mut body, Self::silent_rounds);
            }
            body
        });
    }

    /// Adds an idiom, which `write` makes either correct or, when asked, flawed.
    fn idiom(&mut self, block: &mut Block, write: fn(&mut Self, &mut Block, bool)) {
        self.budget -= 2;
        if self.chance(35) {
            return write(self, block, false);
        }
        if self.chance(3) {
            return write(self, block, true);
        }
        self.traps += 1;
        let is_chosen = binary(&variable(&self.switch, &INT), Op::Equal, &int(self.traps));
        let trap = self.scoped(|this, block| write(this, block, true));
        block.push(when(is_chosen, trap));
    }

    /// For an idiom with `N` ways to go wrong: 1 for the way chosen, if any, and 0 for the rest.
    fn slips<const N: usize>(&mut self, flawed: bool) -> [i64; N] {
        let chosen = self.rng.usize(..N);
        std::array::from_fn(|n| i64::from(flawed && n == chosen))
    }
}
