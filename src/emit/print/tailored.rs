//! The helpers that are made for one of the program's own types, and the table of its sites.

use askama::Template;
use rustc_hash::FxHashSet;

use super::Printer;
use super::runtime::SITES;
use super::speech::filters;
use crate::emit::instrument::Site;
use crate::ir::Type;
use crate::locale::Locale;

/// The first field of each is the helper's name, and the last is the locale of its comments.
#[derive(Template)]
#[template(escape = "none")]
enum Tailored<'a> {
    /// Each value, with the name of its member as a literal.
    #[template(path = "c/name_of.c")]
    NameOf(&'a str, Vec<(i32, String)>, Locale),
    /// Each value, the helper that fails, the enumeration's name as a literal, and `line`'s type.
    #[template(path = "c/member_of.c")]
    MemberOf(&'a str, Vec<(i32, String)>, String, String, &'a str, Locale),
    /// The record's type, and each field that holds text with the helper that counts it.
    #[template(path = "c/count.c")]
    Count(&'a str, String, Vec<(&'a String, String)>, Locale),
    /// Each line and column, with the text as a literal.
    #[template(path = "c/sites.c")]
    Sites(&'a str, Vec<(u32, u32, String)>, Locale),
}

impl Printer<'_, '_> {
    pub fn list_sites(&mut self, sites: &[Site]) {
        let rows = sites.iter().map(|site| {
            let place = site.span.map(|span| self.source.position(span.start));
            let (line, column) = place.map_or((0, 0), |place| (place.line, place.column));
            (line, column, self.string(&site.text))
        });
        let rows = rows.collect();
        let table = Tailored::Sites(&self.helper(SITES, &Type::Void), rows, self.options.locale)
            .to_string();
        self.draft.runtime.tailored.push(table);
    }

    /// The definition of a helper, unless `runtime/` has it.
    pub fn tailor(&mut self, name: &str, ty: &Type, c_name: &str) -> Option<String> {
        let (program, contents, locale) = (self.program, &self.facts.contents, self.options.locale);
        let tailored = match (name, ty) {
            ("name_of_U" | "member_of_U", &Type::Enumeration(id)) => {
                let mut seen = FxHashSet::default();
                let members = program[id]
                    .members
                    .iter()
                    .filter(|member| seen.insert(member.value));
                let members = members
                    .map(|member| (member.value, self.string(&member.name)))
                    .collect();
                match name {
                    "name_of_U" => Tailored::NameOf(c_name, members, locale),
                    _ => Tailored::MemberOf(
                        c_name,
                        members,
                        self.helper("no_member", ty),
                        self.string(&program[id].name),
                        if self.options.is_instrumented() {
                            "int64_t"
                        } else {
                            "int"
                        },
                        locale,
                    ),
                }
            }
            ("count_U", &Type::Record(id)) => {
                let fields = program[id]
                    .fields
                    .iter()
                    .zip(&self.names.fields[id.index()]);
                let fields = fields.filter(|(field, _)| contents.holds_input_text(&field.ty));
                let fields = fields
                    .map(|(field, name)| (name, self.helper("count_U", field.ty.innermost())))
                    .collect();
                Tailored::Count(
                    c_name,
                    self.declarator(&ty.clone().into(), &[], ""),
                    fields,
                    locale,
                )
            }
            _ => return None,
        };
        Some(tailored.to_string())
    }
}
