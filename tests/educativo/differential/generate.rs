//! Makes a program from a seed. Its few names hide each other, and its functions show and change
//! lists from inside expressions, so that a wrong lifetime or order shows.

use super::interpret;
use super::tree::{Expr, Function, Scalar, Stmt, Type};
use crate::harness::expression::{COMPARISONS, INTEGERS};
use crate::harness::growth::{Grow, Run, Stop};
use crate::harness::{scopes::Scopes, stands_alone};
use fastrand::Rng;
use std::{mem, rc::Rc};

/// Some are keywords elsewhere, or mean something in the C.
const NAMES: [&str; 6] = ["xs", "a", "y", "free", "valor", "result"];
const SCALARS: [Type; 4] = [Type::Number, Type::Mark, Type::Text, Type::Bool];

#[derive(Clone)]
struct Generator {
    rng: Rng,
    /// Keeps the names apart from those of other programs in the file.
    suffix: String,
    /// Most lists have this type, so that they meet.
    list: Type,
    program: Vec<Stmt>,
    scopes: Scopes<Type>,
    /// Those that may be called, whose bodies are left out.
    functions: Vec<Function>,
    inside: Option<Function>,
    loops: u32,
}

impl Grow for Generator {
    fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    fn run(&self) -> Run {
        interpret::run(&self.program)
    }
}

pub fn program(seed: u64) -> Vec<Stmt> {
    let mut rng = Rng::with_seed(seed);
    let mut generator = Generator {
        list: Type::List(rng.choice(&SCALARS).unwrap()),
        rng,
        suffix: match stands_alone(seed) {
            true => String::new(),
            false => format!("_{seed}"),
        },
        program: vec![],
        scopes: Scopes::default(),
        functions: vec![],
        inside: None,
        loops: 0,
    };
    generator.fill();
    generator.program
}

fn number(value: i32) -> Expr {
    Expr::Literal(Scalar::Number(value))
}

fn increase(name: &str) -> Stmt {
    let sum = Expr::Variable(name.to_owned()).binary("+", number(1));
    Stmt::Assign(name.to_owned(), sum)
}

impl Generator {
    fn fill(&mut self) {
        let recursions = Stmt::Declare(Type::Number, self.named("vueltas"), number(0));
        self.program.push(recursions);
        for ty in [self.list, Type::Number] {
            self.append(None, |this| this.declaration(ty));
        }
        for round in 0..3 {
            self.append(None, |this| this.definition(round));
            self.append(None, |this| this.statement(2));
        }
        self.append(None, |this| vec![this.show_all()]);
        // A call from the first line finds the variables as they are before their `anotar`.
        if self.one_in(4) {
            self.grow(None, |this| {
                let scopes = mem::take(&mut this.scopes);
                let call = this.any_call();
                this.scopes = scopes;
                this.program.splice(..0, call);
            });
        }
        self.append(None, Self::revisit);
        match self.rng.u8(..6) {
            0 => self.append(Some(Stop::Fault), |this| this.statement(2)),
            1 => self.append(Some(Stop::Fault), Self::revisit),
            _ => {}
        }
    }

    fn append(&mut self, stop: Option<Stop>, piece: impl Fn(&mut Self) -> Vec<Stmt>) {
        self.grow(stop, |this| {
            let piece = piece(this);
            this.program.extend(piece);
        });
    }

    fn named(&self, name: &str) -> String {
        format!("{name}{}", self.suffix)
    }

    fn any_type(&mut self) -> Type {
        match self.rng.u8(..10) {
            0..5 => self.list,
            5 => Type::List(self.rng.choice(&SCALARS).unwrap()),
            6 => Type::Number,
            _ => self.pick(&SCALARS),
        }
    }

    fn variable(&mut self, fits: impl Fn(Type) -> bool) -> Option<(String, Type)> {
        let mut variables = self.scopes.visible();
        variables.retain(|(_, ty)| fits(*ty));
        self.rng.choice(variables)
    }

