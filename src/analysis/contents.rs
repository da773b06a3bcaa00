//! What each record holds, through all its nesting, that changes how C must handle it.

use super::references::References;
use crate::ir::{Program, RecordId, StmtKind, Type};

#[derive(Clone, Copy, Default)]
struct Traits {
    is_raw: bool,
    needs_clearing: bool,
    holds_text: bool,
}

pub struct Contents {
    records: Vec<Option<Traits>>,
    /// Some text comes from the input. All other text lasts as long as the program.
    pub reads_text: bool,
}

impl Contents {
    pub fn find(program: &Program, references: &References) -> Self {
        let mut found = Self {
            records: vec![None; program.records.len()],
            reads_text: false,
        };
        program.walk(&mut |statement| {
            found.reads_text |=
                matches!(&statement.kind, StmtKind::Read(place) if place.ty == Type::Text);
        });
        for id in (0..program.records.len() as u32).map(RecordId) {
            found.examine(program, references, id);
        }
        found
    }

    /// Whether it must be copied as bytes: a union may show its padding, or have left any byte
    /// in its bools.
    pub fn is_raw(&self, ty: &Type) -> bool {
        self.traits(ty).is_raw
    }

    /// Whether `{0}` makes zero every byte that the program can see.
    pub fn zero_suffices(&self, ty: &Type) -> bool {
        !self.traits(ty).needs_clearing
    }

    /// Whether it may point to text from the input, which lasts only while a variable uses it.
    pub fn holds_input_text(&self, ty: &Type) -> bool {
        self.reads_text && (*ty.innermost() == Type::Text || self.traits(ty).holds_text)
    }

    fn traits(&self, ty: &Type) -> Traits {
        match ty.innermost() {
            Type::Record(id) => self.records[id.index()].unwrap_or_default(),
            _ => Traits::default(),
        }
    }

    fn examine(&mut self, program: &Program, references: &References, id: RecordId) -> Traits {
        if let Some(known) = self.records[id.index()] {
            return known;
        }
        let record = &program[id];
        let mut traits = Traits::default();
        for field in &record.fields {
            traits.holds_text |= *field.ty.innermost() == Type::Text;
            if let Type::Record(inner) = *field.ty.innermost() {
                let inner = self.examine(program, references, inner);
                traits.is_raw |= inner.is_raw;
                traits.holds_text |= inner.holds_text;
                traits.needs_clearing |= inner.needs_clearing;
            }
        }
        // `{0}` sets a struct's fields but not its padding, and a union's first field alone.
        let sizes = record.fields.iter().map(|f| program.layout(&f.ty).size);
        let covered: u64 = sizes
            .take(if record.is_union { 1 } else { usize::MAX })
            .sum();
        let has_gaps = covered < record.layout.size;
        let has_bool = record
            .fields
            .iter()
            .any(|f| *f.ty.innermost() == Type::Bool);
        if record.is_union || references.is_in_union(id) {
            traits.needs_clearing |= has_gaps;
            traits.is_raw |= has_bool || has_gaps && references.is_in_union(id);
        }
        self.records[id.index()] = Some(traits);
        traits
    }
}
