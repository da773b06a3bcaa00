//! Names, and the nested scopes in which they are declared.

use crate::text;
use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::wording::quoted;
use crate::diagnostic::{Report, codes};
use crate::source::{Source, Span};

/// A name in NFC, so that the two ways to encode `ñ` are one name.
pub type Name<'s> = Cow<'s, str>;

pub fn name_at(source: &Source, span: Span) -> Name<'_> {
    let text = source.slice(span);
    if text.is_ascii() {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// What a name is declared as.
#[derive(Clone, Copy)]
pub enum Declared {
    Variable,
    Parameter,
    Field,
    Type,
    Function,
    Routine,
    Loop,
}

pub fn declared_twice(source: &Source, kind: Declared, first: Span, second: Span) -> Report {
    let name = quoted(source.slice(second));
    let message = match kind {
        Declared::Variable => text!("there is already a variable called {name}", name),
        Declared::Parameter => text!("there is already a parameter called {name}", name),
        Declared::Field => text!("there is already a field called {name}", name),
        Declared::Type => text!("there is already a type called {name}", name),
        Declared::Function => text!("there is already a function called {name}", name),
        Declared::Routine => text!(
            "there is already a function or procedure called {name}",
            name
        ),
        Declared::Loop => text!("there is already a loop called {name}", name),
    };
    Report::new(codes::DECLARED_TWICE, second, message)
        .label(text!("declared again here"))
        .related(first, text!("first declared here"))
}

/// One name space, in which an inner declaration hides an outer one.
/// A lookup costs the same however many scopes are open.
#[derive(Debug)]
pub struct Scopes<'s, T> {
    /// The declarations of every open scope, outermost first.
    entries: Vec<Entry<'s, T>>,
    /// Where each scope but the outermost starts in `entries`.
    starts: Vec<usize>,
    visible: FxHashMap<Name<'s>, usize>,
}

#[derive(Debug)]
struct Entry<'s, T> {
    name: Name<'s>,
    span: Span,
    value: T,
    hides: Option<usize>,
}

impl<T> Default for Scopes<'_, T> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            starts: Vec::new(),
            visible: FxHashMap::default(),
        }
    }
}

impl<'s, T> Scopes<'s, T> {
    pub fn open(&mut self) {
        self.starts.push(self.entries.len());
    }

    pub fn close(&mut self) {
        let start = self.starts.pop().expect("a scope is open");
        for entry in self.entries.drain(start..) {
            match entry.hides {
                Some(outer) => self.visible.insert(entry.name, outer),
                None => self.visible.remove(&entry.name),
            };
        }
    }

    /// Fails with the first declaration, which stands, if the innermost scope has the name.
    pub fn declare(&mut self, name: Name<'s>, span: Span, value: T) -> Result<(), Span> {
        let hides = self.visible.get(&name).copied();
        let innermost = self.starts.last().copied().unwrap_or(0);
        if let Some(first) = hides.filter(|&index| index >= innermost) {
            return Err(self.entries[first].span);
        }
        self.visible.insert(name.clone(), self.entries.len());
        self.entries.push(Entry {
            name,
            span,
            value,
            hides,
        });
        Ok(())
    }

    /// Declares a name that may be repeated.
    pub fn declare_if_new(&mut self, name: Name<'s>, span: Span, value: T) {
        self.declare(name, span, value).ok();
    }

    /// What a name stands for, and where it was declared.
    pub fn find(&self, name: &str) -> Option<(&T, Span)> {
        let entry = &self.entries[*self.visible.get(name)?];
        Some((&entry.value, entry.span))
    }

    /// Every name in the open scopes, the latest first.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        let entries = self.entries.iter().rev();
        entries.map(|entry| (&*entry.name, &entry.value))
    }
}
