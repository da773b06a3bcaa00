//! The names inside one function: its variables, and the temporaries that the emitter adds.
//!
//! C has one name space for variables and functions, and a variable is in scope in its own
//! initialiser. A walk with C's rules finds each local that would hide something in use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{NameSpace, Names};
use crate::ir::{Constant, Expr, ExprKind, Program, Stmt, StmtKind, Type, VariableId};

#[derive(Default)]
pub struct Locals {
    space: NameSpace,
    /// The names that more than one variable has, counting a global that a local hides.
    shared: FxHashSet<String>,
    /// The temporaries in scope, each with the name that it asked for.
    temporaries: Vec<(String, String)>,
}

impl Locals {
    pub fn assign(
        names: &mut Names,
        program: &Program,
        parameters: &[VariableId],
        body: &[Stmt],
    ) -> Self {
        let mut space = NameSpace::new(names.top_level.prefix, false);
        let mut walk = Walk {
            program,
            names,
            visible: FxHashMap::default(),
            open: Vec::new(),
            scope_start: 0,
            declared: Vec::new(),
            hiding: FxHashSet::default(),
        };
        parameters.iter().for_each(|&id| walk.declare(id));
        walk.statements(body);
        let (declared, hiding) = (walk.declared, walk.hiding);

        let mut shared = FxHashSet::default();
        let mut changed = Vec::new();
        for id in declared {
            let name = &program[id].name;
            if hiding.contains(&id) || !space.allows(name) {
                changed.push(id);
                continue;
            }
            if !space.taken.insert(name.clone()) || names.top_level.taken.contains(name) {
                shared.insert(name.clone());
            }
            names.variables[id.index()].clone_from(name);
        }
        let mut respelt: FxHashMap<&str, String> = FxHashMap::default();
        for id in changed {
            let wanted = &*program[id].name;
            let mut invent = || space.invent(wanted, |name| names.top_level.taken.contains(name));
            let name = if hiding.contains(&id) {
                invent()
            } else {
                let name = respelt.entry(wanted).or_insert_with(invent);
                shared.insert(name.clone());
                name.clone()
            };
            names.variables[id.index()] = name;
        }
        Self {
            space,
            shared,
            temporaries: Vec::new(),
        }
    }

    /// Whether the name means the same variable wherever it is in scope in this function.
    pub fn is_unambiguous(&self, name: &str) -> bool {
        !self.shared.contains(name)
    }

    /// A name that nothing else in scope has.
    pub fn temporary(&mut self, names: &Names, wanted: &str) -> String {
        let top_level = &names.top_level.taken;
        let name = self.space.invent(wanted, |name| top_level.contains(name));
        self.temporaries.push((wanted.to_owned(), name.clone()));
        name
    }

    pub fn temporary_count(&self) -> usize {
        self.temporaries.len()
    }

    /// Frees the names of the temporaries of a block that has ended.
    pub fn release_temporaries(&mut self, keep: usize) {
        for (wanted, name) in self.temporaries.drain(keep..) {
            self.space.taken.remove(&name);
            if let Some(number) = self
                .space
                .numbered
                .get_mut(&wanted)
                .filter(|_| name != wanted)
            {
                *number = (*number - 1).max(1);
            }
        }
    }
}

struct Walk<'p> {
    program: &'p Program,
    names: &'p Names,
    /// The locals in scope under each name, innermost last, with their places in `open`.
    visible: FxHashMap<&'p str, Vec<(VariableId, usize)>>,
    open: Vec<VariableId>,
    scope_start: usize,
    declared: Vec<VariableId>,
    hiding: FxHashSet<VariableId>,
}

impl<'p> Walk<'p> {
    fn declare(&mut self, id: VariableId) {
        self.declared.push(id);
        let same = self.visible.entry(&self.program[id].name).or_default();
        if same.last().is_some_and(|&(_, at)| at >= self.scope_start) {
            self.hiding.insert(id);
        } else {
            same.push((id, self.open.len()));
            self.open.push(id);
        }
    }

    /// Marks every local that stands between this point and the thing that `name` should mean.
    fn mention(&mut self, name: &str, meant: Option<VariableId>) {
        if meant.is_some_and(|id| self.hiding.contains(&id)) {
            return;
        }
        if let Some(same) = self.visible.get_mut(name) {
            while let Some((id, _)) = same.pop_if(|(id, _)| Some(*id) != meant) {
                self.hiding.insert(id);
            }
        }
    }

    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer_start = std::mem::replace(&mut self.scope_start, self.open.len());
        inside(self);
        for id in self.open.drain(self.scope_start..) {
            if let Some(same) = self.visible.get_mut(&*self.program[id].name) {
                same.pop_if(|last| last.0 == id);
            }
        }
        self.scope_start = outer_start;
    }

    fn statements(&mut self, statements: &'p [Stmt]) {
        for statement in statements {
            match &statement.kind {
                StmtKind::Declare(id, _) => {
                    self.declare(*id);
                    self.parts(statement);
                }
                StmtKind::Loop(repeat) => self.scope(|walk| {
                    repeat.kind.variable().inspect(|&id| walk.declare(id));
                    walk.parts(statement);
                }),
                _ => self.parts(statement),
            }
        }
    }

    fn parts(&mut self, statement: &'p Stmt) {
        statement.for_each_expression(|whole| whole.walk(&mut |expr| self.expression(expr)));
        statement.for_each_block(|block| self.scope(|walk| walk.statements(&block.statements)));
    }

    fn expression(&mut self, expr: &Expr) {
        let (program, names) = (self.program, self.names);
        match (&expr.kind, &expr.ty) {
            (ExprKind::Variable(id), _) => match &*names.variables[id.index()] {
                "" => self.mention(&program[*id].name, Some(*id)),
                global => self.mention(global, None),
            },
            (ExprKind::Call(id, _), _) => self.mention(&names.functions[id.index()], None),
            (ExprKind::Constant(Constant::Int(value)), Type::Enumeration(id)) => {
                self.mention(names.member(*id, *value).unwrap_or_default(), None);
            }
            // Its temporary may be declared well before this point, so its name must be new.
            (ExprKind::Let(id, ..), _) => _ = self.hiding.insert(*id),
            _ => {}
        }
    }
}
