//! Functions that share a name: telling them apart, and choosing one for a call.

use rustc_hash::FxHashSet;

use super::changes::is_place;
use super::conversions::{is_number, wider};
use super::operators::Operand;
use super::types::fits;
use super::{AMBIGUOUS_CALL, Checker, NO_OVERLOAD};
use crate::diagnostic::{Report, codes};
use crate::ir::{FunctionId, Variable, VariableId};
use crate::lang::bb::syntax::Parameter;
use crate::lang::bb::words::ENTRY;
use crate::lang::common::limits::too_long;
use crate::lang::common::names::Declared;
use crate::lang::common::names::declared_twice;
use crate::lang::common::wording::shortened;
use crate::source::Span;
use crate::text;

/// Each call tries them all, so their number is bounded.
const MAX_OVERLOADS: usize = 256;
/// How many overloads a message points at.
const OVERLOADS_LISTED: usize = 8;
/// How many parameters' types go into the name of an overload.
const TYPES_IN_NAME: usize = 4;

/// How well an argument suits a parameter, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    OpenArray,
    Widening,
    Conversion,
}

fn fit((written, value): &Operand, parameter: &Variable) -> Option<Fit> {
    let (given, wanted) = (&value.ty, &parameter.ty);
    if parameter.by_reference && !wanted.is_aggregate() {
        (given == wanted && is_place(written, value)).then_some(Fit::Exact)
    } else if fits(given, wanted) {
        Some(if given == wanted {
            Fit::Exact
        } else {
            Fit::OpenArray
        })
    } else if is_number(given) && is_number(wanted) {
        Some(if wider(given, wanted) == *wanted {
            Fit::Widening
        } else {
            Fit::Conversion
        })
    } else {
        None
    }
}

impl Checker<'_> {
    pub(super) fn add_overload(&mut self, id: FunctionId) {
        let span = self.program[id].name_span;
        let name = self.name(span);
        let earlier = self.functions.get(&name).map_or(&[][..], Vec::as_slice);
        let twin = earlier
            .iter()
            .find(|&&other| name == ENTRY || self.have_same_parameters(id, other));
        match twin.map(|&twin| self.program[twin].name_span) {
            Some(first) if name == ENTRY => {
                let report = Report::new(
                    codes::ENTRY_POINT,
                    span,
                    text!("a program has only one `main`"),
                );
                self.report(report.related(first, text!("first declared here")));
            }
            Some(first) => {
                let report = declared_twice(self.source, Declared::Function, first, span);
                self.report(report.help(text!(
                    "functions may share a name only if the types of their parameters differ"
                )));
            }
            None if earlier.len() == MAX_OVERLOADS => {
                self.report(too_long(
                    span,
                    text!("this list of overloads"),
                    MAX_OVERLOADS,
                    text!("functions of one name"),
                ));
            }
            None => self.functions.entry(name).or_default().push(id),
        }
    }

    fn have_same_parameters(&self, first: FunctionId, second: FunctionId) -> bool {
        let [first, second] = [first, second].map(|id| &self.signatures[id.index()].parameters);
        let kind = |id: &Option<VariableId>| {
            id.map(|id| (&self.program[id].ty, self.program[id].by_reference))
        };
        first.len() == second.len()
            && first
                .iter()
                .zip(second)
                .all(|(a, b)| a.is_some() && kind(a) == kind(b))
    }

    /// Gives each overload a name of its own for the C, such as `area_circle`.
    pub(super) fn name_overloads(&mut self) {
        let mut taken: FxHashSet<String> =
            self.functions.keys().map(|name| name.to_string()).collect();
        for (at, written) in self.file.functions.iter().enumerate() {
            let name = self.name(written.name);
            if self.functions[&name].len() == 1 || written.parameters.is_empty() {
                continue;
            }
            let types = written.parameters.iter().take(TYPES_IN_NAME);
            let stem: String = types.fold(name.into_owned(), |stem, parameter| {
                stem + &self.suffix(parameter)
            });
            let numbered = (2..).map(|number| format!("{stem}_{number}"));
            let mut names = std::iter::once(stem.clone()).chain(numbered);
            self.program.functions[at].name = names
                .find(|name| taken.insert(name.clone()))
                .unwrap_or_default();
        }
    }

    fn suffix(&self, parameter: &Parameter) -> String {
        let kind = match parameter.ty.dimensions.len() {
            0 if parameter.has_ampersand => "_ref",
            0 => "",
            1 => "_array",
            _ => "_matrix",
        };
        format!("_{}{kind}", self.name(parameter.ty.base))
    }

    /// The overloads that suit the arguments best. Each is as good as its worst argument.
    pub(super) fn best_overloads(
        &self,
        overloads: &[FunctionId],
        arguments: &[Operand],
    ) -> Vec<FunctionId> {
        let rate = |&id: &FunctionId| {
            let signature = &self.signatures[id.index()];
            (signature.required..=signature.parameters.len())
                .contains(&arguments.len())
                .then_some(())?;
            let mut pairs = arguments.iter().zip(&signature.parameters);
            let worst = pairs.try_fold(Fit::Exact, |worst, (argument, &parameter)| {
                Some(worst.max(fit(argument, &self.program[parameter?])?))
            });
            Some((worst?, id))
        };
        let rated: Vec<_> = overloads.iter().filter_map(rate).collect();
        let best = rated.iter().map(|&(fit, _)| fit).min();
        rated
            .into_iter()
            .filter(|&(fit, _)| Some(fit) == best)
            .map(|(_, id)| id)
            .collect()
    }

    pub(super) fn choose_overload(
        &mut self,
        name: Span,
        overloads: &[FunctionId],
        arguments: &[Operand],
    ) -> Option<FunctionId> {
        // One whose type is wrong may be the one that was meant.
        let is_sound = |id: &FunctionId| {
            self.program[*id].parameters.len() == self.signatures[id.index()].parameters.len()
        };
        let best = self.best_overloads(overloads, arguments);
        if let [only] = best[..] {
            return Some(only);
        } else if !overloads.iter().all(is_sound) {
            return None;
        }
        let given: Vec<_> = arguments
            .iter()
            .map(|(_, value)| self.spell(&value.ty))
            .collect();
        let (quoted, given) = (self.quote(name), given.join(", "));
        let given = shortened(&given);
        let (report, listed, note) = if best.is_empty() {
            let message = text!(
                "no function called {quoted} takes `({given})`",
                quoted,
                given
            );
            (
                Report::new(NO_OVERLOAD, name, message),
                overloads,
                text!("a function" | "this one does not fit"),
            )
        } else {
            let message = text!(
                "{count} functions called {quoted} fit `({given})` equally well",
                count = best.len(),
                quoted,
                given
            );
            let help = text!(
                "convert the arguments with `as`, or give them all, so that one fits exactly"
            );
            (
                Report::new(AMBIGUOUS_CALL, name, message).help(help),
                &best[..],
                text!("a function" | "it could be this one"),
            )
        };
        let heads = listed
            .iter()
            .take(OVERLOADS_LISTED)
            .map(|id| self.file.functions[id.index()].head);
        self.fail(heads.fold(report, |report, head| report.related(head, note.clone())))
    }
}
