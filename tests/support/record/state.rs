//! The live variables at one moment of a record, as its events change them.

use super::description::{Description, Shape, Type};
use super::events::{Declaration, Event};
use super::{Limit, Value, demand, text_of};
use std::collections::HashMap;

pub struct State<'r> {
    /// The bytes of output, of messages and of input that are written or used.
    pub progress: [usize; 3],
    /// All that has arrived.
    pub input: Vec<u8>,
    /// What the function that is ending, or has just ended, returns.
    pub result: Option<Value>,
    pub(super) has_failed: bool,
    pub(super) stopped_at: Option<Limit>,
    description: &'r Description,
    objects: Vec<Object>,
    /// The globals' frame comes first.
    calls: Vec<Call>,
    texts: HashMap<u64, String>,
}

struct Object {
    declared: Declaration,
    bytes: Vec<u8>,
    /// Of a list or a `bits`.
    length: usize,
}

#[derive(Default)]
struct Call {
    function: Option<usize>,
    first_object: usize,
    line: usize,
}

pub struct Frame<'s> {
    /// `None` for the globals.
    pub function: Option<&'s str>,
    pub variables: Vec<Variable<'s>>,
}

#[derive(Clone, Copy)]
pub struct Variable<'s> {
    pub name: &'s str,
    /// Where it is declared.
    pub line: usize,
    pub is_reference: bool,
    state: &'s State<'s>,
    object: &'s Object,
}