    fn new_name(&mut self) -> Option<String> {
        let mut names = Vec::from(NAMES.map(|name| self.named(name)));
        // Half of the time, the latest list is the one to hide.
        let mut visible = self.scopes.visible().into_iter();
        if let Some((latest, _)) = visible.find(|(_, ty)| ty.element().is_some()) {
            names.extend(vec![latest; NAMES.len()]);
        }
        names.retain(|name| self.scopes.is_free(name));
        self.rng.choice(names)
    }

    /// A function, and calls that try it.
    fn definition(&mut self, round: usize) -> Vec<Stmt> {
        let results = [self.list, Type::Number, self.any_type()];
        let mut function = Function {
            name: self.named(["f", "xs", "main"][round]),
            parameters: vec![],
            result: (round < 2 || self.rng.bool()).then_some(results[round]),
            body: vec![],
        };
        self.scopes.open();
        for _ in 0..self.rng.u8(..3) {
            let (name, ty) = (self.new_name().unwrap(), self.any_type());
            self.scopes.declare(&name, ty);
            function.parameters.push((name, ty));
        }
        let head = function.clone();
        self.inside = Some(head.clone());
        function.body = self.statements(3, 2);
        let last = self.leave();
        function.body.push(match self.one_in(6) {
            true => Stmt::If(self.value(Type::Bool, 1), vec![last], vec![]),
            false => last,
        });
        self.inside = None;
        self.scopes.close();
        let trials = [(); 2].map(|()| self.shown_call(&head));
        self.functions.push(head);
        let mut piece = vec![Stmt::Define(Rc::new(function))];
        piece.extend(trials);
        piece
    }

    fn statements(&mut self, most: u8, depth: u8) -> Vec<Stmt> {
        let mut statements = vec![];
        if self.rng.bool() {
            statements = self.declaration(self.list);
        }
        for _ in 0..self.rng.u8(1..=most) {
            statements.extend(self.statement(depth));
        }
        statements
    }

    fn block(&mut self, depth: u8) -> Vec<Stmt> {
        self.scopes.open();
        let mut block = self.statements(2, depth);
        if self.inside.is_some() && self.rng.bool() {
            block.push(self.leave());
        }
        self.scopes.close();
        block
    }

    fn leave(&mut self) -> Stmt {
        let result = self.inside.as_ref().unwrap().result;
        Stmt::Return(result.map(|ty| self.value(ty, 2)))
    }

    fn declaration(&mut self, ty: Type) -> Vec<Stmt> {
        let Some(name) = self.new_name() else {
            return vec![];
        };
        // A value that reads the hidden variable would make bear2c rename the new one.
        let value = match ty.element().is_some() && self.rng.bool() {
            true => ty.initial(),
            false => self.value(ty, 2),
        };
        let mut piece = vec![Stmt::Declare(ty, name.clone(), value)];
        self.scopes.declare(&name, ty);
        // An empty list holds no memory, and has no index.
        piece.extend(ty.element().map(|ty| Stmt::Add(name, self.value(ty, 0))));
        piece
    }

    fn statement(&mut self, depth: u8) -> Vec<Stmt> {
        let (list, ty) = self.variable(|ty| ty.element().is_some()).unzip();
        let element = ty.and_then(Type::element);
        let choice = self.rng.u8(..if depth == 0 { 14 } else { 23 });
        vec![match (choice, list.zip(element)) {
            (0..2, Some((list, ty))) => Stmt::Add(list, self.value(ty, 2)),
            (2..4, Some((list, ty))) => Stmt::Set(list, self.index(2), self.value(ty, 2)),
            (4, Some((list, _))) if self.one_in(3) => Stmt::Clear(list),
            (4, Some((list, _))) => Stmt::Remove(list, self.index(2)),
            (5..8, Some(_)) => {
                let (name, ty) = self.variable(|_| true).unwrap();
                Stmt::Assign(name, self.value(ty, 2))
            }
            (..9, _) => {
                let ty = self.any_type();
                return self.declaration(ty);
            }
            (9..11, _) => return Vec::from_iter(self.any_call()),
            (11..14, _) => Stmt::Show((0..self.rng.u8(1..4)).map(|_| self.part()).collect()),
            (14..19, _) => self.conditional(depth - 1),
            (19, _) if self.inside.is_some() => self.recursion(),
            _ => return self.repetition(depth - 1),
        }]
    }

