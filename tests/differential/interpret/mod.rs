//! The reference interpreter: what a program must print and how it must end. It walks the test's
//! own tree and shares no code with the compiler. It makes up the input as the program asks for it.

mod ending;
mod expression;
mod memory;
mod statement;
pub mod value;
mod warnings;

use crate::tree::*;
use crate::watching::Warnings;
use ending::Variables;
use memory::Place;
pub use memory::size;
use value::Value;

/// Statements, loop rounds and calls that one run may take.
const FUEL: usize = 4000;
const DEEPEST_CALL: usize = 40;

/// Why a run ends early.
#[derive(PartialEq)]
pub enum Stop {
    /// A run-time error.
    Fault,
    /// The language does not say what happens, or the run is too long. It is thrown away.
    Unspecified,
}

pub struct Run {
    pub input: String,
    pub output: Vec<u8>,
    pub faults: bool,
    pub warnings: Warnings,
    pub variables: Variables,
}

struct Binding {
    name: Name,
    place: Place,
    /// The index reached, for the variable of a BB loop over an array.
    position: Option<i64>,
    is_constant: bool,
    /// BB keeps no variable for a loop whose body does not mention it.
    may_be_unused: bool,
}

impl Binding {
    fn new(name: &Name, place: Place) -> Binding {
        Binding {
            name: name.clone(),
            place,
            position: None,
            is_constant: false,
            may_be_unused: false,
        }
    }
}

struct Machine<'a> {
    program: &'a Program,
    globals: Vec<Binding>,
    /// Those of the running function, innermost last.
    locals: Vec<Binding>,
    /// What `locals` was before each call under way.
    callers: Vec<Vec<Binding>>,
    /// What it was when the latest call ended.
    returned: Vec<Binding>,
    /// The type that the running function returns.
    result: Option<Type>,
    /// The function of each call so far.
    called: Vec<Name>,
    /// Each `static` that has been reached, by its declaration.
    statics: Vec<(*const Declaration, Place)>,
    /// A string's value is its position here. No text is listed twice, and `""` comes first.
    texts: Vec<Name>,
    fuel: usize,
    trap: i64,
    rng: &'a mut fastrand::Rng,
    input: String,
    output: Vec<u8>,
    warnings: Warnings,
}

/// Runs the program with its switch set to `trap` and the rest of its input drawn from `rng`.
pub fn run(program: &Program, trap: i64, rng: &mut fastrand::Rng) -> Option<Run> {
    let mut machine = Machine {
        program,
        globals: vec![],
        locals: vec![],
        callers: vec![],
        returned: vec![],
        result: None,
        called: vec![],
        statics: vec![],
        texts: vec!["".into()],
        fuel: FUEL,
        trap,
        rng,
        input: String::new(),
        output: vec![],
        warnings: Warnings::default(),
    };
    let end = machine
        .start_globals()
        .and_then(|()| machine.call(&program.entry().name, &[]));
    let stop = end.err();
    let mut calls = machine.callers;
    match stop {
        None => calls.push(machine.returned),
        // No call is under way before the first.
        Some(_) => {
            calls.push(machine.locals);
            calls.remove(0);
        }
    }
    let run = Run {
        warnings: machine.warnings,
        variables: Variables {
            globals: machine.globals,
            calls,
            called: machine.called,
            texts: machine.texts,
        },
        input: machine.input,
        output: machine.output,
        faults: stop.is_some(),
    };
    (stop != Some(Stop::Unspecified)).then_some(run)
}

impl Machine<'_> {
    /// Constant initialisers hold from the start; the others then run in order.
    fn start_globals(&mut self) -> Result<(), Stop> {
        let mut constants = vec![];
        let mut later = vec![];
        for global in &self.program.globals {
            for (n, name) in global.names.iter().enumerate() {
                let place = Place::new(&global.ty);
                match global.values.get(n) {
                    Some(value) if is_constant(value, &constants) => {
                        self.initialise(&place, value)?;
                        constants.extend(global.constant.then_some(name));
                    }
                    Some(value) => later.push((place.clone(), value)),
                    None => {}
                }
                self.globals.push(Binding {
                    is_constant: global.constant,
                    ..Binding::new(name, place)
                });
            }
        }
        later
            .iter()
            .try_for_each(|(place, value)| self.initialise(place, value))
    }

    fn spend(&mut self, fuel: usize) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Stop::Unspecified)?;
        Ok(())
    }

    fn intern(&mut self, text: &str) -> Value {
        let known = self.texts.iter().position(|known| **known == *text);
        Value::Whole(known.unwrap_or_else(|| {
            self.texts.push(text.into());
            self.texts.len() - 1
        }) as i64)
    }

    fn show(&self, value: Value, ty: &Type) -> Vec<u8> {
        match ty {
            Type::Text => self.texts[value.whole() as usize].as_bytes().into(),
            _ => value::show(value, ty, self.program.dialect),
        }
    }

    fn bind(&mut self, declaration: &Declaration, name: &Name, place: Place) {
        self.locals.push(Binding {
            is_constant: declaration.constant,
            ..Binding::new(name, place)
        });
    }

    /// Only a program that the reducer has cut can lack a name.
    fn look_up(&self, name: &Name) -> Result<&Binding, Stop> {
        let mut visible = self.locals.iter().rev().chain(&self.globals);
        visible
            .find(|binding| binding.name == *name)
            .ok_or(Stop::Unspecified)
    }
}

/// Generated initialisers that look constant use no operator that can fail.
fn is_constant(value: &Expr, constants: &[&Name]) -> bool {
    match &value.kind {
        Kind::Variable(name) => constants.contains(&name),
        Kind::Call(_) => false,
        _ => value
            .operands
            .iter()
            .all(|operand| is_constant(operand, constants)),
    }
}