impl<'r> State<'r> {
    /// The globals, and then each call from the oldest.
    pub fn frames(&self) -> Vec<Frame<'_>> {
        let ends = self.calls[1..].iter().map(|next| next.first_object);
        let calls = self.calls.iter().zip(ends.chain([self.objects.len()]));
        Vec::from_iter(calls.map(|(call, end)| {
            let objects = self.objects[call.first_object..end].iter();
            Frame {
                function: call.function.map(|at| &*self.description.functions[at].0),
                variables: objects.map(|object| self.variable(object)).collect(),
            }
        }))
    }

    /// The value of the newest call's innermost variable of this name, or else of the global.
    pub fn value(&self, name: &str) -> Option<Value> {
        let frames = self.frames();
        let mut visible = frames[0]
            .variables
            .iter()
            .chain(&frames[self.depth()].variables);
        visible.rfind(|one| one.name == name).map(Variable::value)
    }

    /// The newest frame, such as `n = 3, v = [1, 2]`.
    pub fn locals(&self) -> String {
        let variables = self.frames().swap_remove(self.depth()).variables;
        let shown = variables
            .iter()
            .map(|one| format!("{} = {}", one.name, one.value()));
        Vec::from_iter(shown).join(", ")
    }

    pub fn depth(&self) -> usize {
        self.calls.len() - 1
    }

    pub fn line(&self) -> usize {
        self.calls[self.depth()].line
    }

    fn variable<'s>(&'s self, object: &'s Object) -> Variable<'s> {
        let (name, _, line) = &self.description.variables[object.declared.variable];
        Variable {
            name,
            line: *line,
            is_reference: object.declared.target.is_some(),
            state: self,
            object,
        }
    }

    pub(super) fn new(description: &'r Description) -> Self {
        Self {
            progress: [0; 3],
            input: vec![],
            result: None,
            has_failed: false,
            stopped_at: None,
            description,
            objects: vec![],
            calls: vec![Call::default()],
            texts: HashMap::new(),
        }
    }

    pub(super) fn apply(&mut self, event: &Event) -> Result<(), String> {
        demand(self.stopped_at.is_none(), "an event follows the stop")?;
        demand(
            !self.has_failed || event.step().is_none(),
            "a step follows the failure",
        )?;
        let depth = self.depth();
        match *event {
            Event::Step { site, slots } => {
                let (line, function) = self.site(site)?;
                demand(
                    function == self.calls[depth].function,
                    "a step is another function's",
                )?;
                (self.calls[depth].line, self.result) = (line, None);
                self.keep(slots)?;
            }
            Event::Call { site } => {
                let (line, function) = self.site(site)?;
                demand(function.is_some(), "a call is of no function")?;
                let first_object = self.objects.len();
                self.calls.push(Call {
                    function,
                    first_object,
                    line,
                });
                self.result = None;
            }
            Event::Return => {
                demand(depth > 0, "a return has no call")?;
                self.keep(0)?;
                self.calls.pop();
            }
            Event::Fail { site } => {
                (self.calls[depth].line, self.has_failed) = (self.site(site)?.0, true);
            }
            Event::Declare(declared) => self.declare(declared)?,
            Event::Store {
                object,
                offset,
                size,
                ref bytes,
            } => {
                demand(
                    (1..=size).contains(&bytes.len()),
                    "a store has no bytes, or too many",
                )?;
                let place = self.owner(object)?.bytes.get_mut(offset..offset + size);
                for part in place
                    .ok_or("a store is outside its object")?
                    .chunks_mut(bytes.len())
                {
                    part.copy_from_slice(&bytes[..part.len()]);
                }
            }
            Event::Resize {
                object,
                length,
                size,
            } => self.resize(object, length, size)?,
            Event::Text(ref bytes) => {
                let parts = bytes.split_at_checked(self.description.address_size);
                let (address, text) = parts.ok_or("a text has no address")?;
                self.texts.insert(unsigned(address), text_of(text));
            }
            Event::Result(ref bytes) => {
                let function = self.calls[depth].function;
                let ty = function.and_then(|at| self.description.functions[at].1);
                let ty = &self.description.types[ty.ok_or("no function has this result")?];
                demand(ty.size == bytes.len(), "a result has not its type's size")?;
                self.result = Some(self.decode(ty, bytes));
            }
            Event::Input(ref bytes) => self.input.extend(bytes),
            Event::Progress(now) => {
                demand(
                    (0..3).all(|at| now[at] >= self.progress[at]),
                    "progress goes back",
                )?;
                demand(
                    now[2] <= self.input.len(),
                    "input is used before it arrives",
                )?;
                self.progress = now;
            }
            Event::Stop(limit) => self.stopped_at = Some(limit),
        }
        Ok(())
    }

    fn site(&self, site: usize) -> Result<(usize, Option<usize>), String> {
        Ok(*self.description.sites.get(site).ok_or("no such site")?)
    }

    fn keep(&mut self, slots: usize) -> Result<(), String> {
        let count = self.calls[self.depth()].first_object + slots;
        demand(
            count <= self.objects.len(),
            "a slot is past the frame's end",
        )?;
        self.objects.truncate(count);
        Ok(())
    }

    /// An object that has bytes of its own.
    fn owner(&mut self, object: usize) -> Result<&mut Object, String> {
        let object = self.objects.get_mut(object).ok_or("no such object")?;
        demand(
            object.declared.target.is_none(),
            "the object is a reference",
        )?;
        Ok(object)
    }

    fn type_of(&self, variable: usize) -> Result<&'r Type, String> {
        let variable = self.description.variables.get(variable);
        Ok(&self.description.types[variable.ok_or("no such variable")?.1])
    }

    fn declare(&mut self, declared: Declaration) -> Result<(), String> {
        self.keep(declared.slot)?;
        let (ty, size) = (self.type_of(declared.variable)?, declared.size);
        let fits = match ty.shape {
            Shape::Array {
                element,
                first: None,
            } => size.is_multiple_of(self.description.types[element].size),
            _ => size == ty.size,
        };
        demand(fits, "a variable has not its type's size")?;
        let bytes = match declared.target {
            None => vec![0; size],
            Some((object, offset)) => {
                let target = self.owner(object)?;
                demand(
                    offset + size <= target.bytes.len(),
                    "a reference is outside its object",
                )?;
                let variable = target.declared.variable;
                let is_alike = std::ptr::eq(self.type_of(variable)?, ty);
                demand(
                    is_alike || !ty.can_resize(),
                    "a reference to a list is to something else",
                )?;
                vec![]
            }
        };
        self.objects.push(Object {
            declared,
            bytes,
            length: 0,
        });
        Ok(())
    }

    fn resize(&mut self, object: usize, length: usize, size: usize) -> Result<(), String> {
        let variable = self.owner(object)?.declared.variable;
        let needed = match self.type_of(variable)?.shape {
            Shape::List { element } => length * self.description.types[element].size,
            Shape::Bits => length.div_ceil(64) * 8,
            _ => return Err("only a list or a bits is resized".into()),
        };
        demand(size == needed, "a size is not that of its length")?;
        self.objects[object].bytes.resize(size, 0);
        self.objects[object].length = length;
        Ok(())
    }

    fn decode(&self, ty: &Type, bytes: &[u8]) -> Value {
        let types = &self.description.types;
        let elements = |first, element: usize| {
            let each = bytes.chunks(types[element].size.max(1));
            Value::Elements(
                first,
                each.map(|one| self.decode(&types[element], one)).collect(),
            )
        };
        match &ty.shape {
            Shape::Bool => Value::Bool(bytes[0] != 0),
            Shape::Char => Value::Char(bytes[0]),
            Shape::Int => Value::Int(signed(bytes)),
            Shape::Float if ty.size == 4 => {
                Value::Float(f32::from_bits(unsigned(bytes) as u32).into())
            }
            Shape::Float => Value::Float(f64::from_bits(unsigned(bytes))),
            Shape::Enum(members) => match members.iter().find(|one| one.1 == signed(bytes)) {
                Some((name, _)) => Value::Member(name.clone()),
                None => Value::Int(signed(bytes)),
            },
            Shape::Word { bits } => low_bits(bytes, *bits),
            Shape::Bits => low_bits(bytes, 8 * bytes.len()),
            Shape::Text => Value::Text(
                self.texts
                    .get(&unsigned(bytes))
                    .cloned()
                    .unwrap_or_default(),
            ),
            Shape::Fields(fields) => {
                Value::Fields(Vec::from_iter(fields.iter().map(|(name, ty, offset)| {
                    let ty = &types[*ty];
                    (name.clone(), self.decode(ty, &bytes[*offset..][..ty.size]))
                })))
            }
            Shape::Array { element, first } => elements(first.unwrap_or(0), *element),
            Shape::List { element } => elements(1, *element),
        }
    }
}