    /// Shows an element twice, which invites bear2c to check it once. The list may shrink between
    /// the two, in an instruction or in an earlier part of the second `mostrar`.
    fn revisit(&mut self) -> Vec<Stmt> {
        let Some((name, ty)) = self.variable(|ty| ty.element().is_some()) else {
            return vec![];
        };
        let add = |this: &mut Self| Stmt::Add(name.clone(), this.value(ty.element().unwrap(), 0));
        let last = || Expr::Variable(name.clone()).index(number(2));
        let remove = || Stmt::Remove(name.clone(), number(1));
        self.loops += 1;
        let shorten = Function {
            name: self.named(&format!("acorta{}", self.loops)),
            parameters: vec![],
            result: Some(Type::Number),
            body: vec![remove(), Stmt::Return(Some(number(0)))],
        };
        let call = Expr::Call(shorten.name.clone(), vec![]);
        let mut piece = vec![Stmt::Define(Rc::new(shorten)), Stmt::Clear(name.clone())];
        let adds = self.rng.u8(1..4);
        piece.extend((0..adds).map(|_| add(self)));
        piece.push(Stmt::Show(vec![last()]));
        piece.extend(match self.rng.u8(..4) {
            0 => vec![Stmt::Show(vec![call, last()])],
            1 => vec![Stmt::Show(vec![call]), Stmt::Show(vec![last()])],
            2 => vec![remove(), Stmt::Show(vec![last()])],
            _ => vec![remove(), add(self), Stmt::Show(vec![last()])],
        });
        piece
    }

    /// An `evaluar` that is all of a `si no pasa:` becomes an `else if` in the C.
    fn conditional(&mut self, depth: u8) -> Stmt {
        let (condition, then) = (self.value(Type::Bool, 3), self.block(depth));
        let otherwise = match self.rng.u8(..5) {
            0..2 => vec![self.conditional(0)],
            2 => self.block(depth),
            _ => vec![],
        };
        Stmt::If(condition, then, otherwise)
    }

    fn repetition(&mut self, depth: u8) -> Vec<Stmt> {
        self.loops += 1;
        let name = self.named(&format!("i{}", self.loops));
        self.scopes.declare(&name, Type::Number);
        let goes_on = Expr::Variable(name.clone()).binary("<", number(self.rng.i32(1..6)));
        let mut body = vec![increase(&name)];
        let condition = match self.rng.u8(..4) {
            0 if self.inside.is_some() => {
                body.push(Stmt::If(goes_on, vec![], vec![self.leave()]));
                Expr::Literal(Scalar::Bool(true))
            }
            1 => goes_on.binary("y", self.value(Type::Bool, 3)),
            2 => self.value(Type::Bool, 3).binary("y", goes_on),
            _ => goes_on,
        };
        body.extend(self.block(depth));
        let counter = Stmt::Declare(Type::Number, name, number(0));
        vec![counter, Stmt::While(condition, body)]
    }

    fn recursion(&mut self) -> Stmt {
        let (count, function) = (self.named("vueltas"), self.inside.clone().unwrap());
        let block = vec![increase(&count), self.shown_call(&function)];
        Stmt::If(Expr::Variable(count).binary("<", number(4)), block, vec![])
    }

    fn show_all(&self) -> Stmt {
        let names = self.scopes.visible().into_iter().map(|(name, _)| name);
        let space = Expr::Literal(Scalar::Text(" "));
        let parts = names.flat_map(|name| [Expr::Variable(name), space.clone()]);
        Stmt::Show(parts.collect())
    }

    fn shown_call(&mut self, function: &Function) -> Stmt {
        let call = self.call(function, 1);
        match function.result {
            Some(_) => Stmt::Show(vec![self.part(), call]),
            None => Stmt::Call(call),
        }
    }

    fn any_call(&mut self) -> Option<Stmt> {
        let function = self.rng.choice(&self.functions)?.clone();
        Some(Stmt::Call(self.call(&function, 2)))
    }

