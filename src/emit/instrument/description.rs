//! Tells a trace's page the program's names and types, as docs/trace-record.md describes.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{Instrumenter, Instruments, MOST_BYTES, MOST_STEPS};
use crate::emit::Context;
use crate::ir::{Type, VariableId};
use crate::source::Span;

#[derive(Default)]
pub struct Description {
    types: Vec<Value>,
    /// The position of each type, by its JSON.
    positions: FxHashMap<String, usize>,
    /// Records may nest so that walking them again would take exponential time.
    records: FxHashMap<usize, usize>,
    variables: Vec<Value>,
}

impl Description {
    fn add(&mut self, described: Value) -> usize {
        *self
            .positions
            .entry(described.to_string())
            .or_insert_with(|| {
                self.types.push(described);
                self.types.len() - 1
            })
    }

    fn ty(&mut self, context: Context, ty: &Type) -> usize {
        let Context { program, words, .. } = context;
        let (name, size) = (words.scalar(ty), program.layout(ty).size);
        let described = match ty {
            Type::Bool | Type::Void => json!({ "kind": "bool", "name": name }),
            Type::Char => json!({ "kind": "char", "name": name }),
            Type::Text => json!({ "kind": "text", "name": name }),
            Type::Int(_) | Type::Word => json!({ "kind": "int", "name": name, "size": size }),
            Type::Float(_) => json!({ "kind": "float", "name": name, "size": size }),
            Type::Enumeration(id) => {
                let members = program[*id].members.iter();
                let members = Vec::from_iter(members.map(|one| json!([one.name, one.value])));
                json!({ "kind": "enum", "name": program[*id].name, "members": members })
            }
            Type::Record(id) => {
                if let Some(&known) = self.records.get(&id.index()) {
                    return known;
                }
                let (record, mut fields) = (&program[*id], Vec::new());
                for field in &record.fields {
                    fields.push(json!([field.name, self.ty(context, &field.ty)]));
                }
                let (kind, selector) = match record.is_union {
                    true => ("union", "."),
                    false => ("struct", words.field_selector),
                };
                let at = self.add(json!({ "kind": kind, "name": record.name, "fields": fields, "selector": selector }));
                self.records.insert(id.index(), at);
                return at;
            }
            Type::Array(array) => json!({
                "kind": "array", "name": words.array_noun.spoken(context.options.locale), "element": self.ty(context, &array.element),
                "first": array.extent.as_ref().map(|extent| extent.first),
                "length": array.extent.as_ref().map(|extent| extent.length),
            }),
            Type::Owned(owned) => match &owned.element {
                Some(element) => {
                    json!({ "kind": "list", "name": owned.name, "element": self.ty(context, element) })
                }
                None => json!({ "kind": "bits", "name": owned.name }),
            },
        };
        self.add(described)
    }
}

impl Instrumenter<'_, '_> {
    /// Its position among the variables that are described, and the type that C keeps it in.
    pub fn describe_variable(&mut self, id: VariableId, name: &str) -> (usize, Type) {
        let (context, all) = (self.context, &mut self.kept.description);
        let (variable, in_c) = (&context.program[id], &self.unit[id].ty);
        // A counter may have been given 64 bits.
        let ty = if in_c.is_pointer {
            &variable.ty
        } else {
            &in_c.value
        };
        let mut described = match ty {
            Type::Word => all
                .add(json!({ "kind": "word", "name": context.words.array, "bits": variable.bits })),
            _ => all.ty(context, ty),
        };
        if let Some(name) = &variable.type_name {
            let mut renamed = all.types[described].clone();
            renamed["name"] = json!(name);
            described = all.add(renamed);
        }
        let line = context.source.line(variable.span.start);
        all.variables
            .push(json!({ "name": name, "type": described, "line": line }));
        (all.variables.len() - 1, ty.clone())
    }
}

impl Instruments {
    pub fn describe(&mut self, context: Context) -> Value {
        let (
            Context {
                program,
                source,
                words,
                ..
            },
            all,
        ) = (context, &mut self.description);
        let functions = program.functions.iter().map(|function| {
            let result = (function.result != Type::Void).then(|| all.ty(context, &function.result));
            // A front end may have changed it, as BB does `main` and overloads.
            let written = Some(source.slice(function.name_span)).filter(|name| !name.is_empty());
            json!({ "name": written.unwrap_or(&function.name), "result": result })
        });
        let functions = Vec::from_iter(functions);
        let sites = self.sites.iter().map(|site| {
            let Span { start, end } = site.span.unwrap_or_default();
            let [first, last] = [start, end.max(start + 1) - 1].map(|at| source.line(at));
            json!({ "first": first, "last": last, "function": site.function.map(|id| id.0) })
        });
        json!({
            "true": words.true_word, "false": words.false_word, "types": all.types,
            "functions": functions, "entry": program.entry.0, "variables": all.variables, "sites": Vec::from_iter(sites),
            "limits": { "steps": MOST_STEPS, "bytes": MOST_BYTES },
        })
    }
}
