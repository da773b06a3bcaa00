//! Gives everything its name in C, once every use is known: the source's own, unless C forces a
//! change.

mod locals;
mod reserved;

pub use reserved::spelling;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::print::is_helper_name;
use super::tree::{Jump, Op, Stmt, Unit};
use crate::ir::EnumerationId;

/// Each list is in the order of its table.
pub struct Names {
    pub variables: Vec<String>,
    pub functions: Vec<String>,
    pub records: Vec<String>,
    pub fields: Vec<Vec<String>>,
    pub enumerations: Vec<String>,
    pub members: Vec<Vec<String>>,
    pub labels: FxHashMap<Jump, String>,
    /// The position of the first member that has each value.
    member_positions: FxHashMap<(EnumerationId, i64), usize>,
    top_level: NameSpace,
}

/// A set of names of which no two may be the same.
#[derive(Default)]
struct NameSpace {
    prefix: &'static str,
    is_top_level: bool,
    taken: FxHashSet<String>,
    /// The last number added to each stem, so that many clashes cost no more than a few.
    numbered: FxHashMap<String, u32>,
}

impl Names {
    /// Names everything but the locals.
    pub fn new(Context { program, words, .. }: Context) -> Self {
        let members = program.enumerations.iter().flat_map(|e| &e.members);
        let mut wanted: Vec<&str> = program.functions.iter().map(|f| &*f.name).collect();
        wanted.extend(members.map(|member| &*member.name));
        wanted.extend(program.globals().map(|id| &*program[id].name));
        let mut top_level = NameSpace::new(words.prefix, true);
        let mut given = top_level.assign(&wanted).into_iter();
        let mut next = |count: usize| given.by_ref().take(count).collect::<Vec<String>>();
        let functions = next(program.functions.len());
        let members = program
            .enumerations
            .iter()
            .map(|e| next(e.members.len()))
            .collect();
        let mut variables = vec![String::new(); program.variables.len()];
        for (id, name) in program.globals().zip(given) {
            variables[id.index()] = name;
        }

        let mut tags: Vec<&str> = program.records.iter().map(|r| &*r.name).collect();
        tags.extend(program.enumerations.iter().map(|e| &*e.name));
        let mut records = NameSpace::new(words.prefix, true).assign(&tags);
        let fields = program.records.iter().map(|record| {
            let wanted: Vec<&str> = record.fields.iter().map(|field| &*field.name).collect();
            NameSpace::new(words.prefix, false).assign(&wanted)
        });
        let mut member_positions = FxHashMap::default();
        for (id, enumeration) in (0..).map(EnumerationId).zip(&program.enumerations) {
            let members = enumeration.members.iter().enumerate().rev();
            member_positions.extend(members.map(|(at, member)| ((id, member.value.into()), at)));
        }
        Self {
            variables,
            functions,
            member_positions,
            enumerations: records.split_off(program.records.len()),
            records,
            fields: fields.collect(),
            members,
            labels: FxHashMap::default(),
            top_level,
        }
    }

    pub fn add(&mut self, unit: &Unit) {
        self.variables.resize(unit.variables.len(), String::new());
        for definition in &unit.definitions {
            if matches!(definition, Stmt::Function(_, Some(_)) | Stmt::Main(..)) {
                self.name_locals(unit, definition);
            }
        }
    }

    /// The name that an expression mentions, apart from its operands.
    pub fn of(&self, op: &Op) -> Option<&str> {
        Some(match *op {
            Op::Variable(id) => &self.variables[id.index()],
            Op::Function(id) | Op::Call(id, _) => &self.functions[id.index()],
            Op::Member(id, value) => {
                &self.members[id.index()][*self.member_positions.get(&(id, value))?]
            }
            _ => return None,
        })
    }

    pub fn is_reserved(&self, name: &str) -> bool {
        self.top_level.is_reserved(name)
    }
}

impl NameSpace {
    fn new(prefix: &'static str, is_top_level: bool) -> Self {
        Self {
            prefix,
            is_top_level,
            ..Self::default()
        }
    }

    fn is_reserved(&self, name: &str) -> bool {
        reserved::is_reserved_everywhere(name)
            || self.is_top_level && reserved::is_in_library(name)
            || is_helper_name(name, self.prefix)
    }

    fn allows(&self, name: &str) -> bool {
        reserved::can_be_spelt(name) && !self.is_reserved(name)
    }

    /// A free name like `wanted`, which is not `busy` either.
    fn invent(&mut self, wanted: &str, busy: &FxHashSet<String>) -> String {
        let mut stem = spelling(wanted);
        if is_helper_name(&stem, self.prefix) {
            stem.insert_str(0, "own_");
        } else if self.is_reserved(&stem) {
            stem.push('_');
        }
        let mut name = stem.clone();
        while self.taken.contains(&name) || busy.contains(&name) {
            let number = self.numbered.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{}_{number}", stem.trim_end_matches('_'));
        }
        self.taken.insert(name.clone());
        name
    }

    /// Frees an invented name whose scope has ended.
    fn give_up(&mut self, name: &str, wanted: &str) {
        self.taken.remove(name);
        if let Some(number) = self.numbered.get_mut(wanted).filter(|_| name != wanted) {
            *number = (*number - 1).max(1);
        }
    }

    /// Names that need no change are served first, so that an invented one displaces none.
    fn assign(&mut self, wanted: &[&str]) -> Vec<String> {
        let keeps = |&name: &&str| self.allows(name) && self.taken.insert(name.to_owned());
        let kept: Vec<bool> = wanted.iter().map(keeps).collect();
        let name = |(&name, is_kept): (&&str, bool)| match is_kept {
            true => name.to_owned(),
            false => self.invent(name, &FxHashSet::default()),
        };
        wanted.iter().zip(kept).map(name).collect()
    }
}