    fn call(&mut self, function: &Function, depth: u8) -> Expr {
        let parameters = function.parameters.iter();
        let arguments = parameters.map(|(_, ty)| self.value(*ty, depth));
        Expr::Call(function.name.clone(), arguments.collect())
    }

    fn part(&mut self) -> Expr {
        let ty = self.any_type();
        self.found(ty, 2)
            .unwrap_or_else(|| self.value(Type::Text, 0))
    }

    fn index(&mut self, depth: u8) -> Expr {
        match self.rng.u8(..12) {
            0 => self.value(Type::Number, depth),
            1 => number(2),
            // Has the effects of any number, and is nearly always 1.
            2..5 => {
                let small = self.value(Type::Number, depth).binary("/", number(1 << 30));
                small.binary("+", number(1))
            }
            _ => number(1),
        }
    }

    /// A call, an element or a variable: never a constant.
    fn found(&mut self, ty: Type, depth: u8) -> Option<Expr> {
        let fits = |other: Type| other == ty || (other, ty) == (Type::Mark, Type::Number);
        let mut functions = self.functions.clone();
        functions.retain(|function| function.result.is_some_and(fits));
        let (choice, list) = (self.rng.u8(..3), self.list);
        if depth > 0 && choice == 0 && !functions.is_empty() {
            let function = self.pick(&functions);
            return Some(self.call(&function, depth - 1));
        }
        if depth > 0 && choice == 1 && list.element().is_some_and(fits) {
            return Some(self.found(list, depth)?.index(self.index(depth - 1)));
        }
        let (name, found) = self.variable(|ty| fits(ty) || ty.element().is_some_and(fits))?;
        Some(match fits(found) {
            true => Expr::Variable(name),
            false => Expr::Variable(name).index(self.index(depth.saturating_sub(1))),
        })
    }

    fn value(&mut self, ty: Type, depth: u8) -> Expr {
        let is_compound = depth > 0 && self.one_in(3) || depth > 2;
        let expr = match ty {
            Type::Bool if is_compound => Some(self.condition(depth - 1)),
            Type::Number if is_compound => Some(self.arithmetic(depth - 1)),
            // A constant outside 1 to 10 would be refused.
            Type::Mark if is_compound => self.found(Type::Number, depth),
            _ if self.one_in(6) => None,
            // A constant condition leaves code that never runs.
            Type::Bool => self
                .found(ty, depth)
                .or_else(|| Some(self.condition(depth.max(1) - 1))),
            _ => self.found(ty, depth),
        };
        expr.unwrap_or_else(|| {
            Expr::Literal(match ty {
                Type::Number => Scalar::Number(self.pick(&INTEGERS)),
                Type::Mark => Scalar::Number(self.rng.i32(1..=10)),
                Type::Text => Scalar::Text(self.pick(&["", "Ana", "Inés", "%d"])),
                Type::Bool => Scalar::Bool(self.rng.bool()),
                Type::List(_) => Scalar::Empty,
            })
        })
    }

    fn arithmetic(&mut self, depth: u8) -> Expr {
        let left = self.value(Type::Number, depth);
        match self.pick(&["+", "+", "-", "*", "/", "negate"]) {
            "negate" => Expr::Unary("-", Box::new(left)),
            operator => left.binary(operator, self.value(Type::Number, depth)),
        }
    }

    fn condition(&mut self, depth: u8) -> Expr {
        let (ty, operators) = match self.rng.u8(..8) {
            0 => return Expr::Unary("no", Box::new(self.value(Type::Bool, depth))),
            1 => return Expr::Between(Box::new([(); 3].map(|()| self.value(Type::Number, depth)))),
            2..4 if depth > 0 => (Type::Bool, &["y", "o"][..]),
            // Elements of returned lists, which leave temporaries behind.
            4..6 => match self.list.element().unwrap() {
                Type::Mark => (Type::Number, &COMPARISONS[4..]),
                element => (element, &COMPARISONS[4..]),
            },
            _ => (Type::Number, &COMPARISONS[..]),
        };
        let (left, operator) = (self.value(ty, depth), self.pick(operators));
        left.binary(operator, self.value(ty, depth))
    }
}
