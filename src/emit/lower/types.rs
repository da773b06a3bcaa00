//! C's types and declarators.

use super::Lowerer;
use crate::emit::c::code::Code;
use crate::emit::runtime;
use crate::ir::{Extent, OwnedType, Type};

impl Lowerer<'_> {
    /// The type as a cast or `sizeof` wants it.
    pub(super) fn type_name(&mut self, ty: &Type) -> String {
        self.declarator(ty, "", false)
            .trim_end()
            .replacen(" [", "[", 1)
    }

    /// Declares `name` with a type. `is_const` counts for scalars alone.
    pub(super) fn declarator(&mut self, ty: &Type, name: &str, is_const: bool) -> String {
        let mut name = name.to_owned();
        let mut element = ty;
        while let Type::Array(array) = element {
            if name.starts_with('*') {
                name = format!("({name})");
            }
            let length = array.extent.as_ref().map(|extent| self.length(extent).text);
            name.extend(["[", length.as_deref().unwrap_or_default(), "]"]);
            element = &array.element;
        }
        self.need_type(element);
        let (keyword, tag) = match element {
            Type::Record(id) if self.program[*id].is_union => {
                ("union ", &self.names.records[id.index()])
            }
            Type::Record(id) => ("struct ", &self.names.records[id.index()]),
            Type::Enumeration(id) if is_const && !ty.is_aggregate() => {
                ("const enum ", &self.names.enumerations[id.index()])
            }
            Type::Enumeration(id) => ("enum ", &self.names.enumerations[id.index()]),
            Type::Owned(owned) => ("struct ", &self.owned_helper(owned, "")),
            Type::Text => return format!("const char *{name}"),
            scalar => {
                self.needs.bool |= *scalar == Type::Bool;
                self.needs.integers |= matches!(scalar, Type::Int(_) | Type::Word);
                let qualifier = if is_const && !ty.is_aggregate() {
                    "const "
                } else {
                    ""
                };
                return [qualifier, runtime::scalar_type(scalar), " ", &name].concat();
            }
        };
        [keyword, tag, " ", &name].concat()
    }

    /// Declares a pointer to a place of this type, or to the first element of an array.
    pub(super) fn pointer_declarator(&mut self, ty: &Type, name: &str) -> String {
        let target = ty.as_array().map_or(ty, |array| &array.element);
        self.declarator(target, &format!("*{name}"), false)
    }

    pub(super) fn size_of(&mut self, ty: &Type) -> String {
        format!("sizeof({})", self.type_name(ty))
    }

    pub(super) fn length(&mut self, extent: &Extent) -> Code {
        match &extent.written {
            Some(written) if written.ty == Type::INT32 => self.constant_expression(written),
            _ => Code::atom(extent.length.to_string()),
        }
    }

    /// The C name of an owned type, or with an `ending` such as `_free`, of one of its helpers.
    pub(super) fn owned_helper(&mut self, owned: &OwnedType, ending: &str) -> String {
        let generic = if owned.element.is_some() { "_T" } else { "" };
        let name = [owned.name, ending, generic].concat();
        let element = owned.element.as_ref().unwrap_or(&Type::Void);
        self.runtime.helper(&name, element)
    }
}
