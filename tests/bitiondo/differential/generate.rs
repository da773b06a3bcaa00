//! Makes a program from a seed. Its few names hide each other, and its bits are of sizes that need
//! the heap, in every place where an intermediate result could be lost or freed twice.

use super::interpret;
use super::tree::{Expr, Stmt, Type, Value, ZERO};
use crate::harness::expression::{COMPARISONS, INTEGERS};
use crate::harness::growth::{Grow, Run, Stop};
use crate::harness::scopes::Scopes;
use fastrand::Rng;

/// Some mean something in the C.
const NAMES: [&str; 6] = ["a", "b", "free", "size", "words", "tmp"];
const NARROW: [i32; 7] = [1, 2, 31, 32, 33, 63, 64];
const WIDE: [i32; 6] = [65, 127, 128, 129, 200, 600];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int,
    /// Of a `for` or a `forbits`: an int that cannot be assigned.
    Counter,
    Bool,
    Bits(i32),
    /// Bits whose size may differ each time that they are declared.
    Varying,
}

#[derive(Clone)]
struct Generator {
    seed: u64,
    rng: Rng,
    /// A program has few, so that its bits meet.
    sizes: [i32; 3],
    program: Vec<Stmt>,
    scopes: Scopes<Kind>,
    /// Whether sizes and positions are at times wrong on purpose.
    is_careless: bool,
}

impl Grow for Generator {
    fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    fn run(&self) -> Run {
        interpret::run(&with_zero(self.program.clone()), self.seed)
    }
}

pub fn program(seed: u64) -> Vec<Stmt> {
    let mut rng = Rng::with_seed(seed);
    let (wide, narrow) = (rng.choice(WIDE).unwrap(), rng.choice(NARROW).unwrap());
    let mut generator = Generator {
        seed,
        rng,
        sizes: [wide, wide, narrow],
        program: vec![],
        scopes: Scopes::default(),
        is_careless: false,
    };
    for kind in [Kind::Bits(wide), Kind::Bits(narrow), Kind::Int] {
        generator.append(None, |this| this.declaration(kind));
    }
    let declared = generator.scopes.visible().into_iter().map(|(name, _)| name);
    generator.program.extend(declared.map(Stmt::Input));
    for _ in 0..3 {
        generator.append(None, |this| this.statement(2));
    }
    generator.append(None, |this| this.output_all());
    if generator.one_in(3) {
        generator.is_careless = true;
        generator.append(Some(Stop::Fault), |this| this.statement(2));
    }
    with_zero(generator.program)
}

fn with_zero(program: Vec<Stmt>) -> Vec<Stmt> {
    vec![
        Stmt::Declare(Type::Int, ZERO.to_owned(), None),
        Stmt::Input(ZERO.to_owned()),
        Stmt::Block(program),
    ]
}

fn int(value: i32) -> Expr {
    Expr::Literal(Value::Int(value))
}

fn unary(operator: &'static str, value: Expr) -> Expr {
    Expr::Unary(operator, Box::new(value))
}

impl Generator {
    fn append(&mut self, stop: Option<Stop>, statement: impl Fn(&mut Self) -> Stmt) {
        self.grow(stop, |this| {
            let statement = statement(this);
            this.program.push(statement);
        });
    }

    fn slips(&mut self) -> bool {
        self.is_careless && self.one_in(10)
    }

    fn any_size(&mut self) -> i32 {
        self.rng.choice(self.sizes).unwrap()
    }

    fn any_kind(&mut self) -> Kind {
        match self.rng.u8(..8) {
            0..2 => Kind::Int,
            2 => Kind::Bool,
            _ => Kind::Bits(self.any_size()),
        }
    }

    fn variable(&mut self, fits: impl Fn(Kind) -> bool) -> Option<(String, Kind)> {
        let mut variables = self.scopes.visible();
        variables.retain(|(_, kind)| fits(*kind));
        self.rng.choice(variables)
    }

    fn new_name(&mut self) -> String {
        let mut names = Vec::from(NAMES);
        names.retain(|name| self.scopes.is_free(name));
        self.pick(&names).to_owned()
    }

    /// A number, which bear2c knows half of the time.
    fn veiled(&mut self, number: i32) -> Expr {
        match self.rng.bool() {
            true => Expr::Variable(ZERO.to_owned()).binary("+", int(number)),
            false => int(number),
        }
    }

