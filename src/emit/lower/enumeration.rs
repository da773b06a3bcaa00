//! Enumerations, and the two functions that one gains when it is written or converted to.

use super::Lowerer;
use super::item::{Need, extent_of};
use crate::emit::c::text;
use crate::emit::c::tree::{self, MemberCheck, MemberNames, Node};
use crate::ir::{Constant, EnumerationId, Type};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Added {
    Names,
    Check,
}

impl Lowerer<'_> {
    pub(super) fn enumeration(&mut self, id: EnumerationId, span: Span) {
        self.begin_apart(span, self.after_brace(span));
        let members = self.scope(&extent_of(span), |this| {
            let mut implied = 0;
            for (at, member) in this.program[id].members.iter().enumerate() {
                this.begin(member.span);
                let name = this.names.members[id.index()][at].clone();
                let value = this.literal(&Constant::Int(member.value.into()), &Type::INT32);
                this.out
                    .push(Node::Line(match i64::from(member.value) == implied {
                        true => format!("{name},"),
                        false => format!("{name} = {},", value.text),
                    }));
                implied = i64::from(member.value) + 1;
            }
        });
        let name = self.names.enumerations[id.index()].clone();
        self.out
            .push(Node::Enumeration(tree::Enumeration { name, members }));
    }

    /// The function from a value to its member's name.
    pub(super) fn member_names(&mut self, id: EnumerationId) -> String {
        let wanted = format!("{}_name", self.program[id].name);
        self.add_function(id, Added::Names, &wanted)
    }

    /// The function from an integer to the member that has it as its value.
    pub(super) fn member_check(&mut self, id: EnumerationId) -> String {
        let wanted = format!("to_{}", self.program[id].name);
        self.add_function(id, Added::Check, &wanted)
    }

    fn add_function(&mut self, id: EnumerationId, added: Added, wanted: &str) -> String {
        if let Some(name) = self.items.added.get(&(id, added)) {
            return name.clone();
        }
        let name = self.names.invent_function(wanted);
        self.items.added.insert((id, added), name.clone());
        self.items.want(Need::Added(id, added));
        name
    }

    pub(super) fn added_function(&mut self, id: EnumerationId, added: Added) {
        let function = self.items.added[&(id, added)].clone();
        let ty = self.type_name(&Type::Enumeration(id));
        self.needs.integers = true;
        let mut seen = rustc_hash::FxHashSet::default();
        let members = self.program[id]
            .members
            .iter()
            .zip(&self.names.members[id.index()]);
        let members = members.filter(|(member, _)| seen.insert(member.value));
        let members = members.map(|(member, name)| (name.clone(), text::string(&member.name)));
        let members: Vec<(String, String)> = members.collect();
        let [value, line, column] = ["value", "line", "column"].map(|name| {
            self.enter(&[], &[]);
            self.locals.temporary(&self.names, name)
        });
        let node = match added {
            Added::Names => Node::MemberNames(MemberNames {
                function,
                value,
                members,
            }),
            Added::Check => {
                let name = text::string(&self.program[id].name);
                let failure = self
                    .helper("no_member", &Type::Void, &[&name, &value, &line, &column])
                    .text;
                Node::MemberCheck(MemberCheck {
                    ty,
                    function,
                    value,
                    line,
                    column,
                    members,
                    failure,
                })
            }
        };
        let origin = self.origin_of_emitter();
        self.out
            .extend([Node::Blank, Node::Origin(origin), node, Node::Blank]);
    }
}
