//! Lays records out from the inside, and refuses types that contain themselves, are too large
//! or nest too deeply.

use super::limits::{MAX_NESTING, too_deep};
use super::wording::quoted;
use crate::diagnostic::{Report, Reports, codes};
use crate::ir::{MAX_TYPE_SIZE, Program, RecordId, Type};
use crate::source::Span;
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Unseen,
    /// Waiting for the records inside it.
    Open,
    /// With the levels of arrays and records in it, itself included.
    Sound(u32),
    /// Reported already, so whatever holds it is not.
    Faulty,
}

/// What is known of each record once all are laid out.
#[derive(Debug)]
pub struct Layouts(Vec<State>);

impl Layouts {
    /// Lays out every record of the program. `names` holds the place of each one's name.
    pub fn compute(program: &mut Program, names: &[Span], reports: &mut Reports) -> Self {
        let mut layouts = Self(vec![State::Unseen; program.records.len()]);
        for id in (0..program.records.len() as u32).map(RecordId) {
            if layouts.0[id.index()] == State::Unseen && !reports.is_full() {
                layouts.visit(program, id, names, reports);
            }
        }
        layouts
    }

    /// Reports a type that is past a limit, unless a record in it is to blame.
    pub fn check(&self, program: &Program, ty: &Type, span: Span, reports: &mut Reports) {
        if let Some(levels) = self.levels(ty) {
            within_limits(program.layout(ty).size, levels, span, reports);
        }
    }

    /// Searches depth first without recursion, since a chain of records may be of any length.
    fn visit(&mut self, program: &mut Program, root: RecordId, names: &[Span], out: &mut Reports) {
        self.0[root.index()] = State::Open;
        let mut path = vec![(root, 0)];
        while let Some((id, position)) = path.pop() {
            let Some(field) = program[id].fields.get(position) else {
                self.0[id.index()] = self.finish(program, id, names[id.index()], out);
                continue;
            };
            path.push((id, position + 1));
            let &Type::Record(inner) = field.ty.innermost() else {
                continue;
            };
            match self.0[inner.index()] {
                State::Unseen => {
                    self.0[inner.index()] = State::Open;
                    path.push((inner, 0));
                }
                State::Open if !out.is_full() => {
                    self.0[inner.index()] = State::Faulty;
                    let name = quoted(&program[inner].name);
                    let message = text!("{name} contains itself, so it would never end", name);
                    let report = Report::new(codes::TYPE_CONTAINS_ITSELF, field.span, message)
                        .label(text!("this field holds a whole {name}", name))
                        .related(names[inner.index()], text!("it is a part of {name}", name))
                        .help(text!(
                            "to link values, keep them in an array and store their indexes"
                        ));
                    out.add(report);
                }
                _ => {}
            }
        }
    }

    fn finish(&self, program: &mut Program, id: RecordId, name: Span, out: &mut Reports) -> State {
        let mut fields = program[id].fields.iter();
        let deepest = fields.try_fold(0, |most, field| Some(self.levels(&field.ty)?.max(most)));
        let Some(deepest) = deepest else {
            return State::Faulty;
        };
        program.lay_out(id);
        if within_limits(program[id].layout.size, deepest + 1, name, out) {
            State::Sound(deepest + 1)
        } else {
            State::Faulty
        }
    }

    fn levels(&self, ty: &Type) -> Option<u32> {
        match ty {
            Type::Array(array) => Some(self.levels(&array.element)? + 1),
            Type::Record(id) => match self.0[id.index()] {
                State::Sound(levels) => Some(levels),
                _ => None,
            },
            _ => Some(0),
        }
    }
}

fn within_limits(size: u64, levels: u32, span: Span, reports: &mut Reports) -> bool {
    if levels > MAX_NESTING {
        reports.add(too_deep(span, text!("types")));
    } else if size > MAX_TYPE_SIZE {
        let message = text!("this type is too large: the limit is 1 GiB");
        let label = match size {
            u64::MAX => text!("a value of it takes at least {size} bytes", size),
            _ => text!("a value of it takes {size} bytes", size),
        };
        reports.add(Report::new(codes::TYPE_TOO_LARGE, span, message).label(label));
    }
    levels <= MAX_NESTING && size <= MAX_TYPE_SIZE
}