    fn declaration(&mut self, kind: Kind) -> Stmt {
        let ty = match kind {
            Kind::Int | Kind::Counter => Type::Int,
            Kind::Bool => Type::Bool,
            Kind::Bits(size) => Type::Bits(self.veiled(size)),
            Kind::Varying => {
                let middle = int(if self.is_careless { 0 } else { 64 });
                let offset = self.value(Kind::Int, 2).binary("%", int(64));
                Type::Bits(offset.binary("+", middle))
            }
        };
        let value = (kind != Kind::Varying && !self.one_in(4)).then(|| self.value(kind, 2));
        let name = self.new_name();
        self.scopes.declare(&name, kind);
        Stmt::Declare(ty, name, value)
    }

    fn block(&mut self, depth: u8) -> Box<Stmt> {
        self.scopes.open();
        let mut block = vec![];
        for _ in 0..self.rng.u8(..3) {
            let kinds = [self.any_kind(), self.any_kind(), Kind::Varying];
            let kind = self.pick(&kinds);
            block.push(self.declaration(kind));
        }
        block.extend((0..self.rng.u8(1..3)).map(|_| self.statement(depth)));
        if self.one_in(3) {
            block.push(self.output_all());
        }
        self.scopes.close();
        Box::new(Stmt::Block(block))
    }

    /// Never a bare `if` or loop, which could take the `else` or the `while` of another.
    fn body(&mut self, depth: u8) -> Box<Stmt> {
        match self.one_in(4) {
            true => Box::new(self.statement(0)),
            false => self.block(depth),
        }
    }

    fn output_all(&self) -> Stmt {
        let names = self.scopes.visible().into_iter().map(|(name, _)| name);
        Stmt::Output(names.map(Expr::Variable).collect())
    }

    fn statement(&mut self, depth: u8) -> Stmt {
        let target = self.variable(|kind| kind != Kind::Counter);
        match (self.rng.u8(..if depth == 0 { 9 } else { 21 }), target) {
            (0..3, Some((name, Kind::Varying))) => {
                let value = unary("~", Expr::Variable(name.clone()));
                Stmt::Assign(name.clone(), value.binary("^", Expr::Variable(name)))
            }
            (0..3, Some((name, kind))) => Stmt::Assign(name, self.value(kind, 3)),
            (3..5, Some((name, Kind::Bits(size)))) => {
                let bit = match self.slips() {
                    true => self.value(Kind::Int, 1),
                    false => self.bit(2),
                };
                Stmt::Set(name, self.position(size, 1), bit)
            }
            (5, Some((name, _))) => Stmt::Input(name),
            (..9, _) => {
                let kinds = [self.any_kind(), self.any_kind()];
                Stmt::Output(kinds.map(|kind| self.value(kind, 3)).into())
            }
            (9, _) => *self.block(depth - 1),
            (10..14, _) => self.conditional(depth - 1),
            (14..16, _) => self.counting(depth - 1),
            (16..18, _) => self.walking(depth - 1),
            _ => self.repetition(depth - 1),
        }
    }

    fn conditional(&mut self, depth: u8) -> Stmt {
        let (condition, then) = (self.value(Kind::Bool, 3), self.body(depth));
        let otherwise = match self.rng.u8(..5) {
            0..2 => Some(Box::new(self.conditional(0))),
            2..4 => Some(self.body(depth)),
            _ => None,
        };
        Stmt::If(condition, then, otherwise)
    }

    /// Ends a loop after a few rounds, often with more to evaluate on one side.
    fn bound(&mut self, counter: &str) -> Expr {
        let goes_on = Expr::Variable(counter.to_owned()).binary("<", int(self.rng.i32(1..5)));
        match self.rng.u8(..3) {
            0 => goes_on.binary("&&", self.value(Kind::Bool, 2)),
            1 => self.value(Kind::Bool, 2).binary("&&", goes_on),
            _ => goes_on,
        }
    }

    /// Opens the scope of a loop's variable.
    fn open_loop(&mut self) -> String {
        self.scopes.open();
        let name = self.new_name();
        self.scopes.declare(&name, Kind::Counter);
        name
    }

    fn counting(&mut self, depth: u8) -> Stmt {
        let (first, name) = (self.bit(1), self.open_loop());
        let step = match self.rng.bool() {
            true => self.bit(2).binary("+", int(1)),
            false => int(1),
        };
        let (condition, body) = (self.bound(&name), self.body(depth));
        self.scopes.close();
        Stmt::For(name, [first, condition, step], body)
    }

