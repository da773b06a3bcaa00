//! Gives everything its name in C: the source's own, unless C forces a change.

mod locals;
mod reserved;

pub use locals::Locals;
pub use reserved::spelling;

use rustc_hash::{FxHashMap, FxHashSet};

use super::runtime;
use crate::ir::{EnumerationId, Program, Vocabulary};

/// The names at the top level of the file, each list in the order of the program's table.
pub struct Names {
    /// A local's entry is filled in when its function is reached.
    pub variables: Vec<String>,
    pub functions: Vec<String>,
    pub records: Vec<String>,
    pub fields: Vec<Vec<String>>,
    pub enumerations: Vec<String>,
    pub members: Vec<Vec<String>>,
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

impl NameSpace {
    fn new(prefix: &'static str, is_top_level: bool) -> Self {
        Self {
            prefix,
            is_top_level,
            ..Self::default()
        }
    }

    fn is_reserved(&self, name: &str) -> bool {
        let helper = name.strip_prefix(self.prefix);
        reserved::is_reserved_everywhere(name)
            || self.is_top_level && reserved::is_in_library(name)
            || helper.is_some_and(runtime::may_define)
    }

    fn allows(&self, name: &str) -> bool {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        let is_spelt = name.bytes().all(is_plain) && !name.starts_with('_');
        (is_spelt || reserved::spelling(name) == name) && !self.is_reserved(name)
    }

    /// A free name like `wanted`, which `is_busy` does not claim either.
    fn invent(&mut self, wanted: &str, is_busy: impl Fn(&str) -> bool) -> String {
        let mut stem = reserved::spelling(wanted);
        if self.is_reserved(&stem) {
            stem.push('_');
        }
        let mut name = stem.clone();
        while self.taken.contains(&name) || is_busy(&name) {
            let number = self.numbered.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{}_{number}", stem.trim_end_matches('_'));
        }
        self.taken.insert(name.clone());
        name
    }

    /// Names that need no change are served first, so that an invented one displaces none.
    fn assign(&mut self, wanted: &[&str]) -> Vec<String> {
        let keeps = |&name: &&str| self.allows(name) && self.taken.insert(name.to_owned());
        let kept: Vec<bool> = wanted.iter().map(keeps).collect();
        let name = |(&name, is_kept): (&&str, bool)| {
            if is_kept {
                name.to_owned()
            } else {
                self.invent(name, |_| false)
            }
        };
        wanted.iter().zip(kept).map(name).collect()
    }
}

impl Names {
    pub fn assign(program: &Program, words: &Vocabulary) -> Self {
        let members = program.enumerations.iter().flat_map(|e| &e.members);
        let mut wanted: Vec<&str> = program.functions.iter().map(|f| &*f.name).collect();
        wanted.extend(members.map(|member| &*member.name));
        wanted.extend(program.globals().map(|id| &*program[id].name));
        let mut top_level = NameSpace::new(words.prefix, true);
        let mut given = top_level.assign(&wanted).into_iter();
        let mut next = |count: usize| given.by_ref().take(count).collect::<Vec<String>>();
        let functions = next(program.functions.len());
        let enumerations = program.enumerations.iter();
        let members = enumerations.map(|e| next(e.members.len())).collect();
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
            for (at, member) in enumeration.members.iter().enumerate() {
                member_positions
                    .entry((id, member.value.into()))
                    .or_insert(at);
            }
        }
        Self {
            variables,
            functions,
            member_positions,
            enumerations: records.split_off(program.records.len()),
            records,
            fields: fields.collect(),
            members,
            top_level,
        }
    }

    pub fn member(&self, id: EnumerationId, value: i64) -> Option<&str> {
        Some(&self.members[id.index()][*self.member_positions.get(&(id, value))?])
    }

    pub fn is_reserved(&self, name: &str) -> bool {
        self.top_level.is_reserved(name)
    }

    /// A name for a function that the emitter adds. It starts like a helper's.
    pub fn invent_function(&mut self, wanted: &str) -> String {
        let wanted = format!("{}_enum_{wanted}", self.top_level.prefix);
        self.top_level.invent(&wanted, |_| false)
    }
}