impl Variable<'_> {
    pub fn value(&self) -> Value {
        let (state, declared) = (self.state, self.object.declared);
        let ty = state.type_of(declared.variable).expect("it was declared");
        let (owner, offset) = match declared.target {
            Some((object, offset)) => (&state.objects[object], offset),
            None => (self.object, 0),
        };
        let bytes = match ty.can_resize() {
            true => &owner.bytes,
            false => &owner.bytes[offset..][..declared.size],
        };
        match (&ty.shape, state.decode(ty, bytes)) {
            (Shape::Bits, _) => low_bits(bytes, owner.length),
            (Shape::Array { first: None, .. }, Value::Elements(_, elements)) => {
                Value::Elements(declared.first.into(), elements)
            }
            (_, value) => value,
        }
    }
}

impl Type {
    fn can_resize(&self) -> bool {
        matches!(self.shape, Shape::List { .. } | Shape::Bits)
    }
}

fn unsigned(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .rfold(0, |sum, &byte| sum << 8 | u64::from(byte))
}

fn signed(bytes: &[u8]) -> i64 {
    let unused = 64 - 8 * bytes.len();
    (unsigned(bytes) as i64) << unused >> unused
}

fn low_bits(bytes: &[u8], count: usize) -> Value {
    Value::Bits(
        (0..count)
            .map(|at| bytes[at / 8] >> (at % 8) & 1 == 1)
            .collect(),
    )
}