    fn walking(&mut self, depth: u8) -> Stmt {
        let size = self.any_size();
        let head = [self.value(Kind::Bits(size), 2), self.position(size, 1)];
        let (name, body) = (self.open_loop(), self.body(depth));
        self.scopes.close();
        Stmt::ForBits(name, head, self.rng.bool(), body)
    }

    fn repetition(&mut self, depth: u8) -> Stmt {
        let (name, shape) = (self.open_loop(), self.rng.u8(..3));
        let sum = Expr::Variable(name.clone()).binary("+", int(1));
        let counted = vec![*self.body(depth), Stmt::Assign(name.clone(), sum)];
        let counted = Some(Box::new(Stmt::Block(counted)));
        let condition = self.bound(&name);
        let repetition = match shape {
            0 => Stmt::Loop(None, condition, counted),
            1 => Stmt::Loop(counted, condition, None),
            _ => Stmt::Loop(Some(self.body(0)), condition, counted),
        };
        self.scopes.close();
        Stmt::Block(vec![Stmt::Declare(Type::Int, name, None), repetition])
    }

    /// Often at the edge of a word.
    fn position(&mut self, size: i32, depth: u8) -> Expr {
        if depth > 0 && self.one_in(4) {
            return match self.rng.bool() {
                true => self.bit(depth - 1).binary("*", int(size - 1)),
                false => self.value(Kind::Int, depth - 1).binary("%", int(size)),
            };
        }
        let choices = [0, 1, 63, 64, 65, size - 1, self.rng.i32(0..size)];
        let position = match self.slips() {
            true => self.pick(&[-1, size]),
            false => self.pick(&choices) % size,
        };
        self.veiled(position)
    }

    fn bit(&mut self, depth: u8) -> Expr {
        let size = self.any_size();
        let bits = self.value(Kind::Bits(size), depth);
        bits.index(self.position(size, depth))
    }

    fn value(&mut self, mut kind: Kind, depth: u8) -> Expr {
        if matches!(kind, Kind::Bits(_)) && self.slips() {
            kind = Kind::Bits(self.any_size());
        }
        if depth > 0 && (kind == Kind::Bool || !self.one_in(3)) {
            return match kind {
                Kind::Bool => self.condition(depth - 1),
                Kind::Bits(size) => self.operation(size, depth - 1),
                _ => self.arithmetic(depth - 1),
            };
        }
        let fits = |other| other == kind || (other, kind) == (Kind::Counter, Kind::Int);
        match self.variable(fits) {
            Some((name, _)) if !self.one_in(6) => Expr::Variable(name),
            _ => Expr::Literal(match kind {
                Kind::Bool => Value::Bool(self.rng.bool()),
                Kind::Bits(size) => Value::Bits((0..size).map(|_| self.rng.bool()).collect()),
                _ => Value::Int(self.pick(&INTEGERS)),
            }),
        }
    }

    fn operation(&mut self, size: i32, depth: u8) -> Expr {
        let kind = Kind::Bits(size);
        match self.pick(&["~", "<<", ">>", "&", "|", "^", "@"]) {
            "@" if size == 32 => unary("@", self.value(Kind::Int, depth)),
            "~" | "@" => unary("~", self.value(kind, depth)),
            shift @ ("<<" | ">>") => {
                let bits = self.value(kind, depth);
                bits.binary(shift, self.position(size, depth))
            }
            operator => self.pair(kind, operator, depth),
        }
    }

    fn arithmetic(&mut self, depth: u8) -> Expr {
        match self.pick(&["+", "-", "*", "/", "%", "negate", "$", "[]", "[]"]) {
            "negate" => unary("-", self.value(Kind::Int, depth)),
            "$" => unary("$", self.value(Kind::Bits(32), depth)),
            "[]" => self.bit(depth),
            operator => self.pair(Kind::Int, operator, depth),
        }
    }

    fn condition(&mut self, depth: u8) -> Expr {
        let (kind, operators) = match self.rng.u8(..8) {
            0 => return unary("!", self.value(Kind::Bool, depth)),
            1..3 => (Kind::Bool, &["&&", "||", "==", "!="][..]),
            3..5 => (Kind::Int, &COMPARISONS[..]),
            _ => (Kind::Bits(self.any_size()), &COMPARISONS[4..]),
        };
        let operator = self.pick(operators);
        self.pair(kind, operator, depth)
    }

    fn pair(&mut self, kind: Kind, operator: &'static str, depth: u8) -> Expr {
        let left = self.value(kind, depth);
        left.binary(operator, self.value(kind, depth))
    }
}
